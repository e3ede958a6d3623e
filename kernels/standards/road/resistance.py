"""What soil offers a pile, by the SSP manual (2002) II 6.2 to 6.4 and 7.5."""

import math

from pierfit.kernels.numerics.compiled import formula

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
def subgrade_per_modulus(diameter_m: float, beta_per_m: float) -> float:
    """kH over E0 under normal load, in 1/m (水平方向地盤反力係数, eq. 解6.3.1 to 3). An earthquake doubles it."""
    return math.pow(math.sqrt(diameter_m / beta_per_m) / _PLATE_M, -0.75) / _PLATE_M


def passive_coefficient(friction_deg: float) -> float:
    """K_EP (受働土圧係数) on level ground, with a wall friction of φ/6."""
    phi = math.radians(friction_deg)
    wall = math.cos(phi / 6)
    return math.cos(phi) ** 2 / (wall * (1 - math.sqrt(math.sin(phi + phi / 6) * math.sin(phi) / wall)) ** 2)


def passive_pressure_kpa(overburden_kpa: float, cohesion_kpa: float, friction_deg: float) -> float:
    """p_U (受働土圧強度), from the effective overburden."""
    coefficient = passive_coefficient(friction_deg)
    return coefficient * overburden_kpa + 2 * cohesion_kpa * math.sqrt(coefficient)


def clay_pressure_factor(n_value: float) -> float:
    """p_HU over p_U in clay."""
    return 1.0 if n_value <= SOFT_CLAY_BLOWS else 1.5


def skin_friction_kpa(installation: str, is_clay: bool, n_value: float, cohesion_kpa: float) -> float:
    """f (最大周面摩擦力度). Gravel counts as sand."""
    sand, most_sand, clay, on_cohesion, most_clay = _FRICTION[installation]
    if not is_clay:
        return min(sand * n_value, most_sand)
    return min(clay * n_value if n_value > SOFT_CLAY_BLOWS else on_cohesion * cohesion_kpa, most_clay)


def axial_spring_factor(is_steel: bool, installation: str, length_over_diameter: float) -> float:
    """a in K_V = a A E / L (軸方向バネ定数)."""
    slope, constant = _AXIAL_SPRING[is_steel, installation]
    return slope * length_over_diameter + constant


def bearing_factors(friction_deg: float) -> tuple[float, float, float]:
    """N_c, N_q and N_γ (支持力係数) in Meyerhof's closed forms."""
    phi = math.radians(friction_deg)
    n_q = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
    return (n_q - 1) / math.tan(phi) if phi > 1e-6 else 5.14, n_q, (n_q - 1) * math.tan(1.4 * phi)
