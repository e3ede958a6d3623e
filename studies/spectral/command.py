"""``spectra``: how strong a pier must be, by period, ductility, hinge height and record."""

import os
from typing import TYPE_CHECKING

from pierfit.studies.inputs.study import PathLike
from pierfit.studies.running.execute import execute
from pierfit.studies.running.workers import RunOptions
from pierfit.studies.spectral.job import SpectraJob
from pierfit.studies.spectral.study import read_spectra_study
from pierfit.studies.store.reading import open_results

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


def spectra_job(source: PathLike) -> SpectraJob:
    """Raises `InputError` if the study is bad."""
    return SpectraJob(read_spectra_study(source))
