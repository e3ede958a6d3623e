"""The design variables of side members, and their default catalogue."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from pierfit.kernels.core.keys import Conflict, Model, key
from pierfit.kernels.core.method import Axes
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.bars import Bar, Bars, Grade
from pierfit.kernels.piers.wall.keys import END_STEP_MM, WallPier, end_conflicts
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway.side_members import LARGEST_DEPTH_RATIO

ROW_VARIABLES = ("bar", "bars_per_row", "rows")
_NARROWEST_MM = 400
_WIDEST_MM = 2000
#: The high-flow concrete that the thesis prescribes.
_HIGH_FLOW_MPA = 40


class Variables(Model):
    width_mm: float = key("width of one member, br", "補強部材の幅", within=(30, 5000))
    depth_mm: float = key("its depth, centred on the pier, hr", "補強部材の断面高さ", within=(100, 15_000))
    bottom_mm: float = key("footing to its lower end", "下端の高さ", within=(0, 100_000))
    top_mm: float = key("footing to its upper end", "上端の高さ", within=(300, 100_000))
    concrete_mpa: float = key("its concrete strength", "コンクリート強度", within=(15, 100))
    bar: Bar = key("size of its main bars", "軸方向鉄筋径")
    bars_per_row: int = key("bars in a row", "1段の本数", within=(1, 60))
    rows: int = key("rows at each end face", "軸方向鉄筋の段数", within=(1, 30))
    bars: Bars | None = key("the layers spelt out, in place of the three above", "軸方向鉄筋", default=None)
    bar_grade: Grade = key("grade of its main bars", "軸方向鉄筋の種別")
    stirrup: Bar = key("size of its stirrups", "せん断補強鉄筋径")
    stirrup_grade: Grade = key("their grade", "せん断補強鉄筋の種別", default="SD345")
    stirrup_legs: int = key("their legs", "せん断補強鉄筋の本数", within=(1, 20))
    stirrup_spacing_mm: float = key("their pitch", "せん断補強鉄筋の間隔", within=(20, 2000))
    anchor: Bar = key("size of the anchors", "アンカー径")
    anchor_grade: Grade = key("their grade", "アンカーの種別")
    anchor_rows: int = key("their rows across the pier's depth", "アンカーの段数", within=(1, 30))
    anchor_spacing_mm: float = key("their pitch up the member", "アンカーの間隔", within=(20, 3000))
    tested_range: Literal["enforce", "warn"] = key(
        "whether to keep within the range of the experiments",
        "実験範囲の扱い",
        default="enforce",
        setting=True,
        ja_values={"範囲内に限る": "enforce", "警告のみ": "warn"},
    )


def _steps(first: float, last: float, step: float) -> list[float]:
    return [first + step * i for i in range(math.floor((last - first) / step + 1e-9) + 1)]


def catalogue(pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
    room_mm = pier.max_member_width_mm
    widest_mm = _WIDEST_MM if room_mm is None else min(room_mm, _WIDEST_MM)
    widths_mm = {_NARROWEST_MM, *_steps(_NARROWEST_MM, widest_mm, 100)}
    if room_mm is not None and 300 < room_mm < _WIDEST_MM:
        widths_mm.add(room_mm)
    deepest_mm = pier.book[LARGEST_DEPTH_RATIO] * pier.depth_mm
    depths_mm = {*_steps(pier.depth_mm, deepest_mm, 100), *_steps(0, deepest_mm, 10)[-1:]}
    # Ends that do not pass every weak cut-off can never hold, so they are left out.
    heights_mm = [cutoff.section.height_mm for cutoff in wall_of(pier).weak] or [pier.stem_height_mm / 2]
    levels_mm = _steps(0, pier.stem_height_mm, END_STEP_MM)
    grades = ["SD345", "SD390", "SD490", "USD590"]
    found: dict[str, Sequence[Any]] = {
        "width_mm": sorted(widths_mm),
        "depth_mm": sorted(depths_mm),
        "bottom_mm": [z for z in levels_mm if z < min(heights_mm)],
        "top_mm": sorted({pier.stem_height_mm, *(z for z in levels_mm if z > max(*heights_mm, 300))}),
        "concrete_mpa": [_HIGH_FLOW_MPA],
        "bar": ["D25", "D29", "D32", "D35", "D38", "D41", "D51"],
        "bars_per_row": range(2, 9),
        "rows": range(1, 6),
        "bar_grade": grades,
        "stirrup": ["D16", "D19", "D22", "D25"],
        "stirrup_legs": [2, 4],
        "stirrup_spacing_mm": range(100, 301, 50),
        "anchor": ["D22", "D25", "D29", "D32", "D35", "D38"],
        "anchor_grade": grades,
        "anchor_rows": range(2, 6),
        "anchor_spacing_mm": range(150, 601, 50),
    }
    return {name: values for name, values in found.items() if not ("bars" in given and name in ROW_VARIABLES)}


def conflicts(pier: WallPier, axes: Axes) -> Iterator[Conflict]:
    for name in ROW_VARIABLES:
        if "bars" in axes and name in axes:
            yield Conflict(
                name,
                axes[name].tolist(),
                Text(
                    "either bars, or else bar, bars_per_row and rows",
                    "軸方向鉄筋（`bars`）だけの指定、または軸方向鉄筋径（`bar`）、1段の本数（`bars_per_row`）、"
                    "軸方向鉄筋の段数（`rows`）による指定の一方",
                ),
            )
    yield from end_conflicts(pier, axes)
