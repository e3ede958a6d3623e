"""The three jackets on a column. Each covers the whole stem, which then faces the checks of the bare pier."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method
from pierfit.kernels.methods.jackets import labels, parts
from pierfit.kernels.methods.jackets.column import bill, calculation, evaluation, figures, search
from pierfit.kernels.methods.jackets.column.variables import ColumnConcrete, ColumnSheet
from pierfit.kernels.methods.jackets.variables import CONCRETE_CATALOGUE, PLATE_CATALOGUE, SHEET_CATALOGUE, Plate
from pierfit.kernels.piers.column import stronger
from pierfit.kernels.piers.column.keys import ColumnPier


class _OnColumn(Method[ColumnPier]):
    pier_model = ColumnPier
    cautions = stronger.cautions

    def seconds(self, pier: ColumnPier, designs: int) -> float:
        return 2e-3 + 3e-6 * designs


class ConcreteOnColumn(_OnColumn):
    name = "rc_jacket"
    title = parts.CONCRETE_TITLE
    variables = ColumnConcrete
    prices = parts.CONCRETE_PRICES
    steps = staticmethod(calculation.concrete)
    least_quantities, billed_without_analysis = staticmethod(bill.concrete), True
    search = staticmethod(search.search)

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.concrete(pier, designs)

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return CONCRETE_CATALOGUE | {"thickness_mm": [250, 300, 350, 400], "anchored_pct": [0, 50, 100]}

    def search_seconds(self, pier: ColumnPier, axes: Axes) -> float:
        return 5e-3 + 1e-6 * math.prod(map(len, axes.values()))

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures.figures(pier, design, values, design["thickness_mm"], labels.concrete(design))


class PlateOnColumn(_OnColumn):
    name = "steel_jacket"
    title = parts.PLATE_TITLE
    variables = Plate
    prices = parts.PLATE_PRICES
    steps = staticmethod(calculation.plate)

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.plate(pier, designs)

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return dict(PLATE_CATALOGUE)

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        thickness_mm = pier.book[parts.GROUT_MM] + design["thickness_mm"]
        return figures.figures(pier, design, values, thickness_mm, labels.plate(pier.book, design))


class SheetOnColumn(_OnColumn):
    name = "cfrp_wrap"
    title = parts.SHEET_TITLE
    variables = ColumnSheet
    prices = parts.SHEET_PRICES
    steps = staticmethod(calculation.sheet)

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.sheet(pier, designs)

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return SHEET_CATALOGUE | {"hinge_layers": range(9), "vertical_layers": range(5 if pier.cutoffs else 1)}

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures.figures(pier, design, values, 0.0, labels.sheet(design))
