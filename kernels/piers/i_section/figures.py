"""Drawings of an I-section pier, and its skeleton curve."""

from collections.abc import Mapping, Sequence

import numpy as np

from pierfit.kernels.components import foundation
from pierfit.kernels.components.drafting import (
    Part,
    Size,
    dots,
    drafted,
    either_side,
    ends_of_run,
    levels,
    round_outline,
    run_label,
    uprights,
)
from pierfit.kernels.components.stem.figures import standing
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import Outline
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
    ties = run_label(Text("wall ties", "壁横筋"), pier.wall_tie, pier.wall_tie_spacing_mm)
    across = Size("below", either_side(inner, pier.column_width_mm), 0), Size("below", either_side(outer), 0)
    face: list[Part] = [
        box("existing", -outer, outer, 0, top, _PIER),
        *front,
        uprights("existing", [-inner, inner], 0, top),
    ]
    face += [levels("bar", -inner, inner, ends_of_run(0, top, pier.wall_tie_spacing_mm), ties), *across]
    (right_x, right_y), (left_x, left_y) = column_outline(pier, 1), column_outline(pier, -1)
    section: list[Part] = [Mark("area", "existing", right_x + left_x, right_y + left_y, _PIER), *_bars(pier), *plan]
    section += [size._replace(foot=-pier.depth_mm / 2) for size in across]
    section += [
        Size("left", either_side(pier.depth_mm / 2), -outer),
        Size("right", either_side(pier.wall_thickness_mm / 2), inner),
    ]
    drawings = standing(pier, outer, face), drafted(Text("section", "断面図"), section)
    curve = _skeleton_curve(pier, values, with_sheet=bool(design))
    return [*drawings, curve, *foundation.figures(pier, TRANSVERSE)]


def _bars(pier: ISectionPier) -> list[Mark]:
    """The keys give their numbers alone, and the analysis needs no more."""
    in_column, in_wall = (sum(one.bars for one in bars.layers(text)) for text in (pier.column_bars, pier.wall_bars))
    inset_mm, middle_mm = (
        min(pier.depth_mm / 3, pier.column_width_mm / 3, 200.0),
        (pier.width_mm - pier.column_width_mm) / 2,
    )
    x_mm, y_mm = round_outline(Outline(pier.depth_mm - inset_mm, pier.column_width_mm - inset_mm, 0.0), in_column)
    along_mm = [pier.clear_width_mm * ((n + 0.5) / in_wall - 0.5) for n in range(in_wall)]
    of_columns = Text("a column's bars {} (places indicative)", "柱軸方向鉄筋 {}（位置は参考）").format(
        pier.column_bars
    )
    of_wall = Text("the wall's bars {} (places indicative)", "壁縦筋 {}（位置は参考）").format(pier.wall_bars)
    return [
        dots("bar", (side * (middle_mm + x) for side in (-1, 1) for x in x_mm), y_mm * 2, of_columns),
        dots("bar", along_mm, [0] * in_wall, of_wall),
    ]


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
