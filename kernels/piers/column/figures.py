"""Drawings of a column pier and its force-displacement curves, to which a method adds its own marks."""

from collections.abc import Mapping, Sequence

import numpy as np

from pierfit.kernels.core.explain import Figure, Mark, Role, box, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.layout import bars_in_plan, outline_of
from pierfit.kernels.piers.column.rules import DIRECTIONS
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

CURVE_AXES = Text("displacement (mm)", "水平変位 (mm)"), Text("load (kN)", "水平荷重 (kN)")
_PIER = Text("pier", "既設橋脚")
_LIMITS = {
    "ls2_": Text("limit state 2", "限界状態2"),
    "ls3_": Text("limit state 3", "限界状態3"),
    "type1_ultimate_": Text("ultimate, type 1", "終局 タイプI"),
    "type2_ultimate_": Text("ultimate, type 2", "終局 タイプII"),
}


def outline_mark(outline: Outline, role: Role, label: Text | None = None, filled: bool = True) -> Mark:
    """A closed outline in plan, with its depth upward."""
    quarter = np.linspace(0, np.pi / 2, 13 if outline.radius_mm else 1)
    x = outline.width_mm / 2 - outline.radius_mm * (1 - np.cos(quarter))
    y = outline.depth_mm / 2 - outline.radius_mm * (1 - np.sin(quarter))
    x, y = np.concatenate([x, -x[::-1], -x, x[::-1], x[:1]]), np.concatenate([y, y[::-1], -y, -y[::-1], y[:1]])
    return Mark("area" if filled else "line", role, x.round(1).tolist(), y.round(1).tolist(), label)


def elevation(pier: ColumnPier, retrofit: Sequence[Mark] = (), side: bool = False) -> Figure:
    """The face across the bridge, or the ``side`` face, from the footing up."""
    half_mm = (pier.along_mm if side else pier.width_mm) / 2
    marks = [box("existing", -half_mm, half_mm, 0, pier.stem_height_mm, _PIER), *retrofit]
    if pier.buried_depth_mm:
        marks.insert(0, box("soil", -half_mm - 1500, half_mm + 1500, 0, pier.buried_depth_mm, Text("soil", "土被り")))
    for n, cutoff in enumerate(pier.cutoffs, 1):
        label = Text(f"cut-off {n}: {cutoff.bars}", f"段落し{n}: {cutoff.bars}")
        marks.append(Mark("line", "guide", [-half_mm, half_mm], [cutoff.height_mm] * 2))
        marks.append(Mark("text", "guide", [0], [cutoff.height_mm], label))
    footing_mm = [-half_mm - 1500, half_mm + 1500]
    marks.append(Mark("segments", "guide", [*footing_mm, 0, 0], [0, 0, pier.stem_height_mm, pier.shear_span_mm]))
    marks.append(Mark("points", "demand", [0], [pier.shear_span_mm], Text("inertia force", "慣性力の作用位置")))
    return drawing(Text("side elevation", "側面図") if side else Text("front elevation", "正面図"), marks)


def plan(pier: ColumnPier, behind: Sequence[Mark] = (), in_front: Sequence[Mark] = ()) -> Figure:
    """The section at the base, with the bridge's axis upward."""
    x_mm, y_mm, _ = bars_in_plan(pier, 0)
    main_bars = Mark("points", "bar", x_mm.round().tolist(), y_mm.round().tolist(), Text("main bars", "主鉄筋"))
    marks = [*behind, outline_mark(outline_of(pier), "existing", _PIER), main_bars, *in_front]
    return drawing(Text("section at the base", "基部の断面図"), marks)


def bilinear(direction: str, values: Mapping[str, float], role: Role, label: Text) -> Mark:
    ends_mm = [float(values[name]) for limit in _LIMITS if (name := f"{direction}_{limit}disp_mm") in values]
    load_kn = float(values[f"{direction}_capacity_kn"])
    return Mark(
        "line", role, [0, float(values[f"{direction}_yield_disp_mm"]), max(ends_mm)], [0, load_kn, load_kn], label
    )


def curve(pier: ColumnPier, direction: str, values: Mapping[str, float], more: Sequence[Mark] = ()) -> Figure:
    """The bilinear curve with its limit states, and what each motion asks of it."""
    own = {name.removeprefix(f"{direction}_"): value for name, value in values.items()}
    line = bilinear(direction, values, "capacity", Text("in bending", "曲げ耐力"))
    marks, ends = [*more, line], [0, line.x[-1]]
    for limit, label in _LIMITS.items():
        if f"{limit}disp_mm" in own:
            marks.append(Mark("points", "series", [own[f"{limit}disp_mm"]], [own["capacity_kn"]], label))
    needed_kn = max(own[f"type{n}_demand_kn"] for n in MOTION_TYPES)
    marks.append(Mark("line", "demand", ends, [needed_kn] * 2, Text("strength needed", "必要水平耐力")))
    if own["type1_shear_kn"] < 1.5 * own["capacity_kn"]:
        marks.append(
            Mark("line", "guide", ends, [own["type1_shear_kn"]] * 2, Text("shear, type 1", "せん断耐力 タイプI"))
        )
    en, ja = DIRECTIONS[direction]
    return Figure(Text(f"load and displacement {en}", f"荷重－変位関係（{ja}）"), *CURVE_AXES, marks)
