"""A comparison on standard output."""

from rich.table import Column, Table

from pierfit.studies.model.faults import printable
from pierfit.studies.reports.comparison import wording
from pierfit.studies.reports.comparison.changes import Change, Comparison
from pierfit.studies.reports.terminal.common import MOST_ROWS, console, counted, number, table
from pierfit.studies.reports.terminal.estimates import print_cost_basis

_ARROW = "->"
_MOST_LINES = 6


def _pair(*ends: str) -> str:
    return f" {_ARROW} ".join(dict.fromkeys(ends))


def _cells(change: Change) -> list[str]:
    ends = [pier for pier in (change.old, change.new) if pier]
    status = _pair(*(pier.status for pier in ends))
    return [
        printable(change.pier),
        status if len(ends) == 2 else f"{change.change}: {status}",
        _pair(*(pier.method or "-" for pier in ends)),
        _pair(*(number(pier.cost_yen) for pier in ends)),
        f"{change.cost_change_yen:+,.0f}" if round(change.cost_change_yen) else "",
    ]


def _notes(changes: list[Change]) -> Table:
    rows = Table.grid(
        Column(overflow="fold"), Column(style="dim", no_wrap=True), Column(overflow="fold"), padding=(0, 2)
    )
    for change in changes:
        design, causes = (
            [printable(one.en) for one in of(change, _ARROW)] for of in (wording.design_texts, wording.cause_texts)
        )
        lines = [("design", "; ".join(design))] * bool(design) + [("with", text) for text in causes[:_MOST_LINES]]
        lines += [("", f"... and {len(causes) - _MOST_LINES} more")] * (len(causes) > _MOST_LINES)
        for n, line in enumerate(lines):
            rows.add_row("" if n else printable(change.pier), *line)
    return rows


def print_comparison(comparison: Comparison) -> None:
    out, changes = console(), comparison.changes
    if len(changes) > MOST_ROWS:
        changes = sorted(changes, key=lambda one: ("status" not in one.changed, -abs(one.cost_change_yen)))[:MOST_ROWS]
    if changes:
        rows = table("pier", "status", "method", "cost (yen)", "change", right=("cost (yen)", "change"))
        for column in rows.columns[1:4]:
            column.no_wrap = False
        for change in changes:
            rows.add_row(*_cells(change))
        out.print(rows, "", _notes(changes), "")
    if len(changes) < len(comparison.changes):
        out.print(f"These are {MOST_ROWS}: changes of status, then the largest. --json and -o FILE give all.\n")
    if differences := wording.differences_of(comparison):
        rows = table("what differs", "name", "old", "new", "changed piers", right=["changed piers"])
        for column in rows.columns[1:4]:
            column.no_wrap = False
        for kind, name, old, new, piers in differences[:MOST_ROWS]:
            rows.add_row(kind, *(printable(text.en) for text in (name, old, new)), f"{piers:,}")
        out.print(rows)
        out.print(f"... and {len(differences) - MOST_ROWS:,} more.\n" if len(differences) > MOST_ROWS else "")
    counts = ", ".join(f"{count:,} {name}" for name, count in wording.counts_of(comparison).items() if count)
    nothing = "" if changes else " No pier changed in status, method, design or cost."
    out.print(f"{counted(len(comparison.piers), 'pier')}: {counts or 'none compared'}.{nothing}", style="bold")
    for title, old_yen, new_yen in wording.totals_of(comparison):
        out.print(f"{title.en.capitalize()} {_pair(number(old_yen), number(new_yen))} yen.", style="bold")
    print_cost_basis(out)
