"""A plan on standard output."""

import json
import math
from typing import Any

import xarray as xr

from pierfit.kernels.core.explain import PIER
from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import printable
from pierfit.studies.model.plans import (
    BY_YEAR,
    UNFINISHABLE,
    WHOLES,
    advice_text,
    basis_text,
    deferred_text,
    inconclusive_text,
    progress_rows,
    progress_texts,
    rows,
    tally,
    verdict_text,
)
from pierfit.studies.model.standings import OPEN_ITEMS, PREDATES, subjects_text
from pierfit.studies.reports.terminal.common import MORE, MOST_ROWS, Remarks, number, print_open_items
from pierfit.studies.reports.terminal.layout import console, table, tell

_MOST_WHOLES = 20
_YEAR, _PIERS, _YEARLY = Text("year", "年度"), Text("piers", "橋脚数"), Text("yearly benefit", "年間便益")
_ALL_OF_IT = Text(
    "--json, report and export give each pier and bridge, and the benefit against the budget.",
    "橋脚・橋梁ごとの結果と、予算と便益の関係は、--json、`report`、`export` の出力に示す。",
)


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


def _print_table(headings: list[Text], body: list[list[Any]], left: int = 1) -> None:
    made, out = table(*headings, right=headings[left:]), console()
    for row in body:
        made.add(*(cell if isinstance(cell, Text) else str(cell) for cell in row[:left]), *map(number, row[left:]))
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
        whole, reason = WHOLES[kind], Text("why not finished", "未完了の理由")
        made = table(whole, Text("state", "進捗"), _YEAR, _PIERS, reason, right=[_PIERS], folding=[whole, reason])
        for name, state, year, needing, planned, _, why in map(found.__getitem__, sorted(urgent[:_MOST_WHOLES])):
            made.add(
                printable(name), state, year, Text("{:.0f} of {:.0f}", "{:.0f}/{:.0f}").format(planned, needing), why
            )
        out.print(made)
        if len(found) > _MOST_WHOLES:
            tell(out, MORE.format(len(found) - _MOST_WHOLES))
        out.print()
    for text in progress_texts(plan):
        tell(out, text, "bold")


def print_plan(plan: xr.Dataset, as_json: bool) -> None:
    if as_json:
        print(json.dumps(_as_json(plan), allow_nan=False))
        return
    out, listed = console(), rows(plan, "retrofit_year", "pier", "open_about", "cost_yen", "yearly_benefit")
    planned = [
        [int(year), pier, subjects_text(about), *rest] for year, pier, about, *rest in listed if not math.isnan(year)
    ]
    direct = Text("direct cost (yen)", "直接工事費 (円)")
    if 0 < len(planned) <= MOST_ROWS:
        _print_table([_YEAR, PIER, OPEN_ITEMS, direct, _YEARLY], sorted(planned, key=lambda row: row[0]), left=3)
    spending = Text("budget (yen)", "予算 (円)"), Text("spent (yen)", "支出 (円)"), Text("of which firm", "うち確定")
    _print_table([_YEAR, *spending, _PIERS, _YEARLY], rows(plan, *BY_YEAR))
    spent = Text("contract total (yen)", "請負工事費 (円)") if "contract_yen" in plan else direct
    _print_table([Text("decision", "区分"), _PIERS, spent], [[what, n, yen or None] for what, n, yen in tally(plan)])
    _print_progress(plan)
    tell(out, verdict_text(plan), "bold")
    if deferred := deferred_text(plan):
        tell(out, deferred)
    for text in filter(None, [Text(plan.measure, plan.measure_ja), basis_text(plan), _ALL_OF_IT]):
        tell(out, text, "dim")
    predates = PREDATES if plan["firm"].isnull().all() else None
    for text in filter(None, [advice_text(plan), inconclusive_text(plan), predates]):
        tell(out, text, "yellow")
    piers = rows(plan, "pier", "decision", "open_items")
    urgent = ((pier, items) for pier, decision, items in piers if decision in ("planned", "inconclusive"))
    print_open_items(out, ((pier, json.loads(items)) for pier, items in urgent if items))
    Remarks(plan.attrs["placeholder_prices"]).print(out)
