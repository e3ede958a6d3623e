"""Lays out a list of designs for each pier (its front, its trials) as a group of arrays by pier and by place."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from pierfit.studies.model.goals import MARGIN
from pierfit.studies.store.arrays import ArraySpec, Kind, described, filled, group, kind_of
from pierfit.studies.store.groups import VERDICT
from pierfit.studies.store.places import Store

Rows: TypeAlias = Sequence[Mapping[str, Any]]

_CHUNK_CELLS = 2**16
_TITLES = VERDICT | {MARGIN: "1 less the utilization", "ok": "whether it passes, with the study's margin and bounds"}


def flat(point: Mapping[str, Any]) -> dict[str, Any]:
    """A trial or a point of a front, as one row."""
    own = {name: point[name] for name in ("method", "ok", "utilization", "governing") if name in point}
    return {**own, **point["design"], **point["objectives"]}


def survey(lists: Iterable[Rows]) -> dict[str, Any]:
    """What the arrays must hold: the ``length`` of the longest list, and the ``kinds`` of the columns."""
    return merged(
        {"length": len(rows), "kinds": {name: kind_of(value) for name, value in row.items() if value is not None}}
        for rows in lists
        for row in rows
    )


def merged(surveys: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    length, kinds = 0, dict[str, Kind]()
    for one in surveys:
        length = max(length, one["length"])
        kinds |= {name: kind if kinds.get(name, kind) == kind else "text" for name, kind in one["kinds"].items()}
    return {"length": length, "kinds": kinds}


def write_ragged(
    store: Store, path: str, dim: str, lists: Iterable[Rows], piers: int, found: Mapping[str, Any], title: str
) -> None:
    """``lists`` has one list a pier, and ``found`` is their `survey`."""
    length, waiting = found["length"], iter(lists)
    slab = min(piers, max(_CHUNK_CELLS // length, 1))
    for start in range(0, piers, slab):
        part = list(itertools.islice(waiting, slab))
        for name, kind in found["kinds"].items() if any(part) else ():
            cells = (rows[j].get(name) if j < len(rows) else None for rows in part for j in range(length))
            data = filled(kind, (str(cell) if kind == "text" and cell is not None else cell for cell in cells))
            about = described(name, _TITLES.get(name))
            spec = ArraySpec(f"{path}/{name}", kind, ("pier", dim), (piers, length), (slab, length), about)
            store.put(spec.encode(data.reshape(-1, length), (slice(start, start + len(part)),)))
    store.put(group(path, {"title": title}))
