import numpy as np
import pytest

from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.methods import registry
from pierfit.kernels.piers.i_section import skeleton
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from tests.support import case, checked, make_pier, synthetic_row

SPECIMEN = case("i-pier-1")["pier"][0]
FULL_SIZE = {
    "id": "made-up",
    "type": "i_pier",
    "width_mm": 10_000,
    "depth_mm": 2000,
    "column_width_mm": 2500,
    "wall_thickness_mm": 600,
    "stem_height_mm": 18_000,
    "shear_span_mm": 21_000,
    "superstructure_kn": 10_000,
    "pier_weight_kn": 7000,
    "concrete_mpa": 24,
    "bar_grade": "SD295",
    "column_bars": "40-D29",
    "wall_bars": "40-D19",
    "wall_tie": "D22",
    "wall_tie_spacing_mm": 125,
}


@pytest.mark.parametrize(
    ("changes", "plies", "printed"),
    [
        ({"concrete_mpa": 36.7, "concrete_modulus_mpa": 25_900}, (0, 0), (103.8, 433.8, 0.217, 186, 288, 0.216)),
        ({"concrete_mpa": 31.5, "concrete_modulus_mpa": 23_200}, (0, 0), (96.2, 433.8, 0.242, 167, 274, 0.230)),
        ({"concrete_modulus_mpa": 22_400}, (0, 1), (100.6, 576.4, 0.333, 178, 293, 0.254)),
    ],
    ids=["specimen 2", "specimen 3", "specimen 7"],
)
def test_curves_match_tables_4_and_5_of_the_paper(changes, plies, printed):
    values = checked(make_pier(SPECIMEN, **changes), "cfrp", wall_plies=plies[0], column_plies=plies[1])["values"]
    names = "crack_moment_knm yield_moment_knm flexure_alpha_y shear_crack_kn shear_strength_kn shear_alpha_y"
    assert [values[name] for name in names.split()] == pytest.approx(printed, rel=0.01)  # printed to three digits


def test_full_size_example_matches_the_independent_calculation():
    pier = make_pier(FULL_SIZE)
    bare, two, three = checked(pier), *(checked(pier, "cfrp", column_plies=n, sheet_g_m2=600) for n in (2, 3))
    assert [o["values"]["capacity_kn"] for o in (bare, two, three)] == pytest.approx([6347, 10_427, 12_467], abs=0.5)
    assert bare["values"]["type2_demand_kn"] == pytest.approx(10_565, abs=0.5)
    assert [o["ok"] for o in (bare, two, three)] == [False, False, True]
    assert three["values"]["sheet_m2"] == pytest.approx(907.2)
    assert three["values"]["anchorage_kn_per_m"] == pytest.approx(3 * 600 / 1800 * 2040)


@pytest.mark.parametrize("seed", range(5))
def test_displacement_equals_the_numerical_integral_of_the_curves(seed):
    pier = make_pier(synthetic_row("i_pier", seed))
    whole = skeleton.Skeleton(pier)
    bending, shear = whole.bending, whole.shear

    def deformation(curve, force):
        far = 100 * curve.strength
        beyond = curve.yield_deformation + (far - curve.strength) / (0.001 * curve.stiffness)
        points = [0, curve.crack / curve.stiffness, curve.yield_deformation, beyond]
        return np.interp(force, [0, curve.crack, curve.strength, far], points)

    x = np.linspace(0, pier.shear_span_mm, 20_001)
    for load, displacement in zip(whole.loads_n, whole.breaks_mm, strict=True):
        expected = deformation(shear, load) * x[-1] + np.trapezoid(deformation(bending, load * x) * x, x)
        assert displacement == pytest.approx(expected, rel=1e-5)


def test_more_sheet_can_fail_a_pier_in_shear_and_the_search_is_not_misled():
    pier = make_pier(FULL_SIZE)
    most = checked(pier, "cfrp", wall_plies=4, column_plies=6, sheet_g_m2=600)
    assert (most["ok"], most["values"]["shear_first"]) == (False, 1)
    best = chosen(answer_for(pier, Settings()))
    assert (best["ok"], best["values"]["shear_first"]) == (True, 0)


def test_a_pier_with_no_load_is_never_called_adequate():
    answer = answer_for(make_pier(SPECIMEN), Settings())
    assert answer["status"] == "inconclusive"
    assert "superstructure_kn" in answer["reason"]


def test_an_axial_force_that_crushes_a_column_gives_no_capacity():
    with pytest.raises(UnsolvableError, match="crushed"):
        registry.methods_for("i_pier")["existing"].evaluate(make_pier(FULL_SIZE, base_axial_kn=200_000), {})


@pytest.mark.parametrize("changes", [{"column_width_mm": 5000}, {"wall_thickness_mm": 2100}])
def test_an_impossible_plan_is_refused(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        make_pier(FULL_SIZE, **changes)


def test_overrides_replace_the_specifications_figures_and_say_so():
    given = {"type2_standard_coefficient": 1.0, "type1_safety_factor": 9, "ductility_cap": 10}
    outcome = checked(make_pier(FULL_SIZE, region="B2", **given))
    values = outcome["values"]
    assert values["type2_seismic_coefficient"] == pytest.approx(0.85)
    beyond = values["break4_mm"] / values["yield_disp_mm"] - 1
    assert values["type1_allowable_ductility"] == pytest.approx(min(1 + beyond / 9, 10))
    for said in ("type2_standard_coefficient = 1", "type1_safety_factor = 9"):
        assert sum(said in rule["clause"] for rule in outcome["rests_on"]) == 1
        assert any(said in warning for warning in outcome["warnings"])
