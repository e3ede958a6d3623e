"""Runs a job into its store, carrying on from what the store already holds of it."""

import logging
from collections.abc import Iterator, Mapping
from typing import Any

from pierfit.cluster.errors import RunError
from pierfit.cluster.runners import InProcess, Runner
from pierfit.kernels.core.text import Text
from pierfit.studies.jobs.dispatch import Dispatcher
from pierfit.studies.jobs.job import Batch, Job
from pierfit.studies.jobs.reuse import Earlier, open_earlier
from pierfit.studies.jobs.versions import code_digest
from pierfit.studies.jobs.workers import RunOptions, open_runner
from pierfit.studies.model import log, particulars
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.language import say
from pierfit.studies.store import batches, claims
from pierfit.studies.store.contents import DamageError, job_of
from pierfit.studies.store.inputs import Layout
from pierfit.studies.store.opening import verify
from pierfit.studies.store.places import Store, store_at

#: By this line in a job's log, `fetch` knows that a store still holds that job's study.
INPUTS_ARE = Text("Digest of the inputs: ", "入力のダイジェスト：")


class CancelledError(RunError):
    """The caller asked for the job to stop."""


def execute(job: Job[Any], store: Store, options: RunOptions) -> Store:
    if options.reuse is not None and store_at(options.reuse).identity == store.identity:
        raise refuse(
            store.location,
            Text(
                "is both the output and the store to reuse; choose another name for the output",
                "出力先と再利用する結果データが同じである。出力先に別の名前を指定すること。",
            ),
        )
    with claims.claimed(store) as found:
        try:
            _run(job, store, found, options)
        except KeyboardInterrupt:
            if store.lasting:
                log.tell(
                    Text(
                        "Stopped. The finished batches are kept, and the same command carries on.",
                        "中断した。完了したバッチは保存されており、同じコマンドで再開できる。",
                    )
                )
            raise
    return store


def _run(job: Job[Any], store: Store, found: Mapping[str, Any], options: RunOptions) -> None:
    layout = batches.stamped(job.layout(), job.size, job.batch_count, code_digest() if store.lasting else "")
    attrs, other = layout.attrs, batches.difference(found, layout.attrs)
    same_code = found.get("code_digest") == attrs["code_digest"]
    if other and not options.overwrite and not (same_code and job.extend(store)):
        held = Text("unfinished results", "未完了の結果") if found.get("complete") is False else Text("results", "結果")
        raise refuse(
            store.location,
            Text(
                "already holds {} {}; choose another name, or add --overwrite",
                "既に{}がある（{}）。別の名前を指定するか、--overwrite を付けること。",
            ).format(held, other),
        )
    logging.getLogger("pierfit").debug("%s%s", say(INPUTS_ARE), attrs["inputs_digest"])
    # An unfinished store is resumed even with --overwrite: that is the command which was interrupted.
    afresh = bool(other or (options.overwrite and found.get("complete")))
    same_cover = found.get(particulars.ATTRIBUTE) == attrs.get(particulars.ATTRIBUTE)  # or it resumes, to record them
    if found.get("complete") and not afresh and same_cover and _is_sound(store):
        log.inform(
            Text(
                "{} already holds these results. Add --overwrite to compute them again.",
                "{} には既にこの結果がある。計算し直すには --overwrite を付けること。",
            ).format(store.location)
        )
    else:
        earlier = open_earlier(store_at(options.reuse), job.study, attrs) if options.reuse is not None else None
        place = claims.workplace(store, attrs, afresh=afresh)
        _compute(job, place, layout, earlier, options)
        if place is not store:
            claims.promote(store)
    if store.lasting and claims.found_in(store.stage).get("job") in (None, job_of(attrs)):
        claims.discard(store.stage)  # what a kill left of it


def _is_sound(store: Store) -> bool:
    try:
        verify(store)
    except DamageError as error:
        log.warn(Text("{}. What is lost is computed again.", "{}。失われた部分を計算し直す。").format(error.finding))
        return False
    return True


def _compute(job: Job[Any], store: Store, layout: Layout, earlier: Earlier | None, options: RunOptions) -> None:
    resuming, done = claims.found_in(store).get("job") == job_of(layout.attrs), set()
    if resuming:
        done = batches.carry_on(store, layout)
        log.inform(
            Text(
                "Resuming: {:,} of {:,} batches are done.", "再開する。{1:,} バッチのうち {0:,} バッチは完了している。"
            ).format(len(done), job.batch_count)
        )
    if len(done) == job.batch_count and resuming:
        _finish(job, store, layout.attrs, InProcess())
        return
    count = sum(batch.size for batch in job.batches() if batch.number in done) if done else 0
    share = (1 - len(done) / max(job.batch_count, 1)) * (1 - len(earlier.rows) / len(job.study.piers) if earlier else 1)
    with open_runner(options, job.seconds * share) as runner:
        if not resuming:
            batches.begin(store, layout)  # only now, so that a cluster that cannot be reached leaves no store
        options.progress(count, job.size, job.unit)
        for stored in Dispatcher(runner, store, job.batch_count).run(_pending(job, done, earlier)):
            if stored:
                options.progress(count := count + stored, job.size, job.unit)
            if options.cancelled():
                raise CancelledError(
                    Text(
                        "Cancelled. The finished batches are kept, and the same job carries on.",
                        "取り消した。完了したバッチは保存されており、同じジョブで再開できる。",
                    )
                )
        _finish(job, store, layout.attrs, runner)


def _pending(job: Job[Any], done: set[int], earlier: Earlier | None) -> Iterator[tuple[Batch, dict[int, Any]]]:
    for batch in job.batches():
        if batch.number not in done:
            recalled = [job.recall(earlier, batch, piece) for piece in batch.pieces] if earlier else []
            yield batch, {index: result for index, result in enumerate(recalled) if result is not None}


def _finish(job: Job[Any], store: Store, attrs: Mapping[str, Any], runner: Runner) -> None:
    if store.shared and (absent := batches.collect(store)):
        raise RunError(
            Text(
                "{:,} batches that workers wrote are not in {}. See that every node reaches the same store "
                "by this URL, and run the same command again.",
                "ワーカーが書き込んだ {:,} バッチが {} にない。すべてのノードがこの URL "
                "で同じ結果データに到達できることを確認し、同じコマンドを再実行すること。",
            ).format(absent, store.location)
        )
    more = job.finish(store, runner)
    store.consolidate({**attrs, **more, "complete": True})
