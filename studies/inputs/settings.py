"""Reads all of a study but its piers: methods, prices, what to sweep, and the goals of ``optimize``."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.kernels.core.keys import Model, Pier, keys_of, locate
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.prices import Price, PriceList
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import all_flat_names
from pierfit.studies.inputs.uncertainty import read_uncertainty
from pierfit.studies.inputs.values import Entries, is_names, is_number, read_value
from pierfit.studies.model.causes import cause_of
from pierfit.studies.model.faults import METHOD, VARIABLE, Fault, unknown_key, wrong_value
from pierfit.studies.model.mentions import mention
from pierfit.studies.model.places import placed
from pierfit.studies.model.study import COST, MARGIN, Bound, Choice, Given, Goals, Interval, Objective, SweepOptions

GOAL_KEYS = tuple(field.name for field in dataclasses.fields(Goals))
_MOST_TRIALS = 100_000
_LONGEST_RANGE = 100_000
#: A price so many times off its placeholder is probably in thousands of yen, or for another unit.
_SLIP_FACTOR = 100
#: The order of the placeholders that depend on a grade or size.
_BY_KIND_YEN = 50_000.0


def _wrong(model: type[Model], place: str, name: str, raw: Any, expected: Text) -> Fault:
    return wrong_value(place, name, raw, expected, mention(name, model))


def read_choice(model: type[Model], name: str, raw: Any, place: str, faults: list[Fault]) -> Choice | None:
    """The values of one variable, numbers in rising order; or None, with faults added."""
    before = len(faults)
    if isinstance(raw, dict):
        if not {"from", "to"} <= set(raw) <= {"from", "to", "step"} or not all(map(is_number, raw.values())):
            faults.append(
                _wrong(
                    model,
                    place,
                    name,
                    raw,
                    Text(
                        "a range of numbers: { from = 400, to = 1000, step = 100 }",
                        "`{ from = 400, to = 1000, step = 100 }` のような数値の範囲",
                    ),
                )
            )
            return None
        low, high = (read_value(model, name, raw[end], place, faults) for end in ("from", "to"))
        if len(faults) > before:
            return None
        if "step" not in raw and isinstance(low, float) and low < high:
            return Interval(low, high)
        step = raw.get("step", 1)
        if not (step > 0 and 0 <= (high - low) / step < _LONGEST_RANGE):
            expected = Text(
                "from no more than to, and a step above 0 that gives at most {:,} values",
                "`from` が `to` 以下で、`step` が正であり、値が {:,} 個以下となる範囲",
            ).format(_LONGEST_RANGE)
            faults.append(_wrong(model, place, name, raw, expected))
            return None
        raw = [round(low + step * i, 10) for i in range(math.floor((high - low) / step + 1e-9) + 1)]
        raw += [] if math.isclose(raw[-1], high, abs_tol=1e-9) else [high]  # both ends are included
    values = [read_value(model, name, one, place, faults) for one in (raw if isinstance(raw, list) else [raw])]
    if len(faults) == before and (not values or len(set(values)) < len(values)):
        faults.append(
            _wrong(model, place, name, raw, Text("one value or more, each of them once", "重複のない1個以上の値"))
        )
    elif len(values) > 1 and keys_of(model)[name].setting:
        faults.append(
            _wrong(
                model,
                place,
                name,
                raw,
                Text(
                    "one value: it is a setting, and is not searched",
                    "1個の値。これは設定値であり、探索の対象ではない。",
                ),
            )
        )
    if len(faults) > before:
        return None
    return sorted(values) if is_number(values[0]) else values


def read_steps(model: type[Model], name: str, raw: Any, place: str, faults: list[Fault]) -> list[Any]:
    """The same where a range must have a step. It is empty if faulty."""
    if isinstance(choice := read_choice(model, name, raw, place, faults), Interval):
        faults.append(_wrong(model, place, name, raw, Text("a range with a step", "刻み（`step`）のある範囲")))
    return choice if isinstance(choice, list) else []


def read_methods(methods: Entries, types: set[str]) -> dict[str, dict[str, Given]]:
    """What is given, by method and then by pier type. Each type takes the variables that its own class has."""
    found: dict[str, dict[str, Given]] = {}
    for name in methods.known([EXISTING, *registry.retrofit_names()], METHOD):
        classes, table = [method for method in registry.all_methods() if method.name == name], methods.table(name)
        table.known({variable for method in classes for variable in keys_of(method.variables)}, VARIABLE)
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
    keep = sweep.get(
        "keep",
        is_names,
        Text('a list of the names of values: ["concrete_m3"]', '`["concrete_m3"]` のような、値の名前のリスト'),
    )
    models = [kind.model for name, kind in registry.pier_types().items() if name in types or not types]
    table, varied = sweep.table("pier"), {}
    for name, values in table.raw.items():
        having = [(model, located) for model in models if (located := locate(model, name))]
        if not having or name == "id":
            table.faults.append(
                unknown_key(table.place, name, all_flat_names(), Text("key for these piers", "これらの橋脚の項目"))
            )
            continue
        model, (key, group, _) = having[0]
        varied[name] = read_steps(group.model if group else model, key.name, values, table.place, table.faults)
    return SweepOptions(keep, varied)


def read_prices(table: Entries, warnings: list[Text]) -> PriceList:
    def yen(name: str, value: Any, price: Price) -> float:
        usual_yen = _BY_KIND_YEN if callable(price.placeholder) else price.placeholder
        if not (is_number(value) and value >= 0):
            table.faults.append(
                wrong_value(table.place, name, value, Text("a price in yen, 0 or more", "0 以上の単価（円）"))
            )
            return math.nan
        if value and not usual_yen / _SLIP_FACTOR < value < usual_yen * _SLIP_FACTOR:
            doubt = Text(
                "Is it in yen (not 千円), and for the unit in its name?",
                "千円ではなく円で、名前が示す単位当たりの値になっているか確認すること。",
            )
            warnings.append(
                Text(
                    "{}: {} = {:,.12g} is far from the usual price. {}",
                    "{}：{}の {:,.12g} は通常の単価から大きく外れている。{}",
                ).format(placed(table.place), mention(name), value, doubt)
            )
        return float(value)

    given: dict[str, Any] = {}
    for name in table.known(registry.prices(), Text("price", "単価")):
        price, value = registry.prices()[name], table.raw[name]
        if not (isinstance(value, dict) and price.kind):
            given[name] = yen(name, value, price)
            continue
        given[name] = {}
        for kind, figure in value.items():
            try:
                given[name][price.kind(kind)] = yen(f"{name}.{kind}", figure, price)
            except ValueError as error:
                expected = Text("a number", "数値") if price.kind is float else cause_of(error)
                table.faults.append(wrong_value(table.place, name, kind, expected))
    return PriceList(given)


def read_goals(top: Entries, piers: Sequence[Pier]) -> Goals:
    most = top.get(
        "max_utilization",
        lambda v: is_number(v) and 0 < v <= 1,
        Text("a number above 0, and 1 at most", "0 より大きく 1 以下の数値"),
        1,
    )
    expected = Text("from 0.0001 to 0.5; 5 % is 0.05", "0.0001～0.5 の数値。5 % は 0.05 と書く。")
    target = top.get("max_failure_probability", lambda v: is_number(v) and 1e-4 <= v <= 0.5, expected)
    if target is not None and "uncertainty" not in top.raw:
        top.fault(
            Text(
                "max_failure_probability needs distributions, under [uncertainty.inputs]",
                "照査を満足しない確率の上限（`max_failure_probability`）を用いるには、`[uncertainty.inputs]` "
                "に確率分布を指定すること。",
            )
        )
    objectives, bounds = _objectives(top), dict(_bounds(top.table("bounds")))
    uncertainty = read_uncertainty(top, piers, target) if "uncertainty" in top.raw else None
    return Goals(float(most), target, objectives, bounds, uncertainty=uncertainty, **search_options(top))


def search_options(top: Entries) -> dict[str, Any]:
    """Those of ``search``, ``trials`` and ``seed`` that are given, from a study file or the command line."""
    found = {
        "search": top.get(
            "search",
            lambda v: v in ("exact", "optuna"),
            Text("exact or optuna", "厳密探索（`exact`）または Optuna による探索（`optuna`）"),
        ),
        "trials": top.get(
            "trials",
            lambda v: type(v) is int and 1 <= v <= _MOST_TRIALS,
            Text("1 to {:,}", "1～{:,} の整数").format(_MOST_TRIALS),
        ),
        "seed": top.get(
            "seed",
            lambda v: type(v) is int and 0 <= v < 2**32,
            Text("a whole number from 0 to 4,294,967,295", "0～4,294,967,295 の整数"),
        ),
    }
    return {name: value for name, value in found.items() if value is not None}


def _objectives(top: Entries) -> tuple[Objective, ...]:
    found = {COST.name: COST}
    for text in top.get(
        "objectives",
        is_names,
        Text(
            'a list of names: ["cost_yen", "margin", "width_mm"]',
            '`["cost_yen", "margin", "width_mm"]` のような名前のリスト',
        ),
        [],
    ):
        name = text.strip().removeprefix("max:").strip()
        objective = COST if text == "cost" else Objective(name, name == MARGIN or text.strip().startswith("max:"))
        if found.setdefault(objective.name, objective) != objective:
            expected = Text(
                "{} in one direction; cost is always minimized", "{}の最大化か最小化の一方。工事費は常に最小化する。"
            ).format(mention(name))
            top.faults.append(wrong_value(top.place, "objectives", text, expected))
    return tuple(found.values())


def _bounds(table: Entries) -> Iterator[tuple[str, Bound]]:
    for name, ends in table.raw.items():
        has_ends = isinstance(ends, dict) and ends and set(ends) <= {"min", "max"}
        if name in (MARGIN, "utilization"):
            table.fault(
                Text(
                    "{} is not bounded here; for a margin of 10 %, set max_utilization = 0.9",
                    "{}はここでは制限できない。10 % の余裕をとるには `max_utilization = 0.9` とすること。",
                ).format(mention(name))
            )
        elif not (has_ends and all(map(is_number, ends.values()))):
            table.wrong(
                name, Text("{ max = 60 }, { min = 2 } or both", "`{ max = 60 }`、`{ min = 2 }`、またはその両方")
            )
        elif ends.get("min", -math.inf) > ends.get("max", math.inf):
            table.wrong(name, Text("min no more than max", "下限（`min`）が上限（`max`）以下の範囲"))
        else:
            yield name, Bound(ends.get("min"), ends.get("max"))
