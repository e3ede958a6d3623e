"""What it takes to build a jacket, on any pier: the limits of its detailing, and the fixings that hold it on."""

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Check, Rule
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_JACKET
from pierfit.kernels.core.method import Designs, Notice
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED, RECALLED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.methods import prices
from pierfit.kernels.numerics.arrays import Array, Mask, lookup

# fmt: off
DRILLED = OUR_JACKET.rule("drilled_bars", RECALLED, "bars drilled into a footing, which must miss its own",
    "フーチングに定着する鉄筋の間隔（既設鉄筋を避ける）")
LARGEST = OUR_JACKET.rule("largest_bar", RECALLED, "the largest bar for the thickness of the concrete",
    "巻立て厚に対する最大鉄筋径")
WIDE = OUR_JACKET.rule("wide_section", RECALLED, "a wide section is confined only with ties through it",
    "辺長比の大きい断面は中間貫通鋼材がなければ拘束されない")
FIXINGS = OUR_JACKET.rule("fixings", RECALLED, "dowels, a plate's anchors and its collar",
    "ジベル筋、鋼板の固定アンカー、下端拘束用形鋼")

LEAST_ANCHOR_PITCH_MM = DRILLED.constant("least_anchor_pitch_mm", 250.0,
    "the least pitch of bars drilled into a footing", "フーチングに定着する鉄筋の最小間隔")
IN_FOOTING = OUR_JACKET.rule("footing_depth", ASSUMED, "holes stay within the footing's bottom and side bars",
    "削孔はフーチングの下側鉄筋と側面鉄筋の内側に収める")
UNDRILLED_MM = IN_FOOTING.constant("undrilled_mm", 200.0,
    "what is left of a footing under and beside the holes", "削孔の先と側方に残すフーチングの厚さ")
THINNEST_FOOTING_MM = IN_FOOTING.constant("thinnest_footing_mm", 1000.0,
    "the least plausible thickness of a footing that is not given", "未入力のフーチングの厚さとして考えられる最小値")
LARGEST_BAR = LARGEST.constant("largest_bar_size", {"size_mm": 32.0, "in_mm": 250.0},
    "the largest bar in so much concrete or less; in more, it grows in proportion",
    "この巻立て厚以下での最大鉄筋径（これより厚ければ比例して大きくできる）")
WIDE_ASPECT = WIDE.constant("plate_aspect", 3.0,
    "the ratio of a section's sides beyond which a jacket needs through ties to confine it",
    "中間貫通鋼材なしで拘束効果を見込める辺長比の上限")
PINS = FIXINGS.constant("pins", {"per_m2": 1.0, "size_mm": 16.0, "diameters": 10.0},
    "dowels, or a plate's anchors: how many on the old face, their size, and their depth in diameters",
    "ジベル筋・鋼板固定アンカーの本数（既設面積あたり）、径、埋込み長（径の倍数）")
COLLAR = FIXINGS.constant("collar", {"kg_per_m": 93.0, "size_mm": 300.0, "anchor_pitch_mm": 500.0},
    "the H-section round the foot of flat plates: its mass, its size, and the pitch of its anchors",
    "下端拘束用形鋼（H形鋼）の単位質量、寸法、アンカー間隔")
# fmt: on

_ANCHOR_PITCH = Rule(
    Text("pitch of the bars in the footing", "フーチング定着鉄筋の間隔"), DRILLED, "mm", limit=True, at_least=True
)
_EMBEDMENT = Rule(Text("depth of the bars in the footing", "フーチングへの定着長"), IN_FOOTING, "mm", limit=True)
_EDGE = Rule(
    Text("footing beyond the stem, for the jacket to stand on", "フーチングの張出し長"),
    IN_FOOTING,
    "mm",
    limit=True,
    at_least=True,
)
_BAR_SIZE = Rule(Text("size of the new bars", "軸方向鉄筋の最大径"), LARGEST, "mm", limit=True)
PIN_TITLES = {
    "dowel": Text("dowels", "ジベル筋"),
    "plate_anchor": Text("anchors of the plate", "鋼板固定アンカー"),
    "collar_anchor": Text("anchors of the collar", "形鋼のアンカー"),
}


def bar_size_limit(book: RuleBook, designs: Designs) -> Check:
    """Of a concrete jacket."""
    most = book[LARGEST_BAR]
    most_mm = most["size_mm"] * np.maximum(designs["thickness_mm"] / most["in_mm"], 1.0)
    return Check("jacket_bar_size", _BAR_SIZE, lookup(bars.size_mm, designs["bar"]), most_mm)


def anchor_pitch_limit(book: RuleBook, spacing_mm: Array, share: Array = 1.0) -> Check:
    """Where that share of bars at that spacing is drilled into the footing."""
    pitch_mm = spacing_mm / np.where(some := np.not_equal(share, 0), share, 1.0)
    return Check("jacket_anchor_pitch", _ANCHOR_PITCH, book[LEAST_ANCHOR_PITCH_MM], pitch_mm, some)


def embedment_limits(book: RuleBook, depth_mm: Array, footing_mm: float | None, anchored: Mask = True) -> list[Check]:
    """None where the footing's thickness is not known."""
    if footing_mm is None:
        return []
    return [Check("jacket_embedment", _EMBEDMENT, depth_mm, footing_mm - book[UNDRILLED_MM], anchored)]


def edge_limits(reach_mm: Array, overhang_mm: float | None) -> list[Check]:
    """``reach_mm`` is what a jacket needs of the footing, from the old face. None where that is not known."""
    return [] if overhang_mm is None else [Check("jacket_footing_edge", _EDGE, reach_mm, overhang_mm)]


def embedment_items(book: RuleBook, depth_mm: Array, footing_mm: float | None, anchored: Mask = True) -> list[OpenItem]:
    """Where the footing's thickness is blank, and the thinnest would not take the holes."""
    if footing_mm is not None or not book.enforces_detailing:
        return []
    needed_mm = depth_mm + book[UNDRILLED_MM]
    en, ja = ("", "") if np.ndim(needed_mm) else (f", {needed_mm:,.0f} mm or more", f"（{needed_mm:,.0f} mm 以上）")
    text = Text(
        f"The footing's thickness is blank, and the bars drilled into it need a thick one{en}.",
        f"フーチングの厚さが未入力であるが、鉄筋の定着には十分な厚さ{ja}が必要である。",
    )
    return [OpenItem("anchorage", ("footing_height_mm",), text, anchored & (needed_mm > book[THINNEST_FOOTING_MM]))]


def whole(count: Array) -> Array:
    """So many bars as fit without closing up their pitch."""
    return np.floor(count + TOLERANCE)


def short_side_mm(outline: Outline) -> float:
    return float(min(outline.depth_mm, outline.width_mm))


def is_wide(book: RuleBook, outline: Outline) -> bool:
    return bool(max(outline.depth_mm, outline.width_mm) > book[WIDE_ASPECT] * short_side_mm(outline) * (1 + TOLERANCE))


def is_held(book: RuleBook, outline: Outline, tie_pitch_mm: Array = np.inf) -> Mask:
    """Whether a jacket can confine the old section, with ties along the bridge so far apart across it."""
    if not is_wide(book, outline):
        return True
    return bool(outline.width_mm > outline.depth_mm) & np.less_equal(tie_pitch_mm, outline.depth_mm * (1 + TOLERANCE))


def unheld_notice(book: RuleBook, outline: Outline, held: Mask) -> Notice:
    aspect, apart = f"{book[WIDE_ASPECT]:g}", f"{short_side_mm(outline):,.0f} mm"
    en = f"The section's sides are over {aspect} to 1, and no ties pass through it at most {apart} apart."
    ja = f"断面の辺長比が{aspect}を超え、間隔 {apart} 以下の中間貫通鋼材がない。"
    if book.enforces_detailing:
        text = Text(f"{en} The jacket's confinement was not counted.", f"{ja}巻立ての横拘束効果は見込んでいない。")
    else:
        text = Text(
            f"{en} That limit of detailing was not enforced, and the jacket's confinement was counted.",
            f"{ja}この構造細目は判定に含めず、巻立ての横拘束効果を見込んでいる。",
        )
    return Notice(text, np.logical_not(held))


def _pins(book: RuleBook, name: str, count: Array) -> list[Quantity]:
    pins, (en, ja), count = book[PINS], PIN_TITLES[name], np.ceil(count - TOLERANCE) + 0.0
    holes = Text(f"holes for {en}: m × mm of bar", f"{ja}の削孔長 m × 径 mm")
    by_size = count * pins["diameters"] * pins["size_mm"] ** 2 / 1e3
    return [
        Quantity(f"{name}_count", PIN_TITLES[name], count, prices.ANCHOR),
        Quantity(f"{name}_drilling_m_by_size", holes, by_size, prices.DRILLING),
    ]


def pin_bill(book: RuleBook, name: str, face_m2: Array) -> list[Quantity]:
    """``name`` is ``dowel`` or ``plate_anchor``."""
    return _pins(book, name, book[PINS]["per_m2"] * face_m2)


def collar_bill(book: RuleBook, length_mm: float) -> list[Quantity]:
    collar, title = book[COLLAR], Text("collar at the base", "下端拘束用形鋼")
    steel = Quantity("collar_t", title, collar["kg_per_m"] * length_mm / 1e6, prices.PLATE, "SM400")
    return [steel, *_pins(book, "collar_anchor", length_mm / collar["anchor_pitch_mm"])]
