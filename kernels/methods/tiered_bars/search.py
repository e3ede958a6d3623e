"""The exact search for tiered bars, whose default space holds hundreds of millions of designs.

A design is a *tier* (bars, grade, free length), a *place* (tension gap, inset), a *fuse*, and a compression gap. The
cost depends on tier and fuse alone; some checks on the place alone, and some on the fuse alone; and the widest
compression gap is never worse than another. So tiers are visited by rising cost, each with only those places and fuses
that can still give the answer.
"""

from collections.abc import Sequence

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Check, judge
from pierfit.kernels.core.method import Axes, Designs, Proposal
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME, Candidate, best_of, growing
from pierfit.kernels.methods.tiered_bars import evaluation
from pierfit.kernels.methods.tiered_bars.bill import bill
from pierfit.kernels.numerics.arrays import Array, Floats, Ints
from pierfit.kernels.piers.column.keys import ColumnPier

_TIER = ("bars", "grade", "free_length_mm")
_PLACE = ("tension_gap_mm", "inset_mm")
_FUSE = ("fuse_bolts", "fuse_bolt_diameter_mm", "fuse_bolt_grade", "fuse_scatter_pct", "pier_scatter_pct")
_LARGEST_BATCH = 2**20


class _Search:
    def __init__(self, pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float) -> None:
        self.pier, self.prices, self.most = pier, prices, most_utilization * (1 + TOLERANCE)
        self.widest_mm = axes["compression_gap_mm"].max()
        self.groups = [
            dict(zip(names, map(np.ravel, np.meshgrid(*(axes[name] for name in names), indexing="ij")), strict=True))
            for names in (_TIER, _PLACE, _FUSE)
        ]
        self.tiers, places, fuses = (np.arange(len(next(iter(group.values())))) for group in self.groups)
        self.most_tiers = max(_LARGEST_BATCH // (len(places) * len(fuses)), 1)
        # In a batch with no tier at all, the checks that are not empty are those that no tier bears on.
        probe = evaluation.evaluate(pier, self.designs(self.tiers[:0], places, fuses)).checks
        floor = self.miss([check for check in probe if np.broadcast(check.demand, check.capacity, check.applies).size])
        #: By place and fuse: the least miss that any tier can have with them.
        self.floor = np.broadcast_to(floor, (1, len(places), len(fuses)))[0]

    def designs(self, *indices: Ints) -> Designs:
        """Tiers, places and fuses, each along an axis of its own."""
        designs = {"compression_gap_mm": np.asarray(self.widest_mm)}
        for group, index in zip(self.groups, np.ix_(*indices), strict=True):
            designs |= {name: values[index] for name, values in group.items()}
        return designs

    def miss(self, checks: Sequence[Check]) -> Array:
        verdict = judge(checks)
        return np.where(verdict.ok & (verdict.utilization <= self.most), 0.0, verdict.utilization)

    def least_yen(self, fuses: Ints) -> Floats:
        designs = self.designs(self.tiers, np.arange(1), fuses)
        length_mm = evaluation.fuse_of(self.pier, evaluation.plain_of(self.pier).flexure, designs).tier_bar_length_mm
        return np.asarray(np.min(self.prices.cost_yen(bill(self.pier, designs, length_mm)), axis=(1, 2)))

    def best_with(self, tiers: Ints, most_miss: float) -> Candidate:
        """The best design with these tiers, provided that it misses by no more than that."""
        hopeful = self.floor <= most_miss * (1 + SAME)
        indices = np.sort(tiers), np.flatnonzero(hopeful.any(axis=1)), np.flatnonzero(hopeful.any(axis=0))
        found = evaluation.evaluate(self.pier, self.designs(*indices))
        cost_yen = self.prices.cost_yen(found.quantities)
        best = best_of(self.miss(found.checks), cost_yen, found.preference, tuple(map(len, indices)))
        return best._replace(position=tuple(int(index[i]) for index, i in zip(indices, best.position, strict=True)))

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


def search(pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal:
    space = _Search(pier, axes, prices, most_utilization)
    best = space.best()
    design = {
        name: values[i] for group, i in zip(space.groups, best.position, strict=True) for name, values in group.items()
    }
    gaps_mm = np.sort(axes["compression_gap_mm"])
    designs = {name: np.asarray(value) for name, value in design.items()} | {"compression_gap_mm": gaps_mm}
    as_good = space.miss(evaluation.evaluate(pier, designs).checks) <= best.miss * (1 + SAME)
    design["compression_gap_mm"] = gaps_mm[np.argmax(as_good)]
    return Proposal({name: value.item() for name, value in design.items()}, best.miss)
