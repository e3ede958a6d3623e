"""``optimize``: the cheapest passing design of each pier."""

import os
from typing import TYPE_CHECKING, Literal

from pierfit.studies.api.open_results import open_results
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.study import PathLike

if TYPE_CHECKING:
    import xarray as xr


def optimize(
    study: PathLike,
    output: PathLike,
    *,
    search: Literal["exact", "optuna"] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    address: str | None = None,
    overwrite: bool = False,
    reuse: PathLike | None = None,
    progress: bool = False,
) -> "xr.DataTree":
    """Find each pier's cheapest retrofit, write the Zarr store ``output``, and return that, opened lazily.

    The root has ``status``, ``method`` and ``cost_yen`` by ``pier``; each method's best designs are a group.

    Args:
        study: a study file, or an inventory alone.
        search: by default exact, but Optuna where a variable is continuous or a space is too dear.
        trials: for each pier and method that Optuna searches. More than ``output`` holds go on from those.
        seed: of Optuna's trials and of the samples of uncertain inputs. These three override the study file's.
        workers: how many Ray workers to start on this machine; 0 runs in this process; None decides by the work.
        address: a Ray cluster to use instead.
        overwrite: replace the results already at ``output``.
        reuse: an earlier store, from which unchanged piers are copied.
        progress: show a progress bar on standard error.

    Raises:
        InputError: with every fault of the input. Nothing has been written then.
    """
    options = RunOptions(workers, address, overwrite, None if reuse is None else os.fspath(reuse), progress)
    execute(search_job(study, search=search, trials=trials, seed=seed), os.fspath(output), options)
    return open_results(output)
