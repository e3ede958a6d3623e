"""The optima of wall piers can be built, are safe as built, and are the cheapest at any height of their ends."""

import itertools
import math
import re
import tomllib

import numpy as np
import pytest
from scipy.optimize import brentq

from pierfit.kernels.core.calculator import work
from pierfit.kernels.core.checks import fits, miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.model.study import COST, Goals, Objective, Settings
from pierfit.studies.search import bridges
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.exact import best_design
from pierfit.studies.search.solving import solve
from tests.foundations import PILES, SPREAD
from tests.kernels.check_table import PIERS, keys_of_pier
from tests.sheets.checker import calculation_of
from tests.support import DESIGNS, case, checked, failing, make_pier, synthetic_row

METHODS, PRICES = registry.methods_for("wall_pier"), PriceList()
JACKETS = ("rc_jacket", "steel_jacket", "cfrp_wrap")
ROWS = {
    row["id"]: row
    for name in ("wall-jacket-short", "side-member-blade")
    for row in tomllib.loads((DESIGNS / f"{name}.toml").read_text(encoding="utf-8"))["pier"]
}
P5, AS_BUILT = ROWS["5P"], case("side-5p-as-built")["methods"]["side_member"]
#: The cheapest for 5P where detailing is not enforced.
BLADE = {
    **{"width_mm": 400, "depth_mm": 2500, "bottom_mm": 0, "top_mm": 7250, "concrete_mpa": 30},
    **{"bar": "D41", "bars_per_row": 2, "rows": 5, "bar_grade": "SD345"},
    **{"stirrup": "D16", "stirrup_legs": 2, "stirrup_spacing_mm": 250},
    **{"anchor": "D38", "anchor_grade": "SD490", "anchor_rows": 2, "anchor_spacing_mm": 550},
}


def optimum(pier, name, most=1.0, **given):
    method = METHODS[name]
    return outcome_of(
        method, pier, best_design(method, pier, spaces.axes_of(method, pier, given), PRICES, most), PRICES
    )


def check_of(outcome, name):
    return next(check for check in outcome["checks"] if check["name"] == name)


@pytest.mark.parametrize("name", JACKETS[:2])
def test_a_jacket_passes_each_cutoff_by_the_walls_depth_and_brings_it_to_1_3(name):
    best = optimum(make_pier(ROWS["P193"]), name)
    design, values = best["design"], best["values"]
    assert best["ok"]
    assert design["bottom_mm"] <= 3100 - 1700
    assert min(value for name, value in values.items() if name.endswith("damage_mode_after")) >= 1.3
    assert "cutoff1_reach" in failing(checked(make_pier(ROWS["P193"]), name, **design | {"bottom_mm": 1750}))
    if name == "rc_jacket":
        assert values["dowel_count"] == math.ceil(2 * (9800 + 1800) * (design["top_mm"] - design["bottom_mm"]) / 1e6)


def test_sheet_that_meets_the_thesis_but_leaves_a_cutoff_below_1_3_fails():
    design = {"sheet_g_m2": 120, "layers": 1, "vertical_layers": 2, "bottom_mm": 0, "top_mm": 9000}
    outcome = checked(make_pier(P5, cutoff1_height_mm=2500), "cfrp_wrap", **design)
    assert check_of(outcome, "cutoff2_sheet_moment")["ok"]
    assert "cutoff2_damage_mode" in failing(outcome)


@pytest.mark.parametrize(("grade", "yield_mpa"), [("SD295", 295), ("SD490", 490)])
def test_first_yield_in_a_jacket_is_that_of_a_sum_over_its_bars(grade, yield_mpa):
    design = {"thickness_mm": 200, "bar": "D29", "bar_spacing_mm": 150, "tie": "D19", "tie_spacing_mm": 150}
    values = checked(make_pier(P5, side_bars=None), "rc_jacket", **design, bar_grade=grade, top_mm=8000)["values"]
    sides, smeared = np.linspace(100, 1800, 2001), 642.4 / 150
    depth = np.r_[300, 1600, 100, 1800, (sides[1:] + sides[:-1]) / 2]
    area = np.r_[[37 * 642.4] * 2, [smeared * 9200] * 2, 2 * smeared * np.diff(sides)]

    def forces(x):
        curvature = min(345 / (1600 - x), yield_mpa / (1800 - x)) / 200_000
        return curvature * np.r_[23_500 * 9400 * x**2 / 2, 200_000 * area * (x - depth)]

    x = brentq(lambda x: forces(x).sum() - values["cutoff2_axial_kn"] * 1e3, 10, 1000)
    expected_nmm = forces(x) @ (950 - np.r_[x / 3, depth])
    assert values["cutoff2_jacket_yield_moment_knm"] * 1e6 == pytest.approx(expected_nmm, rel=1e-6)


def assert_rows_miss_every_bar(pier, outcome):
    """As drawn on the section."""
    design, anchor_mm = outcome["design"], int(outcome["design"]["anchor"][1:])
    section = METHODS["side_member"].figures(pier, design, outcome["values"])[2]
    rows_mm = sorted({y for mark in section.marks if mark.role == "anchor" for y in mark.y})
    *old, new = (mark for mark in section.marks if mark.kind == "points")
    assert len(rows_mm) == design["anchor_rows"]
    assert np.diff(rows_mm).min() >= 5 * anchor_mm
    assert pier.depth_mm / 2 <= rows_mm[-1] - rows_mm[0] <= pier.depth_mm - 300
    for marks, bar in ((old, pier.base_bars[-2:]), ([new], design.get("bar", "D38")[1:])):
        bars_mm = [y for mark in marks for y in mark.y]
        assert abs(np.subtract.outer(rows_mm, bars_mm)).min() >= (anchor_mm + int(bar)) / 2


@pytest.mark.parametrize("name", ["5P", "P15", "P13"])
def test_the_cheapest_side_members_can_be_built(name):
    best = optimum(pier := make_pier(ROWS[name]), "side_member")
    design, top = best["design"], check_of(best, "top_moment")
    assert (best["ok"], design["concrete_mpa"]) == (True, 40)
    assert best["values"]["anchor_member_embedment_mm"] >= 15 * int(design["anchor"][1:]) or check_of(
        best, "anchor_cone"
    )
    assert top["capacity"] >= 1.3 * top["demand"]
    slender = any("as deep as wide" in text for text in best["warnings"])
    assert slender == (design["depth_mm"] > 3.7 * design["width_mm"])
    assert_rows_miss_every_bar(pier, best)


def test_5p_as_built_passes_and_the_blade_only_where_detailing_is_a_warning():
    pier = make_pier(P5)
    built = checked(pier, "side_member", **AS_BUILT)
    assert built["ok"]
    assert not any("as deep as wide" in text for text in built["warnings"])
    assert_rows_miss_every_bar(pier, built)
    blade = checked(pier, "side_member", **BLADE)
    assert failing(blade) == {"anchor_depth", "anchor_cone"}
    # 300 mm cones, 550 mm apart, on two rows whose cones do not meet.
    cone_kn = 0.667 * 0.31 * math.sqrt(30) * math.pi / 4 * 1200 * 550 / 1e3
    assert check_of(blade, "anchor_cone")["ratio"] == pytest.approx(2 * 1140 * 0.490 / cone_kn)
    warned = checked(pier.under(RuleBook(enforces_detailing=False)), "side_member", **BLADE)
    assert warned["ok"]
    assert any("length of an anchor in the member" in text for text in warned["warnings"])


def test_the_rows_that_fit_are_those_of_a_scan_of_every_millimetre():
    for side, rows, depth_mm, anchor_mm in itertools.product((4, 9, 14), (2, 5), (1500, 1700, 2300), (22, 38)):
        design = BLADE | {"bar": "D51", "rows": rows, "depth_mm": depth_mm, "anchor": f"D{anchor_mm}"}
        values = checked(make_pier(P5, side_bars=f"{side}-D29"), "side_member", **design)["values"]
        at_mm, radius_mm = np.arange(-600, 601), {22: 11.101, 38: 19.05}[anchor_mm]
        old_mm, new_mm = np.linspace(-650, 650, side + 2), depth_mm / 2 - 140 - 125 * np.arange(rows)
        free = abs(np.subtract.outer(at_mm, old_mm)).min(axis=1) >= radius_mm + 14.5
        free &= abs(np.subtract.outer(at_mm, np.r_[new_mm, -new_mm])).min(axis=1) >= radius_mm + 25.5
        placed = []
        for y in at_mm[free]:
            placed += [y] * bool(not placed or y >= placed[-1] + 5 * anchor_mm)
        assert (values["anchor_clear_rows"], values["anchor_clear_band_mm"]) == (len(placed), -2 * placed[0])


def test_the_sheet_gives_the_cone_of_short_anchors():
    outcome = checked(pier := make_pier(P5), "side_member", **BLADE)
    steps, numbers = calculation_of(pier, outcome)
    cone = check_of(outcome, "anchor_cone")
    worked = [work(step.formula, numbers) for step in steps if step.name.startswith("anchor_level")]
    assert worked == pytest.approx([cone["demand"], cone["capacity"]])


def test_no_limit_of_room_is_never_worse_than_a_limit():
    rows = {"bar": ["D51"], "bars_per_row": [8]}
    limited, free = (optimum(make_pier(P5, max_member_width_mm=mm), "side_member", **rows) for mm in (1900, None))
    assert limited["design"]["width_mm"] > 1000
    assert free["design"] == limited["design"]


@pytest.mark.parametrize("name", [*JACKETS, "side_member"])
def test_the_nearest_miss_is_one_that_fits(name):
    pier = make_pier(P5, cutoff1_height_mm=3000, required_yield_coefficient=0.5, max_member_width_mm=500)
    best = optimum(pier, name, width_mm=[400, 500, 700]) if name == "side_member" else optimum(pier, name)
    assert not best["ok"]
    assert fits(METHODS[name].evaluate(pier, spaces.one_design(best["design"])).checks)


@pytest.mark.parametrize("name", [*JACKETS, "side_member"])
@pytest.mark.parametrize("most", [1.0, 0.8])
def test_the_optimum_is_the_cheapest_pass_of_a_sweep_over_every_level_of_both_ends(name, most):
    method, passes = METHODS[name], 0
    for seed in range(12):
        pier, rng = make_pier(synthetic_row("wall_pier", seed)), np.random.default_rng(seed)
        full = spaces.axes_of(method, pier, {})
        if "top_mm" not in full:
            continue
        near = best_design(method, pier, full, PRICES, most)
        others = [one for one in full if one not in method.lengths and len(full[one]) > 1]
        varied = {"bar", "vertical_layers", *rng.permutation(others)[:2]}
        given = {one: np.unique([near[one], *rng.choice(full[one], 2 * (one in varied))]) for one in others}
        levels_mm = np.r_[np.arange(0, pier.stem_height_mm, 250.0), pier.stem_height_mm]
        levels_mm = np.union1d(levels_mm, [cutoff.height_mm for cutoff in pier.cutoffs])
        axes = spaces.axes_of(method, pier, given | {"bottom_mm": levels_mm, "top_mm": levels_mm[2:]})
        every = method.evaluate(pier, open_grid(axes))
        miss, cost_yen = np.broadcast_arrays(miss_of(every.checks, most), PRICES.cost_yen(every.quantities))
        best = optimum(pier, name, most, **given)
        passed = best["ok"] and best["utilization"] <= most * (1 + 1e-9)
        assert passed == (miss.min() == 0), seed
        if passed:
            assert best["values"]["cost_yen"] == pytest.approx(cost_yen[miss == 0].min(), rel=1e-11), seed
        if name == "rc_jacket" and (proposal := method.search(pier, axes, PRICES, most)):
            assert proposal.miss == pytest.approx(miss.min(), rel=1e-11), seed
        passes += passed
    assert passes >= 2


ROAD = keys_of_pier("road_wall") | {"base_axial_kn": None}
SOUND = P5 | {"cutoff1_height_mm": 6000, "cutoff2_height_mm": 9000}


def opened(outcome):
    return {item["about"]: item for item in outcome["open_items"]}


def test_a_road_wall_that_lacks_only_its_cutoffs_may_take_a_jacket_over_them_alone():
    pier = make_pier(ROAD, wrap_relocation_yen=None)
    found = solve(METHODS["steel_jacket"], pier, Settings()).outcome
    whole, over_cutoffs = optimum(pier, "steel_jacket"), optimum(pier, "steel_jacket", top_mm=range(500, 9900, 250))
    assert (found["ok"], whole["ok"], found["proven_optimal"]) == (True, True, True)
    assert found["values"]["cost_yen"] == over_cutoffs["values"]["cost_yen"] < whole["values"]["cost_yen"]
    assert checked(pier, "steel_jacket", **found["design"])["values"] == found["values"]


def test_members_shorten_a_given_period_and_face_level_2_at_the_shorter_one():
    keys = ROAD | {"superstructure_kn": 3000, "ground_type": 1, "period_s": 0.95}
    pier, members = make_pier(keys), PIERS["road_wall"]["side_member"]
    bare, after = checked(pier), checked(pier, "side_member", **members)
    own_s = bare["values"]["longitudinal_own_period_s"]
    period_s = math.sqrt(0.95**2 - own_s**2 * (1 - (1 - 9.9 / 12) ** 3))
    assert after["values"]["stiffened_longitudinal_period_s"] == pytest.approx(period_s)
    steps, numbers = calculation_of(pier, after)
    steps = [step for step in steps if re.fullmatch("stiffened_longitudinal_(own_)?period_s", step.name)]
    assert [work(step.formula, numbers) for step in steps] == pytest.approx([own_s * 0.175**1.5, period_s])
    heavier = checked(make_pier(keys, period_s=period_s, pier_weight_kn=3300 + 848.925, base_axial_kn=6300))
    level2 = max(one["ratio"] for one in heavier["checks"] if one["name"].endswith(("_strength", "_residual")))
    assert after["values"]["stiffened_longitudinal_ratio"] == pytest.approx(level2)
    assert not {name for name in failing(bare) if "damage_mode" not in name}
    assert "stiffened_longitudinal" in failing(after)


def test_a_walls_foundation_takes_1_1_times_the_strength_of_its_base():
    outcome = checked(make_pier(SOUND, foundation_long_capacity_kn=2000))
    demand_kn = 1.1 * outcome["values"]["base_ultimate_moment_knm"] / 12
    assert check_of(outcome, "foundation_long_capacity")["demand"] == pytest.approx(demand_kn)
    assert (failing(outcome), outcome["values"]["strength_gain"]) == ({"foundation_long_capacity"}, 1)


@pytest.mark.parametrize(("thickness_mm", "is_open"), [(250, False), (400, True)])
def test_a_jacket_that_adds_a_fifth_to_the_dead_load_leaves_the_foundation_open(thickness_mm, is_open):
    design = PIERS["wall"]["rc_jacket"] | {"thickness_mm": thickness_mm}
    outcome = checked(make_pier(P5), "rc_jacket", **design)
    assert outcome["values"]["dead_load_gain"] == pytest.approx(1 + 24.5 * outcome["values"]["concrete_m3"] / 8171)
    assert 1 < outcome["values"]["strength_gain"] < 1.1
    assert ("foundation" in opened(outcome)) == is_open


@pytest.mark.parametrize("name", ["side_member", "rc_jacket"])
def test_a_foundation_that_is_nearly_used_up_makes_the_search_take_a_lighter_design(name):
    method, prices = (
        METHODS[name],
        PriceList({"concrete_yen_per_m3": 0, "formwork_yen_per_m2": 0, "rebar_yen_per_t": 2e6}),
    )
    pier = make_pier(P5, max_member_width_mm=None)
    free = outcome_of(method, pier, best_design(method, pier, spaces.axes_of(method, pier, {}), prices), prices)
    pier = pier.changed({"foundation_long_capacity_kn": free["values"]["foundation_long_demand_kn"] - 0.1})
    axes = spaces.axes_of(method, pier, {})
    proposal = method.search(pier, axes, prices, 1.0)
    held = outcome_of(method, pier, proposal.design, prices)
    assert (proposal.miss, held["ok"]) == (0, True)
    assert held["values"]["concrete_m3"] < free["values"]["concrete_m3"]


@pytest.mark.parametrize(("room_mm", "tried_mm"), [(None, [200, 250, 300]), (240, [200, 240]), (100, [200])])
def test_the_thicknesses_of_a_concrete_jacket_follow_the_room(room_mm, tried_mm):
    pier = make_pier(P5, max_jacket_thickness_mm=room_mm)
    assert spaces.axes_of(METHODS["rc_jacket"], pier, {})["thickness_mm"].tolist() == tried_mm


@pytest.mark.parametrize("name", ["side_member", "rc_jacket", "steel_jacket"])
def test_work_under_water_pays_for_a_cofferdam(name):
    dry, wet = (optimum(make_pier(P5, water_level_m=level_m), name)["values"] for level_m in (0, 1))
    assert (wet["cofferdam_count"], "cofferdam_count" in dry) == (1, False)
    assert wet["cost_yen"] > dry["cost_yen"]


@pytest.mark.parametrize("name", ["side_member", "rc_jacket"])
@pytest.mark.parametrize(("row", "under"), [(P5, PILES), (ROAD, SPREAD)], ids=["railway", "road"])
def test_on_a_described_foundation_the_search_equals_enumeration(name, row, under):
    method, pier = METHODS[name], make_pier(row | under, footing_trans_mm=10_000, max_member_width_mm=None)
    near = optimum(pier.alone(), name)["design"]
    wider = {"width_mm": [700, 1200], "thickness_mm": [200, 300], "bottom_mm": [0, 500], "top_mm": [7500, 9900]}
    axes = {one: np.unique([value, *wider.get(one, ())]) for one, value in near.items()}
    for most in (1.0, 0.5):
        best = outcome_of(method, pier, best_design(method, pier, axes, PRICES, most), PRICES)
        found, every = (method.evaluate(pier, one) for one in (spaces.one_design(best["design"]), open_grid(axes)))
        miss, cost_yen = np.broadcast_arrays(miss_of(every.checks, most), PRICES.cost_yen(every.quantities))
        assert miss_of(found.checks, most) == pytest.approx(miss.min())
        assert best["values"]["cost_yen"] == pytest.approx(cost_yen[miss <= miss.min() * (1 + 1e-12)].min())
    assert check_of(best, "foundation_long_bottom_moment")
    assert {step.name for step in method.steps(pier)} >= found.values.keys() & best["values"].keys()
    assert len({check.name for check in found.checks}) == len(found.checks)


def test_a_front_and_a_shared_design_take_in_both_forms_of_a_walls_jacket():
    piers = [make_pier(ROAD, wrap_relocation_yen=None, id=name) for name in ("P1", "P2")]
    objectives = (COST, Objective("thickness_mm", maximize=True))
    settings = Settings({"steel_jacket": {}}, goals=Goals(objectives=objectives))
    optima = {pier.id: answer_for(pier, settings) for pier in piers}
    assert optima["P1"]["front"]["exact"]
    decision = bridges.decide(bridges.Group("A", piers), optima, settings)
    assert (decision.sharing["premium_yen"], decision.sharing["proven"]) == (0, True)
    assert "top_mm" in decision.choices["P1"].given


def test_a_margin_does_not_fail_blank_ties_where_less_shear_strength_would_only_be_open():
    best = optimum(make_pier(P5, bar_grade="SD490", cutoff2_height_mm=5200), "side_member", 0.85)
    assert 0.85 < check_of(best, "cutoff2_shear")["ratio"] < 1
    assert (best["ok"], best["utilization"] <= 0.85, "shear" in opened(best)) == (True, True, False)


def test_curing_shear_over_blank_ties_leaves_the_foundation_open():
    def items(**keys):
        pier = make_pier(P5, base_bars="71-D38, 71-D38", cutoff1_bars="71-D38, 40-D38", **keys)
        return opened(checked(pier, "steel_jacket", thickness_mm=16, grade="SM490", top_mm=9900)).keys() - {"base"}

    assert items() == {"foundation"}
    assert items(foundation_long_capacity_kn=1e5) == items(checked_elsewhere="shear") == set()


def test_a_wall_that_is_checked_one_way_claims_nothing_of_its_foundation_the_other_way():
    outcome = checked(make_pier(SOUND, foundation_long_capacity_kn=1e5, foundation_trans_capacity_kn=100))
    states = {row["title"]: row["state"] for row in outcome["coverage"]}
    assert states["the foundation, by its given capacity along the bridge"] == "checked"
    assert states["the foundation across the bridge"] == "not_covered"
    assert any("foundation_trans_capacity_kn was not used" in text for text in outcome["warnings"])


@pytest.mark.parametrize("name", ["period_s", "retrofitted_period_s"])
def test_a_far_period_that_spares_the_foundation_of_a_partial_retrofit_is_open(name):
    def is_doubted(capacity_kn):
        pier = make_pier(ROAD | {name: 3.0}, foundation_long_capacity_kn=capacity_kn)
        outcome = checked(pier, "side_member", **PIERS["road_wall"]["side_member"] | {"top_mm": 8000})
        assert outcome["ok"]
        return any(name in item["keys"] for item in outcome["open_items"])

    assert (is_doubted(2000), is_doubted(3000)) == (True, False)


def test_a_road_wall_that_lacks_only_shear_at_its_top_takes_a_jacket_there_alone():
    heavy = {"base_bars": "71-D32, 71-D32", "cutoff1_bars": "71-D32, 71-D32", "cutoff2_bars": "71-D32"}
    keys = ROAD | heavy | {"cutoff1_height_mm": 6000, "cutoff2_height_mm": 9000, "superstructure_kn": 300}
    pier = make_pier(keys, tie="D13", tie_legs=3, tie_spacing_mm=200)
    assert failing(checked(pier)) == {"cutoff2_shear"}
    found = solve(METHODS["cfrp_wrap"], pier, Settings()).outcome
    assert (found["proven_optimal"], found["design"]["bottom_mm"], found["design"]["top_mm"]) == (True, 9000, 9900)
    assert found["values"]["cost_yen"] < optimum(pier, "cfrp_wrap")["values"]["cost_yen"]
