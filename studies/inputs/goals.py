"""Reads what a study asks of ``optimize``, beyond the cheapest design that passes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pierfit.kernels.keys import Pier
from pierfit.studies.faults import Fault, wrong_value

#: The study file's top-level keys that this module reads.
GOAL_KEYS = ("max_utilization",)


@dataclass(frozen=True)
class Goals:
    #: Below 1, a margin that every retrofit must keep.
    max_utilization: float = 1.0


def read_goals(raw: Mapping[str, Any], piers: Sequence[Pier], file: str, faults: list[Fault]) -> Goals:
    most = raw.get("max_utilization", 1.0)
    if isinstance(most, bool) or not isinstance(most, int | float) or not 0 < most <= 1:
        faults.append(wrong_value(file, "max_utilization", most, "a number above 0, and 1 at most"))
        return Goals()
    return Goals(float(most))
