"""The inventory keys of an I-section pier."""

from collections.abc import Iterator
from typing import Literal

from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.period import KnownAfterwards
from pierfit.kernels.components.road_pier import RoadPier
from pierfit.kernels.components.stem.deck import UnderDeck
from pierfit.kernels.components.stem.keys import TRANSVERSE, YIELD_MPA
from pierfit.kernels.core.keys import Conflict, key
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.bars import Bar, Bars, Grade, area_mm2, total_area_mm2
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.standards.road import i_section

#: Far more of a section than bars can take up, however they are laid.
_MOST_STEEL = 0.15


class ISectionPier(OnFoundation, KnownAfterwards, UnderDeck, RoadPier):
    type_name = "i_pier"

    # fmt: off
    width_mm: float = key("overall size across the bridge, D", "橋軸直角方向幅", "橋軸直角方向の全幅 D",
        within=(300, 60_000))
    depth_mm: float = key("a column's size along the bridge, bc", "橋軸方向幅", "柱の橋軸方向の寸法 bc",
        within=(50, 15_000))
    column_width_mm: float = key("a column's size across the bridge, Dc", "柱幅", "柱の橋軸直角方向の寸法 Dc",
        within=(50, 15_000))
    wall_thickness_mm: float = key("thickness of the wall, t", "壁厚", "壁の厚さ t", within=(20, 10_000))
    stem_height_mm: float = key("clear height of the wall, Hs", "く体高さ", "壁の内のり高さ Hs", within=(300, 150_000))
    superstructure_kn: float | None = key("deck weight Wu; without it there are curves but no checks", "上部工重量",
        "上部工の重量 Wu。空欄では曲線のみを求め、照査しない", default=None, within=(1, 500_000))
    pier_weight_kn: float = key("weight of stem and cap, Wp", "橋脚重量", "く体とはりの重量 Wp", default=0.0,
        within=(0, 500_000))
    base_axial_kn: float | None = key("axial force at the base (Wu + Wp)", "基部軸力", "基部の軸力（Wu + Wp）",
        default=None, within=(0, 1e6))
    concrete_modulus_mpa: float | None = key("its modulus (from its strength)", "コンクリートのヤング係数",
        "コンクリートのヤング係数（強度から求める）", default=None, within=(5000, 60_000))
    column_bars: Bars = key("all vertical bars of one column; groups add", "柱軸方向鉄筋",
        "柱1本の軸方向鉄筋すべて。複数書けば合計する")
    wall_bars: Bars = key("all vertical bars of the wall", "壁縦筋", "壁の縦筋すべて")
    bar_grade: Grade | None = key("grade of the column bars", "鉄筋種別", "柱軸方向鉄筋の種別", default=None)
    bar_modulus_mpa: float = key("their modulus", "鉄筋のヤング係数", default=STEEL_MODULUS_MPA,
        within=(150_000, 230_000))
    wall_tie: Bar = key("size of the wall's horizontal bars", "壁横筋径", "壁の横筋の径")
    wall_tie_spacing_mm: float = key("their pitch", "壁横筋間隔", "配置間隔", within=(20, 1500))
    wall_tie_legs: int = key("how many there are at each level", "壁横筋本数", "1段あたりの本数", default=2,
        within=(1, 20))
    wall_bar_yield_mpa: float | None = key("yield strength of the wall's vertical bars (the columns')",
        "壁縦筋の降伏強度", "壁縦筋の降伏強度（柱と同じ）", default=None, within=YIELD_MPA)
    wall_tie_yield_mpa: float | None = key("that of its horizontal bars (the columns')", "壁横筋の降伏強度",
        "壁横筋の降伏強度（柱と同じ）", default=None, within=YIELD_MPA)
    yield_curvature_per_m: float | None = key("curvature at yield (in proportion to fy / (Es D))", "降伏曲率",
        "降伏時の曲率（fy / (Es D) に比例）", default=None, within=(1e-5, 0.1))
    tension_rule: Literal["corrected", "paper"] = key(
        "the concrete's tensile strength: paper repeats that paper's slip of units", "引張強度の算定",
        "コンクリートの引張強度の式。「論文どおり」は論文の単位の誤りをそのまま再現する", default="corrected",
        ja_values={"単位を修正": "corrected", "論文どおり": "paper"})
    ground_type: int = key("1 (firm) to 3 (soft)", "地盤種別", "1: Ⅰ種、2: Ⅱ種、3: Ⅲ種", default=2, within=(1, 3))
    period_s: float | None = key("natural period of the pier as it stands (computed)", "固有周期",
        "現況の固有周期（計算する）", default=None, within=(0.01, 10))
    ductility_cap: float = key("largest ductility allowed; a pass that needs the default is open", "許容塑性率の上限",
        "許容する塑性率の最大値。既定値に依存する合格は未確定となる", default=3.0, within=(1, 10))
    anchorage_capacity_kn_per_m: float | None = key("what the anchorage of sheet can put into the footing, a face",
        "シート定着耐力", "シートの基部定着の、1面の単位長さあたりの耐力", default=None, within=(0, 50_000))
    # fmt: on

    @property
    def height_mm(self) -> float:
        """Of the inertia force across the bridge, the direction that is checked."""
        return self.span_mm(TRANSVERSE)

    @property
    def axial_kn(self) -> float:
        given_kn = self.base_axial_kn
        return self.reaction_kn + self.pier_weight_kn if given_kn is None else given_kn

    @property
    def modulus_mpa(self) -> float:
        return self.concrete_modulus_mpa or float(concrete_modulus_mpa(self.book, self.concrete_mpa))

    @property
    def area_mm2(self) -> float:
        return 2 * self.column_width_mm * self.depth_mm + self.clear_width_mm * self.wall_thickness_mm

    @property
    def wall_tie_ratio(self) -> float:
        """p_wh, on the mean thickness."""
        return self.wall_tie_legs * area_mm2(self.wall_tie) / (self.area_mm2 / self.width_mm * self.wall_tie_spacing_mm)

    @property
    def shape_factor(self) -> float:
        return i_section.shape_factor(self.clear_width_mm / self.width_mm, self.wall_thickness_mm / self.depth_mm)

    @property
    def clear_width_mm(self) -> float:
        """l': the wall between the columns."""
        return self.width_mm - 2 * self.column_width_mm

    @property
    def column_face_mm(self) -> float:
        """The perimeter of one column that the wall leaves free."""
        return 2 * (self.column_width_mm + self.depth_mm) - self.wall_thickness_mm

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.clear_width_mm <= 0:
            yield Conflict(
                "column_width_mm",
                self.column_width_mm,
                Text("less than half of width_mm, {:g}", "橋軸直角方向幅（`width_mm`） {:g} mm の半分未満").format(
                    self.width_mm
                ),
            )
        if self.wall_thickness_mm > self.depth_mm:
            yield Conflict(
                "wall_thickness_mm",
                self.wall_thickness_mm,
                Text("at most depth_mm, {:g}", "橋軸方向幅（`depth_mm`）の {:g} mm 以下").format(self.depth_mm),
            )
        wall_mm2 = self.clear_width_mm * self.wall_thickness_mm
        for name, concrete_mm2 in (("column_bars", self.column_width_mm * self.depth_mm), ("wall_bars", wall_mm2)):
            if 0 < _MOST_STEEL * concrete_mm2 < (steel_mm2 := total_area_mm2(group := getattr(self, name))):
                yield Conflict(
                    name,
                    group,
                    Text(
                        "bars that fit: these are {:.0%} of their concrete",
                        "断面に収まる鉄筋量。入力された鉄筋はコンクリート断面積の {:.0%} に当たる。",
                    ).format(steel_mm2 / concrete_mm2),
                )
