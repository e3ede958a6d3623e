"""Jobs as a table, on standard output."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Column, Table

from pierfit.studies.jobs.progress import clock_text, rate_text
from pierfit.studies.remote.watching import JobStatus


def print_statuses(jobs: Sequence[JobStatus]) -> None:
    out = Console(markup=False, emoji=False, highlight=False)
    if not jobs:
        out.print("The cluster has no studies.")
        return
    if not out.is_terminal:
        out.width = 200
    figures = (Column(heading, justify="right") for heading in ("done", "a second", "left"))
    table = Table(Column("job", no_wrap=True), "state", Column("study", overflow="fold"), *figures, box=None)
    for job in jobs:
        table.add_row(
            job["job"],
            job["state"],
            f"{job['kind']} {job['source']}",
            f"{job['done']:,} of {job['total']:,} {job['unit']}",
            "" if job["rate_per_s"] is None else rate_text(job["rate_per_s"]),
            "" if job["left_s"] is None else clock_text(job["left_s"]),
        )
    out.print(table)
    for job in jobs:
        if job["reason"]:
            out.print(f"{job['job']} failed: {job['reason']}")
