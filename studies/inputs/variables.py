"""Reads ``[methods.NAME]``: each variable as one value, a list, or a range."""

import math
from collections.abc import Mapping
from typing import Any

from pierfit.kernels.core.keys import Model, keys_of
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.values import read_value
from pierfit.studies.model.faults import Fault, unknown_key, wrong_value
from pierfit.studies.model.study import Choice, Given, Interval

_LONGEST_RANGE = 100_000


def read_choice(model: type[Model], name: str, raw: Any, place: str, faults: list[Fault]) -> Choice | None:
    """The values of one variable, numbers in rising order; or None, with faults added."""
    before = len(faults)
    if isinstance(raw, dict):
        if not {"from", "to"} <= set(raw) <= {"from", "to", "step"} or not all(map(_is_number, raw.values())):
            faults.append(wrong_value(place, name, raw, "a range of numbers: { from = 400, to = 1000, step = 100 }"))
            return None
        low, high = (read_value(model, name, raw[end], place, faults) for end in ("from", "to"))
        if len(faults) > before:
            return None
        if "step" not in raw and isinstance(low, float) and low < high:
            return Interval(low, high)
        step = raw.get("step", 1)
        if not (step > 0 and 0 <= (high - low) / step < _LONGEST_RANGE):
            expected = f"from no more than to, and a step above 0 that gives at most {_LONGEST_RANGE:,} values"
            faults.append(wrong_value(place, name, raw, expected))
            return None
        raw = [round(low + step * i, 10) for i in range(math.floor((high - low) / step + 1e-9) + 1)]
        raw += [] if math.isclose(raw[-1], high, abs_tol=1e-9) else [high]  # both ends are included
    values = [read_value(model, name, one, place, faults) for one in (raw if isinstance(raw, list) else [raw])]
    if len(faults) == before and (not values or len(set(values)) < len(values)):
        faults.append(wrong_value(place, name, raw, "one value or more, each of them once"))
    elif len(values) > 1 and keys_of(model)[name].setting:
        faults.append(wrong_value(place, name, raw, "one value: it is a setting, and is not searched"))
    if len(faults) > before:
        return None
    return sorted(values) if _is_number(values[0]) else values


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def read_methods(
    raw: Mapping[str, Any], types: set[str], file: str, faults: list[Fault]
) -> dict[str, dict[str, Given]]:
    """What is given, by method and then by pier type. Each type takes the variables that its own class has."""
    found: dict[str, dict[str, Given]] = {}
    for name, table in raw.items():
        place = f"{file}, [methods.{name}]"
        classes = [method for method in registry.all_methods() if method.name == name]
        if not classes:
            faults.append(unknown_key(f"{file}, [methods]", name, [EXISTING, *registry.retrofit_names()], "method"))
            continue
        if not isinstance(table, dict):
            faults.append(wrong_value(place, name, table, "a table of variables"))
            continue
        classes = [method for method in classes if method.pier_model.type_name in types] or classes
        known = {variable for method in classes for variable in keys_of(method.variables)}
        faults += [unknown_key(place, variable, known, "variable") for variable in table if variable not in known]
        found[name] = {}
        for method in classes:
            own = [variable for variable in keys_of(method.variables) if variable in table]
            read = {
                variable: read_choice(method.variables, variable, table[variable], place, faults) for variable in own
            }
            found[name][method.pier_model.type_name] = {v: choice for v, choice in read.items() if choice is not None}
    return found
