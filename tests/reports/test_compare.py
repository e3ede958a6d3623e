"""Each change is put down to what bears on it, and to nothing else."""

import json
import zipfile
from pathlib import Path

import openpyxl
import pytest

from pierfit import studies
from pierfit.studies.api.printing import print_comparison
from tests.reports.reading import column, fact, follow
from tests.reports.stores import FORMULA, MARKUP
from tests.support import case, pierfit_here, write_study

WALL = case("side-5p-existing")["pier"][0] | {"checked_elsewhere": "base, shear, foundation"}
SOUND = WALL | {"cutoff1_height_mm": 7000, "cutoff2_height_mm": 9000}
METHODS = {"rc_jacket": {}, "cfrp": {}}


def run(folder, name, piers, **more):
    study = {"pier": [keys | {"id": pier} for pier, keys in piers.items()], "methods": METHODS} | more
    studies.optimize(write_study(folder / f"{name}.toml", study), folder / f"{name}.zarr", workers=0)
    return folder / f"{name}.zarr"


def causes(changes):
    return {one["pier"]: [(cause["kind"], cause["name"]) for cause in one["causes"]] for one in changes}


PIERS = {MARKUP: WALL, FORMULA: WALL, "own": WALL, "sound": SOUND, "gone": SOUND}


@pytest.fixture(scope="module")
def before(folder):
    return run(folder, "before", PIERS)


@pytest.fixture(scope="module")
def after(folder):
    piers = {MARKUP: WALL, FORMULA: SOUND, "own": WALL, "sound": SOUND | {"base_axial_kn": 8200}, "007": WALL}
    prices = {"formwork_yen_per_m2": 20000, "weld_yen_per_m": 30000, "rebar_yen_per_t": {"USD685": 5e5}}
    design = {"own": {"method": "other", "cost_yen": 5e6}}
    return run(folder, "after", piers, prices=prices, design=design, overheads={"tax_rate": 0.1})


def test_a_store_does_not_differ_from_itself(before):
    assert studies.compare(before, before) == []


def test_each_pier_has_its_own_causes(before, after):
    changes = studies.compare(before, after)
    found = causes(changes)
    assert found == {
        MARKUP: [("price", "formwork_yen_per_m2")],
        FORMULA: [("input", "cutoff1_height_mm"), ("input", "cutoff2_height_mm")],
        "own": [("setting", "design.own.method"), ("setting", "design.own.cost_yen")],
        "007": [],
        "gone": [],
    }
    assert [one["change"] for one in changes] == ["changed"] * 3 + ["added", "removed"]
    assert changes[0]["causes"][0].items() >= {"old": 9000, "new": 20000}.items()
    assert changes[1]["changed"] == ["status", "method", "design", "cost_yen"]
    old_yen, new_yen = (float(studies.open_results(store)["cost_yen"].sum()) for store in (before, after))
    assert sum(one["cost_change_yen"] for one in changes) == pytest.approx(new_yen - old_yen)


def test_a_rule_and_a_setting_are_named_only_where_they_act(folder, before):
    rules = {"thesis.cutoff.safe_damage_mode": {"value": 1.6}, "road.soil.buoyancy": {"value": 10}}
    rules["road.foundation.overstrength"] = {"value": 1.1, "confirmed_by": "Sato"}
    rules["road.confinement.largest_ratio"] = {"value": 0.0198}  # a jacket's code has it, for columns
    methods = METHODS | {"cfrp": {"sheet_g_m2": 600}}
    changes = studies.compare(before, run(folder, "ruled", PIERS, rules=rules, methods=methods, trials=9))
    assert causes(changes)[MARKUP] == [("rule", "thesis.cutoff.safe_damage_mode")]


def test_a_chosen_design_that_fails_has_no_cost(folder, before):
    store = run(folder, "failing", {"own": WALL}, design={"own": {"method": "existing"}})
    [change] = [one for one in studies.compare(before, store) if one["change"] == "changed"]
    assert (change["new"]["status"], change["new"]["cost_yen"]) == ("fail", None)
    assert causes([change]) == {"own": [("setting", "design.own.method")]}


def test_a_blank_that_is_filled_with_its_default_is_a_change(folder):
    blank, typed = (
        run(folder, name, {"P": WALL | keys}, prices={"formwork_yen_per_m2": yen})
        for name, keys, yen in (("blank", {}, 1e4), ("typed", {"region": "A2"}, 2e4))
    )
    assert studies.compare(blank, typed)[0]["causes"][0].items() >= {"name": "region", "old": None, "new": "A2"}.items()


def test_a_pier_changes_with_the_one_whose_design_it_shares(folder):
    stores = []
    for name, more in (("alike", ""), ("unlike", "20-D29")):
        (folder / f"{name}.csv").write_text(f"id,bridge,cutoff2_bars\nP1,A,\nP2,A,{more}\n", encoding="utf-8")
        defaults = {key: value for key, value in WALL.items() if key != "id"}
        stores.append(run(folder, name, {}, inventory=f"{name}.csv", defaults=defaults, same_design="bridge"))
    first = studies.compare(*stores)[0]
    assert (first["pier"], [(one["name"], one["of_pier"]) for one in first["causes"]]) == (
        "P1",
        [("cutoff2_bars", "P2")],
    )


def test_a_store_of_the_first_release_differs_by_the_version_alone(tmp_path, capsys):
    for kind in ("optimize", "sweep"):
        with zipfile.ZipFile(Path(__file__).parents[1] / "stores" / f"format-1-{kind}.zip") as archive:
            archive.extractall(tmp_path / kind)
    old, new = tmp_path / "optimize" / "store.zarr", tmp_path / "new.zarr"
    studies.optimize(tmp_path / "optimize" / "study.toml", new, workers=0)
    for changes in (studies.compare(old, new), studies.compare(new, old, tmp_path / "back.xlsx")):
        assert changes
        assert all(one["only_version"] for one in changes), causes(changes)
    print_comparison(old, new, None, lang="en", overwrite=False, as_json=False)
    assert "nothing but pierfit's version changed" in capsys.readouterr().out
    with pytest.raises(studies.InputError, match="compare needs those of optimize"):
        studies.compare(tmp_path / "sweep" / "store.zarr", new)


def test_the_json_and_the_workbook_keep_names_as_text(before, after, tmp_path):
    printed = pierfit_here("compare", before, after, "-o", path := tmp_path / "a.xlsx", "--lang", "ja", "--json").stdout
    names = [one["pier"] for one in json.loads(printed)]
    book = openpyxl.load_workbook(path)
    assert [row[0] for row in book["変化した橋脚"].values][1:] == names == [MARKUP, FORMULA, "own", "007", "gone"]
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert ("設定", "諸経費・消費税率", "指定なし", "0.1", 0) in book["条件の相違"].values
    studies.compare(before, after, path, overwrite=True)
    book.save(path)
    with pytest.raises(studies.InputError, match="does not replace it"):
        studies.compare(before, after, path, overwrite=True)


def test_the_page_lists_and_searches_them_in_both_languages(before, after, tmp_path, visit):
    studies.compare(before, after, tmp_path / "a.html")
    page = visit(tmp_path / "a.html")
    assert column(page, "changes", "id") == [MARKUP, FORMULA, "own", "007 Added", "gone Removed"]
    assert [fact(page, name) for name in ("changed", "added", "removed", "unchanged")] == [3, 1, 1, 1]
    page.fill('[name="search"]', "cutoff1_height")
    assert column(page, "changes", "id") == [FORMULA]
    page.click('[name="language"]')
    page.wait_for_selector("text=型枠 (円/m²): 9000 → 20,000")
    follow(page, page.get_by_role("link", name="条件の相違"))
    assert "現場溶接 (円/m)" in page.text_content("main")


def test_a_report_shows_the_contract_total(after, tmp_path, visit):
    page = visit(studies.report(after, tmp_path / "a.html"))
    assert fact(page, "contract") == pytest.approx(1.1 * fact(page, "cost"), abs=2)
    follow(page, page.locator('[data-fact="contract"] a'))
    assert "10 % of price before tax" in page.text_content("main")
