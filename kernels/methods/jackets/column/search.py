"""What a column's jackets share as methods, and the exact search of those with many designs.

It goes by rising cost, through the evaluation's own checks a direction at a time. Across the bridge comes first, since
cross ties seldom change anything there, so that one analysis serves many designs.
"""

import abc
import math
from collections.abc import Iterator

import numpy as np

from pierfit.kernels.core.checks import Check, Verdict, judge
from pierfit.kernels.core.detailing import add_limits, enforced
from pierfit.kernels.core.method import Axes, Designs, Evaluation, Method, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList, Quantity
from pierfit.kernels.core.search import cheapest
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Ints
from pierfit.kernels.piers.column import stronger
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.evaluation import all_checks, in_direction
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

#: The most designs whose costs the search holds at once.
_LARGEST_SEARCH = 2**22


class OnColumn(Method[ColumnPier]):
    pier_model = ColumnPier

    def seconds(self, pier: ColumnPier, designs: int) -> float:
        return 2e-3 + 3e-6 * designs

    @abc.abstractmethod
    def jacket(self, pier: ColumnPier, designs: Designs, direction: str) -> Jacket: ...

    def cautions(self, pier: ColumnPier, design: Designs, found: Evaluation) -> Iterator[Text]:
        """Only the directions that pass narrowly are tried, and no bill is made."""
        narrow = stronger.narrow_directions(found, pier.checked_directions)

        def evaluate(one: ColumnPier) -> Evaluation:
            ways = {way: in_direction(one, way, self.jacket(one, design, way)) for way in narrow}
            modes = {name: ways[way].values[name.removeprefix(f"{way}_")] for way, name in names}
            return Evaluation(modes, [check for way in ways.values() for check in way.checks])

        names = [(way, f"{way}_type{n}_failure_mode") for way in narrow for n in MOTION_TYPES]
        own = Evaluation({name: found.values[name] for _, name in names}, found.checks)
        return stronger.tried_stronger(pier, own, evaluate)


class _Stage:
    """One direction. Designs that differ only in what its jacket does not depend on are judged once."""

    def __init__(self, pier: ColumnPier, direction: str, jacket: Jacket, shape: tuple[int, ...]) -> None:
        self.pier, self.direction, self.jacket, self.shape = pier, direction, jacket, shape
        self.own_shape = np.broadcast_shapes(jacket.shape, (1,) * len(shape))
        size = math.prod(self.own_shape)
        self.known, self.ok, self.utilization = np.zeros(size, dtype=bool), np.zeros(size, dtype=bool), np.zeros(size)

    def __call__(self, index: Ints) -> Verdict:
        cells = np.ravel_multi_index(np.unravel_index(index, self.shape), self.own_shape, mode="clip")
        if len(new := np.unique(cells[~self.known[cells]])):
            at = np.unravel_index(new, self.own_shape)
            jacket = self.jacket.with_arrays(lambda one: np.broadcast_to(one, self.own_shape)[at])
            checks = all_checks(self.pier, self.direction, in_direction(self.pier, self.direction, jacket))
            self.ok[new], self.utilization[new], _ = judge(checks)
            self.known[new] = True
        return Verdict(self.ok[cells], self.utilization[cells], np.array(-1, np.int16))


class Searched(OnColumn):
    """A jacket whose bill and limits are known without analysis."""

    billed_without_analysis = True

    @abc.abstractmethod
    def analyse(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        """The column in its `jacket`, without limits or bill."""

    @abc.abstractmethod
    def limits(self, pier: ColumnPier, designs: Designs) -> tuple[list[Check], list[Check]]:
        """Those of fit, and those of detailing."""

    @abc.abstractmethod
    def least_quantities(self, pier: ColumnPier, designs: Designs) -> list[Quantity]:
        """The whole bill."""

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        found, (of_fit, of_detailing) = self.analyse(pier, designs), self.limits(pier, designs)
        found.checks += of_fit
        add_limits(found, pier.book, of_detailing)
        found.quantities = self.least_quantities(pier, designs)
        return found

    def search_seconds(self, pier: ColumnPier, axes: Axes) -> float:
        return 5e-3 + 3e-7 * math.prod(map(len, axes.values()))

    def search(self, pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal | None:
        designs, shape = open_grid(axes), tuple(map(len, axes.values()))
        if math.prod(shape) > _LARGEST_SEARCH:
            return None
        of_fit, of_detailing = self.limits(pier, designs)
        fit = judge(of_fit + enforced(pier.book, of_detailing))
        limits = Verdict(
            np.broadcast_to(fit.ok, shape).ravel(), np.broadcast_to(fit.utilization, shape).ravel(), fit[2]
        )
        stages = [
            _Stage(pier, way, self.jacket(pier, designs, way), shape) for way in reversed(pier.checked_directions)
        ]
        cost_yen = np.broadcast_to(prices.cost_yen(self.least_quantities(pier, designs)), shape).ravel()
        best, miss = cheapest(cost_yen, stages, most_utilization, limits)
        position = np.unravel_index(best, shape)
        return Proposal({name: axis[i].item() for (name, axis), i in zip(axes.items(), position, strict=True)}, miss)
