"""Every output keeps firm and open answers apart.

The piers are walls with one made-up blank and one made-up item, so that it is known beforehand what is open.
"""

import csv
import dataclasses
import json
import shutil
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from rich.cells import cell_len

from pierfit import studies
from pierfit.kernels.core.coverage import SUBJECTS, Blank, OpenItem, Topic
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.api import printing, unopened
from pierfit.studies.model.standings import Standing, survey_list, total_of
from pierfit.studies.reports.terminal.common import print_open_items
from pierfit.studies.reports.terminal.layout import console
from pierfit.studies.store.places import store_at
from tests.reports.reading import column, fact, follow, open_pier
from tests.reports.stores import FORMULA, MARKUP, sweep_study
from tests.reports.test_exports import records
from tests.support import case, checked, make_pier, write_study

#: Of the pier's own items, none is left: `ground` and `cap` are the made-up ones.
ANSWERED = ", ".join(name for name in SUBJECTS if name not in ("ground", "cap"))
WALL = case("side-5p-optimum")["pier"][0] | {"checked_elsewhere": ANSWERED}
SOUND = {"cutoff1_height_mm": 7000, "cutoff2_height_mm": 9000}
WORST = {"cutoff1_height_mm": 2000}
PIERS = {
    "firm": {},
    MARKUP: {},
    "answered": {"checked_elsewhere": f"{ANSWERED}, cap"},
    "sound": SOUND,
    FORMULA: SOUND,
    "no room": {"exclude_methods": "side_member, rc_jacket"},
}
NARROW = Text("The <b>cap</b> is narrow.", "はりの幅が狭い。")


def blanks(pier):
    if pier.id == FORMULA:
        yield Blank("ground", ("cutoff1_height_mm",), Text("The height", "高さ"), [WORST])


@pytest.fixture(scope="module", autouse=True)
def made_up_items():
    """Side members under 700 mm wide are open on two of the piers, and on those of sweeps."""
    kind, method = registry.pier_types()["wall_pier"], type(registry.methods_for("wall_pier")["side_member"])
    topics = [Topic(Text("the cap", "はり"), "cap"), Topic(Text("bearings", "支承"), checked=False)]
    evaluate = method.evaluate

    def with_item(self, pier, designs):
        found = evaluate(self, pier, designs).copy()
        narrow = (designs["width_mm"] < 700) & (pier.id in (MARKUP, "answered", "5P"))
        found.open_items.append(OpenItem("cap", ("cutoff1_bars", "cutoff2_bars"), NARROW, narrow))
        return found

    with pytest.MonkeyPatch.context() as patch:
        changed = dataclasses.replace(kind, blanks=blanks, topics=lambda pier: topics)
        patch.setitem(registry.pier_types(), "wall_pier", changed)
        patch.setattr(method, "evaluate", with_item)
        yield


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    piers = [WALL | own | {"id": name} for name, own in PIERS.items()]
    methods = {"side_member": {"width_mm": 600}, "rc_jacket": {}}
    return write_study(tmp_path_factory.mktemp("open") / "study.toml", {"pier": piers, "methods": methods})


@pytest.fixture(scope="module")
def store(study):
    studies.optimize(study, study.with_suffix(".zarr"), workers=0)
    return study.with_suffix(".zarr")


@pytest.fixture(scope="module")
def costs_yen(store):
    """Of the side members, which are the same on each pier, and of the jacket."""
    tree = studies.open_results(store)
    side_yen, jacket_yen = (tree[name]["cost_yen"].sel(pier=MARKUP).item() for name in ("side_member", "rc_jacket"))
    assert side_yen < jacket_yen
    return side_yen, jacket_yen


@pytest.fixture(scope="module")
def open_sweep(study):
    path = sweep_study(study.parent, pier=[WALL])
    studies.sweep(path, path.with_suffix(".zarr"), workers=0, batch_designs=1000)
    return path.with_suffix(".zarr")


@pytest.fixture
def printed(capsys, monkeypatch):
    """What was printed at 80 columns, with its spaces and line breaks as single spaces."""
    monkeypatch.setenv("COLUMNS", "80")

    def read():
        text = capsys.readouterr().out
        assert max(map(cell_len, text.splitlines())) <= 80
        return " ".join(text.split())

    return read


def test_the_store_has_status_and_firmness_by_pier_and_by_method(store):
    tree = studies.open_results(store)
    assert not checked(make_pier(WALL, **SOUND | WORST))["ok"]
    assert tree["status"].values.tolist() == ["retrofit"] * 3 + ["adequate", "inconclusive", "no_feasible_design"]
    assert tree["firm"].values.tolist() == [1, 0, 1, 1, 0, 0]
    assert tree["open_about"].values.tolist() == ["", "cap", "", "", "ground", ""]
    assert json.loads(tree["open_items"].values[1])[0]["text"] == NARROW.en
    assert tree["existing/status"].values.tolist() == ["fail"] * 3 + ["pass", "inconclusive", "fail"]
    assert [tree[name]["firm"].sel(pier=MARKUP) for name in ("side_member", "rc_jacket")] == [0, 1]


def test_check_agrees_with_optimize(tmp_path, printed):
    piers = [WALL | PIERS[name] | {"id": name} for name in ("firm", "sound", FORMULA)]
    found = unopened(studies.check)(write_study(tmp_path / "study.toml", {"pier": piers}), workers=0)
    tree = found.tree()
    assert tree["status"].values.tolist() == ["fail", "pass", "inconclusive"]
    assert (tree["ok"].values.tolist(), tree["firm"].values.tolist()) == ([False, True, True], [False, True, False])
    printing.print_store(found)
    assert "Firm: 1 pier. Open: 1 pier. Open items. Give the keys" in (text := printed())
    assert f"ground {FORMULA}: cutoff1_height_mm The height is blank." in text


def test_the_terminal_gives_table_totals_items_and_warnings_in_that_order(store, costs_yen, printed):
    printing.print_store(store_at(store))
    text, (side_yen, jacket_yen) = printed(), costs_yen
    parts = [
        f"{MARKUP} retrofit, open side_member {side_yen:,.0f}",
        f"or, firm rc_jacket {jacket_yen:,.0f}",
        f"Firm: 3 piers, {2 * side_yen:,.0f} yen. Open: 2 piers, {side_yen:,.0f} yen.",
        f"cap {MARKUP}: cutoff1_bars, cutoff2_bars {NARROW.en}",
        "Note (no room)",
    ]
    assert list(map(text.index, parts)) == sorted(map(text.index, parts))


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_workbook(store, costs_yen, tmp_path, lang):
    book = openpyxl.load_workbook(studies.export(store, tmp_path / "out.xlsx", table="all", lang=lang))
    (side_yen, jacket_yen), (summary, designs, survey, items, coverage, *_) = costs_yen, book
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert list(summary.values)[-1][2:] == pytest.approx((6, 3 * side_yen, 3, 2 * side_yen, 2, side_yen))
    title = registry.methods_for("wall_pier")["rc_jacket"].title
    cap, jacket = {"en": ("cap", "rc_jacket"), "ja": ("はり", title.ja)}[lang]
    yes, no = {"en": (True, False), "ja": ("確定", "未確定")}[lang]
    assert [row[5] for row in designs.values][1:] == [yes, no, yes, yes, no, None]
    assert list(designs.values)[2][6:9] == (cap, jacket, pytest.approx(jacket_yen))
    assert [(row[2].strip("`"), *row[3:]) for row in survey.values][1:] == [
        ("cutoffN_bars", 1, 0, pytest.approx(side_yen), MARKUP),
        ("cutoffN_height_mm", 1, 1, 0, FORMULA),
    ]
    assert list(items.values)[1][2:] == (
        cap,
        {"en": "cutoff1_bars, cutoff2_bars", "ja": "段落し1の軸方向鉄筋、段落し2の軸方向鉄筋"}[lang],
        getattr(NARROW, lang),
    )
    states = {"en": ["checked", "open", "answered"], "ja": ["照査済み", "未確定", "別途確認済み"]}[lang]
    assert [row[4] for row in coverage.values if row[2] == cap][:3] == states


def test_the_survey_list_counts_a_pier_once_a_figure_and_puts_the_most_first():
    def lacking(pier, cost_yen, *keys):
        return Standing(pier, "retrofit", "ssp", cost_yen, "open", [{"about": "ground", "keys": [k]} for k in keys])

    piers = [
        lacking("a", 1.0, "layer1_fines_pct", "layer3_fines_pct", "region"),
        lacking("b", 2.0, "layer12_fines_pct"),
        lacking("c", 9.0, "ground_type", "edition"),
    ]
    assert [(row.figures, *total_of(row.piers)) for row in survey_list(piers)] == [
        (["layerN_fines_pct"], 2, 3.0),
        (["ground_type", "edition"], 1, 9.0),
        (["region"], 1, 1.0),
    ]


def test_the_page(visit, store, costs_yen, tmp_path):
    page, (side_yen, jacket_yen) = visit(studies.report(store, tmp_path / "report.html")), costs_yen
    totals = [page.text_content(f'[data-fact="{name}"]') for name in ("firm", "open")]
    assert totals == [f"¥{2 * side_yen:,.0f}", f"¥{side_yen:,.0f}"]
    assert column(page, "piers", "certainty") == ["Firm", "Open the cap beam", "Firm", "Firm", "Open the ground", ""]
    assert f"{jacket_yen:,.0f}" in column(page, "piers", "method")[1]
    page.select_option("[name=certainty]", "open")
    assert column(page, "piers", "id") == [MARKUP, FORMULA]
    page.fill("[name=search]", "cutoffN_bars")
    assert column(page, "piers", "id") == [MARKUP]
    open_pier(page, MARKUP)
    for _ in ("the pier", "its calculation"):
        assert column(page, "open", "text") == [NARROW.en]
        assert f"{jacket_yen:,.0f}" in page.text_content('[data-note="instead"]')
        assert page.locator('[data-table="coverage"] :is(dd, td + td)').all_text_contents()[:2] == [
            "Open",
            "Not covered",
        ]
        if (link := page.get_by_role("link", name="Calculation sheet")).count():
            follow(page, link)
    follow(page, page.get_by_role("link", name="Survey list"))
    assert page.locator("tbody tr").count() == 2
    assert MARKUP in page.text_content("tbody tr")


def test_a_sheet_says_what_the_engineer_answered_for(visit, store, tmp_path):
    page = visit(studies.report(store, tmp_path / "sheet.html", piers=["answered"], lang="ja"))
    assert "はり" in page.text_content('[data-note="answered"]')
    assert page.locator('[data-table="open"]').count() == 0


def test_a_plan_names_the_inconclusive_and_totals_apart(store, costs_yen, tmp_path, printed):
    copy, (side_yen, _) = shutil.copytree(store, tmp_path / "copy.zarr"), costs_yen
    plan = studies.plan(copy, 1e9)
    assert plan["decision"].values.tolist() == ["planned"] * 3 + ["adequate", "inconclusive", "no_feasible_design"]
    assert (plan["spent_yen"].item(), plan["spent_firm_yen"].item()) == pytest.approx((3 * side_yen, 2 * side_yen))
    printing.print_plan(plan, False)
    assert f"planned, firm 2 {2 * side_yen:,.0f} planned, open 1 {side_yen:,.0f}" in (text := printed())
    assert f"until their open items are closed: {FORMULA}." in text
    assert NARROW.en in text
    planned = openpyxl.load_workbook(studies.export(copy, tmp_path / "plan.xlsx", table="all", lang="ja"))[
        "計画に含む橋脚"
    ]
    assert [row["未確定事項"] for row in records(planned)] == [None, "はり", None]
    together = studies.plan(copy, 1e9, together={"firm": "A", FORMULA: "A"}, save=False)
    assert together["decision"].sel(pier="firm") == "bridge_unresolved"


def test_a_sweep_says_of_each_design_whether_it_is_firm(open_sweep, tmp_path, printed):
    tree = studies.open_results(open_sweep)
    grid = tree["side_member"].to_dataset().load()
    assert ((grid["firm"] == 1) == ((grid["ok"] == 1) & (grid["width_mm"] == 700))).all()
    firm, passing = (int(grid[name].sum()) for name in ("firm", "ok"))
    firm_yen, least_yen = (float(grid["cost_yen"].where(grid[name] == 1).min()) for name in ("firm", "ok"))
    assert least_yen < firm_yen
    assert (tree["firm"].item(), tree["open_about"].item()) == (0, "cap")
    printing.print_store(store_at(open_sweep))
    assert f"3,744 {firm} {passing - firm} {least_yen:,.0f} {firm_yen:,.0f}" in (text := printed())
    assert f"Firm: none. Open: 1 pier, {least_yen:,.0f} yen." in text
    with studies.export(open_sweep, tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert sum(row["firm"] == "True" for row in csv.DictReader(file)) == firm


def test_a_reused_sweep_is_as_open(open_sweep, tmp_path):
    again = studies.sweep(open_sweep.with_suffix(".toml"), tmp_path / "again.zarr", workers=0, reuse=open_sweep)
    for name in ("side_member/firm", "firm", "open_items"):
        np.testing.assert_equal(again[name].values, studies.open_results(open_sweep)[name].values)


def test_the_design_space_marks_open_passes(visit, open_sweep, tmp_path):
    page, grid = (
        visit(studies.report(open_sweep, tmp_path / "sweep.html")),
        studies.open_results(open_sweep)["side_member"],
    )
    assert (fact(page, "firm"), fact(page, "open")) == (grid["firm"].sum(), (grid["ok"] - grid["firm"]).sum())
    assert fact(page, "least-firm") == round(float(grid["cost_yen"].where(grid["firm"] == 1).min()))
    assert page.text_content(".card .tag") == "Open"
    assert page.get_attribute(".hatching", "d").count("M") > 0
    assert column(page, "open", "text") == [NARROW.en]
    page.click("[name=firm]")
    assert (page.text_content(".card .tag"), fact(page, "cost")) == ("Firm", fact(page, "least-firm"))


def test_each_design_of_a_front_says_whether_it_is_firm(open_sweep, tmp_path):
    path = sweep_study(tmp_path, pier=[WALL], objectives=["cost_yen", "max:width_mm"], sweep={})
    front = studies.optimize(path, tmp_path / "front.zarr", workers=0)["front"].to_dataset().isel(pier=0)
    wide = (front["width_mm"] == 700).values.tolist()
    assert set(wide) == {True, False}
    assert (front["firm"] == 1).values.tolist() == wide
    assert front["open_about"].values.tolist() == ["" if one else "cap" for one in wide]


@pytest.mark.parametrize("kind", ["optimize", "sweep"])
def test_a_store_from_before_open_items_says_so_and_is_not_firm(visit, tmp_path, kind):
    with zipfile.ZipFile(Path(__file__).parents[1] / "stores" / f"format-1-{kind}.zip") as archive:
        archive.extractall(tmp_path)
    old = tmp_path / "store.zarr"
    book = openpyxl.load_workbook(studies.export(old, tmp_path / "out.xlsx", table="all"))
    assert any("predate open items" in str(row[1]) for row in book["Summary"].values)
    assert list(book["Summary"].values)[-1][4:] == (None,) * 4
    assert {row["firm"] for row in records(book["Designs"])} == {None}
    assert "Survey list" not in book.sheetnames
    page = visit(studies.report(old, tmp_path / "report.html"))
    assert "predate open items" in page.text_content('[data-note="predates"]')
    assert page.locator(".tag.firm").count() == 0 < page.locator(".tag.unknown").count()
    if kind == "optimize":
        plan = studies.plan(old, 1e9, save=False)
        assert plan["spent_firm_yen"].item() == 0 < plan["spent_yen"].item()


def test_many_items_are_listed_by_their_keys_alone(printed):
    def item(about, *keys):
        return {"about": about, "keys": keys, "text": f"Why {about} is open.", "text_ja": "理由。"}

    piers = [(f"P{n}", [item("ground", f"layer{n}_fines_pct"), item("base", f"key{n % 4}")]) for n in range(1, 9)]
    print_open_items(console(), [*piers, (MARKUP, [item("shape", "checked_elsewhere")])])
    assert "ground P1, P2, P3 and 5 more: layerN_fines_pct base P1, P5: key1 P2, P6: key2" in (text := printed())
    assert f"shape {MARKUP}: check it elsewhere Why shape is open." in text
    assert text.count("Why") == 1
