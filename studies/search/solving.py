"""Chooses how to search one method's space on one pier, and gives its best design as an outcome."""

import math
from typing import Any, NamedTuple

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Design, Method, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.studies.model import spaces
from pierfit.studies.model.details import value_title_in
from pierfit.studies.model.outcomes import Outcome, add_warnings, blank_outcome, kept, outcome_of, reason_for
from pierfit.studies.model.statuses import is_acceptable, unmet_limits
from pierfit.studies.model.study import Settings
from pierfit.studies.model.titles import COMMA, called, check_called, title_of
from pierfit.studies.search import fronts
from pierfit.studies.search.exact import best_design, search_seconds
from pierfit.studies.search.problem import EXACT_S, Point, Problem, merit
from pierfit.studies.search.reasons import steps_cheaper, tried_in, without_idle_edges
from pierfit.studies.search.sampling import TrialLog, sample, sampling_seconds
from pierfit.studies.search.uncertainty import reliable
from pierfit.studies.search.uncertainty.samples import Scatter
from pierfit.studies.search.windows import any_design, window_of

#: Even where the exact search is demanded, an enumeration that would take longer is refused.
_LONGEST_S = 3600.0
#: The longest that finding good first trials may take.
_STARTS_S = 10.0
#: The limits that a reason names. The search stops at the worst, so lesser ones may be no obstacle.
_MOST_LIMITS = 3
_EXCLUDED = Text("the pier's exclude_methods rules it out", "除外工法に指定されている")


class Solution(NamedTuple):
    outcome: Outcome
    front: tuple[Point, ...] = ()
    #: The front is that of the whole space.
    front_is_exact: bool = True
    log: TrialLog | None = None
    #: What was searched, if anything was.
    problem: Problem | None = None


def why_sampled(problem: Problem) -> Text | None:
    """Why Optuna searches this space, as far as that is known beforehand."""
    if problem.goals.search:
        return Text("it was asked for", "指定された") if problem.goals.search == "optuna" else None
    if problem.continuous:
        return Text("{} is continuous", "{}が連続変数の").format(
            called(problem.continuous[0], method=problem.method.name)
        )
    if problem.search_seconds > EXACT_S:
        return Text("the space is too dear to search exactly", "厳密な探索には時間がかかりすぎる")
    if len(problem.goals.objectives) > 1 and math.isinf(fronts.exact_front_seconds(problem)):
        return Text("the space is too large to enumerate for its front", "パレート解を列挙するには案が多すぎる")
    return None


def solve_seconds(method: Method[Any], pier: Pier, settings: Settings) -> float:
    """A rough time of `solve`."""
    problem = Problem(method, pier, settings)
    if not spaces.size_of(problem.axes):
        return 0.0
    seconds = problem.search_seconds
    if why_sampled(problem):
        seconds = min(seconds, EXACT_S) + sampling_seconds(problem)
    elif len(problem.goals.objectives) > 1:
        seconds += min(fronts.exact_front_seconds(problem, _LONGEST_S), _LONGEST_S)
    else:
        seconds = search_seconds(method, pier, problem.axes)
    return seconds + (reliable.race_seconds(problem) if problem.goals.max_failure_probability else 0.0)


def solve(method: Method[Any], pier: Pier, settings: Settings, earlier: TrialLog | None = None) -> Solution:
    """The method's best design, checked afresh, so that no search can pass a design that the checks do not."""
    try:
        if method.name in pier.excluded_methods:
            solution = _untried(method, pier, _EXCLUDED)
        elif why := method.unsuited(pier):
            solution = _untried(method, pier, why)
        else:
            solution = _best_form(method, pier, settings, earlier)
    except Exception as error:
        solution = Solution(blank_outcome(pier, method, reason_for(error)), front_is_exact=False)
    solution.outcome["ranked"] = method.ranked
    solution.outcome.setdefault("proven_optimal", False)
    return solution


def _best_form(method: Method[Any], pier: Pier, settings: Settings, earlier: TrialLog | None) -> Solution:
    """Optuna keeps to the first, since its trials are resumed."""
    first = _solve(Problem(method, pier, settings), earlier)
    if first.log or not (forms := method.other_forms(pier, spaces.given_for(method, settings))):
        return first
    found = [first, *(_solve(Problem(method, pier, settings, form), None) for form in forms)]
    passing = [one for one in found if is_acceptable(one.outcome) and not one.log]
    best = min(passing, key=lambda one: one.outcome["values"]["cost_yen"] or 0.0, default=first)
    if any(one.log for one in found):  # a form that could only be sampled may hold a cheaper design
        best.outcome["proven_optimal"] = False
    front = fronts.front_of([point for one in found for point in one.front], settings.goals.objectives)
    return best._replace(front=tuple(front), front_is_exact=all(one.front_is_exact for one in found))


def _untried(method: Method[Any], pier: Pier, why: Text) -> Solution:
    outcome = blank_outcome(pier, method)
    outcome["ruled_out"] = kept(outcome, why)
    return Solution(outcome)


class _Found(NamedTuple):
    design: Design
    front: list[Point]
    #: Why Optuna searched, and what it tried.
    why: Text | None = None
    log: TrialLog | None = None


def _search(problem: Problem, earlier: TrialLog | None) -> _Found:
    why, demanded = why_sampled(problem), problem.goals.search == "exact"
    several, starts = len(problem.goals.objectives) > 1, []
    if why is None:
        design, settled = problem.best(problem.axes, _LONGEST_S if demanded else EXACT_S)
        if settled and not (several and math.isinf(fronts.exact_front_seconds(problem, _LONGEST_S))):
            return _Found(design, fronts.exact_front(problem) if several else [])
        if demanded:
            count = spaces.size_of(problem.axes)
            en = f"its {count:.1e} designs are too many to enumerate; narrow them, or let Optuna search"
            raise UnsolvableError(Text(en, f"{count:.1e} 案は多すぎて列挙できない。範囲を絞るか Optuna で探索すること"))
        why = Text("the space is too large to enumerate under its bounds", "制限値の下で列挙するには案が多すぎる")
        starts = [design]
    elif (problem.continuous or not problem.goals.search) and problem.search_seconds <= EXACT_S:
        starts = [problem.best(problem.axes, EXACT_S)[0]]  # the catalogue's best, so that Optuna can end no dearer
    log = sample(problem, _more_starts(problem, starts[0]) if starts else [], earlier)
    front = log["front"]
    if several and problem.continuous and math.isfinite(fronts.exact_front_seconds(problem)):
        front = fronts.front_of([*fronts.exact_front(problem), *front], problem.goals.objectives)
    return _Found(min([*log["trials"], *front], key=merit)["design"], front, why, log)


def _more_starts(problem: Problem, first: Design) -> list[Design]:
    """Bounds and further objectives lead away from the cheapest design, and so does pinning one of its variables."""
    objectives, prices, most = problem.goals.objectives, problem.settings.prices, problem.goals.max_utilization
    if not (problem.bounds or len(objectives) > 1):
        return [first]
    others = [(name, value) for name, axis in problem.axes.items() for value in axis if value != first[name]]
    pinned = [{**problem.axes, name: np.array([value])} for name, value in others]
    if sum(problem.method.search_seconds(problem.pier, axes) for axes in pinned) > _STARTS_S:
        return [first]
    designs = [best_design(problem.method, problem.pier, axes, prices, most) for axes in pinned]
    points = problem.points([first, *designs])
    ranked = [*fronts.front_of(points, objectives), *sorted(points, key=merit)]
    return list({tuple(point["design"].values()): point["design"] for point in ranked}.values())


def _solve(problem: Problem, earlier: TrialLog | None) -> Solution:
    method, pier, goals = problem.method, problem.pier, problem.goals
    if empty := [name for name, axis in problem.axes.items() if not len(axis)]:
        en, ja = ("is within the bounds", "制限値") if empty[0] in goals.bounds else ("suits the pier", "この橋脚")
        lack = Text(
            f"its catalogue has no {empty[0]} that {en}",
            f"{ja}に適合する{title_of(empty[0], method=method.name).ja}が候補にない",
        )
        return _untried(method, pier, lack)
    if scatter := scatter_of(method, pier, problem.settings):
        problem = reliable.with_derived_variables(problem, scatter)
    design, front, why, log = _search(problem, earlier)
    outcome = _judged(problem, design)
    if scatter and "ruled_out" not in outcome:
        others = [point["design"] for point in (*(log["trials"] if log else ()), *front) if point["ok"]]
        design, chance, holds = reliable.reliable_design(problem, scatter, design, others)
        outcome = _judged(problem, design)
        outcome["uncertainty"] = chance
        if not holds:
            share, most = f"{chance['failure_probability']:.1%}", f"{goals.max_failure_probability:g}"
            en = f"its safest design found fails in {share} of samples, which does not confirm a chance below {most}"
            ja = f"最も安全な案でも標本の {share} が照査を満足せず、その確率が {most} 未満とは確認できない"
            outcome["ruled_out"] = kept(outcome, Text(en, ja))
        if front:
            front = [*problem.points([design]), *reliable.confirmed_points(scatter, front)] if holds else []
            front = fronts.front_of(front, goals.objectives)
    outcome["proven_optimal"] = not ("ruled_out" in outcome or log or scatter)
    if log and why:
        tried = {"trials": len(log["trials"]), "seed": goals.seed, "used_up": log["used_up"]}
        outcome["search"] = tried | {"why": kept(outcome, why)}
    return Solution(outcome, problem.with_firmness(front), not (log or scatter), log, problem)


def add_cautions(solution: Solution) -> None:
    if (problem := solution.problem) and (outcome := solution.outcome)["ok"]:
        found, design = problem.evaluated(outcome["design"]), spaces.one_design(outcome["design"])
        add_warnings(outcome, problem.method.cautions(problem.pier, design, found))


def add_windows(solution: Solution) -> None:
    if (problem := solution.problem) and problem.method.windows:
        design = solution.outcome["design"]
        solution.outcome["windows"] = [window_of(problem, design, variable) for variable in problem.method.windows]


def explain(solution: Solution) -> None:
    """Add to its outcome what was tried and, if it passes, why nothing cheaper does. A loser needs neither."""
    if not (problem := solution.problem):
        return
    outcome, design = solution.outcome, solution.outcome["design"]
    outcome["tried"] = tried_in(problem, design)
    if is_acceptable(outcome):
        outcome["why"] = steps_cheaper(problem, design, outcome["values"]["cost_yen"] or 0.0)
        for window in outcome.get("windows", ()) if problem.search_seconds <= EXACT_S else ():
            window |= any_design(problem, window)
    elif not outcome["ok"]:
        outcome["tried"] = without_idle_edges(problem, design, outcome["tried"])


def scatter_of(method: Method[Any], pier: Pier, settings: Settings) -> Scatter | None:
    """What a design must be confirmed under, if the study sets a target and some key of this pier is uncertain."""
    if not (settings.goals.uncertainty and settings.goals.max_failure_probability):
        return None
    scatter = Scatter(method, pier, settings)
    return scatter if scatter.inputs else None


def _judged(problem: Problem, design: Design) -> Outcome:
    prices, found = problem.settings.prices, problem.evaluated(design)
    outcome = outcome_of(problem.method, problem.pier, design, prices, found, cautious=False)
    utilization, most, why = outcome["utilization"], problem.goals.max_utilization, None
    check, title = check_called(outcome["governing"], outcome)
    if (unmet := unmet_limits(outcome)) and utilization is not None:
        limits = COMMA.join(check_called(name, outcome) for name in unmet[:_MOST_LIMITS])
        why = Text(
            "none of its designs fits, and the nearest is beyond the limit of {}{}",
            "施工できる案がない（最も近い案でも{}{}の制限を超える）",
        ).format(limits, Text(" …", "など") if unmet[_MOST_LIMITS:] else "")
    elif utilization is None:
        en = f"no design could be solved for {check}, or had any capacity for it"
        why = Text(en, f"{title}を計算できる案、またはその耐力をもつ案がない")
    elif not outcome["ok"] or utilization > most * (1 + TOLERANCE):
        en = f"its best design reaches {utilization:.3f} in {check}, against {most:g}"
        why = Text(en, f"最良案でも{title}の照査比が {utilization:.3f}（上限 {most:g}）となる")
    add_warnings(
        outcome, spaces.lack_warnings(problem.method, spaces.lacking(problem.method, problem.settings, design))
    )
    checks = problem.scores(spaces.one_design(design)).checks if problem.bounds else ()
    for name in problem.bounds:
        if not (held := [one.holds(one.ratio) for one in checks if one.name in (f"min_{name}", f"max_{name}")]):
            add_warnings(outcome, [_not_bounded(name)])
        elif not (all(held) or why):
            shown = "no value" if (value := outcome["values"].get(name)) is None else f"{value:,.7g}"
            en = f"its best design has {shown} for {name}, which is out of bounds"
            title = value_title_in(problem.method, problem.pier, name).ja
            why = Text(en, f"最良案の{title}（{'値なし' if value is None else shown}）は指定範囲の外にある")
    if why:
        outcome["ruled_out"] = kept(outcome, why)
    return outcome


def _not_bounded(name: str) -> Text:
    return Text(
        f"This method has no {name}, so that bound does not restrict it.",
        f"この工法には、範囲を指定された値（`{name}`）がないため、その制限値は適用していない。",
    )
