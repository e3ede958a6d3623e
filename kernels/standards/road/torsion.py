"""Torsion (ねじり) of a reinforced concrete slab, solid or hollow. Units: N, mm, MPa. Arguments broadcast."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.documents import ARCH_PAPER, ROAD_III
from pierfit.kernels.core.rules import PRINTED, RECALLED, RuleBook
from pierfit.kernels.materials.concrete import tensile_strength_mpa
from pierfit.kernels.numerics.arrays import Array

# fmt: off
CRACKING = ARCH_PAPER.worded("torsion_cracking", RECALLED, "arch paper eq. 1 to 4, with the concrete standard's Kt",
    "アーチ橋論文 式1～4, Kt はコンクリート標準示方書による")
YIELDING = ARCH_PAPER.worded("torsion_yield", RECALLED, "arch paper eq. 5 and 6, with the concrete standard's Kt",
    "アーチ橋論文 式5、6, Kt はコンクリート標準示方書による")
STIFFNESS = ARCH_PAPER.worded("torsion_stiffness", PRINTED, "arch paper eq. 7 (inverted) and 8",
    "アーチ橋論文 式7（逆算）、8")
ULTIMATE = ROAD_III.rule("ultimate_torsion", RECALLED, "ultimate torsion", "ねじり耐力")

SOLID_MODULUS = CRACKING.constant("torsion.solid_modulus", {"base": 3.1, "slope": 1.8},
    "Kt = p² q / (base + slope p / q), of a rectangle with the short side p", "長方形断面のねじり係数 Kt の定数")
HOLLOW = ARCH_PAPER.cite("eq. 2 and 3").constant("torsion.hollow", {"slope": 2.76, "base": 0.417, "thin": 0.2},
    "β = slope t / b + base, where t / b is at most thin", "中空断面のねじりひび割れ耐力の低減係数")
AXIAL = CRACKING.constant("torsion.axial", {"scale": 1.5, "most": 7.0},
    "the gain √(1 + σn / (scale ft)), with σn up to most × ft", "軸圧縮応力度による割増しの係数と上限")
YIELD = ARCH_PAPER.cite("eq. 6").constant("torsion.yield", {"slope": 1.35, "base": 0.81},
    "Mty / Mtc = slope t / b + base", "ねじり降伏耐力とひび割れ耐力の比")
#: Equation 7 is printed the other way up, which would make cracking stiffen the member.
CRACKED_STIFFNESS = STIFFNESS.constant("torsion.cracked_stiffness", 0.0339,
    "K2 / K1 for each per cent of hoops", "帯鉄筋の体積比 1 % あたりのねじりの2次剛性比")
STRENGTH = ULTIMATE.constant("torsion.strength", {"fc_over_stress": 7.5, "most_mpa": 6.0, "hoops": 1.6, "bars": 0.8},
    "the stress that crushes the concrete, and the factors on hoops and bars", "ねじり耐力の圧壊応力度と鉄筋の係数")
# fmt: on


class Shape(NamedTuple):
    """J, Kt, and the paper's ratio t / b of wall to side."""

    constant_mm4: Array
    modulus_mm3: Array
    wall_ratio: Array


def solid(book: RuleBook, width_mm: Array, thickness_mm: Array) -> Shape:
    p, q = np.minimum(width_mm, thickness_mm), np.maximum(width_mm, thickness_mm)
    constant_mm4 = q * p**3 * (1 / 3 - 0.21 * p / q * (1 - (p / q) ** 4 / 12))
    return Shape(constant_mm4, p**2 * q / (book[SOLID_MODULUS]["base"] + book[SOLID_MODULUS]["slope"] * p / q), 0.5)


def box(width_mm: Array, thickness_mm: Array, wall_mm: Array) -> Shape:
    enclosed_mm2 = (width_mm - wall_mm) * (thickness_mm - wall_mm)
    constant_mm4 = 2 * enclosed_mm2**2 * wall_mm / (width_mm + thickness_mm - 2 * wall_mm)
    return Shape(constant_mm4, 2 * enclosed_mm2 * wall_mm, wall_mm / thickness_mm)


def _hollow_factor(book: RuleBook, shape: Shape) -> Array:
    c = book[HOLLOW]
    return np.where(shape.wall_ratio <= c["thin"], c["slope"] * shape.wall_ratio + c["base"], 1.0)


def cracking_nmm(book: RuleBook, shape: Shape, concrete_mpa: Array, compression_mpa: Array) -> Array:
    """Mtc (ねじりひび割れ耐力)."""
    ft, c = tensile_strength_mpa(book, concrete_mpa), book[AXIAL]
    axial: Array = np.sqrt(1 + np.clip(compression_mpa, 0, c["most"] * ft) / (c["scale"] * ft))  # eq. 4
    return _hollow_factor(book, shape) * axial * shape.modulus_mm3 * ft  # eq. 1


def yield_over_cracking(book: RuleBook, shape: Shape) -> Array:
    """Mty / Mtc, eq. 5 and 6."""
    return book[YIELD]["slope"] * shape.wall_ratio + book[YIELD]["base"]


def ultimate_nmm(
    book: RuleBook, shape: Shape, fc: Array, core_mm: tuple[Array, Array], hoop_n_per_mm: Array, bars_n: Array
) -> Array:
    """Mtu (ねじり終局耐力): the least of what the concrete, one hoop leg and all the bars carry round the core."""
    c, (bt, ht) = book[STRENGTH], core_mm
    crushing = shape.modulus_mm3 * np.minimum(fc / c["fc_over_stress"], c["most_mpa"])
    return np.minimum(crushing, bt * ht * np.minimum(c["hoops"] * hoop_n_per_mm, c["bars"] * bars_n / (bt + ht)))
