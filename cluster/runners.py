"""One way to run independent tasks, in this process or on Ray's workers."""

import itertools
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Protocol, TypeVar

T = TypeVar("T")
R = TypeVar("R")

#: Tasks in flight for each worker: enough that none waits for the driver, and so few that memory stays flat.
_IN_FLIGHT = 3


class Runner(Protocol):
    def map(self, function: Callable[[T], R], tasks: Iterable[T]) -> Iterator[tuple[T, R]]:
        """Each task with its result, in the order in which they finish."""


class InProcess:
    def map(self, function: Callable[[T], R], tasks: Iterable[T]) -> Iterator[tuple[T, R]]:
        return ((task, function(task)) for task in tasks)


class OnRay:
    """On the Ray that this process is connected to."""

    def map(self, function: Callable[[T], R], tasks: Iterable[T]) -> Iterator[tuple[T, R]]:
        import ray

        remote, waiting = ray.remote(function), iter(tasks)
        running: dict[Any, T] = {}
        most = _IN_FLIGHT * max(int(ray.cluster_resources().get("CPU", 1)), 1)
        while True:
            running |= {remote.remote(task): task for task in itertools.islice(waiting, most - len(running))}
            if not running:
                return
            [finished], _ = ray.wait(list(running))
            yield running.pop(finished), ray.get(finished)


def nested_map(function: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """From within a task: on a Ray worker the items become tasks of their own, elsewhere they run in turn."""
    ray = sys.modules.get("ray")
    if len(items) < 2 or not (ray and ray.is_initialized() and ray.get_runtime_context().get_task_id()):
        return [function(item) for item in items]
    remote = ray.remote(_call)
    return list(ray.get([remote.remote(function, item) for item in items]))


def _call(function: Callable[[T], R], item: T) -> R:
    return function(item)


def usable_cpus() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
