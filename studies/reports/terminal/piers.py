"""What ``check`` and ``optimize`` found, on standard output."""

import collections
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from rich.console import Console

from pierfit.kernels.core.explain import PIER
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.estimates import Estimate
from pierfit.studies.model.language import language
from pierfit.studies.model.outcomes import Outcome, text_in
from pierfit.studies.model.overheads import overheads_in
from pierfit.studies.model.standings import CERTAINTIES, Standing, as_json, certainty_of, standing_of, total_of
from pierfit.studies.model.statuses import STATUSES, checked_verdict, is_firm, needs_work
from pierfit.studies.model.titles import COMMA, called
from pierfit.studies.reports.choices import Choices
from pierfit.studies.reports.fronts import objective_titles
from pierfit.studies.reports.terminal import print_json
from pierfit.studies.reports.terminal.common import (
    COST,
    METHOD,
    MOST_IN_FULL,
    MOST_ROWS,
    STATUS,
    Remarks,
    counted,
    number,
    print_open_items,
    print_totals,
)
from pierfit.studies.reports.terminal.designs import RATIO, notes_on, on_chance, print_in_full, ratio_text
from pierfit.studies.reports.terminal.estimates import print_cost_basis, print_estimate
from pierfit.studies.reports.terminal.layout import Row, Words, console, print_table, table, tell
from pierfit.studies.store.answers import answers_in
from pierfit.studies.store.estimates import estimate_in
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results

_MOST_NOTED = 20
_GOVERNING = Text("governing", "決定要因")
_CHOSEN_BY = {"design": Text(", chosen", "・指定"), "same_design": Text(", shared", "・統一")}
_FIRST_CHECKS = Text(
    "These are the first {}, passes last; --json and -o FILE.html give all.",
    "照査を満足しないものから順に {} 件を示した。--json か、-o で指定する計算書にはすべて出力する。",
)
_FIRST_PIERS = Text(
    "These are the first {} piers; --json, report and export give all.",
    "最初の {} 基を示した。--json、`report`、`export` ですべて出力できる。",
)
_UNPROVEN = Text("* Not proven to be the cheapest: {}.", "* 最安であることが証明されていない補強案: {}。")


def print_piers(store: Store, kind: str, json: bool) -> None:
    if kind == "check" and json:
        print_json(one for answer in answers_in(store) for one in answer["outcomes"])
    elif kind == "check":
        print_checks(list(_answers(store)))
    elif json:
        print_json(map(as_json, answers_in(store)))
    else:
        estimate = estimate_in(Results(store)) if overheads_in(store.attributes()) else None
        print_answers(_answers(store), estimate, lambda row: objective_titles(next(Results(store).piers([row]))))


def _answers(store: Store) -> Iterator[Answer]:
    """With the Japanese of their reasons and clauses, if that is to be shown."""
    if language() == "en":
        yield from answers_in(store)
        return
    for pier in Results(store).piers(detail=False):
        for one in (pier.answer, *pier.answer["outcomes"]):
            one["japanese"] = pier.japanese or {}
        yield pier.answer


def status_text(status: str) -> Text:
    return Text(status, STATUSES.get(status, as_is(status)).ja)


def _tally(statuses: Iterable[str]) -> Text:
    counts = collections.Counter(statuses).most_common()
    return COMMA.join(Text("{0:,} {1}", "{1} {0:,}").format(count, status_text(name)) for name, count in counts)


def _verdict(outcome: Outcome | None) -> tuple[str, Words]:
    if not (outcome and outcome["checks"]):
        return "-", ""
    check = outcome["governing"]
    return ratio_text(outcome["utilization"]), called(check, outcomes=[outcome]) if check else ""


def _marked(status: str, certainty: str | None, star: str = "") -> Text:
    is_open = certainty == "open" and status != "inconclusive"
    return as_is("").join([status_text(status), star, Text(", open", "（未確定）") if is_open else ""])


def _style(certainty: str | None) -> str | None:
    return "red" if certainty is None else "yellow" if certainty == "open" else None


def _warnings(outcome: Outcome) -> Iterator[Text]:
    return map(Text, outcome["warnings"], outcome["warnings_ja"])


def print_checks(answers: Sequence[Answer]) -> None:
    out, remarks, rows = console(), Remarks(), list[Row]()
    outcomes = [outcome for answer in answers for outcome in answer["outcomes"]]
    for outcome in outcomes:
        if len(outcomes) <= MOST_IN_FULL and outcome["checks"]:
            print_in_full(out, outcome)
        error = text_in(outcome, outcome["error"]) if outcome["error"] else None
        remarks.add(outcome["pier"], error, _warnings(outcome), outcome["placeholder_prices"])
    shown = outcomes
    if len(outcomes) > MOST_ROWS:
        shown = sorted(outcomes, key=lambda one: (one["ok"], is_firm(one)))[:MOST_ROWS]
    for one in shown:
        verdict = _marked(checked_verdict(one), certainty := certainty_of(one)).replace("fail", "FAIL")
        figures = *_verdict(one), number(one["values"].get("cost_yen"))
        rows.append(((one["pier"], called(one["method"]), verdict, *figures), _style(certainty)))
    priced = any(outcome["bill"] for outcome in outcomes)
    headings = (PIER, METHOD, Text("verdict", "判定"), RATIO, _GOVERNING, COST)
    print_table(out, headings, rows, (COST, RATIO), [_GOVERNING] if priced else [COST, METHOD])
    if len(shown) < len(outcomes):
        tell(out, _FIRST_CHECKS.format(MOST_ROWS))
    if len(outcomes) > 1:
        designs = (
            Text(" ({})", "（{}）").format(counted(len(outcomes), "design")) if len(answers) < len(outcomes) else ""
        )
        tally = _tally(map(checked_verdict, outcomes))
        tell(out, Text("\n{}{}: {}.", "\n全 {}{}: {}。").format(counted(len(answers), "pier"), designs, tally), "bold")
        print_totals(out, [standing_of(answer["pier"], answer) for answer in answers], priced=False)
    if priced:
        print_cost_basis(out)
    print_open_items(out, ((one["pier"], one.get("open_items", ())) for one in outcomes if one["ok"]))
    objection = Text("{}: {}.", "{}: {}。")
    notes = [objection.format(one["pier"], text_in(one, one["ruled_out"])) for one in shown if "ruled_out" in one]
    _print_notes(out, notes + [note for outcome in shown for note in on_chance(outcome)])
    remarks.print(out, Text("No verdict", "計算不能"))


def _print_notes(out: Console, notes: Sequence[Text]) -> None:
    if notes:
        tell(out, as_is("\n").join(["", *notes]))


def print_answers(
    answers: Iterable[Answer],
    estimate: Estimate | None = None,
    objectives_of: Callable[[int], Mapping[str, Text]] = lambda row: {},
) -> None:
    """``objectives_of`` gives the titles of the objectives of a pier's front."""
    out, remarks, rows, unproven = console(), Remarks(), list[Row](), 0
    standings, first, choices = list[Standing](), list[Answer](), Choices()
    for answer in answers:
        best, standing = chosen(answer), standing_of(answer["pier"], answer)
        why = None if standing.status == "inconclusive" else answer["reason"]  # which is its open items
        reason = Text(why, answer.get("japanese", {}).get(why, why)) if why else None
        remarks.add(answer["pier"], reason, *((_warnings(best), best["placeholder_prices"]) if best else ()))
        for rival in answer["outcomes"]:  # a method may have lost on a guessed price
            remarks.placeholders.update(rival["placeholder_prices"])
        unproven += _is_unproven(answer)
        choices.add(answer)
        standings.append(standing)
        if len(standings) <= MOST_ROWS:
            first.append(answer)
            rows += _rows(answer, standing)
    print_table(out, (PIER, STATUS, METHOD, COST, RATIO, _GOVERNING), rows, (COST, RATIO), [_GOVERNING])
    if len(standings) > MOST_ROWS:
        tell(out, _FIRST_PIERS.format(MOST_ROWS))
    if unproven:
        tell(out, _UNPROVEN.format(counted(unproven, "retrofit")))
    _print_sums(out, standings)
    for text in choices.summary():
        tell(out, text)
    print_cost_basis(out)
    if estimate:
        print_estimate(out, estimate)
    print_open_items(out, ((one.pier, one.items) for one in standings))
    if len(standings) <= _MOST_NOTED:
        notes = []
        for row, answer in enumerate(first):
            titles = objectives_of(row) if "front" in answer else {}
            notes += notes_on(answer, titles, with_design=len(standings) <= MOST_IN_FULL)
        _print_notes(out, notes)
    remarks.print(out)


def _is_unproven(answer: Answer) -> bool:
    return needs_work(answer["status"]) and not answer["proven_optimal"] and answer.get("chosen_by") != "design"


def _rows(answer: Answer, standing: Standing) -> Iterator[Row]:
    """The answer and, if that is open, the cheapest firm design of another method."""
    marked = _marked(standing.status, standing.certainty, "*" * _is_unproven(answer))
    status = as_is("").join([marked, _CHOSEN_BY.get(answer.get("chosen_by", ""), "")])
    title = called(standing.method) if standing.method else ""
    yield (
        (standing.pier, status, title, number(standing.cost_yen), *_verdict(chosen(answer))),
        _style(standing.certainty),
    )
    if standing.firm_instead:
        method, cost_yen = standing.firm_instead
        instead = Text("  or, firm", "  確定の代替案")
        yield ("", instead, called(method), number(cost_yen), *_verdict(outcome_by(answer, method))), "dim"


def _print_sums(out: Console, standings: Sequence[Standing]) -> None:
    methods: dict[str, list[Standing]] = {}
    for standing in (one for one in standings if needs_work(one.status)):
        methods.setdefault(str(standing.method), []).append(standing)
    if len(standings) > _MOST_NOTED and len(methods) > 1:
        figures = (CERTAINTIES["firm"], COST, CERTAINTIES["open"], COST)
        totals = table(METHOD, *figures, right=figures)
        for method, own in sorted(methods.items(), key=lambda item: -total_of(item[1])[1]):
            totals.add(called(method), *map(number, (*total_of(own, "firm"), *total_of(own, "open"))))
        out.print()
        out.print(totals)
    tally = _tally(one.status for one in standings)
    tell(out, Text("\n{}: {}.", "\n全 {}: {}。").format(counted(len(standings), "pier"), tally), "bold")
    print_totals(out, standings)
    tell(out, Text("Total cost {:,.0f} yen.", "工事費の合計 {:,.0f} 円。").format(total_of(standings)[1]), "bold")
