"""The search by Optuna: ask for a batch of trials, evaluate it as arrays, tell it back.

Every batch draws from a stream of its own, so a search that goes on from stored trials equals one never stopped.
"""

import functools
from collections.abc import Sequence
from typing import TypedDict

import numpy as np

from pierfit.kernels.core.method import Axes, Design
from pierfit.kernels.numerics.fanout import fan_out
from pierfit.studies.model import spaces
from pierfit.studies.search.fronts import enumerated_front, front_of
from pierfit.studies.search.problem import Point, Problem, design_at, merit, position_of, stream

_BATCH = 8
#: The trials that are drawn at random before the model takes over.
_STARTUP = 24
#: Of each later batch, so many trials are neighbours of the best designs, which settles the last few per cent.
_LOCAL = 3
_ASK_S = 0.01
_TASK_S = 0.2
#: The longest that enumerating the inner variables may take in each trial.
_INNER_S = 0.01
_GOLDEN = (5**0.5 - 1) / 2


class TrialLog(TypedDict):
    trials: list[Point]
    #: With several objectives: the front of all designs evaluated, those of the inner variables included.
    front: list[Point]
    #: Every design has been evaluated.
    used_up: bool


def inner_axes(problem: Problem) -> Axes:
    """The variables that are settled exactly within each trial."""
    inner = {name: problem.fine[name] for name in problem.method.inner if name in problem.fine}
    inner = {name: axis for name, axis in inner.items() if len(axis) > 1 and name not in problem.continuous}
    if problem.bounds or len(problem.goals.objectives) > 1:  # which only an enumeration can settle
        while inner and problem.enumeration_seconds(inner) > _INNER_S + problem.method.seconds(problem.pier, 1):
            inner.popitem()
    return inner if any(len(axis) > 1 for name, axis in problem.fine.items() if name not in inner) else {}


def outer_axes(problem: Problem) -> Axes:
    inner = inner_axes(problem)
    return {name: axis for name, axis in problem.fine.items() if name not in inner}


def _trial_seconds(problem: Problem) -> float:
    if inner := inner_axes(problem):
        return problem.method.search_seconds(problem.pier, {n: inner.get(n, a[:1]) for n, a in problem.fine.items()})
    return problem.method.seconds(problem.pier, _BATCH) / _BATCH


def sampling_seconds(problem: Problem) -> float:
    return min(problem.goals.trials, spaces.size_of(outer_axes(problem))) * (_ASK_S + _trial_seconds(problem))


def _evaluate(problem: Problem, trials: Sequence[tuple[int, Design]]) -> tuple[list[Point], list[Point]]:
    """The numbered trials with their inner variables settled, and the other designs that may be on the front."""
    inner, designs, others = inner_axes(problem), [], []
    for number, outer in trials:
        axes = {name: inner[name] if name in inner else np.array([outer[name]]) for name in problem.fine}
        if not inner:
            designs.append(outer)
        elif len(problem.goals.objectives) > 1 and (front := enumerated_front(problem, axes)):
            # Always to tell Optuna the cheapest would hide what the outer variables can do for the other objectives.
            designs.append(front[int(number * _GOLDEN % 1 * len(front))]["design"])
            others += front
        else:
            designs.append(problem.best(axes)[0])
    return problem.points(designs), others


def sample(problem: Problem, starts: Sequence[Design] = (), earlier: TrialLog | None = None) -> TrialLog:
    """Try the ``starts`` and then what Optuna suggests, going on from the trials of an ``earlier`` run."""
    from pierfit.studies.search.trials import Sampler, quiet_optuna

    goals, outer = problem.goals, outer_axes(problem)
    known, front = (earlier["trials"], earlier["front"]) if earlier else ([], [])
    with quiet_optuna():
        sampler, size = Sampler(goals.objectives, outer), spaces.size_of(outer)
        count, step = min(goals.trials, size), max(int(_TASK_S / _trial_seconds(problem)), 1)
        # A batch that was cut short is asked for again, which gives the same places; their results are known.
        trials = known[: len(known) // _BATCH * _BATCH]
        for point in trials:
            sampler.restore(point)
        while len(trials) < count:
            rng = stream(goals.seed, problem.pier.id, problem.method.name, len(trials))
            sampler.reseed(int(rng.integers(2**32)), _STARTUP)
            guides = _guides(problem, trials, rng) if trials else starts[:_BATCH]
            places = [position_of(design, outer) for design in guides]
            numbers = range(len(trials), min(len(trials) + _BATCH, count))
            asked = [sampler.ask(rng, near) for _, near in zip(numbers, [*places, *[None] * _BATCH], strict=False)]
            new = [(n, design_at(place, outer)) for n, (_, place) in zip(numbers, asked, strict=True)]
            points, new = known[numbers.start : numbers.stop], new[max(len(known) - numbers.start, 0) :]
            parts = [new[start : start + step] for start in range(0, len(new), step)]
            for evaluated, others in fan_out(functools.partial(_evaluate, problem), parts):
                points += evaluated
                if len(goals.objectives) > 1:
                    front = front_of([*front, *others, *evaluated], goals.objectives)
            for (trial, _), point in zip(asked, points, strict=True):
                sampler.tell(trial, point)
            trials += points
    return TrialLog(trials=trials, front=front, used_up=len(trials) == size)


def _guides(problem: Problem, trials: Sequence[Point], rng: np.random.Generator) -> list[Design]:
    """The designs near which the next batch has its local trials."""
    if len(trials) < _STARTUP:
        return []
    several = len(problem.goals.objectives) > 1
    best = (front_of(trials, problem.goals.objectives) if several else []) or sorted(trials, key=merit)[:_LOCAL]
    return [best[i]["design"] for i in rng.integers(len(best), size=_LOCAL)]
