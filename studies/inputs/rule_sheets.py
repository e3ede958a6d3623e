"""The sheet of rules that ``pierfit rules`` writes, as an office has filled it in."""

import contextlib
import itertools
import json
import math
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.tables.cells import number_by, split_number
from pierfit.studies.inputs.tables.header import SEARCHED_ROWS
from pierfit.studies.inputs.tables.opening import TableOptions, sheets_in
from pierfit.studies.inputs.tables.sheet import Sheet, text_of
from pierfit.studies.inputs.tables.words import BLANK, DITTO, NOTE, fold
from pierfit.studies.model.faults import Fault, InputError, refuse
from pierfit.studies.model.mentions import COMMAS
from pierfit.studies.model.places import placed
from pierfit.studies.model.rules import COLUMNS, FIELDS, RULES_SHEET

_ALSO = {"値": "value", "出典": "clause", "条項": "clause"}
_HEADINGS = {fold(word): name for name, ja in COLUMNS.items() for word in (name, ja)}
_HEADINGS |= {fold(word): name for word, name in _ALSO.items()}
_SHEET_NAMES = frozenset(map(fold, (*RULES_SHEET, "Rule book", "規定")))


class Entry(NamedTuple):
    """What one table or one row says of an id. A row may be about one ``part`` of a constant."""

    place: str
    id: str
    said: Mapping[str, Any]
    part: tuple[str, ...] = ()
    #: The figure that the row shows as pierfit's own.
    shown: Any = None


def _heading(name: str) -> Text:
    return Text(name, f"「{COLUMNS[name]}」")


def _header(sheet: Sheet) -> tuple[int, list[str | None]] | None:
    """The row of the headings, and the name of each column."""
    for number, cells in enumerate(itertools.islice(sheet.rows(), SEARCHED_ROWS), 1):
        names = [_HEADINGS.get(fold(text_of(cell))) for cell in cells]
        if "id" in names and set(FIELDS) & set(names):
            return number, names
    return None


def take_sheets(sheets: list[Sheet]) -> list[Sheet]:
    """Moves the rules out of an inventory's sheets. Another sheet of the same name is the user's own, and is left."""

    def has_rules(sheet: Sheet) -> bool:
        names = set(header[1]) if sheet.name and (header := _header(sheet)) else set()
        return bool(names) and (fold(sheet.name) in _SHEET_NAMES or {"declared_value", "declared_clause"} <= names)

    taken = list(filter(has_rules, sheets))
    sheets[:] = [sheet for sheet in sheets if sheet not in taken]
    return taken


def sheets_of(path: Path, warnings: list[Text]) -> list[Sheet]:
    """Those of a workbook that have rules, or the reading of a CSV file that has."""
    found, errors = [], []
    for sheet in sheets_in(path, largest.INVENTORY_BYTES, TableOptions(), warnings):
        try:
            found += [sheet] if _header(sheet) else []
        except InputError as error:
            errors.append(error)
        if found and sheet.delimiter:
            return found
    if errors:
        raise errors[0]
    if not found:
        wanted = Text("id, and any of {}", "「ID」と、{}のいずれか").format(COMMAS.join(map(_heading, FIELDS)))
        raise refuse(
            path,
            Text(
                "has no table with the headings {}; pierfit rules -o rules.xlsx writes one",
                "{}を見出しとする表がない。ひな形は `pierfit rules -o rules.xlsx` で作成できる。",
            ).format(wanted),
        )
    return take_sheets(list(found)) or found


def entries_in(sheet: Sheet, faults: list[Fault], warnings: list[Text]) -> Iterator[Entry]:
    top, names = _header(sheet) or (0, [])
    if twice := sorted({name for name in ("id", "part", *FIELDS) if names.count(name) > 1}):
        faults.append(
            Fault(
                sheet.at(top),
                Text("has more than one column {}", "列{}が重複している。一つにすること。").format(
                    COMMAS.join(map(_heading, twice))
                ),
            )
        )
        return
    if absent := [name for name in FIELDS if name not in names and "declared_value" in names]:
        warnings.append(
            Text(
                "{}: it has no column {}. Was a heading changed?",
                "{}：列{}がない。見出しを書き換えていないか確認すること。",
            ).format(placed(sheet.at(top)), Text(" or ", "、").join(map(_heading, absent)))
        )
    above: dict[str, Any] = {}
    for number, cells in enumerate(itertools.islice(sheet.rows(), top, None), top + 1):
        row = {name: cell for name, cell in zip(names, cells, strict=False) if name and text_of(cell) not in BLANK}
        if not row or _HEADINGS.get(fold(text_of(row.get("id", "")))) == "id":
            continue
        row = {name: above.get(name, "") if text_of(cell) in DITTO else cell for name, cell in row.items()}
        if "id" not in row and "part" in row and "id" in above:
            row["id"] = above["id"]
        above, name = row, unicodedata.normalize("NFKC", text_of(row.get("id", "")))
        said = {field: text_of(row[field]) for field in FIELDS[1:] if field in row}
        said |= {"value": _value(row["value"])} if "value" in row else {}
        if said and not name:
            faults.append(
                Fault(
                    sheet.at(number),
                    Text("has no id for its {}", "{}が入力されているが、ID がない。").format(
                        Text(" and ", "と").join(map(_heading, said))
                    ),
                    "id",
                )
            )
        elif said and not NOTE.match(name):
            part = unicodedata.normalize("NFKC", text_of(row.get("part", "")))
            path = tuple(step.strip() for step in part.split("/")) if part else ()
            yield Entry(f"{sheet.at(number)}, {name}", name, said, path, _value(row.get("declared_value")))


def _value(cell: Any) -> Any:
    """A number, or a value as a study file or ``--json`` has it. What is neither stays a text, and is refused."""
    if not isinstance(cell, str):
        return cell
    text = unicodedata.normalize("NFKC", text_of(cell))
    digits, after = split_number(text)
    # Where 1,200 meant 1.2, it is a thousand times off, and is refused as such.
    if digits and not after and (number := number_by(digits, ".") or number_by(digits, ",")) is not None:
        return number
    for parse in (json.loads, lambda text: tomllib.loads(f"value = {text}")["value"]):
        with contextlib.suppress(ValueError, RecursionError):
            return parse(text)
    return math.inf if text == "∞" else text
