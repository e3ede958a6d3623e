"""Tiered bars and I-piers: true optima and windows, each design's own period, and the foundation."""

import math

import numpy as np
import pytest

from pierfit.kernels.core.checks import fits, miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.statuses import is_firm
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.exact import best_design
from tests.foundations import SPREAD
from tests.support import case, checked, failing, make_pier, synthetic_row

TIERS, SHEET = registry.methods_for("column_pier")["tiered_bars"], registry.methods_for("i_pier")["cfrp"]
PATENT, TIER = case("tiered-patent")["pier"][0], case("tiered-patent")["methods"]["tiered_bars"]
PRICES = PriceList()
FEWER = {
    "tension_gap_mm": [*range(8, 32, 3)],
    "compression_gap_mm": [10, 1, 2, 3, 4],
    "bars": [f"{count}-{bar}" for count in range(13, 46, 4) for bar in ("D29", "D41")],
    "free_length_mm": [500, 1000, 1500],
    "grade": ["SD490"],
    "fuse_bolts": [14, 18, 20, 26, 32],
    "fuse_bolt_diameter_mm": [28, 36],
    "fuse_scatter_pct": [3.0],
}
#: The made-up pier of docs/methods/i-pier-cfrp.md, with nothing left blank that could matter.
I_PIER = synthetic_row("i_pier", 0) | {
    "width_mm": 10_000, "depth_mm": 2000, "column_width_mm": 2500, "wall_thickness_mm": 600, "stem_height_mm": 18_000,
    "shear_span_mm": 21_000, "superstructure_kn": 10_000, "pier_weight_kn": 7000, "concrete_mpa": 24,
    "bar_grade": "SD295", "column_bars": "40-D29", "wall_bars": "40-D19", "wall_tie": "D22", "wall_tie_spacing_mm": 125,
    "wall_bar_yield_mpa": 295, "wall_tie_yield_mpa": 295, "ground_type": 1, "region": "A2",
    "anchorage_capacity_kn_per_m": 5000,
}  # fmt: skip
FOOTED = SPREAD | {"footing_trans_mm": 14_000}
PLIES = {"column_plies": 3, "sheet_g_m2": 600}


def swept(method, pier, axes, most):
    """The miss and the cost of every design."""
    found = method.evaluate(pier, open_grid(axes))
    return np.broadcast_arrays(miss_of(found.checks, most), PRICES.cost_yen(found.quantities))


def judged(method, pier, design, most):
    found = method.evaluate(pier, spaces.one_design(design))
    return float(miss_of(found.checks, most)), float(PRICES.cost_yen(found.quantities))


def random_tiered_pier(seed):
    rng = np.random.default_rng(seed)
    sizes = {"width_mm": int(rng.integers(48, 56)) * 100, "depth_mm": int(rng.integers(21, 25)) * 100}
    return make_pier(PATENT, **sizes, tie_legs=int(rng.integers(7, 10)), period_s=float(rng.uniform(1.45, 1.9)))


@pytest.mark.parametrize("most", [1.0, 0.97])
def test_optimize_equals_the_cheapest_passing_point_of_a_sweep(most):
    spaces_ = [(TIERS, random_tiered_pier(seed), FEWER) for seed in range(4)]
    for seed in range(12):
        known = {"period_s": 0.9} if seed % 2 else {"foundation_trans_capacity_kn": 15_000}
        spaces_.append((SHEET, make_pier(synthetic_row("i_pier", seed), **known), {}))
    passing = set()
    for method, pier, given in spaces_:
        misses, cost_yen = swept(method, pier, axes := spaces.axes_of(method, pier, given), most)
        best = misses.min(), cost_yen[misses <= misses.min() * (1 + 1e-12)].min()
        assert judged(method, pier, best_design(method, pier, axes, PRICES, most), most) == pytest.approx(best)
        passing |= {method} if best[0] == 0 else set()
    assert passing == {TIERS, SHEET}


@pytest.mark.parametrize("variable", TIERS.windows)
@pytest.mark.parametrize("most", [1.0, 0.97])
def test_the_profile_has_the_cheapest_design_at_each_value(variable, most):
    pier = random_tiered_pier(0)
    misses, cost_yen = swept(TIERS, pier, axes := spaces.axes_of(TIERS, pier, FEWER), most)
    others = tuple(n for n, name in enumerate(axes) if name != variable)
    expected = np.where(misses == 0, cost_yen, np.inf).min(axis=others)
    designs = TIERS.profile(pier, axes, PRICES, most, variable)
    found = [judged(TIERS, pier, design, most) if design else (0, math.inf) for design in designs]
    assert np.array(found) == pytest.approx(np.array([np.zeros_like(expected), expected]).T)
    assert all(design[variable] == value for design, value in zip(designs, axes[variable], strict=True) if design)
    assert np.isfinite(expected).any()


def test_the_nearest_miss_of_tiered_bars_is_one_that_fits():
    pier, given = make_pier(PATENT), {name: [value] for name, value in TIER.items()} | {"bars": ["14-D32", "41-D32"]}
    axes = spaces.axes_of(TIERS, pier, given)
    crowded, sparse = (checked(pier, "tiered_bars", **TIER | {"bars": bars}) for bars in ("41-D32", "14-D32"))
    assert 1 < crowded["utilization"] < sparse["utilization"]
    design, miss = TIERS.search(pier, axes, PRICES, 1.0)
    assert (design["bars"], miss) == ("14-D32", pytest.approx(sparse["utilization"]))
    assert fits(TIERS.evaluate(pier, spaces.one_design(design)).checks)


def test_sheet_changes_the_stems_share_of_a_given_period_and_that_lowers_no_demand():
    bare_s, own_s = (checked(make_pier(I_PIER), "cfrp", **plies)["values"]["period_s"] for plies in ({}, PLIES))
    values = checked(make_pier(I_PIER, period_s=1.0), "cfrp", **PLIES)["values"]
    period_s = math.sqrt(1.0 - bare_s**2 + own_s**2)
    assert values["period_s"] == pytest.approx(period_s)
    assert period_s > 1.05  # the stronger pier cracks further in shear before it yields
    assert values["type2_seismic_coefficient"] == pytest.approx(1.24)


@pytest.mark.parametrize(("after_s", "counts_s"), [(0.2, 0.25), (0.3, 0.3)])
def test_on_the_rising_branch_the_longer_period_counts(after_s, counts_s):
    values = checked(make_pier(I_PIER, period_s=0.25, retrofitted_period_s=after_s, ground_type=3), "cfrp", **PLIES)
    assert values["values"]["type2_seismic_coefficient"] == pytest.approx(2.38 * counts_s ** (2 / 3))


def test_a_period_known_afterwards_is_for_designs_with_sheet_alone():
    pier = make_pier(I_PIER, period_s=0.8, retrofitted_period_s=0.9)
    assert [checked(pier, "cfrp", **plies)["values"]["period_s"] for plies in ({}, PLIES)] == pytest.approx([0.8, 0.9])


@pytest.mark.parametrize(("times", "words", "firm"), [(1.7, "The pass needs period_s", True), (2.1, "far from", False)])
def test_a_long_period_that_buys_a_pass_is_named(times, words, firm):
    stout = I_PIER | {"column_bars": "100-D29"}
    own = checked(make_pier(stout))
    found = checked(make_pier(stout, period_s=times * own["values"]["period_s"]))
    assert (own["ok"], found["ok"], is_firm(found)) == (False, True, firm)
    assert any(words in text for text in found["warnings"])


def test_sheet_leaves_the_foundation_open_until_its_capacity_is_given():
    best = chosen(answer_for(make_pier(I_PIER), Settings()))
    capacity_kn, bare_kn = best["values"]["capacity_kn"], checked(make_pier(I_PIER))["values"]["capacity_kn"]
    assert best["values"]["strength_gain"] == pytest.approx(capacity_kn / bare_kn)
    [text] = [item["text"] for item in best["open_items"] if item["about"] == "foundation"]
    assert f"{1.1 * capacity_kn:,.0f} kN" in text
    strong, weak = (make_pier(I_PIER, foundation_trans_capacity_kn=by * capacity_kn) for by in (1.11, 1.09))
    assert "foundation" not in [item["about"] for item in checked(strong, "cfrp", **best["design"])["open_items"]]
    assert failing(checked(weak, "cfrp", **best["design"])) == {"foundation_trans_capacity"}


def test_the_foundation_of_tiered_bars_must_outlast_the_fuse():
    found = checked(make_pier(PATENT), "tiered_bars", **TIER)
    force_kn = 1.1 * 1.05 * 20 * math.pi * 18**2 * 510 / math.sqrt(3) / 1e3
    assert found["values"]["foundation_long_demand_kn"] == pytest.approx(force_kn)
    assert "foundation" in [item["about"] for item in found["open_items"]]
    pier = make_pier(PATENT, foundation_long_capacity_kn=0.99 * force_kn)
    assert failing(checked(pier, "tiered_bars", **TIER)) == {"foundation_long_capacity"}
    misses, cost_yen = swept(TIERS, pier, axes := spaces.axes_of(TIERS, pier, FEWER), 1.0)
    design, miss = TIERS.search(pier, axes, PRICES, 1.0)
    assert (miss, judged(TIERS, pier, design, 1.0)[1]) == (0, pytest.approx(cost_yen[misses == 0].min()))


def test_with_no_period_given_the_longer_period_of_sheet_lowers_no_demand():
    pier = make_pier(I_PIER, stem_height_mm=24_000, shear_span_mm=27_000, pier_weight_kn=9000)
    bare, sheeted = (checked(pier, "cfrp", **plies)["values"] for plies in ({}, PLIES))
    assert 0.6 < bare["period_s"] < 0.9 * sheeted["period_s"]
    assert sheeted["type1_seismic_coefficient"] == pytest.approx(0.996 * bare["period_s"] ** (-2 / 3))


def test_an_i_pier_sways_on_the_springs_of_its_footing_across_the_bridge():
    values = (found := checked(pier := make_pier(I_PIER | FOOTED)))["values"]
    k_v, deck_kn, pier_kn, footing_kn = values["foundation_vertical_reaction_kn_m3"], 10_000, 5600, 0.8 * 24.5 * 351.12
    moment_knm = deck_kn * (21 + 2.2) + pier_kn * (9 + 2.2) + footing_kn * 1.1
    sway_m = (deck_kn + pier_kn + footing_kn) / (k_v / 3 * 159.6) + moment_knm / (k_v * 11.4 * 14**3 / 12) * 23.2
    assert values["period_s"] == pytest.approx(math.hypot(2.01 * math.sqrt(sway_m), values["own_period_s"]), rel=1e-3)
    assert "Foundation, across the bridge" in [
        one.title.en for one in SHEET.figures(pier, PLIES | {"wall_plies": 0}, values)
    ]
    assert not any("foundation_long" in check["name"] for check in found["checks"])


def test_a_gap_that_stays_open_only_by_a_far_period_is_an_open_item():
    def is_doubted(gap_mm):
        found = checked(
            make_pier(PATENT, superstructure_kn=4200, period_s=1.4), "tiered_bars", **TIER | {"tension_gap_mm": gap_mm}
        )
        assert "gap_open_at_level2" not in failing(found)
        return any("period_s" in item["keys"] for item in found["open_items"])

    assert (is_doubted(8), is_doubted(12)) == (True, False)
