"""The exact search of one method's space on one pier. It assumes nothing about which designs pass."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from pierfit.kernels.arrays import Array
from pierfit.kernels.checks import TOLERANCE, judge
from pierfit.kernels.keys import Pier
from pierfit.kernels.method import Axes, Design, Designs, Method, open_grid
from pierfit.kernels.prices import PriceList
from pierfit.studies.spaces import size_of
from pierfit.studies.sweeps.blocks import block_shape, blocks

#: The most designs that one evaluation, or one table of least costs, may hold.
_BLOCK_DESIGNS = 2**20
_FIRST_VISIT = 8
_SAME = 1e-12


class Candidate(NamedTuple):
    """The lesser of two is the better: it passes or misses by less, then it is cheaper, preferred, or earlier."""

    #: 0 if it passes, else its utilization.
    miss: float
    cost_yen: float
    preference: float
    position: tuple[int, ...]

    def beats(self, other: "Candidate | None") -> bool:
        if other is None:
            return True
        for mine, theirs in zip(self[:3], other[:3], strict=True):
            if not np.isclose(mine, theirs, rtol=_SAME, atol=0):
                return bool(mine < theirs)
        return self.position < other.position


def best_design(
    method: Method[Any], pier: Pier, axes: Axes, prices: PriceList, most_utilization: float = 1.0
) -> Design:
    """The cheapest design that passes within ``most_utilization``, or else the cheapest of the nearest misses."""
    if (design := method.search(pier, axes, prices, most_utilization)) is not None:
        return {name: design[name] for name in axes}
    search = _Search(method, pier, axes, prices, most_utilization)
    least = method.least_quantities(pier, open_grid(axes)) if size_of(axes) <= 16 * _BLOCK_DESIGNS else None
    best = search.enumerate() if least is None else search.by_rising_cost(prices.cost_yen(least))
    return {name: axis[i].item() for (name, axis), i in zip(axes.items(), best.position, strict=True)}


class _Search:
    def __init__(self, method: Method[Any], pier: Pier, axes: Axes, prices: PriceList, most_utilization: float) -> None:
        self.method, self.pier, self.axes, self.prices = method, pier, axes, prices
        self.most = most_utilization * (1 + TOLERANCE)
        self.shape = tuple(map(len, axes.values()))

    def _best_of(self, designs: Designs, shape: tuple[int, ...]) -> tuple[float, float, float, int]:
        """The best of a batch, with its flat index; of equals, the first."""
        found = self.method.evaluate(self.pier, designs)
        verdict = judge(found.checks)
        miss = np.where(verdict.ok & (verdict.utilization <= self.most), 0.0, verdict.utilization)
        left, least = np.ones(shape, dtype=bool), []
        for key in (miss, self.prices.cost_yen(found.quantities), found.preference):
            key = np.where(np.isnan(key), np.inf, key)
            least.append(float(np.min(np.broadcast_to(key, shape), where=left, initial=np.inf)))
            left &= key <= least[-1] + _SAME * abs(least[-1])
        return least[0], least[1], least[2], int(left.argmax())

    def enumerate(self) -> Candidate:
        best = None
        for block in blocks(self.shape, block_shape(self.shape, lambda count: count <= _BLOCK_DESIGNS)):
            axes = {name: axis[part] for (name, axis), part in zip(self.axes.items(), block, strict=True)}
            shape = tuple(map(len, axes.values()))
            miss, cost_yen, preference, index = self._best_of(open_grid(axes), shape)
            position = tuple(int(part.start + i) for part, i in zip(block, np.unravel_index(index, shape), strict=True))
            if (candidate := Candidate(miss, cost_yen, preference, position)).beats(best):
                best = candidate
        assert best is not None
        return best

    def by_rising_cost(self, least_yen: Array) -> Candidate:
        least_yen = np.broadcast_to(np.nan_to_num(least_yen), self.shape).ravel()
        best = None
        for visit in _growing(np.argsort(least_yen, kind="stable")):
            if best and best.miss == 0:
                visit = visit[least_yen[visit] <= best.cost_yen * (1 + _SAME)]
            if not len(visit):
                break
            positions = np.unravel_index(np.sort(visit), self.shape)
            designs = {name: axis[i] for (name, axis), i in zip(self.axes.items(), positions, strict=True)}
            miss, cost_yen, preference, index = self._best_of(designs, visit.shape)
            if (candidate := Candidate(miss, cost_yen, preference, tuple(int(i[index]) for i in positions))).beats(
                best
            ):
                best = candidate
        assert best is not None
        return best


def _growing(order: Array) -> Iterator[Array]:
    start, count = 0, _FIRST_VISIT
    while start < len(order):
        yield order[start : start + count]
        start, count = start + count, min(2 * count, _BLOCK_DESIGNS)
