"""What a plan says, for the terminal and for its chapter of a report."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from pierfit.kernels.core.text import Text
from pierfit.studies.model.standings import CERTAINTIES
from pierfit.studies.model.words import named

#: What a plan says of a pier.
DECISIONS = {
    "planned": Text("planned", "計画に含む"),
    "deferred": Text("left for after the plan", "計画期間後に先送り"),
    "over_budget": Text("dearer than any year's budget", "どの年度の予算をも超える"),
    "no_benefit": Text("of no benefit by this measure", "この指標では便益がない"),
    "bridge_unresolved": Text("on a bridge with an unsettled pier", "同じ橋に補強案のない橋脚・判定不能の橋脚がある"),
    "route_unresolved": Text("on a route with an unsettled pier", "同じ路線に補強案のない橋脚・判定不能の橋脚がある"),
    "inconclusive": Text("inconclusive, with no work known", "判定不能（補強の要否が不明）"),
    "no_feasible_design": Text("without a passing design", "成立案がない"),
    "fail": Text("with a chosen design that fails", "指定した補強案が照査を満足しない"),
    "foundation_fails": Text("on a foundation that fails", "基礎の耐力が不足する"),
    "error": Text("not solved", "計算できなかった"),
    "adequate": Text("adequate as it stands", "補強不要"),
}
#: The decisions on a pier that has a retrofit, for which the plan has no year.
DEFERRED = ("deferred", "over_budget", "no_benefit", "bridge_unresolved", "route_unresolved")
#: What a plan can finish.
WHOLES = {"bridge": Text("bridge", "橋梁"), "route": Text("route", "路線")}
#: What it says of one.
STATES = {
    "finished": Text("finished", "完了"),
    "part_done": Text("part done", "一部のみ実施"),
    "not_started": Text("not started", "未着手"),
    "adequate": Text("adequate already", "補強不要"),
}
UNFINISHABLE = Text("cannot be finished yet; ", "このままでは完了できない。")
#: The columns of its tables by year and by budget.
BY_YEAR = ("year", "budget_yen", "spent_yen", "spent_firm_yen", "piers_retrofitted", "benefit_gained")
CURVE = ("curve_budget_yen", "curve_benefit", "curve_bound")


def verdict_text(plan: xr.Dataset) -> Text:
    benefit, bound, gap = (plan.attrs[name] for name in ("benefit", "bound", "gap"))
    if not gap:
        return Text(
            f"The benefit is {benefit:,.6g}, and no plan has more (gap 0 %).",
            f"便益は {benefit:,.6g} で、これを上回る計画はない（ギャップ 0 %）。",
        )
    return Text(
        f"The benefit is {benefit:,.6g}. No plan has more than {bound:,.6g} (gap {100 * gap:.2g} %).",
        f"便益は {benefit:,.6g}。どの計画も {bound:,.6g} を超えない（ギャップ {100 * gap:.2g} %）。",
    )


def tally(plan: xr.Dataset) -> list[tuple[Text, int, float]]:
    """Each decision, with its piers and what they take from a budget. Firm and open retrofits are apart."""
    cost_yen, found = plan["contract_yen" if "contract_yen" in plan else "cost_yen"].values, []
    kinds = np.select([~(cost_yen > 0), plan["firm"] == 1, plan["firm"] == 0], ["", "firm", "open"], "")
    for (name, what), (kind, how) in itertools.product(DECISIONS.items(), [*CERTAINTIES.items(), ("", None)]):
        if (own := (plan["decision"].values == name) & (kinds == kind)).any():
            title = Text(f"{what.en}, {how.en}", f"{what.ja}（{how.ja}）") if how else what
            found.append((title, int(own.sum()), float(np.nansum(cost_yen[own]))))
    return found


def progress_texts(plan: xr.Dataset) -> Iterator[Text]:
    """How many bridges, and routes, are in each state."""
    if "bridge_state" not in plan:
        yield Text(
            "Bridges finished and part done cannot be counted: no column names them (see --bridges).",
            "橋梁名の列がないため、完了・一部実施の橋梁数は集計できない（--bridges で列を指定できる）。",
        )
    for kind, whole in ((kind, whole) for kind, whole in WHOLES.items() if f"{kind}_state" in plan):
        counts = [(plan.attrs[f"{kind}s_{name}"], state) for name, state in STATES.items()]
        counts = counts[:2] + [one for one in counts[2:] if one[0]]
        en, ja = (
            ", ".join(f"{n:,} {state.en}" for n, state in counts),
            "、".join(f"{state.ja} {n:,}" for n, state in counts),
        )
        if doubtful := int(((plan[f"{kind}_state"] == "finished") & (plan[f"{kind}_piers_open"] > 0)).sum()):
            en += f". Of the finished, {doubtful:,} with a retrofit that is not firm"
            ja += f"（完了のうち {doubtful:,} は未確定の補強案を含む）"
        yield Text(f"{whole.en.title()}s: {en}.", f"{whole.ja}: {ja}。")


def progress_rows(plan: xr.Dataset, kind: str) -> list[list[Any]]:
    """Of each bridge or route that needs work, by state and year: those two, two counts of piers, yen left, and why."""
    if f"{kind}_state" not in plan:
        return []
    names = ("name", "state", "finish_year", "piers_needing_work", "piers_planned", "left_yen", "reason", "reason_ja")
    found = [row for row in rows(plan, *(f"{kind}_{name}" for name in names)) if row[1] != "adequate"]
    found.sort(key=lambda row: (list(STATES).index(row[1]), row[2] if row[1] == "finished" else 0))
    return [
        [name, STATES[state], f"{year:.0f}" if state == "finished" else "", *figures, Text(en, ja)]
        for name, state, year, *figures, en, ja in found
    ]


def advice_text(plan: xr.Dataset) -> Text | None:
    if "bridge_state" not in plan or plan.benefit_per != "pier":
        return None
    return Text(
        "A bridge is only as safe as its weakest pier, and this plan counts piers. Recommended, to finish bridges: "
        "--benefit bridges" + ", or --benefit routes" * ("route_state" in plan) + ".",
        "橋の耐震性は最も弱い橋脚で決まるが、この計画は橋脚単位で便益を数えている。"
        "橋梁単位で完了させるには `--benefit bridges` を推奨する。",
    )


def basis_text(plan: xr.Dataset) -> Text | None:
    if "contract_yen" not in plan:
        return None
    return Text(
        "The budgets pay for contract totals, with overheads and tax. A bridge's set-up is paid once, with its first "
        "pier. A pier's cost is its direct cost.",
        "予算と支出は請負工事費（諸経費・消費税込み）である。橋梁ごとの積上げ分は、最初に補強する橋脚に1回計上する。",
    )


def deferred_text(plan: xr.Dataset) -> Text | None:
    left = np.isin(plan["decision"].values, DEFERRED)
    if not (piers := plan["pier"].values[left].tolist()):
        return None
    return Text(
        "Retrofits that this plan defers ({:,}, of {:,.0f} yen in direct cost): {}.",
        "この計画で先送りする補強（{:,} 基、直接工事費 {:,.0f} 円）: {}。",
    ).format(len(piers), np.nansum(plan["cost_yen"].values[left]), named(piers))


def inconclusive_text(plan: xr.Dataset) -> Text | None:
    if not (piers := plan["pier"].values[plan["decision"].values == "inconclusive"].tolist()):
        return None
    en, ja = named(piers)
    return Text(
        f"Not shown to be adequate, and with no money in this plan until their open items are closed: {en}.",
        f"次の橋脚は判定不能で、補強不要とはいえない。確定するまで計画に費用を見込まない: {ja}。",
    )


def rows(plan: xr.Dataset, *names: str) -> list[list[Any]]:
    return [list(row) for row in zip(*(plan[name].values.tolist() for name in names), strict=True)]
