"""The workbook to read and to print: totals first, then what they are made of, then the reasons."""

import itertools
from collections.abc import Iterable
from pathlib import Path

from pierfit.kernels.core.text import Text
from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.outcomes import BillLine
from pierfit.studies.model.standings import Standing, standing_of
from pierfit.studies.reports.choices import Choices
from pierfit.studies.reports.tables import rows, totals
from pierfit.studies.reports.tables.answers import AS_OPTIMIZED, Answers
from pierfit.studies.reports.tables.costs import (
    NOT_REOPTIMIZED,
    Bill,
    Billed,
    Piers,
    PriceKey,
    Prices,
    bill_of,
    price_key,
)
from pierfit.studies.reports.tables.paper import Column, Formula, Paper, Sheet, add_table
from pierfit.studies.reports.tables.rows import ExportTable
from pierfit.studies.reports.tables.wording import Words
from pierfit.studies.reports.tables.workbook import opened
from pierfit.studies.store.estimates import carried_in, estimate_in
from pierfit.studies.store.results import Results
from pierfit.studies.store.sweeps import Sweep

_NO_BILL = Text(
    "A sweep keeps no quantities, so a pier's cost is a figure: that of its cheapest passing design.",
    "全数計算は数量を保存しないため、橋脚の工事費は最安の成立案の値であり、数式ではない。",
)
_LEFT_OUT = Text(
    "The costs leave out the piers whose work is not known: {:,}.",
    "補強内容が定まらない橋脚 {:,} 基は、工事費に含まない。",
)
_NUMBER = Text("no.", "番号")


def _about(sheet: Sheet, results: Results, words: Words) -> None:
    for label, value in rows.about(results, words):
        sheet.note(f"{label}: {value}")


def _standings(results: Results) -> tuple[list[Standing], Choices, dict[PriceKey, BillLine]]:
    """With the choices, and a line of the bill for each unit price."""
    if results.kind == "sweep":
        sweep = Sweep(results)
        return list(map(sweep.standing, sweep.piers)), Choices(), {}
    standings, choices, lines = [], Choices(), dict[PriceKey, BillLine]()
    for pier in results.piers(detail=False):
        standings.append(standing_of(pier.inputs["id"], pier.answer))
        choices.add(pier.answer)
        lines |= {price_key(line): line for line in bill_of(pier.answer) if line["price"]}
    return standings, choices, lines


def _of_piers(paper: Paper, results: Results, words: Words) -> tuple[list[Standing], Choices]:
    """The sheets are made in the order in which they stand, and are filled as the piers go by."""
    standings, choices, lines = _standings(results)
    bridges, estimate = bridges_in(results.columns, carried_in(results)), estimate_in(results)
    summary = totals.summary_sheet(paper, words)
    of_estimate = totals.estimate_sheet(paper, words) if estimate else None
    of_bridges = totals.bridge_sheet(paper, words, bool(estimate)) if any(bridges) else None
    piers, optimized = Piers(paper, words), results.kind == "optimize"
    prices = Prices(paper, words, lines) if optimized else None
    bill, answers = (Bill(paper, words, prices), Answers(paper, words)) if prices else (None, None)
    for sheet in (summary, of_estimate, of_bridges, piers.sheet):
        if prices and sheet:
            prices.warn_on(sheet)
    for caution in rows.cautions(results):
        summary.note(words.of(caution), alarm=True)
    billed: list[Billed | None] = []
    for pier, standing, bridge in zip(results.piers(detail=False), standings, bridges, strict=True):
        billed.append(bill.add(standing, own) if bill and (own := bill_of(pier.answer)) else None)
        piers.add(pier, standing, bridge, billed[-1])
        if answers:
            answers.add(pier, standing)
    piers.sheet.close()
    if bill and answers:
        bill.sheet.close()
        answers.close()
    direct, contract = totals.write_totals(summary, words, piers, standings, not results.predates_open_items), None
    if estimate and of_estimate:
        at = totals.write_estimate(of_estimate, words, estimate, direct)
        last, contract = estimate.lines[-1], (estimate, totals.contract_formula(of_estimate, at))
        total = Formula(f"={of_estimate.at('E', at[last.name])}", last.amount_yen)
        summary.add([words.of(Text("{} (yen)", "{} (円)").format(last.title)), None, total, *[None] * 4], "total")
        summary.note("")
    if unknown := sum(one.cost_yen is None for one in standings):
        summary.note(words.of(_LEFT_OUT.format(unknown)), alarm=True)
    if of_bridges:
        totals.write_bridges(of_bridges, words, piers, list(zip(bridges, standings, billed, strict=True)), contract)
    summary.note(words.of(NOT_REOPTIMIZED if optimized else _NO_BILL))
    _about(summary, results, words)
    return standings, choices


def _ledger(results: Results, words: Words) -> ExportTable:
    cells = (
        [name, *results.worded(words.lang, own)]
        for name, own in zip(results.ids, carried_in(results), strict=True)
        if any(own)
    )
    title = words.of(Text("other columns", "台帳のその他の列"))
    return ExportTable(
        "carried", title, [words.of(Text("Pier", "橋脚番号")), *results.worded(words.lang, results.columns)], cells
    )


def _priced(table: ExportTable, words: Words) -> ExportTable:
    """One with costs says that they are not live."""
    has_yen = any(words.of(Text("(yen)", "円")) in heading for heading in table.headings)
    return table._replace(notes=[*table.notes, words.of(AS_OPTIMIZED)]) if has_yen else table


def write_printed(path: Path, results: Results, words: Words, others: Iterable[ExportTable]) -> None:
    """``others`` are the tables that need no sheet of their own making."""
    with opened(path, words.lang) as book:
        paper, first = Paper(book, words.lang), list[ExportTable]()
        if results.kind in ("optimize", "sweep"):
            standings, choices = _of_piers(paper, results, words)
            first += rows.reason_tables(results, standings, choices, words) if results.kind == "optimize" else ()
        else:
            _about(Sheet(paper, words.of(Text("summary", "概要")), [Column("", 95)]), results, words)
        for table in itertools.chain(first, others):
            add_table(paper, _priced(table, words) if results.kind == "optimize" else table, words.of(_NUMBER))
        add_table(paper, _ledger(results, words), words.of(_NUMBER), as_typed=True)
