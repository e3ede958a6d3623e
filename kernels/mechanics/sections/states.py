"""States of a fibre section in axial balance, solved for directly and not by stepping along the curve.

Signs are those of `sections.fibres`. A state that does not exist, or was not found, is all NaN.
"""

import math
from typing import NamedTuple

from pierfit.kernels.mechanics.sections.fibres import Section, resultants
from pierfit.kernels.mechanics.sections.solids import Solid, solid_resultants
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

#: A state is in balance when the force left over is below this mean stress on the whole section.
BALANCE_MPA = 1e-9
_ITERATIONS = 200
#: Before the root is bracketed a step is at most this much strain plus half the way already gone, so that it cannot
#: leap over the peak of a softening section.
_STRAIN_STEP = 5e-4
_LARGEST_STRAIN = 2.0


class State(NamedTuple):
    centre_strain: float
    curvature_per_mm: float
    moment_nmm: float


@compiled
def _balance(
    section: Section, solid: Solid | None, axial_n: float, line: tuple[float, float, float, float], t: float
) -> State:
    """The balance nearest to ``t`` on a line of plane strains, along which the axial force starts by rising.

    The line is a centre strain and a curvature, and the change of each by t. This is Newton's method, kept inside a
    bracket. The curvature never falls below that at t = 0.
    """
    centre, curvature, d_centre, d_curvature = line
    area_mm2 = section.area_mm2.sum() if solid is None else solid.outline.depth_mm * solid.outline.width_mm
    low, high = 0.0 if d_curvature > 0 else -math.inf, 0.0 if d_curvature < 0 else math.inf
    for iteration in range(_ITERATIONS):
        at_centre, at_curvature = centre + t * d_centre, curvature + t * d_curvature
        axial, moment, by_strain, by_curvature = resultants(section, at_centre, at_curvature)
        if solid is not None:
            own_n, own_nmm, own_by_strain, own_by_curvature = solid_resultants(solid, at_centre, at_curvature)
            axial, moment = axial + own_n, moment + own_nmm
            by_strain, by_curvature = by_strain + own_by_strain, by_curvature + own_by_curvature
        excess = axial - axial_n
        if abs(excess) <= BALANCE_MPA * area_mm2:
            return State(at_centre, at_curvature, moment)
        if excess < 0:
            low = t
        else:
            high = t
        if not (abs(t) < _LARGEST_STRAIN and math.isfinite(excess) and low < high):
            break
        slope = by_strain * d_centre + by_curvature * d_curvature
        step = -excess / slope if slope > 0 else math.copysign(math.inf, -excess)
        if math.isinf(high - low):
            t += math.copysign(min(abs(step), _STRAIN_STEP + abs(t) / 2), step)
        else:
            t = t + step if low < t + step < high and iteration < _ITERATIONS // 4 else (low + high) / 2
    return State(math.nan, math.nan, math.nan)


@compiled
def state_at_strain(section: Section, axial_n: float, y_mm: float, strain: float) -> State:
    """The state of least curvature in which the fibre at ``y_mm`` has that strain: negative for tension."""
    # Turn about that fibre, in the sense that adds compression.
    turn = math.copysign(1.0, -strain) / (section.y_mm.max() - section.y_mm.min())
    return _balance(section, None, axial_n, (strain, 0.0, -y_mm * turn, turn), 0.0)


@compiled
def first_state(section: Section, axial_n: float, y_mm: Floats, strains: Floats) -> State:
    """The state in which the first of several fibres reaches its own limit."""
    first = State(math.nan, math.nan, math.nan)
    for i in range(len(y_mm)):
        if (first.centre_strain + first.curvature_per_mm * y_mm[i]) / strains[i] <= 1:
            continue  # not yet reached in the earliest state so far
        state = state_at_strain(section, axial_n, y_mm[i], strains[i])
        if math.isnan(first.curvature_per_mm) or state.curvature_per_mm < first.curvature_per_mm:
            first = state
    return first


class Loaded(NamedTuple):
    """A reinforced concrete section under its axial force: steel as fibres, and concrete as a solid."""

    steel: Section
    concrete: Solid
    axial_n: float


@formula
def loaded_at_curvature(loaded: Loaded, curvature_per_mm: float, centre_guess: float) -> State:
    return _balance(loaded.steel, loaded.concrete, loaded.axial_n, (centre_guess, curvature_per_mm, 1.0, 0.0), 0.0)


@formula
def loaded_at_strain(loaded: Loaded, y_mm: float, strain: float, curvature_guess: float) -> State:
    """The state in which the fibre at ``y_mm`` has that strain. At the guess, the concrete must not be crushed."""
    turn = math.copysign(1.0, -strain) / float(loaded.concrete.outline.depth_mm)
    line = strain, 0.0, -y_mm * turn, turn
    return _balance(loaded.steel, loaded.concrete, loaded.axial_n, line, curvature_guess / turn)


@compiled
def limit_state(loaded: Loaded, concrete_strain: float, bar_y_mm: float, bar_strain: float, guess_mm: float) -> State:
    """The first of two events: the concrete's top reaches its strain, or a bar its own, which is negative.

    ``guess_mm`` is a rough depth of the compressed concrete.
    """
    top_mm = loaded.concrete.top_mm
    both = (concrete_strain - bar_strain) / (top_mm - bar_y_mm)  # the curvature at which they would coincide
    centre = concrete_strain - both * top_mm
    if resultants(loaded.steel, centre, both)[0] + solid_resultants(loaded.concrete, centre, both)[0] > loaded.axial_n:
        return loaded_at_strain(loaded, bar_y_mm, bar_strain, min(-bar_strain / (top_mm - guess_mm - bar_y_mm), both))
    return loaded_at_strain(loaded, top_mm, concrete_strain, min(concrete_strain / guess_mm, both))
