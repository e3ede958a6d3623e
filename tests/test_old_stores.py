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

ARCHIVES = sorted((Path(__file__).parent / "stores").glob("*.zip"))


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
    studies.export(store, folder / "tables.xlsx")
    cells = {cell for sheet in openpyxl.load_workbook(folder / "tables.xlsx") for row in sheet.values for cell in row}
    assert set(expected["names"]) <= cells


def test_its_study_still_runs(folder):
    old = studies.open_results(folder / "store.zarr")
    new = getattr(studies, old.attrs["kind"])(folder / "study.toml", folder / "again.zarr", workers=0)
    assert new.attrs["complete"]
    assert {name for name in sums(old) if not name.startswith("/plan/")} <= set(sums(new))
