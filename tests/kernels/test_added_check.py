"""A check is written in one place: one that is added to a method's evaluation alone binds its search too."""

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.core.checks import Check, Rule, judge, miss_of
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.search.exact import best_design, best_within
from tests.kernels.test_method_contract import PRICES, RETROFITS, over, samples
from tests.support import case, make_pier, synthetic_row, write_study

RULE = Rule(Text("added from outside", "外部から追加した照査"), OUR_STUDY.cite("1", ASSUMED))


def add_check(monkeypatch, method, demand, capacity):
    """Each is a function of the designs and of their evaluation."""
    evaluate = type(method).evaluate

    def with_check(self, pier, designs):
        found = evaluate(self, pier, designs).copy()
        found.checks.append(Check("added", RULE, demand(designs, found), capacity(designs, found)))
        return found

    monkeypatch.setattr(type(method), "evaluate", with_check)


def judged(method, pier, designs):
    found = method.evaluate(pier, designs)
    verdict = judge(found.checks)
    return np.broadcast_arrays(verdict.ok, miss_of(found.checks, 1.0), PRICES.cost_yen(found.quantities))


def assert_best(method, pier, axes):
    """Against every design of the space. Says whether any passes."""
    ok, miss, cost_yen = judged(method, pier, open_grid(axes))
    best_ok, best_miss, best_yen = judged(method, pier, spaces.one_design(best_design(method, pier, axes, PRICES)))
    assert best_ok == ok.any()
    if ok.any():
        assert best_yen == pytest.approx(cost_yen[ok].min(), rel=1e-11)
    else:
        assert best_miss == pytest.approx(miss.min(), rel=1e-9)
    return bool(ok.any())


@pytest.mark.parametrize("enumerable", [True, False], ids=["small", "as if too large to enumerate"])
@over(RETROFITS)
def test_a_check_that_rules_out_the_cheapest_design_gives_the_next_best(method, enumerable, monkeypatch):
    if not enumerable:
        monkeypatch.setattr(type(method), "seconds", lambda *_: 1e6)
    moved = 0
    for pier, axes in samples(method)[: 1 if method.name.startswith("ssp_") else None]:  # variants share one search
        best = best_design(method, pier, axes, PRICES)
        least_yen = float(judged(method, pier, spaces.one_design(best))[2])
        for name in (name for name, axis in axes.items() if len(axis) > 1):
            with monkeypatch.context() as patch:
                add_check(patch, method, lambda d, _: 2.0 * (d[name] == best[name]), lambda *_: 1.0)  # noqa: B023
                moved += assert_best(method, pier, axes)
        with monkeypatch.context() as patch:  # one that every variable bears on
            add_check(patch, method, lambda *_: 1.01 * least_yen, lambda _, found: PRICES.cost_yen(found.quantities))  # noqa: B023
            moved += assert_best(method, pier, axes)
    assert moved


def test_side_members_obey_an_added_check_over_their_whole_catalogue(monkeypatch):
    pier, method = make_pier(case("side-5p-existing")["pier"][0]), registry.methods_for("wall_pier")["side_member"]
    axes = spaces.axes_of(method, pier, {})
    assert best_design(method, pier, axes, PRICES)["width_mm"] < 700
    expected = best_design(method, pier, {**axes, "width_mm": axes["width_mm"][axes["width_mm"] >= 700]}, PRICES)
    add_check(monkeypatch, method, lambda *_: 700.0, lambda designs, _: designs["width_mm"])
    assert best_design(method, pier, axes, PRICES) == expected


def test_optimize_finds_the_thicker_jacket_that_an_added_check_asks_for(monkeypatch, tmp_path):
    row, method = synthetic_row("column_pier", 1), registry.methods_for("column_pier")["rc_jacket"]
    add_check(monkeypatch, method, lambda *_: 300.0, lambda designs, _: designs["thickness_mm"])
    study = write_study(tmp_path / "study.toml", {"pier": [row], "methods": {"rc_jacket": {}}})
    results = studies.optimize(study, tmp_path / "out.zarr", workers=0)
    pier = make_pier(row)
    enumerated = best_within(method, pier, spaces.axes_of(method, pier, {}), PRICES, 1.0, {})
    assert results["status"].values.tolist() == ["retrofit"]
    assert results["rc_jacket"]["thickness_mm"].values.tolist() == [enumerated["thickness_mm"]] == [300]
