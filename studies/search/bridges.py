"""``same_design``: one method and section for all the piers of one type on a bridge that need a retrofit."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Design, UnsolvableError
from pierfit.studies.model import spaces, statuses
from pierfit.studies.model.answers import Answer, Sharing, chosen, outcome_by
from pierfit.studies.model.decisions import decided_answer, unshared_answer
from pierfit.studies.model.study import Chosen, Settings
from pierfit.studies.search.chosen import chosen_outcome
from pierfit.studies.search.problem import Problem
from pierfit.studies.search.together import Priced, Shared, cheapest_shared, section_of


class Group(NamedTuple):
    """The piers of one type that have that ``name`` in the column, and no design of their own."""

    name: str
    piers: Sequence[Pier]


class Decision(NamedTuple):
    """With no ``method``, nothing serves them all."""

    sharing: Sharing
    method: str | None
    section: Design


def decide(group: Group, optima: Mapping[str, Answer], settings: Settings) -> Decision | None:
    """None if fewer than two of its piers have a retrofit. One that has no design alone has none with the others."""
    piers = [pier for pier in group.piers if statuses.needs_work(optima[pier.id]["status"])]
    if len(piers) < 2:
        return None
    answers, best, winner, proven = [optima[pier.id] for pier in piers], Shared(None, math.inf), None, True
    ranked = {method.name: method.ranked for method in spaces.retrofits(piers[0], settings)}
    alone = {name: [_alone(answer, name) for answer in answers] for name in statuses.rivals_of(ranked)}
    for name in sorted(alone, key=lambda name: sum(one.cost_yen for one in alone[name])):
        methods = [(spaces.method_named(pier, name), pier) for pier in piers]
        if any(name in pier.excluded_methods or method.unsuited(pier) for method, pier in methods):
            continue
        try:
            problems = [Problem(method, pier, settings) for method, pier in methods]
            found = cheapest_shared(problems, alone[name], best.cost_yen)
        except UnsolvableError:
            found = Shared(None, math.inf, proven=False)
        proven &= found.proven
        if found.section is not None:
            best, winner = found, name
    proven &= all(answer["proven_optimal"] for answer in answers)
    premium_yen = float(best.cost_yen - sum(statuses.cost_yen_of(answer) or 0.0 for answer in answers))
    sharing = Sharing(
        group=group.name,
        piers=[pier.id for pier in piers],
        premium_yen=(premium_yen if abs(premium_yen) > 1e-3 else 0.0) if winner else None,
        proven=proven,
    )
    return Decision(sharing, winner, best.section or {})


def _alone(answer: Answer, method: str) -> Priced:
    if (outcome := outcome_by(answer, method)) and statuses.is_acceptable(outcome):
        return Priced(outcome["design"], outcome["values"]["cost_yen"] or 0.0)
    return Priced({}, math.inf)


def with_decision(pier: Pier, optimum: Answer, decision: Decision | None, settings: Settings) -> Answer:
    if not decision or pier.id not in decision.sharing["piers"]:
        return optimum
    if decision.method is None:
        return unshared_answer(optimum, decision.sharing)
    method, outcome = spaces.method_named(pier, decision.method), chosen(optimum)
    assert outcome
    if (
        outcome["method"] != method.name
        or not section_of(method, outcome["design"]).items() <= decision.section.items()
    ):
        axes = Problem(method, pier, settings).axes
        given = {name: [decision.section[name]] if name in decision.section else axes[name].tolist() for name in axes}
        outcome = chosen_outcome(pier, Chosen(method.name, given), settings)
    return decided_answer(optimum, outcome, decision.sharing)
