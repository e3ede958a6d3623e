"""Decides where a study runs: in this process, on a private Ray, or on a cluster."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pierfit.cluster.connecting import OWN_CLUSTER, connected, host_and_port
from pierfit.cluster.private import RayUnavailableError, private_ray
from pierfit.cluster.resources import usable_workers
from pierfit.cluster.runners import InProcess, OnRay, Runner
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.compiled import CACHE_VARIABLE, cache_folder
from pierfit.studies.jobs.versions import require_version, version
from pierfit.studies.model import log
from pierfit.studies.model.causes import cause_of
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import StoreLike

_RAY_START_S = 7.0
#: Work that takes longer is announced.
LONG_S = 60.0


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
            raise refuse(
                "workers",
                Text(
                    "is {}; expected 0 (this process) or more",
                    "{} は使用できない。0（このプロセスで実行）以上とすること。",
                ).format(self.workers),
            )
        if self.address is not None and self.address != OWN_CLUSTER and not host_and_port(self.address)[1]:
            raise refuse(
                "address",
                Text(
                    "expected ray://HOST:PORT or, on a node of the cluster, HOST:PORT or auto. An http:// "
                    "address is for pierfit submit",
                    "`ray://HOST:PORT`、またはクラスタのノード上では `HOST:PORT` か `auto` とすること。"
                    "`http://` のアドレスは `pierfit submit` に用いる。",
                ),
            )
        if self.address is not None and self.workers is not None:
            raise refuse(
                "workers",
                Text(
                    "cannot go with an address, since the cluster has its own; give one or the other",
                    "クラスタのワーカーを使うため、アドレスとは併用できない。どちらか一方を指定すること。",
                ),
            )


def in_words(seconds: float) -> Text:
    unit, size = (
        (Text("days", "日"), 86400)
        if seconds > 2e5
        else (Text("hours", "時間"), 3600)
        if seconds > 7200
        else (Text("minutes", "分"), 60)
    )
    return Text("{:,} {}", "{:,} {}").format(max(round(seconds / size), 2), unit)


@contextlib.contextmanager
def open_runner(options: RunOptions, seconds: float) -> Iterator[Runner]:
    """``seconds`` is the work's rough time on one core. Unless told otherwise, start Ray only if that saves time."""
    if options.address is not None:
        if seconds > LONG_S:
            log.tell(
                Text(
                    "This is roughly {} of work for one core, which the cluster will share.",
                    "1コアで約 {}の計算であり、クラスタで分担する。",
                ).format(in_words(seconds))
            )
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
        log.tell(
            Text(
                "This process has the processors and the memory for only {} of {} workers.",
                "プロセッサとメモリが足りないため、ワーカーは指定の {1} 個のうち {0} 個とする。",
            ).format(most, workers)
        )
        workers = most
    if (wait_s := seconds / max(workers, 1)) > LONG_S:
        log.tell(
            Text(
                "This will take roughly {}. Fewer values or samples, or a cluster, take less.",
                "約 {}かかる見込みである。値や標本の数を減らすか、クラスタを使えば短くなる。",
            ).format(in_words(wait_s))
        )
    with contextlib.ExitStack() as stack:
        runner: Runner = InProcess()
        if workers:
            log.inform(
                Text("Starting a private Ray with {} {}.", "この計算機で Ray を起動する（{1} {0} 個）。").format(
                    workers, Text("worker" + "s" * (workers > 1), "ワーカー")
                )
            )
            try:
                stack.enter_context(private_ray(workers, {CACHE_VARIABLE: str(cache_folder().absolute())}))
                runner = OnRay()
            except RayUnavailableError as error:
                log.tell(
                    Text(
                        "Ray could not start ({}). Running in this process instead.",
                        "Ray を起動できなかった（{}）。代わりにこのプロセスで実行する。",
                    ).format(cause_of(error))
                )
        yield runner
