"""The kinds of study that can be submitted."""

from collections.abc import Mapping
from typing import Any

from pierfit.studies.inputs.study import PathLike
from pierfit.studies.optimizing import search_job
from pierfit.studies.search.job import SearchJob
from pierfit.studies.sweeping import sweep_job
from pierfit.studies.sweeps.job import SweepJob

#: The options that each kind takes, besides those of every run.
OPTIONS = {"optimize": ("search", "trials", "seed"), "sweep": ("max_designs", "batch_designs")}


def make_job(kind: str, source: PathLike, location: str | None, options: Mapping[str, Any]) -> SearchJob | SweepJob:
    return sweep_job(source, location, **options) if kind == "sweep" else search_job(source, **options)
