"""Kui Taishin-SSP (杭耐震SSP工法): a steel jacket pressed in round each pile of a bent, and filled with mortar.

The source is the method's design and construction manual (Public Works Research Institute and partners, 2002).
"""

import math
from collections.abc import Mapping
from typing import ClassVar

from pierfit.kernels.core.method import Axes, Designs, Evaluation, Method, Proposal
from pierfit.kernels.core.prices import PriceList, Quantity
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.cantilever import STEP_S
from pierfit.kernels.methods.ssp import bill, calculation, figures, variables
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.search import Search
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of

#: The search holds a few numbers for each design. A larger space is left to the study, which takes it in blocks.
_LARGEST_SEARCH = 2**22


def _histories_s(pier: PileBent, starts: int) -> float:
    steps = sum(motion.duration_s / STEP_S for motion in (*pier.type1_motions, *pier.type2_motions))
    return starts * (3e-4 + 3e-8 * steps) if steps and pier.is_steel else 0.0


class Ssp(Method[PileBent]):
    name = "ssp"
    title = Text("SSP steel jacket", "SSP工法（鋼板圧入巻立て）")
    pier_model = PileBent
    prices = bill.PRICES
    windows = ("start_elevation_m",)
    derived: ClassVar[Mapping[str, str]] = {"length_m": "jacket_length_m"}
    inner = ("installation", "lot_length_m")
    catalogue, conflicts = staticmethod(variables.catalogue), staticmethod(variables.conflicts)
    variables = variables.Variables
    steps, figures = staticmethod(calculation.steps), staticmethod(figures.figures)

    def evaluate(self, pier: PileBent, designs: Designs) -> Evaluation:
        return Jackets(site_of(pier), designs).evaluate()

    def seconds(self, pier: PileBent, designs: int) -> float:
        return 3e-3 + 1e-4 * designs + _histories_s(pier, min(designs, len(variables.starts_m(pier))))

    def search_seconds(self, pier: PileBent, axes: Axes) -> float:
        return 0.01 + 2e-6 * math.prod(map(len, axes.values())) + _histories_s(pier, len(axes["start_elevation_m"]))

    def least_quantities(self, pier: PileBent, designs: Designs) -> list[Quantity]:
        return bill.quantities(pier, designs, Jackets(site_of(pier), designs).shortest_m)

    def search(self, pier: PileBent, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal | None:
        if math.prod(map(len, axes.values())) > _LARGEST_SEARCH:
            return None
        return Search(site_of(pier), axes, prices, most_utilization).run()


METHODS = (Ssp(),)
