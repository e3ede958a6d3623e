"""The kinds of study that can be submitted."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from pierfit.studies.jobs.optimize import SearchJob, search_job
from pierfit.studies.jobs.spectra.job import SpectraJob, spectra_job
from pierfit.studies.jobs.sweep.job import SweepJob, sweep_job
from pierfit.studies.model.study import PathLike

Submitted: TypeAlias = SearchJob | SweepJob | SpectraJob
#: The options that each kind takes, besides those of every run.
OPTIONS = {"optimize": ("search", "trials", "seed"), "sweep": ("max_designs", "batch_designs"), "spectra": ()}


def make_job(kind: str, source: PathLike, location: str | None, options: Mapping[str, Any]) -> Submitted:
    if kind == "spectra":
        return spectra_job(source)
    return sweep_job(source, location, **options) if kind == "sweep" else search_job(source, **options)
