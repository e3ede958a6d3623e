"""A checker can follow tiered bars in each shape of column, and where the pushover ends before an event."""

import pytest

from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.methods.tiered_bars.rules import LAST_CURVATURE
from tests.foundations import PILES
from tests.sheets.checker import faults_in
from tests.support import case, checked, make_pier

PATENT, TIER = case("tiered-patent")["pier"][0], case("tiered-patent")["methods"]["tiered_bars"]
ROUND = {"shape": "circular", "width_mm": 3000, "depth_mm": None, "side_bars": None, "base_bars": "60-D32"}
SHEETS = {
    "circle": (ROUND | {"tie_legs": 2}, {"bars": "24-D32"}),
    "oval, both ways": ({"shape": "oval", "base_bars": "25-D32", "directions": "both"}, {"bars": "1-D41"}),
    "cut off": ({"cutoff1_height_mm": 4000, "cutoff1_bars": "39-D32", "concrete_mpa": 15}, {}),
    "gap never closes": ({}, {"tension_gap_mm": 200}),
    "crushed first": ({"base_axial_kn": 60_000}, {"tension_gap_mm": 2, "free_length_mm": 9000}),
    "on piles": (PILES, {}),
}


@pytest.mark.parametrize("name", SHEETS)
def test_every_step_can_be_followed(name):
    changes, design = SHEETS[name]
    pier = make_pier(PATENT, **changes)
    assert faults_in(pier, checked(pier, "tiered_bars", **TIER | design)) == {}


def test_a_pushover_that_ends_at_its_last_curvature():
    pier = make_pier(PATENT).under(RuleBook({LAST_CURVATURE.id: 0.5}))
    assert faults_in(pier, checked(pier, "tiered_bars", **TIER)) == {}
