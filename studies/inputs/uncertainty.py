"""Reads ``[uncertainty]``: the distributions of the piers' keys and of prices."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier, locate
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import flat_names
from pierfit.studies.inputs.values import Entries, is_number, read_value
from pierfit.studies.model.faults import unknown_key, wrong_value
from pierfit.studies.model.mentions import COMMAS, mention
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
_KINDS = {
    "normal": "正規分布",
    "lognormal": "対数正規分布",
    "uniform": "一様分布",
    "triangular": "三角分布",
    "choice": "離散分布",
}
_SPREADS = ("sd", "cov", "plus_minus", "plus_minus_pct")


def read_uncertainty(top: Entries, piers: Sequence[Pier], target: float | None) -> Uncertainty:
    before, table = len(top.faults), top.table("uncertainty")
    misplaced = [name for name, raw in table.raw.items() if isinstance(raw, dict) and "distribution" in raw]
    for name in (name for name in misplaced if name not in _OPTIONS):
        table.fault(
            Text(
                "{} belongs under [uncertainty.inputs] or [uncertainty.prices]",
                "{}は `[uncertainty.inputs]` または `[uncertainty.prices]` に書くこと。",
            ).format(mention(name))
        )
    table._replace(raw={name: raw for name, raw in table.raw.items() if name not in misplaced}).known(_OPTIONS)
    inputs, own, by_id = dict(_inputs(table.table("inputs"), piers)), table.table("pier"), {p.id: p for p in piers}
    by_pier = {
        name: dict(_inputs(own.table(name, quoted=True), [by_id[name]]))
        for name in own.known(by_id, Text("pier", "橋脚"))
    }
    prices = dict(_prices(table.table("prices")))
    if len(top.faults) == before and not (inputs or any(by_pier.values()) or (prices and target is None)):
        table.fault(
            Text(
                "expected a distribution for some key of the piers, under [uncertainty.inputs]",
                "`[uncertainty.inputs]` に、橋脚のいずれかの項目の確率分布を指定すること。",
            )
        )
    samples = max(Uncertainty.samples, 2 ** math.ceil(math.log2(_FAILURES_AT_TARGET / target)) if target else 0)
    samples = _count(table, "samples", 16, samples)
    sensitivity = _count(table, "sensitivity_samples", 0, Uncertainty.sensitivity_samples)
    expected, usual = (
        Text("from 0.8 to 0.9999; 95 % is 0.95", "0.8～0.9999 の数値。95 % は 0.95 と書く。"),
        Uncertainty.confidence,
    )
    confidence = table.get("confidence", lambda v: is_number(v) and 0.8 <= v <= 0.9999, expected, usual)
    if target and samples < (fewest := math.log((1 - confidence) / CONFIRMATIONS) / math.log1p(-target)):
        expected = Text(
            "{} or more: fewer cannot confirm a chance below {:g}",
            "{} 以上。これより少ない標本では、確率が {:g} 未満であることを確認できない。",
        ).format(2 ** math.ceil(math.log2(fewest)), target)
        table.faults.append(wrong_value(table.place, "samples", samples, expected))
    return Uncertainty(inputs, prices, by_pier, samples, sensitivity, confidence)


def _count(table: Entries, name: str, least: int, default: int) -> Any:
    def is_valid(count: Any) -> bool:
        return type(count) is int and least <= count <= _MOST_SAMPLES and count != 1 and not count & (count - 1)

    return table.get(
        name,
        is_valid,
        Text(
            "a power of two from {} to {:,}, such as 256 or 1024", "256 や 1024 のような、{}～{:,} の2のべき乗"
        ).format(least, _MOST_SAMPLES),
        default,
    )


def _inputs(table: Entries, piers: Sequence[Pier]) -> Iterator[tuple[str, Distribution]]:
    for name in table.raw:
        having = [pier for pier in piers if key_of(pier, name)]
        if piers and (not having or name in ("id", "exclude_methods")):
            known = {one for model in set(map(type, piers)) for one in flat_names(model)} - {name}
            table.faults.append(
                unknown_key(table.place, name, sorted(known), Text("input of these piers", "これらの橋脚の入力項目"))
            )
        elif (distribution := read_distribution(table, name)) and having:
            _refuse_misfit(table, name, distribution, having)
            yield name, distribution


def _refuse_misfit(table: Entries, name: str, distribution: Distribution, piers: list[Pier]) -> None:
    located, given = locate(type(piers[0]), name), distribution.given
    assert located
    key, group, _ = located
    if distribution.kind != "choice" and key.within is None:
        table.fault(
            Text(
                '{} is no quantity; expected {{ distribution = "choice", values = [...] }}',
                '{}は数量ではない。`{{ distribution = "choice", values = [...] }}` のように候補を並べること。',
            ).format(mention(name))
        )
    elif distribution.is_relative and not any(name in pier.flat() for pier in piers):
        table.fault(
            Text(
                "no pier has a value of {} to scatter about; give one, or a mean or range here",
                "ばらつきの中心となる{}の値を持つ橋脚がない。橋脚に値を入力するか、"
                "ここで平均値または範囲を指定すること。",
            ).format(mention(name))
        )
    elif distribution.kind == "choice":
        for value in given["values"]:
            read_value(group.model if group else type(piers[0]), key.name, value, table.place, table.faults)
    elif key.within:
        (low, high), span = (
            key.within,
            Text("from {:,.12g} to {:,.12g}", "{:,.12g}～{:,.12g} の数値").format(*key.within),
        )
        for what in ("mean", "mode", *(("min", "max") if distribution.kind in ("uniform", "triangular") else ())):
            if not low <= given.get(what, low) <= high:
                table.faults.append(wrong_value(table.place, f"{name}.{what}", given[what], span))


def _prices(table: Entries) -> Iterator[tuple[str, Distribution]]:
    for name in table.known(registry.prices(), Text("price", "単価")):
        if distribution := read_distribution(table, name):
            if not all(is_number(value) and value >= 0 for value in distribution.given.get("values", ())):
                table.wrong(name, Text("prices in yen, 0 or more", "0 以上の単価（円）"))
            yield name, distribution


def read_distribution(table: Entries, name: str) -> Distribution | None:
    """What it leaves out is taken from the pier's own value."""
    given = dict(raw) if isinstance(raw := table.raw[name], dict) else {}
    if not isinstance(kind := given.pop("distribution", None), str) or kind not in _KEYS:
        table.wrong(
            name,
            Text(
                '{{ distribution = "normal", cov = 0.15 }} or the like, with one of {}',
                '`{{ distribution = "normal", cov = 0.15 }}` のような確率分布。分布の種類は{}のいずれかとする。',
            ).format(COMMAS.join(map(_kind, _KEYS))),
        )
        return None
    known = Entries(given, f"{table.place}, {name}", table.faults).known(
        _KEYS[kind], Text("key of a {} distribution", "{}の項目").format(Text(kind, _KINDS[kind]))
    )
    if len(known) < len(given):
        return None
    if lacking := _lacks_as_choice(given) if kind == "choice" else _lacks(kind, given):
        table.wrong(name, lacking)
    return None if lacking else Distribution(kind, given)


def _kind(name: str) -> Text:
    return Text(name, f"{_KINDS[name]}（`{name}`）")


def _lacks(kind: str, given: dict[str, Any]) -> Text | None:
    spreads = [key for key in _SPREADS if key in given]
    if not all(map(is_number, given.values())):
        return Text("numbers", "数値による指定")
    if any(given[key] <= 0 for key in spreads):
        return Text("{} above 0", "`{}` が正の分布").format(spreads[0])
    if given.get("cov", 0) > 2:
        return Text(
            "cov as a share of the mean: 15 % is 0.15",
            "変動係数（`cov`）が平均値に対する比の分布。15 % は 0.15 と書く。",
        )
    low, high = given.get("min", -math.inf), given.get("max", math.inf)
    if low >= high:
        return Text("min below max", "下限（`min`）が上限（`max`）より小さい分布")
    if not low <= given.get("mode", low) <= high:
        return Text("mode from min to max", "最頻値（`mode`）が下限と上限の間にある分布")
    if kind == "lognormal" and min(given.get("mean", 1), given.get("max", 1)) <= 0:
        return Text("mean and max above 0", "平均値（`mean`）と上限（`max`）が正の分布")
    if kind in ("normal", "lognormal"):
        return (
            None
            if len(spreads) == 1
            else Text("either sd or cov", "標準偏差（`sd`）か変動係数（`cov`）の一方を持つ分布")
        )
    ends = len(given.keys() & {"min", "max"})
    return (
        None
        if (ends, len(spreads)) in ((2, 0), (0, 1))
        else Text(
            "min and max, or plus_minus, or plus_minus_pct",
            "下限と上限（`min`、`max`）、幅（`plus_minus`）、幅の百分率（`plus_minus_pct`）のいずれか一つを持つ分布",
        )
    )


def _lacks_as_choice(given: dict[str, Any]) -> Text | None:
    values = given.get("values")
    if not (isinstance(values, list) and values and all(isinstance(value, str | int | float) for value in values)):
        return Text("values, as a list", "候補（`values`）をリストで持つ分布")
    weights = given.get("weights", [1] * len(values))
    if isinstance(weights, list) and len(weights) == len(values) and all(is_number(w) and w > 0 for w in weights):
        return None
    return Text("one weight above 0 for each value", "候補ごとに正の重み（`weights`）を一つ持つ分布")
