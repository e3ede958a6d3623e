"""The methods' groups are made a slab of piers at a time, in any order and by any process."""

import json

import pytest
import xarray as xr

from pierfit import studies
from pierfit.cluster.runners import InProcess
from pierfit.studies.inputs.study import read_study
from pierfit.studies.store import groups
from pierfit.studies.store.claims import amending
from pierfit.studies.store.places import store_at
from tests.cluster.support import small_study, walls
from tests.support import synthetic_row


class Backwards(InProcess):
    parallel = True

    def attempt(self, function, tasks, more):
        return super().attempt(function, reversed(list(tasks)), more)


@pytest.mark.parametrize("scheme", ["", "local://"])
def test_slabs_with_different_checks_make_one_table(tmp_path, monkeypatch, scheme):
    piers = [synthetic_row("i_pier", 0), synthetic_row("i_pier", 1), *walls(6), synthetic_row("i_pier", 2)]
    study, store = small_study(tmp_path / "study.toml", piers), tmp_path / "out.zarr"
    whole = studies.optimize(study, store, workers=0).load()
    monkeypatch.setattr(groups, "SLAB", 2)
    writer = store_at(scheme + store.as_posix())
    with amending(writer):
        writer.remove([name for name in writer.sizes() if name.startswith(("existing/", "side_member/"))])
        writer.consolidate()
        groups.write_method_groups(writer, read_study(study).piers, Backwards())
        writer.consolidate()
    slabbed = studies.open_results(store)
    assert slabbed["existing/ok"].encoding["chunks"] == (2,)
    xr.testing.assert_identical(slabbed, whole)
    for pier, text in zip(slabbed["pier"].values, slabbed["answer"].values, strict=True):
        ratios = slabbed["existing/check_ratio"].sel(pier=pier).to_series().dropna().to_dict()
        checks = json.loads(text)["outcomes"][0]["checks"]
        assert ratios == {check["name"]: check["ratio"] for check in checks if check["ratio"] is not None}
