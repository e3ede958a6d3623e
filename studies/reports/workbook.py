"""Writes tables as an Excel workbook. Text is always written as text, never as a formula, a number or a link."""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import xlsxwriter

from pierfit.studies.reports.rows import Row, Sheet

EXCEL_ROWS = 1_048_576
_NAME_LETTERS, _WIDEST, _SAMPLE_ROWS = 31, 48, 200


def _width(cell: Any) -> int:
    text = cell if isinstance(cell, str) else f"{cell:,.0f}.000" if isinstance(cell, float) else str(cell)
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text[:_WIDEST])


class _Book:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._heading = book.add_format({"bold": True, "bg_color": "#E1ECF7", "bottom": 1})
        self._text = book.add_format({"num_format": "@"})  # so that it stays text when the cell is edited
        self._whole, self._decimal = (book.add_format({"num_format": form}) for form in ("#,##0", "0.000"))

    def _page(self, title: str) -> Any:
        """A new worksheet, under a name that Excel allows."""
        stem = re.sub(r"[\[\]:*?/\\']", " ", title[:1].upper() + title[1:]).strip() or "Table"
        taken = {page.get_name().lower() for page in self._book.worksheets()} | {"history"}
        names = (stem[: _NAME_LETTERS - len(end)] + end for end in (f" {n}" * (n > 1) for n in itertools.count(1)))
        page = self._book.add_worksheet(next(name for name in names if name.lower() not in taken))
        page.set_paper(9)  # A4
        page.set_landscape()
        page.fit_to_pages(1, 0)
        return page

    def _put(self, page: Any, number: int, row: Row) -> None:
        for column, cell in enumerate(row):
            if cell is None or cell == "":
                continue
            if isinstance(cell, bool):
                page.write_boolean(number, column, cell)
            elif isinstance(cell, str) or not math.isfinite(cell):
                self._string(page, number, column, str(cell), self._text if len(str(cell)) < 255 else None)
            else:
                plain = isinstance(cell, int) or abs(cell) < 0.01 or (abs(cell) < 1000 and cell.is_integer())
                page.write_number(
                    number, column, cell, None if plain else self._whole if abs(cell) >= 1000 else self._decimal
                )

    def _string(self, page: Any, number: int, column: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup
            page.write_rich_string(number, column, text[0], text[1], text[2:], *([style] if style else []))
        else:
            page.write_string(number, column, text, style)

    def add(self, sheet: Sheet, preface: Sequence[Row]) -> None:
        """A table longer than a worksheet goes on in another."""
        rows: Iterator[Row] = iter(sheet.rows)
        sample, top = list(itertools.islice(rows, _SAMPLE_ROWS)), len(preface) + bool(preface)
        while True:
            page, last = self._page(sheet.title), top
            for column, cells in enumerate(zip(sheet.headings, *sample, strict=True)):
                page.set_column(column, column, min(max(map(_width, cells)), _WIDEST) + 3 + 8 * bool(preface))
            for number, row in enumerate(preface):
                self._put(page, number, row)
            for column, heading in enumerate(sheet.headings):
                self._string(page, top, column, heading, self._heading)
            rows = itertools.chain(sample, rows)
            for last, row in enumerate(itertools.islice(rows, EXCEL_ROWS - top - 1), top + 1):
                self._put(page, last, row)
            if not preface:
                page.freeze_panes(1, 1)
                page.repeat_rows(0)
                page.autofilter(0, 0, last, len(sheet.headings) - 1)
            if not (sample := list(itertools.islice(rows, _SAMPLE_ROWS))):
                return


def write_workbook(path: Path, about: Sequence[Row], sheets: Iterable[Sheet], lang: str) -> None:
    """``about`` heads the first sheet."""
    font = {"font_name": "Yu Gothic", "font_size": 10} if lang == "ja" else {}
    with xlsxwriter.Workbook(
        path, {"constant_memory": True, "use_zip64": True, "default_format_properties": font}
    ) as file:
        book = _Book(file)
        for number, sheet in enumerate(sheets):
            book.add(sheet, () if number else about)
