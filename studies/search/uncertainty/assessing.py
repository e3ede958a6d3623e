"""The chance that one design fails its checks, the scatter of its cost, and the inputs that each is owed to."""

import collections
import functools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Design, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.fanout import fan_out
from pierfit.studies.model.outcomes import Chance, Outcome, add_warnings, finite
from pierfit.studies.model.spaces import one_design
from pierfit.studies.model.study import Settings
from pierfit.studies.model.titles import title_of
from pierfit.studies.search.uncertainty.samples import Line, Scatter

_TASK_S = 0.5
_EXAMPLES = 3
#: With fewer samples that fail, or that pass, the Sobol indices of failing would be noise.
_FEWEST_EVENTS = 16


class _Result(NamedTuple):
    """One design on one sample."""

    failed: bool
    utilization: float
    cost_yen: float
    bill: list[Line]
    governing: str
    trouble: str


def _results(scatter: Scatter, design: Design, changes: Sequence[tuple[Any, ...]]) -> list[_Result]:
    designs, results = one_design(design), []
    for change in changes:
        (ok, utilization, index), checks, quantities, trouble = scatter.judged(change, designs)
        governing = checks[int(index)].name if index >= 0 else ""
        if not (trouble or np.isfinite(utilization)):
            trouble = f"{governing} could not be solved, or has no capacity"
        cost_yen = float(scatter.settings.prices.cost_yen(quantities)) if checks or not trouble else np.nan
        results.append(_Result(not ok, float(utilization), cost_yen, scatter.bill(quantities), governing, trouble))
    return results


def _run(scatter: Scatter, design: Design, shares: Floats) -> tuple[list[_Result], Floats]:
    """Each sample's result and cost. Samples that differ only in prices are evaluated once."""
    changes = scatter.changes(shares)
    distinct, step = list(dict.fromkeys(changes)), max(round(_TASK_S / scatter.method.seconds(scatter.pier, 1)), 1)
    parts = [distinct[start : start + step] for start in range(0, len(distinct), step)]
    done = fan_out(functools.partial(_results, scatter, design), parts)
    by_change = dict(zip(distinct, (result for part in done for result in part), strict=True))
    results = [by_change[change] for change in changes]
    extra_yen = scatter.extra_yen([result.bill for result in results], shares)
    return results, np.array([result.cost_yen for result in results]) + extra_yen


def upper_end(failures: Any, samples: int, risk: float) -> Any:
    """The chance is above this with a probability of ``risk`` at most (Clopper and Pearson, 1934)."""
    from scipy.special import betaincinv

    return np.where(failures < samples, betaincinv(failures + 1, samples - failures, 1 - risk), 1.0)


def chance_of(scatter: Scatter, design: Design, purpose: str = "assessment") -> Chance:
    count, risk = scatter.uncertainty.samples, (1 - scatter.uncertainty.confidence) / 2
    results, cost_yen = _run(scatter, design, scatter.shares(count, purpose))
    failures, troubles = sum(result.failed for result in results), [r.trouble for r in results if r.trouble]
    governing = collections.Counter(result.governing for result in results if result.failed and not result.trouble)
    known_yen = cost_yen[np.isfinite(cost_yen)] if np.isfinite(cost_yen).any() else np.array([np.nan])
    return Chance(
        samples=count,
        failures=failures,
        failure_probability=failures / count,
        failure_probability_low=1 - float(upper_end(count - failures, count, risk)),
        failure_probability_high=float(upper_end(failures, count, risk)),
        confidence=scatter.uncertainty.confidence,
        failures_by_check=dict(governing.most_common()),
        unsolved=len(troubles),
        unsolved_examples=list(dict.fromkeys(troubles))[:_EXAMPLES],
        cost_mean_yen=finite(known_yen.mean()),
        cost_p05_yen=finite(np.quantile(known_yen, 0.05)),
        cost_p95_yen=finite(np.quantile(known_yen, 0.95)),
        sobol={},
    )


def sobol_indices(scatter: Scatter, design: Design, count: int) -> dict[str, dict[str, float]]:
    """By input, the first-order and total index of failing, of the utilization and of the cost (Saltelli, 2010)."""
    from scipy import stats

    width = len(scatter.names)
    a, b = np.hsplit(scatter.shares(count, "sensitivity", sets=2), 2)
    mixed = [np.where(np.arange(width) == column, b, a) for column in range(width)]
    results, cost_yen = _run(scatter, design, np.vstack([a, b, *mixed]))
    utilization = np.array([result.utilization for result in results])
    solved, priced = np.isfinite(utilization), np.isfinite(cost_yen)
    outputs = {
        "failure": np.array([result.failed for result in results], dtype=np.float64),
        # A variance needs numbers: what was not solved stands as the worst that was, and at the mean cost.
        "utilization": np.where(solved, utilization, np.max(utilization, where=solved, initial=1.0)),
        "cost": np.where(priced, cost_yen, cost_yen[priced].mean() if priced.any() else 0.0),
    }
    table = np.array(list(outputs.values()))
    table[np.ptp(table, axis=1) <= 1e-12 * np.abs(table).max(axis=1)] = 0.0  # rounding is no variance
    blocks = table.reshape(len(outputs), width + 2, count).swapaxes(0, 1)
    found = stats.sobol_indices(func={"f_A": blocks[0], "f_B": blocks[1], "f_AB": blocks[2:]}, n=count)
    orders = {"first": found.first_order, "total": found.total_order}
    failures = blocks[:2, 0].sum()
    rare = min(failures, 2 * count - failures) < _FEWEST_EVENTS
    return {
        name: {
            f"{output}_{order}": float(np.clip(indices.reshape(len(outputs), width)[row, column], 0, 1))
            for row, output in enumerate(outputs)
            if not (rare and output == "failure")
            for order, indices in orders.items()
        }
        for column, name in enumerate(scatter.names)
    }


def assessed(outcome: Outcome, method: Method[Any], pier: Pier, settings: Settings) -> Outcome:
    """The outcome, with what the study's distributions do to it. A chance that it has already is kept."""
    uncertainty = settings.goals.uncertainty
    if uncertainty is None or not outcome["checks"]:
        return outcome
    scatter = Scatter(method, pier, settings)
    add_warnings(outcome, map(_not_varied, scatter.unset))
    if scatter.names:
        # What was derived for the pier as drawn is what gets built, whatever the pier then turns out to be.
        derived = {name: outcome["values"].get(value, np.nan) for name, value in method.derived.items()}
        design = derived | outcome["design"]
        chance = outcome["uncertainty"] = outcome.get("uncertainty") or chance_of(scatter, design)
        if uncertainty.sensitivity_samples:
            chance["sobol"] = sobol_indices(scatter, design, uncertainty.sensitivity_samples)
        add_warnings(outcome, [_unsolved(chance)] if chance["unsolved"] else [])
    return outcome


def assessment_seconds(method: Method[Any], pier: Pier, settings: Settings) -> float:
    if (uncertainty := settings.goals.uncertainty) is None:
        return 0.0
    inputs = len(uncertainty.of(pier))
    return method.seconds(pier, 1) * (uncertainty.samples + uncertainty.sensitivity_samples * (inputs + 2))


def _not_varied(name: str) -> Text:
    return Text(
        f"{name} was not varied, since the pier gives no value to scatter about. The chance of failing leaves it out.",
        f"{title_of(name).ja}は橋脚に値がないため変動させていない。照査を満足しない確率にその影響は含まれない。",
    )


def _unsolved(chance: Chance) -> Text:
    count, samples, example = chance["unsolved"], chance["samples"], chance["unsolved_examples"][0]
    return Text(
        f"{count:,} of {samples:,} samples could not be solved and count as failing. The first: {example}",
        f"{samples:,} 標本のうち {count:,} は計算できず、照査を満足しないものとして数えた。",
    )
