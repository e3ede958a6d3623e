"""A column's optimum has its own period, can be built, suits its foundation, and is the cheapest that passes."""

import functools
import math

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.components import foundation
from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.model.statuses import is_firm
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.exact import best_design
from tests.foundations import PILES
from tests.support import DESIGNS, case, checked, failing, make_pier, synthetic_row, write_study

COLUMN, CONCRETE = case("column-rc-jacket")["pier"][0], case("column-rc-jacket")["methods"]["rc_jacket"]
BUILDABLE = CONCRETE | {"bar_spacing_mm": 250}
WARN = RuleBook(enforces_detailing=False)


@functools.cache
def row(study, pier_id):
    return next(pier for pier in read_study(DESIGNS / f"{study}.toml").piers if pier.id == pier_id).typed()


def best(keys, **changes):
    answer = answer_for(make_pier(keys, **changes), Settings())
    return next(one for one in answer["outcomes"] if one["method"] == answer["method"])


def along(outcome):
    return {name.removeprefix("longitudinal_"): value for name, value in outcome["values"].items()}


def warns(outcome, words):
    return any(words in text for text in outcome["warnings"])


def sway_m(keys, own):
    weight_kn = keys["superstructure_kn"] + 0.8 * (keys["pier_weight_kn"] + own["added_weight_kn"])
    return weight_kn * own["yield_disp_mm"] / own["capacity_kn"] / 1e3


def test_the_optimum_passes_at_its_own_period():
    keys = row("stale-period", "before")
    outcome = best(keys)
    own = along(outcome)
    assert outcome["ok"]
    assert own["period_s"] < 0.65
    assert checked(make_pier(keys, retrofitted_period_s=own["period_s"]), outcome["method"], **outcome["design"])["ok"]


def test_a_jacket_keeps_the_share_of_bearings_and_soil():
    keys = row("stale-period", "before") | {"period_s": 1.2}
    bare, own = along(checked(make_pier(keys))), along(checked(make_pier(keys), "rc_jacket", **BUILDABLE))
    period_s = 2.01 * math.sqrt((1.2 / 2.01) ** 2 - sway_m(keys, bare) + sway_m(keys, own))
    assert (bare["period_s"], own["period_s"]) == pytest.approx((1.2, period_s))
    assert own["type2_seismic_coefficient"] == pytest.approx(1.24 / period_s ** (4 / 3))
    known = make_pier(keys, retrofitted_period_s=1.1)
    assert along(checked(known, "rc_jacket", **BUILDABLE))["type2_seismic_coefficient"] == 1.24 / 1.1 ** (4 / 3)
    assert along(checked(known))["period_s"] == 1.2


@pytest.mark.parametrize(("period_s", "k"), [(0.45, 2.38 * 0.45 ** (2 / 3)), (0.55, 1.5), (None, 1.5)])
def test_a_shorter_period_never_lowers_the_demand(period_s, k):
    own = along(checked(make_pier(COLUMN, ground_type=3, period_s=period_s), "rc_jacket", **BUILDABLE))
    assert own.get("period_s", 0) < 0.45
    assert own["type2_seismic_coefficient"] == pytest.approx(k)


@pytest.mark.parametrize(("period_s", "ground_type"), [(0.05, 2), (1.4, 1), (3.0, 2)])
def test_a_far_period_is_named_and_buys_no_firm_pass(period_s, ground_type):
    keys = row("stale-period", "typo") | {"superstructure_kn": 4000, "ground_type": ground_type}
    keys |= {"tie": "D22", "tie_grade": "SD295", "tie_spacing_mm": 100, "layer_spacing_mm": 100}
    assert not checked(make_pier(keys, period_s=None))["ok"]
    outcome = checked(make_pier(keys, period_s=period_s))
    assert outcome["ok"]
    assert warns(outcome, "far from the pier's own period")
    assert ["period_s", "checked_elsewhere"] in [item["keys"] for item in outcome["open_items"]]
    assert is_firm(checked(make_pier(keys, period_s=period_s, checked_elsewhere="demand")))


def test_a_described_foundation_gives_the_period_where_none_is_given():
    keys = COLUMN | PILES | {"directions": "longitudinal", "ground_type": 1}
    sway, coupled, tilt, footing_kn, centre_m = foundation.springs(pier := make_pier(keys), "longitudinal")
    shear_kn, moment_knm = 4500 + 0.8 * (1900 + footing_kn), 4500 * 10 + 0.8 * (1900 * 4 - footing_kn * centre_m)
    ground_m = sway * shear_kn + coupled * moment_knm + 10 * (coupled * shear_kn + tilt * moment_knm)
    for own in (along(checked(pier)), along(checked(pier, "rc_jacket", **BUILDABLE))):
        assert own["period_s"] == pytest.approx(2.01 * math.sqrt(sway_m(keys, own) + ground_m))
        assert own["type2_seismic_coefficient"] == pytest.approx(min(1.24 / own["period_s"] ** (4 / 3), 2.0))
    assert along(checked(make_pier(keys, period_s=0.9)))["period_s"] == 0.9


def test_a_plate_shortens_the_period_by_its_stiffness():
    keys = COLUMN | {"period_s": 1.2, "ground_type": 1}
    bare, own = along(checked(make_pier(keys))), along(checked(make_pier(keys), "steel_jacket", thickness_mm=9))
    plate_knm2 = 2e8 * (3.078 * 2.078**3 - 3.06 * 2.06**3) / 12
    stem_knm2 = own["capacity_kn"] * 10**3 / (3 * own["yield_disp_mm"] / 1e3)
    z_m = np.arange(0.0005, 10, 0.001)  # the plate works from 40 diameters up
    kept = np.average(
        np.where((z_m > 1.16) & (z_m < 8), stem_knm2 / (stem_knm2 + plate_knm2), 1), weights=(10 - z_m) ** 2
    )
    period_s = 2.01 * math.sqrt((1.2 / 2.01) ** 2 - sway_m(keys, bare) + kept * sway_m(keys, own))
    assert (own["period_s"], own["type2_seismic_coefficient"]) == pytest.approx(
        (period_s, 1.24 / period_s ** (4 / 3)), rel=5e-3
    )
    hoops, upright = (
        along(checked(make_pier(keys), "cfrp_wrap", sheet_g_m2=600, layers=1, vertical_layers=n)) for n in (0, 4)
    )
    assert period_s < upright["period_s"] < hoops["period_s"]


def test_the_old_period_given_for_afterwards_buys_no_firm_pass():
    keys = row("stale-period", "before")
    keys |= {"retrofitted_period_s": keys["period_s"]}
    outcome = best(keys)
    assert not checked(make_pier(keys, retrofitted_period_s=None), outcome["method"], **outcome["design"])["ok"]
    assert "retrofitted_period_s" in {item["keys"][0] for item in outcome["open_items"]}


def test_a_plausible_period_is_not_named():
    assert not warns(checked(make_pier(row("stale-period", "before"))), "far from")


def test_a_repaired_cutoff_reaches_1_3_by_every_method():
    keys = row("column-cutoff-after-jacket", "P191") | {"cutoff1_height_mm": 3700, "superstructure_kn": 800}
    for pier in (make_pier(row("column-cutoff-after-jacket", "P191")), make_pier(keys)):
        passing = [one for one in answer_for(pier, Settings())["outcomes"] if one["ok"]]
        modes = [value for one in passing for name, value in one["values"].items() if name.endswith("_damage_mode")]
        assert min(modes) >= 1.3
    assert "cfrp_wrap" in {one["method"] for one in passing}


@pytest.mark.parametrize("pier_id", ["P18", "P182"])
def test_bars_in_the_footing_can_be_drilled_and_the_foundation_is_open(pier_id):
    keys = row("jacket-overstrength", pier_id)
    outcome = best(keys)
    design, values = outcome["design"], outcome["values"]
    ring_mm = 2 * (keys["width_mm"] - keys["depth_mm"]) + math.pi * (
        keys["depth_mm"] + 2 * design["thickness_mm"] - 200
    )
    assert (outcome["ok"], outcome["method"], values["anchor_count"] % 1) == (True, "rc_jacket", 0)
    assert ring_mm / values["anchor_count"] >= 250
    assert "foundation" in {item["about"] for item in outcome["open_items"]}


@pytest.mark.parametrize(
    ("method", "design"),
    [
        ("rc_jacket", BUILDABLE | {"thickness_mm": 400, "bar": "D51"}),
        ("anchored_steel_jacket", {"thickness_mm": 16, "anchor": "D51", "anchor_spacing_mm": 300}),
    ],
)
def test_large_bars_need_a_footing_that_is_known_to_take_them(method, design):
    def outcome(**keys):
        return checked(make_pier(COLUMN, superstructure_kn=3000, **keys), method, **design)

    blank, thick = outcome(), outcome(footing_height_mm=1220)
    assert ["1,216 mm" in item["text"] for item in blank["open_items"] if item["about"] == "anchorage"] == [True]
    assert (thick["ok"], "anchorage" in {item["about"] for item in thick["open_items"]}) == (True, False)
    assert failing(outcome(footing_height_mm=1200, footing_trans_mm=3400)) == {
        "jacket_embedment",
        "jacket_footing_edge",
    }


def test_a_collar_beyond_the_room_is_open_unless_it_is_buried():
    for buried_mm, count in ((0, 1), (300, 0)):
        pier = make_pier(COLUMN, superstructure_kn=900, max_jacket_thickness_mm=100, buried_depth_mm=buried_mm)
        items = checked(pier, "steel_jacket", thickness_mm=9)["open_items"]
        assert sum("collar" in item["text"] for item in items) == count


def test_a_strong_jacket_on_a_short_stem_leaves_its_top_open():
    def opened(stem_mm):
        outcome = checked(make_pier(COLUMN, stem_height_mm=stem_mm), "rc_jacket", **BUILDABLE)
        return any("top of the stem" in item["text"] for item in outcome["open_items"])

    bare, own = along(checked(make_pier(COLUMN))), along(checked(make_pier(COLUMN), "rc_jacket", **BUILDABLE))
    at_1_1_mm = 10_000 * (1 - bare["first_yield_moment_knm"] / own["first_yield_moment_knm"] / 1.1)
    assert (opened(8000), opened(at_1_1_mm)) == (False, True)  # a cut-off needs 1.2


def test_limits_of_detailing_fail_a_design_or_warn_of_it():
    design = CONCRETE | {"bar": "D35"}
    assert failing(checked(make_pier(COLUMN), "rc_jacket", **design)) == {"jacket_anchor_pitch", "jacket_bar_size"}
    warned = checked(make_pier(COLUMN).under(WARN), "rc_jacket", **design)
    assert warned["ok"]
    assert sum("limit of detailing" in text for text in warned["warnings"]) == 2


@pytest.mark.parametrize(
    ("method", "design", "confines"),
    [
        ("rc_jacket", BUILDABLE | {"cross_ties": 5}, False),  # 9,300 / 6 is over the 1,500 of the short side
        ("rc_jacket", BUILDABLE | {"cross_ties": 6}, True),
        ("rc_jacket", BUILDABLE | {"cross_ties": 2, "hinge_ties": 4}, True),
        ("steel_jacket", {"thickness_mm": 16}, False),
        ("cfrp_wrap", {"sheet_g_m2": 600, "layers": 6}, False),
    ],
)
def test_a_wide_section_is_confined_only_with_through_ties(method, design, confines):
    pier = make_pier(row("wide-jacket-no-cross-ties", "rc"))
    bare, own, warned = checked(pier), checked(pier, method, **design), checked(pier.under(WARN), method, **design)
    for name in ("longitudinal_confinement_mpa", "transverse_confinement_mpa"):
        assert (own["values"][name] > bare["values"][name]) == confines
        assert warned["values"][name] > bare["values"][name]
    assert warns(own, "was not counted") == warns(warned, "was not enforced") == (not confines)


def test_the_catalogue_has_ties_enough_for_a_wide_pier():
    outcome = best(row("wide-jacket-no-cross-ties", "rc"))
    assert (outcome["ok"], outcome["values"]["jacket_confines"]) == (True, 1)
    assert outcome["values"]["through_tie_pitch_mm"] <= 1500


def test_hinge_ties_confine_like_cross_ties_but_carry_no_shear_and_cost_less():
    none, full, low = (
        along(checked(make_pier(COLUMN), "rc_jacket", **BUILDABLE | {"cross_ties": n, "hinge_ties": more}))
        for n, more in ((0, 0), (2, 0), (0, 2))
    )
    assert none["confinement_mpa"] < low["confinement_mpa"] == full["confinement_mpa"]
    assert none["static_shear_kn"] == low["static_shear_kn"] < full["static_shear_kn"]
    assert low["drilling_m"] - none["drilling_m"] == pytest.approx(2 * 2.0 * 4 * 1320 / 100)
    assert none["cost_yen"] < low["cost_yen"] < full["cost_yen"]


def test_dowels_and_a_collar_are_billed():
    concrete = checked(make_pier(COLUMN), "rc_jacket", **BUILDABLE)["values"]
    plate = checked(make_pier(COLUMN), "steel_jacket", thickness_mm=9)["values"]
    assert (concrete["dowel_count"], concrete["anchor_count"]) == (10 * 8, 11_200 // 250)
    assert [plate[name] for name in ("plate_anchor_count", "collar_anchor_count", "collar_t")] == [80, 20, 0.93]


def test_an_unanchored_jacket_gains_nothing_by_the_change_of_rules():
    pier = make_pier(COLUMN, tie="D19", tie_spacing_mm=100, tie_legs=4, directions="longitudinal")
    token = {"thickness_mm": 150, "bar": "D13", "tie": "D10", "tie_spacing_mm": 1000, "cross_ties": 0}
    for pct in (0, 5):
        own = along(checked(pier, "rc_jacket", **BUILDABLE | token | {"anchored_pct": pct}))
        by_its_rules = 1 + (own["type2_ultimate_disp_mm"] / own["yield_disp_mm"] - 1) / 1.5
        gift = own["empty_jacket_ductility"] - own["bare_ductility"]
        assert gift > 0.3
        assert own["type2_allowable_ductility"] == pytest.approx(by_its_rules - gift, abs=0.03 * gift)


FEW = {
    "rc_jacket": {"thickness_mm": [200, 400], "bar": ["D22", "D35"], "bar_spacing_mm": [150, 300],
                  "tie": ["D16", "D25"], "cross_ties": [0, 1], "hinge_ties": [0, 3]},
    "pcm_jacket": {"thickness_mm": [50, 70], "bar": ["D19", "D32"], "bar_spacing_mm": [150, 250], "tie": ["D13", "D19"],
                   "cross_ties": [0], "hinge_ties": [0, 6]},
    "anchored_steel_jacket": {"thickness_mm": [6, 12], "anchor_spacing_mm": [200, 300]},
    "steel_jacket": {},
    "cfrp_wrap": {"sheet_g_m2": [600], "layers": [1, 4], "hinge_layers": [0, 8]},
}  # fmt: skip


def swept_and_optimized(tmp_path, piers, methods, margins):
    """For each margin, method and pier that needs a retrofit: the sweep's least passing cost, and the optimum's."""
    study = {"pier": piers, "methods": methods}
    swept = studies.sweep(write_study(tmp_path / "s.toml", study | {"sweep": {"keep": []}}), tmp_path / "s", workers=0)
    for most in margins:
        path = write_study(tmp_path / f"{most}.toml", study | {"max_utilization": most})
        found = studies.optimize(path, tmp_path / f"o{most}", workers=0)
        needed = ~np.isin(found["status"].values, ["adequate", "inconclusive"])
        for method in methods:
            grid, kept = swept[method].to_dataset(), found[method].to_dataset()
            grid, kept = (one.cost_yen.where((one.ok == 1) & (one.utilization <= most)) for one in (grid, kept))
            yield grid.min([dim for dim in grid.dims if dim != "pier"])[needed].values, kept[needed].values


def test_optimize_equals_the_sweeps_cheapest_pass_on_seeded_columns(tmp_path):
    piers = [synthetic_row("column_pier", seed) for seed in range(40, 48)]
    piers += [row("wide-jacket-no-cross-ties", "rc"), row("stale-period", "before") | {"period_s": 1.3}]
    least, kept = np.concatenate(list(swept_and_optimized(tmp_path, piers, FEW, (1.0, 0.85))), axis=1)
    assert np.isfinite(least).sum() > 10
    np.testing.assert_allclose(kept, least, rtol=1e-12)


def test_the_winner_trades_strength_for_ductility_as_the_foundation_weakens():
    keys, prices = COLUMN | {"superstructure_kn": 3000, "directions": "longitudinal"}, PriceList()
    method, winners = registry.methods_for("column_pier")["rc_jacket"], []
    for capacity_kn in (4000, 2400, 2300):
        pier = make_pier(keys, foundation_long_capacity_kn=capacity_kn)
        axes = spaces.axes_of(
            method, pier, {"thickness_mm": [200, 250, 300], "cross_ties": [0], "hinge_ties": range(5)}
        )
        every = method.evaluate(pier, open_grid(axes))
        ok, cost_yen = np.broadcast_arrays(judge(every.checks).ok, prices.cost_yen(every.quantities))
        design = best_design(method, pier, axes, prices)
        assert method.search(pier, axes, prices, 1.0) == (design, 0)
        winners.append(own := along(checked(pier, "rc_jacket", **design)))
        assert own["cost_yen"] == pytest.approx(cost_yen[ok].min(), rel=1e-12)
        assert 1.1 * own["capacity_kn"] <= capacity_kn
    for name, sign in (("cost_yen", 1), ("capacity_kn", -1), ("type2_allowable_ductility", 1)):
        assert (sign * np.diff([own[name] for own in winners]) > 0).all(), name
