"""The inventory keys of a wall pier."""

from collections.abc import Iterator

from pierfit.kernels.components.stem.cutoffs import Cutoff, cutoff_conflicts
from pierfit.kernels.core.keys import Conflict, Pier, key, parts
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Grade
from pierfit.kernels.materials.concrete import CONCRETE_WEIGHT_KN_M3


class WallCutoff(Cutoff):
    width_mm: float | None = key("width left beside an opening (width_mm)", "幅", default=None, within=(100, 60_000))


class WallPier(Pier):
    type_name = "wall_pier"

    width_mm: float = key("long side, be", "幅", within=(100, 60_000))
    depth_mm: float = key("short side, along which it bends, he", "厚さ", within=(100, 10_000))
    shear_span_mm: float = key("footing to the inertia force, La", "せん断スパン", within=(300, 120_000))
    stem_height_mm: float = key("footing to the highest point a retrofit can reach", "く体高さ", within=(300, 100_000))
    concrete_mpa: float = key("concrete strength", "コンクリート強度", within=(9, 100))
    bar_grade: Grade | None = key("grade of the main bars", "鉄筋種別", default=None)
    bar_yield_mpa: float | None = key(
        "their yield strength (the grade's)", "降伏強度", default=None, within=(150, 1200)
    )
    base_bars: Bars = key("bars of one wide face at the base, in layers from the face inward", "基部主鉄筋")
    side_bars: Bars | None = key("bars of one side face, which run the full height", "側方鉄筋", default=None)
    bar_depth_mm: float = key("face to the centre of the first layer", "芯かぶり", within=(15, 500))
    layer_spacing_mm: float = key("layer to layer", "段間隔", default=100.0, within=(15, 1000))
    base_axial_kn: float = key("axial force at the base", "基部軸力", within=(0, 500_000))
    unit_weight_kn_m3: float = key("of the stem", "単位体積重量", default=CONCRETE_WEIGHT_KN_M3, within=(0, 30))
    cutoffs: tuple[WallCutoff, ...] = parts("cutoff", "bar cut-offs, from the lowest up", "段落し")
    tie: Bar | None = key("size of the ties; without them shear is not checked", "帯鉄筋径", default=None)
    tie_spacing_mm: float | None = key("their pitch", "帯鉄筋間隔", default=None, within=(20, 1500))
    tie_legs: int = key("their legs across the wall's depth at one level", "帯鉄筋本数", default=2, within=(1, 200))
    tie_grade: Grade | None = key("their grade (that of the main bars)", "帯鉄筋種別", default=None)
    max_member_width_mm: float | None = key(
        "room beside the pier for a side member (no limit)", "補強部材幅の上限", default=None, within=(0, 20_000)
    )
    max_jacket_thickness_mm: float | None = key(
        "room round the pier for a jacket (no limit)", "巻立て厚の上限", default=None, within=(0, 20_000)
    )
    buried_depth_mm: float = key("soil above the footing", "土被り", default=0.0, within=(0, 30_000))
    side_relocation_yen: float = key("cost of clearing the side faces", "側面支障移転費", default=0.0, within=(0, 1e11))
    wrap_relocation_yen: float = key("cost of clearing all four faces", "全周支障移転費", default=0.0, within=(0, 1e11))

    @property
    def yield_mpa(self) -> float:
        return self.bar_yield_mpa or bars.yield_mpa(self.bar_grade or "")

    @property
    def tie_yield_mpa(self) -> float:
        grade = self.tie_grade or self.bar_grade
        return bars.yield_mpa(grade) if grade else self.yield_mpa

    @property
    def narrowest_mm(self) -> float:
        return min([self.width_mm, *(cutoff.width_mm or self.width_mm for cutoff in self.cutoffs)])

    def layer_depths_mm(self, face_bars: str) -> list[float]:
        return bars.layer_depths_mm(face_bars, self.bar_depth_mm, self.layer_spacing_mm)

    def conflicts(self) -> Iterator[Conflict]:
        if self.bar_grade is None and self.bar_yield_mpa is None:
            yield Conflict("bar_grade", None, "a grade such as SD345, or else bar_yield_mpa")
        if self.depth_mm > self.width_mm:
            yield Conflict("depth_mm", self.depth_mm, f"the short side: at most width_mm, {self.width_mm:g}")
        if self.stem_height_mm > self.shear_span_mm:
            yield Conflict("shear_span_mm", self.shear_span_mm, f"at least stem_height_mm, {self.stem_height_mm:g}")
        if (self.tie is None) != (self.tie_spacing_mm is None):
            yield Conflict("tie_spacing_mm" if self.tie else "tie", None, "both tie and tie_spacing_mm, or neither")
        if any(layer.depth_mm is not None for layer in bars.layers(self.side_bars)):
            yield Conflict("side_bars", self.side_bars, "no @depth: side bars divide the wall's depth evenly")
        for name in ("max_member_width_mm", "buried_depth_mm"):
            if 0 < (length_mm := getattr(self, name) or 0) < 30:
                yield Conflict(name, length_mm, "0, or 30 and up: the unit is mm")
        if 0 < (self.max_jacket_thickness_mm or 0) < 5:
            yield Conflict("max_jacket_thickness_mm", self.max_jacket_thickness_mm, "0, or 5 and up: the unit is mm")
        yield from cutoff_conflicts(self.cutoffs, self.base_bars, self.stem_height_mm)
        groups = {"base_bars": self.base_bars}
        for n, cutoff in enumerate(self.cutoffs, 1):
            groups[f"cutoff{n}_bars"] = cutoff.bars
            if (cutoff.width_mm or 0) > self.width_mm:
                yield Conflict(f"cutoff{n}_width_mm", cutoff.width_mm, f"at most width_mm, {self.width_mm:g}")
        for name, group in groups.items():
            depths_mm = self.layer_depths_mm(group)
            if min(depths_mm) < self.bar_depth_mm or max(depths_mm) >= self.depth_mm / 2:
                span = f"from bar_depth_mm, {self.bar_depth_mm:g}, to half of depth_mm, {self.depth_mm / 2:g}"
                yield Conflict(name, group, f"layers at depths {span} (@ gives a layer's depth, not its pitch)")
            if any(layer.bars * bars.size_mm(layer.bar) > self.width_mm for layer in bars.layers(group)):
                yield Conflict(name, group, f"no more bars in a layer than fit in width_mm, {self.width_mm:g}")
