"""``export``: a store as a workbook, a CSV file or NetCDF."""

from pathlib import Path
from typing import Literal

from pierfit.studies.model.study import PathLike
from pierfit.studies.reports.files import free_path
from pierfit.studies.reports.tables.exporting import SUFFIXES, write_export
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results


def export(
    store: PathLike,
    output: PathLike,
    *,
    table: str | None = None,
    lang: Literal["en", "ja"] = "en",
    overwrite: bool = False,
) -> Path:
    """Write a store, finished or not, as ``.xlsx``, ``.csv`` or ``.nc`` (NetCDF), by the output's name.

    Args:
        table: the only table to write, such as ``checks`` or ``bill``. A CSV file holds one: ``designs`` unless told.
        lang: the language of headings and titles.
        overwrite: replace the file if it exists.
    """
    write_export(path := free_path(output, SUFFIXES, lang, overwrite), Results(store_at(store)), table, lang)
    return path
