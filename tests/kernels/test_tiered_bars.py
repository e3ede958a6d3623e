import json
import math
from importlib.resources import files

import numpy as np
import pytest

from benchmarks import opensees_column as peer
from pierfit import studies
from pierfit.kernels.core.checks import miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.materials import bars
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.exact import best_design
from tests.kernels.test_sections import case_of, random_column
from tests.support import case, checked, failing, make_pier, opensees, write_study

PIER, DESIGN = case("tiered-patent")["pier"][0], case("tiered-patent")["methods"]["tiered_bars"]
METHOD = registry.methods_for("column_pier")["tiered_bars"]


def study(folder, pier=PIER, **changes):
    return write_study(folder / "study.toml", {"pier": [pier], "methods": {"tiered_bars": DESIGN | changes}})


@pytest.mark.parametrize("seed", range(16))
def test_the_pushover_agrees_with_opensees(seed):
    rng = np.random.default_rng(seed)
    pier = random_column(seed, edition=2017, directions="longitudinal", tie="D22", tie_spacing_mm=100, tie_legs=6)
    count, gap_mm, free_mm, z_mm = (
        int(rng.integers(8, 24)),
        rng.uniform(3, 25),
        rng.uniform(900, 1600),
        pier.along_mm / 2 - 400,
    )
    design = {"bars": f"{count}-D38", "tension_gap_mm": gap_mm, "free_length_mm": free_mm, "inset_mm": 400}
    values = checked(pier, "tiered_bars", **DESIGN | design)["values"]
    hinge_mm, h = values["longitudinal_hinge_length_mm"], pier.shear_span_mm
    closed, yielded = gap_mm / hinge_mm, (gap_mm + 490 / 2e5 * free_mm) / hinge_mm
    y = (
        -z_mm * np.cos(2 * math.pi * np.arange(count) / count)
        if pier.shape == "circular"
        else np.repeat([-z_mm, z_mm], count)
    )
    own, section = case_of(pier, "longitudinal", values, 0, [([-1, closed, yielded, 1], [0, 0, 490, 490], y, 1140.0)])

    def spent(curvature, centre):
        crushing = (curvature * (pier.along_mm / 2 - pier.bar_depth_mm) - centre) / own["limit_concrete_strain"]
        return np.maximum(crushing, curvature / (2e-3 * own["ls3_curvature_per_m"]))

    curve = peer.push(
        opensees(), section, True, own["ls3_curvature_per_m"] / 4e6, lambda *state: spent(*state) >= 1, 300
    )
    curve = peer.Curve(*np.c_[np.array(curve)[:, :-1], curve.until(spent(*curve[:2]), 1)])

    def displacement(curvature, centre, moment):
        share = moment / 1e6 / own["ultimate_moment_knm"]
        plastic = curvature - own["yield_curvature_per_m"] / 1e3 * share
        return own["yield_disp_mm"] * share + plastic * hinge_mm * (h - hinge_mm / 2)

    engage, tier_yield = (curve.until(curve.strain(-z_mm), strain, kink=True) for strain in (closed, yielded))
    at_ls2, at_ls3 = (curve.until(displacement(*curve), own[f"ls{n}_disp_mm"]) for n in (2, 3))
    forces = [values[name] for name in ("tier_yield_kn", "force_at_ls2_kn", "force_at_ls3_kn")]
    assert forces == pytest.approx([state[2] / h / 1e3 for state in (tier_yield, at_ls2, at_ls3)], rel=0.003)
    moves = [values["engage_disp_mm"], values["tier_yield_disp_mm"]]
    assert moves == pytest.approx([displacement(*engage), displacement(*tier_yield)], rel=0.01)
    shortening_mm = max(values["compression_gap_at_level2_mm"], hinge_mm * (at_ls3[0] * z_mm - at_ls3[1]))
    assert values["compression_gap_required_mm"] == pytest.approx(shortening_mm, abs=0.1)


def test_the_patents_example_keeps_the_plain_piers_results():
    plain, outcome = checked(make_pier(PIER)), checked(make_pier(PIER), "tiered_bars", **DESIGN)
    values = outcome["values"]
    same = {
        name: v for name, v in plain["values"].items() if not name.startswith(("foundation", "strength_gain", "cost"))
    }
    assert same.items() <= values.items()
    assert outcome["checks"][: len(plain["checks"])] == plain["checks"]
    assert values["force_at_ls2_kn"] == pytest.approx(values["longitudinal_capacity_kn"], rel=1e-7)
    worked = [values[name] for name in ("force_at_ls2_kn", "force_at_ls3_kn", "gap_at_ls2_mm", "engage_disp_mm")]
    assert worked == pytest.approx([4932, 7047, 19.1, 150], rel=0.004)  # an independent calculation


@pytest.mark.parametrize(
    ("changes", "fails"),
    [
        ({"tension_gap_mm": 12}, {"gap_open_at_level2"}),
        ({"tension_gap_mm": 30}, {"gap_closes_by_ls3", "fuse_before_ls3", "tier_strength"}),
        ({"compression_gap_mm": 1}, {"compression_gap"}),
        ({"fuse_bolts": 18}, {"fuse_holds_level2"}),
        ({"fuse_bolts": 22}, {"tier_strength", "fuse_before_ls3"}),
        ({"bars": "41-D32", "tension_gap_mm": 18}, {"tier_spacing"}),
    ],
)
def test_a_design_fails_by_the_rule_that_it_breaks(changes, fails):
    assert failing(checked(make_pier(PIER), "tiered_bars", **DESIGN | changes)) == fails


@pytest.mark.parametrize(
    ("changes", "fails"),
    [
        ({"cutoff1_height_mm": 6200, "cutoff1_bars": "39-D32"}, "cutoff1_after_fuse"),
        ({"shear_safety_factor": 1.15}, "shear_after_fuse"),
    ],
)
def test_the_stronger_column_must_not_break_elsewhere(changes, fails):
    pier = make_pier(PIER, **changes)
    assert checked(pier)["ok"]
    assert failing(checked(pier, "tiered_bars", **DESIGN)) == {fails}


@pytest.mark.parametrize(
    ("changes", "most"), [({}, 1.0), ({}, 0.97), ({}, 0.5), ({"period_s": 1.2}, 1.0), ({"tie_legs": 5}, 1.0)]
)
def test_the_search_equals_enumeration(changes, most):
    given = {
        "tension_gap_mm": range(8, 32, 3),
        "compression_gap_mm": [1, 4, 10, 20],
        "bars": [f"{count}-{bar}" for count in range(13, 42, 4) for bar in ("D29", "D35", "D41")],
        "free_length_mm": [1000, 1500],
        "fuse_bolt_diameter_mm": [28, 36],
        "fuse_scatter_pct": [3.0],
    }
    pier, prices = make_pier(PIER, **changes), PriceList()
    axes = spaces.axes_of(METHOD, pier, {name: list(values) for name, values in given.items()})
    every = METHOD.evaluate(pier, open_grid(axes))
    misses, cost_yen, preference = np.broadcast_arrays(
        miss_of(every.checks, most), prices.cost_yen(every.quantities), every.preference
    )
    wanted = misses <= misses.min() * (1 + 1e-12)
    best = outcome_of(METHOD, pier, best_design(METHOD, pier, axes, prices, most), prices)
    assert best["values"]["cost_yen"] == pytest.approx(cost_yen[wanted].min(), rel=1e-12)
    assert METHOD.search(pier, axes, prices, most) == (best["design"], pytest.approx(misses.min(), rel=1e-12))
    nearest_mm = preference[wanted & (cost_yen <= cost_yen[wanted].min() * (1 + 1e-12))].min()
    assert abs(best["design"]["tension_gap_mm"] - best["values"]["gap_at_ls2_mm"]) == pytest.approx(nearest_mm)


def test_the_shipped_study_sweeps_the_gaps_and_optimize_reports_their_window(tmp_path):
    path = files("pierfit.studies.inputs.examples") / "sweep-gaps.toml"
    swept = studies.sweep(str(path), tmp_path / "s.zarr", workers=0)["tiered_bars"]
    best = studies.optimize(str(path), tmp_path / "o.zarr", workers=0)
    outcome = json.loads(best["answer"].item())["outcomes"][1]
    assert outcome["values"]["cost_yen"] == pytest.approx(swept["cost_yen"].where(swept["ok"] == 1).min().item())
    others = {
        name: value for name, value in outcome["design"].items() if name in swept.dims and name != "tension_gap_mm"
    }
    line = swept["ok"].sel(others).squeeze()
    [window] = outcome["windows"][0]["ranges"]
    assert line.tension_gap_mm[line == 1].values.tolist() == list(range(int(window["from"]), int(window["to"]) + 1))
    assert (window["closed_below_by"], window["closed_above_by"]) == ("gap_open_at_level2", "fuse_before_ls3")
    assert all("JP 2022-164157" in text for text in (swept.attrs["notice"], outcome["warnings"][0]))


def test_it_runs_only_on_request_and_is_never_ranked_against_a_jacket(tmp_path):
    assert "tiered_bars" not in [o["method"] for o in answer_for(make_pier(PIER, period_s=1.2), Settings())["outcomes"]]
    firm = PIER | {"checked_elsewhere": "demand, transverse, base"}
    both = write_study(
        tmp_path / "study.toml", {"pier": [firm], "methods": {"tiered_bars": DESIGN, "steel_jacket": {}}}
    )
    answer = json.loads(studies.optimize(both, tmp_path / "o.zarr", workers=0)["answer"].item())
    assert (answer["status"], answer["method"]) == ("adequate", "existing")
    assert [(o["method"], o["ok"], o["ranked"]) for o in answer["outcomes"][1:]] == [("tiered_bars", True, False)]


@pytest.mark.parametrize(
    ("pier", "design"),
    [
        ({}, {"free_length_mm": 700}),
        ({}, {"inset_mm": 220}),
        ({}, {"inset_mm": 1100}),
        ({}, {"bars": "20-D32, 10-D32"}),
        ({"edition": 2002}, {}),
        ({"hollow_width_mm": 2000, "hollow_depth_mm": 600}, {}),
        ({"directions": "transverse"}, {}),
    ],
)
def test_what_the_method_cannot_take_is_refused_by_its_key(tmp_path, pier, design):
    with pytest.raises(studies.InputError, match=f"{next(iter(pier | design))} = "):
        studies.check(study(tmp_path, PIER | pier, **design), workers=0)


def test_a_list_with_some_values_that_will_do_is_searched_and_not_refused(tmp_path):
    path = study(tmp_path, free_length_mm=[500, 750], inset_mm=[200, 320])
    answer = json.loads(studies.optimize(path, tmp_path / "o.zarr", workers=0)["answer"].item())
    best = answer["outcomes"][1]
    assert (best["ok"], best["design"]["free_length_mm"], best["design"]["inset_mm"]) == (True, 750, 320)


def test_the_catalogue_holds_as_many_bars_as_fit():
    groups = spaces.axes_of(METHOD, make_pier(PIER), {})["bars"]
    most = max(bars.layers(group)[0].bars for group in groups if group.endswith("D32"))
    assert most == 39  # 4360 mm at 111.8 mm apart
