"""Assigns works to years within yearly budgets, as a mixed-integer program. It knows nothing of piers.

A work is paid for in one year, and yields its benefit in that year and in each later one of the plan.
"""

import contextlib
import math
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Protocol

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from pierfit.kernels.numerics.arrays import Bools, Floats, Ints

NEVER = -1
#: Up to so many choices of a work and a year, the default is the very best plan.
SMALL = 200
#: Sums of costs may exceed a budget by this share, which is rounding.
_ROUNDING = 1e-12


@contextlib.contextmanager
def no_standard_output() -> Iterator[None]:
    """HiGHS prints the odd line of its own even when told not to, which would spoil the JSON."""
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError):  # a program without a console has none to spoil
            kept = os.dup(1)
            stack.callback(os.close, kept)
            stack.callback(os.dup2, kept, 1)
            os.dup2(stack.enter_context(Path(os.devnull).open("wb")).fileno(), 1)
        yield


class Schedule(NamedTuple):
    #: Of each work, its year from 0, or `NEVER`.
    years: Ints
    benefit: float
    #: No schedule has more benefit than this.
    bound: float

    @property
    def gap(self) -> float:
        return 1 - self.benefit / self.bound if self.bound > self.benefit * (1 + 1e-9) else 0.0


@dataclass(frozen=True)
class Programme:
    cost_yen: Floats
    yearly_benefit: Floats
    budget_yen: Floats
    #: Whether what is left of a year's budget may be spent later.
    carry_over: bool = False

    @property
    def most_yen(self) -> Floats:
        """The most that can have been spent in each year or, with carry-over, by the end of it."""
        return (np.cumsum(self.budget_yen) if self.carry_over else self.budget_yen) * (1 + _ROUNDING)

    @property
    def possible(self) -> Bools:
        """By work and year: it has some benefit, and would fit if nothing else were done."""
        return (self.cost_yen[:, None] <= self.most_yen) & (self.yearly_benefit[:, None] > 0)

    @property
    def affordable(self) -> Bools:
        """By work: some year could pay for it."""
        return np.asarray(self.cost_yen <= self.most_yen.max())

    @property
    def choices(self) -> int:
        return len(self.cost_yen) * len(self.budget_yen)

    @property
    def is_uniform(self) -> bool:
        """Whether all works that are possible have one benefit."""
        return len(np.unique(self.yearly_benefit[self.possible.any(axis=1)])) == 1

    @property
    def needed_yen(self) -> float:
        return float(self.cost_yen[self.yearly_benefit > 0].sum())

    def scaled(self, scale: float) -> "Programme":
        return replace(self, budget_yen=self.budget_yen * scale)

    def by_year(self, years: Ints, amounts: Floats) -> Floats:
        done = years != NEVER
        return np.bincount(years[done], amounts[done], len(self.budget_yen)).astype(np.float64)

    def benefit_of(self, years: Ints) -> float:
        return float(np.cumsum(self.by_year(years, self.yearly_benefit)).sum())

    def room_yen(self, years: Ints) -> Floats:
        """What more could be spent in each year. It is negative where too much has been."""
        spent_yen = self.by_year(years, self.cost_yen)
        if not self.carry_over:
            return self.most_yen - spent_yen
        return np.minimum.accumulate((self.most_yen - np.cumsum(spent_yen))[::-1])[::-1]

    def best_value_first(self) -> Ints:
        works = np.flatnonzero(self.possible.any(axis=1))
        return works[np.argsort(self.cost_yen[works] / self.yearly_benefit[works], kind="stable")]

    def relaxed_bound(self) -> float:
        """The benefit if works could be split and budgets carried over."""
        order = self.best_value_first()
        spent_yen, gained = (np.append(0.0, np.cumsum(a[order])) for a in (self.cost_yen, self.yearly_benefit))
        return float(np.interp(np.cumsum(self.budget_yen) * (1 + _ROUNDING), spent_yen, gained).sum())

    def topped_up(self, years: Ints) -> Ints:
        """Within the budgets, and with every work that still fits, the best value for money first."""
        years, order = years.copy(), self.best_value_first()
        while (over := self.room_yen(years) < 0).any():  # a solver keeps to limits only within its tolerance
            last = np.flatnonzero(over)[-1]
            guilty = (years[order] != NEVER) & (years[order] <= last) if self.carry_over else years[order] == last
            years[order[guilty][-1]] = NEVER
        for year in range(len(self.budget_yen)):
            room_yen, waiting = self.room_yen(years)[year], order[years[order] == NEVER]
            for work, cost_yen in zip(waiting.tolist(), self.cost_yen[waiting].tolist(), strict=True):
                if cost_yen <= room_yen:
                    years[work], room_yen = year, room_yen - cost_yen
        return years

    def greedy(self) -> Schedule:
        years = self.topped_up(np.full(len(self.cost_yen), NEVER))
        return Schedule(years, self.benefit_of(years), self.relaxed_bound())

    def solve(self, gap: float, time_limit_s: float) -> Schedule:
        """The best of HiGHS's schedule and the greedy one, with the tighter of their bounds."""
        best, (work, year), count = self.greedy(), np.nonzero(self.possible), len(self.budget_yen)
        if not len(work):
            return best
        gain, cost_yen, columns = self.yearly_benefit[work] * (count - year), self.cost_yen[work], np.arange(len(work))
        # The solver's tolerances are absolute. These units keep them far below a yen's and a work's worth.
        gain_unit, cost_unit = gain.max() / 1e4, max(cost_yen.max(), 1.0) / 1e4
        once = sparse.csr_array((np.ones(len(work)), (work, columns)))
        spending = sparse.csr_array((cost_yen / cost_unit, (year, columns)), shape=(count, len(work)))
        spending = sparse.csr_array(np.tri(count)) @ spending if self.carry_over else spending
        with no_standard_output():
            found = milp(
                -gain / gain_unit,
                integrality=np.ones(len(work)),
                bounds=Bounds(0, 1),
                constraints=[LinearConstraint(once, ub=1), LinearConstraint(spending, ub=self.most_yen / cost_unit)],
                # Presolve finds nothing to remove here, and takes minutes over it on a large inventory.
                options={"mip_rel_gap": gap, "time_limit": time_limit_s, "presolve": False},
            )
        if found.x is None:
            return best
        years = np.full(len(self.cost_yen), NEVER)
        years[work[found.x > 0.5]] = year[found.x > 0.5]
        years = max(self.topped_up(years), best.years, key=self.benefit_of)
        benefit, bound = self.benefit_of(years), -found.mip_dual_bound * gain_unit
        return Schedule(years, benefit, max(min(best.bound, bound if math.isfinite(bound) else math.inf), benefit))


class Solvable(Protocol):
    @property
    def budget_yen(self) -> Floats: ...
    @property
    def needed_yen(self) -> float: ...
    def scaled(self, scale: float) -> "Solvable": ...
    def greedy(self) -> Schedule: ...
    def solve(self, gap: float, time_limit_s: float) -> Schedule: ...


def curve(programme: Solvable, schedule: Schedule, gap: float, time_limit_s: float) -> list[tuple[float, Schedule]]:
    """The total budget and its schedule, as all yearly budgets are scaled together, up to what pays for every work."""
    total_yen, needed_yen = programme.budget_yen.sum(), programme.needed_yen
    scales = np.concatenate([np.linspace(0, 2, 9), np.linspace(0, 1.25 * needed_yen / total_yen, 11)])
    points: list[tuple[float, Schedule]] = []
    for scale in np.unique(np.round(scales, 3)):
        scaled = programme.scaled(scale)
        found = schedule if scale == 1 else scaled.greedy()
        if scale != 1 and found.gap > gap:
            found = scaled.solve(gap, time_limit_s / len(scales))
        if scale != 1 and points and points[-1][1].benefit > found.benefit:  # what a lesser budget buys, this does too
            found = points[-1][1]._replace(bound=found.bound)
        points.append((float(total_yen * scale), found))
    return points
