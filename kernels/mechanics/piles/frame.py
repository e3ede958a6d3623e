"""A row of piles under an elastic cap beam, pushed until the first of several events. One pile is a cantilever.

Each pile is condensed to its head, so the system that is solved has three unknowns a pile: the cap's sway, its
settlement, and its tilt (forward is positive). The push runs from the first pile towards the last. Each step of
Newton's method goes straight to the first event on its own tangent, so a yield point takes a few steps.
"""

import enum
import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.beam import RESIDUAL_SLOPE, Nodes, spring_side
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

#: An array of `JOINT`, one for each pile.
Joints: TypeAlias = NDArray[np.void]

#: Loads on the cap for a load factor of 1, and the pile as an axial spring that can take so much more or less.
_GIVEN = ("sway_kn", "down_kn", "tilt_knm", "axial_kn_per_m", "push_kn", "pull_kn")
_STATE = ("settlement_m", "tilt_rad", "side")
_BAND = 6
#: ``rows`` holds the joint's three rows of the band, each followed by its two right-hand sides.
JOINT = np.dtype([*((name, "f8") for name in _GIVEN + _STATE), ("rows", "f8", (3, _BAND + 2))])

_ITERATIONS = 40


class Event(enum.IntEnum):
    """What ended a push."""

    FAILED = 0
    LOAD = 1
    SWAY = 2
    YIELD = 3
    ULTIMATE = 4


class Cap(NamedTuple):
    span_m: float
    axial_kn: float
    bending_knm2: float
    #: The rigid link from the piles' heads up to the beam's axis.
    link_m: float
    #: From that axis up to where the sway is read.
    arm_m: float


class Stop(NamedTuple):
    """Where a push ended. A push that did not converge has `Event.FAILED`, and NaN."""

    factor: float
    sway_m: float
    event: Event


@formula
def _add(joints: Joints, row: int, column: int, value: float) -> None:
    joints[row // 3].rows[row % 3, column] += value


@formula
def _get(joints: Joints, row: int, column: int) -> float:
    return float(joints[row // 3].rows[row % 3, column])


@compiled
def _assemble(piles: Nodes, joints: Joints, cap: Cap) -> None:
    count, link, s = len(joints), cap.link_m, cap.span_m
    axial, bend = cap.axial_kn / s, cap.bending_knm2 / (s * s * s)
    for p in range(count):
        joint, rows = joints[p], joints[p].rows
        k_uu, k_ut, k_tt, v0, r0, v1, r1 = beam.condense(piles[p])
        behind, ahead = (1.0 if p > 0 else 0.0), (1.0 if p + 1 < count else 0.0)
        for i in range(3):
            for j in range(_BAND + 2):
                rows[i, j] = 0.0
        rows[0, 0], rows[0, 2], rows[0, 3] = k_uu + (behind + ahead) * axial, -(link * k_uu + k_ut), -ahead * axial
        rows[1, 0] = joint.axial_kn_per_m * (RESIDUAL_SLOPE if joint.side else 1.0) + (behind + ahead) * 12 * bend
        rows[1, 1], rows[1, 3], rows[1, 4] = (ahead - behind) * 6 * bend * s, -ahead * 12 * bend, ahead * 6 * bend * s
        rows[2, 0] = link * (link * k_uu + 2 * k_ut) + k_tt + (behind + ahead) * 4 * bend * s * s
        rows[2, 2], rows[2, 3] = -ahead * 6 * bend * s, ahead * 2 * bend * s * s
        rows[0, _BAND], rows[2, _BAND] = -v0, link * v0 + r0
        if joint.side:
            rows[1, _BAND] = (-joint.push_kn if joint.side > 0 else joint.pull_kn) * (1 - RESIDUAL_SLOPE)
        rows[0, _BAND + 1], rows[1, _BAND + 1] = joint.sway_kn - v1, joint.down_kn
        rows[2, _BAND + 1] = joint.tilt_knm + link * v1 + r1


@compiled
def _solve(joints: Joints) -> None:
    """Gauss on the symmetric band, in place. A matrix that is not positive definite gives NaN."""
    size = 3 * len(joints)
    for i in range(size):
        pivot = _get(joints, i, 0)
        inverse = 1 / pivot if pivot > 0 else math.nan
        joints[i // 3].rows[i % 3, 0] = inverse
        for j in range(1, min(_BAND, size - i)):
            share = -_get(joints, i, j) * inverse
            for column in range(j, _BAND + 2):
                _add(joints, i + j, column - j if column < _BAND else column, share * _get(joints, i, column))
    for i in range(size - 1, -1, -1):
        for column in range(_BAND, _BAND + 2):
            left = _get(joints, i, column)
            for j in range(1, min(_BAND, size - i)):
                left -= _get(joints, i, j) * _get(joints, i + j, column)
            joints[i // 3].rows[i % 3, column] = left * _get(joints, i, 0)


@formula
def _sway_m(joints: Joints, cap: Cap, column: int) -> float:
    """The cap's mean sway, plus its overall tilt on the arm."""
    last, total = len(joints) - 1, 0.0
    for p in range(last + 1):
        total += _get(joints, 3 * p, column)
    drop_m = _get(joints, 3 * last + 1, column) - _get(joints, 1, column)
    return total / (last + 1) + cap.arm_m * (drop_m / (last * cap.span_m) if last else _get(joints, 2, column))


@compiled
def _newton(piles: Nodes, joints: Joints, curves: Floats, cap: Cap, factor: float, sway_m: float, until: Event) -> Stop:
    stop = Stop(math.nan, math.nan, Event.FAILED)
    for iteration in range(_ITERATIONS):
        changed = iteration == 0
        for p in range(len(joints)):
            joint = joints[p]
            side = spring_side(joint.axial_kn_per_m * joint.settlement_m, -joint.pull_kn, joint.push_kn, joint.side)
            changed |= beam.linearize(piles[p], curves) | (side != joint.side)
            joint.side = side
        if not changed:
            return stop
        _assemble(piles, joints, cap)
        _solve(joints)
        all_yield, pushed, ultimate = -math.inf, math.inf, math.inf
        for p in range(len(joints)):
            rows = joints[p].rows
            tilt0, tilt1 = rows[2, _BAND], rows[2, _BAND + 1]
            u0, u1 = rows[0, _BAND] - cap.link_m * tilt0, rows[0, _BAND + 1] - cap.link_m * tilt1
            to_yield, to_ultimate = beam.recover(piles[p], curves, u0, -tilt0, u1, -tilt1)
            all_yield, ultimate = max(all_yield, to_yield), min(ultimate, to_ultimate)
            if rows[1, _BAND + 1] > 0:
                left_m = joints[p].push_kn / joints[p].axial_kn_per_m - rows[1, _BAND]
                pushed = min(pushed, left_m / rows[1, _BAND + 1])
        sway0, sway1 = _sway_m(joints, cap, _BAND), _sway_m(joints, cap, _BAND + 1)
        k, event = factor, Event.LOAD
        if sway1 > 0 and (sway_m - sway0) / sway1 < k:
            k, event = (sway_m - sway0) / sway1, Event.SWAY
        if until == Event.YIELD and min(all_yield, pushed) < k:
            k, event = min(all_yield, pushed), Event.YIELD
        if ultimate < k:
            k, event = ultimate, Event.ULTIMATE
        if not (0 < k < 1e299 and math.isfinite(sway0 + sway1)):
            break
        stop = Stop(k, sway0 + k * sway1, event)
        for p in range(len(joints)):
            rows = joints[p].rows
            joints[p].settlement_m = rows[1, _BAND] + k * rows[1, _BAND + 1]
            joints[p].tilt_rad = rows[2, _BAND] + k * rows[2, _BAND + 1]
            beam.move(piles[p], k)
    return Stop(math.nan, math.nan, Event.FAILED)


@compiled
def unload(piles: Nodes, joints: Joints) -> None:
    for p in range(len(joints)):
        for node in piles[p]:
            node.displacement_m = node.moment_knm = node.side = 0.0
        joints[p].settlement_m = joints[p].tilt_rad = joints[p].side = 0.0


@compiled
def push(piles: Nodes, joints: Joints, curves: Floats, cap: Cap, factor: float, sway_m: float, until: Event) -> Stop:
    """Go to the first of: that load factor, that sway, a section at its ultimate and, if ``until`` says so, yield.

    The frame yields when every pile has a section at yield, or one pile can be pushed down no harder. The present
    state is only the first guess. If Newton's method is lost from there, it starts again from rest in smaller steps.
    """
    stop = Stop(math.nan, math.nan, Event.FAILED)
    for steps in (1, 12, 200):
        for step in range(1, steps + 1):
            share = (step / steps) ** 2
            stop = _newton(piles, joints, curves, cap, factor, sway_m * share, until)
            if stop.event != Event.SWAY:
                break
        if stop.event != Event.FAILED:
            break
        unload(piles, joints)
    return stop


@formula
def span_forces(joints: Joints, cap: Cap, span: int) -> tuple[float, float]:
    """The sagging moment at the start of a span of the cap, and the shear, by which it grows along the span."""
    start, end, s = joints[span], joints[span + 1], cap.span_m
    chord = (end.settlement_m - start.settlement_m) / s
    moment_knm = cap.bending_knm2 / s * (4 * start.tilt_rad + 2 * end.tilt_rad - 6 * chord)
    return moment_knm, -6 * cap.bending_knm2 / (s * s) * (start.tilt_rad + end.tilt_rad - 2 * chord)
