"""What running costs: two workers against one, the share of scheduling and storing, and the driver's memory.

Each run is a fresh process with a private Ray. The share is all of the workers' time that is not spent solving piers,
from the moment that Ray is up until the store is complete, so it includes the last step, in which they are idle.
"""

import dataclasses
import json
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil

from benchmarks.measure import Row, duration
from pierfit import studies
from pierfit.studies.optimizing import search_job
from pierfit.studies.running.execute import execute
from pierfit.studies.running.workers import RunOptions, open_runner
from pierfit.studies.store.reading import open_store, records

LONG_STUDY = 5470
INVENTORIES = (10_000, 100_000)
#: Piers that are only checked as they stand, so that 100,000 take minutes.
QUICK = 'inventory = "{}"\n[defaults]\nexclude_methods = "side_member"\n[methods.side_member]\n'


@dataclasses.dataclass
class Timed:
    """A job or a batch that keeps time: a batch notes how long it solved, and a job when it reached its last step."""

    inner: object

    def __getattr__(self, name):
        return getattr(object.__getattribute__(self, "inner"), name)

    def batches(self):
        self.began_cpu_s = time.process_time()
        return map(Timed, self.inner.batches())

    def gather(self, store, runner):
        self.fed_cpu_s, self.fed_at = time.process_time() - self.began_cpu_s, time.perf_counter()
        self.inner.gather(store, runner)

    def solve(self, piece):
        start = time.perf_counter()
        return self.inner.solve(piece), time.perf_counter() - start

    def pack(self, results):
        output = self.inner.pack([result for result, _ in results])
        output.note["solve_s"] = sum(taken for _, taken in results)
        return output


def own_mb():
    """Without the pages of Ray's object store, which is shared and of a fixed size."""
    memory = psutil.Process().memory_info()
    return (memory.rss - getattr(memory, "shared", 0)) / 1e6


def drive(study, store, workers):
    start, job = time.perf_counter(), Timed(search_job(study))
    figures = {"inventory_mb": own_mb(), "peak_mb": 0, "batches": job.batch_count}

    def watch():
        while True:
            figures["peak_mb"] = max(figures["peak_mb"], own_mb())
            time.sleep(0.25)

    threading.Thread(target=watch, daemon=True).start()
    with open_runner(RunOptions(int(workers)), 0):
        up = time.perf_counter()
        execute(job, store, RunOptions(address="auto", overwrite=True))
        end = time.perf_counter()
    times = {"wall_s": time.perf_counter() - start, "running_s": end - up, "last_step_s": end - job.fed_at}
    solve_s = sum(note["solve_s"] for note in records(open_store(store), "batch_note"))
    print(json.dumps(figures | times | {"solve_s": solve_s, "driver_s": job.fed_cpu_s}))


def driven(study, store, workers):
    program = "import sys; from benchmarks.bench_workers import drive; drive(*sys.argv[1:])"
    line = [sys.executable, "-c", program, str(study), str(store), str(workers)]
    return json.loads(subprocess.check_output(line, cwd=Path(__file__).parent.parent))


def feeding(what, ran):
    batch_s, driver_s = ran["solve_s"] / ran["batches"], ran["driver_s"] / ran["batches"]
    cores = f"enough for {batch_s / driver_s:,.0f} cores"
    return Row(f"the driver's time for a batch of {duration(batch_s)}, {what}", f"{duration(driver_s)}, {cores}")


def scaling(folder, piers):
    study = studies.synth(folder / "long.csv", piers=piers)
    studies.optimize(studies.synth(folder / "first.csv", piers=min(piers, 300)), folder / "first.zarr", workers=0)
    one = driven(study, folder / "one.zarr", 1)
    two = driven(study, f"local://{(folder / 'two.zarr').as_posix()}", 2)  # by a URL, so that the workers write
    stores = [studies.open_results(folder / name)["answer"] for name in ("one.zarr", "two.zarr")]
    yield Row(
        f"optimize {piers:,} mixed piers with 2 workers, Ray's start included",
        duration(two["wall_s"]),
        f"1 worker: {duration(one['wall_s'])}",
        f"{one['wall_s'] / two['wall_s']:.2f}",
        "identical" if stores[0].equals(stores[1]) else "DIFFERENT",
    )
    for workers, ran in enumerate((one, two), 1):
        share = 1 - ran["solve_s"] / (workers * ran["running_s"])
        yield Row(f"scheduling and storing, of the time of {workers} worker{'s' * (workers > 1)}", f"{share:.1%}")
    yield feeding("which it stores", one)
    yield feeding("which the worker stores", two)
    yield Row("the driver's last step, for each pier", duration(one["last_step_s"] / piers))


def memory(folder, piers):
    inventory = studies.synth(folder / f"walls-{piers}.csv", piers=piers, pier_type="wall_pier")
    (study := folder / "quick.toml").write_text(QUICK.format(inventory.name))
    ran = driven(study, folder / "quick.zarr", 2)
    above = f"{ran['peak_mb'] - ran['inventory_mb']:,.0f} MB above the {ran['inventory_mb']:,.0f} MB after reading them"
    return Row(f"the driver's peak memory with {piers:,} piers", above)


def run(folder, piers=LONG_STUDY, inventories=INVENTORIES):
    yield from scaling(folder, piers)
    yield from (memory(folder, count) for count in inventories)
