"""``pierfit optimize`` on synthetic inventories with two workers: wall-clock time, Ray and the store included."""

import collections

from benchmarks.measure import Row, command
from pierfit import studies

SIZES = (547, 5470, 54_700)


def optimize(folder, what, study):
    store = folder / "results.zarr"
    ran = command("optimize", study, "-o", store, "--workers", 2, "--overwrite")
    results = studies.open_results(store)
    statuses = collections.Counter(results["status"].values.tolist())
    proven = int(((results["status"] == "retrofit") & (results["proven_optimal"] == 1)).sum())
    counts = ", ".join(f"{count:,} {status}" for status, count in sorted(statuses.items()))
    figures = f"{ran.wall_s:.0f} s, {ran.total_mb:,.0f} MB (driver {ran.driver_mb:,.0f} MB)"
    return Row(what, figures, agreement=f"{counts}; {proven:,} retrofits proven")


def run(folder):
    studies.optimize(studies.synth(folder / "warm.csv", piers=100), folder / "warm.zarr", workers=0)  # compiles
    studies.synth(folder / "walls.csv", piers=5470, pier_type="wall_pier")
    (folder / "walls.toml").write_text('inventory = "walls.csv"\n[methods.side_member]\n')
    yield optimize(folder, "optimize 5,470 wall piers, side members", folder / "walls.toml")
    for size in SIZES:
        inventory = studies.synth(folder / f"{size}.csv", piers=size)
        yield optimize(folder, f"optimize {size:,} mixed piers, all methods", inventory)
