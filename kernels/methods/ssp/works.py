"""Whether the jacket can be built: room, details and pressing in (SSP manual II 8, II 9, III 2.3.5, 3.4, 3.7)."""

import functools
import math
from itertools import pairwise

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_BENT, SSP
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, RECALLED, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.ssp.pressing import FRICTION_KPA, press
from pierfit.kernels.methods.ssp.variables import TESTED_MM, THINNEST_MM
from pierfit.kernels.numerics.arrays import Array, Floats, over
from pierfit.kernels.piers.pile_bent.keys import TIP_MARGIN_M, PileBent
from pierfit.kernels.piers.pile_bent.notices import not_given
from pierfit.kernels.piers.pile_bent.rules import CAP
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road.resistance import bearing_factors, skin_friction_kpa

PRESSING = SSP.cite("II 8")
PULLOUT = OUR_BENT.rule(
    "pullout",
    ASSUMED,
    "while pressing, only the pile below the jacket's edge holds it down",
    "圧入反力には鋼板下端より下の杭のみが抵抗する",
)
EDGE = OUR_BENT.worded(
    "edge",
    RECALLED,
    "Meyerhof's bearing factors, in place of the SSP manual's chart",
    "SSPマニュアルの図に代えてマイヤーホフの支持力係数を使用",
)
_LEAST_CLEARANCE_MM, _MOST_PRESSED_BLOWS = 70.0, 10.0
_OVER_WATER_M, _WITHOUT_COFFERDAM_M, _LEAST_HEADROOM_M = 2.0, 3.0, 2.5


def _limit(en: str, ja: str, source: Source, unit: str, strict: bool = False) -> Rule:
    return Rule(Text(en, ja), source, unit, limit=True, strict=strict)


_TIP = OUR_BENT.rule(
    "tip",
    ASSUMED,
    "the jacket's tip is 0.5 m or more below the ground and above the pile's tip",
    "鋼板下端は地盤面から 0.5 m 以深、かつ杭先端より上",
)
_RULES = {
    "reaction_plate": _limit(
        "the jack's sleeve fits on the stub",
        "反力用鋼板の設置",
        OUR_BENT.rule("sleeve", ASSUMED, "the sleeve is one lot long", "反力用鋼板の長さは 1 ロット"),
        "m",
    ),
    "jacket_depth": _limit("the jacket reaches into the ground", "補強鋼板の根入れ", _TIP, "m"),
    "jacket_above_tip": _limit("the jacket ends above the pile's tip", "補強下端と杭先端の離れ", _TIP, "m"),
    "plate_thickness": _limit(
        "least thickness of the plate", "補強鋼板の最小板厚", SSP.cite("II 2.1"), "mm", strict=True
    ),
    "clearance": _limit("least clearance", "最小クリアランス", SSP.cite("II 9.1"), "mm"),
    "gravel": _limit("stones pass the clearance", "礫径とクリアランス", SSP.cite("II 9.1"), "mm", strict=True),
    "jacket_spacing": _limit(
        "neighbouring jackets clear each other",
        "隣接する補強鋼板の離隔",
        OUR_BENT.rule("touching", ASSUMED, "jackets may touch", "隣接する鋼板の接触まで許容"),
        "m",
    ),
    "headroom_over_water": _limit("room over the water", "水面上の梁下空間", SSP.cite("III 2.3.5"), "m"),
    "headroom": _limit(
        "room for the jack",
        "梁下の作業空間",
        OUR_BENT.rule(
            "headroom", ASSUMED, "2.5 m of headroom, or two lots and 0.5 m", "作業空頭は 2.5 m、または 2 ロット + 0.5 m"
        ),
        "m",
    ),
    "press_first_soil": _limit("soil soft enough to press into", "先行圧入の適用地盤", SSP.cite("table 解6.2.1"), "1"),
    "press_pullout": Rule(Text("pull-out of the pile while pressing", "圧入時の既設杭の引抜き"), PULLOUT, "kN"),
    "press_jack": Rule(Text("force of the jack", "必要圧入力と圧入装置の能力"), SSP.cite("III 3.7"), "kN"),
    "press_cap": Rule(Text("moment in the cap while pressing", "圧入時のつなぎ梁の曲げモーメント"), PRESSING, "kN m"),
}
_UNTESTED_PLATE = Text(
    "The plate's thickness is outside 9 to 22 mm, the manual's usual range.",
    "補強鋼板の板厚が標準の範囲（9～22 mm）を外れている。",
)


def _check(name: str, demand: Array, capacity: Array, applies: Array = True) -> Check:
    return Check(name, _RULES[name], demand, capacity, applies)


def needs_cofferdam(pier: PileBent, start_m: Array) -> Array:
    cramped = pier.clear_height_m < _WITHOUT_COFFERDAM_M - 1e-9
    return (pier.water_depth_m > 0) & ((start_m < pier.water_depth_m - 1e-9) | cramped)


def check_room(found: Evaluation, pier: PileBent, designs: Designs, diameter_m: Array) -> None:
    """The limits that need no analysis."""
    start_m, lot_m, plate_mm = designs["start_elevation_m"], designs["lot_length_m"], designs["plate_thickness_mm"]
    room_m = pier.clear_height_m + pier.water_depth_m * needs_cofferdam(pier, start_m)
    found.checks.append(_check("reaction_plate", lot_m, pier.free_length_m - start_m))
    if "length_m" in designs:
        tip_m = designs["length_m"] - start_m
        found.checks.append(_check("jacket_depth", TIP_MARGIN_M, tip_m))
        found.checks.append(_check("jacket_above_tip", tip_m, pier.embedded_length_m - TIP_MARGIN_M))
    found.checks += [
        _check("plate_thickness", THINNEST_MM, plate_mm),
        _check("clearance", _LEAST_CLEARANCE_MM, designs["clearance_mm"]),
        _check("jacket_spacing", diameter_m, pier.pile_spacing_m),
        _check("headroom", np.maximum(2 * lot_m + 0.5, _LEAST_HEADROOM_M), room_m),
    ]
    if pier.water_depth_m:
        found.checks.append(_check("headroom_over_water", _OVER_WATER_M, pier.clear_height_m))
    if pier.max_gravel_mm is not None:
        found.checks.append(_check("gravel", pier.max_gravel_mm, designs["clearance_mm"]))
    elif any(layer.soil == "gravel" for layer in pier.layers):
        found.notices.append(not_given("max_gravel_mm", "gravel"))
    found.notices.append(Notice(_UNTESTED_PLATE, (plate_mm < TESTED_MM[0]) | (plate_mm > TESTED_MM[1])))


@functools.lru_cache(maxsize=16)
def _layers(site: Site) -> Floats:
    """The table that `press` takes, down to the pile's tip."""
    pier, rows = site.pier, []
    for one, (top_m, bottom_m) in zip(pier.layers, pairwise(site.soil.bounds_m), strict=True):
        if top_m < pier.embedded_length_m:
            (n_c, n_q, n_g), weight_kn_m3 = bearing_factors(one.friction_deg), one.effective_weight_kn_m3
            edge = one.cohesion_kpa * n_c + 0.1 * weight_kn_m3 * n_q, weight_kn_m3 * n_g / 2
            skin_kpa = skin_friction_kpa(pier.pile_installation, one.soil == "clay", one.n_value, one.cohesion_kpa)
            ends_m, hold_kn_per_m = (
                (top_m, min(bottom_m, pier.embedded_length_m)),
                math.pi * site.bent.diameter_m * skin_kpa / 3,
            )
            rows.append((*ends_m, one.n_value, *edge, hold_kn_per_m, *FRICTION_KPA[one.soil]))
    return np.array(rows)


def check_pressing(found: Evaluation, site: Site, designs: Designs, diameter_m: Array, tip_m: Array) -> None:
    """No ratio here falls as the tip goes deeper, which the search relies on."""
    pier, plate_m = site.pier, designs["plate_thickness_mm"] / 1e3
    most_kn, force_kn, held_kn, last_held_kn, blows = over(
        press, tip_m, diameter_m, plate_m, shared=(_layers(site), site.head_kn)
    )
    found.values |= {"press_force_kn": most_kn, "press_allowable_pullout_kn": last_held_kn}
    found.checks += [
        _check("press_pullout", force_kn, held_kn),
        _check("press_jack", most_kn, pier.jack_capacity_kn),
        _check("press_first_soil", blows, _MOST_PRESSED_BLOWS, designs["installation"] == "press_first"),
    ]
    found.basis.append(EDGE)
    if pier.cap_allowable_moment_knm is None:
        found.notices.append(not_given("cap_allowable_moment_knm", "press_cap"))
    else:
        moment_knm = found.values["press_cap_moment_knm"] = site.lifted_cap_knm(most_kn)
        found.checks.append(_check("press_cap", moment_knm, pier.cap_allowable_moment_knm))
        found.basis.append(CAP)
