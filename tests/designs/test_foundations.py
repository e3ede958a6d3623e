"""Foundations in the optimum, from a study's files to its reports."""

import csv
import json

import numpy as np
import openpyxl
import pytest

from pierfit import studies
from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.standings import as_json
from pierfit.studies.search.exact import best_design
from tests.foundations import COLUMN, PILES, SOUND, SPREAD
from tests.support import case, checked, failing, make_pier, write_study

WEAK = {"foundation_long_capacity_kn": 900, "foundation_trans_capacity_kn": 90_000, "checked_elsewhere": "foundation"}
LIGHT = COLUMN | {"superstructure_kn": 3000}


def optimized(folder, study):
    tree = studies.optimize(write_study(folder / "study.toml", study), folder / "out.zarr", workers=0)
    return tree, [as_json(json.loads(text)) for text in tree["answer"].values]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    piers = [LIGHT | {"id": "unknown"}, LIGHT | WEAK | {"id": "weak"}, SOUND | WEAK | {"id": "sound"}]
    piers.append(LIGHT | WEAK | {"id": "hopeless", "max_jacket_thickness_mm": 0})
    return (folder := tmp_path_factory.mktemp("foundations")), *optimized(folder, {"pier": piers})


def test_a_foundation_that_always_fails_leaves_the_piers_own_cheapest_retrofit(run):
    _, tree, (unknown, weak, sound, hopeless) = run
    assert [*tree["status"].values] == ["retrofit", "foundation_fails", "foundation_fails", "no_feasible_design"]
    assert [weak[name] for name in ("method", "design", "bill")] == [
        unknown[name] for name in ("method", "design", "bill")
    ]
    assert (sound["method"], "without the foundation" in hopeless["reason"]) == ("existing", True)
    for answer in (weak, sound):
        assert (answer["ok"], answer["firm"], failing(answer)) == (False, False, {"foundation_long_capacity"})
        short_kn = 1.1 * answer["values"]["longitudinal_capacity_kn"] - 900
        assert [one["shortfall"] for one in answer["foundation_shortfall"]] == [pytest.approx(short_kn)]
        assert f"short by {short_kn:,.0f} kN" in answer["reason"]
        assert not any(one["ok"] for one in answer["alternatives"])
    assert np.isnan(tree["cost_yen"].values[1:]).all()


def test_the_failure_is_in_the_workbook_and_no_plan_pays_for_it(run):
    folder, _, (_, weak, *_) = run
    studies.export(folder / "out.zarr", folder / "out.xlsx", table="all")
    rows = [
        row for sheet in openpyxl.load_workbook(folder / "out.xlsx") for row in sheet.values if weak["reason"] in row
    ]
    assert [(row[0], weak["method"] in row) for row in rows] == [("weak", True)]
    printed = openpyxl.load_workbook(studies.export(folder / "out.zarr", folder / "printed.xlsx"))
    [shortfall] = weak["foundation_shortfall"]
    words = f"short by {shortfall['shortfall']:,.0f} kN"
    assert any(row[0] == "weak" and words in str(row[2]) for row in printed["Remarks"].values)
    plan = studies.plan(folder / "out.zarr", budget=1e10)
    assert [*plan["decision"].values[:3]] == ["planned", "foundation_fails", "foundation_fails"]


def test_on_piles_the_optimum_shifts_and_is_the_cheapest_that_passes():
    method, prices, costs_yen = registry.methods_for("column_pier")["rc_jacket"], PriceList(), []
    for bars in ("40-D29", "18-D25"):
        pier = make_pier(LIGHT | PILES, directions="longitudinal", foundation_pile_bars=bars, period_s=0.6)
        axes = spaces.axes_of(method, pier, {"thickness_mm": [200, 300], "cross_ties": [0], "hinge_ties": range(5)})
        every = method.evaluate(pier, open_grid(axes))
        ok, cost_yen = np.broadcast_arrays(judge(every.checks).ok, prices.cost_yen(every.quantities))
        costs_yen.append(checked(pier, "rc_jacket", **best_design(method, pier, axes, prices))["values"]["cost_yen"])
        assert costs_yen[-1] == pytest.approx(cost_yen[ok].min(), rel=1e-12)
    assert costs_yen[0] < costs_yen[1]


def test_a_ledgers_column_wall_and_i_pier_take_their_layers_from_a_log(tmp_path):
    (tmp_path / "log.csv").write_text("土質,層厚,N値\n粘土,17,4\n砂,6,20\n砂礫,8,50\n", encoding="utf-8")
    ties = {"superstructure_kn": 3000, "pier_weight_kn": 3000, "tie": "D16", "tie_spacing_mm": 150}
    wall, i_pier = case("side-5p-existing")["pier"][0], case("i-pier-6")["pier"][0] | {"superstructure_kn": 100}
    wide = {"footing_trans_mm": 10_000}
    piles, spread = ({n: v for n, v in keys.items() if not n.startswith("layer")} | wide for keys in (PILES, SPREAD))
    rows = [COLUMN | piles, wall | ties | piles, wall | spread | {"id": "W"}, i_pier | piles, COLUMN | {"id": "bare"}]
    with (tmp_path / "piers.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    study = write_study(tmp_path / "study.toml", {"inventory": "piers.csv", "defaults": {"boring": "log.csv"}})
    *founded, bare = (json.loads(text)[0] for text in studies.check(study, workers=0)["outcomes"].values)
    for outcome in founded:
        assert any(check["name"].endswith("bottom_moment") for check in outcome["checks"]), outcome["pier"]
    assert all(founded[n]["values"]["layer3_kh_kn_m3"] > 0 for n in (0, 1, 3))
    assert {"longitudinal_period_s", "transverse_period_s"} <= founded[0]["values"].keys() & founded[1]["values"].keys()
    assert not any("layer" in name for name in bare["values"])
