"""Exports, read back with openpyxl, the csv module and xarray."""

import csv
import json

import numpy as np
import openpyxl
import pytest
import xarray as xr

from pierfit import studies
from pierfit.studies.reports.tables import exporting, workbook
from tests.reports.stores import FORMULA, NUMERAL, ROUTES, chosen_outcomes

LEFT_OUT = {"answer", "detail", "japanese", "batch_note", "trial_log", "pier_digest"}


def records(page):
    headings, *rows = page.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def csv_records(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_workbook_equals_the_store_and_holds_no_formula(optimized, tmp_path):
    book = openpyxl.load_workbook(studies.export(optimized, tmp_path / "out.xlsx", table="all"))
    root, chosen = studies.open_results(optimized), chosen_outcomes(optimized)
    assert book.sheetnames[:5] == ["Summary", "Designs", "Survey list", "Open items", "Coverage"]
    assert book.sheetnames[5:] == ["Alternatives", "Checks", "Bill of quantities", "Why these values", "Cost gaps"]
    assert all(cell.data_type != "f" for page in book for row in page for cell in row)
    total_yen = pytest.approx(float(root["cost_yen"].sum()))
    assert list(book["Summary"].values)[-1][:4] == ("total", None, 6, total_yen)
    assert any("placeholder prices" in str(row[1]) for row in book["Summary"].values)
    designs = {row["pier"]: row for row in records(book["Designs"])}
    assert list(designs) == root["pier"].values.tolist()
    assert {row["route"] for row in designs.values()} == set(ROUTES)
    assert designs[FORMULA].items() >= chosen[FORMULA]["design"].items()
    assert (designs[NUMERAL]["cost_yen"], designs[NUMERAL]["width_mm"]) == (None, None)  # a nearest miss is no design
    assert sum(row["cost_yen"] for row in records(book["Bill of quantities"])) == total_yen
    checks = [row for row in records(book["Checks"]) if (row["pier"], row["method"]) == (NUMERAL, "side_member")]
    expected = [(check["name"], pytest.approx(check["ratio"]), check["ok"]) for check in chosen[NUMERAL]["checks"]]
    assert [(row["check"], row["ratio"], row["ok"]) for row in checks] == expected


def test_japanese_workbook_and_a_table_longer_than_a_worksheet(optimized, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "EXCEL_ROWS", 5)
    book = openpyxl.load_workbook(studies.export(optimized, tmp_path / "out.xlsx", table="designs", lang="ja"))
    assert book.sheetnames == ["補強諸元", "補強諸元 2"]
    assert [row["判定"] for page in book for row in records(page)] == ["要補強"] * 4 + ["成立案なし", "補強不要"]


def test_csv_has_a_byte_order_mark_and_no_formula(optimized, tmp_path):
    rows = csv_records(studies.export(optimized, tmp_path / "out.csv"))
    assert not any(cell.startswith(("=", "@")) for row in rows for cell in row.values())
    assert [row["pier"].removeprefix("'") for row in rows] == studies.open_results(optimized)["pier"].values.tolist()
    assert float(rows[0]["cost_yen"]) == studies.open_results(optimized)["cost_yen"][0]
    bill = csv_records(studies.export(optimized, tmp_path / "bill.csv", table="bill"))
    assert sum(float(row["cost_yen"]) for row in bill if row["pier"] == "5P") == pytest.approx(
        float(rows[0]["cost_yen"])
    )


def test_a_sweep_has_one_row_a_computed_design(half_swept, tmp_path):
    grid = studies.open_results(half_swept)["side_member"].to_dataset().load()
    rows = csv_records(studies.export(half_swept, tmp_path / "out.csv"))
    assert len(rows) == grid["ok"].count()
    for row in rows[::97]:
        point = grid.sel(
            {dim: row[dim] if dim in ("pier", "anchor_grade") else float(row[dim]) for dim in grid["ok"].dims}
        )
        assert [float(row["cost_yen"]), float(row["concrete_m3"]), row["ok"] == "True"] == [
            point[name].item() for name in ("cost_yen", "concrete_m3", "ok")
        ]
        assert row["bar"] == "D38"
        assert row["governing"]


def test_an_unfinished_workbook_says_so(unfinished, tmp_path):
    book = openpyxl.load_workbook(studies.export(unfinished, tmp_path / "out.xlsx", table="all"))
    assert any("unfinished" in str(row[1]) for row in book["Summary"].values)
    assert [row["status"] for row in records(book["Designs"])] == ["retrofit"] * 4 + ["pending"] * 2


def test_spectra_as_tables(spectra, tmp_path):
    required = studies.open_results(spectra)["required"].to_dataset()
    rows = csv_records(studies.export(spectra, tmp_path / "out.csv"))
    name = next(name for name, array in required.items() if array.dtype.kind == "f" and name in rows[0])
    assert sorted(float(row[name]) for row in rows) == sorted(required[name].values.ravel())
    assert "Required" in openpyxl.load_workbook(studies.export(spectra, tmp_path / "out.xlsx", table="all")).sheetnames


@pytest.mark.parametrize("kind", ["optimized", "half_swept", "spectra"])
def test_netcdf_equals_the_store(request, kind, tmp_path):
    store = request.getfixturevalue(kind)
    original = studies.open_results(store)
    with xr.open_datatree(studies.export(store, tmp_path / "out.nc"), decode_timedelta=False) as copy:
        assert set(copy.groups) == set(original.groups)
        assert json.loads(copy.attrs["settings"]) == original.attrs["settings"]
        for node in original.subtree:
            for name in node.variables.keys() - LEFT_OUT:
                ours, theirs = copy[node.path][name], node[name]
                np.testing.assert_equal(ours.values.tolist(), theirs.values.tolist())
                assert (ours.dims, ours.attrs["units"]) == (theirs.dims, theirs.attrs["units"])


def test_refusals_leave_no_file(optimized, swept, tmp_path, monkeypatch):
    monkeypatch.setattr(exporting, "EXCEL_ROWS", 1000)
    for store, name, table, why in (
        (optimized, "out.xls", None, "ends in .xlsx or .csv or .nc"),
        (optimized, "out.xlsx", "bil", "expected one of summary, designs, survey, .*, checks, bill"),
        (optimized, "out.nc", "bill", "holds the whole store"),
        (swept, "out.csv", None, "3,744 designs, more rows than Excel opens"),
    ):
        with pytest.raises(studies.InputError, match=why):
            studies.export(store, tmp_path / name, table=table)
    assert not list(tmp_path.iterdir())
