"""Shear capacity of a concrete member by the railway concrete standard, as the side-member thesis prints it.

Units: N, mm, MPa.
"""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.numerics.compiled import formula


class ConcreteShear(NamedTuple):
    strength_factor: float
    most_strength_mpa: float
    most_beta_d: float
    most_beta_p: float
    gamma_c: float
    gamma_b: float


# fmt: off
SHEAR, CONCRETE_SHARE, TIE_SHARE = (THESIS.cite(at) for at in ("eq. 6.10 to 6.14", "eq. 6.11", "eq. 6.14"))
CONCRETE = CONCRETE_SHARE.constant("shear.concrete", ConcreteShear(0.2, 0.72, 1.5, 1.5, 1.3, 1.3),
    "the concrete's share of shear: its factors and caps", "コンクリートが負担するせん断耐力の係数と上限")
SHORT_SPAN = CONCRETE_SHARE.constant("shear.short_span", {"base": 0.75, "slope": 1.4},
    "gain of that share over a short span: base + slope d / a", "せん断スパン比による割増し係数")
AXIAL = SHEAR.constant("shear.axial", {"compression": 2.0, "tension": 4.0, "most": 2.0},
    "β_n: its slopes by M_0 / M_u, and its cap", "軸力による係数 βn の勾配と上限")
TIES = TIE_SHARE.constant("shear.ties", {"most_yield_mpa": 400.0, "depth_over_arm": 1.15, "gamma_b": 1.1},
    "the ties' share of shear: cap on their strength, d / z and γb", "帯鉄筋の降伏強度の上限、d / z、部材係数 γb")
# fmt: on


@formula
def concrete_shear_n(k: ConcreteShear, concrete_mpa: Array, width_mm: Array, d_mm: Array, tension_mm2: Array) -> Array:
    """The concrete's share, before the factors for a short span and for axial force (eq. 6.11, 6.12)."""
    strength_mpa = np.minimum(k.strength_factor * np.cbrt(concrete_mpa / k.gamma_c), k.most_strength_mpa)
    beta_d = np.minimum(np.sqrt(np.sqrt(1000 / d_mm)), k.most_beta_d)
    beta_p = np.minimum(np.cbrt(100 * tension_mm2 / (width_mm * d_mm)), k.most_beta_p)
    return beta_d * beta_p * strength_mpa * width_mm * d_mm / k.gamma_b


def axial_factor(book: RuleBook, axial_n: float, depth_mm: Array, ultimate_nmm: Array) -> Array:
    """β_n of a rectangle, from the moment M_0 that cancels the axial stress at one face."""
    k, ratio = book[AXIAL], axial_n * depth_mm / 6 / ultimate_nmm
    return np.minimum(np.maximum(1 + k["compression" if axial_n >= 0 else "tension"] * ratio, 0.0), k["most"])


def tie_yield_mpa(book: RuleBook, yield_mpa: Array) -> Array:
    return np.minimum(yield_mpa, book[TIES]["most_yield_mpa"])


def tie_shear_n(book: RuleBook, force_n_per_mm: Array, d_mm: Array) -> Array:
    """The share of ties, plates or sheet that hold so much force for each mm of the member's length (eq. 6.14)."""
    return force_n_per_mm * (d_mm / book[TIES]["depth_over_arm"] / book[TIES]["gamma_b"])
