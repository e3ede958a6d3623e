"""A check has one unit, whichever output shows it."""

import csv
import json

import pytest

from pierfit import studies
from tests.support import CASES


def test_the_json_the_store_and_the_export_agree_on_each_checks_unit_and_demand(tmp_path):
    tree = studies.optimize(CASES / "side-5p-as-built.toml", tmp_path / "out.zarr", workers=0)
    [outcome] = [one for one in json.loads(tree["answer"].values[0])["outcomes"] if one["method"] == "side_member"]
    stored = tree["side_member"].to_dataset().isel(pier=0)
    exported = studies.export(tmp_path / "out.zarr", tmp_path / "checks.csv", table="checks")
    rows = csv.DictReader(exported.read_text(encoding="utf-8-sig").splitlines())
    by_check = {row["check"]: row for row in rows if row["method"] == "side_member"}
    assert {"mm", "kN"} <= {check["unit"] for check in outcome["checks"]}
    for check in outcome["checks"]:
        own, row = stored.sel(check=check["name"]), by_check[check["name"]]
        assert (own["check_unit"].item(), row["unit"]) == (check["unit"], check["unit"])
        assert [own["check_demand"].item(), float(row["demand"])] == pytest.approx([check["demand"]] * 2)
