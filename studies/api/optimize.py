"""``optimize``: the cheapest passing design of each pier."""

import contextlib
from collections.abc import Callable
from typing import Literal

from pierfit.studies.api import opened
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.study import PathLike, StoreLike, StudyLike
from pierfit.studies.reports.terminal.progress import progress_bar
from pierfit.studies.store.places import Store, store_at


@opened
def optimize(
    study: StudyLike,
    output: PathLike,
    *,
    search: Literal["exact", "optuna"] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    address: str | None = None,
    overwrite: bool = False,
    reuse: StoreLike | None = None,
    progress: bool | Callable[[int, int, str], None] = False,
) -> Store:
    """Find each pier's cheapest retrofit, write the Zarr store ``output``, and return that, opened lazily.

    The root has ``status``, ``method`` and ``cost_yen`` by ``pier``; each method's best designs are a group.

    Args:
        study: a study file or the same as a dict; or an inventory alone, as a file, a DataFrame or a list of dicts.
        search: by default exact, but Optuna where a variable is continuous or a space is too dear.
        trials: for each pier and method that Optuna searches. More than ``output`` holds go on from those.
        seed: of Optuna's trials and of the samples of uncertain inputs. These three override the study file's.
        workers: how many Ray workers to start on this machine; 0 runs in this process; None decides by the work.
        address: a Ray cluster to use instead.
        overwrite: replace the results already at ``output``.
        reuse: an earlier store, from which unchanged piers are copied.
        progress: show a progress bar on standard error. Or a function, which is told how many are done, of how
            many, and of what. An error that it raises stops the run, and the same call carries on.

    Raises:
        InputError: with every fault of the input. Nothing has been written then.
    """
    with contextlib.nullcontext(progress) if callable(progress) else progress_bar(progress) as bar:
        options = RunOptions(workers, address, overwrite, reuse, bar)
        return execute(search_job(study, search=search, trials=trials, seed=seed), store_at(output), options)
