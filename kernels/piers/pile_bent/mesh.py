"""From a bent and a jacket to beams on springs (SSP manual II 6.3, 7.5). Units: kN, m. Depth is below design ground.

Nodes lie on a regular grid through the jacket's tip, and take no notice of the layers.
"""

import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.components.ground import springs as soil
from pierfit.kernels.components.ground.springs import CLAY, FLOW, MODULUS, SAND, SHAKEN, Case, Ground
from pierfit.kernels.components.piles.curves import CURVATURE, MOMENT, OTHER, ULTIMATE, YIELD
from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.beam import NODE, Nodes
from pierfit.kernels.mechanics.piles.frame import JOINT, Cap, Event, Joints, Stop, push
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

#: The three lengths of a pile, which are the rows of its table of curves.
STUB, JACKET, PILE = range(3)
#: A force that is never reached.
NEVER = 1e200
_NAN = np.float64(math.nan).tobytes()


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
    #: c_D times the larger level 2 coefficient.
    foundation_demand: float
    #: A push ends at this ductility, or when the sway is this share of the inertia's height.
    most_ductility: float
    most_drift: float
    flow_ductility: float
    #: The factor on the moment below a jacket, and the step of a jacket's length.
    tip_factor: float
    length_step_m: float
    #: Factors on kH at level 2, and on p_U in sand.
    long_stiffness: float
    trans_stiffness: float
    sand_factor: float
    trailing_sand_factor: float
    #: The length of an element in the ground, which divides that step. Above ground they are twice as long.
    element_m: float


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
Records: TypeAlias = NDArray[np.void]
#: One of them. Compiled code reads its fields as attributes, which NumPy's types do not allow for.
Record: TypeAlias = Any


def unsolved(dtype: np.dtype[np.void], *shape: int) -> Records:
    """Room for results, all NaN."""
    return np.ndarray(shape, dtype, bytearray(_NAN) * (math.prod(shape) * dtype.itemsize // len(_NAN)))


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
    phi, m = points[:, CURVATURE], points[:, MOMENT]
    first = second = phi[YIELD], m[YIELD]
    if 0 < phi[OTHER] < phi[YIELD] and 0 < m[OTHER] < m[YIELD]:
        first = phi[OTHER], m[OTHER]
    elif phi[YIELD] < phi[OTHER] < phi[ULTIMATE] and m[YIELD] < m[OTHER] < m[ULTIMATE]:
        second = phi[OTHER], m[OTHER]
    return beam.polyline_curve(first, second, (phi[ULTIMATE], m[ULTIMATE]), m[YIELD])


@compiled
def mesh_of(bent: Bent, ground: Ground, body: Record) -> Mesh:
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

    halves = np.zeros((len(ground.runs), 2 * (len(depths_m) - 1), soil.QUANTITIES))
    for case in range(len(ground.runs)):
        if ground.runs[case]:
            soil.integrate(ground.edges_m, ground.table[case], depths_m, halves[case])
    curves = np.zeros((3, 3, beam.CURVE_SIZE))
    for part in range(3):
        curve = _curve(body.points[part])
        elastic = beam.straight_curve(body.bending_knm2 if part == JACKET else bent.bending_knm2, math.inf, math.inf)
        for i in range(beam.CURVE_SIZE):
            curves[WHOLE, part, i], curves[ELASTIC, part, i] = curve[i], elastic[i]
            curves[FOUNDATION, part, i] = elastic[i] if part == STUB and body.length_m > 0 else curve[i]
    return Mesh(depths_m, halves, curves, in_stub)


@formula
def is_sound(bent: Bent, body: Record) -> bool:
    """Whether the jacket lies on the pile and reaches the ground, and every section has a curve. NaN is not sound."""
    total = body.coefficient + body.bending_knm2
    for part in range(3):
        total += body.points[part, YIELD, MOMENT] + body.points[part, ULTIMATE, MOMENT]
    tip_m = body.length_m - body.start_m
    fits = 0 <= body.start_m < bent.free_m and (body.length_m == 0 or 1e-3 < tip_m < bent.embedded_m - 1e-3)
    return fits and math.isfinite(total)


@formula
def characteristic(bent: Bent, ground: Ground, body: Record, tip_m: float) -> tuple[float, float]:
    """β, and kH over E0, for a jacket down to that depth."""
    return soil.characteristic(ground, bent.diameter_m, bent.bending_knm2, body.diameter_m, body.bending_knm2, tip_m)


class Frame(NamedTuple):
    piles: Nodes
    joints: Joints
    curves: Floats
    cap: Cap
    #: The sway that ends every push, and the ductility.
    most_m: float
    most_ductility: float


@compiled
def frame_of(bent: Bent, body: Record, mesh: Mesh, curves: int, count: float, deck_kn: float, arm_m: float) -> Frame:
    """A row of ``count`` piles, yet to be filled. The deck's overturning moment bears on them by their distance."""
    joints: Joints = np.zeros(int(count), JOINT)
    stretch_m = (bent.free_m - body.start_m) / bent.axial_kn + body.start_m / body.axial_kn
    for p, joint in enumerate(joints):
        joint.sway_kn, joint.push_kn, joint.pull_kn = deck_kn + bent.cap_kn, NEVER, NEVER
        joint.axial_kn_per_m = 1 / (stretch_m + 1 / bent.axial_spring_kn_per_m)
        if count > 1:
            joint.down_kn = deck_kn * arm_m * 12 * (p - (count - 1) / 2) / (bent.spacing_m * (count * count - 1))
        else:
            joint.tilt_knm = deck_kn * arm_m
    cap = Cap(bent.spacing_m, bent.cap_axial_kn, bent.cap_bending_knm2, bent.cap_height_m / 2, arm_m)
    piles, height_m = np.zeros((len(joints), len(mesh.depths_m)), NODE), bent.free_m + cap.link_m + arm_m
    return Frame(piles, joints, mesh.curves[curves], cap, bent.most_drift * height_m, bent.most_ductility)


@formula
def go(frame: Frame, factor: float, sway_m: float, until: Event) -> Stop:
    return push(frame.piles, frame.joints, frame.curves, frame.cap, factor, sway_m, until)


class Support(NamedTuple):
    """How the soil holds one pile, and how the pile is shaken."""

    #: The springs' stiffness over E0.
    per_modulus: float
    #: p_HU over p_U in sand is the lesser of ``sand_factor`` and ``spacing_m`` over the pile's diameter.
    sand_factor: float
    spacing_m: float
    #: What is added to every spring's strength: 0, or `NEVER` for linear springs.
    lift_kn: float
    #: The share of the load factor that acts on the pile's own weight, above and below the start.
    stub_inertia: float
    lower_inertia: float


@compiled
def fill(nodes: Nodes, bent: Bent, body: Record, mesh: Mesh, case: Case, tip_m: float, support: Support) -> None:
    """Give a pile its sections, springs and loads, and keep its state."""
    depths_m, halves = mesh.depths_m, mesh.halves[case.value]
    width_m = ((bent.piles - 1) * bent.spacing_m + bent.diameter_m) / bent.piles
    for i in range(len(nodes)):
        node = nodes[i]
        node.depth_m, node.curve, node.yield_kn = depths_m[i], PILE, support.lift_kn
        node.load_kn = node.spring_kn_per_m = 0.0
    for i in range(len(nodes) - 1):
        diameter_m, weight, h = bent.diameter_m, bent.weight_kn_per_m, depths_m[i + 1] - depths_m[i]
        if i < mesh.start_node:
            nodes[i].curve = STUB
        elif depths_m[i] + h / 2 < tip_m:
            nodes[i].curve, diameter_m, weight = JACKET, body.diameter_m, body.weight_kn_per_m
        weight *= support.stub_inertia if i < mesh.start_node else support.lower_inertia
        sand_factor = min(support.sand_factor, support.spacing_m / diameter_m)
        for end in range(2):
            node, half = nodes[i + end], 2 * i + end
            node.spring_kn_per_m += support.per_modulus * diameter_m * halves[half, MODULUS]
            node.yield_kn += diameter_m * (halves[half, CLAY] + sand_factor * halves[half, SAND])
            node.load_kn += weight * (h / 2 if depths_m[i] < 0 else halves[half, SHAKEN])
            node.load_kn += halves[half, FLOW] * (width_m + (diameter_m - bent.diameter_m) / bent.piles)
