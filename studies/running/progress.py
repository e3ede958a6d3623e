"""The progress bar, on standard error."""

import contextlib
from collections.abc import Callable, Iterator

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn, TimeRemainingColumn


@contextlib.contextmanager
def progress_bar(unit: str, total: int, show: bool) -> Iterator[Callable[[int], None]]:
    """Yields the function that advances it."""
    count = TextColumn(f"{{task.completed:,.0f}} of {total:,} {unit}")
    columns = BarColumn(), TaskProgressColumn(), count, TimeElapsedColumn(), TextColumn("left"), TimeRemainingColumn()
    with Progress(*columns, console=Console(stderr=True), disable=not show, redirect_stdout=False) as progress:
        task = progress.add_task(unit, total=total)
        yield lambda done: progress.advance(task, done)
