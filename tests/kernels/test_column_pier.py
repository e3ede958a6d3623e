import math

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.components.stem import layout
from pierfit.kernels.core.method import UnsolvableError
from pierfit.studies.model.faults import InputError
from tests.support import case, checked, failing, make_pier, write_study

PATENT, OVAL, OLD = (case(f"column-{name}")["pier"][0] for name in ("patent", "oval-existing", "rc-jacket"))
CIRCLE = OLD | {
    "shape": "circular",
    "width_mm": 2600,
    "depth_mm": None,
    "base_bars": "60-D32, 30-D32",
    "side_bars": None,
}


def along(row, direction="longitudinal", **changes):
    values = checked(make_pier(row, **changes))["values"]
    return {name.removeprefix(f"{direction}_"): value for name, value in values.items() if name.startswith(direction)}


@pytest.mark.parametrize("edition", [2002, 2012, 2017])
def test_turning_a_section_swaps_its_directions(edition):
    """The corner bars belong to the wide faces, so 23 and 11 become 13 and 21."""
    legs = {"tie_legs": 4, "transverse_tie_legs": 3, "edition": edition}
    turned = {"width_mm": 2000, "depth_mm": 3000, "base_bars": "13-D29", "side_bars": "21-D29"}
    turned |= {"tie_legs": 3, "transverse_tie_legs": 4, "edition": edition}
    assert along(OLD, **legs) == pytest.approx(along(OLD, "transverse", **turned), rel=1e-7)
    assert along(OLD, "transverse", **legs) == pytest.approx(along(OLD, **turned), rel=1e-7)


def test_a_circle_is_the_same_both_ways_and_matches_the_formulas_by_hand():
    own = along(CIRCLE, tie="D19", tie_spacing_mm=150)
    assert own == along(CIRCLE, "transverse", tie="D19", tie_spacing_mm=150, transverse_tie_legs=9)
    q = 4 * 286.5 / (150 * 2400) * 295
    assert own["confined_strength_mpa"] == pytest.approx(21 + 3.8 * q)
    spring = 384 * 2e5 * (286.5**2 / (4 * math.pi)) / (27 * (0.8 * 2400) ** 3 * 150)
    bar_mm = math.sqrt(4 * 794.2 / math.pi)
    assert own["hinge_length_mm"] == pytest.approx(
        9.5 * 295 ** (1 / 6) * bar_mm / (spring + 1 - bar_mm / 200) ** (1 / 3)
    )
    side = 1300 * math.sqrt(math.pi)
    d = side / 2 + 0.9 * (1300 - 400 / 3)
    c_e, c_pt = 1 - 0.15 * (d / 1000 - 1), 1.2 + 0.6 * (100 * 45 * 794.2 / (side * d) - 0.5)
    assert own["static_shear_kn"] * 1e3 == pytest.approx(
        c_e * c_pt * 0.33 * side * d + 2 * 286.5 * 295 / 150 * d / 1.15
    )


def test_bars_on_a_span_of_hoop_are_counted_by_shape():
    def count(row, direction, **changes):
        return layout.bending_of(make_pier(row, **changes), direction).bars_on_span

    assert count(PATENT, "longitudinal") == 2 * (38 // 6 + 1)
    assert count(PATENT, "transverse", transverse_tie_legs=4, side_bars="15-D32, 7-D32") == (16 // 3 + 1) + (6 // 3 + 1)
    assert count(OLD, "transverse", side_bars=None) == 2
    assert count(OVAL, "transverse") == 10  # 0.3 × 34


@pytest.mark.parametrize("row", [PATENT, OVAL, CIRCLE], ids=["rectangle", "oval", "circle"])
def test_results_vary_smoothly_with_a_dimension(row):
    key = "width_mm" if row is CIRCLE else "depth_mm"
    series = [along(row, **{key: row[key] + 2 * step}, edition=2002) for step in range(40)]
    for name in ("capacity_kn", "yield_disp_mm", "type2_ultimate_disp_mm"):
        values = np.array([own[name] for own in series])
        assert np.abs(np.diff(values)).max() < 0.003 * values.mean(), name
        bends = np.sort(np.abs(np.diff(values, 2)))[:-2]  # one kink is real: where another limit comes to govern
        assert bends.max() < 1e-4 * values.mean(), name


def test_the_editions_and_performances_differ_as_written():
    new, middle, collapse = along(PATENT), along(PATENT, edition=2012), along(PATENT, performance=3)
    assert middle["type1_allowable_ductility"] == pytest.approx(new["ls2_disp_mm"] / new["yield_disp_mm"] / 1.2)
    assert collapse["type1_allowable_ductility"] == pytest.approx(0.845 * new["ls3_disp_mm"] / new["yield_disp_mm"])
    assert not any("residual" in check["name"] for check in checked(make_pier(PATENT, performance=3))["checks"])
    old = along(PATENT, edition=2002, performance=3)
    for n, factor in ((1, 2.4), (2, 1.2)):
        beyond = old[f"type{n}_ultimate_disp_mm"] / old["yield_disp_mm"] - 1
        assert old[f"type{n}_allowable_ductility"] == pytest.approx(1 + beyond / factor)
    floors = [along(PATENT, edition=edition, period_s=8)["type2_seismic_coefficient"] for edition in (2002, 2012, 2017)]
    assert floors == pytest.approx([0.6, 0.6, 2.23 / 16])


def test_a_cutoff_is_checked_on_the_first_yield_of_its_own_section():
    cut = {"cutoff1_height_mm": 2500, "cutoff1_bars": "39-D32", "cutoff1_side_bars": "7-D32"}
    own = along(PATENT, **cut)
    above = along(PATENT, base_bars="39-D32", side_bars="7-D32", base_axial_kn=10_050 - 24.5 * 5 * 2.2 * 2.5)
    demand_knm = own["first_yield_moment_knm"] * (1 - (2500 - 38 * 32) / 10_000)
    assert own["cutoff1_damage_mode"] == pytest.approx(above["first_yield_moment_knm"] / demand_knm)
    assert failing(checked(make_pier(PATENT, **cut))) == {"longitudinal_cutoff1_damage_mode"}
    assert checked(make_pier(PATENT, **cut | {"cutoff1_height_mm": 6500}))["ok"]


def test_a_study_overrides_coefficients_and_factors_for_all_its_piers(tmp_path):
    given = {"type2_standard_coefficient": 1.0, "displacement_safety_factor": 2.0, "shear_safety_factor": 1.1}
    tree = studies.check(write_study(tmp_path / "s.toml", {"pier": [PATENT], "defaults": given}), workers=0)
    plain, outcome = along(PATENT), checked(make_pier(PATENT, **given, type1_safety_factor=5))
    assert tree["existing/longitudinal_type2_seismic_coefficient"].item() == 1
    ductility = plain["ls2_disp_mm"] / plain["yield_disp_mm"] / 2
    assert tree["existing/longitudinal_type2_allowable_ductility"].item() == pytest.approx(ductility)
    assert tree["existing/longitudinal_static_shear_kn"].item() == pytest.approx(plain["static_shear_kn"] / 1.1)
    rests_on = " ".join(rule["clause"] for rule in outcome["rests_on"])
    assert all(name in rests_on and any(name in warning for warning in outcome["warnings"]) for name in given)
    assert "type1_safety_factor" not in rests_on  # the edition of 2017 has no use for it
    assert "factors on the limit displacement" not in rests_on


def test_a_verdict_names_its_recalled_and_assumed_rules_and_its_gaps():
    outcome = checked(make_pier(OLD, directions="longitudinal"))
    assert {rule["provenance"] for rule in outcome["rests_on"]} == {"recalled", "assumed"}
    assert [(item["about"], item["keys"]) for item in outcome["open_items"]] == [("transverse", ["directions"])]
    ductile = checked(make_pier(OLD, tie="D19", tie_spacing_mm=150, superstructure_kn=400, directions="longitudinal"))
    assert any("hoops span over 1000" in warning for warning in ductile["warnings"])


def test_a_section_that_cracks_after_it_would_yield_is_linear_and_warns():
    outcome = checked(make_pier(OLD, base_bars="4-D16", side_bars=None, base_axial_kn=0, directions="longitudinal"))
    values = outcome["values"]
    linear_mm = values["longitudinal_first_yield_curvature_per_m"] / 1e3 * 10_000**2 / 3
    assert values["longitudinal_first_yield_disp_mm"] == pytest.approx(linear_mm)
    assert any("cracking moment" in warning for warning in outcome["warnings"])


@pytest.mark.parametrize("axial_kn", [110_000, 900_000])
def test_an_axial_force_beyond_the_section_is_a_named_failure(axial_kn):
    with pytest.raises(UnsolvableError, match="cannot carry its axial force"):
        checked(make_pier(OLD, base_axial_kn=axial_kn))
    wrapped = checked(make_pier(OLD, base_axial_kn=axial_kn), "cfrp_wrap", sheet_g_m2=200, layers=1)
    assert not wrapped["ok"]
    assert any("no balance" in warning for warning in wrapped["warnings"])


@pytest.mark.parametrize(
    "changes",
    [
        {"width_mm": 3},
        {"concrete_mpa": 210},
        {"depth_mm": None},
        {"depth_mm": 2000, "shape": "circular"},
        {"depth_mm": 3000, "shape": "oval"},
        {"side_bars": "11-D29", "shape": "circular", "depth_mm": None},
        {"edition": 2010},
        {"tie_legs": 1},
        {"shear_span_mm": 7000},
        {"base_bars": "120-D29"},
        {"base_bars": "23-D29@150"},
        {"base_bars": "23-D29, 9-D29@1000"},
        {"bar_depth_mm": 12},
        {"bar_grade": None},
        {"cutoff1_side_bars": "12-D29", "cutoff1_bars": "12-D29", "cutoff1_height_mm": 3000},
        {"max_jacket_thickness_mm": 0.3},
        {"eccentricity_mm": 3},
        {"hollow_width_mm": 2850, "hollow_depth_mm": 1000},
        {"hollow_width_mm": 2.2, "hollow_depth_mm": 1000},
        {"hollow_width_mm": None, "hollow_depth_mm": 1000},
        {"hollow_depth_mm": None, "hollow_width_mm": 1000},
    ],
    ids=str,
)
def test_a_pier_that_cannot_be_is_refused_by_its_key(changes):
    with pytest.raises(InputError, match=f'pier "jacketed": {next(iter(changes))} '):
        make_pier(OLD, **changes)


def test_shear_is_checked_above_a_cutoff_with_its_fewer_bars():
    squat = {"shear_span_mm": 7500, "tie_legs": 2, "tie_spacing_mm": 300, "cutoff1_height_mm": 7000}
    own = along(PATENT, **squat, cutoff1_bars="8-D32", cutoff1_side_bars="2-D32")
    c_pt = 0.7 * (100 * 10 * 794.2 / (5000 * 2030) / 0.1) ** (1 / 3)  # 20 bars are less than the table's 0.1 %
    concrete_kn = (1 - 0.15 * 1.03) * c_pt * 0.33 * 5000 * 2030 / 1e3
    assert own["cutoff1_shear_kn"] == pytest.approx(concrete_kn + own["tie_shear_kn"])
    outcome = checked(make_pier(PATENT, **squat, cutoff1_bars="8-D32", cutoff1_side_bars="2-D32"))
    assert "longitudinal_cutoff1_shear" in failing(outcome)


@pytest.mark.parametrize("name", ["column-oval-existing", "i-pier-6"])
def test_a_weight_typed_in_tonnes_is_open(name):
    row = case(name)["pier"][0] | ({"superstructure_kn": 10, "pier_weight_kn": 7} if name == "i-pier-6" else {})
    for slipped in (None, "superstructure_kn", "pier_weight_kn"):
        items = checked(make_pier(row | ({slipped: row[slipped] / 9.8} if slipped else {})))["open_items"]
        assert [item["keys"] for item in items if "stem" in item["text"]] == [[slipped]] * bool(slipped)
