"""Progress: a bar on a terminal, or a line now and then in a log, which ``status`` reads back for its table."""

import contextlib
import re
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn, TimeRemainingColumn
from rich.table import Column, Table

_LINE = re.compile(r"^([\d,]+) of ([\d,]+) (\w+) done(?:, ([\d,.]+) a second, (\d+):(\d\d):(\d\d) left)?$", re.M)


class Reading(NamedTuple):
    done: int
    total: int
    unit: str
    per_s: float | None = None
    left_s: float | None = None

    def __str__(self) -> str:
        count = f"{self.done:,} of {self.total:,} {self.unit} done"
        if self.per_s is None or self.left_s is None:
            return count
        return f"{count}, {_rate_text(self.per_s)} a second, {_clock_text(self.left_s)} left"


def _rate_text(per_s: float) -> str:
    return f"{per_s:,.{0 if per_s >= 100 else 1 if per_s >= 1 else 4}f}"


def _clock_text(time_s: float) -> str:
    minutes, seconds = divmod(round(time_s), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def last_reading(log: str) -> Reading | None:
    if not (lines := _LINE.findall(log.replace("\r\n", "\n"))):
        return None
    done, total, unit, rate, hours, minutes, seconds = (part.replace(",", "") for part in lines[-1])
    pace = (float(rate), 3600.0 * int(hours) + 60 * int(minutes) + int(seconds)) if rate else (None, None)
    return Reading(int(done), int(total), unit, *pace)


class _Lines:
    """Ever rarer as the run goes on, so that the log of a long one stays short."""

    _had: int | None = None

    def __call__(self, done: int, total: int, unit: str) -> None:
        now = time.monotonic()
        if self._had is None:
            self._had, self._start, self._said = done, now, now
            print(Reading(done, total, unit), file=sys.stderr, flush=True)
        elif done == total or now - self._said >= min(max((now - self._start) / 20, 2), 30):
            per_s, self._said = (done - self._had) / max(now - self._start, 1e-3), now
            print(Reading(done, total, unit, per_s, (total - done) / per_s), file=sys.stderr, flush=True)


@contextlib.contextmanager
def progress_bar(show: bool) -> Iterator[Callable[[int, int, str], None]]:
    """A job's progress callback. Nothing shows until it is first called."""
    console = Console(stderr=True)
    if not (show and (sys.stderr.isatty() or console.is_jupyter)):
        yield _Lines() if show else lambda done, total, unit: None
        return
    count = TextColumn("{task.completed:,.0f} of {task.total:,} {task.description}")
    times = TimeElapsedColumn(), TextColumn("left"), TimeRemainingColumn()
    bar = Progress(BarColumn(), TaskProgressColumn(), count, *times, console=console, redirect_stdout=False)
    with contextlib.ExitStack() as stack:

        def update(done: int, total: int, unit: str) -> None:
            if not bar.tasks:
                stack.enter_context(bar).add_task(unit, total=total, completed=done)
            bar.update(bar.task_ids[0], completed=done)
            if done == total:
                stack.close()

        yield update


def print_jobs(jobs: Sequence[Mapping[str, Any]]) -> None:
    out = Console(markup=False, emoji=False, highlight=False)
    if not jobs:
        out.print("The cluster has no studies.")
        return
    if not out.is_terminal:
        out.width = 200
    figures = (Column(heading, justify="right") for heading in ("done", "a second", "left"))
    table = Table(Column("job", no_wrap=True), "state", Column("study", overflow="fold"), *figures, box=None)
    for job in jobs:
        rate = "" if job["rate_per_s"] is None else _rate_text(job["rate_per_s"])
        left = "" if job["left_s"] is None else _clock_text(job["left_s"])
        done = f"{job['done']:,} of {job['total']:,} {job['unit']}"
        table.add_row(job["job"], job["state"], f"{job['kind']} {job['source']}", done, rate, left)
    out.print(table)
    for job in jobs:
        if job["reason"]:
            out.print(f"{job['job']} failed: {job['reason']}")
