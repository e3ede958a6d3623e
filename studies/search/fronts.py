"""Pareto fronts: the acceptable designs that no other equals or beats in every objective."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.method import Axes, Design, open_grid
from pierfit.kernels.numerics.arrays import Array, Ints
from pierfit.studies.model import spaces
from pierfit.studies.model.study import MARGIN, Objective
from pierfit.studies.search import exact
from pierfit.studies.search.problem import EXACT_S, Point, Problem

P = TypeVar("P", bound=Mapping[str, Any])

#: Figures that agree to this share are the same, and differ by rounding alone.
_SAME = 1e-11
#: An enumeration that is estimated to take longer is left to the other ways.
_ENUMERATION_S = 10.0
#: A guess at the steps of a walk, for its estimate.
_WALK_STEPS = 100
_UTILIZATION = (Objective(MARGIN, maximize=True), Objective("utilization"))


def _ranks(column: Array) -> Ints:
    """0 for the least. Equal figures share a rank, and NaN comes last."""
    distinct, inverse = np.unique(np.where(np.isnan(column), np.inf, column), return_inverse=True)
    apart = ~np.isclose(distinct[1:], distinct[:-1], rtol=_SAME, atol=0)
    return np.concatenate([[0], np.cumsum(apart)])[inverse]


def non_dominated(columns: Sequence[Array], objectives: Sequence[Objective], preference: Array) -> Ints:
    """The rows of the front, by rising cost. Of rows that are equal in every objective, the preferred or first."""
    ranks = np.array([_ranks(-c if o.maximize else c) for c, o in zip(columns, objectives, strict=True)])
    # The row with the least sum of ranks is on the front, and it rules out many others at a stroke.
    left, front = np.lexsort([preference, ranks.sum(axis=0)]), []
    rest = ranks[:, left]
    while len(left):
        front.append(left[0])
        better = (rest < rest[:, :1]).any(axis=0)
        left, rest = left[better], rest[:, better]
    rows = np.array(front, dtype=np.int64)
    return rows[np.lexsort(ranks[::-1, rows])]


def front_of(points: Sequence[P], objectives: Sequence[Objective]) -> list[P]:
    passing = [point for point in points if point["ok"]]
    if not passing:
        return []
    columns = [np.array([p["objectives"][o.name] for p in passing], dtype=np.float64) for o in objectives]
    preference = np.array([point["preference"] for point in passing], dtype=np.float64)
    return [passing[row] for row in non_dominated(columns, objectives, preference)]


def enumerated_front(problem: Problem, axes: Axes) -> list[Point]:
    designs: list[Design] = []
    for _, block in exact.blocks_of(axes):
        scores, shape = problem.scores(open_grid(block)), tuple(map(len, block.values()))
        acceptable = np.broadcast_to(scores.acceptable, shape)
        if acceptable.any():
            preference, *columns = (
                np.broadcast_to(array, shape)[acceptable].astype(np.float64)
                for array in (scores.preference, *scores.objectives.values())
            )
            rows = non_dominated(columns, problem.goals.objectives, preference)
            designs += spaces.designs_at(block, np.flatnonzero(acceptable)[rows])
    return front_of(problem.points(designs), problem.goals.objectives)


def exact_front_seconds(problem: Problem, patience_s: float = 0.0) -> float:
    """Infinite if there is no exact way that can be afforded."""
    if (seconds := problem.enumeration_seconds(problem.axes)) <= max(_ENUMERATION_S, patience_s):
        return seconds
    return seconds if (seconds := _walk_seconds(problem)) <= max(EXACT_S, patience_s) else math.inf


def exact_front(problem: Problem) -> list[Point]:
    enumeration_s = problem.enumeration_seconds(problem.axes)
    if enumeration_s <= _walk_seconds(problem):
        return enumerated_front(problem, problem.axes)
    return front_of(problem.points(list(_walk(problem))), problem.goals.objectives)


def _walk_seconds(problem: Problem) -> float:
    others = [objective for objective in problem.goals.objectives[1:] if objective not in _UTILIZATION]
    if problem.bounds or any(objective.name not in problem.axes for objective in others):
        return math.inf
    steps = _WALK_STEPS if len(others) < len(problem.goals.objectives) - 1 else 1
    return steps * sum(problem.method.search_seconds(problem.pier, axes) for axes in _slices(problem))


def _slices(problem: Problem) -> Iterator[Axes]:
    """The space, cut so that every objective that is a variable has one value in each part."""
    names = [objective.name for objective in problem.goals.objectives if objective.name in problem.axes]
    for values in itertools.product(*(problem.axes[name] for name in names)):
        yield {**problem.axes, **{name: np.array([value]) for name, value in zip(names, values, strict=True)}}


def _walk(problem: Problem) -> Iterator[Design]:
    """The front by the exact search alone: each time, the cheapest design with more margin than the last."""
    by_margin = any(objective in _UTILIZATION for objective in problem.goals.objectives)
    for axes in _slices(problem):
        most = problem.goals.max_utilization
        while most > 0:
            design = exact.best_design(problem.method, problem.pier, axes, problem.settings.prices, most)
            scores = problem.scores(spaces.one_design(design))
            if not (scores.acceptable and scores.utilization <= most * (1 + 2 * TOLERANCE)):
                break
            yield design
            most = float(scores.utilization) * (1 - 4 * TOLERANCE) if by_margin else 0
