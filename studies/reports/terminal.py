"""Results as tables on standard output. Users' text is never read as markup."""

import collections
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from pierfit.studies.outcomes import Outcome, placeholder_warning
from pierfit.studies.search.answers import Answer, chosen

#: Beyond so many piers a table shows the first ones, and the totals of all.
MOST_ROWS = 60
_MOST_SHEETS = 5


def console() -> Console:
    return Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 160)


def table(*headings: str, right: Sequence[str] = ()) -> Table:
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for heading in headings:
        made.add_column(heading, justify="right" if heading in right else "left", overflow="fold")
    return made


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _ratio(value: float | None) -> str:
    """To three decimals, but a ratio above 1 never shows as 1.000."""
    return "-" if value is None else f"{max(value, 1.001) if value > 1 + 1e-9 else value:.3f}"


def _design(design: Mapping[str, Any]) -> str:
    return ", ".join(
        f"{name}={value:g}" if isinstance(value, float) else f"{name}={value}" for name, value in design.items()
    )


def print_warnings(out: Console, piers_by_text: Mapping[str, Sequence[str]]) -> None:
    for text, piers in list(piers_by_text.items())[:MOST_ROWS]:
        more = f" and {len(piers) - 4:,} more" if len(piers) > 4 else ""
        out.print(f"Warning ({', '.join(piers[:4])}{more}): {text}", style="yellow")
    if len(piers_by_text) > MOST_ROWS:
        out.print(f"... and {len(piers_by_text) - MOST_ROWS:,} other warnings; --json and export give all.")


def _gather_warnings(outcome: Outcome, piers_by_text: dict[str, list[str]], placeholders: set[str]) -> None:
    placeholders.update(outcome["placeholder_prices"])
    on_prices = placeholder_warning(outcome["placeholder_prices"]).en
    for text in outcome["warnings"]:
        if text != on_prices:
            piers_by_text.setdefault(text, []).append(outcome["pier"])


def print_placeholders(out: Console, names: Iterable[str]) -> None:
    if used := sorted(names):
        out.print(placeholder_warning(used).en, style="yellow")


def print_checks(outcomes: Sequence[Outcome]) -> None:
    out, warnings, placeholders = console(), dict[str, list[str]](), set[str]()
    summary = table(
        "pier", "method", "verdict", "utilization", "governing", "cost (yen)", right=("utilization", "cost (yen)")
    )
    for outcome in outcomes:
        if len(outcomes) <= _MOST_SHEETS and outcome["checks"]:
            _print_sheet(out, outcome)
        note = outcome["error"] or (outcome.get("inconclusive") if outcome["ok"] else None)
        verdict = "error" if outcome["error"] else "inconclusive" if note else "pass" if outcome["ok"] else "FAIL"
        row = _ratio(outcome["utilization"]), note or outcome["governing"], number(outcome["values"].get("cost_yen"))
        summary.add_row(outcome["pier"], outcome["method"], verdict, *row, style=None if verdict == "pass" else "red")
        _gather_warnings(outcome, warnings, placeholders)
    out.print(summary)
    print_warnings(out, warnings)
    print_placeholders(out, placeholders)


def _print_sheet(out: Console, outcome: Outcome) -> None:
    out.print(f"{outcome['pier']}: {outcome['method']}", style="bold")
    if outcome["design"]:
        out.print(_design(outcome["design"]))
    sheet = table(
        "check", "demand", "capacity", "unit", "ratio", "", "provenance", right=("demand", "capacity", "ratio")
    )
    for check in sorted(outcome["checks"], key=lambda check: check["limit"]):
        figures = number(check["demand"]), number(check["capacity"]), "" if check["unit"] == "1" else check["unit"]
        style = "red" if not check["ok"] else "dim" if check["limit"] else None
        verdict = "ok" if check["ok"] else "FAIL"
        sheet.add_row(check["name"], *figures, _ratio(check["ratio"]), verdict, check["provenance"], style=style)
    out.print(sheet)
    for rule in outcome["rests_on"]:
        out.print(f"Rests on ({rule['provenance']}): {rule['clause']}", style="dim")


def print_answers(answers: Iterable[Answer]) -> None:
    out, warnings, placeholders = console(), dict[str, list[str]](), set[str]()
    rows = table(
        "pier", "status", "method", "cost (yen)", "utilization", "governing", right=("cost (yen)", "utilization")
    )
    counts, total_yen, notes = collections.Counter[str](), 0.0, []
    for answer in answers:
        best, status = chosen(answer), answer["status"]
        counts[status] += 1
        cost_yen = best["values"]["cost_yen"] if best and status in ("adequate", "retrofit") else None
        total_yen += cost_yen or 0.0
        if best:
            _gather_warnings(best, warnings, placeholders)
        if counts.total() > MOST_ROWS:
            continue
        verdict = (_ratio(best["utilization"]), best["governing"]) if best else ("-", "")
        unproven = " (not proven)" if status == "retrofit" and not answer["proven_optimal"] else ""
        style = "red" if cost_yen is None else None
        rows.add_row(answer["pier"], status + unproven, answer["method"], number(cost_yen), *verdict, style=style)
        notes += _notes(answer)
    out.print(rows)
    for note in notes:
        out.print(note)
    if counts.total() > MOST_ROWS:
        out.print(f"These are the first {MOST_ROWS} piers; --json and export give all.")
    statuses = ", ".join(f"{count:,} {status}" for status, count in counts.most_common())
    out.print(f"\n{counts.total():,} piers: {statuses}. Total cost {total_yen:,.0f} yen.", style="bold")
    print_warnings(out, warnings)
    print_placeholders(out, placeholders)


def _notes(answer: Answer) -> list[str]:
    notes = [f"{answer['pier']}: {answer['reason']}"] if answer["reason"] else []
    if (best := chosen(answer)) and answer["status"] == "retrofit":
        notes.append(f"{answer['pier']}: {_design(best['design'])}")
        for window in best.get("windows", []):
            for span in window["ranges"]:
                ends = [f"{span[end]:g} ({span[by] or 'end of the range'})" for end, by in _ENDS]
                notes.append(f"{answer['pier']}: {window['variable']} passes from {ends[0]} to {ends[1]}")
    return notes


_ENDS = (("from", "closed_below_by"), ("to", "closed_above_by"))
