import itertools
import json
import shutil

import numpy as np
import pytest
import xarray as xr

from pierfit import studies
from pierfit.studies.planning.schedule import NEVER, Programme, curve
from pierfit.studies.store.claims import amending
from pierfit.studies.store.places import store_at
from tests.support import case, pierfit_here, write_study

P5 = case("side-5p-existing")["pier"][0]
#: By pier: its bridge and traffic, and its keys.
PIERS = {
    "007": ("A", "1,200", {}),
    "第二橋梁P12": ("A", "1200", {"cutoff2_height_mm": 5500, "side_relocation_yen": 3e6}),
    "sound": ("A", "", {"cutoff1_height_mm": 4500, "cutoff2_height_mm": 7000}),
    "b1": ("B", "900", {"cutoff2_height_mm": 5200}),
    "b2": ("B", "900", {"exclude_methods": "side_member"}),
    "c": ("", "300", {"cutoff2_height_mm": 5000}),
    "d": ("", "0", {"base_axial_kn": 8000}),
    "dear": ("E", "5000", {"side_relocation_yen": 1e8}),
}


def enumerated(cost_yen, benefit, budget_yen, carry_over=False):
    """The most benefit of any assignment of works to years."""
    count = len(budget_yen)
    years = np.array(list(itertools.product(range(count + 1), repeat=len(cost_yen))))  # the last means never
    spent_yen = np.stack([(years == year) @ cost_yen for year in range(count)], axis=1)
    fits = spent_yen.cumsum(axis=1) <= np.cumsum(budget_yen) if carry_over else spent_yen <= budget_yen
    return ((count - years) @ benefit)[fits.all(axis=1)].max()


@pytest.mark.parametrize("carry_over", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_a_plan_equals_enumeration(seed, carry_over):
    rng = np.random.default_rng(seed)
    cost_yen, benefit, budget_yen = rng.uniform(2e6, 3e7, 8), rng.uniform(0.1, 1, 8), rng.uniform(1e7, 4e7, 3)
    programme = Programme(cost_yen, benefit, budget_yen, carry_over)
    found, best = programme.solve(0, 60), enumerated(cost_yen, benefit, budget_yen, carry_over)
    assert (found.benefit, found.gap) == (pytest.approx(best, rel=1e-9), 0)
    assert programme.greedy().benefit <= best * (1 + 1e-12) <= programme.greedy().bound * (1 + 1e-12)


def test_the_curve_equals_enumeration():
    rng = np.random.default_rng(0)
    cost_yen, benefit, budget_yen = rng.uniform(2e6, 3e7, 6), rng.uniform(0.1, 1, 6), np.array([1e7, 3e7])
    programme = Programme(cost_yen, benefit, budget_yen)
    points = curve(programme, programme.solve(0, 60), 0, 600)
    assert points[-1][0] > cost_yen.sum()
    for total_yen, found in points:
        assert found.benefit == pytest.approx(enumerated(cost_yen, benefit, budget_yen * total_yen / 4e7))


@pytest.mark.parametrize(("budget_yen", "count"), [(3e9, 3), (3e9 - 1, 2)])
def test_a_budget_may_be_met_exactly_but_not_missed_by_a_yen(budget_yen, count):
    found = Programme(np.full(3, 1e9), np.ones(3), np.array([budget_yen])).solve(0, 60)
    assert (found.years != NEVER).sum() == count


def test_a_large_inventory_is_planned_within_the_gap_and_the_budgets():
    rng = np.random.default_rng(0)
    cost_yen, benefit, budget_yen = rng.lognormal(16.5, 0.8, 5470), rng.uniform(0.05, 3, 5470), np.full(5, 8e9)
    found = Programme(cost_yen, benefit, budget_yen).solve(0.01, 300)
    assert found.gap <= 0.01
    assert all(cost_yen[found.years == year].sum() <= 8e9 for year in range(5))


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder, names = tmp_path_factory.mktemp("plan"), sorted({name for *_, keys in PIERS.values() for name in keys})
    rows = [["id", "bridge", "traffic", *names]]
    rows += [[pier, *cells, *(keys.get(name, "") for name in names)] for pier, (*cells, keys) in PIERS.items()]
    (folder / "piers.csv").write_text("".join(",".join(f'"{c}"' for c in row) + "\n" for row in rows), encoding="utf-8")
    defaults = {name: value for name, value in P5.items() if name != "id"} | {"checked_elsewhere": "base, shear"}
    study = {"inventory": "piers.csv", "defaults": defaults, "methods": {"side_member": {}}}
    studies.optimize(write_study(folder / "study.toml", study), folder / "o.zarr", workers=0)
    return folder / "o.zarr"


@pytest.fixture
def store(original, tmp_path):
    return shutil.copytree(original, tmp_path / "結果 1.zarr")


def files(store):
    return {path.relative_to(store).as_posix(): path.read_bytes() for path in store.rglob("*") if path.is_file()}


def test_the_default_benefit_is_importance_times_shortfall_times_years(store):
    tree, plan = studies.open_results(store), studies.plan(store, [1.3e7, 1e7], importance="traffic", first_year=2027)
    wanted = tree["status"].values == "retrofit"
    traffic = np.array([float(cells[1].replace(",", "") or 0) for cells in PIERS.values()])
    benefit = (traffic * (1 - 1 / tree["existing/utilization"].values))[wanted]
    assert plan.benefit == pytest.approx(enumerated(tree["cost_yen"].values[wanted], benefit, np.array([1.3e7, 1e7])))
    assert plan.benefit == pytest.approx((plan.yearly_benefit * (2029 - plan.retrofit_year)).sum())
    assert (plan.spent_yen <= plan.budget_yen).all()
    decisions = plan.decision.sel(pier=["sound", "b2", "d", "dear"]).values.tolist()
    assert decisions == ["adequate", "no_feasible_design", "no_benefit", "over_budget"]


def test_a_bridge_is_done_whole_and_not_at_all_if_a_pier_has_no_design(store):
    plan = studies.plan(store, "8M,2000万", benefit="piers", together="bridge", carry_over=True)
    years = plan.retrofit_year.to_series()
    assert years["007"] == years["第二橋梁P12"] == 2
    assert plan.decision.sel(pier="b1") == "bridge_unresolved"
    assert sorted(years[["c", "d"]].fillna(0)) in ([0, 1], [1, 2])


def test_own_figures_come_from_a_mapping_or_a_file(store, tmp_path):
    own = dict.fromkeys(PIERS, 1) | {"d": 100}
    (tmp_path / "own.csv").write_bytes(
        "".join(f"{p},{x}\r\n" for p, x in {"id": "便益", **own}.items()).encode("cp932")
    )
    plan = studies.plan(store, 7e6, benefit=own)
    assert plan.pier[plan.decision == "planned"].values.tolist() == ["d"]
    xr.testing.assert_equal(plan, studies.plan(store, 7e6, benefit="便益", columns=tmp_path / "own.csv"))


def test_a_plan_replaces_only_the_plan_in_its_store(store, original):
    before = files(store)
    studies.plan(store, 1e7, save=False)
    assert files(store) == before
    studies.plan(store, 1e7, years=5, together="bridge")
    plan, after = studies.plan(store, 2e7, years=2), files(store)
    changed = {name.partition("/")[0] for name in before | after if before.get(name) != after.get(name)}
    assert sorted(name.partition("-")[0] for name in changed) == ["checksums", "checksums", "plan", "zarr.json"]
    tree = xr.open_datatree(store, engine="zarr")
    assert tree.attrs == studies.open_results(original).attrs
    xr.testing.assert_equal(tree["plan"].to_dataset().drop_vars("column"), plan)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"budget": -1}, "yen a year"),
        ({"budget": "1,000,00"}, "yen a year"),
        ({"budget": [0, 0]}, "above 0"),
        ({"budget": [1, 2, 3], "years": 2}, "3 budgets"),
        ({"gap": 1}, "1 % is 0.01"),
        ({"importance": "trafic"}, "nearest known one is traffic"),
        ({"importance": "bridge"}, 'pier "007": bridge = "A"'),
        ({"benefit": {"007": 1}}, 'pier "b1": benefit is missing'),
        ({"benefit": "probability"}, "needs a study with"),
    ],
)
def test_bad_options_are_refused_and_nothing_is_written(store, options, words):
    before = files(store)
    with pytest.raises(studies.InputError, match=words):
        studies.plan(store, **{"budget": 1e7} | options)
    assert files(store) == before


def test_an_unfinished_store_is_refused(store):
    with amending(writer := store_at(store)):
        writer.consolidate(writer.attributes() | {"complete": False})
    with pytest.raises(studies.InputError, match="unfinished"):
        studies.plan(store, 1e7)


def test_the_command_prints_json_and_the_export_has_the_plan(store, tmp_path):
    import openpyxl

    printed = json.loads(pierfit_here("plan", store, "--budget", "15,000,000", "--budget", "1e7", "--json").stdout)
    assert [year["budget_yen"] for year in printed["years"]] == [1.5e7, 1e7]
    planned = [(pier["pier"], pier["retrofit_year"]) for pier in printed["piers"] if pier["decision"] == "planned"]
    sheets = openpyxl.load_workbook(studies.export(store, tmp_path / "plan.xlsx", table="all"))
    assert planned
    assert set(planned) <= {row[:2] for sheet in sheets for row in sheet.values}
