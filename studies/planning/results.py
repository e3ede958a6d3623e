"""A plan as a labelled dataset, as a section of the report, and as a group of the store."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr
from pydantic_core import from_json

from pierfit.kernels.core.explain import PIER, Figure, Mark, Role, Table, box
from pierfit.kernels.core.text import Text
from pierfit.studies.planning.schedule import NEVER, Programme, Schedule
from pierfit.studies.planning.works import Works
from pierfit.studies.store.arrays import ArraySpec, Files, coordinate, described, group
from pierfit.studies.store.inputs import SLAB, json_text
from pierfit.studies.store.writing import StoreWriter

GROUP = "plan"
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
_YEAR, _COST = Text("year", "年度"), Text("cost (yen)", "工事費（円）")
_BUDGET, _SPENT = Text("budget (yen)", "予算（円）"), Text("spent (yen)", "支出（円）")
_BENEFIT, _YEARLY = Text("benefit", "便益"), Text("yearly benefit", "年間便益")
_BOUND, _PIERS = Text("upper bound", "上界"), Text("piers", "橋脚数")
_TOTAL = Text("budget of all years (yen)", "全期間の予算（円）")


def _decisions(works: Works, programme: Programme, schedule: Schedule) -> list[str]:
    by_work = np.select(
        [schedule.years != NEVER, programme.yearly_benefit <= 0, ~programme.possible.any(axis=1)],
        ["planned", "no_benefit", "over_budget"],
        "deferred",
    ).tolist()
    return [
        by_work[work] if work >= 0 else "bridge_unresolved" if status == "retrofit" else status
        for work, status in zip(works.work, works.status, strict=True)
    ]


def dataset_of(
    works: Works, programme: Programme, schedule: Schedule, curve: Sequence[tuple[float, Schedule]], first_year: int
) -> xr.Dataset:
    index, count = np.append(schedule.years, NEVER)[works.work], len(programme.budget_yen)
    variables: dict[str, tuple[str, str, Any]] = {
        "decision": ("pier", ", ".join(DECISIONS), np.array(_decisions(works, programme, schedule), dtype=object)),
        "retrofit_year": ("pier", "the year of its retrofit", np.where(index == NEVER, np.nan, first_year + index)),
        "cost_yen": ("pier", "cost of its retrofit", works.cost_yen),
        "yearly_benefit": ("pier", "what each year with it retrofitted is worth", works.yearly_benefit),
        "budget_yen": ("year", "budget", programme.budget_yen),
        "spent_yen": ("year", "cost of the year's retrofits", programme.by_year(schedule.years, programme.cost_yen)),
        "piers_retrofitted": ("year", "piers retrofitted in the year", programme.by_year(index, np.ones(len(index)))),
        "benefit_gained": (
            "year",
            "yearly benefit of the year's retrofits",
            programme.by_year(schedule.years, programme.yearly_benefit),
        ),
        "curve_budget_yen": ("point", "budget of all years, scaled together", [yen for yen, _ in curve]),
        "curve_benefit": ("point", "benefit of the best plan found for it", [found.benefit for _, found in curve]),
        "curve_bound": ("point", "no plan for it has more benefit", [found.bound for _, found in curve]),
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


def _section(plan: xr.Dataset) -> dict[str, Any]:
    years = rows(plan, "year", "budget_yen", "spent_yen", "piers_retrofitted", "benefit_gained")
    budget_yen, benefit, bound = (plan[f"curve_{name}"].values.tolist() for name in ("budget_yen", "benefit", "bound"))
    against = Text("Benefit against budget", "予算と便益")
    marks = [
        Mark("line", "guide", budget_yen, bound, _BOUND),
        Mark("line", "capacity", budget_yen, benefit, Text("best plan found", "得られた最良の計画")),
        Mark("points", "retrofit", [float(plan["budget_yen"].sum())], [plan.benefit], Text("this plan", "本計画")),
    ]
    bars = [
        box(role, 0, row[column], y - half, y + half, None if y else label)
        for role, column, half, label in _BARS
        for y, row in enumerate(reversed(years))
    ]
    names = [Text(str(row[0]), str(row[0])) for row in reversed(years)]
    text = [Text(plan.measure, plan.measure_ja), verdict_text(plan)]
    text += [_TOGETHER] * ("bridge" in plan) + [_CARRIED] * plan.carry_over
    listed = {"pier": PIER, "retrofit_year": _YEAR, "cost_yen": _COST, "yearly_benefit": _YEARLY}
    listed |= {"bridge": Text("bridge", "橋梁")} if "bridge" in plan else {}
    return {
        "title": Text("Plan", "補強計画"),
        "text": text,
        "figures": [
            Figure(against, _TOTAL, _BENEFIT, marks),
            Figure(Text("Spending by year", "年度別の支出"), Text("yen", "円"), _YEAR, bars, y_names=names),
        ],
        "tables": [
            Table(
                Text("Plan by year", "年度別計画"),
                [_YEAR, _BUDGET, _SPENT, _PIERS, _YEARLY],
                [[str(y), *r] for y, *r in years],
            ),
            Table(Text("Decisions", "区分別集計"), [Text("decision", "区分"), _PIERS, _COST], tally(plan)),
            {"title": Text("Planned piers", "計画に含む橋脚"), "variables": listed},
            Table(against, [_TOTAL, _BENEFIT, _BOUND], rows(plan, "curve_budget_yen", "curve_benefit", "curve_bound")),
        ],
    }


_BARS: tuple[tuple[Role, int, float, Text], ...] = (("existing", 1, 0.4, _BUDGET), ("retrofit", 2, 0.25, _SPENT))
_TOGETHER = Text(
    "The piers of a bridge are retrofitted in one year, or not at all.", "同じ橋の橋脚は同一年度にまとめて補強する。"
)
_CARRIED = Text("What is left of a year's budget may be spent later.", "予算の残額は翌年度以降に繰り越せる。")


def save(plan: xr.Dataset, store: StoreWriter) -> None:
    """Replace the store's plan. Nothing else is touched, and a reader sees the old plan, none, or the new one."""
    files: Files = coordinate(f"{GROUP}/year", plan["year"].values.tolist(), described("year"))
    for name, array in plan.data_vars.items():
        kind: Any = "text" if array.dtype == object else "number"
        dims, chunks = (str(array.dims[0]),), (min(array.size, 8 * SLAB),)
        files |= ArraySpec(f"{GROUP}/{name}", kind, dims, array.shape, chunks, array.attrs).encode(array.values)
    mark = group(GROUP, from_json(json_text(plan.attrs | {"sections": [_section(plan)]})))
    if old := [name for name in store.sizes() if name.startswith(f"{GROUP}/")]:
        store.remove(mark)
        store.consolidate()
        store.remove(name for name in old if name not in mark)
    store.put(files | mark)
    store.consolidate()
