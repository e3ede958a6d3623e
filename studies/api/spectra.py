"""``spectra``: how strong a pier must be, by period, ductility, hinge height and record."""

import os
from typing import TYPE_CHECKING

from pierfit.studies.api.open_results import open_results
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.spectra.job import spectra_job
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.study import PathLike

if TYPE_CHECKING:
    import xarray as xr


def spectra(
    study: PathLike,
    output: PathLike,
    *,
    workers: int | None = None,
    address: str | None = None,
    overwrite: bool = False,
    progress: bool = False,
) -> "xr.DataTree":
    """Compute the spectra of a study, or of one record, into the Zarr store ``output``, and return that.

    The group ``required`` has the ``yield_coefficient`` for each ductility, ``response`` the ``ductility`` for each
    yield coefficient, and ``elastic`` the records' response spectra. The other arguments are those of `optimize`.
    """
    options = RunOptions(workers, address, overwrite, progress=progress)
    execute(spectra_job(study), os.fspath(output), options)
    return open_results(output)
