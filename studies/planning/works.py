"""From a store's answers to the works that a plan chooses among: each pier's cost and benefit, alone or by bridge."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.studies.model.faults import Fault, InputError, unknown_key, wrong_value
from pierfit.studies.model.statuses import is_settled, needs_work
from pierfit.studies.store.results import Results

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
    #: 1 or 0; NaN if the store predates open items.
    firm: Floats
    #: The subjects of its open items, and those as JSON.
    open_about: list[str]
    open_items: list[str]

    def totals(self, amounts: Floats) -> Floats:
        """By work."""
        return np.bincount(self.work[self.work >= 0], amounts[self.work >= 0]).astype(np.float64)


class _Columns:
    def __init__(self, results: Results, extra: Mapping[str, Mapping[str, str]]) -> None:
        self.results, self.place, self.extra = results, results.store.location, extra
        self.piers, self.status = results.ids, results.by_pier("status").tolist()
        self.wanted = np.array([needs_work(status) for status in self.status])
        self.faults: list[Fault] = []

    def cells(self, option: str, source: Figures, also: tuple[str, ...] = ()) -> list[Any] | None:
        table = self.extra.get(source) if isinstance(source, str) else source
        if table is not None:
            return [table.get(pier) for pier in self.piers]
        if source in self.results.columns:
            return list(self.results.by_pier("carried")[:, self.results.columns.index(source)])
        if any(source in keys for keys in self.results.inputs()):
            return [keys.get(str(source)) for keys in self.results.inputs()]
        known = [*also, *self.extra, *self.results.columns]
        self.faults.append(unknown_key(f"{self.place}, {option}", str(source), known, "column"))
        return None

    def numbers(self, option: str, source: Figures, also: tuple[str, ...] = ()) -> Floats:
        """Every pier that needs a retrofit must have one: a blank taken for 0 would drop it from every plan."""
        numbers, cells = np.zeros(len(self.piers)), self.cells(option, source, also) or []
        for i in np.flatnonzero(self.wanted) if cells else ():
            if not 0 <= (number := as_number(cells[i])) < math.inf:
                place, name = f'{self.place}, pier "{self.piers[i]}"', source if isinstance(source, str) else option
                shown = None if cells[i] == "" else cells[i]
                self.faults.append(wrong_value(place, name, shown, "a number, 0 or more"))
            numbers[i] = number
        return numbers

    def measure(self, name: str) -> Floats:
        by_pier = self.results.by_pier
        if name == "piers":
            return np.ones(len(self.piers))
        if name == "shortfall":  # the utilization is missing where there is no capacity at all
            return np.asarray(1 - 1 / np.maximum(np.nan_to_num(by_pier("utilization", EXISTING), nan=np.inf), 1))
        methods, after = by_pier("method"), np.zeros(len(self.piers))
        for method in set(methods[self.wanted]):
            after = np.where(methods == method, by_pier("failure_probability", method), after)
        before = by_pier("failure_probability", EXISTING)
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
    results: Results,
    importance: Figures | None,
    benefit: Figures | None,
    together: Figures | None,
    extra: Mapping[str, Mapping[str, str]],
) -> Works:
    """``extra`` has more columns, by heading and pier. Raises `InputError`."""
    store, settings = _Columns(results, extra), results.attrs["settings"]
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
    beyond_help = {b for b, status in zip(bridges, store.status, strict=True) if b and not is_settled(status)}
    numbers: dict[str | int, int] = {}
    work = [
        numbers.setdefault(bridge or i, len(numbers)) if store.wanted[i] and bridge not in beyond_help else -1
        for i, bridge in enumerate(bridges)
    ]
    each = np.where(store.wanted, each, np.nan)
    cost_yen, firm = results.by_pier("cost_yen"), results.by_pier("firm").astype(np.float64)
    about, items = ([results.cell(name, row) for row in range(len(work))] for name in ("open_about", "open_items"))
    return Works(store.piers, store.status, cost_yen, each, bridges, np.array(work), measure, firm, about, items)


def _own(source: Figures) -> Text:
    if isinstance(source, str):
        return Text(f'the column "{source}"', f"列「{source}」")
    return Text("the figure given for it", "指定された値")
