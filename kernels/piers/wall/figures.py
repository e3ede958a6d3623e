"""Drawings of a wall pier, to which a method adds its own marks."""

from collections.abc import Mapping, Sequence

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.figures import EXISTING_PIER
from pierfit.kernels.core.explain import Figure, Mark, box, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.column.figures import curve
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS


def plan(pier: WallPier, retrofit: Sequence[Mark] = (), behind: Sequence[Mark] = ()) -> Figure:
    """The section, with a line for each layer of the base's bars."""
    half_mm, inner_mm = pier.depth_mm / 2, pier.width_mm / 2 - pier.bar_depth_mm
    marks = [box("existing", -pier.width_mm / 2, pier.width_mm / 2, -half_mm, half_mm, EXISTING_PIER)]
    for layer, depth_mm in zip(bars.layers(pier.base_bars), pier.layer_depths_mm(pier.base_bars), strict=True):
        label = Text(*[f"{layer.bars}-{layer.bar}"] * 2)
        marks.append(Mark("line", "bar", [-inner_mm, inner_mm], [half_mm - depth_mm] * 2, label))
        marks.append(Mark("line", "bar", [-inner_mm, inner_mm], [depth_mm - half_mm] * 2))
    if sides_mm := [half_mm - depth_mm for depth_mm, _ in pier.side_bars_at(pier.side_bars)]:
        across_mm = [-inner_mm, inner_mm] * len(sides_mm)
        marks.append(Mark("points", "bar", across_mm, [y for y in sides_mm for _ in range(2)]))
    return drawing(Text("section", "断面図"), [*behind, *marks, *retrofit])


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
    return Figure(title, Text("moment (kN m)", "曲げモーメント (kN m)"), Text("height (mm)", "高さ (mm)"), marks)
