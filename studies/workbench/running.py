"""One run of the study, in a process of its own, which goes on whether or not a page is open."""

import contextlib
import logging
import threading
import time
from collections import deque
from typing import Any

from pierfit.studies.api.live import runs
from pierfit.studies.api.live.runs import Order, Progress
from pierfit.studies.api.live.troubles import STOPPED, on_compiling, trouble_of
from pierfit.studies.workbench.workers import SPAWN, end, settle_in

#: A run stops after its next batch. One that takes longer over that is ended, which harms no store.
_GRACE_S = 10.0
_LOG_LINES = 50


def _run(order: Order, pipe: Any, cancel: Any) -> None:
    settle_in(in_background=True)  # so that a what-if need not wait for a processor
    lock = threading.Lock()

    def tell(**news: Any) -> None:
        with lock:
            pipe.send(news)

    class Told(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            tell(line=record.getMessage())

    log = logging.getLogger("pierfit")
    log.handlers, log.propagate = [Told()], False
    log.setLevel(logging.INFO)
    on_compiling(lambda now: tell(compiling=now))
    try:
        finished = runs.carry_out(order, lambda progress: tell(progress=progress), lambda: bool(cancel.value))
        tell(state="finished" if finished else "cancelled")
    except Exception as error:
        tell(state="failed", troubles=trouble_of(error).texts)


class Run:
    def __init__(self, order: Order) -> None:
        self.order, self._cancel, self._log = order, SPAWN.RawValue("b", False), deque[str](maxlen=_LOG_LINES)
        self._news: dict[str, Any] = {"state": "running", "progress": Progress(), "compiling": False, "troubles": []}
        pipe, theirs = SPAWN.Pipe(duplex=False)
        self._process = SPAWN.Process(target=_run, args=(order, theirs, self._cancel))
        self._process.start()
        theirs.close()
        self._started = time.time()
        threading.Thread(target=self._listen, args=(pipe,), daemon=True).start()

    def _listen(self, pipe: Any) -> None:
        with contextlib.suppress(EOFError, OSError), pipe:
            while self.is_running:
                news = pipe.recv()
                self._log.extend([news.pop("line")] if "line" in news else ())
                self._news |= news
        if self.is_running:
            self._news |= {"state": "cancelled"} if self._cancel.value else {"state": "failed", "troubles": [STOPPED]}
        self._news["compiling"] = False
        self._process.join()

    @property
    def is_running(self) -> bool:
        return bool(self._news["state"] == "running")

    def status(self) -> dict[str, Any]:
        news = dict(self._news)
        about = {"store": self.order.store.name, "started": self._started, "cancelling": bool(self._cancel.value)}
        progress: Progress = news.pop("progress")
        return about | news | progress._asdict() | {"log": list(self._log)}

    def cancel(self) -> None:
        """A job on a cluster is never left running, however long it takes to stop."""
        self._cancel.value = True
        if not self.order.is_submitted:
            (timer := threading.Timer(_GRACE_S, self.abandon)).daemon = True
            timer.start()

    def abandon(self) -> None:
        """Its finished batches are kept, and a job on a cluster goes on."""
        if self.is_running:
            end(self._process)
