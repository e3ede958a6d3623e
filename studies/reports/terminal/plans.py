"""A plan on standard output."""

import json
import math
from typing import Any

import xarray as xr

from pierfit.studies.model.faults import printable
from pierfit.studies.model.plans import (
    BY_YEAR,
    UNFINISHABLE,
    WHOLES,
    advice_text,
    basis_text,
    inconclusive_text,
    progress_rows,
    progress_texts,
    rows,
    tally,
    verdict_text,
)
from pierfit.studies.model.standings import PREDATES
from pierfit.studies.reports.terminal.common import MOST_ROWS, Remarks, console, number, print_open_items, table

_MOST_WHOLES = 20


def _as_json(plan: xr.Dataset) -> dict[str, Any]:
    def along(dim: str, prefix: str = "") -> list[dict[str, Any]]:
        names = [str(name) for name in (*plan.coords, *plan.data_vars) if plan[name].dims == (dim,)]
        return [
            {name.removeprefix(prefix): _plain(name, cell) for name, cell in zip(names, row, strict=True)}
            for row in rows(plan, *names)
        ]

    wholes = {f"{kind}s": along(f"{kind}_name", f"{kind}_") for kind in WHOLES}
    return {**plan.attrs, "years": along("year"), "piers": along("pier"), "curve": along("point", "curve_"), **wholes}


def _plain(name: str, cell: Any) -> Any:
    if isinstance(cell, float) and math.isnan(cell):
        return None
    if name in ("firm", "open_items"):
        return bool(cell) if name == "firm" else json.loads(cell or "[]")
    return int(cell) if name.endswith("_year") or "piers_" in name else cell


def _print_table(headings: list[str], body: list[list[Any]], left: int = 1) -> None:
    made, out = table(*headings, right=headings[left:]), console()
    for row in body:
        made.add_row(*map(str, row[:left]), *map(number, row[left:]))
    out.print(made)
    out.print()


def _print_progress(plan: xr.Dataset) -> None:
    """Those that cannot be finished, or are left part done, come before the rest."""
    out, kind = console(), "route" if plan.benefit_per == "route" else "bridge"
    if found := progress_rows(plan, kind):
        urgent = sorted(
            range(len(found)),
            key=lambda n: (not found[n][-1].en.startswith(UNFINISHABLE.en), found[n][1].en != "part done"),
        )
        made = table(kind, "state", "year", "piers", "why not finished", right=["piers"])
        made.columns[0].no_wrap = made.columns[-1].no_wrap = False
        for name, state, year, needing, planned, _, why in map(found.__getitem__, sorted(urgent[:_MOST_WHOLES])):
            made.add_row(printable(name), state.en, year, f"{planned:.0f} of {needing:.0f}", why.en)
        out.print(made)
        out.print(f"... and {len(found) - _MOST_WHOLES:,} more.\n" if len(found) > _MOST_WHOLES else "")
    for text in progress_texts(plan):
        out.print(text.en, style="bold")


def print_plan(plan: xr.Dataset, as_json: bool) -> None:
    if as_json:
        print(json.dumps(_as_json(plan), allow_nan=False))
        return
    out, listed = console(), rows(plan, "retrofit_year", "pier", "open_about", "cost_yen", "yearly_benefit")
    planned = sorted(([int(year), *rest] for year, *rest in listed if not math.isnan(year)), key=lambda row: row[0])
    if 0 < len(planned) <= MOST_ROWS:
        _print_table(["year", "pier", "open items", "direct cost (yen)", "yearly benefit"], planned, left=3)
    headings = ["year", "budget (yen)", "spent (yen)", "of which firm", "piers", "yearly benefit"]
    _print_table(headings, rows(plan, *BY_YEAR))
    decisions = [[what.en, count, yen or None] for what, count, yen in tally(plan)]
    _print_table(["decision", "piers", f"{plan.spends} (yen)"], decisions)
    _print_progress(plan)
    out.print(verdict_text(plan).en, style="bold")
    out.print(plan.attrs["measure"], style="dim")
    if basis := basis_text(plan):
        out.print(basis.en, style="dim")
    out.print("--json, report and export give each pier and bridge, and the benefit against the budget.", style="dim")
    for text in filter(
        None, [advice_text(plan), inconclusive_text(plan), PREDATES if plan["firm"].isnull().all() else None]
    ):
        out.print(text.en, style="yellow")
    piers = rows(plan, "pier", "decision", "open_items")
    urgent = ((pier, items) for pier, decision, items in piers if decision in ("planned", "inconclusive"))
    print_open_items(out, ((pier, json.loads(items)) for pier, items in urgent if items))
    Remarks(plan.attrs["placeholder_prices"]).print(out)
