"""Torsion (ねじり) of a reinforced concrete slab, solid or hollow. Units: N, mm, MPa. Arguments broadcast."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.documents import ARCH_PAPER, ROAD_III
from pierfit.kernels.core.rules import PRINTED, RECALLED, RuleBook
from pierfit.kernels.materials.concrete import tensile_strength_mpa
from pierfit.kernels.numerics.arrays import Array

CRACKING = ARCH_PAPER.worded(
    "cracking",
    RECALLED,
    "arch paper eq. 1 to 4, with the concrete standard's Kt",
    "アーチ橋論文 式1～4, Kt はコンクリート標準示方書による",
)
YIELDING = ARCH_PAPER.worded(
    "yielding",
    RECALLED,
    "arch paper eq. 5 and 6, with the concrete standard's Kt",
    "アーチ橋論文 式5、6, Kt はコンクリート標準示方書による",
)
STIFFNESS = ARCH_PAPER.worded("stiffness", PRINTED, "arch paper eq. 7 (inverted) and 8", "アーチ橋論文 式7（逆算）、8")
ULTIMATE = ROAD_III.rule("ultimate", RECALLED, "ultimate torsion", "ねじり耐力")


class Shape(NamedTuple):
    """J, Kt, and the paper's ratio t / b of wall to side."""

    constant_mm4: Array
    modulus_mm3: Array
    wall_ratio: Array


def solid(width_mm: Array, thickness_mm: Array) -> Shape:
    p, q = np.minimum(width_mm, thickness_mm), np.maximum(width_mm, thickness_mm)
    constant_mm4 = q * p**3 * (1 / 3 - 0.21 * p / q * (1 - (p / q) ** 4 / 12))
    return Shape(constant_mm4, p**2 * q / (3.1 + 1.8 * p / q), 0.5)


def box(width_mm: Array, thickness_mm: Array, wall_mm: Array) -> Shape:
    enclosed_mm2 = (width_mm - wall_mm) * (thickness_mm - wall_mm)
    constant_mm4 = 2 * enclosed_mm2**2 * wall_mm / (width_mm + thickness_mm - 2 * wall_mm)
    return Shape(constant_mm4, 2 * enclosed_mm2 * wall_mm, wall_mm / thickness_mm)


def cracking_nmm(book: RuleBook, shape: Shape, concrete_mpa: Array, compression_mpa: Array) -> Array:
    """Mtc (ねじりひび割れ耐力)."""
    ft = tensile_strength_mpa(book, concrete_mpa)
    hollow = np.where(shape.wall_ratio <= 0.2, 2.76 * shape.wall_ratio + 0.417, 1.0)  # eq. 2, 3
    axial = np.sqrt(1 + np.clip(compression_mpa, 0, 7 * ft) / (1.5 * ft))  # eq. 4
    return hollow * axial * shape.modulus_mm3 * ft  # eq. 1


def yield_over_cracking(shape: Shape) -> Array:
    """Mty / Mtc, eq. 5 and 6."""
    return 1.35 * shape.wall_ratio + 0.81


def cracked_stiffness_ratio(hoop_pct: Array) -> Array:
    """K2 / K1. Eq. 7 is printed the other way up, which would make cracking stiffen the member."""
    return 0.0339 * hoop_pct


def ultimate_nmm(
    shape: Shape, concrete_mpa: Array, core_mm: tuple[Array, Array], hoop_n_per_mm: Array, bars_n: Array
) -> Array:
    """Mtu (ねじり終局耐力): the least of what the concrete, one hoop leg and all the bars carry round the core."""
    core_mm2 = core_mm[0] * core_mm[1]
    crushing = shape.modulus_mm3 * np.minimum(concrete_mpa / 7.5, 6.0)
    return np.minimum(crushing, core_mm2 * np.minimum(1.6 * hoop_n_per_mm, 0.8 * bars_n / (core_mm[0] + core_mm[1])))
