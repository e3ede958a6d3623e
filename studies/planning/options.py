"""Reads the options of a plan: its budgets as an office writes them, and a table of figures by pier."""

import collections
import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from pierfit.kernels.core.text import Text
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
        yield wrong_value(
            "options",
            "years",
            years,
            Text("1 to {}", "1～{} の整数").format(_MOST_YEARS),
            Text("years", "計画年数（--years）"),
        )
    if not 0 <= first_year <= 9999:
        yield wrong_value(
            "options",
            "first year",
            first_year,
            Text("a year, such as 1 or 2027", "1 や 2027 のような年度"),
            Text("first year", "初年度（--first-year）"),
        )
    if gap is not None and not 0 <= gap < 1:
        yield wrong_value(
            "options",
            "gap",
            gap,
            Text("from 0 to below 1; 1 % is 0.01", "0 以上 1 未満の数値。1 % は 0.01 と書く。"),
            Text("gap", "許容する最適値との差（--gap）"),
        )
    if not time_limit_s > 0:
        yield wrong_value(
            "options",
            "time limit",
            time_limit_s,
            Text("seconds, above 0", "正の秒数"),
            Text("time limit", "制限時間（--time-limit）"),
        )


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
                expected = Text(
                    "yen a year: 50000000, 5e7, 50M or 5000万", "50000000、5e7、50M、5000万 のような年額（円）"
                )
                faults.append(wrong_value("options", "budget", text, expected, Text("budget", "予算（--budget）")))
    if not faults and not any(amounts_yen):
        faults.append(
            Fault("options", Text("expected a budget above 0 in some year", "いずれかの年度の予算を正の値とすること。"))
        )
    if len(amounts_yen) > (most := years or _MOST_YEARS) > 0:
        faults.append(
            Fault(
                "options",
                Text(
                    "there are {} budgets; expected {} at most, one a year",
                    "予算が {} 個ある。1年度に一つ、{} 個以下とすること。",
                ).format(len(amounts_yen), most),
            )
        )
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
    raise refuse(
        path,
        Text(
            "expected a row of headings: id (橋脚番号), and those of your own columns",
            "見出しの行がない。橋脚番号（`id`）と、追加する列の見出しを書くこと。",
        ),
    )


def _by_heading(sheet: Sheet, headings: list[str], ids: int, rows: list[list[str]]) -> dict[str, dict[str, str]]:
    faults = [
        Fault(
            sheet.place,
            Text('the {} "{}" stands {} times', "{}「{}」が {} 回ある。一つにすること。").format(what, name, count),
        )
        for what, names in ((Text("heading", "見出し"), headings), (Text("pier", "橋脚"), [row[ids] for row in rows]))
        for name, count in collections.Counter(names).items()
        if name and count > 1
    ]
    for row in rows:
        place = f'{sheet.place}, pier "{row[ids]}"'
        if sheet.delimiter and any(row[len(headings) :]):
            faults.append(
                Fault(
                    place,
                    Text(
                        "has more cells than headings; put a cell with a comma in quotes",
                        "見出しよりセルが多い。カンマを含むセルは引用符で囲むこと。",
                    ),
                )
            )
        for text in filter(GROUPED.fullmatch, row if sheet.delimiter == ";" else ()):
            faults.append(
                Fault(
                    place,
                    Text(
                        "the comma of {} may be a decimal one; write the number without it",
                        "{} のカンマは小数点とも読める。カンマを付けずに書くこと。",
                    ).format(text),
                )
            )
    if faults:
        raise InputError(faults)
    return {name: {row[ids]: row[n] for row in rows if n < len(row)} for n, name in enumerate(headings) if name}
