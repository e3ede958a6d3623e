import numpy as np
import pytest

from pierfit.kernels.core.checks import judge, miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.search.exact import best_design
from tests.support import CASES, case, checked, failing, make_pier, synthetic_row

METHOD = registry.methods_for("wall_pier")["side_member"]
P5, AS_BUILT = case("side-5p-as-built")["pier"][0], case("side-5p-as-built")["methods"]["side_member"]


def as_built(pier=None, **changes):
    return checked(make_pier(P5, **(pier or {})), "side_member", **AS_BUILT | changes)


def test_the_optimum_of_5p_is_the_design_of_the_independent_exhaustive_search():
    study = read_study(CASES / "side-5p-optimum.toml")
    axes = spaces.axes_of(METHOD, study.piers[0], spaces.given_for(METHOD, study.settings))
    assert spaces.size_of(axes) == pytest.approx(6.5e11, rel=0.01)
    design = best_design(METHOD, study.piers[0], axes, study.settings.prices)
    body = [400, 2500, 0, 7250, 30, "D41", 2, 5, "SD345"]
    assert list(design.values()) == [*body, "D16", "SD345", 2, 250, "D38", "SD490", 2, 550, "enforce"]


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"width_mm": 800}, "member_width"),
        ({"depth_mm": 2600}, "member_depth"),
        ({"top_mm": 10_000}, "member_top"),
        ({"bottom_mm": 700}, "cutoff1_reach"),
        ({"top_mm": 4000}, "cutoff2_reach"),
        ({"width_mm": 500}, "bar_row_fit"),
        ({"bars": "4-D38, 4-D38, 4-D38, 4-D38@1200"}, "bar_rows_fit"),
        ({"bars": "4-D25"}, "tested_least_steel"),
        ({"concrete_mpa": 50}, "tested_most_concrete"),
        ({"depth_mm": 1500, "bars": "4-D38, 4-D38"}, "cutoff1_tested_stiffness"),
        ({"anchor_rows": 1, "anchor_spacing_mm": 200}, "anchor_rows"),
        ({"anchor_rows": 8}, "anchor_row_pitch"),
        ({"anchor_spacing_mm": 180}, "anchor_pitch"),
        ({"anchor": "D25"}, "cutoff1_anchors"),
        ({"stirrup": "D10"}, "cutoff1_member_shear"),
        ({"bars": "3-D38", "bar_grade": "SR235"}, "cutoff2_member_moment"),
    ],
    ids=str,
)
def test_each_check_catches_its_own_fault(changes, check):
    outcome = as_built(**changes)
    assert not outcome["ok"]
    assert check in failing(outcome)


def test_side_members_do_not_cure_shear_or_serve_a_wider_pier():
    assert failing(as_built({"width_mm": 9100})) == {"pier_aspect"}
    weak = {"tie": "D6", "tie_spacing_mm": 1500, "base_bars": "71-D51, 71-D51"}
    assert "base_shear" in failing(as_built(weak))


def test_members_must_not_just_move_the_first_yield_to_their_upper_end():
    slender = {"shear_span_mm": 24_000, "stem_height_mm": 20_000, "cutoff1_height_mm": 3500, "cutoff2_height_mm": 7000}
    short, taller, tall = (as_built(slender, bottom_mm=1000, top_mm=top_mm) for top_mm in (10_000, 11_000, 15_000))
    assert [failing(one) for one in (short, taller, tall)] == [{"top_moment", "top_margin"}, {"top_margin"}, set()]
    [check] = [check for check in short["checks"] if check["name"] == "top_moment"]
    assert check["demand"] == pytest.approx(short["values"]["base_yield_moment_knm"] * (1 - 10 / 24))


def test_enforce_takes_no_credit_beyond_the_experiments_but_keeps_the_whole_demand():
    pier, heavy = {"max_member_width_mm": None}, {"width_mm": 1200, "bars": ", ".join(["8-D38"] * 5)}
    enforced, warned = (as_built(pier, **heavy, tested_range=rule)["values"] for rule in ("enforce", "warn"))
    s, reach, stiffness = (enforced[f"cutoff2_{name}"] for name in ("damage_mode", "reach_ratio", "stiffness_ratio"))
    assert stiffness > 3.2
    assert enforced["cutoff2_damage_mode_after"] == pytest.approx(s * (1 + 0.183 * reach * 3.2))
    assert warned["cutoff2_damage_mode_after"] == pytest.approx(s * (1 + 0.183 * reach * stiffness))
    assert enforced["cutoff2_anchor_area_needed_mm2"] == warned["cutoff2_anchor_area_needed_mm2"]


def test_warn_turns_the_tested_range_into_warnings():
    outcome = as_built(concrete_mpa=50, tested_range="warn")
    assert outcome["ok"]
    assert any("tested_most_concrete" in warning for warning in outcome["warnings"])


def test_rows_and_spelt_out_bars_agree():
    rows = {name: value for name, value in AS_BUILT.items() if name != "bars"} | {
        "bar": "D38",
        "bars_per_row": 4,
        "rows": 3,
    }
    assert checked(make_pier(P5), "side_member", **rows)["values"] == as_built(bars="4-D38, 4-D38@265, 4-D38")["values"]


def random_space(seed):
    """A pier, prices and some 100,000 designs drawn at random, in which anything may be what binds."""
    rng, row = np.random.default_rng(seed), synthetic_row("wall_pier", seed)
    pier = make_pier(row, concrete_mpa=float(rng.choice([12, row["concrete_mpa"]])))
    pier = pier.under(RuleBook(enforces_detailing=seed % 7 > 0))
    given = {"tested_range": [str(rng.choice(["enforce", "warn"]))]}
    if seed % 5 == 0:
        given["bars"] = ["3-D38, 3-D38, 2-D25", "2-D51, 2-D51@300", "2-D41, 2-D41, 2-D41, 2-D41, 2-D41"]
    full = spaces.axes_of(METHOD, pier, given)
    axes = {name: np.unique(rng.choice(axis, 2)) for name, axis in full.items()}
    if seed % 2:  # make sure that many spaces hold a design that passes
        best = best_design(METHOD, pier, full, PriceList())
        axes = {
            name: np.unique([best[name], *rng.choice(axis, 1 + (name in ("top_mm", "anchor")))])
            for name, axis in full.items()
        }
    by_grade = {grade: rng.uniform(1e5, 3e5) for grade in full["bar_grade"].tolist()}
    prices = {
        "rebar_yen_per_t": by_grade,
        "anchor_yen_each": rng.choice([0, 6e3, 1e5]),
        "formwork_yen_per_m2": rng.uniform(0, 5e4),
    }
    return pier, axes, PriceList(prices)


def test_the_search_equals_enumeration_on_random_spaces():
    feasible, governing = 0, set()
    for seed in range(120):
        pier, axes, prices = random_space(seed)
        every = METHOD.evaluate(pier, open_grid(axes))
        ok, utilization, cost_yen = np.broadcast_arrays(*judge(every.checks)[:2], prices.cost_yen(every.quantities))
        best = outcome_of(METHOD, pier, best_design(METHOD, pier, axes, prices), prices)
        assert best["ok"] == ok.any(), seed
        miss = np.broadcast_to(miss_of(every.checks, 1.0), ok.shape)
        rivals = miss <= miss.min() * (1 + 1e-12)
        assert METHOD.search(pier, axes, prices, 1.0).miss == pytest.approx(miss.min(), rel=1e-11), seed
        if np.isfinite(utilization.min()):
            assert best["values"]["cost_yen"] == pytest.approx(cost_yen[rivals].min(), rel=1e-11), seed
            assert best["ok"] or best["utilization"] == pytest.approx(utilization[rivals].min(), rel=1e-11), seed
        feasible += ok.any()
        governing.add(best["governing"])
    assert 40 < feasible < 100
    assert len(governing) > 10
