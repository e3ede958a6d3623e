"""Chooses the tables of a store that an export asks for, and writes them in the form that its file's name says."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.studies.model import log
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.mentions import COMMAS, as_code
from pierfit.studies.reports.files import replacing
from pierfit.studies.reports.tables import grids, rows
from pierfit.studies.reports.tables.chapters import chapter_tables
from pierfit.studies.reports.tables.printed import write_printed
from pierfit.studies.reports.tables.rows import ExportTable
from pierfit.studies.reports.tables.wording import Words
from pierfit.studies.reports.tables.workbook import EXCEL_ROWS, write_workbook
from pierfit.studies.store.results import Results
from pierfit.studies.store.sweeps import Sweep

SUFFIXES = (".xlsx", ".csv", ".nc")
#: For ``--table``: a workbook of them all, as plain data.
EVERY_TABLE = "all"
#: What starts a formula in a spreadsheet. Japanese Excel takes the full-width signs too.
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
#: Names that Excel turns into a number or a date when it opens a CSV file: 007, 1-2, 3E2, (1).
_CONVERTED = re.compile(r"0\d+|\d+([-/:]\d+)+|\d+[eE]\d+|\d+\.\d*0|\d{12,}|\(\d+\)")


def write_export(path: Path, results: Results, table: str | None, lang: str) -> None:
    suffix = path.suffix.lower()
    if suffix == ".csv" and results.kind in ("optimize", "sweep"):
        table = table or "designs"
    words = Words(lang, suffix == ".xlsx" and not table, frozenset(results.ids))
    wanted = None if table == EVERY_TABLE and suffix == ".xlsx" else table
    tables = _named(tables_of(results, words, wanted), wanted)
    with replacing(path) as partial:
        if suffix == ".nc":
            from pierfit.studies.reports.tables.netcdf import write_netcdf

            write_netcdf(partial, results)
        elif words.printed:
            write_printed(partial, results, words, tables)
        elif suffix == ".xlsx":
            write_workbook(partial, [] if wanted else rows.about(results, words), tables, lang)
        else:
            _write_csv(partial, next(tables))
    if suffix == ".csv" and (name := next(filter(_CONVERTED.fullmatch, results.ids), None)):
        log.warn(
            Text(
                'Excel changes a name such as "{}" when it opens a CSV file. An .xlsx file keeps it.',
                "CSV ファイルを Excel で開くと、「{}」のような名前が変換される。.xlsx では変換されない。",
            ).format(name)
        )


def tables_of(results: Results, words: Words, wanted: str | None) -> Iterator[ExportTable]:
    if results.kind == "optimize":
        yield from () if words.printed else rows.answer_tables(results, words)
    elif results.kind == "sweep":
        sweep = Sweep(results)
        count = sum(tally.designs for pier in sweep.piers for tally in pier.methods.values())
        if count >= EXCEL_ROWS and wanted in (None, "designs", "values"):
            instead = Text(
                "export it as .nc, select from it with xarray, or take --table piers",
                ".nc で出力するか、`xarray` で絞り込むか、`--table piers` を指定すること。",
            )
            raise refuse(
                results.store.location,
                Text(
                    "has {:,} designs, more rows than Excel opens; {}",
                    "案の数が {:,} あり、Excel で開ける行数を超える。{}",
                ).format(count, instead),
            )
        yield from grids.sweep_tables(results, sweep, words, with_values=wanted is not None)
    else:
        yield from grids.array_tables(results, words)
    yield from chapter_tables(results, words)


def _named(tables: Iterator[ExportTable], name: str | None) -> Iterator[ExportTable]:
    others = []
    for table in tables:
        if name in (None, table.name):
            yield table
        if name == table.name:
            return
        others.append(table.name)
    if name is not None:
        raise refuse(
            "--table",
            Text('is "{}"; expected one of {}', "「{}」という表はない。{} のいずれかとすること。").format(
                name, COMMAS.join(map(as_code, dict.fromkeys(others)))
            ),
        )


def _write_csv(path: Path, table: ExportTable) -> None:
    # Without the byte-order mark, Japanese Excel reads the file as Shift JIS.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_cell, table.headings))
        writer.writerows(map(_cell, row) for row in table.rows)


def _cell(value: Any) -> Any:
    if isinstance(value, str) and _FORMULA.match(value) and not _NUMBER.fullmatch(value):
        return f"'{value}"
    return value
