"""``sweep``: every combination of a study's variables."""

from pierfit.studies.api import opened
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.sweep.job import BATCH_DESIGNS, MAX_DESIGNS, sweep_job
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.terminal.progress import progress_bar
from pierfit.studies.store.places import Store, store_at


@opened
def sweep(
    study: StudyLike,
    output: PathLike,
    *,
    workers: int | None = None,
    address: str | None = None,
    overwrite: bool = False,
    reuse: StoreLike | None = None,
    max_designs: int = MAX_DESIGNS,
    batch_designs: int = BATCH_DESIGNS,
    progress: bool = False,
) -> Store:
    """Evaluate every design of every pier into the Zarr store ``output``, and return that, opened lazily.

    Each method is a group with ``ok``, ``cost_yen``, ``utilization`` and ``governing``. A sweep of more than
    ``max_designs`` is refused. Memory is set by ``batch_designs``. The other arguments are those of `optimize`.
    """
    with progress_bar(progress) as bar:
        options, store = RunOptions(workers, address, overwrite, reuse, bar), store_at(output)
        return execute(sweep_job(study, store, max_designs, batch_designs), store, options)
