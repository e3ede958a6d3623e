"""The inventory keys of an I-section pier."""

from collections.abc import Iterator
from typing import Literal

from pierfit.kernels.components.road_pier import RoadPier
from pierfit.kernels.core.keys import Conflict, key
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Grade
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA

_YIELD_MPA = (150, 1200)


class ISectionPier(RoadPier):
    type_name = "i_pier"

    width_mm: float = key("overall size across the bridge, D", "幅", within=(300, 60_000))
    depth_mm: float = key("a column's size along the bridge, bc", "厚さ", within=(50, 15_000))
    column_width_mm: float = key("a column's size across the bridge, Dc", "柱幅", within=(50, 15_000))
    wall_thickness_mm: float = key("thickness of the wall, t", "壁厚", within=(20, 10_000))
    stem_height_mm: float = key("clear height of the wall, Hs", "く体高さ", within=(300, 150_000))
    shear_span_mm: float = key("footing to the inertia force, H", "せん断スパン", within=(300, 160_000))
    superstructure_kn: float | None = key(
        "deck weight Wu; without it there are curves but no checks", "上部工重量", default=None, within=(1, 500_000)
    )
    pier_weight_kn: float = key("weight of stem and cap, Wp", "橋脚重量", default=0.0, within=(0, 500_000))
    base_axial_kn: float | None = key("axial force at the base (Wu + Wp)", "基部軸力", default=None, within=(0, 1e6))
    concrete_mpa: float = key("concrete strength", "コンクリート強度", within=(9, 100))
    concrete_modulus_mpa: float | None = key(
        "its modulus (from its strength)", "コンクリートのヤング係数", default=None, within=(5000, 60_000)
    )
    column_bars: Bars = key("all vertical bars of one column; groups add", "柱主鉄筋")
    wall_bars: Bars = key("all vertical bars of the wall", "壁縦筋")
    bar_grade: Grade | None = key("grade of the column bars", "鉄筋種別", default=None)
    bar_yield_mpa: float | None = key("their yield strength (the grade's)", "降伏強度", default=None, within=_YIELD_MPA)
    bar_modulus_mpa: float = key(
        "their modulus", "鉄筋のヤング係数", default=STEEL_MODULUS_MPA, within=(150_000, 230_000)
    )
    wall_tie: Bar = key("size of the wall's horizontal bars", "壁横筋径")
    wall_tie_spacing_mm: float = key("their pitch", "壁横筋間隔", within=(20, 1500))
    wall_tie_legs: int = key("how many there are at each level", "壁横筋本数", default=2, within=(1, 20))
    wall_bar_yield_mpa: float | None = key(
        "yield strength of the wall's vertical bars (the columns')", "壁縦筋の降伏強度", default=None, within=_YIELD_MPA
    )
    wall_tie_yield_mpa: float | None = key(
        "that of its horizontal bars (the columns')", "壁横筋の降伏強度", default=None, within=_YIELD_MPA
    )
    yield_curvature_per_m: float | None = key(
        "curvature at yield (2.425 fy / (Es D))", "降伏曲率", default=None, within=(1e-5, 0.1)
    )
    tension_rule: Literal["corrected", "paper"] = key(
        "the concrete's tensile strength: paper repeats that paper's slip of units",
        "引張強度の算定",
        default="corrected",
    )
    ground_type: int = key("1 (firm) to 3 (soft)", "地盤種別", default=2, within=(1, 3))
    period_s: float | None = key("natural period (computed)", "固有周期", default=None, within=(0.01, 10))
    ductility_cap: float = key("largest ductility allowed", "許容塑性率の上限", default=3.0, within=(1, 10))

    @property
    def yield_mpa(self) -> float:
        return self.bar_yield_mpa or bars.yield_mpa(self.bar_grade or "")

    @property
    def axial_kn(self) -> float:
        return (
            (self.superstructure_kn or 0.0) + self.pier_weight_kn if self.base_axial_kn is None else self.base_axial_kn
        )

    @property
    def clear_width_mm(self) -> float:
        """l': the wall between the columns."""
        return self.width_mm - 2 * self.column_width_mm

    @property
    def column_face_mm(self) -> float:
        """The perimeter of one column that the wall leaves free."""
        return 2 * (self.column_width_mm + self.depth_mm) - self.wall_thickness_mm

    def conflicts(self) -> Iterator[Conflict]:
        if self.bar_grade is None and self.bar_yield_mpa is None:
            yield Conflict("bar_grade", None, "a grade such as SD345, or else bar_yield_mpa")
        if self.clear_width_mm <= 0:
            yield Conflict("column_width_mm", self.column_width_mm, f"less than half of width_mm, {self.width_mm:g}")
        if self.wall_thickness_mm > self.depth_mm:
            yield Conflict("wall_thickness_mm", self.wall_thickness_mm, f"at most depth_mm, {self.depth_mm:g}")
        if self.stem_height_mm > self.shear_span_mm:
            yield Conflict("shear_span_mm", self.shear_span_mm, f"at least stem_height_mm, {self.stem_height_mm:g}")
