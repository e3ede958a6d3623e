"""A store as tables of plain cells, for a workbook or a CSV file.

In English the headings are the names that the JSON, the store and study files use. In Japanese they are titles.
"""

import collections
import functools
import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import unit_of
from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.outcomes import placeholder_warning
from pierfit.studies.model.statuses import STATUSES, cost_yen_of, is_settled, needs_work
from pierfit.studies.model.words import as_is
from pierfit.studies.reports import labels
from pierfit.studies.store.results import PierRecord, Results

Row = Sequence[Any]

_JAPANESE = {
    "pier": "橋脚番号", "type": "橋脚形式", "status": "判定", "method": "工法", "cost_yen": "工事費 (円)",
    "utilization": "照査比", "governing": "決定要因", "proven_optimal": "最安の証明", "reason": "理由",
    "warnings": "注意事項", "chosen": "採用", "ok": "照査を満足", "design": "補強諸元", "check": "照査項目のキー",
    "title": "名称", "demand": "作用値", "capacity": "制限値", "unit": "単位", "ratio": "照査比",
    "limit": "構造細目・適用範囲", "clause": "出典", "provenance": "出典の確度", "item": "項目のキー", "kind": "規格",
    "amount": "数量", "unit_yen": "単価 (円)", "placeholder": "仮の単価", "placeholder_prices": "仮の単価",
    "piers": "基数", "designs": "検討案数", "passing": "成立案数", "existing_utilization": "現況の照査比",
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
    words = {"status": STATUSES, "provenance": labels.PROVENANCES}
    words |= {"method": labels.method_titles(), "type": labels.type_titles()}
    columns = [{name: text.ja for name, text in words.get(key, {}).items()} for key in keys] + [{}] * len(own)
    rows = ([column.get(cell, cell) for column, cell in zip(columns, row, strict=True)] for row in rows)
    return ExportTable(name, title.ja, [*(_JAPANESE.get(key, key) for key in keys), *own], rows)


def in_language(japanese: Mapping[str, str] | None, lang: str, english: str | None) -> str | None:
    return labels.both(english, japanese).ja if english and lang == "ja" else english


def variable_heading(method: str, name: str, lang: str) -> str:
    label = labels.variable_labels().get(method, {}).get(name)
    if lang == "en" or not label:
        return name
    return label.title.ja + ("" if (unit := unit_of(name)) == "1" else f" ({unit})")


def about(results: Results, lang: str) -> list[tuple[str, str]]:
    """What a reader must know before the figures."""
    attrs, say = results.attrs, operator.attrgetter(lang)
    lines = [(Text("input", "入力ファイル"), attrs.get("source")), (as_is("pierfit"), attrs["pierfit_version"])]
    lines.append((Text("digest of the inputs", "入力のハッシュ値"), attrs.get("inputs_digest")))
    warnings = [say(placeholder_warning(names))] if (names := attrs.get("placeholder_prices")) else []
    if not results.complete:
        warnings.insert(0, say(UNFINISHED))
    lines += [(Text("warning", "注意"), text) for text in [*warnings, *attrs.get("input_warnings", ())]]
    return [(say(label), value) for label, value in lines if value]


UNFINISHED = Text(
    "This study is unfinished. Totals and cheapest designs cover only what has been computed.",
    "この計算は未完了である。合計と最安案は計算済みの範囲のみを対象とする。",
)


def totals(piers: Iterable[tuple[str, str | None, float | None]], lang: str) -> ExportTable:
    """Of piers given as status, method and cost."""
    costs_yen: dict[tuple[str, str | None], list[float | None]] = collections.defaultdict(list)
    for status, method, cost_yen in piers:
        costs_yen[status, None if cost_yen is None else method].append(cost_yen)
    rows: list[list[Any]] = [
        [status, method, len(own), math.fsum(yen or 0.0 for yen in own) if method else None]
        for (status, method), own in sorted(costs_yen.items(), key=lambda item: (item[0][0], item[0][1] or ""))
    ]
    rows.append([getattr(Text("total", "合計"), lang), None, *(sum(row[i] or 0 for row in rows) for i in (2, 3))])
    return table_of("summary", Text("Summary", "総括表"), ("status", "method", "piers", "cost_yen"), rows, lang)


def answer_tables(results: Results, lang: str) -> Iterator[ExportTable]:
    """The tables of an ``optimize`` store. Each reads the store anew, so that memory does not grow with it."""

    def table(
        name: str, title: Text, keys: str, rows: Callable[..., Iterator[Row]], own: Sequence[str] = ()
    ) -> ExportTable:
        made = (row for pier in results.piers(detail=False) for row in rows(pier, lang))
        return table_of(name, title, keys.split(), made, lang, own)

    costs, variables = [], dict[str, None]()
    for answer in (pier.answer for pier in results.piers(detail=False)):
        costs.append((answer["status"], answer["method"], cost_yen_of(answer)))
        variables |= dict.fromkeys(_design(answer, lang))
    yield totals(costs, lang)
    keys = "pier type status method cost_yen utilization governing existing_utilization proven_optimal reason warnings"
    rows = functools.partial(_designs, variables)
    yield table("designs", Text("Designs", "補強諸元"), keys, rows, [*results.columns, *variables])
    keys = "pier method chosen ok cost_yen utilization governing reason design"
    yield table("alternatives", Text("Alternatives", "工法比較"), keys, _alternatives)
    keys = "pier method check title demand capacity unit ratio ok limit clause provenance"
    yield table("checks", Text("Checks", "照査結果"), keys, _checks)
    keys = "pier method item title kind amount unit unit_yen cost_yen placeholder"
    yield table("bill", Text("Bill of quantities", "数量表"), keys, _bill)


def _design(answer: Answer, lang: str) -> dict[str, Any]:
    """Only a retrofit's: a nearest miss must not be taken for something to build."""
    if not (needs_work(answer["status"]) and (best := chosen(answer))):
        return {}
    return {variable_heading(best["method"], name, lang): value for name, value in best["design"].items()}


def _designs(variables: Iterable[str], pier: PierRecord, lang: str) -> Iterator[Row]:
    answer, best = pier.answer, dict[str, Any](chosen(pier.answer) or {})
    before = existing["utilization"] if (existing := outcome_by(answer, EXISTING)) else None
    yield [
        *(pier.inputs["id"], pier.inputs["type"], answer["status"], answer["method"], cost_yen_of(answer)),
        *(best.get("utilization"), best.get("governing"), before, answer["proven_optimal"]),
        *(in_language(pier.japanese, lang, answer["reason"]), " ".join(best.get("warnings" + _SUFFIX[lang], ()))),
        *pier.carried,
        *map(_design(answer, lang).get, variables),
    ]


def _alternatives(pier: PierRecord, lang: str) -> Iterator[Row]:
    taken = pier.answer["method"] if is_settled(pier.answer["status"]) else None
    for one in pier.answer["outcomes"]:
        reason = in_language(pier.japanese, lang, one["error"] or one.get("ruled_out") or one.get("inconclusive"))
        figures = one["ok"], one["values"].get("cost_yen"), one["utilization"], one["governing"]
        design = ", ".join(f"{name} = {value}" for name, value in one["design"].items())
        yield [one["pier"], one["method"], one["method"] == taken, *figures, reason, design]


def _checks(pier: PierRecord, lang: str) -> Iterator[Row]:
    """Of the pier as it stands, and of the design chosen or the nearest miss."""
    fields = ("name", "title" + _SUFFIX[lang], "demand", "capacity", "unit", "ratio", "ok", "limit")
    for one in (one for one in pier.answer["outcomes"] if one["method"] in (EXISTING, pier.answer["method"])):
        for check in one["checks"]:
            clause = in_language(pier.japanese, lang, check["clause"])
            yield [one["pier"], one["method"], *map(check.get, fields), clause, check["provenance"]]


def _bill(pier: PierRecord, lang: str) -> Iterator[Row]:
    fields = ("name", "title" + _SUFFIX[lang], "kind", "amount", "unit", "unit_yen", "cost_yen", "placeholder")
    if needs_work(pier.answer["status"]) and (best := chosen(pier.answer)):
        yield from ([best["pier"], best["method"], *map(line.get, fields)] for line in best["bill"])


def chapter_tables(results: Results, lang: str) -> Iterator[ExportTable]:
    """The tables of the store's chapters, and those of the piers' own, which are joined where they are alike."""

    def say(cells: Iterable[Any]) -> list[Any]:
        return [getattr(cell, lang) if isinstance(cell, Text) else cell for cell in cells]

    def name_of(title: Text) -> str:
        return "-".join(title.en.lower().split())

    for table in (table for chapter in results.chapters() for table in chapter["tables"]):
        yield ExportTable(name_of(table.title), getattr(table.title, lang), say(table.headings), map(say, table.rows))
    joined: dict[tuple[str, ...], list[Row]] = {}
    for pier in results.piers() if results.kind == "optimize" else ():
        for table in pier.tables():
            headings = say([table.title, Text("pier", _JAPANESE["pier"]), *table.headings])
            own = joined.setdefault((name_of(table.title), *headings), [])
            own += ([pier.inputs["id"], *say(row)] for row in table.rows)
    for (name, title, *headings), rows in joined.items():
        yield ExportTable(name, title, headings, rows)
