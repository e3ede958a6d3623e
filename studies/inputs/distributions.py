"""Reads one distribution, and draws from it. What it leaves out is taken from the pier's own value."""

import math
from typing import Any

from pierfit.studies.model.faults import Fault, unknown_key, wrong_value
from pierfit.studies.model.uncertainty import Distribution

#: The keys of each distribution.
_KEYS = {
    "normal": ("mean", "sd", "cov", "min", "max"),
    "lognormal": ("mean", "sd", "cov", "min", "max"),
    "uniform": ("min", "max", "plus_minus", "plus_minus_pct"),
    "triangular": ("min", "max", "mode", "plus_minus", "plus_minus_pct"),
    "choice": ("values", "weights"),
}
_SPREADS = ("sd", "cov", "plus_minus", "plus_minus_pct")


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def read_distribution(name: str, raw: Any, place: str, faults: list[Fault]) -> Distribution | None:
    kind = raw.get("distribution") if isinstance(raw, dict) else None
    if not isinstance(kind, str) or kind not in _KEYS:
        expected = f'{{ distribution = "normal", cov = 0.15 }} or the like, with one of {", ".join(_KEYS)}'
        faults.append(wrong_value(place, name, raw, expected))
        return None
    given = {key: value for key, value in raw.items() if key != "distribution"}
    if unknown := [key for key in given if key not in _KEYS[kind]]:
        faults += [
            unknown_key(f"{place}, {name}", key, _KEYS[kind], f"key of a {kind} distribution") for key in unknown
        ]
        return None
    if lacking := _lacks_as_choice(given) if kind == "choice" else _lacks(kind, given):
        faults.append(wrong_value(place, name, raw, lacking))
        return None
    return Distribution(kind, given)


def _lacks(kind: str, given: dict[str, Any]) -> str | None:
    spreads = [key for key in _SPREADS if key in given]
    if not all(map(is_number, given.values())):
        return "numbers"
    if any(given[key] <= 0 for key in spreads):
        return f"{spreads[0]} above 0"
    if given.get("cov", 0) > 2:
        return "cov as a share of the mean: 15 % is 0.15"
    low, high = given.get("min", -math.inf), given.get("max", math.inf)
    if low >= high:
        return "min below max"
    if not low <= given.get("mode", low) <= high:
        return "mode from min to max"
    if kind == "lognormal" and min(given.get("mean", 1), given.get("max", 1)) <= 0:
        return "mean and max above 0"
    if kind in ("normal", "lognormal"):
        return None if len(spreads) == 1 else "either sd or cov"
    ends = len(given.keys() & {"min", "max"})
    return None if (ends, len(spreads)) in ((2, 0), (0, 1)) else "min and max, or plus_minus, or plus_minus_pct"


def _lacks_as_choice(given: dict[str, Any]) -> str | None:
    values = given.get("values")
    if not (isinstance(values, list) and values and all(isinstance(value, str | int | float) for value in values)):
        return "values, as a list"
    weights = given.get("weights", [1] * len(values))
    if isinstance(weights, list) and len(weights) == len(values) and all(is_number(w) and w > 0 for w in weights):
        return None
    return "one weight above 0 for each value"
