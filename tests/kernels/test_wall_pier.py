import numpy as np
import pytest
from scipy.optimize import brentq

from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.piers.wall.strength import ultimate_moment_nmm, wall_of
from pierfit.studies.model.faults import InputError
from tests.support import case, checked, failing, make_pier, synthetic_row

P5 = case("side-5p-existing")["pier"][0]
TIES = {"tie": "D16", "tie_spacing_mm": 300, "tie_legs": 10}


def strips(rectangle, top_mm, x_mm, curvature):
    """Force and moment about mid-depth of linear concrete, by brute force."""
    depth = top_mm + (np.arange(200_000) + 0.5) * rectangle.depth_mm / 200_000
    force = rectangle.modulus_mpa * curvature * np.maximum(x_mm - depth, 0) * rectangle.width_mm * (depth[1] - depth[0])
    return force.sum(), force @ (top_mm + rectangle.depth_mm / 2 - depth)


@pytest.mark.parametrize("seed", range(12))
def test_every_section_is_in_balance_at_first_yield(seed):
    pier = make_pier(synthetic_row("wall_pier", seed))
    wall = wall_of(pier)
    for section in (segment.section for segment in wall.segments):
        x = section.neutral_axis_mm
        curvature = pier.yield_mpa / 2e5 / (section.d_mm - x)
        force, moment = strips(section.rectangle, 0, x, curvature)
        bars = 2e5 * curvature * (x - section.bar_depth_mm) * section.bar_area_mm2
        assert force + bars.sum() == pytest.approx(section.axial_n, rel=1e-6)
        arms = pier.depth_mm / 2 - section.bar_depth_mm
        assert moment + bars @ arms == pytest.approx(section.yield_moment_nmm, rel=1e-6)


def test_pier_and_members_are_in_balance_wherever_the_axis_falls():
    rng, regimes = np.random.default_rng(1), set()
    core = cracked.Rectangle(23_500.0, 9000.0, 1500.0, 60_000.0, 2.5e10)
    for _ in range(60):
        flanks = cracked.Rectangle(31_000.0, rng.uniform(400, 6000), rng.uniform(100, 4000), rng.uniform(1e3, 3e4), 0.0)
        axial_n = rng.choice([0, 1e7, 1e9])
        x = cracked.neutral_axis_mm(core, flanks, 1400.0, 345.0, axial_n)
        curvature, top_mm = 345 / 2e5 / (1400 - x), (1500 - flanks.depth_mm) / 2
        concrete_n = strips(core, 0, x, curvature)[0] + strips(flanks, top_mm, x, curvature)[0]
        steel_n = 2e5 * curvature * (x - 750) * (core.steel_mm2 + flanks.steel_mm2)
        assert concrete_n + steel_n == pytest.approx(axial_n, abs=1e-6 * concrete_n)
        regimes.add((x > 0, x > top_mm, x > top_mm + flanks.depth_mm))
    assert len(regimes) == 4


def test_pier_4p_matches_table_6_2_of_the_thesis():
    """Its axial force and side bars are not printed. They are taken from 5P, hence 0.02."""
    bars = {"base_bars": "71-D32, 37-D25", "cutoff1_bars": "71-D32", "cutoff2_bars": "37-D32", "side_bars": "4-D32"}
    values = checked(make_pier(P5, **bars))["values"]
    assert [values["cutoff1_damage_mode"], values["cutoff2_damage_mode"]] == pytest.approx([0.90, 0.71], abs=0.02)


def test_ultimate_moment_matches_the_stress_block():
    pier = make_pier(P5, side_bars=None)
    area, k1, k2 = 71 * 642.4, 17 / 21, 99 / 238  # the block of a parabola to 0.002, flat to 0.0035

    def forces(x):
        return 0.85 * 21 * k1 * x * 9000, area * np.clip(700 * (x - 100) / x, -345, 345), -area * 345

    x = brentq(lambda x: sum(forces(x)) - 8171e3, 10, 1000)
    expected = np.dot(forces(x), [750 - k2 * x, 650, -650])
    assert ultimate_moment_nmm(pier, wall_of(pier).base) == pytest.approx(expected, rel=1e-4)


def test_shear_matches_the_railway_formula_by_hand():
    values = checked(make_pier(P5, side_bars=None, **TIES))["values"]
    beta_n = 1 + 2 * (8171 * 1.5 / 6) / values["base_ultimate_moment_knm"]
    beta_p = (100 * 71 * 642.4 / (9000 * 1400)) ** (1 / 3)
    concrete_n = (1000 / 1400) ** 0.25 * beta_p * beta_n * 0.2 * (21 / 1.3) ** (1 / 3) * 9000 * 1400 / 1.3
    ties_n = 10 * 198.6 * 345 * (1400 / 1.15) / 300 / 1.1
    assert values["base_shear_capacity_kn"] == pytest.approx((concrete_n + ties_n) / 1e3)
    assert values["shear_demand_kn"] == pytest.approx(values["base_ultimate_moment_knm"] / 12)


def test_a_squat_pier_fails_in_shear_although_its_cutoff_holds():
    squat = {"shear_span_mm": 3000, "stem_height_mm": 2900, "cutoff2_height_mm": None, "cutoff2_bars": None}
    assert failing(checked(make_pier(P5, **squat, **TIES))) == {"base_shear", "cutoff1_shear"}


def test_between_1_1_and_1_3_a_cutoff_passes_with_a_warning():
    outcome = checked(make_pier(P5, cutoff1_height_mm=4500, cutoff2_height_mm=8500))
    assert 1.1 < outcome["values"]["cutoff1_damage_mode"] < 1.3 < outcome["values"]["cutoff2_damage_mode"]
    assert outcome["ok"]
    assert [warning[:9] for warning in outcome["warnings"] if "narrowly" in warning] == ["Cut-off 1"]


def test_an_opening_and_a_layers_own_depth_change_the_strength():
    def moment(**changes):
        return checked(make_pier(P5, **changes))["values"]["cutoff1_yield_moment_knm"]

    assert moment(cutoff1_width_mm=6000) < moment() == pytest.approx(moment(cutoff1_bars="30-D29, 29-D29@100"))
    assert moment(cutoff1_bars="30-D29, 29-D29") == moment(cutoff1_bars="30-D29, 29-D29@200") < moment()


def test_an_axial_force_beyond_the_section_is_a_named_failure():
    with pytest.raises(UnsolvableError, match="cannot carry its axial force of 400,000 kN"):
        checked(make_pier(P5, base_axial_kn=400_000))
    assert any("edge stress" in warning for warning in checked(make_pier(P5, base_axial_kn=60_000))["warnings"])


@pytest.mark.parametrize(
    "changes",
    [
        {"width_mm": 9},
        {"concrete_mpa": 210},
        {"buried_depth_mm": 3},
        {"depth_mm": 9500},
        {"shear_span_mm": 9000},
        {"cutoff2_height_mm": 2000},
        {"cutoff2_height_mm": 9900},
        {"cutoff1_bars": "80-D29"},
        {"cutoff1_width_mm": 9500},
        {"base_bars": "71-D29, 30-D29@900"},
        {"bar_grade": None},
        {"tie_spacing_mm": None, "tie": "D16"},
    ],
    ids=str,
)
def test_a_pier_that_cannot_be_is_refused_by_its_key(changes):
    with pytest.raises(InputError, match=f'pier "5P": {next(iter(changes))} '):
        make_pier(P5, **changes)
