"""``same_design`` against plain ``optimize``, on two workers, for made-up bridges of five piers of one type."""

import csv
import json

import numpy as np

from benchmarks.measure import Row, command
from pierfit import studies
from pierfit.kernels.methods import registry
from tests.support import bridge_rows

PIERS, PIERS_A_BRIDGE = 5470, 5


def write_bridges(path, piers):
    kinds, rng = registry.pier_types(), np.random.default_rng(0)
    shares = np.array([kind.share for kind in kinds.values()])
    types = rng.choice(list(kinds), piers // PIERS_A_BRIDGE, p=shares / shares.sum())
    rows = [row for seed, name in enumerate(types.tolist()) for row in bridge_rows(name, seed, PIERS_A_BRIDGE)]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def run(folder):
    (study := folder / "study.toml").write_text('inventory = "piers.csv"\nsame_design = "bridge"\n')
    write_bridges(folder / "piers.csv", 150)
    studies.optimize(study, folder / "warm.zarr", workers=0)  # compiles
    ledger = write_bridges(folder / "piers.csv", PIERS)
    apart = command("optimize", ledger, "-o", folder / "apart.zarr", "--workers", 2)
    together = command("optimize", study, "-o", folder / "together.zarr", "--workers", 2)
    answers = map(json.loads, studies.open_results(folder / "together.zarr")["answer"].values)
    groups = list({one["shared"]["group"]: one["shared"] for one in answers if "shared" in one}.values())
    premium_yen = sum(one["premium_yen"] or 0 for one in groups)
    least_yen = float(studies.open_results(folder / "apart.zarr")["cost_yen"].sum())
    served, proven = sum(one["premium_yen"] is not None for one in groups), sum(one["proven"] for one in groups)
    yield Row(
        f"same_design, {PIERS:,} piers",
        f"{together.wall_s:.0f} s",
        f"optimize: {apart.wall_s:.0f} s",
        f"{together.wall_s / apart.wall_s:.2f} times as long",
        f"{served:,} of {len(groups):,} groups share a design, {proven:,} proven; {premium_yen / least_yen:.1%} dearer",
    )
