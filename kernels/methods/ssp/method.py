"""The SSP jacket as a method. Its variants change the `Jackets` that it evaluates, and keep its searches."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.keys import Model
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method, Proposal
from pierfit.kernels.core.prices import Price, PriceList, Quantity
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.cantilever import STEP_S
from pierfit.kernels.methods.ssp import as_built, bill, figures, variables, works
from pierfit.kernels.methods.ssp.calculation import Calculation
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.grid import without_length
from pierfit.kernels.methods.ssp.nearest import NearestMiss
from pierfit.kernels.methods.ssp.search import Search
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of

#: The search holds a few numbers for each design but for its length. A larger space is left to the study.
_LARGEST_SEARCH = 2**22
#: The length of the synthetic records of one type, on average.
_SYNTHETIC_S = 400.0


def _rows(axes: Axes) -> int:
    return math.prod(map(len, without_length(axes).values()))


class Ssp(Method[PileBent]):
    name: ClassVar[str] = "ssp"
    title: ClassVar[Text] = Text("SSP steel jacket", "SSP工法（鋼板圧入巻立て）")
    pier_model = PileBent
    kind: ClassVar[type[Jackets]] = Jackets
    calculation: ClassVar[type[Calculation]] = Calculation
    prices: ClassVar[tuple[Price, ...]] = bill.PRICES
    windows = ("start_elevation_m",)
    derived: ClassVar[Mapping[str, str]] = {"length_m": "jacket_length_m"}
    inner: ClassVar[tuple[str, ...]] = ("installation", "lot_length_m", "length_m")
    lengths = ("start_elevation_m", "length_m")
    spans, conflicts = staticmethod(variables.spans), staticmethod(variables.conflicts)
    variables: ClassVar[type[Model]] = variables.Variables

    def catalogue(self, pier: PileBent, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.catalogue(pier)

    def unsuited(self, pier: PileBent) -> Text | None:
        return works.beyond_scope(pier)

    def evaluate(self, pier: PileBent, designs: Designs) -> Evaluation:
        return as_built.evaluate(self.kind, site_of(pier), designs)

    def histories_s(self, pier: PileBent, starts: int) -> float:
        shaken_s = sum(sum(motion.duration_s for motion in pier.motions(n)) or _SYNTHETIC_S for n in (1, 2))
        return starts * (3e-4 + 3e-8 * shaken_s / STEP_S) * pier.is_steel

    def seconds(self, pier: PileBent, designs: int) -> float:
        return 6e-3 + 1e-4 * designs + self.histories_s(pier, min(designs, len(variables.starts_m(pier))))

    def search_seconds(self, pier: PileBent, axes: Axes) -> float:
        return 0.02 + 3e-6 * _rows(axes) + self.histories_s(pier, len(axes["start_elevation_m"]))

    def least_quantities(self, pier: PileBent, designs: Designs) -> list[Quantity]:
        jackets = self.kind(site_of(pier), designs)
        return jackets.quantities(np.minimum(jackets.shortest_m, jackets.longest_m))

    def search(self, pier: PileBent, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal | None:
        if _rows(axes) > _LARGEST_SEARCH:
            return None
        [design] = Search(self.kind, site := site_of(pier), axes, prices, most_utilization).run()
        return Proposal(design, 0.0) if design else NearestMiss(self.kind, site, prices, most_utilization).of(axes)

    def profile(
        self, pier: PileBent, axes: Axes, prices: PriceList, most_utilization: float, variable: str
    ) -> list[Design | None] | None:
        if _rows(axes) > _LARGEST_SEARCH:
            return None
        return Search(self.kind, site_of(pier), axes, prices, most_utilization, variable).run()

    def steps(self, pier: PileBent) -> Iterator[Step]:
        return self.calculation(self.kind, site_of(pier)).steps()

    def figures(self, pier: PileBent, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures.figures(self.kind, pier, design, values)
