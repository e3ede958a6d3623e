"""The limits of fit, room and scope, grouped by the variables that they depend on. The search tabulates each group."""

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_SIDE_MEMBERS, RAILWAY, THESIS
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.rules import ASSUMED, PRINTED, RECALLED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import formulas as f
from pierfit.kernels.methods.side_member.sections import Layouts, WeakCutoff
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.sections import bare_yield_nmm, share_of_base, wall_sections

SCOPE = THESIS.cite(", appendix 1.2")
TESTED = THESIS.rule("tested", PRINTED, "range of the experiments", "実験の範囲", at=", appendix 2.2.1")
DETAILING = OUR_SIDE_MEMBERS.rule("detailing", ASSUMED, "detailing and fit", "補強部材の構造細目と配置")
ABOVE = OUR_SIDE_MEMBERS.rule(
    "above",
    ASSUMED,
    "the bare pier above them, which the thesis does not check",
    "補強部材上端より上の既設橋脚（論文では照査していない）",
)
EMBEDMENT = RAILWAY.worded(
    "embedment",
    RECALLED,
    "anchorage length of the railway concrete standard",
    "鉄道構造物等設計標準（コンクリート）の定着長",
)
_DEPTH = THESIS.cite("6.2.2 (1)")
_ROOM = THESIS.cite("6.2.1")
_ANCHORS = THESIS.cite(", appendix 2.3.3")
_ANCHORAGE = THESIS.cite(", appendix 2.3.5")

_RULES = {
    name: Rule(Text(en, ja), source, unit, limit=True)
    for name, en, ja, source, unit in [
        ("pier_aspect", "the pier's width over its depth", "既設橋脚の辺長比", SCOPE, "1"),
        ("member_depth", "member at most 1.7 times the pier's depth", "補強部材の断面高さ", _DEPTH, "mm"),
        ("member_width", "member within the room beside the pier", "補強部材幅の制約", _ROOM, "mm"),
        ("member_top", "member within the stem", "補強部材上端の制約", _ROOM, "mm"),
        ("member_length", "member long enough for an anchor", "補強部材の最小長さ", DETAILING, "mm"),
        ("top_moment", "the base yields before the pier above them", "補強部材上端の降伏曲げ耐力", ABOVE, "kN m"),
        ("bar_row_fit", "a row of bars fits the member's width", "主鉄筋の幅方向の配置", DETAILING, "mm"),
        ("bar_rows_fit", "the rows fit half the member's depth", "主鉄筋の高さ方向の配置", DETAILING, "mm"),
        ("anchor_rows", "two rows of anchors or more", "アンカーの段数", _ANCHORS, "1"),
        ("anchor_band", "outer anchor rows half the pier's depth apart", "最外縁アンカーの間隔", _ANCHORS, "mm"),
        ("anchor_pitch", "anchors 5 φ apart up the member", "アンカーの軸方向間隔", DETAILING, "mm"),
        ("anchor_row_pitch", "anchor rows 5 φ apart", "アンカーの段間隔", DETAILING, "mm"),
        ("anchor_hole", "holes from both sides do not meet", "アンカーの削孔長", DETAILING, "mm"),
        ("reach", "member reaches 1.2 d past the cut-off", "補強範囲", SCOPE, "mm"),
        ("bar_anchorage", "its bars reach 30 φ past the cut-off", "主鉄筋の定着長", _ANCHORAGE, "mm"),
        ("tested_stiffness", "stiffness ratio no less than tested", "曲げ剛性比の下限", TESTED, "1"),
        ("tested_anchors", "anchor ratio no less than tested", "アンカー鉄筋比の下限", TESTED, "%"),
        ("tested_least_steel", "steel ratio no less than tested", "引張鉄筋比の下限", TESTED, "%"),
        ("tested_most_steel", "steel ratio no more than tested", "引張鉄筋比の上限", TESTED, "%"),
        ("tested_least_concrete", "concrete no weaker than tested", "コンクリート強度の下限", TESTED, "MPa"),
        ("tested_most_concrete", "concrete no stronger than tested", "コンクリート強度の上限", TESTED, "MPa"),
    ]
}


def limit(name: str, demand: Array, capacity: Array, cutoff: WeakCutoff | None = None) -> Check:
    return Check(f"cutoff{cutoff.number}_{name}" if cutoff else name, _RULES[name], demand, capacity)


def enforces(designs: Designs) -> bool:
    return bool(designs["tested_range"].flat[0] == "enforce")


def contact_mm(pier: WallPier, designs: Designs) -> Array:
    """The depth over which member and pier touch."""
    return np.minimum(designs["depth_mm"], pier.depth_mm)


def steel_pct(designs: Designs, layouts: Layouts) -> Array:
    return 100 * layouts.face_mm2 / (designs["width_mm"] * (designs["depth_mm"] - layouts.first_mm))


def embedment_mm(designs: Designs, concrete_mpa: Array) -> Array:
    size_mm, yield_mpa = lookup(bars.size_mm, designs["anchor"]), lookup(bars.yield_mpa, designs["anchor_grade"])
    return f.embedment_mm(size_mm, yield_mpa, concrete_mpa)


def of_pier(pier: WallPier) -> list[Check]:
    return [limit("pier_aspect", pier.width_mm / pier.depth_mm, f.LARGEST_ASPECT)]


def top_moments_knm(pier: WallPier, designs: Designs) -> tuple[Array, Array]:
    """Where the members end: the moment when the base yields, and the bare pier's first yield."""
    demand_nmm = wall_sections(pier).base.yield_moment_nmm * share_of_base(pier, designs["top_mm"])
    return demand_nmm / 1e6, bare_yield_nmm(pier, designs["top_mm"]) / 1e6


def of_ends(pier: WallPier, weak: list[WeakCutoff], designs: Designs) -> list[Check]:
    bottom_mm, top_mm = designs["bottom_mm"], designs["top_mm"]
    return [
        *(
            limit("reach", f.LEAST_REACH_RATIO * c.section.d_mm, f.reach_mm(c.height_mm, bottom_mm, top_mm), c)
            for c in weak
        ),
        limit("member_top", top_mm, pier.stem_height_mm),
        limit("member_length", 2 * f.ANCHOR_EDGE_MM, top_mm - bottom_mm),
        *([limit("top_moment", *top_moments_knm(pier, designs))] if weak else []),
    ]


def of_section(pier: WallPier, designs: Designs, layouts: Layouts) -> list[Check]:
    width_mm, depth_mm = designs["width_mm"], designs["depth_mm"]
    room_mm = pier.max_member_width_mm
    return [
        *([] if room_mm is None else [limit("member_width", width_mm, room_mm)]),
        limit("member_depth", depth_mm, f.LARGEST_DEPTH_RATIO * pier.depth_mm),
        limit("bar_row_fit", layouts.row_width_mm + 2 * f.FIRST_ROW_MM, width_mm),
        limit("bar_rows_fit", layouts.deepest_mm + f.ROW_PITCH_MM / 2, depth_mm / 2),
        limit("anchor_band", pier.depth_mm / 2 + 2 * f.ANCHOR_EDGE_MM, contact_mm(pier, designs)),
    ]


def tested_section(designs: Designs, layouts: Layouts) -> list[Check]:
    pct = steel_pct(designs, layouts)
    return [
        limit("tested_least_steel", f.TESTED_STEEL_PCT[0], pct),
        limit("tested_most_steel", pct, f.TESTED_STEEL_PCT[1]),
        limit("tested_least_concrete", f.TESTED_CONCRETE_MPA[0], designs["concrete_mpa"]),
        limit("tested_most_concrete", designs["concrete_mpa"], f.TESTED_CONCRETE_MPA[1]),
    ]


def tested_stiffness(cutoff: WeakCutoff, stiffness_ratio: Array) -> Check:
    return limit("tested_stiffness", f.TESTED_STIFFNESS_RATIO[0], stiffness_ratio, cutoff)


def of_anchors(pier: WallPier, designs: Designs) -> list[Check]:
    pitch_mm, rows = 5 * lookup(bars.size_mm, designs["anchor"]), designs["anchor_rows"]
    return [
        limit("anchor_rows", 2.0, rows),
        limit("anchor_pitch", pitch_mm, designs["anchor_spacing_mm"]),
        limit("anchor_row_pitch", (rows - 1) * pitch_mm + 2 * f.ANCHOR_EDGE_MM, contact_mm(pier, designs)),
        limit("anchor_hole", embedment_mm(designs, pier.concrete_mpa), pier.narrowest_mm / 2),
    ]
