"""What a column's jackets are billed for. Each covers the whole stem."""

from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.jackets import parts
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column.capacity import old_hinge_mm
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import JACKET

# fmt: off
HINGES_WRAPPED = JACKET.constant("hinges_wrapped", 4.0,
    "the height of the added plies at the base, in hinge lengths", "基部の追加層を巻く高さ（塑性ヒンジ長の倍数）")
# fmt: on


def stretch(pier: ColumnPier) -> parts.Stretch:
    work = site_works.whole_stem(pier)
    return parts.Stretch(pier.book, pier.outline, pier.stem_height_mm, work, pier.wrap_relocation_yen)


def anchor_count(pier: ColumnPier, designs: Designs) -> Array:
    return parts.bar_count(pier.book, pier.outline, designs) * designs["anchored_pct"] / 100


def hinge_wrap_mm(pier: ColumnPier) -> float:
    hinge_mm = max(float(old_hinge_mm(pier, pier.facing(one).depth_mm, True)) for one in pier.checked_directions)
    return min(pier.book[HINGES_WRAPPED] * hinge_mm, pier.stem_height_mm)


def concrete(pier: ColumnPier, designs: Designs) -> list[Quantity]:
    return parts.concrete_bill(stretch(pier), designs, pier.concrete_mpa, anchor_count(pier, designs))


def sheet(pier: ColumnPier, designs: Designs) -> list[Quantity]:
    on = stretch(pier)
    return parts.sheet_bill(on, designs, on.perimeter_mm(), designs["hinge_layers"] * hinge_wrap_mm(pier))
