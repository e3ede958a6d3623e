"""``rules``: every rule and constant, to review."""

from typing import Any, Literal

from pierfit.studies.api import taking_studies
from pierfit.studies.inputs.rules import book_in
from pierfit.studies.model.language import language
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.files import free_path, replacing
from pierfit.studies.reports.rules.listing import listing
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results


@taking_studies("store")
def rules(
    store: StoreLike | StudyLike | None = None,
    output: PathLike | None = None,
    *,
    lang: Literal["en", "ja"] | None = None,
    overwrite: bool = False,
) -> list[dict[str, Any]]:
    """List every rule and constant, each with its ``id``, ``value``, ``meaning``, ``clause`` and ``provenance``.

    Args:
        store: list them as its study had them, ranked by the ``piers`` and ``cost_yen`` that rest on each.
        output: also write them as a workbook (``.xlsx``) to fill in, which a study takes as its ``rules``.
        lang: the language of the workbook.
        overwrite: replace an earlier workbook of this name, unless it has been filled in.
    """
    lang = lang or language()
    results = None if store is None else Results(store_at(store))
    book = book_in(results.attrs.get("settings", {}) if results else {})
    found = listing(book, results)
    if output is not None:
        from pierfit.studies.reports.rules.workbook import is_unfilled, write_rules

        with replacing(free_path(output, (".xlsx",), lang, overwrite, is_unfilled)) as partial:
            write_rules(partial, found, book, lang)
    return list(map(dict, found))
