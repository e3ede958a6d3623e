"""A plan as a labelled dataset."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import xarray as xr

from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.studies.model.plans import DECISIONS, STATES, WHOLES
from pierfit.studies.model.statuses import needs_work
from pierfit.studies.model.words import named
from pierfit.studies.planning.projects import Projects
from pierfit.studies.planning.schedule import NEVER, SMALL, curve
from pierfit.studies.planning.spending import Spending
from pierfit.studies.planning.wholes import Variables, progress_of
from pierfit.studies.planning.works import Works
from pierfit.studies.store.arrays import described

_GAP, _TOLERATED_GAP = 0.01, 0.03
_DIRECT = Text(
    "This plan sets direct costs against the budget. A contract also pays overheads and tax, so the budget will buy "
    "much less. Give [overheads] in the study, and plan will spend contract totals.",
    "この計画は直接工事費を予算と比べている。請負工事費には諸経費と消費税が加わるため、実施できる量はこれより大幅に少ない。"
    "検討条件に [overheads] を設定すると、請負工事費で計画する。",
)


def best_plan(
    works: Works, budget_yen: Floats, carry_over: bool, gap: float | None, time_limit_s: float, first_year: int
) -> xr.Dataset:
    spending = Spending(works, budget_yen, carry_over)
    problem = spending.problem
    if gap is None:
        gap = 0.0 if problem.choices <= SMALL else _GAP
        problem = replace(problem, tolerated_gap=_TOLERATED_GAP) if gap and isinstance(problem, Projects) else problem
    schedule = problem.solve(gap, time_limit_s)
    points = curve(problem, schedule, gap, time_limit_s)
    variables = _variables(spending, np.append(schedule.years, NEVER)[works.work], first_year) | {
        "curve_budget_yen": ("point", "budget of all years, scaled together", [yen for yen, _ in points]),
        "curve_benefit": ("point", "benefit of the best plan found for it", [found.benefit for _, found in points]),
        "curve_bound": ("point", "no plan for it has more benefit", [found.bound for _, found in points]),
    }
    statement, warnings = _statement(works), list(_warnings(works))
    attrs: dict[str, Any] = {"benefit": schedule.benefit, "bound": schedule.bound, "gap": schedule.gap}
    attrs |= {"measure": statement.en, "measure_ja": statement.ja, "carry_over": carry_over}
    attrs |= {"benefit_per": works.whole or "pier", "together": any(works.together)}
    attrs["spends"] = "contract total" if works.overheads else "direct cost"
    attrs |= {"warnings": [text.en for text in warnings], "warnings_ja": [text.ja for text in warnings]}
    for kind in (kind for kind in WHOLES if f"{kind}_state" in variables):
        attrs |= {f"{kind}s_{state}": int((variables[f"{kind}_state"][2] == state).sum()) for state in STATES}
    return xr.Dataset(
        {name: (dim, data, described(name, long_name)) for name, (dim, long_name, data) in variables.items()},
        coords={"pier": np.array(works.piers, dtype=object), "year": first_year + np.arange(len(budget_yen))},
        attrs=attrs,
    )


def _variables(spending: Spending, index: Ints, first_year: int) -> Variables:
    """``index`` has each pier's year from 0."""
    works, budget_yen, done = spending.works, spending.budget_yen, index != NEVER
    decisions, price_yen, benefit = spending.decisions(index), spending.price_yen(index), spending.yearly_benefit(index)
    year = np.where(done, first_year + index, np.nan)

    def by_year(amounts: Floats) -> Floats:
        return np.bincount(index[done], amounts[done], len(budget_yen)).astype(np.float64)

    basis = "contract total" if works.overheads else "direct cost"
    variables: Variables = {
        "decision": ("pier", ", ".join(DECISIONS), np.array(decisions, dtype=object)),
        "retrofit_year": ("pier", "the year of its retrofit", year),
        "cost_yen": ("pier", "direct cost (直接工事費) of its retrofit", works.cost_yen),
        "yearly_benefit": ("pier", "what each year with it retrofitted is worth", benefit),
        "firm": ("pier", "1 if its answer has no open item, and else 0", works.firm),
        "open_about": ("pier", "the subjects of its open items", np.array(works.open_about, dtype=object)),
        "open_items": ("pier", "those items, as JSON", np.array(works.open_items, dtype=object)),
        "budget_yen": ("year", "budget", budget_yen),
        "spent_yen": ("year", f"{basis} of the year's retrofits", by_year(price_yen)),
        "spent_firm_yen": ("year", "the part of it that is for firm retrofits", by_year(price_yen * (works.firm == 1))),
        "piers_retrofitted": ("year", "piers retrofitted in the year", by_year(np.ones(len(index)))),
        "benefit_gained": ("year", "yearly benefit of the year's retrofits", by_year(benefit)),
    }
    if works.overheads:
        variables["contract_yen"] = ("pier", "with overheads and tax; a bridge's first pier has its set-up", price_yen)
    if any(bridges := works.together if any(works.together) else works.names["bridge"]):
        variables["bridge"] = ("pier", "its bridge, or the piers that are planned together", np.array(bridges, object))
    for kind in WHOLES:
        variables |= progress_of(kind, works, decisions, year, price_yen, float(budget_yen.sum()))
    return variables


def _statement(works: Works) -> Text:
    if not works.whole:
        return Text(
            "The plan's benefit adds up, over the piers, the yearly benefit times the years from the retrofit to the "
            f"end of the plan, both included. A pier's yearly benefit is {works.measure.en}.",
            "計画の便益は、各橋脚の年間便益に、補強年度から計画最終年度までの年数（両端を含む）を掛けた値の合計である。"
            f"年間便益は{works.measure.ja}とする。",
        )
    en, ja = WHOLES[works.whole]
    return Text(
        f"The plan's benefit adds up, over the {en}s, the yearly benefit times the years from the retrofit of the last "
        f"deficient pier to the end of the plan, both included. A {en}'s yearly benefit is {works.measure.en}.",
        f"計画の便益は、各{ja}の年間便益に、最後の要補強橋脚の補強年度から計画最終年度までの年数（両端を含む）を掛けた値の"
        f"合計である。年間便益は{works.measure.ja}とする。",
    )


def _warnings(works: Works) -> Iterator[Text]:
    if not works.overheads:
        yield _DIRECT
    setup = works.overheads and works.overheads.setup_yen_per_bridge
    for kind in (kind for kind in WHOLES if kind == works.whole or (kind == "bridge" and setup)):
        rows = zip(works.piers, works.status, works.names[kind], works.names["bridge"], strict=True)
        if piers := [
            pier for pier, status, name, bridge in rows if needs_work(status) and (not name or name == f"({bridge})")
        ]:
            (en, ja), who = WHOLES[kind], named(piers)
            yield Text(
                f"These piers name no {en}, and so are taken to stand alone, as a {en} of their own: {who.en}.",
                f"次の橋脚は{ja}名がないため、それぞれ独立した{ja}として扱った: {who.ja}。",
            )
