"""Worksheets that print on A4: a title, notes, and a table whose text wraps and whose heading is on every page."""

import functools
import itertools
import math
import re
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from pierfit.studies.reports.tables import workbook
from pierfit.studies.reports.tables.rows import ExportTable, Row
from pierfit.studies.reports.tables.workbook import HEADING_COLOUR, new_sheet, text_width, write_text

#: In the widths of a digit: what fits across A4 at about four fifths of full size, on its side and upright.
_ACROSS, _UPRIGHT = 150, 100
_SAMPLE_ROWS, _WIDEST, _NARROWEST = 200, 70, 18
#: In points: a line of text in each language's font, and the tallest row that Excel allows.
_LINE_POINTS, _TALLEST = {"en": 13, "ja": 16}, 409
_FORMATS = {"yen": "#,##0", "count": "#,##0", "ratio": "0.000", "quantity": "#,##0.000", "rate": "0.00%"}
_INPUT_COLOUR, _ALARM_COLOUR, _RULE_COLOUR = "#FFF9DB", "#B3261E", "#B8BFC8"

Kind = Literal["yen", "count", "ratio", "quantity", "rate", ""]
Look = Literal["plain", "total", "input", "failing"]


class Column(NamedTuple):
    """With no ``kind``, a number is shown by its size."""

    heading: str
    width: float
    kind: Kind = ""


class Formula(NamedTuple):
    """It has references and our own words only. ``value`` is what it comes to, for a reader that does not compute."""

    text: str
    value: float | str


class Input(NamedTuple):
    """A figure that the reader may change."""

    value: float


def _format_of(number: float) -> str:
    if isinstance(number, int) and abs(number) < 10_000:  # such as a year
        return "0"
    if abs(number) >= 1000 or number == int(number):
        return "#,##0"
    return "0.000" if abs(number) >= 0.01 else "0.00E+00"


@functools.lru_cache(maxsize=8192)
def _lines(text: str, width: float) -> int:
    """That it takes in a column. No program is sure to fit a row to its text, so heights are reckoned here."""
    count, used, room = 1, 0, max(width - 2, 2) * (1.1 if text.isascii() else 1)  # a letter is narrower than a digit
    for piece in re.findall(r"[!-~]+ ?|.", text, re.DOTALL):
        size = text_width(piece)
        if piece == "\n" or (used and used + size > room + piece.endswith(" ")):
            count, used = count + 1, 0
        used += size
        while used > room + 1:
            count, used = count + 1, used - int(room)
    return count


class Paper:
    """A workbook's formats."""

    def __init__(self, book: Any, lang: str) -> None:
        self.line_points = _LINE_POINTS[lang]
        self.book, self._formats = book, dict[tuple[str, Look], Any]()
        self._ruled = {"border": 1, "border_color": _RULE_COLOUR, "valign": "vcenter", "text_wrap": True}
        self.title = book.add_format({"bold": True, "font_size": 14})
        self.note = book.add_format({"text_wrap": True, "valign": "top"})
        self.alarm = book.add_format({"text_wrap": True, "valign": "top", "bold": True, "font_color": _ALARM_COLOUR})
        self.heading = book.add_format(self._ruled | {"bold": True, "bg_color": HEADING_COLOUR, "align": "center"})

    def format(self, form: str, look: Look) -> Any:
        if (form, look) not in self._formats:
            looks: dict[str, Any] = {
                "total": {"bold": True, "bg_color": "#F4F6F8"},
                "failing": {"font_color": _ALARM_COLOUR, "bg_color": "#FCE8E6"},
                "input": {"bg_color": _INPUT_COLOUR},
            }
            padded = {"num_format": form, "indent": 1} if form in ("@", "General") else {"num_format": f"{form}_ "}
            self._formats[form, look] = self.book.add_format(self._ruled | padded | looks.get(look, {}))
        return self._formats[form, look]


class Sheet:
    """Rows are written in order, and are not kept. A table longer than a worksheet goes on in another."""

    def __init__(
        self, paper: Paper, title: str, columns: Sequence[Column], *, filtered: bool = False, as_typed: bool = False
    ) -> None:
        """Headings are capitalized, unless they are the user's and stay ``as_typed``."""
        self._as_typed = as_typed
        self._paper, self._title, self._columns, self._filtered = paper, title, columns, filtered
        self._width = sum(column.width for column in columns)
        self._start()

    def _start(self) -> None:
        sheet = self._sheet = new_sheet(self._paper.book, self._title)
        if self._width <= _UPRIGHT:
            sheet.set_portrait()
        sheet.set_margins(0.4, 0.4, 0.7, 0.7)
        sheet.set_header("&L&A&Rpierfit")
        sheet.set_footer("&C&P / &N")
        sheet.hide_gridlines(2)
        sheet.set_default_row(self._paper.line_points + 3)
        for n, column in enumerate(self._columns):
            sheet.set_column(n, n, column.width)
        sheet.set_row(0, 24)
        write_text(sheet, 0, 0, _capital(self._title), self._paper.title)
        #: How many rows are written, which is the number of the last as Excel counts; and that of the heading.
        self.last, self.top, self._note_lines = 1, 0, 0

    def _fit(self, lines: int) -> None:
        """The next row. XlsxWriter would keep the heights of those that it has written."""
        if lines > 1:
            self._sheet.set_row(self.last, min(self._paper.line_points * lines + 3, _TALLEST))
        for kept in ("row_info", "set_rows", "row_sizes"):
            getattr(self._sheet, kept, {}).pop(self.last - 2, None)

    def note(self, text: str | Formula, *, alarm: bool = False, room_for: str = "") -> None:
        """Across the table."""
        lines = _lines(room_for or (text if isinstance(text, str) else ""), self._width * (0.9 if alarm else 1))
        style = self._paper.alarm if alarm else self._paper.note
        self._fit(lines)
        if len(self._columns) > 1:
            self._sheet.merge_range(self.last, 0, self.last, len(self._columns) - 1, "", style)
        if isinstance(text, Formula):
            self._sheet.write_formula(self.last, 0, text.text, style, text.value)
        else:
            write_text(self._sheet, self.last, 0, text, style)
        self.last, self._note_lines = self.last + 1, self._note_lines + lines

    def head(self, headings: Sequence[str] = ()) -> None:
        """The first heading is repeated in print. A later one begins another table in the same columns."""
        headings = headings or [column.heading for column in self._columns]
        self._fit(max(_lines(one, column.width) for one, column in zip(headings, self._columns, strict=True)))
        for n, heading in enumerate(headings):
            write_text(self._sheet, self.last, n, heading if self._as_typed else _capital(heading), self._paper.heading)
        self.last += 1
        if not self.top:
            self.top = self.last
            self._sheet.repeat_rows(self.top - 1)
            if self._note_lines <= 4:
                self._sheet.freeze_panes(self.top, 0)

    def make_room(self, count: int) -> None:
        """For so many rows on one worksheet."""
        if self.top and self.last + count > workbook.EXCEL_ROWS:
            self.close()
            self._start()
        if not self.top:
            self.head()

    def add(self, row: Row, look: Look = "plain") -> int:
        """It gives the row's number."""
        self.make_room(1)
        texts = ((cell, column.width) for column, cell in zip(self._columns, row, strict=True) if isinstance(cell, str))
        self._fit(max((_lines(*one) for one in texts), default=1))
        sheet, at, style = self._sheet, self.last, self._paper.format
        for n, (column, cell) in enumerate(zip(self._columns, row, strict=True)):
            if cell is None or cell == "":
                sheet.write_blank(at, n, None, style("General", look))
            elif isinstance(cell, str):  # as text, so that it stays so when the cell is edited
                write_text(sheet, at, n, cell, style("@" if len(cell) < 255 else "General", look))
            elif isinstance(cell, Formula):
                sheet.write_formula(at, n, cell.text, style(_FORMATS.get(column.kind, "#,##0"), look), cell.value)
            elif isinstance(cell, Input):
                sheet.write_number(at, n, cell.value, style(_FORMATS.get(column.kind, "#,##0"), "input"))
            elif math.isfinite(cell):
                sheet.write_number(at, n, cell, style(_FORMATS.get(column.kind) or _format_of(cell), look))
            else:
                write_text(sheet, at, n, "–" if math.isnan(cell) else "-∞" if cell < 0 else "∞", style("@", look))
        self.last += 1
        return self.last

    def at(self, column: str, first: int, last: int | None = None) -> str:
        """A cell or a run of cells, as another sheet refers to it."""
        return f"'{self._sheet.get_name()}'!${column}${first}" + (f":${column}${last}" if last else "")

    def close(self) -> None:
        self.make_room(0)
        if self._filtered and self.last > self.top:
            self._sheet.autofilter(self.top - 1, 0, self.last - 1, len(self._columns) - 1)


def _capital(words: str) -> str:
    """A symbol, such as h/H, stays as it is."""
    return words[0].upper() + words[1:] if words[:2].isascii() and words[:2].isalpha() else words


def _widths(heading: str, cells: Sequence[Any]) -> tuple[float, float]:
    """The least that a column needs, and what it would like."""
    least = max(min(max(map(text_width, re.findall("[!-~]+", heading) or [""])), 12), text_width(heading) / 3, 6) + 3
    if texts := [text_width(cell) + 3 for cell in cells if isinstance(cell, str)]:
        return max(least, min(max(texts), _NARROWEST)), max(least, min(max(texts), _WIDEST))
    digits = max((len(f"{cell:,.0f}") + 3 for cell in cells if cell is not None), default=0)
    return max(least, digits, 10), max(least, digits, 10, min(text_width(heading) + 3, 16))


def _fitted(headings: Sequence[str], widths: Sequence[tuple[float, float]]) -> list[Column]:
    least, liked = (sum(one) for one in zip(*widths, strict=True))
    share = min((_ACROSS - least) / (liked - least or 1), 1)
    spare = max(60 - liked, 0) / len(widths)  # for the title and the notes
    return [
        Column(name, low + share * (high - low) + spare) for name, (low, high) in zip(headings, widths, strict=True)
    ]


def _parts(widths: Sequence[tuple[float, float]]) -> list[list[int]]:
    """The columns of each sheet. Each has the first two, which say whose row it is."""
    parts = [[0, 1]]
    for n in range(2, len(widths)):
        if sum(widths[one][0] for one in (*parts[-1], n)) > _ACROSS:
            parts.append([0, 1])
        parts[-1].append(n)
    return parts


def add_table(paper: Paper, table: ExportTable, number_heading: str, *, as_typed: bool = False) -> None:
    """One with too many columns for a page is parted over several sheets, and its rows are numbered."""
    rest, headings = iter(table.rows), list(table.headings)
    if not (sample := list(itertools.islice(rest, _SAMPLE_ROWS))):
        return
    widths = [_widths(heading, cells) for heading, *cells in zip(headings, *sample, strict=True)]
    rows, parts = itertools.chain[Row](sample, rest), [list(range(len(widths)))]
    if sum(least for least, _ in widths) > _ACROSS:
        headings, widths = [number_heading, *headings], [(10, 10), *widths]
        rows, parts = itertools.chain[Row]([n, *row] for n, row in enumerate(rows, 1)), _parts(widths)
    sheets = []
    for n, part in enumerate(parts, 1):
        columns = _fitted([headings[one] for one in part], [widths[one] for one in part])
        sheets.append(
            Sheet(paper, table.title + f" ({n})" * (len(parts) > 1), columns, filtered=True, as_typed=as_typed)
        )
    for note in table.notes:
        sheets[0].note(note)
    for row in rows:
        for sheet, part in zip(sheets, parts, strict=True):
            sheet.add([row[one] for one in part])
    for sheet in sheets:
        sheet.close()
