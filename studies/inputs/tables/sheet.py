"""A grid of cells, from whatever kind of file."""

import datetime
import itertools
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

#: How workbooks begin: xlsx and ods, and xls.
ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Merge(NamedTuple):
    """A merged range, counted from 0, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    #: The file and, in a workbook, the sheet.
    place: str
    #: How the file was read, in words.
    format: str
    #: Gives the rows from the first on, as often as it is called. An empty cell is "".
    rows: Callable[[], Iterator[list[Any]]]
    name: str = ""
    #: Empty for a workbook.
    delimiter: str = ""
    merges: Sequence[Merge] = ()
    #: False where no number can have a decimal comma, which spares a pass over the rows.
    may_have_commas: bool = True
    #: How many rows of the file lie above these, and whether the rows are its columns.
    start: int = 0
    transposed: bool = False
    #: The rows that stood above a table before it was turned.
    titles: Sequence[Sequence[str]] = ()
    #: The name of each row, where that is not its number.
    lines: Sequence[str] = ()

    def line(self, number: int) -> str:
        if self.transposed:
            return letters(number - 1)
        return self.lines[number - 1] if number <= len(self.lines) else str(number)

    def at(self, number: int) -> str:
        """The place of a row, numbered as Excel shows it."""
        return f"{self.place}, {'column' if self.transposed else 'row'} {self.line(number)}"

    def turned(self, titles: Collection[int] = ()) -> "Sheet":
        """The rows with those numbers, from 0, are no part of the table."""
        rows, aside = list(self.rows()), []
        for n in titles:
            aside.append([text_of(cell) for cell in rows[n]])
            rows[n] = []
        columns = [list(column) for column in itertools.zip_longest(*rows, fillvalue="")]
        merges = [Merge(left, top, right, bottom) for top, left, bottom, right in self.merges]
        for top, left, bottom, _ in merges:
            for column in columns[top + 1 : bottom + 1]:
                column[left : left + 1] = columns[top][left : left + 1]
        how = f"{self.format}, transposed"
        return replace(self, format=how, rows=columns.__iter__, merges=merges, transposed=True, titles=aside)

    def below(self, rows: list[list[Any]], start: int) -> "Sheet":
        """What lies under the first ``start`` of all its ``rows``."""
        merges = [Merge(m.top - start, m.left, m.bottom - start, m.right) for m in self.merges if m.top >= start]
        return replace(self, rows=lambda: map(rows.__getitem__, range(start, len(rows))), merges=merges, start=start)


def letters(column: int) -> str:
    """A column as Excel names it: 0 is A."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def text_of(cell: Any) -> str:
    """A cell as it was typed, without the blanks around it."""
    if isinstance(cell, str):
        text = cell.strip().strip("\u200b\ufeff").strip()
        return text[2:-1] if text.startswith('="') and text.endswith('"') else text  # how a CSV guards 007 from Excel
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell.isoformat() if isinstance(cell, datetime.date) else str(cell)
