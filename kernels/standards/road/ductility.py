"""The ductility method (地震時保有水平耐力法) of the road bridge specification, part V, and its formulas as text."""

import numpy as np

from pierfit.kernels.core.documents import ROAD_V, ROAD_V_IN_SSP, SSP
from pierfit.kernels.core.rules import CONFIRMED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.numerics.compiled import formula

# fmt: off
STRENGTH = ROAD_V_IN_SSP.cite("eq. 7.2.1", CONFIRMED)
RESIDUAL = ROAD_V_IN_SSP.cite("eq. 7.2.6 and 7.2.7", CONFIRMED)
SAFETY = ROAD_V.rule("safety", RECALLED, "safety factors of the allowable ductility", "許容塑性率の安全係数",
    editions=(2002,))
FAILURE_MODE = ROAD_V.rule("failure_mode", RECALLED, "failure modes, with their capacity, weight and ductility",
    "破壊形態と、その耐力・等価重量・塑性率")
CUTOFF = ROAD_V.rule("cutoff", RECALLED, "whether a pier is damaged at its base or at a cut-off", "損傷断面の判定")
ECCENTRIC = ROAD_V.rule("eccentric", RECALLED, "an eccentric dead-load moment takes up bending strength",
    "死荷重による偏心モーメントを曲げ耐力から控除")

LEAST_DAMAGE_MODE = CUTOFF.constant("least_damage_mode", 1.2,
    "the damage-mode coefficient from which a road pier is damaged at its base", "基部損傷と判定する係数の下限")
SAFETY_FACTOR = SAFETY.constant("safety_factor", {2: {1: 3.0, 2: 1.5}, 3: {1: 2.4, 2: 1.2}},
    "f of the allowable ductility, by performance and motion type", "許容塑性率の安全係数 α（耐震性能・タイプ別）")
HINGE = STRENGTH.constant("hinge_length", {"span": 0.2, "depth": 0.1, "least": 0.1, "most": 0.5},
    "Lp of 2002 = span × h − depth × D, from least × D to most × D", "塑性ヒンジ長 Lp（平成14年道示）の係数と上下限")
LEAST_STRENGTH = STRENGTH.constant("least_strength", 0.4,
    "the least strength over weight, before c_z", "設計水平震度 khc の下限値（cz を乗じる前）")
SWAYING_SHARE = FAILURE_MODE.constant("swaying_share", 0.5,
    "c_P, the share of a pier's weight that sways unless it fails in shear", "等価重量算出係数 cP（せん断破壊型以外）")
RESIDUAL_SHARE = RESIDUAL.constant("residual_share", 0.6,
    "c_R, the share of a concrete pier's plastic displacement that stays", "RC橋脚の残留変位補正係数 cR")
HEIGHT_OVER_RESIDUAL = RESIDUAL.constant("height_over_residual", 100.0,
    "the height over the allowable residual displacement", "慣性力作用位置までの高さと許容残留変位の比")
PERIOD_FACTOR = SSP.cite("reference 2").constant("period_factor", 2.01,
    "T / √δ, with δ in m under the pier's own weight", "固有周期 T = 2.01√δ の係数")
# fmt: on


def hinge_length(book: RuleBook, span: Array, depth: Array) -> Array:
    """Lp (塑性ヒンジ長) of 2002, in the unit of its arguments (SSP manual 7.2.1)."""
    c = book[HINGE]
    return np.minimum(np.maximum(c["span"] * span - c["depth"] * depth, c["least"] * depth), c["most"] * depth)


def hinge_formula(book: RuleBook, span: str, depth: str) -> str:
    c = book[HINGE]
    free = f"{c['span']:g} × {span} − {c['depth']:g} × {depth}"
    return f"min(max({free}, {c['least']:g} × {depth}), {c['most']:g} × {depth})"


def allowable_ductility(ultimate: Array, at_yield: Array, factor: Array) -> Array:
    """μa (許容塑性率) from two displacements, with the hinge of 2002; at least 1 (SSP manual eq. 7.2.2)."""
    return np.maximum(1 + (ultimate - at_yield) / (factor * at_yield), 1.0)


def ductility_formula(ultimate: str, at_yield: str, factor: float) -> str:
    return f"max(1 + ({ultimate} − {at_yield}) / ({factor:g} × {at_yield}), 1)"


def equivalent_weight_kn(book: RuleBook, deck_kn: Array, pier_kn: Array, shears: Mask) -> Array:
    """W (等価重量). All of a pier that fails in shear sways."""
    return deck_kn + np.where(shears, 1.0, book[SWAYING_SHARE]) * pier_kn


def required_coefficient(book: RuleBook, coefficient: Array, ductility: Array, c_z: Array) -> Array:
    """The strength over weight that a pier needs, given how far it may yield (SSP manual eq. 7.2.1)."""
    return np.maximum(coefficient / np.sqrt(2 * ductility - 1), book[LEAST_STRENGTH] * c_z)


@formula
def response_ductility(elastic_ratio: Array) -> Array:
    """The equal-energy rule: (r² + 1) / 2 once the elastic force is r > 1 times the strength, else r (eq. 7.2.8)."""
    return elastic_ratio + np.maximum(elastic_ratio - 1, 0.0) ** 2 / 2


def response_formula(elastic_ratio: str) -> str:
    return f"({elastic_ratio} + max({elastic_ratio} − 1, 0)² / 2)"
