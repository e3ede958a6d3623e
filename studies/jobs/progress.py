"""Progress on standard error: a bar on a terminal, and in a log a line now and then, which ``status`` reads back."""

import contextlib
import re
import sys
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn, TimeRemainingColumn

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
        return f"{count}, {rate_text(self.per_s)} a second, {clock_text(self.left_s)} left"


def rate_text(per_s: float) -> str:
    return f"{per_s:,.{0 if per_s >= 100 else 1 if per_s >= 1 else 4}f}"


def clock_text(time_s: float) -> str:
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

    def __init__(self, unit: str, total: int, done: int) -> None:
        self._unit, self._total, self._had, self._done = unit, total, done, done
        self._start = self._said = time.monotonic()
        print(Reading(done, total, unit), file=sys.stderr, flush=True)

    def advance(self, count: int) -> None:
        now, self._done = time.monotonic(), self._done + count
        if count and (self._done == self._total or now - self._said >= min(max((now - self._start) / 20, 2), 30)):
            per_s, self._said = (self._done - self._had) / max(now - self._start, 1e-3), now
            reading = Reading(self._done, self._total, self._unit, per_s, (self._total - self._done) / per_s)
            print(reading, file=sys.stderr, flush=True)


@contextlib.contextmanager
def progress_bar(unit: str, total: int, show: bool, done: int = 0) -> Iterator[Callable[[int], None]]:
    """Yields the function that advances it."""
    console = Console(stderr=True)
    if not show:
        yield lambda count: None
    elif not (sys.stderr.isatty() or console.is_jupyter):
        yield _Lines(unit, total, done).advance
    else:
        count = TextColumn(f"{{task.completed:,.0f}} of {total:,} {unit}")
        times = TimeElapsedColumn(), TextColumn("left"), TimeRemainingColumn()
        with Progress(BarColumn(), TaskProgressColumn(), count, *times, console=console, redirect_stdout=False) as bar:
            task = bar.add_task(unit, total=total, completed=done)
            yield lambda count: bar.advance(task, count)
