"""Drawings of a jacket on a wall pier, and the moments up the pier."""

import math
from collections.abc import Mapping

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure, Mark
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.jackets import figures as jacket
from pierfit.kernels.methods.jackets.parts import BAR_DEPTH_MM, GROUT_MM
from pierfit.kernels.piers.wall.figures import moments, plan
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway.damage_mode import MARGIN


def figures(
    pier: WallPier, design: Design, values: Mapping[str, float], label: Text, sheet: bool = False, bars: bool = False
) -> list[Figure]:
    """``sheet`` has no thickness, and is drawn as a line. A concrete jacket has ``bars``, and a plate has mortar."""
    weak, margin = wall_of(pier).weak, 1.0 if sheet else pier.book[MARGIN]
    moments_knm = [moment for one in weak if math.isfinite(moment := values[f"{one.prefix}jacket_moment_knm"])]
    heights_mm = [one.section.height_mm for one in weak]
    needed_knm = [margin * values[f"{one.prefix}jacket_demand_knm"] for one in weak]
    points = [
        Mark("points", "capacity", moments_knm, heights_mm, Text("strength in the jacket", "補強後の曲げ耐力")),
        Mark("points", "series", needed_knm, heights_mm, Text("strength needed", "必要曲げ耐力")),
    ]
    ends_mm = design["bottom_mm"], design["top_mm"]
    layers_mm = [] if sheet else [design["thickness_mm"]] if bars else [pier.book[GROUT_MM], design["thickness_mm"]]
    views = jacket.shell(pier.outline, ends_mm, layers_mm, label)
    if bars:
        inset_mm = values.get("jacket_bar_depth_mm", pier.book[BAR_DEPTH_MM])
        views = jacket.cage(pier.outline, ends_mm, design, inset_mm)[0].over(views)
    drawings = elevation(pier, pier.outline, views.elevation), plan(pier, views.plan, views.behind)
    return [*drawings, moments(pier, points), *foundation.figures(pier)]
