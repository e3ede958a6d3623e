"""A checker can follow a described foundation under each pier type, in each soil case, and when it fails."""

import pytest

from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.standards.road.foundations import ANALYSIS, OVERSTRENGTH
from tests.foundations import COLUMN, LIQUEFYING, PILES, SOUND, SPREAD, STEEL
from tests.sheets.checker import calculation_of, faults_in
from tests.support import case, checked, make_pier, synthetic_row

JACKET = case("column-rc-jacket")["methods"]["rc_jacket"]
NO_BARS = dict.fromkeys(name for name in SPREAD if name.startswith("footing") and ("bar" in name or "tie" in name))
PC = {"kind": "pc", "diameter_mm": 800, "thickness_mm": 110, "concrete_mpa": 80, "bar_depth_mm": 55, "bars": None}
PC |= {"tendon_area_mm2": 2400, "tendon_ultimate_mpa": 1420, "prestress_mpa": 8}
PC = {f"foundation_pile_{name}": value for name, value in PC.items()}
I_PIER, WIDE = synthetic_row("i_pier", 0), {"footing_trans_mm": 14_000}
ONE_WAY = COLUMN | {"directions": "longitudinal"}
FLOATING = {"foundation_pile_length_m": 19, "foundation_tip_resistance_kpa": 100}
SHEETS = {
    "known capacity": (COLUMN | {"foundation_long_capacity_kn": 3000, "eccentricity_mm": 500}, {}),
    "trapezoid": (SOUND | SPREAD | {"period_s": 5.0, "footing_long_mm": 16_000, "groundwater_depth_m": 5.0}, {}),
    "triangle, jacketed": (ONE_WAY | SPREAD | {"footing_depth_m": 2.0}, JACKET),
    "on its toe, plain": (COLUMN | SPREAD | NO_BARS | {"footing_long_mm": 3000, "footing_trans_mm": 4000}, {}),
    "oval": (case("column-oval-existing")["pier"][0] | SPREAD, {}),
    "cast piles, jacketed": (ONE_WAY | PILES, JACKET),
    "liquefying": (COLUMN | LIQUEFYING | {"eccentricity_mm": 500}, {}),
    "ample": (SOUND | PILES | {"directions": "transverse", "foundation_trans_piles": 1, "eccentricity_mm": 100}, {}),
    "scoured steel": (ONE_WAY | PILES | STEEL | {"foundation_pile_head": "hinged", "footing_depth_m": -2.0}, {}),
    "weak pc": (
        ONE_WAY | PILES | PC | {"foundation_long_piles": 3, "footing_depth_m": 2.5, "layer4_thickness_m": 6},
        JACKET,
    ),
    "cannot stand": (ONE_WAY | PILES | {"foundation_pile_length_m": 6, "foundation_tip_resistance_kpa": 100}, {}),
    "pushed in": (ONE_WAY | PILES | {"foundation_long_piles": 2} | FLOATING, {}),
    "mud": (ONE_WAY | PILES | STEEL | {"footing_depth_m": -9.0, "foundation_pile_length_m": 34}, {}),
    "i-pier": (I_PIER | PILES | WIDE, {}),
    "i-pier with no load": (I_PIER | SPREAD | WIDE | {"superstructure_kn": None}, {}),
    "wall": (case("side-5p-existing")["pier"][0] | PILES | WIDE, {}),
}


@pytest.mark.parametrize("name", SHEETS)
def test_every_step_can_be_followed(name):
    row, design = SHEETS[name]
    pier = make_pier(row)
    assert faults_in(pier, checked(pier, "rc_jacket" if design else "existing", **design)) == {}


def test_a_group_that_yields_by_its_sway_under_an_offices_rules():
    book = RuleBook({ANALYSIS.id: ANALYSIS.value | {"most_drift": 0.002, "pier_centre": 0.5}, OVERSTRENGTH.id: 1.25})
    outcome = checked(pier := make_pier(ONE_WAY | PILES | {"footing_depth_m": -1.0}).under(book))
    assert faults_in(pier, outcome) == {}
    assert any("most that counts as yield" in step.words.en for step in calculation_of(pier, outcome)[0] if step.words)


@pytest.mark.parametrize("name", ["yield_coefficient", "rotation_rad", "shear_kn", "bottom_moment_knm", "top_shear_kn"])
def test_a_wrong_result_of_the_pushover_is_found(name):
    outcome = checked(pier := make_pier(ONE_WAY | PILES), "rc_jacket", **JACKET)
    outcome["values"][f"foundation_long_{name}"] *= 1.01
    assert f"foundation_long_{name}" in faults_in(pier, outcome)
