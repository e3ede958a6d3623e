"""Runs a job's batches and writes each to the store as it comes."""

from pierfit.studies.running.jobs import Job, run_batch
from pierfit.studies.running.progress import progress_bar
from pierfit.studies.running.workers import RunOptions, open_runner
from pierfit.studies.store.arrays import ArraySpec, described, group, is_metadata
from pierfit.studies.store.inputs import json_text
from pierfit.studies.store.reading import records
from pierfit.studies.store.writing import StoreWriter


def execute(job: Job, location: str, options: RunOptions) -> None:
    store, (attrs, files) = StoreWriter(location), job.layout()
    about = described("batch_note", "what each finished batch left for the last step, as JSON")
    notes = ArraySpec("batch_note", "text", ("batch",), (job.batch_count,), (1,), about)
    store.prepare(options.overwrite)
    store.put(group("", attrs | {"complete": False}) | files | notes.encode())
    store.consolidate()
    known = {name for name in files if is_metadata(name)} | set(notes.encode())
    del files
    with open_runner(options, job.seconds) as runner, progress_bar(job.unit, job.size, options.progress) as advance:
        for batch, output in runner.map(run_batch, job.batches()):
            store.put({name: content for name, content in output.files.items() if name not in known})
            if new := {name for name in output.files if is_metadata(name)} - known:
                known |= new
                store.consolidate()
            note = notes.encode([json_text(output.note)], (slice(batch.number, batch.number + 1),))
            store.put({name: content for name, content in note.items() if name not in known})
            advance(batch.size)
    attrs |= job.finish(store, records(store.open(), "batch_note"))
    store.put(group("", attrs | {"complete": True}))
    store.consolidate()
