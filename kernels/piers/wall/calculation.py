"""The calculation of a wall pier as it stands, with which that of every retrofit starts."""

import functools
import math
from collections.abc import Iterator

from pierfit.kernels.components import foundation
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import JIS, THESIS
from pierfit.kernels.core.rules import CONFIRMED
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, looked_up, steps_at, worked_out
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import MODULUS_MPA
from pierfit.kernels.piers import column
from pierfit.kernels.piers.wall import shear_steps
from pierfit.kernels.piers.wall.evaluation import WEIGHTS, YIELD_COEFFICIENT, stem
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.passed import passed
from pierfit.kernels.piers.wall.section_steps import (
    Rectangle,
    Yielding,
    block_rows,
    own_steel,
    ultimate_rows,
    yield_rows,
)
from pierfit.kernels.piers.wall.strength import Segment, WallSection, section_at, wall_of
from pierfit.kernels.piers.wall.terms import (
    BE,
    EC,
    FSY,
    FVCD,
    HE,
    LA,
    MYB,
    TOP,
    D,
    H,
    N,
    Z,
    area_of,
    bounded,
    width_above,
    yield_of,
)
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, DAMAGE_MODE
from pierfit.kernels.standards.railway.railway_shear import CONCRETE_SHARE, SHEAR, TIE_SHARE, TIES

BARS, _SECTION = JIS.cite("G 3112", CONFIRMED), THESIS.cite(", appendix 4.3")
FCK, _NB, _GAMMA = "{f'ck=pier.concrete_mpa}", "{N'dB=base_axial_kn}", "{γ=pier.unit_weight_kn_m3}"
_MUB = "{MuB=base_ultimate_moment_knm}"
#: The base's moment in its yield coefficient, and that of the inertia forces at a coefficient of 1.
BASE_STRENGTH, OVERTURNING = f"min({MYB}, {_MUB})", "{ΣWh=wall_overturning_knm}"
_YIELD_MOMENT = Text("first-yield moment", "降伏曲げ耐力")
_NO_TIES = Working("0", words=Text("no ties were given", "帯鉄筋が未入力のため見込まない"))


def _yield_formula(pier: WallPier) -> str:
    return yield_of(pier.bar_grade) if pier.bar_grade and not pier.bar_yield_mpa else "{fsy=pier.bar_yield_mpa}"


def _tie_yield_formula(pier: WallPier) -> str:
    grade = pier.tie_grade or pier.bar_grade
    if pier.tie_mpa < (bars.yield_mpa(grade) if grade else pier.yield_mpa):
        return "{fwy=pier.tie_yield_mpa}"
    return yield_of(grade) if grade else FSY


def bond_loss(pier: WallPier, bar_mm: float) -> str:
    return f"{pier.book[BOND_LOSS_DIAMETERS]:g} × {known('φ', bar_mm)}"


def _axial_at(height: str) -> str:
    return f"{_NB} − {_GAMMA} × {BE} × {HE} × {height} / 10⁹"


def _depth_formula(pier: WallPier, section: WallSection) -> str:
    cover_mm = round(pier.depth_mm - section.d_mm, 6)
    return f"{HE} − {'{c=pier.bar_depth_mm}' if cover_mm == pier.bar_depth_mm else known('c', cover_mm)}"


def _bare(pier: WallPier, section: WallSection, concrete: str) -> Rectangle:
    number = sum(cutoff.height_mm <= section.height_mm for cutoff in pier.cutoffs)
    return Rectangle(concrete, width_above(pier, number), HE, [own_steel(pier, section.height_mm)], N)


def _yielding(pier: WallPier, section: WallSection) -> Yielding:
    return Yielding(_bare(pier, section, EC), D, FSY, section.neutral_axis_mm)


# fmt: off
def _material_rows(pier: WallPier) -> Iterator[StepRow]:
    book = pier.book
    yield ("wall_modulus_mpa", "modulus of the concrete", "コンクリートのヤング係数", "Ece",
           Aside(looked_up(book, MODULUS_MPA, FCK)), MODULUS_MPA.source)
    yield from shear_steps.strength_rows(book, "wall_", FCK)
    yield from block_rows(book)
    yield ("wall_yield_mpa", "yield strength of the main bars", "軸方向鉄筋の降伏強度", "fsy",
           Aside(_yield_formula(pier)), BARS)
    if pier.tie:
        yield ("wall_tie_mpa", "design strength of the ties", "帯鉄筋の設計降伏強度", "fwyd",
               Aside(bounded(_tie_yield_formula(pier), most=book[TIES]["most_yield_mpa"])), TIE_SHARE)
        yield ("wall_tie_mm2", "area of one level of ties", "帯鉄筋1段の断面積", "Aw",
               Aside(f"{{n=pier.tie_legs}} × {area_of(pier.tie)}"), TIE_SHARE)


def _bending_rows(pier: WallPier, one: Segment) -> list[StepRow]:
    reaction = "{Wu=pier.superstructure_kn}" if pier.is_blank("dead_load_kn") else "{Rd=pier.dead_load_kn}"
    base = f"{reaction} + {{Wp=pier.pier_weight_kn}}" if pier.base_axial_kn is None else "{N'dB=pier.base_axial_kn}"
    return [
        ("axial_kn", "axial force", "軸力", "N'd", _axial_at(Z) if one.number else base, _SECTION),
        ("effective_depth_mm", "effective depth", "有効高さ", "d", _depth_formula(pier, one.section), _SECTION),
        *yield_rows("yield_", _YIELD_MOMENT, "MyT" if one.number else "MyB", lambda _: _yielding(pier, one.section)),
    ]


def _damage_mode_rows(pier: WallPier, one: Segment) -> list[StepRow]:
    return [
        ("bonded_mm", "height where the stopped bars' bond begins", "段落し鉄筋の付着が始まる高さ", "z1",
         Aside(bounded(f"{Z} − {bond_loss(pier, one.bar_mm)}", 0)), DAMAGE_MODE),
        ("moment_demand_knm", "moment when the base yields", "基部降伏時の曲げモーメント", "MT",
         f"{MYB} × (1 − {{z1=@bonded_mm}} / {LA})", DAMAGE_MODE),
        ("damage_mode", "damage-mode coefficient", "損傷形態判別係数", "S",
         "{MyT=@yield_moment_knm} / {MT=@moment_demand_knm}", DAMAGE_MODE),
    ]


def _shear_rows(pier: WallPier, one: Segment) -> list[StepRow]:
    book, section, b, mu = pier.book, one.section, width_above(pier, one.number), "Mu" if one.number else "MuB"
    steel = shear_steps.tension_steel(own_steel(pier, section.height_mm), section.neutral_axis_mm, D,
        "@tension_sum_mm2")
    ties = hoop_formula(pier, one, "{Aw=wall_tie_mm2} × {fwyd=wall_tie_mpa} / {ss=pier.tie_spacing_mm}")
    return [
        *ultimate_rows(book, "ultimate_moment_knm", Text("ultimate moment", "曲げ耐力"), mu,
                       lambda _: _bare(pier, section, FCK)),
        ("tension_steel_mm2", "tension steel", "引張側鋼材の断面積", "Ast", steel, SHEAR),
        *shear_steps.factor_rows(book, "", b, D, "{Ast=@tension_steel_mm2}"),
        *shear_steps.axial_rows(book, "", section.axial_n, HE, f"{{{mu}=@ultimate_moment_knm}}"),
        ("concrete_shear_kn", "concrete's shear", "コンクリートが負担するせん断耐力", "Vcd",
         shear_steps.concrete_formula(book, "", ["{βn=@axial_factor}", FVCD], b, D), CONCRETE_SHARE),
        ("tie_shear_kn", "ties' shear", "帯鉄筋が負担するせん断耐力", "Vsd", ties if pier.tie else _NO_TIES, TIE_SHARE),
        ("shear_capacity_kn", "shear capacity", "せん断耐力", "Vyd",
         "{Vcd=@concrete_shear_kn} + {Vsd=@tie_shear_kn}", SHEAR),
    ]


def _whole_rows(pier: WallPier) -> list[StepRow]:
    ws, weight = "{Ws=wall_stem_kn}", "superstructure_kn" if pier.is_blank("long_weight_kn") else "long_weight_kn"
    above = bounded(f"{_NB} − {ws}", 0)
    if pier.weights_kn[0]:
        above = f"max({_NB} − {ws}, {{Wu=pier.{weight}}})"
    return [
        ("shear_demand_kn", "shear when the base is at M_u", "基部が曲げ耐力に達するときのせん断力", "Vmu",
         f"1000 × {_MUB} / {LA}", SHEAR),
        ("wall_stem_kn", "weight of the stem", "く体重量", "Ws", Aside(f"{_GAMMA} × {BE} × {HE} × {H} / 10⁹"), WEIGHTS),
        ("wall_deck_kn", "weight above the stem", "く体より上の重量", "Wt", Aside(above), WEIGHTS),
        ("wall_overturning_knm", "moment at the base for a seismic coefficient of 1",
         "震度1に対する基部の曲げモーメント",
         "ΣWh", Aside(f"({{Wt=wall_deck_kn}} × {LA} + {ws} × {H} / 2) / 1000"), WEIGHTS),
        ("yield_coefficient", "yield coefficient of the base", "基部の降伏震度", "khy",
         f"{BASE_STRENGTH} / {OVERTURNING}", YIELD_COEFFICIENT),
    ]


def top_rows(pier: WallPier, serves: str) -> list[StepRow]:
    """The bare section where a retrofit ends, under the prefix ``top_``."""

    def section(numbers: Numbers) -> WallSection:
        return numbers.once("top", lambda: section_at(pier, min(numbers["design.top_mm"], pier.stem_height_mm)))

    return [
        ("axial_kn", "axial force", "軸力", "N'd",
         Aside(lambda numbers: _axial_at(top_height(numbers)), serves), _SECTION),
        ("effective_depth_mm", "effective depth", "有効高さ", "d",
         Aside(lambda numbers: _depth_formula(pier, section(numbers)), serves), _SECTION),
        *yield_rows("yield_", _YIELD_MOMENT, "MyU", lambda numbers: _yielding(pier, section(numbers)), serves),
    ]
# fmt: on


def top_height(numbers: Numbers) -> str:
    return TOP if numbers.holds(f"{TOP} ≤ {H}") else f"min({TOP}, {H})"


def hoop_formula(pier: WallPier, one: Segment, force: str, d: str = D) -> str:
    """`strength.hoop_shear_n`."""
    b = width_above(pier, one.number)
    return shear_steps.tie_formula(pier.book, force if b == BE else f"{force} × ({b} / {BE})", d)


def _stem_steps(pier: WallPier) -> Iterator[Step]:
    yield from steps_at("", Text("materials of the pier", "既設橋脚の材料"), _material_rows(pier))
    for one in wall_of(pier).segments:
        yield from steps_at(one.prefix, one.place, _bending_rows(pier, one))
        if one.number:
            yield from steps_at(one.prefix, one.place, _damage_mode_rows(pier, one))
        yield from steps_at(one.prefix, one.place, _shear_rows(pier, one))
    yield from steps_at("", Text("the whole pier", "橋脚全体"), _whole_rows(pier))


@functools.lru_cache(maxsize=4)
def stem_steps(pier: WallPier) -> tuple[Step, ...]:
    """No design changes them, so they are worked out once for all the methods."""
    values = {name: float(value) for name, value in stem(pier).values.items() if math.isfinite(value)}
    numbers = Numbers(pier.flat(), {}, values)
    return tuple(
        Step(name, title, symbol, Aside(working._replace(value=numbers.known[name])), source)
        for name, title, symbol, working, source, _ in worked_out(_stem_steps(pier), numbers)
    )


def steps(pier: WallPier) -> Iterator[Step]:
    yield from stem_steps(pier)
    if pier.column:
        yield from column.PIER_TYPE.existing.steps(pier.column)
    else:
        yield from foundation.site_steps(pier, {})
        yield from foundation.steps(pier, functools.partial(passed, pier))
