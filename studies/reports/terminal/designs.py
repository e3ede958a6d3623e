"""One design on standard output: its checks in full, and the notes on why it was chosen."""

from collections.abc import Iterator, Mapping
from typing import Any

from rich.console import Console

from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer, Front, chosen
from pierfit.studies.model.language import language
from pierfit.studies.model.outcomes import CheckResult, Outcome, text_in
from pierfit.studies.model.standings import subjects_text
from pierfit.studies.model.statuses import cures_pier
from pierfit.studies.model.titles import (
    COMMA,
    called,
    check_called,
    check_title,
    setting_text,
    title_of,
    unit_text,
    with_unit,
)
from pierfit.studies.model.words import chance_text, edges_text, front_text, spread, survey_text, value_text
from pierfit.studies.reports.labels import PROVENANCES
from pierfit.studies.reports.reasons import gaps_of
from pierfit.studies.reports.terminal.common import LABELLED, number
from pierfit.studies.reports.terminal.layout import table, tell

RATIO = Text("ratio", "照査比")
_MOST_POINTS = 6
_ENDS = (("from", "closed_below_by"), ("to", "closed_above_by"))
_SIDES = Text("demand", "作用値"), Text("capacity", "制限値")
_AT_LEAST = Text("found", "計算値"), Text("required", "必要値")
_GAP = Text(
    "{} would cost {:+,.0f} yen; most differs in {} ({:+,.0f})", "{}では {:+,.0f} 円（最大の差は{}の {:+,.0f} 円）"
)


def ratio_text(value: float | None) -> str:
    """To three decimals, but a ratio above 1 never shows as 1.000."""
    return "-" if value is None else f"{max(value, 1.001) if value > 1 + 1e-9 else value:.3f}"


def _design(design: Mapping[str, Any], method: str) -> Text:
    return COMMA.join(
        Text(f"{name}={value_text(value)}", setting_text(name, value, method=method).ja)
        for name, value in design.items()
    )


def _provenance(name: str) -> Text:
    return Text(name, PROVENANCES[name].ja)


def _print_checks(out: Console, checks: list[CheckResult], sides: tuple[Text, Text]) -> None:
    headings = Text("check", "照査項目"), *sides, Text("unit", "単位"), RATIO, Text("", "判定")
    rows = table(*headings, Text("provenance", "出典の確度"), right=(*sides, RATIO))
    for check in sorted(checks, key=lambda check: check["limit"]):
        unit = "" if check["unit"] == "1" else Text(check["unit"], unit_text(check["unit"]).ja)
        pair = [check["demand"], check["capacity"]][:: -1 if sides == _AT_LEAST else 1]
        figures = *map(number, pair), unit, ratio_text(check["ratio"])
        style = "red" if not check["ok"] else "dim" if check["limit"] else None
        verdict = Text("ok", "OK") if check["ok"] else Text("FAIL", "NG")
        title = Text(check["name"], check_title(check).ja)
        rows.add(title, *figures, verdict, _provenance(check["provenance"]), style=style)
    out.print(rows)


def print_in_full(out: Console, outcome: Outcome) -> None:
    """The English headings are the names of the JSON. Japanese has others for the checks where more is better."""
    tell(out, LABELLED.format(outcome["pier"], called(outcome["method"])), "bold")
    if outcome["design"]:
        tell(out, _design(outcome["design"], outcome["method"]))
    at_least = [check for check in outcome["checks"] if check.get("at_least") and language() == "ja"]
    if others := [check for check in outcome["checks"] if check not in at_least]:
        _print_checks(out, others, _SIDES)
    if at_least:
        _print_checks(out, at_least, _AT_LEAST)
    if answered := outcome.get("answered"):
        tell(out, Text("Answered for by checked_elsewhere: {}", "別途確認済み: {}").format(subjects_text(answered)))
    for rule in outcome["rests_on"]:
        cited = _provenance(rule["provenance"]), text_in(outcome, rule["clause"])
        tell(out, Text("Rests on ({}): {}", "要確認の規定（{}）: {}").format(*cited), "dim")
    for rule in outcome.get("confirmed_rules", ()):
        confirmed = Text("Confirmed by {}: {}", "確認済みの規定（確認者: {}）: {}")
        tell(out, confirmed.format(rule["confirmed_by"], text_in(outcome, rule["clause"])), "dim")
    out.print()


def on_chance(outcome: Outcome) -> list[Text]:
    texts = (chance_text(chance), survey_text(chance)) if (chance := outcome.get("uncertainty")) else ()
    whose = outcome["pier"], called(outcome["method"])
    return [Text("{}, {}: {}", "{}（{}）: {}").format(*whose, text) for text in texts if text]


def _on_windows(best: Outcome) -> Iterator[Text]:
    for window in best.get("windows", ()):
        variable = Text(name := window["variable"], with_unit(title_of(name, method=best["method"]), name).ja)
        for span in window["ranges"]:
            closers = (called(span[by], outcomes=[best]) if span[by] else None for _, by in _ENDS)
            ends = (
                Text("{:g} ({})", "{:g}［{}］").format(span[end], closer or Text("end of the range", "検討範囲の端"))
                for (end, _), closer in zip(_ENDS, closers, strict=True)
            )
            yield Text("{} passes from {} to {}", "{} の成立範囲は {}～{}").format(variable, *ends)
        each = Text("from {from:g} to {to:g}", "{from:g}～{to:g}")
        if spans := [each.format(**span) for span in window.get("feasible_ranges", ())]:
            others = Text("with other designs, {} passes {}", "他の案を含めると、{} の成立範囲は {}")
            yield others.format(variable, Text(" and ", "、").join(spans))


def _on_design(answer: Answer, best: Outcome) -> Iterator[Text]:
    yield _design(best["design"], best["method"])
    yield from _on_windows(best)
    failed: dict[Text, dict[str, Any]] = {}
    for name, step in best.get("why", {}).items():
        if check := step["fails"]:
            title = Text(check, f"「{step['fails_title'][1]}」") if "fails_title" in step else check_called(check, best)
            failed.setdefault(title, {})[name] = step["value"]
    if failed:
        each = (
            Text("{} ({})", "{}（{}）").format(one, _design(steps, best["method"])) for one, steps in failed.items()
        )
        yield Text("one step cheaper fails {}", "1段階安くすると満足しない照査: {}").format(Text("; ", "、").join(each))
    if edges := edges_text(best):
        yield Text("at the edge of what was tried: {}", "検討範囲の端にある諸元: {}").format(edges)
    for gap in (gap for gap in gaps_of(answer) if gap.lines):
        yield _GAP.format(called(gap.method), gap.whole_yen, *gap.lines[0])


def _on_front(answer: Answer, front: Front, titles: Mapping[str, Text]) -> Iterator[Text]:
    names = {name: Text(name, titles[name].ja) if name in titles else called(name) for name in front["objectives"]}
    yield LABELLED.format(answer["pier"], front_text(front, names.values()))
    for i in spread(len(front["points"]), _MOST_POINTS):
        point = front["points"][i]
        figures = (Text("{}={}", "{} {}").format(names[name], number(one)) for name, one in point["objectives"].items())
        about = point.get("open_about")
        left_open = Text(" (open: {})", "（未確定: {}）").format(Text(about, subjects_text(about).ja)) if about else ""
        line = Text("  {:>4}. {}: {}{}", "  {:>4}. {}: {}{}")
        yield line.format(i + 1, called(point["method"]), COMMA.join(figures), left_open)


def notes_on(answer: Answer, objectives: Mapping[str, Text], *, with_design: bool) -> list[Text]:
    """``objectives`` has the titles of those of its front."""
    chances = [note for outcome in answer["outcomes"] for note in on_chance(outcome)]
    if not ((best := chosen(answer)) and cures_pier(answer)):
        return chances
    notes = [LABELLED.format(answer["pier"], line) for line in _on_design(answer, best) if with_design]
    return [*notes, *chances, *(_on_front(answer, answer["front"], objectives) if "front" in answer else ())]
