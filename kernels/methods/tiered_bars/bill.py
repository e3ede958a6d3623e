"""The extra that tiered bars cost over a plain new column."""

from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Price, Quantity
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.methods import prices
from pierfit.kernels.methods.tiered_bars.rules import DIAMETERS
from pierfit.kernels.methods.tiered_bars.variables import bar_count, bolts_mm2, of_bar
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column.keys import ColumnPier

CHAMBER = Price("tier_chamber_yen_each", Text("end plate and chamber of a tier bar", "定着板と遊間部"), 15_000.0)
SHEATH = Price("sheath_yen_per_m", Text("sheath of a tier bar", "シース"), 2_000.0)
BOLT = Price("fuse_bolt_yen_per_t", Text("anchor bolts, by grade", "支承アンカーボルト"), 800_000.0, str.upper)
PRICES = (prices.REBAR, CHAMBER, SHEATH, BOLT)


def bill(pier: ColumnPier, designs: Designs, length_mm: Array) -> list[Quantity]:
    count = bar_count(designs) * (1 if pier.shape == "circular" else 2)
    bolts_t = STEEL_T_PER_MM3 * bolts_mm2(designs) * pier.book[DIAMETERS]["bolt"] * designs["fuse_bolt_diameter_mm"]
    bars_t = STEEL_T_PER_MM3 * count * of_bar(designs, bars.area_mm2) * length_mm
    return [
        Quantity("tier_bar_count", Text("plates and chambers", "定着板と遊間部"), count, CHAMBER),
        Quantity("sheath_m", Text("sheaths", "シース"), count * designs["free_length_mm"] / 1e3, SHEATH),
        Quantity("fuse_bolt_t", Text("anchor bolts", "アンカーボルト"), bolts_t, BOLT, designs["fuse_bolt_grade"]),
        Quantity("rebar_t", Text("tier bars", "階層化鉄筋"), bars_t, prices.REBAR, designs["grade"]),
    ]
