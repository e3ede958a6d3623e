"""A comparison as a workbook or as a page."""

import operator
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any

from pierfit.kernels.core.explain import PIER, Chapter, Table
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.overheads import DIRECT_COST
from pierfit.studies.model.statuses import STATUSES
from pierfit.studies.reports import labels
from pierfit.studies.reports.comparison import wording
from pierfit.studies.reports.comparison.changes import Change, Comparison
from pierfit.studies.reports.comparison.sides import PierState
from pierfit.studies.reports.files import replacing
from pierfit.studies.reports.page.assembly import write_page
from pierfit.studies.reports.page.packing import encoded
from pierfit.studies.reports.page.parts import head_of
from pierfit.studies.reports.tables.rows import ExportTable
from pierfit.studies.reports.tables.workbook import write_workbook

_OLD, _NEW = Text("old", "変更前"), Text("new", "変更後")
_KIND, _NAME = Text("kind", "区分"), Text("name", "項目")
_HOW_TO_READ = Text(
    "Every price, rule and setting that differs, and each key that differs for a changed pier. A pier is counted under "
    "all that bears on it, so the rows do not add up.",
    "相違のある単価・規定・設定のすべてと、結果が変化した橋脚で相違のある入力項目を示す。"
    "1基が複数の行に数えられることがあるため、行の合計に意味はない。",
)
# fmt: off
_PIER_HEADINGS = [
    PIER, Text("change", "区分"), Text("old_status", "判定（前）"), Text("new_status", "判定（後）"),
    Text("old_method", "工法（前）"), Text("new_method", "工法（後）"), Text("old_cost_yen", "直接工事費（前、円）"),
    Text("new_cost_yen", "直接工事費（後、円）"), Text("cost_change_yen", "増減（円）"),
    Text("variables", "補強諸元の変更"), Text("causes", "関係する変更"),
]
# fmt: on


def _differences(comparison: Comparison) -> Table:
    rows = [(wording.KINDS[one.kind], *one[1:]) for one in wording.differences_of(comparison)]
    return Table(
        Text("What differs", "条件の相違"), [_KIND, _NAME, _OLD, _NEW, Text("changed piers", "関係する橋脚数")], rows
    )


def _pier_row(change: Change) -> list[Any]:
    ends = change.old, change.new
    statuses = [pier and Text(pier.status, STATUSES.get(pier.status, as_is(pier.status)).ja) for pier in ends]
    methods = [pier and pier.method and Text(pier.method, labels.method_title(pier.method).ja) for pier in ends]
    lists = wording.design_texts(change), wording.cause_texts(change)
    return [
        *(change.pier, wording.CHANGES[change.change], *statuses, *methods),
        *(*(pier and pier.cost_yen for pier in ends), change.cost_change_yen),
        *(Text("; ".join(one.en for one in texts), "; ".join(one.ja for one in texts)) for texts in lists),
    ]


def _detail_rows(change: Change) -> Iterator[list[Any]]:
    """A figure stays a number."""
    method, kind = (change.new and change.new.method) or "", wording.type_of(change)
    for name, *ends in change.variables:
        cells = (end if isinstance(end, int | float) else wording.variable_text(name, end, method) for end in ends)
        yield [change.pier, Text("design", "補強諸元"), Text(name, labels.variable_heading(method, name)), *cells, None]
    for cause in (cause for cause in change.causes if cause.kind != "unknown"):
        ends = [cause.old, cause.new]
        cells = (end if type(end) in (int, float) else wording.value_text(cause, end, kind) for end in ends)
        yield [change.pier, wording.KINDS[cause.kind], wording.name_text(cause, kind), *cells, cause.of_pier]


def _tables(comparison: Comparison) -> Iterator[Table]:
    totals = [
        (Text(f"{title.en} (yen)", f"{title.ja}（円）"), old, new) for title, old, new in wording.totals_of(comparison)
    ]
    yield Table(Text("Summary", "総括表"), [_NAME, _OLD, _NEW], totals)
    yield Table(Text("Changed piers", "変化した橋脚"), _PIER_HEADINGS, list(map(_pier_row, comparison.changes)))
    rows = [row for change in comparison.changes for row in _detail_rows(change)]
    yield Table(
        Text("Details", "変更の内訳"), [PIER, _KIND, _NAME, _OLD, _NEW, Text("of_pier", "同一諸元の橋脚")], rows
    )
    yield _differences(comparison)


def write_book(path: Path, comparison: Comparison, lang: str) -> None:
    say, sides = operator.attrgetter(lang), ((_OLD, comparison.old), (_NEW, comparison.new))

    def said(cells: Any) -> list[Any]:
        return [say(cell) if isinstance(cell, Text) else cell for cell in cells]

    made = Text("{}, pierfit {}", "{}、pierfit `{}`")
    about: list[Any] = [(title, made.format(PurePath(side.name).name, side.version)) for title, side in sides]
    about += [(wording.COUNTED[name], count) for name, count in wording.counts_of(comparison).items()]
    about += [
        (Text("costs", "工事費"), DIRECT_COST),
        *((Text("warning", "注意"), text) for text in comparison.cautions()),
    ]
    tables = (ExportTable("", say(one.title), said(one.headings), map(said, one.rows)) for one in _tables(comparison))
    with replacing(path) as partial:
        write_workbook(partial, list(map(said, about)), tables, lang)


def _end(pier: PierState | None) -> dict[str, Any] | None:
    if pier is None:
        return None
    status = {"name": pier.status, "title": STATUSES.get(pier.status, pier.status)}
    method = pier.method and {"name": pier.method, "title": labels.method_title(pier.method)}
    return {"status": status, "method": method, "costYen": pier.cost_yen}


def comparison_head(comparison: Comparison) -> dict[str, Any]:
    """That of a report of no piers, whose first view is the changes."""
    title = " → ".join(PurePath(side.name).name for side in (comparison.old, comparison.new))
    piers = [
        {"id": one.pier, "change": wording.CHANGES[one.change], "old": _end(one.old), "new": _end(one.new)}
        | {"changeYen": one.cost_change_yen, "design": wording.design_texts(one), "causes": wording.cause_texts(one)}
        for one in comparison.changes
    ]
    found = {"piers": piers, "counts": wording.counts_of(comparison), "totals": wording.totals_of(comparison)}
    table, results = _differences(comparison), comparison.new.results
    head = head_of(results, named=True) | {"rows": [], "calculations": False, "batches": None, "predates": None}
    head["attrs"] = {"kind": "compare", "source": title, "pierfit_version": results.attrs["pierfit_version"]}
    head["chapters"] = [Chapter(title=table.title, text=[_HOW_TO_READ], tables=[table])] * bool(table.rows)
    head["comparison"] = found | {"cautions": list(comparison.cautions())}
    return head


def write_html(path: Path, comparison: Comparison, lang: str) -> None:
    head = comparison_head(comparison)
    write_page(path, head["attrs"]["source"], lang, [("head", encoded(head))])
