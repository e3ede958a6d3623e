"""The modified compression field theory (Vecchio and Collins, 1986): smeared bars, and cracks that turn."""

import math
from typing import NamedTuple

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.numerics.compiled import formula

#: Concrete that carries nothing keeps this share of its modulus, so that a stiffness matrix stays regular.
_LEAST_STIFFNESS = 1e-7


class Panel(NamedTuple):
    """The materials. The bars run along x and y."""

    concrete_mpa: float
    x_yield_mpa: float
    y_yield_mpa: float
    peak_strain: float
    crack_pitch_mm: float
    gravel_mm: float


@formula
def _concrete_secant(panel: Panel, strain: float, other: float, cos2: float, x_spare: float, y_spare: float) -> float:
    """The modulus in a principal direction, at an angle to x whose cosine squared is ``cos2``.

    ``other`` is the other principal strain. The spare stresses are those that the bars can still take at a crack.
    """
    fc, e0 = panel.concrete_mpa, panel.peak_strain
    modulus, root = 2 * fc / e0, math.sqrt(fc)
    if strain < 0:
        secant = fc / e0 * (2 + strain / e0) / max(1.0, 0.8 + 0.34 * other / e0)
    elif modulus * strain <= 0.33 * root:
        secant = modulus
    else:
        tangent = math.sqrt((1 - cos2) / max(cos2, 1e-30)) + 1e-15
        interlock = 0.18 * root / (0.31 + 24 * strain * panel.crack_pitch_mm / (panel.gravel_mm + 16))
        stiffening = 0.33 * root / (1 + math.sqrt(200 * strain))
        at_crack = min(x_spare * cos2 + y_spare * (1 - cos2), x_spare + interlock * tangent)
        secant = min(stiffening, at_crack, y_spare + interlock / tangent) / strain
    return max(secant, _LEAST_STIFFNESS * modulus)


@formula
def secant_stiffness(
    panel: Panel, x_steel: float, y_steel: float, x_strain: float, y_strain: float, shear_strain: float
) -> tuple[float, float, float, float, float, float]:
    """The matrix that turns these strains into stresses: xx, xy, xs, yy, ys, ss. The steel is a share of the area."""
    x_secant = min(STEEL_MODULUS_MPA, panel.x_yield_mpa / max(abs(x_strain), 1e-30))
    y_secant = min(STEEL_MODULUS_MPA, panel.y_yield_mpa / max(abs(y_strain), 1e-30))
    x_spare = max(x_steel * (panel.x_yield_mpa - x_secant * x_strain), 0.0)
    y_spare = max(y_steel * (panel.y_yield_mpa - y_secant * y_strain), 0.0)

    mean, half = (x_strain + y_strain) / 2, (x_strain - y_strain) / 2 + 1e-30  # equal strains turn no axes
    radius = math.sqrt(half * half + shear_strain * shear_strain / 4)
    cc, cs = min(max((1 + half / radius) / 2, 0.0), 1.0), shear_strain / (4 * radius)
    ss = 1 - cc
    e1 = _concrete_secant(panel, mean + radius, mean - radius, cc, x_spare, y_spare)
    e2 = _concrete_secant(panel, mean - radius, mean + radius, ss, x_spare, y_spare)
    g, turn = e1 * e2 / (e1 + e2), cc - ss
    return (
        e1 * cc * cc + e2 * ss * ss + 4 * g * cs * cs + x_steel * x_secant,
        (e1 + e2) * cc * ss - 4 * g * cs * cs,
        (e1 * cc - e2 * ss - 2 * g * turn) * cs,
        e1 * ss * ss + e2 * cc * cc + 4 * g * cs * cs + y_steel * y_secant,
        (e1 * ss - e2 * cc + 2 * g * turn) * cs,
        (e1 + e2) * cs * cs + g * turn * turn,
    )
