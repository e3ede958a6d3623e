"""Liquefaction, flowing ground and the ground type, by the road bridge specification, part V (2002)."""

import bisect
import math
from collections.abc import Iterable, Sequence

WATER_KN_M3 = 9.8
#: Soil liquefies only down to this depth, and only if the water table is no deeper than the other.
DEEPEST_M, DEEPEST_WATER_M = 20.0, 10.0

#: k_hg0 (地盤面の設計水平震度の標準値) of each motion type, on ground of type 1, 2 and 3.
GROUND_COEFFICIENTS = {1: (0.30, 0.35, 0.40), 2: (0.80, 0.70, 0.60)}

# By F_L up to 1/3, 2/3, 1 and beyond; then to 10 m with R <= 0.3, to 10 m with R > 0.3, and deeper.
_LEVEL1 = ((1 / 6, 1 / 3, 2 / 3), (2 / 3, 1.0, 1.0), (1.0, 1.0, 1.0), (1.0, 1.0, 1.0))
_LEVEL2 = ((0.0, 1 / 6, 1 / 3), (1 / 3, 2 / 3, 2 / 3), (2 / 3, 1.0, 1.0), (1.0, 1.0, 1.0))


def is_within_reach(depth_m: float, water_table_m: float) -> bool:
    """Whether soil at that depth is saturated, and shallow enough to be checked."""
    return water_table_m < depth_m < DEEPEST_M and water_table_m <= DEEPEST_WATER_M


def can_liquefy(
    is_clay: bool, fines_pct: float, plasticity_index: float | None, d50_mm: float | None, d10_mm: float | None
) -> bool:
    """Whether a saturated soil's grains call for the check. A figure that is not known is None."""
    lean = plasticity_index is not None and plasticity_index <= 15
    return (lean or (fines_pct <= 35 and not is_clay)) and (d50_mm or 0) <= 10 and (d10_mm or 0) <= 1


def triaxial_strength_ratio(
    n_value: float, effective_kpa: float, fines_pct: float, is_gravel: bool, d50_mm: float | None
) -> float:
    """R_L (繰返し三軸強度比). Gravel of unknown size is taken at a D50 of 10 mm, the weakest that is checked."""
    n1 = 170 * n_value / (effective_kpa + 70)
    if is_gravel:
        adjusted = (1 - 0.36 * math.log10((d50_mm or 10.0) / 2)) * n1
    else:
        c1 = 1.0 if fines_pct < 10 else (fines_pct + 40) / 50 if fines_pct < 60 else fines_pct / 20 - 1
        adjusted = c1 * n1 + max(fines_pct - 10, 0) / 18
    return 0.0882 * math.sqrt(adjusted / 1.7) + 1.6e-6 * math.pow(max(adjusted - 14, 0.0), 4.5)


def strength_ratio(triaxial: float, motion_type: int) -> float:
    """R = c_w R_L (動的せん断強度比)."""
    return triaxial * (1.0 if motion_type == 1 else 2.0 if triaxial > 0.4 else max(3.3 * triaxial + 0.67, 1.0))


def stress_ratio(depth_m: float, ground_coefficient: float, total_kpa: float, effective_kpa: float) -> float:
    """L (地震時せん断応力比). The resistance is F_L = R / L."""
    return (1 - 0.015 * depth_m) * ground_coefficient * total_kpa / effective_kpa


def reductions(resistance: float, strength: float, depth_m: float) -> tuple[float, float]:
    """D_E (土質定数の低減係数) at levels 1 and 2, from F_L and R."""
    row, column = bisect.bisect_left((1 / 3, 2 / 3, 1), resistance), 2 if depth_m > 10 else int(strength > 0.3)
    return _LEVEL1[row][column], _LEVEL2[row][column]


def liquefaction_index(slices: Iterable[tuple[float, float, float]]) -> float:
    """P_L (液状化指数) of slices within 20 m, each given by its top, its bottom and its F_L."""
    return sum(max(1 - f_l, 0.0) * (10 - (top + bottom) / 4) * (bottom - top) for top, bottom, f_l in slices)


def distance_factor(distance_m: float) -> float:
    """c_s, by the distance from the waterfront."""
    return 1.0 if distance_m <= 50 else 0.5 if distance_m <= 100 else 0.0


def crust_factor(index: float) -> float:
    """c_NL, by the liquefaction index."""
    return min(max((0.2 * index - 1) / 3, 0.0), 1.0)


def ground_period_s(layers: Sequence[tuple[float, float, bool]]) -> tuple[float, bool]:
    """T_G (地盤の特性値), and whether the layers reach the seismic base. A hard layer over a soft one is no base.

    Each layer is given by its thickness, its N, and whether it is clay.
    """
    passed_s, above_base_s, is_hard = 0.0, 0.0, False
    for thickness_m, n_value, is_clay in layers:
        factor_m_s, hard_blows = (100, 25) if is_clay else (80, 50)
        passed_s += thickness_m / max(factor_m_s * math.cbrt(min(n_value, hard_blows)), 50.0)
        if not (is_hard := n_value >= hard_blows):
            above_base_s = passed_s
    return 4 * above_base_s, is_hard


def ground_type(period_s: float) -> int:
    return 1 if period_s < 0.2 else 2 if period_s < 0.6 else 3
