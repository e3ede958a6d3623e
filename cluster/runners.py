"""One way to run independent tasks, in this process or on Ray's workers."""

import abc
import logging
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from pierfit.cluster.errors import RunError, Words, said

T = TypeVar("T")
R = TypeVar("R")

#: How often a task is started before it counts as lost.
ATTEMPTS = 3
WAITING = Words("Waiting for the cluster to add nodes.", "クラスタにノードが追加されるのを待っている。")
#: Tasks in flight for each worker: enough that none waits for the driver, and so few that memory stays flat.
#: Those that must wait are what an autoscaler sees as demand.
_IN_FLIGHT = 3
_LOOK_S = 1.0
_log = logging.getLogger("pierfit")
#: On a worker, the guard of the task that is running. The tasks that this one starts have it too.
worker_guard: Callable[[], None] | None = None


class Lost(NamedTuple):
    """Stands for the result of a task whose worker died each time."""

    reason: Words


class Runner(abc.ABC):
    #: Whether other processes run the tasks.
    parallel: bool

    @abc.abstractmethod
    def attempt(self, function: Callable[[T], R], tasks: Iterable[T], more: deque[T]) -> Iterator[tuple[T, R | Lost]]:
        """Each task with its result, as they finish. Tasks that the caller adds to ``more`` meanwhile go first."""

    def map(self, function: Callable[[T], R], tasks: Iterable[T]) -> Iterator[tuple[T, R]]:
        """The same where every task must succeed."""
        for task, result in self.attempt(function, tasks, deque()):
            if isinstance(result, Lost):
                raise RunError(
                    Words("A task could not be run: {}.", "タスクを実行できなかった（{}）。").format(result.reason)
                )
            yield task, result


class InProcess(Runner):
    parallel = False

    def attempt(self, function: Callable[[T], R], tasks: Iterable[T], more: deque[T]) -> Iterator[tuple[T, R | Lost]]:
        for task in tasks:
            yield task, function(task)
            while more:
                yield (added := more.popleft()), function(added)


class OnRay(Runner):
    """On the Ray that this process is connected to. ``guard`` runs before each task, and may refuse the worker."""

    parallel = True

    def __init__(self, guard: Callable[[], None] | None = None) -> None:
        self._guard = guard
        self._cpus, self._looked = 0, -_LOOK_S

    def cpus(self) -> int:
        """As of the last second, since nodes come and go."""
        import ray

        if time.monotonic() - self._looked >= _LOOK_S:
            self._cpus, self._looked = int(ray.cluster_resources().get("CPU", 0)), time.monotonic()
        return self._cpus

    def probe(self) -> None:
        """Run the guard alone, so that an unfit cluster is found before any work is sent."""
        if not self.cpus():
            _log.info(WAITING)
        list(self.map(bool, [0]))

    def attempt(self, function: Callable[[T], R], tasks: Iterable[T], more: deque[T]) -> Iterator[tuple[T, R | Lost]]:
        import ray

        remote, waiting = ray.remote(max_retries=0)(_on_worker()), iter(tasks)
        running: dict[Any, tuple[T, int]] = {}

        def start(task: T, attempt: int = 1) -> None:
            running[remote.remote(self._guard, function, task)] = task, attempt

        # Tasks that are left over end with the connection. `ray.cancel` can crash a driver if the task just finished.
        while True:
            while len(running) < _IN_FLIGHT * max(self.cpus(), 1):
                try:
                    start(more.popleft() if more else next(waiting))
                except StopIteration:
                    break
            if not running:
                return
            if not ray.wait(list(running), timeout=_LOOK_S)[0]:
                continue
            for finished in ray.wait(list(running), num_returns=len(running), timeout=0)[0]:
                (task, attempt), result = running.pop(finished), _result(finished)
                if isinstance(result, Lost) and attempt < ATTEMPTS:
                    _log.info(Words("Trying a task again: {}.", "タスクを再試行する（{}）。").format(result.reason))
                    start(task, attempt + 1)
                else:
                    yield task, result


def _on_worker() -> Callable[..., Any]:
    # A local function travels by value, so it loads on a node with another pierfit or with none.
    def pierfit_task(guard: Callable[[], None] | None, function: Callable[[T], R], task: T) -> R:
        if guard:
            guard()
        from pierfit.cluster import resources, runners

        resources.collect_seldom()
        runners.worker_guard = guard
        return function(task)

    return pierfit_task


def _result(reference: Any) -> Any:
    import ray
    from ray import exceptions

    try:
        return ray.get(reference)
    except exceptions.RayTaskError as error:
        if isinstance(error.cause, exceptions.RaySystemError):
            raise RunError(
                Words(
                    "A worker cannot load its task. Every node needs this version of pierfit. ({})",
                    "ワーカーがタスクを読み込めない。すべてのノードに同じ版の pierfit が必要である（{}）。",
                ).format(said(error.cause.client_exc))
            ) from error
        raise error.cause from error
    except exceptions.OutOfMemoryError:
        return Lost(Words("its worker ran out of memory", "ワーカーのメモリが不足した"))
    except exceptions.WorkerCrashedError:
        return Lost(Words("its worker died", "ワーカーが停止した"))
    except (exceptions.NodeDiedError, exceptions.ObjectLostError):
        return Lost(Words("its node died", "ノードが停止した"))


def nested_map(function: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """From within a task: if Ray has idle workers, the items become tasks of their own. Otherwise they run in turn."""
    ray = sys.modules.get("ray")
    on_worker = len(items) > 1 and ray and ray.is_initialized() and ray.get_runtime_context().get_task_id()
    if not (ray and on_worker and ray.available_resources().get("CPU", 0) >= 1):
        return [function(item) for item in items]
    remote, results = ray.remote(max_retries=ATTEMPTS - 1)(_on_worker()), []
    for reference in [remote.remote(worker_guard, function, item) for item in items]:
        if isinstance(result := _result(reference), Lost):
            raise RunError(
                Words("a part of its analysis could not be run: {}", "解析の一部を実行できなかった（{}）").format(
                    result.reason
                )
            )
        results.append(result)
    return results
