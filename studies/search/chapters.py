"""What a report shows of a pier beyond its designs: the front, the search's history, and the sensitivities."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.explain import Chapter, Figure, Mark, Role, Table, box
from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import EXISTING, Method
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.methods import registry
from pierfit.studies.model.answers import Answer, Front
from pierfit.studies.model.details import DRAWING, detail_of, failure_of, step_titles
from pierfit.studies.model.elsewhere import ELSEWHERE, OTHER
from pierfit.studies.model.outcomes import Chance, Outcome
from pierfit.studies.model.standings import OPEN_ITEMS, subjects_of, subjects_text
from pierfit.studies.model.study import MARGIN
from pierfit.studies.model.words import chance_text, front_text, spread, survey_text
from pierfit.studies.search.sampling import TrialLog

_COST = Text("cost (yen)", "直接工事費（円）")
_METHOD = Text("method", "工法")
_GOVERNING = Text("governing check", "決定照査項目")
_MOST_DOTS = 300
_MOST_ROWS = 200
_OUTPUTS = {
    "failure": Text("failing", "不合格"),
    "utilization": Text("the utilization", "照査比"),
    "cost": Text("the cost", "工事費"),
}
_ORDERS = {
    "first": Text("alone (first order)", "単独（1次）"),
    "total": Text("with interactions (total)", "相互作用込み（総合）"),
}
_HOW_TO_READ = Text(
    "A Sobol index is the share of the variance that is owed to one input. The first-order index is the share that "
    "knowing that input exactly would remove, on average. Indices are estimates, so small differences mean nothing.",
    "Sobol 指標は、分散のうち各入力に起因する割合である。"
    "1次指標は、その入力が正確に分かれば平均的に除かれる割合を表す。指標は推定値であり、小さな差に意味はない。",
)


def details_of(pier: Pier, answer: Answer, logs: Mapping[str, TrialLog], *, every: bool = True) -> dict[str, Chapter]:
    """The calculation and figures of each method, and the pier's other chapters.

    Unless ``every`` is set, a method that competed and lost has its figures alone.
    """
    methods, found = registry.methods_for(pier.type_name) | {OTHER: ELSEWHERE}, dict[str, Chapter]()

    def add(name: str, title: Text, make: Callable[..., Chapter], *arguments: Any) -> None:
        try:
            found[name] = make(title, *arguments)
        except Exception as error:
            found[name] = Chapter(title=title, text=[failure_of(DRAWING, error)])

    for outcome in answer["outcomes"]:
        own = methods[outcome["method"]]
        calculated = every or not own.ranked or own.name in (EXISTING, answer["method"])
        found[own.name] = detail_of(own, pier, outcome, calculated=calculated)
    if "front" in answer and answer["front"]["points"] and answer["status"] not in ("adequate", "inconclusive"):
        add("front", Text("Trade-offs", "トレードオフ"), _front, answer["front"], pier, methods)
    for outcome in answer["outcomes"]:
        name, method = outcome["method"], methods[outcome["method"]].title
        if name in logs:
            title = Text(f"Search history: {method.en}", f"探索履歴: {method.ja}")
            add(f"history_{name}", title, _history, logs[name], outcome)
        if chance := outcome.get("uncertainty"):
            title = Text(f"Uncertainty: {method.en}", f"不確かさ: {method.ja}")
            add(f"uncertainty_{name}", title, _uncertainty, chance)
    return found


def _label(name: str, pier: Pier, methods: Sequence[Method[Any]]) -> Text:
    if name == MARGIN:
        return Text("margin (1 − utilization)", "余裕（1 − 照査比）")
    for method in methods:
        keys = keys_of(method.variables)
        if title := keys[name].title if name in keys else step_titles(method, pier).get(name):
            return Text(name, f"{title.ja} ({name})")
    return as_is(name)


def _front(title: Text, front: Front, pier: Pier, methods: Mapping[str, Method[Any]]) -> Chapter:
    points, others = [front["points"][i] for i in spread(len(front["points"]), _MOST_ROWS)], front["objectives"][1:]
    used = [methods[name] for name in dict.fromkeys(point["method"] for point in points)]
    labels, figures = {name: _label(name, pier, used) for name in others}, []
    for name, label in labels.items():
        marks = []
        for method, firm in itertools.product(used, (True, False)):
            own = [p["objectives"] for p in points if (p["method"], p["firm"]) == (method.name, firm)]
            own = [point for point in own if point[name] is not None]
            series = method.title if firm else Text(f"{method.title.en}, open", f"{method.title.ja}（未確定）")
            x, y = [point[name] for point in own], [point["cost_yen"] for point in own]
            marks += [Mark("points", "series", x, y, series)] if own else []
        if marks:
            figures.append(Figure(Text(f"Cost against {label.en}", f"工事費と{label.ja}"), label, _COST, marks))
    names = dict.fromkeys(name for point in points for name in point["design"] if name not in others)
    varied = [name for name in names if len(points) == 1 or len({p["design"].get(name) for p in points}) > 1]
    rows = [
        [
            *(methods[p["method"]].title, *p["objectives"].values(), p["governing"]),
            *(subjects_text(p["open_about"]), *map(p["design"].get, varied)),
        ]
        for p in points
    ]
    text = [front_text(front)]
    if (count := len(points)) < len(front["points"]):
        text.append(Text(f"{count} are shown; the store has all.", f"うち{count}案を示す。全案は結果に保存してある。"))
    headings = [_METHOD, _COST, *labels.values(), _GOVERNING, OPEN_ITEMS, *map(as_is, varied)]
    table = Table(Text("Designs on the front", "パレート解"), headings, rows)
    return Chapter(title=title, text=text, figures=figures, tables=[table])


def _history(title: Text, log: TrialLog, best: Outcome) -> Chapter:
    priced = [(n, t["objectives"]["cost_yen"], t["ok"]) for n, t in enumerate(log["trials"], 1)]
    count, marks = len(priced), []
    shown = [priced[i] for i in spread(count, _MOST_DOTS)]
    for passing, role, label in _DOTS:
        if dots := {number: yen for number, yen, ok in shown if ok == passing and yen is not None}:
            marks.append(Mark("points", role, list(dots), list(dots.values()), label))
    steps, best_yen = list[tuple[float, float]](), math.inf
    for number, cost_yen, ok in priced:
        if ok and cost_yen is not None and cost_yen < best_yen:
            steps += [(number, best_yen), (number, cost_yen)]
            best_yen = cost_yen
    if steps:
        x, y = zip(*steps[1:], (count, best_yen), strict=True)
        marks.append(Mark("line", "retrofit", x, y, Text("cheapest pass so far", "それまでの最安の合格案")))
    passes = sum(ok for _, _, ok in priced)
    text = Text(
        f"Optuna tried {count:,} designs, of which {passes:,} pass. The result is not proven to be the cheapest.",
        f"Optuna で {count:,} 案を試行し、{passes:,} 案が合格した。最安であることは証明されていない。",
    )
    figures = [Figure(title, Text("trial", "試行"), _COST, marks)] if marks else []
    about = subjects_text(subjects_of(best.get("open_items", ()) if best["ok"] else ()))
    left_open = Text(f"Its best design is not firm. Open: {about.en}.", f"最良案には未確定事項（{about.ja}）がある。")
    return Chapter(title=title, text=[text, left_open] if about.en else [text], figures=figures)


_DOTS: tuple[tuple[bool, Role, Text], ...] = (
    (False, "before", Text("fails", "不合格")),
    (True, "capacity", Text("passes", "合格")),
)


def _uncertainty(title: Text, chance: Chance) -> Chapter:
    text, tables, sobol = [chance_text(chance)], [], chance["sobol"]
    failures: list[list[Any]] = [[name, count] for name, count in chance["failures_by_check"].items()]
    failures += [[Text("could not be solved", "計算不能"), chance["unsolved"]]] if chance["unsolved"] else []
    if failures:
        headings = [_GOVERNING, Text("samples", "標本数")]
        tables.append(Table(Text("Why samples fail", "不合格の内訳"), headings, failures))
    if survey := survey_text(chance):
        text += [survey, _HOW_TO_READ]
    if sobol:
        titles = {
            f"{output}_{order}": Text(f"{what.en}: {how.en}", f"{what.ja}: {how.ja}")
            for output, what in _OUTPUTS.items()
            for order, how in _ORDERS.items()
        }
        shown = [titles[name] for name in next(iter(sobol.values()))]
        rows: list[list[Any]] = [[name, *(round(i, 3) for i in indices.values())] for name, indices in sobol.items()]
        tables.append(Table(Text("Sobol indices", "Sobol 指標"), [Text("input", "入力"), *shown], rows))
    return Chapter(title=title, text=text, figures=list(_bars(sobol)), tables=tables)


def _bars(sobol: Mapping[str, Mapping[str, float]]) -> Iterator[Figure]:
    for output, what in _OUTPUTS.items():
        totals = {name: indices.get(f"{output}_total", 0.0) for name, indices in sobol.items()}
        if not (shown := sorted((name for name in sobol if totals[name] > 0), key=totals.__getitem__)):
            continue
        marks = [
            box("series", 0, sobol[name][f"{output}_{order}"], y + low, y + low + 0.38, None if y else _ORDERS[order])
            for order, low in (("first", 0.0), ("total", -0.38))
            for y, name in enumerate(shown)
        ]
        title = Text(f"What {what.en} depends on", f"{what.ja}に対する感度")
        names = [as_is(name) for name in shown]
        yield Figure(title, Text("Sobol index", "Sobol 指標"), Text("", ""), marks, y_names=names)
