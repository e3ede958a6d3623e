"""A sweep as a job: one batch for each chunk of each method's grid."""

from typing import TYPE_CHECKING

from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.spaces import refuse_bad_spaces
from pierfit.studies.model.study import PathLike
from pierfit.studies.store.writing import writer_for

if TYPE_CHECKING:
    pass

import itertools
import logging
import math
from collections.abc import Iterator
from typing import Any

from pierfit.kernels.core.keys import Pier
from pierfit.studies.jobs.job import Layout
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.jobs.sweep.batch import VERDICT_KINDS, PierBlock, SweepBatch
from pierfit.studies.jobs.sweep.earlier import EarlierSweep
from pierfit.studies.jobs.sweep.grids import PIER_KEY, Grid, GridPlan, plan_grids
from pierfit.studies.model.blocks import blocks
from pierfit.studies.model.study import Study
from pierfit.studies.store.arrays import ArraySpec, Files, code_of, coordinate, described, group
from pierfit.studies.store.inputs import SLAB, describe_inputs, json_text
from pierfit.studies.store.tables import VERDICT, group_attributes
from pierfit.studies.store.writing import StoreWriter

#: A sweep of up to so many designs keeps every value unless it says otherwise.
SMALL_SWEEP = 100_000
_VERDICT_BYTES = 21

_ROOT = {
    "status": "swept, error, or not_served by any method of the sweep; empty until the sweep is complete",
    "reason": "why some or all of the pier's designs could not be solved",
    "warnings": "warnings that hold for any of the pier's designs, as JSON from English to Japanese",
}


def _group(plan: GridPlan, grid: Grid, **attrs: Any) -> Files:
    return group(grid.method, group_attributes(plan.method) | {"fixed": grid.fixed} | attrs)


class SweepJob:
    unit = "designs"

    def __init__(self, study: Study, batch_designs: int) -> None:
        self.study = study
        self.grids: list[tuple[GridPlan, Grid]] = [
            (plan, plan.grid(study, batch_designs)) for plan in plan_grids(study)
        ]
        self.size = sum(len(plan.served) * math.prod(grid.shape[1:]) for plan, grid in self.grids)
        self.seconds = sum(plan.seconds for plan, _ in self.grids)
        self.batch_count = sum(
            len({index // grid.chunks[0] for index in plan.served})
            * math.prod(-(-n // chunk) for n, chunk in zip(grid.shape[1:], grid.chunks[1:], strict=True))
            for plan, grid in self.grids
        )
        keep = study.settings.sweep.keep
        self.keep = [] if keep is None and self.size > SMALL_SWEEP else keep
        self._earlier: EarlierSweep | None = None

    @property
    def most_bytes(self) -> int:
        """The size of the results if they do not compress at all."""
        return self.size * (_VERDICT_BYTES + 8 * (200 if self.keep is None else len(self.keep)))

    def _root_array(self, name: str) -> ArraySpec:
        count = len(self.study.piers)
        return ArraySpec(name, "text", ("pier",), (count,), (min(count, SLAB),), described(name, _ROOT[name]))

    def layout(self) -> Layout:
        attrs, files = describe_inputs(self.study, "sweep")
        for name in _ROOT:
            files |= self._root_array(name).encode()
        for plan, grid in self.grids:
            files |= _group(plan, grid)
            for name, values in {**{PIER_KEY + key: v for key, v in grid.pier_keys.items()}, **grid.variables}.items():
                files |= coordinate(f"{grid.method}/{name}", values, described(name, plan.titles.get(name)))
            for name, kind in VERDICT_KINDS.items():
                files |= grid.array(name, kind, VERDICT[name]).encode()
        return Layout(attrs | {"kept": "all" if self.keep is None else self.keep}, files)

    def batches(self) -> Iterator[SweepBatch]:
        numbers = itertools.count()
        for plan, grid in self.grids:
            for region in blocks(grid.shape, grid.chunks):
                served = [i for i in range(region[0].start, region[0].stop) if i in plan.served]
                if pieces := [(i, self.study.piers[i]) for i in served]:
                    yield SweepBatch(next(numbers), grid, region, pieces, self.study.settings, self.keep)

    def recall(self, earlier: Earlier, batch: SweepBatch, piece: tuple[int, Pier]) -> PierBlock | None:
        if self._earlier is None or self._earlier.store is not earlier:
            self._earlier = EarlierSweep(earlier, self.keep)
        return self._earlier.block(batch, piece[1])

    def finish(self, store: StoreWriter, notes: Iterator[dict[str, Any]]) -> dict[str, Any]:
        checks: dict[str, dict[str, list[str]]] = {grid.method: {} for _, grid in self.grids}
        placeholders, count = set(), len(self.study.piers)
        status, reasons = ["not_served"] * count, [""] * count
        warnings: list[dict[str, str]] = [{} for _ in range(count)]
        for note in notes:
            for own in note["names"]:
                checks[note["method"]] |= own["checks"]
            placeholders.update(note["placeholder_prices"])
            for pier in note["piers"]:
                index = pier["index"]
                reasons[index] = reasons[index] or pier["error"] or ""
                status[index] = "error" if reasons[index] else "swept"
                warnings[index] |= pier["warnings"]
        for name, data in zip(
            _ROOT, (status, reasons, [json_text(dict(sorted(w.items()))) for w in warnings]), strict=True
        ):
            store.put(self._root_array(name).encode(data))
        root = store.open()
        for plan, grid in self.grids:
            names = sorted(checks[grid.method])
            store.put(_group(plan, grid, check_titles={name: checks[grid.method][name] for name in names}))
            flags = {"flag_values": [code_of(name) for name in names], "flag_meanings": " ".join(names)}
            store.put(grid.array("governing", "code", VERDICT["governing"], **flags).encode())
        for name in self.keep or ():
            if not any(f"{grid.method}/{name}" in root for _, grid in self.grids):
                logging.getLogger("pierfit").warning('[sweep] keep names "%s", but no method has such a value.', name)
        return {"placeholder_prices": sorted(placeholders)}


MAX_DESIGNS = 1_000_000_000
BATCH_DESIGNS = 2**20
_INSTEAD = "Use optimize, which finds the cheapest design without storing the rest, or give fewer values"


def sweep_job(
    source: PathLike, location: str | None = None, max_designs: int = MAX_DESIGNS, batch_designs: int = BATCH_DESIGNS
) -> SweepJob:
    """Raises `InputError` if the study is bad, or too large for the limit or for the disk at ``location``."""
    if batch_designs < 1:
        raise refuse("batch_designs", f"is {batch_designs}; expected 1 or more")
    study = read_study(source)
    refuse_bad_spaces(study)
    job = SweepJob(study, batch_designs)
    size = f"the sweep has {job.size:,} designs, up to {job.most_bytes / 1e9:,.1f} GB"
    if job.size > max_designs:
        raise refuse(study.path, f"{size}; the limit is {max_designs:,}. {_INSTEAD}, or raise --max-designs.")
    if location is None:
        return job
    store = writer_for(location)
    # A store that is there already is resumed or replaced, so its room counts.
    if job.most_bytes > (free := store.free_bytes()) and not (
        "pierfit_format" in store.attributes() and job.most_bytes <= free + sum(store.sizes().values())
    ):
        raise refuse(
            study.path, f"{size}; {free / 1e9:,.1f} GB are free at {location}. {_INSTEAD}, or use a larger disk."
        )
    return job
