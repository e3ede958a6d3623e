"""A plan on standard output."""

import json
import math
from typing import Any

import xarray as xr

from pierfit.studies.model.plans import BY_YEAR, CURVE, rows, tally, verdict_text
from pierfit.studies.reports.terminal.common import MOST_ROWS, Remarks, console, number, table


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
    out, listed = console(), rows(plan, "retrofit_year", "pier", "cost_yen", "yearly_benefit")
    planned = sorted(([int(year), *rest] for year, *rest in listed if not math.isnan(year)), key=lambda row: row[0])
    if 0 < len(planned) <= MOST_ROWS:
        _print_table(["year", "pier", "cost (yen)", "yearly benefit"], planned, left=2)
    _print_table(["year", "budget (yen)", "spent (yen)", "piers", "yearly benefit"], rows(plan, *BY_YEAR))
    decisions = [[what.en, count, yen or None] for what, count, yen in tally(plan)]
    _print_table(["decision", "piers", "cost (yen)"], decisions)
    _print_table(["budget of all years (yen)", "benefit", "upper bound"], rows(plan, *CURVE)[1:], left=0)
    out.print(plan.attrs["measure"])
    out.print(verdict_text(plan).en, style="bold")
    if len(planned) > MOST_ROWS:
        out.print("--json, report and export list the piers of each year.")
    Remarks(plan.attrs["placeholder_prices"]).print(out)
