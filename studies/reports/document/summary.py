"""A pier's summary on one page, and the comparison of its methods (工法比較表)."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.standings import CERTAINTIES, Standing, subjects_of
from pierfit.studies.model.statuses import STATUSES, is_acceptable, is_settled
from pierfit.studies.reports import labels
from pierfit.studies.reports.document import money, tables, wording
from pierfit.studies.reports.document.blocks import (
    BOLD,
    NOTHING,
    PLAIN,
    Block,
    Cell,
    Column,
    Paragraph,
    Part,
    Row,
    Table,
)
from pierfit.studies.reports.document.wording import NONE, heading, ratio, yen
from pierfit.studies.store.results import PierRecord

#: So many checks keep the summary to its page, and so many methods fit across one.
_MOST_CHECKS, _ACROSS = 8, 5
#: With more open items the page has no room for sketches.
_ROOM_FOR_SKETCHES = 3
_CONCLUSIONS = {
    "adequate": Text(
        "It passes every check that was made, as it stands.", "現況のまま、実施した照査をすべて満足する。"
    ),
    "retrofit": Text(
        "With the retrofit below, it passes every check that was made.",
        "下記の補強により、実施した照査をすべて満足する。",
    ),
    "pass": Text("It passes every check that was made.", "実施した照査をすべて満足する。"),
    "inconclusive": Text(
        "It fails no check that was made, but it is not shown to be adequate until its open items are closed.",
        "実施した照査に満足しないものはないが、未確定事項が解消するまで、安全であるとは判定できない。",
    ),
    "pending": Text("This pier has not been computed yet.", "この橋脚はまだ計算されていない。"),
    "error": Text(
        "This pier could not be computed, and has no verdict.", "この橋脚は計算できず、判定は得られていない。"
    ),
}
_FAILS = Text("No design that passes is adopted.", "照査を満足する案の採用には至っていない。")
_FAILS_AS_CHECKED = Text("It does not pass as it was checked.", "照査の結果は成立しない。")
_UNCHECKED = Text(
    "Its retrofit was designed elsewhere, and this document does not check it.",
    "補強は別途設計によるもので、本計算書では照査していない。",
)
_STILL_OPEN = Text(" The open items below could overturn this.", "ただし、下記の未確定事項により判定は変わりうる。")
_INSTEAD = Text("The cheapest design with no open item: {}, {} yen.", "未確定事項のない最安案は、{}（{} 円）である。")
_BEFORE, _AFTER = Text("As it stands", "現況"), Text("After retrofit", "補強後")
_MAIN_CHECKS = Text("The checks with the highest utilization", "主な照査項目の照査比")
_NOT_MADE = Text(
    "A dash marks a check that is not made in that state. Later chapters have every check.",
    "「–」はその状態では行わない照査を示す。すべての照査は後の章に示す。",
)
_HOW_COMPARED = Text(
    "Each method has its cheapest design that passes, or else its nearest miss, unless the study chose one. Designs "
    "that pass are ranked by direct cost alone.",
    "指定案を除き、各工法の最安の成立案（成立案がなければ最も近い案）を示す。"
    "順位は成立案を直接工事費のみで比較したものである。",
)
_COMPARED = (
    Text("Sketch", "概略図"), wording.DESIGN, wording.VERDICT, wording.UTILIZATION, wording.GOVERNING,
    wording.OPEN_ITEMS, wording.COST, Text("Cost ratio", "工事費比率"), Text("Rank", "順位"),
    Text("Outcome", "評価"),
)  # fmt: skip
_LINE_END, _NO_ITEMS = as_is("\n"), Text("none", "なし")


def role_of(answer: Answer, outcome: Outcome) -> Text:
    """What a retrofit is to the pier's answer."""
    if outcome["method"] != answer["method"]:
        return Text("not adopted", "比較案") if outcome.get("ranked", True) else Text("for reference", "参考案")
    if answer["status"] == "retrofit":
        return Text("adopted", "採用案")
    if answer["status"] == "foundation_fails":
        return Text("the foundation fails with it", "基礎が成立しない案")
    return (
        Text("chosen, and fails", "指定案・不成立")
        if "chosen_by" in answer
        else Text("nearest miss, which fails", "最も近い案・不成立")
    )


def status_text(standing: Standing) -> Text:
    status = heading(STATUSES[standing.status])
    return Text("{} ({})", "{}（{}）").format(status, CERTAINTIES[standing.certainty]) if standing.certainty else status


def objections(pier: PierRecord, outcome: Outcome) -> list[Text]:
    """Why it is no answer, if it is none."""
    reasons = filter(None, (outcome["error"], outcome.get("ruled_out")))
    return [heading(wording.with_code(labels.reason_text(why, pier.japanese, [outcome]))) for why in reasons]


def _conclusion(pier: PierRecord, standing: Standing, checked: bool) -> Iterator[Block]:
    answer, best, status = pier.answer, chosen(pier.answer), standing.status
    text = _CONCLUSIONS.get(status, _FAILS_AS_CHECKED if checked else _FAILS)
    if best and best["bill"] and not best["checks"] and status not in ("error", "fail"):
        text = _UNCHECKED
    said: list[Part] = [Text(f"{BOLD}{{}}.{PLAIN} ", f"{BOLD}{{}}{PLAIN}　").format(status_text(standing)), text]
    said += [_STILL_OPEN] * (is_settled(status) and standing.certainty == "open")
    look = "body" if standing.certainty == "firm" else "notice" if standing.certainty else "alert"
    yield Paragraph(said, look, "verdict")  # type: ignore[arg-type]
    if answer["reason"] and not (status == "inconclusive" and standing.items):
        yield Paragraph(wording.with_code(labels.reason_text(answer["reason"], pier.japanese, answer["outcomes"])))


def _states(answer: Answer, checked: bool) -> list[tuple[Text, Outcome]]:
    if checked:
        return [
            (_BEFORE if one["method"] == EXISTING else heading(labels.method_title(one["method"])), one)
            for one in answer["outcomes"]
        ]
    before, after = outcome_by(answer, EXISTING), chosen(answer)
    states = [(_BEFORE, before)] if before else []
    if after and after is not before:
        states.append((_AFTER if is_settled(answer["status"]) else heading(role_of(answer, after)), after))
    return states


def utilization(outcome: Outcome) -> Part:
    holds = all(check["ok"] for check in outcome["checks"])
    return ratio(outcome["utilization"], holds) if outcome["checks"] else NONE


def _cost(outcome: Outcome) -> Part:
    return yen(outcome["values"].get("cost_yen")) if outcome["bill"] else NONE


def _before_and_after(
    states: Sequence[tuple[Text, Outcome]], names: Mapping[str, Text], drawn: Mapping[str, Any]
) -> Iterator[Block]:
    columns = (Column(wording.ITEM, 40, "label"), *(Column(title, 36, "centre", "state") for title, _ in states))
    own = [outcome for _, outcome in states]
    failed = [
        f"{sum(not c['ok'] for c in one['checks'])} / {len(one['checks'])}" if one["checks"] else NONE for one in own
    ]
    rows = [
        Row([wording.METHOD, *(NONE if one["method"] == EXISTING else names[one["method"]] for one in own)]),
        Row([wording.VERDICT, *map(wording.verdict, own)]),
        Row([wording.UTILIZATION, *map(utilization, own)]),
        Row([wording.GOVERNING, *map(wording.governing, own)]),
        Row([Text("Checks that fail, of all", "満足しない項目数 / 照査項目数"), *failed]),
        Row([wording.COST, *map(_cost, own)]),
    ]
    rows = rows if any(one["bill"] for one in own) else rows[1:-1]
    yield Table("summary", columns, _sketch_rows(own, drawn)[:1] + rows)
    by_name, shown = [{check["name"]: check for check in one["checks"]} for one in own], dict[str, None]()
    for outcome in own:  # failures first, and a limit of fit only if it fails
        ranked = sorted(outcome["checks"], key=lambda c: (c["ok"], c["ok"] and c["limit"], -(c["ratio"] or 0.0)))
        shown |= dict.fromkeys(check["name"] for check in ranked[: _MOST_CHECKS // len(own)])
    firsts = (next(checks[name] for checks in by_name if name in checks) for name in shown)
    rows = [
        Row([wording.check_title(one), *(_judged(checks.get(one["name"])) for checks in by_name)]) for one in firsts
    ]
    if rows:
        yield Table("ratios", (Column(Text("Check", "照査項目"), 40), *columns[1:]), rows, _MAIN_CHECKS)
        yield from [Paragraph(_NOT_MADE, "note")] * (len(own) > 1)


def _judged(check: Mapping[str, Any] | None) -> Cell:
    return (
        [ratio(check["ratio"], check["ok"]), as_is(" "), wording.OK if check["ok"] else wording.NG] if check else NONE
    )


def summary(
    pier: PierRecord, standing: Standing, names: Mapping[str, Text], details: Mapping[str, Any], checked: bool
) -> Iterator[Block]:
    """``names`` are the titles of its methods. A pier that was ``checked`` has each design side by side."""
    answer, best, kind = pier.answer, chosen(pier.answer), pier.inputs["type"]
    yield from _conclusion(pier, standing, checked)
    states = _states(answer, checked)
    for start in range(0, len(states), _ACROSS):
        yield from _before_and_after(
            states[start : start + _ACROSS], names, details if len(standing.items) <= _ROOM_FOR_SKETCHES else {}
        )
    if best and best["design"] and len(states) <= 2 - checked:
        yield Table("brief", tables.PAIRS, [Row([wording.DESIGN, tables.design_in_brief(best, kind, wording.COMMA)])])
    yield from tables.open_items(standing.items, kind)
    if other := standing.firm_instead:
        yield Paragraph(_INSTEAD.format(names[other[0]], yen(other[1])), name="instead")
    yield from tables.answered(best) if best else ()
    if any(one["placeholder_prices"] for _, one in states):
        yield Paragraph(money.PLACEHOLDERS, "note")


def _sketch_rows(outcomes: Sequence[Outcome], details: Mapping[str, Any]) -> list[Row]:
    """The first two drawings of each."""
    own = (
        [one for one in details.get(outcome["method"], {}).get("figures", ()) if one.to_scale][:2]
        for outcome in outcomes
    )
    return [Row([_COMPARED[0], *cells]) for cells in itertools.zip_longest(*own, fillvalue=NOTHING)]


def _compared(pier: PierRecord, outcome: Outcome, passing: Sequence[Outcome]) -> list[Cell]:
    rank, least_yen = (
        passing.index(outcome) + 1 if outcome in passing else 0,
        passing and passing[0]["values"]["cost_yen"],
    )
    subjects = [tables.subject(about) for about in subjects_of(outcome.get("open_items", ()))]
    said: list[Part] = [heading(role_of(pier.answer, outcome))]
    said += (part for why in objections(pier, outcome) for part in (_LINE_END, why))
    if is_acceptable(outcome) and "proven_optimal" in outcome:
        proofs = (
            Text("not proven cheapest", "最安の証明なし"),
            Text("this method's cheapest of the values tried", "この工法の検討範囲内で最安"),
        )
        shared = outcome["method"] == pier.answer["method"] and "shared" in pier.answer and outcome["proven_optimal"]
        said += (
            _LINE_END,
            Text("proven cheapest shared design", "統一案として最安")
            if shared
            else proofs[bool(outcome["proven_optimal"])],
        )
    return [
        tables.design_in_brief(outcome, pier.inputs["type"], _LINE_END),
        wording.verdict(outcome),
        utilization(outcome),
        wording.governing(outcome),
        wording.listed(subjects) if subjects else _NO_ITEMS if outcome["ok"] and "open_items" in outcome else NONE,
        _cost(outcome),
        f"{outcome['values']['cost_yen'] / least_yen:.2f}" if rank and least_yen else NONE,  # type: ignore[operator]
        str(rank) if rank else NONE,
        said,
    ]


def comparison(pier: PierRecord, names: Mapping[str, Text], details: Mapping[str, Any]) -> Iterator[Block]:
    if not (tried := [outcome for outcome in pier.answer["outcomes"] if outcome["method"] != EXISTING]):
        return
    rivals = [one for one in tried if one.get("ranked", True) or one["method"] == pier.answer["method"]]
    passing = [
        one for one in rivals if is_acceptable(one) and one["checks"] and one["values"].get("cost_yen") is not None
    ]
    passing.sort(key=lambda one: one["values"]["cost_yen"] or 0.0)
    ordered = passing + [one for one in tried if one not in passing]
    yield Paragraph(_HOW_COMPARED)
    across = -(-len(ordered) // -(-len(ordered) // _ACROSS))
    for start in range(0, len(ordered), across):
        own = ordered[start : start + across]
        columns = [Column(names[one["method"]], 86 // len(own), "left", one["method"]) for one in own]
        rows = _sketch_rows(own, details)
        cells = zip(_COMPARED[1:], *(_compared(pier, one, passing) for one in own), strict=True)
        rows += (Row(one, "dense" if one[0] is wording.DESIGN else "") for one in cells)
        yield Table("comparison", (Column(wording.ITEM, 14, "label"), *columns), rows)
