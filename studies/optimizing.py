"""``optimize``: the cheapest passing design of each pier."""

import os
from typing import TYPE_CHECKING

from pierfit.studies.inputs.study import PathLike, read_study
from pierfit.studies.running.execute import execute
from pierfit.studies.running.workers import RunOptions
from pierfit.studies.search.job import SearchJob
from pierfit.studies.spaces import refuse_bad_spaces
from pierfit.studies.store.reading import open_results

if TYPE_CHECKING:
    import xarray as xr


def optimize(
    study: PathLike,
    output: PathLike,
    *,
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
        workers: how many Ray workers to start on this machine; 0 runs in this process; None decides by the work.
        address: a Ray cluster to use instead.
        overwrite: replace the results already at ``output``.
        reuse: an earlier store, from which unchanged piers are copied.
        progress: show a progress bar on standard error.

    Raises:
        InputError: with every fault of the input. Nothing has been written then.
    """
    options = RunOptions(workers, address, overwrite, None if reuse is None else os.fspath(reuse), progress)
    execute(search_job(study), os.fspath(output), options)
    return open_results(output)


def search_job(source: PathLike) -> SearchJob:
    study = read_study(source)
    refuse_bad_spaces(study)
    return SearchJob(study)
