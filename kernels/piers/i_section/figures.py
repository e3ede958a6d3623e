"""Drawings of an I-section pier, and its skeleton curve."""

from collections.abc import Mapping, Sequence

import numpy as np

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.explain import Figure, Mark, box, drawing
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.i_section import skeleton
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

_PIER = Text("pier", "既設橋脚")


def figures(
    pier: ISectionPier,
    design: Design,
    values: Mapping[str, float],
    front: Sequence[Mark] = (),
    plan: Sequence[Mark] = (),
) -> list[Figure]:
    """With a retrofit's marks in the ``front`` elevation and the ``plan``."""
    outer, inner, top = pier.width_mm / 2, pier.clear_width_mm / 2, pier.stem_height_mm
    edges = Mark("segments", "guide", [-inner, -inner, inner, inner], [0, top, 0, top])
    front = [box("existing", -outer, outer, 0, top, _PIER), *front, edges]
    (right_x, right_y), (left_x, left_y) = column_outline(pier, 1), column_outline(pier, -1)
    plan = [Mark("area", "existing", right_x + left_x, right_y + left_y, _PIER), *plan]
    drawings = drawing(Text("front elevation", "正面図"), front), drawing(Text("section", "断面図"), plan)
    curve = _skeleton_curve(pier, values, with_sheet=bool(design))
    return [*drawings, curve, *foundation.figures(pier, TRANSVERSE)]


def column_outline(pier: ISectionPier, side: int) -> tuple[list[float], list[float]]:
    """The free faces of the column on that side, from the wall round to the wall."""
    outer, inner = pier.width_mm / 2, pier.clear_width_mm / 2
    column, wall = pier.depth_mm / 2, pier.wall_thickness_mm / 2
    x, y = (inner, inner, outer, outer, inner, inner), (wall, column, column, -column, -column, -wall)
    return [side * one for one in x], [side * one for one in y]


def _up_to(end_mm: float, x: Sequence[float], y: Sequence[float]) -> tuple[list[float], list[float]]:
    kept = [float(at) for at in x if at < end_mm] + [float(min(end_mm, x[-1]))]
    return kept, np.interp(kept, x, y).tolist()


def _skeleton_curve(pier: ISectionPier, values: Mapping[str, float], with_sheet: bool) -> Figure:
    """As far as the largest ductility or response. The last break can lie metres away, and is no capacity."""
    x, y = ([0.0, *(values[f"break{n}_{unit}"] for n in (1, 2, 3, 4))] for unit in ("mm", "kn"))
    responses_mm = [values.get(f"type{n}_response_disp_mm", 0.0) for n in MOTION_TYPES]
    end_mm = 1.1 * max(pier.ductility_cap * values["yield_disp_mm"], *responses_mm)
    shown = slice(1, sum(at <= end_mm for at in x))
    marks = [
        Mark("line", "capacity", *_up_to(end_mm, x, y), Text("skeleton", "骨格曲線")),
        Mark("points", "capacity", x[shown], y[shown], Text("breaks", "折点")),
    ]
    if with_sheet:
        bare = skeleton.as_it_stands(pier)
        before = _up_to(end_mm, [0, *bare.breaks_mm], [0, *bare.loads_n / 1e3])
        marks.append(Mark("line", "before", *before, Text("as it stands", "現況")))
    if demands_kn := [values[name] for n in MOTION_TYPES if (name := f"type{n}_demand_kn") in values]:
        label = Text("strength needed", "必要水平耐力")
        marks.append(Mark("line", "demand", [0, end_mm], [max(demands_kn)] * 2, label))
    axes = Text("displacement (mm)", "水平変位 (mm)"), Text("load (kN)", "水平荷重 (kN)")
    return Figure(Text("skeleton curve", "荷重－変位の骨格曲線"), *axes, marks)
