"""Jobs as a table, on standard output."""

from collections.abc import Mapping, Sequence
from typing import Any

from rich.console import Console
from rich.table import Column, Table

from pierfit.studies.reports.terminal.progress import clock_text, rate_text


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
        rate = "" if job["rate_per_s"] is None else rate_text(job["rate_per_s"])
        left = "" if job["left_s"] is None else clock_text(job["left_s"])
        done = f"{job['done']:,} of {job['total']:,} {job['unit']}"
        table.add_row(job["job"], job["state"], f"{job['kind']} {job['source']}", done, rate, left)
    out.print(table)
    for job in jobs:
        if job["reason"]:
            out.print(f"{job['job']} failed: {job['reason']}")
