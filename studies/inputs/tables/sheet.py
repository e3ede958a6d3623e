"""A grid of cells, from whatever kind of file."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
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
