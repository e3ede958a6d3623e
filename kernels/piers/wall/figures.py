"""Drawings of a wall pier, to which a method adds its own marks."""

from collections.abc import Sequence

from pierfit.kernels.core.explain import Figure, Mark, box, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.sections import wall_sections

_PIER = Text("pier", "既設橋脚")


def elevation(pier: WallPier, retrofit: Sequence[Mark] = (), side: bool = False) -> Figure:
    """The wide face, or the ``side`` face, from the footing up."""
    half_mm = (pier.depth_mm if side else pier.width_mm) / 2
    marks = [box("existing", -half_mm, half_mm, 0, pier.stem_height_mm, _PIER), *retrofit]
    if pier.buried_depth_mm:
        reach_mm = half_mm + pier.depth_mm
        marks.insert(0, box("soil", -reach_mm, reach_mm, 0, pier.buried_depth_mm, Text("soil", "土被り")))
    for n, cutoff in enumerate(pier.cutoffs, 1):
        marks.append(Mark("line", "guide", [-half_mm, half_mm], [cutoff.height_mm] * 2))
        if not side:
            label = Text(f"cut-off {n}: {cutoff.bars}", f"段落し{n}: {cutoff.bars}")
            marks.append(Mark("text", "guide", [0], [cutoff.height_mm], label))
    return drawing(Text("side elevation", "側面図") if side else Text("front elevation", "正面図"), marks)


def plan(pier: WallPier, retrofit: Sequence[Mark] = (), behind: Sequence[Mark] = ()) -> Figure:
    """The section, with a line for each layer of the base's bars."""
    half_mm, inner_mm = pier.depth_mm / 2, pier.width_mm / 2 - pier.bar_depth_mm
    marks = [box("existing", -pier.width_mm / 2, pier.width_mm / 2, -half_mm, half_mm, _PIER)]
    for layer, depth_mm in zip(bars.layers(pier.base_bars), pier.layer_depths_mm(pier.base_bars), strict=True):
        label = Text(*[f"{layer.bars}-{layer.bar}"] * 2)
        marks.append(Mark("line", "bar", [-inner_mm, inner_mm], [half_mm - depth_mm] * 2, label))
        marks.append(Mark("line", "bar", [-inner_mm, inner_mm], [depth_mm - half_mm] * 2))
    return drawing(Text("section", "断面図"), [*behind, *marks, *retrofit])


def moments(pier: WallPier, retrofit: Sequence[Mark] = ()) -> Figure:
    """Yield moment and demand up the pier, when the base yields."""
    wall = wall_sections(pier)
    sections = [wall.base, *wall.cutoffs]
    heights_mm = [section.height_mm for section in sections] + [pier.stem_height_mm]
    capacity_knm = [section.yield_moment_nmm / 1e6 for section in sections for _ in range(2)]
    demand_knm = [demand_nmm / 1e6 for demand_nmm in wall.demand_nmm]
    marks = [
        Mark("line", "demand", [capacity_knm[0], 0], [0, pier.shear_span_mm], Text("demand", "作用曲げモーメント")),
        Mark("points", "demand", demand_knm, heights_mm[1:-1], Text("demand 38 φ below", "38φ下の作用モーメント")),
        Mark(
            "line",
            "before" if retrofit else "capacity",
            capacity_knm,
            [z for z in heights_mm for _ in range(2)][1:-1],
            Text("yield moment as it stands", "現況の降伏曲げ耐力"),
        ),
        *retrofit,
    ]
    title = Text("moment up the pier", "曲げモーメント分布")
    return Figure(title, Text("moment (kN m)", "曲げモーメント (kN m)"), Text("height (mm)", "高さ (mm)"), marks)
