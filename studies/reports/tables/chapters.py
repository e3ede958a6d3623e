"""The tables of a store's chapters, and of its piers' own, for an export."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.kernels.core.explain import PIER, Table
from pierfit.kernels.core.text import Text
from pierfit.studies.model.mentions import as_code
from pierfit.studies.reports.estimate import estimate_tables
from pierfit.studies.reports.rules.chapter import book_chapters
from pierfit.studies.reports.tables.rows import ExportTable, Row, exported, name_of
from pierfit.studies.reports.tables.wording import Outcomes, Words
from pierfit.studies.store.estimates import estimate_in
from pierfit.studies.store.results import Results

_NAME = re.compile(r"(?:inputs\.|prices\.)?([a-z][a-z0-9_]*)")


def _heading(heading: Text, words: Words) -> str:
    """That of a variable is its name, in English at least."""
    is_name = re.fullmatch("[a-z][a-z0-9_]*", heading.en) and (heading.en in heading.ja or "_" in heading.en)
    return words.variable(heading.en) if is_name else words.said([heading])[0]


def _cell(heading: Text, cell: Any, words: Words, outcomes: Outcomes) -> Any:
    """A pier's own tables have no text of the user's, so a bare name in one is ours."""
    if words.raw or not (isinstance(cell, str | bool)):
        return words.said([cell], outcomes)[0]
    if heading.en in ("governing check", "input") and (name := _NAME.fullmatch(str(cell))):
        return words.name(name[1], outcomes)
    return words.value(heading.en, cell)


def _of_rules(table: Table, words: Words) -> Table:
    """Its first column has the ids that a study file names rules by."""
    if words.printed:
        return Table(table.title, table.headings[1:], [row[1:] for row in table.rows])
    return table._replace(rows=[[as_code(row[0]), *row[1:]] for row in table.rows])


def chapter_tables(results: Results, words: Words) -> Iterator[ExportTable]:
    """Those of the piers are joined where they are alike. The printed workbook has an estimate of its own."""
    if not words.printed and (estimate := estimate_in(results)):
        yield from (exported(table, words) for table in estimate_tables(estimate))
    for chapter in results.chapters():
        for n, table in enumerate(chapter.get("tables", ())):
            notes = () if n else words.said(Text(*text) for text in chapter.get("text", ()))
            yield exported(table, words)._replace(notes=notes)
    for rules in book_chapters(results):
        yield from (exported(_of_rules(table, words), words) for table in rules["tables"])
    joined: dict[tuple[Text, Sequence[Text]], list[Row]] = {}
    for pier in results.piers() if results.kind == "optimize" else ():
        for title, headings, rows in pier.tables():
            outcomes = pier.answer["outcomes"]
            joined.setdefault((title, tuple(headings)), []).extend(
                [pier.inputs["id"], *(_cell(*pair, words, outcomes) for pair in zip(headings, row, strict=True))]
                for row in rows
            )
    for (title, headings), own in joined.items():
        said = [words.heading(PIER.en), *(_heading(heading, words) for heading in headings)]
        yield ExportTable(name_of(title), words.of(title), said, own)
