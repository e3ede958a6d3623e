"""Sweeps of side members on pier 5P: 1e8 designs into a store, and a small grid against xyzpy.

xyzpy calls the same kernel once a design, as it is meant to, and keeps its results in memory. Ours writes the store.
"""

import re
from pathlib import Path

import numpy as np
import xyzpy

from benchmarks.measure import Row, command, once, seconds, versus
from pierfit import studies
from pierfit.kernels.core.checks import judge
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces

ROOT = Path(__file__).parent.parent
FEWER = {
    "concrete_mpa": "30",
    "bar": '["D32", "D38", "D41"]',
    "bar_grade": '"SD390"',
    "bars_per_row": "[2, 3, 4]",
    "stirrup": '"D19"',
    "stirrup_legs": "2",
    "stirrup_spacing_mm": "[150, 250]",
    "anchor": '["D32", "D38"]',
    "anchor_grade": '["SD390", "SD490"]',
}


def large(folder):
    text = (ROOT / "tests" / "cases" / "side-5p-optimum.toml").read_text(encoding="utf-8")
    pier, space = text.split("[methods.side_member]")
    for name, values in FEWER.items():
        space = re.sub(rf"(?m)^{name} = .*", f"{name} = {values}", space)
    path = folder / "large.toml"
    path.write_text(f"{pier}[methods.side_member]{space}", encoding="utf-8")
    for workers in (0, 2):
        store = folder / f"large-{workers}.zarr"
        ran = command("sweep", path, "-o", store, "--workers", workers)
        designs = studies.open_results(store)["side_member/ok"].size
        stored_mb = sum(file.stat().st_size for file in store.rglob("*")) / 1e6
        figures = f"{ran.wall_s:.1f} s, {designs / ran.wall_s / 1e6:.1f} million a second, {ran.total_mb:,.0f} MB"
        yield Row(f"sweep of {designs:.3g} designs into a store of {stored_mb:,.0f} MB, {workers} workers", figures)


def small(folder):
    path = folder / "small.toml"
    example = (ROOT / "studies" / "inputs" / "examples" / "sweep-side-members.toml").read_text(encoding="utf-8")
    path.write_text(f"{example}\n[sweep]\nkeep = []\n", encoding="utf-8")
    study, method = read_study(path), registry.methods_for("wall_pier")["side_member"]
    axes = spaces.axes_of(method, study.piers[0], spaces.given_for(method, study.settings))

    def one(**design):
        found = method.evaluate(study.piers[0], spaces.one_design(design))
        return float(study.settings.prices.cost_yen(found.quantities)), float(judge(found.checks).utilization)

    runner = xyzpy.Runner(
        one, ["cost_yen", "utilization"], constants={n: a.item() for n, a in axes.items() if len(a) == 1}
    )
    ours_s, tree = seconds(lambda: studies.sweep(path, folder / "small.zarr", workers=0, overwrite=True))
    peer_s, theirs = once(
        lambda: runner.run_combos({n: a.tolist() for n, a in axes.items() if len(a) > 1}, verbosity=0)
    )
    same = all(np.allclose(tree["side_member"][name].values[0], theirs[name], rtol=1e-12) for name in theirs)
    yield versus(
        f"sweep of {spaces.size_of(axes):,} designs", ours_s, "xyzpy", peer_s, "equal" if same else "DIFFERENT"
    )


def run(folder):
    yield from small(folder)
    yield from large(folder)
