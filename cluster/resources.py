"""What this process takes of its machine: how many workers it may use, and how often it collects garbage."""

import contextlib
import gc
import math
import os
from collections.abc import Iterator
from pathlib import Path

#: Allowed for Ray's own processes with the driver, and for each worker.
_BASE_BYTES = 2**30
_WORKER_BYTES = 400 * 2**20


def collect_seldom() -> None:
    """For pierfit's own processes. Imports and results are many small objects, by default walked after every 700."""
    gc.set_threshold(100_000)


def usable_workers(root: Path = Path("/")) -> int:
    """By its CPU affinity, the memory that it can have without swapping, and the quotas of its container."""
    import psutil

    cpus = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(min([cpus, _workers_in(psutil.virtual_memory().available), *_container_quotas(root)]), 1)


def _workers_in(memory_bytes: int) -> int:
    return (memory_bytes - _BASE_BYTES) // _WORKER_BYTES


def _container_quotas(root: Path) -> Iterator[int]:
    """Each quota of control groups, version 2 or 1, in workers. A file that is absent or says "max" sets none."""
    for folder in _control_groups(root):
        with contextlib.suppress(OSError, ValueError):
            quota, period = map(int, (folder / "cpu.max").read_text().split())
            yield math.ceil(quota / period)
        with contextlib.suppress(OSError, ValueError):
            if (quota := int((folder / "cpu.cfs_quota_us").read_text())) > 0:
                yield math.ceil(quota / int((folder / "cpu.cfs_period_us").read_text()))
        for name in ("memory.max", "memory.limit_in_bytes"):
            with contextlib.suppress(OSError, ValueError):
                yield _workers_in(int((folder / name).read_text()))


def _control_groups(root: Path) -> Iterator[Path]:
    """This process's groups and those above them, whose quotas bind it too."""
    try:
        lines = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for line in lines:
        _, controllers, path = line.split(":", 2)
        own = Path(path.lstrip("/"))
        yield from (root / "sys/fs/cgroup" / controllers / part for part in (own, *own.parents))
