"""Holds a method's own search to the method's evaluation, which may have checks that the search knows nothing of."""

import heapq
import itertools
import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from pierfit.kernels.core.checks import judge, miss_of
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Axes, Design, Evaluation, Method, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList


def agrees(proposal: Proposal, miss: float) -> bool:
    return math.isclose(proposal.miss, miss, rel_tol=1e-6)


def search_on(
    method: Method[Any],
    pier: Pier,
    axes: Axes,
    prices: PriceList,
    most_utilization: float,
    evaluate: Callable[[Design], Evaluation],
    searches: int,
) -> Design | None:
    """The best design by the evaluation; None if so many of the method's ``searches`` do not settle that.

    A proposal is no worse than the true best of its part of the space. So parts are taken in the order of their
    proposals, and one whose proposal is rejected is cut into parts that leave out every design with the same fault.
    """
    queue: list[tuple[tuple[float, ...], int, Axes, Proposal, Evaluation]] = []
    best: tuple[tuple[float, ...], Design] | None = None
    parts, count = [axes], itertools.count()
    while True:
        for part in parts:
            proposal, number = method.search(pier, part, prices, most_utilization), next(count)
            if proposal is None or number == searches:
                return None
            found = evaluate(proposal.design)
            price = float(np.nan_to_num(prices.cost_yen(found.quantities), nan=np.inf)), float(found.preference)
            miss = float(miss_of(found.checks, most_utilization))
            if miss < proposal.miss and not agrees(proposal, miss):
                return None  # the search is stricter than the evaluation, so its proposals bound nothing
            if best is None or (miss, *price) < best[0]:
                best = (miss, *price), proposal.design
            if not agrees(proposal, miss):
                heapq.heappush(queue, ((proposal.miss, *price), number, part, proposal, found))
        assert best is not None
        if not queue or best[0] <= queue[0][0]:
            return best[1]
        _, _, part, proposal, found = heapq.heappop(queue)
        parts = list(_without(method, pier, part, proposal.design, int(judge(found.checks).governing)))


def _without(method: Method[Any], pier: Pier, axes: Axes, design: Design, governing: int) -> Iterator[Axes]:
    """Parts that cover the space, but for the designs to which that check is the same as to ``design``."""
    # A check's arrays span just the axes of the variables that it depends on.
    check = method.evaluate(pier, open_grid({name: axis[:2] for name, axis in axes.items()})).checks[governing]
    spans = np.broadcast_shapes(np.shape(check.ratio), np.shape(check.applies), (1,) * len(axes))
    rest = dict(axes)
    for name in itertools.compress(axes, (span > 1 for span in spans)):
        same = axes[name] == design[name]
        yield rest | {name: axes[name][~same]}
        rest[name] = axes[name][same]
