"""The steps of `burden`: level 2 once more, with a retrofit's weight and at the period that it brings."""

from collections.abc import Iterator

from pierfit.kernels.components import level2_steps, period
from pierfit.kernels.components.foundation.passed import greater, lesser
from pierfit.kernels.core.branches import greatest
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, cases, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import shaking
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.passed import passed
from pierfit.kernels.piers.column.rules import DIRECTIONS, SHEAR
from pierfit.kernels.piers.wall.burden import RIGID
from pierfit.kernels.piers.wall.terms import BOTTOM, TOP, only
from pierfit.kernels.standards.road import ductility
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

#: ``#`` stands for the prefix of the pier as it stands.
_BARE_S, _PA, _DY = "{Tp0=#own_period_s}", "{Pa=#strength_kn}", "{δy=#yield_disp_mm}"
_W, _PERIODS = "{W'=@equivalent_weight_kn}", ("{Tmin=@shortest_s}", "{Tmax=@longest_s}")
_REDUCED, _FLOOR = Text("The reduced coefficient", "cs を乗じた値"), Text("The floor", "下限値")


def _added(numbers: Numbers) -> str:
    return "{Wr=added_weight_kn}" if "added_weight_kn" in numbers else "0"


def _with_stem(pier: ColumnPier, own: str) -> str:
    """`period.period_of`, of a stem with that period of its own."""
    if pier.retrofitted_period_s:
        return "{T1=pier.retrofitted_period_s}"
    if pier.period_s:
        given = "{T0=pier.period_s}"
        return f"√(max({given}² − {_BARE_S}², 0) + ({own} × min({given} / {_BARE_S}, 1))²)"
    return f"√({own}² + {{Tf=#springs_period_s}}²)"


# fmt: off
def _period_rows(pier: ColumnPier, direction: str) -> list[StepRow]:
    def stiffer(numbers: Numbers) -> str:
        below, above = (f"max(1 − {end} / {passed(pier, numbers, direction).height}, 0)³" for end in (BOTTOM, TOP))
        return f"{_BARE_S} × √(1 − max({below} − {above}, 0))"

    def heavier(numbers: Numbers) -> str:
        one, share = passed(pier, numbers, direction), f"{pier.book[period.PIER_SHARE]:g}"
        return f"{_BARE_S} × √(1 + {share} × {_added(numbers)} / ({one.deck} + {share} × {one.pier}))"

    after = ["{T'=@period_s}", "{Tw=@heavier_period_s}"]
    before = ["{T0=#period_s}"] * shaking.has_period(pier, direction, jacketed=False)
    return [
        ("own_period_s", "period of the stem with the retrofit", "補強後のく体のみの固有周期", "Tp'", stiffer, RIGID),
        ("period_s", "natural period", "補強後の固有周期", "T'", _with_stem(pier, "{Tp'=@own_period_s}"), period.SHIFT),
        ("heavier_own_period_s", "period of the stem with the retrofit's weight alone",
         "補強の重量だけを加えたく体の固有周期", "Tpw", Aside(heavier), RIGID),
        ("heavier_period_s", "natural period then", "補強の重量だけを加えた固有周期", "Tw",
         Aside(_with_stem(pier, "{Tpw=@heavier_own_period_s}")), period.SHIFT),
        ("shortest_s", "shortest period that counts", "考慮する最短の周期", "Tmin",
         Aside(lesser(*after, *([] if pier.retrofitted_period_s else before))), period.SHIFT),
        ("longest_s", "longest period that counts", "考慮する最長の周期", "Tmax", Aside(greater(*after, *before)),
         period.SHIFT),
    ]


def _weight_row(pier: ColumnPier) -> StepRow:
    def formula(numbers: Numbers) -> str:
        share = 1.0 if numbers["#type1_failure_mode"] == SHEAR else pier.book[ductility.SWAYING_SHARE]
        return f"{{W=#equivalent_weight_kn}} + {known('cp', share)} × {_added(numbers)}"

    return "equivalent_weight_kn", "equivalent weight", "等価重量", "W'", Aside(formula), ductility.FAILURE_MODE


def _motion_rows(pier: ColumnPier, n: int, *, changed: bool) -> Iterator[StepRow]:
    book, at, of = pier.book, f"type{n}_", "@" if changed else "#"
    k, r = f"{{k={of}{at}seismic_coefficient}}", f"{{r=@{at}elastic_ratio}}"
    reduced = f"{{cs=#{at}structure_factor}} × {k}"
    least = f"{book[ductility.LEAST_STRENGTH]:g} × {{cz={of}{at}region_factor}}"
    if changed:
        for name, en, ja, symbol, formula, source in level2_steps.coefficient_rows(
            pier, n, pier.ground_type, pier.edition, *_PERIODS
        ):
            yield name, en, ja, symbol, formula if isinstance(formula, Aside) else Aside(formula), source
    yield (f"{at}design_coefficient", "design seismic coefficient", "設計水平震度", "khc",
           Aside(greatest({reduced: _REDUCED, least: _FLOOR})), ductility.STRENGTH)
    yield (f"{at}demand_kn", "strength needed", "必要水平耐力", "P", Aside(f"{{khc=@{at}design_coefficient}} × {_W}"),
           ductility.STRENGTH)
    if changed and pier.performance == 2:
        plastic = f"{known('cR', book[ductility.RESIDUAL_SHARE])} × ({r}² − 1) / 2 × {_DY}"
        yield (f"{at}elastic_ratio", "elastic force over Pa", "弾性応答と耐力の比", "r", Aside(f"{k} × {_W} / {_PA}"),
               ductility.RESIDUAL)
        yield (f"{at}residual_disp_mm", "residual displacement", "残留変位", "δR",
               Aside(cases(Working(plastic, f"{r} > 1"), Working("0", f"{r} ≤ 1"))), ductility.RESIDUAL)


def _ratio_rows(pier: ColumnPier, direction: str) -> Iterator[StepRow]:
    def shear(numbers: Numbers) -> str:
        one = passed(pier, numbers, direction)
        return f"min({one.coefficient.replace(f'={direction}_', '=@')} × {_W}, {one.strength})"

    def largest(numbers: Numbers) -> str:
        allowed = f"({passed(pier, numbers, direction).height} / {pier.book[ductility.HEIGHT_OVER_RESIDUAL]:g})"
        ratios = []
        for n in MOTION_TYPES:
            numeral = level2_steps.NUMERALS[n]
            ratios.append(f"{{P{numeral}=@type{n}_demand_kn}} / {_PA}")
            ratios += [f"{{δR{numeral}=@type{n}_residual_disp_mm}} / {allowed}"] * (pier.performance == 2)
        ratios += (f"{{S=@shear_demand_kn}} / {{Ps{n}=#cutoff{n}_shear_kn}}" for n in range(1, len(pier.cutoffs) + 1))
        return greater(*ratios)

    if pier.cutoffs:
        yield "shear_demand_kn", "shear at the cut-offs", "段落し部の作用せん断力", "S", Aside(shear), RIGID
    yield "ratio", "largest ratio of level 2 with the retrofit", "補強後のレベル2の最大照査比", "", largest, RIGID
# fmt: on


def _direction_steps(pier: ColumnPier, direction: str) -> Iterator[Step]:
    changed = shaking.has_period(pier, direction, jacketed=True)
    at, place = f"stiffened_{direction}_", Text("{}, with the retrofit", "{}（補強後）").format(DIRECTIONS[direction])
    steps = list(steps_at(at, place, [*(_period_rows(pier, direction) if changed else ()), _weight_row(pier)]))
    for n in MOTION_TYPES:
        under = Text("{}, {}", "{} {}").format(place, level2_steps.MOTIONS[n])
        steps += steps_at(at, under, _motion_rows(pier, n, changed=changed))
    steps += steps_at(at, place, _ratio_rows(pier, direction) if changed else ())
    needs = f"{at}own_period_s" if changed else "added_weight_kn"
    return only((step.replacing("#", f"{direction}_") for step in steps), lambda numbers: needs in numbers)


def steps(pier: ColumnPier) -> Iterator[Step]:
    """Where the period stays, only the foundation feels the weight."""
    for direction in pier.checked_directions:
        yield from _direction_steps(pier, direction)
