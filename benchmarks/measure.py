"""What the benchmarks share."""

import contextlib
import subprocess
import sys
import time
from typing import NamedTuple

import psutil


class Row(NamedTuple):
    """One line of the table that ``python -m benchmarks`` prints."""

    what: str
    ours: str
    peer: str = ""
    ratio: str = ""
    agreement: str = ""


def seconds(function, least_s=0.5):
    """The best processor time of one call, after a first call that compiles; and that call's result."""
    result, best, spent, calls = function(), float("inf"), 0.0, 1
    while spent < least_s:
        start = time.process_time()
        for _ in range(calls):
            function()
        taken = time.process_time() - start
        spent += taken
        if taken < least_s / 20:
            calls *= 2
        else:
            best = min(best, taken / calls)
    return best, result


def once(function):
    """The processor time of one call of something slow, and its result."""
    start = time.process_time()
    result = function()
    return time.process_time() - start, result


def duration(time_s):
    return (
        f"{time_s:.3g} s" if time_s >= 1 else f"{time_s * 1e3:.3g} ms" if time_s >= 1e-3 else f"{time_s * 1e6:.3g} µs"
    )


def versus(what, ours_s, peer, peer_s, agreement):
    return Row(what, duration(ours_s), f"{peer}: {duration(peer_s)}", f"{peer_s / ours_s:,.1f}", agreement)


class Run(NamedTuple):
    wall_s: float
    #: Peak memory of the command's own process, and of it with all that it started (shared pages counted once).
    driver_mb: float
    total_mb: float


def command(*arguments):
    """Run pierfit as a user would, and watch its memory."""
    start, driver, total = time.perf_counter(), 0, 0
    line = [sys.executable, "-m", "pierfit.studies", *map(str, arguments)]
    process = psutil.Popen(line, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        try:
            status = process.wait(0.5)
            break
        except psutil.TimeoutExpired:
            with contextlib.suppress(psutil.Error):
                driver = max(driver, process.memory_info().rss)
                total = max(total, sum(p.memory_full_info().pss for p in [process, *process.children(recursive=True)]))
    if status:
        raise RuntimeError(f"{' '.join(line)} ended with status {status}")
    return Run(time.perf_counter() - start, driver / 1e6, total / 1e6)
