"""Where each rule for a column comes from, and what its results warn of. See docs/methods/column-pier.md."""

import dataclasses
import functools

from pierfit.kernels.core.checks import Provenance, Rule, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

_V = "road specification V"


def patent(where: str) -> Source:
    return Source(f"patent JP 2022-164157 {where}", Provenance.PRINTED)


def ssp(where: str) -> Source:
    return Source(f"{_V}, as in the SSP manual eq. {where}", Provenance.CONFIRMED)


LAYOUT = Source("column: the bars' positions, the hoop's span d and a uniform section", Provenance.ASSUMED)
CONFINEMENT = Source(f"{_V}: ρs, σcc, and the factors α and β of confined concrete", Provenance.RECALLED)
CRACKING = Source(f"{_V}: cracking moment", Provenance.CONFIRMED)
COVER = Source(f"{_V}: after first yield, no concrete beyond the compression bars", Provenance.RECALLED)
DISPLACEMENT = Source(f"{_V}: displacements at first yield and at the limit states", Provenance.RECALLED)
HOOP_SPAN = Source(f"{_V} (2012): d' = 0.8 d for a round section", Provenance.RECALLED)
BARS_ON_SPAN = Source("column: the count of bars that push on one span of hoop", Provenance.ASSUMED)
ULTIMATE = Source(f"{_V} (2002): ultimate strain of concrete", Provenance.RECALLED)
ULTIMATE_CAP = Source("column: a bar strain of 0.05 at most, and type 2's Mu for both motions", Provenance.ASSUMED)
SHEAR_SECTION = Source("column: the equivalent rectangle in shear; no partial factors of 2017", Provenance.ASSUMED)
FAILURE_MODE = Source(f"{_V}: failure modes, with their capacity, weight and ductility", Provenance.RECALLED)
LIMIT_FACTOR = Source(f"{_V} (2012, 2017): factors on the limit displacement", Provenance.RECALLED)
JACKET_HINGE = Source("a jacketed pier: the 2002 hinge × 0.8; from 2012, type 2's μa for both", Provenance.RECALLED)
JACKET = Source("jacket: its confinement, its share of shear, and its quantities", Provenance.ASSUMED)
CUTOFF = Source("column: a cut-off's first yield, with the jacket's steel as far as it is anchored", Provenance.ASSUMED)

DIRECTIONS = {"longitudinal": Text("along the bridge", "橋軸方向"), "transverse": Text("across the bridge", "直角方向")}


def place(direction: str, motion_type: int) -> Text:
    en, ja = DIRECTIONS[direction]
    return Text(f"{en}, type {motion_type}", f"{ja} タイプ{'I' * motion_type}")


def _rules(en: str, ja: str, source: Source, unit: str) -> dict[tuple[str, int], Rule]:
    places = {(direction, n): place(direction, n) for direction in DIRECTIONS for n in MOTION_TYPES}
    return {key: Rule(Text(f"{en} {at.en}", f"{ja}（{at.ja}）"), source, unit) for key, at in places.items()}


STRENGTH = _rules("strength", "地震時保有水平耐力", ssp("7.2.1"), "kN")
RESIDUAL = _rules("residual displacement", "残留変位", ssp("7.2.6 and 7.2.7"), "mm")
CUTOFF_SHEAR = Rule(
    Text("shear with the fewer bars", "段落し部のせん断耐力"),
    Source("column: shear above a cut-off, outside the hinge and so with c_c = 1", Provenance.ASSUMED),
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
