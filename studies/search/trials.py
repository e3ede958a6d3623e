"""All that touches Optuna, which is slow to import: a study to ask and tell, and journals for optuna-dashboard."""

import contextlib
import itertools
import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution
from optuna.samplers import TPESampler
from optuna.storages.journal import BaseJournalBackend, JournalStorage

from pierfit.kernels.core.method import Axes
from pierfit.studies.model.study import Objective
from pierfit.studies.search.problem import Point, neighbour, position_of

#: Optuna holds a whole journal in memory, so a new file is begun after so many trials.
_FILE_TRIALS = 50_000
#: Stands for an objective that a design lacks.
_WORST = 1e18

Place = tuple[int, ...]


@contextlib.contextmanager
def quiet_optuna() -> Iterator[None]:
    level = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        yield
    finally:
        optuna.logging.set_verbosity(level)


class Sampler:
    """It sees each variable as a place on its axis."""

    def __init__(self, objectives: Sequence[Objective], axes: Axes) -> None:
        self.objectives, self.axes = objectives, axes
        self.sizes = [len(axis) for axis in self.axes.values()]
        self.space: dict[str, Any] = {name: IntDistribution(0, len(axis) - 1) for name, axis in axes.items()}
        self.study = optuna.create_study(directions=_directions_of(objectives))
        self.seen: set[Place] = set()

    def reseed(self, seed: int, startup: int) -> None:
        self.study.sampler = TPESampler(seed=seed, n_startup_trials=startup, multivariate=True, constant_liar=True)

    def restore(self, point: Point) -> None:
        self.seen.add(place := position_of(point["design"], self.axes))
        params = dict(zip(self.axes, place, strict=True))
        self.study.add_trial(_finished_trial(point, self.objectives, params, self.space))

    def ask(self, rng: np.random.Generator, near: Place | None = None) -> tuple[optuna.Trial, Place]:
        """A trial at a place not seen before: Optuna's own choice, or else one ``near`` a given place."""
        if near is None:
            trial = self.study.ask(self.space)
            near = tuple(trial.params[name] for name in self.axes)
            if near not in self.seen:
                self.seen.add(near)
                return trial, near
            self.study.tell(trial, state=optuna.trial.TrialState.FAIL)  # which the sampler disregards
        place = self._unseen(near, rng)
        self.seen.add(place)
        self.study.enqueue_trial(dict(zip(self.axes, place, strict=True)))
        return self.study.ask(self.space), place

    def _unseen(self, near: Place, rng: np.random.Generator) -> Place:
        close = (neighbour(near, self.sizes, rng, 1 + int(rng.integers(3 + n // 16))) for n in range(100))
        everywhere = itertools.product(*map(range, self.sizes))
        return next(place for place in itertools.chain([near], close, everywhere) if place not in self.seen)

    def tell(self, trial: optuna.Trial, point: Point) -> None:
        for name, excess in _constraints_of(point).items():
            trial.set_constraint(name, excess)
        self.study.tell(trial, _values_of(point, self.objectives))


def _directions_of(objectives: Sequence[Objective]) -> list[Literal["minimize", "maximize"]]:
    return ["maximize" if objective.maximize else "minimize" for objective in objectives]


def _values_of(point: Point, objectives: Sequence[Objective]) -> list[float]:
    return [
        (-_WORST if objective.maximize else _WORST) if (value := point["objectives"][objective.name]) is None else value
        for objective in objectives
    ]


def _constraints_of(point: Point) -> dict[str, float]:
    """Each check that a trial fails. Optuna adds up the violations, so those that are met need no entry each."""
    return point["violations"] or {"every_check": 0.0}


def _finished_trial(
    point: Point, objectives: Sequence[Objective], params: dict[str, Any], space: dict[str, Any]
) -> optuna.trial.FrozenTrial:
    values, about = (
        _values_of(point, objectives),
        {"utilization": point["utilization"], "governing": point["governing"]},
    )
    return optuna.trial.create_trial(
        values=values, params=params, distributions=space, constraints=_constraints_of(point), user_attrs=about
    )


class _Lines(BaseJournalBackend):
    """A journal in memory, since the store may be remote."""

    def __init__(self) -> None:
        self.lines: list[str] = []

    def append_logs(self, logs: list[dict[str, Any]]) -> None:
        self.lines += [json.dumps(log, separators=(",", ":")) + "\n" for log in logs]

    def read_logs(self, log_number_from: int) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self.lines[log_number_from:]]


def journals(
    searches: Iterable[tuple[str, Sequence[Point]]], objectives: Sequence[Objective]
) -> Iterator[tuple[str, bytes]]:
    """The names and contents of the files, from each search's name and trials. A search is a study."""
    waiting, number = iter(searches), 1
    while True:
        backend = _Lines()
        storage = JournalStorage(backend)
        with quiet_optuna():
            for name, trials in waiting:
                study = optuna.create_study(storage=storage, study_name=name, directions=_directions_of(objectives))
                _add(study, trials, objectives)
                if len(backend.lines) >= _FILE_TRIALS:
                    break
        if not backend.lines:
            return
        yield f"optuna-journal{f'-{number}' if number > 1 else ''}.log", "".join(backend.lines).encode()
        number += 1


def _add(study: optuna.Study, trials: Sequence[Point], objectives: Sequence[Objective]) -> None:
    tried = {name: sorted({trial["design"][name] for trial in trials}) for name in trials[0]["design"]}
    space = {name: _distribution(values) for name, values in tried.items() if len(values) > 1}
    study.set_user_attr("objectives", [objective.name for objective in objectives])
    study.set_user_attr("fixed", {name: values[0] for name, values in tried.items() if name not in space})
    for trial in trials:
        params = {name: trial["design"][name] for name in space}
        entry = _finished_trial(trial, objectives, params, space)
        # optuna-dashboard takes any complete trial for the best, and reads constraints only as a list.
        entry.system_attrs["constraints"] = [max(trial["violations"].values(), default=0.0)]
        entry.state = optuna.trial.TrialState.COMPLETE if trial["ok"] else optuna.trial.TrialState.PRUNED
        study.add_trial(entry)


def _distribution(values: Sequence[Any]) -> BaseDistribution:
    if isinstance(values[0], str | bool):
        return CategoricalDistribution(values)
    return (IntDistribution if isinstance(values[0], int) else FloatDistribution)(values[0], values[-1])
