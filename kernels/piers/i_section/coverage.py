"""What the verdict on an I-section pier covers, and which of its blanks could overturn a pass."""

from collections.abc import Iterator

from pierfit.kernels.components import foundation, scope
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.coverage import Blank, Topic
from pierfit.kernels.core.documents import OUR_I_PIER
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import yield_curvature_per_mm

# fmt: off
_BLANKS = OUR_I_PIER.rule("blanks", ASSUMED, "the worst plausible values of blank keys", "未入力項目の最も不利な値")
WEAKEST_WALL_BARS_MPA = _BLANKS.constant("weakest_wall_bars_mpa", 235.0,
    "the yield strength of a wall's bars of unknown grade", "種別が不明な壁筋の降伏強度")
STIFFNESS_SPREAD = _BLANKS.constant("stiffness_spread", 1.25,
    "the factor by which a derived modulus or yield curvature may be out", "ヤング係数と降伏曲率の誤差の倍率")
# fmt: on


def blanks(pier: ISectionPier) -> Iterator[Blank]:
    if pier.superstructure_kn is None:
        return
    yield from scope.region_blanks(pier)
    yield from scope.ground_blanks(pier)
    yield from foundation.blanks(pier)
    if not pier.trans_weight_kn and pier.reaction_kn > pier.superstructure_kn:
        what = Text("The deck's weight across the bridge", "橋軸直角方向の分担重量")
        yield Blank("demand", ("trans_weight_kn",), what, [{"trans_weight_kn": pier.reaction_kn}])
    if pier.is_blank("ductility_cap"):
        what = Text("The ductility that may be relied on", "許容塑性率の上限")
        yield Blank("base", ("ductility_cap",), what, [{"ductility_cap": 1.0}])
    if pier.is_blank("pier_weight_kn"):
        stem_mm3 = pier.area_mm2 * pier.stem_height_mm
        cap_mm3 = pier.width_mm * pier.depth_mm * (pier.height_mm - pier.stem_height_mm)
        volumes_mm3 = dict.fromkeys((stem_mm3, stem_mm3 + cap_mm3))
        trials = [{"pier_weight_kn": round(pier.book[UNIT_WEIGHT_KN_M3] * mm3 / 1e9, 1)} for mm3 in volumes_mm3]
        yield Blank("demand", ("pier_weight_kn",), Text("The pier's weight", "橋脚重量"), trials)
    weakest_mpa = pier.book[WEAKEST_WALL_BARS_MPA]
    unknown = tuple(filter(pier.is_blank, ("wall_bar_yield_mpa", "wall_tie_yield_mpa")))
    if unknown and pier.yield_mpa > weakest_mpa:
        # Weak vertical bars lower the load at yield, which can hide that weak horizontal ones fail first.
        trials = [dict.fromkeys(names, weakest_mpa) for names in dict.fromkeys((unknown, unknown[-1:]))]
        yield Blank("materials", unknown, Text("The strength of the wall's bars", "壁筋の降伏強度"), trials)
    if pier.is_blank("wall_tie_legs"):
        what = Text("The number of the wall's horizontal bars at each level", "壁横筋本数")
        # Shear changes no ratio until it comes near to governing, so few and weak bars are tried together.
        weak = {"wall_tie_yield_mpa": min(weakest_mpa, pier.yield_mpa)} if "wall_tie_yield_mpa" in unknown else {}
        yield Blank("shear", ("wall_tie_legs",), what, [{"wall_tie_legs": 1} | weak])
    # Stiffness moves the period, the allowable ductility and the residual displacement, and not all the same way.
    spread = pier.book[STIFFNESS_SPREAD]
    for name, what, value in (
        ("concrete_modulus_mpa", Text("The concrete's modulus", "コンクリートのヤング係数"), pier.modulus_mpa),
        ("yield_curvature_per_m", Text("The curvature at yield", "降伏曲率"), 1e3 * yield_curvature_per_mm(pier)),
    ):
        if pier.is_blank(name):
            yield Blank("materials", (name,), what, [{name: value * by} for by in (spread, 1 / spread)])


def topics(pier: ISectionPier) -> Iterator[Topic]:
    loaded = pier.superstructure_kn is not None
    yield Topic(Text("strength and ductility across the bridge", "橋軸直角方向の耐力と塑性率"), "base", loaded)
    yield Topic(Text("shear across the bridge", "橋軸直角方向のせん断"), "shear", loaded)
    yield Topic(Text("residual displacement across the bridge", "橋軸直角方向の残留変位"), None, loaded)
    yield Topic(Text("the direction along the bridge", "橋軸方向"), "longitudinal", checked=False)
    given = loaded and pier.anchorage_capacity_kn_per_m is not None
    yield Topic(Text("anchorage of any sheet into the footing", "シートを用いる場合の基部定着"), "anchorage", given)
    yield Topic(Text("bar cut-offs", "段落し"), "cutoffs", checked=False)
    yield Topic(Text("the cap beam", "はり"), "cap", checked=False)
    yield Topic(Text("bearings and seats", "支承・桁かかり長"), checked=False)
    yield from foundation.topics(pier, only=TRANSVERSE)
