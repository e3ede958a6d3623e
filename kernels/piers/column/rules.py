"""Where each rule for a column comes from, and what its results warn of. See docs/methods/column-pier.md."""

import dataclasses
import functools
from typing import NamedTuple

from pierfit.kernels.components.level2_steps import MOTIONS, NUMERALS
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.documents import OUR_COLUMN, OUR_JACKET, ROAD_V
from pierfit.kernels.core.rules import ASSUMED, CONFIRMED, RECALLED, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.railway.damage_mode import REPAIRED
from pierfit.kernels.standards.road import ductility
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

# fmt: off
CRACKING = ROAD_V.rule("cracking_moment", CONFIRMED, "cracking moment", "ひび割れ曲げモーメント")
COVER = ROAD_V.rule("lost_cover", RECALLED, "after first yield, no concrete beyond the compression bars",
    "初降伏後は圧縮鉄筋より外側のコンクリートを無視")
DISPLACEMENT = ROAD_V.rule("column_displacement", RECALLED, "displacements at first yield and at the limit states",
    "初降伏時および限界状態の変位")
ULTIMATE_CAP = OUR_COLUMN.rule("ultimate_cap", ASSUMED,
    "a bar strain of 0.05 at most, and type 2's Mu for both motions",
    "鉄筋ひずみは 0.05 以下。両タイプにタイプⅡの Mu を適用")
SHEAR_SECTION = OUR_COLUMN.rule("shear_section", ASSUMED,
    "the equivalent rectangle in shear; no partial factors of 2017",
    "せん断は等価矩形断面による。平成29年道示の部分係数は用いない")
JACKET = OUR_JACKET.rule("model", ASSUMED, "its confinement, its share of shear, and its quantities",
    "横拘束効果、せん断力の分担、数量")
CUTOFF = OUR_COLUMN.rule("cutoff_yield", ASSUMED,
    "a cut-off's first yield, with the jacket's steel as far as it is anchored",
    "段落し部の初降伏（巻立て鋼材は定着された分を考慮）")
THIN_JACKET = OUR_JACKET.rule("own_gain", ASSUMED,
    "a jacket adds to the bare pier's ductility only its own gain, unless it is anchored and confines",
    "フーチングに定着し横拘束する巻立て以外では、許容塑性率は現況の値に補強による増分を加えた値以下")
FULL_JACKET = THIN_JACKET.constant("full_jacket", {"anchored_share": 0.25, "confinement_mpa": 1.0},
    "anchored steel over the pier's own, and added confinement, from which a jacket's rules hold in full",
    "巻立て後の算定方法をそのまま適用できる、既設鉄筋に対する定着鋼材の面積比と横拘束応力の増分")
DAMAGE_MODE = Rule(Text("damage-mode coefficient", "段落し部の損傷形態"), ductility.CUTOFF, at_least=True)
REPAIRED_MODE = Rule(Text("damage-mode coefficient, repaired", "補強後の段落し部の損傷形態"), REPAIRED, at_least=True)
CUTOFF_SHEAR = Rule(Text("shear with the fewer bars", "段落し部のせん断耐力"), OUR_COLUMN.rule("cutoff_shear", ASSUMED,
    "shear above a cut-off, outside the hinge and so with c_c = 1",
    "段落し上部のせん断（塑性ヒンジ外のため cc = 1）"), "kN")

LARGEST_BAR_STRAIN = ULTIMATE_CAP.constant("largest_bar_strain", 0.05,
    "the bar strain that ends the curve, with the hinge of 2002", "終局とする鉄筋ひずみ（平成14年道示の塑性ヒンジ）")
STEPS = OUR_COLUMN.rule("steps", ASSUMED, "passes that are warned of", "警告の対象とする合格").constant("warned_of",
    {"overstrength": 1.27, "common_yield_mpa": 345.0},
    "real over computed strength, and the strength that weak bars may really have",
    "実耐力と計算値の比、低強度の鉄筋が持ち得る強度")
ROUND_ARM_SHARE = SHEAR_SECTION.constant("round_arm_share", 0.9,
    "the arm of a round end's bars in shear, over their radius", "せん断の有効高に見込む円形配置鉄筋の半径の割合")
# fmt: on

BENDING, SHEAR_AFTER_BENDING, SHEAR = 1.0, 2.0, 3.0
DIRECTIONS = {
    "longitudinal": Text("along the bridge", "橋軸方向"),
    "transverse": Text("across the bridge", "橋軸直角方向"),
}


class LimitState(NamedTuple):
    #: What the names of its values start with.
    at: str
    title: Text
    subscript: str


@functools.cache
def limit_states(old_hinge: bool) -> dict[int, LimitState]:
    """The two past yield, in order: by motion type with the hinge of 2002, and else by their numbers."""
    if old_hinge:
        titles = {n: Text(f"the ultimate state, type {n}", f"終局時（{MOTIONS[n].ja}）") for n in MOTION_TYPES}
        return {n: LimitState(f"type{n}_ultimate_", title, f"u{NUMERALS[n]}") for n, title in titles.items()}
    return {n: LimitState(f"ls{n}_", Text(f"limit state {n}", f"限界状態{n}"), f"ls{n}") for n in (2, 3)}


def place(direction: str, motion_type: int) -> Text:
    en, ja = DIRECTIONS[direction]
    return Text(f"{en}, type {motion_type}", f"{ja} {MOTIONS[motion_type].ja}")


def _rules(en: str, ja: str, source: Source, unit: str) -> dict[tuple[str, int], Rule]:
    places = {(direction, n): place(direction, n) for direction in DIRECTIONS for n in MOTION_TYPES}
    return {key: Rule(Text(f"{en} {at.en}", f"{ja}（{at.ja}）"), source, unit) for key, at in places.items()}


STRENGTH = _rules("strength", "地震時保有水平耐力", ductility.STRENGTH, "kN")
RESIDUAL = _rules("residual displacement", "残留変位", ductility.RESIDUAL, "mm")


@functools.cache
def at_cutoff(rule: Rule, direction: str, number: int) -> Rule:
    en, ja = DIRECTIONS[direction]
    title = Text(f"{en}, cut-off {number}: {rule.title.en}", f"{rule.title.ja}（{ja} 段落し{number}）")
    return dataclasses.replace(rule, title=title)


def _in_each_direction(en: str, ja: str) -> dict[str, Text]:
    return {name: Text(f"{at.en.capitalize()}, {en}", f"{at.ja}では、{ja}") for name, at in DIRECTIONS.items()}


UNCHECKED = _in_each_direction(
    "the pier was not checked. Set directions to both, or answer for it.",
    "照査を行っていない。照査方向を両方向とするか、別途確認すること。",
)
UNCRACKED = _in_each_direction(
    "the cracking moment is no less than the yield moment, so the pier is brittle in bending.",
    "ひび割れモーメントが初降伏モーメント以上であり、曲げに対してぜい性的である。",
)
BRITTLE = _in_each_direction(
    "the pier fails in shear, before or after it yields, and is allowed no ductility.",
    "せん断破壊型または曲げ損傷からせん断破壊移行型であり、許容塑性率を1としている。",
)
CRUSHES = _in_each_direction(
    "the concrete reaches its limit before a bar yields, so the pier is brittle in bending.",
    "鉄筋の降伏前にコンクリートが限界ひずみに達し、曲げに対してぜい性的である。",
)
ORDER_OF_FAILURE = _in_each_direction(
    "a pass rests on the failure mode: with bars stronger than given, shear or a cut-off may give way before the base.",
    "合格は破壊形態の判定に依存している。鉄筋が入力値より強いと、せん断破壊や段落し部の損傷が先行するおそれがある。",
)
TOO_FEW_BARS = _in_each_direction(
    "the pass needs ductility, but the bars cannot carry the moment that cracks the concrete. Check the base apart.",
    "じん性を見込んでいるが、曲げ耐力がひび割れモーメントを下回る。基部を別途照査すること。",
)
WEAK_TOP = _in_each_direction(
    "the old bars at the top of the stem, where the jacket ends, may yield before the stronger base. Check them.",
    "巻立て上端の既設鉄筋が、補強後の基部より先に降伏するおそれがある。この断面を別途照査すること。",
)
NO_STATE = _in_each_direction(
    "the section finds no balance at first yield or at a limit state: its axial force is too high for it.",
    "初降伏または限界状態でつり合いが得られない。軸力が過大である。",
)


@functools.cache
def sparse_hoops(span_mm: float, pitch_mm: float) -> dict[str, Text]:
    return _in_each_direction(
        f"the hoops span over {span_mm:g} mm or stand over {pitch_mm:g} mm apart, beyond the range of the formulas of "
        "2012 and 2017.",
        f"帯鉄筋の有効長が{span_mm:g} mmまたは間隔が{pitch_mm:g} mmを超え、"
        "平成24年・29年道示の算定式の適用範囲外である。",
    )


def overloaded(axial_kn: float, direction: str) -> Text:
    en, ja = DIRECTIONS[direction]
    return Text(
        f"The section cannot carry its axial force of {axial_kn:,.0f} kN and bend {en}: its concrete is crushed before "
        "its bars yield. Check the weights and the dimensions.",
        f"軸力 {axial_kn:,.0f} kN では、{ja}の曲げで鉄筋の降伏前にコンクリートが圧壊する。重量と寸法を確認すること。",
    )
