"""``plan``: what to retrofit when, within yearly budgets."""

import contextlib
import math
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import xarray as xr

from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.model.faults import Fault, InputError, refuse, wrong_value
from pierfit.studies.model.study import PathLike
from pierfit.studies.planning import results
from pierfit.studies.planning.columns import read_columns
from pierfit.studies.planning.schedule import Programme, curve
from pierfit.studies.planning.works import GROUPED, Figures, as_number, read_works
from pierfit.studies.store.reading import open_store
from pierfit.studies.store.writing import writer_for

_MOST_YEARS = 100
#: Up to so many choices of a work and a year, the default is the very best plan.
_SMALL = 200
_GAP = 0.01
_SCALES = {"": 1.0, "千": 1e3, "万": 1e4, "百万": 1e6, "千万": 1e7, "億": 1e8, "M": 1e6}
_AMOUNT = re.compile(r"(?:([^億]+)億(?=\d))?(.*?)([百千]?万|[千億M]?)円?", re.DOTALL)


def plan(
    store: PathLike,
    budget: float | str | Sequence[float | str],
    *,
    years: int | None = None,
    first_year: int = 1,
    importance: Figures | None = None,
    benefit: Figures | None = None,
    together: Figures | None = None,
    columns: PathLike | None = None,
    carry_over: bool = False,
    gap: float | None = None,
    time_limit_s: float = 60.0,
    save: bool = True,
) -> xr.Dataset:
    """Choose the year of each retrofit that `optimize` found, for the most benefit within the budgets.

    The result has ``decision`` and ``retrofit_year`` by ``pier``, the spending by ``year``, and the curve of benefit
    against budget. Its attributes have the ``benefit``, its ``measure`` in words, and the optimality ``gap``.

    Args:
        budget: in yen, for one year or for each.
        years: how long the plan is; the last budget repeats.
        importance: a column of the inventory, or a figure by pier, that multiplies the benefit.
        benefit: what a year with a pier retrofitted is worth: ``shortfall``, ``piers``, ``probability``, or as above.
        together: a column, or a name by pier. Piers that share a name are retrofitted in one year, or not at all.
        columns: a CSV file or workbook with ``id`` and more such columns.
        carry_over: what is left of a year's budget may be spent later.
        gap: stop when within this share of the best possible. By default 0 for a small inventory, else 0.01.
        time_limit_s: or stop then, with the gap that was reached. The curve may take as long again.
        save: keep the plan as the store's group ``plan``, in place of an earlier one, for `report` and `export`.

    Raises:
        InputError: with every fault of the options. Nothing has been written then.
    """
    location = os.fspath(store)
    budget_yen = _budgets(budget, years, list(_odd_options(years, first_year, gap, time_limit_s)))
    open_store(location)  # before the lock, which would make a folder
    writer = writer_for(location)
    with writer.locked() if save else contextlib.nullcontext():
        root = open_store(location)
        if root.attrs["kind"] != "optimize":
            raise refuse(location, f"holds the results of {root.attrs['kind']}; plan needs those of optimize")
        if not root.attrs["complete"]:
            raise refuse(location, "is unfinished; run the same optimize again to finish it")
        works = read_works(
            root, location, importance, benefit, together, read_columns(Path(columns)) if columns else {}
        )
        programme = Programme(works.totals(works.cost_yen), works.totals(works.yearly_benefit), budget_yen, carry_over)
        gap = (0.0 if programme.possible.size <= _SMALL else _GAP) if gap is None else gap
        schedule = programme.solve(gap, time_limit_s)
        found = results.dataset_of(
            works, programme, schedule, curve(programme, schedule, gap, time_limit_s), first_year
        )
        found.attrs["placeholder_prices"] = root.attrs["placeholder_prices"]
        if save:
            results.save(found, writer)
    return found


def _odd_options(years: int | None, first_year: int, gap: float | None, time_limit_s: float) -> Iterator[Fault]:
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


def _budgets(budget: float | str | Sequence[float | str], years: int | None, faults: list[Fault]) -> Floats:
    amounts_yen = []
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
