"""Its calculation: that of a steel jacket, with the anchors."""

from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Step, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.anchored_plate.evaluation import BRACKET, BRACKETS, OVERSTRENGTH, jacket
from pierfit.kernels.methods.jackets import detailing, limit_steps, parts
from pierfit.kernels.methods.jackets.column import calculation
from pierfit.kernels.methods.jackets.limit_steps import EMBEDMENT
from pierfit.kernels.methods.jackets.takeoff import STEEL, T, of_bar
from pierfit.kernels.piers.column.calculation import Steel
from pierfit.kernels.piers.column.calculation.cases import DEPTH
from pierfit.kernels.piers.column.keys import ColumnPier

_E, _COUNT = "{e=anchor_offset_mm}", "{na=anchor_count}"
_ANCHORS = Steel(Text("anchors", "アンカー筋"), "{Aj=anchors_mm2}", "{σsyj=anchor_yield_mpa}", f"({DEPTH} + {_E})")


def _plate(pier: ColumnPier) -> str:
    return f"{known('tg', pier.book[parts.GROUT_MM])} + {T}"


# fmt: off
def _anchors(pier: ColumnPier) -> Iterator[StepRow]:
    yield ("anchor_offset_mm", "old face to the anchors", "既設面からアンカー筋中心まで", "e",
           f"{_plate(pier)} + {known('eb', pier.book[BRACKET]['offset_mm'])}", BRACKETS)
    yield ("anchor_count", "anchors", "アンカー筋の本数", "na",
           f"floor({calculation.covered(pier).round_at(_E)} / {{sa=design.anchor_spacing_mm}} + 10⁻⁹)",
           detailing.DRILLED)
    yield "anchors_mm2", "their area", "アンカー筋の断面積", "Aj", Aside(of_bar("anchor", f"{_COUNT} × <A>")), BRACKETS
    yield ("anchor_yield_mpa", "their yield strength", "アンカー筋の降伏点", "σsyj",
           calculation.of_grade("anchor_grade", bars.yield_mpa), BRACKETS)


def _limits(pier: ColumnPier) -> Iterator[StepRow]:
    book, bracket, soil = pier.book, pier.book[BRACKET], "{ds=pier.buried_depth_mm}"
    top = known("hb", bracket["height_mm"])
    room = Working(_plate(pier), f"{soil} ≥ {top}",
                   words=Text("The brackets lie under the soil.", "定着金具は土中に収まる。"))
    if pier.buried_depth_mm < bracket["height_mm"]:
        room = Working(f"{_plate(pier)} + 2 × {known('eb', bracket['offset_mm'])}", f"{soil} < {top}",
                       words=Text("The brackets stand above the soil.", "定着金具が地表に出る。"))
    yield from calculation.room_rows(pier, room)
    yield ("anchor_yield_kn", "yield force of the anchors", "アンカー筋の降伏耐力", "Ta",
           f"{_ANCHORS.area} × {_ANCHORS.yield_mpa} / 1000", BRACKETS)
    yield ("least_plate_kn", "yield force that the plate needs", "鋼板に必要な降伏耐力", "",
           Aside(f"{book[OVERSTRENGTH]:g} × {{Ta=anchor_yield_kn}}"), BRACKETS)
    yield ("plate_yield_kn", "yield force of the plate", "鋼板の降伏耐力", "Tp",
           f"{calculation.PLATE_AREA} × {calculation.PLATE_FY} / 1000", BRACKETS)
    yield limit_steps.embedment(book, "anchor", "anchor_grade")
    yield limit_steps.footing_depth(book)
    yield from calculation.footing_rows(pier, Aside(f"{_E} + {book[detailing.UNDRILLED_MM]:g}"))


def _takeoff(pier: ColumnPier) -> Iterator[StepRow]:
    bracket = pier.book[BRACKET]
    yield from calculation.plate_takeoff(pier)
    yield ("drilling_m_by_size", "holes in the footing: m × mm of bar", "フーチング削孔長 m × 径 mm", "",
           of_bar("anchor", f"{_COUNT} × {EMBEDMENT} / 1000 × <φ>"), BRACKETS)
    yield ("rebar_t", "anchor bars", "アンカー筋", "",
           f"{STEEL} × {_ANCHORS.area} × ({EMBEDMENT} + {known('hb', bracket['height_mm'])}) / 10⁹", BRACKETS)
    yield ("bracket_t", "brackets", "定着金具", "", f"{known('w', bracket['kg_per_mm2'])} × {_ANCHORS.area} / 1000",
           BRACKETS)
# fmt: on


def steps(pier: ColumnPier) -> Iterator[Step]:
    yield from calculation.plate_section(pier)
    yield from calculation.own_steps(pier, calculation.SECTION, _anchors(pier))
    yield from calculation.in_plate(pier, jacket, _ANCHORS)
    yield from calculation.own_steps(pier, calculation.FIT, _limits(pier))
    yield from parts.site_steps(pier.book, pier.outline, "steel_jacket")
    yield from calculation.own_steps(pier, None, _takeoff(pier))
