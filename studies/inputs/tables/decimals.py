"""Whether a table writes one and a half as 1.5 or as 1,5."""

import itertools
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from pierfit.studies.inputs.tables.cells import CellReader, DecimalMark, is_either, number_by, split_number

_MARKS: tuple[DecimalMark, ...] = (".", ",")
_BATCH = 2000


def decimal_mark_of(rows: Iterator[list[Any]], readers: Mapping[int, CellReader], delimiter: str) -> DecimalMark | None:
    """A point, as in Japan, unless semicolons or a number like 1,5 raise a doubt. Then all the evidence must agree."""
    columns: dict[int, set[Any]] = {n: set() for n in readers}
    while batch := list(itertools.islice(rows, _BATCH)):
        for n, cells in enumerate(itertools.zip_longest(*batch, fillvalue="")):
            if n in columns:
                columns[n].update(cells)
    shown, implied = Counter[DecimalMark](), set[DecimalMark]()
    for n, distinct in columns.items():
        for digits in (split_number(c.strip())[0] for c in distinct if isinstance(c, str) and not c.isdigit()):
            marks = [mark for mark in _MARKS if number_by(digits, mark) is not None]
            if is_either(digits):
                marks = [mark for mark in marks if readers[n].fits(number_by(digits, mark))]
                implied.update(marks if len(marks) == 1 else ())
            elif len(marks) == 1:
                shown.update(marks)
    if delimiter != ";" and not shown[","]:
        return "."
    found = implied | set(shown)
    # Away from semicolons, a single 1,5 is more likely a slip than a custom.
    return found.pop() if len(found) == 1 and (delimiter == ";" or shown[","] > 1) else None
