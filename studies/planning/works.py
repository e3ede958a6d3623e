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
from pierfit.studies.model.bridges import bridges_in, routes_in
from pierfit.studies.model.faults import Fault, InputError, unknown_key, wrong_value
from pierfit.studies.model.overheads import Overheads, overheads_in
from pierfit.studies.model.plans import WHOLES
from pierfit.studies.model.statuses import is_settled, needs_work
from pierfit.studies.store.estimates import carried_in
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
    "probability": Text("the fall in its chance of failing the checks", "照査を満足しない確率の低下量"),
}
#: The measures that count what is finished.
_WHOLES = {"bridges": "bridge", "routes": "route"}
GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


@dataclass(frozen=True)
class Works:
    """Each list and array is by pier."""

    piers: list[str]
    status: list[str]
    cost_yen: Floats
    #: Where the benefit is that of a ``whole``, the pier's importance.
    yearly_benefit: Floats
    #: The name of the piers that it is planned together with; empty if it is planned alone.
    together: list[str]
    #: The work that retrofits it, or -1: it needs none, or it or its bridge cannot be made good.
    work: Ints
    measure: Text
    #: 1 or 0; NaN if the store predates open items.
    firm: Floats
    #: The subjects of its open items, and those as JSON.
    open_about: list[str]
    open_items: list[str]
    #: The name of its "bridge" and of its "route"; empty if it has none.
    names: Mapping[str, list[str]]
    #: One of those two, if the benefit comes only when that is finished.
    whole: str | None
    overheads: Overheads | None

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
        self.faults.append(unknown_key(f"{self.place}, {option}", str(source), known, Text("column", "列")))
        return None

    def numbers(self, option: str, source: Figures, also: tuple[str, ...] = ()) -> Floats:
        """Every pier that needs a retrofit must have one: a blank taken for 0 would drop it from every plan."""
        numbers, cells = np.zeros(len(self.piers)), self.cells(option, source, also) or []
        for i in np.flatnonzero(self.wanted) if cells else ():
            if not 0 <= (number := as_number(cells[i])) < math.inf:
                place, name = f'{self.place}, pier "{self.piers[i]}"', source if isinstance(source, str) else option
                shown = None if cells[i] == "" else cells[i]
                self.faults.append(
                    wrong_value(
                        place, name, shown, Text("a number, 0 or more", "0 以上の数値"), Text(name, f"「{name}」")
                    )
                )
            numbers[i] = number
        return numbers

    def texts(self, option: str, source: Figures) -> list[str]:
        cells = self.cells(option, source) or [None] * len(self.piers)
        return ["" if cell is None else str(cell).strip() for cell in cells]

    def has_figures(self, heading: str) -> bool:
        """Whether the user has a column of numbers under it."""
        cells = self.cells("benefit", heading) if heading in (*self.extra, *self.results.columns) else None
        return any(math.isfinite(as_number(cell)) for cell in cells or ())

    def names(self, bridges: Figures | None, routes: Figures | None, together: list[str]) -> dict[str, list[str]]:
        """With no column of bridges, the piers that are planned ``together`` are taken for them, unless by route."""
        columns, own = [*self.extra, *self.results.columns], zip(self.piers, carried_in(self.results), strict=True)
        carried = [[*(table.get(pier, "") for table in self.extra.values()), *cells] for pier, cells in own]
        bridge = bridges_in(columns, carried) if bridges is None else self.texts("bridges", bridges)
        route = routes_in(columns, carried) if routes is None else self.texts("routes", routes)
        bridge = bridge if any(bridge) or together == route else together
        if any(route):  # a route is often typed once for a bridge
            of_bridge = {name: one for name, one in zip(bridge, route, strict=True) if name and one}
            route = [one or of_bridge.get(name, name and f"({name})") for name, one in zip(bridge, route, strict=True)]
        return {"bridge": bridge, "route": route}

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
            self.faults.append(
                Fault(
                    self.place,
                    Text(
                        "the benefit probability needs a study with [uncertainty]",
                        "効果を確率（`probability`）で測るには、`[uncertainty]` のある検討が必要である。",
                    ),
                )
            )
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
    bridges: Figures | None = None,
    routes: Figures | None = None,
) -> Works:
    """``extra`` has more columns, by heading and pier. Raises `InputError`."""
    store, settings = _Columns(results, extra), results.attrs["settings"]
    if benefit is None:
        # Under a target for the chance of failing, piers with no shortfall as drawn need retrofits too.
        benefit = "probability" if settings["goals"].get("max_failure_probability") else "shortfall"
    groups = [""] * len(store.piers) if together is None else store.texts("together", together)
    names, whole = store.names(bridges, routes, groups), None
    if isinstance(benefit, str) and benefit in _WHOLES and not store.has_figures(benefit):
        each, measure, whole = np.ones(len(groups)), Text("1", "1"), _WHOLES[benefit]
        if not (any(names[whole]) or store.faults):
            problem = Text(
                "needs a column {} ({}名), or --{} COLUMN to name yours",
                "「{1}名」（`{0}`）の列が必要である。別の見出しの列は `--{2} 見出し` で指定する。",
            ).format(whole, WHOLES[whole].ja, benefit)
            store.faults.append(
                Fault(store.place, Text("the benefit {} {}", "効果を `{}` で測るには、{}").format(benefit, problem))
            )
    elif isinstance(benefit, str) and benefit in MEASURES:
        each, measure = store.measure(benefit), MEASURES[benefit]
    else:
        each, measure = store.numbers("benefit", benefit, (*MEASURES, *_WHOLES)), _own(benefit)
    if importance is not None:
        each, weight = each * store.numbers("importance", importance), _own(importance)
        measure = Text(f"its importance ({weight.en}) times {measure.en}", f"重要度（{weight.ja}）×{measure.ja}")
        if whole:
            measure = Text(
                f"the largest importance ({weight.en}) of its retrofits", f"要補強橋脚の重要度（{weight.ja}）の最大値"
            )
    if store.faults:
        raise InputError(store.faults)

    beyond_help = {b for b, status in zip(groups, store.status, strict=True) if b and not is_settled(status)}
    numbers: dict[str | int, int] = {}
    work = [
        numbers.setdefault(bridge or i, len(numbers)) if store.wanted[i] and bridge not in beyond_help else -1
        for i, bridge in enumerate(groups)
    ]
    each = np.where(store.wanted, each, np.nan)
    cost_yen, firm = results.by_pier("cost_yen"), results.by_pier("firm").astype(np.float64)
    about, items = ([results.cell(name, row) for row in range(len(work))] for name in ("open_about", "open_items"))
    rest = measure, firm, about, items, names, whole, overheads_in(results.attrs)
    return Works(store.piers, store.status, cost_yen, each, groups, np.array(work), *rest)


def _own(source: Figures) -> Text:
    if isinstance(source, str):
        return Text(f'the column "{source}"', f"列「{source}」")
    return Text("the figure given for it", "指定された値")
