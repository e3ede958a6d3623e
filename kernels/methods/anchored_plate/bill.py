"""A steel jacket's bill, with the anchors and their brackets."""

from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.methods import prices
from pierfit.kernels.methods.anchored_plate.evaluation import BRACKET, anchor_count, anchors_mm2
from pierfit.kernels.methods.jackets import parts
from pierfit.kernels.methods.jackets.column.bill import plate
from pierfit.kernels.piers.column.keys import ColumnPier


def bill(pier: ColumnPier, designs: Designs) -> list[Quantity]:
    bracket, steel_mm2, bar = (
        pier.book[BRACKET],
        anchors_mm2(pier, designs),
        (designs["anchor"], designs["anchor_grade"]),
    )
    bars_t = STEEL_T_PER_MM3 * steel_mm2 * (parts.embedment_mm(pier.book, *bar) + bracket["height_mm"])
    brackets_t = bracket["kg_per_mm2"] / 1e3 * steel_mm2
    return [
        *plate(pier, designs),
        *parts.anchor_bill(pier.book, anchor_count(pier, designs), *bar),
        Quantity("rebar_t", Text("anchor bars", "アンカー筋"), bars_t, prices.REBAR, designs["anchor_grade"]),
        Quantity("bracket_t", Text("brackets", "定着金具"), brackets_t, prices.PLATE, designs["grade"]),
    ]
