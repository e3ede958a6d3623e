"""Drawings of a jacket on a wall pier, and the moments up the pier."""

import math
from collections.abc import Mapping

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.figures import elevation, outline_mark
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import grown
from pierfit.kernels.methods.jackets.parts import BAR_DEPTH_MM, GROUT_MM
from pierfit.kernels.piers.wall.figures import moments, plan
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway.damage_mode import MARGIN


def figures(
    pier: WallPier, design: Design, values: Mapping[str, float], label: Text, sheet: bool = False, bars: bool = False
) -> list[Figure]:
    """``sheet`` has no thickness, and is drawn as a line. A concrete jacket has ``bars``, and a plate has mortar."""
    thickness_mm = 0.0 if sheet else design["thickness_mm"] + (0.0 if bars else pier.book[GROUT_MM])
    half_mm, weak, margin = pier.width_mm / 2 + thickness_mm, wall_of(pier).weak, 1.0 if sheet else pier.book[MARGIN]
    moments_knm = [moment for one in weak if math.isfinite(moment := values[f"{one.prefix}jacket_moment_knm"])]
    heights_mm = [one.section.height_mm for one in weak]
    needed_knm = [margin * values[f"{one.prefix}jacket_demand_knm"] for one in weak]
    points = [
        Mark("points", "capacity", moments_knm, heights_mm, Text("strength in the jacket", "補強後の曲げ耐力")),
        Mark("points", "series", needed_knm, heights_mm, Text("strength needed", "必要曲げ耐力")),
    ]
    face = box("retrofit", -half_mm, half_mm, design["bottom_mm"], design["top_mm"], label)
    ring = outline_mark(grown(pier.outline, thickness_mm), "retrofit", label, filled=not sheet)
    bar_line = grown(pier.outline, thickness_mm - values.get("jacket_bar_depth_mm", pier.book[BAR_DEPTH_MM]))
    steel = [outline_mark(bar_line, "anchor", Text("new bars", "補強鉄筋"), filled=False)] if bars else []
    section = plan(pier, [ring]) if sheet else plan(pier, steel, behind=[ring])
    return [elevation(pier, pier.outline, [face]), section, moments(pier, points), *foundation.figures(pier)]
