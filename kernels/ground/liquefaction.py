"""Liquefaction, flowing ground and the ground type, by the road bridge specification, part V (2002)."""

import numpy as np

from pierfit.kernels.arrays import Array, Bools, Floats

WATER_KN_M3 = 9.8
#: Soil liquefies only down to this depth, and only if the water table is no deeper than the other.
DEEPEST_M, DEEPEST_WATER_M = 20.0, 10.0

#: k_hg0 (地盤面の設計水平震度の標準値) of each motion type, on ground of type 1, 2 and 3.
GROUND_COEFFICIENTS = {1: (0.30, 0.35, 0.40), 2: (0.80, 0.70, 0.60)}

# By level; by F_L up to 1/3, 2/3, 1 and beyond; to 10 m with R <= 0.3, to 10 m with R > 0.3, and deeper.
_REDUCTION = {
    1: np.array([[1 / 6, 1 / 3, 2 / 3], [2 / 3, 1, 1], [1, 1, 1], [1, 1, 1]]),
    2: np.array([[0, 1 / 6, 1 / 3], [1 / 3, 2 / 3, 2 / 3], [2 / 3, 1, 1], [1, 1, 1]]),
}


def can_liquefy(fines_pct: Array, plasticity_index: Array, d50_mm: Array, d10_mm: Array) -> Array:
    """Whether a saturated soil's grains call for the check. A figure that is not known is NaN."""
    return ((fines_pct <= 35) | (plasticity_index <= 15)) & ~(d50_mm > 10) & ~(d10_mm > 1)


def triaxial_strength_ratio(
    n_value: Array, effective_kpa: Array, fines_pct: Array, is_gravel: Array, d50_mm: Array
) -> Array:
    """R_L (繰返し三軸強度比). Gravel of unknown size is taken at a D50 of 10 mm, the weakest that is checked."""
    n1 = 170 * n_value / (effective_kpa + 70)
    c1 = np.where(fines_pct < 10, 1.0, np.where(fines_pct < 60, (fines_pct + 40) / 50, fines_pct / 20 - 1))
    in_gravel = (1 - 0.36 * np.log10(np.where(np.isnan(d50_mm), 10.0, d50_mm) / 2)) * n1
    adjusted = np.maximum(np.where(is_gravel, in_gravel, c1 * n1 + np.maximum(fines_pct - 10, 0) / 18), 0.0)
    return 0.0882 * np.sqrt(adjusted / 1.7) + 1.6e-6 * np.maximum(adjusted - 14, 0.0) ** 4.5


def strength_ratio(triaxial: Array, motion_type: int) -> Array:
    """R = c_w R_L (動的せん断強度比)."""
    return triaxial * (1.0 if motion_type == 1 else np.where(triaxial > 0.4, 2.0, np.maximum(3.3 * triaxial + 0.67, 1)))


def stress_ratio(depth_m: Array, ground_coefficient: float, total_kpa: Array, effective_kpa: Array) -> Array:
    """L (地震時せん断応力比). The resistance is F_L = R / L."""
    return (1 - 0.015 * depth_m) * ground_coefficient * total_kpa / effective_kpa


def reduction(level: int, resistance: Array, strength: Array, depth_m: Array) -> Array:
    """D_E (土質定数の低減係数) from F_L and R."""
    column = np.where(depth_m > 10, 2, np.where(strength > 0.3, 1, 0))
    return _REDUCTION[level][np.searchsorted([1 / 3, 2 / 3, 1], resistance), column]


def liquefaction_index(top_m: Floats, bottom_m: Floats, resistance: Floats) -> float:
    """P_L (液状化指数) of slices within 20 m."""
    weights = np.maximum(10 - 0.25 * (top_m + bottom_m), 0.0) * (bottom_m - top_m)
    return float(np.sum(np.maximum(1 - resistance, 0.0) * weights))


def distance_factor(distance_m: float) -> float:
    """c_s, by the distance from the waterfront."""
    return 1.0 if distance_m <= 50 else 0.5 if distance_m <= 100 else 0.0


def crust_factor(index: float) -> float:
    """c_NL, by the liquefaction index."""
    return min(max((0.2 * index - 1) / 3, 0.0), 1.0)


def ground_period_s(thickness_m: Floats, n_value: Floats, is_clay: Bools) -> tuple[float, bool]:
    """T_G (地盤の特性値), and whether the layers reach the seismic base. A hard layer over a soft one is no base."""
    above_base = np.flatnonzero(n_value < np.where(is_clay, 25, 50))
    count = above_base[-1] + 1 if len(above_base) else 0
    blows = np.minimum(n_value, np.where(is_clay, 25, 50))
    speed_m_s = np.maximum(np.where(is_clay, 100, 80) * np.cbrt(blows), 50.0)
    return 4 * float(np.sum(thickness_m[:count] / speed_m_s[:count])), bool(count < len(n_value))


def ground_type(period_s: float) -> int:
    return 1 if period_s < 0.2 else 2 if period_s < 0.6 else 3
