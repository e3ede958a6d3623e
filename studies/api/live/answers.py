"""Answers for one pier, as the page draws them. They are those of ``optimize``, without what only explains them."""

import contextlib
import functools
import math
import pickle
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING, Axes, Design, UnsolvableError, open_grid
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.api.live.forms import price_fields
from pierfit.studies.api.live.opened import Opened
from pierfit.studies.model import spaces
from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.details import detail_of
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.outcomes import finite
from pierfit.studies.model.standings import standing_of
from pierfit.studies.model.study import Chosen, Settings, Study
from pierfit.studies.model.titles import check_title
from pierfit.studies.model.words import spread
from pierfit.studies.reports.page.packing import Block
from pierfit.studies.reports.page.parts import row_of
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.chosen import with_choice
from pierfit.studies.search.problem import Problem
from pierfit.studies.search.solving import solve_seconds
from pierfit.studies.store.answers import Solved
from pierfit.studies.store.results import PierRecord, record_of

#: A map has at most so many values of a variable, and fewer if it would take longer than this.
_MAP_SIDE, _MAP_S = 40, 0.3
_NO_DESIGN = Text("has no design to move", "動かせる案がない。")


@functools.lru_cache(maxsize=64)
def _optimum(pickled: bytes) -> bytes:
    """As bytes, since settings have no hash, and an answer is changed by those who take it."""
    return pickle.dumps(answer_for(*pickle.loads(pickled), brief=True))


def _answer(pier: Pier, settings: Settings) -> Answer:
    optimum: Answer = pickle.loads(_optimum(pickle.dumps((pier, replace(settings, designs={})))))
    return with_choice(pier, optimum, choice, settings) if (choice := settings.designs.get(pier.id)) else optimum


def _record(pier: Pier, answer: Answer, *, drawn: bool) -> PierRecord:
    details = {}
    for outcome in answer["outcomes"]:
        method = spaces.method_named(pier, outcome["method"])
        is_shown = drawn and method.name == (answer["method"] or EXISTING)
        details[method.name] = (
            detail_of(method, pier, outcome, calculated=False) if is_shown else {"title": method.title}
        )
    return record_of(pier, Solved(answer, details, {}))


def _row(record: PierRecord) -> dict[str, Any]:
    return row_of(record, standing_of(record.answer["pier"], record.answer))


def answered(trial: Study, prices: Mapping[str, Any]) -> dict[str, Any]:
    """``prices`` is the study file's table of them."""
    [pier] = trial.piers
    record = _record(pier, answer := _answer(pier, trial.settings), drawn=True)
    outcomes = sorted(answer["outcomes"], key=lambda one: one["method"] != answer["method"])
    fields = price_fields({"prices": prices}, [line for outcome in outcomes for line in outcome["bill"]])
    return {"row": _row(record), "block": Block([record]).packed, "prices": fields}


def frame_of(opened: Opened, name: str) -> dict[str, Any]:
    """What does not change while that pier is tried."""
    study, row = opened.sound(), opened.row_of(name)
    pier, settings = study.piers[row], study.settings
    serving = [one for one in registry.methods_for(pier.type_name).values() if one.name not in pier.excluded_methods]
    seconds, brief = 0.0, replace(settings, goals=replace(settings.goals, objectives=settings.goals.objectives[:1]))
    with contextlib.suppress(UnsolvableError):
        seconds = registry.methods_for(pier.type_name)[EXISTING].seconds(pier, 1)
        seconds += sum(solve_seconds(method, pier, brief) for method in spaces.retrofits(pier, settings))
    return {
        "type": pier.type_name,
        "bridge": opened.bridges[row],
        "neighbours": len(opened.neighbours(name)),
        "methods": [{"name": one.name, "title": one.title} for one in serving if one.name != EXISTING],
        "seconds": seconds,
        "margin": f"{settings.goals.max_utilization:g}" if "max_utilization" in opened.reading.entries else "",
        "hasDesign": name in settings.designs,
        "shares": bool(study.groups and study.groups[row]) and name not in settings.designs,
        "edited": list(opened.named_lines[name].edits) if name in opened.named_lines else [],
    }


def _pinned(trial: Study) -> tuple[Pier, Chosen, Design]:
    [pier] = trial.piers
    if choice := trial.settings.designs.get(pier.id):
        axes = spaces.axes_of(spaces.method_named(pier, choice.method), pier, choice.given)
        if axes and spaces.size_of(axes) == 1:
            return pier, choice, {name: axis.item() for name, axis in axes.items()}
    raise refuse(pier.id, _NO_DESIGN)


def _axes(problem: Problem, design: Design) -> Axes:
    """The values that a search would try, in the form that has this design's variables, with the design's own."""
    method, pier, settings = problem.method, problem.pier, problem.settings
    forms = (
        Problem(method, pier, settings, form) for form in method.other_forms(pier, spaces.given_for(method, settings))
    )
    own = next((one.axes for one in (problem, *forms) if one.axes.keys() == design.keys()), problem.axes)
    listed = {
        name: list(dict.fromkeys([*own.get(name, np.empty(0)).tolist(), value])) for name, value in design.items()
    }
    return {name: np.array(values if isinstance(values[0], str) else sorted(values)) for name, values in listed.items()}


def _thinned(axis: Any, value: Any, most: int) -> Any:
    return axis[sorted({*spread(len(axis), most), axis.tolist().index(value)})]


def space_round(trial: Study, x: str | None, y: str | None) -> dict[str, Any]:
    """The designs that differ from the trial's own in two variables, as a sweep's page has them; and every axis."""
    pier, choice, design = _pinned(trial)
    problem = Problem(spaces.method_named(pier, choice.method), pier, replace(trial.settings, designs={}))
    axes, method, side = _axes(problem, design), problem.method, _MAP_SIDE
    usual = sorted(axes, key=lambda name: (name not in method.windows, isinstance(design[name], str), -len(axes[name])))
    mapped = [name for name in dict.fromkeys([x or "", y or "", *usual]) if name in axes and len(axes[name]) > 1][:2]
    while side > 5 and method.seconds(pier, math.prod(min(len(axes[name]), side) for name in mapped)) > _MAP_S:
        side -= 1
    plane = {name: _thinned(axes[name], design[name], side) for name in mapped}
    shape, held = tuple(map(len, plane.values())), {name: design[name] for name in design if name not in plane}
    scores = problem.scores({**spaces.one_design(held), **open_grid(plane)})
    arrays = scores.acceptable, scores.utilization, scores.governing, scores.objectives["cost_yen"]
    ok, utilization, governing, cost_yen = (np.broadcast_to(array, shape).ravel().tolist() for array in arrays)
    places = np.indices(shape).reshape(len(shape), len(ok)).tolist()
    designs = [{**held, **one} for one in spaces.designs_at(plane, range(len(ok)))] if plane else [held]
    firm = iter(problem.with_firmness([{"design": one} for one, passes in zip(designs, ok, strict=True) if passes]))  # type: ignore[typeddict-item]
    checks = [{"name": one.name, "title": one.rule.title.en, "title_ja": one.rule.title.ja} for one in scores.checks]
    return {
        "variables": [
            {"name": name, "values": plane[name].tolist(), "at": at} for name, at in zip(plane, places, strict=True)
        ],
        "axes": {"variables": [{"name": name, "values": axis.tolist(), "at": []} for name, axis in axes.items()]},
        "ok": list(map(int, ok)),
        "firm": [int(passes and next(firm)["firm"]) for passes in ok],
        "cost": list(map(finite, cost_yen)),
        "utilization": list(map(finite, utilization)),
        "checks": [None, *(check["name"] for check in checks)],
        "titles": {check["name"]: check_title(check) for check in checks},
        "governing": [index + 1 for index in governing],
        "picked": designs.index(dict(design)),
        **{"fixed": {}, "more": {}, "lacks": []},
    }


def section_of(trial: Study) -> dict[str, Any]:
    """The table of ``[design]`` that gives another pier the trial's design, but for its heights and lengths."""
    pier, choice, design = _pinned(trial)
    lengths = spaces.method_named(pier, choice.method).lengths
    return {"method": choice.method} | {name: value for name, value in design.items() if name not in lengths}


def shared(trials: Sequence[Study], saved: Mapping[str, Chosen]) -> list[tuple[dict[str, Any], bool]]:
    """Each pier's row with its trial's design, and whether it needs one. Any other keeps what is ``saved``."""
    found = []
    for trial in trials:
        [pier], alone = trial.piers, replace(trial.settings, designs={})
        existing = outcome_by(optimum := _answer(pier, alone), EXISTING)
        needs = trial is trials[0] or bool(existing and existing["checks"] and chosen(optimum) and not existing["ok"])
        settings = trial.settings if needs else replace(alone, designs=dict(saved))
        found.append((_row(_record(pier, _answer(pier, settings), drawn=False)), needs))
    return found
