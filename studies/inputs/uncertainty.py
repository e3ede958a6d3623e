"""Reads ``[uncertainty]``: the distributions of the piers' keys and of prices."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier, locate
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import flat_names
from pierfit.studies.inputs.values import Entries, is_number, read_value
from pierfit.studies.model.faults import unknown_key, wrong_value
from pierfit.studies.model.uncertainty import CONFIRMATIONS, Distribution, Uncertainty, key_of

_OPTIONS = ("samples", "sensitivity_samples", "confidence", "inputs", "prices", "pier")
_MOST_SAMPLES = 2**20
#: By default, there are so many samples that this many would fail at the target.
_FAILURES_AT_TARGET = 25
#: The keys of each distribution.
_KEYS = {
    "normal": ("mean", "sd", "cov", "min", "max"),
    "lognormal": ("mean", "sd", "cov", "min", "max"),
    "uniform": ("min", "max", "plus_minus", "plus_minus_pct"),
    "triangular": ("min", "max", "mode", "plus_minus", "plus_minus_pct"),
    "choice": ("values", "weights"),
}
_SPREADS = ("sd", "cov", "plus_minus", "plus_minus_pct")


def read_uncertainty(top: Entries, piers: Sequence[Pier], target: float | None) -> Uncertainty:
    before, table = len(top.faults), top.table("uncertainty")
    misplaced = [name for name, raw in table.raw.items() if isinstance(raw, dict) and "distribution" in raw]
    for name in (name for name in misplaced if name not in _OPTIONS):
        table.fault(f"{name} belongs under [uncertainty.inputs] or [uncertainty.prices]")
    table._replace(raw={name: raw for name, raw in table.raw.items() if name not in misplaced}).known(_OPTIONS)
    inputs, own, by_id = dict(_inputs(table.table("inputs"), piers)), table.table("pier"), {p.id: p for p in piers}
    by_pier = {name: dict(_inputs(own.table(name, quoted=True), [by_id[name]])) for name in own.known(by_id, "pier")}
    prices = dict(_prices(table.table("prices")))
    if len(top.faults) == before and not (inputs or any(by_pier.values()) or (prices and target is None)):
        table.fault("expected a distribution for some key of the piers, under [uncertainty.inputs]")
    samples = max(Uncertainty.samples, 2 ** math.ceil(math.log2(_FAILURES_AT_TARGET / target)) if target else 0)
    samples = _count(table, "samples", 16, samples)
    sensitivity = _count(table, "sensitivity_samples", 0, Uncertainty.sensitivity_samples)
    expected, usual = "from 0.8 to 0.9999; 95 % is 0.95", Uncertainty.confidence
    confidence = table.get("confidence", lambda v: is_number(v) and 0.8 <= v <= 0.9999, expected, usual)
    if target and samples < (fewest := math.log((1 - confidence) / CONFIRMATIONS) / math.log1p(-target)):
        expected = f"{2 ** math.ceil(math.log2(fewest))} or more: fewer cannot confirm a chance below {target:g}"
        table.faults.append(wrong_value(table.place, "samples", samples, expected))
    return Uncertainty(inputs, prices, by_pier, samples, sensitivity, confidence)


def _count(table: Entries, name: str, least: int, default: int) -> Any:
    def is_valid(count: Any) -> bool:
        return type(count) is int and least <= count <= _MOST_SAMPLES and count != 1 and not count & (count - 1)

    return table.get(name, is_valid, f"a power of two from {least} to {_MOST_SAMPLES:,}, such as 256 or 1024", default)


def _inputs(table: Entries, piers: Sequence[Pier]) -> Iterator[tuple[str, Distribution]]:
    for name in table.raw:
        having = [pier for pier in piers if key_of(pier, name)]
        if piers and (not having or name in ("id", "exclude_methods")):
            known = {one for model in set(map(type, piers)) for one in flat_names(model)} - {name}
            table.faults.append(unknown_key(table.place, name, sorted(known), "input of these piers"))
        elif (distribution := read_distribution(table, name)) and having:
            _refuse_misfit(table, name, distribution, having)
            yield name, distribution


def _refuse_misfit(table: Entries, name: str, distribution: Distribution, piers: list[Pier]) -> None:
    located, given = locate(type(piers[0]), name), distribution.given
    assert located
    key, group, _ = located
    if distribution.kind != "choice" and key.within is None:
        table.fault(f'{name} is no quantity; expected {{ distribution = "choice", values = [...] }}')
    elif distribution.is_relative and not any(name in pier.flat() for pier in piers):
        table.fault(f"no pier has a value of {name} to scatter about; give one, or a mean or range here")
    elif distribution.kind == "choice":
        for value in given["values"]:
            read_value(group.model if group else type(piers[0]), key.name, value, table.place, table.faults)
    elif key.within:
        (low, high), span = key.within, "from {:,.12g} to {:,.12g}".format(*key.within)
        for what in ("mean", "mode", *(("min", "max") if distribution.kind in ("uniform", "triangular") else ())):
            if not low <= given.get(what, low) <= high:
                table.faults.append(wrong_value(table.place, f"{name}.{what}", given[what], span))


def _prices(table: Entries) -> Iterator[tuple[str, Distribution]]:
    for name in table.known(registry.prices(), "price"):
        if distribution := read_distribution(table, name):
            if not all(is_number(value) and value >= 0 for value in distribution.given.get("values", ())):
                table.wrong(name, "prices in yen, 0 or more")
            yield name, distribution


def read_distribution(table: Entries, name: str) -> Distribution | None:
    """What it leaves out is taken from the pier's own value."""
    given = dict(raw) if isinstance(raw := table.raw[name], dict) else {}
    if not isinstance(kind := given.pop("distribution", None), str) or kind not in _KEYS:
        table.wrong(name, f'{{ distribution = "normal", cov = 0.15 }} or the like, with one of {", ".join(_KEYS)}')
        return None
    known = Entries(given, f"{table.place}, {name}", table.faults).known(_KEYS[kind], f"key of a {kind} distribution")
    if len(known) < len(given):
        return None
    if lacking := _lacks_as_choice(given) if kind == "choice" else _lacks(kind, given):
        table.wrong(name, lacking)
    return None if lacking else Distribution(kind, given)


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
