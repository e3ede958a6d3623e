"""What a study asks of ``optimize``, beyond the cheapest design that passes."""

from dataclasses import dataclass, field

from pierfit.studies.model.uncertainty import Uncertainty

MARGIN = "margin"


@dataclass(frozen=True)
class Objective:
    name: str
    maximize: bool = False


COST = Objective("cost_yen")


@dataclass(frozen=True)
class Bound:
    """On a design variable or a value. None leaves that side open."""

    low: float | None
    high: float | None


@dataclass(frozen=True)
class Goals:
    #: Below 1, a margin that every retrofit must keep.
    max_utilization: float = 1.0
    max_failure_probability: float | None = None
    #: Cost comes first. With more, each pier gets a front.
    objectives: tuple[Objective, ...] = (COST,)
    bounds: dict[str, Bound] = field(default_factory=dict)
    #: "exact" or "optuna". None takes the exact search wherever it can be afforded.
    search: str | None = None
    #: For each pier and method that Optuna searches.
    trials: int = 300
    seed: int = 0
    uncertainty: Uncertainty | None = None
