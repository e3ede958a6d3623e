"""Its design variables."""

from collections.abc import Sequence
from typing import Any

from pierfit.kernels.core.keys import key
from pierfit.kernels.materials.bars import Bar, Grade
from pierfit.kernels.methods.jackets.variables import Plate

CATALOGUE: dict[str, Sequence[Any]] = {
    "thickness_mm": [6, 9, 12, 16, 19],
    "grade": ["SM400", "SM490"],
    "anchor": ["D22", "D25", "D29", "D32", "D35", "D38", "D41", "D51"],
    "anchor_spacing_mm": [250, 300, 350, 400, 500],
}


class AnchoredPlate(Plate):
    anchor: Bar = key("size of the bars that tie the plate to the footing", "アンカー筋の径")
    anchor_spacing_mm: float = key("their pitch", "アンカー筋の間隔", within=(100, 1000))
    anchor_grade: Grade = key("their grade", "アンカー筋の種別", default="SD345")
