"""Which bridge and which route each pier is on, by the inventory's own columns."""

import re
import unicodedata
from collections.abc import Sequence

#: These match a heading in lower case, without its spaces and signs.
BRIDGE_HEADING = re.compile(
    r"(対象)?((橋梁|橋りょう|高架橋|橋|構造物|施設)(名称?|番号|no|id|コード)|橋梁)|(bridge|viaduct)(name|no|id)?"
)
_ROUTE_HEADING = re.compile(r"(路線|線区)(名称?|番号|no|id|コード)?|線名|道路名|route(name|no|id)?|linename")


def _plain(heading: str) -> str:
    return re.sub(r"[\s_\-‐・.:の※*]", "", unicodedata.normalize("NFKC", heading).lower())


def _names(pattern: re.Pattern[str], columns: Sequence[str], carried: Sequence[Sequence[str]]) -> list[str]:
    """A name comes before a number. The sheets of one workbook may head it differently."""
    places = [n for n, heading in enumerate(columns) if pattern.fullmatch(_plain(heading))]
    places.sort(key=lambda n: _plain(columns[n]).endswith(("番号", "no", "id", "コード")))
    return [next((cells[n].strip() for n in places if cells[n].strip()), "") for cells in carried]


def routes_in(columns: Sequence[str], carried: Sequence[Sequence[str]]) -> list[str]:
    """By pier; empty where none is named. ``carried`` has each pier's cells under the ``columns``."""
    return _names(_ROUTE_HEADING, columns, carried)


def bridges_in(columns: Sequence[str], carried: Sequence[Sequence[str]]) -> list[str]:
    """Likewise. Bridges of one name on several routes are named with their routes, if each of their piers has one."""
    pairs = list(zip(_names(BRIDGE_HEADING, columns, carried), routes_in(columns, carried), strict=True))
    routes: dict[str, set[str]] = {}
    for bridge, route in pairs:
        routes.setdefault(bridge, set()).add(route)
    shared = {bridge for bridge, own in routes.items() if bridge and len(own) > 1 and all(own)}
    return [f"{route} {bridge}" if bridge in shared else bridge for bridge, route in pairs]


def numbered(names: Sequence[str]) -> list[int]:
    """The same number for the same name, from 0 in order of appearance. A pier with no name stands alone."""
    numbers: dict[str | int, int] = {}
    return [numbers.setdefault(name or row, len(numbers)) for row, name in enumerate(names)]
