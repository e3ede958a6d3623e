"""What running costs: two workers against one, the share of scheduling and storing, and the driver's memory.

Each run is a fresh process with a private Ray. The share is all of the workers' time that is not spent solving piers,
from the start of the first batch until the store is complete, so it includes idling and the last step.
"""

import dataclasses
import json
import re
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil

from benchmarks.measure import Row, duration
from pierfit import studies
from pierfit.studies.jobs.dispatch import Dispatcher
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.workers import RunOptions, open_runner
from pierfit.studies.store.batches import begin, notes_in, stamped
from pierfit.studies.store.notes import Output
from pierfit.studies.store.places import store_at

LONG_STUDY = 5470
INVENTORIES = (10_000, 100_000)
#: Piers that are only checked as they stand, so that 100,000 take minutes.
QUICK = 'inventory = "{}"\n[defaults]\nexclude_methods = "side_member"\n[methods.side_member]\n'
#: A study with more to solve for each pier, and as much to store.
UNCERTAIN = """inventory = "{}"
[uncertainty]
samples = 64
sensitivity_samples = 0
inputs.concrete_mpa = {{ distribution = "lognormal", cov = 0.1 }}
"""


@dataclasses.dataclass
class Timed:
    """A job or a batch that keeps time: a batch notes when it began and how long it solved."""

    inner: object

    def __getattr__(self, name):
        return getattr(object.__getattribute__(self, "inner"), name)

    def batches(self):
        return map(Timed, self.inner.batches())

    def solve(self, piece):
        start = time.time()
        return self.inner.solve(piece), start, time.time() - start

    def pack(self, results):
        output = self.inner.pack([result for result, _, _ in results])
        output.note.update(began=results[0][1], solve_s=sum(taken for _, _, taken in results))
        return output


@dataclasses.dataclass
class Replayed:
    """A batch that takes its worker no time: it gives the files of the first batch, under its own number."""

    inner: object

    __getattr__ = Timed.__getattr__
    output = None

    def solve(self, piece):
        return None if Replayed.output else self.inner.solve(piece)

    def pack(self, results):
        Replayed.output = Replayed.output or self.inner.pack(results)
        files = {re.sub(r"/c\.\d+$", f"/c.{self.number}", name): data for name, data in Replayed.output.files.items()}
        return Output(files, Replayed.output.note)


def feed(study, *stores):
    """The driver's processor time for a batch, while it is kept busy."""
    job, taken_s = search_job(study), []
    batches = [Replayed(dataclasses.replace(next(job.batches()), number=n)) for n in range(job.batch_count)]
    with open_runner(RunOptions(1), 0) as runner:
        for store in map(store_at, stores):
            begin(store, stamped(job.layout(), job.size, job.batch_count, "any"))
            dispatcher = Dispatcher(runner, store, job.batch_count)
            sum(dispatcher.run([(batches[0], {})]))
            start = time.process_time()
            sum(dispatcher.run((batch, {}) for batch in batches[1:]))
            taken_s.append((time.process_time() - start) / len(batches[1:]))
    print(json.dumps(taken_s))


def own_mb():
    """Without the pages of Ray's object store, which is shared and of a fixed size."""
    memory = psutil.Process().memory_info()
    return (memory.rss - getattr(memory, "shared", 0)) / 1e6


def drive(study, store, workers):
    start, job = time.time(), Timed(search_job(study))
    figures = {"inventory_mb": own_mb(), "peak_mb": 0, "batches": job.batch_count}

    def watch():
        while True:
            figures["peak_mb"] = max(figures["peak_mb"], own_mb())
            time.sleep(0.25)

    threading.Thread(target=watch, daemon=True).start()
    with open_runner(RunOptions(int(workers)), 0):
        execute(job, store_at(store), RunOptions(address="auto", overwrite=True))
        end = time.time()
    times = {"wall_s": time.time() - start}
    began, solve_s = zip(*((n["began"], n["solve_s"]) for n in notes_in(store_at(store))), strict=True)
    print(json.dumps(figures | times | {"solve_s": sum(solve_s), "running_s": end - min(began)}))


def apart(function, *arguments):
    name = function.__name__
    program = f"import sys; from benchmarks.bench_workers import {name}; {name}(*sys.argv[1:])"
    line = [sys.executable, "-c", program, *map(str, arguments)]
    return json.loads(subprocess.check_output(line, cwd=Path(__file__).parent.parent))


def url(path):
    """Given a URL, the workers write the store."""
    return f"local://{path.as_posix()}"


def scaling(folder, what, study):
    one = apart(drive, study, folder / "one.zarr", 1)
    two = apart(drive, study, folder / "two.zarr", 2)
    stores = [studies.open_results(folder / name)["answer"] for name in ("one.zarr", "two.zarr")]
    same = "identical" if stores[0].equals(stores[1]) else "DIFFERENT"
    for span, name in (("with Ray's start", "wall_s"), ("from the first batch", "running_s")):
        ratio = f"{one[name] / two[name]:.2f}"
        yield Row(f"{what}: 2 workers, {span}", duration(two[name]), f"1 worker: {duration(one[name])}", ratio, same)
    yield Row(f"{what}: the same solving with both cores busy takes", f"{two['solve_s'] / one['solve_s']:.2f} times")
    shares = [1 - ran["solve_s"] / (workers * ran["running_s"]) for workers, ran in enumerate((one, two), 1)]
    yield Row(f"{what}: scheduling and storing, with 1 and 2 workers", f"{shares[0]:.1%}, {shares[1]:.1%}")
    return one["solve_s"] / one["batches"]


def feeding(folder, study, batch_s):
    costs_s = apart(feed, study, folder / "a.zarr", url(folder / "b.zarr"))
    for writer, driver_s in zip(("it", "the worker"), costs_s, strict=True):
        what = f"the driver's time for a batch of {duration(batch_s)} that {writer} stores"
        yield Row(what, f"{duration(driver_s)}, enough for {batch_s / driver_s:,.0f} cores")


def memory(folder, piers):
    inventory = studies.synth(folder / f"walls-{piers}.csv", piers=piers, pier_type="wall_pier")
    (study := folder / "quick.toml").write_text(QUICK.format(inventory.name))
    ran = apart(drive, study, folder / "quick.zarr", 2)
    above = f"{ran['peak_mb'] - ran['inventory_mb']:,.0f} MB above the {ran['inventory_mb']:,.0f} MB after reading them"
    return Row(f"the driver's peak memory with {piers:,} piers", above)


def run(folder, piers=LONG_STUDY, inventories=INVENTORIES):
    studies.optimize(studies.synth(folder / "first.csv", piers=min(piers, 300)), folder / "first.zarr", workers=0)
    study = studies.synth(folder / "long.csv", piers=piers)
    batch_s = yield from scaling(folder, f"{piers:,} mixed piers", study)
    yield from feeding(folder, study, batch_s)
    few = studies.synth(folder / "few.csv", piers=piers // 10)
    (study := folder / "uncertain.toml").write_text(UNCERTAIN.format(few.name))
    yield from scaling(folder, f"{piers // 10:,} with uncertain concrete", study)
    yield from (memory(folder, count) for count in inventories)
