"""``check``: every check of each pier, as it stands or with the one design given."""

import dataclasses
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from pierfit.cluster.runners import nested_map
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING, Method
from pierfit.kernels.methods import registry
from pierfit.kernels.numerics.fanout import spread_by
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.progress import progress_bar
from pierfit.studies.jobs.workers import RunOptions, open_runner
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import Outcome, blank_outcome, outcome_of, reason_for
from pierfit.studies.model.study import PathLike, Settings, Study
from pierfit.studies.reports.options import PAGE_SUFFIXES, find_piers, free_path
from pierfit.studies.search.uncertainty.assessing import assessed, assessment_seconds

if TYPE_CHECKING:
    import xarray as xr

_BATCH_S = 0.3


def check(
    study: PathLike,
    output: PathLike | None = None,
    *,
    piers: Sequence[str] = (),
    lang: Literal["en", "ja"] = "en",
    overwrite: bool = False,
    workers: int | None = None,
    address: str | None = None,
    progress: bool = False,
) -> "xr.DataTree":
    """Check each pier with the one design that the study gives for each method, or else as it stands.

    The root has ``ok`` and ``reason`` by ``pier``. Each method (``existing``, for a pier as it stands) is a group with
    ``ok``, ``utilization``, ``governing``, every value, and ``check_ratio`` and the like by ``pier`` and ``check``.
    ``piers`` names the only piers to check. ``output`` is an HTML file for their calculation sheets, in ``lang``.
    The other arguments are those of `optimize`.
    """
    from pierfit.studies.store.trees import tree_of

    loaded = narrowed(read_study(study), piers)
    options = RunOptions(workers, address, overwrite, progress=progress)
    return tree_of(loaded, check_study(loaded, options, output, lang))


def narrowed(study: Study, piers: Sequence[str]) -> Study:
    """The study with only the piers named, or with all if none is."""
    indices = find_piers([pier.id for pier in study.piers], piers, study.path)
    return dataclasses.replace(
        study, piers=[study.piers[i] for i in indices], carried=[study.carried[i] for i in indices]
    )


def check_study(study: Study, options: RunOptions, output: PathLike | None, lang: str) -> list[list[Outcome]]:
    """As `check_piers`, and writes the calculation sheets to ``output`` if there is one."""
    if output is None:
        return check_piers(study, options)
    from pierfit.studies.reports.check_sheets import write_sheets

    path = free_path(output, PAGE_SUFFIXES, lang, options.overwrite)
    outcomes = check_piers(study, options)
    write_sheets(study, outcomes, path, lang)
    return outcomes


def check_piers(study: Study, options: RunOptions) -> list[list[Outcome]]:
    """For each pier, one outcome a method."""
    spaces.refuse_bad_spaces(study, single=True)
    batches: list[tuple[int, list[Pier], Settings]] = []
    seconds, filled_s = 0.0, _BATCH_S
    for pier in study.piers:
        if filled_s >= _BATCH_S:
            batches.append((len(batches), [], study.settings))
            filled_s = 0.0
        batches[-1][1].append(pier)
        pier_s = sum(
            m.seconds(pier, 1) + assessment_seconds(m, pier, study.settings) for m in _methods(pier, study.settings)
        )
        seconds, filled_s = seconds + pier_s, filled_s + pier_s
    done = {}
    show = options.progress and len(batches) > 1
    with open_runner(options, seconds) as runner, progress_bar("piers", len(study.piers), show) as advance:
        for (number, piers, _), outcomes in runner.map(_check_batch, batches):
            done[number] = outcomes
            advance(len(piers))
    return [outcomes for number in sorted(done) for outcomes in done[number]]


def _methods(pier: Pier, settings: Settings) -> list[Method[Any]]:
    named = [method for method in spaces.named_methods(pier, settings) if method.name not in pier.excluded_methods]
    return named or [registry.methods_for(pier.type_name)[EXISTING]]


def _check_batch(batch: tuple[int, Sequence[Pier], Settings]) -> list[list[Outcome]]:
    _, piers, settings = batch
    with spread_by(nested_map):
        return [[_check(method, pier, settings) for method in _methods(pier, settings)] for pier in piers]


def _check(method: Method[Any], pier: Pier, settings: Settings) -> Outcome:
    try:
        axes = spaces.single_axes(method, pier, spaces.given_for(method, settings))
        design = {name: axis.item() for name, axis in axes.items()}
        return assessed(outcome_of(method, pier, design, settings.prices), method, pier, settings)
    except Exception as error:
        return blank_outcome(pier, method, reason_for(error))
