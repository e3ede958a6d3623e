"""Reads an inventory: a table with one pier a row."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from pierfit.studies.faults import Fault, nearest, refuse
from pierfit.studies.inputs.piers import all_flat_names, is_key


class Row(NamedTuple):
    place: str
    keys: dict[str, Any]
    #: The cells of columns that are no key, by heading.
    carried: dict[str, str]
    #: Where the files that it names lie from.
    folder: Path


def read_text(path: Path) -> str:
    try:
        return path.read_bytes().decode("utf-8-sig")
    except OSError as error:
        raise refuse(path, f"cannot be read: {error.strerror}") from error
    except UnicodeDecodeError as error:
        raise refuse(path, f"is not UTF-8 text (byte {error.start}); save it as UTF-8") from error


def read_inventory(path: Path, faults: list[Fault], warnings: list[str]) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(read_text(path), newline=""), strict=True)
    try:
        headings = [heading.strip() for heading in next(reader, [])]
        if "id" not in headings:
            raise refuse(f"{path}, row 1", "expected the keys as headings, separated by commas, with id among them")
        for column, heading in enumerate(headings):
            if heading in headings[:column]:
                faults.append(Fault(f"{path}, row 1", f'the heading "{heading}" stands twice'))
            elif not is_key(heading) and (guess := nearest(heading, all_flat_names(), cutoff=0.8)):
                warnings.append(f'{path.name}: the column "{heading}" is no key and was not used. Is it {guess}?')
        for cells in reader:
            place = f"{path}, row {reader.line_num}"
            if any(cell.strip() for cell in cells[len(headings) :]):
                faults.append(Fault(place, "has more cells than headings; put a cell with a comma in quotes"))
            elif filled := {h: cell.strip() for h, cell in zip(headings, cells, strict=False) if cell.strip()}:
                keys = {name: cell for name, cell in filled.items() if is_key(name)}
                yield Row(place, keys, {name: cell for name, cell in filled.items() if name not in keys}, path.parent)
    except csv.Error as error:
        raise refuse(f"{path}, row {reader.line_num}", f"is not CSV: {error}") from error
