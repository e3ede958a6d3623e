"""CSV and TSV."""

import csv
import functools
import re
from collections.abc import Iterator
from pathlib import Path

from pierfit.studies.inputs import largest
from pierfit.studies.inputs.tables.sheet import Sheet
from pierfit.studies.inputs.text import decode
from pierfit.studies.model.faults import refuse

_DELIMITERS = {",": "commas", "\t": "tabs", ";": "semicolons"}
#: A quoted number whose comma cannot part thousands.
_QUOTED_COMMA = re.compile(r'"(?:[^",\n]{0,20}\d,(?:\d{1,2}|\d{4,20})(?!\d)|[^",\n]{0,20}(?:\d{4}|\b0|[. \']\d{3}),\d)')
_QUOTES = "a quotation mark opens a cell and is never closed; for a ditto mark, write 〃"


def readings(content: bytes, path: Path, encoding: str | None) -> list[Sheet]:
    """The file as each delimiter would part it, the likeliest first. Its headings then show which is meant."""
    text, encoding = decode(content, path, encoding)
    if text.count("\n") > largest.ROWS:
        raise refuse(path, f"has more than {largest.ROWS:,} rows, the limit")
    declared = re.match(r'(?i)"?sep=([,;\t])', text)
    doubt = "，" in text or bool(_QUOTED_COMMA.search(text))
    sheets = []
    for sign in sorted(declared[1] if declared else _DELIMITERS, key=lambda sign: -text.count(sign, 0, 100_000)):
        how, rows = f"{encoding} text with {_DELIMITERS[sign]}", functools.partial(_rows, text, sign, path)
        sheets.append(Sheet(str(path), how, rows, delimiter=sign, may_have_commas=doubt or sign != ","))
    return sheets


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
                raise refuse(f"{path}, row {number}", f"has more than {largest.COLUMNS:,} columns, the limit")
            # An open quotation mark swallows the rows below it without any error.
            if reader.line_num > line + 1 and any(
                "\n" in cell and cell.count(delimiter) >= max(widest - 1, 2) for cell in cells
            ):
                raise refuse(f"{path}, row {number}", _QUOTES)
            line, widest = reader.line_num, max(widest, len(cells))
            yield cells
    except csv.Error as error:
        raise refuse(f"{path}, row {number + 1}", f"has a cell too long to be one; perhaps {_QUOTES}") from error
