"""The inventory keys of a pile bent."""

import math
import unicodedata
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict

from pierfit.kernels.components.ground.keys import SoilLayer, layer_conflicts, weight_conflicts
from pierfit.kernels.components.road_pier import RoadPier
from pierfit.kernels.components.stem.keys import Reinforced
from pierfit.kernels.core.keys import Conflict, key, keys_of, parts
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Face, Grade
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.standards.road import confinement, seismic
from pierfit.kernels.standards.road.piles import LEAST_RECORDS, TENDON

#: The edition of the road specification that the SSP manual, and its spectra, go with.
MANUALS_EDITION = 2002


def _capitals(text: Any) -> Any:
    return unicodedata.normalize("NFKC", text).strip().upper() if isinstance(text, str) else text


Capitals = BeforeValidator(_capitals)


class PileBent(Reinforced, RoadPier):
    model_config = ConfigDict(arbitrary_types_allowed=True)  # for the motions
    type_name = "pile_bent"
    overrides = (*RoadPier.overrides, "level1_standard_coefficient", "ground_standard_coefficient")

    # fmt: off
    pile_kind: Literal["steel", "rc", "pc"] = key("kind of pile", "杭種", "杭の種類",
        ja_values={"鋼管杭": "steel", "RC杭": "rc", "PC杭": "pc", "PHC杭": "pc"})
    pile_count: int = key("piles in the row, n", "杭本数", "1列の杭の本数 n", within=(2, 30))
    pile_spacing_m: float = key("centre to centre, s", "杭間隔", "杭の中心間隔 s", within=(0.4, 15))
    pile_diameter_mm: float = key("outer diameter, D", "杭径", "外径 D", within=(200, 2500))
    pile_thickness_mm: float | None = key("wall, t (solid concrete)", "杭の肉厚", "肉厚 t（中実のコンクリート杭）",
        default=None, within=(4, 600))
    pile_grade: Annotated[Literal["SKK400", "SKK490", "SM400", "SM490", "SM490Y", "SM520", "SM570"] | None,
        Capitals] = key("grade of a steel pile", "杭の材質", "鋼管杭の材質", default=None)
    pile_corrosion_mm: float = key("metal lost from a steel pile's outer face", "杭の腐食代", "鋼管杭の外面の腐食代",
        default=2.0, within=(0, 20))
    pile_least_corrosion_mm: float | None = key(
        "the least that every pile is measured to have lost, where that is more than the manual's allowance",
        "杭の最小腐食量", "すべての杭で実測した腐食量の最小値（マニュアルの腐食代を超える場合）", default=None,
        within=(2, 20))
    plate_corrosion_mm: float = key("the same for a jacket", "補強鋼板の腐食代", "補強鋼板の外面の腐食代", default=1.0,
        within=(0, 5))
    concrete_mpa: float | None = key("strength of a concrete pile", "コンクリート強度", "コンクリート杭の圧縮強度",
        default=None, within=(15, 100))
    bars: Bars | None = key("all its bars, on one circle", "軸方向鉄筋", "杭1本の軸方向鉄筋すべて。同一円周上に配置",
        default=None)
    bar_grade: Grade | None = key("their grade", "鉄筋種別", "軸方向鉄筋の種別", default=None)
    bar_depth_mm: float | None = key("face to the centre of bars and tendons", "芯かぶり",
        "表面から鉄筋とPC鋼材の中心まで", default=None, within=(15, 300))
    hoop: Bar | None = key("size of the hoops", "帯鉄筋径", "帯鉄筋の径", default=None)
    hoop_spacing_mm: float | None = key("their pitch", "帯鉄筋間隔", "配置間隔", default=None, within=(20, 1500))
    hoop_grade: Grade | None = key("their grade (that of the bars)", "帯鉄筋種別", "帯鉄筋の種別（軸方向鉄筋と同じ）",
        default=None)
    tendon_area_mm2: float | None = key("all tendons of a PC pile", "PC鋼材断面積", "PC杭1本のPC鋼材の総断面積",
        default=None, within=(50, 30_000))
    tendon_ultimate_mpa: float | None = key("their strength, f_pu", "PC鋼材引張強度", "PC鋼材の引張強度 f_pu",
        default=None, within=(800, 2400))
    prestress_mpa: float | None = key("effective prestress of the concrete", "有効プレストレス",
        "コンクリートの有効プレストレス", default=None, within=(0.5, 20))
    pile_installation: Literal["driven", "bored"] = key("how the piles were set: bored is excavated through the pile",
        "杭の施工法", "既設杭の施工法。打込みまたは中掘り", default="driven",
        ja_values={"打込み": "driven", "打込み杭": "driven", "中掘り": "bored", "中掘り杭": "bored"})
    tip_resistance_kpa: float = key("ultimate pressure under the tip, q_d", "杭先端の極限支持力度",
        "杭先端の極限支持力度 q_d", within=(0, 50_000))
    free_length_m: float = key("design ground, after scour, to the cap's soffit", "突出長",
        "洗掘を考慮した設計地盤面から、つなぎ梁の下面まで", within=(0.5, 30))
    embedded_length_m: float = key("design ground to the pile's tip, L", "根入れ長", "設計地盤面から杭先端まで L",
        within=(1.5, 90))
    cap_height_m: float = key("height of the cap beam", "つなぎ梁の高さ", "つなぎ梁の断面の高さ", within=(0.2, 5))
    cap_width_m: float = key("its width along the bridge", "つなぎ梁の幅", "橋軸方向の幅", within=(0.3, 8))
    cap_length_m: float = key("its length across the bridge", "つなぎ梁の長さ", "橋軸直角方向の長さ", within=(0.8, 80))
    cap_weight_kn: float | None = key("its weight (from its volume)", "つなぎ梁の重量",
        "つなぎ梁の重量（体積から計算）", default=None, within=(0, 50_000))
    cap_modulus_mpa: float = key("its modulus", "つなぎ梁のヤング係数", default=25_000.0, within=(5000, 220_000))
    cap_yield_moment_knm: float | None = key("its yield moment (an open item)", "つなぎ梁の降伏モーメント",
        "降伏モーメント（未確定事項とする）", default=None, within=(1, 200_000))
    cap_shear_capacity_kn: float | None = key("its shear capacity (an open item)", "つなぎ梁のせん断耐力",
        "せん断耐力（未確定事項とする）", default=None, within=(1, 100_000))
    cap_allowable_moment_knm: float | None = key("its allowable moment while pressing (an open item)",
        "つなぎ梁の許容モーメント", "圧入時の許容モーメント（未確定事項とする）", default=None, within=(1, 200_000))
    dead_load_kn: float = key("dead load of the deck on the whole bent", "死荷重反力", "橋脚1基が受ける上部工の死荷重",
        within=(10, 100_000))
    live_load_kn: float = key("live load on the whole bent", "活荷重反力", "橋脚1基が受ける活荷重", default=0.0,
        within=(0, 100_000))
    long_weight_kn: float | None = key("deck weight whose inertia it carries along the bridge (dead_load_kn)",
        "橋軸方向の分担重量", "橋軸方向の慣性力を分担する上部工重量（死荷重反力）", default=None, within=(0, 200_000))
    trans_weight_kn: float | None = key("the same across it", "橋軸直角方向の分担重量",
        "橋軸方向の欄と同じ定義による、橋軸直角方向の値", default=None, within=(0, 200_000))
    long_inertia_height_m: float = key("cap's top to that inertia, along the bridge", "橋軸方向の慣性力作用高さ",
        "つなぎ梁の天端から、橋軸方向の慣性力作用位置まで", default=0.0, within=(0, 10))
    trans_inertia_height_m: float = key("the same across it", "橋軸直角方向の慣性力作用高さ",
        "橋軸方向の欄と同じ定義による、橋軸直角方向の値", default=0.0, within=(0, 10))
    edition: int | None = key("of the road specification: 2002, 2012 or 2017 (2002, and later ones are tried)",
        "照査に用いる示方書",
        "2002: 平成14年道示、2012: 平成24年道示、2017: 平成29年道示（平成14年道示とし、以降の版も試す）", default=None,
        within=(2002, 2017),
        ja_values={"平成14年道示": 2002, "平成24年道示": 2012, "平成29年道示": 2017,
            "H14": 2002, "H24": 2012, "H29": 2017, "平成14年": 2002, "平成24年": 2012, "平成29年": 2017})
    ground_type: int | None = key("1 (firm) to 3 (soft) (from the layers)", "地盤種別",
        "1: Ⅰ種、2: Ⅱ種、3: Ⅲ種（地層から判定）", default=None, within=(1, 3))
    importance: Annotated[Literal["A", "B"], Capitals] = key("class of the bridge: B adds the residual displacement",
        "重要度区分", "橋の重要度。B種では残留変位も照査する", default="B", ja_values={"A種": "A", "B種": "B"})
    level1_standard_coefficient: float | None = key("k_h0 at level 1 (the specification's)",
        "レベル1設計水平震度の標準値", "レベル1の kh0（示方書の値）", default=None, within=(0.05, 1))
    ground_standard_coefficient: float | None = key("k_hg0 of type 2 motion, at the ground (the specification's)",
        "地盤面の設計水平震度の標準値", "タイプⅡの地盤面の khg0（示方書の値）", default=None, within=(0.1, 2))
    type1_motions: tuple[Motion, ...] = key(
        "three or more records of type 1, for a steel pile's time history (the spectrum)", "タイプⅠ地震波形",
        "鋼管杭の時刻歴応答解析に用いるタイプⅠの3波以上（スペクトルによる）", default=())
    type2_motions: tuple[Motion, ...] = key("the same of type 2", "タイプⅡ地震波形",
        "鋼管杭の時刻歴応答解析に用いるタイプⅡの3波以上（スペクトルによる）", default=())
    water_level_m: float = key("water above design ground during the works; negative below it", "施工時水位",
        "施工時の、設計地盤面からの水位。地盤面より下は負", default=0.0, within=(-90, 30))
    groundwater_depth_m: float | None = key("design ground down to the water table (from water_level_m)", "地下水位",
        "設計地盤面から地下水面までの深さ（施工時水位から求める）", default=None, within=(0, 200))
    headroom_m: float | None = key("clear height under the cap (down to the water or the ground)", "梁下空間",
        "つなぎ梁の下の空間の高さ（水面または地盤面まで）", default=None, within=(0, 40))
    jack_capacity_kn: float = key("force of the press-in jack", "圧入装置の能力", "圧入ジャッキの能力", default=981.0,
        within=(50, 20_000))
    max_gravel_mm: float | None = key("the largest stone (an open item in gravel)", "最大礫径",
        "最大の礫の径（礫質土では未確定事項）", default=None, within=(0, 3000))
    spreading_distance_m: float | None = key("distance to the waterfront, where the ground can flow (0 is tried)",
        "水際線からの距離", "流動化しうる地盤での、水際線までの距離（0 も試す）", default=None, within=(0, 10_000))
    liquefaction_index: float | None = key("P_L (from the layers' F_L, else the worst)", "液状化指数",
        "P_L（各層の F_L から求める。なければ最も不利な値）", default=None, within=(0, 100))
    # fmt: on
    layers: tuple[SoilLayer, ...] = parts("layer", "soil, from design ground down to the tip or beyond", "地層")

    @property
    def is_steel(self) -> bool:
        return self.pile_kind == "steel"

    @property
    def performance(self) -> int:
        return 2 if self.importance == "B" else 3

    @property
    def hoop_yield_mpa(self) -> float:
        grade = self.hoop_grade or self.bar_grade
        return min(bars.yield_mpa(grade) if grade else self.yield_mpa, self.book[confinement.LARGEST_YIELD_MPA])

    @property
    def edition_used(self) -> int:
        return self.edition or MANUALS_EDITION

    @property
    def cap_kn(self) -> float:
        volume_m3 = self.cap_height_m * self.cap_width_m * self.cap_length_m
        return self.book[UNIT_WEIGHT_KN_M3] * volume_m3 if self.cap_weight_kn is None else self.cap_weight_kn

    @property
    def water_depth_m(self) -> float:
        return max(self.water_level_m, 0.0)

    @property
    def states_water(self) -> bool:
        return not (self.is_blank("groundwater_depth_m") and self.is_blank("water_level_m"))

    @property
    def water_table_m(self) -> float:
        return max(-self.water_level_m, 0.0) if self.groundwater_depth_m is None else self.groundwater_depth_m

    @property
    def clear_height_m(self) -> float:
        return self.free_length_m - self.water_depth_m if self.headroom_m is None else self.headroom_m

    def motions(self, motion_type: int) -> tuple[Motion, ...]:
        return self.type1_motions if motion_type == 1 else self.type2_motions

    def faces(self) -> Iterator[Face]:
        if self.bars and self.bar_depth_mm and (circle_mm := self.pile_diameter_mm - 2 * self.bar_depth_mm) > 0:
            count = len(bars.layers(self.bars))
            yield Face("bars", self.bars, (self.bar_depth_mm,) * count, (math.pi * circle_mm,) * count, "ring")

    def conflicts(self) -> Iterator[Conflict]:
        yield from self._steel_conflicts() if self.is_steel else self._concrete_conflicts()
        diameter_m = self.pile_diameter_mm / 1e3
        if self.pile_spacing_m < diameter_m:
            yield Conflict(
                "pile_spacing_m",
                self.pile_spacing_m,
                Text("at least the pile's diameter, {:g} m", "杭径 {:g} m 以上").format(diameter_m),
            )
        if self.cap_length_m < (row_m := (self.pile_count - 1) * self.pile_spacing_m):
            yield Conflict(
                "cap_length_m",
                self.cap_length_m,
                Text("at least the row of piles, {:g} m", "杭列の長さ {:g} m 以上").format(row_m),
            )
        if self.water_level_m > self.free_length_m:
            yield Conflict(
                "water_level_m",
                self.water_level_m,
                Text("at most free_length_m, {:g}", "突出長（`free_length_m`）の {:g} m 以下").format(
                    self.free_length_m
                ),
            )
        for name in ("type1_motions", "type2_motions"):
            if 0 < (count := len(getattr(self, name))) < (least := self.book[LEAST_RECORDS]):
                yield Conflict(
                    name,
                    count,
                    Text(
                        "{} records or more, since the check is on the mean of their peaks",
                        "{} 波以上。照査には最大応答値の平均を用いる。",
                    ).format(least),
                )
        if self.edition_used not in self.book[seismic.LEAST_COEFFICIENT]:
            yield Conflict(
                "edition",
                self.edition,
                Text(
                    "2002, 2012 or 2017", "2002（平成14年道示）、2012（平成24年道示）、2017（平成29年道示）のいずれか"
                ),
            )
        yield from layer_conflicts(self.layers, self.embedded_length_m)
        if self.states_water:  # else the ground may be dry, which is tried as a blank
            yield from weight_conflicts(self.book, self.layers, self.water_table_m, self.embedded_length_m)

    def _missing(self, *names: str) -> Iterator[Conflict]:
        for name in names:
            if getattr(self, name) is None:
                kind = keys_of(PileBent)["pile_kind"].choice(self.pile_kind)
                yield Conflict(
                    name,
                    None,
                    Text('a value, since pile_kind is "{}"', "値。杭種が{}であるため、必要である。").format(kind),
                )

    def _steel_conflicts(self) -> Iterator[Conflict]:
        yield from self._missing("pile_thickness_mm", "pile_grade")
        if (wall_mm := self.pile_thickness_mm) is None:
            return
        if (least_mm := self.pile_least_corrosion_mm or 0.0) > self.pile_corrosion_mm:
            yield Conflict(
                "pile_least_corrosion_mm",
                least_mm,
                Text("at most pile_corrosion_mm, {:g}", "杭の腐食代（`pile_corrosion_mm`）の {:g} mm 以下").format(
                    self.pile_corrosion_mm
                ),
            )
        if wall_mm > 60:
            yield Conflict("pile_thickness_mm", wall_mm, Text("at most 60 for a steel pile", "鋼管杭では 60 mm 以下"))
        if self.pile_corrosion_mm >= wall_mm:
            yield Conflict(
                "pile_corrosion_mm",
                self.pile_corrosion_mm,
                Text("less than pile_thickness_mm, {:g}", "杭の肉厚（`pile_thickness_mm`）の {:g} mm 未満").format(
                    wall_mm
                ),
            )

    def _concrete_conflicts(self) -> Iterator[Conflict]:
        yield from self._missing("concrete_mpa", "bar_depth_mm", "hoop", "hoop_spacing_mm")
        tendon_keys = ("tendon_area_mm2", "tendon_ultimate_mpa", "prestress_mpa")
        yield from self._missing(*(tendon_keys if self.pile_kind == "pc" else ("bars",)))
        if self.bars and not self.yield_mpa:
            yield Conflict(
                "bar_grade",
                None,
                Text(
                    "a grade such as SD295, or else bar_yield_mpa",
                    "SD295 などの鉄筋種別、または降伏強度（`bar_yield_mpa`）",
                ),
            )
        elif not self.hoop_yield_mpa:
            yield Conflict(
                "hoop_grade",
                None,
                Text("a grade such as SR235, or else bar_grade", "SR235 などの鉄筋種別、または鉄筋種別（`bar_grade`）"),
            )
        if any(layer.depth_mm is not None for layer in bars.layers(self.bars)):
            yield Conflict(
                "bars",
                self.bars,
                Text(
                    "bars on one circle, whose depth is bar_depth_mm",
                    "一つの円周上の本数と径。深さは芯かぶり（`bar_depth_mm`）に入力する。",
                ),
            )
        yield from self.misfits()
        radius_mm = self.pile_diameter_mm / 2
        wall_mm = self.pile_thickness_mm or radius_mm
        if wall_mm > radius_mm:
            yield Conflict(
                "pile_thickness_mm",
                wall_mm,
                Text("at most half the diameter, {:g}", "杭径の半分 {:g} mm 以下").format(radius_mm),
            )
        elif self.bar_depth_mm and self.bar_depth_mm >= wall_mm:
            yield Conflict(
                "bar_depth_mm",
                self.bar_depth_mm,
                Text("within the concrete, which is {:g} mm deep", "コンクリートの厚さ {:g} mm 未満").format(wall_mm),
            )
        elif self.pile_kind == "pc" and self.tendon_area_mm2 and self.tendon_ultimate_mpa and self.prestress_mpa:
            held_n = self.book[TENDON]["yield"] * self.tendon_ultimate_mpa * self.tendon_area_mm2
            most_mpa = held_n / (math.pi * wall_mm * (self.pile_diameter_mm - wall_mm))
            if (given_mpa := self.prestress_mpa) >= most_mpa:
                yield Conflict(
                    "prestress_mpa",
                    given_mpa,
                    Text("less than {:.3g}, where the tendons yield", "PC鋼材が降伏する {:.3g} N/mm² 未満").format(
                        most_mpa
                    ),
                )
