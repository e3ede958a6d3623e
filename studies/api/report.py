"""``report``: a store as one HTML file that needs no server and no network."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from pierfit.studies.model.study import PathLike
from pierfit.studies.reports.options import PAGE_SUFFIXES, find_piers, free_path
from pierfit.studies.reports.page.assembly import write_page
from pierfit.studies.reports.reporting import pier_parts, sweep_parts
from pierfit.studies.reports.results import Results


def report(
    store: PathLike,
    output: PathLike,
    *,
    piers: Sequence[str] = (),
    lang: Literal["en", "ja"] = "en",
    overwrite: bool = False,
) -> Path:
    """Write a store, finished or not, as one HTML file to explore, print and mail.

    Args:
        piers: the names of the only piers to include. The page then opens on their calculation sheets.
        lang: the language in which the page opens.
        overwrite: replace the file if it exists.
    """
    path, results = free_path(output, PAGE_SUFFIXES, lang, overwrite), Results(store)
    indices = find_piers(results.ids, piers, store)
    head = {"attrs": results.attrs, "columns": results.columns, "sheets": bool(piers), "piers": len(results.ids)}
    head["sections"] = [] if piers else list(results.sections())
    if not results.attrs.get("complete"):
        head["batches"] = [len(results.notes), len(results.batch_notes)]
    parts = sweep_parts(results, indices, head) if results.kind == "sweep" else pier_parts(results.piers(indices), head)
    write_page(path, results.attrs.get("source", ""), lang, parts)
    return path
