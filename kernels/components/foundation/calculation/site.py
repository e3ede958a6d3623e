"""The steps of what no load changes in a foundation: its ground, its footing's weight, and its piles' limits."""

import bisect
from collections.abc import Iterator

from pierfit.kernels.components.foundation.calculation import terms
from pierfit.kernels.components.foundation.calculation.terms import AREA, DIAMETER, PLACE, T
from pierfit.kernels.components.foundation.group import Group, group_of
from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.rules import CASES, WAYS
from pierfit.kernels.components.foundation.site import Site, site_of
from pierfit.kernels.components.ground import calculation as ground
from pierfit.kernels.components.ground import liquefying
from pierfit.kernels.components.piles import bending
from pierfit.kernels.components.piles import calculation as section
from pierfit.kernels.components.piles.pile import STEEL_WEIGHT_KN_M3, ConcretePile
from pierfit.kernels.components.piles.rules import SHEAR
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.branches import least, serving
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Step, StepRow, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.standards.road import foundations, liquefaction, resistance
from pierfit.kernels.standards.road.foundations import GROUP, MODEL

_L, _WHOLE, _WATER = "{L=@embedded_m}", "{Lp=pier.foundation_pile_length_m}", known("γw", liquefaction.WATER_KN_M3)
_GROUND, _BODY = Text("The ground", "地盤"), Text("The pile's own strength", "杭体の耐力")


def _stem(pier: OnFoundation, direction: str) -> str:
    """`OnFoundation.stem_mm`."""
    keys = pier.__dict__
    depth = next(f"{{D=pier.{name}}}" for name in ("wall_thickness_mm", "depth_mm", "width_mm") if keys.get(name))
    is_round = keys.get("shape") == "circular" or (keys.get("shape"), direction) == ("oval", TRANSVERSE)
    inset = f" − 2 × {pier.book[foundations.ROUND_FACE]:g} × {depth}" * is_round
    return (depth if direction == LONGITUDINAL else "{B=pier.width_mm}") + inset


def _overburden(site: Site) -> Working:
    top, top_m = f"{terms.underside(site.pier)} − {T} / 1000", site.pier.underside_m - site.height_m
    if top_m <= 0:
        return Working("0", f"{top} ≤ 0")
    n = bisect.bisect(site.soil.bounds_m, top_m, hi=len(site.pier.layers))
    weight = f"{{γ'=pier.layer{n}_effective_weight_kn_m3}}"
    return Working(f"{ground.bottom_overburden(n - 1)} + {weight} × ({top} − {ground.bottom_depth(n - 1)})")


# fmt: off
def _footing(site: Site) -> Iterator[StepRow]:
    pier = site.pier
    for n in site.soil.coefficients:
        yield ground.coefficient_row(site.soil, n, f"type{n}_ground_coefficient")
    yield ("ground_coefficient", "seismic coefficient at the ground", "地盤面の設計水平震度", "khg",
        "max({khgⅠ=@type1_ground_coefficient}, {khgⅡ=@type2_ground_coefficient})", liquefaction.COEFFICIENTS)
    for direction, (en, ja) in WAYS.items():
        yield (f"{PREFIXES[direction].removeprefix('foundation_')}stem_mm", f"the stem between its sections, {en}",
            f"照査断面の間のく体寸法（{ja}）", "tc", Aside(_stem(pier, direction)), foundations.FOOTING_SECTION)
    yield ("area_m2", "area of the footing", "フーチングの底面積", "AF",
        Aside(f"{terms.size(LONGITUDINAL, 'BL')} × {terms.size(TRANSVERSE, 'BT')} / 10⁶"), MODEL)
    yield ("footing_kn", "weight of the footing", "フーチング重量", "WF",
        f"{known('γ', pier.book[UNIT_WEIGHT_KN_M3])} × {AREA} × {T} / 1000", MODEL)
    yield ("cover_kpa", "effective overburden on it", "フーチング上面の有効上載圧", "σ'v", Aside(_overburden(site)),
        MODEL)
    stem = f"{terms.stem(LONGITUDINAL, 'tcL')} × {terms.stem(TRANSVERSE, 'tcT')} / 10⁶"
    yield "cover_kn", "weight of the soil on it", "上載土重量", "Ws", f"{{σ'v=@cover_kpa}} × ({AREA} − {stem})", MODEL


def _axial_spring(group: Group) -> Iterator[StepRow]:
    book, pier, slender = group.site.book, group.site.pier, f"1000 × {_L} / {DIAMETER}"
    if group.installation == "cast":
        c, source = book[resistance.CAST_FACTOR], resistance.CAST
        factor = f"{c['slope']:g} × max({slender}, {c['shortest']:g}) − {c['less']:g}"
    else:
        c = book[resistance.AXIAL_FACTOR]["steel" if group.pile.pier.is_steel else "concrete"][group.installation]
        factor, source = f"{c['slope']:g} × {slender} + {c['start']:g}".replace("+ -", "− "), resistance.AXIAL_SPRING
    spring = f"{{a=@axial_factor}} × {section.nominal_stiffness(group.pile)} / {_L}"
    if group.free_m:
        spring = f"1 / (1 / ({spring}) + ({_WHOLE} − {_L}) / {{EA=pile_stretch_kn}})"
    yield ("pile_count", "piles in all", "杭の総本数", "n",
        Aside(f"{terms.piles(LONGITUDINAL, 'nL')} × {terms.piles(TRANSVERSE, 'nT')}"), GROUP)
    yield ("embedded_m", "length of a pile in the ground", "杭の根入れ長", "L",
        Aside(_WHOLE + f" + {terms.underside(pier)}" * bool(group.free_m)), GROUP)
    yield "axial_factor", "factor of the axial spring", "軸方向ばね定数の係数", "a", Aside(factor), source
    yield "axial_spring_kn_per_m", "axial spring of a pile", "杭の軸方向ばね定数", "KV", spring, source


def _limits(group: Group) -> Iterator[StepRow]:
    site, pier, is_steel = group.site, group.site.pier, group.pile.pier.is_steel
    underside, water = terms.underside(pier), terms.water_table(pier)
    weight = known("γ", STEEL_WEIGHT_KN_M3 if is_steel else pier.book[UNIT_WEIGHT_KN_M3])
    wet = f"min(max({underside} + {_WHOLE} − {water}, 0), {_L})"
    tip = f"{{qd=pier.foundation_tip_resistance_kpa}} × π × ({DIAMETER} / 1000)² / 4"
    yield ("buoyancy_kn", "buoyancy of the footing", "フーチングの浮力", "U",
        Aside(f"{_WATER} × {AREA} × min(max({underside} − {water}, 0), {T} / 1000)"), MODEL)
    yield ("pile_kn", "effective weight of a pile", "杭の有効重量", "W",
        Aside(f"({weight} × {_WHOLE} − {_WATER} × {wet}) × {section.AREA}"), GROUP)
    yield ("tip_kn", "resistance of its tip", "杭先端の極限支持力", "Rp",
        Aside(tip if pier.foundation_tip_resistance_kpa else "0"), GROUP)
    whole = [ground.Stretch(pier.deepest_m, group.diameter_m, installation=group.installation)]
    for case in group.cases:
        (at, (en, ja)), factors = CASES[case], dict(zip(site.soil.slices, site.reductions(case).tolist(), strict=True))
        friction, tension = f"{{Pu=@{at}friction_kn}}", "{RPU=pile_squash_kn}" if is_steel else "{PPU=pile_tension_kn}"
        yield (f"{at}friction_kn", f"skin friction{en}", f"周面摩擦力{ja}", "Pu",
            ground.friction(site.soil, f"@{at}skin_kn", whole, factors.__getitem__, max(pier.underside_m, 0.0)), GROUP)
        yield (f"{at}push_limit_kn", f"limit of push{en}", f"押込み支持力の上限値{ja}", "PNU",
            least({f"{{Rp=@tip_kn}} + {friction}": _GROUND, "{RPU=pile_squash_kn}": _BODY}), GROUP)
        yield (f"{at}pull_limit_kn", f"limit of pull{en}", f"引抜き支持力の上限値{ja}", "PTU",
            Working("0", words=Text("A hinged head takes no pull.", "杭頭ヒンジのため引抜きに抵抗しない。"))
            if group.hinged else least({f"{friction} + {{W=@pile_kn}}": _GROUND, tension: _BODY}), GROUP)
    if isinstance(group.pile, ConcretePile):
        yield ("pile_shear_capacity_kn", "shear capacity of one pile", "杭1本のせん断耐力", "Ps",
            section.shear_formula(),
            SHEAR)
        yield ("group_shear_kn", "shear capacity of all piles", "杭基礎のせん断耐力", "ΣPs",
            Aside(f"{terms.COUNT} × {{Ps=@pile_shear_capacity_kn}}"), foundations.GROUP_SHEAR)
# fmt: on


def _piles(group: Group) -> Iterator[Step]:
    pier, pile = group.site.pier, group.pile
    yield from section.section_steps(pile)
    if isinstance(pile, ConcretePile):
        yield from section.shear_steps(pile)
        yield from steps_at("pile_", Text("pile", "杭体"), bending.law_rows(pile))
    whole = [ground.Stretch(pier.deepest_m, group.diameter_m, pile.bending_knm2)]
    yield from ground.spring_steps(group.site.soil, lambda _: whole, top_m=max(pier.underside_m, 0.0))
    yield from steps_at("foundation_", PLACE, _axial_spring(group))
    yield from steps_at("foundation_", PLACE, serving("foundation_push_limit_kn", _limits(group)))


def steps(pier: OnFoundation) -> Iterator[Step]:
    """A pier with no check of its own has only the asides."""
    site = site_of(pier)
    yield from steps_at("", None, ground.type_rows(site.soil))
    yield from steps_at("foundation_", PLACE, _footing(site))
    yield from liquefying.steps(site.soil, terms.water_table(pier))
    if pier.foundation_type == "piles":
        yield from section.scoped(_piles(group_of(pier)))
