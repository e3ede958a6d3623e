"""What each jacket is made of, on any pier: its steel, its limits of fit, and its bill (our choice of items)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_JACKET
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3, stresses_of
from pierfit.kernels.mechanics.sections.outlines import Outline, area_mm2, grown, perimeter_mm
from pierfit.kernels.methods import prices, site_works
from pierfit.kernels.methods.jackets import detailing
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.column.rules import JACKET
from pierfit.kernels.standards.railway.bonded_sheet import SHEET_RULE
from pierfit.kernels.standards.road import confinement

CONCRETE_TITLE = Text("concrete jacket", "RC巻立て工法")
PLATE_TITLE = Text("steel jacket", "鋼板巻立て工法")
SHEET_TITLE = Text("carbon sheet wrap", "炭素繊維シート巻立て工法")

_SITE_PRICES = (prices.BLASTING, *site_works.PRICES)
CONCRETE_PRICES = (*_SITE_PRICES, prices.CONCRETE, prices.FORMWORK, prices.REBAR, prices.ANCHOR, prices.DRILLING)
PLATE_PRICES = (*_SITE_PRICES, prices.PLATE, prices.MORTAR, prices.ANCHOR, prices.DRILLING)
SHEET_PRICES = (*_SITE_PRICES, prices.SHEET)

# fmt: off
FIT = OUR_JACKET.rule("fit", ASSUMED, "room on the site, and for placing its bars", "現地の空間と配筋のあき")

BAR_DEPTH_MM = JACKET.constant("bar_depth_mm", 100.0,
    "the new face to the centre of a concrete jacket's bars", "RC巻立ての軸方向鉄筋の芯かぶり")
GROUT_MM = JACKET.constant("grout_mm", 30.0, "mortar between the pier and a plate", "鋼板と既設橋脚の間のモルタル厚")
REACH_DIAMETERS = JACKET.constant("reach_diameters", 40.0,
    "bar diameters from its end until a jacket's steel works in full (the thesis's tests had 30 to 40)",
    "巻立て鋼材が有効となる端部からの長さ（鉄筋径の倍数。論文の実験は 30～40）")
EMBEDMENT_DIAMETERS = JACKET.constant("embedment_diameters", 20.0,
    "the depth of a bar in the footing, in diameters", "フーチングへの定着長（鉄筋径の倍数）")
BOND_YIELD_MPA = JACKET.constant("bond_yield_mpa", 345.0,
    "the yield strength above which a new bar's embedment, and its reach on a column, grow in proportion",
    "これを超える降伏強度では、フーチングへの定着長と柱式橋脚での有効長さを比例して伸ばす")
BILLED = JACKET.constant("billed", {"lap_mm": 200.0, "concrete_mpa": 30.0},
    "for the bill: the lap of sheet, and the weakest new concrete",
    "数量の条件: シートの継手長、巻立てコンクリートの最低強度")
SHEET_ROOM_MM = FIT.constant("sheet_room_mm", 10.0,
    "the room that carbon sheet takes, with its resin and finish", "樹脂と仕上げを含むシートの厚さ")
CLEAR_GAP = FIT.constant("clear_gap", {"diameters": 1.5, "least_mm": 40.0},
    "the clear gap between new bars: so many diameters, and a least length", "鉄筋のあき（鉄筋径の倍数と最小値）")
# fmt: on

SHEET_MOMENT = Rule(
    Text("bending strength of the cut-off with its sheet", "段落し部の曲げ耐力（シート）"), SHEET_RULE, "kN m"
)
SHEET_ANCHORAGE = Rule(
    Text("bond length of the vertical sheet", "シートの定着長"), SHEET_RULE, "mm", limit=True, at_least=True
)
_ROOM = Rule(Text("room round the pier for the jacket", "巻立て厚の制限"), FIT, "mm", limit=True)
_BAR_GAP = Rule(Text("pitch of the new bars", "軸方向鉄筋の中心間隔"), FIT, "mm", limit=True, at_least=True)
_TIE_GAP = Rule(Text("pitch of the new hoops", "帯鉄筋の中心間隔"), FIT, "mm", limit=True, at_least=True)


class Stretch(NamedTuple):
    """The part of a stem that a jacket covers. The outline's depth runs along the bridge."""

    book: RuleBook
    outline: Outline
    length_mm: Array
    work: site_works.Work
    relocation_yen: float

    def perimeter_mm(self, outside_mm: Array = 0.0) -> Array:
        return perimeter_mm(grown(self.outline, outside_mm))

    @property
    def face_m2(self) -> Array:
        return self.perimeter_mm() / 1e6 * self.length_mm

    def volume_m3(self, outside_mm: Array) -> Array:
        return (area_mm2(grown(self.outline, outside_mm)) - area_mm2(self.outline)) / 1e9 * self.length_mm


def plate_yield_mpa(book: RuleBook, designs: Designs) -> Array:
    return lookup(lambda grade: stresses_of(book, grade).yield_mpa, designs["grade"])


def plate_inset_mm(book: RuleBook, designs: Designs) -> Array:
    return -book[GROUT_MM] - designs["thickness_mm"] / 2


def plate_mm2(book: RuleBook, outline: Outline, designs: Designs) -> Array:
    return perimeter_mm(grown(outline, book[GROUT_MM])) * designs["thickness_mm"]


def bar_count(outline: Outline, designs: Designs, inset_mm: Array) -> Array:
    """Of bars so far inside the new face."""
    return perimeter_mm(grown(outline, designs["thickness_mm"] - inset_mm)) / designs["bar_spacing_mm"]


def hoop_yield_mpa(book: RuleBook, designs: Designs) -> Array:
    return np.minimum(lookup(bars.yield_mpa, designs["tie_grade"]), book[confinement.LARGEST_YIELD_MPA])


def hoop_mm2_per_mm(designs: Designs) -> Array:
    """Of one leg."""
    return lookup(bars.area_mm2, designs["tie"]) / designs["tie_spacing_mm"]


def plies_mm(designs: Designs, name: str) -> Array:
    return designs[name] * carbon.ply_mm(designs["sheet_g_m2"])


def room_checks(thickness_mm: Array, *rooms_mm: float | None) -> list[Check]:
    given_mm = [room_mm for room_mm in rooms_mm if room_mm is not None]
    return [Check("jacket_room", _ROOM, thickness_mm, min(given_mm))] if given_mm else []


def gap_checks(book: RuleBook, designs: Designs) -> list[Check]:
    checks, gap = [], book[CLEAR_GAP]
    for name, rule in (("bar", _BAR_GAP), ("tie", _TIE_GAP)):
        size_mm = lookup(bars.size_mm, designs[name])
        least_mm = size_mm + np.maximum(gap["diameters"] * size_mm, gap["least_mm"])
        checks.append(Check(f"jacket_{name}_spacing", rule, least_mm, designs[f"{name}_spacing_mm"]))
    return checks


def site_bill(on: Stretch, thickness_mm: Array = 0.0) -> list[Quantity]:
    return [
        Quantity("relocation_yen", Text("clearing all four faces", "支障移転"), on.relocation_yen, None),
        *on.work.bill(on.perimeter_mm(thickness_mm), site_works.trench_m2(on.book, on.outline)),
        Quantity("blasting_m2", Text("blasting", "表面処理"), on.perimeter_mm() / 1e6 * on.length_mm, prices.BLASTING),
    ]


def site_steps(
    book: RuleBook, outline: Outline, method: str, ends: tuple[str, str] | None = site_works.WHOLE_STEM
) -> Iterator[Step]:
    t = "{t=design.thickness_mm}"
    thickness = {"steel_jacket": f"{book[GROUT_MM]:g} + {t}", "cfrp_wrap": "0"}.get(method, t)
    return site_works.steps_round(book, outline, thickness, ends)


def bond_factor(book: RuleBook, grade: ArrayLike) -> Array:
    """How much longer a stronger bar takes to develop."""
    return np.maximum(lookup(bars.yield_mpa, grade) / book[BOND_YIELD_MPA], 1.0)


def embedment_mm(book: RuleBook, bar: ArrayLike, grade: ArrayLike) -> Array:
    return book[EMBEDMENT_DIAMETERS] * lookup(bars.diameter_mm, bar) * bond_factor(book, grade)


def drilling_m(on: Stretch, designs: Designs, anchored: Array, hinge_ties_mm: Array = 0.0) -> tuple[Array, Array]:
    """Into the footing for so many ``anchored`` bars, and through the stem for the ties.

    ``hinge_ties_mm`` is the sum of the heights of any columns of ties besides ``cross_ties``.
    """
    ties = (designs["cross_ties"] * on.length_mm + hinge_ties_mm) / designs["tie_spacing_mm"]
    return anchored * embedment_mm(on.book, designs["bar"], designs["bar_grade"]) / 1e3, ties * (
        on.outline.depth_mm / 1e3
    )


def anchor_bill(book: RuleBook, count: Array, bar: ArrayLike, grade: ArrayLike) -> list[Quantity]:
    """For so many bars drilled into the footing, without their steel."""
    holes = Text("holes in the footing: m × mm of bar", "フーチング削孔長 m × 径 mm")
    by_size = count * (embedment_mm(book, bar, grade) / 1e3 * lookup(bars.size_mm, bar))
    return [
        Quantity("anchor_count", Text("bars anchored", "アンカー定着"), count, prices.ANCHOR),
        Quantity("drilling_m_by_size", holes, by_size, prices.DRILLING),
    ]


def cage_bill(
    on: Stretch, designs: Designs, inset_mm: Array, anchored: Array | None = None, hinge_ties_mm: Array = 0.0
) -> list[Quantity]:
    """The dowels, bars and ties of a jacket of concrete or mortar."""
    t = designs["thickness_mm"]
    footing_m, through_m = drilling_m(on, designs, 0.0 if anchored is None else anchored, hinge_ties_mm)
    bars_mm = bar_count(on.outline, designs, inset_mm) * on.length_mm + 1e3 * footing_m
    bars_t = STEEL_T_PER_MM3 * lookup(bars.area_mm2, designs["bar"]) * bars_mm
    through_mm2 = (designs["cross_ties"] * on.length_mm + hinge_ties_mm) * (on.outline.depth_mm + 2 * t)
    ties_t = STEEL_T_PER_MM3 * hoop_mm2_per_mm(designs) * (on.perimeter_mm(t - inset_mm) * on.length_mm + through_mm2)
    holes = Text("holes for cross ties: m × mm of bar", "貫通削孔長 m × 径 mm")
    ties = Text("hoops and cross ties", "帯鉄筋・中間貫通鋼材")
    return [
        *detailing.pin_bill(on.book, "dowel", on.face_m2),
        Quantity("rebar_t", Text("vertical bars", "軸方向鉄筋"), bars_t, prices.REBAR, designs["bar_grade"]),
        *([] if anchored is None else anchor_bill(on.book, anchored, designs["bar"], designs["bar_grade"])),
        Quantity("rebar_t", ties, ties_t, prices.REBAR, designs["tie_grade"]),
        Quantity("drilling_m_by_size", holes, through_m * lookup(bars.size_mm, designs["tie"]), prices.DRILLING),
    ]


def concrete_bill(
    on: Stretch, designs: Designs, pier_mpa: float, anchored: Array | None = None, hinge_ties_mm: Array = 0.0
) -> list[Quantity]:
    """The new concrete is priced at no less than the pier's own strength."""
    t, strength_mpa = designs["thickness_mm"], max(pier_mpa, on.book[BILLED]["concrete_mpa"])
    return [
        *site_bill(on, t),
        Quantity("formwork_m2", Text("formwork", "型枠"), on.perimeter_mm(t) / 1e6 * on.length_mm, prices.FORMWORK),
        Quantity("concrete_m3", Text("concrete", "コンクリート"), on.volume_m3(t), prices.CONCRETE, strength_mpa),
        *cage_bill(on, designs, on.book[BAR_DEPTH_MM], anchored, hinge_ties_mm),
    ]


def plate_bill(on: Stretch, designs: Designs) -> list[Quantity]:
    mass_t = STEEL_T_PER_MM3 * plate_mm2(on.book, on.outline, designs) * on.length_mm
    grout_m3 = on.volume_m3(on.book[GROUT_MM])
    return [
        *site_bill(on, on.book[GROUT_MM] + designs["thickness_mm"]),
        Quantity("grout_m3", Text("mortar behind the plate", "無収縮モルタル"), grout_m3, prices.MORTAR),
        *detailing.pin_bill(on.book, "plate_anchor", on.face_m2),
        Quantity("plate_t", Text("plate", "鋼板"), mass_t, prices.PLATE, designs["grade"]),
    ]


def sheet_bill(on: Stretch, designs: Designs, vertical_width_mm: Array, more_hoops_mm: Array = 0.0) -> list[Quantity]:
    """``more_hoops_mm`` is the sum of the heights of any hoop plies besides ``layers``."""
    turn_mm = on.perimeter_mm() + on.book[BILLED]["lap_mm"]
    hoops_m2 = turn_mm / 1e6 * (designs["layers"] * on.length_mm + more_hoops_mm)
    vertical_m2, weight = vertical_width_mm / 1e6 * designs["vertical_layers"] * on.length_mm, designs["sheet_g_m2"]
    return [
        *site_bill(on),
        Quantity("sheet_m2", Text("hoop plies", "周方向シート"), hoops_m2, prices.SHEET, weight),
        Quantity("sheet_m2", Text("vertical plies", "軸方向シート"), vertical_m2, prices.SHEET, weight),
    ]
