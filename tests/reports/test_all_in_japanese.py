"""No Japanese output has an English word or a raw name: every command's help and output, and every view of the page."""

import contextlib
import csv
import json
import os
import re
import tomllib
import zipfile
from unittest import mock

import openpyxl
import pytest

from pierfit import studies
from pierfit.studies.model.wrapping import width_of
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results
from tests.japanese import assert_japanese
from tests.promises import surface
from tests.support import case, pierfit, pierfit_here, write_study

HERE = "--workers", 0
#: Text nodes and what is read out or shown on hovering, but not what is set as code.
TEXTS = """() => {
  const [walk, found] = [document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), []];
  while (walk.nextNode()) {
    const { data, parentElement } = walk.currentNode;
    if (!parentElement.closest("code, pre, script, style, noscript, [lang=en]")) found.push(data);
  }
  const labels = [...document.querySelectorAll("[aria-label]")].map((one) => one.ariaLabel);
  return [...new Set([...found, ...labels])].filter((text) => /\\p{L}/u.test(text)).join("\\n");
}"""
MORE_SETTINGS = """
[overheads]
common_temporary_rate = 0.1
site_management_rate = 0.3
general_management_rate = 0.2
setup_yen_per_bridge = 1e6
tax_rate = 0.1
[prices]
concrete_yen_per_m3 = 40000
rebar_yen_per_t = { SD345 = 190000 }
[bounds]
cost_yen = { max = 1e9 }
[rules."road.shear.depth_factor"]
confirmed_by = "山田"
"""


def said(*arguments, status=0):
    """Both streams."""
    run = pierfit_here(*arguments, "--lang", "ja")
    assert run.returncode == status, run.stderr
    return run.stdout + run.stderr


@pytest.fixture(scope="module")
def here(tmp_path_factory):
    """The studies of the promises, whose piers are given Japanese names so that no English is the user's own."""
    surface.copy_inputs(folder := tmp_path_factory.mktemp("ja"))
    for path in (folder / "piers.csv", folder / "two-piers.csv"):
        rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, [*rows[0], "橋梁名"], extrasaction="ignore")
            writer.writeheader()
            writer.writerows(row | {"id": f"橋脚{n}", "橋梁名": f"第{n % 3}橋"} for n, row in enumerate(rows))
    study = (folder / "tradeoffs.toml").read_text(encoding="utf-8").partition("objectives")[0]
    chosen = '[design."橋脚1"]\nmethod = "steel_jacket"\nthickness_mm = 6\n'
    (folder / "revised.toml").write_text(study + "max_utilization = 0.9\n" + MORE_SETTINGS + chosen, encoding="utf-8")
    [wall] = case("side-5p-optimum")["pier"]
    side_members = {"bar_grade": "SD345", "concrete_mpa": 30, "width_mm": [600, 700], "stirrup": "D19"}
    front = {"pier": [wall], "objectives": ["cost_yen", "width_mm", "margin"], "methods": {"side_member": side_members}}
    write_study(folder / "front.toml", front)
    return folder


@pytest.fixture(scope="module")
def own(here):
    """The headings of the ledgers, and the cells that are only carried along."""
    rows = [row for path in here.glob("*piers.csv") for row in csv.DictReader(path.read_text("utf-8").splitlines())]
    return ["traffic", "bridge", "origin", "assumed", *{row.get("bridge", "") for row in rows}, "sine.txt"]


@pytest.fixture(scope="module")
def outputs(here):
    with contextlib.chdir(here), mock.patch.dict(os.environ, COLUMNS="200"):
        found = {
            name: said("optimize", f"{name}.toml", "-o", f"{name}.zarr", *HERE)
            for name in ("designs", "tradeoffs", "revised", "front")
        }
        found |= {name: said(name, f"{name}.toml", "-o", f"{name}.zarr", *HERE) for name in ("sweep", "spectra")}
        found["check"] = said("check", "two-piers.csv", *HERE)
        found["check one"] = said("check", "designs.toml", "--pier", "橋脚3", *HERE)
        found["plan"] = said("plan", "designs.zarr", "--budget", "8M", "--years", 2, "--first-year", 2027)
        found["compare"] = said("compare", "tradeoffs.zarr", "revised.zarr", "-o", "compare.html")
        found["rules"] = said("rules", "revised.zarr")
        found["init"] = said("init", "例")
        found["synth"] = said("synth", "--piers", 2, "-o", "架空.csv")
        for name in ("designs", "tradeoffs", "revised", "front", "sweep", "spectra"):
            found[f"report {name}"] = said("report", f"{name}.zarr", "-o", f"{name}.html")
        with surface.jobs_api() as address:
            found["status"] = said("status", "--address", address)
    return found


def test_every_commands_output(outputs, own):
    assert_japanese([re.sub(r"`[^`]*`", "", text) for text in outputs.values()], own)


def test_the_account_of_an_input(here):
    """The headings and cells of a ledger are the user's own, so this one is in Japanese."""
    (ledger := here / "台帳.csv").write_text(
        "橋脚番号,橋脚形式,断面形状,幅(m),厚さ(m),く体高さ,せん断スパン(m),コンクリート強度,鉄筋種別,かぶり,基部軸方向鉄筋,"
        "上部工重量,橋脚重量,帯鉄筋径,帯鉄筋間隔,備考\nP3,単柱式,矩形,3,2,7000,8.5,24,SD295,100,D32×22,4000,1500,D16,300,河川内\n",
        encoding="cp932",
    )
    with contextlib.chdir(here):
        text = said("check", ledger.name, "--inputs")
    assert_japanese(text)
    assert re.search(r"地盤種別 +Ⅱ種 +既定値", text)


def test_what_a_boring_assumes(here, tmp_path, visit):
    [bent] = case("ssp-example-existing")["pier"]
    bent = {key: value for key, value in bent.items() if not key.startswith("layer")} | {
        "id": "P1",
        "boring": "柱状図.csv",
    }
    (tmp_path / "柱状図.csv").write_text("土質,N値,下端深度(m)\n粘土,20,12\n", encoding="utf-8")
    jacket = {"start_elevation_m": 2.75, "plate_thickness_mm": 9, "clearance_mm": 70, "plate_grade": "SM490Y"}
    study = write_study(tmp_path / "study.toml", {"pier": [bent], "methods": {"ssp": jacket}})
    studies.optimize(study, store := tmp_path / "out.zarr", workers=0)
    book = openpyxl.load_workbook(studies.export(store, tmp_path / "out.xlsx", lang="ja"))
    page = visit(studies.report(store, tmp_path / "out.html", lang="ja"))
    go(page, "#/pier/P1")
    with zipfile.ZipFile(studies.report(store, tmp_path / "out.docx", lang="ja")) as word:
        document = re.sub("<[^>]*>", "", word.read("word/document.xml").decode())
    assert "地層の仮定" in document
    assert "boring" not in document
    for text in (
        "\n".join(str(cell) for row in book["台帳のその他の列"].values for cell in row if cell),
        studies.export(store, tmp_path / "out.csv", lang="ja").read_text(encoding="utf-8-sig"),
        said("check", study, "--inputs"),
        page.evaluate(TEXTS),
    ):
        assert "地層の仮定" in text
        assert_japanese(text)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("logs pierfit-1", 0),
        ("logs 9", 1),
        ("cancel pierfit-1", 1),
        ("fetch pierfit-1 -o 写し.zarr", 1),
        ("submit two-piers.csv", 1),
    ],
)
def test_the_commands_of_a_cluster(here, own, arguments, status):
    """The cluster's one job is running, and it refuses every order."""
    with contextlib.chdir(here), surface.jobs_api() as address:
        text = said(*arguments.split(), "--address", address, status=status)
    assert_japanese(re.sub(r"「50\d .*」", "", text), own)  # the server's own words


def test_all_help_fits_80_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    names = re.findall(r"(?m)^  ([a-z]+)  ", first := said("--help"))
    assert len(names) >= 18
    for text in (first, *(said(name, "--help") for name in names)):
        words = text.partition("\n例:\n")[0]
        assert "--lang" in words
        assert max(map(width_of, words.splitlines())) <= 80
        assert_japanese(re.sub(r"`[^`]*`|<?\w+(\|\w+)+>?", "", words), names)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("chek", "`check` ではないか"),
        ("optimize a.toml", "--output の指定がない"),
        ("check a b", "余分な引数"),
        ("check a --workers x", "整数を指定"),
        ("check a --wrkers 1", "`--workers` ではないか"),
        ("check a --pier=1 --json=1", "値は指定できない"),
        ("submit a --kind x", "のいずれか"),
    ],
)
def test_a_usage_error(arguments, words):
    text = said(*arguments.split(), status=2)
    assert words in text
    assert_japanese(text, ["check", "optimize", "submit"])


def test_json_is_the_same_in_both_languages(here):
    arguments = "check", here / "two-piers.csv", "--json", *HERE
    assert surface.command("--lang", "ja", *arguments) == surface.command(*arguments)


@pytest.mark.usefixtures("outputs")
@pytest.mark.parametrize(("columns", "encoding"), [(80, "cp932"), (120, "utf-8")])
def test_tables_line_up(here, columns, encoding):
    """In code page 932 a character is as wide as it has bytes."""
    env = {"COLUMNS": str(columns), "PYTHONIOENCODING": encoding, "PIERFIT_LANG": "ja", "PYTHONUTF8": "0"}
    run = pierfit("check", here / "two-piers.csv", *HERE, env=env, encoding=encoding)
    width = (lambda text: len(text.encode(encoding))) if encoding == "cp932" else width_of
    assert "\\u" not in run.stdout
    assert max(map(width, run.stdout.splitlines())) <= columns
    for table in run.stdout.split("照査比")[1:3]:
        verdicts = re.findall(r"(?m)^(.*)[ |](?:OK|NG) ", table)
        assert len(verdicts) > 1
        assert len(set(map(width, verdicts))) == 1


def test_the_setting_lasts_and_gives_way_to_the_variable_and_the_option(tmp_path, monkeypatch):
    monkeypatch.setenv("PIERFIT_CONFIG_DIR", str(tmp_path / "settings"))
    monkeypatch.delenv("PIERFIT_LANG")
    assert "Usage" in surface.command("--help")[1]
    assert surface.command("language", "ja")[0] == 0
    assert "使い方" in pierfit("--help").stdout
    assert "Usage" in surface.command("--lang=en", "--help")[1]
    studies.rules(output=tmp_path / "rules.xlsx")
    assert openpyxl.load_workbook(tmp_path / "rules.xlsx").sheetnames[0] == "規定一覧"
    monkeypatch.setenv("PIERFIT_LANG", "en")
    assert "Usage" in surface.command("--help")[1]


def test_help_does_not_wait_for_numpy():
    run = pierfit("--lang", "ja", "check", "--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "typer" in run.stderr
    assert "numpy" not in run.stderr


def go(page, address):
    page.evaluate("address => { location.hash = address }", address)
    page.wait_for_selector(f'main[data-view="{address}"]')


@pytest.mark.usefixtures("outputs")
@pytest.mark.parametrize("name", ["designs", "tradeoffs", "revised", "front", "sweep", "spectra", "compare"])
def test_every_view_of_the_page(name, here, own, visit):
    """It follows every link, but opens only one calculation of each pier: tests/sheets reads those of every method."""
    page, seen, texts = visit(here / f"{name}.html"), set(), {}
    links = "[...document.querySelectorAll('a[href^=\"#/\"]')].map((one) => one.getAttribute('href'))"
    opened = ["#/bridge/"] * (name == "designs")
    while True:
        seen.update(page.evaluate(links))
        if not (waiting := [one for one in seen - texts.keys() if not one.startswith(tuple(opened))]):
            break
        go(page, address := max(waiting, key=lambda one: (one.startswith("#/sheet/"), one)))
        texts[address] = page.evaluate(TEXTS)
        if address.startswith("#/sheet/"):
            opened.append(address.rpartition("/")[0] + "/")
    assert len(texts) > 1
    assert_japanese(texts.values(), own)


@pytest.mark.usefixtures("outputs")
def test_a_point_of_a_front_opens_its_design_which_a_study_can_adopt(here, visit):
    [answer] = map(json.loads, studies.open_results(here / "front.zarr")["answer"].values)
    page, points = visit(here / "front.html"), answer["front"]["points"]

    def shown():
        [design] = tomllib.loads(page.text_content(".opened pre"))["design"].values()
        return design, page.text_content("[data-fact=front-cost]")

    def wanted(n):
        return {"method": points[n]["method"], **points[n]["design"]}, f"{points[n]['objectives']['cost_yen']:,.0f} 円"

    page.locator(".front circle[data-point='1']").first.dispatch_event("click")
    page.focus(".front circle[data-point='1']")
    assert shown() == wanted(1)
    page.keyboard.press("ArrowLeft")
    assert shown() == wanted(0)
    page.focus(".front td button[data-point='1']")
    page.keyboard.press("Enter")
    assert shown() == wanted(1)
    assert_japanese(page.evaluate(TEXTS))
    chip = "one => getComputedStyle(one).backgroundColor"
    in_table = page.eval_on_selector(f"tr[data-key={points[0]['method']}] .chip", chip)
    ink = page.eval_on_selector(
        ".front circle[data-point='0']",
        "one => { const s = getComputedStyle(one.parentNode); return [s.fill, s.stroke] }",
    )
    assert in_table in ink


def test_a_plan_is_ordered_by_year_and_names_what_it_defers(optimized, tmp_path):
    store = studies.export(optimized, tmp_path / "copy.zarr")
    dearest_yen = float(studies.open_results(store)["cost_yen"].max())
    plan = studies.plan(store, 1.05 * dearest_yen, years=3)
    deferred = plan["pier"].values[plan["decision"].values == "deferred"].tolist()
    years = [year for year in plan["retrofit_year"].values.tolist() if year > 0]
    assert deferred
    assert years != sorted(years)
    [chapter] = Results(store_at(store)).chapters()
    tables = {table.title.en: table.rows for table in chapter["tables"]}
    assert [row[1] for row in tables["Planned piers"]] == sorted(years)
    assert [row[0] for row in tables["Deferred and unsettled piers"] if row[1].en.startswith("left")] == deferred
    assert any(en.startswith("Retrofits that this plan defers") and deferred[0] in en for en, _ in chapter["text"])
