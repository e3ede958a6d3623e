"""One beam on springs (弾性床上の梁), free at its tip, with a polyline for moment-curvature and springs that yield.

Depth runs down the beam. The displacement u is positive along the load, the slope is du/d(depth), and the moment is
positive as under a load at the head. Springs and loads act at the nodes, so the moment is straight between them and
each element's curvature is integrated exactly, however short the yielded part. There is no load history: a law is
retraced on unloading, and so any state can be solved for directly.

A step of Newton's method is `linearize`, `condense` from the tip to the head, and `recover` back down. It gives the
state as a straight line in the load factor k, on which the caller picks a point and calls `move`.
"""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

#: An array of `NODE`, from the head down.
Nodes: TypeAlias = NDArray[np.void]

_GIVEN = ("depth_m", "load_kn", "spring_kn_per_m", "yield_kn")
_STATE = ("displacement_m", "moment_knm", "side")
#: The element below the node: its flexibility as seen from its lower end, and its bend under no moment.
_ELEMENT = ("f_uu", "f_ut", "f_tt", "g_u", "g_t")
#: Shear and moment at that lower end: a stiffness, and terms that are constant (0) or go with the load factor (1).
_CONDENSED = ("k_uu", "k_ut", "k_tt", "v0", "r0", "v1", "r1")
_LINE = ("u0", "u1", "m0", "m1")
#: ``curve`` is the row of the table of curves that the element below the node follows.
NODE = np.dtype([("curve", "i8"), *((name, "f8") for name in _GIVEN + _STATE + _ELEMENT + _CONDENSED + _LINE)])

#: A curve is a row of: 1/EI; two knees, each a moment and the 1/EI that it adds; the yield and the ultimate moment.
Curve: TypeAlias = tuple[float, float, float, float, float, float, float]
CURVE_SIZE, YIELD, ULTIMATE = 7, 5, 6

#: A spring that has yielded keeps this share of its slope, so that a beam in soil that has all yielded can be solved.
RESIDUAL_SLOPE = 1e-7
#: Newton's error is of the order of the square of this change in an element's flexibility.
_SETTLED = 1e-5


@formula
def straight_curve(stiffness_knm2: float, yield_knm: float, ultimate_knm: float) -> Curve:
    return 1 / stiffness_knm2, math.inf, 0.0, math.inf, 0.0, yield_knm, ultimate_knm


@formula
def polyline_curve(
    first: tuple[float, float], second: tuple[float, float], last: tuple[float, float], yield_knm: float
) -> Curve:
    """Straight lines from the origin through points of curvature and moment. The second may repeat the first."""
    start, end = first[0] / first[1], (last[0] - second[0]) / (last[1] - second[1])
    if second[1] <= first[1]:
        return start, first[1], end - start, math.inf, 0.0, yield_knm, last[1]
    middle = (second[0] - first[0]) / (second[1] - first[1])
    return start, first[1], middle - start, second[1], end - middle, yield_knm, last[1]


@formula
def spring_side(force_kn: float, low_kn: float, high_kn: float, side: float) -> float:
    """1 or -1 if a spring that would carry this force has yielded, else 0, given its ``side`` so far.

    It passes through 0 on the way from one side to the other, which keeps Newton's method from leaping to and fro.
    """
    slack_kn = 1e-9 * (high_kn - low_kn)
    if side == 0:
        return 1.0 if force_kn > high_kn + slack_kn else -1.0 if force_kn < low_kn - slack_kn else 0.0
    return side if (force_kn > high_kn - slack_kn if side > 0 else force_kn < low_kn + slack_kn) else 0.0


@formula
def _beyond(top_knm: float, bottom_knm: float, knee_knm: float, length_m: float) -> tuple[float, float, float]:
    """The integrals of 1, y and y² over the part of an element whose moment exceeds the knee; y is from the bottom."""
    low, high = 0.0, length_m
    if bottom_knm <= knee_knm:
        low = length_m * (knee_knm - bottom_knm) / (top_knm - bottom_knm)
    elif top_knm < knee_knm:
        high = length_m * (knee_knm - bottom_knm) / (top_knm - bottom_knm)
    return high - low, (high * high - low * low) / 2, (high * high * high - low * low * low) / 3


@compiled
def linearize(nodes: Nodes, curves: Floats) -> bool:
    """Take the tangents at the present state. True if they differ from those before, so that it is no solution yet."""
    changed = False
    for i in range(len(nodes)):
        node = nodes[i]
        side = spring_side(node.spring_kn_per_m * node.displacement_m, -node.yield_kn, node.yield_kn, node.side)
        changed |= side != node.side
        node.side = side
        if i + 1 == len(nodes):
            break
        h, top, bottom = nodes[i + 1].depth_m - node.depth_m, node.moment_knm, nodes[i + 1].moment_knm
        f_tt = curves[node.curve, 0] * h
        f_ut, f_uu, g_u, g_t = f_tt * h * 0.5, f_tt * h * h * (1 / 3), 0.0, 0.0
        if max(abs(top), abs(bottom)) > curves[node.curve, 1]:
            for j in range(4):
                column, sign = 1 + 2 * (j // 2), 1.0 - 2.0 * (j % 2)
                knee, extra = curves[node.curve, column], curves[node.curve, column + 1]
                if max(sign * top, sign * bottom) > knee:
                    one, y, y2 = _beyond(sign * top, sign * bottom, knee, h)
                    f_tt, f_ut, f_uu = f_tt + extra * one, f_ut + extra * y, f_uu + extra * y2
                    g_t, g_u = g_t - sign * knee * extra * one, g_u - sign * knee * extra * y
        changed |= (abs(f_tt - node.f_tt) > _SETTLED * f_tt) | (g_t * node.g_t < 0)
        node.f_uu, node.f_ut, node.f_tt, node.g_u, node.g_t = f_uu, f_ut, f_tt, g_u, g_t
    return changed


@compiled
def condense(nodes: Nodes) -> tuple[float, float, float, float, float, float, float]:
    """What must be applied to the head to give it a displacement u and a slope t.

    The shear is k_uu u + k_ut t + v0 + k v1, and the moment, negated, k_ut u + k_tt t + r0 + k r1.
    """
    k_uu = k_ut = k_tt = v0 = r0 = v1 = r1 = 0.0
    for i in range(len(nodes) - 1, -1, -1):
        node = nodes[i]
        k_uu += node.spring_kn_per_m * (RESIDUAL_SLOPE if node.side else 1.0)
        if node.side:
            v0 += node.side * node.yield_kn * (1 - RESIDUAL_SLOPE)
        v1 -= node.load_kn
        if i == 0:
            break
        above = nodes[i - 1]
        f_uu, f_ut, f_tt, h = above.f_uu, above.f_ut, above.f_tt, node.depth_m - above.depth_m
        # The element and all that is below it are in series: multiply by the inverse of I + K F, [[a, b], [c, d]].
        a, b = 1 + k_ut * f_ut + k_tt * f_tt, -(k_uu * f_ut + k_ut * f_tt)
        c, d = -(k_ut * f_uu + k_tt * f_ut), 1 + k_uu * f_uu + k_ut * f_ut
        scale = 1 / (a * d - b * c)
        v0, r0 = v0 + k_uu * above.g_u + k_ut * above.g_t, r0 + k_ut * above.g_u + k_tt * above.g_t
        v0, r0 = (a * v0 + b * r0) * scale, (c * v0 + d * r0) * scale
        v1, r1 = (a * v1 + b * r1) * scale, (c * v1 + d * r1) * scale
        k_uu, k_ut, k_tt = (a * k_uu + b * k_ut) * scale, (a * k_ut + b * k_tt) * scale, (c * k_ut + d * k_tt) * scale
        above.k_uu, above.k_ut, above.k_tt, above.v0, above.r0, above.v1, above.r1 = k_uu, k_ut, k_tt, v0, r0, v1, r1
        k_ut, k_tt, r0, r1 = k_ut + h * k_uu, k_tt + h * (2 * k_ut + h * k_uu), r0 + h * v0, r1 + h * v1
    return k_uu, k_ut, k_tt, v0, r0, v1, r1


@formula
def _reach(m0: float, m1: float, bound_knm: float, factor: float) -> float:
    """The load factor at which a moment grows to its bound, if that is sooner than ``factor``."""
    left_knm = bound_knm - (m0 if m1 > 0 else -m0)
    return left_knm / abs(m1) if left_knm < factor * abs(m1) else factor


@compiled
def recover(nodes: Nodes, curves: Floats, u0: float, t0: float, u1: float, t1: float) -> tuple[float, float]:
    """Each node's line, from that of the head. Returns the load factors of the first yield and the first ultimate."""
    to_yield = to_ultimate = 1e300
    nodes[0].u0, nodes[0].u1 = u0, u1
    for i in range(len(nodes) - 1):
        node, below = nodes[i], nodes[i + 1]
        h = below.depth_m - node.depth_m
        u0, u1 = u0 + h * t0, u1 + h * t1
        v0, r0 = node.k_uu * u0 + node.k_ut * t0 + node.v0, node.k_ut * u0 + node.k_tt * t0 + node.r0
        v1, r1 = node.k_uu * u1 + node.k_ut * t1 + node.v1, node.k_ut * u1 + node.k_tt * t1 + node.r1
        u0, t0 = u0 + node.g_u - (node.f_uu * v0 + node.f_ut * r0), t0 + node.g_t - (node.f_ut * v0 + node.f_tt * r0)
        u1, t1 = u1 - (node.f_uu * v1 + node.f_ut * r1), t1 - (node.f_ut * v1 + node.f_tt * r1)
        below.u0, below.u1, below.m0, below.m1 = u0, u1, -r0, -r1
        yield_knm, ultimate_knm = curves[node.curve, YIELD], curves[node.curve, ULTIMATE]
        if i == 0:
            node.m0, node.m1 = -r0 - h * v0, -r1 - h * v1
            to_yield = _reach(node.m0, node.m1, yield_knm, to_yield)
            to_ultimate = _reach(node.m0, node.m1, ultimate_knm, to_ultimate)
        to_yield = _reach(-r0, -r1, min(yield_knm, curves[below.curve, YIELD]), to_yield)
        to_ultimate = _reach(-r0, -r1, min(ultimate_knm, curves[below.curve, ULTIMATE]), to_ultimate)
    return to_yield, to_ultimate


@compiled
def move(nodes: Nodes, factor: float) -> None:
    for i in range(len(nodes)):
        node = nodes[i]
        node.displacement_m, node.moment_knm = node.u0 + factor * node.u1, node.m0 + factor * node.m1


@formula
def largest_forces(nodes: Nodes, curve: int) -> tuple[float, float]:
    """The largest moment and shear in the elements that follow one curve.

    An element's shear is the mean over its length. Where the curve begins, it lies between those on either side.
    """
    moment_knm = shear_kn = before_kn = 0.0
    for i in range(len(nodes) - 1):
        node, below = nodes[i], nodes[i + 1]
        own_kn = (below.moment_knm - node.moment_knm) / (below.depth_m - node.depth_m)
        if node.curve == curve:
            moment_knm = max(moment_knm, max(abs(node.moment_knm), abs(below.moment_knm)))
            shear_kn = max(shear_kn, max(abs(own_kn), abs(own_kn + before_kn) / 2))
        before_kn = own_kn
    return moment_knm, shear_kn


@compiled
def displacement_at(nodes: Nodes, depth_m: float) -> float:
    i = 0
    while i + 2 < len(nodes) and nodes[i + 1].depth_m < depth_m:
        i += 1
    share = (depth_m - nodes[i].depth_m) / (nodes[i + 1].depth_m - nodes[i].depth_m)
    return float(nodes[i].displacement_m + share * (nodes[i + 1].displacement_m - nodes[i].displacement_m))


@compiled
def pivot_depth_m(nodes: Nodes) -> float:
    """Where the displacement first changes sign (第一不動点); the tip if it never does."""
    for i in range(len(nodes) - 1):
        above, below = nodes[i].displacement_m, nodes[i + 1].displacement_m
        if above > 0 >= below:
            return float(nodes[i].depth_m + (nodes[i + 1].depth_m - nodes[i].depth_m) * above / (above - below))
    return float(nodes[len(nodes) - 1].depth_m)
