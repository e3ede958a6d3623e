"""What ``check`` and ``optimize`` share: an answer for each pier, in batches that are the chunks of the store."""

import abc
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.keys import Pier
from pierfit.studies.jobs.job import Job
from pierfit.studies.model.study import Settings, Study
from pierfit.studies.store.answers import Solved, answer_arrays, encode_answers
from pierfit.studies.store.batches import notes_in, placeholders_in
from pierfit.studies.store.inputs import Layout, describe_inputs
from pierfit.studies.store.notes import Output
from pierfit.studies.store.places import Store

BATCH_S = 0.5
_LARGEST_BATCH = 128
_SAMPLE = 4


@dataclass(frozen=True)
class PierBatch:
    kind: ClassVar[str]
    number: int
    pieces: Sequence[Pier]
    settings: Settings
    pier_count: int
    chunk: int

    @property
    def size(self) -> int:
        return len(self.pieces)

    def pack(self, results: Sequence[Solved]) -> Output:
        return encode_answers(self.kind, results, self.pier_count, self.chunk, self.number)


class PierJob(Job[Study]):
    kind: ClassVar[str]
    unit = "piers"
    #: How long a batch should take.
    batch_s = BATCH_S

    def __init__(self, study: Study) -> None:
        self.study, self.size, by_type = study, len(study.piers), dict[str, list[Pier]]()
        for pier in study.piers:
            by_type.setdefault(pier.type_name, []).append(pier)
        samples = [(len(piers), piers[:_SAMPLE]) for piers in by_type.values()]
        self.seconds = sum(count * sum(map(self.seconds_for, sample)) / len(sample) for count, sample in samples)
        self.chunk = max(
            1, min(round(self.batch_s * self.size / self.seconds), _LARGEST_BATCH, math.ceil(self.size / 4))
        )
        self.batch_count = math.ceil(self.size / self.chunk)

    @abc.abstractmethod
    def seconds_for(self, pier: Pier) -> float: ...

    def layout(self) -> Layout:
        return describe_inputs(self.study, self.kind, answer_arrays(self.kind, self.size, self.chunk))

    def piers_of(self, number: int) -> list[Pier]:
        return self.study.piers[number * self.chunk : (number + 1) * self.chunk]

    def finish(self, store: Store, runner: Runner) -> dict[str, Any]:
        return {"placeholder_prices": placeholders_in(notes_in(store))}
