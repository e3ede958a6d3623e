"""``[design."ID"]``: the office's own design for one pier."""

import json
import math

import openpyxl
import pytest

from pierfit import studies
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.standings import as_json
from tests.support import case, pierfit_here, write_study

[WALL] = case("side-5p-existing")["pier"]
[COLUMN] = case("column-rc-jacket")["pier"]
PIERS = [WALL, WALL | {"id": "6P"}]


def optimized(tmp_path, piers=PIERS, name="out", reuse=None, **more):
    study = write_study(tmp_path / f"{name}.toml", {"pier": piers, **more})
    tree = studies.optimize(study, tmp_path / f"{name}.zarr", workers=0, overwrite=True, reuse=reuse)
    return [as_json(json.loads(text)) for text in tree["answer"].values]


@pytest.fixture(scope="module")
def optimum(tmp_path_factory):
    return optimized(tmp_path_factory.mktemp("optimum"))[0]


def test_a_design_binds_its_own_pier_alone_and_the_rest_of_it_is_optimized(tmp_path, optimum):
    wide = {"method": "side_member", "width_mm": 700, "anchor": ["D25", "D29"]}
    chosen, other = optimized(tmp_path, design={"5P": wide})
    [alone] = optimized(tmp_path, [WALL], methods={"side_member": {"width_mm": 700, "anchor": ["D25", "D29"]}})
    assert (chosen["status"], chosen["chosen_by"], chosen["design"]) == ("retrofit", "design", alone["design"])
    assert chosen["extra_cost_yen"] == pytest.approx(alone["values"]["cost_yen"] - optimum["values"]["cost_yen"])
    assert chosen["extra_cost_yen"] > 0
    assert not chosen["proven_optimal"]
    assert chosen["optimum"]["design"] == optimum["design"] == other["design"]
    assert "chosen_by" not in other


def test_the_optimum_pasted_back_costs_nothing_extra_and_check_agrees(tmp_path, optimum):
    design = {"5P": {"method": optimum["method"], **optimum["design"]}}
    chosen, _ = optimized(tmp_path, design=design)
    assert (chosen["extra_cost_yen"], chosen["proven_optimal"], chosen["values"]) == (0, True, optimum["values"])
    outcomes = [json.loads(text)[0] for text in studies.check(tmp_path / "out.toml", workers=0)["outcomes"].values]
    assert [(one["method"], one["ok"]) for one in outcomes] == [(optimum["method"], True), ("existing", False)]


@pytest.mark.parametrize("design", [{"method": "side_member", "rows": 1, "bar": "D13"}, {"method": "existing"}])
def test_a_design_that_fails_stays_and_has_no_cost(tmp_path, design):
    chosen, _ = optimized(tmp_path, design={"5P": design})
    assert (chosen["status"], chosen["method"], chosen["ok"], chosen["firm"]) == (
        "fail",
        design["method"],
        False,
        False,
    )
    assert chosen["design"].get("bar") == design.get("bar")
    assert "The chosen design does not pass" in chosen["reason"]
    assert f"fails {chosen['governing']}" in chosen["reason"]
    assert math.isnan(studies.open_results(tmp_path / "out.zarr")["cost_yen"].values[0])


def test_a_design_must_keep_the_margin(tmp_path, optimum):
    design = {"5P": {"method": optimum["method"], **optimum["design"]}}
    chosen, _ = optimized(tmp_path, design=design, max_utilization=0.8)
    assert (chosen["status"], chosen["ok"]) == ("fail", True)
    checked = studies.check(tmp_path / "out.toml", piers=["5P"], workers=0)
    assert [checked[name].item() for name in ("status", "ok", "firm")] == ["fail", False, False]
    assert "against 0.8" in checked["reason"].item()


def test_check_fails_a_design_that_has_nothing_to_try():
    study = {"pier": [WALL], "design": {"5P": {"method": "side_member"}}, "bounds": {"width_mm": {"max": 10}}}
    checked = studies.check(study, workers=0)
    assert (checked["status"].item(), "no width_mm" in checked["reason"].item()) == ("fail", True)


def test_a_failing_design_is_named_beside_the_totals(tmp_path):
    design = {"5P": {"method": "existing"}, "6P": {"method": "other", "cost_yen": 4800}}
    study = write_study(tmp_path / "s.toml", {"pier": PIERS, "design": design, "overheads": {"tax_rate": 0.1}})
    said = " ".join(pierfit_here("optimize", study, "-o", tmp_path / "out.zarr", "--workers", 0).stdout.split())
    assert "are in no total: 5P." in said
    assert "whose work is not known: 5P." in said
    assert "Is it in yen" in said


def test_other_work_says_that_the_foundation_failed_and_keeps_no_shortfall(tmp_path):
    weak = COLUMN | {"foundation_long_capacity_kn": 900, "foundation_trans_capacity_kn": 90_000}
    design = {weak["id"]: {"method": "other", "cost_yen": 9e7}}
    [found] = optimized(tmp_path, [weak], design=design, methods={"rc_jacket": {}})
    assert (found["status"], found["optimum"]["status"]) == ("retrofit", "foundation_fails")
    assert "The foundation fails" in found["reason"]
    assert "foundation_shortfall" not in found


def test_work_designed_elsewhere_is_carried_into_totals_and_plans_but_is_not_firm(tmp_path, optimum):
    work = {"method": "other", "cost_yen": 30e6, "work": "=added piles"}
    piers = [WALL, WALL | {"id": "6P", "checked_elsewhere": "demand"}]
    first, second = optimized(tmp_path, piers, design={"5P": work, "6P": work})
    assert [(one["status"], one["firm"]) for one in (first, second)] == [("retrofit", False), ("retrofit", True)]
    assert (first["checks"], first["coverage"], first["utilization"]) == ([], [], None)
    assert "pierfit has not checked" in second["warnings"][0]
    assert first["extra_cost_yen"] == pytest.approx(30e6 - optimum["values"]["cost_yen"])
    store = tmp_path / "out.zarr"
    assert studies.open_results(store)["cost_yen"].values.tolist() == [30e6, 30e6]
    run = pierfit_here("plan", store, "--budget", "35M")
    assert "30,000,000" in run.stdout, run.stderr
    for lang in ("en", "ja"):
        studies.report(store, tmp_path / f"{lang}.html", lang=lang)
        studies.export(store, tmp_path / f"{lang}.xlsx", lang=lang)
    studies.export(store, tmp_path / "chosen.csv", table="chosen-designs")
    assert studies.export(store, tmp_path / "why.csv", table="why").read_text(encoding="utf-8-sig").count("\n") == 1
    assert "30000000" in (tmp_path / "chosen.csv").read_text(encoding="utf-8-sig")


def test_reuse_recomputes_only_the_pier_whose_design_changed(tmp_path, caplog):
    optimized(tmp_path, name="old")
    with caplog.at_level("INFO", "pierfit"):
        design = {"5P": {"method": "side_member", "width_mm": 700}}
        chosen, _ = optimized(tmp_path, design=design, reuse=tmp_path / "old.zarr")
    assert "1 of 2 piers are unchanged" in caplog.text
    assert chosen["design"]["width_mm"] == 700


@pytest.mark.parametrize(
    ("design", "message"),
    [
        ({"5p": {"method": "side_member"}}, 'no such pier; the nearest is "5P"'),
        ({"5P": {"width_mm": 700}}, "method is missing"),
        ({"5P": {"method": "ssp"}}, "one that serves a wall_pier"),
        ({"5P": {"method": "side_member", "widht_mm": 700}}, "the nearest known one is width_mm"),
        ({"5P": {"method": "side_member", "width_mm": 0.7}}, "another unit"),
        ({"5P": {"method": "side_member", "bars": "4-D32", "rows": 2}}, r'design."5P"\], pier "5P": rows'),
        ({"5P": {"method": "other"}}, "cost_yen is missing"),
        ({"5P": {"method": "other", "cost_yen": [1, 2]}}, "one value"),
        ({"5P": 3}, "a table"),
    ],
)
def test_a_bad_design_is_named(tmp_path, design, message):
    with pytest.raises(InputError, match=message):
        optimized(tmp_path, design=design)


def test_a_variable_that_a_pier_lacks_multiplies_nothing_and_is_named(tmp_path):
    fixed = {"thickness_mm": 250, "bar": "D25", "bar_spacing_mm": 250, "tie": "D22", "cross_ties": 0}
    given = fixed | {"tie_spacing_mm": [100, 150], "bottom_mm": 0, "top_mm": [7000, 8000, 9000]}
    study = write_study(tmp_path / "study.toml", {"pier": [WALL, COLUMN], "methods": {"rc_jacket": given}})
    tree = studies.sweep(study, tmp_path / "sweep.zarr", workers=0)
    ok = tree["rc_jacket"]["ok"]
    assert ok.sizes["top_mm"] == 3
    for pier, variable in enumerate(("anchored_pct", "top_mm")):
        present = ok.isel(pier=pier).notnull()
        assert present.isel({variable: 0}).any()
        assert not present.isel({variable: slice(1, None)}).any()
        assert variable in tree["warnings"].values[pier]
    [alone] = optimized(tmp_path, [COLUMN], methods={"rc_jacket": given})
    [jacket] = [one for one in (alone, *alone["alternatives"]) if one["method"] == "rc_jacket"]
    assert any("has no" in text and "top_mm" in text for text in jacket["warnings"])


def test_a_sweep_takes_a_piers_own_design(tmp_path, optimum):
    design = {"method": optimum["method"], **optimum["design"], "anchor_rows": [2, 3, 4]}
    study = write_study(tmp_path / "study.toml", {"pier": [WALL], "design": {"5P": design}})
    assert studies.sweep(study, tmp_path / "sweep.zarr", workers=0)[optimum["method"]]["ok"].size == 3


def test_a_sheet_of_settings_gives_other_work_as_an_office_types_it(tmp_path):
    book = openpyxl.Workbook(write_only=True)
    own = {"method": "other", "cost_yen": "4,800万円", "work": "増し杭, 007"}
    settings = [(f'design."5P".{name}', cell) for name, cell in own.items()]
    for name, rows in (("piers", [WALL, WALL.values()]), ("設定", settings)):
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(tmp_path / "a.xlsx")
    given = read_study(tmp_path / "a.xlsx").settings.designs["5P"].given
    assert given == {"cost_yen": [48e6], "work": ["増し杭, 007"]}
