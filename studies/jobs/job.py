"""What a study must be for `execute` to run it: a layout, independent batches, and a last step."""

import abc
from collections.abc import Iterator, Sequence
from typing import Any, Generic, Protocol, TypeVar

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.text import Text
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.store.inputs import Layout
from pierfit.studies.store.notes import Output
from pierfit.studies.store.places import Store

S = TypeVar("S")


class Batch(Protocol):
    """One task for a worker. It pickles, and is made of pieces (piers, as a rule) that do not affect each other."""

    @property
    def number(self) -> int:
        """Its place in the job, from 0, which depends on the study alone."""

    @property
    def pieces(self) -> Sequence[Any]: ...

    @property
    def size(self) -> int:
        """How much of the job's ``size`` it is."""

    def solve(self, piece: Any) -> Any:
        """A piece's result, which pickles. If the piece cannot be solved, the result says so: nothing is raised."""

    def lost(self, piece: Any, reason: Text) -> Any:
        """The result of a piece that could not be run at all."""

    def pack(self, results: Sequence[Any]) -> Output: ...


class Job(abc.ABC, Generic[S]):
    study: S
    #: What its progress is counted in, and how many there are.
    unit: str
    size: int
    batch_count: int
    #: A rough time on one core.
    seconds: float

    @abc.abstractmethod
    def layout(self) -> Layout: ...

    @abc.abstractmethod
    def batches(self) -> Iterator[Batch]: ...

    @abc.abstractmethod
    def finish(self, store: Store, runner: Runner) -> dict[str, Any]:
        """Write what needs all the batches, and return more attributes for the root. It may be run again."""

    def recall(self, earlier: Earlier, batch: Any, piece: Any) -> Any:
        """What ``batch.solve(piece)`` would give, or None if the earlier store cannot tell."""
        return None

    def extend(self, store: Store) -> bool:
        """Whether the store holds a lesser run of this job. If so, the job has read what it needs to go on from it."""
        return False
