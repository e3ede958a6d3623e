"""The keys that concrete piers share. A pier type declares one again where it means something narrower there."""

import functools
import math
from collections.abc import Iterable, Iterator
from typing import Final, Literal

from pierfit.kernels.components.stem.cutoffs import Cutoff, cutoff_conflicts
from pierfit.kernels.core.keys import Conflict, Pier, Unlikely, key, parts
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Face, Grade
from pierfit.kernels.mechanics.sections.outlines import NO_VOID, Outline
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.standards.road import confinement

LONGITUDINAL: Final = "longitudinal"
TRANSVERSE: Final = "transverse"
YIELD_MPA = (150, 1200)


@functools.lru_cache(maxsize=65536)
def _reach_mm(group: str | None, cover_mm: float, spacing_mm: float) -> tuple[float, float]:
    """The depth of the last layer, and a length that holds the fullest with room to spare. With an @, infinite."""
    if group and "@" in group:
        return math.inf, math.inf
    layers = bars.layers(group)
    lengths_mm = (2 * (layer.bars + 1) * bars.size_mm(layer.bar) for layer in layers)
    return cover_mm + spacing_mm * (len(layers) - 1), max(lengths_mm, default=0.0)


class Reinforced(Pier):
    """Anything with main bars."""

    # fmt: off
    bar_grade: Grade | None = key("grade of the main bars", "鉄筋種別", "軸方向鉄筋の種別", default=None)
    bar_yield_mpa: float | None = key("their yield strength (the grade's)", "降伏強度",
        "鉄筋の降伏強度 σsy（種別による値）", default=None, within=YIELD_MPA)
    # fmt: on

    @property
    def yield_mpa(self) -> float:
        """0 where there are no bars."""
        return self.bar_yield_mpa or (bars.yield_mpa(self.bar_grade) if self.bar_grade else 0.0)

    def faces(self) -> Iterator[Face]:
        """Where each group of bars lies, if that is known. A pitch is counted over it, and the bars must fit on it."""
        return iter(())

    def misfits(self) -> Iterator[Conflict]:
        for face in self.faces():
            if found := bars.misfit(face):
                yield (Unlikely if found[1] else Conflict)(face.key, face.group, found[0])

    def conflicts(self) -> Iterator[Conflict]:
        if not self.yield_mpa:
            yield Conflict(
                "bar_grade",
                None,
                Text(
                    "a grade such as SD345, or else bar_yield_mpa",
                    "SD345 などの鉄筋種別、または降伏強度（`bar_yield_mpa`）",
                ),
            )


class Stem(Reinforced):
    """A concrete cantilever."""

    first_keys = ("id", "shape", "width_mm", "depth_mm", "stem_height_mm", "shear_span_mm", "concrete_mpa")

    # fmt: off
    stem_height_mm: float = key("footing to the cap beam, H", "く体高さ", "フーチング上面からはりの下端まで H",
        within=(200, 150_000))
    shear_span_mm: float = key("footing to the inertia force, h", "せん断スパン",
        "フーチング上面から慣性力作用位置まで h", within=(200, 160_000))
    concrete_mpa: float = key("concrete strength", "コンクリート強度", "コンクリートの圧縮強度 σck", within=(9, 100))
    buried_depth_mm: float = key("soil above the footing", "土被り", "フーチング上の土の厚さ", default=0.0,
        within=(0, 30_000))
    water_level_m: float = key("water above the ground during the works; negative below it", "施工時水位",
        "施工時の、地盤面からの水位。地盤面より下は負", default=0.0, within=(-90, 30))
    # fmt: on

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.stem_height_mm > self.shear_span_mm:
            yield Conflict(
                "shear_span_mm",
                self.shear_span_mm,
                Text("at least stem_height_mm, {:g}", "く体高さ（`stem_height_mm`）の {:g} mm 以上").format(
                    self.stem_height_mm
                ),
            )
        if 0 < self.buried_depth_mm < 30:
            yield Conflict(
                "buried_depth_mm",
                self.buried_depth_mm,
                Text("0, or 30 and up: the unit is mm", "0 または 30 以上。単位は mm である。"),
            )


class SolidStem(Stem):
    """That of a wall or a column: its bars lie in layers and may be cut off, and it may take a jacket."""

    # fmt: off
    base_bars: Bars = key("bars of one wide face at the base, in layers from the face inward", "基部軸方向鉄筋",
        "基部の長辺の片面分。外側の段から順に書く")
    bar_depth_mm: float = key("face to the centre of the first layer, c", "芯かぶり",
        "表面から1段目の鉄筋中心まで c。純かぶりではない", within=(10, 500))
    layer_spacing_mm: float = key("layer to layer", "段間隔", "鉄筋の段と段の中心間隔", default=100.0,
        within=(15, 1000))
    cutoffs: tuple[Cutoff, ...] = parts("cutoff", "bar cut-offs, from the lowest up", "段落し")
    max_jacket_thickness_mm: float | None = key("room round the pier for a jacket (no limit)", "巻立て厚の上限",
        "橋脚の周囲で巻立てに使える厚さ（制限なし）", default=None, within=(0, 20_000))
    wrap_relocation_yen: float = key("cost of clearing all four faces", "全周支障移転費", "4面すべての支障物の移転費",
        default=0.0, within=(0, 1e11))
    # fmt: on

    def layer_depths_mm(self, group: str | None) -> list[float]:
        return bars.layer_depths_mm(group, self.bar_depth_mm, self.layer_spacing_mm)

    def plainly_fit(self, groups: Iterable[str | None], across_mm: float, half_mm: float) -> bool:
        """Whether they lie well within a face of that size, which spares most piers the exact tests."""
        for group in groups:
            depth_mm, length_mm = _reach_mm(group, self.bar_depth_mm, self.layer_spacing_mm)
            if depth_mm >= half_mm or length_mm > across_mm - 2 * depth_mm:
                return False
        return True

    def depth_conflicts(self, name: str, group: str, below: str | None, half_mm: float) -> Iterator[Conflict]:
        """The first layer lies at the cover, or else goes on from one of the layers ``below`` a cut-off."""
        depths_mm, c = self.layer_depths_mm(group), self.bar_depth_mm
        hint = Text(
            '(@ after a count gives a layer\'s depth; write a pitch as "ctc125")',
            "本数の後の「@」は段の深さを表す。間隔は「ctc125」のように書く。",
        )
        if min(depths_mm) < c or max(depths_mm) >= half_mm:
            span = Text(
                "from bar_depth_mm, {:g}, to half the section, {:g}",
                "芯かぶり（`bar_depth_mm`）の {:g} mm 以上、断面の半分 {:g} mm 未満",
            ).format(c, half_mm)
            yield Conflict(name, group, Text("layers at depths {} {}", "各段の深さが{}の配置。{}").format(span, hint))
        elif depths_mm[0] != c and depths_mm[0] not in self.layer_depths_mm(below):
            or_below = (
                Text(", or at the depth of a layer below", "、または段落しより下のいずれかの段と同じ深さ")
                if below
                else ""
            )
            yield Conflict(
                name,
                group,
                Text(
                    "a first layer at bar_depth_mm, {:g}{} {}",
                    "1段目が芯かぶり（`bar_depth_mm`）の {:g} mm の深さ{}にある配置。{}",
                ).format(c, or_below, hint),
            )

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if 0 < (self.max_jacket_thickness_mm or 0) < 5:
            yield Conflict(
                "max_jacket_thickness_mm",
                self.max_jacket_thickness_mm,
                Text("0, or 5 and up: the unit is mm", "0 または 5 以上。単位は mm である。"),
            )
        yield from cutoff_conflicts(self.cutoffs, self.base_bars, self.stem_height_mm)


class HoopedCutoff(Cutoff):
    # fmt: off
    side_bars: Bars | None = key("the side bars that continue above it (all those below)", "側方鉄筋",
        "段落しより上に続く側方鉄筋（下と同じ）", default=None)
    # fmt: on


class HoopedStem(SolidStem):
    """One whose shape, side bars and hoops are known, so that it can be bent in either direction."""

    # fmt: off
    shape: Literal["rectangular", "circular", "oval"] = key(
        "the section; an oval has a half circle of diameter depth_mm at each end", "断面形状",
        "小判形は、両端が橋軸方向幅を直径とする半円", default="rectangular",
        ja_values={"矩形": "rectangular", "長方形": "rectangular", "円形": "circular", "小判形": "oval",
                   "小判型": "oval"})
    width_mm: float = key("overall size across the bridge; a circle's diameter", "橋軸直角方向幅",
        "橋軸直角方向の全幅。円形では直径", within=(100, 40_000))
    depth_mm: float | None = key("overall size along the bridge; a circle needs none", "橋軸方向幅",
        "橋軸方向の全幅。円形では不要", default=None, within=(100, 20_000))
    base_bars: Bars = key("bars of one wide face, or a circle's rings, from the face inward", "基部軸方向鉄筋",
        "長辺の片面分。円形では全周分。外側の段から順に書く")
    side_bars: Bars | None = key("bars of one side face or half circle, likewise", "側方鉄筋",
        "側面または半円部の片側分。外側の段から順に書く", default=None)
    cutoffs: tuple[HoopedCutoff, ...] = parts("cutoff", "bar cut-offs, from the lowest up", "段落し")
    tie: Bar = key("size of the hoops and cross ties", "帯鉄筋径", "帯鉄筋と中間帯鉄筋の径")
    tie_spacing_mm: float = key("their pitch", "帯鉄筋間隔", "配置間隔", within=(20, 1500))
    tie_grade: Grade | None = key("their grade (that of the main bars)", "帯鉄筋種別",
        "帯鉄筋の種別（軸方向鉄筋と同じ）",
        default=None)
    tie_yield_mpa: float | None = key("their yield strength (the grade's), up to the road's cap", "帯鉄筋の降伏強度",
        "帯鉄筋の降伏強度。道示の上限値まで用いる（種別による値）", default=None, within=(150, 1600))
    tie_legs: int = key("their legs along the bridge; a circle's in any direction", "帯鉄筋本数",
        "1段あたりの橋軸方向の本数。円形では全方向に共通", default=2, within=(2, 200))
    transverse_tie_legs: int = key("their legs across the bridge", "橋軸直角方向の帯鉄筋本数",
        "1段あたりの橋軸直角方向の本数",
        default=2, within=(2, 200))
    hollow_width_mm: float | None = key("size of a hollow of the section's shape, across the bridge (solid)",
        "中空部の橋軸直角方向幅",
        "断面と同じ形の中空部の橋軸直角方向の寸法。円形では内径（充実断面）", default=None, within=(0, 40_000))
    hollow_depth_mm: float | None = key("size of the hollow along the bridge; a circle needs none",
        "中空部の橋軸方向幅",
        "中空部の橋軸方向の寸法。円形では不要", default=None, within=(0, 20_000))
    # fmt: on

    @property
    def along_mm(self) -> float:
        """The overall size along the bridge, whatever the shape."""
        return self.depth_mm or self.width_mm

    @property
    def hoop_yield_mpa(self) -> float:
        grade = self.tie_grade or self.bar_grade
        given_mpa = self.tie_yield_mpa or (bars.yield_mpa(grade) if grade else self.yield_mpa)
        return min(given_mpa, self.book[confinement.LARGEST_YIELD_MPA])

    @property
    def outer_bar_mm(self) -> float:
        """The diameter of the bars in the base's first layer."""
        return bars.diameter_mm(bars.layers(self.base_bars)[0].bar)

    @property
    def outline(self) -> Outline:
        """With its depth along the bridge."""
        return Outline(self.along_mm, self.width_mm, 0.0 if self.shape == "rectangular" else self.along_mm / 2)

    def facing(self, direction: str) -> Outline:
        """The outline as a load in that direction meets it."""
        along_mm, width_mm, radius_mm = outline = self.outline
        return outline if direction == LONGITUDINAL else Outline(width_mm, along_mm, radius_mm)

    def void(self, direction: str = LONGITUDINAL) -> Outline:
        """The same for its hollow."""
        if not (width_mm := self.hollow_width_mm):
            return NO_VOID
        along_mm = self.hollow_depth_mm or width_mm
        radius_mm = 0.0 if self.shape == "rectangular" else min(along_mm, width_mm) / 2
        sizes_mm = (along_mm, width_mm) if direction == LONGITUDINAL else (width_mm, along_mm)
        return Outline(*sizes_mm, radius_mm)

    def bar_groups(self) -> list[tuple[str, str | None]]:
        """The face bars and the side bars at the base, and then above each cut-off."""
        groups = [(self.base_bars, self.side_bars)]
        for cutoff in self.cutoffs:
            groups.append((cutoff.bars, cutoff.side_bars or groups[-1][1]))
        return groups

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.shape != "circular" and self.depth_mm is None:
            yield Conflict(
                "depth_mm",
                None,
                Text(
                    'the size along the bridge, or else shape = "circular"',
                    "橋軸方向幅。円形断面であれば、断面形状（`shape`）を「円形」とすること。",
                ),
            )
        elif self.shape == "circular" and self.along_mm != self.width_mm:
            yield Conflict(
                "depth_mm",
                self.depth_mm,
                Text("none for a circle, or its diameter, {:g}", "円形断面では、空欄または直径と同じ {:g} mm").format(
                    self.width_mm
                ),
            )
        elif self.shape == "oval" and self.along_mm >= self.width_mm:
            yield Conflict(
                "depth_mm",
                self.depth_mm,
                Text(
                    "less than width_mm, {:g}, for an oval",
                    "小判形断面では、橋軸直角方向幅（`width_mm`）の {:g} mm 未満",
                ).format(self.width_mm),
            )
        else:
            yield from self._bar_conflicts()
            yield from self._hollow_conflicts()

    def _hollow_conflicts(self) -> Iterator[Conflict]:
        width_mm, depth_mm = self.hollow_width_mm, self.hollow_depth_mm
        if not (width_mm or depth_mm):
            return
        if not width_mm:
            yield Conflict(
                "hollow_width_mm",
                width_mm,
                Text(
                    "the hollow's size across the bridge, with hollow_depth_mm",
                    "中空部の橋軸直角方向幅。中空部の橋軸方向幅（`hollow_depth_mm`）と組で入力する。",
                ),
            )
        elif self.shape == "circular" and (depth_mm or width_mm) != width_mm:
            yield Conflict(
                "hollow_depth_mm",
                depth_mm,
                Text(
                    "none for a circle, or its inner diameter, {:g}", "円形断面では、空欄または内径と同じ {:g} mm"
                ).format(width_mm),
            )
        elif self.shape != "circular" and not depth_mm:
            yield Conflict(
                "hollow_depth_mm",
                depth_mm,
                Text(
                    "the hollow's size along the bridge, with hollow_width_mm",
                    "中空部の橋軸方向幅。中空部の橋軸直角方向幅（`hollow_width_mm`）と組で入力する。",
                ),
            )
        else:
            deepest_mm = max(mm for groups in self.bar_groups() for one in groups for mm in self.layer_depths_mm(one))
            for name, size_mm, whole_mm in (
                ("hollow_width_mm", width_mm, self.width_mm),
                ("hollow_depth_mm", depth_mm or width_mm, self.along_mm),
            ):
                most_mm = whole_mm - 2 * deepest_mm
                if not 50 <= size_mm < most_mm:
                    yield Conflict(
                        name,
                        size_mm,
                        Text(
                            "from 50 to less than {:g}, so that the bars lie in concrete",
                            "鉄筋がコンクリート内に収まるよう、50 mm 以上 {:g} mm 未満",
                        ).format(most_mm),
                    )

    def _groups(self) -> Iterator[tuple[str, str, str | None, bool]]:
        """Each key of bars that is given, its bars, those below them, and whether they are side bars."""
        own = [(self.base_bars, self.side_bars), *((cutoff.bars, cutoff.side_bars) for cutoff in self.cutoffs)]
        for n, ((face, side), below) in enumerate(zip(own, [(None, None), *self.bar_groups()], strict=False)):
            yield f"cutoff{n}_bars" if n else "base_bars", face, below[0], False
            if side:
                yield f"cutoff{n}_side_bars" if n else "side_bars", side, below[1], True

    def faces(self) -> Iterator[Face]:
        for name, group, _, side in self._groups():
            depths_mm = tuple(self.layer_depths_mm(group))
            lines_mm = tuple(float(self.layer_length_mm(one, side, self.bar_depth_mm)) for one in depths_mm)
            yield Face(
                name, group, depths_mm, lines_mm, "corners" if side else "ring" if self.shape == "circular" else "bars"
            )

    def _layer_conflicts(self) -> Iterator[Conflict]:
        found: list[Conflict] = []
        for name, group, below, side in self._groups():
            if side and self.shape == "circular":
                found.append(
                    Conflict(
                        name,
                        group,
                        Text(
                            "none for a circle: give all its rings in base_bars",
                            "円形断面では空欄。鉄筋はすべて基部軸方向鉄筋（`base_bars`）に入力すること。",
                        ),
                    )
                )
                continue
            size_mm = self.width_mm if side and self.shape == "rectangular" else self.along_mm
            room = 2 * self.bar_depth_mm < min(self.width_mm, self.along_mm)
            found += self.depth_conflicts(
                name, group, below, (size_mm if room else min(self.width_mm, self.along_mm)) / 2
            )
        yield from found or self.misfits()

    def _bar_conflicts(self) -> Iterator[Conflict]:
        (faces, sides), along_mm = zip(*self.bar_groups(), strict=True), self.along_mm
        half_mm, flat_mm = min(self.width_mm, along_mm) / 2, self.width_mm - along_mm * (self.shape == "oval")
        if self.shape == "circular":
            fit = not any(sides) and self.plainly_fit(faces, 1.5 * along_mm, half_mm / 2)
        else:
            fit = self.plainly_fit(faces, flat_mm, half_mm) and self.plainly_fit(sides, along_mm, half_mm)
        if not fit:
            yield from self._layer_conflicts()
        for n, (cutoff, below) in enumerate(zip(self.cutoffs, sides, strict=False), 1):
            if bars.total_area_mm2(cutoff.side_bars) > bars.total_area_mm2(below):
                yield Conflict(
                    f"cutoff{n}_side_bars",
                    cutoff.side_bars,
                    Text("no more steel than the side bars below", "段落しより下の側方鉄筋以下の鉄筋量"),
                )
        bar = bars.layers(self.base_bars)[0].bar
        if self.bar_depth_mm <= bars.diameter_mm(bar) / 2:
            yield Conflict(
                "bar_depth_mm",
                self.bar_depth_mm,
                Text("more than the radius of a {}", "{} の半径より大きい値").format(bar),
            )

    def layer_length_mm(self, depth_mm: Array, side: bool, end_mm: Array) -> Array:
        """The line that a layer at that depth is spread over. On a rectangle it stops ``end_mm`` from each end."""
        if self.shape == "rectangular":
            return (self.along_mm if side else self.width_mm) - 2 * end_mm
        if self.shape == "oval" and not side:
            return self.width_mm - self.along_mm
        return math.pi * (self.along_mm - 2 * depth_mm) / (2 if side else 1)
