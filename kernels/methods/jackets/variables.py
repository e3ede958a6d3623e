"""The design variables of the three jackets. Columns and wall piers share those that mean the same on both."""

from collections.abc import Sequence
from typing import Any, Literal

from pierfit.kernels.core.keys import Model, key
from pierfit.kernels.materials.bars import Bar, Grade
from pierfit.kernels.materials.carbon import SHEET_WEIGHTS_G_M2

CONCRETE_CATALOGUE: dict[str, Sequence[Any]] = {
    "bar": ["D22", "D25", "D29", "D32", "D35", "D38"],
    "bar_spacing_mm": [125, 150, 200, 250, 300],
    "tie": ["D16", "D19", "D22", "D25"],
    "tie_spacing_mm": [100, 150],
    "cross_ties": range(5),
}
PLATE_CATALOGUE: dict[str, Sequence[Any]] = {"thickness_mm": [6, 9, 12, 16], "grade": ["SM400", "SM490"]}
SHEET_CATALOGUE: dict[str, Sequence[Any]] = {"sheet_g_m2": SHEET_WEIGHTS_G_M2, "layers": range(1, 7)}


def thicknesses_mm(stock_mm: Sequence[float], room_mm: float | None) -> list[float]:
    """Those in stock that fit, and the room itself if it lies among them. With less room, the thinnest, which fails."""
    if room_mm is None or room_mm >= stock_mm[-1]:
        return list(stock_mm)
    return [one_mm for one_mm in stock_mm if one_mm < room_mm] + [max(room_mm, stock_mm[0])]


class Concrete(Model):
    thickness_mm: float = key("thickness of the new concrete", "巻立て厚", within=(150, 1500))
    bar: Bar = key("size of its vertical bars", "軸方向鉄筋径")
    bar_spacing_mm: float = key("their pitch", "軸方向鉄筋の間隔", within=(50, 1000))
    bar_grade: Grade = key("their grade", "軸方向鉄筋の種別", default="SD345")
    tie: Bar = key("size of its hoops and cross ties", "帯鉄筋径")
    tie_spacing_mm: float = key("their pitch", "帯鉄筋間隔", within=(50, 1000))
    tie_grade: Grade = key("their grade; it counts up to the road's cap", "帯鉄筋の種別", default="SD345")
    cross_ties: int = key(
        "ties drilled through along the bridge, at each level", "中間貫通鋼材の本数", default=0, within=(0, 50)
    )


class Plate(Model):
    thickness_mm: float = key("thickness of the plate", "板厚", within=(3, 60))
    grade: Literal["SM400", "SM490"] = key("its grade", "鋼種", default="SM400")


class Sheet(Model):
    sheet_g_m2: float = key("weight of the sheet", "シートの目付量", within=(100, 1200))
    layers: int = key("plies wound as hoops over the jacket's height", "周方向の層数", within=(0, 30))
    vertical_layers: int = key(
        "plies with their fibres vertical, for cut-offs", "軸方向の層数", default=0, within=(0, 30)
    )
