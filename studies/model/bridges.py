"""Which bridge and which route each pier is on, by the inventory's own columns."""

import re
import unicodedata
from collections.abc import Sequence

#: These match a heading in lower case, without its spaces and signs.
BRIDGE_HEADING = re.compile(
    r"(対象)?((橋梁|橋りょう|高架橋|橋|構造物|施設)(名称?|番号|no|id|コード)|橋梁)|(bridge|viaduct)(name|no|id)?"
)
#: A structure's or a facility's number may be each pier's own.
_NUMBER_HEADING = re.compile(r"(対象)?(橋梁|橋りょう|高架橋|橋)(番号|no|id|コード)|(bridge|viaduct)(no|id)")
_ROUTE_HEADING = re.compile(r"(路線|線区)(名称?|番号|no|id|コード)?|線名|道路名|route(name|no|id)?|linename")


def _plain(heading: str) -> str:
    return re.sub(r"[\s_\-‐・.:の※*]", "", unicodedata.normalize("NFKC", heading).lower())


def is_route(heading: str) -> bool:
    return bool(_ROUTE_HEADING.fullmatch(_plain(heading)))


def _names(pattern: re.Pattern[str], columns: Sequence[str], carried: Sequence[Sequence[str]]) -> list[str]:
    """A name comes before a number. The sheets of one workbook may head it differently."""
    places = [n for n, heading in enumerate(columns) if pattern.fullmatch(_plain(heading))]
    places.sort(key=lambda n: _plain(columns[n]).endswith(("番号", "no", "id", "コード")))
    return spelt_alike([next((cells[n] for n in places if cells[n].strip()), "") for cells in carried])


def spelt_alike(names: Sequence[str]) -> list[str]:
    """Names that differ only in width or spaces, as 第１橋 and 第1 橋 do, all take the first one's spelling."""
    first: dict[str, str] = {}
    spelt = {
        name: first.setdefault("".join(unicodedata.normalize("NFKC", name).split()), name.strip())
        for name in dict.fromkeys(names)
    }
    return [spelt[name] for name in names]


def routes_in(columns: Sequence[str], carried: Sequence[Sequence[str]]) -> list[str]:
    """By pier; empty where none is named. ``carried`` has each pier's cells under the ``columns``."""
    return _names(_ROUTE_HEADING, columns, carried)


def bridges_in(columns: Sequence[str], carried: Sequence[Sequence[str]]) -> list[str]:
    """Likewise. Bridges of one name are told apart by their routes, and then by their numbers."""
    bridges = _told_apart(_names(BRIDGE_HEADING, columns, carried), routes_in(columns, carried))
    return _told_apart(bridges, _names(_NUMBER_HEADING, columns, carried))


def _told_apart(bridges: Sequence[str], marks: Sequence[str]) -> list[str]:
    """A bridge whose piers have several marks is named with them, if each pier has one."""
    pairs, marks_of = list(zip(bridges, marks, strict=True)), dict[str, set[str]]()
    for bridge, mark in pairs:
        marks_of.setdefault(bridge, set()).add(mark)
    shared = {bridge for bridge, own in marks_of.items() if bridge and len(own) > 1 and all(own)}
    return [f"{mark} {bridge}" if bridge in shared else bridge for bridge, mark in pairs]


def numbered(names: Sequence[str]) -> list[int]:
    """The same number for the same name, from 0 in order of appearance. A pier with no name stands alone."""
    numbers: dict[str | int, int] = {}
    return [numbers.setdefault(name or row, len(numbers)) for row, name in enumerate(names)]
