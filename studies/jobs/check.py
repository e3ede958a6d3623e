"""A check as a job: each pier as it stands, or with the one design that the study gives for each method."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.piers import PierBatch, PierJob
from pierfit.studies.model import spaces
from pierfit.studies.model.faults import find_piers
from pierfit.studies.model.outcomes import Outcome, add_warnings, blank_outcome, outcome_of, reason_for
from pierfit.studies.model.statuses import checked_answer, is_acceptable
from pierfit.studies.model.study import Settings, StudyLike
from pierfit.studies.search.chapters import details_of
from pierfit.studies.search.chosen import chosen_outcome
from pierfit.studies.search.uncertainty.assessing import assessed, assessment_seconds
from pierfit.studies.store.answers import Solved


def _methods(pier: Pier, settings: Settings) -> list[Method[Any]]:
    if pier.id in settings.designs:
        return [spaces.method_named(pier, settings.designs[pier.id].method)]
    named = [method for method in spaces.named_methods(pier, settings) if method.name not in pier.excluded_methods]
    return named or [registry.methods_for(pier.type_name)[EXISTING]]


@dataclasses.dataclass(frozen=True)
class CheckBatch(PierBatch):
    kind = "check"
    explained: bool

    def solve(self, piece: Pier) -> Solved:
        answer = checked_answer(piece, [self._outcome(method, piece) for method in _methods(piece, self.settings)])
        return Solved(answer, details_of(piece, answer, {}) if self.explained else {}, {})

    def _outcome(self, method: Method[Any], pier: Pier) -> Outcome:
        try:
            if pier.id in self.settings.designs:
                outcome = chosen_outcome(pier, self.settings.designs[pier.id], self.settings)
                outcome["ok"] = is_acceptable(outcome)  # a check has no status beside it to tell of the margin
                return outcome
            axes = spaces.single_axes(method, pier, spaces.given_for(method, self.settings))
            design = {name: axis.item() for name, axis in axes.items()}
            outcome = outcome_of(method, pier, design, self.settings.prices)
            add_warnings(outcome, spaces.lack_warnings(method, spaces.lacking(method, self.settings, design)))
            return assessed(outcome, method, pier, self.settings)
        except Exception as error:
            return blank_outcome(pier, method, reason_for(error))

    def lost(self, piece: Pier, reason: Text) -> Solved:
        outcomes = [blank_outcome(piece, method, reason) for method in _methods(piece, self.settings)]
        return Solved(checked_answer(piece, outcomes), {}, {})


class CheckJob(PierJob):
    """Of the ``piers`` named, or of all. Only if ``explained`` are the calculations and figures made."""

    kind = "check"

    def __init__(self, source: StudyLike, piers: Sequence[str] = (), *, explained: bool = False) -> None:
        study, self._explained = read_study(source), explained
        rows = find_piers([pier.id for pier in study.piers], piers, study.path)
        kept, carried = [study.piers[row] for row in rows], [study.carried[row] for row in rows]
        study = dataclasses.replace(study, piers=kept, carried=carried, groups=[])
        spaces.refuse_bad_spaces(study, single=True)
        super().__init__(study)

    def seconds_for(self, pier: Pier) -> float:
        settings = self.study.settings
        return sum(one.seconds(pier, 1) + assessment_seconds(one, pier, settings) for one in _methods(pier, settings))

    def batches(self) -> Iterator[CheckBatch]:
        for number in range(self.batch_count):
            piers = self.piers_of(number)
            yield CheckBatch(number, piers, self.study.settings_for(piers), self.size, self.chunk, self._explained)
