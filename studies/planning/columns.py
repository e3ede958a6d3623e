"""Reads a table of figures by pier, such as importances, that is kept apart from the inventory."""

import collections
import itertools
import unicodedata
from pathlib import Path

from pierfit.studies.inputs import largest
from pierfit.studies.inputs.tables import delimited
from pierfit.studies.inputs.tables.sheet import COMPOUND, ZIP, Sheet, text_of
from pierfit.studies.inputs.text import read_bytes
from pierfit.studies.model.faults import Fault, InputError, refuse
from pierfit.studies.model.study import PathLike
from pierfit.studies.planning.works import GROUPED

_ID_HEADINGS = ("id", "pier", "橋脚番号")
_SEARCHED_ROWS = 30


def read_columns(source: PathLike) -> dict[str, dict[str, str]]:
    """By heading and pier, from the first sheet that has a column of the piers' names."""
    content = read_bytes(path := Path(source), largest.INVENTORY_BYTES)
    if content.startswith((ZIP, COMPOUND)):
        from pierfit.studies.inputs.tables.workbooks import read_sheets

        sheets = read_sheets(content, path, (), [])
    else:
        sheets = iter(delimited.readings(content, path, None))
    for sheet in sheets:
        rows = ([text_of(cell) for cell in row] for row in sheet.rows())
        for headings in itertools.islice(rows, _SEARCHED_ROWS):
            ids = [n for n, text in enumerate(headings) if unicodedata.normalize("NFKC", text).lower() in _ID_HEADINGS]
            if ids and sum(map(bool, headings)) > 1:
                return _by_heading(sheet, headings, ids[0], [row for row in rows if any(row[ids[0] :][:1])])
    raise refuse(path, "expected a row of headings: id (橋脚番号), and those of your own columns")


def _by_heading(sheet: Sheet, headings: list[str], ids: int, rows: list[list[str]]) -> dict[str, dict[str, str]]:
    faults = [
        Fault(sheet.place, f'the {what} "{name}" stands {count} times')
        for what, names in (("heading", headings), ("pier", [row[ids] for row in rows]))
        for name, count in collections.Counter(names).items()
        if name and count > 1
    ]
    for row in rows:
        place = f'{sheet.place}, pier "{row[ids]}"'
        if sheet.delimiter and any(row[len(headings) :]):
            faults.append(Fault(place, "has more cells than headings; put a cell with a comma in quotes"))
        for text in filter(GROUPED.fullmatch, row if sheet.delimiter == ";" else ()):
            faults.append(Fault(place, f"the comma of {text} may be a decimal one; write the number without it"))
    if faults:
        raise InputError(faults)
    return {name: {row[ids]: row[n] for row in rows if n < len(row)} for n, name in enumerate(headings) if name}
