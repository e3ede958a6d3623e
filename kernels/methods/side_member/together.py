"""The exact search for side members that serve several piers, each with its own ends.

Each pier's cheapest design with a section bounds what the section costs them all. Sections are then visited by that
bound, and only there must the piers agree on the grade, the stirrups and the anchors too.
"""

import functools
import math
from collections.abc import Sequence

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.method import Axes, Design
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME
from pierfit.kernels.methods.side_member import bound
from pierfit.kernels.methods.side_member.search import Tables
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.piers.wall.keys import WallPier

#: The search holds tables over the space, so a finely stepped one is left to the study.
_LONGEST_AXIS = 128


class _Search:
    def __init__(self, tables: Sequence[Tables], most: float, below_yen: float) -> None:
        self.tables, self.most, self.best_yen = tables, most, below_yen
        self.best: list[Design] = []
        numbers = [np.where(one.sections.score <= most, one.numbers(), -1) for one in tables]
        shared = functools.reduce(np.intersect1d, numbers, np.unique(numbers[0][numbers[0] >= 0]))
        #: By pier, where it has each of the sections that they all have.
        self.rows = np.array([(order := own.argsort())[np.searchsorted(own[order], shared)] for own in numbers])
        #: Likewise, the least that it can cost.
        self.least_yen = np.zeros(self.rows.shape)

    def _sections(self, pier: int, which: Ints) -> bound.Sections:
        """Those that are left all pass their own checks, so their order is free."""
        return bound.Sections._make(column[self.rows[pier, which]] for column in self.tables[pier].sections)

    def run(self) -> list[Design]:
        every, alone = np.arange(self.rows.shape[1]), []
        for n, one in enumerate(self.tables):
            section = bound.cheapest(self._sections(n, every), *one.others, self.most, np.empty(0))[0]
            if section < 0:
                return []
            self.least_yen[n] = self._cheapest_yen(n, np.array([section]), np.array([math.inf]))
            alone.append(section)
            if self.least_yen[:, 0].sum() >= self.best_yen:
                return []
        for section in dict.fromkeys(alone):  # for a first bound
            self._visit(section)
        for n in np.argsort(-self.least_yen[:, 0]):
            below_yen = self.best_yen - self._others_yen(n, every)
            found_yen = self._cheapest_yen(n, every, below_yen)
            self.least_yen[n, every], every = found_yen, every[found_yen < below_yen]
        for section in every[np.argsort(self.least_yen[:, every].sum(axis=0), kind="stable")]:
            if self.least_yen[:, section].sum() >= self.best_yen * (1 - SAME):
                break
            self._visit(section)
        return self.best

    def _others_yen(self, pier: int, which: Ints) -> Floats:
        return np.asarray(np.delete(self.least_yen[:, which], pier, axis=0).sum(axis=0))

    def _cheapest_yen(self, pier: int, which: Ints, below_yen: Floats) -> Floats:
        bound.cheapest(self._sections(pier, which), *self.tables[pier].others, self.most, found := below_yen.copy())
        return found

    def _visit(self, section: int) -> None:
        """The cheapest grade, stirrups and anchors that serve them all with this section."""
        options, spare_yen = [], self.best_yen - self.least_yen[:, section].sum()
        for n, one in enumerate(self.tables):
            below_yen = self.least_yen[n, section] + spare_yen
            options.append(bound.options(one.sections, *one.others, self.most, self.rows[n, section], below_yen))
            if not len(options[-1][0]):
                return
        tables = [own[1:] for own in options]
        least = [[table.min(axis=1, keepdims=True) for table in own] for own in tables]
        hopeful = []
        for k in range(3):  # a choice is dropped if it is too dear even with the other two at their cheapest
            each = (own[k] + sum(low) - low[k] for own, low in zip(tables, least, strict=True))
            hopeful.append(np.flatnonzero(sum(table.min(axis=0) for table in each) < self.best_yen))
        grades, stirrups, anchors = hopeful
        for grade in grades if len(stirrups) and len(anchors) else ():
            by_ends = [g[:, grade, None, None] + t[:, stirrups, None] + a[:, None, anchors] for g, t, a in tables]
            total_yen = np.sum([table.min(axis=0) for table in by_ends], axis=0)
            if total_yen.min() < self.best_yen * (1 - SAME):
                self.best_yen, (t, a) = float(total_yen.min()), np.unravel_index(total_yen.argmin(), total_yen.shape)
                ends = [own[0][table[:, t, a].argmin()] for own, table in zip(options, by_ends, strict=True)]
                self.best = [
                    one.design(np.array([row, end, grade, stirrups[t], anchors[a]]))
                    for one, row, end in zip(self.tables, self.rows[:, section], ends, strict=True)
                ]


def search(
    piers: Sequence[WallPier], axes: Sequence[Axes], prices: PriceList, most_utilization: float, below_yen: float
) -> list[Design] | None:
    if any(len(axis) > _LONGEST_AXIS for own in axes for axis in own.values()):
        return None
    tables = [Tables(pier, own, prices) for pier, own in zip(piers, axes, strict=True)]
    return _Search(tables, most_utilization * (1 + TOLERANCE), below_yen).run()
