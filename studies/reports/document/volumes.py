"""Whole documents: that of a pier, and that of a bridge or of any several piers."""

from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.bridges import numbered
from pierfit.studies.model.particulars import PARTICULARS
from pierfit.studies.model.statuses import is_settled, needs_work
from pierfit.studies.reports.document import money, wording
from pierfit.studies.reports.document.blocks import (
    NOTHING,
    Block,
    Cell,
    Column,
    Document,
    Insert,
    Paragraph,
    Part,
    Row,
    Section,
    Table,
)
from pierfit.studies.reports.document.job import Job
from pierfit.studies.reports.document.piers import Brief, pier_chapters
from pierfit.studies.reports.document.references import LEGEND, references
from pierfit.studies.reports.document.wording import NONE, heading
from pierfit.studies.reports.reasons import reasons_chapter
from pierfit.studies.store.results import PierRecord

_TITLE, _CHECK_TITLE = (
    Text("Seismic Retrofit Design Calculations", "耐震補強設計計算書"),
    Text("Seismic Check Calculations", "耐震照査計算書"),
)
_CONTENTS = Text("Contents", "目次")
_COVER = (Column(NOTHING, 30, "label"), Column(NOTHING, 70, name="particular"))
_PIERS = (
    Column(Text("Pier", "橋脚"), 14, name="id"),
    Column(Text("Type", "形式"), 13),
    Column(wording.VERDICT, 15, name="status"),
    Column(wording.METHOD, 15),
    Column(Text("Utilization as it stands", "照査比\n現況"), 10, "right"),
    Column(Text("Utilization with the design", "照査比\n補強案"), 10, "right"),
    Column(wording.COST, 13, "right", "cost"),
    Column(wording.OPEN_ITEMS, 12),
)
_SPACE = Text(", ", "　")
_MOST_NAMED = 3


def details_of(pier: PierRecord) -> dict[str, Any]:
    """Its stored chapters, and why it has its design."""
    reasons: dict[str, Any] = {"why": chapter} if (chapter := reasons_chapter(pier.answer)) else {}
    return reasons | pier.details()


def _some(names: Sequence[str]) -> list[Part]:
    own = list(dict.fromkeys(filter(None, names)))
    parts: list[Part] = [part for name in own[:_MOST_NAMED] for part in (wording.COMMA, name)]
    return parts[1:] + [Text(" and others", " ほか")] * (len(own) > _MOST_NAMED)


def _subject(briefs: Sequence[Brief]) -> list[Part]:
    piers, bridges = [one.priced.pier for one in briefs], [one.priced.bridge for one in briefs]
    count = Text("{} piers", "橋脚 {} 基").format(len(piers))
    which: list[Part] = _some(piers) if len(piers) <= _MOST_NAMED and len(set(bridges)) == 1 else [count]
    return [
        *_some(bridges),
        *[Text(" and others", " ほか")] * (any(bridges) and not all(bridges) and len(set(bridges)) <= _MOST_NAMED + 1),
        *[_SPACE] * any(bridges),
        *which,
    ]


def _document(briefs: Sequence[Brief], job: Job, body: Sequence[Section], method: str = "") -> Document:
    """A particular that is not given stays a blank line. The inventory names the bridge and the route, if it can."""
    piers, subject = [one.priced.pier for one in briefs], _subject(briefs)
    found: dict[str, Cell] = {
        "bridge": _some([one.priced.bridge for one in briefs]),
        "route": _some([job.routes.get(pier, "") for pier in piers]),
    }
    found |= {name: as_is(text) for name, text in job.particulars.items()}
    rows = [Row([heading(title), found.get(name, NOTHING)], "tall") for name, title in PARTICULARS.items()]
    title = _CHECK_TITLE if job.checked and all(one.priced.method is NONE for one in briefs) else _TITLE
    cover: list[Block] = [Paragraph(title, "title"), Paragraph(subject, "subtitle"), Table("cover", _COVER, rows)]
    left = found.get("title", NOTHING)
    return Document((title if left == NOTHING else left, subject), [*cover, *job.cautions], _CONTENTS, body, method)


def _references(briefs: Sequence[Brief], job: Job) -> Section:
    works, confirmed = ({one for brief in briefs for one in getattr(brief, name)} for name in ("works", "confirmed"))
    blocks = references(works, {one.edition for one in briefs if one.edition}, confirmed)
    return Section(
        Text("Standards and references", "適用基準・参考文献"), [*blocks, *job.book, job.made], True, alone=True
    )


def _estimate(briefs: Sequence[Brief], job: Job, method: str = "") -> list[Section]:
    if job.checked:
        return []
    blocks = list(money.estimate([one.priced for one in briefs], job.overheads))
    return [Section(Text("Estimate", "概算工事費"), blocks, True, method, alone=True)]


def pier_document(pier: PierRecord, job: Job, details: Mapping[str, Any]) -> tuple[Document, Brief]:
    brief, summary, main, further = pier_chapters(pier, job, details)
    method = pier.answer["method"] or ""
    body = [summary, _references([brief], job), *main, *_estimate([brief], job, method), *further, LEGEND]
    return _document([brief], job, body, method), brief


def _overview(briefs: Sequence[Brief], job: Job) -> list[Block]:
    bridges: dict[str, list[Row]] = {}
    for one in briefs:
        own, (method, before, after, subjects) = one.priced, one.cells
        cost = wording.yen(own.cost_yen) if needs_work(own.status) or (job.checked and own.cost_yen) else NONE
        cells = [own.pier, one.type_title, one.status, method, before, after, cost, subjects]
        bridges.setdefault(own.bridge, []).append(Row(cells, "" if is_settled(own.status) else "bad"))
    unnamed = Text("Piers that name no bridge", "橋梁名のない橋脚") if len(bridges) > 1 else NOTHING
    return [
        *job.cautions,
        *(Table("overview", _PIERS, rows, as_is(name) if name else unnamed) for name, rows in bridges.items()),
    ]


def joint_document(briefs: Sequence[Brief], job: Job) -> Document:
    """Bridge by bridge, with an `Insert` for each pier."""
    order = numbered([one.priced.bridge for one in briefs])
    briefs = [one for _, one in sorted(zip(order, briefs, strict=True), key=lambda pair: pair[0])]
    several, piers = len({one.priced.bridge for one in briefs}) > 1, []
    for one in briefs:
        title: list[Part] = [one.priced.bridge, _SPACE] if several and one.priced.bridge else []
        title += (one.priced.pier, Text(" ({})", "（{}）").format(one.type_title))
        piers.append(Section(title, [Insert(one.priced.pier)], True))
    overview = Section(Text("Summary of all piers", "結果の総括"), _overview(briefs, job))
    body = [overview, _references(briefs, job)._replace(new_page=False), *piers, *_estimate(briefs, job), LEGEND]
    return _document(briefs, job, body)
