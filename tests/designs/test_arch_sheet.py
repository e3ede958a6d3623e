"""Carbon sheet on an arch cures shear in posts and rib, from the histories of its diagnosis, and nothing else."""

import functools
from unittest import mock

import pytest

from pierfit.kernels.piers.arch.analyses import Analysis
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.statuses import is_firm
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from tests.support import case, checked, failing, make_pier, synthetic_row
from tests.verdicts.test_arch_verdicts import STOUT

EXAMPLE = case("arch-example")["pier"][0]
#: It fails shear in its posts alone; the example fails that, and by its bars too.
CURABLE = synthetic_row("arch", 1)


@functools.cache
def sheeted(**design):
    return checked(make_pier(EXAMPLE), "arch_cfrp", **design)


def items(outcome):
    return {item["about"] for item in outcome["open_items"]}


def test_a_post_worked_by_hand():
    values = sheeted(post_layers=2, sheet_g_m2=300)["values"]
    # 8000 × 500 with 54-D22 at 80: de = 420, pt = 0.622 %, c_pt = 1.273; 8 legs of D13 at 250; 2 × 2 plies of 1/6 mm.
    concrete_kn, ties_kn = 0.8 * 1.2733 * 0.35 * 8000 * 420 / 1e3, 8 * 126.7 * 325 / 250 * 420 / 1.15 / 1e3
    sheet_kn = 4 / 6 * 0.6 * 3400 * 420 / 1.15 / 1e3
    assert values["post_long_wrapped_shear_kn"] == pytest.approx(concrete_kn + ties_kn + sheet_kn, rel=1e-4)
    # Across the width 7920 / 1.15 is less than the clear 9700 − (750 + 900) / 2.
    assert values["post_trans_sheet_kn"] == pytest.approx(4 / 6 * 2040 * 7920 / 1.15 / 1e3)
    assert values["sheet_m2"] == pytest.approx(2 * (17 + 0.2) * 2 * (9.7 + 2.95))


def test_sheet_does_what_ties_of_its_force_do_in_a_diagnosis_of_their_own():
    values = sheeted(post_layers=1, sheet_g_m2=1800 * 126.7 * 325 / 250 / 2040)["values"]
    tied, bare = (checked(make_pier(EXAMPLE, post_tie_legs=legs))["values"] for legs in (10, 8))
    along = [name for name in tied if name.startswith("long_")]
    assert {name: values[name] for name in along} == pytest.approx({name: tied[name] for name in along})
    assert values["long_pulse_post_shear_ratio"] < 0.95 * bare["long_pulse_post_shear_ratio"]


def test_it_changes_no_other_check_and_stops_at_the_crushing_of_the_web():
    bare, most = checked(make_pier(EXAMPLE)), sheeted(post_layers=10, rib_layers=10, sheet_g_m2=1200)
    before, after = (
        {c["name"]: c["ratio"] for c in one["checks"] if "shear" not in c["name"] or "deck" in c["name"]}
        for one in (bare, most)
    )
    assert before == after
    assert most["values"]["post_long_wrapped_shear_kn"] == pytest.approx(3.2 * 8000 * 420 / 1e3)


def test_the_rib_leaves_the_refined_check_and_its_open_item_once_the_codes_formula_holds():
    bare, wrapped = sheeted(), sheeted(rib_layers=2, sheet_g_m2=600)
    names = [{check["name"] for check in one["checks"]} for one in (bare, wrapped)]
    assert (names[0] - names[1], names[1] - names[0]) == ({"pulse_refined_shear"}, {"trans_nl_pulse_rib_shear"})
    assert (items(bare), items(wrapped)) == ({"records", "shear"}, {"records"})


def test_an_arch_that_fails_by_its_bars_is_shown_the_sheet_that_cures_its_shear_and_what_remains():
    answer = answer_for(make_pier(EXAMPLE), Settings())
    best = chosen(answer)
    assert (answer["status"], best["method"]) == ("no_feasible_design", "arch_cfrp")
    assert failing(best) == {"long_pulse_post_bar", "trans_nl_pulse_rib_bar"}
    assert any("cures shear in the posts and the rib, from" in w and "post_bar (2.29)" in w for w in best["warnings"])
    assert "edge" not in answer["reason"]
    fewer = best["design"] | {"post_layers": best["design"]["post_layers"] - 1}
    assert any("shear" in name for name in failing(sheeted(**fewer)))


def test_one_that_fails_in_shear_alone_gets_a_design_with_no_new_history():
    pier = make_pier(CURABLE)
    assert failing(checked(pier)) == {"long_pulse_post_shear"}
    with mock.patch.object(Analysis, "history", side_effect=AssertionError):
        answer = answer_for(pier, Settings())
    assert (answer["status"], answer["method"], answer["proven_optimal"]) == ("retrofit", "arch_cfrp", True)
    assert items(chosen(answer)) == {"records", "anchorage", "shape"}  # its posts yield
    assert "nothing else" in chosen(answer)["warnings"][0]


def meshed(count, pulse_g):
    springs = {name: value for name, value in STOUT.items() if name.startswith(("footing", "bearing"))}
    row = EXAMPLE | springs | {"checked_elsewhere": "records, shear", "pulse_g": pulse_g}
    row |= {"post_tie_spacing_mm": 100, "post_tie_legs": 20, "post_bars": "30-D22"}
    return checked(make_pier(row, elements_per_member=count))


def test_a_pass_of_yielding_bars_that_a_finer_mesh_fails_is_open():
    usual, finer = meshed(4, 0.34), meshed(8, 0.34)
    assert (usual["ok"], failing(finer)) == (True, {"long_pulse_post_bar"})
    assert [item["keys"] for item in usual["open_items"]] == [["elements_per_member"]]


def test_a_pass_on_a_coarse_mesh_is_tried_on_the_default_one():
    coarse, fine = meshed(1, 0.36), meshed(4, 0.36)
    assert (coarse["ok"], is_firm(coarse), fine["ok"]) == (True, False, False)
    assert [item["keys"] for item in coarse["open_items"]] == [["elements_per_member"]]
    assert f"mesh (elements_per_member = 4), the ratio is {fine['utilization']:.2f}" in coarse["inconclusive"]
