"""``report``: a store as one HTML file that needs no server and no network, or as a Word document."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal

from pierfit.studies.api import taking_studies
from pierfit.studies.inputs.job_file import read_job
from pierfit.studies.model.language import language
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.writing import report_path, write_report
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results


@taking_studies("store")
def report(
    store: StoreLike | StudyLike,
    output: PathLike,
    *,
    piers: Sequence[str] = (),
    bridges: Sequence[str] = (),
    job: PathLike | Mapping[str, str] | None = None,
    lang: Literal["en", "ja"] | None = None,
    overwrite: bool = False,
) -> Path:
    """Write a store, finished or not, as one HTML file to explore, print and mail; or its calculations as .docx.

    Args:
        piers: the names of the only piers to include. The page then opens on their document.
        bridges: likewise, the names of bridges, as the inventory has them.
        job: the particulars for the cover, in place of the study's ``[job]``: a TOML file, or a dict.
        lang: the language of the document, or in which the page opens.
        overwrite: replace an earlier report of this name.
    """
    lang = lang or language()
    path = report_path(output, lang, overwrite)
    write_report(path, Results(store_at(store)), lang, piers, bridges, None if job is None else read_job(job))
    return path
