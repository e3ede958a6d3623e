"""Why a pier has its design: what was tried, what one step cheaper fails, and where other methods cost more."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pierfit.kernels.core.explain import Chapter, Table
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer, chosen
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.statuses import is_acceptable, needs_work
from pierfit.studies.model.titles import check_title, title_of, value_title
from pierfit.studies.model.words import tried_text
from pierfit.studies.reports import labels

TITLE = Text("Why this design", "選定理由")
VARIABLES, GAPS = Text("Why these values", "諸元の決定理由"), Text("Cost gaps", "工法間の差額")
VARIABLE_HEADINGS = {
    "method": Text("method", "工法"),
    "variable": Text("variable", "諸元"),
    "value": Text("value", "値"),
    "tried": Text("values tried", "検討範囲"),
    "edge": Text("at their edge", "範囲の端"),
    "cheaper_value": Text("one step cheaper", "1段階安い値"),
    "saving_yen": Text("would save (yen)", "減額 (円)"),
    "fails": Text("but fails", "満足しない照査"),
    "ratio": Text("at a ratio of", "照査比"),
}
GAP_HEADINGS = {
    "method": Text("other method", "比較する工法"),
    "item": Text("cost line", "費目"),
    "gap_yen": Text("costs more by (yen)", "差額 (円)"),
    "whole_gap_yen": Text("of a whole gap of (yen)", "差額の合計 (円)"),
}
_EDGE, _PASSES = Text("edge", "端"), Text("nothing: it passes", "なし（満足する）")
_HOW_TO_READ = Text(
    "Each variable is moved alone, to the next value that costs less. Where a value lies at the edge of those tried, "
    "nothing is known beyond it: give more values under [methods].",
    "各諸元を単独で、工事費が下がる隣の値に変えた結果を示す。"
    "検討範囲の端にある諸元は、その外側を検討していない。必要なら [methods] で値を追加すること。",
)
_DECIDED = {
    "design": Text(
        "The study chose this design, and the values that it gave have no row.",
        "検討条件で指定された案であり、値を指定した諸元は表に示さない。",
    ),
    "same_design": Text(
        "The section is shared, so another pier may be what decides it. Other methods cost what they would for this "
        "pier alone.",
        "諸元を統一しているため、他の橋脚で決まる諸元がある。比較する工法の工事費は、この橋脚単独の最安案による。",
    ),
}
#: The lines that are named for one method. The rest are summed.
_MOST_LINES = 3
_REST = Text("the other lines", "その他の費目")


class Gap(NamedTuple):
    """How much more another method costs than the chosen one: in all, and by line, the largest difference first."""

    method: str
    whole_yen: float
    lines: list[tuple[Text, float]]


def gaps_of(answer: Answer) -> list[Gap]:
    if not (needs_work(answer["status"]) and (best := chosen(answer))) or best["method"] == OTHER:
        return []
    rivals = (one for one in answer["outcomes"] if one is not best and one.get("ranked") and is_acceptable(one))
    return [_gap(best, other) for other in rivals if other["bill"]]


def _gap(best: Outcome, other: Outcome) -> Gap:
    """Lines of one name are one line, under the title that the other method gives it."""
    lines: dict[str, tuple[Text, float]] = {}
    for sign, outcome in ((1, other), (-1, best)):
        for line in outcome["bill"]:
            title, yen = lines.get(line["name"], (Text(line["title"], line["title_ja"]), 0.0))
            lines[line["name"]] = title, yen + sign * (line["cost_yen"] or 0.0)
    ranked = sorted((line for line in lines.values() if round(line[1])), key=lambda line: -abs(line[1]))
    rest = [(_REST, sum(yen for _, yen in ranked[_MOST_LINES:]))] if ranked[_MOST_LINES:] else []
    return Gap(other["method"], sum(yen for _, yen in lines.values()), ranked[:_MOST_LINES] + rest)


def gap_rows(answer: Answer) -> Iterator[list[Any]]:
    for gap in gaps_of(answer):
        yield from (
            [labels.method_title(gap.method), title, round(yen), round(gap.whole_yen)] for title, yen in gap.lines
        )


def variable_rows(answer: Answer) -> Iterator[list[Any]]:
    """Where the study decides the design, those of the optimum that it replaced would explain another."""
    shown = (one for one in answer["outcomes"] if "chosen_by" not in answer or one["method"] == answer["method"])
    for outcome in (one for one in shown if one.get("tried")):
        method, checks = outcome["method"], {check["name"]: check_title(check) for check in outcome["checks"]}
        for name, tried in outcome["tried"].items():
            title = Text(name, labels.variable_heading(method, name))
            row = [
                labels.method_title(method),
                title,
                _value(name, outcome["design"][name], method),
                tried_text(name, tried, method),
                _EDGE if tried["edge"] else "",
            ]
            value, *effects = _cheaper(outcome.get("why", {}).get(name), checks)
            yield [*row, _value(name, value, method), *effects]


def _value(name: str, value: Any, method: str) -> Any:
    """A figure stays a number."""
    return value if (word := value_title(name, value, method=method)).ja == word.en else word


def _cheaper(step: Mapping[str, Any] | None, checks: Mapping[str, Text]) -> list[Any]:
    if not step:
        return ["", None, "", None]
    fails = checks.get(step["fails"], title_of(step["fails"])) if step["fails"] else _PASSES
    fails = Text(*step["fails_title"]) if "fails_title" in step else fails
    return [step["value"], round(step["saving_yen"]), fails, step["ratio"] and round(step["ratio"], 3)]


def reasons_chapter(answer: Answer) -> Chapter | None:
    variables = Table(VARIABLES, list(VARIABLE_HEADINGS.values()), list(variable_rows(answer)))
    gaps = Table(GAPS, list(GAP_HEADINGS.values()), list(gap_rows(answer)))
    if not (tables := [table for table in (gaps, variables) if table.rows]):
        return None
    decided = [_DECIDED[answer["chosen_by"]]] if "chosen_by" in answer else []
    return Chapter(title=TITLE, text=decided + [_HOW_TO_READ] * bool(variables.rows), tables=tables)
