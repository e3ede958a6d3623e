"""Tells an earlier export, which ``--overwrite`` may replace, from any other file of the same name."""

import codecs
import csv
import zipfile
from collections.abc import Iterator
from pathlib import Path

from pierfit.studies.reports.files import head_of
from pierfit.studies.reports.tables.exporting import tables_of
from pierfit.studies.reports.tables.wording import Words
from pierfit.studies.reports.tables.workbook import HEADING_COLOUR
from pierfit.studies.store.results import Results

#: A table is known by so many of its headings. The later ones change with the study.
_LEADING = 3
_XLSXWRITER = b"<AppVersion>12.0000</AppVersion>"


def is_export(results: Results, path: Path) -> bool:
    """A file that a plan took its columns from is an input, even if it began as an export."""
    name, suffix = path.name.casefold(), path.suffix.lower()
    if name in map(str.casefold, results.input_files("plan")):
        return False
    if suffix != ".csv":
        return is_workbook(path) if suffix == ".xlsx" else _is_netcdf(path)
    if not (head := head_of(path)).startswith(codecs.BOM_UTF8):
        return False
    found = next(csv.reader(head.decode("utf-8-sig", "replace").splitlines()[:1]), [])
    end = None if name in map(str.casefold, results.input_files()) else _LEADING
    return any(found[:end] == headings[:end] for headings in _headings(results))


def _headings(results: Results) -> Iterator[list[str]]:
    for lang in ("en", "ja"):
        yield from (list(table.headings) for table in tables_of(results, Words(lang), "summary"))


def is_workbook(path: Path) -> bool:
    """An export is XlsxWriter's, with its texts in its cells. Once another program has saved it, it is the user's."""
    try:
        with zipfile.ZipFile(path) as book:
            saved = "xl/sharedStrings.xml" in book.namelist() or _XLSXWRITER not in book.read("docProps/app.xml")
            return not saved and HEADING_COLOUR.removeprefix("#").encode() in book.read("xl/styles.xml")
    except (zipfile.BadZipFile, KeyError):
        return False


def _is_netcdf(path: Path) -> bool:
    import h5py  # type: ignore[import-untyped]

    if not h5py.is_hdf5(path):
        return False
    with h5py.File(path) as file:
        return "pierfit_format" in file.attrs
