"""A checker can follow an I-section pier, bare or with sheet, whichever branch it takes."""

import pytest

from pierfit.studies.reports.document.formulas import figure
from tests.foundations import SPREAD
from tests.sheets.checker import calculation_of, faults_in
from tests.support import checked, make_pier, synthetic_row

ROW, PLIES = synthetic_row("i_pier", 0), {"wall_plies": 1, "column_plies": 3, "sheet_g_m2": 600}
GIVEN = {"concrete_modulus_mpa": 23_000, "bar_yield_mpa": 350, "wall_bar_yield_mpa": 300, "wall_tie_yield_mpa": 280}
GIVEN |= {"yield_curvature_per_m": 1e-5, "base_axial_kn": 9000, "type2_safety_factor": 1.2, "tension_rule": "paper"}
CHANGES = {
    "plain": {},
    "given": GIVEN | {"period_s": 1.5, "region_factor": 0.9, "anchorage_capacity_kn_per_m": 900},
    "shear first": {"wall_tie_spacing_mm": 1500, "shear_span_mm": ROW["stem_height_mm"], "column_bars": "90-D38"},
    "light": {"superstructure_kn": 100, "pier_weight_kn": 100, "ductility_cap": 10, "water_level_m": 2},
    "across": {"trans_weight_kn": 3000, "trans_shear_span_mm": ROW["shear_span_mm"] + 1500, "dead_load_kn": 4000},
    "period afterwards": {"retrofitted_period_s": 0.9},
    "both periods": {"retrofitted_period_s": 0.9, "period_s": 1.1},
    "on springs": SPREAD | {"footing_trans_mm": 14_000},
    "no load": {"superstructure_kn": None},
}


@pytest.mark.parametrize("name", CHANGES)
def test_every_step_can_be_followed(name):
    pier = make_pier(ROW, **CHANGES[name])
    for outcome in checked(pier), checked(pier, "cfrp", **PLIES), checked(pier, "cfrp", sheet_g_m2=200):
        assert faults_in(pier, outcome) == {}


def test_what_is_carried_over_is_derived_for_the_pier_as_it_stands():
    pier = make_pier(ROW, period_s=1.0)
    steps, bare = calculation_of(pier, checked(pier, "cfrp", **PLIES))[0], checked(pier)["values"]
    carried = {step.name: float(step.formula.strip("]").split("=")[1]) for step in steps if "bare" in step.name}
    assert carried == {
        "bare_period_s": float(figure(bare["own_period_s"])),
        "foundation_trans_bare_kn": float(figure(bare["foundation_trans_strength_kn"])),
    }
