"""Reads ``[edits."ID"]``: values that take the place of a ledger's cells, so that the ledger need not be written.

An edit may state what its cell ``was``. If the ledger has since changed there, neither value is taken in silence.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.headings import type_named, understood
from pierfit.studies.inputs.tables.reader import TableReader
from pierfit.studies.inputs.tables.sheet import text_of
from pierfit.studies.inputs.tables.words import BLANK
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import Fault, printable
from pierfit.studies.model.mentions import mention, mentions, one_of

if TYPE_CHECKING:
    from pierfit.studies.inputs.rows import Row

_FORM = Text(
    'a number, a text, or { value = 3200, was = "3000" }', '数値、文字列、または `{ value = 3200, was = "3000" }`'
)
_NO_PIER = Text(
    "the ledger has no such pier or row; remove these edits", "台帳に該当する橋脚や行がない。この修正を取り消すこと。"
)
_SEVERAL = Text(
    'several rows have this id; put the name of its bridge before it, as in "A橋 P1"',
    "同じ橋脚番号の行が複数ある。「A橋 P1」のように、橋梁名を前に付けること。",
)
_TWICE = Text(
    "its edits stand under two names; keep one", "この橋脚の修正が2つの名前で書かれている。一方にまとめること。"
)
_OF_A_ROW = Text(
    'an id is edited under its row, as [edits."Sheet1!12"], and any other key under its pier\'s id',
    '橋脚番号は `[edits."Sheet1!12"]` のように行を指定して、ほかの項目は橋脚番号を指定して修正すること。',
)
_OUTDATED = Text(
    '{} was edited to "{}" when the ledger had "{}", but the ledger now has "{}"; undo the edit, or save it again',
    "{0}は、台帳の値が「{2}」のときに「{1}」に修正したが、台帳の値が「{3}」に変わっている。"
    "修正を取り消すか、保存し直すこと。",
)


class Edit(NamedTuple):
    #: An empty text leaves the key blank.
    value: Any
    was: str | None


@dataclass
class Line:
    """A pier's row as the ledger has it, or its ``[[pier]]`` table, which has no ``table``."""

    place: str
    #: Its sheet and its number, as Excel would say: ``Sheet1!12``.
    handle: str
    id: str
    bridge: str
    #: By column, or by key.
    cells: Mapping[Any, Any]
    #: The text behind each key, as a pier of that type reads its cells.
    texts: Callable[[str | None], dict[str, str]]
    table: TableReader | None = None
    kind: str | None = None
    #: Its edits, and the name under which they stand.
    edits: dict[str, Edit] = field(default_factory=dict)
    named: str | None = None
    #: Its keys before any edit, if its cells could be read.
    read: Mapping[str, Any] = field(default_factory=dict)

    def was(self, key: str) -> str:
        return printable(self.id if key == "id" else self.texts(self.kind).get(key, ""))

    @property
    def names(self) -> list[str]:
        """Its id as edited; and that after its bridge, which tells it from another of that id."""
        own = printable(text_of(self.edits["id"].value) if "id" in self.edits else self.id).strip()
        return [own, f"{printable(self.bridge)} {own}"][: bool(own) + bool(own and self.bridge)]


def read_edits(own: Entries) -> dict[str, Edit]:
    """Those of one pier. A faulty one is left out."""
    found = {}
    for key, raw in own.raw.items():
        is_table = isinstance(raw, dict) and raw.keys() <= {"value", "was"}
        edit = Edit(raw.get("value"), raw.get("was")) if is_table else Edit(raw, None)
        if not (isinstance(edit.value, str | int | float) and isinstance(edit.was, str | None)):
            own.wrong(key, _FORM)
        elif key == "type" and not type_named(str(edit.value)):
            own._replace(raw={key: edit.value}).wrong(key, one_of(mentions(registry.pier_types())))
        else:
            found[key] = edit._replace(value=text_of(edit.value)) if key == "id" else edit
    return found


def edited(row: "Row", edits: Mapping[str, Edit]) -> "Row":
    given = {key: edit.value for key, edit in edits.items() if edit.value not in BLANK and key != "type"}
    keys = {key: value for key, value in row.keys.items() if key not in edits or key == "type"}
    typed = {key: ("[edits]", text_of(value)) for key, value in given.items()}
    return row._replace(keys=keys | understood(given, keys.get("type")), typed=lambda: row.typed() | typed)


class Edits:
    """If it is to ``keep`` them, it has all the ``lines`` that it met."""

    def __init__(self, table: Entries, *, keep: bool) -> None:
        self._tables = {name: table.table(name, quoted=True) for name in table.raw}
        self._edits = {name: read_edits(own) for name, own in self._tables.items()}
        self._faults, self._keep, self._taken = table.faults, keep, dict.fromkeys(self._edits, 0)
        self.lines: list[Line] = []

    def __bool__(self) -> bool:
        """Without any, and with nothing to keep, the readers pass it by."""
        return self._keep or bool(self._edits)

    def meet(self, line: Line) -> None:
        """Gives the line its edits, and the type that they make it."""
        if (own := self._edits.get(line.handle)) is not None and own.keys() == {"id"}:
            self._taken[line.handle] += 1
            line.edits |= own
        names = [name for name in line.names if name in self._edits and "id" not in self._edits[name]]
        if len(names) > 1:
            self._faults.append(Fault(line.place, _TWICE))
        for line.named in names:
            self._taken[line.named] += 1
            line.edits |= self._edits[line.named]
        if "type" in line.edits:
            line.kind = type_named(str(line.edits["type"].value))
        if self._keep:
            self.lines.append(line)

    def applied(self, row: "Row", line: Line) -> "Row":
        """An edit that has been carried into the ledger is no longer at odds with it."""
        found = edited(row, line.edits)
        for key, (value, was) in line.edits.items():
            if was is not None and was != (now := line.was(key)):
                if key == "type":
                    is_carried = type_named(now) == line.kind
                else:
                    is_carried = found.keys.get(key) == row.keys.get(key) and (key in row.keys or now in BLANK)
                if not is_carried:
                    self._faults.append(
                        Fault(line.place, _OUTDATED.format(mention(key), text_of(value), was, now), key)
                    )
        return found

    def close(self, *, has_rows: bool) -> None:
        """Unless the ledger ``has_rows`` that could be read, nothing can be said of which piers it lacks."""
        for name, count in self._taken.items() if has_rows else ():
            if count != 1 and self._edits[name]:
                is_misplaced = "id" in self._edits[name] and ("!" not in name or len(self._edits[name]) > 1)
                self._tables[name].fault(_OF_A_ROW if is_misplaced else _SEVERAL if count else _NO_PIER)
