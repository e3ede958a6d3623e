"""The soil as springs on a pile, for compiled code (SSP manual II 6.3, 7.5). Units: kN, m.

Each spring is the exact integral over its node's share of the pile. So a thin layer counts, and results move smoothly
with a layer's boundary.
"""

import enum
import math
from typing import NamedTuple

from pierfit.kernels.numerics.arrays import Bools, Floats
from pierfit.kernels.numerics.compiled import compiled, formula


class Case(enum.IntEnum):
    """The soil as it is, reduced by the D_E of either level, or flowing."""

    PLAIN = 0
    LEVEL1 = 1
    LEVEL2 = 2
    FLOW = 3


CASES = len(Case)
#: A slice's quantities: E0; p_HU in clay; p_U in sand; 1 where the pile's inertia acts; the flow's pressure.
MODULUS, CLAY, SAND, SHAKEN, FLOW = range(QUANTITIES := 5)
TOP, BOTTOM = range(2)


class Ground(NamedTuple):
    edges_m: Floats
    #: By soil case, slice, quantity, and the slice's top and bottom.
    table: Floats
    #: By soil case: the depth of the ground that holds the piles, below the top slices whose D_E is 0.
    surface_m: Floats
    #: Whether each soil case is run.
    runs: Bools
    #: `resistance.REACTION`.
    plate_m: float
    seismic_factor: float


@formula
def integrate(edges_m: Floats, table: Floats, depths_m: Floats, halves: Floats) -> None:
    """Add one soil case's quantities over each half of each element between nodes at those depths."""
    j = 0
    for half in range(len(halves)):
        h = (depths_m[half // 2 + 1] - depths_m[half // 2]) / 2
        top_m = depths_m[half // 2] + half % 2 * h
        while top_m > -1e-12:
            low_m, high_m = max(top_m, edges_m[j]), min(top_m + h, edges_m[j + 1])
            share = ((low_m + high_m) / 2 - edges_m[j]) / (edges_m[j + 1] - edges_m[j])
            for q in range(QUANTITIES):
                at_top, at_bottom = table[j, q, TOP], table[j, q, BOTTOM]
                halves[half, q] += (high_m - low_m) * (at_top + share * (at_bottom - at_top))
            if edges_m[j + 1] >= top_m + h or j + 2 == len(edges_m):
                break
            j += 1


@compiled
def characteristic(
    ground: Ground, pile_m: float, pile_knm2: float, upper_m: float, upper_knm2: float, change_m: float
) -> tuple[float, float]:
    """β (杭の特性値), and the seismic kH over E0 (水平方向地盤反力係数, eq. 解6.3.1 to 3) that goes with it.

    The pile has the ``upper`` diameter and EI down to the depth ``change_m``. β comes from the means of E0, diameter
    and EI down to 1/β. That fixed point is found by Newton's method on log(1/β).
    """
    edges_m, low, high, log_depth = ground.edges_m, -3.0, 6.0, 1.0
    for _ in range(60):
        depth_m, j, summed = math.exp(log_depth), 0, 0.0
        while j + 2 < len(edges_m) and edges_m[j + 1] < depth_m:
            summed += ground.table[Case.PLAIN.value, j, MODULUS, TOP] * (edges_m[j + 1] - edges_m[j])
            j += 1
        local_kpa = ground.table[Case.PLAIN.value, j, MODULUS, TOP]
        modulus_kpa, share = (summed + local_kpa * (depth_m - edges_m[j])) / depth_m, min(change_m / depth_m, 1.0)
        diameter_m, bending_knm2 = pile_m + share * (upper_m - pile_m), pile_knm2 + share * (upper_knm2 - pile_knm2)
        per_modulus = math.pow(math.sqrt(diameter_m * depth_m) / ground.plate_m, -0.75) / ground.plate_m
        excess = math.log(modulus_kpa * per_modulus * diameter_m * depth_m**4 / (4 * bending_knm2))
        if abs(excess) < 1e-11:
            return 1 / depth_m, ground.seismic_factor * per_modulus
        low, high = (log_depth, high) if excess < 0 else (low, log_depth)
        slope = 21 / 8 + local_kpa / modulus_kpa
        if share < 1:
            slope += 5 / 8 * (pile_m / diameter_m - 1) - (pile_knm2 / bending_knm2 - 1)
        log_depth -= excess / slope
        if not low < log_depth < high:
            log_depth = (low + high) / 2
    return math.nan, math.nan
