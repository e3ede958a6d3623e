"""Shear capacity of a concrete member by the road bridge specification, part V. Units: N, mm, MPa."""

import numpy as np

from pierfit.kernels.core.documents import OUR_STUDY, ROAD_V
from pierfit.kernels.core.rules import ASSUMED, CONFIRMED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Array

# fmt: off
SHEAR = ROAD_V.rule("shear", CONFIRMED, "shear capacity Ps", "せん断耐力 Ps")
CYCLIC = ROAD_V.rule("shear_reversal", RECALLED, "factors c_c for load reversal", "正負交番作用の補正係数 c_c")
RANGE = ROAD_V.rule("shear_range", RECALLED, "τc above 30 MPa, and ties counted over the span at most",
    "30 N/mm² 超の τc。帯鉄筋はせん断スパンの範囲までを考慮")
CRUSHING = ROAD_V.rule("web_crushing", CONFIRMED, "the cap on mean shear stress, against crushing of the web",
    "斜め圧縮破壊に対する平均せん断応力度の上限")
BELOW_TABLES = OUR_STUDY.rule("shear_below_tables", ASSUMED, "the tables of shear, continued below their ends",
    "せん断の各表の、範囲未満への延長")

_CUBE_ROOT = BELOW_TABLES.constant("shear.power_below", 1 / 3,
    "the power by which τ_c and c_pt fall below their tables, which follow it", "表の範囲未満で τc と cpt が従う指数")
_IN_PROPORTION = BELOW_TABLES.constant("shear.crushing_power_below", 1.0,
    "the same for the cap on mean shear stress", "表の範囲未満で平均せん断応力度の上限が従う指数")
CYCLIC_FACTOR = CYCLIC.constant("shear.cyclic_factor", {1: 0.6, 2: 0.8},
    "c_c, the loss of shear strength under reversals, by motion type", "正負交番作用に関する補正係数 cc（タイプ別）")
MEAN_STRESS_MPA = SHEAR.table("shear.mean_stress_mpa", {21: 0.33, 24: 0.35, 27: 0.36, 30: 0.37, 40: 0.41},
    "τ_c, the mean shear stress that concrete carries, by its strength", "コンクリートが負担できる平均せん断応力度 τc",
    beyond="hold", below=_CUBE_ROOT)
CRUSHING_MPA = CRUSHING.table("shear.crushing_mpa", {21: 2.8, 24: 3.2, 27: 3.6, 30: 4.0, 40: 5.3},
    "τ_max, the mean shear stress that crushes the web, by strength", "平均せん断応力度の最大値 τmax",
    beyond="hold", below=_IN_PROPORTION)
DEPTH_FACTOR = SHEAR.table("shear.depth_factor", {1000: 1.0, 3000: 0.7, 5000: 0.6, 10_000: 0.5},
    "c_e, the loss of shear strength with effective depth in mm", "有効高に関する補正係数 ce", beyond="hold")
STEEL_FACTOR = SHEAR.table("shear.steel_factor", {0.1: 0.7, 0.2: 0.9, 0.3: 1.0, 0.5: 1.2, 1.0: 1.5},
    "c_pt, the gain of shear strength with tension steel in %", "軸方向引張鉄筋比に関する補正係数 cpt", beyond="hold",
    below=_CUBE_ROOT)
DEPTH_OVER_ARM = SHEAR.constant("shear.depth_over_arm", 1.15,
    "effective depth over the lever arm of the ties' truss", "有効高と応力中心間距離の比")
# fmt: on


def concrete_shear_n(
    book: RuleBook, concrete_mpa: Array, width_mm: Array, d_mm: Array, tension_steel_mm2: Array
) -> Array:
    """The concrete's share under static load."""
    factors = book.read(DEPTH_FACTOR, d_mm) * book.read(STEEL_FACTOR, 100 * tension_steel_mm2 / (width_mm * d_mm))
    return factors * book.read(MEAN_STRESS_MPA, concrete_mpa) * width_mm * d_mm


def tie_shear_n(book: RuleBook, force_n_per_mm: Array, d_mm: Array, span_mm: Array = np.inf) -> Array:
    """The share of ties, plates or sheet that hold so much force for each mm of the member's length."""
    return force_n_per_mm * np.minimum(d_mm / book[DEPTH_OVER_ARM], span_mm)


def crushing_n(book: RuleBook, concrete_mpa: Array, width_mm: Array, d_mm: Array) -> Array:
    """The most shear that a web can carry, however many ties it has."""
    return book.read(CRUSHING_MPA, concrete_mpa) * width_mm * d_mm
