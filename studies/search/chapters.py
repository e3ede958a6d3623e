"""What a report shows of a pier beyond its designs: the front, the search's history, and the sensitivities."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.explain import Chapter, Figure, Mark, Role, Table, box
from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import EXISTING, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model.answers import Answer
from pierfit.studies.model.details import DRAWING, detail_of, failure_of, value_title_in
from pierfit.studies.model.elsewhere import ELSEWHERE, OTHER
from pierfit.studies.model.outcomes import Chance, Outcome
from pierfit.studies.model.spaces import one_design
from pierfit.studies.model.standings import OPEN_ITEMS, subjects_of, subjects_text
from pierfit.studies.model.study import MARGIN
from pierfit.studies.model.titles import called, check_title, title_of, value_title, with_unit
from pierfit.studies.model.words import MOST_POINTS, chance_text, front_text, input_title, spread, survey_text
from pierfit.studies.search.sampling import TrialLog

_COST = Text("cost (yen)", "直接工事費（円）")
_METHOD = Text("method", "工法")
_GOVERNING = Text("governing check", "決定要因")
_MOST_DOTS = 300
_OUTPUTS = {
    "failure": Text("failing", "合否"),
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
        add("front", Text("Trade-offs", "トレードオフ"), _front, answer, pier, methods)
    for outcome in answer["outcomes"]:
        name, method = outcome["method"], methods[outcome["method"]].title
        if name in logs:
            title = Text(f"Search history: {method.en}", f"探索履歴: {method.ja}")
            add(f"history_{name}", title, _history, logs[name], outcome)
        if chance := outcome.get("uncertainty"):
            title = Text(f"Uncertainty: {method.en}", f"不確かさ: {method.ja}")
            add(f"uncertainty_{name}", title, _uncertainty, chance, pier, _check_titles(methods[name], pier, outcome))
    return found


def _label(name: str, pier: Pier, methods: Sequence[Method[Any]]) -> Text:
    if name == MARGIN:
        return Text("margin (1 − utilization)", "余裕（1 − 照査比）")
    owner = [method for method in methods if name in keys_of(method.variables)]
    titles = (value_title_in(method, pier, name) for method in (*owner, *methods))
    title = next((one for one in titles if one.en != name), title_of(name))
    return Text(name, with_unit(title, name).ja)


def _check_titles(method: Method[Any], pier: Pier, outcome: Outcome) -> Callable[[str], Text]:
    """A check that does not apply to this design may govern another, and only an evaluation has its title."""

    @functools.cache
    def every() -> dict[str, Text]:
        checks = method.evaluate(pier, one_design(outcome["design"])).checks
        return {check.name: check.rule.title for check in checks}

    def title(name: str) -> Text:
        if any(check["name"] == name for check in outcome["checks"]) or name not in every():
            return called(name, outcomes=[outcome])
        en, ja = every()[name]
        return Text(name, check_title({"name": name, "title": en, "title_ja": ja}).ja)

    return title


def _value_cell(name: str, point: Mapping[str, Any]) -> Any:
    value = point["design"].get(name)
    word = value_title(name, value, method=point["method"])
    return value if word.ja == word.en else word


def _front(title: Text, answer: Answer, pier: Pier, methods: Mapping[str, Method[Any]]) -> Chapter:
    """The table's first columns are the method, the objectives and the governing check: the page relies on that."""
    front = answer["front"]
    checks = {one["method"]: _check_titles(methods[one["method"]], pier, one) for one in answer["outcomes"]}
    points, others = [front["points"][i] for i in spread(len(front["points"]), MOST_POINTS)], front["objectives"][1:]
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
            *(
                methods[p["method"]].title,
                *p["objectives"].values(),
                p["governing"] and checks[p["method"]](p["governing"]),
            ),
            *(subjects_text(p["open_about"]), *(_value_cell(name, p) for name in varied)),
        ]
        for p in points
    ]
    text = [front_text(front, [title_of("cost_yen"), *labels.values()])]
    if (count := len(points)) < len(front["points"]):
        text.append(
            Text(f"{count} are shown; the store has all.", f"うち{count}案を示す。全案は結果データに保存してある。")
        )
    headings = [
        _METHOD,
        _COST,
        *labels.values(),
        _GOVERNING,
        OPEN_ITEMS,
        *(_label(name, pier, used) for name in varied),
    ]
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
        marks.append(Mark("line", "retrofit", x, y, Text("cheapest pass so far", "それまでの最安の成立案")))
    passes = sum(ok for _, _, ok in priced)
    text = Text(
        f"Optuna tried {count:,} designs, of which {passes:,} pass. The result is not proven to be the cheapest.",
        f"Optuna で {count:,} 案を試行し、{passes:,} 案が成立した。最安であることは証明されていない。",
    )
    figures = [Figure(title, Text("trial", "試行"), _COST, marks)] if marks else []
    about = subjects_text(subjects_of(best.get("open_items", ()) if best["ok"] else ()))
    left_open = Text(f"Its best design is not firm. Open: {about.en}.", f"最良案には未確定事項（{about.ja}）がある。")
    return Chapter(title=title, text=[text, left_open] if about.en else [text], figures=figures)


_DOTS: tuple[tuple[bool, Role, Text], ...] = (
    (False, "before", Text("fails", "不成立")),
    (True, "capacity", Text("passes", "成立")),
)


def _uncertainty(title: Text, chance: Chance, pier: Pier, checks: Callable[[str], Text]) -> Chapter:
    inputs = {name: input_title(name, pier.type_name) for name in chance["sobol"]}
    text, tables, sobol = [chance_text(chance)], [], chance["sobol"]
    failures: list[list[Any]] = [[checks(name), count] for name, count in chance["failures_by_check"].items()]
    failures += [[Text("could not be solved", "計算不能"), chance["unsolved"]]] if chance["unsolved"] else []
    if failures:
        headings = [_GOVERNING, Text("samples", "標本数")]
        tables.append(Table(Text("Why samples fail", "照査を満足しない標本の内訳"), headings, failures))
    if survey := survey_text(chance, pier.type_name):
        text += [survey, _HOW_TO_READ]
    if sobol:
        titles = {
            f"{output}_{order}": Text(f"{what.en}: {how.en}", f"{what.ja}: {how.ja}")
            for output, what in _OUTPUTS.items()
            for order, how in _ORDERS.items()
        }
        shown = [titles[name] for name in next(iter(sobol.values()))]
        rows: list[list[Any]] = [
            [inputs[name], *(round(i, 3) for i in indices.values())] for name, indices in sobol.items()
        ]
        tables.append(Table(Text("Sobol indices", "Sobol 指標"), [Text("input", "入力"), *shown], rows))
    return Chapter(title=title, text=text, figures=list(_bars(sobol, inputs)), tables=tables)


def _bars(sobol: Mapping[str, Mapping[str, float]], inputs: Mapping[str, Text]) -> Iterator[Figure]:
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
        names = [inputs[name] for name in shown]
        yield Figure(title, Text("Sobol index", "Sobol 指標"), Text("", ""), marks, y_names=names)
