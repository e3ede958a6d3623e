"""``[sweep.pier]``: a sweep over the piers' own keys, for every type of pier."""

import itertools

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.methods import registry
from pierfit.studies.model.statuses import is_firm
from tests.support import case, checked, make_pier, synthetic_row, write_study

#: For each type, keys of each sort that it has: numbers, names, bars, and keys of a repeated part.
VARIED = {
    "arch": {"concrete_mpa": [30, 35], "rib_tie": ["D16", "D13"]},
    "column_pier": {"tie_spacing_mm": [150, 300], "region": ["C", "A1"], "cutoff1_height_mm": [2500, 3500]},
    "i_pier": {"wall_thickness_mm": [400, 600], "column_bars": ["82-D29", "60-D32"]},
    "pile_bent": {"free_length_m": [3.0, 4.5], "layer1_n_value": [8, 18], "importance": ["A", "B"]},
    "wall_pier": {"concrete_mpa": [18, 24], "cutoff1_bars": ["79-D29", "60-D29"]},
}


@pytest.mark.parametrize("type_name", registry.pier_types())
def test_each_point_is_the_check_of_that_pier(tmp_path, type_name):
    row, varied = synthetic_row(type_name, 1), VARIED[type_name]
    if type_name == "arch":  # its static checks are enough here, and far quicker
        row = {name: value for name, value in row.items() if not name.startswith("pulse")}
    path = write_study(tmp_path / "study.toml", {"pier": [row], "sweep": {"pier": varied}})
    swept = studies.sweep(path, tmp_path / "out.zarr", workers=0)["existing"].to_dataset().sel(pier=row["id"])
    assert swept.ok.dims == tuple(f"pier_{name}" for name in varied)
    seen = set()
    for values in itertools.product(*varied.values()):
        changes = dict(zip(varied, values, strict=True))
        point, one = swept.sel({f"pier_{name}": v for name, v in changes.items()}), checked(make_pier(row, **changes))
        assert (point.ok == 1, point.firm == 1) == (one["ok"], is_firm(one))
        wanted = {name: value for name, value in one["values"].items() if value is not None}
        assert {name: point[name].item() for name in wanted} == pytest.approx(wanted, rel=1e-12)
        titles = {check["name"]: [check["title"], check["title_ja"]] for check in one["checks"]}
        assert titles.items() <= swept.attrs["check_titles"].items()
        seen.add(tuple(wanted.values()))
    assert len(seen) > 2


def test_a_key_is_varied_only_in_the_piers_that_have_it(tmp_path):
    piers = [synthetic_row("wall_pier", 1), synthetic_row("i_pier", 1)]
    path = write_study(
        tmp_path / "study.toml", {"pier": piers, "sweep": {"pier": {"column_bars": ["82-D29", "40-D29"]}}}
    )
    wall, i_pier = studies.sweep(path, tmp_path / "out.zarr", workers=0)["existing/utilization"].values
    assert wall[0] == wall[1]
    assert i_pier[0] != i_pier[1]


def test_a_value_that_contradicts_a_pier_is_bad_input(tmp_path):
    study = {"pier": [synthetic_row("wall_pier", 1)], "sweep": {"pier": {"cutoff1_height_mm": [3000, 30_000]}}}
    with pytest.raises(studies.InputError, match=r"\[sweep\.pier\].*cutoff1_height_mm = 30000"):
        studies.sweep(write_study(tmp_path / "study.toml", study), tmp_path / "out.zarr")


def test_passing_checks_that_show_nothing_is_no_pass(tmp_path):
    row = case("i-pier-1")["pier"][0]  # it has no load
    assert checked(make_pier(row))["ok"]
    study = {"pier": [row], "sweep": {"pier": {"concrete_mpa": [row["concrete_mpa"], 40]}}}
    tree = studies.sweep(write_study(tmp_path / "study.toml", study), tmp_path / "out.zarr", workers=0)
    assert np.isnan(tree["existing/ok"]).all()  # no check was made
    assert tree["existing/firm"].values.tolist() == [[0, 0]]
    assert tree["firm"].item() == 0
    assert "demand" in tree["open_about"].item()
    with studies.export(tmp_path / "out.zarr", tmp_path / "out.csv", table="summary").open(encoding="utf-8") as file:
        assert [line.partition(",")[0] for line in file][1:] == ["inconclusive", "total"]
