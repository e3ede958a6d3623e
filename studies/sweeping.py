"""``sweep``: every combination of a study's variables."""

import os
from typing import TYPE_CHECKING

from pierfit.studies.faults import refuse
from pierfit.studies.inputs.study import PathLike, read_study
from pierfit.studies.running.execute import execute
from pierfit.studies.running.workers import RunOptions
from pierfit.studies.spaces import refuse_bad_spaces
from pierfit.studies.store.reading import open_results
from pierfit.studies.store.writing import writer_for
from pierfit.studies.sweeps.job import SweepJob

if TYPE_CHECKING:
    import xarray as xr

MAX_DESIGNS = 1_000_000_000
BATCH_DESIGNS = 2**20
_INSTEAD = "Use optimize, which finds the cheapest design without storing the rest, or give fewer values"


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


def sweep_job(
    source: PathLike, location: str | None = None, max_designs: int = MAX_DESIGNS, batch_designs: int = BATCH_DESIGNS
) -> SweepJob:
    """Raises `InputError` if the study is bad, or too large for the limit or for the disk at ``location``."""
    if batch_designs < 1:
        raise refuse("batch_designs", f"is {batch_designs}; expected 1 or more")
    study = read_study(source)
    refuse_bad_spaces(study)
    job = SweepJob(study, batch_designs)
    size = f"the sweep has {job.size:,} designs, up to {job.most_bytes / 1e9:,.1f} GB"
    if job.size > max_designs:
        raise refuse(study.path, f"{size}; the limit is {max_designs:,}. {_INSTEAD}, or raise --max-designs.")
    if location is None:
        return job
    store = writer_for(location)
    # A store that is there already is resumed or replaced, so its room counts.
    if job.most_bytes > (free := store.free_bytes()) and not (
        "pierfit_format" in store.attributes() and job.most_bytes <= free + sum(store.sizes().values())
    ):
        raise refuse(
            study.path, f"{size}; {free / 1e9:,.1f} GB are free at {location}. {_INSTEAD}, or use a larger disk."
        )
    return job
