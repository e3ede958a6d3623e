"""Writes tables as a workbook of plain data. Text is always written as text, never as a formula, a number or a link."""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import xlsxwriter

from pierfit.studies.reports.tables.rows import ExportTable, Row

EXCEL_ROWS = 1_048_576
#: An export is known by it, so it stays.
HEADING_COLOUR = "#E1ECF7"
_NAME_LETTERS, _WIDEST, _SAMPLE_ROWS = 31, 48, 200


def text_width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _width(cell: Any) -> int:
    text = cell if isinstance(cell, str) else f"{cell:,.0f}.000" if isinstance(cell, float) else str(cell)
    return text_width(text[:_WIDEST])


def opened(path: Path, lang: str) -> Any:
    """A workbook that keeps no row in memory."""
    font = {"font_name": "Yu Gothic", "font_size": 10} if lang == "ja" else {"font_name": "Arial", "font_size": 10}
    return xlsxwriter.Workbook(path, {"constant_memory": True, "use_zip64": True, "default_format_properties": font})


def new_sheet(book: Any, title: str) -> Any:
    """Under a name that Excel allows."""
    stem = re.sub(r"[\[\]:*?/\\']", " ", title[:1].upper() + title[1:]).strip() or "Table"
    taken = {sheet.get_name().lower() for sheet in book.worksheets()} | {"history"}
    names = (stem[: _NAME_LETTERS - len(end)] + end for end in (f" {n}" * (n > 1) for n in itertools.count(1)))
    sheet = book.add_worksheet(next(name for name in names if name.lower() not in taken))
    sheet.set_paper(9)  # A4
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def write_text(sheet: Any, number: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup
        sheet.write_rich_string(number, column, text[0], text[1], text[2:], *([style] if style else []))
    else:
        sheet.write_string(number, column, text, style)


class _Book:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._heading = book.add_format({"bold": True, "bg_color": HEADING_COLOUR, "bottom": 1})
        self._text = book.add_format({"num_format": "@"})  # so that it stays text when the cell is edited
        self._whole, self._decimal = (book.add_format({"num_format": form}) for form in ("#,##0", "0.000"))

    def _put(self, sheet: Any, number: int, row: Row) -> None:
        for column, cell in enumerate(row):
            if cell is None or cell == "":
                continue
            if isinstance(cell, bool):
                sheet.write_boolean(number, column, cell)
            elif isinstance(cell, str) or not math.isfinite(cell):
                write_text(sheet, number, column, str(cell), self._text if len(str(cell)) < 255 else None)
            else:
                plain = isinstance(cell, int) or abs(cell) < 0.01 or (abs(cell) < 1000 and cell.is_integer())
                style = None if plain else self._whole if abs(cell) >= 1000 else self._decimal
                sheet.write_number(number, column, cell, style)

    def add(self, table: ExportTable, preface: Sequence[Row]) -> None:
        """A table longer than a worksheet goes on in another."""
        rows: Iterator[Row] = iter(table.rows)
        sample, top = list(itertools.islice(rows, _SAMPLE_ROWS)), len(preface) + bool(preface)
        while True:
            sheet, last = new_sheet(self._book, table.title), top
            for column, cells in enumerate(zip(table.headings, *sample, strict=True)):
                sheet.set_column(column, column, min(max(map(_width, cells)), _WIDEST) + 3 + 8 * bool(preface))
            for number, row in enumerate(preface):
                self._put(sheet, number, row)
            for column, heading in enumerate(table.headings):
                write_text(sheet, top, column, heading, self._heading)
            rows = itertools.chain(sample, rows)
            for last, row in enumerate(itertools.islice(rows, EXCEL_ROWS - top - 1), top + 1):
                self._put(sheet, last, row)
            if not preface:
                sheet.freeze_panes(1, 1)
                sheet.repeat_rows(0)
                sheet.autofilter(0, 0, last, len(table.headings) - 1)
            if not (sample := list(itertools.islice(rows, _SAMPLE_ROWS))):
                return


def write_workbook(path: Path, about: Sequence[Row], tables: Iterable[ExportTable], lang: str) -> None:
    """``about`` heads the first table."""
    with opened(path, lang) as file:
        book = _Book(file)
        for number, table in enumerate(tables):
            book.add(table, () if number else about)
