"""Reads the options of a plan: its budgets as an office writes them, and a table of figures by pier."""

import collections
import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.memory import is_path, table_of
from pierfit.studies.inputs.tables.opening import TableOptions, sheets_in
from pierfit.studies.inputs.tables.sheet import Sheet, text_of
from pierfit.studies.model.faults import Fault, InputError, refuse, wrong_value
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import StudyLike
from pierfit.studies.planning.works import GROUPED, as_number

_MOST_YEARS = 100
_ID_HEADINGS = ("id", "pier", "橋脚番号")
_SEARCHED_ROWS = 30
_SCALES = {"": 1.0, "千": 1e3, "万": 1e4, "百万": 1e6, "千万": 1e7, "億": 1e8, "M": 1e6}
_AMOUNT = re.compile(r"(?:([^億]+)億(?=\d))?(.*?)([百千]?万|[千億M]?)円?", re.DOTALL)


def odd_options(years: int | None, first_year: int, gap: float | None, time_limit_s: float) -> Iterator[Fault]:
    if years is not None and not 1 <= years <= _MOST_YEARS:
        yield wrong_value("options", "years", years, f"1 to {_MOST_YEARS}")
    if not 0 <= first_year <= 9999:
        yield wrong_value("options", "first year", first_year, "a year, such as 1 or 2027")
    if gap is not None and not 0 <= gap < 1:
        yield wrong_value("options", "gap", gap, "from 0 to below 1; 1 % is 0.01")
    if not time_limit_s > 0:
        yield wrong_value("options", "time limit", time_limit_s, "seconds, above 0")


def _amount_yen(text: str) -> float:
    """Such as 50M, 5000万円 or 1億5000万. NaN if it is none, or is the tail of a number cut at its commas."""
    hundred_millions, figure, scale = _AMOUNT.fullmatch(text).groups("0")  # type: ignore[union-attr]
    if re.match(r"0\d", figure):
        return math.nan
    return as_number(hundred_millions) * _SCALES["億"] + as_number(figure) * _SCALES[scale]


def read_budgets(
    budget: float | str | Sequence[float | str], years: int | None, others: Iterable[Fault] = ()
) -> Floats:
    """By year. Its `InputError` has the faults of the ``others`` too."""
    amounts_yen, faults = [], list(others)
    for item in np.atleast_1d(np.array(budget, dtype=object)):
        text = unicodedata.normalize("NFKC", str(item)).strip()
        grouped = GROUPED.fullmatch(re.sub(r"^\d+億(?=\d)", "", text).rstrip("百千万億M円"))
        for part in [text] if grouped else text.split(","):
            amounts_yen.append(_amount_yen(part.strip()))
            if not 0 <= amounts_yen[-1] < math.inf:
                faults.append(wrong_value("options", "budget", text, "yen a year: 50000000, 5e7, 50M or 5000万"))
    if not faults and not any(amounts_yen):
        faults.append(Fault("options", "expected a budget above 0 in some year"))
    if len(amounts_yen) > (most := years or _MOST_YEARS) > 0:
        faults.append(Fault("options", f"there are {len(amounts_yen)} budgets; expected {most} at most, one a year"))
    if faults:
        raise InputError(faults)
    return np.pad(amounts_yen, (0, (years or len(amounts_yen)) - len(amounts_yen)), mode="edge")


def read_columns(source: StudyLike) -> dict[str, dict[str, str]]:
    """By heading and pier, from the first sheet that has a column of the piers' names."""
    path = user_path(source) if is_path(source) else Path("columns")
    held = [] if is_path(source) else [table_of(source, path.name).sheet()]
    for sheet in held or sheets_in(path, largest.INVENTORY_BYTES, TableOptions(), []):
        rows = ([text_of(cell) for cell in row] for row in sheet.rows())
        for headings in itertools.islice(rows, _SEARCHED_ROWS):
            ids = [n for n, text in enumerate(headings) if unicodedata.normalize("NFKC", text).lower() in _ID_HEADINGS]
            if ids and sum(map(bool, headings)) > 1:
                return _by_heading(sheet, headings, ids[0], [row for row in rows if any(row[ids[0] :][:1])])
    raise refuse(path, "expected a row of headings: id (橋脚番号), and those of your own columns")


def _by_heading(sheet: Sheet, headings: list[str], ids: int, rows: list[list[str]]) -> dict[str, dict[str, str]]:
    faults = [
        Fault(sheet.place, f'the {what} "{name}" stands {count} times')
        for what, names in (("heading", headings), ("pier", [row[ids] for row in rows]))
        for name, count in collections.Counter(names).items()
        if name and count > 1
    ]
    for row in rows:
        place = f'{sheet.place}, pier "{row[ids]}"'
        if sheet.delimiter and any(row[len(headings) :]):
            faults.append(Fault(place, "has more cells than headings; put a cell with a comma in quotes"))
        for text in filter(GROUPED.fullmatch, row if sheet.delimiter == ";" else ()):
            faults.append(Fault(place, f"the comma of {text} may be a decimal one; write the number without it"))
    if faults:
        raise InputError(faults)
    return {name: {row[ids]: row[n] for row in rows if n < len(row)} for n, name in enumerate(headings) if name}
