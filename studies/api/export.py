"""``export``: a store as a workbook, a CSV file, drawings, GeoJSON or NetCDF, or packed into one file."""

import functools
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from pierfit.kernels.core.text import Text
from pierfit.studies.api import taking_studies
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.language import language
from pierfit.studies.model.log import warn
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.files import free_path
from pierfit.studies.reports.geojson import is_geojson, write_geojson
from pierfit.studies.reports.tables.exporting import SUFFIXES, write_export
from pierfit.studies.reports.tables.recognising import is_export
from pierfit.studies.reports.tables.rows import cautions
from pierfit.studies.store.claims import copy, receiving
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results

_STORE_SUFFIXES, _OF_PIERS = (".zip", ".zarr"), (".dxf", ".geojson")
_SUFFIXES = (*SUFFIXES, *_OF_PIERS, *_STORE_SUFFIXES)


@taking_studies("store")
def export(
    store: StoreLike | StudyLike,
    output: PathLike,
    *,
    table: str | None = None,
    lang: Literal["en", "ja"] | None = None,
    overwrite: bool = False,
    piers: Sequence[str] = (),
) -> Path:
    """Write a store, finished or not, as ``.xlsx``, ``.csv``, ``.dxf``, ``.geojson`` or ``.nc``, by its name.

    A name in ``.zarr.zip`` packs the store itself into one file, and one in ``.zarr`` copies or unpacks it.

    Args:
        table: the only table to write, such as ``checks`` or ``bill``. A CSV file holds one: ``designs`` unless told.
            ``all`` writes every table to one workbook as plain data, in place of the workbook to print.
        lang: the language of headings and titles.
        overwrite: replace an earlier export of this name.
        piers: the only piers to draw in a DXF file, or to place in GeoJSON.
    """
    lang = lang or language()
    source, name = store_at(store), os.fspath(output).rstrip("/").lower()
    if table and name.endswith((*_STORE_SUFFIXES, *_OF_PIERS, ".nc")):
        whole = Text(
            "is for .xlsx and .csv; this file holds the whole store",
            ".xlsx と .csv にのみ使える。この形式は結果データの全体を含む。",
        )
        raise refuse("--table", whole)
    if piers and not name.endswith(_OF_PIERS):
        raise refuse("--pier", Text("is for .dxf and .geojson", ".dxf と .geojson にのみ使える。"))
    if name.endswith(_STORE_SUFFIXES):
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
    if name.endswith(".dxf"):
        from pierfit.studies.reports.cad.dxf import is_drawing, write_dxf  # ezdxf is slow to import

        write_dxf(path := free_path(output, _SUFFIXES, lang, overwrite, is_drawing), results, piers, lang)
    elif name.endswith(".geojson"):
        write_geojson(path := free_path(output, _SUFFIXES, lang, overwrite, is_geojson), results, piers, lang)
    else:
        path = free_path(output, _SUFFIXES, lang, overwrite, functools.partial(is_export, results))
        write_export(path, results, table, lang)
    for caution in cautions(results):
        warn(caution)
    return path
