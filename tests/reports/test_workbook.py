"""The workbook to print: its formulas, as LibreOffice computes them, and its words."""

import csv
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest

from pierfit import studies
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.reports.tables import totals, workbook
from tests.japanese import assert_japanese
from tests.reports import stores
from tests.support import case, needs, write_study

OVERHEADS = Overheads(0.12, 0.3, 0.15, 0.1, 500_000)
#: As a pattern, the first would match the second.
BRIDGES = ("A*", "AB", "A*", '=1+1"', "AB", "")
OWN = (stores.MARKUP, stores.FORMULA, stores.SLASHED, *stores.ROUTES, "route", "bridge")


@pytest.fixture(scope="module")
def priced(folder):
    (own := folder / "priced").mkdir()
    study = stores.inventory(own)
    with (own / "piers.csv").open(encoding="utf-8") as file:
        rows = [
            row | {"bridge": bridge, "route": ""} for row, bridge in zip(csv.DictReader(file), BRIDGES, strict=True)
        ]
    with (own / "piers.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, [*rows[0], "side_relocation_yen"])
        writer.writeheader()
        writer.writerows([rows[0] | {"side_relocation_yen": 123_456}, *rows[1:]])
    write_study(study, {"inventory": "piers.csv", "methods": {"side_member": {}}, "overheads": vars(OVERHEADS)})
    studies.optimize(study, own / "out.zarr", workers=0)
    studies.plan(own / "out.zarr", 3e7, years=2)
    return own / "out.zarr"


@pytest.fixture(scope="module")
def front(folder):
    study = {"pier": case("side-5p-optimum")["pier"], "objectives": ["cost_yen", "margin"], "trials": 8}
    study["methods"] = {"steel_jacket": {"thickness_mm": [9, 12, 16], "grade": "SM400", "bottom_mm": 0, "top_mm": 9000}}
    studies.optimize(write_study(folder / "front.toml", study), folder / "front.zarr", workers=0)
    return folder / "front.zarr"


def cells_of(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return {(sheet.title, cell.coordinate): cell.value for sheet in book for row in sheet for cell in row}


def row_of(path, sheet, first):
    return next(row for row in openpyxl.load_workbook(path, data_only=True)[sheet].values if row[0] == first)


@pytest.fixture(scope="module")
def recomputed(priced, tmp_path_factory):
    """Ours, and LibreOffice's from copies that have no values: as it is, with short sheets, and with a new price."""
    needs(shutil.which("soffice"), "LibreOffice (Debian: libreoffice-calc)")
    folder = tmp_path_factory.mktemp("recomputed")
    (bare := folder / "bare").mkdir()
    studies.export(priced, folder / "en.xlsx")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(workbook, "EXCEL_ROWS", 40)
        patch.setattr(totals, "_MOST_RUNS", 1)
        studies.export(priced, folder / "ja.xlsx", lang="ja")
    for lang in ("ja", "en"):
        (book := openpyxl.load_workbook(folder / f"{lang}.xlsx")).save(bare / f"{lang}.xlsx")
    next(row for row in book["Unit prices"] if row[0].value == "formwork")[3].value += 1000
    book.save(bare / "changed.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "theirs", *bare.iterdir()]
    subprocess.run(command, check=True, capture_output=True)
    return folder


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_libreoffice_reaches_every_figure_that_we_cached(recomputed, lang):
    ours, bare, theirs = (cells_of(recomputed / place / f"{lang}.xlsx") for place in ("", "bare", "theirs"))
    computed = [at for at, value in ours.items() if isinstance(value, int | float) and bare[at] is None]
    assert len({sheet for sheet, _ in computed}) == {"en": 5, "ja": 6}[lang]
    assert {at: theirs[at] for at in computed} == pytest.approx({at: ours[at] for at in computed}, rel=1e-12)
    assert not any("have been changed" in str(value) or "変更されている" in str(value) for value in theirs.values())


def test_the_totals_are_the_stores_and_follow_a_new_price(priced, recomputed):
    costs_yen = studies.open_results(priced)["cost_yen"].values[:4]
    areas_m2 = [one["values"]["formwork_m2"] for one in list(stores.chosen_outcomes(priced).values())[:4]]
    for name, piers_yen in (("en", costs_yen), ("changed", costs_yen + [1000 * area for area in areas_m2])):
        path = recomputed / "theirs" / f"{name}.xlsx"
        assert row_of(path, "Piers", "5P")[6] == pytest.approx(piers_yen[0])
        for label in ("retrofit", "side members", "total"):
            assert row_of(path, "Summary", label)[2] == pytest.approx(sum(piers_yen))
        of_bridge_yen = piers_yen[0] + piers_yen[2]
        assert row_of(path, "Bridges", "A*")[4:] == pytest.approx(
            (of_bridge_yen, OVERHEADS.contract_yen(of_bridge_yen, 1))
        )
        contract_yen = pytest.approx(OVERHEADS.contract_yen(sum(piers_yen), 3))
        assert row_of(path, "Estimate", "contract total")[4] == row_of(path, "Bridges", "total")[5] == contract_yen
    assert "not re-optimized" in cells_of(path)["Summary", "A2"]


def test_no_formula_has_a_users_text_or_searches_the_bill(recomputed):
    book = openpyxl.load_workbook(recomputed / "en.xlsx")
    formulas = [cell.value for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert not any(name in formula for formula in formulas for name in (stores.FORMULA, "A*", "5P"))
    assert not any("IF" in formula and "Bill" in formula for formula in formulas)
    assert [row[0].data_type for row in book["Piers"] if row[0].value == stores.FORMULA] == ["s"]


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("kind", ["priced", "front", "half_swept", "spectra", "old"])
def test_every_sheet_is_in_words_and_fits_a4(request, kind, lang, tmp_path):
    if kind == "old":
        with zipfile.ZipFile(Path(__file__).parents[1] / "stores" / "format-1-optimize.zip") as archive:
            archive.extractall(tmp_path)
    store = tmp_path / "store.zarr" if kind == "old" else request.getfixturevalue(kind)
    root = studies.open_results(store)
    own = [
        *OWN,
        *(name for one in ("pier", "record", "column", "carried") if one in root for name in root[one].values.flat),
    ]
    for sheet in openpyxl.load_workbook(studies.export(store, tmp_path / "out.xlsx", lang=lang), data_only=True):
        cells = {(type(cell), cell) for row in sheet.values for cell in row}
        assert not any(kind is bool for kind, _ in cells)
        texts = [sheet.title, *(cell for kind, cell in cells if kind is str and cell not in own)]
        assert not [text for text in texts if re.search(r"[a-z]{2}\d?_[a-z]", text)]
        if lang == "ja":
            assert_japanese(texts, own)
        assert sheet.max_column <= 14
        # A digit is 7 dots wide, and A4 on its side has 1,046 within the margins.
        assert 1046 / sum(7 * one.width * (one.max - one.min + 1) for one in sheet.column_dimensions.values()) > 0.85
        assert (sheet.page_setup.paperSize, sheet.oddFooter.center.text) == (9, "&P / &N")
        assert sheet.print_title_rows or sheet.max_column == 1


def test_a_total_says_what_it_leaves_out_and_an_open_design_says_so_wherever_it_is(priced, tmp_path):
    book, root = openpyxl.load_workbook(studies.export(priced, tmp_path / "out.xlsx")), studies.open_results(priced)
    unknown = int(root["cost_yen"].isnull().sum())
    assert f"The costs leave out the piers whose work is not known: {unknown}." in [
        row[0] for row in book["Summary"].values
    ]
    opened = {row[0] for row in book["Piers"].values if (row[3], row[5]) == ("retrofit", "open")}
    assert opened
    shaded = {(row[9].value, row[0].fill.patternType) for row in book["Checks"].iter_rows(min_row=4)}
    assert shaded == {("OK", None), ("NG", "solid")}
    for title in ("Designs", "Bill of quantities"):
        assert {row[0] for row in book[title].values if "open" in row} == opened


def test_a_pier_not_yet_computed_is_in_no_total(unfinished, tmp_path):
    root, path = studies.open_results(unfinished), studies.export(unfinished, tmp_path / "out.xlsx")
    notes = " ".join(str(cell) for (sheet, _), cell in cells_of(path).items() if sheet == "Summary")
    assert "unfinished" in notes
    assert f"whose work is not known: {int(root['cost_yen'].isnull().sum())}." in notes
    assert row_of(path, "Summary", "total")[2] == pytest.approx(float(root["cost_yen"].sum()))


def test_a_check_where_more_is_better_has_its_figures_under_their_own_headings(priced, tmp_path):
    rows = list(openpyxl.load_workbook(studies.export(priced, tmp_path / "out.xlsx", lang="ja"))["照査結果"].values)
    assert rows[2][3:7] == ("作用値", "制限値", "計算値", "必要値")
    checks = stores.chosen_outcomes(priced)["5P"]["checks"]
    assert {bool(check.get("at_least")) for check in checks} == {True, False}
    for check, row in zip(checks, (row for row in rows if row[0] == "5P" and row[1] != "現況"), strict=True):
        more, less = row[5:7] if check.get("at_least") else row[4:2:-1]
        assert (more, less) == pytest.approx((check["capacity"], check["demand"]))


@pytest.mark.parametrize("kind", ["priced", "front", "half_swept", "spectra"])
def test_plain_data_in_japanese_has_no_english(request, kind, tmp_path):
    store = request.getfixturevalue(kind)
    book = openpyxl.load_workbook(studies.export(store, tmp_path / "out.xlsx", table="all", lang="ja"))
    cells = {str(cell) for sheet in book for row in sheet.values for cell in row if isinstance(cell, str | bool)}
    root = studies.open_results(store)
    assert_japanese(cells, [*OWN, *(root["record"].values if "record" in root else ())])
