"""Side members (側面剛体補強工法): a stiff concrete member anchored to each narrow face of a wall pier.

The source is Watanabe's thesis (University of Yamanashi, 2016), chapter 6 and the design manual in its appendix.
"""

import math

from pierfit.kernels.core.method import Axes, Designs, Evaluation, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.side_member import bill, calculation, evaluation, figures, search, together
from pierfit.kernels.methods.side_member.variables import ROW_VARIABLES, Variables, catalogue, conflicts
from pierfit.kernels.piers.column import stronger
from pierfit.kernels.piers.wall.keys import WallPier

_DETAILS = (*search.STIRRUP_VARIABLES, *search.ANCHOR_VARIABLES)


class SideMember(Method[WallPier]):
    name = "side_member"
    title = Text("side members", "側面剛体補強工法")
    pier_model = WallPier
    variables = Variables
    prices = bill.PRICES
    inner = (*_DETAILS, "bar_grade", *ROW_VARIABLES)
    lengths = search.END_VARIABLES
    catalogue = staticmethod(catalogue)
    conflicts = staticmethod(conflicts)
    cautions = stronger.cautions
    search, search_together = staticmethod(search.search), staticmethod(together.search)
    steps = staticmethod(calculation.steps)
    figures = staticmethod(figures.figures)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.evaluate(pier, designs)

    def seconds(self, pier: WallPier, designs: int) -> float:
        return 2e-3 + 5e-8 * designs

    def search_seconds(self, pier: WallPier, axes: Axes) -> float:
        bodies = math.prod(len(axis) for name, axis in axes.items() if name not in _DETAILS)
        return 5e-3 + 1e-10 * bodies


METHODS = (SideMember(),)
