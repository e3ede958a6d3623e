"""The trials as an Optuna journal, which optuna-dashboard opens: one study for each pier and method."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution
from optuna.storages.journal import BaseJournalBackend, JournalStorage

from pierfit.studies.model.study import Objective
from pierfit.studies.search.problem import Point
from pierfit.studies.search.sampling import directions_of, finished_trial, quiet_optuna

#: Optuna holds a whole journal in memory, so a new file is begun after so many trials.
_FILE_TRIALS = 50_000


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
    """The names and contents of the files, from each search's name and trials."""
    waiting, number = iter(searches), 1
    while True:
        backend = _Lines()
        storage = JournalStorage(backend)
        with quiet_optuna():
            for name, trials in waiting:
                study = optuna.create_study(storage=storage, study_name=name, directions=directions_of(objectives))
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
        study.add_trial(finished_trial(trial, objectives, {name: trial["design"][name] for name in space}, space))


def _distribution(values: Sequence[Any]) -> BaseDistribution:
    if isinstance(values[0], str | bool):
        return CategoricalDistribution(values)
    return (IntDistribution if isinstance(values[0], int) else FloatDistribution)(values[0], values[-1])
