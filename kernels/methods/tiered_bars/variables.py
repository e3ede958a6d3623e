"""The design variables of tiered bars, their default catalogue, and what cannot be asked of the method."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal

import numpy as np

from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import bending_of
from pierfit.kernels.core.keys import Conflict, Model, key
from pierfit.kernels.core.method import Axes, Designs
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bars, Grade
from pierfit.kernels.methods.tiered_bars.rules import BOLT_STRENGTH_MPA, PLATE_ROOM_MM
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.column.capacity import new_hinge
from pierfit.kernels.piers.column.keys import ColumnPier


class Variables(Model):
    tension_gap_mm: float = key("travel before a plate bears upward, dx", "引張側の遊間", within=(0.5, 200))
    compression_gap_mm: float = key("travel before it hits the chamber's floor, dy", "圧縮側の遊間", within=(0.5, 200))
    bars: Bars = key("the tier bars: one layer on each wide face, or a circle's ring", "階層化鉄筋")
    grade: Grade = key("their grade", "階層化鉄筋の種別")
    inset_mm: float = key("face to their centres", "階層化鉄筋の芯かぶり", within=(20, 5000))
    free_length_mm: float = key("their unbonded length above the plate, Lf", "アンボンド長", within=(50, 20_000))
    fuse_bolts: int = key("all the bearings' anchor bolts on this pier", "アンカーボルト本数", within=(1, 500))
    fuse_bolt_diameter_mm: float = key("their diameter at the shear plane", "アンカーボルト径", within=(6, 150))
    fuse_bolt_grade: Literal["SS400", "S35CN", "S45CN"] = key("their grade", "アンカーボルトの材質")
    # fmt: off
    fuse_scatter_pct: float = key("scatter of the fuse's strength, plus or minus", "支承耐力のばらつき", default=10.0,
        within=(0, 50), setting=True)
    pier_scatter_pct: float = key("scatter of the pier's strength, plus or minus", "橋脚耐力のばらつき", default=5.0,
        within=(0, 50), setting=True)
    # fmt: on


def of_bar(designs: Designs, measure: Callable[[str], float]) -> Array:
    return lookup(lambda group: measure(bars.layers(group)[0].bar), designs["bars"])


def bar_count(designs: Designs) -> Array:
    """In one layer."""
    return lookup(lambda group: bars.layers(group)[0].bars, designs["bars"])


def bolts_mm2(designs: Designs) -> Array:
    count, diameter_mm = designs["fuse_bolts"], designs["fuse_bolt_diameter_mm"]
    return np.asarray(count * math.pi / 4 * diameter_mm**2)


def hinge_length_mm(pier: ColumnPier) -> float:
    return new_hinge(pier, bending_of(pier, LONGITUDINAL)).hinge_length_mm


def innermost_mm(pier: ColumnPier) -> float:
    return max(pier.layer_depths_mm(pier.base_bars))


def pitch_mm(pier: ColumnPier, count: Array, inset_mm: Array) -> Array:
    """A lone bar on a face has the whole of the face's line."""
    spans = count if pier.shape == "circular" else count - 1 + (count == 1)
    return pier.layer_length_mm(inset_mm, False, inset_mm) / spans


def catalogue(pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
    insets_mm = [inset for more in (100, 150, 200) if (inset := innermost_mm(pier) + more) < pier.along_mm / 2]
    outermost_mm = min(given.get("inset_mm", insets_mm), default=pier.along_mm / 2)
    line_mm, ends = pier.layer_length_mm(outermost_mm, False, outermost_mm), pier.shape != "circular"
    shortest_mm, room_mm = max(500, 250 * math.ceil(hinge_length_mm(pier) / 250)), pier.book[PLATE_ROOM_MM]
    return {
        "tension_gap_mm": range(5, 41),
        "compression_gap_mm": range(10, 51, 5),
        "bars": [
            f"{count}-{bar}"
            for bar in ("D29", "D32", "D35", "D38", "D41")
            for count in range(4, math.floor(line_mm / (bars.diameter_mm(bar) + room_mm)) + ends + 1)
        ],
        "grade": ["SD390", "SD490"],
        "inset_mm": insets_mm,
        "free_length_mm": range(shortest_mm, max(shortest_mm, 2000) + 1, 250),
        "fuse_bolts": range(8, 33, 2),
        "fuse_bolt_diameter_mm": [25, 28, 32, 36, 42, 46],
        "fuse_bolt_grade": [*pier.book[BOLT_STRENGTH_MPA].keys()],
    }


def pier_conflicts(pier: ColumnPier) -> Iterator[Conflict]:
    if pier.edition == 2002:
        yield Conflict(
            "edition",
            pier.edition,
            Text(
                "2012 or 2017, on whose limit states tiered bars are designed",
                "2012（平成24年道示）または 2017（平成29年道示）。階層化鉄筋はこれらの限界状態に基づいて設計する。",
            ),
        )
    if pier.hollow_width_mm:
        yield Conflict(
            "hollow_width_mm",
            pier.hollow_width_mm,
            Text("none: tiered bars need a solid section", "空欄。階層化鉄筋は充実断面にのみ適用できる。"),
        )
    if LONGITUDINAL not in pier.checked_directions:
        yield Conflict(
            "directions",
            pier.directions,
            Text(
                "longitudinal or both: tiered bars work along the bridge",
                "「橋軸方向」または「両方向」。階層化鉄筋は橋軸方向に働く。",
            ),
        )


def conflicts(pier: ColumnPier, axes: Axes) -> Iterator[Conflict]:
    yield from pier_conflicts(pier)
    # One list serves piers of many sizes, so where some of its values will do, the others only fail their checks.
    if (longest_mm := axes["free_length_mm"].max()) < (hinge_mm := hinge_length_mm(pier)) and pier.edition != 2002:
        yield Conflict(
            "free_length_mm",
            float(longest_mm),
            Text("at least the hinge length, {:.1f}", "塑性ヒンジ長 {:.1f} mm 以上").format(hinge_mm),
        )
    if not innermost_mm(pier) < (inset_mm := float(axes["inset_mm"].max())) < pier.along_mm / 2:
        span = Text(
            "beyond the main bars at {:g}, and short of the centre at {:g}",
            "軸方向鉄筋の深さ {:g} mm より大きく、断面中心の深さ {:g} mm より小さい値",
        ).format(innermost_mm(pier), pier.along_mm / 2)
        yield Conflict("inset_mm", inset_mm, span)
    for group in axes["bars"].tolist():
        if len(layers := bars.layers(group)) > 1 or layers[0].depth_mm is not None:
            yield Conflict(
                "bars",
                group,
                Text(
                    'one layer such as "37-D32", whose depth is inset_mm',
                    "「37-D32」のような1段の本数と径。深さは階層化鉄筋の芯かぶり（`inset_mm`）に入力する。",
                ),
            )
