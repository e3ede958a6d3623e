"""``plan``: what to retrofit when, within yearly budgets."""

from collections.abc import Sequence
from pathlib import Path

import xarray as xr

from pierfit.kernels.core.text import Text
from pierfit.studies.api import taking_studies
from pierfit.studies.inputs.memory import is_path
from pierfit.studies.model import log
from pierfit.studies.model.study import StoreLike, StudyLike
from pierfit.studies.planning.chapters import chapter_of
from pierfit.studies.planning.options import odd_options, read_budgets, read_columns
from pierfit.studies.planning.plans import best_plan
from pierfit.studies.planning.works import Figures, read_works
from pierfit.studies.store.places import store_at
from pierfit.studies.store.plans import save_plan, to_plan


@taking_studies("store")
def plan(
    store: StoreLike | StudyLike,
    budget: float | str | Sequence[float | str],
    *,
    years: int | None = None,
    first_year: int = 1,
    importance: Figures | None = None,
    benefit: Figures | None = None,
    together: Figures | None = None,
    bridges: Figures | None = None,
    routes: Figures | None = None,
    columns: StudyLike | None = None,
    carry_over: bool = False,
    gap: float | None = None,
    time_limit_s: float = 60.0,
    save: bool = True,
) -> xr.Dataset:
    """Choose the year of each retrofit that `optimize` found, for the most benefit within the budgets.

    The result has ``decision`` and ``retrofit_year`` by ``pier``, the spending by ``year``, and the curve of benefit
    against budget. Its attributes have the ``benefit``, its ``measure`` in words, the optimality ``gap``, and
    ``bridges_finished`` and ``bridges_part_done``. Budgets pay for contract totals if the study has ``[overheads]``,
    and else for direct costs, with a warning.

    Args:
        budget: in yen, for one year or for each.
        years: how long the plan is; the last budget repeats.
        importance: a column of the inventory, or a figure by pier, that multiplies the benefit.
        benefit: what a year with a pier retrofitted is worth: ``shortfall``, ``piers``, ``probability``, or as above.
            With ``bridges``, which is recommended, or ``routes``, each counts once its last deficient pier is done.
        together: a column, or a name by pier. Piers that share a name are retrofitted in one year, or not at all.
        bridges: a column, or a name by pier, where no heading such as ``bridge`` or 橋梁名 gives each pier's bridge.
        routes: the same for its route.
        columns: a CSV file, workbook or DataFrame with ``id`` and more such columns.
        carry_over: what is left of a year's budget may be spent later.
        gap: stop when within this share of the best possible. By default 0 for a small inventory, else 0.01.
        time_limit_s: or stop then, with the gap that was reached. The curve may take as long again.
        save: keep the plan as the store's group ``plan``, in place of an earlier one, for `report` and `export`.

    Raises:
        InputError: with every fault of the options. Nothing has been written then.
    """
    budget_yen = read_budgets(budget, years, odd_options(years, first_year, gap, time_limit_s))
    with to_plan(store_at(store), locked=save) as results:
        extra = read_columns(columns) if columns is not None else {}
        works = read_works(results, importance, benefit, together, extra, bridges, routes)
        found = best_plan(works, budget_yen, carry_over, gap, time_limit_s, first_year)
        found.attrs["placeholder_prices"] = results.attrs["placeholder_prices"]
        if save:
            save_plan(results.store, found, chapter_of(found), [Path(columns).name] if is_path(columns) else [])
    for warning in map(Text, found.attrs["warnings"], found.attrs["warnings_ja"]):
        log.warn(warning)
    return found
