"""From a file of any kind to its sheets, each with its header."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pierfit.studies.inputs.tables import delimited
from pierfit.studies.inputs.tables.cells import DecimalMark
from pierfit.studies.inputs.tables.header import Header, find_header
from pierfit.studies.inputs.tables.sheet import COMPOUND, ZIP, Sheet
from pierfit.studies.inputs.tables.vocabulary import Glossary
from pierfit.studies.inputs.text import read_bytes
from pierfit.studies.model.faults import InputError, refuse


class TableOptions(NamedTuple):
    """What a study may state where a file leaves it open."""

    sheets: Sequence[str] = ()
    encoding: str | None = None
    decimal: DecimalMark | None = None


def headed_sheets(
    path: Path, most_bytes: int, glossary: Glossary, options: TableOptions, warnings: list[str]
) -> Iterator[tuple[Sheet, Header | None]]:
    """The kind of file is told by its content, whatever its name."""
    content = read_bytes(path, most_bytes)
    if content.startswith((ZIP, COMPOUND)):
        from pierfit.studies.inputs.tables.workbooks import read_sheets

        yield from ((s, find_header(s, glossary)) for s in read_sheets(content, path, options.sheets, warnings))
        return
    if options.sheets:
        raise refuse(path, "is a text file, and has no sheets to choose from")
    found, errors = [], []
    for sheet in delimited.readings(content, path, options.encoding):
        try:
            found.append((sheet, find_header(sheet, glossary)))
        except InputError as error:
            errors.append(error)
            continue
        if (header := found[-1][1]) and len(header.keys) > 2:
            break
    del content
    best = max(found, key=lambda one: len(one[1].keys) if one[1] else 0, default=None)
    if best is None or (errors and (best[1] is None or len(best[1].keys) < 2)):
        raise errors[0]
    yield best
