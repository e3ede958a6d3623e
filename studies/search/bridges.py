"""``same_design``: one method and section for all the piers of one type on a bridge that need a retrofit."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import UnsolvableError
from pierfit.studies.model import spaces, statuses
from pierfit.studies.model.answers import Answer, Sharing, chosen, outcome_by
from pierfit.studies.model.decisions import decided_answer, unshared_answer
from pierfit.studies.model.study import Chosen, Settings
from pierfit.studies.search.chosen import chosen_outcome
from pierfit.studies.search.problem import Problem
from pierfit.studies.search.together import Priced, Shared, cheapest_shared, priced

#: Of the forms that a method has on each pier, the most combinations that are searched.
_MOST_MIXES = 64


class Group(NamedTuple):
    """The piers of one type that have that ``name`` in the column, and no design of their own."""

    name: str
    piers: Sequence[Pier]


class Decision(NamedTuple):
    sharing: Sharing
    #: By pier: the section, and the lengths to search. It is empty if nothing serves them all.
    choices: dict[str, Chosen]


def decide(group: Group, optima: Mapping[str, Answer], settings: Settings) -> Decision | None:
    """None if fewer than two of its piers have a retrofit. One that has no design alone has none with the others."""
    piers = [pier for pier in group.piers if statuses.needs_work(optima[pier.id]["status"])]
    if len(piers) < 2:
        return None
    answers, best, proven = [optima[pier.id] for pier in piers], Shared(None, math.inf), True
    ranked, winner = {method.name: method.ranked for method in spaces.retrofits(piers[0], settings)}, list[Problem]()
    for name in sorted(statuses.rivals_of(ranked), key=lambda name: sum(_optimum(one, name)[1] for one in answers)):
        if any(name in pier.excluded_methods or spaces.method_named(pier, name).unsuited(pier) for pier in piers):
            continue
        try:
            forms = [_forms(name, pier, optima[pier.id], settings) for pier in piers]
            proven &= math.prod(map(len, forms)) <= _MOST_MIXES
            for mix in itertools.islice(itertools.product(*forms), _MOST_MIXES):
                problems, alone = zip(*mix, strict=True)
                found = cheapest_shared(problems, alone, best.cost_yen)
                proven &= found.proven
                best, winner = (found, list(problems)) if found.section is not None else (best, winner)
        except UnsolvableError:
            proven = False
    proven &= all(answer["proven_optimal"] for answer in answers)
    premium_yen = float(best.cost_yen - sum(statuses.cost_yen_of(answer) or 0.0 for answer in answers))
    sharing = Sharing(
        group=group.name,
        piers=[pier.id for pier in piers],
        premium_yen=(premium_yen if abs(premium_yen) > 1e-3 else 0.0) if winner else None,
        proven=proven,
    )
    pinned = {name: [value] for name, value in (best.section or {}).items()}
    choices = {
        one.pier.id: Chosen(one.method.name, {name: pinned.get(name, axis.tolist()) for name, axis in one.axes.items()})
        for one in winner
    }
    return Decision(sharing, choices)


def _optimum(answer: Answer, method: str) -> Priced:
    if (outcome := outcome_by(answer, method)) and statuses.is_acceptable(outcome):
        return Priced(outcome["design"], outcome["values"]["cost_yen"] or 0.0)
    return Priced({}, math.inf)


def _forms(name: str, pier: Pier, answer: Answer, settings: Settings) -> list[tuple[Problem, Priced]]:
    """Each space that the method has on this pier, with its optimum. The cheapest comes first."""
    method = spaces.method_named(pier, name)
    forms = [None, *method.other_forms(pier, spaces.given_for(method, settings))]
    problems = [Problem(method, pier, settings, form) for form in forms]
    if len(problems) == 1 and not problems[0].continuous and "search" not in (outcome_by(answer, name) or ()):
        return [(problems[0], _optimum(answer, name))]
    return sorted(((one, priced(one, one.axes)) for one in problems), key=lambda form: form[1].cost_yen)


def with_decision(pier: Pier, optimum: Answer, decision: Decision | None, settings: Settings) -> Answer:
    if not decision or pier.id not in decision.sharing["piers"]:
        return optimum
    if not (choice := decision.choices.get(pier.id)):
        return unshared_answer(optimum, decision.sharing)
    outcome = chosen(optimum)
    assert outcome
    within = all(value in choice.given.get(name, ()) for name, value in outcome["design"].items())
    if outcome["method"] != choice.method or not within or outcome["design"].keys() != choice.given.keys():
        outcome = chosen_outcome(pier, choice, settings)
    return decided_answer(optimum, outcome, decision.sharing)
