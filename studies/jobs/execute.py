"""Runs a job into its store, carrying on from what the store already holds of it."""

import logging
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pierfit.cluster.errors import RunError
from pierfit.cluster.runners import InProcess, Runner
from pierfit.studies.jobs import resume
from pierfit.studies.jobs.dispatch import Dispatcher
from pierfit.studies.jobs.job import Batch, Extending, Gathering, Job
from pierfit.studies.jobs.progress import progress_bar
from pierfit.studies.jobs.reuse import Earlier, Reusing, open_earlier
from pierfit.studies.jobs.workers import RunOptions, open_runner
from pierfit.studies.model.faults import refuse
from pierfit.studies.store.arrays import is_metadata
from pierfit.studies.store.reading import is_url, records, zarr_store
from pierfit.studies.store.writing import StoreWriter, writer_for

#: By this line in a job's log, `fetch` knows that a store still holds that job's study.
INPUTS_ARE = "Digest of the inputs: "
_log = logging.getLogger("pierfit")


def execute(job: Job, location: str, options: RunOptions) -> None:
    store = writer_for(location)
    if options.reuse is not None and _place(options.reuse) == _place(location):
        raise refuse(location, "is both the output and the store to reuse; choose another name for the output")
    with resume.claimed(store) as found:
        try:
            _run(job, store, found, options)
        except KeyboardInterrupt:
            _log.warning("Stopped. The finished batches are kept, and the same command carries on.")
            raise


def _place(location: str) -> str | Path:
    return location.rstrip("/") if is_url(location) else zarr_store(location).resolve()


def _run(job: Job, store: StoreWriter, found: Mapping[str, Any], options: RunOptions) -> None:
    layout = resume.stamped_layout(job)
    attrs, other = layout.attrs, resume.difference(found, layout.attrs)
    if found and other and not options.overwrite and not _extends(job, store, found, attrs):
        held = "results" if found.get("complete") else "unfinished results"
        raise refuse(store.location, f"already holds {held} {other}; choose another name, or add --overwrite")
    _log.debug("%s%s", INPUTS_ARE, attrs["inputs_digest"])
    if not other and found["complete"] and not options.overwrite:
        _log.info("%s already holds these results. Add --overwrite to compute them again.", store.location)
        return
    earlier = open_earlier(options.reuse, job, attrs) if options.reuse and isinstance(job, Reusing) else None

    # Even with --overwrite: that is the command which was interrupted, and starting over would give the same.
    resuming = not other and not found["complete"]
    done, metadata = resume.carry_on(store, layout) if resuming else (set(), set(filter(is_metadata, layout.files)))
    if resuming:
        _log.info("Resuming: %s of %s batches are done.", f"{len(done):,}", f"{job.batch_count:,}")
    if len(done) == job.batch_count and resuming:
        _finish(job, store, attrs, InProcess())
        return
    had = sum(batch.size for batch in job.batches() if batch.number in done) if done else 0
    share = 1 - len(done) / max(job.batch_count, 1)
    if earlier and isinstance(job, Reusing):
        share *= 1 - len(earlier.rows) / len(job.study.piers)

    with open_runner(options, job.seconds * share) as runner:
        if not resuming:
            resume.begin(store, layout)  # only now, so that a cluster that cannot be reached costs no old results
        del layout
        with progress_bar(job.unit, job.size, options.progress, had) as advance:
            Dispatcher(runner, store, resume.notes_array(job), metadata, advance).run(_pending(job, done, earlier))
        _finish(job, store, attrs, runner)


def _extends(job: Job, store: StoreWriter, found: Mapping[str, Any], attrs: Mapping[str, Any]) -> bool:
    return found.get("code_digest") == attrs["code_digest"] and isinstance(job, Extending) and job.extend(store.open())


def _pending(job: Job, done: set[int], earlier: Earlier | None) -> Iterator[tuple[Batch, dict[int, Any]]]:
    for batch in job.batches():
        if batch.number not in done:
            recalled = []
            if earlier and isinstance(job, Reusing):
                recalled = [job.recall(earlier, batch, piece) for piece in batch.pieces]
            yield batch, {index: result for index, result in enumerate(recalled) if result is not None}


def _finish(job: Job, store: StoreWriter, attrs: Mapping[str, Any], runner: Runner) -> None:
    if store.shared and (absent := job.batch_count - sum(1 for _ in resume.whole_batches(store, store.sizes()))):
        raise RunError(
            f"{absent:,} batches that workers wrote are not in {store.location}. "
            "See that every node reaches the same store by this URL, and run the same command again."
        )
    if isinstance(job, Gathering):
        job.gather(store, runner)
    more = job.finish(store, records(store.open(), resume.NOTES))
    store.consolidate()
    store.set_attributes({**attrs, **more, "complete": True})
