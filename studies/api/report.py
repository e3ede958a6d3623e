"""``report``: a store as one HTML file that needs no server and no network."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from pierfit.studies.api import taking_studies
from pierfit.studies.model.language import language
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.files import PAGE_SUFFIXES, free_path, is_page
from pierfit.studies.reports.page.parts import write_report
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results


@taking_studies("store")
def report(
    store: StoreLike | StudyLike,
    output: PathLike,
    *,
    piers: Sequence[str] = (),
    lang: Literal["en", "ja"] | None = None,
    overwrite: bool = False,
) -> Path:
    """Write a store, finished or not, as one HTML file to explore, print and mail.

    Args:
        piers: the names of the only piers to include. The page then opens on their calculation sheets.
        lang: the language in which the page opens.
        overwrite: replace an earlier report of this name.
    """
    lang = lang or language()
    path = free_path(output, PAGE_SUFFIXES, lang, overwrite, is_page)
    write_report(path, Results(store_at(store)), piers, lang)
    return path
