"""The inventory keys of a fixed concrete deck arch."""

from collections.abc import Iterator
from typing import Any, Literal, TypeAlias

from pydantic import ConfigDict

from pierfit.kernels.components.stem.keys import Reinforced
from pierfit.kernels.core.keys import Conflict, key
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bar, Bars, Face, Grade
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.dynamics.motion import Motion

Group: TypeAlias = Literal["rib", "deck", "post"]
GROUPS: dict[Group, Text] = {
    "rib": Text("rib", "アーチリブ"),
    "deck": Text("deck", "補剛桁"),
    "post": Text("posts", "支柱"),
}

_WIDTH_MM, _THICKNESS_MM, _PITCH_MM, _LEGS = (300, 60_000), (100, 10_000), (20, 1500), (1, 200)


def _spring(en: str, ja: str, ja_meaning: str) -> Any:
    return key(f"{en} (rigid)", ja, f"{ja_meaning}（固定）", default=None, within=(100, 1e13))


#: The elements that a member has by default, and at most.
USUAL_MESH, FINEST_MESH = 4, 16


class Arch(Reinforced):
    model_config = ConfigDict(arbitrary_types_allowed=True)  # for the records
    type_name = "arch"

    # fmt: off
    span_m: float = key("span of the rib's axis, a parabola", "アーチ支間", "アーチリブの軸線の支間。軸線は放物線",
        within=(3, 600))
    rise_m: float = key("its rise", "ライズ", "アーチリブの軸線のライズ", within=(0.5, 200))
    panels: int = key("equal bays between the springings, an even number", "パネル数",
        "スプリンギング間の等分割数。偶数", within=(2, 40))
    deck_offset_m: float = key("the deck's axis above the rib's at the crown", "クラウン部の軸線間隔",
        "クラウンでの、アーチリブの軸線から補剛桁の軸線までの高さ", within=(0, 20))
    side_span_m: float = key("the deck's length beyond each springing", "側径間長",
        "スプリンギングより外側の補剛桁の長さ。片側分", within=(0, 100))
    rib_width_mm: float = key("the rib's width across the bridge", "アーチリブ幅", "アーチリブの橋軸直角方向の幅",
        within=_WIDTH_MM)
    rib_thickness_mm: float = key("its thickness at the springing", "アーチリブ厚", "スプリンギングでの厚さ",
        within=_THICKNESS_MM)
    rib_crown_thickness_mm: float | None = key("its thickness at the crown (the same)", "クラウン部のアーチリブ厚",
        "クラウンでの厚さ（スプリンギングと同じ）", default=None, within=_THICKNESS_MM)
    rib_bars: Bars = key("its bars on each of the two wide faces", "アーチリブ軸方向鉄筋",
        "幅の広い2面のうち、片面分の鉄筋")
    rib_tie: Bar = key("size of its hoops", "アーチリブ帯鉄筋径", "帯鉄筋の径")
    rib_tie_spacing_mm: float = key("their pitch", "アーチリブ帯鉄筋間隔", "配置間隔", within=_PITCH_MM)
    rib_tie_legs: int = key("their legs through the thickness", "アーチリブ帯鉄筋本数", "1段あたりの、厚さ方向の本数",
        default=2, within=_LEGS)
    deck_width_mm: float = key("the deck's width", "補剛桁幅", "補剛桁の幅", within=_WIDTH_MM)
    deck_thickness_mm: float = key("its thickness", "補剛桁厚", "厚さ", within=_THICKNESS_MM)
    deck_voids: int = key("round holes at its mid-depth", "補剛桁の中空数", "桁高の中央にある円形の中空の数", default=0,
        within=(0, 100))
    deck_void_diameter_mm: float | None = key("their diameter", "補剛桁の中空径", "中空の直径", default=None,
        within=(20, 5000))
    deck_bars: Bars = key("its bars on each of the two wide faces", "補剛桁軸方向鉄筋",
        "幅の広い2面のうち、片面分の鉄筋")
    deck_tie: Bar = key("size of its hoops", "補剛桁帯鉄筋径", "帯鉄筋の径")
    deck_tie_spacing_mm: float = key("their pitch", "補剛桁帯鉄筋間隔", "配置間隔", within=_PITCH_MM)
    deck_tie_legs: int = key("their legs through the thickness", "補剛桁帯鉄筋本数", "1段あたりの、厚さ方向の本数",
        default=2, within=_LEGS)
    deck_load_kn_per_m: float = key("surfacing and the like", "橋面荷重", "舗装などの荷重", default=0.0,
        within=(0, 2000))
    post_width_mm: float = key("a post's width across the bridge", "支柱幅", "支柱の橋軸直角方向の幅", within=_WIDTH_MM)
    post_thickness_mm: float = key("its thickness", "支柱厚", "厚さ", within=_THICKNESS_MM)
    post_bars: Bars = key("its bars on each of the two wide faces", "支柱軸方向鉄筋", "幅の広い2面のうち、片面分の鉄筋")
    post_tie: Bar = key("size of its hoops", "支柱帯鉄筋径", "帯鉄筋の径")
    post_tie_spacing_mm: float = key("their pitch", "支柱帯鉄筋間隔", "配置間隔", within=_PITCH_MM)
    post_tie_legs: int = key("their legs through the thickness", "支柱帯鉄筋本数", "1段あたりの、厚さ方向の本数",
        default=2, within=_LEGS)
    bar_depth_mm: float = key("face to the centre of the bars, in every member", "芯かぶり",
        "表面から鉄筋中心まで。全部材に共通", within=(15, 500))
    concrete_mpa: float = key("concrete strength of rib and deck", "コンクリート強度",
        "アーチリブと補剛桁のコンクリートの圧縮強度", within=(9, 100))
    post_concrete_mpa: float | None = key("that of the posts (the same)", "支柱のコンクリート強度",
        "支柱のコンクリートの圧縮強度（アーチリブと同じ）", default=None, within=(9, 100))
    bar_grade: Grade | None = key("grade of all steel", "鉄筋種別", "すべての鉄筋の種別", default=None)
    footing_horizontal_kn_per_m: float | None = _spring("spring at each springing, along and across", "基礎の水平ばね",
        "各スプリンギングの、橋軸方向と橋軸直角方向のばね")
    footing_vertical_kn_per_m: float | None = _spring("the vertical one", "基礎の鉛直ばね",
        "各スプリンギングの鉛直ばね")
    footing_long_knm_per_rad: float | None = _spring("the one against rocking along the bridge", "基礎の橋軸回転ばね",
        "橋軸方向のロッキングに対する回転ばね")
    footing_trans_knm_per_rad: float | None = _spring("the one against rocking across it", "基礎の直角回転ばね",
        "橋軸直角方向のロッキングに対する回転ばね")
    bearing_long_kn_per_m: float = key("spring at each deck end, along the bridge", "支承の橋軸ばね",
        "各桁端の橋軸方向のばね", default=0.0, within=(0, 1e13))
    bearing_trans_kn_per_m: float | None = key("the one across it (rigid)", "支承の直角ばね",
        "各桁端の橋軸直角方向のばね（固定）", default=None, within=(0, 1e13))
    joint_gap_mm: float = key("gap at each deck end", "桁遊間", "各桁端の遊間", within=(1, 3000))
    damping_pct: float = key("Rayleigh damping", "減衰定数", "レイリー減衰の減衰定数", default=2.0, within=(0, 30))
    elements_per_member: int = key("elements in each post, side span and bay", "部材分割数",
        "支柱、側径間、パネルごとの要素数", default=USUAL_MESH, within=(1, FINEST_MESH))
    ground_type: int | None = key("1 (firm) to 3 (soft), whose spectra the records must reach (all three)", "地盤種別",
        "1: Ⅰ種、2: Ⅱ種、3: Ⅲ種。地震波はそのスペクトルに達すること（3種すべて）", default=None, within=(1, 3))
    type1_records: tuple[Motion, ...] = key("three records of type 1 motion", "タイプⅠ地震波", "タイプⅠの地震波3波",
        default=(), plain_unit="m/s2")
    type2_records: tuple[Motion, ...] = key("three records of type 2 motion", "タイプⅡ地震波", "タイプⅡの地震波3波",
        default=(), plain_unit="m/s2")
    pulse_g: float | None = key("amplitude of a sine pulse, as a test", "正弦波の振幅", "試算に用いる正弦波の振幅",
        default=None, within=(0.001, 5))
    pulse_period_s: float | None = key("its period", "正弦波の周期", default=None, within=(0.05, 10))
    pulse_cycles: float = key("its cycles, before 1 s of rest", "正弦波の波数", "正弦波の波数。その後に1秒の静止が続く",
        default=2.0, within=(0.5, 100))
    # fmt: on

    @property
    def yield_strain(self) -> float:
        return self.yield_mpa / STEEL_MODULUS_MPA

    @property
    def records(self) -> dict[int, tuple[Motion, ...]]:
        """By motion type."""
        return {1: self.type1_records, 2: self.type2_records}

    def faces(self) -> Iterator[Face]:
        for name in GROUPS:
            group, room_mm = getattr(self, f"{name}_bars"), getattr(self, f"{name}_width_mm") - 2 * self.bar_depth_mm
            if room_mm > 0:
                count = len(bars.layers(group))
                yield Face(f"{name}_bars", group, (self.bar_depth_mm,) * count, (room_mm,) * count, "bars")

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.panels % 2:
            yield Conflict(
                "panels",
                self.panels,
                Text("an even number, so that a bay ends at the crown", "クラウンが格点となるよう、偶数"),
            )
        if 0 < self.side_span_m < 0.5:
            yield Conflict(
                "side_span_m",
                self.side_span_m,
                Text("0, for no side spans, or at least 0.5", "0（側径間なし）または 0.5 m 以上"),
            )
        if self.pulse_g is not None and self.pulse_period_s is None:
            yield Conflict(
                "pulse_period_s",
                None,
                Text(
                    "the period of the pulse, since pulse_g is given",
                    "周期。正弦波の振幅（`pulse_g`）が入力されているため、必要である。",
                ),
            )
        if self.pulse_g is None and self.pulse_period_s is not None:
            yield Conflict(
                "pulse_g",
                None,
                Text(
                    "the amplitude of the pulse, since pulse_period_s is given",
                    "振幅。正弦波の周期（`pulse_period_s`）が入力されているため、必要である。",
                ),
            )
        yield from self._section_conflicts()

    def _section_conflicts(self) -> Iterator[Conflict]:
        cover_mm = 2 * self.bar_depth_mm
        sizes = [f"{name}_{size}_mm" for name in GROUPS for size in ("width", "thickness")]
        for name in (*sizes, "rib_crown_thickness_mm"):
            if (size_mm := getattr(self, name)) is not None and size_mm <= cover_mm:
                yield Conflict(
                    name,
                    size_mm,
                    Text(
                        "more than twice bar_depth_mm, {:g}", "芯かぶり（`bar_depth_mm`）の2倍 {:g} mm より大きい値"
                    ).format(cover_mm),
                )
        for name in GROUPS:
            layer, *others = bars.layers(text := getattr(self, f"{name}_bars"))
            if others or layer.depth_mm is not None or layer.bars < 2:
                yield Conflict(
                    f"{name}_bars",
                    text,
                    Text(
                        'one layer of two bars or more with no depth, such as "60-D29"',
                        "「60-D29」のような、深さを付けない2本以上の1段配筋",
                    ),
                )
        yield from self.misfits()
        if not self.deck_voids:
            return
        if (diameter_mm := self.deck_void_diameter_mm) is None:
            yield Conflict(
                "deck_void_diameter_mm",
                None,
                Text(
                    "the voids' diameter, since deck_voids is given",
                    "中空部の直径。補剛桁の中空数（`deck_voids`）が入力されているため、必要である。",
                ),
            )
        elif diameter_mm >= (room_mm := self.deck_thickness_mm - cover_mm) > 0:
            yield Conflict(
                "deck_void_diameter_mm",
                diameter_mm,
                Text("less than the {:g} between the bars", "上下の鉄筋の間隔 {:g} mm 未満").format(room_mm),
            )
        elif self.deck_voids * diameter_mm >= self.deck_width_mm:
            yield Conflict(
                "deck_voids",
                self.deck_voids,
                Text(
                    "voids that fit into deck_width_mm, {:g}", "補剛桁幅（`deck_width_mm`）の {:g} mm に収まる数"
                ).format(self.deck_width_mm),
            )
