"""Lays out a list of designs for each pier (its front, its trials) as a group of arrays by pier and by place."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pydantic_core import from_json

from pierfit.studies.model.blocks import blocks
from pierfit.studies.model.study import MARGIN
from pierfit.studies.store.arrays import ArraySpec, Kind, described, filled, group, kind_of, texts
from pierfit.studies.store.batches import notes_in
from pierfit.studies.store.groups import FIRMNESS, VERDICT
from pierfit.studies.store.places import Store

_CHUNK_CELLS = 2**16
_TITLES = VERDICT | {MARGIN: "1 less the utilization", "ok": "whether it passes, with the study's margin and bounds"}
_TITLES |= {name: title for name, (_, title) in FIRMNESS.items()}


def lists_of(answer: Mapping[str, Any], logs: Mapping[str, Any]) -> dict[str, list[dict[str, Any]]]:
    """A pier's front and its trials, as flat rows by the group that has them."""
    lists = {f"trials/{method}": log["trials"] for method, log in logs.items()}
    lists |= {"front": answer["front"]["points"]} if "front" in answer else {}
    verdict = ("method", "ok", "utilization", "governing", "firm", "open_about")
    return {
        path: [{name: p[name] for name in verdict if name in p} | p["design"] | p["objectives"] for p in points]
        for path, points in lists.items()
    }


def survey(lists: Iterable[tuple[str, Sequence[Mapping[str, Any]]]]) -> dict[str, Any]:
    """What each group must hold: the ``length`` of its longest list, and the ``kinds`` of its columns."""
    found: dict[str, Any] = {}
    for path, rows in lists:
        for row in rows:
            _widen(found, path, len(rows), {name: kind_of(value) for name, value in row.items() if value is not None})
    return found


def _widen(found: dict[str, Any], path: str, length: int, kinds: Mapping[str, Kind]) -> None:
    own = found.setdefault(path, {"length": 0, "kinds": {}})
    own["length"] = max(own["length"], length)
    own["kinds"] |= {name: kind if own["kinds"].get(name, kind) == kind else "text" for name, kind in kinds.items()}


def write_lists(store: Store, count: int) -> bool:
    """Lay the fronts and the trials out as arrays by pier and by place. Gives whether there are any trials."""
    found: dict[str, Any] = {}
    for path, own in (item for note in notes_in(store) for item in note["lists"].items()):
        _widen(found, path, **own)
    for path, own in found.items():
        if method := path.partition("/")[2]:
            store.put(group("trials", {"title": "Optuna's trials, by method"}))
        store.put(group(path, {"title": f"Optuna's trials of {method}" if method else "Pareto fronts, by rising cost"}))
        stored = (from_json(text or "{}") for text in texts(store.array("trial_log" if method else "answer")))
        piers = (lists_of({}, one) if method else lists_of(one, {}) for one in stored)
        dims, length = ("pier", "trial" if method else "point"), own["length"]
        for (slab,) in blocks([count], [step := min(count, max(_CHUNK_CELLS // length, 1))]):
            part = [lists.get(path, []) for lists in itertools.islice(piers, step)]
            for name, kind in own["kinds"].items() if any(part) else ():
                cells = (rows[j].get(name) if j < len(rows) else None for rows in part for j in range(length))
                data = filled(kind, (str(cell) if kind == "text" and cell is not None else cell for cell in cells))
                about = described(name, _TITLES.get(name))
                spec = ArraySpec(f"{path}/{name}", kind, dims, (count, length), (step, length), about)
                store.put(spec.encode(data.reshape(-1, length), (slab,)))
    return any(path != "front" for path in found)
