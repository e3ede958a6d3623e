"""What an arch's diagnosis covers: whether its records can show it adequate, and which blanks could overturn that."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from pierfit.kernels.components import level2, scope
from pierfit.kernels.components.records import Earthquake, unfit
from pierfit.kernels.core.coverage import Blank, OpenItem, Subject, Topic
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.keys import USUAL_MESH, Arch
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.standards.road.arch_diagnosis import MOST_DAMPING_PCT, RECORDS, WORST
from pierfit.kernels.standards.road.seismic import REGION_FACTORS, SPECTRA_M_S2

_SPRINGS = ("footing_horizontal_kn_per_m", "footing_vertical_kn_per_m")
_ROCKING = ("footing_long_knm_per_rad", "footing_trans_knm_per_rad")


def open_items(arch: Arch, periods_s: Floats) -> Iterator[OpenItem]:
    """The ground and the region decide only which spectrum the records must reach, so they need no second analysis."""
    book, needed = arch.book, arch.book[RECORDS]
    yield from scope.round_bar_items([arch.rib_bars, arch.deck_bars, arch.post_bars])
    if arch.damping_pct > (most_pct := book[MOST_DAMPING_PCT]):
        text = Text(
            f"Damping of over {most_pct:g} % counts twice what the members' own hysteresis absorbs.",
            f"{most_pct:g} % を超える減衰定数は、部材の履歴減衰を二重に見込むことになる。",
        )
        yield OpenItem("demand", ("damping_pct",), text)
    if few := {f"type{n}_records": len(given) for n, given in arch.records.items() if len(given) < needed}:
        one, two = map(len, arch.records.values())
        text = Text(
            f"This is no diagnosis: an arch needs {needed} different records in each of type1_records and "
            f"type2_records, and has {one} and {two}.",
            f"これは耐震診断ではない: タイプⅠ・タイプⅡの地震波（`type1_records`、`type2_records`）には、"
            f"異なる地震波が各{needed}波必要だが、{one}波と{two}波である。",
        )
        yield OpenItem("records", tuple(few), text)
    for n, motions in arch.records.items():
        if (key := f"type{n}_records") in few:
            continue
        grounds = [arch.ground_type] if arch.ground_type else list(book[SPECTRA_M_S2][n])
        c_z = most = level2.region_factor(arch, n)
        if arch.is_blank("region") and arch.is_blank("region_factor"):
            most = max(book[REGION_FACTORS[n]].values())
        usual, worst = (
            [unfit(book, key, motions, needed, Earthquake(n, ground, region_factor=f), periods_s) for ground in grounds]
            for f in (c_z, most)
        )
        if all(usual):
            yield OpenItem("records", (key,), next(filter(None, usual)))
            continue
        if why := next(filter(None, usual if any(usual) or all(worst) else worst), None):
            yield _blank_item("ground", "ground_type", Text("The ground type", "地盤種別"), why)
        if why := next((after for before, after in zip(usual, worst, strict=True) if after and not before), None):
            yield _blank_item("demand", "region", Text("The seismic region", "地域区分"), why)


def _blank_item(about: Subject, key: str, what: Text, why: Text) -> OpenItem:
    return OpenItem(about, (key,), Text(f"{what.en} is blank. {why.en}", f"{what.ja}が未入力である。{why.ja}"))


def blanks(arch: Arch) -> Iterator[Blank]:
    """Each trial is a whole diagnosis, so none is made of an arch that is open anyway for want of records."""
    if min(map(len, arch.records.values())) < arch.book[RECORDS] and "records" not in arch.answered_for:
        return
    for about, what, *trials in _worst(arch):
        blank = ({name: value for name, value in trial.items() if arch.is_blank(name)} for trial in trials)
        if changes := [trial for trial in blank if any(getattr(arch, name) != trial[name] for name in trial)]:
            yield Blank(about, tuple(dict.fromkeys(name for trial in changes for name in trial)), what, changes)
    if arch.elements_per_member < USUAL_MESH:
        doubt = Text(
            "The mesh is coarse, which can hide a failure. On the default mesh",
            "要素分割が粗く、破壊を見落とすおそれがある。既定の分割数",
        )
        yield Blank(
            "shape",
            ("elements_per_member",),
            Text("The mesh", "要素分割"),
            [{"elements_per_member": USUAL_MESH}],
            doubt,
        )


def _worst(arch: Arch) -> Iterator[tuple[Subject, Text, *tuple[dict[str, Any], ...]]]:
    worst, cover_mm, layout = arch.book[WORST], 2 * arch.bar_depth_mm, Layout(arch)
    crown_mm = cover_mm + worst["crown_share"] * (arch.rib_thickness_mm - cover_mm)
    what = Text("The rib's thickness at the crown", "クラウン部のアーチリブ厚")
    yield "shape", what, {"rib_crown_thickness_mm": crown_mm}
    if arch.is_blank("deck_voids"):
        room_mm = arch.deck_thickness_mm - cover_mm
        void_mm = arch.deck_void_diameter_mm or worst["void_share"] * room_mm
        voids = math.floor(worst["void_share"] * arch.deck_width_mm / void_mm)
        if void_mm < room_mm:
            what = Text("The number of the deck's voids", "補剛桁の中空数")
            yield "shape", what, {"deck_voids": voids, "deck_void_diameter_mm": void_mm}
    load_kn_per_m = worst["deck_load_kpa"] * arch.deck_width_mm / 1e3
    yield "demand", Text("The load of the surfacing", "橋面荷重"), {"deck_load_kn_per_m": load_kn_per_m}
    if worst["post_concrete_mpa"] < arch.concrete_mpa:
        what = Text("The strength of the posts' concrete", "支柱のコンクリート強度")
        yield "materials", what, {"post_concrete_mpa": worst["post_concrete_mpa"]}
    what = Text("The stiffness of the bearings", "支承のばね")
    yield "shape", what, {"bearing_trans_kn_per_m": 0.0}, {"bearing_long_kn_per_m": worst["fixed_bearing_kn_per_m"]}
    # A footing as wide as the rib, on ground that lets it move so far under half of the bridge's weight.
    half_kn, footings = float(np.dot(layout.weight_kn_per_m, layout.length_m)) / 2, []
    for give_mm in worst["footing_mm"] * np.array([1, 1 / 3]):  # the softest need not respond most
        spring_kn_per_m = float(f"{1e3 * half_kn / give_mm:.2g}")
        rocking_knm_per_rad = spring_kn_per_m * (arch.rib_width_mm / 1e3) ** 2 / 12
        footings.append(dict.fromkeys(_SPRINGS, spring_kn_per_m) | dict.fromkeys(_ROCKING, rocking_knm_per_rad))
    yield "ground", Text("The stiffness of the footings", "基礎のばね"), *footings


def topics(arch: Arch) -> Iterator[Topic]:
    shaken = any(arch.records.values()) or arch.pulse_g is not None
    yield Topic(Text("yield coefficients, along and across the bridge", "橋軸方向・橋軸直角方向の降伏震度"))
    yield Topic(
        Text("strains, shear and torsion of rib, deck and posts", "各部材のひずみ・せん断・ねじり"), None, shaken
    )
    yield Topic(Text("the joints' gaps", "桁遊間"), None, shaken)
    yield Topic(Text("records against the design spectra", "地震波形と設計スペクトルの適合"), "records")
    yield Topic(Text("bar cut-offs", "段落し"), "cutoffs", checked=False)
    yield Topic(Text("creep, shrinkage and temperature", "クリープ・乾燥収縮・温度変化"), checked=False)
    yield Topic(Text("the strength of bearings, and seats", "支承の耐力・桁かかり長"), checked=False)
    yield Topic(Text("the strength of footings and abutments", "基礎・橋台の耐力"), "foundation", checked=False)
