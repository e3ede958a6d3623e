"""Knowing less of a described foundation never turns its failure into a firm pass."""

import contextlib

import pytest

from pierfit.kernels.components.foundation import OnFoundation
from pierfit.kernels.core.keys import locate
from pierfit.studies import InputError
from pierfit.studies.model.statuses import is_firm
from tests.foundations import LIQUEFYING, PILES, SOUND, SPREAD, STEEL
from tests.support import checked, failing, make_pier

PIPES = PILES | STEEL | {"foundation_pile_installation": "driven", "foundation_pile_corrosion_mm": 2.0}
PIPES |= {"foundation_pile_diameter_mm": 1200, "foundation_pile_thickness_mm": 14}
DRY = {"groundwater_depth_m": 12.0}
#: A foundation that holds, and a change that fails it.
CASES = {
    "hinged": (PILES, {"foundation_pile_head": "hinged", "foundation_tip_resistance_kpa": 0}),
    "hoops": (
        PILES,
        {"foundation_pile_hoop": "R6", "foundation_pile_hoop_spacing_mm": 600, "foundation_pile_hoop_grade": "SR235"},
    ),
    "corroded": (PIPES, {"foundation_pile_thickness_mm": 6, "foundation_pile_corrosion_mm": 4.0}),
    "bored": (
        PIPES,
        {"foundation_pile_installation": "bored", "foundation_pile_length_m": 21, "foundation_tip_resistance_kpa": 0},
    ),
    "liquefying": (LIQUEFYING | DRY, {"groundwater_depth_m": 0.0, "foundation_pile_bars": "16-D25"}),
    "few bars": (SPREAD, {"footing_long_bottom_bars": "20-D19"}),
    "few top bars": (PILES, {"footing_long_top_bars": "8-D13", "footing_height_mm": 1900}),
}


@pytest.mark.parametrize("name", CASES)
def test_a_blank_never_turns_a_foundations_failure_into_a_firm_pass(name):
    keys, change = CASES[name]
    assert checked(make_pier(SOUND | keys))["ok"]
    row = SOUND | keys | change
    assert {check.partition("_")[0] for check in failing(checked(make_pier(row)))} == {"foundation"}
    for blank in (one for one in keys | change if locate(OnFoundation, one)):
        with contextlib.suppress(InputError):
            assert not is_firm(checked(make_pier(row | {blank: None}))), blank


@pytest.mark.parametrize("keys", [PILES, SPREAD], ids=["piles", "spread"])
def test_a_whole_description_can_be_firm(keys):
    assert is_firm(checked(make_pier(SOUND | keys)))
