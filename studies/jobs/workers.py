"""Decides where a study runs: in this process, on a private Ray, or on a cluster."""

import contextlib
import functools
import logging
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pierfit.cluster.connecting import OWN_CLUSTER, connected, host_and_port
from pierfit.cluster.private import RayUnavailableError, private_ray
from pierfit.cluster.resources import usable_workers
from pierfit.cluster.runners import InProcess, OnRay, Runner
from pierfit.kernels.numerics.compiled import CACHE_VARIABLE, cache_folder
from pierfit.studies.jobs.versions import require_version, version
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import StoreLike

_RAY_START_S = 7.0
#: Work that takes longer is announced.
LONG_S = 60.0
_log = logging.getLogger("pierfit")


@dataclass(frozen=True)
class RunOptions:
    """How to run, which never affects a result."""

    workers: int | None = None
    address: str | None = None
    overwrite: bool = False
    reuse: StoreLike | None = None
    #: Told how much is done, of how much, and of what: at the start, and after each batch.
    progress: Callable[[int, int, str], None] = lambda done, total, unit: None
    #: Asked after each task whether to stop.
    cancelled: Callable[[], bool] = lambda: False

    def __post_init__(self) -> None:
        if self.workers is not None and self.workers < 0:
            raise refuse("workers", f"is {self.workers}; expected 0 (this process) or more")
        if self.address is not None and self.address != OWN_CLUSTER and not host_and_port(self.address)[1]:
            raise refuse(
                "address",
                "expected ray://HOST:PORT or, on a node of the cluster, HOST:PORT or auto. "
                "An http:// address is for pierfit submit",
            )
        if self.address is not None and self.workers is not None:
            raise refuse("workers", "cannot go with an address, since the cluster has its own; give one or the other")


def in_words(seconds: float) -> str:
    unit, size = ("days", 86400) if seconds > 2e5 else ("hours", 3600) if seconds > 7200 else ("minutes", 60)
    return f"{max(round(seconds / size), 2):,} {unit}"


@contextlib.contextmanager
def open_runner(options: RunOptions, seconds: float) -> Iterator[Runner]:
    """``seconds`` is the work's rough time on one core. Unless told otherwise, start Ray only if that saves time."""
    if options.address is not None:
        if seconds > LONG_S:
            _log.warning("This is roughly %s of work for one core, which the cluster will share.", in_words(seconds))
        with connected(options.address):
            cluster = OnRay(functools.partial(require_version, version()))
            cluster.probe()
            yield cluster
        return
    workers = options.workers
    most = usable_workers() if workers or (workers is None and seconds > _RAY_START_S) else 1
    if workers is None:
        workers = most if seconds * (1 - 1 / most) > _RAY_START_S else 0
    elif workers > most:
        _log.warning("This process has the processors and the memory for only %d of %d workers.", most, workers)
        workers = most
    if (wait_s := seconds / max(workers, 1)) > LONG_S:
        _log.warning("This will take roughly %s. Fewer values or samples, or a cluster, take less.", in_words(wait_s))
    with contextlib.ExitStack() as stack:
        runner: Runner = InProcess()
        if workers:
            _log.info("Starting a private Ray with %d worker%s.", workers, "s" * (workers > 1))
            try:
                stack.enter_context(private_ray(workers, {CACHE_VARIABLE: str(cache_folder().absolute())}))
                runner = OnRay()
            except RayUnavailableError as error:
                _log.warning("Ray could not start (%s). Running in this process instead.", error)
        yield runner
