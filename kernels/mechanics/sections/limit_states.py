"""First yield and the limit states of confined columns, by the road specification, for many sections at once.

Equation numbers are those of the tiered-bars patent, which prints the rules of 2012. Units: N, mm, MPa.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.fibres import Section, confined
from pierfit.kernels.mechanics.sections.outlines import Outline, grown
from pierfit.kernels.mechanics.sections.rings import set_ring
from pierfit.kernels.mechanics.sections.solids import solid_of, without_cover
from pierfit.kernels.mechanics.sections.states import Loaded, State, limit_state, loaded_at_strain
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.numerics.compiled import compiled, formula


class Column(NamedTuple):
    """What all the sections of a batch share."""

    outline: Outline
    concrete_mpa: float
    modulus_mpa: float
    round: bool
    yield_mpa: float
    #: Face to the compression bar line, beyond which the cover falls off after first yield.
    cover_mm: float
    #: Whether the ring is one of bars, whose yield can be the section's first; a plate's is not.
    ring_of_bars: bool
    #: The two limit states. Each has a bar strain, and the share of its strength that the concrete may have lost.
    bar_strains: tuple[float, float]
    strength_losses: tuple[float, float]


@formula
def confined_concrete(concrete_mpa: float, is_round: bool, confinement_mpa: Array) -> tuple[Array, Array, Array]:
    """σcc, εcc (eq. 17) and E_des (eq. 18) under the confinement q = ρs fh."""
    alpha, beta = (1.0, 1.0) if is_round else (0.2, 0.4)
    peak_mpa = concrete_mpa + 3.8 * alpha * confinement_mpa
    return peak_mpa, 0.002 + 0.033 * beta * confinement_mpa / concrete_mpa, 11.2 * concrete_mpa**2 / confinement_mpa


@formula
def _first_yield(loaded: Loaded, bar_y_mm: float, yield_mpa: float) -> State:
    strain = yield_mpa / STEEL_MODULUS_MPA
    return loaded_at_strain(loaded, bar_y_mm, -strain, strain / (0.7 * (loaded.concrete.top_mm - bar_y_mm)))


@compiled
def limit_states(
    column: Column,
    steel: Section,
    count: int,
    thickness_mm: Floats,
    axial_n: Floats,
    confinement_mpa: Floats,
    ring_mm2: Floats,
    ring_yield_mpa: Floats,
    ring_inset_mm: Floats,
) -> Floats:
    """For each section: the steel's second moment, then curvature and moment at first yield and at ``count`` limits.

    The outline is grown by ``thickness_mm``. ``steel`` comes from `rings.with_room_for_ring`, its bars in rising order.
    """
    found = np.empty((3 + 2 * count, len(axial_n)))
    for i in range(len(axial_n)):
        outline = grown(column.outline, thickness_mm[i])
        set_ring(steel, grown(outline, -ring_inset_mm[i]), ring_mm2[i], ring_yield_mpa[i])
        steel_mm4 = 0.0
        for j in range(steel.starts[2]):
            steel_mm4 += steel.area_mm2[j] * steel.y_mm[j] ** 2
        peak_mpa, peak_strain, descent_mpa = confined_concrete(column.concrete_mpa, column.round, confinement_mpa[i])
        whole = solid_of(outline, confined(column.modulus_mpa, peak_mpa, peak_strain, descent_mpa))
        loaded, half_mm = Loaded(steel, whole, axial_n[i]), outline.depth_mm / 2

        # The outermost bar usually yields first. If the other kind has by then, it is solved for in turn.
        outer, inner = (steel.y_mm[0], column.yield_mpa), (ring_inset_mm[i] - half_mm, ring_yield_mpa[i])
        both = column.ring_of_bars and ring_mm2[i] > 0
        if both and inner[0] < outer[0]:
            outer, inner = inner, outer
        first = _first_yield(loaded, outer[0], outer[1])
        if both and not first.centre_strain + first.curvature_per_mm * inner[0] >= -inner[1] / STEEL_MODULUS_MPA:
            first = _first_yield(loaded, inner[0], inner[1])
        found[0, i], found[1, i], found[2, i] = steel_mm4, first.curvature_per_mm, first.moment_nmm

        top_mm = half_mm - column.cover_mm
        spalled = Loaded(steel, without_cover(whole, top_mm), axial_n[i])
        guess_mm = 0.5 * (half_mm + first.centre_strain / first.curvature_per_mm)
        for n in range(count):
            state = State(math.nan, math.nan, math.nan)
            if guess_mm > 0:
                strain = peak_strain + column.strength_losses[n] * peak_mpa / descent_mpa  # eq. 15
                state = limit_state(spalled, strain, outer[0], -column.bar_strains[n], guess_mm)
            found[3 + 2 * n, i], found[4 + 2 * n, i] = state.curvature_per_mm, state.moment_nmm
            guess_mm = top_mm + state.centre_strain / state.curvature_per_mm
    return found
