"""A sweep as a job: one batch for each chunk of each method's grid."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.job import Job
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.jobs.sweep.batch import SweepBatch
from pierfit.studies.jobs.sweep.earlier import EarlierSweep
from pierfit.studies.jobs.sweep.grids import plan_grids, swept_methods
from pierfit.studies.jobs.workers import LONG_S, in_words
from pierfit.studies.model import log
from pierfit.studies.model.blocks import block_count, blocks
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.faults import listed, refuse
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
_INSTEAD = Text(
    "Use optimize, which finds the cheapest design without storing the rest, or give fewer values",
    "全案を保存せずに最安案を求める `optimize` を使うか、値の数を減らすか",
)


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
                log.tell(
                    Text(
                        '[sweep] keep names "{}", but no method has such a value.',
                        "`[sweep]` の `keep` に `{}` とあるが、どの工法にもその値はない。",
                    ).format(name)
                )
        return {"placeholder_prices": results.attrs["placeholder_prices"]}


def _announce_planning(study: Study, max_designs: int) -> None:
    """Planning visits each variant of each pier, so that their number must be judged before it."""
    if not study.settings.sweep.pier:
        return
    served = [(pier, method) for pier in study.piers for method in swept_methods(pier, study.settings)]
    each = math.prod(map(len, study.settings.sweep.pier.values()))
    size = Text(
        "[sweep.pier] makes {:,} variants of each pier", "`[sweep.pier]` により各橋脚が {:,} 通りになる"
    ).format(each)
    if each * len(served) > max_designs:
        least = Text(
            "at least {:,} designs; the limit is {:,}", "案の数は {:,} 以上となり、上限の {:,} を超える"
        ).format(each * len(served), max_designs)
        raise refuse(
            study.path,
            Text("{}, and {}. {}, or raise --max-designs.", "{}。{}。{}、--max-designs を大きくすること。").format(
                size, least, _INSTEAD
            ),
        )
    if (planning_s := _PLANNING_S * each * len(served)) > LONG_S / 6:
        seconds = planning_s + each * sum(method.seconds(pier, 1) for pier, method in served)
        log.tell(
            Text(
                "{}: {} or more on one core. Coarser steps take less.",
                "{}。1コアで {}以上かかる。刻みを粗くすれば短くなる。",
            ).format(size, in_words(seconds))
        )


def _warn_of_choices(study: Study) -> None:
    if study.settings.same_design:
        log.warn(
            Text(
                "a sweep takes each pier alone. Only optimize applies same_design.",
                "全数計算は各橋脚を単独で扱う。諸元を統一する単位（`same_design`）が働くのは `optimize` だけである。",
            )
        )
    if piers := [pier for pier, choice in study.settings.designs.items() if choice.method == OTHER]:
        log.warn(
            Text(
                "work designed elsewhere is not swept, and is in no total: {}.",
                "別途設計の工事は全数計算の対象外であり、どの合計にも含まない：{}。",
            ).format(listed(piers))
        )


def sweep_job(
    source: StudyLike, store: Store | None = None, max_designs: int = MAX_DESIGNS, batch_designs: int = BATCH_DESIGNS
) -> SweepJob:
    """Raises `InputError` if the study is bad, or too large for ``max_designs`` or for the disk of the ``store``."""
    if batch_designs < 1:
        raise refuse(
            "batch_designs",
            Text("is {}; expected 1 or more", "{} は使用できない。1 以上とすること。").format(batch_designs),
        )
    refuse_bad_spaces(study := read_study(source))
    _warn_of_choices(study)
    _announce_planning(study, max_designs)
    job = SweepJob(study, batch_designs)
    most_bytes = job.size * (_VERDICT_BYTES + 8 * (200 if job.keep is None else len(job.keep)))  # if nothing compresses
    size = Text(
        "the sweep has {:,} designs, up to {:,.1f} GB", "全数計算の案の数は {:,}、大きさは最大 {:,.1f} GB である"
    ).format(job.size, most_bytes / 1000000000.0)
    if job.size > max_designs:
        raise refuse(
            study.path,
            Text(
                "{}; the limit is {:,}. {}, or raise --max-designs.",
                "{}。上限は {:,} 案である。{}、--max-designs を大きくすること。",
            ).format(size, max_designs, _INSTEAD),
        )
    if store is None or most_bytes <= (free := store.free_bytes()):
        return job
    # A store that is there already is resumed or replaced, so its room counts.
    if "pierfit_format" in store.attributes() and most_bytes <= free + sum(store.sizes().values()):
        return job
    room = Text("{:,.1f} GB are free at {}", "{1} の空き容量は {0:,.1f} GB である").format(
        free / 1000000000.0, store.location
    )
    raise refuse(
        study.path,
        Text("{}; {}. {}, or use a larger disk.", "{}。{}。{}、より大きなディスクを使うこと。").format(
            size, room, _INSTEAD
        ),
    )
