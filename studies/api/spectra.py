"""``spectra``: how strong a pier must be, by period, ductility, hinge height and record."""

from pierfit.studies.api import opened
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.spectra.job import SpectraJob
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.study import PathLike, StudyLike
from pierfit.studies.reports.terminal.progress import progress_bar
from pierfit.studies.store.places import Store, store_at


@opened
def spectra(
    study: StudyLike,
    output: PathLike,
    *,
    workers: int | None = None,
    address: str | None = None,
    overwrite: bool = False,
    progress: bool = False,
) -> Store:
    """Compute the spectra of a study, or of one record, into the Zarr store ``output``, and return that.

    The group ``required`` has the ``yield_coefficient`` for each ductility, ``response`` the ``ductility`` for each
    yield coefficient, and ``elastic`` the records' response spectra. The other arguments are those of `optimize`.
    """
    with progress_bar(progress) as bar:
        return execute(SpectraJob(study), store_at(output), RunOptions(workers, address, overwrite, progress=bar))
