"""The tables of a pier's design conditions, and of an outcome's design, checks and scope."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core import explain
from pierfit.kernels.core.coverage import SUBJECTS
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model import titles
from pierfit.studies.model.open_items import STATES
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.standings import keys_to_give
from pierfit.studies.reports.document import wording
from pierfit.studies.reports.document.blocks import NOTHING, Block, Cell, Column, Figures, Paragraph, Part, Row, Table
from pierfit.studies.reports.document.forms import SIDES, sign_of
from pierfit.studies.reports.document.formulas import figure
from pierfit.studies.reports.document.wording import NONE, given, heading, key_title
from pierfit.studies.store.results import PierRecord

_KEYS = (
    Column(wording.ITEM, 44),
    Column(Text("Symbol", "記号"), 9, "centre"),
    Column(Text("Value", "値"), 27, "right", "value"),
    Column(wording.UNIT, 10, "centre"),
)
_ORIGIN = Column(Text("Origin", "区分"), 10, "centre", "origin")
_TYPED, _DEFAULT = Text("typed", "入力値"), Text("default *", "既定値 *")
_DEFAULTS = Text(
    "* Left blank, so that pierfit's default was taken. Confirm it against the drawings.",
    "* 未入力のため pierfit の既定値を用いた項目。竣工図等で確認すること。",
)
_CANNOT_TELL = Text(
    "These results are of an earlier version, which did not record which values were typed and which are defaults.",
    "この結果は旧版によるもので、入力値と既定値の区別は記録されていない。",
)
_CARRIED = Text("Other entries of the inventory, not used in the calculation", "台帳の記載事項（計算には用いない）")
PAIRS = (Column(NOTHING, 26, "label"), Column(NOTHING, 74))
_OPEN = (
    Column(Text("Subject", "対象"), 14, name="about"),
    Column(Text("What could overturn a pass", "判定を覆しうる事項"), 56, name="text"),
    Column(Text("What would close it", "確定に必要な事項"), 30, name="keys"),
)
_ELSEWHERE = Text("a check made elsewhere", "別途の照査")
_COVERAGE = (Column(wording.ITEM, 78), Column(Text("State", "扱い"), 22, "centre", "state"))
_ANSWERED = Text(
    "Closed by checked_elsewhere, and not by this calculation: {}. The engineer answers for it.",
    "次の事項は本計算では確認しておらず、入力の「別途確認済み」により技術者が確認したものとした: {}。",
)
_CHECK_TITLES = {False: Text("Check", "照査項目"), True: Text("Limit of fit, room or scope", "構造細目・適用範囲")}
_SIGNS = {sign: as_is(sign) for sign in "≤≥<>=/"}


@functools.lru_cache(maxsize=2**12)
def _about(name: str, symbol: str, method: str | None, pier_type: str) -> tuple[Text, Text, Text]:
    title, meaning = key_title(name, method, pier_type), titles.title_of(name, method=method, pier_type=pier_type).en
    en = (
        title.en
        if meaning.lower() in title.en.lower()
        else f"{title.en} ({meaning.split(': ', 1)[-1] if ': ' in title.en else meaning})"
    )
    return Text(en, title.ja), as_is(wording.scripted(symbol)), wording.unit(name)


def _key_cells(name: str, value: Any, symbol: str, method: str | None, pier_type: str) -> list[Cell]:
    title, lettered, unit = _about(name, symbol, method, pier_type)
    return [title, lettered, given(name, value, method, pier_type), unit]


def conditions(pier: PierRecord, symbols: Mapping[str, str]) -> list[Block]:
    """``symbols`` are by the names that formulas use."""
    rows, blank = [], pier.defaulted
    for name, value in pier.inputs.items():
        if name not in ("id", "type") and value not in (None, []):
            cells = _key_cells(name, value, symbols.get(f"pier.{name}", ""), None, pier.inputs["type"])
            rows.append(Row(cells if blank is None else [*cells, _DEFAULT if name in blank else _TYPED]))
    if blank is None:
        return [Paragraph(_CANNOT_TELL, "notice", "defaults"), Table("conditions", _KEYS, rows)]
    return [Table("conditions", (*_KEYS, _ORIGIN), rows), *[Paragraph(_DEFAULTS, "note")] * bool(blank)]


def carried(pier: PierRecord, columns: Sequence[str], japanese: Mapping[str, str]) -> list[Block]:
    pairs = (pair for pair in zip(columns, pier.carried, strict=False) if pair[1])
    rows = [Row([Text(one, japanese[one]) if one in japanese else one for one in pair]) for pair in pairs]
    return [Table("carried", PAIRS, rows, _CARRIED)] if rows else []


def design(outcome: Outcome, symbols: Mapping[str, str], pier_type: str) -> list[Block]:
    rows = [
        Row(_key_cells(name, value, symbols.get(f"design.{name}", ""), outcome["method"], pier_type))
        for name, value in outcome["design"].items()
    ]
    return [Table("design", _KEYS, rows)] if rows else []


@functools.lru_cache(maxsize=2**12)
def _beside(name: str, method: str, pier_type: str, gap: Text | None) -> tuple[Text, Text]:
    unit = wording.unit(name)
    after = Text(
        *(
            f"\u00a0{own}" * bool(own) + (gap.of(lang) if gap else "")
            for own, lang in zip(unit, ("en", "ja"), strict=True)
        )
    )
    return Text("{}: ", "{}: ").format(key_title(name, method, pier_type)), after


def design_in_brief(outcome: Outcome, pier_type: str, gap: Text) -> Cell:
    """Each variable after its title, with that ``gap`` between them."""
    parts, last = list[Part](), next(reversed(outcome["design"]), None)
    for name, value in outcome["design"].items():
        before, after = _beside(name, outcome["method"], pier_type, None if name == last else gap)
        parts += (before, given(name, value, outcome["method"], pier_type), after)
    return parts or NONE


@functools.cache
def _check_columns(limit: bool, at_least: bool) -> tuple[Column, ...]:
    names = ("demand", "capacity")
    sides = [Column(title, 10, "right", name) for title, name in zip(SIDES[at_least], names, strict=True)]
    first, second = reversed(sides) if at_least else sides
    ratio, verdict = Column(wording.UTILIZATION, 10, "right", "ratio"), Column(wording.VERDICT, 8, "centre", "ok")
    rest = Column(wording.UNIT, 8, "centre"), ratio, verdict, Column(wording.CLAUSE, 24)
    return Column(_CHECK_TITLES[limit], 27), first, Column(NOTHING, 3, "centre"), second, *rest


@functools.lru_cache(maxsize=2**10)
def _as_above(cite: Any) -> Any:
    return cite._replace(clause=wording.AS_ABOVE)


def checks(outcome: Outcome, japanese: Mapping[str, str] | None) -> list[Block]:
    groups, clauses = dict[tuple[bool, bool], list[Row]](), dict[tuple[bool, bool], Text]()
    for check in outcome["checks"]:
        group, cite = (check["limit"], "at_least" in check), wording.cite(check, japanese)
        sides = [NONE if value is None else figure(value) for value in (check["demand"], check["capacity"])]
        first, second = reversed(sides) if group[1] else sides
        cells: list[Cell] = [wording.check_title(check), first, _SIGNS[sign_of(check)], second]
        cells += (titles.unit_text(check["unit"]), wording.ratio(check["ratio"], check["ok"]))
        cells += (
            wording.OK if check["ok"] else wording.NG,
            _as_above(cite) if clauses.get(group) == cite.clause else cite,
        )
        groups.setdefault(group, []).append(Row(cells, "" if check["ok"] else "bad"))
        clauses[group] = cite.clause
    return [Table("checks", _check_columns(*group), groups[group]) for group in sorted(groups)]


def subject(about: Any) -> Text:
    return SUBJECTS.get(about) or as_is(about)


def open_items(items: Sequence[Any], pier_type: str) -> list[Block]:
    rows = []
    for item in {item["text"]: item for item in items}.values():
        keys = titles.all_called(keys_to_give(item), pier_type=pier_type)
        closers = Text("{}; or {}", "{}、または{}").format(keys, _ELSEWHERE) if keys.en else _ELSEWHERE
        text = wording.with_code(Text(item["text"], item["text_ja"]))
        rows.append(Row([heading(subject(item["about"])), text, closers]))
    return [Table("open", _OPEN, rows, wording.OPEN_ITEMS)] if rows else []


def coverage(outcome: Outcome) -> list[Block]:
    rows = [
        Row([heading(Text(row["title"], row["title_ja"])), heading(STATES[row["state"]])])
        for row in outcome.get("coverage", ())
    ]
    return [Table("coverage", _COVERAGE, rows)] if rows else []


def answered(outcome: Outcome) -> list[Block]:
    subjects = list(map(subject, outcome.get("answered", ())))
    return [Paragraph(_ANSWERED.format(wording.listed(subjects)), "notice", "answered")] if subjects else []


def _data(value: Any) -> Part:
    if isinstance(value, bool):
        return Text("yes", "あり") if value else Text("no", "なし")
    if isinstance(value, int | float):
        return f"{value:,.0f}".replace("-", "−") if 1e4 <= abs(value) < 1e15 else figure(value)
    return NONE if value is None else wording.with_code(value) if isinstance(value, Text) else str(value)


def _data_table(table: explain.Table) -> Table:
    columns = []
    for n, title in enumerate(table.headings):
        figures = [abs(cell) for row in table.rows if isinstance(cell := row[n], int | float)]
        longest = max((len(cell.ja) for row in table.rows if isinstance(cell := row[n], Text)), default=0)
        millions = max(figures, default=0) >= 1e6
        share = 6 if longest > 12 else 5 if longest > 6 or millions else 3
        columns.append(Column(heading(Text(*title)), share, "right" if figures else "left"))
    return Table(
        "data", tuple(columns), [Row(list(map(_data, row))) for row in table.rows], heading(Text(*table.title))
    )


def chapter(parts: Mapping[str, Any]) -> Iterator[Block]:
    """The paragraphs, figures and tables of a method, a front or any other chapter."""
    yield from (Paragraph(wording.with_code(Text(*text))) for text in parts.get("text", ()))
    yield from [Figures(parts["figures"])] if parts.get("figures") else ()
    yield from map(_data_table, parts.get("tables", ()))
