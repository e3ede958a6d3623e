import math

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.core import search
from pierfit.kernels.core.checks import Verdict, judge, miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.exact import best_design
from tests.support import case, checked, failing, make_pier, synthetic_row, write_study

COLUMN, CONCRETE = case("column-rc-jacket")["pier"][0], case("column-rc-jacket")["methods"]["rc_jacket"]
CUT = COLUMN | {"base_bars": "23-D29, 23-D29", "cutoff1_height_mm": 4000, "cutoff1_bars": "23-D29"}
P5 = case("side-5p-existing")["pier"][0]
ENDS = {"bottom_mm": 750, "top_mm": 8000}
WALL_CONCRETE = {"thickness_mm": 200, "bar": "D29", "bar_spacing_mm": 150, "tie": "D19", "tie_spacing_mm": 150, **ENDS}
JACKETS = ("rc_jacket", "steel_jacket", "cfrp_wrap")


@pytest.mark.parametrize(
    ("method", "design", "quantity", "expected"),
    [
        ("cfrp_wrap", {"sheet_g_m2": 300, "layers": 2, "hinge_layers": 4}, "sheet_m2", (1.485, 4069, 4.15, 293.8)),
        ("steel_jacket", {"thickness_mm": 9, "grade": "SM400"}, "plate_t", (2.998, 8810, 5.43, 5.79)),
    ],
)
def test_sheet_and_plate_match_the_independent_calculation(method, design, quantity, expected):
    outcome = checked(make_pier(COLUMN, directions="longitudinal"), method, **design)
    names = [f"longitudinal_{name}" for name in ("confinement_mpa", "type2_shear_kn", "type2_allowable_ductility")]
    found = [outcome["values"][name] for name in [*names, quantity]]
    # That calculation has a jacket's rules in full, with what they give a pier that has no jacket.
    found[2] += (
        outcome["values"]["longitudinal_empty_jacket_ductility"] - outcome["values"]["longitudinal_bare_ductility"]
    )
    assert found == pytest.approx(expected, rel=0.003)
    assert not outcome["ok"]  # they add no strength, which this pier lacks


def test_bars_that_are_not_anchored_add_no_strength_at_the_base():
    def strength(**changes):
        return checked(make_pier(COLUMN), "rc_jacket", **CONCRETE | changes)["values"]["longitudinal_capacity_kn"]

    assert strength(anchored_pct=0) == strength(anchored_pct=0, bar="D22") < strength(anchored_pct=50)
    assert strength(anchored_pct=50) == pytest.approx(strength(bar_spacing_mm=300))


def test_a_round_jacket_is_measured_on_its_circle():
    circle = make_pier(
        COLUMN, shape="circular", depth_mm=None, side_bars=None, base_bars="70-D29", buried_depth_mm=1500
    )
    values = checked(circle, "steel_jacket", thickness_mm=9)["values"]
    expected = {
        "blasting_m2": 3 * 8,
        "scaffold_m2": 3.078 * (8 - 1.5),
        "excavation_m3": 4 * 1.5,
        "grout_m3": (1.53**2 - 1.5**2) * 8,
        "plate_t": 3.06 * 8 * 0.009 * 7.85,
    }
    assert {name: values[name] / math.pi for name in expected} == pytest.approx(expected)


def test_each_jacket_can_cure_a_columns_cutoff_and_hoops_alone_cannot():
    def weak(method, **design):
        return {name for name in failing(checked(make_pier(CUT), method, **design)) if "longitudinal_cutoff" in name}

    assert weak("existing") == {"longitudinal_cutoff1_damage_mode", "longitudinal_cutoff1_shear"}
    assert weak("cfrp_wrap", sheet_g_m2=600, layers=6) == {"longitudinal_cutoff1_damage_mode"}
    assert not weak("steel_jacket", thickness_mm=6)
    assert not weak("rc_jacket", **CONCRETE | {"anchored_pct": 0})
    assert weak("cfrp_wrap", sheet_g_m2=200, layers=1, vertical_layers=1) == {"longitudinal_cutoff1_sheet_moment"}
    assert not weak("cfrp_wrap", sheet_g_m2=400, layers=1, vertical_layers=2)
    assert weak("cfrp_wrap", sheet_g_m2=600, layers=1, vertical_layers=2) == {"longitudinal_cutoff1_sheet_anchorage"}


@pytest.mark.parametrize("seed", range(8))
def test_the_search_of_concrete_jackets_equals_enumeration(seed):
    pier, method = make_pier(synthetic_row("column_pier", seed)), registry.methods_for("column_pier")["rc_jacket"]
    axes, prices = spaces.axes_of(method, pier, {"cross_ties": [0, 2], "hinge_ties": [0, 1]}), PriceList()
    every = method.evaluate(pier, open_grid(axes))
    ok, utilization, cost_yen = np.broadcast_arrays(*judge(every.checks)[:2], prices.cost_yen(every.quantities))
    assert np.isfinite(utilization).all()
    for most in (1.0, 0.8, 0.05):
        best = outcome_of(method, pier, best_design(method, pier, axes, prices, most), prices)
        misses = np.broadcast_to(miss_of(every.checks, most), ok.shape)
        wanted = misses <= misses.min() * (1 + 1e-12)
        assert best["values"]["cost_yen"] == pytest.approx(cost_yen[wanted].min(), rel=1e-12)
        assert best["utilization"] <= utilization[wanted].max() * (1 + 1e-12)
        miss = pytest.approx(misses.min(), rel=1e-12)
        assert method.search(pier, axes, prices, most) == (best["design"], miss)


def test_the_staged_search_takes_the_first_of_equals_and_spares_later_stages():
    cost, seen = np.repeat(np.arange(50.0), 100)[::-1], []

    def stage(passes):
        return lambda index: seen.append(len(index)) or Verdict(passes[index], 1.5 - passes[index], -1)

    assert search.cheapest(cost, [stage(cost >= 5), stage(np.arange(5000) % 7 == 0)], 1.0) == (4403, 0)
    assert sum(seen) < 1200


def test_optimize_keeps_each_methods_cheapest_pass_of_the_sweep(tmp_path):
    piers = [COLUMN, CUT | {"id": "cut"}, P5, *(synthetic_row("column_pier", seed) for seed in range(6))]
    few = {"thickness_mm": [250, 400], "tie": ["D16", "D25"], "cross_ties": [0, 3], "bar_spacing_mm": [125, 300]}
    methods = {"rc_jacket": few, "steel_jacket": {}, "cfrp_wrap": {"sheet_g_m2": [200, 600]}}
    path = write_study(tmp_path / "study.toml", {"pier": piers, "methods": methods, "sweep": {"keep": []}})
    swept, best = (
        studies.sweep(path, tmp_path / "s.zarr", workers=0),
        studies.optimize(path, tmp_path / "o.zarr", workers=0),
    )
    for method in JACKETS:
        grid, kept = swept[method].to_dataset(), best[method].to_dataset()
        least = grid.cost_yen.where(grid.ok == 1).min([dim for dim in grid.dims if dim != "pier"])
        needed = (best["status"] != "adequate").values
        assert least[needed].notnull().any()
        np.testing.assert_allclose(kept.cost_yen.where(kept.ok == 1)[needed], least[needed], rtol=1e-12)


def test_the_room_on_the_site_and_a_piers_own_key_rule_methods_out():
    answer = answer_for(
        make_pier(P5, max_jacket_thickness_mm=100, exclude_methods="side_member, cfrp_wrap"), Settings()
    )
    why = {outcome["method"]: outcome.get("ruled_out", "") for outcome in answer["outcomes"]}
    assert answer["method"] == "pcm_jacket"
    assert "jacket_room" in why["rc_jacket"]
    assert "exclude_methods" in why["cfrp_wrap"]
    assert failing(checked(make_pier(P5, max_member_width_mm=150), "rc_jacket", **WALL_CONCRETE)) == {"jacket_room"}
    assert "jacket_room" in failing(checked(make_pier(COLUMN, max_jacket_thickness_mm=200), "rc_jacket", **CONCRETE))


def test_the_kinder_rules_of_a_jacketed_pier_do_not_pass_an_empty_wrap():
    sizes = {"width_mm": 4100, "depth_mm": 2400, "stem_height_mm": 6700, "shear_span_mm": 8900, "bar_depth_mm": 150}
    steel = {"bar_grade": "SD345", "base_bars": "31-D29, 27-D29", "side_bars": "15-D29", "concrete_mpa": 30}
    ties = {"tie": "D19", "tie_spacing_mm": 150, "tie_legs": 6, "transverse_tie_legs": 4}
    loads = {"superstructure_kn": 7900, "pier_weight_kn": 2340, "period_s": 1.12, "edition": 2017}
    row = COLUMN | sizes | steel | ties | loads
    assert not checked(make_pier(row))["ok"]
    empty = checked(make_pier(row), "cfrp_wrap", sheet_g_m2=200, layers=0)
    assert failing(empty) >= {"jacket_layers", *failing(checked(make_pier(row)))}
