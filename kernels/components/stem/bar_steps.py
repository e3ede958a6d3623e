"""The steps of a hooped stem's bars: their table, where the outermost lies, and their second moment of area."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem.keys import LONGITUDINAL, HoopedStem
from pierfit.kernels.components.stem.layout import bars_in_plan
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Column, Numbers, Tally, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars

COVER = "{c=pier.bar_depth_mm}"
_GROUPS = {
    "face": Text("wide faces, layer {}: {}, on each", "長辺 {}段目 {}（両面）"),
    "ring": Text("ring {}: {}", "{}段目 {}（全周）"),
    "side": Text("sides, layer {}: {}, on each", "側方鉄筋 {}段目 {}（両側）"),
}
_EVENLY = Text(
    "The bars of a layer are evenly spaced. Those of a wide face reach its ends, and side bars lie between them.",
    "各段の鉄筋は等間隔とする。長辺の鉄筋は面の両端まで、側方鉄筋はその間に配置する。",
)


def area_of(symbol: str, bar: str) -> str:
    """One term."""
    return known(symbol, bars.area_mm2(bar)) if bar[0] == "D" else f"(π × {known('φ', bars.size_mm(bar))}² / 4)"


class Row(NamedTuple):
    """A layer of bars, on both of its faces."""

    label: Text
    layer: bars.Layer
    depth_mm: float
    side: bool
    bars: int


def rows_of(pier: HoopedStem, level: int) -> Iterator[Row]:
    """In the order of `bars_in_plan`."""
    for group, side in zip(pier.bar_groups()[level], (False, True), strict=True):
        kind = "side" if side else "ring" if pier.shape == "circular" else "face"
        for n, (layer, depth_mm) in enumerate(zip(bars.layers(group), pier.layer_depths_mm(group), strict=True), 1):
            label = _GROUPS[kind].format(n, f"{layer.bars}-{layer.bar}")
            yield Row(label, layer, depth_mm, side, layer.bars * (1 if kind == "ring" else 2))


def area(pier: HoopedStem, level: int, total: str) -> Working:
    rows = list(rows_of(pier, level))
    columns = [
        Column("depth_mm", Text("depth from the face", "芯かぶり"), "c", cells=[row.depth_mm for row in rows]),
        Column("count", Text("bars", "本数"), "n", cells=[row.bars for row in rows]),
        Column(
            "bar_mm2", Text("area of one", "1本の断面積"), "Ab", cells=[bars.area_mm2(row.layer.bar) for row in rows]
        ),
        Column("area_mm2", Text("area", "断面積"), "A", "{n=row.count} × {Ab=row.bar_mm2}", total=total),
    ]
    table = Tally(Text("bars", "軸方向鉄筋"), [row.label for row in rows], columns)
    return Working(f"{{ΣA={total}}}", words=_EVENLY, tables=[table])


def spreads(pier: HoopedStem, direction: str) -> Iterator[tuple[Text, float, float]]:
    """Of each layer at the base: its label, its area, and the root mean square of its bars' distances from the axis."""
    x_mm, y_mm, area_mm2 = bars_in_plan(pier, 0)
    along_mm, first = y_mm if direction == LONGITUDINAL or pier.shape == "circular" else x_mm, 0
    for row in rows_of(pier, 0):
        own = slice(first, first := first + row.bars)
        yield row.label, float(area_mm2[own].sum()), math.sqrt(np.mean(along_mm[own] ** 2))


def _reach(pier: HoopedStem, direction: str, row: Row) -> str:
    """From the centre to the layer's farthest bar."""
    along, across = f"{{D0=pier.{'width_mm' if pier.shape == 'circular' else 'depth_mm'}}}", "{B0=pier.width_mm}"
    depth = COVER if row.depth_mm == pier.bar_depth_mm else known("c", row.depth_mm)
    n, inner, flat = known("n", row.layer.bars), f"({along} / 2 − {depth})", f"({across} − {along}) / 2"
    if direction == LONGITUDINAL or pier.shape == "circular":
        share = f"({n} / ({n} + 1) − 0.5)"
        if not row.side:
            return inner
        return f"{inner} × sin(π × {share})" if pier.shape == "oval" else f"({along} − 2 × {COVER}) × {share}"
    if not row.side:
        return "0" if row.layer.bars == 1 else flat if pier.shape == "oval" else f"({across} / 2 − {COVER})"
    if pier.shape == "rectangular":
        return f"({across} / 2 − {depth})"
    return f"{flat} + {inner}" + f" × cos(π / (2 × ({n} + 1)))" * (row.layer.bars % 2 == 0)


def outermost(pier: HoopedStem, direction: str, level: int, numbers: Numbers) -> tuple[str, Text]:
    """The formula of the distance from the centre to the outermost bar in tension, and the label of its layer."""
    reaches = ((_reach(pier, direction, row), row.label) for row in rows_of(pier, level))
    return max(reaches, key=lambda one: numbers.work(one[0]))
