"""The keys that concrete piers share. A pier type declares one again where it means something narrower there."""

from collections.abc import Iterator

from pierfit.kernels.components.stem.cutoffs import Cutoff, cutoff_conflicts
from pierfit.kernels.core.keys import Conflict, Pier, key, parts
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bars, Grade

YIELD_MPA = (150, 1200)


class Reinforced(Pier):
    """Anything with main bars."""

    # fmt: off
    bar_grade: Grade | None = key("grade of the main bars", "鉄筋種別", "主鉄筋の種別", default=None)
    bar_yield_mpa: float | None = key("their yield strength (the grade's)", "降伏強度",
        "鉄筋の降伏強度（種別による値）", default=None, within=YIELD_MPA)
    # fmt: on

    @property
    def yield_mpa(self) -> float:
        """0 where there are no bars."""
        return self.bar_yield_mpa or (bars.yield_mpa(self.bar_grade) if self.bar_grade else 0.0)

    def conflicts(self) -> Iterator[Conflict]:
        if not self.yield_mpa:
            yield Conflict("bar_grade", None, "a grade such as SD345, or else bar_yield_mpa")


class Stem(Reinforced):
    """A concrete cantilever."""

    # fmt: off
    stem_height_mm: float = key("footing to the cap beam, H", "く体高さ", "フーチング上面からはりの下端まで H",
        within=(200, 150_000))
    shear_span_mm: float = key("footing to the inertia force, h", "せん断スパン",
        "フーチング上面から慣性力作用位置まで h", within=(200, 160_000))
    concrete_mpa: float = key("concrete strength", "コンクリート強度", "コンクリートの圧縮強度", within=(9, 100))
    # fmt: on

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.stem_height_mm > self.shear_span_mm:
            yield Conflict("shear_span_mm", self.shear_span_mm, f"at least stem_height_mm, {self.stem_height_mm:g}")


class SolidStem(Stem):
    """That of a wall or a column: its bars lie in layers and may be cut off, and it may take a jacket."""

    # fmt: off
    base_bars: Bars = key("bars of one wide face at the base, in layers from the face inward", "基部主鉄筋",
        "基部の長辺の片面分。外側の段から順に書く")
    bar_depth_mm: float = key("face to the centre of the first layer, c", "芯かぶり",
        "表面から1段目の鉄筋中心まで c。純かぶりではない", within=(10, 500))
    layer_spacing_mm: float = key("layer to layer", "段間隔", "鉄筋の段と段の中心間隔", default=100.0,
        within=(15, 1000))
    cutoffs: tuple[Cutoff, ...] = parts("cutoff", "bar cut-offs, from the lowest up", "段落し")
    buried_depth_mm: float = key("soil above the footing", "土被り", "フーチング上の土の厚さ", default=0.0,
        within=(0, 30_000))
    max_jacket_thickness_mm: float | None = key("room round the pier for a jacket (no limit)", "巻立て厚の上限",
        "橋脚の周囲で巻立てに使える厚さ（制限なし）", default=None, within=(0, 20_000))
    wrap_relocation_yen: float = key("cost of clearing all four faces", "全周支障移転費", "4面すべての支障物の移転費",
        default=0.0, within=(0, 1e11))
    # fmt: on

    def layer_depths_mm(self, group: str | None) -> list[float]:
        return bars.layer_depths_mm(group, self.bar_depth_mm, self.layer_spacing_mm)

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if 0 < self.buried_depth_mm < 30:
            yield Conflict("buried_depth_mm", self.buried_depth_mm, "0, or 30 and up: the unit is mm")
        if 0 < (self.max_jacket_thickness_mm or 0) < 5:
            yield Conflict("max_jacket_thickness_mm", self.max_jacket_thickness_mm, "0, or 5 and up: the unit is mm")
        yield from cutoff_conflicts(self.cutoffs, self.base_bars, self.stem_height_mm)
