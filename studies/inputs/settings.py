"""Reads all of a study but its piers: methods, prices, what to sweep, and the goals of ``optimize``."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.kernels.core.keys import Model, Pier, keys_of, locate
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.prices import Price, PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import all_flat_names
from pierfit.studies.inputs.uncertainty import read_uncertainty
from pierfit.studies.inputs.values import Entries, is_names, is_number, read_value
from pierfit.studies.model.faults import Fault, unknown_key, wrong_value
from pierfit.studies.model.study import COST, MARGIN, Bound, Choice, Given, Goals, Interval, Objective, SweepOptions

GOAL_KEYS = tuple(field.name for field in dataclasses.fields(Goals))
_MOST_TRIALS = 100_000
_LONGEST_RANGE = 100_000
#: A price so many times off its placeholder is probably in thousands of yen, or for another unit.
_SLIP_FACTOR = 100
#: The order of the placeholders that depend on a grade or size.
_BY_KIND_YEN = 50_000.0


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
        table.known({variable for method in classes for variable in keys_of(method.variables)}, "variable")
        present = [method for method in classes if method.pier_model.type_name in types] or classes
        had = {variable for method in present for variable in keys_of(method.variables)}
        for method in classes:  # one for another type keeps what no pier here has, so that results can warn of it
            own = [v for v in keys_of(method.variables) if v in table.raw and (method in present or v not in had)]
            read = {v: read_choice(method.variables, v, table.raw[v], table.place, table.faults) for v in own}
            if own or method in present:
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


def read_prices(table: Entries, warnings: list[str]) -> PriceList:
    def yen(name: str, value: Any, price: Price) -> float:
        usual_yen = _BY_KIND_YEN if callable(price.placeholder) else price.placeholder
        if not (is_number(value) and value >= 0):
            table.faults.append(wrong_value(table.place, name, value, "a price in yen, 0 or more"))
            return math.nan
        if value and not usual_yen / _SLIP_FACTOR < value < usual_yen * _SLIP_FACTOR:
            doubt = "Is it in yen (not 千円), and for the unit in its name?"
            warnings.append(f"{table.place}: {name} = {value:,.12g} is far from the usual price. {doubt}")
        return float(value)

    given: dict[str, Any] = {}
    for name in table.known(registry.prices(), "price"):
        price, value = registry.prices()[name], table.raw[name]
        if not (isinstance(value, dict) and price.kind):
            given[name] = yen(name, value, price)
            continue
        given[name] = {}
        for kind, figure in value.items():
            try:
                given[name][price.kind(kind)] = yen(f"{name}.{kind}", figure, price)
            except ValueError as error:
                expected = "a number" if price.kind is float else str(error)
                table.faults.append(wrong_value(table.place, name, kind, expected))
    return PriceList(given)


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
