"""A steel jacket anchored into the footing (曲げ耐力制御式鋼板巻立て工法). See docs/methods/thin-jackets.md.

The plate stops short of the footing, and bars that stand outside it tie it down. They alone add strength to the base.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import prices
from pierfit.kernels.methods.anchored_plate import calculation, evaluation, figures
from pierfit.kernels.methods.anchored_plate.bill import bill
from pierfit.kernels.methods.anchored_plate.variables import CATALOGUE, AnchoredPlate
from pierfit.kernels.methods.jackets.column.search import Searched
from pierfit.kernels.methods.jackets.parts import PLATE_PRICES
from pierfit.kernels.piers.column.keys import ColumnPier


class AnchoredPlateOnColumn(Searched):
    name = "anchored_steel_jacket"
    title = Text("steel jacket anchored into the footing", "曲げ耐力制御式鋼板巻立て工法")
    variables = AnchoredPlate
    prices = (*PLATE_PRICES, prices.REBAR)
    jacket = staticmethod(evaluation.jacket)

    def analyse(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.analyse(pier, designs)

    def limits(self, pier: ColumnPier, designs: Designs) -> tuple[list[Check], list[Check]]:
        return evaluation.limits(pier, designs)

    def least_quantities(self, pier: ColumnPier, designs: Designs) -> list[Quantity]:
        return bill(pier, designs)

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return dict(CATALOGUE)

    def steps(self, pier: ColumnPier) -> Iterator[Step]:
        return calculation.steps(pier)

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures.figures(pier, design, values)


METHODS = (AnchoredPlateOnColumn(),)
