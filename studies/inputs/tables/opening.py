"""From a file of any kind to its sheets, each with its header."""

import csv
import functools
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.tables.cells import DecimalMark
from pierfit.studies.inputs.tables.header import Header, with_header
from pierfit.studies.inputs.tables.sheet import COMPOUND, ZIP, Sheet
from pierfit.studies.inputs.tables.vocabulary import Glossary
from pierfit.studies.inputs.text import decode, read_bytes
from pierfit.studies.model.faults import InputError, refuse

_DELIMITERS = {",": "commas", "\t": "tabs", ";": "semicolons"}
#: A quoted number whose comma cannot part thousands.
_QUOTED_COMMA = re.compile(r'"(?:[^",\n]{0,20}\d,(?:\d{1,2}|\d{4,20})(?!\d)|[^",\n]{0,20}(?:\d{4}|\b0|[. \']\d{3}),\d)')
_QUOTES = Text(
    "a quotation mark opens a cell and is never closed; for a ditto mark, write 〃",
    "セルの先頭の引用符が閉じていない。「同上」の意味であれば「〃」と書くこと。",
)


class TableOptions(NamedTuple):
    """What a study may state where a file leaves it open."""

    sheets: Sequence[str] = ()
    encoding: str | None = None
    decimal: DecimalMark | None = None


def sheets_in(path: Path, most_bytes: int, options: TableOptions, warnings: list[Text]) -> Iterator[Sheet]:
    """A workbook's sheets, or each reading of a text. The kind of file is told by its content, whatever its name."""
    content = read_bytes(path, most_bytes)
    if content.startswith((ZIP, COMPOUND)):
        from pierfit.studies.inputs.tables.workbooks import read_sheets

        return read_sheets(content, path, options.sheets, warnings)
    if options.sheets:
        raise refuse(
            path,
            Text("is a text file, and has no sheets to choose from", "テキストファイルであり、シートは指定できない。"),
        )
    return _readings(content, path, options.encoding)


def headed(sheets: Iterable[Sheet], glossary: Glossary) -> Iterator[tuple[Sheet, Header | None]]:
    """Each sheet of a workbook, or the best reading of a text."""
    found, errors = [], []
    for sheet in sheets:
        if not sheet.delimiter:
            yield with_header(sheet, glossary)
            continue
        try:
            found.append(with_header(sheet, glossary))
        except InputError as error:
            errors.append(error)
            continue
        if (header := found[-1][1]) and len(header.keys) > 2:
            break
    best = max(found, key=lambda one: len(one[1].keys) if one[1] else 0, default=None)
    if errors and not (best and best[1] and len(best[1].keys) > 1):
        raise errors[0]
    yield from [best] if best else []


def _readings(content: bytes, path: Path, encoding: str | None) -> Iterator[Sheet]:
    """The file as each delimiter would part it, the likeliest first. Its headings then show which is meant."""
    text, encoding = decode(content, path, encoding)
    if text.count("\n") > largest.ROWS:
        raise refuse(
            path,
            Text(
                "has more than {:,} rows, the limit", "行数が上限の {:,} 行を超えている。ファイルを分割すること。"
            ).format(largest.ROWS),
        )
    declared = re.match(r'(?i)"?sep=([,;\t])', text)
    doubt = "，" in text or bool(_QUOTED_COMMA.search(text))
    for sign in sorted(declared[1] if declared else _DELIMITERS, key=lambda sign: -text.count(sign, 0, 100_000)):
        how, rows = f"{encoding} text with {_DELIMITERS[sign]}", functools.partial(_rows, text, sign, path)
        yield Sheet(str(path), how, rows, delimiter=sign, may_have_commas=doubt or sign != ",")


def _lines(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        yield text[start:end]
        start = end


def _rows(text: str, delimiter: str, path: Path) -> Iterator[list[str]]:
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True)
    number = line = widest = 0
    try:
        for number, cells in enumerate(reader, 1):
            if len(cells) > largest.COLUMNS:
                raise refuse(
                    f"{path}, row {number}",
                    Text("has more than {:,} columns, the limit", "列数が上限の {:,} 列を超えている。").format(
                        largest.COLUMNS
                    ),
                )
            # An open quotation mark swallows the rows below it without any error.
            if reader.line_num > line + 1 and any(
                "\n" in cell and cell.count(delimiter) >= max(widest - 1, 2) for cell in cells
            ):
                raise refuse(f"{path}, row {number}", _QUOTES)
            line, widest = reader.line_num, max(widest, len(cells))
            yield cells
    except csv.Error as error:
        raise refuse(
            f"{path}, row {number + 1}",
            Text("has a cell too long to be one; perhaps {}", "長すぎるセルがある。次の原因が考えられる：{}").format(
                _QUOTES
            ),
        ) from error
