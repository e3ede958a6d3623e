"""The answer for one pier: does it need a retrofit and, if so, which is the cheapest of all methods."""

import math
from typing import Any, Literal, TypedDict

from pierfit.kernels import registry
from pierfit.kernels.checks import TOLERANCE
from pierfit.kernels.keys import Pier
from pierfit.kernels.method import EXISTING, Method
from pierfit.studies import spaces
from pierfit.studies.inputs.study import Settings
from pierfit.studies.outcomes import Outcome, blank_outcome, outcome_of, reason_for
from pierfit.studies.search.exact import best_design
from pierfit.studies.search.windows import window_of

Status = Literal["adequate", "retrofit", "no_feasible_design", "error"]


class Answer(TypedDict):
    """``outcomes`` has the pier as it stands, then the best design of each method. ``method`` names the one chosen."""

    pier: str
    status: Status
    method: str | None
    proven_optimal: bool
    reason: str | None
    outcomes: list[Outcome]


def error_answer(pier: Pier, reason: str, outcomes: list[Outcome] | None = None) -> Answer:
    return Answer(
        pier=pier.id, status="error", method=None, proven_optimal=False, reason=reason, outcomes=outcomes or []
    )


def answer_for(pier: Pier, settings: Settings) -> Answer:
    try:
        existing = outcome_of(registry.methods_for(pier.type_name)[EXISTING], pier, {}, settings.prices)
    except Exception as error:
        return error_answer(pier, reason_for(error))
    if existing["ok"] and "inconclusive" in existing:
        return error_answer(pier, existing["inconclusive"], [existing])

    methods = spaces.retrofits(pier, settings)
    # A method that is not ranked gives the answer only where the study asks for no other.
    rivals = [method for method in methods if method.ranked] or methods
    adequate = existing["ok"] and all(method.ranked for method in rivals)
    tried = {m.name: best_outcome(m, pier, settings) for m in methods if not (adequate and m.ranked)}

    def answer(status: Status, method: str | None, proven: bool, reason: str | None = None) -> Answer:
        outcomes = [existing, *tried.values()]
        return Answer(
            pier=pier.id, status=status, method=method, proven_optimal=proven, reason=reason, outcomes=outcomes
        )

    if adequate:
        return answer("adequate", EXISTING, True)
    competing = [tried[method.name] for method in rivals]
    errors = "; ".join(f"{outcome['method']}: {outcome['error']}" for outcome in competing if outcome["error"])
    if passing := [outcome for outcome in competing if outcome["ok"] and "ruled_out" not in outcome]:
        best = min(passing, key=lambda outcome: outcome["values"]["cost_yen"] or 0.0)
        return answer("retrofit", best["method"], best["proven_optimal"] and not errors, errors or None)
    if errors:
        return answer("error", None, False, errors)
    if not (misses := [outcome for outcome in competing if outcome["checks"]]):
        why = "; ".join(f"{o['method']}: {o['ruled_out']}" for o in competing) or "no method of this study serves it"
        return answer(
            "no_feasible_design", EXISTING, False, f"It fails {existing['governing']} as it stands, and {why}."
        )
    nearest = min(misses, key=lambda outcome: math.inf if outcome["utilization"] is None else outcome["utilization"])
    reason = f"No design passes. The nearest miss is {nearest['method']}: {nearest['ruled_out']}."
    return answer("no_feasible_design", nearest["method"], False, reason)


def best_outcome(method: Method[Any], pier: Pier, settings: Settings) -> Outcome:
    """The method's best design, checked afresh, so that no search can pass a design that the checks do not."""
    try:
        outcome = _search(method, pier, settings)
    except Exception as error:
        outcome = blank_outcome(pier, method, reason_for(error))
    outcome["ranked"] = method.ranked
    outcome.setdefault("proven_optimal", False)
    return outcome


def _search(method: Method[Any], pier: Pier, settings: Settings) -> Outcome:
    outcome = blank_outcome(pier, method)
    if method.name in pier.excluded_methods:
        outcome["ruled_out"] = "the pier's exclude_methods rules it out"
        return outcome
    axes, most = spaces.axes_of(method, pier, spaces.given_for(method, settings)), settings.goals.max_utilization
    if empty := [name for name, axis in axes.items() if not len(axis)]:
        outcome["ruled_out"] = f"its catalogue has no {empty[0]} that suits the pier"
        return outcome
    design = best_design(method, pier, axes, settings.prices, most)
    outcome = outcome_of(method, pier, design, settings.prices)
    utilization = outcome["utilization"]
    if utilization is None:
        outcome["ruled_out"] = f"no design could be solved for {outcome['governing']}, or had any capacity for it"
    elif not outcome["ok"] or utilization > most * (1 + TOLERANCE):
        outcome["ruled_out"] = f"its best design reaches {utilization:.3f} in {outcome['governing']}, against {most:g}"
    outcome["proven_optimal"] = "ruled_out" not in outcome
    if method.windows:
        outcome["windows"] = [window_of(method, pier, design, axes, variable) for variable in method.windows]
    return outcome


def chosen(answer: Answer) -> Outcome | None:
    return next((outcome for outcome in answer["outcomes"] if outcome["method"] == answer["method"]), None)


def as_json(answer: Answer) -> dict[str, Any]:
    """What ``optimize --json`` prints: the chosen outcome under the pier's status, and the others as alternatives."""
    best = chosen(answer)
    nothing = {"ok": False, "design": {}, "values": {}, "governing": None, "checks": [], "warnings": []}
    head = {name: value for name, value in answer.items() if name != "outcomes"}
    alternatives = [outcome for outcome in answer["outcomes"] if outcome is not best]
    return {**head, **(best or nothing), **head, "alternatives": alternatives}
