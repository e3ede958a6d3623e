"""``compare``: what changed between two stores, and with what."""

from pathlib import Path
from typing import Any, Literal

from pierfit.studies.api import taking_studies
from pierfit.studies.model import log
from pierfit.studies.model.language import language
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.comparison.changes import Comparison
from pierfit.studies.reports.files import PAGE_SUFFIXES, free_path, is_page
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results


@taking_studies("old", "new")
def compare(
    old: StoreLike | StudyLike,
    new: StoreLike | StudyLike,
    output: PathLike | None = None,
    *,
    lang: Literal["en", "ja"] | None = None,
    overwrite: bool = False,
) -> list[dict[str, Any]]:
    """List the piers that changed in status, method, design or cost between two stores of `optimize`.

    Each has ``pier``, its ``old`` and ``new`` answers, and as ``causes`` the inputs, prices, rules and settings that
    changed and bear on it. Piers that were added or removed are listed too.

    Args:
        output: also write a workbook (``.xlsx``) or a page (``.html``).
        lang: the language of that.
        overwrite: replace an earlier workbook or page of pierfit's.
    """
    lang = lang or language()
    return [change.as_json() for change in compared(old, new, output, lang, overwrite).changes]


def compared(
    old: StoreLike | StudyLike, new: StoreLike | StudyLike, output: PathLike | None, lang: str, overwrite: bool
) -> Comparison:
    path = None if output is None else free_path(output, (".xlsx", *PAGE_SUFFIXES), lang, overwrite, _is_ours)
    found = Comparison(Results(store_at(old)), Results(store_at(new)))
    for caution in found.cautions():
        log.warn(caution)
    if path:
        from pierfit.studies.reports.comparison.files import write_book, write_html

        (write_book if path.suffix.lower() == ".xlsx" else write_html)(path, found, lang)
    return found


def _is_ours(path: Path) -> bool:
    from pierfit.studies.reports.tables.recognising import is_workbook

    return is_workbook(path) if path.suffix.lower() == ".xlsx" else is_page(path)
