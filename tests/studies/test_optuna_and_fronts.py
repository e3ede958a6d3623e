import itertools
import json
import subprocess
import sys

import numpy as np
import optuna
import pytest
import xarray as xr
from optuna.storages.journal import JournalFileBackend, JournalStorage

from pierfit import studies
from pierfit.kernels.methods import registry
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.study import Objective
from pierfit.studies.search import answers, fronts, sampling, solving
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.problem import Problem
from tests.support import case, checked, make_pier, synthetic_row, write_study

FULL = case("side-5p-optimum")
P5 = FULL["pier"][0]
SPACE = {
    "width_mm": [500, 600, 700],
    "depth_mm": [2300, 2500],
    "bottom_mm": 0,
    "top_mm": [7250, 8000, 9000],
    "concrete_mpa": 30,
    "bar": ["D38", "D41"],
    "bars_per_row": [2, 4],
    "rows": 5,
    "bar_grade": "SD390",
    "stirrup": ["D16", "D22"],
    "stirrup_legs": 2,
    "stirrup_spacing_mm": 200,
    "anchor": "D25",  # which reaches its 15 diameters in each of the widths
    "anchor_grade": "USD590",
    "anchor_rows": [3, 4],
    "anchor_spacing_mm": [300, 400],
}
SMALL = {"pier": [P5], "methods": {"side_member": SPACE}}


def answer(folder, study, **options):
    loaded = search_job(write_study(folder / "study.toml", study), **options).study
    return answer_for(loaded.piers[0], loaded.settings)


def problem(folder, study, method="side_member", **options):
    loaded = search_job(write_study(folder / "study.toml", study), **options).study
    return Problem(registry.methods_for(loaded.piers[0].type_name)[method], loaded.piers[0], loaded.settings)


def cost_yen(found):
    return chosen(found)["values"]["cost_yen"]


@pytest.fixture(scope="module")
def passing():
    """Every passing design of the small space, checked one by one."""
    pier, axes = make_pier(P5), [np.atleast_1d(values).tolist() for values in SPACE.values()]
    outcomes = (checked(pier, "side_member", **dict(zip(SPACE, row, strict=True))) for row in itertools.product(*axes))
    return [{**o["design"], **o["values"], "margin": 1 - o["utilization"]} for o in outcomes if o["ok"]]


def brute_front(rows, objectives):
    def signed(row):
        names = {text.removeprefix("max:"): -1 if text.startswith(("max:", "margin")) else 1 for text in objectives}
        return tuple(float(f"{sign * row[name]:.10g}") for name, sign in names.items())

    points = set(map(signed, rows))
    return sorted(p for p in points if not any(q != p and all(np.less_equal(q, p)) for q in points))


@pytest.mark.parametrize("search", ["exact", "optuna"])
@pytest.mark.parametrize(
    "others", [["margin"], ["anchor_total"], ["margin", "width_mm"], ["max:member_steel_pct", "anchor_total", "margin"]]
)
def test_a_front_equals_brute_force(tmp_path, passing, others, search):
    objectives = ["cost_yen", *others]
    front = answer(tmp_path, SMALL | {"objectives": objectives}, search=search)["front"]
    expected = brute_front(passing, objectives)
    assert len(front["points"]) == len(expected)
    assert brute_front([point["objectives"] for point in front["points"]], objectives) == expected
    assert front["exact"] == (search == "exact")


@pytest.mark.parametrize("others", [["margin"], ["width_mm"], ["margin", "max:top_mm"]])
def test_walking_with_the_exact_search_gives_the_same_front(tmp_path, passing, monkeypatch, others):
    monkeypatch.setattr(Problem, "enumeration_seconds", lambda *_: 1e9)
    objectives = ["cost_yen", *others]
    front = answer(tmp_path, SMALL | {"objectives": objectives})["front"]
    assert front["exact"]
    assert brute_front([point["objectives"] for point in front["points"]], objectives) == brute_front(
        passing, objectives
    )


def test_a_continuous_front_is_nowhere_worse_than_that_of_the_catalogue(tmp_path):
    def points(depth_mm):
        study = {"pier": [P5], "objectives": ["margin"], "methods": {"side_member": SPACE | {"depth_mm": depth_mm}}}
        return [point["objectives"] for point in answer(tmp_path, study, trials=8)["front"]["points"]]

    continuous = points({"from": 2300, "to": 2500})
    for point in points([2300, 2400, 2500]):
        assert any(p["cost_yen"] <= point["cost_yen"] and p["margin"] >= point["margin"] for p in continuous)


def test_of_equal_designs_a_front_keeps_the_preferred_and_a_missing_value_is_worst():
    columns = [np.array([1.0, 1.0 + 1e-14, 2.0, 0.5, 3.0]), np.array([5.0, 5.0, 4.0, np.nan, np.nan])]
    rows = fronts.non_dominated(columns, [Objective("a"), Objective("b")], np.array([1, 0, 0, 0, 0]))
    assert rows.tolist() == [3, 1, 2]


def test_a_front_spans_the_methods_and_is_stored_as_arrays(tmp_path):
    strong = P5 | {"id": "007", "cutoff1_height_mm": 4500, "cutoff2_height_mm": 7000}
    path = write_study(tmp_path / "s.toml", {"pier": [strong, P5], "objectives": ["margin"]})
    studies.optimize(path, tmp_path / "o.zarr", workers=0)
    tree = xr.open_datatree(tmp_path / "o.zarr", engine="zarr")
    own = tree["front"].to_dataset().sel(pier="5P")
    assert len(set(own.method.values)) > 1
    assert (np.diff(own.cost_yen) > 0).all()
    assert (np.diff(own.margin) > 0).all()
    assert own.cost_yen[0] == pytest.approx(tree["cost_yen"].sel(pier="5P").item(), rel=1e-12)
    adequate = tree["front"].to_dataset().sel(pier="007").dropna("point", subset=["cost_yen"])
    assert (adequate.method.values.tolist(), adequate.cost_yen.values.tolist()) == (["existing"], [0])


@pytest.mark.parametrize(
    "bounds",
    [{"width_mm": {"min": 600}}, {"member_steel_pct": {"max": 1.0}}, {"anchor_total": {"min": 170, "max": 190}}],
)
def test_bounds_give_the_cheapest_design_within_them(tmp_path, passing, bounds):
    [(name, ends)] = bounds.items()
    within = [row["cost_yen"] for row in passing if ends.get("min", 0) <= row[name] <= ends.get("max", np.inf)]
    assert min(within) > min(row["cost_yen"] for row in passing)
    found = answer(tmp_path, SMALL | {"bounds": bounds})
    assert cost_yen(found) == pytest.approx(min(within), rel=1e-12)
    assert found["proven_optimal"]


def test_a_bound_that_nothing_meets_gives_no_design(tmp_path):
    found = answer(tmp_path, SMALL | {"bounds": {"cost_yen": {"max": 1e6}}})
    assert found["status"] == "no_feasible_design"
    assert not found["proven_optimal"]


def test_a_bound_on_a_space_too_large_to_enumerate_is_met_but_not_proven(tmp_path):
    study = FULL | {"bounds": {"member_steel_pct": {"max": 1.0}}}
    found = answer(tmp_path, study, trials=64)
    assert (found["status"], found["proven_optimal"]) == ("retrofit", False)
    assert chosen(found)["values"]["member_steel_pct"] <= 1.0
    assert cost_yen(found) < 6_145_542  # the exact optimum among designs with four rows of two bars, which is within it
    assert "too many to enumerate" in answer(tmp_path, study, search="exact")["reason"]


def test_a_small_space_is_used_up_with_each_design_evaluated_once(tmp_path, monkeypatch):
    rows = (synthetic_row("i_pier", seed) for seed in range(30))
    row = next(row for row in rows if answer(tmp_path, {"pier": [row]})["status"] == "retrofit")
    study = {"pier": [row], "methods": {"cfrp": {}}}
    exact, evaluated, points = answer(tmp_path, study), [], Problem.points
    monkeypatch.setattr(Problem, "points", lambda self, designs: evaluated.extend(designs) or points(self, designs))
    monkeypatch.setattr(answers, "explain", lambda _: None)  # which looks at the winner's neighbours after the search
    found = answer(tmp_path, study, search="optuna", trials=5000)
    size = np.prod([len(axis) for axis in problem(tmp_path, study, "cfrp").axes.values()])
    assert len(evaluated) == len({tuple(design.values()) for design in evaluated}) == size
    assert chosen(found)["search"] == {"trials": size, "seed": 0, "used_up": True, "why": "it was asked for"}
    assert cost_yen(found) == cost_yen(exact)
    assert not found["proven_optimal"]


def test_optuna_nears_the_exact_optimum_of_5p(tmp_path):
    assert 0.9999 < cost_yen(answer(tmp_path, FULL, search="optuna", trials=200)) / 5_975_104 < 1.05


def test_where_no_trial_passes_the_nearest_miss_is_named(tmp_path):
    found = answer(tmp_path, SMALL | {"max_utilization": 0.3}, search="optuna")
    assert found["status"] == "no_feasible_design"
    assert found["reason"].startswith("No design that was tried passes")
    assert chosen(found)["governing"] == chosen(answer(tmp_path, SMALL | {"max_utilization": 0.3}))["governing"]


def test_a_rival_that_optuna_searched_leaves_the_answer_unproven(tmp_path):
    continuous = {"side_member": SPACE | {"top_mm": {"from": 9000, "to": 9900}}, "rc_jacket": {}}
    found = answer(tmp_path, {"pier": [P5 | {"side_relocation_yen": 1e8}], "methods": continuous}, trials=8)
    assert (found["method"], chosen(found)["proven_optimal"], found["proven_optimal"]) == ("rc_jacket", True, False)


def test_a_space_that_is_too_dear_goes_to_optuna(tmp_path, monkeypatch):
    monkeypatch.setattr(solving, "EXACT_S", 1e-9)
    assert "too dear" in chosen(answer(tmp_path, SMALL))["search"]["why"]


@pytest.mark.parametrize(
    ("name", "method", "ranges"),
    [
        ("ssp-example-retrofit", "ssp", {"start_elevation_m": {"from": 0, "to": 3.5}}),
        ("tiered-patent", "tiered_bars", {"tension_gap_mm": {"from": 5, "to": 40}}),
    ],
)
def test_a_continuous_variable_ends_no_dearer_than_the_catalogue(tmp_path, name, method, ranges):
    piers = case(name)["pier"]
    catalogue = answer(tmp_path, {"pier": piers, "methods": {method: {}}})
    found = answer(tmp_path, {"pier": piers, "methods": {method: ranges}}, trials=40)
    assert (catalogue["proven_optimal"], found["proven_optimal"]) == (True, False)
    assert cost_yen(found) <= cost_yen(catalogue) * (1 + 1e-12)
    assert checked(make_pier(piers[0]), method, **chosen(found)["design"])["ok"]


@pytest.mark.parametrize("objectives", [[], ["anchor_total", "margin"]])
def test_more_trials_go_on_from_the_stored_ones_and_equal_an_unbroken_run(tmp_path, monkeypatch, objectives):
    path, options = (
        write_study(tmp_path / "s.toml", FULL | {"objectives": objectives}),
        {"search": "optuna", "workers": 0},
    )
    unbroken = studies.optimize(path, tmp_path / "a.zarr", trials=50, **options)
    studies.optimize(path, tmp_path / "b.zarr", trials=35, **options)
    numbers, evaluate = [], sampling._evaluate
    monkeypatch.setattr(
        sampling, "_evaluate", lambda p, trials: numbers.extend(n for n, _ in trials) or evaluate(p, trials)
    )
    resumed = studies.optimize(path, tmp_path / "b.zarr", trials=50, **options)
    assert numbers == list(range(35, 50))
    for name in ("answer", "trial_log"):
        assert resumed[name].item() == unbroken[name].item()
    for other in ({"trials": 40}, {"trials": 60, "seed": 1}):
        with pytest.raises(studies.InputError, match="--overwrite"):
            studies.optimize(path, tmp_path / "b.zarr", **other, **options)


def test_trials_are_in_the_store_and_the_journal_whatever_the_other_piers(tmp_path):
    other, options = P5 | {"id": "第二橋梁P12", "base_axial_kn": 8000}, {"search": "optuna", "trials": 32, "workers": 0}
    alone = studies.optimize(write_study(tmp_path / "a.toml", FULL), tmp_path / "a.zarr", **options)
    both = studies.optimize(
        write_study(tmp_path / "b.toml", FULL | {"pier": [other, P5]}), tmp_path / "b.zarr", **options
    )
    trials = both["trials/side_member"].to_dataset().sel(pier="5P")
    xr.testing.assert_identical(trials, alone["trials/side_member"].to_dataset().sel(pier="5P"))
    assert trials.cost_yen.where(trials.ok == 1).min() == pytest.approx(alone["cost_yen"].item(), rel=1e-12)
    assert "history_side_member" in json.loads(alone["detail"].item())

    storage = JournalStorage(JournalFileBackend(str(tmp_path / "b.zarr" / "optuna-journal.log")))
    assert optuna.get_all_study_names(storage) == ["第二橋梁P12: side_member", "5P: side_member"]
    journal = optuna.load_study(study_name="5P: side_member", storage=storage)
    assert [trial.params["top_mm"] for trial in journal.trials] == trials.top_mm.values.tolist()
    assert journal.best_value == pytest.approx(alone["cost_yen"].item(), rel=1e-12)

    reseeded = studies.optimize(tmp_path / "a.toml", tmp_path / "c.zarr", seed=1, **options)
    assert reseeded["trial_log"].item() != alone["trial_log"].item()


def test_workers_and_reuse_change_nothing(tmp_path, caplog):
    inputs = {"concrete_mpa": {"distribution": "normal", "cov": 0.1}}
    uncertainty = {"inputs": inputs, "samples": 512, "sensitivity_samples": 0}
    study = FULL | {"pier": [P5, P5 | {"id": "007"}], "objectives": ["margin"], "uncertainty": uncertainty}
    path, options = write_study(tmp_path / "s.toml", study), {"search": "optuna", "trials": 32}
    here = studies.optimize(path, tmp_path / "a.zarr", workers=0, **options)
    on_ray = studies.optimize(path, tmp_path / "b.zarr", workers=2, **options)
    reused = studies.optimize(path, tmp_path / "c.zarr", workers=0, reuse=tmp_path / "a.zarr", **options)
    assert "Ray could not start" not in caplog.text
    for other in (on_ray, reused):
        xr.testing.assert_equal(other, here)


@pytest.mark.parametrize(
    ("study", "options", "words"),
    [
        ({"objectives": ["anchor_totl"]}, {}, "nearest known one is anchor_total"),
        ({"objectives": ["bar"]}, {}, 'unknown number of these methods "bar"'),
        ({"objectives": ["max:cost_yen"]}, {}, "cost is always minimized"),
        ({"objectives": "margin"}, {}, "a list of names"),
        ({"bounds": {"widht_mm": {"max": 500}}}, {}, "nearest known one is width_mm"),
        ({"bounds": {"width_mm": 500}}, {}, "max = 60"),
        ({"bounds": {"width_mm": {"min": 5, "max": 4}}}, {}, "min no more than max"),
        ({"bounds": {"margin": {"min": 0.1}}}, {}, "max_utilization = 0.9"),
        ({"seed": 1.5}, {}, "whole number"),
        ({}, {"trials": 0}, "trials = 0"),
        ({}, {"search": "tpe"}, "exact or optuna"),
        ({"methods": {"side_member": {"top_mm": {"from": 7000, "to": 9000}}}}, {"search": "exact"}, "a step too"),
    ],
)
def test_bad_goals_are_refused(tmp_path, study, options, words):
    with pytest.raises(studies.InputError, match=words):
        answer(tmp_path, SMALL | study, **options)


def test_the_exact_search_imports_neither_optuna_nor_scipy_s_statistics(tmp_path):
    write_study(tmp_path / "s.toml", SMALL)
    script = (
        "import sys; from pierfit import studies; studies.optimize('s.toml', 'o.zarr', workers=0);"
        "sys.exit(' '.join({'optuna', 'scipy.stats', 'scipy.optimize'} & set(sys.modules)) or 0)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, timeout=600)
