"""From a store's answers to the works that a plan chooses among: each pier's cost and benefit, alone or by bridge."""

import functools
import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import zarr

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.studies.model.faults import Fault, InputError, unknown_key, wrong_value
from pierfit.studies.store.reading import records, texts

#: The name of a column of the inventory, or a figure for each pier by its name.
Figures: TypeAlias = str | Mapping[str, Any]

#: What a year with one pier retrofitted is worth, before its importance.
MEASURES = {
    "shortfall": Text(
        "its shortfall: the share of the demand that it cannot carry as it stands, 1 − 1 / utilization",
        "不足率（現況で負担できない作用の割合、1 − 1 / 照査比）",
    ),
    "piers": Text("1, the same for every pier", "1（全橋脚で同じ）"),
    "probability": Text("the fall in its chance of failing the checks", "照査に不合格となる確率の低下量"),
}
GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_ANSWERED = ("adequate", "retrofit")


@dataclass(frozen=True)
class Works:
    """Each list and array is by pier."""

    piers: list[str]
    status: list[str]
    cost_yen: Floats
    yearly_benefit: Floats
    #: The name of each pier's bridge; empty if it is planned alone.
    bridge: list[str]
    #: The work that retrofits it, or -1: it needs none, or it or its bridge cannot be made good.
    work: Ints
    measure: Text

    def totals(self, amounts: Floats) -> Floats:
        """By work."""
        return np.bincount(self.work[self.work >= 0], amounts[self.work >= 0]).astype(np.float64)


class _Store:
    def __init__(self, root: zarr.Group, place: str, extra: Mapping[str, Mapping[str, str]]) -> None:
        self.root, self.place, self.extra = root, place, extra
        self.piers, self.status = list(texts(root, "pier")), list(texts(root, "status"))
        self.wanted = np.array([status == "retrofit" for status in self.status])
        self.carried = list(texts(root, "column")) if "carried" in root else []
        self.faults: list[Fault] = []

    def array(self, path: str) -> Any:
        array: Any = self.root.get(path)
        return np.full(len(self.piers), np.nan) if array is None else array[:]

    @functools.cached_property
    def inputs(self) -> list[dict[str, Any]]:
        return list(records(self.root, "inputs"))

    def cells(self, option: str, source: Figures, also: tuple[str, ...] = ()) -> list[Any] | None:
        table = self.extra.get(source) if isinstance(source, str) else source
        if table is not None:
            return [table.get(pier) for pier in self.piers]
        if source in self.carried:
            return list(self.array("carried")[:, self.carried.index(source)])
        if any(source in keys for keys in self.inputs):
            return [keys.get(str(source)) for keys in self.inputs]
        known = [*also, *self.extra, *self.carried]
        self.faults.append(unknown_key(f"{self.place}, {option}", str(source), known, "column"))
        return None

    def numbers(self, option: str, source: Figures, also: tuple[str, ...] = ()) -> Floats:
        """Every pier that needs a retrofit must have one: a blank taken for 0 would drop it from every plan."""
        numbers, cells = np.zeros(len(self.piers)), self.cells(option, source, also)
        for i in np.flatnonzero(self.wanted) if cells else ():
            assert cells
            if not 0 <= (number := as_number(cells[i])) < math.inf:
                place, name = f'{self.place}, pier "{self.piers[i]}"', source if isinstance(source, str) else option
                self.faults.append(
                    wrong_value(place, name, cells[i] if cells[i] != "" else None, "a number, 0 or more")
                )
            numbers[i] = number
        return numbers

    def measure(self, name: str) -> Floats:
        if name == "piers":
            return np.ones(len(self.piers))
        if name == "shortfall":  # the utilization is missing where there is no capacity at all
            return np.asarray(1 - 1 / np.maximum(np.nan_to_num(self.array(f"{EXISTING}/utilization"), nan=np.inf), 1))
        methods, after = np.array(list(texts(self.root, "method")), dtype=object), np.zeros(len(self.piers))
        for method in set(methods[self.wanted]):
            after = np.where(methods == method, self.array(f"{method}/failure_probability"), after)
        before = self.array(f"{EXISTING}/failure_probability")
        if np.isnan(before).all():
            self.faults.append(Fault(self.place, "the benefit probability needs a study with [uncertainty]"))
        # A pier with nothing uncertain fails for certain as it stands, and passes once retrofitted.
        return np.asarray(np.maximum(np.nan_to_num(before, nan=1.0) - np.nan_to_num(after), 0))


def as_number(cell: Any) -> float:
    """NaN unless it is a number. Commas may only group thousands."""
    if isinstance(cell, str):
        cell = unicodedata.normalize("NFKC", cell).strip()
        cell = cell.replace(",", "") if GROUPED.fullmatch(cell) else cell
    try:
        return math.nan if isinstance(cell, bool) else float(cell)
    except (TypeError, ValueError):
        return math.nan


def read_works(
    root: zarr.Group,
    place: str,
    importance: Figures | None,
    benefit: Figures | None,
    together: Figures | None,
    extra: Mapping[str, Mapping[str, str]],
) -> Works:
    """``extra`` has more columns, by heading and pier. Raises `InputError`."""
    store, settings = _Store(root, place, extra), dict[str, Any](root.attrs)["settings"]
    if benefit is None:
        # Under a target for the chance of failing, piers with no shortfall as drawn need retrofits too.
        benefit = "probability" if settings["goals"].get("max_failure_probability") else "shortfall"
    if isinstance(benefit, str) and benefit in MEASURES:
        each, measure = store.measure(benefit), MEASURES[benefit]
    else:
        each, measure = store.numbers("benefit", benefit, tuple(MEASURES)), _own(benefit)
    if importance is not None:
        each, weight = each * store.numbers("importance", importance), _own(importance)
        measure = Text(f"its importance ({weight.en}) times {measure.en}", f"重要度（{weight.ja}）×{measure.ja}")
    cells = None if together is None else store.cells("together", together)
    if store.faults:
        raise InputError(store.faults)

    bridges = ["" if cell is None else str(cell).strip() for cell in cells or [None] * len(store.piers)]
    beyond_help = {b for b, status in zip(bridges, store.status, strict=True) if b and status not in _ANSWERED}
    numbers: dict[str | int, int] = {}
    work = [
        numbers.setdefault(bridge or i, len(numbers)) if store.wanted[i] and bridge not in beyond_help else -1
        for i, bridge in enumerate(bridges)
    ]
    each = np.where(store.wanted, each, np.nan)
    return Works(store.piers, store.status, store.array("cost_yen"), each, bridges, np.array(work), measure)


def _own(source: Figures) -> Text:
    if isinstance(source, str):
        return Text(f'the column "{source}"', f"列「{source}」")
    return Text("the figure given for it", "指定された値")
