"""Stores and studies that an earlier version wrote must open for ever.

Each archive in ``stores`` holds a study, the store that it gave, and in ``expected.json`` the sum of each array of
numbers as it was then read. Never make one again: for a new format, add new ones.
"""

import json
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import xarray as xr

from pierfit import studies
from tests.browser import LAPTOP, chromium, chromium_path
from tests.promises import details
from tests.reports.reading import follow, open_pier
from tests.support import needs

ARCHIVES = sorted((Path(__file__).parent / "stores").glob("*.zip"))
_LINES = "all => all.map(row => [row.dataset.step, [...row.cells].map(cell => cell.textContent)])"


def sums(tree):
    return {
        f"{node.path.rstrip('/')}/{name}": float(np.nan_to_num(array.values, posinf=0).sum(dtype=float))
        for node in tree.subtree
        for name, array in node.data_vars.items()
        if array.dtype.kind in "fiu"
    }


@pytest.fixture(params=ARCHIVES, ids=lambda path: path.stem)
def folder(request, tmp_path):
    with zipfile.ZipFile(request.param) as archive:
        archive.extractall(tmp_path)
    return tmp_path


def test_there_is_a_store_of_each_kind():
    assert {path.stem for path in ARCHIVES} >= {f"format-1-{kind}" for kind in ("optimize", "sweep", "spectra")}


def test_a_store_opens_whole_and_is_reported(folder):
    store, expected = folder / "store.zarr", json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    for tree in (studies.open_results(store), xr.open_datatree(store, engine="zarr")):
        assert sums(tree) == pytest.approx(expected["sums"], rel=1e-12)
        assert tree[expected["dimension"]].values.tolist() == expected["names"]
    studies.report(store, folder / "report.html")
    assert (folder / "report.html").read_text(encoding="utf-8").rstrip().endswith("</html>")
    studies.export(store, folder / "tables.xlsx", table="all")
    cells = {cell for sheet in openpyxl.load_workbook(folder / "tables.xlsx") for row in sheet.values for cell in row}
    assert set(expected["names"]) <= cells


def test_its_study_still_runs_and_stores_the_same_fields(folder):
    old = studies.open_results(folder / "store.zarr")
    new = getattr(studies, old.attrs["kind"])(folder / "study.toml", folder / "again.zarr", workers=0)
    assert new.attrs["complete"]
    assert {name for name in sums(old) if not name.startswith("/plan/")} <= set(sums(new))
    assert details.misplaced(old) == details.misplaced(new) == set()
    assert details.moved(details.records_of(old), details.records_of(new)) == set()


def test_the_tables_of_its_details_are_exported(folder):
    studies.export(folder / "store.zarr", folder / "tables.xlsx", table="all")
    rows = [row for sheet in openpyxl.load_workbook(folder / "tables.xlsx") for row in sheet.values]
    tables = details.records_of(tree := studies.open_results(folder / "store.zarr"))["table"].values()
    assert tables or tree.attrs["kind"] == "sweep"
    for _, headings, body in tables:
        for cells in (headings, *body):
            shown = [cell[0] if details.is_text(cell) else cell for cell in cells]
            shown = pytest.approx([None if cell == "" else cell for cell in shown])
            assert any(list(row[start : start + len(cells)]) == shown for row in rows for start in (0, 1))


def test_the_steps_and_figures_of_its_details_are_shown(tmp_path):
    needs(chromium_path(), "Chromium (Debian: chromium)")
    with zipfile.ZipFile(Path(__file__).parent / "stores" / "format-1-optimize.zip") as archive:
        archive.extractall(tmp_path)
    tree = studies.open_results(tmp_path / "store.zarr")
    parts = dict(details.parts_of(tree))
    studies.report(tmp_path / "store.zarr", tmp_path / "report.html")
    with chromium() as browser:
        for pier, method in zip(tree["pier"].values.tolist(), tree["method"].values.tolist(), strict=True):
            page = browser.new_page(viewport=LAPTOP, offline=True)
            page.goto((tmp_path / "report.html").as_uri())
            open_pier(page, pier)
            follow(page, page.get_by_role("link", name="Calculation sheet"))
            lines = dict(page.locator("[data-step]").evaluate_all(_LINES))
            whole = page.text_content("main")
            steps = [step for step in parts[pier, method]["steps"] if step[0] in lines]
            assert len(steps) == len(lines) > 10
            for name, title, symbol, _, (clause, _) in steps:
                shown_title, working, _ = lines[name]
                assert shown_title.lower() in title[0].lower()
                assert working.startswith(symbol[:1])
                assert clause in whole
            for title, x_label, y_label, marks, to_scale, *_ in parts[pier, method]["figures"]:
                picture = page.locator(".figures").get_by_role("img", name=title[0], exact=True).first
                drawn = picture.text_content().lower()
                labels = [label for kind, _, _, _, label, _ in marks if kind == "text"]
                for english, _ in labels if to_scale else (x_label, y_label, *labels):
                    assert english.partition(" (")[0].lower() in drawn


@pytest.mark.parametrize(("kind", "first", "second"), [("step", 2, 3), ("figure", 1, 2), ("mark", 2, 3)])
def test_two_fields_that_change_places_are_seen(kind, first, second, tmp_path):
    with zipfile.ZipFile(Path(__file__).parent / "stores" / "format-1-optimize.zip") as archive:
        archive.extractall(tmp_path)
    old, new = (details.records_of(studies.open_results(tmp_path / "store.zarr")) for _ in range(2))
    for record in new[kind].values():
        record[first], record[second] = record[second], record[first]
    assert details.moved(old, new) == {f"{kind}.{list(details.FORMAT_1[kind])[n]}" for n in (first, second)}
