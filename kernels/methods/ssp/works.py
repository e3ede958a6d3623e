"""Whether the jacket can be built: room, details and pressing in (SSP manual II 8, II 9, III 2.3.5, 3.4, 3.7)."""

import functools
import math

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.detailing import add_limits
from pierfit.kernels.core.documents import OUR_BENT, SSP
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Mask, over
from pierfit.kernels.piers.pile_bent.evaluation import check_cap
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import pressing
from pierfit.kernels.standards.road.pressing import DETAILS, OVER_WATER_M, PLATE, PRESSING, SOILS, WATER


def _limit(en: str, ja: str, source: Source, unit: str, strict: bool = False) -> Rule:
    return Rule(Text(en, ja), source, unit, limit=True, strict=strict)


def _least(en: str, ja: str, source: Source, unit: str, strict: bool = False) -> Rule:
    return Rule(Text(en, ja), source, unit, limit=True, strict=strict, at_least=True)


# fmt: off
PULLOUT = OUR_BENT.rule("pullout", ASSUMED, "while pressing, only the pile below the jacket's edge holds it down",
    "圧入反力には鋼板下端より下の杭のみが抵抗する")
_TIP = OUR_BENT.rule("tip", ASSUMED, "the jacket's tip is 0.5 m or more below the ground and above the pile's tip",
    "鋼板下端は地盤面から 0.5 m 以深、かつ杭先端より上")
_SLEEVE = OUR_BENT.rule("sleeve", ASSUMED, "the sleeve is one lot long", "反力用鋼板の長さは 1 ロット")
_TOUCHING = OUR_BENT.rule("touching", ASSUMED, "jackets may touch", "隣接する鋼板の接触まで許容")
_HEADROOM = OUR_BENT.rule("headroom", ASSUMED, "2.5 m of headroom, or two lots and 0.5 m",
    "作業空頭は 2.5 m、または 2 ロット + 0.5 m")
_COFFERDAM = OUR_BENT.rule("cofferdam", ASSUMED, "a cofferdam goes as deep as the water", "仮締切の根入れは水深と同じ")

TIP_MARGIN_M = _TIP.constant("tip_margin_m", 0.5,
    "least distance of a jacket's tip from the ground and the pile's tip", "補強下端と地盤面・杭先端の最小の離れ")
HEADROOM = _HEADROOM.constant("jack_headroom", {"least_m": 2.5, "lots": 2.0, "spare_m": 0.5},
    "headroom for the jack: the least, or so many lots and some to spare", "作業空頭の最小値と、ロット数・余裕")
COFFERDAM_M = _COFFERDAM.constant("cofferdam_m", {"wider": 2.0, "freeboard": 0.5},
    "a cofferdam's diameter less the pile's, and its top over the water", "簡易仮締切の径と杭径の差、および余裕高")

_RULES = {
    "reaction_plate": _least("room on the stub for the jack's sleeve", "反力用鋼板の設置", _SLEEVE, "m"),
    "jacket_depth": _least("depth of the jacket in the ground", "補強鋼板の根入れ", _TIP, "m"),
    "jacket_above_tip": _limit("gap between the tips of jacket and pile", "補強下端と杭先端の離れ", _TIP, "m"),
    "plate_thickness": _least("least thickness of the plate", "補強鋼板の最小板厚", PLATE, "mm", strict=True),
    "clearance": _least("least clearance", "最小クリアランス", DETAILS, "mm"),
    "gravel": _limit("size of stones against the clearance", "礫径とクリアランス", DETAILS, "mm", strict=True),
    "gravel_margin": _least("room for stones within the clearance", "礫径に対するクリアランスの余裕", pressing.STONES,
        "mm"),
    "pile_least_diameter": _least("least diameter of the pile", "適用できる杭径の下限", pressing.SCOPE, "mm"),
    "pile_most_diameter": _limit("largest diameter of the pile", "適用できる杭径の上限", pressing.SCOPE, "mm"),
    "press_soil": _limit("hardness of the soil that the jacket enters", "圧入する地盤のN値", pressing.HARD_SOIL, "1"),
    "jacket_spacing": _least("gap between neighbouring jackets", "隣接する補強鋼板の離隔", _TOUCHING, "m"),
    "headroom_over_water": _least("room over the water", "水面上の梁下空間", WATER, "m"),
    "headroom": _least("room for the jack", "梁下の作業空間", _HEADROOM, "m"),
    "press_first_soil": _limit("hardness of soil that is pressed into", "先行圧入の適用地盤", SOILS, "1"),
    "press_pullout": Rule(Text("pull-out of the pile while pressing", "圧入時の既設杭の引抜き"), PULLOUT, "kN"),
    "press_jack": Rule(Text("force of the jack", "必要圧入力と圧入装置の能力"), SSP.cite("III 3.7"), "kN"),
    "press_cap": Rule(Text("moment in the cap while pressing", "圧入時のつなぎ梁の曲げモーメント"), PRESSING, "kN m"),
}
# fmt: on
_STONES = Text(
    "The jacket goes into gravel whose largest stone is not given, and one near the clearance in size would stop it.",
    "補強鋼板は礫質土に入るが、最大礫径が未入力である。クリアランスに近い径の礫があると圧入できない。",
)


def _check(name: str, demand: Array, capacity: Array, applies: Mask = True) -> Check:
    return Check(name, _RULES[name], demand, capacity, applies)


def cofferdams(pier: PileBent, start_m: Array) -> Array:
    """1 or 0, for each pile."""
    depth_m, least_m = pier.water_depth_m, pier.book[OVER_WATER_M]["without_cofferdam"]
    cramped = depth_m > 0 and pier.clear_height_m < least_m - 1e-9
    return np.asarray(start_m < (math.inf if cramped else depth_m - 1e-9), dtype=np.float64)


def check_room(found: Evaluation, pier: PileBent, designs: Designs, diameter_m: Array) -> None:
    """The limits that need no analysis."""
    start_m, lot_m, plate_mm = designs["start_elevation_m"], designs["lot_length_m"], designs["plate_thickness_mm"]
    book, room_m = pier.book, pier.clear_height_m + pier.water_depth_m * cofferdams(pier, start_m)
    jack, (thinnest_mm, thickest_mm) = book[HEADROOM], book[pressing.USUAL_PLATE_MM]
    found.checks.append(_check("reaction_plate", lot_m, pier.free_length_m - start_m))
    if "length_m" in designs:
        tip_m = designs["length_m"] - start_m
        found.checks.append(_check("jacket_depth", book[TIP_MARGIN_M], tip_m))
        found.checks.append(_check("jacket_above_tip", tip_m, pier.embedded_length_m - book[TIP_MARGIN_M]))
    found.checks += [
        _check("plate_thickness", book[pressing.PLATE_OVER_MM], plate_mm),
        _check("clearance", book[pressing.LEAST_CLEARANCE_MM], designs["clearance_mm"]),
        _check("jacket_spacing", diameter_m, pier.pile_spacing_m),
        _check("headroom", np.maximum(jack["lots"] * lot_m + jack["spare_m"], jack["least_m"]), room_m),
    ]
    if pier.water_depth_m:
        found.checks.append(_check("headroom_over_water", book[OVER_WATER_M]["least"], pier.clear_height_m))
    (least_mm, most_mm), pile_mm = book[pressing.PILE_DIAMETERS_MM], pier.pile_diameter_mm
    details = [_check("pile_least_diameter", least_mm, pile_mm), _check("pile_most_diameter", pile_mm, most_mm)]
    if (stone_mm := pier.max_gravel_mm) is not None:
        found.checks.append(_check("gravel", stone_mm, designs["clearance_mm"]))
        details.append(_check("gravel_margin", stone_mm + book[pressing.STONE_MARGIN_MM], designs["clearance_mm"]))
    add_limits(found, book, details)
    en = f"The plate's thickness is outside {thinnest_mm:g} to {thickest_mm:g} mm, the manual's usual range."
    ja = f"補強鋼板の板厚が標準の範囲（{thinnest_mm:g}～{thickest_mm:g} mm）を外れている。"
    found.notices.append(Notice(Text(en, ja), (plate_mm < thinnest_mm) | (plate_mm > thickest_mm)))


def beyond_scope(pier: PileBent) -> Text | None:
    (least_mm, most_mm), pile_mm = pier.book[pressing.PILE_DIAMETERS_MM], pier.pile_diameter_mm
    if least_mm <= pile_mm <= most_mm or not pier.book.enforces_detailing:
        return None
    return Text(
        f"its piles of {pile_mm:g} mm are outside the method's range of {least_mm:g} to {most_mm:g} mm",
        f"杭径 {pile_mm:g} mm は工法の適用範囲（{least_mm:g}～{most_mm:g} mm）を外れている",
    )


def hard_soil_m(site: Site) -> float:
    """The depth of the first soil that no jacket may enter."""
    book, (layers, _) = site.pier.book, _layers(site)
    hard = (layers["blows"] > book[pressing.MOST_BLOWS]) & book.enforces_detailing
    return float(layers["top_m"][hard].min(initial=math.inf))


@functools.lru_cache(maxsize=16)
def _layers(site: Site) -> tuple[pressing.Layers, tuple[float, ...]]:
    """The layers and depths that `press` takes, down to the pile's tip."""
    pier, book, friction, rows = site.pier, site.pier.book, site.pier.book[pressing.FRICTION_KPA], []
    skins_kpa, bounds_m = site.soil.skins_kpa(pier.pile_installation), site.soil.bounds_m
    for one, skin_kpa, top_m, bottom_m in zip(pier.layers, skins_kpa, bounds_m, bounds_m[1:], strict=False):
        if top_m < (tip_m := pier.embedded_length_m):
            edge = pressing.edge_pressure(book, one.cohesion_kpa, one.friction_deg, one.effective_weight_kn_m3)
            hold_kn_per_m = math.pi * site.bent.diameter_m * skin_kpa / book[pressing.HOLD_SAFETY]
            rows.append((top_m, min(bottom_m, tip_m), one.n_value, *edge, hold_kn_per_m, friction[one.soil]))
    return np.array(rows, pressing.LAYER), tuple(map(float, friction["depths_m"]))


def check_pressing(found: Evaluation, site: Site, designs: Designs, diameter_m: Array, tip_m: Array) -> None:
    """No ratio here falls as the tip goes deeper, which the search relies on."""
    pier, plate_m, pressed = site.pier, designs["plate_thickness_mm"] / 1e3, designs["installation"] == "press_first"
    most_kn, force_kn, held_kn, last_held_kn, blows = over(
        pressing.press, tip_m, diameter_m, plate_m, shared=(*_layers(site), site.head_kn)
    )
    found.values |= {"press_force_kn": most_kn, "press_allowable_pullout_kn": last_held_kn}
    found.checks += [
        _check("press_pullout", force_kn, held_kn),
        _check("press_jack", most_kn, pier.jack_capacity_kn),
        _check("press_first_soil", blows, pier.book[pressing.MOST_PRESSED_BLOWS], pressed),
    ]
    add_limits(found, pier.book, [_check("press_soil", blows, pier.book[pressing.MOST_BLOWS])])
    found.values["press_n_value"] = blows
    _note_sand(found, site, tip_m)
    found.basis.append(pressing.EDGE)
    moment_knm = found.values["press_cap_moment_knm"] = site.lifted_cap_knm(most_kn)
    check_cap(found, pier, "press_cap", "cap_allowable_moment_knm", _RULES["press_cap"], moment_knm)
    gravel_m = next((one.top_m for one in site.soil.beside_pile if one.layer.soil == "gravel"), None)
    if pier.max_gravel_mm is None and gravel_m is not None:
        found.open_items.append(OpenItem("ground", ("max_gravel_mm",), _STONES, tip_m > gravel_m))


def _note_sand(found: Evaluation, site: Site, tip_m: Array) -> None:
    (layers, _), proven = _layers(site), site.pier.book[pressing.PROVEN_SAND_BLOWS]
    in_sand = [one.n_value * (one.soil == "sand") for one in site.pier.layers[: len(layers)]]
    blows = np.maximum.accumulate([0.0, *in_sand])[np.searchsorted(layers["top_m"], tip_m - 1e-9)]
    found.values["press_sand_n_value"] = blows
    en = f"The jacket enters sand of N over {proven:g}, beyond the manual's experience (I table 1.1). Sink a trial one."
    ja = f"N値が {proven:g} を超える砂に圧入する。マニュアルの施工実績（I 表1.1）を超えるため、試験施工で確認すること。"
    found.notices.append(Notice(Text(en, ja), blows > proven))
