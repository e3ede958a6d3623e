"""What soil offers a pile, by the SSP manual (2002) II 6.2 to 6.4 and 7.5. Arguments broadcast."""

import numpy as np

from pierfit.kernels.arrays import Array
from pierfit.kernels.compiled import formula

#: E0 for each blow of the standard penetration test (table 解6.3.1).
MODULUS_PER_BLOW_KPA = 2800.0
#: Clay with no more blows than this is very soft: N says little of its strength.
SOFT_CLAY_BLOWS = 2
_PLATE_M = 0.3

# For each way of setting a pile or a jacket: sand's factor on N and its cap; clay's on N, on c, and its cap.
_FRICTION = {
    "driven": (2, 100, 10, 1.0, 150),
    "press_first": (2, 100, 10, 1.0, 150),
    "bored": (1, 50, 5, 1.0, 100),
    "jet_first": (2, 100, 8, 0.8, 100),
}
_AXIAL_SPRING = {
    (True, "driven"): (0.014, 0.72),
    (True, "bored"): (0.010, 0.36),
    (False, "driven"): (0.013, 0.61),
    (False, "bored"): (0.011, 0.36),
}


@formula
def subgrade_per_modulus(diameter_m: Array, beta_per_m: Array) -> Array:
    """kH over E0 under normal load, in 1/m (水平方向地盤反力係数, eq. 解6.3.1 to 3). An earthquake doubles it."""
    return (np.sqrt(diameter_m / beta_per_m) / _PLATE_M) ** -0.75 / _PLATE_M


def passive_coefficient(friction_deg: Array) -> Array:
    """K_EP (受働土圧係数) on level ground, with a wall friction of φ/6."""
    phi = np.radians(friction_deg)
    wall = np.cos(phi / 6)
    return np.cos(phi) ** 2 / (wall * (1 - np.sqrt(np.sin(phi + phi / 6) * np.sin(phi) / wall)) ** 2)


def passive_pressure_kpa(overburden_kpa: Array, cohesion_kpa: Array, friction_deg: Array) -> Array:
    """p_U (受働土圧強度), from the effective overburden."""
    coefficient = passive_coefficient(friction_deg)
    return coefficient * overburden_kpa + 2 * cohesion_kpa * np.sqrt(coefficient)


def clay_pressure_factor(n_value: Array) -> Array:
    """p_HU over p_U in clay."""
    return np.where(n_value <= SOFT_CLAY_BLOWS, 1.0, 1.5)


def skin_friction_kpa(installation: str, is_clay: Array, n_value: Array, cohesion_kpa: Array) -> Array:
    """f (最大周面摩擦力度). Gravel counts as sand."""
    sand, most_sand, clay, on_cohesion, most_clay = _FRICTION[installation]
    in_clay = np.where(n_value > SOFT_CLAY_BLOWS, clay * n_value, on_cohesion * cohesion_kpa)
    return np.where(is_clay, np.minimum(in_clay, most_clay), np.minimum(sand * n_value, most_sand))


def axial_spring_factor(is_steel: bool, installation: str, length_over_diameter: float) -> float:
    """a in K_V = a A E / L (軸方向バネ定数)."""
    slope, constant = _AXIAL_SPRING[is_steel, installation]
    return slope * length_over_diameter + constant


def bearing_factors(friction_deg: Array) -> tuple[Array, Array, Array]:
    """N_c, N_q and N_γ (支持力係数) in Meyerhof's closed forms."""
    phi = np.radians(friction_deg)
    n_q = np.exp(np.pi * np.tan(phi)) * np.tan(np.pi / 4 + phi / 2) ** 2
    n_c = np.where(phi > 1e-6, (n_q - 1) / np.tan(np.maximum(phi, 1e-6)), 5.14)
    return n_c, n_q, (n_q - 1) * np.tan(1.4 * phi)
