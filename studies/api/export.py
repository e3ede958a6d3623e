"""``export``: a store as a workbook, a CSV file or NetCDF, or packed into one file."""

import functools
import os
from pathlib import Path
from typing import Literal

from pierfit.kernels.core.text import Text
from pierfit.studies.api import taking_studies
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.language import language
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.files import free_path
from pierfit.studies.reports.tables.exporting import SUFFIXES, write_export
from pierfit.studies.reports.tables.recognising import is_export
from pierfit.studies.store.claims import copy, receiving
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results

_STORE_SUFFIXES = (".zip", ".zarr")


@taking_studies("store")
def export(
    store: StoreLike | StudyLike,
    output: PathLike,
    *,
    table: str | None = None,
    lang: Literal["en", "ja"] | None = None,
    overwrite: bool = False,
) -> Path:
    """Write a store, finished or not, as ``.xlsx``, ``.csv`` or ``.nc`` (NetCDF), by the output's name.

    A name in ``.zarr.zip`` packs the store itself into one file, and one in ``.zarr`` copies or unpacks it.

    Args:
        table: the only table to write, such as ``checks`` or ``bill``. A CSV file holds one: ``designs`` unless told.
        lang: the language of headings and titles.
        overwrite: replace an earlier export of this name.
    """
    lang = lang or language()
    source = store_at(store)
    if os.fspath(output).rstrip("/").lower().endswith(_STORE_SUFFIXES):
        if table:
            raise refuse(
                "--table",
                Text(
                    "is for .xlsx and .csv; a copy holds the whole store",
                    ".xlsx と .csv にのみ使える。コピーは結果データの全体を含む。",
                ),
            )
        if (target := store_at(output)).identity == source.identity:
            raise refuse(
                target.location,
                Text(
                    "is the store itself; choose another name for the output",
                    "結果データそのものである。出力先に別の名前を指定すること。",
                ),
            )
        contents = source.contents()
        with receiving(target, overwrite):
            copy(contents, target)
        return user_path(output)
    results = Results(source)
    path = free_path(output, (*SUFFIXES, *_STORE_SUFFIXES), lang, overwrite, functools.partial(is_export, results))
    write_export(path, results, table, lang)
    return path
