"""Runs a job into its store, carrying on from what the store already holds of it."""

import logging
from collections.abc import Iterator, Mapping
from typing import Any

from pierfit.cluster.errors import RunError
from pierfit.cluster.runners import InProcess, Runner
from pierfit.studies.jobs.dispatch import Dispatcher
from pierfit.studies.jobs.job import Batch, Job
from pierfit.studies.jobs.reuse import Earlier, open_earlier
from pierfit.studies.jobs.versions import code_digest
from pierfit.studies.jobs.workers import RunOptions, open_runner
from pierfit.studies.model.faults import refuse
from pierfit.studies.store import batches
from pierfit.studies.store.arrays import is_metadata
from pierfit.studies.store.places import Store, store_at

#: By this line in a job's log, `fetch` knows that a store still holds that job's study.
INPUTS_ARE = "Digest of the inputs: "
_log = logging.getLogger("pierfit")


class CancelledError(RunError):
    """The caller asked for the job to stop."""


def execute(job: Job[Any], store: Store, options: RunOptions) -> Store:
    if options.reuse is not None and store_at(options.reuse).identity == store.identity:
        raise refuse(store.location, "is both the output and the store to reuse; choose another name for the output")
    with batches.claimed(store) as found:
        try:
            _run(job, store, found, options)
        except KeyboardInterrupt:
            if store.lasting:
                _log.warning("Stopped. The finished batches are kept, and the same command carries on.")
            raise
    return store


def _run(job: Job[Any], store: Store, found: Mapping[str, Any], options: RunOptions) -> None:
    layout = batches.stamped(job.layout(), job.size, job.batch_count, code_digest() if store.lasting else "")
    attrs, other = layout.attrs, batches.difference(found, layout.attrs)
    same_code = found.get("code_digest") == attrs["code_digest"]
    if found and other and not options.overwrite and not (same_code and job.extend(store)):
        held = "results" if found.get("complete") else "unfinished results"
        raise refuse(store.location, f"already holds {held} {other}; choose another name, or add --overwrite")
    _log.debug("%s%s", INPUTS_ARE, attrs["inputs_digest"])
    if not other and found["complete"] and not options.overwrite:
        _log.info("%s already holds these results. Add --overwrite to compute them again.", store.location)
        return
    earlier = open_earlier(store_at(options.reuse), job.study, attrs) if options.reuse else None
    # Even with --overwrite: that is the command which was interrupted, and starting over would give the same.
    resuming = not other and not found["complete"]
    done, metadata = batches.carry_on(store, layout) if resuming else (set(), set(filter(is_metadata, layout.files)))
    if resuming:
        _log.info("Resuming: %s of %s batches are done.", f"{len(done):,}", f"{job.batch_count:,}")
    if len(done) == job.batch_count and resuming:
        _finish(job, store, attrs, InProcess())
        return
    count = sum(batch.size for batch in job.batches() if batch.number in done) if done else 0
    share = (1 - len(done) / max(job.batch_count, 1)) * (1 - len(earlier.rows) / len(job.study.piers) if earlier else 1)
    with open_runner(options, job.seconds * share) as runner:
        if not resuming:
            batches.begin(store, layout)  # only now, so that a cluster that cannot be reached costs no old results
        del layout
        options.progress(count, job.size, job.unit)
        for stored in Dispatcher(runner, store, job.batch_count, metadata).run(_pending(job, done, earlier)):
            if stored:
                options.progress(count := count + stored, job.size, job.unit)
            if options.cancelled():
                raise CancelledError("Cancelled. The finished batches are kept, and the same job carries on.")
        _finish(job, store, attrs, runner)


def _pending(job: Job[Any], done: set[int], earlier: Earlier | None) -> Iterator[tuple[Batch, dict[int, Any]]]:
    for batch in job.batches():
        if batch.number not in done:
            recalled = [job.recall(earlier, batch, piece) for piece in batch.pieces] if earlier else []
            yield batch, {index: result for index, result in enumerate(recalled) if result is not None}


def _finish(job: Job[Any], store: Store, attrs: Mapping[str, Any], runner: Runner) -> None:
    if store.shared and (absent := job.batch_count - sum(1 for _ in batches.whole_batches(store, store.sizes()))):
        raise RunError(
            f"{absent:,} batches that workers wrote are not in {store.location}. "
            "See that every node reaches the same store by this URL, and run the same command again."
        )
    more = job.finish(store, runner)
    store.consolidate()
    store.set_attributes({**attrs, **more, "complete": True})
