"""A column passes firmly only where its data and these rules support it."""

import functools
import itertools
import math
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

from docs import column_tests
from pierfit.kernels.components.stem.layout import bars_in_plan
from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.methods import registry
from pierfit.kernels.standards.road import road_shear
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.model.statuses import is_firm
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from tests.support import case, checked, failing, make_pier, synthetic_row
from tests.verdicts import test_properties

INPUTS = Path(__file__).parent / "inputs"
METHODS = registry.methods_for("column_pier")
SURVEYED = {"ground_type": 2, "region": "A2", "edition": 2017, "layer_spacing_mm": 100, "tie_grade": "SD345"}


@functools.cache
def piers(file):
    return {pier.id: pier for pier in read_study(INPUTS / file).piers}


def row(name, file="other-shapes.csv"):
    return piers(file)[name].typed()


def best(pier):
    """The status, and the outcome that it rests on."""
    answer = answer_for(pier, Settings())
    return answer["status"], next(one for one in answer["outcomes"] if one["method"] == answer["method"])


def opened(outcome):
    """But for the foundation, which nearly every concrete jacket opens."""
    return {(item["about"], *item["keys"]) for item in outcome["open_items"] if item["about"] != "foundation"}


def across(outcome):
    return {name.removeprefix("transverse_"): value for name, value in outcome["values"].items()}


def test_a_blank_ground_type_saves_money_only_as_an_open_item():
    (_, given), (_, blank) = (best(piers("column-blanks.toml")[name]) for name in ("ground-1", "ground-blank"))
    assert blank["values"]["cost_yen"] < given["values"]["cost_yen"]
    assert ("ground", "ground_type") in opened(blank)
    assert opened(given) == {("anchorage", "footing_height_mm")}  # of its large bars


def test_blank_side_bars_at_a_cutoff_are_open_until_they_are_given():
    (_, blank), (status, given) = (best(piers("column-blanks.toml")[name]) for name in ("side-blank", "side-given"))
    assert ("cutoffs", "cutoff1_side_bars") in opened(blank)
    assert (status, opened(given)) == ("retrofit", {("transverse", "directions")})
    higher = row("side-blank", "column-blanks.toml") | {"cutoff1_height_mm": 6000}
    assert checked(make_pier(higher))["ok"]
    assert ("cutoffs", "cutoff1_side_bars") in opened(checked(make_pier(higher)))


def test_a_blank_cutoff_means_none_and_the_table_says_so():
    outcome = checked(piers("column-blanks.toml")["cutoff-blank"])
    assert (outcome["ok"], opened(outcome)) == (True, {("transverse", "directions")})
    assert "none is given" in next(one["title"] for one in outcome["coverage"] if one["about"] == "cutoffs")
    assert not checked(piers("column-blanks.toml")["cutoff-given"])["ok"]


@pytest.mark.parametrize("cells", ["不明,", ",不明", "4000,Unknown", "不明,不明"])
def test_a_cutoff_typed_as_unknown_in_a_ledger_is_open(tmp_path, cells):
    heading, _, deformed = (INPUTS / "round-bars.csv").read_text(encoding="utf-8").splitlines()
    (path := tmp_path / "a.csv").write_text(f"{heading},段落し1高さ(mm),段落し1主鉄筋\n{deformed},{cells}\n", "utf-8")
    status, outcome = best(read_study(path).piers[0])
    assert (status, opened(outcome)) == ("inconclusive", {("cutoffs", "cutoff1_height_mm", "cutoff1_bars")})


def test_an_unknown_cutoff_does_not_hide_a_known_one():
    known = {"cutoff2_height_mm": 3000, "cutoff2_bars": "12-D35"}
    outcome = checked(make_pier(row("plain"), cutoff1_height_mm="unknown", **known))
    assert "longitudinal_cutoff1_damage_mode" in failing(outcome)


@pytest.mark.parametrize(
    ("blank", "changes", "about"),
    [
        ("region", {"period_s": 1.4, "ground_type": 1, "type2_standard_coefficient": 0.5}, "demand"),
        ("edition", {}, "demand"),
        ("layer_spacing_mm", {}, "materials"),
        ("tie_grade", {"tie_spacing_mm": 220}, "materials"),
        ("shape", {"base_bars": "25-D35", "side_bars": None, "checked_elsewhere": "materials"}, "shape"),
    ],
)
def test_a_blank_opens_a_narrow_pass_and_its_key_closes_it(blank, changes, about):
    keys, low_kn, high_kn = row("plain") | SURVEYED | {"shape": "rectangular"} | changes, 100, 30_000
    for _ in range(14):
        middle_kn = (low_kn + high_kn) / 2
        passes = checked(make_pier(keys, superstructure_kn=middle_kn))["ok"]
        low_kn, high_kn = (middle_kn, high_kn) if passes else (low_kn, middle_kn)
    assert opened(checked(make_pier(keys, superstructure_kn=low_kn))) == set()
    assert opened(checked(make_pier(keys, superstructure_kn=low_kn, **{blank: None}))) == {(about, blank)}


@pytest.mark.parametrize("name", ["D", "R", "fc10"])
@pytest.mark.parametrize("edition", [2002, 2012, 2017])
def test_a_wrap_gains_only_what_it_adds(name, edition):
    pier = make_pier(row(name, "token-wrap.toml"), edition=edition)
    bare = across(checked(pier))["type2_allowable_ductility"]
    wraps = [checked(pier, "cfrp_wrap", sheet_g_m2=200, layers=layers) for layers in (0, 1, 4)]
    empty, one, four = (across(outcome)["type2_allowable_ductility"] for outcome in wraps)
    assert empty <= bare * (1 + 1e-12)
    assert empty < one < four
    assert wraps[1]["utilization"] > 0.9 * checked(pier)["utilization"]  # one ply adds a quarter to the confinement


def test_weak_concrete_is_not_cheaper():
    (_, sound), (status, weak) = (best(pier) for pier in piers("weaker-concrete.toml").values())
    assert sound["ok"]
    assert status == "no_feasible_design" or weak["values"]["cost_yen"] > sound["values"]["cost_yen"]


@pytest.mark.parametrize("seed", range(30))
def test_below_21_mpa_weaker_concrete_is_never_better(seed):
    """From 21 MPa up the standard's own formulas hold, with the steps that test_properties.py names."""
    keys, rng = synthetic_row("column_pier", seed), np.random.default_rng(seed)
    ladder = [make_pier(keys, concrete_mpa=mpa) for mpa in (9, 13.5, 18, 21)]
    for name in ("existing", "rc_jacket", "steel_jacket", "cfrp_wrap"):
        designs = {k: rng.choice(axis, 50) for k, axis in spaces.axes_of(METHODS[name], ladder[0], {}).items()}
        ratios = [judge(METHODS[name].evaluate(pier, designs).checks).utilization for pier in ladder]
        assert all(np.all(weaker >= stronger * (1 - 1e-9)) for weaker, stronger in itertools.pairwise(ratios)), name
    costs_yen = [one["values"]["cost_yen"] if one["ok"] else math.inf for _, one in map(best, ladder)]
    assert costs_yen == sorted(costs_yen, reverse=True)


def test_no_table_holds_its_first_value_below_its_end():
    def stress_mpa(concrete_mpa, steel_pct):
        return road_shear.concrete_shear_n(AS_DECLARED, concrete_mpa, 1000, 1000, 1e4 * steel_pct) / 1e6

    assert stress_mpa(np.array([9, 21]), 0.3) == pytest.approx([0.33 * (9 / 21) ** (1 / 3), 0.33])
    assert stress_mpa(21, 0.0125) == pytest.approx(0.33 * 0.7 / 2)
    assert road_shear.crushing_n(AS_DECLARED, 10.5, 1, 1) == pytest.approx(1.4)
    assert concrete_modulus_mpa(AS_DECLARED, 9) == pytest.approx(22_000 / math.sqrt(2))


def test_no_strain_limit_grows_below_21_mpa():
    weak, sound = (across(checked(make_pier(row("plain"), concrete_mpa=mpa))) for mpa in (10, 21))
    assert weak["peak_concrete_strain"] == sound["peak_concrete_strain"]
    assert weak["limit_concrete_strain"] < sound["limit_concrete_strain"]


def test_no_jacket_takes_shear_past_the_crushing_of_the_web():
    own = across(checked(make_pier(row("plain")), "steel_jacket", thickness_mm=22, grade="SM490"))
    most_kn = 3.2 * 3000 * own["shear_depth_mm"] / 1e3
    assert own["tie_shear_kn"] > most_kn
    assert [own["type1_shear_kn"], own["type2_shear_kn"], own["static_shear_kn"]] == pytest.approx([most_kn] * 3)


def test_round_main_bars_are_open():
    (status, outcome), (other, _) = (best(pier) for pier in piers("round-bars.csv").values())
    assert (status, opened(outcome), other) == ("inconclusive", {("materials", "checked_elsewhere")}, "adequate")


@pytest.mark.parametrize(
    ("name", "changes", "about"),
    [
        ("two-column", {}, "shape"),
        ("skew", {}, "shape"),
        ("skew", {"skew_deg": 135}, "shape"),
        ("plain", {"period_s": 1.5}, "demand"),
        ("plain", {"bearing_type": "elastic"}, "demand"),
        ("plain", {"shear_span_mm": 30_000, "period_s": 1.4, "superstructure_kn": 900}, "demand"),
    ],
)
def test_what_one_cantilever_cannot_show_is_open_until_answered_for(name, changes, about):
    keys = row(name) | SURVEYED | changes
    assert opened(checked(make_pier(keys))) == {(about, "checked_elsewhere")}
    assert opened(checked(make_pier(keys), "steel_jacket", thickness_mm=9)) == {(about, "checked_elsewhere")}
    assert opened(checked(make_pier(keys, checked_elsewhere=about))) == set()


def test_a_square_pier_is_firm_and_a_slender_one_has_its_period_estimated():
    assert best(make_pier(row("skew") | SURVEYED, skew_deg=60, column_count=1))[0] == "adequate"
    for span_mm, slow in ((22_000, False), (29_000, True)):
        outcome = checked(make_pier(row("plain") | SURVEYED, shear_span_mm=span_mm))
        sway_m = (4500 + 0.8 * 2900) * across(outcome)["yield_disp_mm"] / across(outcome)["capacity_kn"] / 1e3
        assert (2.01 * math.sqrt(sway_m) >= 1.5) == (("demand", "period_s") in opened(outcome)) == slow


@pytest.mark.parametrize(
    "changes", [{}, {"eccentricity_mm": None}, {"eccentric_moment_knm": None, "eccentricity_mm": -3000}]
)
def test_an_eccentric_moment_takes_up_strength(changes):
    plain, outcome = checked(make_pier(row("plain"))), checked(make_pier(row("eccentric"), **changes))
    assert plain["utilization"] == pytest.approx(0.931, abs=5e-4)
    assert outcome["utilization"] == pytest.approx(1.13, abs=0.01)  # by hand, to two decimals
    assert across(outcome)["strength_kn"] == pytest.approx(across(plain)["strength_kn"] - 13_500 / 14)
    assert outcome["values"]["longitudinal_strength_kn"] == plain["values"]["longitudinal_strength_kn"]


def test_an_eccentric_moment_reaches_jackets_cutoffs_and_the_failure_mode():
    cut = row("eccentric") | {"cutoff1_height_mm": 8330, "cutoff1_bars": "23-D35"}
    own = across(checked(make_pier(cut), "rc_jacket", **case("column-rc-jacket")["methods"]["rc_jacket"]))
    assert own["strength_kn"] == pytest.approx(own["capacity_kn"] - 13_500 / 14)
    assert own["cutoff1_moment_demand_knm"] == pytest.approx((own["first_yield_moment_knm"] + 13_500) / 2)  # at h / 2
    modes = [
        across(checked(make_pier(row(name), tie_spacing_mm=220)))["type1_failure_mode"]
        for name in ("plain", "eccentric")
    ]
    assert modes == [1, 2]
    assert "transverse_type2_strength" in failing(checked(make_pier(row("plain"), eccentric_moment_knm=1e5)))


@pytest.mark.parametrize("shape", ["rectangular", "circular"])
@pytest.mark.parametrize("axial_kn", [7400, 30_000])
def test_a_hollow_section_matches_thin_strips(shape, axial_kn):
    """Its limit state, where a bar, the outer concrete or the hollow's face first reaches its strain."""
    circle = {"shape": shape, "side_bars": None, "base_bars": "72-D35"} if shape == "circular" else {}
    pier = make_pier(row("hollow") | circle, base_axial_kn=axial_kn)
    own, (x_mm, y_mm, bar_mm2) = across(checked(pier)), bars_in_plan(pier)
    bar_mm, y = y_mm if circle else x_mm, np.arange(-1499.75, 1380, 0.5)
    outer, inner = (2 * np.sqrt(np.maximum(r**2 - y**2, 0)) if circle else 2 * r * (abs(y) < r) for r in (1500, 1100))
    peak, at, curvature = own["confined_strength_mpa"], own["peak_concrete_strain"], own["ls2_curvature_per_m"] / 1e3

    def forces(centre):
        strain, n = np.maximum(centre + curvature * y, 0), 25_000 * at / (25_000 * at - peak)
        falling = np.maximum(peak - own["concrete_descent_mpa"] * (strain - at), 0)
        concrete = (
            np.where(strain < at, 25_000 * strain * (1 - (strain / at) ** (n - 1) / n), falling) * (outer - inner) / 2
        )
        steel = np.clip(2e5 * (centre + curvature * bar_mm), -345, 345) * bar_mm2
        return concrete.sum() + steel.sum() - 1e3 * axial_kn, concrete @ y + steel @ bar_mm

    centre = brentq(lambda centre: forces(centre)[0], -0.1, 0.0025 - curvature * 1100)
    reached = (
        (centre + curvature * 1100) / 0.002,
        (centre + curvature * 1380) / own["limit_concrete_strain"],
        -(centre + curvature * bar_mm.min()) / own["ls2_bar_strain"],
    )
    assert max(reached) == pytest.approx(1, abs=2e-3)  # the quadrature's error in force, over a shallow slope
    assert own["ultimate_moment_knm"] == pytest.approx(forces(centre)[1] / 1e6, rel=1e-3)
    assert own["shear_width_mm"] == pytest.approx(800 * (math.sqrt(math.pi) / 2 if circle else 1))


def test_the_hollow_pier_fails_and_its_jacket_is_checked_hollow():
    status, outcome = best(piers("other-shapes.csv")["hollow"])
    assert (status, outcome["method"]) == ("retrofit", "rc_jacket")
    assert across(outcome)["shear_width_mm"] == pytest.approx(800 + 2 * outcome["design"]["thickness_mm"])


def warns(outcome, words):
    return any(words in text for text in outcome["warnings"])


@functools.cache
def synthetic_outcomes():
    return [best(make_pier(synthetic_row("column_pier", seed)))[1] for seed in range(30)]


def test_most_synthetic_columns_are_firm_but_for_their_foundations():
    assert sum(not opened(outcome) for outcome in synthetic_outcomes()) >= 24


def test_a_warning_is_on_few_of_them():
    assert 0 < sum(warns(outcome, "equal-energy rule") for outcome in synthetic_outcomes()) <= 10


@pytest.mark.parametrize(("seed", "lost"), [(0, False), (1, True), (12, True), (28, False)])
def test_a_narrow_pass_is_warned_of_only_if_stronger_bars_would_lose_it(seed, lost):
    outcome = synthetic_outcomes()[seed]
    stronger = make_pier(synthetic_row("column_pier", seed), bar_yield_mpa=370)
    assert outcome["utilization"] > 0.98
    assert warns(outcome, "With stronger bars") == lost != checked(stronger, "rc_jacket", **outcome["design"])["ok"]


def test_weights_in_tf_are_open():
    keys = row("plain") | SURVEYED | {"superstructure_kn": 7000}
    assert not checked(make_pier(keys))["ok"]
    status, outcome = best(make_pier(keys, superstructure_kn=714, pier_weight_kn=296, base_axial_kn=1010))
    assert (status, opened(outcome)) == (
        "inconclusive",
        {("demand", "pier_weight_kn"), ("demand", "superstructure_kn")},
    )


def test_an_axial_force_beyond_the_weights_buys_no_firm_pass():
    keys = row("plain") | SURVEYED | {"superstructure_kn": 5200}
    assert not checked(make_pier(keys))["ok"]
    outcome = checked(make_pier(keys, base_axial_kn=12_000))
    assert (outcome["ok"], opened(outcome)) == (True, {("demand", "superstructure_kn", "base_axial_kn")})
    assert not opened(checked(make_pier(keys, superstructure_kn=2000, base_axial_kn=5500)))


def test_a_reaction_beyond_the_decks_weight_is_tried_across_the_bridge():
    keys = row("plain") | SURVEYED | {"superstructure_kn": 5200, "dead_load_kn": 9100}
    outcome = checked(make_pier(keys))
    assert (outcome["ok"], opened(outcome)) == (True, {("demand", "trans_weight_kn")})
    assert not opened(checked(make_pier(keys, trans_weight_kn=5200)))


def test_a_deformed_grade_gives_round_ties_no_strength():
    keys = row("plain") | SURVEYED | {"tie": "φ19", "tie_spacing_mm": 200, "superstructure_kn": 3500}
    assert not checked(make_pier(keys, tie_grade="SR235"))["ok"]
    outcome = checked(make_pier(keys))
    assert (outcome["ok"], opened(outcome)) == (True, {("materials", "tie_grade")})


def test_keys_that_contradict_the_grade_are_warned_of():
    plain, deformed = piers("round-bars.csv").values()
    assert [warns(checked(pier), "a grade of round bars") for pier in (plain, deformed)] == [False, True]
    typed = [checked(make_pier(row("plain"), bar_yield_mpa=mpa)) for mpa in (345, 390)]
    assert [warns(outcome, "above the strength of SD345") for outcome in typed] == [False, True]


def test_blank_side_bars_are_tried_stopping_at_a_cutoff_too():
    keys = row("plain") | SURVEYED | {"shape": "rectangular", "superstructure_kn": 300, "tie_spacing_mm": 100}
    keys |= {"base_bars": "23-D35", "side_bars": None, "cutoff1_height_mm": 6500, "cutoff1_bars": "20-D35"}
    assert checked(make_pier(keys, side_bars="21-D35"))["ok"]
    assert not checked(make_pier(keys, side_bars="21-D35", cutoff1_side_bars="10-D35"))["ok"]
    outcome = checked(make_pier(keys))
    assert (outcome["ok"], opened(outcome)) == (True, {("materials", "side_bars"), ("demand", "superstructure_kn")})


def test_bars_too_few_to_outlast_cracking_give_no_firm_ductility():
    squat = {"stem_height_mm": 5000, "shear_span_mm": 6000, "superstructure_kn": 700, "pier_weight_kn": 1200}
    outcome = checked(make_pier(row("plain") | SURVEYED | squat, base_bars="10-D22", side_bars="8-D22"))
    assert across(outcome)["crack_moment_knm"] > across(outcome)["ultimate_moment_knm"]
    assert (outcome["ok"], opened(outcome)) == (True, {("base", "checked_elsewhere")})


def test_a_token_vertical_ply_does_not_cure_a_cutoff_by_the_change_of_rule():
    keys = row("plain") | {"side_bars": None, "base_bars": "23-D35", "directions": "longitudinal"}
    pier = make_pier(keys, cutoff1_height_mm=4000, cutoff1_bars="20-D35")
    outcome = checked(pier, "cfrp_wrap", sheet_g_m2=200, layers=1, vertical_layers=1)
    own = {name.removeprefix("longitudinal_"): value for name, value in outcome["values"].items()}
    mode = (own["cutoff1_yield_moment_knm"] + own["sheet_moment_knm"]) / own["cutoff1_moment_demand_knm"]
    assert own["ultimate_moment_knm"] / own["first_yield_moment_knm"] < mode < 1.2
    assert "longitudinal_cutoff1_sheet_moment" in failing(outcome)


def test_no_warning_excuses_a_blank():
    for keys, method, design in test_properties.failures("column_pier"):
        for name in test_properties.optional("column_pier", keys):
            outcome = test_properties.judged(keys | {name: None}, method, design)
            assert not (outcome and is_firm(outcome)), (keys["id"], name)


@pytest.mark.parametrize("edition", [2002, 2012, 2017])
@pytest.mark.parametrize("performance", [2, 3])
def test_none_of_33_tested_columns_is_overrated(edition, performance):
    tests = list(column_tests.compared(edition=edition, performance=performance))
    assert len(tests) == 33
    assert [one.name for one in tests if not one.strength_kn <= one.peak_kn] == []
    assert [one.name for one in tests if one.lost_a_fifth and not one.allowed_mm <= one.travel_mm] == []
