"""What a study must be for `execute` to run it: a layout, independent batches, and a last step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol, runtime_checkable

import zarr

from pierfit.cluster.runners import Runner
from pierfit.studies.store.arrays import Files
from pierfit.studies.store.writing import StoreWriter


@dataclass
class Output:
    #: Chunks that no other batch writes, with the metadata of their arrays.
    files: Files = field(default_factory=dict)
    #: What the job's last step needs to know of this batch. It is stored as JSON, and marks the batch as done.
    note: dict[str, Any] = field(default_factory=dict)


class Batch(Protocol):
    """One task for a worker. It pickles, and is made of pieces (piers, as a rule) that do not affect each other."""

    @property
    def number(self) -> int:
        """Its place in the job, from 0, which depends on the study alone."""

    @property
    def pieces(self) -> Sequence[Any]: ...

    @property
    def size(self) -> int:
        """How far it moves the progress bar."""

    def solve(self, piece: Any) -> Any:
        """A piece's result, which pickles. If the piece cannot be solved, the result says so: nothing is raised."""

    def lost(self, piece: Any, reason: str) -> Any:
        """The result of a piece that could not be run at all."""

    def pack(self, results: Sequence[Any]) -> Output: ...


class Layout(NamedTuple):
    #: The root's attributes, with ``inputs_digest`` among them.
    attrs: dict[str, Any]
    files: Files


class Job(Protocol):
    #: What the progress bar counts, and how many there are.
    unit: str
    size: int
    batch_count: int
    #: A rough time on one core.
    seconds: float

    def layout(self) -> Layout:
        """The store before any batch has run."""

    def batches(self) -> Iterator[Batch]: ...

    def finish(self, store: StoreWriter, notes: Iterator[dict[str, Any]]) -> dict[str, Any]:
        """Write what needs all the batches, and return more attributes for the root. It may be run again."""


@runtime_checkable
class Extending(Protocol):
    """A job that may go on from a lesser run of itself, in the same store."""

    def extend(self, root: zarr.Group) -> bool:
        """Whether the store holds such a run. If so, the job has read what it needs, and the store is begun anew."""


@runtime_checkable
class Gathering(Protocol):
    """A job whose last step has a part that is worth the workers' help."""

    def gather(self, store: StoreWriter, runner: Runner) -> None:
        """It runs just before `Job.finish`, and may be run again."""
