"""A report as the page or as the Word document, by the name of its file."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import PathLike
from pierfit.studies.reports.document.blocks import MOST_PIERS
from pierfit.studies.reports.files import PAGE_SUFFIXES, free_path, is_page
from pierfit.studies.store.results import Results

_WORD = ".docx"
_TOO_MANY = Text(
    "has {:,} piers, and one document of them all would run to thousands of pages; choose some with {}, or write .html",
    "橋脚が {:,} 基あり、全体を1冊の計算書にすると数千ページになる。{} で対象を絞るか、.html で出力すること",
)


def _is_word(path: Path) -> bool:
    return path.suffix.lower() == _WORD


def _is_ours(path: Path) -> bool:
    if not _is_word(path):
        return is_page(path)
    from pierfit.studies.reports.document.word.file import is_document

    return is_document(path)


def report_path(output: PathLike, lang: str, overwrite: bool) -> Path:
    return free_path(output, (*PAGE_SUFFIXES, _WORD), lang, overwrite, _is_ours)


def refuse_too_many(path: Path, place: object, count: int, *, by_bridge: bool = False) -> None:
    """Of piers that were not asked for by name."""
    if _is_word(path) and count > MOST_PIERS:
        options = Text("--bridge or --pier", "--bridge か --pier") if by_bridge else "--pier"
        raise refuse(place, _TOO_MANY.format(count, options))


def write_report(
    path: Path,
    results: Results,
    lang: str,
    piers: Sequence[str] = (),
    bridges: Sequence[str] = (),
    particulars: Mapping[str, str] | None = None,
) -> None:
    """Of the ``piers`` and ``bridges`` named, or of the whole store."""
    from pierfit.studies.reports.document.job import job_of, selected

    job, named = job_of(results, particulars), bool(piers or bridges)
    rows = selected(results, job, piers, bridges)
    if _is_word(path):
        from pierfit.studies.reports.document.word.file import write_document

        if not named and results.kind == "optimize":
            refuse_too_many(path, results.store.location, len(rows), by_bridge=any(job.bridges.values()))
        write_document(path, results, job, rows, lang)
    else:
        from pierfit.studies.reports.page.parts import write_explorer

        write_explorer(path, results, job, rows, lang, named=named)
