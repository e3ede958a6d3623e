"""The answer for one pier: does it need a retrofit and, if so, which is the cheapest of all methods."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.answers import Answer, Front, Status, error_answer
from pierfit.studies.model.outcomes import Outcome, outcome_of, reason_for
from pierfit.studies.model.study import Settings
from pierfit.studies.search.fronts import front_of
from pierfit.studies.search.problem import Problem
from pierfit.studies.search.sampling import TrialLog
from pierfit.studies.search.solving import Solution, scatter_of, solve
from pierfit.studies.search.uncertainty.assessing import assessed
from pierfit.studies.search.uncertainty.reliable import confirm


def answer_for(pier: Pier, settings: Settings, logs: dict[str, TrialLog] | None = None) -> Answer:
    """``logs`` has the trials to go on from, by method, and is given those of this search."""
    serving, logs = registry.methods_for(pier.type_name), {} if logs is None else logs
    try:
        existing = outcome_of(serving[EXISTING], pier, {}, settings.prices)
    except Exception as error:
        return error_answer(pier, reason_for(error))
    if existing["ok"] and "inconclusive" in existing:
        return error_answer(pier, existing["inconclusive"], [existing])
    if existing["ok"] and (scatter := scatter_of(serving[EXISTING], pier, settings)):
        _, existing["uncertainty"], holds = confirm(Problem(serving[EXISTING], pier, settings), scatter, {})
        if not holds:
            existing["ruled_out"] = f"in {existing['uncertainty']['failure_probability']:.1%} of samples"

    methods = spaces.retrofits(pier, settings)
    # A method that is not ranked gives the answer only where the study asks for no other.
    rivals = [method for method in methods if method.ranked] or methods
    adequate = _passes(existing) and all(method.ranked for method in rivals)
    tried = {m.name: solve(m, pier, settings, logs.get(m.name)) for m in methods if not (adequate and m.ranked)}
    logs |= {name: solution.log for name, solution in tried.items() if solution.log}
    competing = [] if adequate else [tried[method.name] for method in rivals]

    status: Status
    status, method, proven, reason = (
        ("adequate", EXISTING, "uncertainty" not in existing, None)
        if adequate
        else _decide(existing, competing, len(serving) > 1)
    )
    outcomes = [existing, *(solution.outcome for solution in tried.values())]
    for outcome in outcomes:
        if outcome["method"] in (EXISTING, method):
            assessed(outcome, serving[outcome["method"]], pier, settings)
    answer = Answer(pier=pier.id, status=status, method=method, proven_optimal=proven, reason=reason, outcomes=outcomes)
    if len(settings.goals.objectives) > 1:
        if adequate:
            competing = [Solution(existing, tuple(Problem(serving[EXISTING], pier, settings).points([{}])))]
        answer["front"] = _front(competing, settings)
    return answer


def _passes(outcome: Outcome) -> bool:
    return outcome["ok"] and "ruled_out" not in outcome


def _decide(
    existing: Outcome, solutions: Sequence[Solution], served: bool
) -> tuple[Status, str | None, bool, str | None]:
    competing = [solution.outcome for solution in solutions]
    errors = "; ".join(f"{outcome['method']}: {outcome['error']}" for outcome in competing if outcome["error"])
    doubts = [doubt for outcome in competing if (doubt := _doubt(outcome))]
    if passing := [outcome for outcome in competing if _passes(outcome)]:
        best = min(passing, key=lambda outcome: outcome["values"]["cost_yen"] or 0.0)
        reason = "; ".join(filter(None, [errors, *doubts])) or None
        return "retrofit", best["method"], best["proven_optimal"] and not reason, reason
    if errors:
        return "error", None, False, errors
    if not (misses := [outcome for outcome in competing if outcome["checks"]]):
        why = "; ".join(f"{o['method']}: {o['ruled_out']}" for o in competing)
        why = why or (
            "no method of this study serves it"
            if served
            else "pierfit has no retrofit method for this type of structure"
        )
        fails = existing.get("ruled_out", existing["governing"])
        return (
            "no_feasible_design",
            EXISTING,
            False,
            f"It fails {fails} as it stands, and {why}. {existing.get('inconclusive', '')}".strip(),
        )
    nearest = min(misses, key=_shortfall)
    none = "No design that was tried passes" if doubts else "No design passes"
    reason = f"{none}. The nearest miss is {nearest['method']}: {nearest['ruled_out']}."
    return "no_feasible_design", nearest["method"], False, reason


def _doubt(outcome: Outcome) -> str | None:
    """Why a method might have a cheaper design than the one found."""
    if search := outcome.get("search"):
        return f"{outcome['method']} was searched by Optuna in {search['trials']:,} trials, since {search['why']}"
    return f"{outcome['method']} was chosen on samples" if "uncertainty" in outcome else None


def _shortfall(outcome: Outcome) -> tuple[float, float]:
    """One that misses only the target for its chance of failing is nearer than one that fails as drawn."""
    chance, utilization = outcome.get("uncertainty"), outcome["utilization"]
    return chance["failure_probability"] if chance else math.inf, math.inf if utilization is None else utilization


def _front(solutions: Sequence[Solution], settings: Settings) -> Front:
    objectives = settings.goals.objectives
    # A pier that is adequate as it stands is its own front, whatever margin is asked of retrofits.
    points: list[Mapping[str, Any]] = [
        {**point, "ok": True, "method": solution.outcome["method"]}
        for solution in solutions
        for point in solution.front
    ]
    shown = ("method", "design", "objectives", "utilization", "governing")
    return Front(
        objectives=[objective.name for objective in objectives],
        exact=all(solution.front_is_exact for solution in solutions),
        points=[{name: point[name] for name in shown} for point in front_of(points, objectives)],
    )
