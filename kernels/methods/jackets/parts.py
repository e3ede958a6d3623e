"""What each jacket is made of, on any pier: its steel, its limits of fit, and its bill (our choice of items)."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_JACKET
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.materials.steel import PLATE_STRESS_MPA, STEEL_T_PER_MM3
from pierfit.kernels.mechanics.sections.outlines import Outline, area_mm2, grown, perimeter_mm
from pierfit.kernels.methods import prices
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.column.capacity import JACKET_BAR_DEPTH_MM
from pierfit.kernels.piers.column.keys import LARGEST_TIE_YIELD_MPA
from pierfit.kernels.standards.railway.bonded_sheet import SHEET_RULE

CONCRETE_TITLE = Text("concrete jacket", "RC巻立て工法")
PLATE_TITLE = Text("steel jacket", "鋼板巻立て工法")
SHEET_TITLE = Text("carbon sheet wrap", "炭素繊維シート巻立て工法")

_SITE_PRICES = (prices.BLASTING, prices.SCAFFOLD, prices.EXCAVATION)
CONCRETE_PRICES = (*_SITE_PRICES, prices.CONCRETE, prices.FORMWORK, prices.REBAR, prices.ANCHOR, prices.DRILLING)
PLATE_PRICES = (*_SITE_PRICES, prices.PLATE, prices.MORTAR)
SHEET_PRICES = (*_SITE_PRICES, prices.SHEET)

GROUT_MM = 30.0
#: The room that sheet takes, with its resin and finish.
SHEET_ROOM_MM = 10.0
#: A jacket's steel works from this many bar diameters past its end (the thesis's tests: 30 to 40).
REACH_DIAMETERS = 40.0
EMBEDMENT_DIAMETERS = 20.0
_LAP_MM = 200.0
_LEAST_CONCRETE_MPA = 30.0

FIT = OUR_JACKET.rule("fit", ASSUMED, "room on the site, and for placing its bars", "現地の空間と配筋のあき")
SHEET_MOMENT = Rule(
    Text("the sheet supplies what the cut-off lacks", "段落し部の曲げ耐力（シート）"), SHEET_RULE, "kN m"
)
SHEET_ANCHORAGE = Rule(Text("the vertical sheet is anchored", "シートの定着長"), SHEET_RULE, "mm", limit=True)
_ROOM = Rule(Text("the jacket fits the room round the pier", "巻立て厚の制限"), FIT, "mm", limit=True)
_BAR_GAP = Rule(Text("concrete can pass between the bars", "軸方向鉄筋のあき"), FIT, "mm", limit=True)
_TIE_GAP = Rule(Text("concrete can pass between the hoops", "帯鉄筋のあき"), FIT, "mm", limit=True)


class Stretch(NamedTuple):
    """The part of a stem that a jacket covers. The outline's depth runs along the bridge."""

    outline: Outline
    length_mm: Array
    #: How much of it is scaffolded, and how deep the soil is dug for it.
    scaffold_mm: Array
    dug_mm: Array
    relocation_yen: float

    def perimeter_mm(self, outside_mm: Array = 0.0) -> Array:
        return perimeter_mm(grown(self.outline, outside_mm))

    def volume_m3(self, outside_mm: Array) -> Array:
        return (area_mm2(grown(self.outline, outside_mm)) - area_mm2(self.outline)) / 1e9 * self.length_mm


def plate_yield_mpa(designs: Designs) -> Array:
    return lookup(lambda grade: PLATE_STRESS_MPA[grade][0], designs["grade"])


def plate_inset_mm(designs: Designs) -> Array:
    return -GROUT_MM - designs["thickness_mm"] / 2


def plate_mm2(outline: Outline, designs: Designs) -> Array:
    return perimeter_mm(grown(outline, GROUT_MM)) * designs["thickness_mm"]


def bar_count(outline: Outline, designs: Designs) -> Array:
    return perimeter_mm(grown(outline, designs["thickness_mm"] - JACKET_BAR_DEPTH_MM)) / designs["bar_spacing_mm"]


def bars_mm2(outline: Outline, designs: Designs) -> Array:
    return bar_count(outline, designs) * lookup(bars.area_mm2, designs["bar"])


def hoop_yield_mpa(designs: Designs) -> Array:
    return np.minimum(lookup(bars.yield_mpa, designs["tie_grade"]), LARGEST_TIE_YIELD_MPA)


def hoop_mm2_per_mm(designs: Designs) -> Array:
    """Of one leg."""
    return lookup(bars.area_mm2, designs["tie"]) / designs["tie_spacing_mm"]


def plies_mm(designs: Designs, name: str) -> Array:
    return designs[name] * carbon.ply_mm(designs["sheet_g_m2"])


def room_checks(thickness_mm: Array, *rooms_mm: float | None) -> list[Check]:
    given_mm = [room_mm for room_mm in rooms_mm if room_mm is not None]
    return [Check("jacket_room", _ROOM, thickness_mm, min(given_mm))] if given_mm else []


def gap_checks(designs: Designs) -> list[Check]:
    checks = []
    for name, rule in (("bar", _BAR_GAP), ("tie", _TIE_GAP)):
        size_mm = lookup(bars.size_mm, designs[name])
        least_mm = size_mm + np.maximum(1.5 * size_mm, 40.0)
        checks.append(Check(f"jacket_{name}_spacing", rule, least_mm, designs[f"{name}_spacing_mm"]))
    return checks


def site_bill(on: Stretch) -> list[Quantity]:
    return [
        Quantity("relocation_yen", Text("clearing all four faces", "支障移転"), on.relocation_yen, None),
        Quantity(
            "excavation_m3", Text("excavation", "掘削"), on.perimeter_mm(500) / 1e6 * on.dug_mm, prices.EXCAVATION
        ),
        Quantity(
            "scaffold_m2", Text("scaffolding", "足場"), on.perimeter_mm(1000) / 1e6 * on.scaffold_mm, prices.SCAFFOLD
        ),
        Quantity("blasting_m2", Text("blasting", "表面処理"), on.perimeter_mm() / 1e6 * on.length_mm, prices.BLASTING),
    ]


def drilling_m(on: Stretch, designs: Designs, anchored: Array) -> tuple[Array, Array]:
    """Into the footing for so many ``anchored`` bars, and through the stem for the cross ties."""
    embedment_mm = EMBEDMENT_DIAMETERS * lookup(bars.diameter_mm, designs["bar"])
    through_mm = designs["cross_ties"] * on.outline.depth_mm / designs["tie_spacing_mm"]
    return anchored * embedment_mm / 1e3, through_mm / 1e3 * on.length_mm


def concrete_bill(on: Stretch, designs: Designs, pier_mpa: float, anchored: Array | None = None) -> list[Quantity]:
    """The new concrete is priced at 30 MPa, or at the pier's own strength if that is more."""
    t, strength_mpa = designs["thickness_mm"], max(pier_mpa, _LEAST_CONCRETE_MPA)
    footing_m, through_m = drilling_m(on, designs, 0.0 if anchored is None else anchored)
    bar_t_per_mm = STEEL_T_PER_MM3 * lookup(bars.area_mm2, designs["bar"])
    bars_t = bar_t_per_mm * (bar_count(on.outline, designs) * on.length_mm + 1e3 * footing_m)
    level_mm = on.perimeter_mm(t - JACKET_BAR_DEPTH_MM) + designs["cross_ties"] * (on.outline.depth_mm + 2 * t)
    ties_t = STEEL_T_PER_MM3 * hoop_mm2_per_mm(designs) * level_mm * on.length_mm
    bill = [
        *site_bill(on),
        Quantity("formwork_m2", Text("formwork", "型枠"), on.perimeter_mm(t) / 1e6 * on.length_mm, prices.FORMWORK),
        Quantity("concrete_m3", Text("concrete", "コンクリート"), on.volume_m3(t), prices.CONCRETE, strength_mpa),
        Quantity("rebar_t", Text("vertical bars", "軸方向鉄筋"), bars_t, prices.REBAR, designs["bar_grade"]),
    ]
    if anchored is not None:
        holes = Text("holes in the footing: m × mm of bar", "フーチング削孔長 m × 径 mm")
        bill += [
            Quantity(
                "anchor_count",
                Text("bars anchored, not rounded", "アンカー定着（端数のまま）"),
                anchored,
                prices.ANCHOR,
            ),
            Quantity("drilling_m_by_size", holes, footing_m * lookup(bars.size_mm, designs["bar"]), prices.DRILLING),
        ]
    holes = Text("holes for cross ties: m × mm of bar", "貫通削孔長 m × 径 mm")
    return [
        *bill,
        Quantity(
            "rebar_t", Text("hoops and cross ties", "帯鉄筋・中間貫通鋼材"), ties_t, prices.REBAR, designs["tie_grade"]
        ),
        Quantity("drilling_m_by_size", holes, through_m * lookup(bars.size_mm, designs["tie"]), prices.DRILLING),
    ]


def plate_bill(on: Stretch, designs: Designs) -> list[Quantity]:
    mass_t = STEEL_T_PER_MM3 * plate_mm2(on.outline, designs) * on.length_mm
    return [
        *site_bill(on),
        Quantity("grout_m3", Text("mortar behind the plate", "無収縮モルタル"), on.volume_m3(GROUT_MM), prices.MORTAR),
        Quantity("plate_t", Text("plate", "鋼板"), mass_t, prices.PLATE, designs["grade"]),
    ]


def sheet_bill(on: Stretch, designs: Designs, vertical_width_mm: Array, more_hoops_mm: Array = 0.0) -> list[Quantity]:
    """``more_hoops_mm`` is the sum of the heights of any hoop plies besides ``layers``."""
    hoops_m2 = (on.perimeter_mm() + _LAP_MM) / 1e6 * (designs["layers"] * on.length_mm + more_hoops_mm)
    vertical_m2, weight = vertical_width_mm / 1e6 * designs["vertical_layers"] * on.length_mm, designs["sheet_g_m2"]
    return [
        *site_bill(on),
        Quantity("sheet_m2", Text("hoop plies", "周方向シート"), hoops_m2, prices.SHEET, weight),
        Quantity("sheet_m2", Text("vertical plies", "軸方向シート"), vertical_m2, prices.SHEET, weight),
    ]
