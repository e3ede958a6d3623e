"""Reads what a study asks of ``optimize``, beyond the cheapest design that passes."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier
from pierfit.studies.inputs.uncertainty import read_uncertainty
from pierfit.studies.inputs.values import Entries, is_names, is_number
from pierfit.studies.model.faults import wrong_value
from pierfit.studies.model.study import COST, MARGIN, Bound, Goals, Objective

#: The study file's top-level keys that this module reads.
GOAL_KEYS = tuple(field.name for field in dataclasses.fields(Goals))
_MOST_TRIALS = 100_000


def read_goals(top: Entries, piers: Sequence[Pier]) -> Goals:
    most = top.get("max_utilization", lambda v: is_number(v) and 0 < v <= 1, "a number above 0, and 1 at most", 1)
    expected = "from 0.0001 to 0.5; 5 % is 0.05"
    target = top.get("max_failure_probability", lambda v: is_number(v) and 1e-4 <= v <= 0.5, expected)
    if target is not None and "uncertainty" not in top.raw:
        top.fault("max_failure_probability needs distributions, under [uncertainty.inputs]")
    objectives, bounds = _objectives(top), dict(_bounds(top.table("bounds")))
    uncertainty = read_uncertainty(top, piers, target) if "uncertainty" in top.raw else None
    return Goals(float(most), target, objectives, bounds, uncertainty=uncertainty, **search_options(top))


def search_options(top: Entries) -> dict[str, Any]:
    """Those of ``search``, ``trials`` and ``seed`` that are given, from a study file or the command line."""
    found = {
        "search": top.get("search", lambda v: v in ("exact", "optuna"), "exact or optuna"),
        "trials": top.get("trials", lambda v: type(v) is int and 1 <= v <= _MOST_TRIALS, f"1 to {_MOST_TRIALS:,}"),
        "seed": top.get("seed", lambda v: type(v) is int and 0 <= v < 2**32, "a whole number from 0 to 4,294,967,295"),
    }
    return {name: value for name, value in found.items() if value is not None}


def _objectives(top: Entries) -> tuple[Objective, ...]:
    found = {COST.name: COST}
    for text in top.get("objectives", is_names, 'a list of names: ["cost_yen", "margin", "width_mm"]', []):
        name = text.strip().removeprefix("max:").strip()
        objective = COST if text == "cost" else Objective(name, name == MARGIN or text.strip().startswith("max:"))
        if found.setdefault(objective.name, objective) != objective:
            expected = f"{name} in one direction; cost is always minimized"
            top.faults.append(wrong_value(top.place, "objectives", text, expected))
    return tuple(found.values())


def _bounds(table: Entries) -> Iterator[tuple[str, Bound]]:
    for name, ends in table.raw.items():
        has_ends = isinstance(ends, dict) and ends and set(ends) <= {"min", "max"}
        if name in (MARGIN, "utilization"):
            table.fault(f"{name} is not bounded here; for a margin of 10 %, set max_utilization = 0.9")
        elif not (has_ends and all(map(is_number, ends.values()))):
            table.wrong(name, "{ max = 60 }, { min = 2 } or both")
        elif ends.get("min", -math.inf) > ends.get("max", math.inf):
            table.wrong(name, "min no more than max")
        else:
            yield name, Bound(ends.get("min"), ends.get("max"))
