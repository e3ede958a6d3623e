"""``export``: a store as a workbook, a CSV file or NetCDF."""

import csv
import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import PathLike
from pierfit.studies.reports import rows
from pierfit.studies.reports.files import replacing
from pierfit.studies.reports.grid_rows import array_sheets, sweep_sheets
from pierfit.studies.reports.options import free_path
from pierfit.studies.reports.results import Results
from pierfit.studies.reports.rows import Sheet
from pierfit.studies.reports.swept import Sweep
from pierfit.studies.reports.workbook import EXCEL_ROWS, write_workbook

#: What starts a formula in a spreadsheet. Japanese Excel takes the full-width signs too.
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
#: Names that Excel turns into a number or a date when it opens a CSV file: 007, 1-2, 3E2, (1).
_CONVERTED = re.compile(r"0\d+|\d+([-/:]\d+)+|\d+[eE]\d+|\d+\.\d*0|\d{12,}|\(\d+\)")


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
    path, results = free_path(output, (".xlsx", ".csv", ".nc"), lang, overwrite), Results(store)
    suffix, log = path.suffix.lower(), logging.getLogger("pierfit")
    if suffix == ".nc" and table:
        raise refuse("--table", "is for .xlsx and .csv; a NetCDF file holds the whole store")
    if suffix == ".csv" and results.kind in ("optimize", "sweep"):
        table = table or "designs"
    if suffix != ".nc" and results.kind == "sweep" and table in (None, "designs", "values"):
        _refuse_long_sweep(results, store)
    with replacing(path) as partial:
        if suffix == ".nc":
            from pierfit.studies.reports.netcdf import write_netcdf

            write_netcdf(partial, results)
        elif suffix == ".xlsx":
            write_workbook(
                partial, [] if table else rows.about(results, lang), _named(_sheets(results, lang, table), table), lang
            )
        else:
            _write_csv(partial, next(_named(_sheets(results, lang, table), table)))
    if suffix == ".csv" and (name := next(filter(_CONVERTED.fullmatch, results.ids), None)):
        log.warning(
            'Warning: Excel changes a name such as "%s" when it opens a CSV file. An .xlsx file keeps it.', name
        )
    if not results.attrs.get("complete"):
        log.warning("Warning: %s", rows.UNFINISHED.en)
    return path


def _refuse_long_sweep(results: Results, store: PathLike) -> None:
    if (count := sum(pier["designs"] for note in results.notes for pier in note["piers"])) >= EXCEL_ROWS:
        instead = "export it as .nc, select from it with xarray, or take --table piers"
        raise refuse(store, f"has {count:,} designs, more rows than Excel opens; {instead}")


def _sheets(results: Results, lang: str, table: str | None) -> Iterator[Sheet]:
    if results.kind == "optimize":
        yield from rows.AnswerTables(results, lang).sheets()
    elif results.kind == "sweep":
        yield from sweep_sheets(results, Sweep(results), lang, with_values=table is not None)
    else:
        yield from array_sheets(results)
    yield from rows.section_sheets(results, lang)


def _named(sheets: Iterator[Sheet], name: str | None) -> Iterator[Sheet]:
    others = []
    for sheet in sheets:
        if name in (None, sheet.name):
            yield sheet
        if name == sheet.name:
            return
        others.append(sheet.name)
    if name is not None:
        raise refuse("--table", f'is "{name}"; expected one of {", ".join(dict.fromkeys(others))}')


def _write_csv(path: Path, sheet: Sheet) -> None:
    # Without the byte-order mark, Japanese Excel reads the file as Shift JIS.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_cell, sheet.headings))
        writer.writerows(map(_cell, row) for row in sheet.rows)


def _cell(value: Any) -> Any:
    if isinstance(value, str) and _FORMULA.match(value) and not _NUMBER.fullmatch(value):
        return f"'{value}"
    return value
