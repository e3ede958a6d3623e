"""A column's natural period in one direction."""

from collections.abc import Iterator

from pierfit.kernels.components import foundation, period
from pierfit.kernels.core.steps import Aside, StepRow, Working, cases
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import shaking
from pierfit.kernels.piers.column.calculation.cases import Case, H, strongest
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road.ductility import PERIOD_FACTOR

_WP, _SOURCE = "{Wp=pier.pier_weight_kn}", PERIOD_FACTOR.source
_RANGE = Text(
    "The seismic coefficient is the largest from the period as it stands to that with the retrofit.",
    "設計水平震度は、現況から補強後までの周期の範囲で最大の値とする。",
)
_UNSOLVED = Text(
    "A section finds no balance, and so gives no period.", "つり合いが得られない断面の周期は求まらないため用いない。"
)


def _corner(case: Case, sound: ColumnPier | None) -> tuple[str, str]:
    return strongest(case, sound, "δy", "yield_disp_mm"), strongest(case, sound, "Pu", "capacity_kn")


# fmt: off
def _own(case: Case, sound: ColumnPier | None, pier_weight: str) -> Iterator[StepRow]:
    book, (yield_mm, capacity_kn) = case.whole.book, _corner(case, sound)
    deck = f"{{Wu=pier.{case.whole.weight_key(case.direction)}}}"
    root = f"{book[PERIOD_FACTOR]:g} × √({{δ=@own_sway_m}})"
    sway = f"({deck} + {book[period.PIER_SHARE]:g} × {pier_weight}) × {yield_mm} / {capacity_kn} / 1000"
    if case.added and case.added.skin_from:
        skin, stem = "{EIj=@jacket_stiffness_knm2}", "{EI=@stem_stiffness_knm2}"
        below, above = (f"max(1 − {z} / {H}, 0)³" for z in (case.added.skin_from, "{H=pier.stem_height_mm}"))
        yield ("stem_stiffness_knm2", "stiffness of the stem at yield", "く体の降伏剛性", "EI",
               Aside(f"{capacity_kn} × {H}³ / (3 × 10⁶ × {yield_mm})"), period.SHIFT)
        yield ("covered_share", "share of the sway that arises where the jacket works",
               "巻立てが有効な区間の変位の割合", "λ",
               Aside(f"max({below} − {above}, 0)"), period.SHIFT)
        sway += f" × (1 − {{λ=@covered_share}} × {skin} / ({skin} + {stem}))"
    yield ("own_sway_m", "sway of the stem under its weights", "重量を水平に作用させたときのく体の変位", "δ",
           Aside(sway), _SOURCE)
    yield "own_period_s", "period of the stem on rigid ground", "く体のみの固有周期", "Tp", root, _SOURCE
    if case.added:
        before = period.own_formula(book, deck, _WP, *_corner(case.without_jacket(), sound))
        yield "bare_period_s", "the same as it stands", "く体のみの固有周期（現況）", "Tp0", before, _SOURCE


def rows(case: Case, sound: ColumnPier | None, pier_weight: str) -> Iterator[StepRow]:
    pier, jacketed = case.whole, bool(case.added)
    yield from _own(case, sound, pier_weight)
    if pier.foundation_type:
        root = f"{pier.book[PERIOD_FACTOR]:g} × √({foundation.sway(case.direction)})"
        yield ("springs_period_s", "period of a rigid stem on the foundation", "基礎の変形による周期", "Tf", root,
            _SOURCE)
    if not shaking.has_period(pier, case.direction, jacketed):
        return
    tp, tf, t = "{Tp=@own_period_s}", "{Tf=@springs_period_s}", "{T=@period_s}"
    bare, given = "{Tp0=@bare_period_s}" if jacketed else tp, "{T0=pier.period_s}" if pier.period_s else None
    afterwards = "{T1=pier.retrofitted_period_s}" if jacketed and pier.retrofitted_period_s else None
    name, en, ja, symbol, formula, source = period.period_row(given, bare, tp, afterwards, tf)
    yield name, en, ja, symbol, cases(Working(str(formula)), Working(tp, words=_UNSOLVED)), source
    old = given or afterwards or f"√({bare}² + {tf}²)"
    shortest, longest = (afterwards or f"min({t}, {old})", f"max({t}, {old})") if jacketed else (t, t)
    either = Working(old, words=_UNSOLVED), Working(t, words=_UNSOLVED)
    yield ("shortest_s", "shortest period that counts", "考慮する最短の周期", "Tmin",
           cases(Working(shortest, words=_RANGE if jacketed else None), *either), period.SHIFT)
    yield ("longest_s", "longest period that counts", "考慮する最長の周期", "Tmax", cases(Working(longest), *either),
           period.SHIFT)
# fmt: on
