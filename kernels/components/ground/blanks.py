"""The ground's blanks, each at its worst plausible value."""

from collections.abc import Callable, Iterator
from typing import Any

from pierfit.kernels.components.ground.keys import overweight
from pierfit.kernels.components.ground.soil import Soil
from pierfit.kernels.core.coverage import Blank
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import liquefaction, resistance

Changes = dict[str, Any]
# fmt: off
PERIOD_SPREAD = OUR_STUDY.rule("ground_period", ASSUMED, "T_G from N is only an estimate",
    "N値による TG は推定値である").constant("ground_period_spread", 1.25,
    "the factor by which it may be out, either way", "TG の推定値に見込む誤差の倍率")
# fmt: on


def ground_blanks(soil: Soil, water_is_given: bool, soil_with: Callable[[Changes], Soil]) -> Iterator[Blank]:
    """``soil_with`` gives the same pier's ground with other values of its keys."""
    given, worst = soil.given, soil
    if given.ground_type is None and (others := [{"ground_type": n} for n in _types(soil) if n != soil.ground_type]):
        yield Blank("ground", ("ground_type",), Text("The ground type", "地盤種別"), others)
    if strengths := _strengths(soil):
        yield Blank("ground", tuple(strengths), Text("A layer's strength", "地層の強度定数"), [strengths])

    wet = {} if water_is_given else _flooded(soil)
    unknown = _unknown_grains(soil, wet.get("groundwater_depth_m", given.water_table_m))
    if changes := wet | {name: value for of_layer in unknown.values() for name, value in of_layer.items()}:
        worst = soil_with(changes)
        weakened = [n for n in range(1, len(given.layers) + 1) if worst.loss_m(n) > soil.loss_m(n) + 1e-9]
        changes = wet | {name: value for n in weakened for name, value in unknown.get(n, {}).items()}
        if weakened or wet.keys() - {"groundwater_depth_m"}:
            yield Blank("ground", *_named(soil, changes), [changes])
    if given.spreading_distance_m is None and any(one.liquefies and not one.is_very_soft for one in worst.slices):
        what = Text("The distance to the waterfront", "水際線からの距離")
        yield Blank("ground", ("spreading_distance_m",), what, [changes | {"spreading_distance_m": 0.0}])


def _types(soil: Soil) -> range:
    """Those that the layers leave possible. Type 2 motion shakes firmer ground harder, so neither side is safe."""
    if not soil.reaches_base:
        return range(1, 4)
    spread = soil.book[PERIOD_SPREAD]
    firmest, softest = (liquefaction.ground_type(soil.book, soil.period_s * by) for by in (1 / spread, spread))
    return range(firmest, softest + 1)


def _strengths(soil: Soil) -> Changes:
    """A blank strength is 0, the weaker soil. But firmer soil resists a jack more, and pushes harder as it flows."""
    changes: Changes = {}
    for n, layer in {one.number: one.layer for one in soil.beside_pile if one.layer.n_value}.items():
        if layer.soil == "clay" and layer.is_blank("cohesion_kpa"):
            changes[f"layer{n}_cohesion_kpa"] = soil.book[resistance.FROM_BLOWS]["cohesion_kpa"] * layer.n_value
        elif layer.soil != "clay" and layer.is_blank("friction_deg"):
            changes[f"layer{n}_friction_deg"] = round(resistance.friction_deg(soil.book, layer.n_value, 0.0), 1)
    return changes


def _flooded(soil: Soil) -> Changes:
    """The water table at design ground, under which a layer that was typed at its whole weight is lighter."""
    given, buoyancy_kn_m3 = soil.given, soil.book[resistance.BUOYANCY_KN_M3]
    heavy = overweight(soil.book, given.layers, 0.0, given.embedded_length_m)
    lighter = {name: weight_kn_m3 - buoyancy_kn_m3 for name, weight_kn_m3, _ in heavy}
    return {"groundwater_depth_m": 0.0} | lighter if lighter or given.water_table_m else {}


def _unknown_grains(soil: Soil, water_table_m: float) -> dict[int, Changes]:
    """By layer: the least fines that its kind may have, or a level 1 that is as weak as the level 2 that was given."""
    book, found = soil.book, dict[int, Changes]()
    for n, layer in enumerate(soil.given.layers, 1):
        if layer.de_level2 is not None:
            if layer.de_level1 is None and layer.de_level2 < 1:
                found[n] = {f"layer{n}_de_level1": layer.de_level2}
        elif layer.fines_pct is None and soil.bounds_m[n] > water_table_m:
            fines_pct = book[liquefaction.LEAST_CLAY_FINES_PCT] * (layer.soil == "clay")
            if liquefaction.can_liquefy(book, fines_pct, layer.plasticity_index, layer.d50_mm, layer.d10_mm):
                found[n] = {f"layer{n}_fines_pct": fines_pct}
    return found


def _named(soil: Soil, changes: Changes) -> tuple[tuple[str, ...], Text]:
    """The keys that would settle those changes. Clay is most often cleared by its plasticity."""
    keys = [name for name in changes if not name.endswith("weight_kn_m3")]
    for n, layer in enumerate(soil.given.layers, 1):
        if f"layer{n}_fines_pct" in changes and layer.soil == "clay" and layer.plasticity_index is None:
            keys.append(f"layer{n}_plasticity_index")
    if keys == ["groundwater_depth_m"]:
        return tuple(keys), Text("The water table", "地下水位")
    return tuple(keys), Text("A figure that decides liquefaction", "液状化の判定に必要な値")
