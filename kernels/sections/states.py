"""States of a fibre section in axial balance, solved for directly and not by stepping along the curve.

Signs are those of `pierfit.kernels.sections.fibres`. A state that does not exist, or was not found, is all NaN.
"""

import math
from typing import NamedTuple

from pierfit.kernels.arrays import Floats
from pierfit.kernels.compiled import compiled
from pierfit.kernels.sections.fibres import Section, resultants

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
    section: Section, axial_n: float, centre: float, curvature: float, d_centre: float, d_curvature: float
) -> State:
    """The nearest balance on a line of plane strains, along which the axial force starts by rising.

    Newton's method, kept inside a bracket. It never lessens the curvature.
    """
    tolerance_n = BALANCE_MPA * section.area_mm2.sum()
    t, low, high = 0.0, -math.inf, math.inf
    for iteration in range(_ITERATIONS):
        axial, moment, by_strain, by_curvature = resultants(section, centre + t * d_centre, curvature + t * d_curvature)
        excess = axial - axial_n
        if abs(excess) <= tolerance_n:
            return State(centre + t * d_centre, curvature + t * d_curvature, moment)
        if excess < 0:
            low = t
        else:
            high = t
        if not (abs(t) < _LARGEST_STRAIN and math.isfinite(excess)):
            break
        if iteration == 0 and excess * d_curvature > 0:
            break
        slope = by_strain * d_centre + by_curvature * d_curvature
        step = -excess / slope if slope > 0 else math.copysign(math.inf, -excess)
        if math.isinf(high - low):
            t += math.copysign(min(abs(step), _STRAIN_STEP + abs(t) / 2), step)
        else:
            t = t + step if low < t + step < high and iteration < _ITERATIONS // 4 else (low + high) / 2
    return State(math.nan, math.nan, math.nan)


@compiled
def state_at_curvature(section: Section, axial_n: float, curvature_per_mm: float, centre_guess: float) -> State:
    """The state at a curvature. Along a curve, extrapolate the guess from the points before."""
    return _balance(section, axial_n, centre_guess, curvature_per_mm, 1.0, 0.0)


@compiled
def state_at_strain(section: Section, axial_n: float, y_mm: float, strain: float) -> State:
    """The state of least curvature in which the fibre at ``y_mm`` has that strain: negative for tension."""
    # Turn about that fibre, in the sense that adds compression.
    turn = math.copysign(1.0, -strain) / (section.y_mm.max() - section.y_mm.min())
    return _balance(section, axial_n, strain, 0.0, -y_mm * turn, turn)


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
