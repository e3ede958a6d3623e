"""A plan as a chapter of the report."""

from collections.abc import Iterator
from typing import Any

import xarray as xr

from pierfit.kernels.core.explain import PIER, Figure, Mark, Role, Table, box
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.plans import (
    BY_YEAR,
    CURVE,
    DECISIONS,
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
from pierfit.studies.model.standings import OPEN_ITEMS

_YEAR, _COST = Text("year", "年度"), Text("cost (yen)", "直接工事費（円）")
_BUDGET, _SPENT = Text("budget (yen)", "予算（円）"), Text("spent (yen)", "支出（円）")
_BENEFIT, _YEARLY = Text("benefit", "便益"), Text("yearly benefit", "年間便益")
_BOUND, _PIERS = Text("upper bound", "上界"), Text("piers", "橋脚数")
_FIRM = Text("of which firm (yen)", "うち確定（円）")
_TOTAL = Text("budget of all years (yen)", "全期間の予算（円）")
_CONTRACT = Text("contract total (yen)", "請負工事費（円）")


def _progress_tables(plan: xr.Dataset) -> Iterator[Table]:
    headings = [Text("state", "進捗"), Text("finished in year", "完了年度"), Text("piers needing work", "対象橋脚数")]
    headings += [
        Text("planned", "うち計画"),
        Text("left (yen)", "残額（円）"),
        Text("why not finished", "未完了の理由"),
    ]
    for kind, whole in WHOLES.items():
        if found := progress_rows(plan, kind):
            yield Table(Text(f"Plan by {whole.en}", f"{whole.ja}別の進捗"), [whole, *headings], found)


def _left_out(plan: xr.Dataset, listed: dict[str, Text]) -> Iterator[dict[str, Any]]:
    """The piers that are not shown to be adequate and have no year, by the reason."""
    reasons = {name: title for name, title in DECISIONS.items() if name not in ("planned", "adequate")}
    if not reasons.keys().isdisjoint(plan["decision"].values):
        variables = {"pier": PIER, "decision": Text("why", "理由")} | listed
        yield {
            "title": Text("Deferred and unsettled piers", "先送り・未解決の橋脚"),
            "variables": variables,
            "decisions": reasons,
        }


def chapter_of(plan: xr.Dataset) -> dict[str, Any]:
    years = [[str(year), *figures] for year, *figures in rows(plan, *BY_YEAR)]
    budget_yen, benefit, bound = (plan[name].values.tolist() for name in CURVE)
    against = Text("Benefit against budget", "予算と便益")
    marks = [
        Mark("line", "guide", budget_yen, bound, _BOUND),
        Mark("line", "capacity", budget_yen, benefit, Text("best plan found", "得られた最良の計画")),
        Mark("points", "retrofit", [float(plan["budget_yen"].sum())], [plan.benefit], Text("this plan", "本計画")),
    ]
    bars = [
        box(role, 0, yen, y - half, y + half, None if y else label)
        for role, name, half, label in _BARS
        for y, yen in enumerate(plan[name].values[::-1].tolist())
    ]
    names = [as_is(str(year)) for year in plan["year"].values[::-1]]
    text = [*progress_texts(plan), *map(Text, plan.warnings, plan.warnings_ja)]
    text += filter(None, [deferred_text(plan), advice_text(plan), basis_text(plan), inconclusive_text(plan)])
    text += [Text(plan.measure, plan.measure_ja), verdict_text(plan)]
    text += [_TOGETHER] * plan.together + [_CARRIED] * plan.carry_over
    listed = {"pier": PIER, "retrofit_year": _YEAR, "cost_yen": _COST, "yearly_benefit": _YEARLY}
    spent = _CONTRACT if "contract_yen" in plan else _COST
    listed |= {"contract_yen": _CONTRACT} if "contract_yen" in plan else {}
    listed |= {"bridge": Text("bridge", "橋梁")} if "bridge" in plan else {}
    listed |= {"open_about": OPEN_ITEMS} if (plan["open_about"] != "").any() else {}
    return {
        "title": Text("Plan", "補強計画"),
        "text": text,
        "figures": [
            Figure(against, _TOTAL, _BENEFIT, marks),
            Figure(Text("Spending by year", "年度別の支出"), Text("yen", "円"), _YEAR, bars, y_names=names),
        ],
        "tables": [
            Table(Text("Plan by year", "年度別計画"), [_YEAR, _BUDGET, _SPENT, _FIRM, _PIERS, _YEARLY], years),
            Table(Text("Decisions", "区分別集計"), [Text("decision", "区分"), _PIERS, spent], tally(plan)),
            {"title": Text("Planned piers", "計画に含む橋脚"), "variables": listed},
            *_left_out(plan, {name: title for name, title in listed.items() if name != "retrofit_year"}),
            *_progress_tables(plan),
            Table(against, [_TOTAL, _BENEFIT, _BOUND], rows(plan, *CURVE)),
        ],
    }


_BARS: tuple[tuple[Role, str, float, Text], ...] = (
    ("existing", "budget_yen", 0.4, _BUDGET),
    ("retrofit", "spent_yen", 0.25, _SPENT),
)
_TOGETHER = Text(
    "The piers of a bridge are retrofitted in one year, or not at all.", "同じ橋の橋脚は同一年度にまとめて補強する。"
)
_CARRIED = Text("What is left of a year's budget may be spent later.", "予算の残額は翌年度以降に繰り越せる。")
