"""The tables of a section's state give the kernel's forces, and do not balance in any other state."""

import numpy as np
import pytest

from pierfit.kernels.components import section_state as shown
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import PATENT
from pierfit.kernels.core.steps import Numbers, steps_at, worked_out
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections import fibres, rings, solids, states
from pierfit.kernels.mechanics.sections.outlines import NO_VOID, Outline, grown

WORDS, AXIAL_KN = Text("words", "説明"), 9000.0
NAMES = shown.Names("last_", WORDS, "u", "curvature_per_m", "moment_knm")
CONFINED = fibres.confined(25000.0, 26.0, 0.003, 2000.0)
STRESS = shown.confined_stress("25000", "0.003", "2000", "(75 / 49)")


def worked(parts, state, pivot):
    strained, numbers = shown.Strained(parts, state, pivot, "2000", f"{AXIAL_KN}"), Numbers({}, {}, {})
    steps = worked_out(steps_at("", None, shown.state_rows(NAMES, lambda _: strained, PATENT.cite("eq. 5"))), numbers)
    return steps, numbers


def shape(outline):
    return shown.Shape(*(f"{size:g}" if size else "" for size in outline))


@pytest.mark.parametrize("void", [NO_VOID, Outline(1700.0, 1000.0, 0.0), Outline(1700.0, 1700.0, 850.0)])
@pytest.mark.parametrize("outline", [(2000.0, 3000.0, 0.0), (2000.0, 2000.0, 1000.0), (2000.0, 1800.0, 900.0)])
def test_a_solid_with_bars_and_a_ring(outline, void):
    outline, steel = Outline(*outline), rings.with_room_for_ring(np.linspace(-850, 850, 30), np.full(30, 900.0), 295.0)
    rings.set_ring(steel, grown(outline, -80.0), 20000.0, 345.0)
    solid = solids.without_cover(solids.hollowed(solids.solid_of(outline, CONFINED), void), 920.0)
    state = states.loaded_at_strain(states.Loaded(steel, solid, AXIAL_KN * 1e3), 920.0, 0.005, 1e-5)
    parts = [shown.Concrete(solid, STRESS, shape(outline), shape(void) if void.depth_mm else None)]
    parts += [shown.layers_of(steel, n, WORDS, shown.steel_stress(fy)) for n, fy in enumerate(("295", "345"))]
    pivot = shown.Pivot("80", known("εcu", 0.005), False, WORDS)
    [axis, *_], numbers = worked(parts, state, pivot)
    assert axis.sides[0][0] == pytest.approx(AXIAL_KN, rel=1e-7)
    assert numbers["moment_knm"] == pytest.approx(state.moment_nmm / 1e6, rel=1e-7)
    assert numbers["curvature_per_m"] == pytest.approx(state.curvature_per_mm * 1e3)
    assert max(len(table.labels) for table in axis.working.tables) <= 32
    [wrong, *_], _ = worked(parts, state._replace(centre_strain=state.centre_strain * 1.1), pivot)
    assert wrong.sides[0][0] != pytest.approx(AXIAL_KN, rel=2e-3)


@pytest.mark.parametrize(
    ("law", "stress"), [(fibres.parabola(24.0, 0.002), shown.parabola_stress("24", "0.002")), (CONFINED, STRESS)]
)
def test_many_fibres_are_lumped_without_error(law, stress):
    y_mm = np.linspace(-990, 990, 100)
    section = fibres.section_of([(law, y_mm, 20000.0), (fibres.steel(235.0, 0.01), y_mm, 300.0)])
    state = states.state_at_strain(section, AXIAL_KN * 1e3, -990.0, -0.008)
    stresses = stress, shown.steel_stress("235", 0.01)
    parts = [shown.layers_of(section, n, WORDS, one) for n, one in enumerate(stresses)]
    [axis, *_], numbers = worked(parts, state, shown.Pivot("1990", "0.008", True, WORDS))
    assert axis.sides[0][0] == pytest.approx(AXIAL_KN, rel=1e-6)
    assert numbers["moment_knm"] == pytest.approx(state.moment_nmm / 1e6, rel=1e-6)
    assert max(len(table.labels) for table in axis.working.tables) <= 20


def test_a_state_that_was_not_found_has_no_steps():
    assert worked([], states.State(np.nan, np.nan, np.nan), shown.Pivot("", "0.0035", False, WORDS))[0] == []
