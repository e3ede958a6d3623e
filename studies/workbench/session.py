"""All that one server holds: its folder, its workers, and the run in hand. Only the folder outlives it."""

import contextlib
import functools
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pierfit.cluster.resources import usable_workers
from pierfit.studies.api.live import answers, results
from pierfit.studies.api.live.folder import LEDGERS, Folder
from pierfit.studies.api.live.opened import Opened
from pierfit.studies.api.live.runs import Order, is_current, usual_address
from pierfit.studies.api.live.stores import store_named, stores_in
from pierfit.studies.api.live.trials import trial_of
from pierfit.studies.api.live.troubles import Text, TroubleError
from pierfit.studies.workbench.running import Run
from pierfit.studies.workbench.workers import Worker

_BUSY = Text("A run is going on. Wait for it, or cancel it.", "計算中である。終了を待つか、中止すること。")
#: A pier that takes longer is not worth computing in advance.
_WARMING_S = 2.0


class Session:
    def __init__(self, place: Path) -> None:
        self.folder = Folder(place)
        self.run: Run | None = None
        #: The one answers what-ifs. The other reads and writes whole stores, which may take minutes.
        self.solver, self.clerk = Worker(), Worker()
        self._most_workers, self._lock = usable_workers(), threading.Lock()
        self._prepared: Opened | None = None
        self._warm: set[str] = set()
        self._shelves, self._shelving = functools.lru_cache(maxsize=2)(self._shelf), threading.Lock()

    def state(self) -> dict[str, Any]:
        folder, opened = self.folder, self.folder.current()
        if opened and opened is not self._prepared:
            self._prepared = opened
            threading.Thread(target=self._prepare, args=(opened,), daemon=True).start()
        stores = [one._asdict() | {"current": is_current(one, opened)} for one in stores_in(folder.path)]
        return {
            "revision": opened.revision if opened else "",
            "folder": str(folder.path),
            "study": opened and opened.path.name,
            "ledger": opened and opened.ledger,
            "studies": folder.files([".toml"]),
            "ledgers": folder.files(LEDGERS),
            "piers": len(opened.lines) if opened else 0,
            "faults": len(opened.faults) if opened else 0,
            "canUndo": folder.can_undo,
            "changedOutside": folder.changed_outside,
            "compiling": self.solver.is_compiling,
            "mostWorkers": self._most_workers,
            "address": usual_address(),
            "run": self.run and self.run.status(),
            "stores": stores,
        }

    def _prepare(self, opened: Opened) -> None:
        """Loads or compiles the kernels of each type of pier, before a what-if has to wait for them."""
        opened.find_digest()
        piers = opened.study.piers if opened.study else []
        for kind, pier in {pier.type_name: pier.id for pier in reversed(piers)}.items():
            if kind not in self._warm and opened is self._prepared:
                self._warm.add(kind)
                with contextlib.suppress(Exception):  # a what-if on it will say what is wrong
                    if answers.frame_of(opened, pier)["seconds"] < _WARMING_S:
                        self.solver.call(answers.answered, trial_of(opened, pier, []), {})

    def start(self, order: Callable[[], Order]) -> None:
        with self._lock:
            if self.run and self.run.is_running:
                raise TroubleError([_BUSY])
            self.run = Run(order())

    def _shelf(self, store: Path, stamp: str) -> results.Shelf:
        return results.Shelf(store, *self.clerk.call(results.read_through, store))

    def shelf(self, store: str) -> results.Shelf:
        """A store is read through once, for as long as it does not change."""
        with self._shelving:
            return self._shelves(*store_named(self.folder.path, store))

    def close(self) -> None:
        self._prepared = None
        if self.run:
            self.run.abandon()
        self.solver.stop()
        self.clerk.stop()
