"""The design variables of the SSP jacket, and their default catalogue."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from pierfit.kernels.core.keys import Conflict, Model, key
from pierfit.kernels.core.method import Axes
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.ssp.works import TIP_MARGIN_M
from pierfit.kernels.piers.pile_bent.keys import Capitals, PileBent
from pierfit.kernels.standards.road.piles import JACKET_TIP
from pierfit.kernels.standards.road.pressing import LEAST_CLEARANCE_MM, PLATE_OVER_MM, USUAL_PLATE_MM

_START_STEP_M, _SHORTEST_STUB_M = 0.25, 0.5
_STOCK_PLATES_MM = (6, 9, 12, 14, 16, 19, 22, 25, 28, 32)


class Variables(Model):
    # fmt: off
    start_elevation_m: float = key("design ground to the jacket's top, z0", "補強開始位置", within=(0, 30))
    plate_thickness_mm: float = key("thickness of its plate, tj", "補強鋼板の板厚", within=(1, 60))
    plate_grade: Annotated[Literal["SM400", "SM490", "SM490Y", "SM520", "SM570"], Capitals] = key("grade of its plate",
        "補強鋼板の材質")
    clearance_mm: float = key("gap from pile to plate, g", "クリアランス", within=(20, 500))
    length_m: float | None = key("start to tip (the shortest that is deep enough; optimize tries all)", "補強長",
        default=None, within=(0.5, 100))
    installation: Literal["press_first", "jet_first"] = key("press and then jet the soil out, or jet ahead of the edge",
        "圧入方法", ja_values={"先行圧入": "press_first", "先行ジェット": "jet_first"})
    lot_length_m: float = key("length of the ring that is pressed in at a time", "ロット長", default=1.0,
        within=(0.2, 5))
    # fmt: on


def starts_m(pier: PileBent) -> list[float]:
    steps = math.floor((pier.free_length_m - _SHORTEST_STUB_M) / _START_STEP_M + 1e-9)
    return [_START_STEP_M * i for i in range(steps + 1)]


def catalogue(pier: PileBent) -> dict[str, Sequence[Any]]:
    over_mm, (thinnest_mm, thickest_mm) = pier.book[PLATE_OVER_MM], pier.book[USUAL_PLATE_MM]
    return {
        "start_elevation_m": starts_m(pier),
        "plate_thickness_mm": [t for t in _STOCK_PLATES_MM if t > over_mm and thinnest_mm <= t <= thickest_mm],
        "plate_grade": ["SM400", "SM490", "SM490Y", "SM520", "SM570"],
        "clearance_mm": [pier.book[LEAST_CLEARANCE_MM] + more_mm for more_mm in (0, 10, 20, 30)],
        "installation": ["press_first", "jet_first"],
        "lot_length_m": [0.5, 1.0, 1.5],
    }


def spans(pier: PileBent, axes: Axes) -> dict[str, Sequence[Any]]:
    """Every multiple of the length's step that lies on the pile from one of the starts."""
    if not len(starts := axes["start_elevation_m"]):
        return {}
    step_m, margin_m = pier.book[JACKET_TIP]["step_m"], pier.book[TIP_MARGIN_M]
    first = math.ceil((starts.min() + margin_m) / step_m - 1e-9)
    last = math.floor((starts.max() + pier.embedded_length_m - margin_m) / step_m + 1e-9)
    return {"length_m": [round(step_m * i, 9) for i in range(first, max(first, last) + 1)]}


def conflicts(pier: PileBent, axes: Axes) -> Iterator[Conflict]:
    """A space in which only some designs are off the pile is no conflict: those designs fail."""
    lowest_m, highest_m = float(axes["start_elevation_m"].min()), float(axes["start_elevation_m"].max())
    if lowest_m >= (soffit_m := pier.free_length_m):
        yield Conflict(
            "start_elevation_m",
            lowest_m,
            Text("a start below the cap, whose soffit is at {:g} m", "つなぎ梁の下面（{:g} m）より下").format(soffit_m),
        )
    if (plate_mm := float(axes["plate_thickness_mm"].min())) <= (over_mm := pier.book[PLATE_OVER_MM]):
        expected = Text(
            "more than {:g}, since a thinner plate may buckle as it is pressed in",
            "{:g} mm より大きい値。これ以下の鋼板は圧入時に座屈するおそれがある。",
        ).format(over_mm)
        yield Conflict("plate_thickness_mm", plate_mm, expected)
    if "length_m" in axes:
        margin_m = pier.book[TIP_MARGIN_M]
        shortest_m, longest_m = lowest_m + margin_m, highest_m + pier.embedded_length_m - margin_m
        if not any(shortest_m - 1e-9 <= length_m <= longest_m + 1e-9 for length_m in axes["length_m"]):
            why = Text(
                "so that the tip is {:g} m or more below the ground and above the pile's tip",
                "鋼板の先端を、地盤面から下へ、また杭先端から上へ、それぞれ {:g} m 以上離すためである。",
            ).format(margin_m)
            yield Conflict(
                "length_m",
                float(axes["length_m"][0]),
                Text("{:g} to {:g}, {}", "{:g}～{:g} m。{}").format(shortest_m, longest_m, why),
            )
