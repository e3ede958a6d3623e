"""Progress: a bar on a terminal, or a line now and then in a log, which ``status`` reads back for its table."""

import contextlib
import re
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn, TimeRemainingColumn

from pierfit.kernels.core.text import Text
from pierfit.studies.model.kinds import KINDS
from pierfit.studies.model.language import say
from pierfit.studies.reports.terminal import layout

_LINE = re.compile(r"^([\d,]+) of ([\d,]+) (\w+) done(?:, ([\d,.]+) a second, (\d+):(\d\d):(\d\d) left)?$", re.M)
_UNITS = {"piers": "基", "designs": "案", "points": "点"}
_JAPANESE_LINE = re.compile(r"^([\d,]+) / ([\d,]+) (\w) 完了(?:、毎秒 ([\d,.]+)、残り (\d+):(\d\d):(\d\d))?$", re.M)
_STATES = {"pending": "待機中", "running": "実行中", "succeeded": "完了", "failed": "失敗", "cancelled": "中止"}
_COUNT = Text("{} of {} {}", "{} / {} {}")


def _unit(name: str) -> Text:
    return Text(name, _UNITS.get(name, name))


class Reading(NamedTuple):
    done: int
    total: int
    unit: str
    per_s: float | None = None
    left_s: float | None = None

    def __str__(self) -> str:
        count = _COUNT.format(f"{self.done:,}", f"{self.total:,}", _unit(self.unit))
        if self.per_s is None or self.left_s is None:
            return say(Text("{} done", "{} 完了").format(count))
        line = Text("{} done, {} a second, {} left", "{} 完了、毎秒 {}、残り {}")
        return say(line.format(count, _rate_text(self.per_s), _clock_text(self.left_s)))


def _rate_text(per_s: float) -> str:
    return f"{per_s:,.{0 if per_s >= 100 else 1 if per_s >= 1 else 4}f}"


def _clock_text(time_s: float) -> str:
    minutes, seconds = divmod(round(time_s), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def last_reading(log: str) -> Reading | None:
    """In either language, since a cluster has its own setting."""
    log = log.replace("\r\n", "\n")
    if not (lines := _LINE.findall(log) or _JAPANESE_LINE.findall(log)):
        return None
    done, total, unit, rate, hours, minutes, seconds = (part.replace(",", "") for part in lines[-1])
    pace = (float(rate), 3600.0 * int(hours) + 60 * int(minutes) + int(seconds)) if rate else (None, None)
    return Reading(int(done), int(total), next((en for en, ja in _UNITS.items() if ja == unit), unit), *pace)


def reworded(line: str) -> str:
    """A line of a job's log, in the user's language if it is one of progress."""
    return str(last_reading(line) or line)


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
    count = TextColumn(say(_COUNT.format("{task.completed:,.0f}", "{task.total:,}", "{task.description}")))
    times = TimeElapsedColumn(), TextColumn(say(Text("left", "残り"))), TimeRemainingColumn()
    bar = Progress(BarColumn(), TaskProgressColumn(), count, *times, console=console, redirect_stdout=False)
    with contextlib.ExitStack() as stack:

        def update(done: int, total: int, unit: str) -> None:
            if not bar.tasks:
                stack.enter_context(bar).add_task(say(_unit(unit)), total=total, completed=done)
            bar.update(bar.task_ids[0], completed=done)
            if done == total:
                stack.close()

        yield update


def print_jobs(jobs: Sequence[Mapping[str, Any]]) -> None:
    out = layout.console()
    if not jobs:
        layout.tell(out, Text("The cluster has no studies.", "クラスタに検討はない。"))
        return
    if not out.is_terminal:
        out.width = 200
    study, figures = Text("study", "検討"), (Text("done", "進捗"), Text("a second", "毎秒"), Text("left", "残り"))
    table = layout.table(Text("job", "ジョブ"), Text("state", "状態"), study, *figures, right=figures, folding=[study])
    for job in jobs:
        rate = "" if job["rate_per_s"] is None else _rate_text(job["rate_per_s"])
        left = "" if job["left_s"] is None else _clock_text(job["left_s"])
        done = _COUNT.format(f"{job['done']:,}", f"{job['total']:,}", _unit(job["unit"]))
        state, kind = Text(job["state"], _STATES.get(job["state"], job["state"])), KINDS.get(job["kind"], job["kind"])
        table.add(job["job"], state, Text("{} {}", "{} {}").format(kind, job["source"]), done, rate, left)
    out.print(table)
    for job in jobs:
        if job["reason"]:
            why = Text(job["reason"], job.get("reason_ja") or job["reason"])
            layout.tell(out, Text("{} failed: {}", "{} は失敗した: {}").format(job["job"], why))
