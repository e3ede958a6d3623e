"""The keys of a foundation."""

import functools
import math
from collections.abc import Iterator
from typing import Any, Literal, Self

from pierfit.kernels.components.ground.keys import SoilLayer, weight_conflicts
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.keys import Conflict, Pier, key, keys_of, parts
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Face, Grade
from pierfit.kernels.standards.road.foundations import ROUND_FACE
from pierfit.kernels.standards.road.piles import TENDON

SHORT = {LONGITUDINAL: "long", TRANSVERSE: "trans"}
ACROSS = {LONGITUDINAL: TRANSVERSE, TRANSVERSE: LONGITUDINAL}
#: What the names of a direction's keys, values and checks begin with.
PREFIXES = {direction: f"foundation_{short}_" for direction, short in SHORT.items()}
#: Any of these says that a foundation was meant to be described.
TELLING_KEYS = ("footing_long_mm", "footing_trans_mm", "foundation_long_piles", "foundation_trans_piles")

_CAPACITY_KN, _SIZE_MM = (10, 5e6), (500, 80_000)
_OF_FOOTING = ("footing_long_mm", "footing_trans_mm", "footing_height_mm", "footing_depth_m", "footing_concrete_mpa")
_OF_GROUP = ("long_piles", "trans_piles", "pile_kind", "pile_diameter_mm", "pile_length_m", "tip_resistance_kpa")
_OF_CONCRETE = ("concrete_mpa", "bar_depth_mm", "hoop", "hoop_spacing_mm")
_OF_KIND = {
    "cast": (*_OF_CONCRETE, "bars"),
    "rc": (*_OF_CONCRETE, "bars", "thickness_mm"),
    "pc": (*_OF_CONCRETE, "thickness_mm", "tendon_area_mm2", "tendon_ultimate_mpa", "prestress_mpa"),
    "steel": ("thickness_mm", "grade"),
}


def _optional(en: str, ja: str, ja_meaning: str = "", within: tuple[float, float] | None = None, **more: Any) -> Any:
    return key(en, ja, ja_meaning, default=None, within=within, **more)


class OnFoundation(Pier):
    """A stem of ``width_mm`` by ``depth_mm``. Its keys are named apart from a bent's, which a study may share."""

    # fmt: off
    foundation_long_capacity_kn: float | None = _optional(
        "horizontal force, at the inertia height, that the foundation can carry along the bridge (not checked)",
        "基礎の橋軸方向耐力", "基礎が支持できる、慣性力作用位置での橋軸方向の水平力（照査しない）", _CAPACITY_KN)
    foundation_trans_capacity_kn: float | None = _optional("the same across the bridge", "基礎の橋軸直角方向耐力",
        "基礎が支持できる、慣性力作用位置での橋軸直角方向の水平力（照査しない）", _CAPACITY_KN)
    foundation_type: Literal["spread", "piles"] | None = _optional(
        "of a foundation that the keys below describe (none is described)", "照査する基礎",
        "以下の項目で入力する基礎の形式。直接基礎または杭基礎（入力しない）",
        ja_values={"直接基礎": "spread", "直接": "spread", "杭基礎": "piles", "杭": "piles"})
    footing_long_mm: float | None = _optional("the footing's size along the bridge", "基礎底版の橋軸方向長",
        "フーチングの橋軸方向の寸法", _SIZE_MM)
    footing_trans_mm: float | None = _optional("its size across the bridge", "基礎底版の橋軸直角方向長",
        "フーチングの橋軸直角方向の寸法", _SIZE_MM)
    footing_height_mm: float | None = _optional("its thickness", "基礎底版の部材厚", "フーチングの厚さ", (300, 10_000))
    footing_depth_m: float | None = _optional(
        "design ground down to its underside; negative after scour",
        "フーチング下面の深さ", "設計地盤面からフーチング下面まで。洗掘で突出する場合は負", (-20,
        40))
    footing_concrete_mpa: float | None = _optional("strength of its concrete", "基礎底版のコンクリート強度", "", (9,
        60))
    footing_long_bottom_bars: Bars | None = _optional("all its bottom bars that run along the bridge (open if needed)",
        "フーチング橋軸方向下面鉄筋", "橋軸方向に配置した下面の鉄筋の全本数（必要なら未確定事項）")
    footing_long_top_bars: Bars | None = _optional("the same at its top", "フーチング橋軸方向上面鉄筋",
        "橋軸方向に配置した上面の鉄筋の全本数（必要なら未確定事項）")
    footing_trans_bottom_bars: Bars | None = _optional("all its bottom bars that run across the bridge",
        "フーチング橋軸直角方向下面鉄筋", "橋軸直角方向に配置した下面の鉄筋の全本数（必要なら未確定事項）")
    footing_trans_top_bars: Bars | None = _optional("the same at its top", "フーチング橋軸直角方向上面鉄筋",
        "橋軸直角方向に配置した上面の鉄筋の全本数（必要なら未確定事項）")
    footing_bar_grade: Grade | None = _optional("grade of its bars and stirrups", "フーチング鉄筋種別")
    footing_bar_depth_mm: float | None = _optional("face to the centre of those bars, the larger of top and bottom",
        "フーチング芯かぶり", "表面から鉄筋の重心まで。上面と下面の大きい方", (30, 800))
    footing_tie: Bar | None = _optional("size of its stirrups (none)", "フーチングスターラップ径",
        "スターラップの径（なし）")
    footing_tie_spacing_mm: float | None = _optional("pitch of their legs, in a square grid",
        "フーチングスターラップ間隔",
        "鉛直の脚を正方形に配置したときの間隔", (75, 3000))
    foundation_long_piles: int | None = _optional("piles in a line along the bridge", "基礎杭の橋軸方向本数",
        "橋軸方向の1列の本数", (1, 40))
    foundation_trans_piles: int | None = _optional("piles in a line across it", "基礎杭の橋軸直角方向本数",
        "橋軸直角方向の1列の本数", (1, 40))
    foundation_long_spacing_m: float | None = _optional("their spacing along the bridge", "基礎杭の橋軸方向間隔",
        "橋軸方向の杭の中心間隔", (0.3, 20))
    foundation_trans_spacing_m: float | None = _optional("their spacing across it", "基礎杭の橋軸直角方向間隔",
        "橋軸直角方向の杭の中心間隔", (0.3, 20))
    foundation_pile_kind: Literal["cast", "rc", "pc", "steel"] | None = _optional(
        "cast in place, precast RC, PC or PHC, or steel pipe", "基礎杭の種類",
        "場所打ち杭、RC杭、PC・PHC杭または鋼管杭",
        ja_values={"場所打ち杭": "cast", "場所打杭": "cast", "RC杭": "rc", "PC杭": "pc", "PHC杭": "pc",
        "鋼管杭": "steel"})
    foundation_pile_diameter_mm: float | None = _optional("outer diameter, D", "基礎杭の径", "外径 D", (200, 3000))
    foundation_pile_length_m: float | None = _optional("footing's underside to the tip, L", "基礎杭の長さ",
        "フーチング下面から杭先端まで L", (2, 90))
    foundation_tip_resistance_kpa: float | None = _optional("ultimate pressure under the tip, q_d",
        "基礎杭の先端支持力度", "杭先端の極限支持力度 q_d", (0, 50_000))
    foundation_pile_head: Literal["fixed", "hinged"] | None = _optional(
        "a hinged head takes neither moment nor pull (fixed, and hinged is tried)", "基礎杭の杭頭結合",
        "剛結またはヒンジ。ヒンジは曲げも引抜きも伝えない（剛結とし、ヒンジも試す）",
        ja_values={"剛結": "fixed", "ヒンジ": "hinged"})
    foundation_pile_installation: Literal["driven", "bored"] | None = _optional(
        "how precast or steel piles were set (driven, and bored is tried)", "基礎杭の施工法",
        "既製杭の施工法。打込みまたは中掘り（打込みとし、中掘りも試す）",
        ja_values={"打込み": "driven", "打込み杭": "driven", "中掘り": "bored", "中掘り杭": "bored"})
    foundation_pile_thickness_mm: float | None = _optional("wall of a precast or steel pile; half of D if solid",
        "基礎杭の肉厚", "既製杭の肉厚。中実では径の半分", (4, 1500))
    foundation_pile_grade: Literal["SKK400", "SKK490"] | None = _optional("grade of a steel pile", "基礎杭の材質",
        "鋼管杭の材質")
    foundation_pile_corrosion_mm: float | None = _optional("metal lost from its outer face (usual, and more is tried)",
        "基礎杭の腐食代", "鋼管杭の外面の腐食代（標準値とし、大きい値も試す）", (0, 20))
    foundation_pile_concrete_mpa: float | None = _optional("strength of a concrete pile", "基礎杭のコンクリート強度",
        "コンクリート杭の設計基準強度", (15, 100))
    foundation_pile_bars: Bars | None = _optional("all its bars, on one circle, over its whole length",
        "基礎杭の軸方向鉄筋",
        "杭1本の軸方向鉄筋すべて。同一円周上にあり、全長に続くものとする")
    foundation_pile_bar_grade: Grade | None = _optional("their grade", "基礎杭の鉄筋種別")
    foundation_pile_bar_depth_mm: float | None = _optional("face to the centre of bars and tendons", "基礎杭の芯かぶり",
        "表面から鉄筋とPC鋼材の中心まで", (15, 300))
    foundation_pile_hoop: Bar | None = _optional("size of the hoops", "基礎杭の帯鉄筋径")
    foundation_pile_hoop_spacing_mm: float | None = _optional("their pitch", "基礎杭の帯鉄筋間隔", "", (20, 1500))
    foundation_pile_hoop_grade: Grade | None = _optional("their grade (the weakest of their kind)",
        "基礎杭の帯鉄筋種別", "帯鉄筋の種別（丸鋼・異形それぞれの最も低い強度）")
    foundation_pile_tendon_area_mm2: float | None = _optional("all tendons of a PC pile", "基礎杭のPC鋼材断面積",
        "PC杭1本のPC鋼材の総断面積", (50, 30_000))
    foundation_pile_tendon_ultimate_mpa: float | None = _optional("their strength", "基礎杭のPC鋼材引張強度", "",
        (800, 2400))
    foundation_pile_prestress_mpa: float | None = _optional("effective prestress of the concrete",
        "基礎杭の有効プレストレス", "", (0.5, 20))
    groundwater_depth_m: float | None = _optional("design ground down to the water table (0)", "地下水位",
        "設計地盤面から地下水面までの深さ（0）", (0, 200))
    spreading_distance_m: float | None = _optional("distance to the waterfront, where the ground can flow (0 is tried)",
        "水際線からの距離", "流動化しうる地盤での、水際線までの距離（0 も試す）", (0, 10_000))
    # fmt: on
    layers: tuple[SoilLayer, ...] = parts("layer", "soil, from design ground to below the foundation", "地層")

    #: No key: false while a study looks for the pier's own cheapest retrofit, whatever the foundation can bear.
    foundation_counts: bool = True

    def alone(self) -> Self:
        """The same pier on the same springs, without the foundation's checks."""
        return self.model_copy(update={"foundation_counts": False})

    def foundation_capacity_kn(self, direction: str) -> float | None:
        return self.foundation_long_capacity_kn if direction == LONGITUDINAL else self.foundation_trans_capacity_kn

    def footing_mm(self, direction: str) -> float:
        return (self.footing_long_mm if direction == LONGITUDINAL else self.footing_trans_mm) or math.nan

    def pile_line(self, direction: str) -> tuple[int, float]:
        """The count and the spacing of the piles in a line that runs in that direction."""
        count, spacing_m = (getattr(self, PREFIXES[direction] + name) for name in ("piles", "spacing_m"))
        return count, spacing_m if count > 1 else 0.0

    def stem_mm(self, direction: str) -> float:
        """Between the footing's two sections for bending. Under an I-pier they lie at the faces of its wall."""
        keys = self.__dict__
        depth_mm: float = keys.get("wall_thickness_mm") or keys["depth_mm"] or keys["width_mm"]
        inset_mm = self.book[ROUND_FACE] * depth_mm
        rounded = ("circular",) if direction == LONGITUDINAL else ("circular", "oval")
        size_mm: float = depth_mm if direction == LONGITUDINAL else keys["width_mm"]
        return size_mm - 2 * inset_mm * (keys.get("shape") in rounded)

    @property
    def underside_m(self) -> float:
        """Below design ground."""
        return self.footing_depth_m or 0.0

    @property
    def deepest_m(self) -> float:
        """Of the piles' tips, or else of the footing."""
        return self.underside_m + (self.foundation_pile_length_m or 0.0) * (self.foundation_type == "piles")

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.foundation_type:
            yield from list(self._missing()) or self._foundation_conflicts()

    def _missing(self) -> Iterator[Conflict]:
        needed = dict.fromkeys(_OF_FOOTING, _is("foundation_type", self.foundation_type))
        if self.foundation_type == "piles":
            needed |= dict.fromkeys((f"foundation_{name}" for name in _OF_GROUP), needed["footing_long_mm"])
            for name in _OF_KIND.get(self.foundation_pile_kind or "", ()):
                needed[f"foundation_pile_{name}"] = _is("foundation_pile_kind", self.foundation_pile_kind)
            for at in PREFIXES.values():
                if (getattr(self, f"{at}piles") or 0) > 1:
                    needed[f"{at}spacing_m"] = Text(f"{at}piles is over 1", "その方向の杭が2本以上である")
            needed |= (
                {"foundation_pile_bar_grade": Text("the piles have bars", "杭に軸方向鉄筋がある")}
                if self.foundation_pile_bars
                else {}
            )
        if any(getattr(self, name) for name, _ in self._footing_bars()):
            needed |= dict.fromkeys(
                ("footing_bar_grade", "footing_bar_depth_mm"), Text("the footing has bars", "フーチングに鉄筋がある")
            )
        if self.footing_tie or self.footing_tie_spacing_mm:
            needed |= dict.fromkeys(
                ("footing_tie", "footing_tie_spacing_mm", "footing_bar_grade"),
                Text("it has stirrups", "フーチングにスターラップがある"),
            )
        yield from (
            Conflict(n, None, Text("a value, since {}", "値。{}ため、必要である。").format(why))
            for n, why in needed.items()
            if getattr(self, n) is None
        )
        if not self.layers:
            yield Conflict(
                "layer1_soil",
                None,
                Text(
                    "soil layers or a boring, from design ground to below the foundation",
                    "設計地盤面から基礎の下までの地層、またはボーリング柱状図",
                ),
            )

    def _footing_bars(self) -> Iterator[tuple[str, str]]:
        return ((f"footing_{SHORT[one]}_{face}_bars", one) for one in SHORT for face in ("bottom", "top"))

    def _foundation_conflicts(self) -> Iterator[Conflict]:
        keys, cover_mm = self.__dict__, self.footing_bar_depth_mm or 0.0
        for name, size_mm in (("long", keys["depth_mm"] or keys["width_mm"]), ("trans", keys["width_mm"])):
            if (given_mm := keys[f"footing_{name}_mm"]) < size_mm:
                yield Conflict(
                    f"footing_{name}_mm",
                    given_mm,
                    Text("at least the stem's {:g}", "く体の幅 {:g} mm 以上").format(size_mm),
                )
        if 2 * cover_mm >= keys["footing_height_mm"]:
            yield Conflict(
                "footing_bar_depth_mm",
                cover_mm,
                Text("less than half of footing_height_mm", "基礎底版の部材厚（`footing_height_mm`）の半分未満"),
            )
        for name, direction in self._footing_bars():
            yield from _misfits(name, keys[name], self.footing_mm(ACROSS[direction]) - 2 * cover_mm, "bars")
        if (known_m := sum(layer.thickness_m for layer in self.layers)) < self.deepest_m + 1e-6 * (
            -1 if self.foundation_type == "piles" else 1
        ):
            reach = Text(
                "layers that reach the foundation's foot, {:g} m down; these end at {:g} m",
                "地層が基礎の下端（深さ {:g} m）に達する厚さ。入力された地層は深さ {:g} m で終わっている。",
            ).format(self.deepest_m, known_m)
            yield Conflict(f"layer{len(self.layers)}_thickness_m", self.layers[-1].thickness_m, reach)
        if self.groundwater_depth_m is not None:
            yield from weight_conflicts(self.book, self.layers, self.groundwater_depth_m, self.deepest_m)
        if self.foundation_type == "piles":
            yield from self._group_conflicts()
            yield from self._pile_conflicts()
            return
        if self.underside_m < 0:
            yield Conflict(
                "footing_depth_m",
                self.footing_depth_m,
                Text(
                    "0 or more: a spread footing stands on the ground",
                    "0 以上。直接基礎は地盤に接していなければならない。",
                ),
            )
        if self.foundation_long_piles or self.foundation_trans_piles:
            yield Conflict(
                "foundation_type",
                self.foundation_type,
                Text('"piles", since their count is given', "「杭基礎」。杭の本数が入力されている。"),
            )

    def _group_conflicts(self) -> Iterator[Conflict]:
        diameter_m = self.__dict__["foundation_pile_diameter_mm"] / 1e3
        if self.deepest_m < 1:
            yield Conflict(
                "foundation_pile_length_m",
                self.foundation_pile_length_m,
                Text("piles that reach into the ground", "地盤中に達する長さ"),
            )
        for direction, at in PREFIXES.items():
            count, spacing_m = self.pile_line(direction)
            if 0 < spacing_m < diameter_m:
                yield Conflict(
                    f"{at}spacing_m",
                    spacing_m,
                    Text("at least the pile's diameter, {:g} m", "杭径 {:g} m 以上").format(diameter_m),
                )
            if (line_mm := 1e3 * ((count - 1) * spacing_m + diameter_m)) > self.footing_mm(direction) + 1e-6:
                name = f"footing_{SHORT[direction]}_mm"
                yield Conflict(
                    name,
                    self.footing_mm(direction),
                    Text("at least the line of piles, {:g}", "杭列の全長 {:g} mm 以上").format(line_mm),
                )
            if count == 1 and self.foundation_pile_head == "hinged":
                yield Conflict(
                    f"{at}piles",
                    count,
                    Text(
                        "2 or more: one row of hinged piles cannot hold a pier upright",
                        "2 以上。杭頭がヒンジの1列の杭では橋脚が自立しない。",
                    ),
                )

    def _pile_conflicts(self) -> Iterator[Conflict]:
        def own(name: str) -> Any:
            return getattr(self, f"foundation_pile_{name}")

        def conflict(name: str, expected: Text) -> Conflict:
            return Conflict(f"foundation_pile_{name}", own(name), expected)

        radius_mm = own("diameter_mm") / 2
        wall_mm = radius_mm if own("kind") == "cast" else own("thickness_mm")
        if own("kind") == "steel":
            if wall_mm > 60:
                yield conflict("thickness_mm", Text("at most 60 for a steel pile", "鋼管杭では 60 mm 以下"))
            if (own("corrosion_mm") or 0) >= wall_mm:
                yield conflict("corrosion_mm", Text("less than the wall, {:g}", "肉厚 {:g} mm 未満").format(wall_mm))
        elif wall_mm > radius_mm:
            yield conflict(
                "thickness_mm", Text("at most half the diameter, {:g}", "杭径の半分 {:g} mm 以下").format(radius_mm)
            )
        elif own("bar_depth_mm") >= wall_mm:
            yield conflict(
                "bar_depth_mm",
                Text("within the concrete, which is {:g} mm deep", "コンクリートの厚さ {:g} mm 未満").format(wall_mm),
            )
        else:
            yield from _misfits(
                "foundation_pile_bars", own("bars"), math.tau * (radius_mm - own("bar_depth_mm")), "ring"
            )
            if own("kind") == "pc":
                held_n = self.book[TENDON]["yield"] * own("tendon_ultimate_mpa") * own("tendon_area_mm2")
                if own("prestress_mpa") >= (most_mpa := held_n / (math.pi * wall_mm * (2 * radius_mm - wall_mm))):
                    yield conflict(
                        "prestress_mpa",
                        Text("less than {:.3g}, where the tendons yield", "PC鋼材が降伏する {:.3g} N/mm² 未満").format(
                            most_mpa
                        ),
                    )


@functools.cache
def _is(name: str, value: str | None) -> Text:
    found = keys_of(OnFoundation)[name]
    return Text('{} is "{}"', "{}が{}である").format(Text(name, found.title.ja), found.choice(value))


def _misfits(name: str, group: str | None, line_mm: float, ends: Literal["bars", "ring"]) -> Iterator[Conflict]:
    """A footing's groups are layers, and those of a pile share one circle."""
    if not group:
        return
    layers = bars.layers(group)
    depths_mm = tuple(float(n * (ends == "bars")) for n in range(len(layers)))
    if any(layer.depth_mm is not None for layer in layers):
        yield Conflict(
            name,
            group,
            Text(
                "a count and a size, with no @: another key gives their depth",
                "「@」を付けない本数と径。深さは別の項目で入力する。",
            ),
        )
    elif found := bars.misfit(Face(name, group, depths_mm, (line_mm,) * len(layers), ends)):
        yield Conflict(name, group, found[0])
