"""What reports and exports read: a store's piers, one by one, and its sections."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import zarr
from numpy.typing import NDArray
from pydantic_core import from_json

from pierfit.studies.model.study import PathLike
from pierfit.studies.store.reading import open_store, records, texts

#: The status of a pier whose batch is not in the store yet.
PENDING = "pending"
_SLAB = 256


class PierRecord(NamedTuple):
    """``answer`` is None until the pier is computed. ``detail`` has its sheets and figures, by method."""

    inputs: dict[str, Any]
    carried: Sequence[str]
    answer: dict[str, Any] | None
    detail: dict[str, Any]

    @property
    def status(self) -> str:
        return str(self.answer["status"]) if self.answer else PENDING

    @property
    def outcomes(self) -> list[dict[str, Any]]:
        return list(self.answer["outcomes"]) if self.answer else []

    def outcome(self, method: str | None) -> dict[str, Any] | None:
        return next((outcome for outcome in self.outcomes if outcome["method"] == method), None)

    @property
    def chosen(self) -> dict[str, Any] | None:
        return self.outcome(self.answer["method"]) if self.answer else None

    @property
    def cost_yen(self) -> float | None:
        """A nearest miss has a cost too, but it is not the cost of an answer."""
        best = self.chosen
        return best["values"].get("cost_yen") if best and self.status in ("adequate", "retrofit", "pass") else None


class Results:
    """A store of any kind, finished or not."""

    def __init__(self, store: PathLike) -> None:
        self.root = open_store(store)
        self.attrs: dict[str, Any] = dict(self.root.attrs)
        self.kind: str = self.attrs["kind"]
        self.ids = list(texts(self.root, "pier")) if "inputs" in self.root else []
        self.columns = list(texts(self.root, "column")) if "carried" in self.root else []
        if not self.attrs.get("complete"):  # the root learns of them only at the end
            parts = (part for note in self.notes for part in note.get("names", [note]))
            used = {name for part in parts for name in part.get("placeholder_prices", ())}
            self.attrs["placeholder_prices"] = sorted(used)

    @functools.cached_property
    def batch_notes(self) -> list[Any]:
        """One a batch; None for a batch that is not in."""
        return list(records(self.root, "batch_note")) if "batch_note" in self.root else []

    @property
    def notes(self) -> list[dict[str, Any]]:
        return [note for note in self.batch_notes if note is not None]

    def _cells(self, name: str, indices: Sequence[int]) -> Iterator[Any]:
        if name not in self.root:
            yield from itertools.repeat("", len(indices))
            return
        array: Any = self.root[name]
        for _, slab in itertools.groupby(indices, lambda index: index // _SLAB):
            own = list(slab)
            cells = array[own[0] : own[-1] + 1].tolist()
            yield from (cells[index - own[0]] for index in own)

    def piers(self, indices: Sequence[int] | None = None, *, detail: bool = True) -> Iterator[PierRecord]:
        """In the order of the inventory, a slab at a time."""
        indices = range(len(self.ids)) if indices is None else indices
        columns = [self._cells(name, indices) for name in ("inputs", "carried", "answer")]
        columns.append(self._cells("detail", indices) if detail else itertools.repeat("", len(indices)))
        for inputs, carried, answer, sheets in zip(*columns, strict=True):
            yield PierRecord(from_json(inputs), carried or (), from_json(answer or "null"), from_json(sheets or "{}"))

    def groups(self, group: zarr.Group | None = None) -> Iterator[zarr.Group]:
        """The root, then every group below it."""
        yield (group := self.root if group is None else group)
        for _, child in sorted(group.groups(), key=lambda item: item[0]):
            yield from self.groups(child)

    def sections(self) -> Iterator[dict[str, Any]]:
        """Those of every group, with the tables that name variables filled from them."""
        for group in self.groups():
            sections: Any = group.attrs.get("sections", [])
            for section in sections:
                tables = [
                    self._filled(group, table) if "variables" in table else table for table in section.get("tables", [])
                ]
                yield {**section, "tables": tables}

    def _filled(self, group: zarr.Group, table: dict[str, Any]) -> list[Any]:
        columns = [values_of(group[name] if name in group else self.root[name]) for name in table["variables"]]
        rows = [row for row in zip(*columns, strict=True) if None not in row]
        return [table["title"], list(table["variables"].values()), rows]


def is_missing(array: Any, cells: NDArray[Any]) -> NDArray[np.bool_]:
    """Which of these cells of an array stand for what was not computed."""
    if cells.dtype.kind == "f":
        return np.asarray(np.isnan(cells))
    fill = array.attrs.get("_FillValue") if cells.dtype.kind in "iub" else ""
    return np.asarray(cells == fill)


def values_of(array: Any) -> list[Any]:
    """A flat array as a list, with None for a number that was not computed."""
    cells = array[:]
    return [
        None if gap and cell != "" else cell for cell, gap in zip(cells.tolist(), is_missing(array, cells), strict=True)
    ]
