"""Reads an inventory: one table or several, with a pier in each row."""

import codecs
import functools
import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pierfit.kernels.methods import registry
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.headings import type_named
from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.header import SEARCHED_ROWS, Header
from pierfit.studies.inputs.tables.opening import TableOptions, headed_sheets
from pierfit.studies.inputs.tables.reader import TableReader
from pierfit.studies.inputs.tables.sheet import Sheet, letters, text_of
from pierfit.studies.inputs.tables.vocabulary import Glossary
from pierfit.studies.inputs.values import Entries, is_names
from pierfit.studies.model.faults import Fault, refuse, wrong_value

#: The template's sheet that explains the keys, in each language.
GUIDE_SHEETS = {"en": "Guide", "ja": "記入要領"}
_OPTIONS = ("file", "sheet", "encoding", "decimal")
_LONGEST_NAME = 30
_PROSE = re.compile("[:：。【]| .* |[ぁ-ん].*[ぁ-ん].*[ぁ-ん]")
_NAME_LIKE = re.compile(r"[A-Za-z-]*[0-9][A-Za-z0-9-]*")


class Row(NamedTuple):
    place: str
    keys: dict[str, Any]
    #: The cells of columns that are no key, by heading.
    carried: dict[str, str]
    #: Where the files that it names lie from.
    folder: Path
    #: Gives the heading and the text behind each key.
    typed: Callable[[], dict[str, tuple[str, str]]] = dict


def read_options(raw: Any, file: str, faults: list[Fault]) -> tuple[str | None, TableOptions]:
    """``inventory = "piers.csv"``, or the table ``[inventory]``."""
    table, before = Entries(raw if isinstance(raw, dict) else {"file": raw}, file, faults, "inventory"), len(faults)
    table.known(_OPTIONS)
    if not isinstance(name := table.raw.get("file"), str):
        faults.append(wrong_value(file, "inventory", name, 'the name of a file, such as "piers.csv"'))
    sheets = table.get(
        "sheet", lambda v: isinstance(v, str) or is_names(v), "the name of a sheet, or a list of them", []
    )
    decimal, encoding = table.get("decimal", lambda v: v in (".", ","), '"." or ","'), table.raw.get("encoding")
    try:
        "id".encode(codecs.lookup(encoding).name if encoding is not None else "ascii")
    except (LookupError, TypeError, ValueError):
        table.wrong("encoding", 'an encoding, such as "cp932", "euc-jp" or "cp1252"')
    options = TableOptions([sheets] if isinstance(sheets, str) else sheets, encoding, decimal)
    return name if len(faults) == before else None, options


class Inventory:
    def __init__(
        self, path: Path, options: TableOptions, glossary: Glossary, faults: list[Fault], warnings: list[str]
    ) -> None:
        self.path, self.options, self.glossary, self.faults, self.warnings = path, options, glossary, faults, warnings
        #: How each table was understood, once its rows have been read.
        self.accounts: list[dict[str, Any]] = []

    def rows(self, default_type: str | None) -> Iterator[Row]:
        path, glossary, mapped, count = self.path, self.glossary, set[str | None](), 0
        for sheet, found in headed_sheets(path, largest.INVENTORY_BYTES, glossary, self.options, self.warnings):
            where = path.name + (f', sheet "{sheet.name}"' if sheet.name else "")
            if (header := self._with_ids(sheet, found, where)) is None:
                continue
            table = TableReader(sheet, header, glossary, self.options.decimal, self.faults)
            table.refuse_odd_headings()
            reader = _RowReader(table, type_named(sheet.name) or default_type, path.parent)
            for row in reader.rows():
                if (count := count + 1) > largest.ROWS:
                    raise refuse(path, f"has more than {largest.ROWS:,} rows, the limit")
                yield row
            self.warnings += [f"{where}: {warning}" for warning in table.warnings()]
            self.accounts.append(table.account() | {"skipped_rows": reader.skipped})
            mapped |= {glossary.own_heading(column.matched) for column in header.columns}
        if not self.accounts and not self.faults:
            raise refuse(path, "has no sheet with the headings of piers, such as id (橋脚番号) and type (橋脚形式)")
        for heading in [typed for folded, typed in glossary.own_as_typed.items() if folded not in mapped]:
            self.faults.append(Fault(str(path), f'has no column "{heading}", which [columns] names'))

    def _with_ids(self, sheet: Sheet, header: Header | None, where: str) -> Header | None:
        """The header, if the sheet is one of piers. A first column with no heading may hold their names."""
        keys, needed = header.keys if header else set(), not sheet.name or bool(self.options.sheets)
        if not needed and sheet.name in GUIDE_SHEETS.values():
            return None
        if not needed and len(keys) < (2 if "id" in keys else 3):
            self.warnings.append(f"{where}: it has no headings of piers, and was not read.")
            return None
        if header and "id" in keys:
            return header
        if header and len(keys) > 1:
            below = next((row for n, row in enumerate(sheet.rows()) if n > header.last and any(row)), [])
            first = next((n for n, cell in enumerate(below) if text_of(cell)), len(header.columns))
            if first < len(header.columns) and not any(column.heading for column in header.columns[: first + 1]):
                self.warnings.append(f"{where}: column {letters(first)} has no heading, and was read as id.")
                header.columns[first] = header.columns[first]._replace(meanings=self.glossary.meanings("id"))
                return header
            problem = "has no column id (橋脚番号); give one that heading, or name it under [columns]"
            self.faults.append(Fault(f"{sheet.place}, row {header.first + 1}", problem))
            return None
        expected = "keys such as id (橋脚番号) and type (橋脚形式) as headings"
        parted = "" if sheet.name else ", separated by commas, tabs or semicolons"
        problem = f"has no header in its first {SEARCHED_ROWS} rows; expected {expected}{parted}"
        self.faults.append(Fault(sheet.place, problem))
        return None


class _RowReader:
    """Tells the piers of a table from its notes, totals and repeated headings."""

    def __init__(self, table: TableReader, default_type: str | None, folder: Path) -> None:
        self.table, self.default_type, self.folder = table, default_type, folder
        self.skipped: list[int] = []
        columns = table.header.columns
        self.key_columns = {column.number for column in columns if column.meanings}
        self.id_columns, self.type_columns = self._columns_of("id"), self._columns_of("type")
        self.header_rows = {tuple(filter(None, row)) for row in table.header.rows}
        self.header_starts = {row[0] for row in self.header_rows if row}

    def _columns_of(self, name: str) -> list[int]:
        meant = [(c.number, m) for c in self.table.header.columns for m in [*c.meanings.values()][:1] if m.name == name]
        return [n for n, meaning in meant if not meaning.loose] or [n for n, _ in meant]

    def rows(self) -> Iterator[Row]:
        table, above, after_gap = self.table, dict[int, Any](), False
        type_column = self.type_columns[0] if len(self.type_columns) == 1 else -1
        for number, filled in table.filled_rows():
            if not filled:
                after_gap = True
                continue
            kind = type_named(cell) if isinstance(cell := filled.get(type_column), str) and len(filled) > 1 else None
            if kind is None and self._is_no_pier(filled, number, after_gap):
                self.skipped.append(number)
                continue
            place, after_gap = f"{table.sheet.place}, row {number}", False
            readable = table.fill_dittos(filled, above, place) and (kind := kind or self._kind(filled, place))
            if readable and kind and (row := self._row(kind, filled, number, place)):
                yield row
            above = filled

    def _texts(self, filled: Mapping[int, Any], columns: list[int]) -> dict[int, str]:
        return {n: text for n in columns if (text := text_of(filled.get(n, ""))) not in words.BLANK}

    def _is_no_pier(self, filled: Mapping[int, Any], number: int, after_gap: bool) -> bool:
        if len(filled) > 1 and any(map(type_named, self._texts(filled, self.type_columns).values())):
            return False
        texts = {n: text for n, cell in filled.items() if (text := text_of(cell)) not in words.BLANK}
        first = next(iter(texts.values()), "")
        if not texts or (
            first in self.header_starts and tuple(filter(None, map(text_of, filled.values()))) in self.header_rows
        ):
            return True
        given = sum(n in self.key_columns and n not in self.id_columns for n in texts)
        named = any(n in texts for n in self.id_columns)
        if words.NOTE.match(first) and given < 3:
            if given and named:
                self.table.note("a row that begins like a note was taken for one", number)
            return True
        if words.TOTAL.fullmatch(words.fold(next((texts[n] for n in self.id_columns if n in texts), first))):
            self.table.note("a row of totals was passed over", number)
            return True
        prose = len(first) > _LONGEST_NAME or bool(_PROSE.search(first))
        after_gap = after_gap and not _NAME_LIKE.fullmatch(first)
        like_a_note = (len(texts) == 1 and (prose or after_gap)) or (prose and after_gap and given < 2)
        if like_a_note or not (named or given):
            self.table.note("a row with no pier's data was taken for a note", number)
            return True
        return False

    def _kind(self, filled: Mapping[int, Any], place: str) -> str | None:
        texts = list(self._texts(filled, self.type_columns).values())
        kinds = set(map(type_named, texts)) or {self.default_type}
        if len(kinds) == 1 and None not in kinds:
            return kinds.pop()
        known = ", ".join(f"{name} ({kind.ja_names[0]})" for name, kind in registry.pier_types().items())
        if name := " ".join(self._texts(filled, self.id_columns).values()):
            place += f', pier "{name}"'
        self.table.faults.append(wrong_value(place, "type", " and ".join(texts) or None, f"one of {known}"))
        return None

    def _row(self, kind: str, filled: dict[int, Any], number: int, place: str) -> Row | None:
        table, cells, parts = self.table, filled.copy(), {}
        for n in self.type_columns:
            cells.pop(n, None)
        if len(self.id_columns) > 1 and table.glossary.own:  # the study builds each name from several columns
            parts = {table.labels[n]: name for n, name in self._texts(filled, self.id_columns).items()}
            cells = {n: cell for n, cell in cells.items() if n not in self.id_columns}
        keys, carried, readable = table.values(kind, cells, number, place)
        keys["type"] = kind
        if parts:
            keys["id"], carried = " ".join(parts.values()), parts | carried
        typed = functools.partial(table.typed, kind, filled)
        return Row(place, keys, carried, self.folder, typed) if readable else None
