"""First yield and the later limit states of solid sections, bare or in jackets, many at once. Units: N, mm, MPa."""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.fibres import Law, Section, confined
from pierfit.kernels.mechanics.sections.outlines import NO_VOID, Outline, grown
from pierfit.kernels.mechanics.sections.rings import RING, set_ring
from pierfit.kernels.mechanics.sections.solids import hollowed, solid_of, without_cover
from pierfit.kernels.mechanics.sections.states import Loaded, State, limit_state, loaded_at_curvature, loaded_at_strain
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

_HALVINGS = 30


class Limit(NamedTuple):
    """A limit state: a bar reaches this strain, or the concrete has lost this share of its strength."""

    bar_strain: float
    strength_loss: float


class Column(NamedTuple):
    """What all the sections of a batch share."""

    outline: Outline
    modulus_mpa: float
    yield_mpa: float
    #: Whether the ring is one of bars, whose yield can be the section's first; a plate's is not.
    ring_of_bars: bool
    #: Face to the compression bar line, beyond which the cover falls off after first yield. Bars within it set it.
    cover_mm: float
    limits: tuple[Limit, Limit]
    void: Outline = NO_VOID
    #: A limit state is also reached when the face of the hollow, which nothing confines, is at this strain.
    void_strain: float = 0.0


class States(NamedTuple):
    """The rows of `limit_states`. The steel's second moment of area comes with them."""

    steel_mm4: Floats
    yield_curvature_per_mm: Floats
    yield_nmm: Floats
    earlier_curvature_per_mm: Floats
    earlier_nmm: Floats
    later_curvature_per_mm: Floats
    later_nmm: Floats


@formula
def _first_yield(loaded: Loaded, bar_y_mm: float, yield_mpa: float) -> State:
    strain = yield_mpa / STEEL_MODULUS_MPA
    return loaded_at_strain(loaded, bar_y_mm, -strain, strain / (0.7 * (loaded.concrete.top_mm - bar_y_mm)))


@compiled
def _at_void_strain(loaded: Loaded, y_mm: float, strain: float, low: State, high: State) -> State:
    """The state before ``high`` in which the hollow's face reaches its strain, by halving the curvature's range.

    Turning about that face need not change the axial force in one sense, so it cannot be solved for directly.
    """
    if low.centre_strain + low.curvature_per_mm * y_mm > strain:
        low = State(0.0, 0.0, 0.0)
    for _ in range(_HALVINGS):
        curvature, centre = (
            (low.curvature_per_mm + high.curvature_per_mm) / 2,
            (low.centre_strain + high.centre_strain) / 2,
        )
        middle = loaded_at_curvature(loaded, curvature, centre)
        if math.isnan(middle.moment_nmm):
            return middle
        if middle.centre_strain + curvature * y_mm > strain:
            high = middle
        else:
            low = middle
    return low


@compiled
def limit_states(
    column: Column,
    steel: Section,
    past_yield: bool,
    thickness_mm: Floats,
    axial_n: Floats,
    ring_mm2: Floats,
    ring_yield_mpa: Floats,
    ring_inset_mm: Floats,
    peak_mpa: Floats,
    peak_strain: Floats,
    descent_mpa: Floats,
) -> Floats:
    """The `States` of each section. Its limit states are NaN unless they are asked for, by ``past_yield``.

    The outline is grown by ``thickness_mm``. ``steel`` comes from `rings.with_room_for_ring`, its bars in rising order.
    """
    found = np.full((7, len(axial_n)), np.nan)
    for i in range(len(axial_n)):
        outline = grown(column.outline, thickness_mm[i])
        set_ring(steel, grown(outline, -ring_inset_mm[i]), ring_mm2[i], ring_yield_mpa[i])
        steel_mm4 = 0.0
        for j in range(steel.starts[RING + 1]):
            steel_mm4 += steel.area_mm2[j] * steel.y_mm[j] ** 2
        whole = solid_of(outline, confined(column.modulus_mpa, peak_mpa[i], peak_strain[i], descent_mpa[i]))
        whole, void_mm = hollowed(whole, column.void), float(column.void.depth_mm) / 2
        loaded, half_mm = Loaded(steel, whole, axial_n[i]), whole.top_mm

        # The outermost bar usually yields first. If the other kind has by then, it is solved for in turn.
        outer_mm, outer_mpa = steel.y_mm[0], column.yield_mpa
        inner_mm, inner_mpa = ring_inset_mm[i] - half_mm, ring_yield_mpa[i]
        both = column.ring_of_bars and ring_mm2[i] > 0
        if both and inner_mm < outer_mm:
            outer_mm, outer_mpa, inner_mm, inner_mpa = inner_mm, inner_mpa, outer_mm, outer_mpa
        first = _first_yield(loaded, outer_mm, outer_mpa)
        if both and not first.centre_strain + first.curvature_per_mm * inner_mm >= -inner_mpa / STEEL_MODULUS_MPA:
            first = _first_yield(loaded, inner_mm, inner_mpa)
        found[0, i], found[1, i], found[2, i] = steel_mm4, first.curvature_per_mm, first.moment_nmm

        top_mm = half_mm - (ring_inset_mm[i] if column.ring_of_bars and ring_inset_mm[i] > 0 else column.cover_mm)
        spalled = Loaded(steel, without_cover(whole, top_mm), axial_n[i])
        guess_mm = 0.5 * (half_mm + first.centre_strain / first.curvature_per_mm)
        for n, limit in enumerate(column.limits):
            if past_yield and guess_mm > 0:
                strain = peak_strain[i] + limit.strength_loss * peak_mpa[i] / descent_mpa[i]
                state = limit_state(spalled, strain, outer_mm, -limit.bar_strain, guess_mm)
                if void_mm > 0 and state.centre_strain + state.curvature_per_mm * void_mm > column.void_strain:
                    state = _at_void_strain(spalled, void_mm, column.void_strain, first, state)
                found[3 + 2 * n, i], found[4 + 2 * n, i] = state.curvature_per_mm, state.moment_nmm
                guess_mm = top_mm + state.centre_strain / state.curvature_per_mm
    return found


@compiled
def ultimate_moments_nmm(
    outline: Outline,
    concrete: Law,
    crushing_strain: float,
    steel: Section,
    axial_n: float,
    thickness_mm: Floats,
    ring_mm2: Floats,
    ring_yield_mpa: Floats,
    ring_inset_mm: Floats,
) -> Floats:
    """The moment at which the concrete's edge crushes, for each thickness and ring as in `limit_states`."""
    found = np.empty(len(ring_mm2))
    for i in range(len(found)):
        whole = grown(outline, thickness_mm[i])
        set_ring(steel, grown(whole, -ring_inset_mm[i]), ring_mm2[i], ring_yield_mpa[i])
        loaded = Loaded(steel, solid_of(whole, concrete), axial_n)
        edge_mm = float(whole.depth_mm) / 2
        found[i] = loaded_at_strain(loaded, edge_mm, crushing_strain, crushing_strain / (0.2 * edge_mm)).moment_nmm
    return found
