"""What a result warns of its ground, and what it leaves open."""

from collections.abc import Iterator

from pierfit.kernels.components.ground.keys import overweight
from pierfit.kernels.components.ground.soil import Soil
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text

# fmt: off
_DOUBTS = OUR_STUDY.rule("soil_doubts", ASSUMED, "layers that are warned of", "警告する地層")
LIGHT_KN_M3 = _DOUBTS.constant("light_soil_kn_m3", 2.5, "the least likely unit weight", "有効単位重量の下限の目安")
# fmt: on
_LIQUID_TIP = Text(
    "The piles end in soil that liquefies, and D_E does not reduce their tips' bearing. Give a tip_resistance_kpa of "
    "0, or answer for the ground.",
    "杭先端が液状化する層にあるが、先端支持力は低減していない。"
    "tip_resistance_kpa を 0 とするか、地盤を別途確認すること。",
)


def _of_layers(numbers: list[int], en: str, ja: str) -> Iterator[Notice]:
    if listed := ", ".join(map(str, dict.fromkeys(numbers))):
        yield Notice(Text(f"Layer {listed}: {en}", f"地層 {listed}: {ja}"))


def ground_notices(soil: Soil) -> Iterator[Notice]:
    book, given, least = soil.book, soil.given, soil.book[LIGHT_KN_M3]
    layers = {one.number: one.layer for one in soil.beside_pile}.items()
    yield from _of_layers(
        [one.number for one in soil.beside_pile if one.is_very_soft and max(one.reduction[1:]) > 0],
        "it is very soft clay, whose D_E is 0 by SSP manual II 5.4, but the D_E that was given is used.",
        "ごく軟弱な土層であり SSPマニュアル II 5.4 では低減係数は 0 であるが、入力値を用いた。",
    )
    yield from _of_layers(
        [n for n, layer in layers if not (layer.cohesion_kpa or layer.friction_deg)],
        "with neither cohesion_kpa nor friction_deg, it resists by its overburden alone.",
        "粘着力も内部摩擦角も入力がないため、上載圧のみで抵抗するものとした。",
    )
    yield from _of_layers(
        [n for n, layer in layers if layer.effective_weight_kn_m3 < least],
        f"its effective weight is under {least:g} kN/m³, which only peat has. Is it in t/m³?",
        f"有効単位重量が {least:g} kN/m³ 未満である。単位が t/m³ ではないか確認すること。",
    )
    for name, weight_kn_m3, _ in overweight(book, given.layers, given.water_table_m, given.embedded_length_m):
        en = f"{name} = {weight_kn_m3:g} is too heavy for soil under water. If it is dry, give groundwater_depth_m."
        ja = f"{name} = {weight_kn_m3:g} は水中の土としては重すぎる。水位を groundwater_depth_m に入力すること。"
        yield Notice(Text(en, ja))


def ground_items(soil: Soil, tip_resistance_kpa: float) -> Iterator[OpenItem]:
    if tip_resistance_kpa and min(soil.beside_pile[-1].reduction) < 1:
        yield OpenItem("ground", ("tip_resistance_kpa",), _LIQUID_TIP)
