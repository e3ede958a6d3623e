"""The calculation of a wall pier as it stands, with which that of every retrofit starts."""

import functools
from collections.abc import Iterator

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.piers import column
from pierfit.kernels.piers.wall import burden
from pierfit.kernels.piers.wall.evaluation import FIRST_YIELD, SPARE, ULTIMATE, WEIGHTS, YIELD_COEFFICIENT
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.passed import passed
from pierfit.kernels.piers.wall.strength import WallSection, stem_weight_kn, wall_of
from pierfit.kernels.standards.railway import railway_shear
from pierfit.kernels.standards.railway.railway_shear import SHEAR

_AXIAL = THESIS.cite(", appendix 4.3")
N, D, HE, FC = "{N=@axial_kn}", "{d=@effective_depth_mm}", "{he=pier.depth_mm}", "{fc=pier.concrete_mpa}"
_X, _ES = "{x=@yield_axis_mm}", known("Es", STEEL_MODULUS_MPA)


def stiffness_formula(section: WallSection, x: str) -> str:
    """In kN m2, about the neutral axis ``x``. As is all the bars, and Is their second moment about mid-depth."""
    part = section.rectangle
    steel = f"{known('Is', part.steel_mm4)} + {known('As', part.steel_mm2)} × ({x} − {HE} / 2)²"
    return f"({known('Ec', part.modulus_mpa)} × {known('b', part.width_mm)} × {x}³ / 3 + {_ES} × ({steel})) / 10⁹"


def ultimate_formula(pier: WallPier, axial: str, added: str = "") -> Text:
    strain = f"εc = {pier.book[PARABOLA].crushing_strain:g}"
    en, ja = (f" with {added} added", f"、補強鋼材 {added}") if added else ("", "")
    return Text(f"Σ σ A y at {strain}{en}, under {axial}", f"Σ σ A y（{strain}{ja}、軸力 {axial}）")


def tension_steel_formula(d: str) -> Text:
    return Text(f"Σ A depth / {d}", f"Σ A y / {d}")


# fmt: off
def _whole_rows(pier: WallPier) -> list[StepRow]:
    stem, my = known("Ws", stem_weight_kn(pier)), "{M_y=base_yield_moment_knm}"
    above = f"max({{N=base_axial_kn}} − {stem}, {known('Wu', pier.weights_kn[0])})"
    moment = f"({above} × {{La=pier.shear_span_mm}} + {stem} × {{H=pier.stem_height_mm}} / 2)"
    return [
        ("shear_demand_kn", "shear when the base is at M_u", "曲げ耐力時のせん断力", "V",
         "1000 × {M_u=base_ultimate_moment_knm} / {La=pier.shear_span_mm}", SHEAR),
        ("yield_coefficient", "yield coefficient of the base", "基部の降伏震度", "K_y",
         f"1000 × min({my}, {{M_u=base_ultimate_moment_knm}}) / {moment}", YIELD_COEFFICIENT),
        ("added_weight_kn", "weight of the retrofit", "補強による重量の増加", "Wr",
         Text("γ × its volume of concrete", "γ × コンクリートの体積"), WEIGHTS),
        ("yield_coefficient_after", "yield coefficient with it", "補強後の基部の降伏震度", "K_y'",
         Text("M_y / Σ W h, with {Wr=added_weight_kn} at its own centre and any bars that it anchors in the footing",
              "M_y / Σ W h（{Wr=added_weight_kn} はその重心に作用。フーチングに定着した補強鉄筋を見込む）"),
         YIELD_COEFFICIENT),
        ("spare_weight_kn", "weight that level 2 allows to be added", "レベル2照査が許す重量の増加", "W_max",
         Text("the most that may join Wp and N while the level 2 checks hold",
              "Wp と N に加えてもレベル2の照査を満足する最大の重量"), SPARE),
    ]


def _yield_rows(pier: WallPier, section: WallSection) -> list[StepRow]:
    weight = f" − {{γ=pier.unit_weight_kn_m3}} × {{be=pier.width_mm}} × {HE} × {{z=pier.@height_mm}} / 10⁹"
    summed = known("(Wu + Wp)" if pier.is_blank("dead_load_kn") else "(Rd + Wp)", pier.axial_kn)
    base = summed if pier.base_axial_kn is None else "{N_B=pier.base_axial_kn}"
    return [
        ("axial_kn", "axial force", "軸力", "N", base + weight * (section.height_mm > 0), _AXIAL),
        ("effective_depth_mm", "effective depth", "有効高さ", "d",
         f"{HE} − {known('c', pier.depth_mm - section.d_mm)}", _AXIAL),
        ("yield_axis_mm", "neutral axis at first yield", "初降伏時の中立軸", "x",
         Text(f"root of C(x) − T(x) = {N}, with the bars at {D} yielding",
              f"C(x) − T(x) = {N} の解（位置 {D} の鉄筋が降伏）"), FIRST_YIELD),
        ("yield_stiffness_knm2", "cracked stiffness", "ひび割れ断面の曲げ剛性", "EI", stiffness_formula(section, _X),
         FIRST_YIELD),
        ("yield_moment_knm", "first-yield moment", "降伏曲げ耐力", "M_y",
         f"1000 × {known('fy', pier.yield_mpa)} / {_ES} × {{EI=@yield_stiffness_knm2}} / ({D} − {_X})"
         f" + {N} × ({HE} / 2 − {_X}) / 1000", FIRST_YIELD),
    ]


def _ties_formula(pier: WallPier, b: str) -> str | Text:
    if pier.tie is None:
        return Text("0, since no ties were given", "0（帯鉄筋が未入力のため）")
    ties = (f"{{n=pier.tie_legs}} × ({b} / {{be=pier.width_mm}}) × {known('Aw', bars.area_mm2(pier.tie))} × min("
            f"{known('fwy', pier.tie_mpa)}, {pier.book[railway_shear.TIES]['most_yield_mpa']:g})")
    return railway_shear.tie_formula(pier.book, ties + " / {s=pier.tie_spacing_mm}", D)


def _shear_rows(pier: WallPier, section: WallSection) -> list[StepRow]:
    book, b = pier.book, known("b", section.rectangle.width_mm)
    return [
        ("ultimate_moment_knm", "ultimate moment", "曲げ耐力", "M_u", ultimate_formula(pier, N), ULTIMATE),
        ("tension_steel_mm2", "tension steel", "引張側鋼材の断面積", "A_t", tension_steel_formula(D), SHEAR),
        ("axial_factor", "factor for the axial force", "軸力による係数", "β_n",
         railway_shear.axial_formula(book, section.axial_n, N, HE, "{M_u=@ultimate_moment_knm}"), SHEAR),
        ("concrete_shear_kn", "concrete's shear", "コンクリートのせん断耐力", "V_c",
         "{β_n=@axial_factor} × " + railway_shear.concrete_formula(book, FC, b, D, "{A_t=@tension_steel_mm2}"), SHEAR),
        ("tie_shear_kn", "ties' shear", "帯鉄筋のせん断耐力", "V_s", _ties_formula(pier, b), SHEAR),
        ("shear_capacity_kn", "shear capacity", "せん断耐力", "V_y",
         "{V_c=@concrete_shear_kn} + {V_s=@tie_shear_kn}", SHEAR),
    ]
# fmt: on


@functools.lru_cache(maxsize=4)
def stem_steps(pier: WallPier) -> tuple[Step, ...]:
    steps: list[Step] = []
    for one in wall_of(pier).segments:
        steps += steps_at(one.prefix, one.place, _yield_rows(pier, one.section))
        if one.number:
            steps += cutoffs.damage_mode_steps(pier.book, one.prefix, one.number, one.bar_mm, "base_yield_moment_knm")
        steps += steps_at(one.prefix, one.place, _shear_rows(pier, one.section))
    return (*steps, *steps_at("", None, _whole_rows(pier)))


def _below(pier: WallPier) -> Iterator[Step]:
    return foundation.steps(pier, functools.partial(passed, pier))


def steps(pier: WallPier) -> Iterator[Step]:
    yield from stem_steps(pier)
    yield from column.PIER_TYPE.existing.steps(pier.column) if pier.column else _below(pier)


def retrofit_steps(pier: WallPier) -> Iterator[Step]:
    """What ends the calculation of a retrofit of the cut-offs. The column's own steps have the foundation's."""
    return burden.steps(pier.column) if pier.column else _below(pier)
