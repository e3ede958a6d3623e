"""The limits of fit, room and scope, grouped by the variables that they depend on. The search tabulates each group."""

import functools

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_SIDE_MEMBERS, THESIS
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import detailing
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, DETAILING, Layouts
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import Segment, bare_yield_nmm, share_of_base, wall_of
from pierfit.kernels.standards.railway import side_members as thesis
from pierfit.kernels.standards.railway.side_members import SCOPE, TESTED

# fmt: off
_ROOM = THESIS.cite("6.2.1")
_ABOVE = OUR_SIDE_MEMBERS.rule("above", ASSUMED, "the bare pier above them, which the thesis does not check",
    "補強部材上端より上の既設橋脚（論文では照査していない）")


@functools.lru_cache(maxsize=4)
def _rules(book: RuleBook) -> dict[str, Rule]:
    depth, anchorage, anchors = thesis.LARGEST_DEPTH_RATIO, thesis.ANCHORAGE_DIAMETERS, thesis.ANCHOR_ROWS
    rows, band, pitch = book[anchors]["least"], book[anchors]["band_share"], book[detailing.ANCHOR_PITCH]
    return {name: Rule(Text(en, ja), source, unit, limit=True) for name, en, ja, source, unit in [
        ("pier_aspect", "the pier's width over its depth", "既設橋脚の辺長比", SCOPE, "1"),
        ("member_depth", f"depth of a member (at most {book[depth]:g} times the pier's)", "補強部材の断面高さ",
         depth.source, "mm"),
        ("member_width", "room for a member beside the pier", "補強部材幅の制約", _ROOM, "mm"),
        ("member_top", "height of a member's upper end", "補強部材上端の制約", _ROOM, "mm"),
        ("member_length", "least length of a member", "補強部材の最小長さ", DETAILING, "mm"),
        ("top_moment", "yield moment of the pier above the members", "補強部材上端の降伏曲げ耐力", _ABOVE, "kN m"),
        ("bar_row_fit", "room for a row of bars", "主鉄筋の幅方向の配置", DETAILING, "mm"),
        ("bar_rows_fit", "room for the rows of bars", "主鉄筋の高さ方向の配置", DETAILING, "mm"),
        ("stirrup_pitch", "least pitch of the stirrups", "せん断補強鉄筋の最小間隔", DETAILING, "mm"),
        ("anchor_rows", f"rows of anchors (at least {rows:g})", "アンカーの段数", anchors.source, "1"),
        ("anchor_band", f"distance of the outer anchor rows ({band:g} of the pier's depth)", "最外縁アンカーの間隔",
         anchors.source, "mm"),
        ("anchor_pitch", f"pitch of the anchors up the member ({pitch:g} φ)", "アンカーの軸方向間隔", DETAILING, "mm"),
        ("anchor_row_pitch", f"pitch of the anchor rows ({pitch:g} φ)", "アンカーの段間隔", DETAILING, "mm"),
        ("anchor_hole", "length of an anchor's hole", "アンカーの削孔長", DETAILING, "mm"),
        ("reach", f"reach past the cut-off ({book[thesis.LEAST_REACH_RATIO]:g} d)", "補強範囲", SCOPE, "mm"),
        ("bar_anchorage", f"anchorage of a member's bars ({book[anchorage]:g} φ)", "主鉄筋の定着長",
         anchorage.source, "mm"),
        ("tested_stiffness", "least tested stiffness ratio", "曲げ剛性比の下限", TESTED, "1"),
        ("tested_anchors", "least tested anchor ratio", "アンカー鉄筋比の下限", TESTED, "%"),
        ("tested_least_steel", "least tested steel ratio", "引張鉄筋比の下限", TESTED, "%"),
        ("tested_most_steel", "largest tested steel ratio", "引張鉄筋比の上限", TESTED, "%"),
        ("tested_least_concrete", "least tested concrete strength", "コンクリート強度の下限", TESTED, "MPa"),
        ("tested_most_concrete", "largest tested concrete strength", "コンクリート強度の上限", TESTED, "MPa"),
    ]}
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


def embedment_mm(pier: WallPier, designs: Designs, concrete_mpa: Array) -> Array:
    size_mm, yield_mpa = lookup(bars.size_mm, designs["anchor"]), lookup(bars.yield_mpa, designs["anchor_grade"])
    return pier.book[detailing.COVER_MM] + thesis.anchorage_mm(pier.book, size_mm, yield_mpa, concrete_mpa)


def of_pier(pier: WallPier) -> list[Check]:
    return [limit(pier, "pier_aspect", pier.width_mm / pier.depth_mm, pier.book[thesis.LARGEST_ASPECT])]


def of_ends(pier: WallPier, designs: Designs) -> list[Check]:
    weak, least_ratio, top_mm = wall_of(pier).weak, pier.book[thesis.LEAST_REACH_RATIO], designs["top_mm"]
    checks = [
        *(limit(pier, "reach", least_ratio * c.section.d_mm, reach_mm(c, designs), c.prefix) for c in weak),
        limit(pier, "member_top", top_mm, pier.stem_height_mm),
        limit(pier, "member_length", 2 * pier.book[ANCHOR_EDGE_MM], top_mm - designs["bottom_mm"]),
    ]
    if weak:  # where the members end: the moment when the base yields, against the bare pier's first yield
        demand_nmm = wall_of(pier).base.yield_moment_nmm * share_of_base(pier, top_mm)
        checks.append(limit(pier, "top_moment", demand_nmm / 1e6, bare_yield_nmm(pier, top_mm) / 1e6))
    return checks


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
    book, rows = pier.book, designs["anchor_rows"]
    pitch_mm = book[detailing.ANCHOR_PITCH] * lookup(bars.size_mm, designs["anchor"])
    return [
        limit(pier, "anchor_rows", book[thesis.ANCHOR_ROWS]["least"], rows),
        limit(pier, "anchor_pitch", pitch_mm, designs["anchor_spacing_mm"]),
        limit(pier, "anchor_row_pitch", (rows - 1) * pitch_mm + 2 * book[ANCHOR_EDGE_MM], contact_mm(pier, designs)),
        limit(pier, "anchor_hole", embedment_mm(pier, designs, pier.concrete_mpa), pier.narrowest_mm / 2),
    ]
