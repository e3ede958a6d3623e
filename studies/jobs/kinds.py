"""The kinds of study that can be submitted."""

from collections.abc import Mapping
from typing import Any

from pierfit.studies.jobs.job import Job
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.spectra.job import SpectraJob
from pierfit.studies.jobs.sweep.job import sweep_job
from pierfit.studies.model.study import PathLike
from pierfit.studies.store.places import Store

#: The options that each kind takes, besides those of every run.
OPTIONS = {"optimize": ("search", "trials", "seed"), "sweep": ("max_designs", "batch_designs"), "spectra": ()}


def make_job(kind: str, source: PathLike, store: Store | None, options: Mapping[str, Any]) -> Job[Any]:
    if kind == "spectra":
        return SpectraJob(source)
    return sweep_job(source, store, **options) if kind == "sweep" else search_job(source, **options)
