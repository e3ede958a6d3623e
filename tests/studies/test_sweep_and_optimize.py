import csv
import json

import numpy as np
import pytest
import xarray as xr

from pierfit import studies
from pierfit.kernels.core.checks import fits
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.blocks import block_shape, blocks
from tests.support import CASES, case, make_pier, pierfit, pierfit_here, synthetic_row, write_study

P5 = case("side-5p-existing")["pier"][0]
SPACE = {
    "width_mm": [400, 700],
    "depth_mm": [2000, 2500, 3000],
    "bottom_mm": [0, 1000],
    "top_mm": [6000, 7250, 9000],
    "concrete_mpa": 30,
    "bar": ["D32", "D41"],
    "bars_per_row": [2, 4],
    "rows": [3, 5],
    "bar_grade": "SD390",
    "stirrup": ["D16", "D25"],
    "stirrup_legs": 2,
    "stirrup_spacing_mm": 200,
    "anchor": "D38",
    "anchor_grade": "SD490",
    "anchor_rows": [2, 4],
    "anchor_spacing_mm": [300, 550],
}


def study(folder, piers, space=SPACE, **more):
    return write_study(folder / "study.toml", {"pier": piers, "methods": {"side_member": space}, **more})


def buildable(row):
    """Whether each design of the space keeps every limit, by the variables that have several values."""
    method, pier = registry.methods_for("wall_pier")["side_member"], make_pier(row)
    axes = spaces.axes_of(method, pier, {name: np.atleast_1d(values).tolist() for name, values in SPACE.items()})
    return np.broadcast_to(fits(method.evaluate(pier, open_grid(axes)).checks), [*map(len, axes.values())]).squeeze()


def test_optimize_is_the_cheapest_pass_of_the_sweep_and_check_passes_it(tmp_path):
    piers = [P5, *(synthetic_row("wall_pier", seed) for seed in range(15))]
    path = study(tmp_path, piers, sweep={"keep": []})
    swept = studies.sweep(path, tmp_path / "s.zarr", workers=0)["side_member"].to_dataset()
    best = studies.optimize(path, tmp_path / "o.zarr", workers=0)
    assert set(best["status"].values) == {"adequate", "retrofit", "no_feasible_design"}
    misses = set()
    for row in piers:
        answer, own = best.sel(pier=row["id"]), swept.sel(pier=row["id"])
        if answer["status"] == "retrofit":
            assert answer["cost_yen"].item() == pytest.approx(own.cost_yen.where(own.ok == 1).min().item(), rel=1e-12)
            assert answer["proven_optimal"] == 1
            design = json.loads(answer["answer"].item())["outcomes"][1]["design"]
            assert studies.check(study(tmp_path, [row], design))["ok"].item()
        elif answer["status"] == "no_feasible_design":
            assert not own.ok.any()
            fitting = own.utilization.values[buildable(row)]
            misses.add((answer["method"].item(), bool(fitting.size)))
            if fitting.size:
                assert answer["utilization"].item() == pytest.approx(fitting.min(), rel=1e-12)
            assert answer["governing"].item() in answer["reason"].item()
            assert np.isnan(answer["cost_yen"])
            assert answer["proven_optimal"] == 0
        else:
            assert answer["cost_yen"] == 0
    assert misses == {("side_member", True), ("existing", False)}, "a nearest miss is one that fits"


def test_a_sweep_does_not_depend_on_its_batch_size(tmp_path):
    path = study(
        tmp_path, [P5, synthetic_row("wall_pier", 1)], sweep={"keep": ["concrete_m3", "cutoff1_stiffness_ratio"]}
    )
    small, large = (studies.sweep(path, tmp_path / f"{n}.zarr", workers=0, batch_designs=n) for n in (500, 10**6))
    assert small.sizes["batch"] > large.sizes["batch"] == 1
    xr.testing.assert_identical(small["side_member"].to_dataset(), large["side_member"].to_dataset())


@pytest.mark.parametrize("most", [1, 7, 50, 1000])
def test_blocks_cover_a_grid_once(most):
    shape, visits = (3, 11, 1, 6), np.zeros((3, 11, 1, 6))
    for block in blocks(shape, block_shape(shape, lambda count: count <= most)):
        visits[block] += 1
        assert visits[block].size <= most
    assert (visits == 1).all()


@pytest.mark.filterwarnings("error")
def test_plain_xarray_reads_ids_units_and_gaps(tmp_path):
    piers = [
        P5 | {"id": "007"},
        P5 | {"id": "第二橋梁P12", "depth_mm": 1550},
        P5 | {"id": "crushed", "base_axial_kn": 4e5},
    ]
    space = {name: values for name, values in SPACE.items() if name != "depth_mm"}  # each pier takes its own catalogue
    store = tmp_path / "結果 1.zarr"
    studies.sweep(study(tmp_path, piers, space), store, workers=0)
    tree = xr.open_datatree(store, engine="zarr")
    swept = tree["side_member"].to_dataset()
    assert swept.pier.values.tolist() == ["007", "第二橋梁P12", "crushed"]
    assert tree["status"].values.tolist() == ["swept", "swept", "error"]
    assert swept.ok.sel(pier="007", depth_mm=1500).notnull().all()
    for name in ("ok", "cost_yen", "utilization", "governing"):
        assert swept[name].sel(pier="007", depth_mm=1550).isnull().all()
        assert swept[name].sel(pier="crushed").isnull().all()
    assert all(variable.attrs["units"] and variable.attrs["long_name"] for variable in swept.variables.values())
    assert swept.cutoff1_member_moment_knm.attrs["units"] == "kN m"
    assert "concrete_yen_per_m3" in tree.attrs["placeholder_prices"]


def test_a_sweep_can_vary_the_piers_own_keys(tmp_path):
    varied = {"concrete_mpa": [18, 21], "cutoff1_height_mm": {"from": 2000, "to": 4500, "step": 1250}}
    path = write_study(tmp_path / "study.toml", {"pier": [P5], "sweep": {"pier": varied}})
    swept = studies.sweep(path, tmp_path / "s.zarr", workers=0)["existing"].to_dataset()
    one = studies.check(write_study(path, {"pier": [P5 | {"concrete_mpa": 18, "cutoff1_height_mm": 3250}]}))
    point = swept.sel(pier="5P", pier_concrete_mpa=18, pier_cutoff1_height_mm=3250)
    assert swept.ok.shape == (1, 2, 3)
    assert point.cutoff1_damage_mode == one["existing/cutoff1_damage_mode"].item()


def test_too_large_a_sweep_is_refused_at_once(tmp_path):
    with pytest.raises(studies.InputError, match=r"649,0\d\d,\d{3},\d{3} designs.*limit.*Use optimize"):
        studies.sweep(CASES / "side-5p-optimum.toml", tmp_path / "s.zarr")
    with pytest.raises(studies.InputError, match="GB are free"):
        studies.sweep(CASES / "side-5p-optimum.toml", tmp_path / "s.zarr", max_designs=10**15)
    assert not list(tmp_path.iterdir())


def test_a_pier_that_cannot_be_solved_leaves_the_others_alone(tmp_path):
    path = study(tmp_path, [P5 | {"id": "crushed", "base_axial_kn": 4e5}, P5])
    run = pierfit("optimize", path, "-o", tmp_path / "o.zarr", "--json")
    crushed, sound = json.loads(run.stdout)
    assert (run.returncode, crushed["status"], crushed["ok"], sound["status"]) == (0, "error", False, "retrofit")
    assert "cannot carry its axial force" in crushed["reason"]
    assert any("placeholder" in warning for warning in sound["warnings"])


def test_the_users_own_prices_bring_no_placeholder_warning(tmp_path):
    tree = studies.optimize(CASES / "side-5p-optimum.toml", tmp_path / "o.zarr", workers=0)
    assert tree.attrs["placeholder_prices"] == []
    assert "placeholder prices" not in tree["answer"].item()
    assert tree["side_member/top_mm"].item() == 7250
    assert tree["side_member/check_ratio"].max().item() == pytest.approx(1)


def test_bad_input_gives_all_faults_and_touches_nothing(tmp_path):
    store = tmp_path / "o.zarr"
    studies.optimize(study(tmp_path, [P5]), store, workers=0)
    before = {path: path.read_bytes() for path in store.rglob("*") if path.is_file()}
    piers = [P5 | {"width_mm": 9, "base_bars": "71 bars"}, P5 | {"id": "6P", "widht_mm": 1}]
    run = pierfit(
        "optimize", study(tmp_path, piers, {"rows": "many"}, prices={"formwork": 1}), "-o", store, "--overwrite"
    )
    assert (run.returncode, run.stdout) == (2, "")
    for part in (
        "study.toml",
        '"5P"',
        "width_mm = 9;",
        "100 to 60,000",
        "71 bars",
        "widht_mm",
        "many",
        "formwork_yen_per_m2",
    ):
        assert part in run.stderr
    assert "Traceback" not in run.stderr
    assert before == {path: path.read_bytes() for path in store.rglob("*") if path.is_file()}


def test_check_wants_one_value_for_each_variable(tmp_path):
    with pytest.raises(studies.InputError, match=r"(?s)width_mm.*one value.*depth_mm is missing"):
        studies.check(study(tmp_path, [P5], {"width_mm": [400, 500]}))


def test_tables_show_a_piers_name_as_typed(tmp_path):
    run = pierfit_here("check", write_study(tmp_path / "study.toml", {"pier": [P5 | {"id": "[red]:smile:[/x]"}]}))
    assert "[red]:smile:[/x]" in run.stdout
    assert "FAIL" in run.stdout


def test_synth_is_seeded_labelled_and_valid(tmp_path):
    first, second = (studies.synth(tmp_path / name, piers=40, seed=3) for name in ("a.csv", "b.csv"))
    assert first.read_bytes() == second.read_bytes()
    assert all(row["id"].startswith("synthetic") for row in csv.DictReader(first.read_text().splitlines()))
    assert not any(studies.check(first, workers=0)["reason"].values)
    with pytest.raises(studies.InputError, match="already exists"):
        studies.synth(first, piers=1)
