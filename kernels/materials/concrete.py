"""Properties of concrete that several methods share."""

from typing import NamedTuple

from pierfit.kernels.core.documents import OUR_STUDY, RAILWAY, ROAD
from pierfit.kernels.core.rules import ASSUMED, CONFIRMED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Array


class Parabola(NamedTuple):
    """The design law of unconfined concrete: it peaks at a share of fc, and ends at the crushing strain."""

    peak_share: float
    peak_strain: float
    crushing_strain: float


# fmt: off
_WEIGHT = ROAD.rule("concrete_weight", RECALLED, "unit weight of concrete", "コンクリートの単位重量")
_TENSION = ROAD.rule("concrete_tension", CONFIRMED, "tensile strength of concrete", "コンクリートの引張強度")
_LAW = ROAD.rule("concrete_law", RECALLED, "stress-strain law of concrete", "コンクリートの応力度－ひずみ関係")
_MODULUS = RAILWAY.rule("modulus", CONFIRMED, "modulus of concrete", "コンクリートのヤング係数", editions=(2004,))
_WEAK = OUR_STUDY.rule("weak_modulus", ASSUMED, "Ec below its table", "表の範囲未満のヤング係数")

_SQUARE_ROOT = _WEAK.constant("concrete.modulus_power_below", 0.5,
    "the power of fc by which Ec falls below its table", "表の範囲未満でヤング係数が従う指数")
UNIT_WEIGHT_KN_M3 = _WEIGHT.constant("concrete.weight_kn_m3", 24.5,
    "unit weight of reinforced concrete", "鉄筋コンクリートの単位重量")
TENSILE_FACTOR = _TENSION.constant("concrete.tensile_factor", 0.23, "ft / fc^(2/3)", "引張強度 ft と fc^(2/3) の比")
PARABOLA = _LAW.constant("concrete.parabola", Parabola(0.85, 0.002, 0.0035),
    "the design parabola: its peak over fc, and its peak and last strains", "放物線の最大応力比、頂点と終局のひずみ")
MODULUS_MPA = _MODULUS.table("concrete.modulus_mpa",
    {18: 22_000, 24: 25_000, 30: 28_000, 40: 31_000, 50: 33_000, 60: 35_000, 70: 37_000, 80: 38_000},
    "Ec by strength; the road specification's table lies on it", "強度ごとのコンクリートのヤング係数 Ec", beyond="hold",
    below=_SQUARE_ROOT)
# fmt: on


def concrete_modulus_mpa(book: RuleBook, concrete_mpa: Array) -> Array:
    return book.read(MODULUS_MPA, concrete_mpa)


def tensile_strength_mpa(book: RuleBook, concrete_mpa: Array) -> Array:
    """ft of concrete or mortar, by the road specification and the concrete standard alike."""
    return book[TENSILE_FACTOR] * concrete_mpa ** (2 / 3)
