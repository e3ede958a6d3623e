"""What a search says of itself: what it tried, why it chose, its nearest miss, and its windows."""

import math

import numpy as np
import pytest

from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.methods import registry
from pierfit.studies.model.answers import chosen, outcome_by
from pierfit.studies.model.study import Settings
from pierfit.studies.reports.reasons import gaps_of
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.problem import Problem
from tests.support import case, checked, make_pier

[WALL] = case("side-5p-existing")["pier"]
[BENT] = case("ssp-example-existing")["pier"]
[COLUMN] = case("column-rc-jacket")["pier"]


def settings_for(pier, method, **given):
    return Settings({method: {pier.type_name: given}})


def test_each_step_cheaper_fails_the_check_that_is_named_and_relocation_makes_the_gap():
    pier = make_pier(WALL, side_relocation_yen=12.5e6, wrap_relocation_yen=70e6)
    best = chosen(answer := answer_for(pier, Settings()))
    assert len(best["why"]) > 4
    for name, step in best["why"].items():
        other = checked(pier, best["method"], **best["design"] | {name: step["value"]})
        assert (other["ok"], other["governing"]) == (False, step["fails"])
        assert step["saving_yen"] == pytest.approx(best["values"]["cost_yen"] - other["values"]["cost_yen"])
        assert step["saving_yen"] > 0
    gap = next(gap for gap in gaps_of(answer) if gap.method == "rc_jacket")
    assert gap.lines[0][1] == 70e6 - 12.5e6
    more_yen = outcome_by(answer, "rc_jacket")["values"]["cost_yen"] - best["values"]["cost_yen"]
    assert [gap.whole_yen, sum(yen for _, yen in gap.lines)] == pytest.approx([more_yen, more_yen], abs=1)


def test_an_optimum_at_the_end_of_its_values_says_so_unless_none_could_lie_beyond():
    pier = make_pier(COLUMN)
    given = {"thickness_mm": [400.0, 450.0, 500.0], "cross_ties": [0, 40]}
    best = chosen(answer_for(pier, settings_for(pier, "rc_jacket", **given)))
    assert best["tried"]["thickness_mm"] == {"count": 3, "values": [400, 500], "ordered": True, "edge": True}
    assert (best["design"]["cross_ties"], best["tried"]["cross_ties"]["edge"]) == (0, False)


def test_the_nearest_miss_fits_and_where_nothing_fits_there_is_none():
    heavy = COLUMN | {"superstructure_kn": 4 * COLUMN["superstructure_kn"]}
    given = {"thickness_mm": [250.0, 600.0], "bar": ["D22"], "tie": ["D16"]}
    pier = make_pier(heavy, max_jacket_thickness_mm=550)
    answer = answer_for(pier, settings_for(pier, "rc_jacket", **given))
    assert (answer["status"], chosen(answer)["design"]["thickness_mm"]) == ("no_feasible_design", 250)
    assert "thickness_mm: 250, 600" in answer["reason"]
    pier = make_pier(heavy, max_jacket_thickness_mm=100)
    answer = answer_for(pier, settings_for(pier, "rc_jacket", **given))
    assert (answer["status"], answer["method"]) == ("no_feasible_design", "existing")
    assert "none of its designs fits" in answer["reason"]


def test_a_bents_window_has_the_cheapest_design_at_each_start():
    pier = make_pier(BENT)
    given = {"start_elevation_m": [2.0, 2.75, 3.0, 3.5], "plate_thickness_mm": [9.0, 14.0], "plate_grade": ["SM490Y"]}
    given |= {"clearance_mm": [70.0], "installation": ["jet_first"], "lot_length_m": [1.0]}
    settings, method = settings_for(pier, "ssp", **given), registry.methods_for("pile_bent")["ssp"]
    [window], axes = chosen(answer_for(pier, settings))["windows"], Problem(method, pier, settings).axes
    found = method.evaluate(pier, open_grid(axes))
    cost_yen = np.where(judge(found.checks).ok, settings.prices.cost_yen(found.quantities), np.inf)
    least_yen = cost_yen.reshape(len(axes["start_elevation_m"]), -1).min(axis=1)
    assert [math.inf if yen is None else yen for yen in window["cheapest_yen"]] == pytest.approx(least_yen.tolist())
    assert sum(window["ok"]) < np.isfinite(least_yen).sum() < len(least_yen)
    starts_m = axes["start_elevation_m"][np.isfinite(least_yen)]
    assert window["feasible_ranges"] == [{"from": starts_m[0], "to": starts_m[-1]}]
