"""``fetch``: copy a job's store from the cluster."""

from pierfit.studies.api import opened
from pierfit.studies.model.study import PathLike
from pierfit.studies.remote.fetching import copy_store
from pierfit.studies.store.places import Store, store_at


@opened
def fetch(
    job: str, output: PathLike, *, address: str | None = None, wait: bool = False, overwrite: bool = False
) -> Store:
    """Copy the store of a submitted study to ``output``, and return that, opened lazily.

    A study that is still running is refused, unless told to ``wait`` for it. One that was cancelled or that failed
    gives an unfinished store, with a warning; `optimize` or `sweep` can finish it.
    """
    copy_store(job, store := store_at(output), address, wait, overwrite)
    return store
