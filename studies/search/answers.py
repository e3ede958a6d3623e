"""The answer for one pier: does it need a retrofit and, if so, which is the cheapest of all methods."""

from collections.abc import Sequence

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces, statuses
from pierfit.studies.model.answers import Answer, Front
from pierfit.studies.model.outcomes import kept, outcome_of, reason_for
from pierfit.studies.model.study import Settings
from pierfit.studies.search.foundations import with_own_retrofit
from pierfit.studies.search.fronts import front_of
from pierfit.studies.search.problem import Problem
from pierfit.studies.search.sampling import TrialLog
from pierfit.studies.search.solving import Solution, add_cautions, add_windows, explain, scatter_of, solve
from pierfit.studies.search.uncertainty.assessing import assessed
from pierfit.studies.search.uncertainty.reliable import confirm


def answer_for(
    pier: Pier, settings: Settings, logs: dict[str, TrialLog] | None = None, *, brief: bool = False
) -> Answer:
    """``logs`` has the trials to go on from, by method, and is given those of this search.

    A ``brief`` answer is the same, but does not say what was tried or where its designs pass, nor caution on a loser.
    """
    answer = _answer(pier, settings, logs, brief)
    return with_own_retrofit(answer, pier, settings, lambda alone: _answer(alone, settings, None, brief))


def _answer(pier: Pier, settings: Settings, logs: dict[str, TrialLog] | None, brief: bool) -> Answer:
    serving, logs = registry.methods_for(pier.type_name), {} if logs is None else logs
    try:
        existing = outcome_of(serving[EXISTING], pier, {}, settings.prices)
    except Exception as error:
        return statuses.answer_of(pier, "error", reason=reason_for(error))
    if not existing["checks"]:
        return statuses.optimized_answer(pier, existing, [], [], len(serving) > 1)
    if existing["ok"] and (scatter := scatter_of(serving[EXISTING], pier, settings)):
        _, existing["uncertainty"], holds = confirm(scatter, {})
        if not holds:
            share = f"{existing['uncertainty']['failure_probability']:.1%}"
            existing["ruled_out"] = kept(existing, Text(f"in {share} of samples", f"標本の {share} で照査を満足しない"))
    methods = spaces.retrofits(pier, settings)
    if statuses.is_acceptable(existing) and any(method.ranked for method in methods):
        methods, rivals = [method for method in methods if not method.ranked], []
    else:
        rivals = statuses.rivals_of({method.name: method.ranked for method in methods})
    tried = {method.name: solve(method, pier, settings, logs.get(method.name)) for method in methods}
    logs |= {name: solution.log for name, solution in tried.items() if solution.log}
    outcomes = [solution.outcome for solution in tried.values()]
    winner = statuses.cheapest_of(outcome for outcome in outcomes if outcome["method"] in rivals)
    for name, solution in tried.items():
        is_shown = not winner or solution.outcome is winner or name not in rivals
        if is_shown or not brief:
            add_cautions(solution)
        if not brief:
            add_windows(solution)
            if is_shown:
                explain(solution)
    answer = statuses.optimized_answer(pier, existing, outcomes, rivals, len(serving) > 1)
    for outcome in answer["outcomes"]:
        if outcome["method"] in (EXISTING, answer["method"]):
            assessed(outcome, serving[outcome["method"]], pier, settings)
    if len(settings.goals.objectives) > 1:
        competing = [tried[name] for name in rivals]
        if answer["status"] in ("adequate", "inconclusive"):
            problem = Problem(serving[EXISTING], pier, settings)
            competing = [Solution(existing, problem.with_firmness(problem.points([{}])))]
        answer["front"] = _front(competing, settings)
    return answer


def _front(solutions: Sequence[Solution], settings: Settings) -> Front:
    objectives = settings.goals.objectives
    # A pier that is adequate as it stands is its own front, whatever margin is asked of retrofits.
    points = [{**point, "ok": True, "method": one.outcome["method"]} for one in solutions for point in one.front]
    shown = ("method", "design", "objectives", "utilization", "governing", "firm", "open_about")
    return Front(
        objectives=[objective.name for objective in objectives],
        exact=all(solution.front_is_exact for solution in solutions),
        points=[{name: point[name] for name in shown} for point in front_of(points, objectives)],
    )
