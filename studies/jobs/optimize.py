"""An optimization as a job: batches of piers, each solved over all its methods."""

import contextlib
import dataclasses
import functools
import math
import uuid
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic_core import from_json

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.settings import search_options
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.values import Entries
from pierfit.studies.jobs.piers import PierBatch, PierJob
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.model import log
from pierfit.studies.model.answers import Answer
from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.estimates import estimate_of
from pierfit.studies.model.faults import Fault, InputError
from pierfit.studies.model.outcomes import reason_for
from pierfit.studies.model.spaces import refuse_bad_spaces, retrofits
from pierfit.studies.model.statuses import PENDING, answer_of
from pierfit.studies.model.study import Study, StudyLike
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.bridges import Decision, Group, decide, with_decision
from pierfit.studies.search.chapters import details_of
from pierfit.studies.search.chosen import with_choice
from pierfit.studies.search.names import unknown_names
from pierfit.studies.search.solving import solve_seconds
from pierfit.studies.search.uncertainty.assessing import assessment_seconds
from pierfit.studies.store.answers import Solved, logs_in
from pierfit.studies.store.groups import write_method_groups
from pierfit.studies.store.inputs import describe_inputs
from pierfit.studies.store.lists import write_lists
from pierfit.studies.store.places import Store

#: The piers of a group that a batch's end cuts are searched twice, so batches are then so many times as long.
_LONGER_FOR_GROUPS = 4
#: Up to so many piers, the best design of every method keeps its calculation.
_SMALL_STUDY = 200


def with_goals(study: Study, **changes: Any) -> Study:
    goals = dataclasses.replace(study.settings.goals, **changes)
    return dataclasses.replace(study, settings=dataclasses.replace(study.settings, goals=goals))


@functools.lru_cache(maxsize=2)
def _decisions_in(run: str) -> dict[str, Decision | None]:
    return {}


@dataclasses.dataclass(frozen=True)
class SearchBatch(PierBatch):
    kind = "optimize"
    #: By pier, the trials to go on from, as JSON.
    earlier_logs: Mapping[str, str]
    #: By pier, those with which it may share a design, wherever they are in the ledger; and a name for the whole run.
    groups: Mapping[str, Group]
    run: str
    _optima: dict[str, tuple[Answer, dict[str, Any]]] = dataclasses.field(default_factory=dict, repr=False)

    def solve(self, piece: Pier) -> Solved:
        try:
            answer, logs = self._optimum(piece)
            if choice := self.settings.designs.get(piece.id):
                answer, logs = with_choice(piece, answer, choice, self.settings), dict(logs)
                logs.pop(choice.method, None)  # they are not the trials of the design that is shown
            elif group := self.groups.get(piece.id):
                answer = with_decision(piece, answer, self._decision(group), self.settings)
        except Exception as error:
            return self.lost(piece, reason_for(error))
        return Solved(answer, details_of(piece, answer, logs, every=self.pier_count <= _SMALL_STUDY), logs)

    def _optimum(self, pier: Pier) -> tuple[Answer, dict[str, Any]]:
        if pier.id not in self._optima:
            logs = from_json(self.earlier_logs.get(pier.id, "{}"))
            self._optima[pier.id] = answer_for(pier, self.settings, logs), logs
        return self._optima[pier.id]

    def _decision(self, group: Group) -> Decision | None:
        """A group may lie in several batches, and a process decides for it once."""
        decisions, name = _decisions_in(self.run), group.piers[0].id
        if name not in decisions:
            decisions[name] = decide(group, {pier.id: self._optimum(pier)[0] for pier in group.piers}, self.settings)
        return decisions[name]

    def lost(self, piece: Pier, reason: Text) -> Solved:
        return Solved(answer_of(piece, "error", reason=reason), {}, {})


class SearchJob(PierJob):
    kind = "optimize"
    _earlier_logs: Mapping[str, str] = {}

    def __init__(self, study: Study) -> None:
        shared = (Group(name, piers) for (name, _), piers in study.sharing().items())
        self._groups, self._run = {pier.id: group for group in shared for pier in group.piers}, uuid.uuid4().hex
        self.batch_s *= _LONGER_FOR_GROUPS if self._groups else 1
        super().__init__(study)

    def seconds_for(self, pier: Pier) -> float:
        existing, settings = registry.methods_for(pier.type_name)[EXISTING], self.study.settings
        seconds = existing.seconds(pier, 1) + assessment_seconds(existing, pier, settings)
        for method in retrofits(pier, settings):
            with contextlib.suppress(UnsolvableError):
                seconds += solve_seconds(method, pier, settings) + assessment_seconds(method, pier, settings)
        return seconds

    def batches(self) -> Iterator[SearchBatch]:
        for number in range(self.batch_count):
            piers = self.piers_of(number)
            logs = {pier.id: self._earlier_logs[pier.id] for pier in piers if pier.id in self._earlier_logs}
            groups = {pier.id: self._groups[pier.id] for pier in piers if pier.id in self._groups}
            settings = self.study.settings_for(piers)
            yield SearchBatch(number, piers, settings, self.size, self.chunk, logs, groups, self._run)

    def recall(self, earlier: Earlier, batch: Any, piece: Pier) -> Solved | None:
        """Errors are tried afresh."""
        solved = earlier.results.solved(earlier.rows[piece.id]) if piece.id in earlier.rows else None
        return solved if solved and solved.answer["status"] not in ("error", PENDING) else None

    def extend(self, store: Store) -> bool:
        """The lesser run is of this very study with fewer trials."""
        attrs = store.attributes()
        trials = attrs.get("settings", {}).get("goals", {}).get("trials", math.inf)
        if trials >= self.study.settings.goals.trials:
            return False
        lesser = describe_inputs(with_goals(self.study, trials=trials), self.kind)
        if lesser.attrs["inputs_digest"] != attrs["inputs_digest"]:
            return False
        logs = zip(self.study.piers, logs_in(store), strict=True)
        self._earlier_logs = {pier.id: text for pier, text in logs if text}
        log.inform(
            Text(
                "Going on from the stored trials, {:,} a search at most.",
                "保存済みの試行（1探索当たり最大 {:,} 回）から続行する。",
            ).format(trials)
        )
        return True

    def finish(self, store: Store, runner: Runner) -> dict[str, Any]:
        write_method_groups(store, self.study.piers, runner)
        if write_lists(store, self.size):
            from pierfit.studies.search.trials import journals

            logs = zip(self.study.piers, (from_json(text or "{}") for text in logs_in(store)), strict=True)
            searches = ((f"{pier.id}: {name}", log["trials"]) for pier, own in logs for name, log in own.items())
            for name, content in journals(searches, self.study.settings.goals.objectives):
                store.put({name: content})
        return super().finish(store, runner) | self._estimate(store)

    def _estimate(self, store: Store) -> dict[str, Any]:
        if not (overheads := self.study.settings.overheads):
            return {}
        columns = list(dict.fromkeys(heading for cells in self.study.carried for heading in cells))
        bridges = bridges_in(columns, [[cells.get(name, "") for name in columns] for cells in self.study.carried])
        status, cost_yen = (store.array(name)[:].tolist() for name in ("status", "cost_yen"))
        lines = estimate_of(overheads, [pier.id for pier in self.study.piers], status, cost_yen, bridges).lines
        return {"estimate": {line.name: line.amount_yen for line in lines}}


def search_job(
    source: StudyLike, *, search: str | None = None, trials: int | None = None, seed: int | None = None
) -> SearchJob:
    faults: list[Fault] = []
    options = search_options(Entries({"search": search, "trials": trials, "seed": seed}, "options", faults))
    try:
        study = with_goals(read_study(source), **options)
        faults += unknown_names(study)
        refuse_bad_spaces(study, continuous=study.settings.goals.search != "exact")
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(faults)
    return SearchJob(study)
