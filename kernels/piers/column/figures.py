"""Drawings of a column pier and its force-displacement curves, to which a method adds its own marks."""

import functools
from collections.abc import Mapping, Sequence

from pierfit.kernels.components.drafting import (
    Part,
    Size,
    dots,
    drafted,
    either_side,
    outline_mark,
    through,
)
from pierfit.kernels.components.stem.figures import EXISTING_PIER, HOOPS, section_sizes
from pierfit.kernels.components.stem.layout import bars_in_plan
from pierfit.kernels.core.explain import Figure, Mark, Role
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import grown
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import DIRECTIONS, limit_states
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

CURVE_AXES = Text("displacement (mm)", "水平変位 (mm)"), Text("load (kN)", "水平荷重 (kN)")
_LIMIT_STATES = [*limit_states(old_hinge=False).values(), *limit_states(old_hinge=True).values()]


@functools.lru_cache(maxsize=4)
def _section(pier: ColumnPier) -> list[Part]:
    x_mm, y_mm, _ = bars_in_plan(pier, 0)
    label = Text("bars {}", "軸方向鉄筋 {}").format(pier.base_bars)
    label = Text("{}, at the sides {}", "{}、側方鉄筋 {}").format(label, pier.side_bars) if pier.side_bars else label
    hoop = grown(pier.outline, min((pier.outer_bar_mm + bars.size_mm(pier.tie)) / 2 - pier.bar_depth_mm, 0.0))
    hoops = Text("{} {} @{:g}", "{} {} @{:g}").format(HOOPS, pier.tie, pier.tie_spacing_mm)
    parts: list[Part] = [outline_mark(pier.outline, "existing", EXISTING_PIER), outline_mark(hoop, "bar", hoops, False)]
    if pier.hollow_width_mm:
        void = pier.void()
        parts.append(outline_mark(void, "existing", Text("hollow", "中空部"), filled=False))
        parts += [
            Size("above", either_side(pier.hollow_width_mm / 2), 0),
            Size("right", either_side(float(void.depth_mm) / 2), 0),
        ]
    else:
        turned = through(
            "bar", hoop._replace(width_mm=hoop.depth_mm, depth_mm=hoop.width_mm), pier.transverse_tie_legs - 2
        )
        legs = through("bar", hoop, pier.tie_legs - 2)
        parts += [legs, turned._replace(x=turned.y, y=turned.x)]
    face_mm = pier.along_mm / 2
    cover = Size("right", [face_mm - pier.bar_depth_mm, face_mm], pier.width_mm / 2 - float(pier.outline.radius_mm))
    return [*parts, dots("bar", x_mm.tolist(), y_mm.tolist(), label), cover]


def plan(pier: ColumnPier, behind: Sequence[Part] = (), in_front: Sequence[Part] = ()) -> Figure:
    """The section at the base, with the bridge's axis upward."""
    parts = [*behind, *_section(pier), *in_front]
    return drafted(Text("section at the base", "基部の断面図"), [*parts, *section_sizes(pier.outline, parts)])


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
        marks.append(Mark("line", "guide", ends, [shear_kn] * 2, Text("shear, type 1", "せん断耐力 タイプⅠ")))
    en, ja = DIRECTIONS[direction]
    return Figure(Text(f"load and displacement {en}", f"荷重－変位関係（{ja}）"), *CURVE_AXES, marks)
