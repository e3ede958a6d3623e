"""A design that the office chose for a pier, in place of its optimum. If it fails, that is the answer."""

import dataclasses

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.studies.model import spaces
from pierfit.studies.model.answers import Answer, outcome_by
from pierfit.studies.model.decisions import decided_answer, failures_text
from pierfit.studies.model.elsewhere import OTHER, UNCHECKED
from pierfit.studies.model.outcomes import Outcome, add_warnings, kept, outcome_of
from pierfit.studies.model.study import Chosen, Settings
from pierfit.studies.search.solving import add_cautions, add_windows, explain, solve
from pierfit.studies.search.uncertainty.assessing import assessed


def chosen_outcome(pier: Pier, choice: Chosen, settings: Settings) -> Outcome:
    """What the choice leaves out is optimized, for cost alone. What it gives stands, whatever its own ``[bounds]``."""
    method, settings = spaces.method_named(pier, choice.method), spaces.with_choice(settings, pier, choice)
    if choice.method in (OTHER, EXISTING):
        design = {name: values[0] for name, values in choice.given.items()}
        outcome = outcome_of(method, pier, design, settings.prices)
        if choice.method == OTHER:
            outcome["utilization"] = None  # 0 would read as a margin
            add_warnings(outcome, [UNCHECKED] * ("demand" in outcome["answered"]))  # no open item says so then
            return outcome
        return assessed(outcome, method, pier, settings)
    bounds = {name: bound for name, bound in settings.goals.bounds.items() if name not in choice.given}
    goals = dataclasses.replace(settings.goals, bounds=bounds, objectives=settings.goals.objectives[:1])
    add_windows(solution := solve(method, pier, dataclasses.replace(settings, goals=goals)))
    add_cautions(solution)
    explain(solution)
    if failures := failures_text(outcome := solution.outcome):
        searched = Text(f"of the values left open, the nearest miss {failures.en}", f"最も近い案でも{failures.ja}")
        outcome["ruled_out"] = kept(
            outcome, searched if outcome.get("tried") else Text(f"it {failures.en}", failures.ja)
        )
    return assessed(outcome, method, pier, settings)


def with_choice(pier: Pier, optimum: Answer, choice: Chosen, settings: Settings) -> Answer:
    if not optimum["outcomes"] and choice.method != OTHER:  # nothing at all can be said of this pier
        return optimum
    known = outcome_by(optimum, EXISTING) if choice.method == EXISTING else None
    return decided_answer(optimum, known or chosen_outcome(pier, choice, settings))
