"""A wall passes only with shear strength, a base that was checked and sound cut-offs (thesis 1.5.3)."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

from pierfit.kernels.core.checks import judge, miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.details import detail_of
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.model.statuses import is_firm, is_firm_answer
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.exact import best_design
from tests.kernels.check_table import PIERS, keys_of_pier, pier_of
from tests.support import case, checked, failing, make_pier, synthetic_row, write_study

ROWS = {
    row["id"]: row
    for name in ("wall-no-demand", "wall-blank-ties")
    for row in tomllib.loads((Path(__file__).parent / "inputs" / f"{name}.toml").read_text(encoding="utf-8"))["pier"]
}
P5, MEMBERS = case("side-5p-existing")["pier"][0], case("side-5p-as-built")["methods"]["side_member"]
COLUMN = ROWS["as-column"]
ROAD_WALL = COLUMN | {"type": "wall_pier"}
METHODS = registry.methods_for("wall_pier")


def answer(row, **changes):
    return answer_for(make_pier(row, **changes), Settings())


def opened(outcome):
    return {item["about"]: item for item in outcome["open_items"]}


def ratios(outcome):
    return {check["name"]: check["ratio"] for check in outcome["checks"]}


@pytest.mark.parametrize("name", ["as-wall", "nearly-plain-wall"])
def test_a_wall_that_no_earthquake_was_put_to_is_not_adequate(name):
    found = answer(ROWS[name])
    assert found["status"] == "inconclusive"
    assert "required_yield_coefficient" in opened(chosen(found))["base"]["keys"]


def test_the_yield_coefficient_is_that_of_eq_3_1_and_is_compared_with_the_one_required():
    outcome = checked(make_pier(ROWS["nearly-plain-wall"], required_yield_coefficient=0.2))
    stem_kn = 24.5 * 8 * 1.2 * 12
    expected = outcome["values"]["base_yield_moment_knm"] / ((8000 - stem_kn) * 14 + stem_kn * 6)
    assert ratios(outcome)["base_yield_coefficient"] == pytest.approx(0.2 / expected)
    assert failing(outcome) == {"base_yield_coefficient"}
    assert "base" not in opened(outcome)
    assert answer(ROWS["nearly-plain-wall"], required_yield_coefficient=0.2)["status"] == "no_feasible_design"


def test_a_yield_coefficient_leaves_the_direction_along_the_wall_open():
    sound = P5 | {"cutoff1_height_mm": 6000, "cutoff2_height_mm": 9000, "required_yield_coefficient": 0.25}
    sound |= {"tie": "D16", "tie_spacing_mm": 300, "tie_legs": 10}
    assert set(opened(checked(make_pier(sound)))) == {"transverse"}
    assert answer(sound, checked_elsewhere="transverse")["status"] == "adequate"


def test_members_lower_the_yield_coefficient_by_their_weight():
    outcome = checked(make_pier(P5, required_yield_coefficient=0.34), "side_member", **MEMBERS)
    values, weight_kn = outcome["values"], 24.5 * 2 * 0.7 * 2.5 * 9.9
    moment_knm = values["base_yield_moment_knm"]
    after = moment_knm / (moment_knm / values["yield_coefficient"] + weight_kn * 9.9 / 2)
    assert values["yield_coefficient"] > 0.34 > after == pytest.approx(values["yield_coefficient_after"])
    assert failing(outcome) == {"base_yield_coefficient"}


def test_with_blank_ties_a_shortfall_in_shear_is_open_and_with_ties_it_fails():
    blank, given = (answer(ROWS[name]) for name in ("blank", "given"))
    assert (blank["status"], failing(chosen(blank))) == ("inconclusive", set())
    assert opened(chosen(blank))["shear"]["keys"][:2] == ["tie", "tie_spacing_mm"]
    assert ratios(given["outcomes"][0])["base_shear"] == pytest.approx(1.52, abs=0.005)
    assert "shear" not in opened(chosen(given))


def test_a_retrofit_of_the_cutoffs_keeps_its_cost_and_the_open_shear():
    blank, given = (chosen(answer(ROWS[name])) for name in ("cut-blank", "cut-given"))
    assert [one["values"]["cost_yen"] for one in (blank, given)] == pytest.approx([3.3e6, 24.7e6], abs=0.05e6)
    assert ["shear" in opened(one) for one in (blank, given)] == [True, False]


def test_a_jacket_closes_the_open_shear_only_if_it_covers_the_stem():
    def is_open(**ends):
        outcome = checked(make_pier(ROWS["cut-blank"]), "steel_jacket", thickness_mm=16, grade="SM490", **ends)
        assert not {"base_shear", "cutoff1_shear"} & failing(outcome)
        return "shear" in opened(outcome)

    assert [is_open(top_mm=6500), is_open(top_mm=6000), is_open(bottom_mm=500, top_mm=6500)] == [False, True, True]


def test_concrete_that_carries_the_shear_alone_needs_no_ties():
    outcome = checked(make_pier(ROWS["nearly-plain-wall"], tie=None, tie_spacing_mm=None))
    assert ratios(outcome)["base_shear"] < 1
    assert "shear" not in opened(outcome)


def test_shear_that_holds_only_by_weak_main_bars_says_so():
    row = ROWS["given"] | {"tie_legs": 9, "tie_grade": "SD295"}
    strong, weak = (checked(make_pier(row, bar_grade=grade)) for grade in ("SD345", "SD235"))
    assert (failing(strong), failing(weak)) == ({"base_shear"}, set())
    assert any("weaker main bars ease it" in text for text in weak["warnings"])


def test_answering_for_everything_hides_no_failure_and_makes_no_pass_of_no_checks():
    assert failing(checked(make_pier(ROWS["given"], checked_elsewhere="base, shear"))) == {"base_shear"}
    assert answer(ROWS["blank"], checked_elsewhere="base, shear")["status"] == "inconclusive"


def test_the_thesis_answers_for_the_shear_and_the_base_of_5p():
    assert set(opened(checked(make_pier(P5), "side_member", **MEMBERS))) == {"base"}  # the concrete carries the shear
    assert is_firm(checked(make_pier(P5, checked_elsewhere="base, shear"), "side_member", **MEMBERS))


def test_with_the_level_2_keys_a_wall_has_the_ratios_and_the_jacket_of_the_column():
    column, wall = answer(COLUMN), answer(ROAD_WALL)
    assert ratios(wall["outcomes"][0]).items() >= ratios(column["outcomes"][0]).items()
    assert wall["outcomes"][0]["utilization"] == pytest.approx(5.33, abs=0.005)
    assert (wall["status"], wall["method"]) == ("retrofit", column["method"])
    assert chosen(wall)["design"] == chosen(column)["design"]
    assert chosen(wall)["values"].items() >= chosen(column)["values"].items()
    assert opened(chosen(wall)).keys() >= opened(chosen(column)).keys()
    assert "base" not in opened(chosen(wall))
    for outcome in wall["outcomes"]:
        detail = detail_of(METHODS[outcome["method"]], make_pier(ROAD_WALL), outcome)
        assert "text" not in detail
        assert len({step.name for step in detail["steps"]}) == len(detail["steps"])


@pytest.mark.parametrize(("name", "design"), [("side_member", MEMBERS), ("steel_jacket", {"top_mm": 7000})])
def test_a_retrofit_of_the_cutoffs_faces_those_checks_too(name, design):
    design = design | {"thickness_mm": 12, "grade": "SM400"} if name == "steel_jacket" else design
    pier = make_pier(ROAD_WALL, cutoff1_height_mm=3000, cutoff1_bars="12-D29")
    cured = failing(checked(pier)) - failing(checked(pier, name, **design))
    assert {one for one in cured if one.startswith(("long", "trans"))} == {"longitudinal_cutoff1_damage_mode"}


def test_members_fail_by_their_weight_just_where_the_heavier_column_would():
    row, members = keys_of_pier("road_wall"), PIERS["road_wall"]["side_member"]
    for deck_kn, holds in ((2390, True), (2430, False)):
        outcome = checked(pier_of(row | {"superstructure_kn": deck_kn}), "side_member", **members)
        heavier = {"superstructure_kn": deck_kn, "pier_weight_kn": 3300 + 24.5 * 2 * 0.7 * 2.5 * 9.9}
        others = {name for name in failing(checked(pier_of(row | heavier))) if "damage_mode" not in name}
        assert (outcome["ok"], not others) == (holds, holds)


@pytest.mark.parametrize("required", [0.335, 0.341, 0.345])
def test_the_search_of_members_stays_exact_where_their_weight_binds(required):
    pier, method = make_pier(P5, required_yield_coefficient=required), METHODS["side_member"]
    free = best_design(method, make_pier(P5), spaces.axes_of(method, pier, {}), PriceList())
    given = {name: [value] for name, value in free.items() if name.startswith(("anchor", "stirrup"))}
    axes = spaces.axes_of(method, pier, given | {"concrete_mpa": [30], "bar": ["D41"], "bar_grade": ["SD490"]})
    every = method.evaluate(pier, open_grid(axes))
    cost_yen = PriceList().cost_yen(every.quantities)
    ok, miss, cost_yen = np.broadcast_arrays(judge(every.checks).ok, miss_of(every.checks, 1.0), cost_yen)
    best = outcome_of(method, pier, method.search(pier, axes, PriceList(), 1.0).design, PriceList())
    rivals = miss <= miss.min() * (1 + 1e-12)
    assert (best["ok"], best["values"]["cost_yen"]) == (ok.any(), pytest.approx(cost_yen[rivals].min()))


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({"tie": None, "tie_spacing_mm": None}, ["tie", "tie_spacing_mm"]),
        ({"tie": None, "tie_spacing_mm": None, "required_yield_coefficient": 0.1}, ["tie", "tie_spacing_mm"]),
        ({"pier_weight_kn": None, "base_axial_kn": 6400}, ["pier_weight_kn", "required_yield_coefficient"]),
        ({"concrete_mpa": 80}, ["concrete_mpa"]),
        ({"edition": 2005}, ["edition"]),
    ],
    ids=str,
)
def test_level_2_is_never_checked_by_halves_and_then_the_base_is_open(changes, keys):
    outcome = checked(make_pier(ROAD_WALL, **changes))
    assert not [name for name in ratios(outcome) if name.startswith(("longitudinal", "transverse"))]
    assert opened(outcome)["base"]["keys"] == keys


def test_a_wall_needs_its_axial_force_or_both_weights():
    with pytest.raises(InputError, match="base_axial_kn"):
        make_pier(ROAD_WALL, pier_weight_kn=None)


def test_what_a_mixed_study_says_of_its_columns_changes_nothing_of_its_walls(tmp_path):
    lines = [[*P5, "ground_type", "edition", "superstructure_kn"], [*P5.values(), "G3", "S46", 0]]
    (tmp_path / "piers.csv").write_text("\n".join(",".join(map(str, line)) for line in lines), encoding="utf-8")
    study = {"inventory": "piers.csv", "defaults": {"performance": 3, "tie_yield_mpa": 490, "period_s": 0.5}}
    study |= {"pier": [COLUMN], "methods": {"rc_jacket": {"anchored_pct": 50}, "cfrp_wrap": {"hinge_layers": [0, 2]}}}
    read = read_study(write_study(tmp_path / "study.toml", study))
    [wall] = [pier for pier in read.piers if pier.id == "5P"]
    assert any("ground_type cannot be G3" in warning for warning in read.warnings)
    for name in ("rc_jacket", "cfrp_wrap"):
        assert not {"anchored_pct", "hinge_layers"} & set(
            spaces.axes_of(METHODS[name], wall, spaces.given_for(METHODS[name], read.settings))
        )
    assert checked(wall)["values"] == checked(make_pier(P5))["values"]


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({"base_bars": "71-R29", "cutoff1_bars": "59-R29", "cutoff2_bars": "37-R29"}, "materials"),
        ({"shape": "oval"}, "shape"),
        ({"hollow_width_mm": 7000, "hollow_depth_mm": 700}, "shape"),
        ({"hollow_depth_mm": 700}, "shape"),
        ({"skew_deg": 45}, "shape"),
        ({"cutoff3_height_mm": "不明"}, "cutoffs"),
        ({"cutoff2_side_bars": "2-D29"}, "cutoffs"),
    ],
    ids=str,
)
def test_what_the_walls_own_checks_do_not_cover_is_open(changes, about):
    outcome = checked(make_pier(P5, checked_elsewhere="base, shear", **changes), "side_member", **MEMBERS)
    assert (outcome["ok"], set(opened(outcome))) == (True, {about})


RAILWAY = ROWS["given"] | {"tie": "D19", "tie_legs": 14, "tie_grade": "SD295", "checked_elsewhere": "transverse"}


def test_an_axial_force_in_tf_is_open():
    real, slip = (checked(make_pier(RAILWAY, base_axial_kn=n, required_yield_coefficient=1)) for n in (7000, 714))
    assert (failing(real), slip["ok"]) == ({"base_yield_coefficient"}, True)
    assert opened(slip)["demand"]["keys"] == ["base_axial_kn"]


@pytest.mark.parametrize("share", [0.95, 1.0, 1.3])
def test_an_axial_force_with_no_deck_in_it_is_open(share):
    found = answer(RAILWAY, base_axial_kn=share * 24.5 * 7 * 1.5 * 4.5, required_yield_coefficient=1)
    assert found["status"] == "inconclusive"
    assert opened(chosen(found))["demand"]["keys"] == ["base_axial_kn"]


def test_a_base_that_is_crushed_before_it_yields_has_the_coefficient_of_that_moment():
    values = checked(make_pier(RAILWAY, concrete_mpa=12, base_axial_kn=45_000))["values"]
    stem_kn = 24.5 * 7 * 1.5 * 4.5
    assert values["base_ultimate_moment_knm"] < values["base_yield_moment_knm"]
    expected = values["base_ultimate_moment_knm"] / ((45_000 - stem_kn) * 5.5 + stem_kn * 2.25)
    assert values["yield_coefficient"] == pytest.approx(expected)


def test_a_cutoff_that_is_crushed_before_it_yields_is_open():
    keys = RAILWAY | {"cutoff1_height_mm": 3300, "cutoff1_bars": "28-D32, 28-D32", "cutoff1_width_mm": 1500}
    outcome = checked(make_pier(keys, concrete_mpa=12, base_axial_kn=15_000))
    values = outcome["values"]
    assert (
        values["cutoff1_ultimate_moment_knm"] / values["cutoff1_moment_demand_knm"]
        < 1.1
        < values["cutoff1_damage_mode"]
    )
    assert "cutoffs" in opened(outcome)


def test_a_deformed_grade_gives_a_walls_round_ties_no_strength():
    keys = RAILWAY | {"tie": "φ13", "tie_legs": 17, "required_yield_coefficient": 0.2}
    assert failing(checked(make_pier(keys, tie_grade="SR235"))) == {"base_shear"}
    assert opened(checked(make_pier(keys)))["materials"]["keys"] == ["tie_grade"]


def test_most_synthetic_walls_are_firm():
    answers = [answer(synthetic_row("wall_pier", seed)) for seed in range(20)]
    assert sum(map(is_firm_answer, answers)) >= 14
