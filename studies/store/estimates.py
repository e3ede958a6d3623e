"""A store's estimate."""

from collections.abc import Sequence

from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.estimates import Estimate, estimate_of
from pierfit.studies.model.overheads import overheads_in
from pierfit.studies.store.results import Results


def carried_in(results: Results) -> Sequence[Sequence[str]]:
    """Each pier's cells under the store's ``columns``."""
    return list(results.by_pier("carried").tolist()) if results.columns else [[]] * len(results.ids)


def estimate_in(results: Results) -> Estimate | None:
    """Of the piers that have been computed; None if the study has no overheads."""
    if not (overheads := overheads_in(results.attrs)):
        return None
    status, cost_yen = (results.by_pier(name).tolist() for name in ("status", "cost_yen"))
    return estimate_of(overheads, results.ids, status, cost_yen, bridges_in(results.columns, carried_in(results)))
