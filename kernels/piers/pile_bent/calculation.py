"""The calculation of a bent, with a jacket or without: its loads, its piles' sections, its ground and its bearing."""

from collections.abc import Callable, Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.components.ground import calculation as ground
from pierfit.kernels.components.ground import liquefying
from pierfit.kernels.components.ground.calculation import GIVEN, ROMAN
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.components.piles import bending
from pierfit.kernels.components.piles import calculation as section
from pierfit.kernels.components.piles.calculation import AREA, scoped
from pierfit.kernels.components.piles.pile import ConcretePile
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.piers.pile_bent import cap_steps, level1_steps, level2_steps, terms
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.rules import SHEAR, SOIL_CASES
from pierfit.kernels.piers.pile_bent.site import Site, site_of
from pierfit.kernels.piers.pile_bent.terms import COUNT, EMBEDDED, LOADS, NF, WEIGHT, ZS, D, Piles
from pierfit.kernels.standards.road import liquefaction, piles, resistance, seismic
from pierfit.kernels.standards.road.liquefaction import COEFFICIENTS

BARE = Text("bare pile", "既設部")
_AXIAL, _SPRING = SSP.cite("II 7.5.1"), SSP.cite("II 6.4")
_NO_HOLD = Text(
    "DE is 0 down to here, and the pile's inertia acts.", "この深さまで DE は 0 であり、杭の慣性力を考慮する。"
)
_PLATEAU = Text("The largest value of the spectrum holds at any period.", "固有周期によらず標準値の最大値を用いる。")


# fmt: off
def weight_step(site: Site) -> Step:
    """Its names have a ``~``."""
    weight = Aside(f"{known('γ', site.pile.weight_kn_m3)} × {AREA}")
    return Step("pile_weight_kn_per_m", Text("weight of the pile", "既設部の単位長さ重量"), "w", weight, LOADS)


def _coefficient_rows(site: Site) -> Iterator[StepRow]:
    pier, ground_type, edition = site.pier, site.soil.ground_type, site.pier.edition_used
    level1 = known("kh0", pier.book[liquefaction.LEVEL1_COEFFICIENT][ground_type])
    level1 = "{kh0=pier.level1_standard_coefficient}" if pier.level1_standard_coefficient else level1
    yield ("level1_coefficient", "seismic coefficient at level 1", "レベル1の設計水平震度", "kh",
        f"{known('cz', site.region_factors[2])} × {level1}", COEFFICIENTS)
    for n in seismic.MOTION_TYPES:
        plateau = float(seismic.standard_coefficient(pier.book, n, ground_type, edition, None))
        standard, words = known("khc0", plateau), _PLATEAU
        if getattr(pier, f"type{n}_standard_coefficient"):
            standard, words = f"{{khc0=pier.type{n}_standard_coefficient}}", GIVEN
        floor = pier.book[seismic.LEAST_COEFFICIENT][edition][n]
        product = f"{known('cz', site.region_factors[n])} × {standard}"
        yield (f"type{n}_seismic_coefficient", f"seismic coefficient, type {n}", f"設計水平震度（タイプ{ROMAN[n]}）",
            f"k{ROMAN[n]}", Working(f"max({product}, {floor:g})" if floor else product, words=words),
            level2.coefficient_source(pier, n))
    *_, at_ground, source = ground.coefficient_row(site.soil, 2, "")
    yield ("ground_seismic_coefficient", "seismic coefficient at the ground", "地盤面の設計水平震度", "khg", at_ground,
        source)


def load_steps(site: Site) -> Iterator[Step]:
    """The pile's section, the loads on one pile, and the earthquake."""
    pier, dead = site.pier, "{Wd=pier.dead_load_kn}"
    volume = f"{terms.CAP_HEIGHT} × {{bc=pier.cap_width_m}} × {{lc=pier.cap_length_m}}"
    cap = f"{known('γ', pier.book[UNIT_WEIGHT_KN_M3])} × {volume}"
    cap = cap if pier.cap_weight_kn is None else "{Wc=pier.cap_weight_kn}"
    along = dead if pier.long_weight_kn is None else "{Wl=pier.long_weight_kn}"
    across = dead if pier.trans_weight_kn is None else "{Wt=pier.trans_weight_kn}"
    yield from scoped([*section.section_steps(site.pile), weight_step(site)])
    yield from steps_at("", None, [
        ("pile_deck_weight_kn", "deck weight a pile, along the bridge", "杭1本当りの上部構造重量（橋軸方向）", "WU",
         f"{along} / {COUNT}", LOADS),
        ("pile_trans_deck_weight_kn", "deck weight a pile, across the bridge",
         "杭1本当りの上部構造重量（橋軸直角方向）", "WU", Aside(f"{across} / {COUNT}"), LOADS),
        ("pile_cap_weight_kn", "cap weight a pile", "杭1本当りのつなぎ梁の重量", "WT", f"{cap} / {COUNT}", LOADS),
        ("pile_head_axial_kn", "axial force at its head", "杭頭の軸力", "N0", f"{dead} / {COUNT} + {terms.CAP_WEIGHT}",
         LOADS),
        *ground.type_rows(site.soil),
        *_coefficient_rows(site),
    ])


def shear_steps(site: Site) -> Iterator[Step]:
    if isinstance(site.pile, ConcretePile):
        yield from scoped(section.shear_steps(site.pile))
        yield from steps_at("pile_", BARE, [
            ("shear_capacity_kn", "shear capacity", "せん断耐力", "Ps", section.shear_formula(), SHEAR)])


def axial_step(formula: str) -> Step:
    return Step("foundation_axial_kn", Text("axial force at the ground", "地盤面の軸力"), "NF", formula, LOADS)


def _bearing_rows(bent: Piles) -> Iterator[StepRow]:
    site, pier = bent.site, bent.site.pier
    c = pier.book[resistance.AXIAL_FACTOR]["steel" if pier.is_steel else "concrete"][pier.pile_installation]
    buried = f"{WEIGHT} × {EMBEDDED}" + f" + ({terms.JACKET_WEIGHT} − {WEIGHT}) × {terms.TIP}" * bool(bent.jacket)
    tip, squash = "{qd A=bearing_tip_kn}", "{RPU=pile_squash_kn}"
    tension = "{PPU=pile_squash_kn}" if pier.is_steel else "{PPU=pile_tension_kn}"

    def friction(case: Case, name: str) -> Callable[[Numbers], Working]:
        return lambda numbers: ground.friction(site.soil, name, bent.stretches(numbers), lambda x: x.reduction[case])

    yield ("axial_spring_factor", "factor of the axial spring", "軸方向ばね定数の係数", "a",
        Aside(f"{c['slope']:g} × 1000 × {EMBEDDED} / {D} + {c['start']:g}"), resistance.AXIAL_SPRING)
    yield ("axial_spring_kn_per_m", "axial spring", "軸方向ばね定数", "KV",
        f"{{a=axial_spring_factor}} × {section.nominal_stiffness(site.pile)} / {EMBEDDED}", _SPRING)
    yield ("bearing_tip_kn", "bearing of the tip", "杭先端の極限支持力", "qd A",
        Aside(f"{{qd=pier.tip_resistance_kpa}} × π × ({D} / 1000)² / 4"), resistance.BEARING)
    yield "buried_weight_kn", "weight of the buried pile", "地中部の杭の自重", "Wp", Aside(buried), piles.PULL_OUT
    for case, at, en, ja in ((Case.PLAIN, "", "", ""),
            (Case.LEVEL1, "liquefied_level1_", ", liquefied at level 1", "（レベル1 液状化時）"),
            (Case.LEVEL2, "liquefied_", ", liquefied at level 2", "（レベル2 液状化時）")):
        if site.ground.runs[case]:
            yield (f"{at}friction_kn", f"skin friction{en}", f"周面摩擦力{ja}", "Pu",
                Aside(friction(case, f"{at}friction_sum_kn")), resistance.BEARING)
            yield (f"{at}bearing_ultimate_kn", f"ultimate bearing{en}", f"極限支持力{ja}", "Ru",
                Aside(f"{tip} + {{Pu={at}friction_kn}}"), resistance.BEARING)
    for _, at in site.cases(Case.LEVEL2):
        en, ja = SOIL_CASES[at]
        yield (f"{at}push_limit_kn", f"push limit{en}", f"押込み支持力の上限値{ja}", "PNU",
            f"min({{Ru={at}bearing_ultimate_kn}}, {squash})", _AXIAL)
        yield (f"{at}pull_limit_kn", f"pull limit{en}", f"引抜き支持力の上限値{ja}", "PTU",
            f"min({{Pu={at}friction_kn}} + {{Wp=buried_weight_kn}}, {tension})", _AXIAL)


def _ground_steps(bent: Piles) -> Iterator[Step]:
    """Liquefaction, springs and bearing, and the checks under normal load."""
    site, pier, normal = bent.site, bent.site.pier, "{N=normal_axial_kn}"

    def room(numbers: Numbers, depth_m: float) -> str:
        return f"1000 × {terms.SPACING} / {terms.DJ if bent.jacket and depth_m < numbers['jacket_depth_m'] else D}"

    water = "max(−{hw=pier.water_level_m}, 0)" if pier.groundwater_depth_m is None else "{hw=pier.groundwater_depth_m}"
    yield from liquefying.steps(site.soil, water)
    yield from ground.spring_steps(site.soil, bent.stretches, room)
    yield from scoped(steps_at("", None, _bearing_rows(bent)))
    yield from scoped(steps_at("pile_", BARE, section.allowable_rows(site.pile)))
    yield from scoped(steps_at("normal_", Text("normal load", "常時"), [
        ("axial_kn", "axial force", "軸力", "N", Aside(f"{NF} + {{WL=pier.live_load_kn}} / {COUNT}"), piles.PUSH_IN),
        ("allowable_bearing_kn", "allowable bearing", "許容押込み支持力", "Ra",
         Aside(f"{{Ru=bearing_ultimate_kn}} / {known('n', pier.book[piles.BEARING_SAFETY]['normal'])}"), piles.PUSH_IN),
        ("stress_ratio", "pile's stress over the allowable", "既設部の応力度比", "σ/σa",
         Aside(section.stress_ratio(site.pile, "", normal, "", (0.0, 0.0), 1.0)), piles.ALLOWABLE),
    ]))


def _frame_rows(bent: Piles) -> Iterator[StepRow]:
    soil, free = bent.site.soil, f"{ZS} / {{EA=pile_stretch_kn}}"
    if bent.jacket:
        free = f"({ZS} − {terms.Z0}) / {{EA=pile_stretch_kn}} + {terms.Z0} / {{EAj=jacket_stretch_kn}}"
    yield ("head_spring_kn_per_m", "axial spring at the pile's head", "突出部を含む杭頭の軸方向ばね定数", "KV'",
        Aside(f"1 / ({free} + 1 / {{KV=axial_spring_kn_per_m}})"), _SPRING)
    bounds = {depth_m: ground.bottom_depth(n) for n, depth_m in enumerate(soil.bounds_m)}
    for level in (Case.LEVEL1, Case.LEVEL2):
        if depth_m := float(soil.ground.surface_m[level]):
            yield (f"level{level:d}_surface_m", f"depth of the ground that holds the piles at level {level:d}",
                f"耐震設計上の地盤面の深さ（レベル{level:d}）", "ds",
                Aside(Working(bounds.get(depth_m, known("z", depth_m)), words=_NO_HOLD)), liquefaction.LIQUEFACTION)
# fmt: on


def steps(pier: PileBent) -> Iterator[Step]:
    """Of the bent as it stands."""
    site = site_of(pier)
    pile, rows = site.pile, bending.plastic_rows(terms.HEAD)
    if not pier.is_steel:
        rows = [*bending.law_rows(pile), *bending.point_rows(pile, lambda _: bending.bare(pile, terms.HEAD))]
    yield from (*load_steps(site), axial_step(f"{terms.HEAD} + {WEIGHT} × {ZS}"))
    yield from (*scoped(steps_at("pile_", BARE, rows)), *shear_steps(site), *analysis_steps(Piles(site)))


def analysis_steps(bent: Piles) -> Iterator[Step]:
    """All that follows from the piles' sections and loads."""
    yield from (*_ground_steps(bent), *steps_at("", None, _frame_rows(bent)))
    yield from steps_at("cap_", Text("cap", "つなぎ梁"), cap_steps.load_rows())
    yield from (*level1_steps.steps(bent), *level2_steps.steps(bent))
