"""A store as tables of plain cells, for a workbook or a CSV file.

In English the headings are the names that the JSON, the store and study files use. In Japanese they are titles.
"""

import collections
import functools
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.coverage import SUBJECTS
from pierfit.kernels.core.explain import Table
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.open_items import STATES, Item
from pierfit.studies.model.outcomes import Outcome, placeholder_warning
from pierfit.studies.model.overheads import DIRECT_COST
from pierfit.studies.model.standings import (
    OPEN_ITEMS,
    PREDATES,
    Certainty,
    Standing,
    certainty_of,
    standing_of,
    subjects_of,
    subjects_text,
    total_of,
)
from pierfit.studies.model.statuses import STATUSES, cures_pier, is_settled, needs_work
from pierfit.studies.reports import labels, reasons, survey
from pierfit.studies.reports.choices import Choices
from pierfit.studies.reports.estimate import estimate_tables
from pierfit.studies.reports.rules.chapter import book_chapters
from pierfit.studies.store.estimates import estimate_in
from pierfit.studies.store.results import PierRecord, Results

Row = Sequence[Any]

_JAPANESE = {
    "pier": "橋脚番号", "type": "橋脚形式", "status": "判定", "method": "工法", "cost_yen": "直接工事費 (円)",
    "utilization": "照査比", "governing": "決定要因", "proven_optimal": "最安の証明", "reason": "理由",
    "warnings": "注意事項", "chosen": "採用", "ok": "照査を満足", "design": "補強諸元", "check": "照査項目のキー",
    "title": "名称", "demand": "作用値", "capacity": "制限値", "unit": "単位", "ratio": "照査比",
    "limit": "構造細目・適用範囲", "clause": "出典", "provenance": "出典の確度", "item": "項目のキー", "kind": "規格",
    "amount": "数量", "unit_yen": "単価 (円)", "placeholder": "仮の単価", "placeholder_prices": "仮の単価",
    "piers": "基数", "designs": "検討案数", "passing": "成立案数", "existing_utilization": "現況の照査比",
    "firm": "確定", "open_about": "未確定事項", "about": "対象", "keys": "キー", "text": "内容", "state": "状況",
    "firm_piers": "確定の基数", "firm_cost_yen": "確定の直接工事費 (円)", "open_piers": "未確定の基数",
    "open_cost_yen": "未確定の直接工事費 (円)", "firm_method": "確定する代案の工法", "firm_designs": "うち確定",
}  # fmt: skip
#: Of the JSON's keys that hold words.
_SUFFIX = {"en": "", "ja": "_ja"}


class ExportTable(NamedTuple):
    """``name`` is how ``--table`` asks for it. The rows are made as they are read."""

    name: str
    title: str
    headings: Sequence[str]
    rows: Iterable[Row]


def table_of(
    name: str, title: Text, keys: Sequence[str], rows: Iterable[Row], lang: str, own: Sequence[str] = ()
) -> ExportTable:
    """The columns of the ``keys`` are translated. Those headed ``own`` come after them, and stay as they are."""
    if lang == "en":
        return ExportTable(name, title.en, [*keys, *own], rows)
    words: dict[str, Mapping[Any, Text]]
    words = {"status": STATUSES, "provenance": labels.PROVENANCES, "about": SUBJECTS, "state": STATES}
    words |= {"method": labels.method_titles(), "firm_method": labels.method_titles(), "type": labels.type_titles()}
    columns = [{name: text.ja for name, text in words.get(key, {}).items()} for key in keys] + [{}] * len(own)
    rows = ([column.get(cell, cell) for column, cell in zip(columns, row, strict=True)] for row in rows)
    return ExportTable(name, title.ja, [*(_JAPANESE.get(key, key) for key in keys), *own], rows)


def in_language(japanese: Mapping[str, str] | None, lang: str, english: str | None) -> str | None:
    return labels.both(english, japanese).ja if english and lang == "ja" else english


def about(results: Results, lang: str) -> list[tuple[str, Any]]:
    """What a reader must know before the figures."""
    attrs, say = results.attrs, operator.attrgetter(lang)
    lines = [(Text("input", "入力ファイル"), attrs.get("source")), (as_is("pierfit"), attrs["pierfit_version"])]
    lines.append((Text("digest of the inputs", "入力のハッシュ値"), attrs.get("inputs_digest")))
    if results.kind != "spectra":
        lines.append((Text("costs", "工事費"), say(DIRECT_COST)))
    if estimate := estimate_in(results):
        lines.append((Text("contract total (yen)", "請負工事費（円）"), estimate.lines[-1].amount_yen))
    warnings = [say(placeholder_warning(names))] if (names := attrs.get("placeholder_prices")) else []
    warnings[:0] = map(say, [*cautions(results), *(estimate.cautions() if estimate else ())])
    lines += [(Text("warning", "注意"), text) for text in [*warnings, *attrs.get("input_warnings", ())]]
    return [(say(label), value) for label, value in lines if value]


_UNFINISHED = Text(
    "This study is unfinished. Totals and cheapest designs cover only what has been computed.",
    "この計算は未完了である。合計と最安案は計算済みの範囲のみを対象とする。",
)


def cautions(results: Results) -> list[Text]:
    return [_UNFINISHED] * (not results.complete) + [PREDATES] * results.predates_open_items


def totals(results: Results, standings: Sequence[Standing], lang: str) -> ExportTable:
    def figures(own: Sequence[Standing]) -> list[Any]:
        apart = [None] * 4 if results.predates_open_items else [*total_of(own, "firm"), *total_of(own, "open")]
        count, cost_yen = total_of(own)
        return [count, cost_yen if any(one.cost_yen is not None for one in own) else None, *apart]

    groups: dict[tuple[str, str], list[Standing]] = collections.defaultdict(list)
    for one in standings:
        groups[one.status, "" if one.cost_yen is None else one.method or ""].append(one)
    rows = [[status, method or None, *figures(groups[status, method])] for status, method in sorted(groups)]
    rows.append([getattr(Text("total", "合計"), lang), None, *figures(standings)])
    keys = ["status", "method", "piers", "cost_yen", "firm_piers", "firm_cost_yen", "open_piers", "open_cost_yen"]
    return table_of("summary", Text("Summary", "総括表"), keys, rows, lang)


def survey_table(standings: Iterable[Standing], lang: str) -> ExportTable:
    headings = [name if lang == "en" else title.ja for name, title in survey.HEADINGS.items()]
    rows = (_said(row, lang) for row in survey.survey_rows(standings))
    return ExportTable("survey", getattr(survey.TITLE, lang), headings, rows)


def open_items_table(owners: Iterable[tuple[str, str | None, Sequence[Item]]], lang: str) -> ExportTable:
    """Of a pier, a method and its items."""
    rows = (
        [pier, method, item["about"], ", ".join(item["keys"]), item["text"] if lang == "en" else item["text_ja"]]
        for pier, method, items in owners
        for item in items
    )
    return table_of("open-items", OPEN_ITEMS, ["pier", "method", "about", "keys", "text"], rows, lang)


def firmness(certainty: Certainty | None, items: Iterable[Item], lang: str) -> tuple[bool | None, str]:
    """The cells ``firm`` and ``open_about``."""
    about = subjects_text(subjects_of(items if certainty == "open" else ()))
    return {"firm": True, "open": False}.get(certainty or ""), getattr(about, lang)


def _said(cells: Iterable[Any], lang: str) -> list[Any]:
    return [getattr(cell, lang) if isinstance(cell, Text) else cell for cell in cells]


def answer_tables(results: Results, lang: str) -> Iterator[ExportTable]:
    """The tables of an ``optimize`` store. Each reads the store anew, so that memory does not grow with it."""

    def table(
        name: str, title: Text, keys: str, rows: Callable[..., Iterator[Row]], own: Sequence[str] = ()
    ) -> ExportTable:
        made = (row for pier in results.piers(detail=False) for row in rows(pier, lang))
        return table_of(name, title, keys.split(), made, lang, own)

    standings, variables, choices = [], dict[str, None](), Choices()
    for pier in results.piers(detail=False):
        standings.append(standing_of(pier.inputs["id"], pier.answer))
        variables |= dict.fromkeys(_design(pier.answer, lang))
        choices.add(pier.answer)
    yield totals(results, standings, lang)
    keys = "pier type status method cost_yen firm open_about firm_method firm_cost_yen utilization governing"
    keys += " existing_utilization proven_optimal reason warnings"
    rows = functools.partial(_designs, variables)
    yield table("designs", Text("Designs", "補強諸元"), keys, rows, [*results.columns, *variables])
    yield from (_exported(one, lang) for one in choices.tables())
    if not results.predates_open_items:  # empty tables would say that nothing is open
        yield survey_table(standings, lang)
        yield open_items_table(((one.pier, one.method, one.items) for one in standings), lang)
        yield table("coverage", Text("Coverage", "照査範囲"), "pier method about title state", _coverage)
    keys = "pier method chosen ok cost_yen firm open_about utilization governing reason design"
    yield table("alternatives", Text("Alternatives", "工法比較"), keys, _alternatives)
    keys = "pier method check title demand capacity unit ratio ok limit clause provenance"
    yield table("checks", Text("Checks", "照査結果"), keys, _checks)
    keys = "pier method item title kind amount unit unit_yen cost_yen placeholder firm open_about"
    yield table("bill", Text("Bill of quantities", "数量表"), keys, _bill)
    yield _by_pier(results, lang, "why", reasons.VARIABLES, reasons.VARIABLE_HEADINGS, reasons.variable_rows)
    yield _by_pier(results, lang, "gaps", reasons.GAPS, reasons.GAP_HEADINGS, reasons.gap_rows)


def _by_pier(
    results: Results,
    lang: str,
    name: str,
    title: Text,
    own: Mapping[str, Text],
    rows: Callable[[Answer], Iterable[Row]],
) -> ExportTable:
    headings = ["pier", *own] if lang == "en" else [_JAPANESE["pier"], *(heading.ja for heading in own.values())]
    piers = results.piers(detail=False)
    made = ([pier.inputs["id"], *_said(row, lang)] for pier in piers for row in rows(pier.answer))
    return ExportTable(name, getattr(title, lang), headings, made)


def _firmness_of(outcome: Outcome, lang: str) -> tuple[bool | None, str]:
    return firmness(certainty_of(outcome), outcome.get("open_items", ()), lang)


def _coverage(pier: PierRecord, lang: str) -> Iterator[Row]:
    for row in best.get("coverage", ()) if (best := chosen(pier.answer)) else ():
        title = row["title"] if lang == "en" else row["title_ja"]
        yield [pier.inputs["id"], pier.answer["method"], row["about"], title, row["state"]]


def _design(answer: Answer, lang: str) -> dict[str, Any]:
    """Only a retrofit's: a nearest miss must not be taken for something to build."""
    if not (cures_pier(answer) and (best := chosen(answer))) or best["method"] == OTHER:
        return {}
    heading = functools.partial(labels.variable_heading, best["method"]) if lang == "ja" else str
    return {heading(name): value for name, value in best["design"].items()}


def _designs(variables: Iterable[str], pier: PierRecord, lang: str) -> Iterator[Row]:
    answer, best = pier.answer, dict[str, Any](chosen(pier.answer) or {})
    before = existing["utilization"] if (existing := outcome_by(answer, EXISTING)) else None
    standing = standing_of(pier.inputs["id"], answer)
    yield [
        *(standing.pier, pier.inputs["type"], standing.status, standing.method, standing.cost_yen),
        *firmness(standing.certainty, standing.items, lang),
        *(standing.firm_instead or (None, None)),
        *(best.get("utilization"), best.get("governing"), before, answer["proven_optimal"]),
        *(in_language(pier.japanese, lang, answer["reason"]), " ".join(best.get("warnings" + _SUFFIX[lang], ()))),
        *pier.carried,
        *map(_design(answer, lang).get, variables),
    ]


def _alternatives(pier: PierRecord, lang: str) -> Iterator[Row]:
    taken = pier.answer["method"] if is_settled(pier.answer["status"]) else None
    for one in pier.answer["outcomes"]:
        reason = in_language(pier.japanese, lang, one["error"] or one.get("ruled_out") or one.get("inconclusive"))
        figures = (
            one["ok"],
            one["values"].get("cost_yen"),
            *_firmness_of(one, lang),
            one["utilization"],
            one["governing"],
        )
        design = ", ".join(f"{name} = {value}" for name, value in one["design"].items())
        yield [one["pier"], one["method"], one["method"] == taken, *figures, reason, design]


def _checks(pier: PierRecord, lang: str) -> Iterator[Row]:
    """Of the pier as it stands, and of the design chosen or the nearest miss."""
    fields = ("name", "title" + _SUFFIX[lang], "demand", "capacity", "unit", "ratio", "ok", "limit")
    for one in (one for one in pier.answer["outcomes"] if one["method"] in (EXISTING, pier.answer["method"])):
        for check in one["checks"]:
            words = as_is(check["clause"]) if lang == "en" else labels.both(check["clause"], pier.japanese)
            clause, kind = labels.as_cited(words, check["provenance"], check.get("confirmed_by"))
            cited = getattr(clause, lang), check["provenance"] if lang == "en" else kind
            yield [one["pier"], one["method"], *map(check.get, fields), *cited]


def _bill(pier: PierRecord, lang: str) -> Iterator[Row]:
    fields = ("name", "title" + _SUFFIX[lang], "kind", "amount", "unit", "unit_yen", "cost_yen", "placeholder")
    if needs_work(pier.answer["status"]) and (best := chosen(pier.answer)):
        firm = _firmness_of(best, lang)
        yield from ([best["pier"], best["method"], *map(line.get, fields), *firm] for line in best["bill"])


def _name_of(title: Text) -> str:
    return "-".join(title.en.lower().split())


def _exported(table: Table, lang: str) -> ExportTable:
    say = functools.partial(_said, lang=lang)
    return ExportTable(_name_of(table.title), getattr(table.title, lang), say(table.headings), map(say, table.rows))


def chapter_tables(results: Results, lang: str) -> Iterator[ExportTable]:
    """The tables of the store's chapters, and those of the piers' own, which are joined where they are alike."""
    say = functools.partial(_said, lang=lang)

    own = estimate_tables(estimate) if (estimate := estimate_in(results)) else []
    chapters: list[Any] = [*results.chapters(), *book_chapters(results)]
    for table in (*own, *(table for chapter in chapters for table in chapter["tables"])):
        yield _exported(table, lang)
    joined: dict[tuple[str, ...], list[Row]] = {}
    for pier in results.piers() if results.kind == "optimize" else ():
        for table in pier.tables():
            headings = say([table.title, Text("pier", _JAPANESE["pier"]), *table.headings])
            rows = joined.setdefault((_name_of(table.title), *headings), [])
            rows += ([pier.inputs["id"], *say(row)] for row in table.rows)
    for (name, title, *headings), rows in joined.items():
        yield ExportTable(name, title, headings, rows)
