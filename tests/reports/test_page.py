"""The inventory, a pier and its calculation, driven in Chromium and compared with the store as xarray reads it."""

import graphlib
import re
import tomllib

import numpy as np
import pytest

from pierfit import studies
from pierfit.studies.reports.page import assembly, parts
from tests.reports.reading import column, fact, figure, follow, open_pier, step_results
from tests.reports.stores import FORMULA, JAPANESE, MARKUP, NUMERAL, ROUTES, SLASHED, chosen_outcomes
from tests.support import CASES, case, write_study

#: Half a unit in the fourth significant digit, at most.
SHOWN = 5e-4


@pytest.fixture(scope="module")
def report(optimized, folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(parts, "BLOCK_PIERS", 4)  # so that the piers span blocks
        return studies.report(optimized, folder / "report.html")


def test_totals_and_rows_equal_the_store(visit, report, optimized):
    page, root = visit(report), studies.open_results(optimized).to_dataset()
    assert root["status"].values.tolist() == ["retrofit"] * 4 + ["no_feasible_design", "adequate"]
    assert column(page, "piers", "id") == root["pier"].values.tolist()
    assert column(page, "piers", "cost") == ["–" if np.isnan(yen) else f"{yen:,.0f}" for yen in root["cost_yen"].values]
    assert list(map(figure, column(page, "piers", "utilization"))) == pytest.approx(
        root["utilization"].values, abs=SHOWN
    )
    assert (fact(page, "cost"), fact(page, "unanswered")) == (round(float(root["cost_yen"].sum())), 1)
    assert column(page, "statuses", "count") == ["1", "4", "1"]
    assert list(map(figure, column(page, "methods", "cost"))) == [fact(page, "cost"), 0]
    by_route = root["cost_yen"].groupby(root["carried"].sel(column="route")).sum().values
    assert list(map(figure, column(page, "groups", "cost"))) == sorted(by_route.round(), reverse=True)


def test_filter_search_and_sort(visit, report, optimized):
    page, costs_yen = visit(report), studies.open_results(optimized)["cost_yen"].to_series()
    page.click('th[data-column="cost"]:has(button) >> nth=-1 >> button')
    assert column(page, "piers", "id") == costs_yen.sort_values(ascending=False).index.tolist()
    page.select_option("[name=status]", "no_feasible_design")
    assert (column(page, "piers", "id"), page.text_content('[data-fact="cost"]')) == ([NUMERAL], "–")
    page.get_by_role("button", name="Clear").click()
    page.click(f'[data-table="groups"] tr[data-key="{ROUTES[0]}"]')
    assert set(column(page, "piers", "id")) == {"5P", JAPANESE}
    page.fill("[name=search]", "ｐ１２")  # as a Japanese keyboard types it
    assert (column(page, "piers", "id"), fact(page, "cost")) == ([JAPANESE], round(costs_yen[JAPANESE]))


@pytest.mark.parametrize("name", [MARKUP, FORMULA, NUMERAL, SLASHED])
def test_a_pier_and_its_calculation_show_its_name_as_typed_and_the_stores_numbers(visit, report, optimized, name):
    page, outcome = visit(report), chosen_outcomes(optimized)[name]
    open_pier(page, name)
    assert page.text_content("h1 .name") == name
    assert page.locator("main img, h1 b").count() == 0
    assert page.locator("figure.drawing").count() >= 2
    checks = sorted(outcome["checks"], key=lambda check: (check["limit"], "at_least" in check))
    for field in ("demand", "capacity"):
        assert list(map(figure, column(page, "checks", field))) == pytest.approx([c[field] for c in checks], rel=SHOWN)
    assert list(map(figure, column(page, "checks", "ratio"))) == pytest.approx([c["ratio"] for c in checks], abs=1e-3)
    assert column(page, "checks", "ok") == ["OK" if check["ok"] else "NG" for check in checks]
    whole_yen = [int(round(line["cost_yen"], 6) + 0.5) for line in outcome["bill"]]  # half a yen goes up
    assert list(map(figure, column(page, "bill", "cost"))) == whole_yen
    assert page.locator(".warnings li").all_text_contents() == outcome["warnings"]
    if outcome["design"]:
        copied = tomllib.loads(page.text_content(".toml"))
        assert copied == {"design": {name: {"method": "side_member"} | outcome["design"]}}

    follow(page, page.get_by_role("link", name="Calculation sheet"))
    shown = {name: value for name, value in step_results(page).items() if name in outcome["values"]}
    assert shown == pytest.approx({name: outcome["values"][name] for name in shown}, rel=SHOWN)
    shown |= dict.fromkeys(page.eval_on_selector_all("[data-step]", "all => all.map(row => row.dataset.step)"))
    billed = {"cost_yen", *(line["name"] for line in outcome["bill"])}
    assert shown.keys() >= {name for name, value in outcome["values"].items() if value} - billed


def test_a_step_has_formula_numbers_result_limit_clause_and_provenance(visit, optimized, tmp_path):
    page = visit(studies.report(optimized, tmp_path / "5P.html", piers=["5P"], lang="ja"))
    values = chosen_outcomes(optimized)["5P"]["values"]
    assert page.locator(".calculation").count() == 1
    capacity, demand = values["cutoff1_yield_moment_knm"], values["cutoff1_moment_demand_knm"]
    title, working, source = page.locator('[data-step="cutoff1_damage_mode"]').first.locator("td").all_text_contents()
    assert title == "損傷形態判別係数"
    assert working == f"S= MyT / MT= {capacity:.0f} / {demand:.0f}= {capacity / demand:#.5g}"
    assert source.startswith("原典")
    judged = page.locator('[data-step="cutoff1_damage_mode"] + tr [data-line="check"]').first.text_content()
    assert judged.endswith("… NG")
    assert {f"{capacity / demand:#.5g}", "1.1"} <= set(judged.split())
    page.click("[name=language]")
    page.get_by_text("Damage-mode coefficient").first.wait_for()
    boxes = set(re.findall(rb"/MediaBox \[0 0 (\d+)[.\d]* (\d+)", page.pdf(prefer_css_page_size=True)))
    assert [tuple(map(int, box)) for box in boxes] == [pytest.approx((595, 842), abs=1)]  # A4, in points


ONE_OF_EACH = (
    "side-5p-as-built",
    "i-pier-7",
    "column-rc-jacket",
    "tiered-patent",
    "ssp-example-retrofit",
    "arch-example",
)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_check_writes_a_calculation_for_every_pier_type(visit, tmp_path, name):
    results = studies.check(CASES / f"{name}.toml", tmp_path / "sheet.html", lang="ja", workers=0)
    page, (group,) = visit(tmp_path / "sheet.html"), results.children.values()
    shown = {name: value for name, value in step_results(page).items() if name in group}
    assert len(shown) > 20
    assert shown == pytest.approx({name: group[name].item() for name in shown}, rel=SHOWN)
    assert figure(page.text_content('[data-table="summary"] td:text-is("照査比") + td')) == pytest.approx(
        group["utilization"].item(), abs=SHOWN
    )
    assert page.locator("figure.drawing").count() >= 2
    assert page.locator("figure.plot").count() >= 1
    assert not re.search(r"undefined|NaN|\bnull\b|\[object|\{\w+=", page.inner_html("main"))


def test_a_pass_that_shows_nothing_is_not_called_a_pass(visit, tmp_path):
    study = case("i-pier-1")
    results = studies.check(write_study(tmp_path / "unloaded.toml", study), tmp_path / "sheet.html", workers=0)
    assert "inconclusive" in results["outcomes"].item()
    page = visit(tmp_path / "sheet.html")
    assert page.text_content('[data-note="verdict"]').startswith("Inconclusive")
    assert "Pass" not in page.text_content("main")


def test_a_half_finished_store_is_shown_as_such(visit, unfinished, tmp_path):
    page = visit(studies.report(unfinished, tmp_path / "report.html"))
    assert "2 of 3 batches" in page.text_content('[data-note="unfinished"]')
    assert page.locator('[data-note="prices"]').count() == 1
    assert column(page, "piers", "status") == ["Retrofit"] * 4 + ["Not computed yet"] * 2
    open_pier(page, NUMERAL)
    assert "has not been computed" in page.text_content("main")


def test_chapters_of_a_store_without_piers_are_its_views(visit, spectra, tmp_path):
    sections = studies.open_results(spectra).attrs["sections"]
    page = visit(studies.report(spectra, tmp_path / "spectra.html"))
    for number, section in enumerate(sections):
        follow(page, page.locator("#top nav a").nth(number))
        assert page.text_content("h1").lower() == section["title"][0].lower()
        assert page.locator("figure").count() == len(section["figures"]) > 0


def test_what_cannot_be_done_is_refused_and_nothing_is_lost(optimized, tmp_path):
    earlier = studies.report(optimized, taken := tmp_path / "taken.html").read_bytes()
    for output, options, why in (
        (taken, {}, "already exists"),
        (taken, {"overwrite": True, "piers": ["5p"]}, 'has no pier "5p"; the nearest is "5P"'),
        (tmp_path / "report.pdf", {}, "ends in .html"),
        (tmp_path / "nowhere" / "report.html", {}, "there is no folder"),
        (tmp_path / "report.html", {"lang": "fr"}, "expected en or ja"),
    ):
        with pytest.raises(studies.InputError, match=why):
            studies.report(optimized, output, **options)
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(taken, earlier)]


def test_a_drawing_that_fails_says_so_and_the_rest_is_shown(browser, report, optimized):
    page, errors = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: errors.append(error.message))
    page.goto(report.as_uri())
    page.wait_for_selector("main[data-view]")
    page.evaluate("""() => {
        const make = document.createElementNS;
        document.createElementNS = () => { document.createElementNS = make; throw new Error("no ink"); };
    }""")
    open_pier(page, "5P")
    assert page.locator('figure [data-note="drawing"]').all_text_contents() == ["This drawing failed (Error: no ink)."]
    assert page.locator("figure > svg").count() == page.locator("figure").count() - 1 > 0
    assert len(column(page, "checks", "ok")) == len(chosen_outcomes(optimized)["5P"]["checks"])
    assert errors == ["no ink"]
    page.close()


def test_linked_modules_keep_their_own_scopes_and_run_once(browser):
    modules = {
        "a.js": 'import { b } from "./b.js";\nimport {\n  c,\n} from "./c.js";\nconst n = 1;\nran.push(n, b, c());\n',
        "b.js": 'import { c } from "./c.js";\nconst n = 20;\nexport const b = n + c();\n',
        "c.js": 'const n = 300;\nran.push("c");\nexport function c() {\n  return n;\n}\n',
    }
    script = assembly.linked("a.js", modules.get)
    with browser.new_page() as page:
        assert page.evaluate(f"ran => {{ {script} return ran; }}", []) == ["c", 1, 320, 300]


@pytest.mark.parametrize(
    "line",
    [
        'import * as b from "./b.js";',
        'import { b as c } from "./b.js";',
        'import { b } from "../b.js";',
        'const b = import("./b.js");',
        "export let a = 1;",
        "export default 1;",
        "export const [a, b] = [1, 2];",
        'const end = "</SCRIPT>";',
    ],
)
def test_the_linker_refuses_what_it_cannot_link(line):
    with pytest.raises(SyntaxError, match=r"a\.js: cannot link"):
        assembly.linked("a.js", {"a.js": line, "b.js": "export const b = 1;\n"}.get)


def test_the_linker_refuses_a_cycle():
    with pytest.raises(graphlib.CycleError):
        assembly.linked("a.js", {"a.js": 'import { b } from "./b.js";', "b.js": 'import { a } from "./a.js";'}.get)
