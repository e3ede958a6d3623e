"""What a plan says, for the terminal and for its chapter of a report."""

from typing import Any

import numpy as np
import xarray as xr

from pierfit.kernels.core.text import Text

#: What a plan says of a pier.
DECISIONS = {
    "planned": Text("planned", "計画に含む"),
    "deferred": Text("left for after the plan", "計画期間後に先送り"),
    "over_budget": Text("dearer than any year's budget", "どの年度の予算をも超える"),
    "no_benefit": Text("of no benefit by this measure", "この指標では便益がない"),
    "bridge_unresolved": Text("on a bridge with a pier that has no design", "同じ橋に補強案のない橋脚がある"),
    "no_feasible_design": Text("without a passing design", "合格する補強案がない"),
    "error": Text("not solved", "計算できなかった"),
    "adequate": Text("adequate as it stands", "現況で合格"),
}
#: The columns of its tables by year and by budget.
BY_YEAR = ("year", "budget_yen", "spent_yen", "piers_retrofitted", "benefit_gained")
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
    """Each decision that was taken, with its piers and their cost."""
    taken = {name: plan["decision"].values == name for name in DECISIONS}
    cost_yen = np.nan_to_num(plan["cost_yen"].values)
    return [(DECISIONS[name], int(own.sum()), float(cost_yen[own].sum())) for name, own in taken.items() if own.any()]


def rows(plan: xr.Dataset, *names: str) -> list[list[Any]]:
    return [list(row) for row in zip(*(plan[name].values.tolist() for name in names), strict=True)]
