"""The pushover of a column whose tier bars are springs behind a gap (patent [0067]). Units: N, mm, MPa.

Its events are solved for directly. Signs are those of `sections.fibres`: the far bars lie at −z.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.fibres import ramp, set_law
from pierfit.kernels.mechanics.sections.states import Loaded, State, loaded_at_curvature, loaded_at_strain
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.numerics.compiled import compiled, formula

#: The part of the section that holds the tier bars, after its own.
TIER = 1
_ITERATIONS = 60
_TOLERANCE = 1e-8


class Hinge(NamedTuple):
    """What the pushover takes from the plain pier."""

    circular: bool
    length_mm: float
    #: δ = ``plastic_mm2`` φ + ``elastic_mm_per_nmm`` M (our choice).
    plastic_mm2: float
    elastic_mm_per_nmm: float
    #: The curve ends at the first of these.
    concrete_strain: float
    last_curvature_per_mm: float
    #: The plain pier's displacements at limit states 2 and 3.
    ls2_mm: float
    ls3_mm: float


class Tier(NamedTuple):
    """The columns of `events`."""

    gap_mm: Array
    z_mm: Array
    #: In one layer.
    bars: Array
    bar_mm2: Array
    yield_mpa: Array
    free_mm: Array


class Events(NamedTuple):
    """The rows of `events`."""

    engage_mm: Floats
    yield_nmm: Floats
    yield_mm: Floats
    ls2_nmm: Floats
    ls3_nmm: Floats
    #: Of the near bars, at limit state 3.
    shortening_mm: Floats
    last_curvature_per_mm: Floats


@formula
def displacement_mm(hinge: Hinge, state: State) -> float:
    return hinge.plastic_mm2 * state.curvature_per_mm + hinge.elastic_mm_per_nmm * state.moment_nmm


@compiled
def _set_springs(loaded: Loaded, hinge: Hinge, tier: tuple[float, ...]) -> tuple[float, float]:
    """Put the tier bars into the steel, which has room for them. Returns the strains at which they engage and yield."""
    gap_mm, z_mm, count, bar_mm2, yield_mpa, free_mm = tier
    steel, first = loaded.steel, loaded.steel.starts[TIER]
    fibres = int(count) if hinge.circular else 2
    for i in range(fibres):
        steel.y_mm[first + i] = -z_mm * math.cos(2 * math.pi * i / fibres)
        steel.area_mm2[first + i] = bar_mm2 if hinge.circular else count * bar_mm2
    steel.starts[TIER + 1] = first + fibres
    closed, yielded = -gap_mm / hinge.length_mm, -(gap_mm + yield_mpa * free_mm / STEEL_MODULUS_MPA) / hinge.length_mm
    set_law(steel.laws, TIER, ramp(STEEL_MODULUS_MPA * hinge.length_mm / free_mm, yielded, closed, closed, 0.0))
    return closed, yielded


@formula
def _last(loaded: Loaded, hinge: Hinge) -> State:
    top_mm, most = loaded.concrete.top_mm, hinge.last_curvature_per_mm
    state = loaded_at_strain(loaded, top_mm, hinge.concrete_strain, most / 2)
    if state.curvature_per_mm > most:
        return loaded_at_curvature(loaded, most, state.centre_strain * most / state.curvature_per_mm)
    return state


@formula
def _at_stretch(loaded: Loaded, last: State, z_mm: float, strain: float) -> State:
    """Where the far bars' level reaches a strain, or else the last state."""
    last_strain = last.centre_strain - last.curvature_per_mm * z_mm
    if last_strain >= strain:
        return last
    return loaded_at_strain(loaded, -z_mm, strain, last.curvature_per_mm * strain / last_strain)


@compiled
def _at_displacement(loaded: Loaded, hinge: Hinge, known: tuple[State, State, State], target_mm: float) -> State:
    """By false position between the ``known`` states, which are in order; or else the last of them."""
    low, high = State(0.0, 0.0, 0.0), known[-1]
    if displacement_mm(hinge, high) <= target_mm:
        return high
    for state in known:
        if displacement_mm(hinge, state) > target_mm:
            high = state
            break
        low = state
    short_mm, beyond_mm, side = target_mm - displacement_mm(hinge, low), displacement_mm(hinge, high) - target_mm, 0.0
    for _ in range(_ITERATIONS):
        share = short_mm / (short_mm + beyond_mm)
        curvature = low.curvature_per_mm + share * (high.curvature_per_mm - low.curvature_per_mm)
        centre = low.centre_strain + share * (high.centre_strain - low.centre_strain)
        state = loaded_at_curvature(loaded, curvature, centre)
        excess_mm = displacement_mm(hinge, state) - target_mm
        if not abs(excess_mm) > _TOLERANCE * target_mm:
            return state
        # An end that stays twice running is given less weight (Anderson and Björck), so that it cannot stall the other.
        if excess_mm > 0:
            short_mm *= max(1 - excess_mm / beyond_mm, 0.1) if side > 0 else 1.0
            high, beyond_mm = state, excess_mm
        else:
            beyond_mm *= max(1 + excess_mm / short_mm, 0.1) if side < 0 else 1.0
            low, short_mm = state, -excess_mm
        side = excess_mm
    return State(math.nan, math.nan, math.nan)


@compiled
def events(
    loaded: Loaded,
    hinge: Hinge,
    gap_mm: Floats,
    z_mm: Floats,
    count: Floats,
    bar_mm2: Floats,
    yield_mpa: Floats,
    free_mm: Floats,
) -> Floats:
    """The `Events` of each `Tier`."""
    found = np.full((7, len(gap_mm)), np.nan)
    for i in range(len(gap_mm)):
        if math.isnan(gap_mm[i] + z_mm[i] + free_mm[i]):
            continue
        tier = gap_mm[i], z_mm[i], count[i], bar_mm2[i], yield_mpa[i], free_mm[i]
        closed_strain, yield_strain = _set_springs(loaded, hinge, tier)
        last = _last(loaded, hinge)
        engaged = _at_stretch(loaded, last, z_mm[i], closed_strain)
        yielded = _at_stretch(loaded, last, z_mm[i], yield_strain)
        ls2 = _at_displacement(loaded, hinge, (engaged, yielded, last), hinge.ls2_mm)
        ls3 = _at_displacement(loaded, hinge, (engaged, yielded, last), hinge.ls3_mm)
        shortening_mm = hinge.length_mm * (ls3.centre_strain + ls3.curvature_per_mm * z_mm[i])
        rising = displacement_mm(hinge, engaged), yielded.moment_nmm, displacement_mm(hinge, yielded)
        for row, value in enumerate((*rising, ls2.moment_nmm, ls3.moment_nmm, shortening_mm, last.curvature_per_mm)):
            found[row, i] = value
    return found


def states_of(loaded: Loaded, hinge: Hinge, tier: tuple[float, ...]) -> dict[str, State]:
    """Those behind the `events` of one `Tier`, whose springs are left in the steel."""
    strains, last = _set_springs(loaded, hinge, tier), _last(loaded, hinge)
    engaged, yielded = (_at_stretch(loaded, last, tier[1], strain) for strain in strains)
    ls2, ls3 = (_at_displacement(loaded, hinge, (engaged, yielded, last), mm) for mm in (hinge.ls2_mm, hinge.ls3_mm))
    return {"engaged": engaged, "yielded": yielded, "ls2": ls2, "ls3": ls3, "last": last}


@compiled
def along_curve(loaded: Loaded, curvatures_per_mm: Floats) -> Floats:
    """The centre strain and the moment at each of some rising curvatures, with the springs last set, if any."""
    found, axis_mm = np.empty((2, len(curvatures_per_mm))), loaded.concrete.top_mm / 2
    for i, curvature in enumerate(curvatures_per_mm):
        state = loaded_at_curvature(loaded, curvature, -curvature * axis_mm)
        found[0, i], found[1, i], axis_mm = state.centre_strain, state.moment_nmm, -state.centre_strain / curvature
    return found
