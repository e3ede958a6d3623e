"""Drawings of a column pier and its force-displacement curves, to which a method adds its own marks."""

from collections.abc import Mapping, Sequence

from pierfit.kernels.components.stem.figures import EXISTING_PIER, outline_mark
from pierfit.kernels.core.explain import Figure, Mark, Role, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.layout import bars_in_plan, outline_of
from pierfit.kernels.piers.column.rules import DIRECTIONS
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

CURVE_AXES = Text("displacement (mm)", "水平変位 (mm)"), Text("load (kN)", "水平荷重 (kN)")
_LIMITS = {
    "ls2_": Text("limit state 2", "限界状態2"),
    "ls3_": Text("limit state 3", "限界状態3"),
    "type1_ultimate_": Text("ultimate, type 1", "終局 タイプI"),
    "type2_ultimate_": Text("ultimate, type 2", "終局 タイプII"),
}


def plan(pier: ColumnPier, behind: Sequence[Mark] = (), in_front: Sequence[Mark] = ()) -> Figure:
    """The section at the base, with the bridge's axis upward."""
    x_mm, y_mm, _ = bars_in_plan(pier, 0)
    main_bars = Mark("points", "bar", x_mm.round().tolist(), y_mm.round().tolist(), Text("main bars", "主鉄筋"))
    marks = [*behind, outline_mark(outline_of(pier), "existing", EXISTING_PIER), main_bars, *in_front]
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
