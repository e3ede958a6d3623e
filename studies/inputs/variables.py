"""Reads ``[methods.NAME]`` and ``[sweep]``: each variable as one value, a list, or a range."""

import math
from typing import Any

from pierfit.kernels.core.keys import Model, keys_of, locate
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import all_flat_names
from pierfit.studies.inputs.values import Entries, is_names, is_number, read_value
from pierfit.studies.model.faults import Fault, unknown_key, wrong_value
from pierfit.studies.model.study import Choice, Given, Interval, SweepOptions

_LONGEST_RANGE = 100_000


def read_choice(model: type[Model], name: str, raw: Any, place: str, faults: list[Fault]) -> Choice | None:
    """The values of one variable, numbers in rising order; or None, with faults added."""
    before = len(faults)
    if isinstance(raw, dict):
        if not {"from", "to"} <= set(raw) <= {"from", "to", "step"} or not all(map(is_number, raw.values())):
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
    return sorted(values) if is_number(values[0]) else values


def read_steps(model: type[Model], name: str, raw: Any, place: str, faults: list[Fault]) -> list[Any]:
    """The same where a range must have a step. It is empty if faulty."""
    if isinstance(choice := read_choice(model, name, raw, place, faults), Interval):
        faults.append(wrong_value(place, name, raw, "a range with a step"))
    return choice if isinstance(choice, list) else []


def read_methods(methods: Entries, types: set[str]) -> dict[str, dict[str, Given]]:
    """What is given, by method and then by pier type. Each type takes the variables that its own class has."""
    found: dict[str, dict[str, Given]] = {}
    for name in methods.known([EXISTING, *registry.retrofit_names()], "method"):
        classes, table = [method for method in registry.all_methods() if method.name == name], methods.table(name)
        classes = [method for method in classes if method.pier_model.type_name in types] or classes
        table.known({variable for method in classes for variable in keys_of(method.variables)}, "variable")
        for method in classes:
            own = [variable for variable in keys_of(method.variables) if variable in table.raw]
            read = {v: read_choice(method.variables, v, table.raw[v], table.place, table.faults) for v in own}
            given = {variable: choice for variable, choice in read.items() if choice}
            found.setdefault(name, {})[method.pier_model.type_name] = given
    return found


def read_sweep_options(sweep: Entries, types: set[str]) -> SweepOptions:
    """Which values to keep, and which of the piers' own keys to vary."""
    sweep.known(("keep", "pier"))
    keep = sweep.get("keep", is_names, 'a list of the names of values: ["concrete_m3"]')
    models = [kind.model for name, kind in registry.pier_types().items() if name in types or not types]
    table, varied = sweep.table("pier"), {}
    for name, values in table.raw.items():
        having = [(model, located) for model in models if (located := locate(model, name))]
        if not having or name == "id":
            table.faults.append(unknown_key(table.place, name, all_flat_names(), "key for these piers"))
            continue
        model, (key, group, _) = having[0]
        varied[name] = read_steps(group.model if group else model, key.name, values, table.place, table.faults)
    return SweepOptions(keep, varied)
