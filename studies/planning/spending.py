"""The works of a plan as a problem to solve, and what each pier then takes from a budget and brings."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierfit.kernels.numerics.arrays import Bools, Floats, Ints
from pierfit.studies.model.bridges import numbered
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.model.statuses import is_settled, needs_work
from pierfit.studies.planning.projects import Needs, Projects
from pierfit.studies.planning.schedule import NEVER, Programme
from pierfit.studies.planning.works import Works


def _gathered(keys: Ints, values: Ints) -> dict[int, list[int]]:
    """The distinct values of each key, with the keys in rising order."""
    found: dict[int, list[int]] = {}
    for key, value in sorted(set(zip(keys.tolist(), values.tolist(), strict=True))):
        found.setdefault(key, []).append(value)
    return found


@dataclass(frozen=True)
class Spending:
    works: Works
    budget_yen: Floats
    carry_over: bool

    @cached_property
    def _wanted(self) -> Bools:
        return np.array([needs_work(status) for status in self.works.status])

    @cached_property
    def _site(self) -> Ints:
        return np.array(numbered(self.works.names["bridge"]))

    @cached_property
    def _project(self) -> Ints:
        """By pier: its bridge or route where the benefit is theirs, and else its work."""
        return np.array(numbered(self.works.names[self.works.whole])) if self.works.whole else self.works.work

    @cached_property
    def _unfinishable(self) -> Bools:
        """By pier: its project has a pier that no work makes good."""
        stuck = np.array([not is_settled(one) for one in self.works.status]) | (self._wanted & (self.works.work < 0))
        return np.isin(self._project, self._project[stuck])

    @cached_property
    def _worth(self) -> Floats:
        """By pier: the yearly benefit of its project. A bridge or a route is as important as its foremost pier."""
        rows, worth = self._wanted & ~self._unfinishable, np.zeros(len(self._project) + 1)
        (np.maximum if self.works.whole else np.add).at(worth, self._project[rows], self.works.yearly_benefit[rows])
        return worth[self._project]

    @cached_property
    def _contract(self) -> tuple[Floats, float]:
        """What each pier, and a bridge's set-up, take from a budget."""
        overheads = self.works.overheads or Overheads()
        return self.works.cost_yen * overheads.contract_yen(1, 0), overheads.contract_yen(0, 1)

    @cached_property
    def problem(self) -> Programme | Projects:
        works, (price_yen, setup_yen) = self.works, self._contract
        if not (works.whole or setup_yen):
            return Programme(
                works.totals(price_yen), works.totals(works.yearly_benefit), self.budget_yen, self.carry_over
            )
        rows, useful = works.work >= 0, self._wanted & (self._worth > 0)
        sites = list(_gathered(works.work[rows], self._site[rows]).values())
        projects = list(_gathered(self._project[useful], works.work[useful]).values())
        benefit = self._worth[useful][np.unique(self._project[useful], return_index=True)[1]]
        needs = Needs(works.totals(price_yen), sites, setup_yen, projects, benefit)
        return Projects(needs, self.budget_yen, self.carry_over)

    def decisions(self, years: Ints) -> list[str]:
        """``years`` is by pier, here and below."""
        works, affordable = self.works, np.append(self.problem.affordable, False)
        own = "route_unresolved" if works.whole == "route" else "bridge_unresolved"
        found = np.select(
            [years != NEVER, works.work < 0, self._unfinishable, self._worth <= 0, ~affordable[works.work]],
            ["planned", "bridge_unresolved", own, "no_benefit", "over_budget"],
            "deferred",
        )
        return list(np.where(self._wanted, found, works.status).tolist())

    def _foremost(self, group: Ints, rank: Ints, among: Bools) -> Ints:
        """The pier of least rank in each group."""
        rows = np.flatnonzero(among)[np.argsort(rank[among], kind="stable")]
        return rows[np.unique(group[rows], return_index=True)[1]]

    def price_yen(self, years: Ints) -> Floats:
        """A bridge's set-up goes with the first of its piers to be done."""
        price_yen, setup_yen = self._contract[0].copy(), self._contract[1]
        price_yen[self._foremost(self._site, np.where(years == NEVER, len(self.budget_yen), years), self._wanted)] += (
            setup_yen
        )
        return price_yen

    def yearly_benefit(self, years: Ints) -> Floats:
        """That of a finished bridge or route goes with the last of its piers to be done."""
        if not self.works.whole:
            return self.works.yearly_benefit
        finished = self._wanted & ~np.isin(self._project, self._project[self._wanted & (years == NEVER)])
        last, benefit = self._foremost(self._project, -years, finished), np.where(self._wanted, 0.0, np.nan)
        benefit[last] = self._worth[last]
        return benefit
