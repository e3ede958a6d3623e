"""The window of a variable: where the best design still passes when that variable alone is moved."""

import itertools
from typing import Any

import numpy as np

from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Axes, Design, Method
from pierfit.studies.model.outcomes import finite
from pierfit.studies.model.spaces import one_design


def window_of(method: Method[Any], pier: Pier, design: Design, axes: Axes, variable: str) -> dict[str, Any]:
    """Every point, and each unbroken range that passes with the check that closes either end (None: the axis ends)."""
    axis = axes[variable]
    checks = method.evaluate(pier, {**one_design(design), variable: axis}).checks
    ok, utilization, governing = (np.broadcast_to(array, axis.shape).tolist() for array in judge(checks))
    names = [checks[i].name if i >= 0 else None for i in governing]
    points, ranges = axis.tolist(), []
    for passes, run in itertools.groupby(range(len(points)), ok.__getitem__):
        if passes:
            first, last = (indices := list(run))[0], indices[-1]
            below, above = names[first - 1] if first else None, names[last + 1] if last + 1 < len(names) else None
            ends = {"closed_below_by": below, "closed_above_by": above}
            ranges.append({"from": points[first], "to": points[last], **ends})
    return {
        "variable": variable,
        "ranges": ranges,
        "points": points,
        "ok": ok,
        "utilization": [finite(value) for value in utilization],
        "governing": names,
    }
