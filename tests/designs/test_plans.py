"""Plans that finish bridges, and that spend contract totals."""

import itertools
import json
import math
import shutil

import numpy as np
import openpyxl
import pytest
import xarray as xr

from pierfit import studies
from pierfit.kernels.core.text import Text
from pierfit.studies.api.printing import print_plan
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.planning import plans
from pierfit.studies.planning.projects import Needs, Projects
from pierfit.studies.planning.works import Works
from tests.support import DESIGNS, write_study

OVERHEADS = Overheads(0.1, 0.3, 0.2, 0.1, 4e6)
MARKUP = 1.3 * 1.2 * 1.1


def made_up(cost_yen, bridges, *, status=None, weight=None, routes=None, together=None, whole=None, overheads=None):
    count = len(cost_yen)
    status, together, numbers = status or ["retrofit"] * count, together or [""] * count, {}
    wanted = np.array(status) == "retrofit"
    work = [numbers.setdefault(together[n] or n, len(numbers)) if wanted[n] else -1 for n in range(count)]
    figures = (np.where(wanted, one, np.nan) for one in (cost_yen, 1.0 if weight is None else weight))
    names = {"bridge": list(bridges), "route": list(routes or [""] * count)}
    rest = Text("1", "1"), np.ones(count), [""] * count, [""] * count, names, whole, overheads
    return Works([f"P{n}" for n in range(count)], status, *figures, together, np.array(work), *rest)


@pytest.fixture
def plan_of(monkeypatch):
    """Without the curve, which is twenty more plans."""
    monkeypatch.setattr(plans, "curve", lambda *_: [])
    return lambda works, budget_yen, carry_over=False: plans.best_plan(works, budget_yen, carry_over, None, 600, 0)


def judged(works, years, budget_yen, carry_over):
    """For each row of the piers' years, where the last means never: the spending, whether it fits, and the benefit."""
    count, wanted = len(budget_yen), np.array(works.status) == "retrofit"

    def groups(names):
        return [np.array(names) == name for name in set(names) - {""}] + [
            np.arange(len(names)) == n for n, name in enumerate(names) if not name
        ]

    spent_yen = np.stack([(years == year) @ np.nan_to_num(works.cost_yen) for year in range(count)], axis=1)
    if works.overheads:
        firsts = (years[:, own & wanted].min(axis=1, initial=count) for own in groups(works.names["bridge"]))
        spent_yen = (spent_yen * 1.1 + 4e6 * sum(first[:, None] == np.arange(count) for first in firsts)) * MARKUP
    fits = (spent_yen.cumsum(axis=1) <= budget_yen.cumsum() if carry_over else spent_yen <= budget_yen).all(axis=1)
    for own in groups(works.together):
        fits &= years[:, own & wanted].min(axis=1, initial=count) >= years[:, own & wanted].max(axis=1, initial=0)
    benefit = np.zeros(len(years))
    for own in groups(works.names[works.whole] if works.whole else [""] * len(wanted)):
        if (own & wanted).any() and set(np.array(works.status)[own]) <= {"retrofit", "adequate"}:
            benefit += works.yearly_benefit[own & wanted].max() * (count - years[:, own & wanted].max(axis=1))
    return spent_yen, fits, benefit


@pytest.mark.parametrize("seed", range(36))
def test_a_plan_equals_brute_force(seed, plan_of):
    rng, whole, carry_over = np.random.default_rng(seed), (None, "bridge", "route")[seed % 3], seed % 4 == 3
    works = made_up(
        rng.uniform(2e6, 2e7, 7),
        rng.choice(["A", "B", "C", ""], 7).tolist(),
        status=rng.choice(["retrofit", "adequate", "inconclusive"], 7, p=[0.88, 0.06, 0.06]).tolist(),
        weight=rng.integers(0, 5, 7) if seed % 2 else None,
        routes=rng.choice(["R", "S", "T"], 7).tolist(),
        together=rng.choice(["x", "y", "", ""], 7).tolist() if seed % 5 == 0 else None,
        whole=whole,
        overheads=OVERHEADS if seed >= 12 or not whole else None,
    )
    budget_yen = rng.uniform(5e6, 3e7, 3) * (2.2 if works.overheads else 1)
    _, fits, benefit = judged(works, np.array(list(itertools.product(range(4), repeat=7))), budget_yen, carry_over)
    plan = plan_of(works, budget_yen, carry_over)
    assert (plan.benefit, plan.gap) == (pytest.approx(benefit[fits].max()), 0)
    [spent_yen], [fit], [own] = judged(works, plan.retrofit_year.fillna(3).values[None], budget_yen, carry_over)
    assert (fit, own, plan.spent_yen.values) == (True, pytest.approx(plan.benefit), pytest.approx(spent_yen))
    assert plan.benefit_gained.cumsum().sum() == pytest.approx(plan.benefit)


def test_a_bridge_may_take_years_and_nothing_is_begun_that_is_not_finished(plan_of):
    plan = plan_of(made_up([9e6, 9e6, 9e6, 6e6, 3e7], "AAABB", whole="bridge"), np.full(4, 1e7))
    assert sorted(plan.retrofit_year.values[:3]) == [0, 1, 2]
    assert plan.decision.values[3:].tolist() == ["deferred", "over_budget"]
    assert (plan.benefit, plan.bridge_finish_year.sel(bridge_name="A")) == (2, 2)
    assert "dearer than any year's budget: P4" in plan.bridge_reason.sel(bridge_name="B").item()


@pytest.mark.parametrize("status", ["no_feasible_design", "inconclusive", "error", "fail"])
@pytest.mark.parametrize("whole", [None, "bridge"])
def test_a_bridge_with_an_unsettled_pier_is_never_finished(plan_of, status, whole):
    works = made_up([1e6] * 5, "AABBC", status=["retrofit", status, "retrofit", "adequate", "adequate"], whole=whole)
    plan = plan_of(works, np.array([1e8]))
    assert plan.bridge_state.values.tolist() == ["not_started" if whole else "part_done", "finished", "adequate"]
    assert plan.decision.values[:2].tolist() == ["bridge_unresolved" if whole else "planned", status]
    assert plan.bridge_reason.values[0].startswith("cannot be finished")
    assert plan.bridge_reason.values[0].endswith("P1")


@pytest.mark.parametrize("whole", [None, "bridge"])
def test_there_may_be_nothing_to_do(whole):
    works = made_up([1e6] * 2, "AB", status=["adequate", "inconclusive"], whole=whole, overheads=OVERHEADS)
    plan = plans.best_plan(works, np.array([1e7]), False, None, 60, 1)
    assert (plan.benefit, plan.gap, plan.bridges_finished) == (0, 0, 0)


@pytest.mark.parametrize(("budget_yen", "benefit"), [(4e9, 1), (4e9 - 1, 0)])
def test_a_budget_may_be_met_exactly_but_not_missed_by_a_yen(budget_yen, benefit):
    needs = Needs(np.full(3, 1e9), [[0]] * 3, 1e9, [[0, 1, 2]], np.ones(1))
    assert Projects(needs, np.array([budget_yen])).solve(0, 60).benefit == benefit


@pytest.fixture(scope="module")
def half_bridges(tmp_path_factory):
    store = tmp_path_factory.mktemp("plans") / "half.zarr"
    studies.optimize(DESIGNS / "half-bridges.toml", store, workers=0)
    return store


def test_half_bridges_finishes_a_bridge(half_bridges, capsys, caplog, tmp_path):
    tree = studies.open_results(half_bridges)
    budget_yen = math.ceil(tree["cost_yen"].groupby(tree["carried"].sel(column="bridge")).sum().min())
    counted = studies.plan(half_bridges, 2 * math.ceil(tree["cost_yen"].min()), benefit="piers", save=False)
    print_plan(counted, as_json=False)
    printed = capsys.readouterr().out
    assert "Bridges: 0 finished, 2 part done." in printed
    assert "--benefit bridges" in printed
    assert "sets direct costs against the budget" in caplog.text

    plan = studies.plan(half_bridges, budget_yen, benefit="bridges")
    print_plan(plan, as_json=True)
    printed = json.loads(capsys.readouterr().out)
    assert (printed["bridges_finished"], printed["bridges_part_done"]) == (1, 0)
    assert sorted(bridge["state"] for bridge in printed["bridges"]) == ["finished", "not_started"]
    xr.testing.assert_equal(studies.open_results(half_bridges)["plan"].to_dataset().drop_vars("column"), plan)
    assert (
        openpyxl.load_workbook(studies.export(half_bridges, tmp_path / "a.xlsx", table="all"))["Plan by bridge"][
            "B2"
        ].value
        == "finished"
    )
    assert studies.export(half_bridges, tmp_path / "a.nc").exists()


def test_routes_come_from_a_column_or_from_the_bridge(half_bridges):
    with pytest.raises(studies.InputError, match="needs a column route"):
        studies.plan(half_bridges, 1e9, benefit="routes")
    plan = studies.plan(half_bridges, 1e9, benefit="routes", routes={"A-P1": "R", "B-P2": "R"}, save=False)
    assert (plan.benefit, plan.routes_finished, plan.bridges_finished) == (1, 1, 2)


def test_a_plan_spends_the_contract_total(half_bridges, tmp_path):
    study = {"inventory": shutil.copy(DESIGNS / "half-bridges.csv", tmp_path), "overheads": vars(OVERHEADS)}
    store = tmp_path / "s.zarr"
    tree = studies.optimize(write_study(tmp_path / "s.toml", study), store, workers=0, reuse=half_bridges)
    total_yen = tree.attrs["estimate"]["contract_total_yen"]
    whole, short = (studies.plan(store, total_yen - less, benefit="bridges") for less in (0, 1))
    assert (whole.bridges_finished, short.bridges_finished, whole.warnings) == (2, 1, [])
    assert whole.spent_yen.item() == pytest.approx(total_yen)
    assert whole.cost_yen.values.tolist() == tree["cost_yen"].values.tolist()
