"""Runs the open study into a store of its folder: here, on a cluster that this machine drives, or as a job of one."""

import contextlib
import itertools
import os
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.studies.api import unopened
from pierfit.studies.api.live.opened import Opened
from pierfit.studies.api.live.stores import Listed, stays_within
from pierfit.studies.inputs.confinement import confined_to
from pierfit.studies.jobs.execute import CancelledError
from pierfit.studies.jobs.versions import code_digest
from pierfit.studies.model.language import speaking
from pierfit.studies.remote.watching import ADDRESS_VARIABLE, POLL_S, api_at


class Order(NamedTuple):
    """With no ``study``, it only follows the ``job`` and fetches its store."""

    study: Path | None
    store: Path
    lang: str
    reuse: Path | None = None
    workers: int | None = None
    address: str | None = None
    job: str | None = None

    @property
    def is_submitted(self) -> bool:
        return (self.address or "").lower().startswith(("http://", "https://"))


class Progress(NamedTuple):
    done: int = 0
    total: int = 0
    left_s: float | None = None
    job: str | None = None


def free_store(folder: Path) -> Path:
    taken = [path.name[4:].partition(".")[0] for path in folder.glob("run-*.zarr*")]
    first = max((int(number) for number in taken if number.isdecimal()), default=0) + 1
    return next(path for n in itertools.count(first) if not (path := folder / f"run-{n:03d}.zarr").exists())


def usual_address() -> str:
    return os.environ.get(ADDRESS_VARIABLE, "")


def is_current(store: Listed, opened: Opened | None) -> bool | None:
    """Whether a run of the study would now give this store. None until that is known, or with no study."""
    if opened is None or opened.digest is None:
        return None
    return (store.inputs_digest, store.code_digest) == (opened.digest, code_digest())


def order_of_job(folder: Path, lang: str, address: str, job: str) -> Order:
    api_at(address)
    return Order(None, free_store(folder), lang, address=address.strip() or usual_address(), job=job)


def order_for(opened: Opened, stores: Sequence[Listed], lang: str, workers: int | None, address: str | None) -> Order:
    """A store of this very study is carried on. Else the newest one lends a new one its unchanged piers."""
    opened.sound()
    if address is not None and not (address := address.strip()):
        api_at(address := usual_address())
    usable = [
        one for one in stores if one.code_digest == code_digest() and stays_within(opened.folder / one.name, one.stamp)
    ]
    reuse = opened.folder / usable[0].name if usable else None
    new = Order(opened.path, free_store(opened.folder), lang, reuse, workers, address)
    same = next((one for one in usable if one.inputs_digest == opened.find_digest()), None)
    # A job's store replaces the one that is there, though the job may be cancelled and that one may hold a plan.
    if same is None or (same.complete and new.is_submitted):
        return new
    return new._replace(store=opened.folder / same.name, reuse=None)


def carry_out(order: Order, tell: Callable[[Progress], None], cancelled: Callable[[], bool]) -> bool:
    """False if it was cancelled."""
    with speaking(order.lang), confined_to(order.store.parent), contextlib.suppress(CancelledError):
        (_as_a_job if order.is_submitted else _from_here)(order, tell, cancelled)
        return True
    return False


def _from_here(order: Order, tell: Callable[[Progress], None], cancelled: Callable[[], bool]) -> None:
    readings: list[tuple[float, int]] = []

    def progress(done: int, total: int, unit: str) -> None:
        """The pace counts from the first batch, which also waits for the kernels."""
        readings.extend([(time.monotonic(), done)] * (len(readings) < 2))
        since, had = readings[-1]
        tell(Progress(done, total, (time.monotonic() - since) * (total - done) / (done - had) if done > had else None))
        if cancelled() and done < total:
            raise CancelledError(_CANCELLED)

    assert order.study
    options = {"workers": order.workers, "address": order.address, "reuse": order.reuse}
    unopened(studies.optimize)(order.study, order.store, progress=progress, **options)  # type: ignore[arg-type]


def _as_a_job(order: Order, tell: Callable[[Progress], None], cancelled: Callable[[], bool]) -> None:
    job = studies.submit(order.study, address=order.address) if order.study else str(order.job)
    while (found := studies.status(job, address=order.address)[0])["state"] in ("pending", "running"):
        tell(Progress(found["done"], found["total"], found["left_s"], job))
        if cancelled():
            studies.cancel(job, address=order.address)
            raise CancelledError(_CANCELLED)
        time.sleep(POLL_S)
    if order.study and found["state"] == "failed":
        raise RunError(_FAILED.format(found["reason"]))
    tell(Progress(found["done"], found["total"], None, job))
    # A store that is there already is an unfinished one of this very study.
    unopened(studies.fetch)(job, order.store, address=order.address, overwrite=True)
    if order.study and found["state"] == "cancelled":
        raise CancelledError(_CANCELLED)


_CANCELLED = Text("Cancelled.", "中止した。")
_FAILED = Text("The job failed: {}", "ジョブは失敗した: {}")
