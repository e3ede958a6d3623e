"""The limits of fit, room and scope, grouped by the variables that they depend on. The search tabulates each group."""

import functools

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_SIDE_MEMBERS, THESIS
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.rules import ASSUMED, PRINTED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import anchorage, detailing, rows
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, DETAILING, Layouts
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import Segment, bare_yield_nmm, share_of_base, wall_of
from pierfit.kernels.standards.railway import side_members as thesis
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE
from pierfit.kernels.standards.railway.side_members import SCOPE, TESTED

# fmt: off
_ROOM = THESIS.cite("6.2.1")
ABOVE = OUR_SIDE_MEMBERS.rule("above", ASSUMED, "the bare pier above them, which the thesis does not check",
    "補強部材上端より上の既設橋脚（論文では照査していない）")
CLEAR = THESIS.rule("clear", PRINTED, "anchors are placed to miss the bars", "アンカーは鉄筋を避けて配置する",
    at="6.4.1")
_AT_LEAST = {"member_length", "stirrup_pitch", "anchor_rows", "anchor_band", "anchor_pitch", "anchor_row_pitch",
    "anchor_depth", "anchor_band_clear", "reach", "bar_anchorage", "tested_stiffness", "tested_anchors",
    "tested_least_steel", "tested_least_concrete"}


@functools.lru_cache(maxsize=4)
def _rules(book: RuleBook) -> dict[str, Rule]:
    depth, bond, anchors = thesis.LARGEST_DEPTH_RATIO, thesis.ANCHORAGE_DIAMETERS, thesis.ANCHOR_ROWS
    least, band, pitch = book[anchors]["least"], book[anchors]["band_share"], book[detailing.ANCHOR_PITCH]
    table = [
        ("pier_aspect", "the pier's width over its depth", "既設橋脚の辺長比", SCOPE, "1"),
        ("member_depth", f"depth of a member (at most {book[depth]:g} times the pier's)", "補強部材の断面高さ",
         depth.source, "mm"),
        ("member_width", "room for a member beside the pier", "補強部材幅の制約", _ROOM, "mm"),
        ("member_top", "height of a member's upper end", "補強部材上端の制約", _ROOM, "mm"),
        ("member_length", "least length of a member", "補強部材の最小長さ", DETAILING, "mm"),
        ("top_moment", "yield moment of the pier above the members", "補強部材上端の降伏曲げ耐力", ABOVE, "kN m"),
        ("top_margin", f"margin of the pier above the members ({book[SAFE_DAMAGE_MODE]:g})",
         "補強部材上端の降伏曲げ耐力の余裕", ABOVE, "kN m"),
        ("bar_row_fit", "room for a row of bars", "軸方向鉄筋の幅方向の配置", DETAILING, "mm"),
        ("bar_rows_fit", "room for the rows of bars", "軸方向鉄筋の高さ方向の配置", DETAILING, "mm"),
        ("stirrup_pitch", "least pitch of the stirrups", "せん断補強鉄筋の最小間隔", DETAILING, "mm"),
        ("anchor_rows", f"rows of anchors (at least {least:g})", "アンカーの段数", anchors.source, "1"),
        ("anchor_band", f"distance of the outer anchor rows ({band:g} of the pier's depth)", "最外縁アンカーの配置幅",
         anchors.source, "mm"),
        ("anchor_pitch", f"pitch of the anchors up the member ({pitch:g} φ)", "アンカーの軸方向間隔", DETAILING, "mm"),
        ("anchor_row_pitch", f"pitch of the anchor rows ({pitch:g} φ)", "アンカー全段の配置幅", DETAILING, "mm"),
        ("anchor_hole", "length of an anchor's hole", "アンカーの削孔長", DETAILING, "mm"),
        ("anchor_depth", f"length of an anchor in the member ({book[anchorage.DEPTH_DIAMETERS]:g} φ)",
         "補強部材内のアンカー定着長", anchorage.DEPTH, "mm"),
        ("anchor_cone", "concrete cone of a level of shorter anchors", "定着長が短いアンカーのコーン状破壊耐力",
         anchorage.CONE, "kN"),
        ("anchor_rows_clear", "rows of anchors that miss the bars", "鉄筋を避けて配置できるアンカーの段数", CLEAR, "1"),
        ("anchor_band_clear", "distance of the outer anchor rows that miss the bars",
         "鉄筋を避けた最外縁アンカーの間隔", anchors.source, "mm"),
        ("reach", f"reach past the cut-off ({book[thesis.LEAST_REACH_RATIO]:g} d)", "補強範囲", SCOPE, "mm"),
        ("bar_anchorage", f"anchorage of a member's bars ({book[bond]:g} φ)", "軸方向鉄筋の定着長",
         bond.source, "mm"),
        ("tested_stiffness", "least tested stiffness ratio", "曲げ剛性比の下限", TESTED, "1"),
        ("tested_anchors", "least tested anchor ratio", "アンカー鉄筋比の下限", TESTED, "%"),
        ("tested_least_steel", "least tested steel ratio", "引張鉄筋比の下限", TESTED, "%"),
        ("tested_most_steel", "largest tested steel ratio", "引張鉄筋比の上限", TESTED, "%"),
        ("tested_least_concrete", "least tested concrete strength", "コンクリート強度の下限", TESTED, "MPa"),
        ("tested_most_concrete", "largest tested concrete strength", "コンクリート強度の上限", TESTED, "MPa"),
    ]
    return {name: Rule(Text(en, ja), source, unit, limit=True, at_least=name in _AT_LEAST)
            for name, en, ja, source, unit in table}
# fmt: on


def limit(pier: WallPier, name: str, demand: Array, capacity: Array, prefix: str = "") -> Check:
    return Check(prefix + name, _rules(pier.book)[name], demand, capacity)


def enforces(designs: Designs) -> bool:
    return bool(designs["tested_range"].flat[0] == "enforce")


def contact_mm(pier: WallPier, designs: Designs) -> Array:
    """The depth over which member and pier touch."""
    return np.minimum(designs["depth_mm"], pier.depth_mm)


def reach_mm(cutoff: Segment, designs: Designs) -> Array:
    return thesis.reach_mm(cutoff.section.height_mm, designs["bottom_mm"], designs["top_mm"])


def steel_pct(designs: Designs, layouts: Layouts) -> Array:
    pct: Array = 100 * layouts.face_mm2 / (designs["width_mm"] * (designs["depth_mm"] - layouts.first_mm))
    return pct


def of_pier(pier: WallPier) -> list[Check]:
    return [limit(pier, "pier_aspect", pier.width_mm / pier.depth_mm, pier.book[thesis.LARGEST_ASPECT])]


def of_ends(pier: WallPier, designs: Designs) -> list[Check]:
    weak, least_ratio, top_mm = wall_of(pier).weak, pier.book[thesis.LEAST_REACH_RATIO], designs["top_mm"]
    checks = [
        *(limit(pier, "reach", least_ratio * c.section.d_mm, reach_mm(c, designs), c.prefix) for c in weak),
        limit(pier, "member_top", top_mm, pier.stem_height_mm),
        limit(pier, "member_length", 2 * pier.book[ANCHOR_EDGE_MM], top_mm - designs["bottom_mm"]),
    ]
    return checks + _at_top(pier, designs, "top_moment", 1.0)


def _at_top(pier: WallPier, designs: Designs, name: str, margin: float) -> list[Check]:
    """Where the members end: the moment when the base yields, against the bare pier's first yield."""
    if not wall_of(pier).weak:
        return []
    demand_nmm = margin * wall_of(pier).base.yield_moment_nmm * share_of_base(pier, designs["top_mm"])
    return [limit(pier, name, demand_nmm / 1e6, bare_yield_nmm(pier, designs["top_mm"]) / 1e6)]


def of_section(pier: WallPier, designs: Designs, layouts: Layouts) -> list[Check]:
    book, width_mm, depth_mm, room_mm = pier.book, designs["width_mm"], designs["depth_mm"], pier.max_member_width_mm
    band_mm = book[thesis.ANCHOR_ROWS]["band_share"] * pier.depth_mm
    return [
        *([] if room_mm is None else [limit(pier, "member_width", width_mm, room_mm)]),
        limit(pier, "member_depth", depth_mm, book[thesis.LARGEST_DEPTH_RATIO] * pier.depth_mm),
        limit(pier, "bar_row_fit", layouts.row_width_mm + 2 * book[detailing.FIRST_ROW_MM], width_mm),
        limit(pier, "bar_rows_fit", layouts.deepest_mm + book[detailing.ROW_PITCH_MM] / 2, depth_mm / 2),
        limit(pier, "anchor_band", band_mm + 2 * book[ANCHOR_EDGE_MM], contact_mm(pier, designs)),
    ]


def tested_section(pier: WallPier, designs: Designs, layouts: Layouts) -> list[Check]:
    pct, least, most = steel_pct(designs, layouts), pier.book[thesis.TESTED_LEAST], pier.book[thesis.TESTED_MOST]
    return [
        limit(pier, "tested_least_steel", least["steel_pct"], pct),
        limit(pier, "tested_most_steel", pct, most["steel_pct"]),
        limit(pier, "tested_least_concrete", least["concrete_mpa"], designs["concrete_mpa"]),
        limit(pier, "tested_most_concrete", designs["concrete_mpa"], most["concrete_mpa"]),
    ]


def tested_stiffness(pier: WallPier, cutoff: Segment, ratio: Array) -> Check:
    return limit(pier, "tested_stiffness", pier.book[thesis.TESTED_LEAST]["stiffness_ratio"], ratio, cutoff.prefix)


def stirrup_pitch(pier: WallPier, designs: Designs) -> Check:
    """The search leaves it out: no catalogue comes near it."""
    least_mm = detailing.least_pitch_mm(pier.book, lookup(bars.size_mm, designs["stirrup"]))
    return limit(pier, "stirrup_pitch", least_mm, designs["stirrup_spacing_mm"])


def of_anchors(pier: WallPier, designs: Designs) -> list[Check]:
    book, count = pier.book, designs["anchor_rows"]
    hole_mm = anchorage.embedment_mm(pier, designs, pier.concrete_mpa)
    pitch_mm = book[detailing.ANCHOR_PITCH] * lookup(bars.size_mm, designs["anchor"])
    return [
        limit(pier, "anchor_rows", book[thesis.ANCHOR_ROWS]["least"], count),
        limit(pier, "anchor_pitch", pitch_mm, designs["anchor_spacing_mm"]),
        limit(pier, "anchor_row_pitch", (count - 1) * pitch_mm + 2 * book[ANCHOR_EDGE_MM], contact_mm(pier, designs)),
        limit(pier, "anchor_hole", hole_mm, pier.narrowest_mm / 2),
    ]


# The limits of detailing, which a study may turn into warnings.


def detailing_of_ends(pier: WallPier, designs: Designs) -> list[Check]:
    return _at_top(pier, designs, "top_margin", pier.book[SAFE_DAMAGE_MODE])


def detailing_of_anchors(pier: WallPier, designs: Designs) -> list[Check]:
    """Either will do. Anchors that meet neither fail both."""
    deep = limit(pier, "anchor_depth", anchorage.least_depth_mm(pier, designs), anchorage.room_mm(pier, designs))
    cone = limit(pier, "anchor_cone", anchorage.level_yield_kn(designs), anchorage.level_cone_kn(pier, designs))
    short = np.logical_not(deep.holds(deep.ratio))
    return [deep._replace(applies=np.logical_not(short & cone.holds(cone.ratio))), cone._replace(applies=short)]


def detailing_of_rows(pier: WallPier, designs: Designs, layouts: Layouts) -> list[Check]:
    most, band_mm = rows.room(pier, designs, layouts)
    return [
        limit(pier, "anchor_rows_clear", designs["anchor_rows"], most),
        limit(pier, "anchor_band_clear", pier.book[thesis.ANCHOR_ROWS]["band_share"] * pier.depth_mm, band_mm),
    ]
