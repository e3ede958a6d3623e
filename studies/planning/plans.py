"""A plan as a labelled dataset, and as a chapter of the report."""

from typing import Any

import numpy as np
import xarray as xr

from pierfit.kernels.core.explain import PIER, Figure, Mark, Role, Table, box
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.model.plans import BY_YEAR, CURVE, DECISIONS, inconclusive_text, rows, tally, verdict_text
from pierfit.studies.model.standings import OPEN_ITEMS
from pierfit.studies.model.statuses import needs_work
from pierfit.studies.model.words import as_is
from pierfit.studies.planning.schedule import NEVER, Programme, Schedule, curve
from pierfit.studies.planning.works import Works
from pierfit.studies.store.arrays import described

#: Up to so many choices of a work and a year, the default is the very best plan.
_SMALL = 200
_GAP = 0.01
_YEAR, _COST = Text("year", "年度"), Text("cost (yen)", "工事費（円）")
_BUDGET, _SPENT = Text("budget (yen)", "予算（円）"), Text("spent (yen)", "支出（円）")
_BENEFIT, _YEARLY = Text("benefit", "便益"), Text("yearly benefit", "年間便益")
_BOUND, _PIERS = Text("upper bound", "上界"), Text("piers", "橋脚数")
_FIRM = Text("of which firm (yen)", "うち確定（円）")
_TOTAL = Text("budget of all years (yen)", "全期間の予算（円）")


def _decisions(works: Works, programme: Programme, schedule: Schedule) -> list[str]:
    by_work = np.select(
        [schedule.years != NEVER, programme.yearly_benefit <= 0, ~programme.possible.any(axis=1)],
        ["planned", "no_benefit", "over_budget"],
        "deferred",
    ).tolist()
    return [
        by_work[work] if work >= 0 else "bridge_unresolved" if needs_work(status) else status
        for work, status in zip(works.work, works.status, strict=True)
    ]


def best_plan(
    works: Works, budget_yen: Floats, carry_over: bool, gap: float | None, time_limit_s: float, first_year: int
) -> xr.Dataset:
    programme = Programme(works.totals(works.cost_yen), works.totals(works.yearly_benefit), budget_yen, carry_over)
    gap = (0.0 if programme.possible.size <= _SMALL else _GAP) if gap is None else gap
    schedule = programme.solve(gap, time_limit_s)
    points = curve(programme, schedule, gap, time_limit_s)
    gained = programme.by_year(schedule.years, programme.yearly_benefit)
    index, count = np.append(schedule.years, NEVER)[works.work], len(programme.budget_yen)
    firm_yen = np.where(works.firm == 1, works.cost_yen, 0.0)
    variables: dict[str, tuple[str, str, Any]] = {
        "decision": ("pier", ", ".join(DECISIONS), np.array(_decisions(works, programme, schedule), dtype=object)),
        "retrofit_year": ("pier", "the year of its retrofit", np.where(index == NEVER, np.nan, first_year + index)),
        "cost_yen": ("pier", "cost of its retrofit", works.cost_yen),
        "yearly_benefit": ("pier", "what each year with it retrofitted is worth", works.yearly_benefit),
        "firm": ("pier", "1 if its answer has no open item, and else 0", works.firm),
        "open_about": ("pier", "the subjects of its open items", np.array(works.open_about, dtype=object)),
        "open_items": ("pier", "those items, as JSON", np.array(works.open_items, dtype=object)),
        "budget_yen": ("year", "budget", programme.budget_yen),
        "spent_yen": ("year", "cost of the year's retrofits", programme.by_year(schedule.years, programme.cost_yen)),
        "spent_firm_yen": ("year", "the part of it that is for firm retrofits", programme.by_year(index, firm_yen)),
        "piers_retrofitted": ("year", "piers retrofitted in the year", programme.by_year(index, np.ones(len(index)))),
        "benefit_gained": ("year", "yearly benefit of the year's retrofits", gained),
        "curve_budget_yen": ("point", "budget of all years, scaled together", [yen for yen, _ in points]),
        "curve_benefit": ("point", "benefit of the best plan found for it", [found.benefit for _, found in points]),
        "curve_bound": ("point", "no plan for it has more benefit", [found.bound for _, found in points]),
    }
    if any(works.bridge):
        variables["bridge"] = ("pier", "the piers that are planned together", np.array(works.bridge, dtype=object))
    statement = Text(
        f"The plan's benefit adds up, over the piers, the yearly benefit times the years from the retrofit to the end "
        f"of the plan, both included. A pier's yearly benefit is {works.measure.en}.",
        "計画の便益は、各橋脚の年間便益に、補強年度から計画最終年度までの年数（両端を含む）を掛けた値の合計である。"
        f"年間便益は{works.measure.ja}とする。",
    )
    attrs = {"benefit": schedule.benefit, "bound": schedule.bound, "gap": schedule.gap}
    return xr.Dataset(
        {name: (dim, data, described(name, long_name)) for name, (dim, long_name, data) in variables.items()},
        coords={"pier": np.array(works.piers, dtype=object), "year": first_year + np.arange(count)},
        attrs=attrs | {"measure": statement.en, "measure_ja": statement.ja, "carry_over": programme.carry_over},
    )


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
    text = [Text(plan.measure, plan.measure_ja), verdict_text(plan)]
    text += filter(None, [inconclusive_text(plan)])
    text += [_TOGETHER] * ("bridge" in plan) + [_CARRIED] * plan.carry_over
    listed = {"pier": PIER, "retrofit_year": _YEAR, "cost_yen": _COST, "yearly_benefit": _YEARLY}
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
            Table(Text("Decisions", "区分別集計"), [Text("decision", "区分"), _PIERS, _COST], tally(plan)),
            {"title": Text("Planned piers", "計画に含む橋脚"), "variables": listed},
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
