"""The exact search of one method's space on one pier. It assumes nothing about which designs pass."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pierfit.kernels.core.checks import miss_of
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method, UnsolvableError, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME, Candidate, best_of, growing
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array
from pierfit.studies.model.blocks import block_shape, blocks
from pierfit.studies.model.spaces import listed, one_design, size_of
from pierfit.studies.model.study import Bound
from pierfit.studies.search.bounds import bounded_checks
from pierfit.studies.search.proposals import agrees, search_on

#: The most designs that one evaluation, or one table of least costs, may hold.
_BLOCK_DESIGNS = 2**20
_FIRST_VISIT = 8
#: More values than a catalogue gives one variable, and how many times that a method's own search takes at once.
_CATALOGUE_VALUES, _MOST_CATALOGUES = 64, 4
#: About what each such part takes, since no part prunes by the best of another.
_PART_S = 0.3
#: The longest, by the method's own estimate, to search on after its proposal is rejected.
_PATIENCE_S = 60.0
_UNSETTLED = Text(
    "its checks reject what its search proposes, and its designs are too many to enumerate; narrow them",
    "探索で得た案が照査を満足せず、全数評価には案が多すぎる。変数の範囲を絞ること",
)


def best_design(
    method: Method[Any],
    pier: Pier,
    axes: Axes,
    prices: PriceList,
    most_utilization: float = 1.0,
    evaluate: Callable[[Design], Evaluation] | None = None,
) -> Design:
    """The cheapest design that passes within ``most_utilization``, or else the cheapest of the nearest misses.

    A method's own search only proposes. ``evaluate`` lets a caller keep the evaluation that confirms the proposal.
    """
    if type(method).search is not Method.search and (halves := _halves(axes)):
        found = [best_design(method, pier, half, prices, most_utilization) for half in halves]
        found.sort(key=lambda design: [axis.tolist().index(design[name]) for name, axis in axes.items()])
        search = _Search(method, pier, axes, prices, most_utilization, {})
        return found[search.best_of(listed(found), (len(found),)).position[0]]
    if (proposal := method.search(pier, axes, prices, most_utilization)) is None:
        return best_within(method, pier, axes, prices, most_utilization, {})
    evaluate = evaluate or (lambda design: method.evaluate(pier, one_design(design)))
    design: Design | None = proposal.design
    if not agrees(proposal, float(miss_of(evaluate(proposal.design).checks, most_utilization))):
        enumeration_s = method.seconds(pier, size_of(axes))
        searches = int(min(enumeration_s, _PATIENCE_S) / method.search_seconds(pier, axes))
        design = search_on(method, pier, axes, prices, most_utilization, evaluate, searches)
        if design is None and enumeration_s > _PATIENCE_S:
            raise UnsolvableError(_UNSETTLED)
    if design is None:
        return best_within(method, pier, axes, prices, most_utilization, {})
    return {name: design[name] for name in axes}


def search_seconds(method: Method[Any], pier: Pier, axes: Axes) -> float:
    """A rough time of `best_design`."""
    if type(method).search is not Method.search and (halves := _halves(axes)):
        return 2 * max(search_seconds(method, pier, halves[0]), _PART_S)
    return method.search_seconds(pier, axes)


def _halves(axes: Axes) -> list[Axes]:
    """A method's own search holds tables over its space. One with finely stepped ranges is therefore taken in parts."""
    if math.prod(max(len(axis) / _CATALOGUE_VALUES, 1) for axis in axes.values()) <= _MOST_CATALOGUES:
        return []
    longest = max(axes, key=lambda name: len(axes[name]))
    return [{**axes, longest: half} for half in np.array_split(axes[longest], 2)]


def best_within(
    method: Method[Any], pier: Pier, axes: Axes, prices: PriceList, most_utilization: float, bounds: Mapping[str, Bound]
) -> Design:
    """The same with ``bounds`` on values, of which a method's own search knows nothing."""
    search = _Search(method, pier, axes, prices, most_utilization, bounds)
    least = method.least_quantities(pier, open_grid(axes)) if size_of(axes) <= 16 * _BLOCK_DESIGNS else None
    best = search.enumerate() if least is None else search.by_rising_cost(prices.cost_yen(least))
    return {name: axis[i].item() for (name, axis), i in zip(axes.items(), best.position, strict=True)}


@dataclass(frozen=True)
class _Search:
    method: Method[Any]
    pier: Pier
    axes: Axes
    prices: PriceList
    most: float
    bounds: Mapping[str, Bound]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values()))

    def best_of(self, designs: Designs, shape: tuple[int, ...]) -> Candidate:
        found = self.method.evaluate(self.pier, designs)
        cost_yen = self.prices.cost_yen(found.quantities)
        miss = miss_of(bounded_checks(found, cost_yen, self.bounds), self.most)
        return best_of(miss, cost_yen, found.preference, shape)

    def enumerate(self) -> Candidate:
        best = None
        for block, axes in blocks_of(self.axes):
            found = self.best_of(open_grid(axes), tuple(map(len, axes.values())))
            found = found._replace(
                position=tuple(part.start + i for part, i in zip(block, found.position, strict=True))
            )
            best = found if found.beats(best) else best
        assert best is not None
        return best

    def by_rising_cost(self, least_yen: Array) -> Candidate:
        least_yen = np.broadcast_to(np.nan_to_num(least_yen), self.shape).ravel()
        best = None
        for visit in growing(np.argsort(least_yen, kind="stable"), _FIRST_VISIT, _BLOCK_DESIGNS):
            if best and best.miss == 0:
                visit = visit[least_yen[visit] <= best.cost_yen * (1 + SAME)]
            if not len(visit):
                break
            positions = np.unravel_index(np.sort(visit), self.shape)
            designs = {name: axis[i] for (name, axis), i in zip(self.axes.items(), positions, strict=True)}
            found = self.best_of(designs, visit.shape)
            found = found._replace(position=tuple(int(i[found.position]) for i in positions))
            best = found if found.beats(best) else best
        assert best is not None
        return best


def blocks_of(axes: Axes) -> Iterator[tuple[tuple[slice, ...], Axes]]:
    """A space in parts that can each be evaluated at once, with their places in it."""
    shape = tuple(map(len, axes.values()))
    for block in blocks(shape, block_shape(shape, lambda count: count <= _BLOCK_DESIGNS)):
        yield block, {name: axis[part] for (name, axis), part in zip(axes.items(), block, strict=True)}
