"""Changes to a study file: from what a user typed to a value, and into the file with its comments kept."""

import contextlib
import tomllib
from collections.abc import Mapping, MutableMapping, Sequence
from typing import Any, NamedTuple

import tomlkit

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.headings import vocabularies
from pierfit.studies.inputs.setting_sheets import entry_value
from pierfit.studies.inputs.tables.cells import CellReader, number_by, split_number
from pierfit.studies.inputs.tables.measures import unit_named
from pierfit.studies.inputs.tables.reader import bar_and_pitch
from pierfit.studies.model.faults import printable, refuse

#: The entries of a study that the workbench may change. None of them names a file.
_CHANGEABLE = (
    *("edits", "defaults", "columns", "prices", "overheads", "rules", "design", "job"),
    *("max_utilization", "detailing", "same_design"),
)
#: These may be the name of a file alone, which is then their entry ``file``.
_NAMING_FILES = ("inventory", "rules")
_FIXED = Text("cannot be changed in the workbench", "ワークベンチでは変更できない")
_UNWRITABLE = Text(
    "is laid out in a way that the workbench cannot change safely; make this change in a text editor",
    "ワークベンチから安全に変更できない書式である。この変更はテキストエディターで行うこと",
)


class Change(NamedTuple):
    """None removes the entry at that ``path``."""

    path: Sequence[str]
    value: Any


def key_value(name: str, text: str, unit: str = "") -> Any:
    """A bare number is in the ``unit`` given, or else in its key's. Any other text is read later, as a cell is."""
    meaning = next(filter(None, (vocabulary.meaning(name) for vocabulary in vocabularies().values())), None)
    reader, (digits, after) = meaning and CellReader(meaning.key), split_number(text)
    if not (reader and reader.numeric and digits) or (number := number_by(digits, ".")) is None:
        return text
    if after and not unit_named(after):
        return text
    if (unit := after or unit) and unit != reader.own_unit.name:
        figure = f"{number:.15g}"  # in a study file's text, the point of 9.125 m could be a separator of thousands
        return f"{figure}{'0' * (len(figure.partition('.')[2]) == 3)} {unit}"
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def typed_change(path: Sequence[str], text: str | None, unit: str = "", value: Any = None) -> Change:
    """Of a ``text`` as it was typed in a field, or else of a ``value``. An empty text leaves a cell blank."""
    if not path or path[0] not in _CHANGEABLE or (path[0] == "rules" and (len(path) < 3 or path[1] == "file")):
        raise refuse(".".join(path), _FIXED)
    if text is None:
        if value is not None and path[0] != "design":
            raise refuse(".".join(path), _FIXED)
        return Change(path, value)
    text = printable(text).strip()
    if path[0] in ("edits", "defaults"):
        return Change(path, key_value(path[-1], text, unit) if text or path[0] == "edits" else None)
    if path[0] == "columns":
        return Change(path, text)
    is_words = path[0] in ("job", "same_design") or path[-1] in ("clause", "confirmed_by")
    return Change(path, (text if is_words else entry_value(text, list(path))) if text else None)


def parted(change: Change) -> list[Change]:
    """A bar with its pitch, as in D16@150, gives two keys, as its cell does."""
    (first, *_), value = change
    pitch = f"{change.path[-1]}_spacing_mm"
    both = first in ("edits", "defaults") and isinstance(value, str) and bar_and_pitch(value)
    if both and any((found := one.meaning(pitch)) and found.name == pitch for one in vocabularies().values()):
        return [Change(change.path, both[0]), Change([*change.path[:-1], pitch], key_value(pitch, both[1]))]
    return [change]


def _put(table: MutableMapping[str, Any], path: Sequence[str], value: Any, made: Any) -> None:
    """``made`` gives the table to go on in, from the entry that is there. A table that is left empty goes."""
    name, *rest = path
    if rest and (value is not None or isinstance(table.get(name), Mapping)):
        if (inner := made(old := table.get(name), name)) is not old:
            table[name] = inner
        _put(table[name], rest, value, made)
        if not table[name]:
            del table[name]
    elif value is not None:
        table[name] = value
    elif not rest and name in table:
        del table[name]


def _as_table(old: Any, name: str) -> dict[str, Any]:
    return dict(old) if isinstance(old, Mapping) else {"file": old} if old and name in _NAMING_FILES else {}


def changed(entries: Mapping[str, Any], changes: Sequence[Change]) -> dict[str, Any]:
    """The ``entries`` themselves stay as they are."""
    found = dict(entries)
    for path, value in changes:
        _put(found, path, value, _as_table)
    return found


def _written(text: str, changes: Sequence[Change], *, inline: bool) -> str:
    """New tables get headings of their own, unless they are to be ``inline``. An edit always is."""

    def item(value: Any, in_line: bool) -> Any:
        if not (in_line and isinstance(value, dict)):
            return value
        (table := tomlkit.inline_table()).update(value)
        return table

    def made(old: Any, name: str) -> Any:
        return old if isinstance(old, Mapping) else item(_as_table(old, name), inline)

    document = tomlkit.parse(text)
    for path, value in changes:
        _put(document, path, item(value, inline or path[0] == "edits"), made)
    return document.as_string()


def rewritten(text: str, changes: Sequence[Change], place: object) -> str:
    """It is read back, and must say just what was meant: a heading among dotted keys would take in those below it."""
    wanted = changed(tomllib.loads(text), changes)
    for inline in (False, True):
        with contextlib.suppress(ValueError, LookupError, TypeError):
            if tomllib.loads(found := _written(text, changes, inline=inline)) == wanted:
                return found
    raise refuse(place, _UNWRITABLE)
