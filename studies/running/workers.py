"""Decides where a study runs: in this process, or on Ray."""

import contextlib
import logging
from collections.abc import Iterator
from dataclasses import dataclass

from pierfit.cluster.private import RayUnavailableError, private_ray
from pierfit.cluster.runners import InProcess, OnRay, Runner, usable_cpus
from pierfit.kernels.compiled import CACHE_VARIABLE, cache_folder
from pierfit.studies.faults import refuse

_RAY_START_S = 7.0
_log = logging.getLogger("pierfit")


@dataclass(frozen=True)
class RunOptions:
    """How to run, which never affects a result."""

    workers: int | None = None
    address: str | None = None
    overwrite: bool = False
    reuse: str | None = None
    progress: bool = False

    def __post_init__(self) -> None:
        if self.workers is not None and self.workers < 0:
            raise refuse("workers", f"is {self.workers}; expected 0 (this process) or more")


@contextlib.contextmanager
def open_runner(options: RunOptions, seconds: float) -> Iterator[Runner]:
    """``seconds`` is the work's rough time on one core. Unless told otherwise, start Ray only if that saves time."""
    workers = options.workers
    if workers is None:
        workers = usable_cpus() if seconds * (1 - 1 / usable_cpus()) > _RAY_START_S else 0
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
