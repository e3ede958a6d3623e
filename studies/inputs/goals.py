"""Reads what a study asks of ``optimize``, beyond the cheapest design that passes."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier
from pierfit.studies.inputs.distributions import is_number
from pierfit.studies.inputs.uncertainty import read_uncertainty
from pierfit.studies.model.faults import Fault, wrong_value
from pierfit.studies.model.goals import COST, MARGIN, Bound, Goals, Objective

#: The study file's top-level keys that this module reads.
GOAL_KEYS = (
    "max_utilization",
    "max_failure_probability",
    "objectives",
    "bounds",
    "search",
    "trials",
    "seed",
    "uncertainty",
)
_MOST_TRIALS = 100_000


def read_goals(raw: Mapping[str, Any], piers: Sequence[Pier], file: str, faults: list[Fault]) -> Goals:
    most, target = raw.get("max_utilization", 1.0), raw.get("max_failure_probability")
    if not (is_number(most) and 0 < most <= 1):
        faults.append(wrong_value(file, "max_utilization", most, "a number above 0, and 1 at most"))
        most = 1.0
    if target is not None and not (is_number(target) and 1e-4 <= target <= 0.5):
        faults.append(wrong_value(file, "max_failure_probability", target, "from 0.0001 to 0.5; 5 % is 0.05"))
        target = None
    if target is not None and "uncertainty" not in raw:
        faults.append(Fault(file, "max_failure_probability needs distributions, under [uncertainty.inputs]"))
    return Goals(
        max_utilization=float(most),
        max_failure_probability=target,
        objectives=_objectives(raw.get("objectives", []), file, faults),
        bounds=_bounds(raw.get("bounds", {}), file, faults),
        uncertainty=read_uncertainty(raw["uncertainty"], piers, target, file, faults) if "uncertainty" in raw else None,
        **search_options(raw, file, faults),
    )


def search_options(raw: Mapping[str, Any], place: str, faults: list[Fault]) -> dict[str, Any]:
    """Those of ``search``, ``trials`` and ``seed`` that are given, from a study file or the command line."""
    expected = {
        "search": (lambda value: value in ("exact", "optuna"), "exact or optuna"),
        "trials": (lambda value: type(value) is int and 1 <= value <= _MOST_TRIALS, f"1 to {_MOST_TRIALS:,}"),
        "seed": (lambda value: type(value) is int and 0 <= value < 2**32, "a whole number from 0 to 4,294,967,295"),
    }
    found = {}
    for name, (is_valid, words) in expected.items():
        if (value := raw.get(name)) is not None:
            if is_valid(value):  # type: ignore[no-untyped-call]
                found[name] = value
            else:
                faults.append(wrong_value(place, name, value, words))
    return found


def _objectives(raw: Any, file: str, faults: list[Fault]) -> tuple[Objective, ...]:
    if not (isinstance(raw, list) and all(isinstance(name, str) for name in raw)):
        faults.append(wrong_value(file, "objectives", raw, 'a list of names: ["cost_yen", "margin", "width_mm"]'))
        return (COST,)
    found = {COST.name: COST}
    for text in raw:
        name = text.strip().removeprefix("max:").strip()
        objective = COST if text == "cost" else Objective(name, name == MARGIN or text.strip().startswith("max:"))
        if found.setdefault(objective.name, objective) != objective:
            faults.append(wrong_value(file, "objectives", text, f"{name} in one direction; cost is always minimized"))
    return tuple(found.values())


def _bounds(raw: Any, file: str, faults: list[Fault]) -> dict[str, Bound]:
    if not isinstance(raw, dict):
        faults.append(wrong_value(file, "bounds", raw, "a table, headed [bounds]"))
        return {}
    found, place = {}, f"{file}, [bounds]"
    for name, ends in raw.items():
        if name in (MARGIN, "utilization"):
            faults.append(Fault(place, f"{name} is not bounded here; for a margin of 10 %, set max_utilization = 0.9"))
        elif not (
            isinstance(ends, dict) and ends and set(ends) <= {"min", "max"} and all(map(is_number, ends.values()))
        ):
            faults.append(wrong_value(place, name, ends, "{ max = 60 }, { min = 2 } or both"))
        elif ends.get("min", -math.inf) > ends.get("max", math.inf):
            faults.append(wrong_value(place, name, ends, "min no more than max"))
        else:
            found[name] = Bound(ends.get("min"), ends.get("max"))
    return found
