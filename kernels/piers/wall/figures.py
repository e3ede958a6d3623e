"""Drawings of a wall pier, to which a method adds its own marks."""

import functools
from collections.abc import Mapping, Sequence

import numpy as np

from pierfit.kernels.components import foundation
from pierfit.kernels.components.drafting import (
    Part,
    Size,
    dots,
    drafted,
    outline_mark,
    through,
)
from pierfit.kernels.components.stem.figures import EXISTING_PIER, HOOPS, section_sizes
from pierfit.kernels.core.explain import Figure, Mark
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import grown
from pierfit.kernels.piers.column.figures import curve
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS


@functools.lru_cache(maxsize=4)
def _section(pier: WallPier) -> list[Part]:
    half_mm, inner_mm = pier.depth_mm / 2, pier.width_mm / 2 - pier.bar_depth_mm
    parts: list[Part] = [outline_mark(pier.outline, "existing", EXISTING_PIER)]
    if pier.tie and pier.tie_spacing_mm:
        out_mm = (bars.size_mm(bars.layers(pier.base_bars)[0].bar) + bars.size_mm(pier.tie)) / 2
        hoop = grown(pier.outline, min(out_mm - pier.bar_depth_mm, 0.0))
        label = Text("{} {} @{:g}", "{} {} @{:g}").format(HOOPS, pier.tie, pier.tie_spacing_mm)
        parts += [outline_mark(hoop, "bar", label, filled=False), through("bar", hoop, pier.tie_legs - 2)]
    for layer, depth_mm in zip(bars.layers(pier.base_bars), pier.layer_depths_mm(pier.base_bars), strict=True):
        x_mm, label = np.linspace(-inner_mm, inner_mm, layer.bars).tolist(), Text("bars {}-{}", "軸方向鉄筋 {}-{}")
        y_mm = [half_mm - depth_mm] * layer.bars + [depth_mm - half_mm] * layer.bars
        parts.append(dots("bar", x_mm * 2, y_mm, label.format(layer.bars, layer.bar)))
    if sides_mm := [half_mm - depth_mm for depth_mm, _ in pier.side_bars_at(pier.side_bars)]:
        label = Text("at the sides {}", "側方鉄筋 {}").format(pier.side_bars)
        parts.append(dots("bar", [-inner_mm, inner_mm] * len(sides_mm), np.repeat(sides_mm, 2).tolist(), label))
    return [*parts, Size("right", [half_mm - pier.bar_depth_mm, half_mm], pier.width_mm / 2)]


def plan(pier: WallPier, retrofit: Sequence[Part] = (), behind: Sequence[Part] = ()) -> Figure:
    """The section, with the base's bars."""
    parts = [*behind, *_section(pier), *retrofit]
    return drafted(Text("section", "断面図"), [*parts, *section_sizes(pier.outline, parts)])


def curves(pier: WallPier, values: Mapping[str, float]) -> list[Figure]:
    """Those of its level 2 checks and of its foundation, if it has any."""
    directions = pier.column.checked_directions if pier.column else ()
    return [*(curve(direction, values) for direction in directions), *foundation.figures(pier)]


def moments(pier: WallPier, retrofit: Sequence[Mark] = ()) -> Figure:
    """Yield moment and demand up the pier, when the base yields."""
    wall, bond = wall_of(pier), f"{pier.book[BOND_LOSS_DIAMETERS]:g}"
    capacity_knm = [one.section.yield_moment_nmm / 1e6 for one in wall.segments for _ in range(2)]
    ends_mm = [z for one in wall.segments for z in (one.section.height_mm, one.top_mm)]
    demand_knm, heights_mm = [c.demand_nmm / 1e6 for c in wall.cutoffs], [c.height_mm for c in pier.cutoffs]
    bare = Text("yield moment as it stands", "現況の降伏曲げ耐力")
    marks = [
        Mark("line", "demand", [capacity_knm[0], 0], [0, pier.shear_span_mm], Text("demand", "作用曲げモーメント")),
        Mark("points", "demand", demand_knm, heights_mm, Text(f"demand {bond} φ below", f"{bond}φ下の作用モーメント")),
        Mark("line", "before" if retrofit else "capacity", capacity_knm, ends_mm, bare),
        *retrofit,
    ]
    title = Text("moment up the pier", "曲げモーメント分布")
    return Figure(title, Text("moment (kN m)", "曲げモーメント (kN·m)"), Text("height (mm)", "高さ (mm)"), marks)
