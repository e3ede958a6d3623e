"""A column's calculation can be followed on every branch: each shape, edition, option and jacket."""

import functools

import pytest

from pierfit.kernels.core.rules import CONSTANTS, RuleBook
from pierfit.kernels.piers.column.capacity import flexure_of
from tests.japanese import assert_japanese
from tests.sheets.checker import calculation_of, faults_in
from tests.support import checked, make_pier

PLAIN = {
    "id": "P1", "type": "column_pier", "width_mm": 3000, "depth_mm": 2000, "stem_height_mm": 8000,
    "shear_span_mm": 10000, "superstructure_kn": 5000, "pier_weight_kn": 1800, "concrete_mpa": 24,
    "bar_grade": "SD295", "base_bars": "22-D29, 11-D29", "side_bars": "7-D29", "bar_depth_mm": 100, "tie": "D16",
    "tie_spacing_mm": 150, "edition": 2012, "directions": "longitudinal",
}  # fmt: skip
ACROSS = {"directions": "transverse"}
CIRCLE = {"shape": "circular", "width_mm": 2500, "depth_mm": None, "base_bars": "48-D32", "side_bars": None}
OVAL = {"shape": "oval", "width_mm": 4500, "base_bars": "18-D29", "side_bars": "12-D29"}
WIDE = {"width_mm": 7000}
CUT = {"cutoff1_height_mm": 4000, "cutoff1_bars": "12-D25"}
ENDS = {"cutoff1_height_mm": 500, "cutoff1_bars": "22-D29", "cutoff2_height_mm": 7500, "cutoff2_bars": "8-D29"}
FOOTING = {"footing_height_mm": 1800, "footing_long_mm": 6000, "footing_trans_mm": 7000}
GIVEN = {
    "bar_grade": None, "bar_yield_mpa": 320, "tie": "R13", "region_factor": 0.9, "type1_standard_coefficient": 1.1,
    "shear_safety_factor": 1.2, "displacement_safety_factor": 1.4, "base_axial_kn": 6000,
}  # fmt: skip
ECCENTRIC = {"eccentricity_mm": -400, "eccentric_moment_knm": 900, "trans_shear_span_mm": 11500}
CAGE = {"bar": "D25", "bar_spacing_mm": 150, "tie": "D19", "tie_spacing_mm": 150, "anchored_pct": 50}
CONCRETE, MORTAR = ("rc_jacket", CAGE | {"thickness_mm": 250}), ("pcm_jacket", CAGE | {"thickness_mm": 70})
PLATE, BARE = ("steel_jacket", {"thickness_mm": 9}), ("existing", {})
ANCHORED = "anchored_steel_jacket", {"thickness_mm": 12, "anchor": "D35", "anchor_spacing_mm": 300}
SHEET = "cfrp_wrap", {"sheet_g_m2": 300, "layers": 2, "hinge_layers": 1}


def also(method, **design):
    return method[0], method[1] | design


SHEETS = {
    "plain": ({"directions": "both", "performance": 3}, BARE),
    "short and brittle": (ACROSS | {"edition": 2002, "stem_height_mm": 2000, "shear_span_mm": 2500}, BARE),
    "shears after bending": ({"edition": 2002, "tie_spacing_mm": 300, "period_s": 0.1}, BARE),
    "overrides": (GIVEN, BARE),
    "too few bars": ({"base_bars": "4-D13", "side_bars": None, "edition": 2017, "period_s": 2.5}, BARE),
    "overloaded": ({"base_axial_kn": 55000, "tie_yield_mpa": 400}, BARE),
    "weak hollow oval": (OVAL | ACROSS | CUT | {"concrete_mpa": 15, "hollow_width_mm": 3900, "hollow_depth_mm": 1400},
                         BARE),
    "thin hollow circle": (CIRCLE | {"hollow_width_mm": 2000, "edition": 2002}, also(PLATE, grade="SM490")),
    "eccentric": (ACROSS | ECCENTRIC | CUT | {"period_s": 0.9}, CONCRETE),
    "weak in a jacket": (CUT | {"concrete_mpa": 15, "performance": 3}, also(CONCRETE, anchored_pct=0)),
    "wide and held": (WIDE | FOOTING | {"edition": 2002}, also(CONCRETE, cross_ties=3, hinge_ties=1)),
    "wide and not held": (WIDE | {"edition": 2002, "retrofitted_period_s": 0.6}, also(MORTAR, bar_grade="SD490")),
    "wide plate": (WIDE | CUT | {"edition": 2002, "max_jacket_thickness_mm": 30}, PLATE),
    "anchored oval": (OVAL | CUT | FOOTING | {"max_jacket_thickness_mm": 300}, ANCHORED),
    "buried anchors": (CIRCLE | {"edition": 2002, "buried_depth_mm": 1000, "footing_long_mm": 6000}, ANCHORED),
    "bridged cut-off": (CUT | {"edition": 2002}, also(SHEET, vertical_layers=5)),
    "elastic": (CUT | {"superstructure_kn": 500, "pier_weight_kn": 1200, "period_s": 5},
                also(SHEET, vertical_layers=1)),
    "crushed": (OVAL | {"base_axial_kn": 85000, "concrete_mpa": 18, "period_s": 0.8}, PLATE),
    "no balance": (CIRCLE | {"base_axial_kn": 85000, "concrete_mpa": 18, "period_s": 0.8}, SHEET),
    "cut-offs at the ends": (ENDS | {"edition": 2002}, also(CONCRETE, thickness_mm=300)),
    "plate at the ends": (ENDS | {"edition": 2002, "buried_depth_mm": 1000, "max_jacket_thickness_mm": 90}, ANCHORED),
    "sheet with no bond": ({"edition": 2002, "cutoff1_height_mm": 7900, "cutoff1_bars": "22-D29"},
                           also(SHEET, vertical_layers=1)),
}  # fmt: skip


@functools.cache
def sheet(name):
    keys, (method, design) = SHEETS[name]
    pier = make_pier(PLAIN | keys)
    return pier, checked(pier, method, **design)


def steps_of(name):
    steps, numbers = calculation_of(*sheet(name))
    return {step.name.removeprefix("longitudinal_").removeprefix("transverse_"): step for step in steps}, numbers


@pytest.mark.parametrize("name", SHEETS)
def test_it_can_be_followed(name):
    assert faults_in(*sheet(name)) == {}
    steps, _ = calculation_of(*sheet(name))
    assert sheet(name)[1]["values"].keys() - {step.name for step in steps} <= {"cost_yen", "relocation_yen"}
    tables = [table for step in steps for table in step.tables]
    texts = [text for step in steps for text in (step.title, step.words, step.result) if text]
    texts += [one.title for table in tables for one in (table, *table.columns)]
    texts += [label for table in tables for label in table.labels if not isinstance(label, str)]
    assert_japanese([text.ja for text in texts])


@pytest.mark.parametrize(
    ("name", "mode"),
    [
        ("plain", "曲げ破壊型"),
        ("shears after bending", "曲げ損傷からせん断破壊移行型"),
        ("short and brittle", "せん断破壊型"),
    ],
)
def test_the_failure_mode_is_named_and_only_bending_shows_a_ductility(name, mode):
    steps, _ = calculation_of(*sheet(name))
    [first, *_], [allowed, *_] = (
        [step for step in steps if step.name.endswith(f"type1_{end}")]
        for end in ("failure_mode", "allowable_ductility")
    )
    assert (first.result.ja, bool(first.because)) == (mode, True)
    assert (allowed.formula == "1") == (mode != "曲げ破壊型")


def test_a_studys_own_rules_reach_the_calculation():
    own = {
        "concrete.weight_kn_m3": 23.0, "shear.depth_over_arm": 1.2, "period_pier_share": 0.7,
           "hinge.jacketed_share": 0.7,
        "cutoff.bond_loss_diameters": 30.0, "confinement.ultimate_loss": 0.25, "confinement.strength_gain": 3.5,
    }  # fmt: skip
    ids = {next(one for one in CONSTANTS if one.endswith(name)): value for name, value in own.items()}
    pier = make_pier(PLAIN | WIDE | CUT).under(RuleBook(ids, enforces_detailing=False))
    assert faults_in(pier, checked(pier, CONCRETE[0], **CONCRETE[1])) == {}


def test_the_bare_pier_on_a_jackets_sheet_is_the_pier_as_it_stands():
    (pier, _), (_, numbers) = sheet("eccentric"), steps_of("eccentric")
    bare = checked(pier)["values"]
    for name in ("first_yield_moment_knm", "ultimate_moment_knm", "ls2_disp_mm", "static_shear_kn"):
        assert numbers[f"transverse_bare_{name}"] == pytest.approx(bare[f"transverse_{name}"], rel=1e-7)


def test_a_wrong_curvature_from_the_kernel_breaks_the_balance(monkeypatch):
    def wrong(*given):
        found = flexure_of(*given)
        return found._replace(curvatures_per_m={n: 1.02 * one for n, one in found.curvatures_per_m.items()})

    monkeypatch.setattr("pierfit.kernels.piers.column.calculation.states.flexure_of", wrong)
    assert "does not close" in faults_in(*sheet("wide plate"))["longitudinal_type2_ultimate_axis_mm"]
