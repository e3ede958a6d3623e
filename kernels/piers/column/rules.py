"""Where each rule for a column comes from, and what its results warn of. See docs/methods/column-pier.md."""

import dataclasses
import functools

from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.documents import OUR_COLUMN, OUR_JACKET, ROAD_V, ROAD_V_IN_SSP
from pierfit.kernels.core.rules import ASSUMED, CONFIRMED, RECALLED, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

LAYOUT = OUR_COLUMN.rule(
    "layout",
    ASSUMED,
    "the bars' positions, the hoop's span d and a uniform section",
    "鉄筋位置、横拘束筋の有効長 d、等断面の仮定",
)
CRACKING = ROAD_V.rule("cracking", CONFIRMED, "cracking moment", "ひび割れ曲げモーメント")
COVER = ROAD_V.rule(
    "cover",
    RECALLED,
    "after first yield, no concrete beyond the compression bars",
    "初降伏後は圧縮鉄筋より外側のコンクリートを無視",
)
DISPLACEMENT = ROAD_V.rule(
    "displacement", RECALLED, "displacements at first yield and at the limit states", "初降伏時および限界状態の変位"
)
HOOP_SPAN = ROAD_V.rule(
    "hoop_span", RECALLED, "d' = 0.8 d for a round section", "円形断面では d' = 0.8 d", editions=(2012,)
)
BARS_ON_SPAN = OUR_COLUMN.rule(
    "bars_on_span",
    ASSUMED,
    "the count of bars that push on one span of hoop",
    "横拘束筋の有効長内にある軸方向鉄筋の本数",
)
ULTIMATE_CAP = OUR_COLUMN.rule(
    "ultimate_cap",
    ASSUMED,
    "a bar strain of 0.05 at most, and type 2's Mu for both motions",
    "鉄筋ひずみは 0.05 以下。両タイプにタイプIIの Mu を適用",
)
SHEAR_SECTION = OUR_COLUMN.rule(
    "shear_section",
    ASSUMED,
    "the equivalent rectangle in shear; no partial factors of 2017",
    "せん断は等価矩形断面による。H29 の部分係数は用いない",
)
LIMIT_FACTOR = ROAD_V.rule(
    "limit_factor", RECALLED, "factors on the limit displacement", "限界変位に乗じる係数", editions=(2012, 2017)
)
JACKET_HINGE = ROAD_V.worded(
    "jacket_hinge",
    RECALLED,
    "a jacketed pier: the 2002 hinge × 0.8; from 2012, type 2's μa for both",
    "巻立て後の塑性ヒンジ長は H14 の 0.8 倍。H24 以降は両タイプにタイプIIの μa を適用",
)
JACKET = OUR_JACKET.rule(
    "jacket", ASSUMED, "its confinement, its share of shear, and its quantities", "横拘束効果、せん断力の分担、数量"
)
CUTOFF = OUR_COLUMN.rule(
    "cutoff",
    ASSUMED,
    "a cut-off's first yield, with the jacket's steel as far as it is anchored",
    "段落し部の初降伏（巻立て鋼材は定着された分を考慮）",
)

DIRECTIONS = {"longitudinal": Text("along the bridge", "橋軸方向"), "transverse": Text("across the bridge", "直角方向")}


def place(direction: str, motion_type: int) -> Text:
    en, ja = DIRECTIONS[direction]
    return Text(f"{en}, type {motion_type}", f"{ja} タイプ{'I' * motion_type}")


def _rules(en: str, ja: str, source: Source, unit: str) -> dict[tuple[str, int], Rule]:
    places = {(direction, n): place(direction, n) for direction in DIRECTIONS for n in MOTION_TYPES}
    return {key: Rule(Text(f"{en} {at.en}", f"{ja}（{at.ja}）"), source, unit) for key, at in places.items()}


STRENGTH = _rules("strength", "地震時保有水平耐力", ROAD_V_IN_SSP.cite("eq. 7.2.1", CONFIRMED), "kN")
RESIDUAL = _rules("residual displacement", "残留変位", ROAD_V_IN_SSP.cite("eq. 7.2.6 and 7.2.7", CONFIRMED), "mm")
CUTOFF_SHEAR = Rule(
    Text("shear with the fewer bars", "段落し部のせん断耐力"),
    OUR_COLUMN.rule(
        "cutoff_shear",
        ASSUMED,
        "shear above a cut-off, outside the hinge and so with c_c = 1",
        "段落し上部のせん断（塑性ヒンジ外のため c_c = 1）",
    ),
    "kN",
)


@functools.cache
def at_cutoff(rule: Rule, direction: str, number: int) -> Rule:
    en, ja = DIRECTIONS[direction]
    title = Text(f"{en}, cut-off {number}: {rule.title.en}", f"{rule.title.ja}（{ja} 段落し{number}）")
    return dataclasses.replace(rule, title=title)


def _in_each_direction(en: str, ja: str) -> dict[str, Text]:
    return {name: Text(f"{at.en.capitalize()}, {en}", f"{at.ja}では、{ja}") for name, at in DIRECTIONS.items()}


UNCHECKED = _in_each_direction("the pier was not checked.", "照査を行っていない。")
UNCRACKED = _in_each_direction(
    "the cracking moment is no less than the yield moment, so the pier is brittle in bending.",
    "ひび割れモーメントが初降伏モーメント以上であり、曲げに対してぜい性的である。",
)
OLD_DETAILS = _in_each_direction(
    "the hoops span over 1000 mm or stand over 300 mm apart, beyond the range of the formulas of 2012 and 2017.",
    "帯鉄筋の有効長が1000 mmまたは間隔が300 mmを超え、H24・H29の算定式の適用範囲外である。",
)
BRITTLE = _in_each_direction(
    "the pier fails in shear, before or after it yields, and is allowed no ductility.",
    "せん断破壊型または曲げ損傷からせん断破壊移行型であり、許容塑性率を1としている。",
)
CRUSHES = _in_each_direction(
    "the concrete reaches its limit before a bar yields, so the pier is brittle in bending.",
    "鉄筋の降伏前にコンクリートが限界ひずみに達し、曲げに対してぜい性的である。",
)
NO_STATE = _in_each_direction(
    "the section finds no balance at first yield or at a limit state: its axial force is too high for it.",
    "初降伏または限界状態でつり合いが得られない。軸力が過大である。",
)
