"""The ledger as it was read: its rows with their faults and edits, and the columns that went unused."""

import difflib
import functools
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import IO, Any

import xlsxwriter

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.api.live.changes import Change
from pierfit.studies.api.live.opened import Opened, shown
from pierfit.studies.inputs.doubts import suspected_keys
from pierfit.studies.inputs.edits import Line, read_edits
from pierfit.studies.inputs.headings import vocabularies
from pierfit.studies.inputs.tables.reader import TableReader
from pierfit.studies.inputs.tables.sheet import letters, text_of
from pierfit.studies.inputs.tables.words import fold, is_bridge
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import Fault, printable, refuse
from pierfit.studies.model.titles import title_of, with_unit
from pierfit.studies.reports.tables.workbook import write_text

_MOST_LISTED, _MOST_OFFERED = 1000, 4
_NO_ROW = Text("is not one pier of the ledger", "台帳の1基の橋脚に該当しない。")
#: By column: its key, its unit, and whether no heading states that.
Keys = dict[int, tuple[str, str, bool]]


def _line(opened: Opened, name: str) -> Line:
    if name not in opened.named_lines:
        raise refuse(name, _NO_ROW)
    return opened.named_lines[name]


def _name(opened: Opened, line: Line) -> str | None:
    return line.named or next((name for name in line.names if opened.named_lines.get(name) is line), None)


def name_of(opened: Opened, pier: str) -> str:
    """That under which its edits stand, or would."""
    return _name(opened, _line(opened, pier)) or pier


def guarded(opened: Opened, change: Change) -> Change:
    """An edit states what its cell was, so that a later change of that cell is not hidden by it."""
    if change.path[0] != "edits" or change.value is None:
        return change
    if len(change.path) != 3:
        raise refuse(".".join(change.path), _NO_ROW)
    line, key = _line(opened, change.path[1]), change.path[2]
    name = line.handle if key == "id" else name_of(opened, change.path[1])
    return Change(["edits", name, key], {"value": change.value, "was": line.was(key)})


class _Grid:
    """One table of the ledger, or the study's own ``[[pier]]`` tables."""

    def __init__(self, table: TableReader | None, lines: list[Line]) -> None:
        self.table, self.lines = table, lines
        self._own = [] if table else list(dict.fromkeys(key for line in lines for key in line.cells))
        self.keys: dict[str, Keys] = {kind or "": self._keys(kind) for kind in {line.kind for line in lines}}

    def _keys(self, kind: str | None) -> Keys:
        if not self.table:
            return {n: (key, "", False) for n, key in enumerate(self._own) if key not in ("route", "bridge")}
        if kind is None:
            meant = (
                (one.number, meaning.name) for one in self.table.header.columns for meaning in one.meanings.values()
            )
            return {n: (key, "", False) for n, key in meant if key in ("id", "type")}
        fields = self.table.fields(kind).items()
        return {n: (one.meaning.name, one.reader.unit.name, one.unit_assumed) for n, one in fields}

    @property
    def headings(self) -> list[tuple[str, str]]:
        if not self.table:
            return [("", key) for key in self._own]
        is_turned = self.table.sheet.transposed
        return [
            (str(one.number + 1) if is_turned else letters(one.number), one.heading)
            for one in self.table.header.columns
        ]

    def cells(self, line: Line) -> dict[int, str]:
        if self.table:
            return {n: text_of(cell) for n, cell in line.cells.items()}
        return {n: text_of(line.cells[key]) for n, key in enumerate(self._own) if key in line.cells}

    def column_of(self, line: Line, key: str) -> int:
        """That of a key, or with that label; -1 if there is none."""
        own = self.keys[line.kind or ""]
        labelled = (one.number for one in self.table.header.columns if one.label == key) if self.table else ()
        return next((n for n in (*labelled, *(n for n in own if own[n][0] == key)) if n in own), -1)

    def edited_pitch(self, line: Line, key: str) -> str:
        """The key of a bar's pitch, if that has an edit and no cell but the bar's, as in D16@150."""
        is_edited = (pitch := f"{key}_spacing_mm") in line.edits and self.column_of(line, pitch) < 0
        return pitch if is_edited and self.column_of(line, key) >= 0 else ""

    def joined(self, line: Line, key: str) -> str:
        """As one cell would have them: a bar with its edited pitch, or bars that several columns give."""
        if pitch := self.edited_pitch(line, key):
            bar = line.edits[key].value if key in line.edits else line.read.get(key, "")
            return "@".join(filter(None, map(text_of, (bar, line.edits[pitch].value))))
        is_parted = key not in line.edits and sum(own[0] == key for own in self.keys[line.kind or ""].values()) > 1
        return read if is_parted and isinstance(read := line.read.get(key), str) else ""


class Ledger:
    def __init__(self, opened: Opened) -> None:
        self._opened, tables = opened, dict[TableReader | None, list[Line]]()
        for line in opened.lines:
            tables.setdefault(line.table, []).append(line)
        self._grids = {table: _Grid(table, lines) for table, lines in tables.items()}
        self._at = {line.place: line for line in opened.lines}
        self._faults: dict[str, list[Fault]] = {}
        for fault in opened.faults:
            if line_ := self._line_of(fault):
                self._faults.setdefault(line_.place, []).append(fault)

    def _line_of(self, fault: Fault) -> Line | None:
        place = fault.place
        while place and place not in self._at:
            place = place.rpartition(", ")[0]
        return self._at.get(place)

    def _said(self, text: Text) -> Text:
        return shown(text, self._opened.folder)

    def _key_of(self, line: Line, fault: Fault) -> str:
        grid = self._grids[line.table]
        return grid.keys[line.kind or ""][n][0] if (n := grid.column_of(line, fault.key)) >= 0 else fault.key

    def cell(self, name: str, key: str) -> dict[str, Any]:
        line = _line(self._opened, name)
        grid, edit = self._grids[line.table], line.edits.get(key)
        faults = (one for one in self._faults.get(line.place, ()) if self._key_of(line, one) == key)
        unit = grid.keys[line.kind or ""][n][1] if (n := grid.column_of(line, key)) >= 0 else ""
        found: dict[str, Any] = {"name": name, "type": line.kind or "", "key": key, "was": line.was(key), "unit": unit}
        found |= {"joined": grid.joined(line, key), "pitch": grid.edited_pitch(line, key)}
        return found | {"edit": edit and text_of(edit.value), "faults": [self._said(one.texts[1]) for one in faults]}

    def _cell_of(self, fault: Fault) -> dict[str, Any] | None:
        if not (line := self._line_of(fault)) or not (key := self._key_of(line, fault)):
            return None
        name = line.handle if key == "id" else _name(self._opened, line)
        is_key = key in line.edits or any(one.meaning(key) for one in vocabularies().values())
        return self.cell(name, key) if name and is_key else None

    def edits(self) -> Iterator[dict[str, Any]]:
        table = Entries(self._opened.reading.entries, "", []).table("edits")
        for name in table.raw:
            for key, edit in read_edits(table.table(name)).items():
                if (line := self._opened.named_lines.get(name)) and key in line.edits:
                    yield self.cell(name, key) | {"found": True}
                else:
                    yield {"name": name, "type": "", "key": key, "edit": text_of(edit.value), "found": False}

    def _unused(self) -> Iterator[dict[str, Any]]:
        mapped, found = Entries(self._opened.reading.entries, "", []).table("columns").raw, dict[str, Any]()
        for grid in self._grids.values():
            given, kind = {key for own in grid.keys.values() for key, *_ in own.values()}, grid.lines[0].kind or ""
            for column in grid.table.header.columns if grid.table else ():
                heading = column.heading
                if heading and heading not in found and not (column.meanings or column.matched or is_bridge(heading)):
                    line = next((line for line in grid.lines if text_of(line.cells.get(column.number, ""))), None)
                    sample, own = (text_of(line.cells[column.number]), line.kind or kind) if line else ("", kind)
                    offers = [key for key in _offers(own, heading, sample) if key not in given][:_MOST_OFFERED]
                    found[heading] = {"sample": sample, "offers": offers, "type": own, "mapped": None}
        found |= {name: {"sample": "", "offers": [], "type": "", "mapped": str(key)} for name, key in mapped.items()}
        ranked = sorted(found.items(), key=lambda item: not (item[1]["offers"] or item[1]["mapped"]))
        return ({"heading": heading, **about} for heading, about in ranked)

    def outline(self) -> dict[str, Any]:
        roster, opened = self._opened.reading.roster, self._opened
        skipped = (
            {one.table: [one.table.sheet.line(n) for n in one.skipped] for one in roster.readers} if roster else {}
        )
        tables = [
            {"title": (table.sheet.name or Path(table.sheet.place).name) if table else opened.path.name}
            | {"rows": len(grid.lines), "headings": grid.headings, "keys": grid.keys}
            | {"skipped": skipped.get(table, []) if table else []}
            for table, grid in self._grids.items()
        ]
        faults = [{"text": self._said(one.text), "cell": self._cell_of(one)} for one in opened.faults[:_MOST_LISTED]]
        warnings = [self._said(one) for one in opened.reading.warnings[:_MOST_LISTED]]
        found = {"tables": tables, "faults": faults, "warnings": warnings}
        return found | {"edits": list(self.edits()), "unused": list(self._unused())}

    def rows(self, table: int, only: str, search: str, page: int, size: int) -> dict[str, Any]:
        """``only`` may be ``faults`` or ``edits``. A page beyond the last is the last."""
        grids = list(self._grids.values())
        lines = grids[table].lines if 0 <= table < len(grids) else []
        if only in ("faults", "edits"):
            lines = [line for line in lines if (line.place in self._faults if only == "faults" else line.edits)]
        for word in _folded(search).split():
            lines = [line for line in lines if word in self._searched[line.place]]
        page = max(min(page, (len(lines) - 1) // size), 0)
        return {"count": len(lines), "page": page, "rows": list(map(self._row, lines[page * size :][:size]))}

    @functools.cached_property
    def _searched(self) -> dict[str, str]:
        return {line.place: _folded("\n".join(map(text_of, line.cells.values()))) for line in self._opened.lines}

    def _row(self, line: Line) -> dict[str, Any]:
        grid, faults, opened = self._grids[line.table], dict[int, list[Text]](), self._opened
        for fault in self._faults.get(line.place, ()):
            faults.setdefault(grid.column_of(line, fault.key), []).append(self._said(fault.texts[1]))
        pier = next((name for name in line.names if opened.has_pier(name) and opened.named_lines.get(name) is line), "")
        edits = {key: text_of(edit.value) for key, edit in line.edits.items()}
        bars = (key.removesuffix("_spacing_mm") for key in line.edits)
        edits |= {bar: grid.joined(line, bar) for bar in bars if grid.edited_pitch(line, bar)}
        found = {"line": line.handle.rpartition("!")[2], "name": _name(opened, line), "handle": line.handle}
        return found | {
            "type": line.kind or "",
            "pier": pier,
            "cells": grid.cells(line),
            "edits": edits,
            "faults": faults,
        }

    def write_edits(self, file: IO[bytes], lang: str) -> None:
        """A list for carrying them into the ledger by hand."""
        with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
            sheet, text = book.add_worksheet(_EDITS.of(lang)), book.add_format({"num_format": "@"})
            sheet.set_column(0, len(_HEADINGS) - 1, 24)
            rows = (self._listed(edit) for edit in self.edits())
            for number, cells in enumerate([_HEADINGS, *rows]):
                for column, cell in enumerate(cells):
                    style = text if number else book.add_format({"bold": True, "bottom": 1})
                    write_text(sheet, number, column, printable(as_is(cell).of(lang)), style)

    def _listed(self, edit: Mapping[str, Any]) -> list[Text | str]:
        key, address, heading = edit["key"], "", ""
        if edit["found"]:
            line = self._opened.named_lines[edit["name"]]
            sheet, _, number = line.handle.rpartition("!")
            if line.table and (n := self._grids[line.table].column_of(line, key)) >= 0:
                column, heading = self._grids[line.table].headings[n]
                address = f"{sheet}!" * bool(sheet) + (
                    number + column if line.table.sheet.transposed else column + number
                )
        title = with_unit(title_of(key, pier_type=edit["type"] or None), key)
        return [edit["name"], address, heading, edit.get("was", ""), title, edit["edit"]]


_EDITS = Text("Edits", "修正の一覧")
_HEADINGS: list[Text | str] = [
    *(Text("Pier", "橋脚"), Text("Cell", "セル"), Text("Heading", "見出し"), Text("In the ledger", "台帳の値")),
    *(Text("Key", "入力項目"), Text("Edited to", "修正後の値")),
]


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower()


def _offers(kind: str, heading: str, sample: str) -> Iterator[str]:
    """Keys that a column may stand for, the likeliest first."""
    if kind in vocabularies():
        known = vocabularies()[kind].headings()
        alike = (
            known[text]
            for text in difflib.get_close_matches(fold(heading), known, 12, 0.75 if heading.isascii() else 0.5)
        )
        yield from dict.fromkeys([*suspected_keys(kind, heading, sample), *alike])


@functools.lru_cache(maxsize=1)
def ledger_of(opened: Opened) -> Ledger:
    return Ledger(opened)
