"""What a column's jackets are billed for. Each covers the whole stem."""

import numpy as np

from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column.capacity import old_hinge_mm
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import JACKET

# fmt: off
HINGES_WRAPPED = JACKET.constant("hinges_wrapped", 4.0,
    "the height of the plies or ties added at the base, in hinge lengths",
    "基部に追加するシート・貫通鋼材の高さ（塑性ヒンジ長の倍数）")
# fmt: on


def stretch(pier: ColumnPier) -> parts.Stretch:
    work = site_works.whole_stem(pier)
    return parts.Stretch(pier.book, pier.outline, pier.stem_height_mm, work, pier.wrap_relocation_yen)


def anchor_count(pier: ColumnPier, designs: Designs, inset_mm: Array) -> Array:
    return detailing.whole(parts.bar_count(pier.outline, designs, inset_mm) * designs["anchored_pct"] / 100)


def hinge_zone_mm(pier: ColumnPier, thickness_mm: Array = 0.0) -> Array:
    """By the longer hinge."""
    depths_mm = (pier.facing(one).depth_mm + 2 * thickness_mm for one in pier.checked_directions)
    ways = zip(pier.checked_directions, depths_mm, strict=True)
    hinges_mm = [old_hinge_mm(pier.loaded(direction), depth_mm, True) for direction, depth_mm in ways]
    return np.minimum(pier.book[HINGES_WRAPPED] * np.maximum(hinges_mm[0], hinges_mm[-1]), pier.stem_height_mm)


def hinge_ties_mm(pier: ColumnPier, designs: Designs) -> Array:
    """The sum of the heights of the columns of ``hinge_ties``."""
    return designs.get("hinge_ties", 0) * hinge_zone_mm(pier, designs["thickness_mm"])


def concrete(pier: ColumnPier, designs: Designs) -> list[Quantity]:
    anchored = anchor_count(pier, designs, pier.book[parts.BAR_DEPTH_MM])
    return parts.concrete_bill(stretch(pier), designs, pier.concrete_mpa, anchored, hinge_ties_mm(pier, designs))


def collar_mm(pier: ColumnPier) -> float:
    """The length of its flat faces. A plate that is curved needs no collar."""
    return float(2 * (pier.width_mm + pier.along_mm) - 8 * pier.outline.radius_mm)


def plate(pier: ColumnPier, designs: Designs) -> list[Quantity]:
    return [*detailing.collar_bill(pier.book, collar_mm(pier)), *parts.plate_bill(stretch(pier), designs)]


def sheet(pier: ColumnPier, designs: Designs) -> list[Quantity]:
    on = stretch(pier)
    return parts.sheet_bill(on, designs, on.perimeter_mm(), designs["hinge_layers"] * hinge_zone_mm(pier))
