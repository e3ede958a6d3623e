"""The exact search for one section of one method that serves several piers, each with its own heights and lengths."""

import heapq
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from pierfit.kernels.core.method import Axes, Design, Method, open_grid
from pierfit.kernels.core.search import SAME, growing
from pierfit.kernels.numerics.arrays import Array, Floats, Ints
from pierfit.studies.model import spaces
from pierfit.studies.search.problem import EXACT_S, Problem

#: The most designs of one pier whose costs are held at once, and the most time that one section of them may take.
_LARGEST_TABLE, _SECTION_S = 2**21, 1e-4
_FIRST_VISIT = 8
#: How many times that an exact search may take for one pier, by the method's own estimate, before this one gives up.
_PATIENCE = 2


class Priced(NamedTuple):
    """A pier's cheapest passing design within some space. With none, the cost is infinite."""

    design: Design
    cost_yen: float


class Shared(NamedTuple):
    """With no ``section``, none was found that is cheap enough."""

    section: Design | None
    cost_yen: float
    proven: bool = True


def section_of(method: Method[Any], design: Design) -> dict[str, Any]:
    return {name: value for name, value in design.items() if name not in method.lengths}


def cheapest_shared(problems: Sequence[Problem], alone: Sequence[Priced], below_yen: float) -> Shared:
    """Over every value that any of the piers' catalogues has. ``alone`` is the optimum of each, in its own space."""
    search = Search(problems, below_yen)
    spaces_of = search.each(search.sections)
    as_alone = [_same(axes, problem.axes) for problem, axes in zip(problems, spaces_of, strict=True)]
    if not all(as_alone) and (found := search.by_the_method()):
        return found
    best = [
        own if same else priced(problem, axes)
        for problem, axes, own, same in zip(problems, spaces_of, alone, as_alone, strict=True)
    ]
    if not search.could_win(least_yen := _total(best)):
        return search.best
    if (section := search.agreed(best)) is not None:
        return Shared(section, least_yen)
    return search.by_the_method() or search.by_rising_cost(best) or search.by_splitting(best)


def _same(axes: Axes, others: Axes) -> bool:
    return all(len(axis) == len(others[name]) for name, axis in axes.items())


def _total(designs: Sequence[Priced]) -> float:
    return sum(one.cost_yen for one in designs)


def priced(problem: Problem, axes: Axes) -> Priced:
    if not spaces.size_of(axes):
        return Priced({}, math.inf)
    design = problem.best(axes)[0]
    return Priced(design, float(_passing_yen(problem, spaces.one_design(design))))


def _passing_yen(problem: Problem, designs: Axes) -> Array:
    scores = problem.scores(designs)
    return np.where(scores.acceptable, scores.objectives["cost_yen"], np.inf)


class Search:
    def __init__(self, problems: Sequence[Problem], below_yen: float) -> None:
        self.problems, self.method, self.best = problems, problems[0].method, Shared(None, below_yen)
        values: dict[str, dict[Any, None]] = {}
        for name, axis in (item for one in problems for item in section_of(self.method, one.axes).items()):
            values.setdefault(name, {}).update(dict.fromkeys(axis.tolist()))
        self.sections = {
            name: np.array(list(own) if any(isinstance(value, str) for value in own) else sorted(own))
            for name, own in values.items()
        }

    def each(self, sections: Axes) -> list[Axes]:
        """Each pier's space with those sections. A variable that it lacks does not bind it."""
        return [{name: sections.get(name, axis) for name, axis in one.axes.items()} for one in self.problems]

    def could_win(self, cost_yen: Array) -> Any:
        return cost_yen < self.best.cost_yen * (1 - SAME)

    def agreed(self, designs: Sequence[Priced]) -> Design | None:
        section = {name: value for one in designs for name, value in section_of(self.method, one.design).items()}
        return (
            section if all(section_of(self.method, one.design).items() <= section.items() for one in designs) else None
        )

    def by_the_method(self) -> Shared | None:
        """Its own search only proposes. It knows nothing of bounds on values."""
        first = self.problems[0]
        if first.bounds:
            return None
        piers, most = [one.pier for one in self.problems], first.goals.max_utilization
        each, below_yen = self.each(self.sections), self.best.cost_yen * (1 - SAME)
        if not (designs := self.method.search_together(piers, each, first.settings.prices, most, below_yen)):
            return None if designs is None else self.best
        own = zip(self.problems, map(spaces.one_design, designs), strict=True)
        cost_yen = sum(float(_passing_yen(problem, design)) for problem, design in own)
        return Shared(section_of(self.method, designs[0]), cost_yen) if math.isfinite(cost_yen) else None

    def by_rising_cost(self, alone: Sequence[Priced]) -> Shared | None:
        """Where a section is quick to evaluate with all its lengths. Each pier sees only those that the others pass."""
        each, shape = self.each(self.sections), tuple(map(len, self.sections.values()))
        for problem, axes in zip(self.problems, each, strict=True):
            size = spaces.size_of(axes)
            seconds = problem.enumeration_seconds(axes) - self.method.seconds(problem.pier, 0)
            if size > _LARGEST_TABLE or seconds > _SECTION_S * math.prod(shape):
                return None
        floors = [self._floor_yen(*own).ravel() for own in zip(self.problems, each, alone, strict=True)]
        least_yen = np.sum(floors, axis=0)
        # The pier that passes in the fewest sections is likely to reject the most.
        order = sorted(range(len(each)), key=lambda n: np.count_nonzero(floors[n] > alone[n].cost_yen * (1 + SAME)))
        for visit in growing(np.argsort(least_yen, kind="stable"), _FIRST_VISIT):
            cost_yen = least_yen[visit]
            for n in order:
                visit, cost_yen = visit[hopeful := self.could_win(cost_yen)], cost_yen[hopeful]
                if len(visit):
                    cost_yen = cost_yen - floors[n][visit] + self._cost_yen(self.problems[n], visit)
                elif n == order[0]:
                    return self.best
            if len(visit) and self.could_win(cost_yen.min()):
                self.best = Shared(spaces.designs_at(self.sections, [visit[cost_yen.argmin()]])[0], cost_yen.min())
        return self.best

    def _floor_yen(self, problem: Problem, axes: Axes, alone: Priced) -> Floats:
        """By section, what the pier costs at least with any lengths. It is infinite where none can pass."""
        lengths = {name: axis for name, axis in axes.items() if name not in self.sections}
        grid = open_grid({**self.sections, **lengths})
        designs = {name: grid[name] for name in axes}
        if (least := self.method.least_quantities(problem.pier, designs)) is None:
            cost_yen = _passing_yen(problem, designs)
        elif self.method.billed_without_analysis:
            cost_yen = problem.settings.prices.cost_yen(least)
            cost_yen = np.where(cost_yen >= alone.cost_yen * (1 - SAME), cost_yen, np.inf)
        else:
            cost_yen = np.fmax(problem.settings.prices.cost_yen(least), alone.cost_yen)
        shape = tuple(map(len, self.sections.values()))
        every = np.broadcast_to(cost_yen, (*shape, *map(len, lengths.values())))
        return np.asarray(every.reshape(*shape, -1).min(axis=-1))

    def _cost_yen(self, problem: Problem, sections: Ints) -> Floats:
        """Of the cheapest lengths that pass with each of those sections."""
        lengths = {name: axis for name, axis in problem.axes.items() if name not in self.sections}
        designs = dict(open_grid({"": sections, **lengths}))
        at = np.unravel_index(designs.pop(""), tuple(map(len, self.sections.values())))
        designs |= {name: axis[i] for (name, axis), i in zip(self.sections.items(), at, strict=True)}
        cost_yen = _passing_yen(problem, {name: designs[name] for name in problem.axes})
        every = np.broadcast_to(cost_yen, (len(sections), *map(len, lengths.values())))
        return np.asarray(every.reshape(len(sections), -1).min(axis=1))

    def by_splitting(self, alone: Sequence[Priced]) -> Shared:
        """Branch and bound. The piers' own optima within a part bound it, and it is split where they disagree."""
        count, seconds = itertools.count(), -_PATIENCE * EXACT_S * len(alone)
        queue: list[tuple[float, int, Axes, list[Priced]]] = [(_total(alone), next(count), self.sections, list(alone))]
        while queue and self.could_win(queue[0][0]):
            least_yen, _, sections, best = heapq.heappop(queue)
            if (section := self.agreed(best)) is not None:
                return Shared(section, least_yen)
            if seconds > 0:
                return self._any_of(best)
            for part in self._halves(sections, best):
                own = list(best)
                for n, (problem, axes) in enumerate(zip(self.problems, self.each(part), strict=True)):
                    inside = all(value in axes[name] for name, value in own[n].design.items())
                    if not inside and self.could_win(_total(own)):
                        own[n], seconds = (
                            priced(problem, axes),
                            seconds + self.method.search_seconds(problem.pier, axes),
                        )
                if self.could_win(_total(own)):
                    heapq.heappush(queue, (_total(own), next(count), part, own))
        return self.best

    def _halves(self, sections: Axes, designs: Sequence[Priced]) -> Iterator[Axes]:
        """Cut just below the highest value that a pier takes of the first variable on which they differ."""
        for name, axis in sections.items():
            places = {axis.tolist().index(one.design[name]) for one in designs if name in one.design}
            if len(places) > 1:
                yield from ({**sections, name: half} for half in np.split(axis, [max(places)]))
                return

    def _any_of(self, designs: Sequence[Priced]) -> Shared:
        """With patience at an end: the best of the sections that the piers would take."""
        for one in designs:
            section = {name: axis[0].item() for name, axis in self.sections.items()} | section_of(
                self.method, one.design
            )
            each = self.each({name: np.array([value]) for name, value in section.items()})
            if self.could_win(cost_yen := _total(list(map(priced, self.problems, each)))):
                self.best = Shared(section, cost_yen)
        return self.best._replace(proven=False)
