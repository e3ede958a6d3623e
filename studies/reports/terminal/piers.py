"""What ``check`` and ``optimize`` found, on standard output."""

import collections
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich.console import Console
from rich.table import Table

from pierfit.studies.model.answers import Answer, as_json, chosen
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.statuses import cost_yen_of, needs_work, verdict_of
from pierfit.studies.model.words import chance_text, front_text, spread, survey_text
from pierfit.studies.reports.terminal import print_json
from pierfit.studies.reports.terminal.common import MOST_ROWS, Remarks, console, counted, number, table
from pierfit.studies.store.answers import answers_in
from pierfit.studies.store.places import Store

_MOST_IN_FULL, _MOST_DESIGNS, _MOST_POINTS = 5, 20, 6
_ENDS = (("from", "closed_below_by"), ("to", "closed_above_by"))


def print_piers(store: Store, kind: str, json: bool) -> None:
    if kind == "check":
        (print_json if json else print_checks)([one for answer in answers_in(store) for one in answer["outcomes"]])
    elif json:
        print_json(map(as_json, answers_in(store)))
    else:
        print_answers(answers_in(store))


def _ratio(value: float | None) -> str:
    """To three decimals, but a ratio above 1 never shows as 1.000."""
    return "-" if value is None else f"{max(value, 1.001) if value > 1 + 1e-9 else value:.3f}"


def _design(design: Mapping[str, Any]) -> str:
    return ", ".join(
        f"{name}={value:g}" if isinstance(value, float) else f"{name}={value}" for name, value in design.items()
    )


def _tally(counts: collections.Counter[str]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in counts.most_common())


def print_checks(outcomes: Sequence[Outcome]) -> None:
    out, remarks = console(), Remarks()
    for outcome in outcomes:
        if len(outcomes) <= _MOST_IN_FULL and outcome["checks"]:
            _print_in_full(out, outcome)
        reason = outcome["inconclusive"] if verdict_of(outcome) == "inconclusive" else outcome["error"]
        remarks.add(outcome["pier"], reason, outcome["warnings"], outcome["placeholder_prices"])
    shown = sorted(outcomes, key=lambda one: len(outcomes) > MOST_ROWS and verdict_of(one) == "pass")[:MOST_ROWS]
    rows = table("pier", "method", "verdict", "ratio", "governing", "cost (yen)", right=("ratio", "cost (yen)"))
    for outcome in shown:
        verdict = verdict_of(outcome).replace("fail", "FAIL")
        row = _ratio(outcome["utilization"]), outcome["governing"], number(outcome["values"].get("cost_yen"))
        rows.add_row(outcome["pier"], outcome["method"], verdict, *row, style=None if verdict == "pass" else "red")
    out.print(rows)
    for note in (note for outcome in shown for note in _on_chance(outcome)):
        out.print(note)
    if len(shown) < len(outcomes):
        out.print(f"These are the first {MOST_ROWS}, passes last; --json and -o FILE.html give all.")
    if len(outcomes) > 1:
        piers = len({outcome["pier"] for outcome in outcomes})
        designs = f" ({len(outcomes):,} designs)" if piers < len(outcomes) else ""
        verdicts = _tally(collections.Counter(map(verdict_of, outcomes)))
        out.print(f"\n{counted(piers, 'pier')}{designs}: {verdicts}.", style="bold")
    remarks.print(out, "No verdict")


def _print_in_full(out: Console, outcome: Outcome) -> None:
    out.print(f"{outcome['pier']}: {outcome['method']}", style="bold")
    if outcome["design"]:
        out.print(_design(outcome["design"]))
    right = ("demand", "capacity", "ratio")
    rows = table("check", "demand", "capacity", "unit", "ratio", "", "provenance", right=right)
    for check in sorted(outcome["checks"], key=lambda check: check["limit"]):
        figures = number(check["demand"]), number(check["capacity"]), "" if check["unit"] == "1" else check["unit"]
        style = "red" if not check["ok"] else "dim" if check["limit"] else None
        verdict = "ok" if check["ok"] else "FAIL"
        rows.add_row(check["name"], *figures, _ratio(check["ratio"]), verdict, check["provenance"], style=style)
    out.print(rows)
    for rule in outcome["rests_on"]:
        out.print(f"Rests on ({rule['provenance']}): {rule['clause']}", style="dim")
    out.print()


def print_answers(answers: Iterable[Answer]) -> None:
    out, remarks = console(), Remarks()
    rows = table("pier", "status", "method", "cost (yen)", "ratio", "governing", right=("cost (yen)", "ratio"))
    statuses, costs_yen, unproven = collections.Counter[str](), dict[str, list[float]](), 0
    notes: list[str] = []
    for answer in answers:
        best, status = chosen(answer), answer["status"]
        statuses[status] += 1
        cost_yen = cost_yen_of(answer)
        remarks.add(answer["pier"], answer["reason"], *((best["warnings"], best["placeholder_prices"]) if best else ()))
        for rival in answer["outcomes"]:  # a method may have lost on a guessed price
            remarks.placeholders.update(rival["placeholder_prices"])
        if needs_work(status):
            costs_yen.setdefault(str(answer["method"]), []).append(cost_yen or 0.0)
        starred = needs_work(status) and not answer["proven_optimal"]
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
    remarks.print(out)


def _totals(costs_yen: Mapping[str, Sequence[float]]) -> Table:
    totals = table("method", "piers", "cost (yen)", right=("piers", "cost (yen)"))
    for method, own_yen in sorted(costs_yen.items(), key=lambda item: -sum(item[1])):
        totals.add_row(method, f"{len(own_yen):,}", number(sum(own_yen)))
    return totals


def _on_chance(outcome: Outcome) -> list[str]:
    texts = (chance_text(chance), survey_text(chance)) if (chance := outcome.get("uncertainty")) else ()
    return [f"{outcome['pier']}, {outcome['method']}: {text.en}" for text in texts if text]


def _notes(answer: Answer) -> list[str]:
    pier, chances = answer["pier"], [note for outcome in answer["outcomes"] for note in _on_chance(outcome)]
    if not ((best := chosen(answer)) and needs_work(answer["status"])):
        return chances
    notes = [f"{pier}: {_design(best['design'])}"]
    for window in best.get("windows", []):
        for span in window["ranges"]:
            start, stop = (f"{span[end]:g} ({span[by] or 'end of the range'})" for end, by in _ENDS)
            notes.append(f"{pier}: {window['variable']} passes from {start} to {stop}")
    notes += chances
    if front := answer.get("front"):
        notes.append(f"{pier}: {front_text(front).en}")
        for i in spread(len(front["points"]), _MOST_POINTS):
            figures = (f"{name}={number(value)}" for name, value in front["points"][i]["objectives"].items())
            notes.append(f"  {i + 1:>4}. {front['points'][i]['method']}: {', '.join(figures)}")
    return notes
