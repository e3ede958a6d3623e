"""Why a search ended on its design: what it tried, and what one step cheaper would fail."""

import math
import re
from typing import Any

from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.search import SAME
from pierfit.studies.model.outcomes import Cheaper, Tried
from pierfit.studies.search.problem import Problem

_BAR = re.compile(r"[DR](\d+)")
#: A variable whose values have no order is listed, and tried, up to so many.
_MOST_UNORDERED = 12


def _ordered(values: list[Any]) -> list[Any] | None:
    """Numbers and sizes of bar have an order. Grades and methods of work have none."""
    if not isinstance(values[0], str):
        return sorted(values)
    return sorted(values, key=lambda bar: int(bar[1:])) if all(map(_BAR.fullmatch, values)) else None


def tried_in(problem: Problem, design: Design) -> dict[str, Tried]:
    """Of each variable that had more than one value. An end beyond which a variable cannot go is no ``edge``."""
    found = {}
    for name, axis in problem.fine.items():
        if len(values := axis.tolist()) < 2:
            continue
        if order := _ordered(values):
            ends = {order[0], order[-1]} - set(keys_of(problem.method.variables)[name].within or ())
            found[name] = Tried(
                count=len(values), values=[order[0], order[-1]], ordered=True, edge=design[name] in ends
            )
        else:
            found[name] = Tried(count=len(values), values=values[:_MOST_UNORDERED], ordered=False, edge=False)
    return found


def without_idle_edges(problem: Problem, design: Design, tried: dict[str, Tried]) -> dict[str, Tried]:
    """For a nearest miss. It is the cheapest of its equals, so it lies at an end of all that has no bearing on it."""
    edges = [name for name, one in tried.items() if one["edge"]]
    inward = [{**design, name: _next_to(design[name], problem.fine[name].tolist())[0]} for name in edges]
    own, *others = (point["utilization"] or math.inf for point in problem.points([design, *inward]))
    idle = {name for name, other in zip(edges, others, strict=True) if math.isclose(own, other, rel_tol=SAME)}
    return {name: one | {"edge": False} if name in idle else one for name, one in tried.items()}


def _next_to(value: Any, values: list[Any]) -> list[Any]:
    order = _ordered(values := list(dict.fromkeys([*values, value])))
    if order is None and len(values) <= _MOST_UNORDERED:
        return [other for other in values if other != value]
    at = (order := order or values).index(value)
    return order[max(at - 1, 0) : at] + order[at + 1 : at + 2]


def steps_cheaper(problem: Problem, design: Design, cost_yen: float) -> dict[str, Cheaper]:
    """For each variable that has one, the nearest value that costs less with all else the same, and what it fails."""
    moves = [(name, value) for name, axis in problem.axes.items() for value in _next_to(design[name], axis.tolist())]
    found: dict[str, Cheaper] = {}
    titles = {check.name: check.rule.title for check in problem.evaluated(design).checks if not check.applies}
    for (name, value), point in zip(moves, problem.points([{**design, n: v} for n, v in moves]), strict=True):
        if (yen := point["objectives"]["cost_yen"]) is None or yen >= cost_yen * (1 - SAME):
            continue
        if name not in found or cost_yen - yen < found[name]["saving_yen"]:
            check = None if point["ok"] else point["governing"]
            found[name] = Cheaper(value=value, saving_yen=cost_yen - yen, fails=check, ratio=point["utilization"])
            if check in titles:
                found[name]["fails_title"] = list(titles[check])
    return found
