"""The compiled time history of a cantilever that yields along its length, in two modes.

A section's curvature is elastic plus plastic, and the plastic part, summed over the sections, moves each mode's
point of rest. The modes stay uncoupled but for that. So an elastic step is two oscillators, and a yielding one is
Newton's method on two unknowns.
"""

import numpy as np

from pierfit.kernels.mechanics.dynamics import newmark
from pierfit.kernels.mechanics.dynamics.hysteresis import dragged
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, compiled_sum

#: Rows of ``modes``, which has a column for each of the two: ω², 2ζω, Γ, and the top's elastic displacement by force.
STIFFNESS, DAMPING, PARTICIPATION, TOP = range(4)
#: Rows of ``corners``, which has a column for each corner of each section's skeleton: the section's moment by each
#: mode's force; the corner's moment; the rotation by each kN m that its range is dragged; the distance to the top.
FIRST, SECOND, REACH, ROTATION, ARM = range(5)
#: Columns of ``trace``, before the centre of each corner's range: the top's displacement, two forces, two velocities.
TRACED, MOVED = 5, 0

_MOST_ITERATIONS = 300
_FULL_STEPS = 6
_TOLERANCE = 1e-9


@compiled_sum
def _flow(
    corners: Floats, centres: Floats, first: float, second: float
) -> tuple[float, float, float, float, float, float]:
    """If the modes had these forces: how far each one's point of rest would move, the slopes of that, and the top's."""
    shift1 = shift2 = slope11 = slope12 = slope22 = top = 0.0
    for i in range(len(centres)):
        on1, on2 = corners[FIRST, i], corners[SECOND, i]
        drag = dragged(centres[i], on1 * first + on2 * second, corners[REACH, i]) - centres[i]
        soft = corners[ROTATION, i] * (drag != 0.0)
        shift1 += soft * on1 * drag
        shift2 += soft * on2 * drag
        top += soft * corners[ARM, i] * drag
        slope11 += soft * on1 * on1
        slope12 += soft * on1 * on2
        slope22 += soft * on2 * on2
    return shift1, shift2, slope11, slope12, slope22, top


@compiled
def shake(
    modes: Floats, corners: Floats, ground: Floats, step_s: float, trace: Floats
) -> tuple[float, int, int, Floats]:
    """The top's peak displacement; or NaN, the step that did not converge and the corner dragged furthest.

    Last comes the state at that peak: its step, the top's plastic displacement, and both modes' forces, velocities
    and absolute accelerations. ``trace`` has no rows, or one for each sample of ``ground``.
    """
    k1, k2, c1, c2 = modes[STIFFNESS, 0], modes[STIFFNESS, 1], modes[DAMPING, 0], modes[DAMPING, 1]
    load1, load2, top1, top2 = -modes[PARTICIPATION, 0], -modes[PARTICIPATION, 1], modes[TOP, 0], modes[TOP, 1]
    give1, give2 = newmark.mode_compliance(k1, c1, step_s), newmark.mode_compliance(k2, c2, step_s)
    # How far a mode's point of rest must move, within a step, to take a unit off its force.
    relax1, relax2 = 1 / (k1 * (1 - k1 * give1)), 1 / (k2 * (1 - k2 * give2))
    centres, at_peak = np.zeros(corners.shape[1]), np.zeros(8)
    f1 = f2 = v1 = v2 = plastic_top = peak = 0.0
    a1, a2 = load1 * ground[0], load2 * ground[0]
    # No section's moment changes by more than these times the forces' changes. So none can have yielded while that
    # stays under `slack`, which was the least distance to a corner when the forces were `seen`.
    most1 = most2 = seen1 = seen2 = slack = 0.0
    for i in range(len(centres)):
        most1, most2 = max(most1, abs(corners[FIRST, i])), max(most2, abs(corners[SECOND, i]))
    allowed = _TOLERANCE * corners[REACH, 0]
    for step in range(1, len(ground)):
        d1 = newmark.mode_increment(load1 * ground[step] - f1, v1, a1, c1, give1, step_s)
        d2 = newmark.mode_increment(load2 * ground[step] - f2, v2, a2, c2, give2, step_s)
        trial1, trial2 = f1 + k1 * d1, f2 + k2 * d2
        f1, f2 = trial1, trial2
        if not most1 * abs(f1 - seen1) + most2 * abs(f2 - seen2) < slack:
            converged, move1, move2 = False, 0.0, 0.0
            for iteration in range(_MOST_ITERATIONS):
                shift1, shift2, slope11, slope12, slope22, top = _flow(corners, centres, f1, f2)
                r1, r2 = relax1 * (trial1 - f1) - shift1, relax2 * (trial2 - f2) - shift2
                if most1 * abs(r1) * relax2 + most2 * abs(r2) * relax1 <= allowed * relax1 * relax2:
                    converged = True
                    break
                if iteration > _FULL_STEPS and r1 * move1 + r2 * move2 < 0.0:
                    # Full steps can hop for ever between two sets of yielding sections. Steps that stop short of
                    # the least energy along their line cannot.
                    move1, move2 = move1 / 2, move2 / 2
                    f1, f2 = f1 - move1, f2 - move2
                else:
                    slope11, slope22 = slope11 + relax1, slope22 + relax2
                    inverse = 1 / (slope11 * slope22 - slope12 * slope12)
                    move1, move2 = inverse * (slope22 * r1 - slope12 * r2), inverse * (slope11 * r2 - slope12 * r1)
                    f1, f2 = f1 + move1, f2 + move2
            if not converged:
                worst = 0
                for i in range(len(centres)):
                    if abs(centres[i]) > abs(centres[worst]):
                        worst = i
                return np.nan, step, worst, at_peak
            d1, d2, plastic_top = d1 + k1 * give1 * shift1, d2 + k2 * give2 * shift2, plastic_top + top
            seen1, seen2, slack = f1, f2, 0.0
            if slope11 == 0.0:
                slack = np.inf
                for i in range(len(centres)):
                    moment = corners[FIRST, i] * f1 + corners[SECOND, i] * f2
                    slack = min(slack, corners[REACH, i] - abs(moment - centres[i]))
            else:
                for i in range(len(centres)):
                    moment = corners[FIRST, i] * f1 + corners[SECOND, i] * f2
                    centres[i] = dragged(centres[i], moment, corners[REACH, i])
        v1, a1 = newmark.advanced(d1, v1, a1, step_s)
        v2, a2 = newmark.advanced(d2, v2, a2, step_s)
        displacement = top1 * f1 + top2 * f2 + plastic_top
        if abs(displacement) > peak:
            peak, at_peak[0], at_peak[1] = abs(displacement), step, plastic_top
            at_peak[2], at_peak[3], at_peak[4], at_peak[5] = f1, f2, v1, v2
            at_peak[6], at_peak[7] = a1 - load1 * ground[step], a2 - load2 * ground[step]
        if len(trace):
            for column, value in enumerate((displacement, f1, f2, v1, v2)):
                trace[step, column] = value
            for i in range(len(centres)):
                trace[step, TRACED + i] = centres[i]
    return peak, 0, 0, at_peak
