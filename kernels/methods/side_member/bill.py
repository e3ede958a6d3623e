"""The bill of quantities for both members (our choice of items), in the four parts that the search prices apart."""

import numpy as np
from numpy.typing import ArrayLike

from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Price, Quantity
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.methods import prices, site_works
from pierfit.kernels.methods.side_member import limits
from pierfit.kernels.methods.side_member.detailing import COVER_MM
from pierfit.kernels.numerics.arrays import Array, Mask, lookup
from pierfit.kernels.piers.wall.keys import WallPier

END_PLATE = Price("anchor_plate_yen_each", Text("end plate of an anchor", "アンカー定着板"), 5_000.0)
PRICES = (
    prices.CONCRETE, prices.FORMWORK, prices.BLASTING, prices.REBAR, prices.ANCHOR, END_PLATE, prices.DRILLING,
    *site_works.PRICES,
)  # fmt: skip


def length_mm(designs: Designs) -> Array:
    length: Array = np.maximum(designs["top_mm"] - designs["bottom_mm"], 0.0)
    return length


def body(pier: WallPier, designs: Designs) -> list[Quantity]:
    br, hr, length_m = designs["width_mm"] / 1e3, designs["depth_mm"] / 1e3, length_mm(designs) / 1e3
    contact_m = limits.contact_mm(pier, designs) / 1e3
    work, trench_m = (
        site_works.Work(pier, designs["bottom_mm"], designs["top_mm"]),
        pier.book[site_works.TRENCH_MM] / 1e3,
    )
    formwork_m2, strength = 2 * length_m * (2 * hr + 2 * br - contact_m), designs["concrete_mpa"]
    return [
        Quantity("relocation_yen", Text("clearing the side faces", "支障移転"), pier.side_relocation_yen, None),
        Quantity("blasting_m2", Text("blasting", "表面処理"), 2 * length_m * contact_m, prices.BLASTING),
        *work.bill(2e3 * (hr + 2 * br), 2 * (br + trench_m) * (hr + 2 * trench_m)),
        Quantity("formwork_m2", Text("formwork", "型枠"), formwork_m2, prices.FORMWORK),
        Quantity("concrete_m3", Text("concrete", "コンクリート"), 2 * br * hr * length_m, prices.CONCRETE, strength),
    ]


def main_bars(face_mm2: Array, length: Array, grade: ArrayLike) -> list[Quantity]:
    mass_t = 4 * face_mm2 * length * STEEL_T_PER_MM3
    return [Quantity("rebar_t", Text("main bars", "軸方向鉄筋"), mass_t, prices.REBAR, grade)]


def stirrups(pier: WallPier, designs: Designs, levels: Array) -> list[Quantity]:
    """So many ``levels`` of stirrups in each member."""
    leg_mm, across_mm = (np.maximum(designs[name] - 2 * pier.book[COVER_MM], 0) for name in ("depth_mm", "width_mm"))
    one_mm3 = (designs["stirrup_legs"] * leg_mm + 2 * across_mm) * lookup(bars.area_mm2, designs["stirrup"])
    mass_t = 2 * STEEL_T_PER_MM3 * one_mm3 * levels
    return [Quantity("rebar_t", Text("stirrups", "せん断補強鉄筋"), mass_t, prices.REBAR, designs["stirrup_grade"])]


def anchors(designs: Designs, hole_mm: Array, inside_mm: Array, plated: Mask, total: Array) -> list[Quantity]:
    one_t = STEEL_T_PER_MM3 * lookup(bars.area_mm2, designs["anchor"]) * (hole_mm + inside_mm)
    drilling = total * (hole_mm / 1e3 * lookup(bars.size_mm, designs["anchor"]))
    return [
        Quantity("anchor_total", Text("anchors", "アンカー"), total, prices.ANCHOR),
        Quantity("drilling_m_by_size", Text("holes: m × mm of bar", "削孔長 m × 径 mm"), drilling, prices.DRILLING),
        Quantity("anchor_plate_count", Text("end plates", "定着板"), np.where(plated, total, 0.0), END_PLATE),
        Quantity("rebar_t", Text("anchor bars", "アンカー鉄筋"), total * one_t, prices.REBAR, designs["anchor_grade"]),
    ]
