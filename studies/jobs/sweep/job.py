"""A sweep as a job: one batch for each chunk of each method's grid."""

import itertools
import logging
import math
from collections.abc import Iterator
from typing import Any

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.keys import Pier
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.job import Job
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.jobs.sweep.batch import SweepBatch
from pierfit.studies.jobs.sweep.earlier import EarlierSweep
from pierfit.studies.jobs.sweep.grids import plan_grids, swept_methods
from pierfit.studies.jobs.workers import LONG_S, in_words
from pierfit.studies.model.blocks import block_count, blocks
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.faults import refuse, some_of
from pierfit.studies.model.spaces import refuse_bad_spaces
from pierfit.studies.model.study import Study, StudyLike
from pierfit.studies.store.inputs import Layout
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results
from pierfit.studies.store.sweeps import PierBlock, Sweep, sweep_layout

MAX_DESIGNS = 1_000_000_000
BATCH_DESIGNS = 2**20
#: A sweep of up to so many designs keeps every value unless it says otherwise.
SMALL_SWEEP = 100_000
_VERDICT_BYTES = 22
#: A rough time to plan one method on one variant of a pier.
_PLANNING_S = 1e-4
_INSTEAD = "Use optimize, which finds the cheapest design without storing the rest, or give fewer values"


class SweepJob(Job[Study]):
    unit = "designs"

    def __init__(self, study: Study, batch_designs: int) -> None:
        self.study, plans = study, plan_grids(study)
        self.grids = [plan.grid(study, batch_designs) for plan in plans]
        self._served = {plan.method.name: plan.served for plan in plans}
        self.size = sum(len(self._served[grid.method]) * math.prod(grid.shape[1:]) for grid in self.grids)
        self.seconds = sum(plan.seconds for plan in plans)
        slabs = [(grid, {row // grid.chunks[0] for row in self._served[grid.method]}) for grid in self.grids]
        self.batch_count = sum(len(own) * block_count(grid.shape[1:], grid.chunks[1:]) for grid, own in slabs)
        keep = study.settings.sweep.keep
        self.keep = [] if keep is None and self.size > SMALL_SWEEP else keep
        self._earlier: EarlierSweep | None = None

    def layout(self) -> Layout:
        return sweep_layout(self.study, self.grids, self.keep)

    def batches(self) -> Iterator[SweepBatch]:
        numbers = itertools.count()
        for grid in self.grids:
            for region in blocks(grid.shape, grid.chunks):
                if rows := [i for i in range(region[0].start, region[0].stop) if i in self._served[grid.method]]:
                    piers = [self.study.piers[i] for i in rows]
                    yield SweepBatch(
                        next(numbers), grid, region, piers, rows, self.study.settings_for(piers), self.keep
                    )

    def recall(self, earlier: Earlier, batch: SweepBatch, piece: Pier) -> PierBlock | None:
        self._earlier = self._earlier or EarlierSweep(earlier)
        return self._earlier.block(batch, piece)

    def finish(self, store: Store, runner: Runner) -> dict[str, Any]:
        results = Results(store, consolidated=False)
        store.put(Sweep(results).last_files(self.grids))
        for name in self.keep or ():
            if not any(f"{grid.method}/{name}" in results.root for grid in self.grids):
                logging.getLogger("pierfit").warning('[sweep] keep names "%s", but no method has such a value.', name)
        return {"placeholder_prices": results.attrs["placeholder_prices"]}


def _announce_planning(study: Study, max_designs: int) -> None:
    """Planning visits each variant of each pier, so that their number must be judged before it."""
    if not study.settings.sweep.pier:
        return
    served = [(pier, method) for pier in study.piers for method in swept_methods(pier, study.settings)]
    each = math.prod(map(len, study.settings.sweep.pier.values()))
    size = f"[sweep.pier] makes {each:,} variants of each pier"
    if each * len(served) > max_designs:
        least = f"at least {each * len(served):,} designs; the limit is {max_designs:,}"
        raise refuse(study.path, f"{size}, and {least}. {_INSTEAD}, or raise --max-designs.")
    if (planning_s := _PLANNING_S * each * len(served)) > LONG_S / 6:
        seconds = planning_s + each * sum(method.seconds(pier, 1) for pier, method in served)
        advice = "Coarser steps take less"
        logging.getLogger("pierfit").warning("%s: %s or more on one core. %s.", size, in_words(seconds), advice)


def _warn_of_choices(study: Study) -> None:
    log = logging.getLogger("pierfit")
    if study.settings.same_design:
        log.warning("Warning: a sweep takes each pier alone. Only optimize applies same_design.")
    if piers := [pier for pier, choice in study.settings.designs.items() if choice.method == OTHER]:
        log.warning("Warning: work designed elsewhere is not swept, and is in no total: %s.", some_of(piers))


def sweep_job(
    source: StudyLike, store: Store | None = None, max_designs: int = MAX_DESIGNS, batch_designs: int = BATCH_DESIGNS
) -> SweepJob:
    """Raises `InputError` if the study is bad, or too large for ``max_designs`` or for the disk of the ``store``."""
    if batch_designs < 1:
        raise refuse("batch_designs", f"is {batch_designs}; expected 1 or more")
    refuse_bad_spaces(study := read_study(source))
    _warn_of_choices(study)
    _announce_planning(study, max_designs)
    job = SweepJob(study, batch_designs)
    most_bytes = job.size * (_VERDICT_BYTES + 8 * (200 if job.keep is None else len(job.keep)))  # if nothing compresses
    size = f"the sweep has {job.size:,} designs, up to {most_bytes / 1e9:,.1f} GB"
    if job.size > max_designs:
        raise refuse(study.path, f"{size}; the limit is {max_designs:,}. {_INSTEAD}, or raise --max-designs.")
    if store is None or most_bytes <= (free := store.free_bytes()):
        return job
    # A store that is there already is resumed or replaced, so its room counts.
    if "pierfit_format" in store.attributes() and most_bytes <= free + sum(store.sizes().values()):
        return job
    room = f"{free / 1e9:,.1f} GB are free at {store.location}"
    raise refuse(study.path, f"{size}; {room}. {_INSTEAD}, or use a larger disk.")
