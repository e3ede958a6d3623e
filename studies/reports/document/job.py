"""What a store says of all its piers' documents."""

import functools
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model import particulars
from pierfit.studies.model.bridges import bridges_in, routes_in, spelt_alike
from pierfit.studies.model.faults import Fault, InputError, find_piers, nearest
from pierfit.studies.model.overheads import Overheads, overheads_in
from pierfit.studies.model.standings import PREDATES
from pierfit.studies.reports.document import tables
from pierfit.studies.reports.document.blocks import Block, Paragraph, Row, Table
from pierfit.studies.reports.document.wording import with_code
from pierfit.studies.reports.rules.chapter import book_chapters
from pierfit.studies.store.estimates import carried_in
from pierfit.studies.store.results import Results

_UNFINISHED = Text(
    "This study is unfinished, and some of its piers have not been computed.",
    "この検討は未完了であり、未計算の橋脚がある。",
)
_ABRIDGED = Text(
    "A report of so many piers leaves out the tables behind sums. To check this calculation or hand it in, write it "
    "with pierfit report and --pier or --bridge.",
    "橋脚の多い報告書では、総和の内訳表を省略している。"
    "検算や提出には、`pierfit report` に --pier か --bridge を付けて出力した計算書を用いること。",
)
_NO_BRIDGE = Text('has no bridge "{}"; the nearest is "{}"', "橋梁「{}」はない。最も近い名前は「{}」である")
_NO_BRIDGES = Text(
    "names no bridges; give the inventory a column bridge (橋梁名), or choose piers with --pier",
    "橋梁名がない。台帳に「橋梁名」の列を設けるか、--pier で橋脚を指定すること",
)


@dataclass(frozen=True)
class Job:
    attrs: Mapping[str, Any] = field(default_factory=dict)
    particulars: Mapping[str, str] = field(default_factory=dict)
    #: The headings of the inventory's other columns.
    columns: Sequence[str] = ()
    #: By pier.
    bridges: Mapping[str, str] = field(default_factory=dict)
    routes: Mapping[str, str] = field(default_factory=dict)
    #: What every cover and summary must say.
    cautions: Sequence[Paragraph] = ()
    #: The rules that the study changed or confirmed.
    book: Sequence[Block] = ()
    #: Whether the tables behind sums are printed. They are about a third of a page's size.
    tallies: bool = True

    def abridged(self) -> "Job":
        return replace(
            self, tallies=False, cautions=[*self.cautions, Paragraph(with_code(_ABRIDGED), "notice", "abridged")]
        )

    @property
    def checked(self) -> bool:
        return self.attrs.get("kind") == "check"

    @functools.cached_property
    def piers_on(self) -> Counter[str]:
        """By bridge."""
        return Counter(self.bridges.values())

    @functools.cached_property
    def overheads(self) -> Overheads | None:
        return overheads_in(self.attrs)

    @functools.cached_property
    def made(self) -> Table:
        """How the calculation was made."""
        settings = self.attrs.get("settings", {})
        limit = settings.get("goals", {}).get("max_utilization")
        chance = settings.get("goals", {}).get("max_failure_probability")
        rows = {
            Text("Program", "プログラム"): f"pierfit {self.attrs.get('pierfit_version', '')}".strip(),
            Text("Input", "入力ファイル"): self.attrs.get("source"),
            Text("Digest of the inputs", "入力のハッシュ値"): self.attrs.get("inputs_digest", "")[:12],
            Text("Highest utilization of a retrofit", "補強後の照査比の上限"): limit and f"{limit:g}",
            Text("Highest chance of failing", "照査を満足しない確率の上限"): chance and f"{chance:g}",
        }
        shown = [Row([title, as_is(text)]) for title, text in rows.items() if text]
        return Table("made", tables.PAIRS, shown, Text("How it was computed", "計算の方法"))


def job_of(results: Results, given: Mapping[str, str] | None = None) -> Job:
    """The particulars ``given`` take the place of the store's."""
    carried = carried_in(results)
    bridges, routes = (
        dict(zip(results.ids, of(results.columns, carried), strict=True)) for of in (bridges_in, routes_in)
    )
    cautions = [Paragraph(PREDATES, "alert", "old")] * results.predates_open_items
    cautions += [Paragraph(_UNFINISHED, "alert", "incomplete")] * (not results.complete)
    book = [block for chapter in book_chapters(results) for block in tables.chapter(chapter)]
    own = {**results.attrs.get(particulars.ATTRIBUTE, {}), **(given or {})}
    return Job(results.attrs, own, results.columns, bridges, routes, cautions, book)


def selected(results: Results, job: Job, piers: Sequence[str], bridges: Sequence[str]) -> list[int]:
    """The rows of the ``piers`` and of the ``bridges`` named; all if neither is."""
    place, names = results.store.location, [job.bridges[pier] for pier in results.ids]
    if not bridges:
        return find_piers(results.ids, piers, place)
    known, wanted, faults = set(filter(None, names)), set(), []
    for name in [bridges] if isinstance(bridges, str) else bridges:
        guess = nearest(name, known)
        if guess and len(set(spelt_alike([name, guess]))) == 1:
            wanted.add(name if name in known else guess)
        else:
            faults.append(Fault(place, _NO_BRIDGE.format(name, guess) if guess else _NO_BRIDGES))
    if faults:
        raise InputError(faults)
    own = find_piers(results.ids, piers, place) if piers else []
    return sorted({*own, *(row for row, name in enumerate(names) if name in wanted)})
