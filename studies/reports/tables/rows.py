"""A store as tables of plain cells, for a workbook or a CSV file.

As plain data in English they have the names that the JSON, the store and study files use. Otherwise they have titles.
"""

import collections
import functools
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.explain import Table
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.mentions import COMMAS, as_code
from pierfit.studies.model.open_items import Item
from pierfit.studies.model.outcomes import Outcome, placeholder_warning
from pierfit.studies.model.overheads import DIRECT_COST
from pierfit.studies.model.standings import (
    OPEN_ITEMS,
    PREDATES,
    Certainty,
    Standing,
    certainty_of,
    standing_of,
    subjects_of,
    subjects_text,
    total_of,
)
from pierfit.studies.model.statuses import cures_pier, is_settled, needs_work
from pierfit.studies.model.titles import check_title
from pierfit.studies.reports import labels, reasons, survey
from pierfit.studies.reports.choices import Choices
from pierfit.studies.reports.tables.wording import Words
from pierfit.studies.store.estimates import estimate_in
from pierfit.studies.store.results import PierRecord, Results

Row = Sequence[Any]

#: Plain data has the two figures of every check in the same columns.
_AT_LEAST = "作用値の欄は必要値、制限値の欄は計算値"


class ExportTable(NamedTuple):
    """``name`` is how ``--table`` asks for it. The rows are made as they are read."""

    name: str
    title: str
    headings: Sequence[str]
    rows: Iterable[Row]
    #: For the printed workbook.
    notes: Sequence[str] = ()


def table_of(
    name: str, title: Text, keys: Sequence[str], rows: Iterable[Row], words: Words, own: Sequence[str] = ()
) -> ExportTable:
    """The columns of the ``keys`` are worded. Those headed ``own`` come after them, and stay as they are."""
    if not words.raw:
        rows = ([*map(words.cell, keys, row), *row[len(keys) :]] for row in rows)
    return ExportTable(name, words.of(title), [*map(words.heading, keys), *own], rows)


def about(results: Results, words: Words) -> list[tuple[str, Any]]:
    """What a reader must know before the figures. The printed workbook has the cautions and the estimate apart."""
    attrs, estimate = results.attrs, None if words.printed else estimate_in(results)
    lines = [(Text("input", "入力ファイル"), attrs.get("source")), (as_is("pierfit"), attrs["pierfit_version"])]
    lines.append((Text("digest of the inputs", "入力のハッシュ値"), attrs.get("inputs_digest")))
    if results.kind != "spectra":
        lines.append((Text("costs", "工事費"), words.of(DIRECT_COST if words.raw else _DIRECT_COST)))
    if estimate:
        lines.append((Text("contract total (yen)", "請負工事費（円）"), estimate.lines[-1].amount_yen))
    warnings = [] if words.printed and results.ids else [*cautions(results), *(estimate.cautions() if estimate else ())]
    if names := attrs.get("placeholder_prices"):
        warnings.append(_PLACEHOLDERS if words.printed and results.kind == "optimize" else placeholder_warning(names))
    english = attrs.get("input_warnings", ())
    warnings += map(Text, english, attrs.get("input_warnings_ja", english))
    lines += [(Text("warning", "注意"), text) for text in words.said(warnings)]
    return [(words.of(label), value) for label, value in lines if value]


_DIRECT_COST = Text(*(re.sub(r" \(cost_yen\)|（`?cost_yen`?）", "", one) for one in DIRECT_COST))
_PLACEHOLDERS = Text(
    "The costs use placeholder prices, which are guesses and not market prices. The unit prices show which.",
    "工事費には仮の単価（市場価格ではない）を用いている。該当する単価は単価表に示す。",
)
_UNFINISHED = Text(
    "This study is unfinished. Totals and cheapest designs cover only what has been computed.",
    "この計算は未完了である。合計と最安案は計算済みの範囲のみを対象とする。",
)


def cautions(results: Results) -> list[Text]:
    return [_UNFINISHED] * (not results.complete) + [PREDATES] * results.predates_open_items


def totals(results: Results, standings: Sequence[Standing], words: Words) -> ExportTable:
    def figures(own: Sequence[Standing]) -> list[Any]:
        apart = [None] * 4 if results.predates_open_items else [*total_of(own, "firm"), *total_of(own, "open")]
        count, cost_yen = total_of(own)
        return [count, cost_yen if any(one.cost_yen is not None for one in own) else None, *apart]

    groups: dict[tuple[str, str], list[Standing]] = collections.defaultdict(list)
    for one in standings:
        groups[one.status, "" if one.cost_yen is None else one.method or ""].append(one)
    rows = [[status, method or None, *figures(groups[status, method])] for status, method in sorted(groups)]
    rows.append([words.of(Text("total", "合計")), None, *figures(standings)])
    keys = ["status", "method", "piers", "cost_yen", "firm_piers", "firm_cost_yen", "open_piers", "open_cost_yen"]
    return table_of("summary", Text("Summary", "総括表"), keys, rows, words)


def survey_table(standings: Iterable[Standing], words: Words) -> ExportTable:
    headings, rows = [name if words.raw else words.of(title) for name, title in survey.HEADINGS.items()], []
    for about, look_up, keys, *figures in survey.survey_rows(standings):
        names = re.findall(r"\w+", keys.en if isinstance(keys, Text) else keys)
        typed = words.of(COMMAS.join(map(as_code, names)))
        wanted = words.names(names) if words.printed and names else words.of(look_up)
        rows.append([words.of(about), wanted, *[typed] * (not words.printed), *figures])
    if words.printed:
        del headings[2]
    return ExportTable("survey", words.of(survey.TITLE), headings, rows)


def open_items_table(owners: Iterable[tuple[str, str | None, Sequence[Item]]], words: Words) -> ExportTable:
    """Of a pier, a method and its items."""
    rows = (
        [pier, method, item["about"], words.names(item["keys"]), *words.said([Text(item["text"], item["text_ja"])])]
        for pier, method, items in owners
        for item in items
    )
    return table_of("open-items", OPEN_ITEMS, ["pier", "method", "about", "keys", "text"], rows, words)


def firmness(certainty: Certainty | None, items: Iterable[Item], words: Words) -> tuple[bool | None, str]:
    """The cells ``firm`` and ``open_about``."""
    about = subjects_text(subjects_of(items if certainty == "open" else ()))
    return {"firm": True, "open": False}.get(certainty or ""), words.of(about)


def _by_piers(
    results: Results, words: Words, name: str, title: Text, keys: str, rows: Callable[..., Iterator[Row]], *own: str
) -> ExportTable:
    """It reads the store anew, so that memory does not grow with it."""
    made = (row for pier in results.piers(detail=False) for row in rows(pier, words))
    return table_of(name, title, keys.split(), made, words, own)


def answer_tables(results: Results, words: Words) -> Iterator[ExportTable]:
    """The tables of an ``optimize`` store, as plain data."""
    table = functools.partial(_by_piers, results, words)
    standings, variables, choices = [], dict[str, None](), Choices()
    for pier in results.piers(detail=False):
        standings.append(standing_of(pier.inputs["id"], pier.answer))
        variables |= dict.fromkeys(_design(pier, words))
        choices.add(pier.answer)
    yield totals(results, standings, words)
    keys = "pier type status method cost_yen firm open_about firm_method firm_cost_yen utilization governing"
    keys += " existing_utilization proven_optimal reason warnings"
    rows = functools.partial(_designs, results, variables)
    yield table(
        "designs", Text("Designs", "補強諸元"), keys, rows, *results.worded(words.lang, results.columns), *variables
    )
    *first, why, gaps = reason_tables(results, standings, choices, words)
    yield from first
    keys = "pier method chosen ok cost_yen firm open_about utilization governing reason design"
    yield table("alternatives", Text("Alternatives", "工法比較"), keys, _alternatives)
    keys = "pier method check title demand capacity unit ratio ok limit clause provenance"
    yield table("checks", Text("Checks", "照査結果"), keys, _checks, *["備考"] * (not words.raw))
    keys = "pier method item title kind amount unit unit_yen cost_yen placeholder firm open_about"
    yield table("bill", Text("Bill of quantities", "数量表"), keys, _bill)
    yield from (why, gaps)


def reason_tables(
    results: Results, standings: Sequence[Standing], choices: Choices, words: Words
) -> Iterator[ExportTable]:
    """Those that the printed workbook has too."""
    yield from (exported(one, words) for one in choices.tables())
    if not results.predates_open_items:  # empty tables would say that nothing is open
        yield survey_table(standings, words)
        yield open_items_table(((one.pier, one.method, one.items) for one in standings), words)
        yield _by_piers(
            results, words, "coverage", Text("Coverage", "照査範囲"), "pier method about title state", _coverage
        )
    yield _reasons(results, words, "why", reasons.VARIABLES, reasons.VARIABLE_HEADINGS, reasons.variable_rows)
    yield _reasons(results, words, "gaps", reasons.GAPS, reasons.GAP_HEADINGS, reasons.gap_rows)


def _reasons(
    results: Results,
    words: Words,
    name: str,
    title: Text,
    own: Mapping[str, Text],
    rows: Callable[[Answer], Iterable[Row]],
) -> ExportTable:
    def made() -> Iterator[Row]:
        for pier in results.piers(detail=False):
            for row in rows(pier.answer):
                cells = words.said(row, pier.answer["outcomes"])
                if name == "why" and not words.raw:
                    cells = _of_variable(row[1].en, cells, words)
                yield [pier.inputs["id"], *cells]

    headings = own if words.raw else map(words.of, own.values())
    return ExportTable(name, words.of(title), [words.heading("pier"), *headings], made())


def _of_variable(name: str, cells: list[Any], words: Words) -> list[Any]:
    """A row of `reasons.variable_rows`, with words for its values."""
    method, title, value, tried, edge, cheaper, *rest = cells
    tried = re.sub("[a-z_]{4,}", lambda one: words.value(name, one[0]), tried)
    title = words.variable(name) if words.lang == "en" else title
    return [method, title, words.value(name, value), tried, edge, words.value(name, cheaper), *rest]


def _firmness_of(outcome: Outcome, words: Words) -> tuple[bool | None, str]:
    return firmness(certainty_of(outcome), outcome.get("open_items", ()), words)


def _coverage(pier: PierRecord, words: Words) -> Iterator[Row]:
    for row in best.get("coverage", ()) if (best := chosen(pier.answer)) else ():
        title = words.of(Text(row["title"], row["title_ja"]))
        yield [pier.inputs["id"], pier.answer["method"], row["about"], title, row["state"]]


def _design(pier: PierRecord, words: Words) -> dict[str, Any]:
    """Only a retrofit's: a nearest miss must not be taken for something to build."""
    if not (cures_pier(pier.answer) and (best := chosen(pier.answer))) or best["method"] == OTHER:
        return {}
    method, kind = best["method"], pier.inputs["type"]
    return {words.variable(n, method, kind): words.value(n, value, method) for n, value in best["design"].items()}


def _designs(results: Results, variables: Iterable[str], pier: PierRecord, words: Words) -> Iterator[Row]:
    answer, best, outcomes = pier.answer, dict[str, Any](chosen(pier.answer) or {}), pier.answer["outcomes"]
    before = existing["utilization"] if (existing := outcome_by(answer, EXISTING)) else None
    standing = standing_of(pier.inputs["id"], answer)
    warnings = words.said(map(Text, best.get("warnings", ()), best.get("warnings_ja", ())), outcomes)
    yield [
        *(standing.pier, pier.inputs["type"], standing.status, standing.method, standing.cost_yen),
        *firmness(standing.certainty, standing.items, words),
        *(standing.firm_instead or (None, None)),
        *(best.get("utilization"), words.name(best.get("governing"), [best]), before, answer["proven_optimal"]),
        *(words.stored(answer["reason"], pier.japanese, outcomes), " ".join(warnings)),
        *results.worded(words.lang, pier.carried),
        *map(_design(pier, words).get, variables),
    ]


def _alternatives(pier: PierRecord, words: Words) -> Iterator[Row]:
    taken = pier.answer["method"] if is_settled(pier.answer["status"]) else None
    for one in pier.answer["outcomes"]:
        reason = words.stored(one["error"] or one.get("ruled_out") or one.get("inconclusive"), pier.japanese, [one])
        figures = one["ok"], one["values"].get("cost_yen"), *_firmness_of(one, words), one["utilization"]
        why = words.name(one["governing"], [one]), reason, words.design(one, pier.inputs["type"])
        yield [one["pier"], one["method"], one["method"] == taken, *figures, *why]


def _checks(pier: PierRecord, words: Words) -> Iterator[Row]:
    """Of the pier as it stands, and of the design chosen or the nearest miss."""
    for one in (one for one in pier.answer["outcomes"] if one["method"] in (EXISTING, pier.answer["method"])):
        for check in one["checks"]:
            source = as_is(check["clause"]) if words.raw else labels.both(check["clause"], pier.japanese)
            clause, kind = labels.as_cited(source, check["provenance"], check.get("confirmed_by"))
            named = (
                check["name"] if words.raw else words.of(check_title(check)),
                words.of(Text(check["title"], check["title_ja"])),
            )
            figures = check["demand"], check["capacity"], words.unit(check["unit"]), check["ratio"]
            cited = words.sentence(words.of(clause)), check["provenance"] if words.raw else kind
            reads = [] if words.raw else [_AT_LEAST if check.get("at_least") else None]
            yield [one["pier"], one["method"], *named, *figures, check["ok"], check["limit"], *cited, *reads]


def _bill(pier: PierRecord, words: Words) -> Iterator[Row]:
    if needs_work(pier.answer["status"]) and (best := chosen(pier.answer)):
        for line in best["bill"]:
            title = words.of(Text(line["title"], line["title_ja"]))
            item = line["name"] if words.raw else words.name(line["price"]) or title
            amount = words.value("installation", line["kind"]), line["amount"], words.unit(line["unit"])
            cost = line["unit_yen"], line["cost_yen"], line["placeholder"]
            yield [best["pier"], best["method"], item, title, *amount, *cost, *_firmness_of(best, words)]


def name_of(title: Text) -> str:
    return "-".join(title.en.lower().split())


def exported(table: Table, words: Words) -> ExportTable:
    headings = words.said(table.headings)
    rows = ([words.cell("", cell) for cell in words.said(row)] for row in table.rows)
    return ExportTable(name_of(table.title), words.of(table.title), headings, rows)
