"""The inventory keys of a wall pier."""

import functools
import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.stem.cutoffs import Cutoff
from pierfit.kernels.components.stem.keys import TRANSVERSE, HoopedCutoff, SolidStem
from pierfit.kernels.core.keys import Conflict, Model, borrowing, key, keys_of, parts
from pierfit.kernels.core.method import Axes
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Face, Grade
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.piers.column.keys import ColumnPier

#: The catalogues try the ends of a retrofit at this pitch.
END_STEP_MM = 250
#: With these a wall faces the column's level 2 checks. None of the column's other keys turns them on.
LEVEL2_KEYS = ("superstructure_kn", "pier_weight_kn", "tie", "tie_spacing_mm")


class _Founded(OnFoundation, SolidStem):
    pass


if TYPE_CHECKING:
    _ColumnKeys = _Founded
    _ColumnCutoffKeys = Cutoff
else:
    _ColumnKeys = borrowing(_Founded, ColumnPier)
    _ColumnCutoffKeys = borrowing(Cutoff, HoopedCutoff)


class WallCutoff(_ColumnCutoffKeys):
    # fmt: off
    width_mm: float | None = key("width left beside an opening (width_mm)", "幅", "開口部を除いた残りの幅（橋脚の幅）",
        default=None, within=(100, 60_000))
    # fmt: on


class WallPier(_ColumnKeys):
    type_name = "wall_pier"
    first_keys = ("id", "width_mm", "depth_mm", "stem_height_mm", "shear_span_mm", "concrete_mpa", "bar_grade")

    # fmt: off
    width_mm: float = key("long side, be", "橋軸直角方向幅", "断面の長辺", within=(100, 60_000))
    depth_mm: float = key("short side, along which it bends, he", "橋軸方向幅", "断面の短辺。この方向の曲げを照査する",
        within=(100, 10_000))
    stem_height_mm: float = key("footing to the highest point a retrofit can reach", "く体高さ",
        "フーチング上面から、補強できる最も高い位置まで", within=(300, 100_000))
    side_bars: Bars | None = key("bars of one side face, which run the full height", "側方鉄筋",
        "短辺の片面分。全高に通る鉄筋", default=None)
    base_axial_kn: float | None = key("axial force at the base (Wu + Wp, if both are given)", "基部軸力",
        "基部の軸力（上部工重量と橋脚重量があれば、その和）", default=None, within=(0, 500_000))
    required_yield_coefficient: float | None = key("that which the owner's railway standard requires of the base",
        "所要降伏震度", "鉄道の設計標準が基部に求める降伏震度", default=None, within=(0.05, 3))
    unit_weight_kn_m3: float = key("of the stem", "単位体積重量", "く体の単位体積重量", default=UNIT_WEIGHT_KN_M3,
        within=(0, 30))
    cutoffs: tuple[WallCutoff, ...] = parts("cutoff", "bar cut-offs, from the lowest up", "段落し")
    tie: Bar | None = key("size of the ties; without them the concrete alone carries shear", "帯鉄筋径",
        "帯鉄筋の径。空欄ではコンクリートだけでせん断力を負担する", default=None)
    tie_spacing_mm: float | None = key("their pitch", "帯鉄筋間隔", "配置間隔", default=None, within=(20, 1500))
    tie_legs: int = key("their legs across the wall's depth at one level", "帯鉄筋本数", "1段あたりの、壁厚方向の本数",
        default=2, within=(1, 200))
    tie_grade: Grade | None = key("their grade (that of the main bars)", "帯鉄筋種別",
        "帯鉄筋の種別（軸方向鉄筋と同じ）",
        default=None)
    max_member_width_mm: float | None = key("room beside the pier for a side member (no limit)", "補強部材幅の上限",
        "橋脚の側方で補強部材に使える幅（制限なし）", default=None, within=(0, 20_000))
    side_relocation_yen: float = key("cost of clearing the side faces", "側面支障移転費", "側面の支障物の移転費",
        default=0.0, within=(0, 1e11))
    # fmt: on

    @property
    def weights_kn(self) -> tuple[float, float]:
        """Wu, whose inertia acts along the bridge, and Wp of the column's keys. A blank is 0."""
        keys = self.__dict__
        return keys["long_weight_kn"] or keys["superstructure_kn"] or 0.0, keys["pier_weight_kn"] or 0.0

    @property
    def reaction_key(self) -> str:
        return "superstructure_kn" if self.is_blank("dead_load_kn") else "dead_load_kn"

    @property
    def has_weights(self) -> bool:
        return not (self.is_blank("superstructure_kn") or self.is_blank("pier_weight_kn"))

    @property
    def axial_kn(self) -> float:
        reaction_kn: float = self.__dict__[self.reaction_key] or 0.0
        return reaction_kn + self.weights_kn[1] if self.base_axial_kn is None else self.base_axial_kn

    @property
    def tie_mpa(self) -> float:
        """The column's ``tie_yield_mpa``, which a study's defaults may bring, can only lower that of the grade."""
        grade = self.tie_grade or self.bar_grade
        graded_mpa: float = bars.yield_mpa(grade) if grade else self.yield_mpa
        return min(self.__dict__["tie_yield_mpa"] or graded_mpa, graded_mpa)

    @property
    def column(self) -> ColumnPier | None:
        """The same pier as a column, if it has the `LEVEL2_KEYS` and a column could have its other values."""
        return found if self.has_weights and isinstance(found := as_column(self), ColumnPier) else None

    def flat(self) -> dict[str, Any]:
        """With the column's defaults too, where they are used."""
        own = super().flat()
        return own | {n: v for n, v in self.column.flat().items() if n not in own} if self.column else own

    @property
    def outline(self) -> Outline:
        return Outline(self.depth_mm, self.width_mm, 0.0)

    @property
    def jacket_room_mm(self) -> float | None:
        """A jacket must fit beside the pier too."""
        rooms_mm = self.max_jacket_thickness_mm, self.max_member_width_mm
        return min((room_mm for room_mm in rooms_mm if room_mm is not None), default=None)

    @property
    def narrowest_mm(self) -> float:
        return min([self.width_mm, *(cutoff.width_mm or self.width_mm for cutoff in self.cutoffs)])

    def side_bars_at(self, group: str | None) -> Iterator[tuple[float, str]]:
        """The depth and the size of each bar of one side face. They divide the distance between the first layers."""
        for layer in bars.layers(group):
            pitch_mm = (self.depth_mm - 2 * self.bar_depth_mm) / (layer.bars + 1)
            yield from ((self.bar_depth_mm + pitch_mm * (i + 1), layer.bar) for i in range(layer.bars))

    def faces(self) -> Iterator[Face]:
        groups = [("base_bars", self.base_bars, self.width_mm), ("side_bars", self.side_bars, self.depth_mm)]
        groups += [
            (f"cutoff{n}_bars", one.bars, one.width_mm or self.width_mm) for n, one in enumerate(self.cutoffs, 1)
        ]
        for name, group, size_mm in groups:
            if group:
                depths_mm = tuple(self.layer_depths_mm(group))
                lines_mm = (size_mm - 2 * self.bar_depth_mm,) * len(depths_mm)
                yield Face(name, group, depths_mm, lines_mm, "corners" if name == "side_bars" else "bars")

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.base_axial_kn is None and not self.has_weights:
            yield Conflict(
                "base_axial_kn",
                None,
                Text(
                    "a number, or else superstructure_kn and pier_weight_kn",
                    "数値、または上部工重量（`superstructure_kn`）と橋脚重量（`pier_weight_kn`）",
                ),
            )
        if self.depth_mm > self.width_mm:
            yield Conflict(
                "depth_mm",
                self.depth_mm,
                Text(
                    "the short side: at most width_mm, {:g}",
                    "短辺の長さとして、橋軸直角方向幅（`width_mm`）の {:g} mm 以下",
                ).format(self.width_mm),
            )
        if (self.tie is None) != (self.tie_spacing_mm is None):
            yield Conflict(
                "tie_spacing_mm" if self.tie else "tie",
                None,
                Text(
                    "both tie and tie_spacing_mm, or neither",
                    "帯鉄筋径（`tie`）と帯鉄筋間隔（`tie_spacing_mm`）の両方。帯鉄筋がなければ両方とも空欄とする。",
                ),
            )
        if any(layer.depth_mm is not None for layer in bars.layers(self.side_bars)):
            yield Conflict(
                "side_bars",
                self.side_bars,
                Text(
                    "no @depth: side bars divide the wall's depth evenly",
                    "「@」で深さを付けない本数と径。側方鉄筋は壁厚方向に等間隔に並ぶものとする。",
                ),
            )
        if 0 < (self.max_member_width_mm or 0) < 30:
            yield Conflict(
                "max_member_width_mm",
                self.max_member_width_mm,
                Text("0, or 30 and up: the unit is mm", "0 または 30 以上。単位は mm である。"),
            )
        for n, cutoff in enumerate(self.cutoffs, 1):
            if (cutoff.width_mm or 0) > self.width_mm:
                yield Conflict(
                    f"cutoff{n}_width_mm",
                    cutoff.width_mm,
                    Text("at most width_mm, {:g}", "橋軸直角方向幅（`width_mm`）の {:g} mm 以下").format(self.width_mm),
                )
        groups, half_mm = [self.base_bars, *(cutoff.bars for cutoff in self.cutoffs)], self.depth_mm / 2
        if self.plainly_fit(groups, self.narrowest_mm, half_mm) and self.plainly_fit(
            [self.side_bars], self.depth_mm, half_mm
        ):
            return
        found = list(self.depth_conflicts("base_bars", self.base_bars, None, half_mm))
        for n, (below, group) in enumerate(itertools.pairwise(groups), 1):
            found += self.depth_conflicts(f"cutoff{n}_bars", group, below, half_mm)
        yield from found or self.misfits()


@functools.lru_cache(maxsize=32)
def as_column(pier: WallPier) -> ColumnPier | Conflict:
    """The column, or the first key that stands in its way. That is no bad input: the wall's own checks still run."""
    given = _given(pier, ColumnPier)
    if given.get("directions") == TRANSVERSE:  # the wall's own checks, and its retrofits, are along the bridge
        given["directions"] = "both"
    if pier.jacket_room_mm is not None:
        given["max_jacket_thickness_mm"] = pier.jacket_room_mm
    for name, declared in keys_of(ColumnPier).items():
        if name not in given and declared.field.is_required():
            return Conflict(name, None, Text("a value", "値"))
        if name in given and declared.within and not declared.within[0] <= given[name] <= declared.within[1]:
            return Conflict(name, given[name], Text("from {:g} to {:g}", "{:g}～{:g}").format(*declared.within))
    cutoffs = tuple(HoopedCutoff.model_construct(**_given(one, HoopedCutoff)) for one in pier.cutoffs)
    given |= {"layers": pier.layers, "foundation_counts": pier.foundation_counts}
    column = ColumnPier.model_construct(**given, cutoffs=cutoffs, book=pier.book)
    return next(column.conflicts(), column)


def _given(own: Model, other: type[Model]) -> dict[str, Any]:
    return {name: getattr(own, name) for name in keys_of(other) if not own.is_blank(name)}


def end_conflicts(pier: WallPier, axes: Axes) -> Iterator[Conflict]:
    """For a retrofit that runs from ``bottom_mm`` to ``top_mm``."""
    if "top_mm" in axes and axes["top_mm"].max() <= axes["bottom_mm"].min():
        yield Conflict(
            "top_mm",
            axes["top_mm"].max(),
            Text("more than bottom_mm, {:g}", "下端の高さ（`bottom_mm`）の {:g} mm より大きい値").format(
                axes["bottom_mm"].min()
            ),
        )
