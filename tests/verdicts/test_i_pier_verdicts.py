"""An I-section pier's pass is firm only with its ductility, its weight and its anchorage known."""

import tomllib
from pathlib import Path

import pytest

from pierfit.studies.model.answers import chosen
from pierfit.studies.model.statuses import is_firm, is_firm_answer
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from tests.support import checked, failing, make_pier, synthetic_row
from tests.verdicts.test_properties import failures, judged


def rows(name):
    text = (Path(__file__).parent / "inputs" / f"{name}.toml").read_text(encoding="utf-8")
    return {row["id"]: row for row in tomllib.loads(text)["pier"]}


DUCTILITY, SHEET = rows("i-pier-ductility"), rows("i-pier-sheet")["I-1"]
SURVEYED = {
    "wall_tie_legs": 2,
    "wall_bar_yield_mpa": 295,
    "wall_tie_yield_mpa": 295,
    "checked_elsewhere": "longitudinal",
}
FOUR_PLIES = {"column_plies": 4, "sheet_g_m2": 600}


def items(outcome):
    return {(item["about"], *item["keys"]): item["text"] for item in outcome["open_items"]}


def test_a_pass_by_the_assumed_ductility_in_one_direction_is_inconclusive():
    answer = answer_for(make_pier(DUCTILITY["capped-3"]), Settings())
    assert answer["status"] == "inconclusive"
    assert items(chosen(answer)).keys() >= {("base", "ductility_cap"), ("longitudinal", "checked_elsewhere")}
    assert not checked(make_pier(DUCTILITY["capped-1.5"]))["ok"]


@pytest.mark.parametrize("closing", [{"ductility_cap": 3}, {"checked_elsewhere": "longitudinal, base"}])
def test_it_is_adequate_once_both_are_given_or_answered_for(closing):
    row = DUCTILITY["capped-3"] | SURVEYED
    assert list(items(checked(make_pier(row)))) == [("base", "ductility_cap")]
    assert answer_for(make_pier(row | closing), Settings())["status"] == "adequate"


def test_a_pier_that_stays_elastic_needs_no_ductility():
    found = checked(make_pier(DUCTILITY["capped-3"] | SURVEYED, column_bars="140-D32", superstructure_kn=2500))
    assert max(found["values"][f"type{n}_elastic_ratio"] for n in (1, 2)) < 1
    assert is_firm(found)


def test_a_blank_weight_is_tried_at_the_stems_own():
    given = SURVEYED | {"ductility_cap": 3}
    assert not checked(make_pier(DUCTILITY["with-weight"] | given))["ok"]
    found = checked(make_pier(DUCTILITY["no-weight"] | given))
    assert (found["ok"], list(items(found))) == (True, [("demand", "pier_weight_kn")])
    assert "is blank" in found["open_items"][0]["text"]


def test_the_sheets_force_into_the_footing_is_shown_and_open():
    answer = answer_for(make_pier(SHEET), Settings())
    best = chosen(answer)
    assert (answer["status"], is_firm_answer(answer)) == ("retrofit", False)
    assert best["values"]["anchorage_kn_per_m"] == pytest.approx(4 * 600 / 1800 * 2040)
    assert "2,720 kN/m" in items(best)["anchorage", "anchorage_capacity_kn_per_m"]


def test_a_capacity_makes_the_anchorage_a_check_that_the_search_keeps_to():
    row = SHEET | SURVEYED | {"ductility_cap": 3, "ground_type": 2, "region": "A2"}
    row |= {"checked_elsewhere": "longitudinal, foundation"}
    design = chosen(answer_for(make_pier(row), Settings()))["design"]
    assert is_firm(checked(make_pier(row, anchorage_capacity_kn_per_m=2720), "cfrp", **design))
    weak = make_pier(row, anchorage_capacity_kn_per_m=2700, checked_elsewhere="longitudinal, anchorage")
    assert failing(checked(weak, "cfrp", **design)) == {"anchorage"}
    assert chosen(answer_for(weak, Settings()))["values"]["anchorage_kn_per_m"] <= 2700


def test_an_anchorage_alone_makes_no_verdict():
    pier = make_pier(SHEET, superstructure_kn=None, anchorage_capacity_kn_per_m=5000)
    assert not is_firm(checked(pier.changed({"checked_elsewhere": "demand, longitudinal"}), "cfrp", **FOUR_PLIES))


def test_ample_ductility_does_not_excuse_a_lean_of_over_a_hundredth():
    found = checked(make_pier(SHEET, ductility_cap=10, type2_standard_coefficient=2.0, yield_curvature_per_m=1e-3))
    values = found["values"]
    lean_mm = 0.6 * values["yield_disp_mm"] * (values["type2_elastic_ratio"] ** 2 - 1) / 2
    assert values["type2_residual_disp_mm"] == pytest.approx(lean_mm)
    assert lean_mm > 210
    assert "type2_residual" in failing(found)
    assert not any("strength" in name for name in failing(found))


def test_a_pass_by_a_short_computed_period_is_open_until_the_period_is_given():
    squat = {"stem_height_mm": 6000, "shear_span_mm": 7000, "pier_weight_kn": 2600, "superstructure_kn": 7500}
    row = DUCTILITY["capped-3"] | SURVEYED | squat | {"ductility_cap": 3, "ground_type": 3, "region": "A2"}
    row |= {"concrete_modulus_mpa": 26_500, "yield_curvature_per_m": 4.18e-4}  # as derived, so that neither is tried
    passing = (row | {"superstructure_kn": kn} for kn in range(30_000, 1000, -250))
    row = next(one for one in passing if checked(make_pier(one))["ok"])
    found = checked(make_pier(row))
    assert list(items(found)) == [("demand", "period_s")]
    assert is_firm(checked(make_pier(row, period_s=found["values"]["period_s"])))
    assert not checked(make_pier(row, period_s=0.6))["ok"]


@pytest.mark.parametrize(
    ("changes", "item"),
    [
        ({"column_bars": "120-R32"}, ("materials", "checked_elsewhere")),
        ({"period_s": 1.6}, ("demand", "checked_elsewhere")),
    ],
)
def test_what_columns_leave_open_is_open_here_too(changes, item):
    assert item in items(checked(make_pier(DUCTILITY["capped-3"] | SURVEYED, ductility_cap=3, **changes)))


def test_most_synthetic_piers_that_have_an_answer_are_firm():
    answers = [answer_for(make_pier(synthetic_row("i_pier", seed)), Settings()) for seed in range(30)]
    settled = [answer for answer in answers if answer["status"] != "no_feasible_design"]
    assert sum(map(is_firm_answer, settled)) > 0.7 * len(settled) > 7


@pytest.mark.parametrize(("key", "value"), [("pier_weight_kn", 0), ("pier_weight_kn", 790), ("base_axial_kn", 25_000)])
def test_a_weight_that_cannot_be_turns_no_failure_into_a_firm_pass(key, value):
    found = checked(make_pier(DUCTILITY["with-weight"] | SURVEYED | {"ductility_cap": 3, key: value}))
    assert found["ok"]
    assert ("demand", key) in items(found)


@pytest.mark.parametrize("key", ["concrete_modulus_mpa", "yield_curvature_per_m", "bar_modulus_mpa"])
def test_no_warning_excuses_a_blank_stiffness(key):
    found = (judged(row | {key: None}, *tried) for row, *tried in failures("i_pier") if key in row)
    assert {is_firm(one) for one in found} == {False}
