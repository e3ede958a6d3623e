"""From a bent and a jacket to beams on springs (SSP manual II 6.3, 7.5). Units: kN, m. Depth is below design ground.

Nodes lie on a regular grid through the jacket's tip and take no notice of the layers: each spring is the exact integral
over its node's share of the pile. So a thin layer counts, and results move smoothly with a layer's boundary.
"""

import enum
import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.beam import Nodes
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula
from pierfit.kernels.standards.road.resistance import subgrade_per_modulus


class Case(enum.IntEnum):
    """The soil as it is, reduced by the D_E of either level, or flowing."""

    PLAIN = 0
    LEVEL1 = 1
    LEVEL2 = 2
    FLOW = 3


#: A slice's quantities: E0; p_HU in clay; p_U in sand; 1 where the pile's inertia acts; the flow's pressure.
MODULUS, CLAY, SAND, SHAKEN, FLOW = range(5)
#: The three lengths of a pile, which are the rows of its table of curves.
STUB, JACKET, PILE = range(3)
#: A limit that is never reached.
NEVER = 1e200


class Bent(NamedTuple):
    """What the compiled analyses need of a bent. Loads and weights are for one pile."""

    piles: float
    spacing_m: float
    diameter_m: float
    free_m: float
    embedded_m: float
    weight_kn_per_m: float
    axial_kn: float
    bending_knm2: float
    axial_spring_kn_per_m: float
    shear_capacity_kn: float
    cap_height_m: float
    cap_axial_kn: float
    cap_bending_knm2: float
    cap_kn: float
    long_deck_kn: float
    trans_deck_kn: float
    #: From the middle of the cap up to the deck's inertia.
    long_arm_m: float
    trans_arm_m: float
    level1_coefficient: float
    ground_coefficient: float
    #: 2/3 of the larger level 2 coefficient.
    foundation_demand: float
    #: The length of an element in the ground, which must divide 0.5 m. Above ground they are twice as long.
    element_m: float


class Ground(NamedTuple):
    """`soil.Soil` for compiled code. ``table`` is by soil case, slice, quantity, and the slice's top and bottom."""

    edges_m: Floats
    table: Floats
    surface_m: Floats
    runs: Any


#: One jacket, or none, which has a start and a length of 0. ``points`` are curvature and moment by length of the pile,
#: at yield, at a further knee (NaN if there is none), and at the ultimate. ``coefficient`` is k_hp.
BODY = np.dtype(
    [
        *((name, "f8") for name in ("start_m", "length_m", "longest_m", "diameter_m", "weight_kn_per_m")),
        *((name, "f8") for name in ("axial_kn", "bending_knm2", "coefficient")),
        ("points", "f8", (3, 3, 2)),
        # By soil case, how much more a pile can be pushed or pulled than by the dead load.
        ("push_kn", "f8", (len(Case),)),
        ("pull_kn", "f8", (len(Case),)),
    ]
)
Body: TypeAlias = Any
Bodies: TypeAlias = Any


class Mesh(NamedTuple):
    depths_m: Floats
    #: The soil's quantities, integrated by soil case and over each half of each element.
    halves: Floats
    #: The curves of the three lengths: as they are, with the stub kept elastic, and all elastic.
    curves: Floats
    start_node: int


WHOLE, FOUNDATION, ELASTIC = range(3)


@formula
def _curve(points: Floats) -> beam.Curve:
    at_yield, knee, last = (points[0, 0], points[0, 1]), (points[1, 0], points[1, 1]), (points[2, 0], points[2, 1])
    first, second = at_yield, at_yield
    if 0 < knee[0] < at_yield[0] and 0 < knee[1] < at_yield[1]:
        first = knee
    elif at_yield[0] < knee[0] < last[0] and at_yield[1] < knee[1] < last[1]:
        second = knee
    return beam.polyline_curve(first, second, last, at_yield[1])


@formula
def _integrate(edges_m: Floats, table: Floats, depths_m: Floats, halves: Floats) -> None:
    j = 0
    for half in range(len(halves)):
        h = (depths_m[half // 2 + 1] - depths_m[half // 2]) / 2
        top_m = depths_m[half // 2] + half % 2 * h
        while top_m > -1e-12:
            low_m, high_m = max(top_m, edges_m[j]), min(top_m + h, edges_m[j + 1])
            share = ((low_m + high_m) / 2 - edges_m[j]) / (edges_m[j + 1] - edges_m[j])
            for q in range(5):
                halves[half, q] += (high_m - low_m) * (table[j, q, 0] + share * (table[j, q, 1] - table[j, q, 0]))
            if edges_m[j + 1] >= top_m + h or j + 2 == len(edges_m):
                break
            j += 1


@compiled
def mesh_of(bent: Bent, ground: Ground, body: Body) -> Mesh:
    """It serves every length of the jacket that differs from the body's by whole elements."""
    step_m, start_m = bent.element_m, body.start_m
    in_stub, in_air = math.ceil((bent.free_m - start_m) / (2 * step_m)), math.ceil(start_m / (2 * step_m) - 1e-9)
    first_m = (body.length_m - start_m - 1e-6) % step_m + 1e-6
    in_soil = math.ceil((bent.embedded_m - first_m - 1e-6) / step_m)
    depths_m = np.zeros(in_stub + in_air + in_soil + 2)
    for i in range(in_stub):
        depths_m[i] = (bent.free_m - start_m) * i / in_stub - bent.free_m
    for i in range(in_air):
        depths_m[in_stub + i] = start_m * i / in_air - start_m
    for i in range(in_soil):
        depths_m[in_stub + in_air + 1 + i] = first_m + step_m * i
    depths_m[-1] = bent.embedded_m

    halves = np.zeros((len(ground.runs), 2 * (len(depths_m) - 1), 5))
    for case in range(len(ground.runs)):
        if ground.runs[case]:
            _integrate(ground.edges_m, ground.table[case], depths_m, halves[case])
    curves = np.zeros((3, 3, beam.CURVE_SIZE))
    for part in range(3):
        curve = _curve(body.points[part])
        elastic = beam.straight_curve(body.bending_knm2 if part == JACKET else bent.bending_knm2, math.inf, math.inf)
        for i in range(beam.CURVE_SIZE):
            curves[WHOLE, part, i], curves[ELASTIC, part, i] = curve[i], elastic[i]
            curves[FOUNDATION, part, i] = elastic[i] if part == STUB and body.length_m > 0 else curve[i]
    return Mesh(depths_m, halves, curves, in_stub)


@formula
def is_sound(bent: Bent, body: Body) -> bool:
    """Whether the jacket lies on the pile and reaches the ground, and every section has a curve. NaN is not sound."""
    total = body.coefficient + body.bending_knm2
    for part in range(3):
        total += body.points[part, 0, 1] + body.points[part, 2, 1]
    tip_m = body.length_m - body.start_m
    fits = 0 <= body.start_m < bent.free_m and (body.length_m == 0 or 1e-3 < tip_m < bent.embedded_m - 1e-3)
    return fits and math.isfinite(total)


@compiled
def characteristic(bent: Bent, ground: Ground, body: Body, tip_m: float) -> tuple[float, float]:
    """β (杭の特性値), and the seismic kH over E0 that goes with it, for a jacket down to that depth.

    β comes from the means of E0, diameter and EI down to 1/β. That fixed point is found by Newton's method on log(1/β).
    """
    edges_m, low, high, log_depth = ground.edges_m, -3.0, 6.0, 1.0
    for _ in range(60):
        depth_m, j, summed = math.exp(log_depth), 0, 0.0
        while j + 2 < len(edges_m) and edges_m[j + 1] < depth_m:
            summed += ground.table[0, j, MODULUS, 0] * (edges_m[j + 1] - edges_m[j])
            j += 1
        local_kpa = ground.table[0, j, MODULUS, 0]
        modulus_kpa, share = (summed + local_kpa * (depth_m - edges_m[j])) / depth_m, min(tip_m / depth_m, 1.0)
        diameter_m = bent.diameter_m + share * (body.diameter_m - bent.diameter_m)
        bending_knm2 = bent.bending_knm2 + share * (body.bending_knm2 - bent.bending_knm2)
        per_modulus = subgrade_per_modulus(diameter_m, 1 / depth_m)
        excess = math.log(modulus_kpa * per_modulus * diameter_m * depth_m**4 / (4 * bending_knm2))
        if abs(excess) < 1e-11:
            return 1 / depth_m, 2 * per_modulus
        low, high = (log_depth, high) if excess < 0 else (low, log_depth)
        slope = 21 / 8 + local_kpa / modulus_kpa
        if share < 1:
            slope += 5 / 8 * (bent.diameter_m / diameter_m - 1) - (bent.bending_knm2 / bending_knm2 - 1)
        log_depth -= excess / slope
        if not low < log_depth < high:
            log_depth = (low + high) / 2
    return math.nan, math.nan


class Springs(NamedTuple):
    #: kH over E0.
    per_modulus: float
    #: p_HU over p_U in sand is the lesser of ``sand_factor`` and ``spacing_m`` over the pile's diameter.
    sand_factor: float
    spacing_m: float
    #: What is added to every limit: 0, or `NEVER` for linear springs.
    lift_kn: float


@compiled
def fill(
    nodes: Nodes,
    bent: Bent,
    body: Body,
    mesh: Mesh,
    case: Case,
    tip_m: float,
    springs: Springs,
    inertia: tuple[float, float],
) -> None:
    """Give a pile its sections, springs and loads, and keep its state.

    ``inertia`` is the share of the load factor that acts on the pile's own weight, above and below the start.
    """
    depths_m, halves = mesh.depths_m, mesh.halves[case.value]
    width_m = ((bent.piles - 1) * bent.spacing_m + bent.diameter_m) / bent.piles
    for i in range(len(nodes)):
        node = nodes[i]
        node.depth_m, node.curve, node.limit_kn = depths_m[i], PILE, springs.lift_kn
        node.load_kn = node.spring_kn_per_m = 0.0
    for i in range(len(nodes) - 1):
        diameter_m, weight, h = bent.diameter_m, bent.weight_kn_per_m, depths_m[i + 1] - depths_m[i]
        if i < mesh.start_node:
            nodes[i].curve = STUB
        elif depths_m[i] + h / 2 < tip_m:
            nodes[i].curve, diameter_m, weight = JACKET, body.diameter_m, body.weight_kn_per_m
        weight *= inertia[0] if i < mesh.start_node else inertia[1]
        sand_factor = min(springs.sand_factor, springs.spacing_m / diameter_m)
        for end in range(2):
            node, half = nodes[i + end], 2 * i + end
            node.spring_kn_per_m += springs.per_modulus * diameter_m * halves[half, MODULUS]
            node.limit_kn += diameter_m * (halves[half, CLAY] + sand_factor * halves[half, SAND])
            node.load_kn += weight * (h / 2 if depths_m[i] < 0 else halves[half, SHAKEN])
            node.load_kn += halves[half, FLOW] * (width_m + (diameter_m - bent.diameter_m) / bent.piles)
