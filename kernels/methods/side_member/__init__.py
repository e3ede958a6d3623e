"""Side members (側面剛体補強工法): a stiff concrete member anchored to each narrow face of a wall pier.

The source is Watanabe's thesis (University of Yamanashi, 2016), chapter 6 and the design manual in its appendix.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.explain import Figure, Step
from pierfit.kernels.core.keys import Conflict
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method, Proposal
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.side_member import bill, calculation, evaluation, figures, search, variables
from pierfit.kernels.methods.side_member.variables import ROW_VARIABLES
from pierfit.kernels.piers.wall.keys import WallPier

_DETAILS = (*search.STIRRUP_VARIABLES, *search.ANCHOR_VARIABLES)


class SideMember(Method[WallPier]):
    name = "side_member"
    title = Text("side members", "側面剛体補強工法")
    pier_model = WallPier
    variables = variables.Variables
    prices = bill.PRICES
    inner = (*_DETAILS, "bar_grade", *ROW_VARIABLES)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.evaluate(pier, designs)

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.catalogue(pier, given)

    def conflicts(self, pier: WallPier, axes: Axes) -> Iterator[Conflict]:
        return variables.conflicts(axes)

    def seconds(self, pier: WallPier, designs: int) -> float:
        return 2e-3 + 5e-8 * designs

    def search_seconds(self, pier: WallPier, axes: Axes) -> float:
        bodies = math.prod(len(axis) for name, axis in axes.items() if name not in _DETAILS)
        return 5e-3 + 1e-10 * bodies

    def search(self, pier: WallPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal:
        return search.search(pier, axes, prices, most_utilization)

    def steps(self, pier: WallPier) -> Iterator[Step]:
        return calculation.steps(pier)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures.figures(pier, design, values)


METHODS = (SideMember(),)
