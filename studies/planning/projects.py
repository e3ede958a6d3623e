"""Assigns works to years where they depend on each other. Like `schedule`, it knows nothing of piers.

A *project* yields its benefit from the year in which the last of its works is done. A *site* costs a set-up, which is
paid once, in the year of its first work.

The problem is relaxed to one of single works: each project is one, with a share of the set-ups, and money is carried
over. That gives a bound, and an order in which to fit the works into the years. Only if that plan is not within the gap
is the whole mixed-integer program solved.
"""

import itertools
import math
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from pierfit.kernels.numerics.arrays import Bools, Floats, Ints
from pierfit.studies.planning.schedule import NEVER, SMALL, Programme, Schedule, no_standard_output

#: The most choices of a work and a year that the solver is given. Beyond that, it gets the projects of best value.
_MOST_CHOICES = 4000
_TRIES = 100


def _incidence(lists: Sequence[Sequence[int]], count: int) -> Any:
    """A row for each list, with 1 in the columns that it names."""
    columns = np.fromiter(itertools.chain.from_iterable(lists), np.int64)
    starts = np.cumsum([0, *map(len, lists)])
    return sparse.csr_array((np.ones(len(columns)), columns, starts), shape=(len(lists), count))


@dataclass(frozen=True)
class Needs:
    """What is to be done, whatever the budget."""

    #: By work: its cost, and its sites, numbered from 0.
    cost_yen: Floats
    sites: Sequence[Sequence[int]]
    setup_yen: float
    #: By project: its works, one or more, and its benefit.
    works: Sequence[Sequence[int]]
    yearly_benefit: Floats

    @cached_property
    def site_count(self) -> int:
        return 1 + max(itertools.chain.from_iterable(self.sites), default=-1)

    @cached_property
    def by_work(self) -> Any:
        """Projects by works."""
        return _incidence(self.works, len(self.cost_yen))

    @cached_property
    def by_site(self) -> Any:
        """Works by sites."""
        return _incidence(self.sites, self.site_count)

    @cached_property
    def share_yen(self) -> Floats:
        """By project. Any set of projects costs at least the sum of their shares.

        A site's set-up is spread over its projects of best value, so that they come to one cost for their benefit.
        """
        share_yen = self.by_work @ (self.cost_yen / np.maximum(self.by_work.sum(axis=0), 1))
        users = sparse.csr_array((self.by_work @ self.by_site).T)
        for start, stop in itertools.pairwise(users.indptr) if self.setup_yen else ():
            own = users.indices[start:stop]
            if len(own := own[self.yearly_benefit[own] > 0]):
                own = own[np.argsort(share_yen[own] / self.yearly_benefit[own], kind="stable")]
                ratios = (self.setup_yen + np.cumsum(share_yen[own])) / np.cumsum(self.yearly_benefit[own])
                best = own[: ratios.argmin() + 1]
                share_yen[best] = ratios.min() * self.yearly_benefit[best]
        return np.asarray(share_yen)

    def finished(self, years: Ints) -> Ints:
        """Each project's year, or `NEVER`."""
        own = years[self.by_work.indices]
        first, last = (end.reduceat(own, self.by_work.indptr[:-1]) for end in (np.minimum, np.maximum))
        return np.where(first == NEVER, NEVER, last)

    def started(self, years: Ints) -> Ints:
        """Each site's year, or `NEVER`."""
        (work, site), later = self.by_site.nonzero(), np.iinfo(np.int64).max
        first = np.full(self.site_count, later)
        np.minimum.at(first, site, np.where(years == NEVER, later, years)[work])
        return np.where(first == later, NEVER, first)

    def works_of(self, projects: Any) -> Bools:
        return np.asarray(self.by_work[projects].sum(axis=0) > 0)


class _Packing:
    """Fits the works of one project after another, each into the first year that has room."""

    def __init__(self, projects: "Projects", years: Ints) -> None:
        self.needs, self.carry_over, count = projects.needs, projects.carry_over, len(projects.budget_yen)
        self.years, self.cost_yen = years.tolist(), self.needs.cost_yen.tolist()
        self.starts = [count if year == NEVER else year for year in self.needs.started(years).tolist()]
        #: What is left in each year or, with carry-over, at its end.
        self.left_yen = projects.left_yen(years).tolist()

    def _pay(self, left_yen: list[float], year: int, yen: float) -> None:
        for one in range(year, len(left_yen) if self.carry_over else min(year + 1, len(left_yen))):
            left_yen[one] -= yen

    def _fit(self, works: Iterable[int]) -> bool:
        left_yen, years, starts = self.left_yen, {}, dict[int, int]()
        for work in works:
            for year in (year for year, yen in enumerate(left_yen) if self.cost_yen[work] <= yen):
                after, own = (
                    left_yen.copy(),
                    {site: starts.get(site, self.starts[site]) for site in self.needs.sites[work]},
                )
                self._pay(after, year, self.cost_yen[work])
                for start in (start for start in own.values() if start > year):
                    self._pay(after, year, self.needs.setup_yen)
                    self._pay(after, start, -self.needs.setup_yen)
                if min(after) >= 0:
                    left_yen, years[work] = after, year
                    starts |= {site: min(start, year) for site, start in own.items()}
                    break
            else:
                return False
        self.left_yen = left_yen
        for table, found in ((self.years, years), (self.starts, starts)):
            for index, year in found.items():
                table[index] = year
        return True

    def fill(self, year: int, projects: Ints, rng: np.random.Generator) -> None:
        """Spend what is left of a year on parts of those projects, as nearly to the yen as a few tries come."""
        works = [
            work for project in projects.tolist() for work in self.needs.works[project] if self.years[work] == NEVER
        ]
        tries = []
        for _ in range(_TRIES):
            left_yen, taken, begun = self.left_yen[year], [], set[int]()
            for work in rng.permutation(works).tolist():
                new = [site for site in self.needs.sites[work] if self.starts[site] > year and site not in begun]
                if (yen := self.cost_yen[work] + len(new) * self.needs.setup_yen) <= left_yen:
                    left_yen -= yen
                    taken.append(work)
                    begun.update(new)
            tries.append((left_yen, taken))
        self._fit(dict.fromkeys(min(tries)[1]))

    def add(self, project: int) -> None:
        """All of it or nothing. Its dearest works go first, unless only a cheaper one has room for the set-up."""
        works = sorted(
            (work for work in self.needs.works[project] if self.years[work] == NEVER), key=self.cost_yen.__getitem__
        )
        room_yen = self.left_yen[-1] if self.carry_over else sum(self.left_yen)
        if sum(self.cost_yen[work] for work in works) <= room_yen and not self._fit(works[::-1]) and len(works) > 1:
            self._fit([works[0], *works[:0:-1]])


@dataclass(frozen=True)
class Projects:
    needs: Needs
    budget_yen: Floats
    carry_over: bool = False
    #: A plan within this gap is not put to the whole program, which may take all its time to gain a percent. At 1,
    #: no solver is used at all.
    tolerated_gap: float = 0.0

    @cached_property
    def _alone(self) -> Programme:
        """The works, with no set-up and no project."""
        return Programme(self.needs.cost_yen, np.ones(len(self.needs.cost_yen)), self.budget_yen, self.carry_over)

    @cached_property
    def affordable(self) -> Bools:
        """By work: some year could pay for it, and some year for the cheapest start on each of its sites."""
        needs, most_yen, (work, site) = self.needs, self._alone.most_yen.max(), self.needs.by_site.nonzero()
        least_yen = np.full(needs.site_count, np.inf)
        np.minimum.at(least_yen, site, needs.cost_yen[work])
        return np.asarray(
            (needs.cost_yen <= most_yen) & (needs.by_site @ (least_yen + needs.setup_yen > most_yen) == 0)
        )

    @cached_property
    def _relaxed(self) -> Programme:
        benefit = np.where(self.needs.by_work @ ~self.affordable == 0, self.needs.yearly_benefit, 0.0)
        return Programme(self.needs.share_yen, benefit, self.budget_yen, carry_over=True)

    @property
    def choices(self) -> int:
        return len(self.needs.cost_yen) * len(self.budget_yen)

    @property
    def needed_yen(self) -> float:
        return float(self.needs.share_yen[self.needs.yearly_benefit > 0].sum())

    def scaled(self, scale: float) -> "Projects":
        return replace(self, budget_yen=self.budget_yen * scale, tolerated_gap=float(self.choices > SMALL))

    def spent_yen(self, years: Ints) -> Floats:
        setups_yen = np.full(self.needs.site_count, self.needs.setup_yen)
        return self._alone.by_year(years, self.needs.cost_yen) + self._alone.by_year(
            self.needs.started(years), setups_yen
        )

    def left_yen(self, years: Ints) -> Floats:
        spent_yen = self.spent_yen(years)
        return self._alone.most_yen - (np.cumsum(spent_yen) if self.carry_over else spent_yen)

    def benefit_of(self, years: Ints) -> float:
        return float(np.cumsum(self._alone.by_year(self.needs.finished(years), self.needs.yearly_benefit)).sum())

    def _packed(self, order: Ints, years: Ints | None = None) -> Ints:
        packing = _Packing(self, np.full(len(self.needs.cost_yen), NEVER) if years is None else years)
        for project in order.tolist():
            packing.add(project)
        return np.array(packing.years, dtype=np.int64)

    def _packed_closely(self, order: Ints) -> Ints:
        """Each year finishes the projects that the money so far pays for, and puts the rest into the next ones."""
        packing, rng = _Packing(self, np.full(len(self.needs.cost_yen), NEVER)), np.random.default_rng(0)
        due = np.searchsorted(self._relaxed.most_yen, np.cumsum(self.needs.share_yen[order]))
        for year in range(len(self.budget_yen)):
            for project in order[due == year].tolist():
                packing.add(project)
            if len(later := due[(year < due) & (due < len(self.budget_yen))]):
                packing.fill(year, order[due == later[0]], rng)
        return self._packed(order, self._mended(np.array(packing.years, dtype=np.int64)))

    def _better(self, best: Schedule, years: Ints, bound: float) -> Schedule:
        """Of equal benefits, the cheaper."""
        years = max(best.years, years, key=lambda one: (self.benefit_of(one), -self.spent_yen(one).sum()))
        benefit = self.benefit_of(years)
        return Schedule(years, benefit, max(min(best.bound, bound), benefit))

    def greedy(self) -> Schedule:
        relaxed = self._relaxed
        years, bound = self._packed(order := relaxed.best_value_first()), relaxed.relaxed_bound()
        if relaxed.is_uniform:  # no year can have finished more than the cheapest that the money so far pays for
            counts = np.searchsorted(np.cumsum(relaxed.cost_yen[order]), relaxed.most_yen, side="right")
            bound = float(counts.sum() * relaxed.yearly_benefit[order[0]])
        return Schedule(years, self.benefit_of(years), bound)

    def solve(self, gap: float, time_limit_s: float) -> Schedule:
        deadline_s, best, order = time.monotonic() + time_limit_s, self.greedy(), self._relaxed.best_value_first()
        if best.gap > gap and not self.carry_over:
            best = self._better(best, self._packed_closely(order), math.inf)
        if best.gap > gap and self.tolerated_gap < 1 and not self._relaxed.is_uniform:
            found = self._relaxed.solve(gap / 4, time_limit_s / 4)
            order = order[np.argsort(np.where(found.years == NEVER, np.inf, found.years)[order], kind="stable")]
            best = self._better(best, self._packed(order), found.bound)
            best = best if self.carry_over else self._better(best, self._packed_closely(order), math.inf)
        if best.gap <= max(gap, self.tolerated_gap):
            return best
        choices = np.cumsum([len(self.needs.works[project]) for project in order]) * len(self.budget_yen)
        core = order[choices <= _MOST_CHOICES]
        if len(core) < (self.needs.finished(best.years) != NEVER).sum() or not len(core):
            return best
        years, bound = self._solved(core, gap, max(deadline_s - time.monotonic(), 1e-3))
        return self._better(
            best, self._packed(order, self._mended(years)), bound if len(core) == len(order) else math.inf
        )

    def _mended(self, years: Ints) -> Ints:
        """With no work that finishes nothing, and within the budgets, which a solver keeps only to its tolerance."""
        done = np.flatnonzero(self.needs.finished(years) != NEVER)
        done = done[np.argsort(-self.needs.yearly_benefit[done], kind="stable")]
        kept = (np.where(self.needs.works_of(done[:count]), years, NEVER) for count in range(len(done), -1, -1))
        # Such a work stays only if it brings a set-up forward, into a year that has room for it.
        return next(one for one in itertools.chain([next(kept), years], kept) if self.left_yen(one).min() >= 0)

    def _solved(self, core: Ints, gap: float, time_limit_s: float) -> tuple[Ints, float]:
        """The works' years, and the bound, with only those projects.

        The variables say, for each year, whether a work is done, a project is finished and a site is set up by then.
        """
        needs, count = self.needs, len(self.budget_yen)
        works = np.flatnonzero(needs.works_of(core))
        sites = np.flatnonzero(needs.by_site[works].sum(axis=0) * needs.setup_yen)
        needed, on = needs.by_work[core][:, works], needs.by_site[works][:, sites]
        sizes = [len(works), len(core), len(sites)]
        every = sparse.csr_array(sparse.identity(sum(sizes)))
        done, finished, set_up = (every[a:b] for a, b in itertools.pairwise(np.cumsum([0, *sizes])))
        (project, part), (work, site) = needed.nonzero(), on.nonzero()
        yearly, step = np.eye(count), np.eye(count) - np.eye(count, k=-1)
        # The solver's tolerances are absolute. These units keep them far below a yen's and a project's worth.
        gain_unit, cost_unit = needs.yearly_benefit[core].max() / 1e4, max(needs.share_yen[core].max(), 1.0) / 1e4
        paid_yen = needs.cost_yen[works] @ done + np.full(len(sites), needs.setup_yen) @ set_up
        rows = [
            (finished[project] - done[part], yearly, 0),
            (done[work] - set_up[site], yearly, 0),
            (set_up - on.T @ done, yearly, 0),
            (-done, step, 0),
            ([paid_yen / cost_unit], yearly if self.carry_over else step, self._alone.most_yen / cost_unit),
            ([needs.share_yen[core] @ finished / cost_unit], yearly, self._relaxed.most_yen / cost_unit),  # for cuts
        ]
        rows = [
            (sparse.csr_array(terms if sparse.issparse(terms) else np.array(terms)), *rest) for terms, *rest in rows
        ]
        with no_standard_output():
            found = milp(
                -np.repeat(needs.yearly_benefit[core] @ finished, count) / gain_unit,
                integrality=np.ones(sum(sizes) * count),
                bounds=Bounds(0, 1),
                constraints=[LinearConstraint(sparse.kron(a, b, "csr"), ub=most) for a, b, most in rows if a.shape[0]],
                options={"mip_rel_gap": gap, "time_limit": time_limit_s},
            )
        years = np.full(len(needs.cost_yen), NEVER)
        if found.x is None:
            return years, math.inf
        by_then = found.x.reshape(-1, count)[: len(works)] > 0.5
        years[works] = np.where(by_then[:, -1], by_then.argmax(axis=1), NEVER)
        bound = -found.mip_dual_bound * gain_unit
        return years, bound if math.isfinite(bound) else math.inf
