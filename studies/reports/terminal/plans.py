"""A plan on standard output."""

import json
import math
from typing import Any

import xarray as xr

from pierfit.studies.model.plans import BY_YEAR, inconclusive_text, rows, tally, verdict_text
from pierfit.studies.model.standings import PREDATES
from pierfit.studies.reports.terminal.common import MOST_ROWS, Remarks, console, number, print_open_items, table


def _as_json(plan: xr.Dataset) -> dict[str, Any]:
    def along(dim: str) -> list[dict[str, Any]]:
        names = [str(name) for name in (*plan.coords, *plan.data_vars) if plan[name].dims == (dim,)]
        return [
            {name.removeprefix("curve_"): _plain(name, cell) for name, cell in zip(names, row, strict=True)}
            for row in rows(plan, *names)
        ]

    return {**plan.attrs, "years": along("year"), "piers": along("pier"), "curve": along("point")}


def _plain(name: str, cell: Any) -> Any:
    if isinstance(cell, float) and math.isnan(cell):
        return None
    if name in ("firm", "open_items"):
        return bool(cell) if name == "firm" else json.loads(cell or "[]")
    return int(cell) if name in ("retrofit_year", "piers_retrofitted") else cell


def _print_table(headings: list[str], body: list[list[Any]], left: int = 1) -> None:
    made, out = table(*headings, right=headings[left:]), console()
    for row in body:
        made.add_row(*map(str, row[:left]), *map(number, row[left:]))
    out.print(made)
    out.print()


def print_plan(plan: xr.Dataset, as_json: bool) -> None:
    if as_json:
        print(json.dumps(_as_json(plan), allow_nan=False))
        return
    out, listed = console(), rows(plan, "retrofit_year", "pier", "open_about", "cost_yen", "yearly_benefit")
    planned = sorted(([int(year), *rest] for year, *rest in listed if not math.isnan(year)), key=lambda row: row[0])
    if 0 < len(planned) <= MOST_ROWS:
        _print_table(["year", "pier", "open items", "cost (yen)", "yearly benefit"], planned, left=3)
    headings = ["year", "budget (yen)", "spent (yen)", "of which firm", "piers", "yearly benefit"]
    _print_table(headings, rows(plan, *BY_YEAR))
    decisions = [[what.en, count, yen or None] for what, count, yen in tally(plan)]
    _print_table(["decision", "piers", "cost (yen)"], decisions)
    out.print(verdict_text(plan).en, style="bold")
    out.print(plan.attrs["measure"], style="dim")
    out.print("--json, report and export give each pier, and the benefit against the budget.", style="dim")
    for text in filter(None, [inconclusive_text(plan), PREDATES if plan["firm"].isnull().all() else None]):
        out.print(text.en, style="yellow")
    piers = rows(plan, "pier", "decision", "open_items")
    urgent = ((pier, items) for pier, decision, items in piers if decision in ("planned", "inconclusive"))
    print_open_items(out, ((pier, json.loads(items)) for pier, items in urgent if items))
    Remarks(plan.attrs["placeholder_prices"]).print(out)
