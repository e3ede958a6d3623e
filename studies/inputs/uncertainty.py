"""Reads ``[uncertainty]``: the distributions of the piers' keys and of prices."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier, locate
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.distributions import is_number, read_distribution
from pierfit.studies.inputs.piers import flat_names
from pierfit.studies.inputs.values import read_value
from pierfit.studies.model.faults import Fault, unknown_key, wrong_value
from pierfit.studies.model.uncertainty import CONFIRMATIONS, Distribution, Uncertainty, key_of

_KEYS = ("samples", "sensitivity_samples", "confidence", "inputs", "prices", "pier")
_MOST_SAMPLES = 2**20
#: By default, there are so many samples that this many would fail at the target.
_FAILURES_AT_TARGET = 25


def read_uncertainty(
    raw: Any, piers: Sequence[Pier], target: float | None, file: str, faults: list[Fault]
) -> Uncertainty | None:
    before, place = len(faults), f"{file}, [uncertainty]"
    raw = _table("uncertainty", raw, file, faults)
    for name in (name for name in raw if name not in _KEYS):
        misplaced = isinstance(raw[name], dict) and "distribution" in raw[name]
        advice = Fault(place, f"{name} belongs under [uncertainty.inputs] or [uncertainty.prices]")
        faults.append(advice if misplaced else unknown_key(place, name, _KEYS))
    inputs = _inputs("inputs", raw.get("inputs", {}), piers, file, faults)
    by_id, by_pier = {pier.id: pier for pier in piers}, {}
    for name, table in _table("uncertainty.pier", raw.get("pier", {}), file, faults).items():
        if name in by_id:
            by_pier[name] = _inputs(f'pier."{name}"', table, [by_id[name]], file, faults)
        else:
            faults.append(unknown_key(f"{file}, [uncertainty.pier]", name, by_id, "pier"))
    prices = dict(_prices(raw.get("prices", {}), file, faults))
    if len(faults) == before and not (inputs or any(by_pier.values()) or (prices and target is None)):
        faults.append(Fault(place, "expected a distribution for some key of the piers, under [uncertainty.inputs]"))
    return Uncertainty(inputs, prices, by_pier, **_options(raw, target, place, faults))


def _table(name: str, raw: Any, file: str, faults: list[Fault]) -> Mapping[str, Any]:
    if isinstance(raw, dict):
        return raw
    faults.append(wrong_value(file, name, raw, f"a table, headed [{name}]"))
    return {}


def _options(raw: Mapping[str, Any], target: float | None, place: str, faults: list[Fault]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if target is not None:
        found["samples"] = max(Uncertainty.samples, 2 ** math.ceil(math.log2(_FAILURES_AT_TARGET / target)))
    for name, least in (("samples", 16), ("sensitivity_samples", 0)):
        if (count := raw.get(name)) is not None:
            if type(count) is int and least <= count <= _MOST_SAMPLES and count != 1 and not count & (count - 1):
                found[name] = count
            else:
                expected = f"a power of two from {least} to {_MOST_SAMPLES:,}, such as 256 or 1024"
                faults.append(wrong_value(place, name, count, expected))
    confidence = raw.get("confidence", Uncertainty.confidence)
    if not (is_number(confidence) and 0.8 <= confidence <= 0.9999):
        faults.append(wrong_value(place, "confidence", confidence, "from 0.8 to 0.9999; 95 % is 0.95"))
        return found
    if target and found["samples"] < (fewest := math.log((1 - confidence) / CONFIRMATIONS) / math.log1p(-target)):
        expected = f"{2 ** math.ceil(math.log2(fewest))} or more: fewer cannot confirm a chance below {target:g}"
        faults.append(wrong_value(place, "samples", found["samples"], expected))
    return found | {"confidence": confidence}


def _inputs(heading: str, raw: Any, piers: Sequence[Pier], file: str, faults: list[Fault]) -> dict[str, Distribution]:
    found, place = {}, f"{file}, [uncertainty.{heading}]"
    for name, given in _table(f"uncertainty.{heading}", raw, file, faults).items():
        having = [pier for pier in piers if key_of(pier, name)]
        if piers and (not having or name in ("id", "exclude_methods")):
            known = {one for model in set(map(type, piers)) for one in flat_names(model)} - {name}
            faults.append(unknown_key(place, name, sorted(known), "input of these piers"))
        elif (distribution := read_distribution(name, given, place, faults)) and having:
            found[name] = distribution
            _refuse_misfit(name, distribution, having, place, faults)
    return found


def _refuse_misfit(name: str, distribution: Distribution, piers: list[Pier], place: str, faults: list[Fault]) -> None:
    located, given = locate(type(piers[0]), name), distribution.given
    assert located
    key, group, _ = located
    if distribution.kind != "choice" and key.within is None:
        faults.append(Fault(place, f'{name} is no quantity; expected {{ distribution = "choice", values = [...] }}'))
    elif distribution.is_relative and not any(name in pier.flat() for pier in piers):
        faults.append(
            Fault(place, f"no pier has a value of {name} to scatter about; give one, or a mean or range here")
        )
    elif distribution.kind == "choice":
        for value in given["values"]:
            read_value(group.model if group else type(piers[0]), key.name, value, place, faults)
    elif key.within:
        low, high = key.within
        for what in ("mean", "mode", *(("min", "max") if distribution.kind in ("uniform", "triangular") else ())):
            if not low <= given.get(what, low) <= high:
                faults.append(wrong_value(place, f"{name}.{what}", given[what], f"from {low:,.12g} to {high:,.12g}"))


def _prices(raw: Any, file: str, faults: list[Fault]) -> Iterator[tuple[str, Distribution]]:
    place = f"{file}, [uncertainty.prices]"
    for name, given in _table("uncertainty.prices", raw, file, faults).items():
        if name not in registry.prices():
            faults.append(unknown_key(place, name, registry.prices(), "price"))
        elif distribution := read_distribution(name, given, place, faults):
            if all(is_number(value) and value >= 0 for value in distribution.given.get("values", ())):
                yield name, distribution
            else:
                faults.append(wrong_value(place, name, given, "prices in yen, 0 or more"))
