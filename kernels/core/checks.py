"""A check is data: a demand, a capacity and the rule behind them. One function turns checks into a verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.core.rules import Constant, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Bools, Floats, Mask

#: A limit met exactly passes, to this relative allowance for rounding.
TOLERANCE = 1e-9
#: Weighs the miss of a design that does not fit, so that any which does is nearer.
UNFIT = 1e6


@dataclass(frozen=True)
class Rule:
    """What a check means.

    A ``limit`` is one of fit, room or scope: it counts in the verdict, but sets the utilization only when it fails.
    A ``strict`` rule fails when met exactly. Where more is better, the rule is ``at_least``: its capacity is then
    shown as the value found (計算値), and its demand as the value required (必要値).
    """

    title: Text
    source: Source
    unit: str = "1"
    limit: bool = False
    strict: bool = False
    #: A constant of another rule that is its limit. The check cites it too, once a study has its own.
    set_by: Constant[Any] | None = None
    at_least: bool = False


class Check(NamedTuple):
    """``demand <= capacity``, for the designs where it ``applies``. The three broadcast over the batch."""

    name: str
    rule: Rule
    demand: Array
    capacity: Array
    applies: Mask = True

    @property
    def ratio(self) -> Array:
        return ratio(self.demand, self.capacity)

    def holds(self, ratio: Array) -> Mask:
        return ratio <= (1 - TOLERANCE if self.rule.strict else 1 + TOLERANCE)


def ratio(demand: Array, capacity: Array) -> Array:
    """Demand over capacity. It is infinite where either is NaN, or where there is a demand and no capacity."""
    if not (getattr(demand, "ndim", 0) or getattr(capacity, "ndim", 0)):  # one design: spare NumPy's overhead
        demand, capacity = float(demand), float(capacity)
        if capacity > 0 and math.isfinite(demand):
            return demand / capacity
    with np.errstate(all="ignore"):
        quotient = np.asarray(np.divide(demand, capacity))
    if not np.asarray(capacity > 0).all():
        quotient = np.where(capacity > 0, quotient, np.where(demand <= capacity, 0.0, np.inf))
    np.fmin(quotient, np.inf, out=quotient)  # fmin passes over a NaN
    return quotient


class Verdict(NamedTuple):
    """Arrays that broadcast over the batch. ``governing`` indexes the checks, and is -1 where none counts."""

    ok: Bools
    utilization: Floats
    governing: NDArray[np.int16]


def judge(checks: Sequence[Check]) -> Verdict:
    """Pass where every check that applies holds. The largest ratio governs; of equal ones, the first."""
    ok, utilization, governing = True, -math.inf, -1
    by_shape: dict[tuple[int, ...], Verdict] = {}
    for index, check in enumerate(checks):
        value = check.ratio
        holds = check.holds(value)
        if isinstance(value, float) and not getattr(check.applies, "ndim", 0):  # the same for the whole batch
            if check.applies:
                ok = ok and bool(holds)
                if value > utilization and not (holds and check.rule.limit):
                    utilization, governing = value, index
            continue
        if check.rule.limit:
            value = np.where(holds, -np.inf, value)
        if check.applies is not True:
            holds, value = holds | ~np.asarray(check.applies), np.where(check.applies, value, -np.inf)
        one = Verdict(np.asarray(holds), np.asarray(value), np.array(index, np.int16))
        if earlier := by_shape.get(shape := one.utilization.shape):
            one = _merged(earlier, one, one.utilization > earlier.utilization)
        by_shape[shape] = one
    # In a sweep most checks span few of the variables. Merging the small ones first keeps the full-size work short.
    verdict = Verdict(np.array(ok), np.array(utilization), np.array(governing, np.int16))
    for shape in sorted(by_shape, key=math.prod):
        a, b = verdict, by_shape[shape]
        first_of_equals = (b.utilization == a.utilization) & (b.governing < a.governing)
        verdict = _merged(a, b, (b.utilization > a.utilization) | first_of_equals)
    return verdict._replace(utilization=np.maximum(verdict.utilization, 0.0))


def fits(checks: Sequence[Check]) -> Mask:
    """Whether every limit of fit, room or scope holds."""
    held: Mask = True
    for limit in sorted((check for check in checks if check.rule.limit), key=lambda check: np.size(check.demand)):
        held = held & (limit.holds(limit.ratio) | np.logical_not(limit.applies))
    return held


def miss_of(checks: Sequence[Check], most_utilization: float, verdict: Verdict | None = None) -> Floats:
    """0 for a design that passes within ``most_utilization``, else its utilization: `UNFIT` times, if it does not fit.

    Of designs that fail, the one with the least of this is the nearest miss.
    """
    ok, utilization, _ = verdict or judge(checks)
    passes = ok & (utilization <= most_utilization * (1 + TOLERANCE))
    return np.where(passes, 0.0, np.where(fits(checks), utilization, UNFIT * utilization))


def _merged(a: Verdict, b: Verdict, take_b: Bools) -> Verdict:
    return Verdict(a.ok & b.ok, np.maximum(a.utilization, b.utilization), np.where(take_b, b.governing, a.governing))
