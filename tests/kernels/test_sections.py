"""The solid against thin strips, and the limit states of random columns against OpenSeesPy."""

import numpy as np
import pytest

from benchmarks import opensees_column as peer
from pierfit.kernels.components.stem import layout
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.mechanics.sections import fibres, outlines, solids
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.numerics.distinct import over_distinct
from tests.support import checked, make_pier, opensees, synthetic_row

SHAPES = [Outline(2000.0, 3000.0, 0.0), Outline(2e3, 2e3, 1e3), Outline(2e3, 5e3, 1e3), Outline(5e3, 2e3, 1e3)]


def strips(outline, top_mm, count=40_000):
    edges = np.linspace(-outline.depth_mm / 2, top_mm, count + 1)
    y = (edges[1:] + edges[:-1]) / 2
    beyond = np.maximum(np.abs(y) - outline.depth_mm / 2 + outline.radius_mm, 0)
    return y, (outline.width_mm - 2 * outline.radius_mm + 2 * np.sqrt(outline.radius_mm**2 - beyond**2)) * np.diff(
        edges
    )


@pytest.mark.parametrize("outline", SHAPES)
def test_area_and_inertia_equal_the_sums_of_strips(outline):
    y, area = strips(outline, outline.depth_mm / 2)
    assert [outlines.area_mm2(outline), outlines.inertia_mm4(outline)] == pytest.approx([area.sum(), area @ y**2], 1e-6)


@pytest.mark.parametrize("outline", SHAPES)
def test_a_solid_equals_thin_strips_on_every_branch_of_its_law(outline):
    rng = np.random.default_rng(0)
    for _ in range(60):
        q, top_mm = rng.uniform(0.1, 6), outline.depth_mm / 2 - rng.choice([0, 150])
        law = fibres.confined(25_000.0, 24 + 3.8 * q, 0.002 + 0.033 * q / 24, 11.2 * 24**2 / q)
        top_strain = law[2] * rng.uniform(0.05, 3)
        curvature = top_strain / (outline.depth_mm * rng.uniform(0.03, 1.5))
        centre = top_strain - curvature * top_mm
        ours = solids.solid_resultants(solids.without_cover(solids.solid_of(outline, law), top_mm), centre, curvature)
        force, moment, _, _ = fibres.resultants(fibres.section_of([(law, *strips(outline, top_mm))]), centre, curvature)
        assert ours[0] == pytest.approx(force, rel=5e-4)
        assert ours[1] == pytest.approx(moment, abs=5e-4 * force * outline.depth_mm / 2)


def random_column(seed, **changes):
    """A synthetic column under up to five times its axial force."""
    row = {name: value for name, value in synthetic_row("column_pier", seed).items() if "cutoff" not in name}
    rng = np.random.default_rng(seed)
    axial_kn = (row["superstructure_kn"] + row["pier_weight_kn"]) * rng.uniform(0.2, 5)
    return make_pier(row, base_axial_kn=axial_kn, max_jacket_thickness_mm=None, **changes)


def case_of(pier, direction, values, thickness_mm=0, more_steel=()):
    own, bending = {k.removeprefix(f"{direction}_"): v for k, v in values.items()}, layout.bending_of(pier, direction)
    names = "confined_strength_mpa", "peak_concrete_strain", "concrete_descent_mpa"
    concrete = float(concrete_modulus_mpa(pier.book, pier.concrete_mpa)), *(own[name] for name in names)
    steel = [peer.plastic(pier.yield_mpa, *bending.fibres[0]), *more_steel]
    cover_mm = 100 if thickness_mm else pier.bar_depth_mm
    return own, peer.Case(
        *outlines.grown(bending.outline, thickness_mm), cover_mm, own["axial_kn"] * 1e3, concrete, steel
    )


@pytest.mark.parametrize("seed", range(16))
def test_limit_states_agree_with_opensees(seed):
    """The tolerances are the error of the peer itself, with 300 strips and 30 steps to yield."""
    pier = random_column(seed, edition=2017)
    values = checked(pier)["values"]
    for direction in pier.checked_directions:
        own, case = case_of(pier, direction, values)
        limits = [(own["limit_concrete_strain"], own[f"ls{n}_bar_strain"]) for n in (2, 3)]
        curvature, moment = peer.limit_states(opensees(), case, limits, 300, 30).T
        assert [own["first_yield_moment_knm"], own["ultimate_moment_knm"]] == pytest.approx(moment[:2] / 1e6, rel=0.002)
        ours = [own[f"{state}_curvature_per_m"] for state in ("first_yield", "ls2", "ls3")]
        assert ours == pytest.approx(curvature * 1e3, rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_a_jacketed_section_agrees_with_opensees(seed):
    pier, grade = random_column(seed), ("SD295", "SD490")[seed % 2]
    design = {"bar": "D29", "bar_spacing_mm": 200, "tie": "D19", "tie_spacing_mm": 150, "cross_ties": seed % 3}
    values = checked(pier, "rc_jacket", thickness_mm=300, anchored_pct=50, bar_grade=grade, **design)["values"]
    for direction in pier.checked_directions:
        ring = peer.ring(*outlines.grown(pier.facing(direction), 200), values["anchor_count"] * 642.4)
        own, case = case_of(pier, direction, values, 300, [peer.plastic(bars.yield_mpa(grade), *ring)])
        _, peak, strain, descent = case.concrete
        limits = [(strain, 0.05), (strain + 0.2 * peak / descent, 0.05)]
        curvature, moment = peer.limit_states(opensees(), case, limits, 300, 30).T
        assert [own["first_yield_moment_knm"], own["ultimate_moment_knm"]] == pytest.approx(
            moment[::2] / 1e6, rel=0.002
        )
        ours = [own[f"{state}_curvature_per_m"] for state in ("first_yield", "type1_ultimate", "type2_ultimate")]
        assert ours == pytest.approx(curvature * 1e3, rel=0.01)


def test_rows_that_repeat_are_solved_once():
    sizes, columns = [], np.random.default_rng(0).integers(0, 3, (3, 500)).astype(float)

    def kernel(scale, a, b, c):
        sizes.append(len(a))
        return np.array([scale * a + 3 * b + c, a])

    assert np.array_equal(over_distinct(kernel, *columns, shared=(9,)), kernel(9, *columns))
    assert sizes == [27, 500]
