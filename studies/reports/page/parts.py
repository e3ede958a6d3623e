"""A store as one HTML file that needs no server and no network."""

import gc
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from pierfit.kernels.core.coverage import SUBJECTS
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.units import UNITS
from pierfit.studies.model.answers import chosen, outcome_by
from pierfit.studies.model.blocks import blocks
from pierfit.studies.model.open_items import STATES
from pierfit.studies.model.standings import CERTAINTIES, PREDATES, Standing, figures_of, standing_of, subjects_of
from pierfit.studies.model.statuses import STATUSES
from pierfit.studies.reports import labels
from pierfit.studies.reports.choices import Choices
from pierfit.studies.reports.conditions import study_words
from pierfit.studies.reports.document.blocks import MOST_PIERS, Document
from pierfit.studies.reports.document.job import Job
from pierfit.studies.reports.document.piers import Brief
from pierfit.studies.reports.document.volumes import joint_document
from pierfit.studies.reports.estimate import estimate_chapter
from pierfit.studies.reports.page.assembly import Part, write_page
from pierfit.studies.reports.page.packing import BLOCK_PIERS, Block, Volumes, encoded, rounded
from pierfit.studies.reports.page.places import add_places
from pierfit.studies.reports.page.spaces import spaces_of
from pierfit.studies.reports.rules.chapter import book_chapters
from pierfit.studies.reports.survey import survey_chapter
from pierfit.studies.store.details import encode_chapter
from pierfit.studies.store.estimates import estimate_in
from pierfit.studies.store.results import CHAPTERS, PierRecord, Results
from pierfit.studies.store.sweeps import Sweep

#: The designs of a sweep that a page holds in all, and the most and fewest for one pier and method.
PAGE_DESIGNS, _MOST_DESIGNS, _FEWEST_DESIGNS = 1_000_000, 100_000, 10
#: A check of more piers than this opens as a list, and not as one long document.
_MOST_CALCULATIONS = 20
#: A page of more piers than this has their documents without the tables behind sums.
MOST_IN_FULL = 1000
#: A block is millions of small lists with no cycles, and looking for some every 700 would take a third of the time.
_BETWEEN_COLLECTIONS = 1_000_000
_COUNTS = ("designs", "passing", "firm")


def write_explorer(path: Path, results: Results, job: Job, indices: Sequence[int], lang: str, *, named: bool) -> None:
    """Piers that were ``named`` open on their document."""
    job, thresholds = job.abridged() if len(indices) > MOST_IN_FULL and not named else job, gc.get_threshold()
    gc.set_threshold(_BETWEEN_COLLECTIONS)
    try:
        write_page(path, results.attrs.get("source", ""), lang, _parts(results, job, indices, named=named))
    finally:
        gc.set_threshold(*thresholds)


class _Listing:
    """The row of each pier, and the chapters that are about all of them."""

    def __init__(self, results: Results, job: Job, *, named: bool) -> None:
        self._results, self._job, self._named = results, job, named
        self.rows, self._standings, self._choices = list[Any](), list[Standing](), Choices()

    def add(self, pier: PierRecord, standing: Standing) -> None:
        self._standings.append(standing)
        self.rows.append(row_of(pier, standing))
        self._choices.add(pier.answer)

    def head(self, *, documented: bool = True) -> dict[str, Any]:
        """A row names its bridge if that has a document: all its piers are there, and they are not too many."""
        results, job, named, rows = self._results, self._job, self._named, self.rows
        head, counts = head_of(results, named) | {"rows": rows}, Counter(job.bridges[row["id"]] for row in rows)
        add_places(results.columns, rows)
        for row in rows if documented else ():
            if (
                (name := job.bridges[row["id"]])
                and counts[name] == job.piers_on[name]
                and (named or counts[name] <= MOST_PIERS)
            ):
                row["bridge"] = name
        if not named and (chapter := self._choices.chapter()):
            head["chapters"].append(encode_chapter(chapter))
        if len(rows) > 1 and (survey := survey_chapter(self._standings)):
            head |= {"survey": len(head["chapters"]), "chapters": [*head["chapters"], encode_chapter(survey)]}
        if not named and (estimate := estimate_in(results)):
            head["estimate"] = {"chapter": len(head["chapters"]), "contractYen": estimate.lines[-1].amount_yen}
            head["chapters"].append(encode_chapter(estimate_chapter(estimate)))
        return head


def whole_head(results: Results, job: Job) -> dict[str, Any]:
    """That of a store of ``optimize``, for a page that asks for each pier as it needs it."""
    listing = _Listing(results, job, named=False)
    for name, pier in zip(results.ids, results.piers(detail=False), strict=True):
        listing.add(pier, standing_of(name, pier.answer))
    return listing.head()


def _joint_documents(briefs: Sequence[Brief], head: Mapping[str, Any], job: Job) -> dict[str, Document]:
    """By bridge; and by no name, that of the whole page, if it opens on that."""
    groups = dict[str, list[Brief]]()
    for row, brief in zip(head["rows"], briefs, strict=False):
        if "bridge" in row:
            groups.setdefault(brief.priced.bridge, []).append(brief)
    groups |= {"": list(briefs)} if head["calculations"] else {}
    return {name: joint_document(own, job) for name, own in groups.items() if len(own) > 1}


def _parts(results: Results, job: Job, indices: Sequence[int], *, named: bool) -> Iterator[Part]:
    sweep, size = Sweep(results) if results.kind == "sweep" else None, BLOCK_PIERS
    listing, briefs = _Listing(results, job, named=named), list[Brief]()
    if sweep:
        count = sum(len(sweep.piers[index].methods) for index in indices)
        most = max(min(PAGE_DESIGNS // max(count, 1), _MOST_DESIGNS), _FEWEST_DESIGNS)
        size, spaces = min(max(_MOST_DESIGNS // most, 1), BLOCK_PIERS), spaces_of(sweep, indices, most)
    for number, (part,) in enumerate(blocks([len(indices)], [size])):
        piers, notes = list(results.piers(indices[part])), []
        block = Block(piers, None if sweep else job)
        briefs += (brief for _, brief in sorted(block.briefs.items()))
        yield f"piers-{number}", block.encoded
        for index, pier in zip(indices[part], piers, strict=True):
            listing.add(
                pier, sweep.standing(sweep.piers[index]) if sweep else standing_of(results.ids[index], pier.answer)
            )
            if sweep:
                swept = sweep.piers[index]
                listing.rows[-1]["swept"] = {n: sum(getattr(one, n) for one in swept.methods.values()) for n in _COUNTS}
                error = swept.error and labels.both(swept.error, swept.japanese)
                notes.append((next(spaces), list(swept.warnings.items()), error))
        if sweep:
            yield f"spaces-{number}", encoded(notes)
    head = listing.head(documented=not sweep) | {"block": size}
    joint = _joint_documents(briefs, head, job)
    head["documents"], documents = list(joint), list(joint.values())
    for number, start in enumerate(range(0, len(documents), size)):
        yield f"documents-{number}", Volumes(documents[start : start + size]).encoded
    yield "head", encoded(head)


def row_of(pier: PierRecord, standing: Standing) -> dict[str, Any]:
    answer, row = pier.answer, {"id": standing.pier, "type": pier.inputs["type"], "carried": pier.carried}
    row |= {"status": standing.status, "method": standing.method, "costYen": standing.cost_yen}
    row |= {"certainty": standing.certainty, "firmInstead": standing.firm_instead}
    row |= {"chosenBy": answer["chosen_by"]} if "chosen_by" in answer else {}
    row["openAbout"] = subjects_of(standing.items)
    row["lacks"] = sorted({name for item in standing.items for name in (*figures_of(item), *item["keys"])})
    if best := chosen(answer):
        check = next((check for check in best["checks"] if check["name"] == best["governing"]), None)
        row["governing"] = check and {"name": check["name"], "title": [check["title"], check["title_ja"]]}
    for when, outcome in (("before", outcome_by(answer, EXISTING)), ("after", best)):
        if outcome and outcome["checks"]:
            row[when] = {"utilization": rounded(outcome["utilization"]), "ok": outcome["ok"]}
    return row


def head_of(results: Results, named: bool) -> dict[str, Any]:
    return {
        "attrs": {name: value for name, value in results.attrs.items() if name != CHAPTERS},
        "columns": results.columns,
        **study_words(results.attrs),
        "piers": len(results.ids),
        "calculations": named or (results.kind == "check" and len(results.ids) <= _MOST_CALCULATIONS),
        "chapters": [] if named else list(map(encode_chapter, [*results.chapters(), *book_chapters(results)])),
        "batches": None if results.complete else {"done": len(results.notes), "all": results.batch_count},
        "predates": PREDATES if results.predates_open_items else None,
        **titles(),
    }


def titles() -> dict[str, Any]:
    """The part of a head that is the same for every store."""
    return {
        "methods": labels.method_titles(),
        "types": labels.type_titles(),
        "variables": labels.variable_labels(),
        "statuses": STATUSES,
        "certainties": CERTAINTIES,
        "subjects": SUBJECTS,
        "states": STATES,
        "provenances": labels.PROVENANCES,
        "units": UNITS,
    }
