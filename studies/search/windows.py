"""Where a method passes as one variable moves: with its best design, and with any design."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, judge
from pierfit.kernels.core.method import Design
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import finite
from pierfit.studies.search.problem import EXACT_S, Point, Problem


def _runs(passing: Sequence[bool]) -> Iterator[tuple[int, int]]:
    """The first and last place of each run of passes."""
    for passes, run in itertools.groupby(range(len(passing)), passing.__getitem__):
        if passes:
            yield (places := list(run))[0], places[-1]


def window_of(problem: Problem, design: Design, variable: str) -> dict[str, Any]:
    """Of one design, with the study's margin. A check closes either end of a range, unless the axis ends."""
    axis = problem.axes[variable]
    axis = np.union1d(axis, design[variable]) if variable in problem.continuous else axis
    checks = problem.method.evaluate(problem.pier, {**spaces.one_design(design), variable: axis}).checks
    verdict, most = judge(checks), problem.goals.max_utilization * (1 + TOLERANCE)
    verdict = verdict._replace(ok=verdict.ok & (verdict.utilization <= most))
    ok, utilization, governing = (np.broadcast_to(array, axis.shape).tolist() for array in verdict)
    points, names = axis.tolist(), [checks[i].name if i >= 0 else None for i in governing]
    ranges = [
        {
            "from": points[first],
            "to": points[last],
            "closed_below_by": names[first - 1] if first else None,
            "closed_above_by": names[last + 1] if last + 1 < len(names) else None,
        }
        for first, last in _runs(ok)
    ]
    ratios = [finite(value) for value in utilization]
    return {
        "variable": variable,
        "ranges": ranges,
        "points": points,
        "ok": ok,
        "utilization": ratios,
        "governing": names,
    }


def any_design(problem: Problem, window: dict[str, Any]) -> dict[str, Any]:
    """What a window adds for all designs: the cheapest that passes at each of its points, and where there is one."""
    points, best = window["points"], _cheapest_at(problem, window["variable"], window["points"])
    ranges = [{"from": points[first], "to": points[last]} for first, last in _runs([bool(one) for one in best])]
    return {
        "feasible_ranges": ranges,
        "cheapest_yen": [one and one["objectives"]["cost_yen"] for one in best],
        "cheapest_designs": [one and one["design"] for one in best],
    }


def _cheapest_at(problem: Problem, variable: str, values: Sequence[Any]) -> list[Point | None]:
    """A method's own profile only proposes, as its search does."""
    axes, most = {**problem.axes, variable: np.array(values)}, problem.goals.max_utilization
    proposed = problem.method.profile(problem.pier, axes, problem.settings.prices, most, variable)

    def searched(value: Any) -> Design:
        return problem.best({**axes, variable: np.array([value])}, EXACT_S)[0]

    designs = [searched(value) for value in values] if proposed is None else proposed
    points = iter(problem.points([{name: design[name] for name in axes} for design in designs if design]))
    found = [next(points) if design else None for design in designs]
    for i, point in enumerate(found):
        if point and not point["ok"] and proposed is not None:
            [found[i]] = problem.points([searched(values[i])])
    return [point if point and point["ok"] else None for point in found]
