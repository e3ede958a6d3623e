"""The whole job, as a user does it."""

import io
import json
import re
import tomllib
import zipfile

import docx
import openpyxl
from playwright.sync_api import expect

from pierfit import studies
from tests.cluster.support import batches_in, wait_until
from tests.japanese import assert_japanese
from tests.support import bridge_rows, case, pierfit, write_study
from tests.workbench.serving import WALL, workbench, write_ledger

expect.set_options(timeout=120_000)
MARKUP = "<img src=x onerror=alert(1)>"
HEADINGS = {"id": "橋脚番号", "type": "橋脚形式", "width_mm": "幅(m)", "depth_mm": "厚さ(mm)", "bar_grade": "鉄筋種別"}


def japanese_ledger(*changes):
    """A workbook of walls like 5P, with a title above its header."""
    rows = [
        WALL | {"橋梁名": "第一高架橋", "type": "壁式", "width_mm": 9.0, "id": f"P{n}"} | row
        for n, row in enumerate(changes, 1)
    ]
    names, book = list(dict.fromkeys(["id", *(name for row in rows for name in row)])), openpyxl.Workbook()
    book.active.title = "橋脚台帳"
    for cells in (
        ["橋脚一覧表"],
        [HEADINGS.get(name, name) for name in names],
        *([row.get(n) for n in names] for row in rows),
    ):
        book.active.append(cells)
    book.save(file := io.BytesIO())
    return file.getvalue()


def drop(page, name, content):
    made = """([name, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], name));
        return data;
    }"""
    page.dispatch_event(".drop", "drop", {"dataTransfer": page.evaluate_handle(made, [name, list(content)])})
    page.wait_for_selector('main[data-view="#/ledger"]')


def go(page, view):
    page.evaluate("view => { location.hash = view }", view)
    page.wait_for_selector(f'main[data-view="{view}"]')


def run(page):
    go(page, "#/runs")
    page.select_option("[name=where]", "0")
    with page.expect_response("**/api/runs"):
        page.click("[name=run]")
    page.wait_for_selector("[name=run]:enabled")
    page.click("[name=results]")
    page.wait_for_selector('main[data-view="#/piers"]')


def downloaded(page, kind):
    with page.expect_download() as waited:
        page.click(f"[name={kind}]")
    return waited.value.suggested_filename, waited.value.path().read_bytes()


def yen(page, selector):
    return int(re.sub(r"\D", "", page.text_content(selector)))


def answered(page):
    page.wait_for_selector('[data-pane="answer"]:not([aria-busy], .stale) [data-side="now"]')


def settled(page):
    expect(page.locator("[aria-busy], .stale")).to_have_count(0)


def entries(bench):
    return tomllib.loads((bench.folder / "study.toml").read_text(encoding="utf-8"))


def with_walls(bench, count, **study):
    rows = [{"id": f"P{n + 1}", **WALL, "base_axial_kn": 7000 + 10 * n} for n in range(count)]
    write_study(
        bench.folder / "study.toml", {"inventory": write_ledger(bench.folder / "piers.csv", rows).name, **study}
    )


def test_from_a_dropped_japanese_ledger_to_a_downloaded_document(bench, tab):
    page, ledger, own = (
        tab(bench),
        japanese_ledger({}, {"id": MARKUP, "base_axial_kn": 7000}),
        [MARKUP, str(bench.folder)],
    )
    page.click("[name=language]")
    drop(page, "台帳 2026.xlsx", ledger)
    expect(page.locator('[data-fact="piers"]')).to_contain_text("2")
    go(page, "#/settings/job")
    page.fill('[name="job.title"]', "第一高架橋耐震補強設計業務")
    page.keyboard.press("Tab")
    run(page)
    assert page.locator('[data-table="piers"] a').all_text_contents() == ["P1", MARKUP]
    total_yen = yen(page, '[data-fact="cost"]')

    own += [*WALL, "SD345", "run-001"]
    views = ["files", "ledger", "runs", "try", "try/P1", "try/P1/side_member", "plan", "piers", "pier/P1", "sheet/P1"]
    for view in [
        *views,
        *(f"settings/{part}" for part in ("prices", "defaults", "rules", "options", "job")),
        "downloads",
    ]:
        go(page, f"#/{view}")
        settled(page)
        assert page.locator("main img, main [role=alert]").count() == 0, view
        assert_japanese(page.inner_text("body").replace("English", ""), own)

    page.select_option("[name=scope]", "bridge")
    name, content = downloaded(page, "docx")
    document = docx.Document(io.BytesIO(content))
    text = "\n".join(one.text or "" for one in document.element.iter("{*}t"))
    assert name == "run-001-第一高架橋.docx"
    assert all(
        words in text for words in ("耐震補強設計計算書", "第一高架橋耐震補強設計業務", MARKUP, f"{total_yen:,}")
    )
    assert b"DIMENSION" in downloaded(page, "dxf")[1]
    assert "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(downloaded(page, "xlsx")[1])).namelist()
    assert 'lang="ja"' in downloaded(page, "html")[1].decode()
    assert (bench.folder / "台帳 2026.xlsx").read_bytes() == ledger
    assert {path.name for path in bench.folder.iterdir()} == {"台帳 2026.xlsx", "study.toml", "run-001.zarr"}


def test_a_faulty_cell_is_mended_by_keyboard_and_the_ledger_is_not_written(bench, tab):
    page, ledger = tab(bench), japanese_ledger({}, {"width_mm": "9.O", "土被り深さ": 3000, "buried_depth_mm": None})
    drop(page, "ledger.xlsx", ledger)
    cell = page.locator('tr[data-key="P2"] td[data-key="width_mm"]')
    expect(cell).to_have_attribute("aria-invalid", "true")
    page.focus("[name=reread]")
    for key in ["Tab", "ArrowDown", *["ArrowRight"] * cell.evaluate("cell => cell.cellIndex"), "Enter"]:
        page.keyboard.press(key)
    page.wait_for_selector("dialog[open]")
    page.keyboard.type("8.5")
    page.keyboard.press("Enter")
    expect(page.locator('[data-fact="faults"]')).to_have_text("0")
    expect(cell).to_be_focused()
    assert (cell.get_attribute("class"), cell.locator("del").text_content()) == ("edited", "9.O")
    assert studies.check(bench.folder / "study.toml")["pier"].values.tolist() == ["P1", "P2"]
    assert entries(bench)["edits"] == {"P2": {"width_mm": {"value": "8.5 m", "was": "9.O"}}}
    assert (bench.folder / "ledger.xlsx").read_bytes() == ledger

    page.click('[data-table="edits"] button:text("Undo")')
    expect(cell).to_have_attribute("aria-invalid", "true")
    (bench.folder / "ledger.xlsx").write_bytes(japanese_ledger({}, {}, {}))
    expect(page.locator("#news")).to_contain_text("ledger.xlsx was saved by another program")
    expect(page.locator('[data-fact="piers"]')).to_have_text("3")


def test_an_unused_column_is_offered_its_key(bench, tab):
    row = {"id": "P1", **WALL} | {"buried_depth_mm": "", "buried_dept_mm": 500}
    write_study(bench.folder / "study.toml", {"inventory": write_ledger(bench.folder / "a.csv", [row]).name})
    (bench.folder / "a.csv").write_text((bench.folder / "a.csv").read_text().replace("buried_depth_mm", "remark"))
    page = tab(bench)
    page.click('tr[data-key="buried_dept_mm"] [name=offer]')
    page.wait_for_selector('td[data-key="buried_depth_mm"]')
    assert entries(bench)["columns"] == {"buried_dept_mm": "buried_depth_mm"}


def test_an_adopted_design_gives_the_same_total_from_the_command_line(bench, tab):
    rows = [
        {"id": f"P{n}", "bridge": "A", **WALL, "base_axial_kn": load} for n, load in enumerate((8171, 7000, 7500), 1)
    ]
    write_study(bench.folder / "study.toml", {"inventory": write_ledger(bench.folder / "piers.csv", rows).name})
    page = tab(bench, "#/try/P1/side_member")
    answered(page)
    optimum_yen = yen(page, '[data-side="now"] [data-fact="cost"]')
    page.wait_for_selector("svg.map")
    legend = page.text_content('[data-pane="map"] .legend')
    page.focus(".moves [name=stirrup]")
    page.keyboard.press("End")
    page.focus(".moves [name=anchor_spacing_mm]")
    page.keyboard.press("ArrowLeft")
    answered(page)
    assert (moved_yen := yen(page, '[data-side="now"] [data-fact="cost"]')) > optimum_yen
    settled(page)
    assert page.text_content('[data-pane="map"] .legend') != legend

    page.click("[name=share]")
    expect(page.locator('[data-table="shared"] tbody tr')).to_have_count(3)
    page.click("dialog [name=adopt]")
    page.wait_for_selector("[name=release]")
    designs = entries(bench)["design"]
    assert (designs.keys(), "top_mm" in designs["P1"], "top_mm" in designs["P2"]) == ({"P1", "P2", "P3"}, True, False)
    run(page)
    done = pierfit(
        "optimize", bench.folder / "study.toml", "-o", bench.folder / "by hand.zarr", "--workers", 0, "--json"
    )
    assert {answer["chosen_by"] for answer in json.loads(done.stdout)} == {"design"}
    costs_yen = studies.open_results(bench.folder / "by hand.zarr")["cost_yen"]
    assert (round(costs_yen[0].item()), round(costs_yen.sum().item())) == (
        moved_yen,
        yen(page, '[data-fact="cost"]'),
    )


def test_a_what_if_follows_the_typing_drops_stale_replies_and_closes_an_open_item(bench, tab):
    [pier] = bridge_rows("column_pier", 1, 1)
    write_study(bench.folder / "study.toml", {"pier": [pier | {"id": "C1"}]})
    page, held = tab(bench, "#/try/C1"), []
    answered(page)
    items = page.locator('[data-table="closing"] tr[data-key="foundation"]')
    items.locator('[data-fill="foundation_long_capacity_kn"]').click()
    page.keyboard.type("90000")
    page.fill("[name=key]", "foundation_trans_capacity_kn")
    page.fill('[name="edits.C1.foundation_trans_capacity_kn"]', "90000")
    page.wait_for_selector('[data-table="closing"] tr[data-key="foundation closed"]')
    answered(page)
    shown = page.inner_text('[data-side="now"]')

    page.route("**/api/try", lambda route: held.append(route))
    page.evaluate("""() => {
        window.seen = [];
        const pane = document.querySelector('[data-pane="answer"] .shown');
        const look = () => seen.push(pane.querySelector('[data-side="now"]').innerText);
        new MutationObserver(look).observe(pane, { childList: true, subtree: true });
    }""")
    for text in ("0.5", "0.6", "0.7", ""):
        page.fill("[name=max_utilization]", text)
    for count in (1, 2):
        wait_until(lambda count=count: page.wait_for_timeout(10) or len(held) == count)
        expect(page.locator("[name=keep]")).to_have_attribute("aria-disabled", "true")
        held[-1].continue_()
    answered(page)
    assert (len(held), set(page.evaluate("seen"))) == (2, {shown})

    page.unroute("**/api/try")
    page.fill("[name=max_utilization]", "7")
    expect(page.locator('[data-pane="answer"].stale [role=alert]')).to_contain_text("max_utilization")
    page.fill("[name=max_utilization]", "")
    answered(page)
    page.click("[name=keep]")
    page.wait_for_selector("[name=undo]:visible")
    assert entries(bench)["edits"]["C1"]["foundation_long_capacity_kn"] == {"value": 90000, "was": ""}


def test_a_run_is_cancelled_and_resumes_with_its_page_closed(bench, tab):
    with_walls(bench, 40)
    page = tab(bench, "#/runs")
    page.select_option("[name=where]", "0")
    page.click("[name=run]")
    page.wait_for_selector('progress:not([data-done="0"])')
    page.click("[name=cancel]")
    page.wait_for_selector('[data-state="cancelled"]')
    store = bench.folder / "run-001.zarr"
    assert not studies.open_results(store).attrs["complete"]
    kept = batches_in(store)
    with page.expect_response("**/api/runs"):
        page.click('[name=run]:text("Resume")')
    page.close()
    wait_until(lambda: bench.state["run"]["state"] == "finished")
    assert f"Resuming: {kept} of" in bench.state["run"]["log"][0]
    assert set(studies.open_results(store)["status"].values) == {"retrofit"}


def test_two_tabs_do_not_overwrite_each_other(bench, tab):
    with_walls(bench, 1)
    first, second = (tab(bench, "#/settings/prices") for _ in range(2))
    price = '[name="prices.weld_yen_per_m"]'
    second.fill(price, "22000")
    first.fill(price, "11000")
    first.keyboard.press("Tab")
    expect(second.locator("#news")).to_contain_text("changed in another tab")
    second.keyboard.press("Tab")
    expect(second.locator("main")).to_contain_text("this was not saved")
    assert entries(bench)["prices"] == {"weld_yen_per_m": 11000}


def test_runs_are_compared_marked_when_outdated_and_planned(bench, tab):
    with_walls(bench, 4, methods={"side_member": {}})
    bench.run()
    bench.save({"path": ["edits", "P2", "buried_depth_mm"], "text": "500"})
    page = tab(bench, "#/piers")
    page.wait_for_selector('[data-note="outdated"]')
    run(page)
    assert "3 of 4 piers are unchanged" in bench.state["run"]["log"][0]
    go(page, "#/runs")
    page.click("[name=compare]")
    expect(page.locator('[data-table="changes"] td[data-column="id"]')).to_have_text(["P2"])

    go(page, "#/plan")
    assert page.locator('[data-note="outdated"]').count() == 0
    page.fill("[name=years]", "1")
    page.focus("[name=slider]")
    page.keyboard.press("End")
    page.wait_for_selector(".answer:not([aria-busy]) table")
    assert "plan" not in studies.open_results(bench.folder / "run-002.zarr").children
    page.click("[name=keep]")
    expect(page.locator("#news")).to_contain_text("The plan is kept")
    assert set(studies.open_results(bench.folder / "run-002.zarr")["plan"]["decision"].values) == {"planned"}


def test_while_kernels_compile_the_page_says_so_and_stays_usable(tab, tmp_path):
    write_study(tmp_path / "study.toml", {"pier": case("side-5p-optimum")["pier"]})
    with workbench(tmp_path, env={"PIERFIT_CACHE_DIR": str(tmp_path / "no kernels yet")}) as cold:
        page = tab(cold, "#/settings/options")
        page.wait_for_selector('[data-note="compiling"]')
        page.fill("[name=max_utilization]", "0.9")
        page.keyboard.press("Tab")
        page.wait_for_selector(".row.saved")
        page.close()
