"""Rows of piles under a rigid footing, pushed to their yield and on. Units: kN, m.

The footing has three unknowns: its sway at the piles' heads, its settlement, and its tilt (forward is positive). Rows
that have the same soil and section bend alike, so each such kind is one beam. Everything is for one line of piles
along the load, and the dead load is already on them. As in `frame`, each step of Newton's method goes straight to the
first event on its own tangent.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.beam import RESIDUAL_SLOPE, Nodes, spring_side
from pierfit.kernels.mechanics.piles.frame import Event, Stop
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

#: An array of `ROW`, from the back to the front.
Rows: TypeAlias = NDArray[np.void]
#: ``kind`` is the row's beam, whose nodes follow the curve of the same number. ``x_m`` is from the footing's centre.
ROW = np.dtype([("kind", "i8"), ("x_m", "f8"), ("settlement_m", "f8"), ("side", "f8")])

#: The columns of a state: the load factor, the sway, the tilt, and the sum of each pile's largest shear. Then come
#: each row's axial force beyond the dead load, and each row's head moment.
FACTOR, SWAY, TILT, SHEAR, AXIAL = range(5)
_ITERATIONS = 40


class Footing(NamedTuple):
    #: A pile as an axial spring, and how much more or less than the dead load it can take.
    axial_kn_per_m: float
    push_kn: float
    pull_kn: float
    #: 1 if the heads take no moment.
    hinged: float
    #: From the heads up to where the sway is read, and the sway that counts as yield if nothing else has.
    arm_m: float
    most_m: float


class Loading(NamedTuple):
    """Shears and moments at the heads: those that grow with the load factor, and those that stop at ``knee``."""

    shear_kn: float
    moment_knm: float
    early_kn: float
    early_knm: float
    knee: float


@formula
def _head(nodes: Nodes, hinged: float) -> tuple[float, float, float, float, float, float, float]:
    """`beam.condense` as the footing feels it, and the head's own slope as a line in its displacement if hinged."""
    k_uu, k_ut, k_tt, v0, r0, _, _ = beam.condense(nodes)
    if hinged:
        return k_uu - k_ut * k_ut / k_tt, 0.0, 0.0, v0 - k_ut * r0 / k_tt, 0.0, -r0 / k_tt, -k_ut / k_tt
    return k_uu, k_ut, k_tt, v0, r0, 0.0, 0.0


@compiled
def _newton(
    piles: Nodes, rows: Rows, curves: Floats, footing: Footing, loading: Loading, early: bool, goal: Stop
) -> tuple[Stop, float]:
    """To the first of the goal's factor, its sway and, if that is its event, yield. Returns the tilt too."""
    stop, tilt_rad, slopes = Stop(math.nan, math.nan, Event.FAILED), math.nan, np.empty((len(piles), 2))
    held, grown, k_v = (0.0 if early else loading.knee), (1.0 if early else 0.0), footing.axial_kn_per_m
    for iteration in range(_ITERATIONS):
        changed = iteration == 0
        for kind in range(len(piles)):
            changed |= beam.linearize(piles[kind], curves)
        for row in rows:
            side = spring_side(k_v * row.settlement_m, -footing.pull_kn, footing.push_kn, row.side)
            changed |= side != row.side
            row.side = side
        if not changed:
            return stop, tilt_rad
        h0, h1 = held * loading.early_kn, loading.shear_kn + grown * loading.early_kn
        m0, m1 = held * loading.early_knm, loading.moment_knm + grown * loading.early_knm
        uu = ut = tt = vv = vt = n0 = 0.0
        for kind in range(len(piles)):
            k_uu, k_ut, k_tt, v0, r0, slopes[kind, 0], slopes[kind, 1] = _head(piles[kind], footing.hinged)
            for row in rows:
                if row.kind == kind:
                    k = k_v * (RESIDUAL_SLOPE if row.side else 1.0)
                    held_kn = (footing.push_kn if row.side > 0 else footing.pull_kn) * row.side * (1 - RESIDUAL_SLOPE)
                    uu, ut, tt = uu + k_uu, ut - k_ut, tt + k_tt + k * row.x_m * row.x_m
                    vv, vt, n0, h0, m0 = vv + k, vt + k * row.x_m, n0 - held_kn, h0 - v0, m0 + r0 - held_kn * row.x_m
        tt, m0 = tt - vt * vt / vv, m0 - vt * n0 / vv
        scale = 1 / (uu * tt - ut * ut)
        u0, t0 = (tt * h0 - ut * m0) * scale, (uu * m0 - ut * h0) * scale
        u1, t1 = (tt * h1 - ut * m1) * scale, (uu * m1 - ut * h1) * scale
        w0, w1, all_yield = (n0 - vt * t0) / vv, -vt * t1 / vv, -math.inf
        for kind in range(len(piles)):
            s0, s1 = (slopes[kind, 0] + slopes[kind, 1] * u0, slopes[kind, 1] * u1) if footing.hinged else (-t0, -t1)
            all_yield = max(all_yield, beam.recover(piles[kind], curves, u0, s0, u1, s1)[0])
        front_m, sway0, sway1 = rows[len(rows) - 1].x_m, u0 + footing.arm_m * t0, u1 + footing.arm_m * t1
        sinks = w1 + front_m * t1
        pushed = (footing.push_kn / k_v - w0 - front_m * t0) / sinks if sinks > 0 else math.inf
        k, event = goal.factor, Event.LOAD
        if sway1 > 0 and (goal.sway_m - sway0) / sway1 < k:
            k, event = (goal.sway_m - sway0) / sway1, Event.SWAY
        if goal.event == Event.YIELD and min(all_yield, pushed) < k:
            k, event = min(all_yield, pushed), Event.YIELD
        if not (scale > 0 and abs(k) < 1e299 and math.isfinite(sway0 + sway1)):
            break
        stop, tilt_rad = Stop(k, sway0 + k * sway1, event), t0 + k * t1
        for kind in range(len(piles)):
            beam.move(piles[kind], k)
        for row in rows:
            row.settlement_m = w0 + k * w1 + row.x_m * tilt_rad
    return Stop(math.nan, math.nan, Event.FAILED), math.nan


@compiled
def push(
    piles: Nodes, rows: Rows, curves: Floats, footing: Footing, loading: Loading, goal: Stop, state: Floats
) -> Event:
    """Go to the goal and write down the ``state``, which is NaN if it was not solved.

    The present state is the first guess, and ``state[FACTOR]`` says on which side of the knee it lies. If Newton's
    method is lost from there, it starts again from rest in smaller steps.
    """
    stop, tilt_rad, early = Stop(math.nan, math.nan, Event.FAILED), math.nan, not state[FACTOR] >= loading.knee
    for steps in (1, 16, 256):
        for step in range(1, steps + 1):
            sway_m = goal.sway_m * (step / steps) ** 2
            if early:
                part = Stop(min(goal.factor, loading.knee), sway_m, goal.event)
                stop, tilt_rad = _newton(piles, rows, curves, footing, loading, early, part)
                early = not (stop.event == Event.LOAD and goal.factor > loading.knee)
            if not early:
                part = Stop(goal.factor, sway_m, goal.event)
                stop, tilt_rad = _newton(piles, rows, curves, footing, loading, early, part)
            if stop.event != Event.SWAY:
                break
        if stop.event != Event.FAILED and stop.factor > 0:
            break
        stop, early = Stop(math.nan, math.nan, Event.FAILED), True
        for kind in range(len(piles)):
            for node in piles[kind]:
                node.displacement_m = node.moment_knm = node.side = 0.0
        for row in rows:
            row.settlement_m = row.side = 0.0
    state[FACTOR], state[SWAY], state[TILT], state[SHEAR] = stop.factor, stop.sway_m, tilt_rad, 0.0
    for i, row in enumerate(rows):
        nodes, head = piles[row.kind], piles[row.kind][0]
        at_head_kn = (nodes[1].moment_knm - head.moment_knm) / (nodes[1].depth_m - head.depth_m)
        at_head_kn += min(max(head.spring_kn_per_m * head.displacement_m, -head.yield_kn), head.yield_kn)
        state[SHEAR] += max(abs(at_head_kn), beam.largest_forces(nodes, row.kind)[1])
        state[AXIAL + i] = min(max(footing.axial_kn_per_m * row.settlement_m, -footing.pull_kn), footing.push_kn)
        state[AXIAL + len(rows) + i] = head.moment_knm
    if stop.event == Event.FAILED:
        state.fill(math.nan)
    return stop.event


@compiled
def trace(
    piles: Nodes, rows: Rows, curves: Floats, footing: Footing, loading: Loading, before: Floats, beyond: Floats
) -> Floats:
    """The states at shares of the way from the knee to yield, then at yield, and then at multiples of its sway.

    The group yields when every pile has a section at yield, or the front row can be pushed down no harder. If that
    comes before the knee, the states before it repeat it.
    """
    states, state = np.empty((len(before) + 1 + len(beyond), AXIAL + 2 * len(rows))), np.zeros(AXIAL + 2 * len(rows))
    push(piles, rows, curves, footing, loading, Stop(math.inf, footing.most_m, Event.YIELD), state)
    factor, sway_m, knee = state[FACTOR], state[SWAY], loading.knee
    for n in range(len(states)):
        i = len(before) - n if n <= len(before) else n
        if i < len(before) and factor > knee:
            goal = Stop(knee + before[i] * (factor - knee), sway_m, Event.LOAD)
            push(piles, rows, curves, footing, loading, goal, state)
        elif i > len(before) and factor > 0:
            goal = Stop(math.inf, beyond[i - len(before) - 1] * sway_m, Event.LOAD)
            push(piles, rows, curves, footing, loading, goal, state)
        for j in range(len(state)):
            states[i, j] = state[j]
    return states
