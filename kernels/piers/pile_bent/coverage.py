"""A bent's blanks that may matter, each at its worst plausible values, and what its verdict covers."""

from collections.abc import Iterator
from typing import Any

from pierfit.kernels.components.ground.blanks import ground_blanks
from pierfit.kernels.components.scope import region_blanks
from pierfit.kernels.core.coverage import Blank, Subject, Topic
from pierfit.kernels.core.documents import OUR_BENT
from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of, soil_of

# fmt: off
_WORST = OUR_BENT.rule("worst", ASSUMED, "the worst plausible values of blanks", "未入力項目の最も不利な値")
WORST_LOADS = _WORST.constant("worst_loads", {"long_weight": 2.0, "trans_weight": 1.25, "live_load": 1.0},
    "the largest weights and live load, over the dead load", "分担重量と活荷重の、死荷重反力に対する比の上限")
WORST_HEIGHTS_M = _WORST.constant("worst_heights_m", {"long": 0.5, "trans": 2.0},
    "the largest heights of the deck's inertia above the cap", "つなぎ梁の天端から慣性力作用位置までの高さの上限")
WORST_PILE = _WORST.constant("worst_pile", {"corrosion_mm": 4.0, "wall_mm": 25.0, "wall_share": 0.1},
    "the deepest corrosion, and a spun pile's wall: so much and a share of D", "腐食量の上限と、遠心成形杭の肉厚の係数")
CAP_MODULI_MPA = _WORST.constant("cap_moduli_mpa", (22_000.0, 31_000.0),
    "the least and the largest modulus of a cap", "つなぎ梁のヤング係数の下限と上限")
# fmt: on
#: The weakest, and the strongest that counts, which makes a stronger stub.
_HOOP_GRADES = "SR235", "SD345"


def _worst(pier: PileBent) -> Iterator[tuple[Subject, str, str, list[Any]]]:
    """Each key's subject, its name in words, and the values to try."""
    loads, heights_m, pile = pier.book[WORST_LOADS], pier.book[WORST_HEIGHTS_M], pier.book[WORST_PILE]
    yield "demand", "live_load_kn", "The live load", [loads["live_load"] * pier.dead_load_kn]
    for way, words in (("long", "along"), ("trans", "across")):
        weight_kn, deck = loads[f"{way}_weight"] * pier.dead_load_kn, f"the deck's inertia {words} the bridge"
        yield "demand", f"{way}_weight_kn", f"The weight in {deck}", [weight_kn]
        yield "demand", f"{way}_inertia_height_m", f"The height of {deck}", [heights_m[way]]
    yield "foundation", "pile_installation", "The way in which the piles were set", ["bored"]
    yield "cap", "cap_modulus_mpa", "The cap's modulus", [*pier.book[CAP_MODULI_MPA]]
    if pier.is_steel:  # a pile that has lost nothing has a stronger stub, which loads the foundation part more
        most_mm = min(pile["corrosion_mm"], 0.9 * (pier.pile_thickness_mm or 0.0))
        yield "materials", "pile_corrosion_mm", "The piles' corrosion", [most_mm, 0.0]
        return
    wall_mm = max(pile["wall_mm"] + pile["wall_share"] * pier.pile_diameter_mm, 1.1 * (pier.bar_depth_mm or 0.0))
    if wall_mm < pier.pile_diameter_mm / 2:
        yield "shape", "pile_thickness_mm", "The wall of a pile that may be hollow", [wall_mm]
    grades = [grade for grade in _HOOP_GRADES if bars.yield_mpa(grade) != pier.hoop_yield_mpa]
    yield "materials", "hoop_grade", "The hoops' grade", grades


def blanks(pier: PileBent) -> Iterator[Blank]:
    if pier.edition is None:  # in 2002 no region is worse than the default, so the two blanks are tried as one
        later = {"edition": 2012} | {key: value for one in region_blanks(pier) for key, value in one.trials[0].items()}
        yield Blank("demand", ("edition",), Text("The specification's edition", "照査に用いる示方書"), [later])
    else:
        yield from region_blanks(pier, pier.edition)
    for about, name, what, values in _worst(pier):
        if pier.is_blank(name):
            title = Text(what, keys_of(PileBent)[name].title.ja)
            yield Blank(about, (name,), title, [{name: value} for value in values])
    water_is_given = pier.groundwater_depth_m is not None or (pier.states_water and pier.water_level_m >= 0)
    yield from ground_blanks(site_of(pier).soil, water_is_given, lambda changes: soil_of(pier.changed(changes)))


def topics(pier: PileBent) -> Iterator[Topic]:
    yield Topic(Text("piles along the bridge, levels 1 and 2", "杭の橋軸方向（レベル1・2）"), "longitudinal")
    yield Topic(Text("piles across the bridge, levels 1 and 2", "杭の橋軸直角方向（レベル1・2）"), "transverse")
    yield Topic(Text("shear in the piles", "杭のせん断"), "shear", checked=not pier.is_steel)
    yield Topic(Text("bearing and pull-out of the piles", "杭の支持力と引抜き抵抗力"), "foundation")
    yield Topic(Text("liquefaction, soft clay and flowing ground", "液状化・ごく軟弱な土層・流動化"), "ground")
    yield Topic(Text("moment and shear in the cap", "つなぎ梁の曲げとせん断"), "cap")
    if pier.is_steel:
        title = Text("time history of a stub above a jacket", "補強開始位置より上の橋脚部の時刻歴応答解析")
        if not (pier.type1_motions and pier.type2_motions):
            title = Text(f"{title.en}, under synthetic records", f"{title.ja}（模擬地震動による）")
        yield Topic(title, "records")
    yield Topic(Text("a stub whose materials are stronger than entered", "材料が入力値より強い橋脚部"), checked=False)
    yield Topic(Text("joints of the piles, and to the cap", "杭の継手と杭頭結合部"), "anchorage", checked=False)
    yield Topic(Text("bearings and seats", "支承と桁かかり長"), checked=False)
    yield Topic(Text("water and obstacles at the works, unless given", "入力のない施工時水位と支障物"), checked=False)
