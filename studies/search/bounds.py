"""A study's ``[bounds]``. Those on a variable narrow its axis, and those on a value join the checks as limits."""

from collections.abc import Mapping

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Check, Rule
from pierfit.kernels.core.documents import STUDY_BOUNDS
from pierfit.kernels.core.method import Axes, Evaluation
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array
from pierfit.studies.model.study import Bound

_RULE = Rule(Text("the study's bound", "指定された制限値"), STUDY_BOUNDS, limit=True)


def _excesses(bound: Bound, value: Array) -> dict[str, Array]:
    """How far the value is beyond each end, as a share of that end (of 1, if the end is 0)."""
    ends = {"min": (bound.low, -1), "max": (bound.high, 1)}
    return {side: sign * (value - end) / (abs(end) or 1) for side, (end, sign) in ends.items() if end is not None}


def narrowed(axes: Axes, bounds: Mapping[str, Bound]) -> Axes:
    kept = dict(axes)
    for name in bounds.keys() & axes.keys():
        kept[name] = axes[name][np.array([*_excesses(bounds[name], axes[name]).values()]).max(axis=0) <= TOLERANCE]
    return kept


def bounded_checks(found: Evaluation, cost_yen: Array, bounds: Mapping[str, Bound]) -> list[Check]:
    """The method's checks, and a limit for each bound on a value that it has. A NaN is within no bound."""
    if not bounds:
        return found.checks
    values = found.all_values() | {"cost_yen": cost_yen}
    return found.checks + [
        Check(f"{side}_{name}", _RULE, 1.0 + excess, 1.0)
        for name, bound in bounds.items()
        if name in values
        for side, excess in _excesses(bound, values[name]).items()
    ]
