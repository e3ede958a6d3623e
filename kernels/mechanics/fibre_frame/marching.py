"""Steps a frame through a history of load. With no mass and no damping the steps are static."""

import numpy as np

from pierfit.kernels.mechanics.dynamics import newmark
from pierfit.kernels.mechanics.fibre_frame.elements import displace, go_back, linearize, settle
from pierfit.kernels.mechanics.fibre_frame.state import Elements, Fibres
from pierfit.kernels.numerics import skyline
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.numerics.compiled import compiled

_ITERATIONS = 40
_HALVINGS = 6


@compiled
def _keep(elements: Elements, motion: tuple[Floats, Floats, Floats], instant: Floats) -> None:
    size = len(motion[0])
    for i in range(size):
        instant[i], instant[size + i], instant[2 * size + i] = motion[0][i], motion[1][i], motion[2][i]
    for e in range(len(elements)):
        for i in range(6):
            instant[3 * size + 6 * e + i] = elements[e]["force"][i]


@compiled
def march(
    elements: Elements,
    fibres: Fibres,
    matrices: tuple[Ints, Floats, Floats, Floats],
    displacements: Floats,
    held: Floats,
    pattern: Floats,
    factors: Floats,
    step_s: float,
    tolerance: float,
    stop_strain: float,
    tracked: Ints,
    trace: Floats,
    instants: Floats,
) -> tuple[int, int]:
    """From rest at the first of the ``factors``, load the frame with ``held`` plus each of them times ``pattern``.

    The ``matrices`` are a profile (see `skyline`), and by it the springs, the mass and the damping.
    A row of ``trace`` gets a step's factor, its largest bar strain and the displacements in the ``tracked`` equations.
    ``instants`` is empty, or [tracked, (least, most)]: it gets the displacements, velocities, accelerations and
    elements' forces, end to end, of the step at which each of those equations has moved furthest either way.
    A step has converged once Newton's correction, which is still applied, moves no strain by more than ``tolerance``.
    The march ends early once a bar reaches ``stop_strain``, or where a step does not converge even when halved.
    Gives the last step begun, and the element that did not converge in it or else -1.
    """
    diagonals, springs, mass, damping = matrices
    size, entries = len(diagonals), len(springs)
    tangent, factor, offset = np.empty(entries), np.empty(entries), np.empty(size)
    load, trial, work = np.empty(size), np.empty(size), np.empty(size)
    velocity, acceleration = np.zeros(size), np.zeros(size)
    linear, factored_s, worst_watched, where = False, 0.0, -1.0, 0
    for step in range(1, len(factors)):
        done, part = 0.0, 1.0
        while done < 1:
            dt = part * step_s
            now = factors[step - 1] + (done + part) * (factors[step] - factors[step - 1])
            on_mass, on_damping = newmark.factors(dt)
            for i in range(size):
                load[i] = held[i] + now * pattern[i]
                # The step solves for whole displacements, so these are the velocity and acceleration at zero.
                work[i], trial[i] = newmark.advanced(-displacements[i], velocity[i], acceleration[i], dt)
            skyline.subtract_product(diagonals, mass, trial, load)
            skyline.subtract_product(diagonals, damping, work, load)

            converged, share, before = False, 1.0, np.inf
            for iteration in range(_ITERATIONS):
                # The first guess takes the tangent, and its factor, from the end of the step before.
                if iteration or not linear:
                    linearize(elements, fibres, diagonals, tangent, offset)
                    linear, factored_s = True, 0.0
                if factored_s != dt:
                    for i in range(entries):
                        factor[i] = tangent[i] + springs[i] + on_mass * mass[i] + on_damping * damping[i]
                    if skyline.factorize(diagonals, factor) >= 0:
                        break
                    factored_s = dt
                for i in range(size):
                    trial[i] = load[i] + offset[i]
                skyline.substitute(diagonals, factor, trial)
                change, where = displace(elements, trial, share)
                converged = iteration > 0 and change <= tolerance
                if converged or change == np.inf:
                    break
                # Cracks that open and close by turns make Newton's method circle. Shorter steps break the circle.
                share = max(share / 2, 0.1) if iteration > 2 and change > 0.9 * before else min(1.5 * share, 1.0)
                before = change
            if not converged:
                if part <= 0.5**_HALVINGS:
                    return step, where
                go_back(elements)
                linear, part = False, part / 2
                continue

            for i in range(size):
                moved = trial[i] - displacements[i]
                velocity[i], acceleration[i] = newmark.advanced(moved, velocity[i], acceleration[i], dt)
                displacements[i] = trial[i]
            done += part
            tension, watched = settle(elements, fibres, step)
            if watched > worst_watched:
                worst_watched = watched
                for e in range(len(elements)):
                    for i in range(6):
                        elements[e]["worst_force"][i] = elements[e]["force"][i]
            trace[step, 0], trace[step, 1] = now, tension
            for i in range(len(tracked)):
                trace[step, 2 + i] = displacements[tracked[i]] if tracked[i] >= 0 else 0.0
            if tension >= stop_strain:
                return step, -1
        for i in range(len(instants)):
            for way in range(2):
                moved = displacements[tracked[i]] - instants[i, way, tracked[i]] if tracked[i] >= 0 else 0.0
                if (2 * way - 1) * moved > 0:
                    _keep(elements, (displacements, velocity, acceleration), instants[i, way])
    return len(factors) - 1, -1
