"""``sweep``: every combination of a study's variables."""

import os
from typing import TYPE_CHECKING

from pierfit.studies.api.open_results import open_results
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.sweep.job import BATCH_DESIGNS, MAX_DESIGNS, sweep_job
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.study import PathLike

if TYPE_CHECKING:
    import xarray as xr


def sweep(
    study: PathLike,
    output: PathLike,
    *,
    workers: int | None = None,
    address: str | None = None,
    overwrite: bool = False,
    reuse: PathLike | None = None,
    max_designs: int = MAX_DESIGNS,
    batch_designs: int = BATCH_DESIGNS,
    progress: bool = False,
) -> "xr.DataTree":
    """Evaluate every design of every pier into the Zarr store ``output``, and return that, opened lazily.

    Each method is a group with ``ok``, ``cost_yen``, ``utilization`` and ``governing``. A sweep of more than
    ``max_designs`` is refused. Memory is set by ``batch_designs``. The other arguments are those of `optimize`.
    """
    options = RunOptions(workers, address, overwrite, None if reuse is None else os.fspath(reuse), progress)
    execute(sweep_job(study, os.fspath(output), max_designs, batch_designs), os.fspath(output), options)
    return open_results(output)
