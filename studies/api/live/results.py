"""A run's results for the page, its plans, and its files to download."""

import dataclasses
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic_core import from_json, to_json

from pierfit import studies
from pierfit.studies.api.compare import compared
from pierfit.studies.api.live.forms import key_fields
from pierfit.studies.model.language import Language
from pierfit.studies.planning.chapters import chapter_of
from pierfit.studies.reports.comparison.files import comparison_head
from pierfit.studies.reports.document.job import Job, job_of, selected
from pierfit.studies.reports.document.volumes import details_of, joint_document, pier_document
from pierfit.studies.reports.page.assembly import STYLES
from pierfit.studies.reports.page.packing import Block, Volumes
from pierfit.studies.reports.page.parts import titles, whole_head
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results, filled_chapter

#: A plan that follows a slider stops after so long, and says how near the best it came.
_PLAN_S = 3.0


def styles() -> tuple[str, ...]:
    """The report's style sheets, in order."""
    return STYLES


def as_json(value: Any) -> bytes:
    return to_json(value, inf_nan_mode="null")


def words() -> dict[str, Any]:
    """The head of a report of nothing, with every key that a pier may have."""
    blank: dict[str, Any] = {"attrs": {"kind": "optimize"}, "columns": [], "rows": [], "chapters": [], "block": 1}
    return titles() | blank | {"keys": key_fields()}


def read_through(store: Path) -> tuple[bytes, Job]:
    """The head of its report, which takes reading every pier; and what its documents need."""
    job = job_of(results := Results(store_at(store)))
    return as_json(whole_head(results, job)), job


class Shelf:
    """A store that was `read_through`, from which the page takes a pier or a bridge at a time."""

    def __init__(self, store: Path, head: bytes, job: Job) -> None:
        self.head, self._job, self._results = head, job, Results(store_at(store))

    def _with(self, particulars: Mapping[str, str] | None) -> Job:
        return dataclasses.replace(self._job, particulars={**self._job.particulars, **(particulars or {})})

    def pier(self, index: int, particulars: Mapping[str, str] | None) -> Any:
        row = min(max(index, 0), len(self._results.ids) - 1)
        return Block(list(self._results.piers([row])), self._with(particulars)).packed

    def bridge(self, name: str, particulars: Mapping[str, str] | None) -> Any:
        """Its document, or None if that is its one pier's."""
        piers = self._results.piers(selected(self._results, job := self._with(particulars), [], [name]))
        briefs = [pier_document(pier, job, details_of(pier))[1] for pier in piers]
        return Volumes([joint_document(briefs, job)]).packed if len(briefs) > 1 else None


def comparison_of(old: Path, new: Path) -> bytes:
    return as_json(comparison_head(compared(old, new, None, "en", False)))


def plan_of(store: Path, budget: str, options: Mapping[str, Any], keep: bool) -> Any:
    plan = studies.plan(store, budget.replace(",", "").replace("，", ""), time_limit_s=_PLAN_S, save=keep, **options)
    form = from_json(as_json(chapter_of(plan)))
    return filled_chapter(form, lambda name: [one if one == one else None for one in plan[name].values.tolist()])


def file_of(
    store: Path, kind: str, lang: Language, piers: Sequence[str], bridges: Sequence[str], job: Mapping[str, str] | None
) -> bytes:
    """The command line writes the same. It is made beside the store, so that nothing is written elsewhere."""
    with tempfile.TemporaryDirectory(prefix=".pierfit-", dir=store.parent) as folder:
        path = Path(folder, f"{store.name.partition('.')[0]}.{kind}")
        if kind in ("html", "docx"):
            studies.report(store, path, piers=piers, bridges=bridges, lang=lang, job=job)
        else:
            studies.export(store, path, piers=piers, lang=lang)
        return path.read_bytes()
