"""Sends batches to workers, and splits those that are slow or that kill their worker."""

import math
import time
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from pierfit.cluster.errors import RunError
from pierfit.cluster.runners import ATTEMPTS, Lost, Runner, nested_map
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.fanout import spread_by
from pierfit.studies.jobs.job import Batch
from pierfit.studies.model import log
from pierfit.studies.store.arrays import Files, chunks_of
from pierfit.studies.store.contents import job_of
from pierfit.studies.store.names import is_metadata
from pierfit.studies.store.notes import encode_note
from pierfit.studies.store.places import Store, store_at

#: A worker that has spent so long on a task hands the rest back, to be shared out.
LONGEST_TASK_S = 4.0
#: If so many pieces are lost before any is solved, the cluster is at fault and not the pieces.
_HOPELESS = 32


@dataclass(frozen=True)
class Sink:
    """How a finished batch becomes files of the store."""

    job: str
    batch_count: int
    #: The metadata that the store has already. Only the driver writes any, since batches have it in common.
    metadata: frozenset[str]
    #: The store, if workers are to write to it themselves.
    location: str | None

    def take(self, batch: Batch, results: Mapping[int, Any], lost: int) -> Files:
        """Gives the files that are left for the driver to write. The note is the last."""
        output = batch.pack([results[index] for index in range(len(batch.pieces))])
        chunks, note = chunks_of(output.files), encode_note(output, self.job, batch.number, self.batch_count, lost)
        files = {name: content for name, content in (output.files | note).items() if name not in self.metadata}
        if self.location is None:
            return files
        last = {name: content for name, content in files.items() if name not in chunks}
        store_at(self.location).put(chunks if len(last) > 1 else files)
        return last if len(last) > 1 else {}


@dataclass(frozen=True)
class Task:
    batch: Batch
    #: The pieces to solve, by their place in the batch.
    todo: Sequence[int]
    longest_s: float
    #: With a sink, ``known`` has the results of all other pieces, and the task finishes the batch.
    sink: Sink | None = None
    known: Mapping[int, Any] = field(default_factory=dict)
    lost: int = 0


@dataclass(frozen=True)
class Returned:
    """What a task gives back: its batch's files if it finished the batch, or else the results that it got."""

    files: Files | None = None
    solved: Mapping[int, Any] = field(default_factory=dict)


def perform(task: Task) -> Returned:
    solved, deadline = {}, time.monotonic() + task.longest_s
    with spread_by(nested_map):
        for index in task.todo:
            solved[index] = task.batch.solve(task.batch.pieces[index])
            if time.monotonic() > deadline:
                break
    if task.sink and len(solved) == len(task.todo):
        return Returned(files=task.sink.take(task.batch, {**task.known, **solved}, task.lost))
    return Returned(solved=solved)


class Dispatcher:
    """Runs batches into a store. Each batch is finished by exactly one task, so no two write the same chunk."""

    def __init__(self, runner: Runner, store: Store, batch_count: int) -> None:
        self._runner, self._store, self._stored = runner, store, 0
        location = store.location if store.shared and runner.parallel else None
        record = store.contents()
        self._sink = Sink(job_of(record.attrs), batch_count, frozenset(filter(is_metadata, record.names())), location)
        self._longest_s = LONGEST_TASK_S if runner.parallel else math.inf
        self._more = deque[Task]()
        #: Of each batch that was split, the results so far and how many of its pieces were lost.
        self._split: dict[int, dict[int, Any]] = {}
        self._lost: dict[int, int] = {}
        self._any_solved = False

    def run(self, batches: Iterable[tuple[Batch, Mapping[int, Any]]]) -> Iterator[int]:
        """Each batch comes with those of its results that are known already. Gives the size stored by each task."""
        for task, returned in self._runner.attempt(perform, self._tasks(batches), self._more):
            self._any_solved |= not isinstance(returned, Lost)
            if isinstance(returned, Lost):
                self._narrow(task, Text(*returned.reason))
            elif returned.files is not None:
                self._write(task.batch, returned.files)
            else:
                rest, step = task.todo[len(returned.solved) :], max(len(returned.solved) // 2, 1)
                self._share(task, returned.solved, [rest[i : i + step] for i in range(0, len(rest), step)])
            yield self._stored
            self._stored = 0
        yield self._stored

    def _tasks(self, batches: Iterable[tuple[Batch, Mapping[int, Any]]]) -> Iterator[Task]:
        for batch, known in batches:
            todo = [index for index in range(len(batch.pieces)) if index not in known]
            if todo or self._sink.location or not self._runner.parallel:
                yield Task(batch, todo, self._longest_s, self._sink, known)
            else:  # sending all its results to a worker would cost more than packing them
                self._write(batch, self._sink.take(batch, known, 0))

    def _narrow(self, task: Task, reason: Text) -> None:
        batch = task.batch
        if not task.todo:
            self._write(batch, self._sink.take(batch, task.known, task.lost))
        elif task.sink or len(task.todo) > 1:
            self._share(task, {}, [[index] for index in task.todo])
        else:
            self._lost[batch.number] = self._lost.get(batch.number, 0) + 1
            if not self._any_solved and sum(self._lost.values()) >= _HOPELESS:
                raise RunError(
                    Text(
                        "No task can be run: {} each time. Check the workers' memory and installation.",
                        "どのタスクも実行できない（毎回、{}）。ワーカーのメモリとインストールの状態を確認すること。",
                    ).format(reason)
                )
            words = Text(
                "It could not be run: {} each of {} times that it was tried alone.",
                "単独で{1}回試みたが、実行できなかった（{0}）。",
            ).format(reason, ATTEMPTS)
            log.tell(
                Text("Giving up on a piece of batch {}: {}.", "バッチ {} の一部の計算を断念する（{}）。").format(
                    batch.number, reason
                )
            )
            self._share(task, {task.todo[0]: batch.lost(batch.pieces[task.todo[0]], words)}, [])

    def _share(self, task: Task, solved: Mapping[int, Any], parts: Sequence[Sequence[int]]) -> None:
        batch = task.batch
        results = self._split.setdefault(batch.number, {})
        results |= {**task.known, **solved}
        self._more.extend(Task(batch, part, self._longest_s) for part in parts)
        if len(results) == len(batch.pieces):
            del self._split[batch.number]
            self._more.append(Task(batch, [], self._longest_s, self._sink, results, self._lost.get(batch.number, 0)))

    def _write(self, batch: Batch, files: Files) -> None:
        """A batch's arrays are in the root before its note is stored."""
        if new := {name: files[name] for name in files if is_metadata(name) and name not in self._sink.metadata}:
            self._store.put(new)
            self._store.consolidate()
            self._sink = replace(self._sink, metadata=self._sink.metadata.union(new))
        self._store.put(chunks_of(files))
        self._stored += batch.size
