"""The three jackets on a column. Each covers the whole stem, which then faces the checks of the bare pier."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Step, StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.jackets import detailing, labels, limit_steps, parts
from pierfit.kernels.methods.jackets.column import bill, calculation, evaluation, figures
from pierfit.kernels.methods.jackets.column.casing import Casing, anchor_limits, tie_catalogue
from pierfit.kernels.methods.jackets.column.search import OnColumn
from pierfit.kernels.methods.jackets.column.variables import ColumnConcrete, ColumnSheet
from pierfit.kernels.methods.jackets.variables import (
    CONCRETE_CATALOGUE,
    PLATE_CATALOGUE,
    SHEET_CATALOGUE,
    Plate,
    thicknesses_mm,
)
from pierfit.kernels.piers.column.keys import ColumnPier

_THICKNESSES_MM = (200, 250, 300, 350, 400)
#: With their pitch in the footing limited, a weak column needs the largest bars.
_BARS = (*CONCRETE_CATALOGUE["bar"], "D41", "D51")


class ConcreteOnColumn(Casing):
    name = "rc_jacket"
    title = parts.CONCRETE_TITLE
    variables = ColumnConcrete
    prices = parts.CONCRETE_PRICES
    reach = parts.REACH_DIAMETERS

    def inset_mm(self, book: RuleBook, designs: Designs) -> float:
        return book[parts.BAR_DEPTH_MM]

    def inset_formula(self, book: RuleBook) -> str:
        return f"{book[parts.BAR_DEPTH_MM]:g}"

    def fit_row(self, book: RuleBook) -> StepRow:
        return limit_steps.largest_bar(book)

    def label(self, design: Design) -> Text:
        return labels.concrete(design)

    def limits(self, pier: ColumnPier, designs: Designs) -> tuple[list[Check], list[Check]]:
        book, room = pier.book, parts.room_checks(designs["thickness_mm"], pier.max_jacket_thickness_mm)
        of_detailing = [
            *anchor_limits(pier, designs, book[parts.BAR_DEPTH_MM]),
            detailing.bar_size_limit(book, designs),
        ]
        return room + parts.gap_checks(book, designs), of_detailing

    def least_quantities(self, pier: ColumnPier, designs: Designs) -> list[Quantity]:
        return bill.concrete(pier, designs)

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        thicknesses = thicknesses_mm(_THICKNESSES_MM, pier.max_jacket_thickness_mm)
        own: dict[str, Sequence[Any]] = {"thickness_mm": thicknesses, "bar": _BARS, "anchored_pct": [0, 50, 100]}
        return CONCRETE_CATALOGUE | own | tie_catalogue(pier, given, thicknesses[-1])


class PlateOnColumn(OnColumn):
    name = "steel_jacket"
    title = parts.PLATE_TITLE
    variables = Plate
    prices = parts.PLATE_PRICES
    jacket = staticmethod(evaluation.plate_jacket)

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.plate(pier, designs)

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return dict(PLATE_CATALOGUE)

    def steps(self, pier: ColumnPier) -> Iterator[Step]:
        return calculation.plate(pier)

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        plate_mm = pier.book[parts.GROUT_MM] + design["thickness_mm"]
        collar = figures.collar(pier, plate_mm)
        return figures.figures(pier, design, values, plate_mm, labels.plate(pier.book, design), collar)


class SheetOnColumn(OnColumn):
    name = "cfrp_wrap"
    title = parts.SHEET_TITLE
    variables = ColumnSheet
    prices = parts.SHEET_PRICES
    jacket = staticmethod(evaluation.sheet_jacket)
    steps = staticmethod(calculation.sheet)

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.sheet(pier, designs)

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return SHEET_CATALOGUE | {"hinge_layers": range(9), "vertical_layers": range(7 if pier.cutoffs else 1)}

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures.figures(pier, design, values, 0.0, labels.sheet(design))
