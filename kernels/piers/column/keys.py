"""The inventory keys of a column pier."""

import math
from collections.abc import Iterator
from typing import Literal

from pierfit.kernels.components.road_pier import RoadPier
from pierfit.kernels.components.stem.cutoffs import Cutoff
from pierfit.kernels.components.stem.keys import SolidStem
from pierfit.kernels.core.keys import Conflict, key, parts
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Grade

LONGITUDINAL, TRANSVERSE = "longitudinal", "transverse"
EDITIONS = (2002, 2012, 2017)
LARGEST_TIE_YIELD_MPA = 345.0


class ColumnCutoff(Cutoff):
    # fmt: off
    side_bars: Bars | None = key("the side bars that continue above it (all those below)", "側方鉄筋",
        "段落しより上に続く側方鉄筋（下と同じ）", default=None)
    # fmt: on


class ColumnPier(SolidStem, RoadPier):
    type_name = "column_pier"
    overrides = (*RoadPier.overrides, "displacement_safety_factor", "shear_safety_factor")

    # fmt: off
    shape: Literal["rectangular", "circular", "oval"] = key(
        "the section; an oval has a half circle of diameter depth_mm at each end", "断面形状",
        "小判形は、両端が厚さを直径とする半円", default="rectangular",
        ja_values={"矩形": "rectangular", "長方形": "rectangular", "円形": "circular", "小判形": "oval", "小判型": "oval"})
    width_mm: float = key("overall size across the bridge; a circle's diameter", "幅", "直角方向の全幅。円形では直径",
        within=(100, 40_000))
    depth_mm: float | None = key("overall size along the bridge; a circle needs none", "厚さ",
        "橋軸方向の全幅。円形では不要", default=None, within=(100, 20_000))
    directions: Literal["longitudinal", "transverse", "both"] = key("of the load: along the bridge, across it, or both",
        "照査方向", "荷重の方向。橋軸方向、直角方向、または両方", default="both",
        ja_values={"橋軸方向": LONGITUDINAL, "直角方向": TRANSVERSE, "橋軸直角方向": TRANSVERSE, "両方向": "both"})
    superstructure_kn: float = key("deck weight, Wu", "上部工重量", "橋脚が支持する上部工の重量 Wu",
        within=(1, 500_000))
    pier_weight_kn: float = key("weight of stem and cap, Wp", "橋脚重量", "く体とはりの重量 Wp", within=(0, 500_000))
    base_axial_kn: float | None = key("axial force at the base (Wu + Wp)", "基部軸力", "基部の軸力（Wu + Wp）",
        default=None, within=(0, 1e6))
    concrete_mpa: float = key("concrete strength", "コンクリート強度", "コンクリートの圧縮強度", within=(9, 60))
    base_bars: Bars = key("bars of one wide face, or a circle's rings, from the face inward", "基部主鉄筋",
        "長辺の片面分。円形では全周分。外側の段から順に書く")
    side_bars: Bars | None = key("bars of one side face or half circle, likewise", "側方鉄筋",
        "側面または半円部の片側分。外側の段から順に書く", default=None)
    cutoffs: tuple[ColumnCutoff, ...] = parts("cutoff", "bar cut-offs, from the lowest up", "段落し")
    tie: Bar = key("size of the hoops and cross ties", "帯鉄筋径", "帯鉄筋と中間帯鉄筋の径")
    tie_spacing_mm: float = key("their pitch", "帯鉄筋間隔", "配置間隔", within=(20, 1500))
    tie_grade: Grade | None = key("their grade (that of the main bars)", "帯鉄筋種別", "帯鉄筋の種別（主鉄筋と同じ）",
        default=None)
    tie_yield_mpa: float | None = key("their yield strength (the grade's); at most 345 counts", "帯鉄筋の降伏強度",
        "帯鉄筋の降伏強度。345 を上限として用いる（種別による値）", default=None, within=(150, 1600))
    tie_legs: int = key("their legs along the bridge; a circle's in any direction", "帯鉄筋本数",
        "1段あたりの橋軸方向の本数。円形では全方向に共通", default=2, within=(2, 200))
    transverse_tie_legs: int = key("their legs across the bridge", "直角方向の帯鉄筋本数", "1段あたりの直角方向の本数",
        default=2, within=(2, 200))
    edition: int = key("of the road specification: 2002, 2012 or 2017", "照査に用いる示方書",
        "道路橋示方書の年版。2002、2012 または 2017", default=2017, within=(2002, 2017),
        ja_values={"H14": 2002, "H24": 2012, "H29": 2017, "平成14年": 2002, "平成24年": 2012, "平成29年": 2017})
    performance: int = key("2: quickly repairable; 3: no collapse", "耐震性能", "2: 速やかに修復できる、3: 崩壊しない",
        default=2, within=(2, 3))
    ground_type: int = key("1 (firm) to 3 (soft)", "地盤種別", "1: I種、2: II種、3: III種", default=2, within=(1, 3))
    period_s: float | None = key("natural period (the spectrum's plateau)", "固有周期",
        "固有周期（スペクトルが一定となる区間の値を用いる）", default=None, within=(0.01, 10))
    displacement_safety_factor: float | None = key(
        "f in μa = δls / (f δy), without a jacket (2012: 1.2; 2017: 1 / (1.3 × 0.65))", "限界変位の安全係数",
        "巻立てのないときの μa = δls / (f δy) の f（2012年版 1.2、2017年版 1 / (1.3 × 0.65)）", default=None,
        within=(0.5, 10))
    shear_safety_factor: float | None = key("divides the shear capacity (1)", "せん断耐力の安全係数",
        "せん断耐力を除す係数（1）", default=None, within=(1, 10))
    # fmt: on

    @property
    def along_mm(self) -> float:
        """The overall size along the bridge, whatever the shape."""
        return self.depth_mm or self.width_mm

    @property
    def checked_directions(self) -> tuple[str, ...]:
        return (LONGITUDINAL, TRANSVERSE) if self.directions == "both" else (self.directions,)

    @property
    def hoop_yield_mpa(self) -> float:
        grade = self.tie_grade or self.bar_grade
        return min(self.tie_yield_mpa or (bars.yield_mpa(grade) if grade else self.yield_mpa), LARGEST_TIE_YIELD_MPA)

    @property
    def axial_kn(self) -> float:
        return self.superstructure_kn + self.pier_weight_kn if self.base_axial_kn is None else self.base_axial_kn

    def bar_groups(self) -> list[tuple[str, str | None]]:
        """The face bars and the side bars at the base, and then above each cut-off."""
        groups = [(self.base_bars, self.side_bars)]
        for cutoff in self.cutoffs:
            groups.append((cutoff.bars, cutoff.side_bars or groups[-1][1]))
        return groups

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.edition not in EDITIONS:
            yield Conflict("edition", self.edition, "2002, 2012 or 2017")
        if self.shape != "circular" and self.depth_mm is None:
            yield Conflict("depth_mm", None, 'the size along the bridge, or else shape = "circular"')
        elif self.shape == "circular" and self.along_mm != self.width_mm:
            yield Conflict("depth_mm", self.depth_mm, f"none for a circle, or its diameter, {self.width_mm:g}")
        elif self.shape == "oval" and self.along_mm >= self.width_mm:
            yield Conflict("depth_mm", self.depth_mm, f"less than width_mm, {self.width_mm:g}, for an oval")
        else:
            yield from self._bar_conflicts()

    def _bar_conflicts(self) -> Iterator[Conflict]:
        yield from self._layer_conflicts("base_bars", self.base_bars, side=False)
        yield from self._layer_conflicts("side_bars", self.side_bars, side=True)
        for n, (cutoff, (_, below)) in enumerate(zip(self.cutoffs, self.bar_groups(), strict=False), 1):
            yield from self._layer_conflicts(f"cutoff{n}_bars", cutoff.bars, side=False)
            yield from self._layer_conflicts(f"cutoff{n}_side_bars", cutoff.side_bars, side=True)
            if bars.total_area_mm2(cutoff.side_bars) > bars.total_area_mm2(below):
                yield Conflict(f"cutoff{n}_side_bars", cutoff.side_bars, "no more steel than the side bars below")
        bar = bars.layers(self.base_bars)[0].bar
        if self.bar_depth_mm <= bars.diameter_mm(bar) / 2:
            yield Conflict("bar_depth_mm", self.bar_depth_mm, f"more than the radius of a {bar}")

    def _layer_conflicts(self, name: str, group: str | None, side: bool) -> Iterator[Conflict]:
        if group is None:
            return
        if side and self.shape == "circular":
            yield Conflict(name, group, "none for a circle: give all its rings in base_bars")
            return
        depths_mm, c = self.layer_depths_mm(group), self.bar_depth_mm
        half_mm = (self.width_mm if side and self.shape == "rectangular" else self.along_mm) / 2
        if min(depths_mm) < c or max(depths_mm) >= half_mm or 2 * c >= min(self.width_mm, self.along_mm):
            span = f"from bar_depth_mm, {c:g}, to half the section, {half_mm:g}"
            yield Conflict(name, group, f"layers at depths {span} (@ gives a layer's depth, not its pitch)")
        elif name == "base_bars" and depths_mm[0] != c:
            yield Conflict(name, group, f"a first layer at bar_depth_mm, {c:g}")
        elif any(
            (layer.bars - 1) * bars.diameter_mm(layer.bar) > self.layer_length_mm(depth_mm, side, c)
            for layer, depth_mm in zip(bars.layers(group), depths_mm, strict=True)
        ):
            yield Conflict(name, group, "no more bars in a layer than fit side by side")

    def layer_length_mm(self, depth_mm: float, side: bool, end_mm: float) -> float:
        """The line that a layer at that depth is spread over. On a rectangle it stops ``end_mm`` from each end."""
        if self.shape == "rectangular":
            return (self.along_mm if side else self.width_mm) - 2 * end_mm
        if self.shape == "oval" and not side:
            return self.width_mm - self.along_mm
        return math.pi * (self.along_mm - 2 * depth_mm) / (2 if side else 1)
