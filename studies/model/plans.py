"""What a plan says, for the terminal and for its chapter of a report."""

import itertools
from typing import Any

import numpy as np
import xarray as xr

from pierfit.kernels.core.text import Text
from pierfit.studies.model.standings import CERTAINTIES

#: What a plan says of a pier.
DECISIONS = {
    "planned": Text("planned", "計画に含む"),
    "deferred": Text("left for after the plan", "計画期間後に先送り"),
    "over_budget": Text("dearer than any year's budget", "どの年度の予算をも超える"),
    "no_benefit": Text("of no benefit by this measure", "この指標では便益がない"),
    "bridge_unresolved": Text("on a bridge with an unsettled pier", "同じ橋に補強案のない橋脚・判定不能の橋脚がある"),
    "inconclusive": Text("inconclusive, with no work known", "判定不能（補強の要否が不明）"),
    "no_feasible_design": Text("without a passing design", "合格する補強案がない"),
    "error": Text("not solved", "計算できなかった"),
    "adequate": Text("adequate as it stands", "現況で合格"),
}
#: The columns of its tables by year and by budget.
BY_YEAR = ("year", "budget_yen", "spent_yen", "spent_firm_yen", "piers_retrofitted", "benefit_gained")
CURVE = ("curve_budget_yen", "curve_benefit", "curve_bound")
_MOST_NAMED = 10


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
    """Each decision that was taken, with its piers and their cost. Firm and open retrofits are apart."""
    cost_yen, found = plan["cost_yen"].values, []
    kinds = np.select([~(cost_yen > 0), plan["firm"] == 1, plan["firm"] == 0], ["", "firm", "open"], "")
    for (name, what), (kind, how) in itertools.product(DECISIONS.items(), [*CERTAINTIES.items(), ("", None)]):
        if (own := (plan["decision"].values == name) & (kinds == kind)).any():
            title = Text(f"{what.en}, {how.en}", f"{what.ja}（{how.ja}）") if how else what
            found.append((title, int(own.sum()), float(np.nansum(cost_yen[own]))))
    return found


def inconclusive_text(plan: xr.Dataset) -> Text | None:
    if not (piers := plan["pier"].values[plan["decision"].values == "inconclusive"].tolist()):
        return None
    named, more = ", ".join(piers[:_MOST_NAMED]), len(piers[_MOST_NAMED:])
    en, ja = (f" and {more:,} more", f" ほか {more:,} 基") if more else ("", "")
    return Text(
        f"Not shown to be adequate, and with no money in this plan until their open items are closed: {named}{en}.",
        f"次の橋脚は判定不能で、補強不要とはいえない。確定するまで計画に費用を見込まない: {named}{ja}。",
    )


def rows(plan: xr.Dataset, *names: str) -> list[list[Any]]:
    return [list(row) for row in zip(*(plan[name].values.tolist() for name in names), strict=True)]
