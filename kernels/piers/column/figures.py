"""Drawings of a column pier and its force-displacement curves, to which a method adds its own marks."""

from collections.abc import Mapping, Sequence

from pierfit.kernels.components.stem.figures import EXISTING_PIER, outline_mark
from pierfit.kernels.components.stem.layout import bars_in_plan
from pierfit.kernels.core.explain import Figure, Mark, Role, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import DIRECTIONS, limit_states
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

CURVE_AXES = Text("displacement (mm)", "水平変位 (mm)"), Text("load (kN)", "水平荷重 (kN)")
_LIMIT_STATES = [*limit_states(old_hinge=False).values(), *limit_states(old_hinge=True).values()]


def plan(pier: ColumnPier, behind: Sequence[Mark] = (), in_front: Sequence[Mark] = ()) -> Figure:
    """The section at the base, with the bridge's axis upward."""
    x_mm, y_mm, _ = bars_in_plan(pier, 0)
    main_bars = Mark("points", "bar", x_mm.round().tolist(), y_mm.round().tolist(), Text("main bars", "主鉄筋"))
    marks = [*behind, outline_mark(pier.outline, "existing", EXISTING_PIER), main_bars, *in_front]
    if pier.hollow_width_mm:
        marks.append(outline_mark(pier.void(), "guide", Text("hollow", "中空部"), filled=False))
    return drawing(Text("section at the base", "基部の断面図"), marks)


def bilinear(direction: str, values: Mapping[str, Array], role: Role, label: Text) -> Mark:
    last_mm = max(float(values[name]) for one in _LIMIT_STATES if (name := f"{direction}_{one.at}disp_mm") in values)
    yield_mm, load_kn = float(values[f"{direction}_yield_disp_mm"]), float(values[f"{direction}_capacity_kn"])
    return Mark("line", role, [0, yield_mm, last_mm], [0, load_kn, load_kn], label)


def curve(direction: str, values: Mapping[str, float], more: Sequence[Mark] = ()) -> Figure:
    """The bilinear curve with its limit states, and what each motion asks of it."""
    own = {name.removeprefix(f"{direction}_"): value for name, value in values.items()}
    line = bilinear(direction, values, "capacity", Text("in bending", "曲げ耐力"))
    marks, ends = [*more, line], [0, line.x[-1]]
    for at, label, _ in _LIMIT_STATES:
        if f"{at}disp_mm" in own:
            marks.append(Mark("points", "series", [own[f"{at}disp_mm"]], [own["capacity_kn"]], label))
    needed_kn = max(own[f"type{n}_demand_kn"] for n in MOTION_TYPES)
    marks.append(Mark("line", "demand", ends, [needed_kn] * 2, Text("strength needed", "必要水平耐力")))
    if (shear_kn := own["type1_shear_kn"]) < 1.5 * own["capacity_kn"]:
        marks.append(Mark("line", "guide", ends, [shear_kn] * 2, Text("shear, type 1", "せん断耐力 タイプI")))
    en, ja = DIRECTIONS[direction]
    return Figure(Text(f"load and displacement {en}", f"荷重－変位関係（{ja}）"), *CURVE_AXES, marks)
