"""The exact search for tiered bars, whose default space holds hundreds of millions of designs.

A design is a *tier* (bars, grade, free length), a *place* (tension gap, inset), a *fuse*, and a compression gap. The
cost depends on tier and fuse alone; some checks on the place alone, and some on the fuse alone; and the widest
compression gap is never worse than another. So tiers are visited by rising cost, each with only those places and fuses
that can still give the answer.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.checks import Check, miss_of
from pierfit.kernels.core.method import Axes, Design, Designs, Proposal
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME, Candidate, best_of, growing
from pierfit.kernels.methods.tiered_bars import evaluation
from pierfit.kernels.methods.tiered_bars.bill import bill
from pierfit.kernels.numerics.arrays import Array, Floats, Ints
from pierfit.kernels.piers.column.keys import ColumnPier

_TIER = ("bars", "grade", "free_length_mm")
_PLACE = ("tension_gap_mm", "inset_mm")
_FUSE = ("fuse_bolts", "fuse_bolt_diameter_mm", "fuse_bolt_grade", "fuse_scatter_pct", "pier_scatter_pct")
_GAP = "compression_gap_mm"
_GROUPS = (_TIER, _PLACE, _FUSE, (_GAP,))
_LARGEST_BATCH = 2**20


class _Search:
    def __init__(self, pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float) -> None:
        self.pier, self.prices, self.most = pier, prices, most_utilization
        axes = {**axes, _GAP: np.sort(axes[_GAP])}
        self.groups = [
            dict(zip(names, map(np.ravel, np.meshgrid(*(axes[name] for name in names), indexing="ij")), strict=True))
            for names in _GROUPS
        ]
        self.tiers, places, fuses, gaps = (np.arange(len(next(iter(group.values())))) for group in self.groups)
        self.widest = gaps[-1:]
        self.most_tiers = max(_LARGEST_BATCH // (len(places) * len(fuses)), 1)
        # In a batch with no tier at all, the checks that are not empty are those that no tier bears on.
        probe = evaluation.evaluate(pier, self.designs(self.tiers[:0], places, fuses, self.widest)).checks
        floor = self.miss([check for check in probe if np.broadcast(check.demand, check.capacity, check.applies).size])
        #: By place and fuse: the least miss that any tier can have with them.
        self.floor = np.broadcast_to(floor, (1, len(places), len(fuses), 1))[0, :, :, 0]

    def designs(self, *indices: Ints) -> Designs:
        """Tiers, places, fuses and compression gaps, each along an axis of its own."""
        placed = zip(self.groups, np.ix_(*indices), strict=True)
        return {name: values[index] for group, index in placed for name, values in group.items()}

    def miss(self, checks: Sequence[Check]) -> Array:
        return miss_of(checks, self.most)

    def least_yen(self, fuses: Ints) -> Floats:
        designs = self.designs(self.tiers, np.arange(1), fuses, self.widest)
        length_mm = evaluation.fuse_of(self.pier, evaluation.plain_of(self.pier).flexure, designs).tier_bar_length_mm
        return np.asarray(np.min(self.prices.cost_yen(bill(self.pier, designs, length_mm)), axis=(1, 2, 3)))

    def best_with(self, tiers: Ints, most_miss: float) -> Candidate:
        """The best design with these tiers, provided that it misses by no more than that."""
        hopeful = self.floor <= most_miss * (1 + SAME)
        indices = np.sort(tiers), np.flatnonzero(hopeful.any(axis=1)), np.flatnonzero(hopeful.any(axis=0)), self.widest
        found = evaluation.evaluate(self.pier, self.designs(*indices))
        cost_yen = self.prices.cost_yen(found.quantities)
        return _placed(best_of(self.miss(found.checks), cost_yen, found.preference, tuple(map(len, indices))), indices)

    def best(self) -> Candidate:
        floor = float(self.floor.min())
        least_yen = self.least_yen(np.flatnonzero(self.floor.min(axis=0) <= floor * (1 + SAME)))
        order = np.argsort(least_yen, kind="stable")
        # The dearest tiers are the strongest, and give a first bound. Look first for a design as good as the floor,
        # which rules out most places and fuses; only if there is none must every tier be tried for the nearest miss.
        best = self.best_with(order[:: -max(len(order) // 8, 1)][: self.most_tiers], np.inf)
        for at_floor in (True, False):
            for tiers in growing(order, 1, self.most_tiers):
                if best.miss <= floor * (1 + SAME) and least_yen[tiers[0]] > best.cost_yen * (1 + SAME):
                    break
                found = self.best_with(tiers, floor if at_floor else best.miss)
                best = found if found.beats(best) else best
            if best.miss <= floor * (1 + SAME):
                break
        return best

    def best_at_each(self, variable: str) -> dict[Any, Candidate]:
        """By each value at which a design passes. A tier is solved once, for all the values that it may improve."""
        group = next(n for n, names in enumerate(_GROUPS) if variable in names)
        values, best = self.groups[group][variable], dict[Any, Candidate]()
        gaps = np.arange(len(values)) if variable == _GAP else self.widest
        hopeful = (self.floor == 0)[:, :, None] & np.isin(np.arange(len(self.groups[-1][_GAP])), gaps)
        if not hopeful.any():
            return best
        least_yen = self.least_yen(np.flatnonzero(hopeful.any(axis=(0, 2))))
        order, along = np.argsort(least_yen, kind="stable"), [-1 if n == group else 1 for n in (1, 2, 3)]
        for tiers in growing(order, 8, max(_LARGEST_BATCH // int(hopeful.sum()), 1)):
            settled = [value for value, one in best.items() if one.cost_yen * (1 + SAME) < least_yen[tiers[0]]]
            hopeful &= ~np.isin(values, settled).reshape(along)
            if not hopeful.any():
                break
            indices = [np.sort(tiers), *(np.flatnonzero(hopeful.any(axis=other)) for other in ((1, 2), (0, 2), (0, 1)))]
            found = evaluation.evaluate(self.pier, self.designs(*indices))
            passes = np.broadcast_to(self.miss(found.checks) == 0, tuple(map(len, indices)))
            costs = np.broadcast_arrays(self.prices.cost_yen(found.quantities), found.preference, passes)[:2]
            some = passes.any(axis=tuple(n for n in range(4) if n != group))
            for value in np.unique(values[indices[group][some]]).tolist():
                own = np.flatnonzero(values[indices[group]] == value)
                ok, cost_yen, preference = (array.take(own, group) for array in (passes, *costs))
                one = best_of(np.where(ok, 0.0, 1.0), cost_yen, preference, ok.shape)
                one = _placed(one, [index[own] if n == group else index for n, index in enumerate(indices)])
                best[value] = one if one.beats(best.get(value)) else best[value]
        return best

    def with_least_gaps(self, found: Sequence[Candidate]) -> list[Design]:
        """Their designs, each with the narrowest compression gap that is as good."""
        if not found:
            return []
        positions, gaps_mm = np.array([one.position for one in found]).T, self.groups[-1][_GAP]
        chosen = {
            name: own[at] for group, at in zip(self.groups, positions, strict=True) for name, own in group.items()
        }
        designs = {name: own[:, None] for name, own in chosen.items()} | {_GAP: gaps_mm}
        misses = self.miss(evaluation.evaluate(self.pier, designs).checks)
        chosen[_GAP] = gaps_mm[np.argmax(misses <= np.array([[one.miss] for one in found]) * (1 + SAME), axis=1)]
        return [{name: own[n].item() for name, own in chosen.items()} for n in range(len(found))]


def _placed(found: Candidate, indices: Sequence[Ints]) -> Candidate:
    """With its position in the whole space, from that in a batch."""
    return found._replace(position=tuple(int(index[i]) for index, i in zip(indices, found.position, strict=True)))


def search(pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal:
    space = _Search(pier, axes, prices, most_utilization)
    best = space.best()
    return Proposal(space.with_least_gaps([best])[0], best.miss)


def profile(
    pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float, variable: str
) -> list[Design | None]:
    space, values = _Search(pier, axes, prices, most_utilization), axes[variable].tolist()
    best = space.best_at_each(variable)
    designs = dict(zip(best, space.with_least_gaps(list(best.values())), strict=True))
    return [{**designs[value], variable: value} if value in designs else None for value in values]
