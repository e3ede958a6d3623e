"""The plastic hinge of a concrete column from 2012, and of a jacketed one. Units: N, mm, MPa.

Equation numbers are those of the tiered-bars patent, which prints the rules of 2012. `ductility` has the hinge of 2002.
"""

import math
from typing import NamedTuple

from pierfit.kernels.core.documents import PATENT, ROAD_V
from pierfit.kernels.core.rules import CONFIRMED, RECALLED, RuleBook
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA

# fmt: off
EQUATIONS = PATENT.cite("eq. 9 to 16")
HOOP_SPAN = ROAD_V.rule("round_hoop_span", RECALLED, "d' = 0.8 d for a round section", "円形断面では d' = 0.8 d",
    editions=(2012,))
ALLOWABLE = ROAD_V.rule("limit_displacement", RECALLED, "factors on the limit displacement", "限界変位に乗じる係数",
    editions=(2012, 2017))
JACKETED = ROAD_V.worded("jacketed_hinge", RECALLED,
    "a jacketed pier: the 2002 hinge × 0.8; from 2012, type 2's μa for both",
    "巻立て後の塑性ヒンジ長は平成14年道示の 0.8 倍。平成24年道示以降は両タイプにタイプⅡの μa を適用")

COVER_SPRING = EQUATIONS.constant("cover_spring", 0.01, "βco for each mm of cover", "かぶり 1 mm あたりのばね定数 βco")
LENGTH = EQUATIONS.constant("hinge_length", {"factor": 9.5, "largest_bar_mm": 40.0, "span": 0.15},
    "Lp of 2012: its factor, the largest bar that counts, and its largest share of the span",
    "塑性ヒンジ長 Lp（平成24年道示）の係数、鉄筋径の上限、せん断スパンに対する上限")
BAR_STRAIN = EQUATIONS.constant("bar_strain", {2: 0.025, 3: 0.035},
    "the factor of the bars' limit strain, by limit state", "軸方向鉄筋の引張ひずみの限界値の係数（限界状態別）")
ROUND_SPAN_SHARE = HOOP_SPAN.constant("hinge.round_span_share", 0.8, "d' / d if round", "円形断面の有効長の比 d' / d")
ROUND_BAR_SHARE = ROAD_V.rule("round_bars", CONFIRMED, "ns of a circle", "円形断面の ns").constant(
    "hinge.round_bar_share", 0.3, "the share of a ring's bars that push on a hoop", "有効長内にある軸方向鉄筋の割合")
DETAILS = ROAD_V.rule("hoop_details", RECALLED, "range of the hinge of 2012",
    "平成24年道示の算定式の適用範囲").constant(
    "hinge.hoops", {"span_mm": 1000.0, "pitch_mm": 300.0}, "the largest span and pitch of hoops", "有効長と間隔の上限")
SAFETY_FACTOR = ALLOWABLE.constant("hinge.safety_factor", {2012: 1.2, 2017: 1 / (1.3 * 0.65)},
    "f in μa = δls / (f δy), by edition", "μa = δls / (f δy) の f（示方書別）")
JACKETED_SHARE = JACKETED.constant("hinge.jacketed_share", 0.8,
    "a jacketed pier's hinge length over that of 2002", "巻立て後の塑性ヒンジ長の補正係数")
# fmt: on


class Hinge(NamedTuple):
    hoop_spring_mpa: float
    cover_spring_mpa: float
    hinge_length_mm: float
    ls2_bar_strain: float
    ls3_bar_strain: float


def hoop_spring_mpa(hoop_mm: float, span_mm: float, pitch_mm: float, bars_on_span: int) -> float:
    """βs: the hoop as a beam with fixed ends, which those bars push on."""
    return 384 * STEEL_MODULUS_MPA * math.pi * hoop_mm**4 / 64 / (bars_on_span * span_mm**3 * pitch_mm)


def hinge_of(book: RuleBook, hoop_mpa: float, cover_mm: float, bar_mm: float, yield_mpa: float, h_mm: float) -> Hinge:
    """Lp, and the bar strains of the limit states (eq. 9 to 14)."""
    c, cover_mpa = book[LENGTH], book[COVER_SPRING] * cover_mm
    free_mm = c["factor"] * yield_mpa ** (1 / 6) * (hoop_mpa + cover_mpa) ** (-1 / 3) * min(bar_mm, c["largest_bar_mm"])
    hinge_mm = min(free_mm, c["span"] * h_mm)
    strain = (hinge_mm / bar_mm) ** 0.15 * hoop_mpa**0.2 * cover_mpa**0.22
    return Hinge(hoop_mpa, cover_mpa, hinge_mm, book[BAR_STRAIN][2] * strain, book[BAR_STRAIN][3] * strain)
