"""What a result warns of its ground, and what it leaves open."""

import math
from collections.abc import Iterator

from pierfit.kernels.components.ground.keys import overweight
from pierfit.kernels.components.ground.soil import Slice, Soil
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import liquefaction

# fmt: off
_DOUBTS = OUR_STUDY.rule("soil_doubts", ASSUMED, "layers that are warned of", "警告する地層")
LIGHT_KN_M3 = _DOUBTS.constant("light_soil_kn_m3", 2.5, "the least likely unit weight", "有効単位重量の下限の目安")
# fmt: on
_LIQUID_TIP = Text(
    "The piles end in soil that liquefies, and D_E does not reduce their tips' bearing. Give a tip_resistance_kpa of "
    "0, or answer for the ground.",
    "杭先端が液状化する層にあるが、先端支持力は低減していない。"
    "杭先端の極限支持力度（`tip_resistance_kpa`）を 0 とするか、地盤を別途確認すること。",
)
_SOFT_YET_HELD = Text(
    "it is very soft clay, whose D_E is 0 by SSP manual II 5.4, but a larger D_E was given and is used.",
    "ごく軟弱な土層であり SSPマニュアル II 5.4 では低減係数は 0 であるが、それより大きい入力値を用いた。",
)
_LIQUID_YET_HELD = Text(
    "the D_E that was given, and is used, is far above what its F_L allows. Leave it blank, or answer for the ground.",
    "入力された低減係数は FL から定まる値を大きく上回る。空欄とするか、地盤を別途確認すること。",
)
_TOO_COARSE = Text(
    "its grain sizes exempt it from liquefaction, but only clean gravel is so coarse. Are they in μm?",
    "粒径により液状化の判定の対象外としたが、土質や他の粒度の値と整合しない。単位が μm ではないか確認すること。",
)


def _of_layers(numbers: list[int], en: str, ja: str) -> Iterator[Notice]:
    if listed := ", ".join(map(str, dict.fromkeys(numbers))):
        yield Notice(Text(f"Layer {listed}: {en}", f"地層 {listed}: {ja}"))


def ground_notices(soil: Soil) -> Iterator[Notice]:
    book, given, least = soil.book, soil.given, soil.book[LIGHT_KN_M3]
    layers = {one.number: one.layer for one in soil.beside_pile}.items()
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
        ja = f"有効単位体積重量（`{name}`）の {weight_kn_m3:g} は、水中の土としては重すぎる。"
        yield Notice(Text(en, f"{ja}水位を地下水位（`groundwater_depth_m`）に入力すること。"))


def ground_items(soil: Soil, tip_resistance_kpa: float) -> Iterator[OpenItem]:
    if tip_resistance_kpa and min(soil.beside_pile[-1].reduction) < 1:
        yield OpenItem("ground", ("tip_resistance_kpa",), _LIQUID_TIP)
    for n, (names, text) in {one.number: doubt for one in soil.beside_pile if (doubt := _doubt(soil, one))}.items():
        keys = tuple(f"layer{n}_{name}" for name in names if not soil.given.layers[n - 1].is_blank(name))
        yield OpenItem("ground", keys, Text(f"Layer {n}: {text.en}", f"地層 {n}: {text.ja}"))


def _doubt(soil: Soil, one: Slice) -> tuple[tuple[str, ...], Text] | None:
    """The keys that make a slice firmer than its other keys allow."""
    book, layer, middle_m = soil.book, one.layer, (one.top_m + one.bottom_m) / 2
    if one.is_very_soft and max(one.reduction[1:]) > 0:
        return ("de_level1", "de_level2"), _SOFT_YET_HELD
    if layer.de_level2 is not None:
        # Tests or a later edition may well move a layer by one row of the table, but hardly further.
        _, most = liquefaction.reductions(book, one.resistance, math.inf, middle_m)
        return (("de_level2",), _LIQUID_YET_HELD) if round(layer.de_level2, 1) > round(2 * most, 1) else None
    if layer.d50_mm is None and layer.d10_mm is None:
        return None
    fine = layer.fines_pct or 0.0, layer.plasticity_index
    is_exempt = not liquefaction.can_liquefy(book, *fine, layer.d50_mm, layer.d10_mm)
    if is_exempt and liquefaction.can_liquefy(book, *fine, None, None):
        d10_mm, d50_mm = layer.d10_mm or 0.0, layer.d50_mm or math.inf
        # With over a tenth of fines, D10 is itself the size of a fine grain.
        too_dirty = fine[0] > 10 and d10_mm > book[liquefaction.SCOPE]["d10_mm"]
        is_wet = liquefaction.is_within_reach(book, middle_m, soil.given.water_table_m)
        if is_wet and (layer.soil != "gravel" or too_dirty or d10_mm > d50_mm):
            return ("d50_mm", "d10_mm"), _TOO_COARSE
    return None
