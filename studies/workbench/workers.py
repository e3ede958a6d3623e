"""Processes that work for the server, so that it answers at once whatever they are doing."""

import contextlib
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

import psutil

from pierfit.cluster.resources import collect_seldom
from pierfit.studies.api.live.troubles import STOPPED, TroubleError, on_compiling, trouble_of

R = TypeVar("R")

#: A fork would copy the server's threads and locks.
SPAWN = multiprocessing.get_context("spawn")
# A worker that is ended leaves a lock of Numba's behind, which Python clears up, and need not tell the user of.
sys.warnoptions.append("ignore:resource_tracker:UserWarning")


def end(process: BaseProcess) -> None:
    """With all that it started."""
    with contextlib.suppress(psutil.NoSuchProcess):
        own = psutil.Process(process.pid) if process.is_alive() else None
        for one in [*own.children(recursive=True), own] if own else ():
            with contextlib.suppress(psutil.NoSuchProcess):
                one.kill()
    process.join()


def settle_in(*, in_background: bool) -> None:
    """For a process that the server started. It leaves Ctrl+C to the server, and never outlives it."""

    def follow_the_server() -> None:
        if server := multiprocessing.parent_process():
            server.join()
        for one in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.NoSuchProcess):
                one.kill()
        os._exit(1)

    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_the_server, daemon=True).start()
    if in_background:
        with contextlib.suppress(psutil.Error):
            psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 15))


def _serve(pipe: Any, compiling: Any) -> None:
    settle_in(in_background=False)
    logging.getLogger("pierfit").setLevel(logging.ERROR)
    on_compiling(lambda now: setattr(compiling, "value", now))
    with contextlib.suppress(EOFError, OSError):
        while True:
            function, arguments = pipe.recv()
            try:
                result = function(*arguments)
            except Exception as error:
                result = trouble_of(error)
            pipe.send(result)


class Worker:
    """Answers one call at a time. It starts with the first, and again after it was stopped."""

    def __init__(self) -> None:
        self._turn, self._compiling = threading.Lock(), SPAWN.RawValue("b", False)
        self._process: BaseProcess | None = None
        self._pipe: Any = None

    @property
    def is_compiling(self) -> bool:
        return bool(self._compiling.value)

    def call(self, function: Callable[..., R], *arguments: Any) -> R:
        with self._turn:
            if not (self._process and self._process.is_alive()):
                self._pipe, theirs = SPAWN.Pipe()
                (process := SPAWN.Process(target=_serve, args=(theirs, self._compiling), daemon=True)).start()
                self._process = process
                theirs.close()
            try:
                self._pipe.send((function, arguments))
                result: R = self._pipe.recv()
            except (EOFError, OSError):
                self.stop()
                raise TroubleError([STOPPED]) from None
        if isinstance(result, TroubleError):
            raise result
        return result

    def stop(self) -> None:
        """The call in hand ends with an error."""
        if self._process:
            end(self._process)
        self._compiling.value = False
