"""A store as its readers see it: the piers one by one, the arrays, and the chapters."""

import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic_core import from_json

from pierfit.kernels.core.explain import Table
from pierfit.kernels.core.keys import Pier
from pierfit.studies.model.answers import Answer
from pierfit.studies.model.standings import subjects_text
from pierfit.studies.model.statuses import PENDING
from pierfit.studies.store.answers import Solved, cells_of
from pierfit.studies.store.arrays import records, texts
from pierfit.studies.store.batches import placeholders_in
from pierfit.studies.store.details import decode_chapter, decode_table
from pierfit.studies.store.inputs import CARRIED_JA, DEFAULTED, PIER_DIGEST, defaulted_in, pier_json
from pierfit.studies.store.names import NOTES
from pierfit.studies.store.places import Store

#: The attribute of a group that has its chapters.
CHAPTERS = "sections"
#: Variables and attributes of long JSON, which serve only reports and resuming.
INTERNAL = ("answer", "detail", "japanese", NOTES, "trial_log", CHAPTERS, PIER_DIGEST)
_SLAB = 256
_NOT_YET: Any = {"status": PENDING, "method": None, "proven_optimal": None, "reason": None, "outcomes": []}


class PierRecord(NamedTuple):
    """``japanese`` and ``defaulted`` are None in a store from before they were kept."""

    inputs: dict[str, Any]
    carried: Sequence[str]
    answer: Answer
    detail_json: str
    japanese: dict[str, str] | None
    #: Those of its ``inputs`` that were left blank.
    defaulted: frozenset[str] | None

    def details(self) -> dict[str, dict[str, Any]]:
        """The calculation and figures of each method, and the pier's other chapters."""
        return {name: decode_chapter(form) for name, form in from_json(self.detail_json or "{}").items()}

    def tables(self) -> list[Table]:
        """Those of its chapters. Most piers have none, and are not parsed."""
        chapters = from_json(self.detail_json).values() if '"tables":' in self.detail_json else ()
        return [decode_table(form) for chapter in chapters for form in chapter.get("tables", ())]


def record_of(pier: Pier, solved: Solved) -> PierRecord:
    """As a store of ``optimize`` would give it back."""
    cells = cells_of("optimize", solved)
    inputs, answer, japanese = map(from_json, (pier_json(pier), cells["answer"], cells["japanese"]))
    return PierRecord(inputs, [], answer, cells["detail"], japanese, frozenset(defaulted_in(pier).split()))


class Results:
    """A store of any kind, finished or not."""

    def __init__(self, store: Store, *, consolidated: bool = True) -> None:
        self.store, self.root = store, store.open(consolidated=consolidated)
        self.attrs: dict[str, Any] = dict(self.root.attrs)
        self.kind: str = self.attrs["kind"]
        self.complete = bool(self.attrs.get("complete"))
        self.ids = list(texts(self.root["pier"])) if "inputs" in self.root else []
        self.columns = list(texts(self.root["column"])) if "carried" in self.root else []
        self.predates_open_items = "inputs" in self.root and "firm" not in self.root
        self.array = functools.cache(self.root.get)
        self._chunk = functools.lru_cache(maxsize=16)(lambda name, start, stop: self.array(name)[start:stop].tolist())
        if not self.complete:  # the root learns of them only at the end
            self.attrs["placeholder_prices"] = placeholders_in(self.notes)

    @functools.cached_property
    def notes(self) -> list[dict[str, Any]]:
        """Of the batches that are in."""
        return list(filter(None, records(self.root[NOTES]))) if NOTES in self.root else []

    @property
    def batch_count(self) -> int:
        return int(self.root[NOTES].shape[0])

    def worded(self, lang: str, cells: Sequence[str]) -> list[str]:
        """Carried headings or cells. The user's own stay as they are."""
        japanese = self.attrs.get(CARRIED_JA, {}) if lang == "ja" else {}
        return [japanese.get(cell, cell) for cell in cells]

    def input_files(self, group: str = "") -> list[str]:
        """The names of those that the study, or its plan, was read from."""
        attrs = self.root[group].attrs if group and group in self.root else {} if group else self.attrs
        return list(attrs.get("input_files", ()))

    def by_pier(self, name: str, method: str = "") -> Any:
        """A variable of the root or of a method's group. It is NaN throughout if the store lacks it."""
        array = self.array(f"{method}/{name}".lstrip("/"))
        return np.full(len(self.ids), np.nan) if array is None else array[:]

    def inputs(self) -> Iterator[dict[str, Any]]:
        """Each pier's resolved keys."""
        return records(self.root["inputs"])

    def cell(self, name: str, row: int) -> Any:
        """Of a root variable; empty if the store lacks it. Its neighbours are read with it, and kept for a while."""
        if (array := self.array(name)) is None:
            return ""
        step = array.chunks[0] * max(_SLAB // array.chunks[0], 1)
        return self._chunk(name, row - row % step, row - row % step + step)[row % step]

    def piers(self, rows: Sequence[int] | None = None, *, detail: bool = True) -> Iterator[PierRecord]:
        for row in range(len(self.ids)) if rows is None else rows:
            inputs, answer, ja = (from_json(self.cell(n, row) or "null") for n in ("inputs", "answer", "japanese"))
            carried, details = self.cell("carried", row), self.cell("detail", row) if detail else ""
            defaulted = None if self.array(DEFAULTED) is None else frozenset(self.cell(DEFAULTED, row).split())
            yield PierRecord(inputs, carried, answer or _NOT_YET, details, ja, defaulted)

    def solved(self, row: int) -> Solved:
        """A pier's result as its batch gave it."""
        [pier], logs = self.piers([row]), from_json(self.cell("trial_log", row) or "{}")
        return Solved(pier.answer | {"japanese": pier.japanese or {}}, pier.detail_json, logs)

    def groups(self, group: Any = None) -> Iterator[Any]:
        """The root, then every group below it."""
        yield (group := self.root if group is None else group)
        for _, child in sorted(group.groups(), key=lambda item: item[0]):
            yield from self.groups(child)

    def chapters(self) -> Iterator[dict[str, Any]]:
        """Those of every group, with the tables that name variables filled from them."""
        for group in self.groups():
            for form in group.attrs.get(CHAPTERS, []):
                yield filled_chapter(form, functools.partial(self._column, group))

    def _column(self, group: Any, name: str) -> list[Any]:
        return values_of(group[name] if name in group else self.root[name])


def filled_chapter(form: Mapping[str, Any], column_of: Callable[[str], list[Any]]) -> dict[str, Any]:
    """Its tables that only name variables get their rows. A cell that was not computed is None."""
    tables = [_filled(one, column_of) if isinstance(one, dict) else one for one in form.get("tables", [])]
    return decode_chapter({**form, "tables": tables})


def _filled(table: Mapping[str, Any], column_of: Callable[[str], list[Any]]) -> list[Any]:
    columns = list(map(column_of, table["variables"]))
    for name, column in zip(table["variables"], columns, strict=True):
        column[:] = (list(subjects_text(cell)) for cell in column) if name == "open_about" else column
    names, rows = list(table["variables"]), list(map(list, zip(*columns, strict=True)))
    if words := table.get("decisions"):  # only the rows that have one of these, in their order
        at = names.index("decision")
        rows = [[*row[:at], words[name], *row[at + 1 :]] for name in words for row in rows if row[at] == name]
    else:
        rows = [row for row in rows if None not in row]
    if "retrofit_year" in names:
        rows.sort(key=lambda row: row[names.index("retrofit_year")])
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
    gaps = is_missing(array, cells)
    return [None if gap and cell != "" else cell for cell, gap in zip(cells.tolist(), gaps, strict=True)]
