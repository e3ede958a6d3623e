"""The answer for one pier, as plain data."""

from typing import Any, Literal, NotRequired, TypedDict

from pierfit.studies.model.outcomes import Outcome

#: Of one design; and of a pier that was checked, by its worst design.
DesignStatus = Literal["pass", "fail", "inconclusive", "error", "not_served"]
Status = Literal["adequate", "retrofit", "no_feasible_design", "foundation_fails", "pending"] | DesignStatus


class Front(TypedDict):
    """Each of ``points`` has ``method``, ``design``, ``objectives``, ``utilization`` and ``governing``."""

    objectives: list[str]
    #: No design of any method tried is missing from it.
    exact: bool
    points: list[dict[str, Any]]


class Optimum(TypedDict):
    """The answer that a chosen design replaced."""

    status: Status
    method: str | None
    design: dict[str, Any]
    cost_yen: float | None


class Sharing(TypedDict):
    """Piers that ``same_design`` took together. With no ``premium_yen`` over their optima, nothing serves them all."""

    group: str
    piers: list[str]
    premium_yen: float | None
    proven: bool


class Shortfall(TypedDict):
    """A check of the foundation that fails with the pier's own cheapest retrofit. None stands for no solution."""

    check: str
    demand: float | None
    capacity: float | None
    shortfall: float | None
    unit: str


class Answer(TypedDict):
    """``outcomes`` has the pier as it stands, then the best design of each method. ``method`` names the one chosen."""

    pier: str
    status: Status
    method: str | None
    proven_optimal: bool
    reason: str | None
    outcomes: list[Outcome]
    front: NotRequired[Front]
    #: Where the status is ``foundation_fails``, the worst first.
    foundation_shortfall: NotRequired[list[Shortfall]]
    #: Where the study decides the design. The extra cost is None unless both it and the optimum have a cost.
    chosen_by: NotRequired[Literal["design", "same_design"]]
    optimum: NotRequired[Optimum]
    extra_cost_yen: NotRequired[float | None]
    shared: NotRequired[Sharing]
    #: As an outcome's.
    japanese: NotRequired[dict[str, str]]


def outcome_by(answer: Answer, method: str | None) -> Outcome | None:
    return next((outcome for outcome in answer["outcomes"] if outcome["method"] == method), None)


def chosen(answer: Answer) -> Outcome | None:
    return outcome_by(answer, answer["method"])
