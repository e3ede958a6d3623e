"""Results as tables on standard output, for 80 columns or more. Users' text is never read as markup."""

import collections
import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from pierfit.studies.model.answers import Answer, chosen
from pierfit.studies.model.notes import notes_on_answer, notes_on_outcome
from pierfit.studies.model.outcomes import Outcome, placeholder_warning

#: Beyond so many piers a table shows the first ones, and the totals of all.
MOST_ROWS = 60
_MOST_SHEETS, _MOST_DESIGNS, _MOST_WARNINGS, _MOST_NAMES = 5, 20, 20, 3
_PIPED_COLUMNS = 160
#: The columns that give way in a narrow terminal. A figure is never broken.
_FOLDING = ("pier", "check", "governing")
_DECIMAL = re.compile(r"(?<![\w.])\d+\.\d+")


def console() -> Console:
    width = None if sys.stdout.isatty() or "COLUMNS" in os.environ else _PIPED_COLUMNS
    return Console(markup=False, highlight=False, emoji=False, width=width)


def table(*headings: str, right: Sequence[str] = ()) -> Table:
    made = Table(box=box.SIMPLE_HEAD, padding=(0, 1, 0, 0), pad_edge=False, show_edge=False)
    for heading in headings:
        justify: Any = "right" if heading in right else "left"
        made.add_column(heading, justify=justify, overflow="fold", no_wrap=heading not in _FOLDING)
    return made


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def verdict_of(outcome: Outcome) -> str:
    if outcome["error"]:
        return "error"
    return "fail" if not outcome["ok"] else "inconclusive" if "inconclusive" in outcome else "pass"


def _ratio(value: float | None) -> str:
    """To three decimals, but a ratio above 1 never shows as 1.000."""
    return "-" if value is None else f"{max(value, 1.001) if value > 1 + 1e-9 else value:.3f}"


def _design(design: Mapping[str, Any]) -> str:
    return ", ".join(
        f"{name}={value:g}" if isinstance(value, float) else f"{name}={value}" for name, value in design.items()
    )


def _tally(counts: collections.Counter[str]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in counts.most_common())


def print_warnings(out: Console, piers_by_text: Mapping[str, Sequence[str]], label: str = "Warning") -> None:
    """Where there are many, those that differ only in their figures are given once, and the commonest first."""
    many = len(piers_by_text) > _MOST_WARNINGS
    kinds: dict[str, list[str]] = {}
    for text in piers_by_text:
        kinds.setdefault(_DECIMAL.sub("#", text) if many else text, []).append(text)
    found = [(texts, list(dict.fromkeys(p for text in texts for p in piers_by_text[text]))) for texts in kinds.values()]
    if many:
        found.sort(key=lambda kind: -len(kind[1]))
    for texts, piers in found[:_MOST_WARNINGS]:
        named = piers[: _MOST_NAMES if len(texts) == 1 else 1]
        others = f" and {len(piers) - len(named):,} more" if len(piers) > len(named) else ""
        alike = ", with their own figures" if others and len(texts) > 1 else ""
        out.print(f"{label} ({', '.join(named)}{others}{alike}): {texts[0]}", style="yellow")
    if len(found) > _MOST_WARNINGS:
        out.print(f"... and {counted(len(found) - _MOST_WARNINGS, 'other')}; --json, report and export give all.")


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
    reasons: dict[str, list[str]] = {}
    for outcome in outcomes:
        if len(outcomes) <= _MOST_SHEETS and outcome["checks"]:
            _print_sheet(out, outcome)
        if reason := outcome["error"] or (outcome.get("inconclusive") if outcome["ok"] else None):
            reasons.setdefault(reason, []).append(outcome["pier"])
        _gather_warnings(outcome, warnings, placeholders)
    shown = (
        outcomes if len(outcomes) <= MOST_ROWS else sorted(outcomes, key=lambda o: verdict_of(o) == "pass")[:MOST_ROWS]
    )
    rows = table("pier", "method", "verdict", "ratio", "governing", "cost (yen)", right=("ratio", "cost (yen)"))
    for outcome in shown:
        verdict = verdict_of(outcome).replace("fail", "FAIL")
        row = _ratio(outcome["utilization"]), outcome["governing"], number(outcome["values"].get("cost_yen"))
        rows.add_row(outcome["pier"], outcome["method"], verdict, *row, style=None if verdict == "pass" else "red")
    out.print(rows)
    for note in (note for outcome in shown for note in notes_on_outcome(outcome)):
        out.print(note)
    if len(shown) < len(outcomes):
        out.print(f"These are the first {MOST_ROWS}, passes last; --json and -o FILE.html give all.")
    if len(outcomes) > 1:
        piers = len({outcome["pier"] for outcome in outcomes})
        designs = f" ({len(outcomes):,} designs)" if piers < len(outcomes) else ""
        verdicts = _tally(collections.Counter(map(verdict_of, outcomes)))
        out.print(f"\n{counted(piers, 'pier')}{designs}: {verdicts}.", style="bold")
    print_warnings(out, reasons, "No verdict")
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
    out.print()


def print_answers(answers: Iterable[Answer]) -> None:
    out, warnings, placeholders = console(), dict[str, list[str]](), set[str]()
    rows = table("pier", "status", "method", "cost (yen)", "ratio", "governing", right=("cost (yen)", "ratio"))
    statuses, costs_yen, unproven = collections.Counter[str](), dict[str, list[float]](), 0
    notes: list[str] = []
    reasons: dict[str, list[str]] = {}
    for answer in answers:
        best, status = chosen(answer), answer["status"]
        statuses[status] += 1
        cost_yen = best["values"]["cost_yen"] if best and status in ("adequate", "retrofit") else None
        if best:
            _gather_warnings(best, warnings, placeholders)
        for rival in answer["outcomes"]:  # a method may have lost on a guessed price
            placeholders.update(rival["placeholder_prices"])
        if answer["reason"]:
            reasons.setdefault(answer["reason"], []).append(answer["pier"])
        if status == "retrofit":
            costs_yen.setdefault(str(answer["method"]), []).append(cost_yen or 0.0)
        starred = status == "retrofit" and not answer["proven_optimal"]
        unproven += starred
        if statuses.total() <= MOST_ROWS:
            verdict = (_ratio(best["utilization"]), best["governing"]) if best else ("-", "")
            row = answer["pier"], status + "*" * starred, answer["method"], number(cost_yen), *verdict
            rows.add_row(*row, style="red" if cost_yen is None else None)
            notes += _notes(answer)
    out.print(rows)
    if statuses.total() > MOST_ROWS:
        out.print(f"These are the first {MOST_ROWS} piers; --json, report and export give all.")
    if unproven:
        out.print(f"* Not proven to be the cheapest: {counted(unproven, 'retrofit')}.")
    if notes and statuses.total() <= _MOST_DESIGNS:
        out.print("\n" + "\n".join(notes))
    elif len(costs_yen) > 1:
        out.print()
        out.print(_totals(costs_yen))
    total = f"Total cost {sum(map(sum, costs_yen.values())):,.0f} yen."
    out.print(f"\n{counted(statuses.total(), 'pier')}: {_tally(statuses)}. {total}", style="bold")
    print_warnings(out, reasons, "Note")
    print_warnings(out, warnings)
    print_placeholders(out, placeholders)


def _totals(costs_yen: Mapping[str, Sequence[float]]) -> Table:
    totals = table("method", "piers", "cost (yen)", right=("piers", "cost (yen)"))
    for method, own_yen in sorted(costs_yen.items(), key=lambda item: -sum(item[1])):
        totals.add_row(method, f"{len(own_yen):,}", number(sum(own_yen)))
    return totals


def _notes(answer: Answer) -> list[str]:
    notes = []
    if (best := chosen(answer)) and answer["status"] == "retrofit":
        notes.append(f"{answer['pier']}: {_design(best['design'])}")
        for window in best.get("windows", []):
            for span in window["ranges"]:
                ends = [f"{span[end]:g} ({span[by] or 'end of the range'})" for end, by in _ENDS]
                notes.append(f"{answer['pier']}: {window['variable']} passes from {ends[0]} to {ends[1]}")
    return notes + notes_on_answer(answer)


_ENDS = (("from", "closed_below_by"), ("to", "closed_above_by"))
