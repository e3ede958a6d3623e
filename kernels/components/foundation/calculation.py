"""The foundation's part of a calculation sheet."""

import math
from collections.abc import Iterator

from pierfit.kernels.components.foundation.described import section_of
from pierfit.kernels.components.foundation.group import Group, group_of
from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.passed import Passing, gain_rows, load_rows
from pierfit.kernels.components.foundation.rules import CASES, FACES, WAYS
from pierfit.kernels.components.foundation.site import site_of
from pierfit.kernels.components.ground import liquefying
from pierfit.kernels.components.ground.calculation import Stretch, spring_steps, type_rows
from pierfit.kernels.components.piles import calculation as section
from pierfit.kernels.components.piles.pile import ConcretePile
from pierfit.kernels.components.piles.rules import SHEAR
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.standards.road import foundations, liquefaction, piles, resistance
from pierfit.kernels.standards.road.ductility import response_formula
from pierfit.kernels.standards.road.foundations import DEMAND, GROUP, MODEL, SPREAD

_DIAMETER = "{D=pier.foundation_pile_diameter_mm}"


def steps(pier: OnFoundation, passing: Passing) -> Iterator[Step]:
    if pier.foundation_type:
        yield from _of_the_whole(pier)
    for direction, way in WAYS.items():
        place = Text(f"Foundation, {way.en}", f"基礎（{way.ja}）")
        yield from steps_at(PREFIXES[direction], place, load_rows(pier, passing, direction))
        if pier.foundation_type:
            yield from steps_at(PREFIXES[direction], place, _demands(pier, direction))
            yield from steps_at(PREFIXES[direction], place, _footing(pier, direction))
    yield from steps_at("", None, gain_rows(passing))


# fmt: off
def _of_the_whole(pier: OnFoundation) -> Iterator[Step]:
    site, place = site_of(pier), Text("Foundation", "基礎")
    size = "{Bl=pier.footing_long_mm} × {Bt=pier.footing_trans_mm}"
    stem_m2 = known("Ac", site.stem_m["longitudinal"] * site.stem_m["transverse"])
    cover_kpa = known("σv", site.overhang_kpa - site.footing_kn / site.area_m2 if site.cover_kn else 0.0)
    yield from steps_at("", None, type_rows(site.soil))
    yield from steps_at("foundation_", place, [
        ("ground_coefficient", "seismic coefficient at the ground", "地盤面の設計水平震度", "khg",
            "max({}, {})".format(*(known(f"c_z k_hg0({n})", k) for n, k in site.soil.coefficients.items())),
            liquefaction.COEFFICIENTS),
        ("footing_kn", "weight of the footing", "フーチング重量", "WF",
            f"{known('γ', pier.book[UNIT_WEIGHT_KN_M3])} × {size} × {{t=pier.footing_height_mm}} / 10^9", MODEL),
        ("cover_kn", "weight of the soil on it", "上載土重量", "Ws", f"{cover_kpa} × ({size} / 10^6 − {stem_m2})",
            MODEL),
        ("vertical_reaction_kn_m3", "subgrade reaction for the period", "固有周期算定用の鉛直方向地盤反力係数", "kV",
            Text("E_D / 0.3 × (√A / 0.3)^−0.75, with the mean E_D down to √A",
                 "E_D / 0.3 × (√A / 0.3)^−0.75（E_D は深さ √A までの平均）"), foundations.DYNAMIC_SOIL),
    ])
    yield from liquefying.steps(site.soil, "{hw=pier.groundwater_depth_m}" if pier.groundwater_depth_m else "0")
    if pier.foundation_type == "piles":
        pile = (group := group_of(pier)).pile
        yield from section.scoped(section.section_steps(pile))
        whole = [Stretch(pier.deepest_m, group.diameter_m, pile.bending_knm2)]
        yield from spring_steps(site.soil, lambda _: whole, top_m=max(pier.underside_m, 0.0))
        yield from section.scoped(section.shear_steps(pile) if isinstance(pile, ConcretePile) else ())
        yield from steps_at("foundation_", place, _piles(group))


def _piles(group: Group) -> Iterator[StepRow]:
    pile, source = group.pile, resistance.CAST if group.installation == "cast" else resistance.AXIAL_SPRING
    stiffness = f"{known('a', group.axial_factor)} × {known('EA', pile.nominal_axial_kn)}"
    spring = f"{known('L', group.embedded_m)} / ({stiffness})"
    free = f" + {known('Lf', group.free_m)} / {known('EAf', pile.axial_kn)}" * bool(group.free_m)
    yield "axial_spring_kn_per_m", "axial spring of a pile", "杭の軸方向ばね定数", "KV", f"1 / ({spring}{free})", source
    for case in group.cases:
        at, (en, ja) = CASES[case]
        friction = f"{{Pu=@{at}friction_kn}}"
        tip = f"{{qd=pier.foundation_tip_resistance_kpa}} × π × ({_DIAMETER} / 2000)²"
        per_m = known("Σ DE f l", group.friction_kn[case] / (math.pi * group.diameter_m))
        yield (f"{at}friction_kn", f"skin friction{en}", f"周面摩擦力{ja}", "Pu", f"π × {_DIAMETER} / 1000 × {per_m}",
            GROUP)
        yield (f"{at}push_limit_kn", f"limit of push{en}", f"押込み支持力の上限値{ja}", "PNU",
            f"min({tip} + {friction}, {known('RPU', pile.squash_kn)})", GROUP)
        yield (f"{at}pull_limit_kn", f"limit of pull{en}", f"引抜き支持力の上限値{ja}", "PTU",
            Text("none at a hinged head", "杭頭ヒンジのため 0") if group.hinged else
            f"min({friction} + {known('W', group.own_kn)}, {known('PPU', pile.tension_kn)})", GROUP)
    if isinstance(pile, ConcretePile):
        formula = section.shear_formula()
        yield "pile_shear_capacity_kn", "shear capacity of one pile", "杭1本のせん断耐力", "Ps", formula, SHEAR


def _demands(pier: OnFoundation, direction: str) -> Iterator[StepRow]:
    book = pier.book
    centre, ample = book[foundations.ANALYSIS]["pier_centre"], book[foundations.AMPLE]
    yield ("coefficient", "seismic coefficient on deck and pier", "基礎の照査に用いる設計水平震度", "khp",
        Text("{PF=@demand_kn} / W; Pe does not lower it below k_hg",
        "{PF=@demand_kn} / W（Pe による低減は k_hg まで）"), DEMAND)
    if pier.foundation_type == "spread":
        moment = f"{{khp=@coefficient}} × (Wu (h + t) + Wp ({centre:g} h + t)) + k_hg W_F t / 2"
        yield ("vertical_kn", "vertical force on the soil", "底面の鉛直力", "V",
            Text("the axial force with the retrofit + {WF=foundation_footing_kn} + {Ws=foundation_cover_kn}",
                 "補強後の基部軸力 + {WF=foundation_footing_kn} + {Ws=foundation_cover_kn}"), SPREAD)
        yield ("moment_knm", "moment on the soil", "底面のモーメント", "M", Text(f"{moment}, with the retrofit in Wp",
            f"{moment}（Wp は補強後）"), SPREAD)
        yield "eccentricity_m", "eccentricity", "偏心量", "e", "{M=@moment_knm} / {V=@vertical_kn}", SPREAD
        return
    damping = f"{book[piles.DAMPING_FACTOR]:.3g} c_z k_hc0 + M0 / (W h)"
    yield ("required_kn", "strength that level 2 requires of the pier", "橋脚に必要な耐力", "khc W",
        Text(f"the group may yield if Pu is {ample:g} times this",
        f"Pu がこの {ample:g} 倍以上なら基礎の降伏を許容する"),
        foundations.YIELD)
    yield ("response_coefficient", "coefficient on a group that yields", "基礎の応答算定用の震度", "khcF",
        Text(f"{damping}, of the stronger motion", f"{damping}（大きい方の地震動）"), piles.DUCTILITY)
    state = Text("at k_hp; at the response ductility if the group may yield, and else at most at yield",
                 "k_hp のとき。降伏を許容する場合は応答塑性率のとき、許容しない場合は降伏時を上限とする")
    for case in group_of(pier).cases:
        at, (en, ja) = CASES[case]
        ratio = f"({{khcF=@response_coefficient}} / {{khyF=@{at}yield_coefficient}})"
        yield (f"{at}yield_coefficient", f"coefficient at the group's yield{en}", f"基礎の降伏震度{ja}", "khyF",
            Text("pushover, until every pile yields or the front row reaches its limit of push",
                 "全ての杭が降伏するか、最前列が押込みの上限値に達するまでのプッシュオーバー解析"), GROUP)
        yield (f"{at}yield_disp_mm", f"sway at that yield{en}", f"基礎の降伏変位{ja}", "δFy",
            Text("at the inertia height, by the foundation alone", "慣性力作用位置での、基礎による変位"), GROUP)
        yield (f"{at}ductility", f"ductility{en}", f"基礎の応答塑性率{ja}", "μFR", f"max({response_formula(ratio)}, 1)",
            piles.DUCTILITY)
        yield f"{at}rotation_rad", f"rotation of the footing{en}", f"フーチングの回転角{ja}", "θ", state, GROUP
        yield (f"{at}shear_kn", f"sum of the piles' largest shears{en}", f"各杭の最大せん断力の和{ja}", "S", state,
            foundations.GROUP_SHEAR)


def _footing(pier: OnFoundation, direction: str) -> Iterator[StepRow]:
    source, beyond = foundations.FOOTING_SECTION, pier.book[foundations.SHEAR_SECTION]
    en, ja = ("the piles' forces", "杭反力") if pier.foundation_type == "piles" else ("the soil's reaction", "地盤反力")
    for name, face in FACES.items():
        one, (of, of_ja) = section_of(pier, direction, name), (f"{face.en} in tension", f"{face.ja}引張")
        steel = f"{known('As', one.steel_mm2)} × {known('fy', bars.yield_mpa(pier.footing_bar_grade or '0'))}"
        arm = f"({known('d', one.d_mm)} − {known('x', one.axis_mm)} / 3)"
        shares = f"{known('cdc', one.span_factor)} × {known('Sc', one.concrete_kn)} + {known('cds Ss', one.ties_kn)}"
        yield (f"{name}_moment_knm", f"footing's moment, {of}", f"フーチングの曲げモーメント・{of_ja}", "M",
            Text(f"at the stem's face, by {en} and the weight of footing and soil",
            f"く体前面での、{ja}と自重・上載土による値"), source)
        yield (f"{name}_yield_moment_knm", f"its yield moment, {of}", f"降伏曲げモーメント・{of_ja}", "My",
            f"max({steel} × {arm} / 10^6, {known('Mmin', one.plain_knm)})", source)
        yield (f"{name}_shear_kn", f"footing's shear, {of}", f"フーチングのせん断力・{of_ja}", "S",
            Text(f"the same at {beyond:g} t from that face", f"同じく、く体前面から {beyond:g} t の位置での値"), source)
        yield (f"{name}_shear_capacity_kn", f"its shear capacity, {of}, at a / d = {one.span_mm / one.d_mm:.2f}",
            f"せん断耐力・{of_ja}（a / d = {one.span_mm / one.d_mm:.2f}）", "Ps",
            f"min({shares}, {known('Smax', one.crushing_kn)})", source)
# fmt: on
