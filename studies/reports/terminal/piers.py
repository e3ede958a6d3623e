"""What ``check`` and ``optimize`` found, on standard output."""

import collections
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from rich.console import Console

from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.estimates import Estimate
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.overheads import overheads_in
from pierfit.studies.model.standings import Standing, as_json, certainty_of, standing_of, total_of
from pierfit.studies.model.statuses import checked_verdict, cures_pier, is_firm, needs_work
from pierfit.studies.model.words import chance_text, edges_text, front_text, spread, survey_text, value_text
from pierfit.studies.reports.choices import Choices
from pierfit.studies.reports.reasons import gaps_of
from pierfit.studies.reports.terminal import print_json
from pierfit.studies.reports.terminal.common import (
    MOST_IN_FULL,
    MOST_ROWS,
    Remarks,
    Row,
    console,
    counted,
    number,
    print_open_items,
    print_table,
    print_totals,
    table,
)
from pierfit.studies.reports.terminal.estimates import print_cost_basis, print_estimate
from pierfit.studies.store.answers import answers_in
from pierfit.studies.store.estimates import estimate_in
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results

_MOST_NOTED, _MOST_POINTS = 20, 6
_RIGHT = ("cost (yen)", "ratio")
_ENDS = (("from", "closed_below_by"), ("to", "closed_above_by"))


def print_piers(store: Store, kind: str, json: bool) -> None:
    if kind == "check" and json:
        print_json(one for answer in answers_in(store) for one in answer["outcomes"])
    elif kind == "check":
        print_checks(list(answers_in(store)))
    elif json:
        print_json(map(as_json, answers_in(store)))
    else:
        print_answers(answers_in(store), estimate_in(Results(store)) if overheads_in(store.attributes()) else None)


def _ratio(value: float | None) -> str:
    """To three decimals, but a ratio above 1 never shows as 1.000."""
    return "-" if value is None else f"{max(value, 1.001) if value > 1 + 1e-9 else value:.3f}"


def _design(design: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={value_text(value)}" for name, value in design.items())


def _tally(statuses: Iterable[str]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in collections.Counter(statuses).most_common())


def _verdict(outcome: Outcome | None) -> tuple[str, str]:
    return (_ratio(outcome["utilization"]), outcome["governing"] or "") if outcome and outcome["checks"] else ("-", "")


def _marked(status: str, certainty: str | None) -> str:
    return f"{status}, open" if certainty == "open" and status != "inconclusive" else status


def _style(certainty: str | None) -> str | None:
    return "red" if certainty is None else "yellow" if certainty == "open" else None


def print_checks(answers: Sequence[Answer]) -> None:
    out, remarks, rows = console(), Remarks(), list[Row]()
    outcomes = [outcome for answer in answers for outcome in answer["outcomes"]]
    for outcome in outcomes:
        if len(outcomes) <= MOST_IN_FULL and outcome["checks"]:
            _print_in_full(out, outcome)
        remarks.add(outcome["pier"], outcome["error"], outcome["warnings"], outcome["placeholder_prices"])
    shown = outcomes
    if len(outcomes) > MOST_ROWS:
        shown = sorted(outcomes, key=lambda one: (one["ok"], is_firm(one)))[:MOST_ROWS]
    for one in shown:
        verdict = _marked(checked_verdict(one).replace("fail", "FAIL"), certainty := certainty_of(one))
        figures = *_verdict(one), number(one["values"].get("cost_yen"))
        rows.append(((one["pier"], one["method"], verdict, *figures), _style(certainty)))
    priced = any(outcome["bill"] for outcome in outcomes)
    headings = ("pier", "method", "verdict", "ratio", "governing", "cost (yen)")
    print_table(out, headings, rows, _RIGHT, ["governing"] if priced else ["cost (yen)", "method"])
    if len(shown) < len(outcomes):
        out.print(f"These are the first {MOST_ROWS}, passes last; --json and -o FILE.html give all.")
    if len(outcomes) > 1:
        designs = f" ({len(outcomes):,} designs)" if len(answers) < len(outcomes) else ""
        out.print(
            f"\n{counted(len(answers), 'pier')}{designs}: {_tally(map(checked_verdict, outcomes))}.", style="bold"
        )
        print_totals(out, [standing_of(answer["pier"], answer) for answer in answers], priced=False)
    if priced:
        print_cost_basis(out)
    print_open_items(out, ((one["pier"], one.get("open_items", ())) for one in outcomes if one["ok"]))
    objections = [f"{one['pier']}: {one['ruled_out']}." for one in shown if "ruled_out" in one]
    _print_notes(out, objections + [note for outcome in shown for note in _on_chance(outcome)])
    remarks.print(out, "No verdict")


def _print_notes(out: Console, notes: Sequence[str]) -> None:
    if notes:
        out.print("\n" + "\n".join(notes))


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
    if answered := outcome.get("answered"):
        out.print(f"Answered for by checked_elsewhere: {', '.join(answered)}")
    for rule in outcome["rests_on"]:
        out.print(f"Rests on ({rule['provenance']}): {rule['clause']}", style="dim")
    for rule in outcome.get("confirmed_rules", ()):
        out.print(f"Confirmed by {rule['confirmed_by']}: {rule['clause']}", style="dim")
    out.print()


def print_answers(answers: Iterable[Answer], estimate: Estimate | None = None) -> None:
    out, remarks, rows, unproven = console(), Remarks(), list[Row](), 0
    standings, first, choices = list[Standing](), list[Answer](), Choices()
    for answer in answers:
        best, standing = chosen(answer), standing_of(answer["pier"], answer)
        reason = None if standing.status == "inconclusive" else answer["reason"]  # which is its open items
        remarks.add(answer["pier"], reason, *((best["warnings"], best["placeholder_prices"]) if best else ()))
        for rival in answer["outcomes"]:  # a method may have lost on a guessed price
            remarks.placeholders.update(rival["placeholder_prices"])
        unproven += _is_unproven(answer)
        choices.add(answer)
        standings.append(standing)
        if len(standings) <= MOST_ROWS:
            first.append(answer)
            rows += _rows(answer, standing)
    print_table(out, ("pier", "status", "method", "cost (yen)", "ratio", "governing"), rows, _RIGHT, ["governing"])
    if len(standings) > MOST_ROWS:
        out.print(f"These are the first {MOST_ROWS} piers; --json, report and export give all.")
    if unproven:
        out.print(f"* Not proven to be the cheapest: {counted(unproven, 'retrofit')}.")
    if len(standings) > _MOST_NOTED:
        _print_by_method(out, [one for one in standings if needs_work(one.status)])
    out.print(f"\n{counted(len(standings), 'pier')}: {_tally(one.status for one in standings)}.", style="bold")
    print_totals(out, standings)
    out.print(f"Total cost {total_of(standings)[1]:,.0f} yen.", style="bold")
    for text in choices.summary():
        out.print(text.en)
    print_cost_basis(out)
    if estimate:
        print_estimate(out, estimate)
    print_open_items(out, ((one.pier, one.items) for one in standings))
    if len(standings) <= _MOST_NOTED:
        _print_notes(out, [note for answer in first for note in _notes(answer, len(standings) <= MOST_IN_FULL)])
    remarks.print(out)


def _is_unproven(answer: Answer) -> bool:
    return needs_work(answer["status"]) and not answer["proven_optimal"] and answer.get("chosen_by") != "design"


def _rows(answer: Answer, standing: Standing) -> Iterator[Row]:
    """The answer and, if that is open, the cheapest firm design of another method."""
    status = _marked(standing.status + "*" * _is_unproven(answer), standing.certainty)
    status += {"design": ", chosen", "same_design": ", shared"}.get(answer.get("chosen_by", ""), "")
    cells = standing.pier, status, standing.method or "", number(standing.cost_yen), *_verdict(chosen(answer))
    yield cells, _style(standing.certainty)
    if standing.firm_instead:
        method, cost_yen = standing.firm_instead
        yield ("", "  or, firm", method, number(cost_yen), *_verdict(outcome_by(answer, method))), "dim"


def _print_by_method(out: Console, retrofits: Sequence[Standing]) -> None:
    methods: dict[str | None, list[Standing]] = {}
    for standing in retrofits:
        methods.setdefault(standing.method, []).append(standing)
    if len(methods) > 1:
        figures = ("firm", "cost (yen)", "open", "cost (yen)")
        totals = table("method", *figures, right=figures)
        for method, own in sorted(methods.items(), key=lambda item: -total_of(item[1])[1]):
            totals.add_row(method, *map(number, (*total_of(own, "firm"), *total_of(own, "open"))))
        out.print()
        out.print(totals)


def _on_chance(outcome: Outcome) -> list[str]:
    texts = (chance_text(chance), survey_text(chance)) if (chance := outcome.get("uncertainty")) else ()
    return [f"{outcome['pier']}, {outcome['method']}: {text.en}" for text in texts if text]


def _on_design(answer: Answer, best: Outcome) -> Iterator[str]:
    yield _design(best["design"])
    for window in best.get("windows", ()):
        for span in window["ranges"]:
            start, stop = (f"{span[end]:g} ({span[by] or 'end of the range'})" for end, by in _ENDS)
            yield f"{window['variable']} passes from {start} to {stop}"
        if spans := [f"from {span['from']:g} to {span['to']:g}" for span in window.get("feasible_ranges", ())]:
            yield f"with other designs, {window['variable']} passes {' and '.join(spans)}"
    failed: dict[str, dict[str, Any]] = {}
    for name, step in best.get("why", {}).items():
        if step["fails"]:
            failed.setdefault(step["fails"], {})[name] = step["value"]
    if failed:
        yield "one step cheaper fails " + "; ".join(f"{check} ({_design(steps)})" for check, steps in failed.items())
    if edges := edges_text(best):
        yield f"at the edge of what was tried: {edges.en}"
    for gap in (gap for gap in gaps_of(answer) if gap.lines):
        title, yen = gap.lines[0]
        yield f"{gap.method} would cost {gap.whole_yen:+,.0f} yen; most differs in {title.en} ({yen:+,.0f})"


def _notes(answer: Answer, with_design: bool) -> list[str]:
    pier, chances = answer["pier"], [note for outcome in answer["outcomes"] for note in _on_chance(outcome)]
    if not ((best := chosen(answer)) and cures_pier(answer)):
        return chances
    notes = [*(f"{pier}: {line}" for line in _on_design(answer, best) if with_design), *chances]
    if front := answer.get("front"):
        notes.append(f"{pier}: {front_text(front).en}")
        for i in spread(len(front["points"]), _MOST_POINTS):
            point = front["points"][i]
            figures = ", ".join(f"{name}={number(value)}" for name, value in point["objectives"].items())
            left_open = f" (open: {about})" if (about := point.get("open_about")) else ""
            notes.append(f"  {i + 1:>4}. {point['method']}: {figures}{left_open}")
    return notes
