"""The calculation of a column's casing of concrete or mortar."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.branches import least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Formula, Numbers, Step, StepRow, Working, cases
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.jackets import detailing, limit_steps, parts, takeoff
from pierfit.kernels.methods.jackets.column import calculation
from pierfit.kernels.methods.jackets.column.calculation import HINGE_ZONE, STEM, of_grade
from pierfit.kernels.methods.jackets.column.evaluation import JacketOf
from pierfit.kernels.methods.jackets.limit_steps import EMBEDMENT
from pierfit.kernels.methods.jackets.takeoff import T, of_bar
from pierfit.kernels.piers.column.calculation import Added, Steel
from pierfit.kernels.piers.column.calculation import steps as column_steps
from pierfit.kernels.piers.column.calculation.cases import DEPTH, WIDTH
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import JACKET
from pierfit.kernels.standards.road.confinement import CONFINEMENT, LARGEST_YIELD_MPA

_C, _TIES, _MORE = "{cj=jacket_bar_depth_mm}", "{nc=design.cross_ties}", "{nh=design.hinge_ties}"
_BAR, _COUNT, _ANCHORED = "{Ab=new_bar_mm2}", "{nj=jacket_bar_count}", "{na=anchor_count}"
_FY, _SHARE, _PITCH = "{σsyj=new_bar_yield_mpa}", "{pa=design.anchored_pct}", "{dj=through_tie_pitch_mm}"
_BARS = Text("new bars", "巻立ての軸方向鉄筋")


class Own(NamedTuple):
    """What differs between concrete and mortar."""

    method: str
    jacket: JacketOf
    inset: Formula
    reach_diameters: float
    fit: StepRow


# fmt: off
def _section(pier: ColumnPier, own: Own) -> Iterator[StepRow]:
    book, ring = pier.book, calculation.covered(pier).round_at(f"({T} − {_C})")

    def hoop_yield(numbers: Numbers) -> Working:
        grade = numbers.design["tie_grade"]
        return least({known("σsy", bars.yield_mpa(grade)): Text(f"Grade {grade}", f"{grade} の降伏点"),
                      f"{book[LARGEST_YIELD_MPA]:g}": Text("The cap", "上限値")})(numbers)

    yield calculation.perimeter_row(pier)
    yield "new_bar_mm2", "area of one new bar", "軸方向鉄筋1本の断面積", "Ab", Aside(of_bar("bar", "<A>")), JACKET
    yield ("new_bar_yield_mpa", "its yield strength", "軸方向鉄筋の降伏点", "σsyj",
           of_grade("bar_grade", bars.yield_mpa), JACKET)
    yield "new_hoop_mm2", "area of one leg of new hoop", "帯鉄筋1本の断面積", "Ahj", Aside(of_bar("tie", "<A>")), JACKET
    yield "new_hoop_yield_mpa", "its yield strength", "帯鉄筋の降伏点", "σsyhj", Aside(hoop_yield), CONFINEMENT
    yield "jacket_bar_depth_mm", "depth of the new bars", "軸方向鉄筋の芯かぶり", "cj", own.inset, JACKET
    yield ("jacket_bar_count", "new bars, by their pitch", "軸方向鉄筋の本数（間隔による）", "nj",
           f"{ring} / {{sj=design.bar_spacing_mm}}", JACKET)
    yield ("anchor_count", "bars drilled into the footing", "フーチングに定着する本数", "na",
           f"floor({_COUNT} × {_SHARE} / 100 + 10⁻⁹)", detailing.DRILLED)
    yield ("anchored_bars_mm2", "their area, which works at the base", "基部で有効な軸方向鉄筋量", "Aj",
           Aside(f"{_ANCHORED} × {_BAR}"), JACKET)
    yield from _at_cutoffs(pier, own) if pier.cutoffs else ()
    yield ("through_tie_pitch_mm", "pitch of the legs along the bridge", "基部の橋軸方向の帯鉄筋等の間隔", "dj",
           f"({{B0=pier.width_mm}} + 2 × ({T} − {_C})) / (1 + {_TIES} + {_MORE})", JACKET)
    yield calculation.wide_row(pier, _PITCH)


def _at_cutoffs(pier: ColumnPier, own: Own) -> Iterator[StepRow]:
    reach, bond = "{Lb=new_bar_reach_mm}", f"max({_FY} / {pier.book[parts.BOND_YIELD_MPA]:g}, 1)"
    yield ("new_bar_reach_mm", "length from a bar's end until it works in full", "鉄筋が有効となる端部からの長さ", "Lb",
           Aside(of_bar("bar", f"{own.reach_diameters:g} × <φ> × {bond}")), JACKET)
    for n in range(1, len(pier.cutoffs) + 1):
        z, (en, ja) = f"{{z=pier.cutoff{n}_height_mm}}", cutoffs.place(n)
        terms = {
            f"{_BAR} × {_COUNT}": Text("The whole of the bars", "全鉄筋量"),
            f"{_BAR} × ({_ANCHORED} + ({_COUNT} − {_ANCHORED}) × {z} / {reach})": Text("Their bond below",
                                                                                       "下側の定着長"),
            f"{_BAR} × {_COUNT} × ({STEM} − {z}) / {reach}": Text("Their bond above", "上側の定着長"),
        }
        yield (f"new_bars_cutoff{n}_mm2", f"new bars that work at {en}", f"{ja}で有効な軸方向鉄筋量", "Aj",
               Aside(least(terms)), JACKET)


def _hoops(pier: ColumnPier, direction: str) -> list[StepRow]:
    along, leg, stress = direction == LONGITUDINAL, "{Ahj=new_hoop_mm2}", "{σsyhj=new_hoop_yield_mpa}"
    span = _PITCH if along and pier.shape != "circular" else f"({WIDTH} − 2 × {_C})"
    pitch = "{sh=design.tie_spacing_mm}"
    legs = f"(2 + {_TIES})" if along and not pier.hollow_width_mm else "2"
    return calculation.hoop_rows(pier, f"4 × {leg} / ({pitch} × {span})", stress,
                                 f"{legs} × {leg} × {stress} / {pitch}")


def _limits(pier: ColumnPier, own: Own) -> Iterator[StepRow]:
    book = pier.book
    reach = cases(Working(f"{T} + max({book[detailing.UNDRILLED_MM]:g} − {_C}, 0)", f"{_SHARE} > 0"),
                  Working(T, f"{_SHARE} = 0"))
    yield from limit_steps.gaps(book)
    yield own.fit
    yield ("anchored_pitch_mm", "pitch of the bars in the footing", "フーチング定着鉄筋の間隔", "",
           Aside(f"{{sj=design.bar_spacing_mm}} × 100 / {_SHARE}"), detailing.DRILLED)
    yield limit_steps.embedment(book, "bar", "bar_grade")
    yield limit_steps.footing_depth(book)
    yield from calculation.footing_rows(pier, Aside(reach))


def _takeoff(pier: ColumnPier) -> Iterator[StepRow]:
    along = f"{{D0=pier.{'depth_mm' if pier.depth_mm else 'width_mm'}}}"
    yield calculation.hinge_zone_row(pier)
    yield from takeoff.casing(calculation.covered(pier),
                              takeoff.Cage(_C, (_ANCHORED, EMBEDMENT), f"{_MORE} × {HINGE_ZONE}"))
    yield ("drilling_m", "length of holes", "削孔長", "",
           f"({_ANCHORED} × {EMBEDMENT} + {{nt=cross_tie_count}} × {along}) / 1000", JACKET)
# fmt: on


def steps(pier: ColumnPier, own: Own) -> Iterator[Step]:
    at_base = Steel(_BARS, "{Aj=anchored_bars_mm2}", _FY, f"({DEPTH} − {_C})")

    def at_cutoff(n: int) -> Steel:
        return at_base._replace(area=f"{{Aj=new_bars_cutoff{n}_mm2}}")

    yield from calculation.own_steps(pier, calculation.SECTION, _section(pier, own))
    yield from column_steps(pier, Added(own.jacket, functools.partial(_hoops, pier), _C, at_base, at_cutoff))
    yield from calculation.own_steps(pier, calculation.FIT, _limits(pier, own))
    yield from parts.site_steps(pier.book, pier.outline, own.method)
    yield from calculation.own_steps(pier, None, _takeoff(pier))
