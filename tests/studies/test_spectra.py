"""``pierfit spectra``, from its study file to its store."""

import numpy as np
import pytest
import xarray as xr

from pierfit import studies
from pierfit.studies.jobs.spectra.job import SpectraBatch
from tests.support import pierfit_here, write_study

SYNTHETIC = "synthetic type=2 ground_type=2 seed=1"


def write_pulse(path):
    t = 0.005 * np.arange(1201)
    gal = 0.8 * 980.665 * np.sin(np.pi * t / 3) ** 2 * np.sin(2 * np.pi * t / 0.75) * (t <= 3)
    np.savetxt(path, np.column_stack([t, gal]), fmt="%.4f")


def study(folder, **keys):
    write_pulse(folder / "波形.txt")
    table = {"records": ["波形.txt unit=gal"], "period_s": [0.5, 1.0], "ductility": [4, 10]} | keys
    return write_study(folder / "spectra.toml", {"spectra": table})


def test_the_store_holds_the_independent_figures_and_opens_in_plain_xarray(tmp_path):
    periods = {"from": 0.3, "to": 1.1, "step": 0.1}  # three batches, the last one short
    studies.spectra(study(tmp_path, period_s=periods), tmp_path / "out.zarr", workers=0)
    tree = xr.open_datatree(tmp_path / "out.zarr", engine="zarr")
    required = tree["required/yield_coefficient"].sel(record="波形.txt", period_s=0.5)
    assert required.sel(ductility=4).values == pytest.approx([0.640, 0.703, 0.759, 0.805], rel=0.03)
    assert required.sel(ductility=10).values == pytest.approx([0.254, 0.300, 0.344, 0.387], rel=0.03)
    ductility = tree["response/ductility"].sel(record="波形.txt", period_s=1.0, yield_coefficient=0.3)
    assert ductility.values == pytest.approx([2.79, 3.21, 3.72, 4.96], rel=0.03)
    assert tree["required/yield_coefficient"].notnull().all()
    stiff = tree["elastic/acceleration_m_s2"].sel(period_s=0.05)
    assert stiff.values == pytest.approx(tree["peak_m_s2"].values, rel=0.01)
    assert (tree.attrs["kind"], tree.attrs["complete"], tree["synthetic"].item()) == ("spectra", True, 0)
    assert "Synthetic" not in str(tree.attrs["sections"])


def test_a_study_may_give_its_own_pier_and_damping(tmp_path):
    keys = {"weights_kn": [1000], "heights_m": [8], "hinge_height_ratio": 0, "yield_coefficient": 0.2}
    path = study(tmp_path, records=["波形.txt unit=gal"] * 2, ground=["G3", "G4"], **keys)
    by_ground = studies.spectra(path, tmp_path / "a.zarr", workers=0)["response/ductility"].sel(period_s=1.0).squeeze()
    assert by_ground["record"].values.tolist() == ["波形.txt #1", "波形.txt #2"]
    assert by_ground[0].item() == pytest.approx(3.95, rel=0.003)  # OpenSeesPy, Hysteretic
    given = studies.spectra(study(tmp_path, damping_pct=15, **keys), tmp_path / "b.zarr", workers=0)
    assert given["response/ductility"].sel(period_s=1.0).item() == by_ground[1].item() < 3.9


def test_the_command_prints_tables_and_says_that_a_record_is_synthetic(tmp_path):
    run = pierfit_here(
        "spectra", study(tmp_path, records=["波形.txt unit=gal", SYNTHETIC]), "-o", tmp_path / "out.zarr"
    )
    assert run.returncode == 0, run.stderr
    tree = studies.open_results(tmp_path / "out.zarr")
    mean = tree["required/yield_coefficient"].mean("record").sel(hinge_height_ratio=0.75, ductility=10).values
    assert ["0.75", *(f"{value:.3f}" for value in mean)] in [line.split() for line in run.stdout.splitlines()]
    assert "Synthetic motions were used" in run.stdout
    assert tree["synthetic"].values.tolist() == [0, 1]
    first, *_, elastic = tree.attrs["sections"]
    assert "Synthetic motions were used" in str(first["text"])
    assert first["figures"][1][3][3][3] == pytest.approx(mean, rel=1e-3)
    assert "design spectrum, type 2, ground 2" in str(elastic["figures"][0])


def test_a_record_alone_takes_the_defaults(tmp_path):
    write_pulse(tmp_path / "a b.txt")
    tree = studies.spectra(f"{tmp_path / 'a b.txt'} unit=gal", tmp_path / "out.zarr", workers=0)
    found = tree["required/yield_coefficient"].sel(period_s=0.5, ductility=4, hinge_height_ratio=0)
    assert found.item() == pytest.approx(0.640, rel=0.03)


def test_a_stopped_run_carries_on_but_never_onto_another_record(tmp_path, monkeypatch):
    path, solve, solved = study(tmp_path, period_s=[0.3, 0.4, 0.5, 0.6, 0.7, 0.8]), SpectraBatch.solve, []
    whole = studies.spectra(path, tmp_path / "whole.zarr", workers=0)

    def stopping(batch, piece):
        solved.append(piece)
        if len(solved) == 18:
            raise KeyboardInterrupt
        return solve(batch, piece)

    monkeypatch.setattr(SpectraBatch, "solve", stopping)
    with pytest.raises(KeyboardInterrupt):
        studies.spectra(path, tmp_path / "out.zarr", workers=0)
    assert studies.open_results(tmp_path / "out.zarr")["required/yield_coefficient"].isnull().sum() == 8 * 2
    resumed = studies.spectra(path, tmp_path / "out.zarr", workers=0)
    assert len(solved) == 18 + 8
    xr.testing.assert_identical(resumed["required"].to_dataset(), whole["required"].to_dataset())
    record = tmp_path / "波形.txt"
    record.write_text(record.read_text() + "6.0050 1.0\n")
    with pytest.raises(studies.InputError, match="other inputs"):
        studies.spectra(path, tmp_path / "out.zarr", workers=0)


def test_every_fault_is_told_at_once_and_nothing_is_written(tmp_path):
    bad = {
        "records": ["absent.AT2", "波形.txt"],
        "periods": [1],
        "period_s": {"from": 0.2, "to": 2.0},
        "hinge_height_ratio": [0, 25],
        "ductility": 0.5,
        "ground": "G9",
        "weights_kn": [100, 200],
        "heights_m": [5, 4],
        "hardening_ratio": 5,
    }
    with pytest.raises(studies.InputError) as refused:
        studies.spectra(study(tmp_path, **bad), tmp_path / "out.zarr")
    assert len(refused.value.faults) == 9
    for words in (
        "absent.AT2",
        "its unit",
        "nearest known one is period_s",
        "a range with a step",
        "ratio = 25",
        "G9",
        "heights_m",
    ):
        assert words in str(refused.value)
    assert not (tmp_path / "out.zarr").exists()


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"records": []}, "records is missing"),
        ({"ground": ["G2", "G3"]}, "one for each"),
        ({"heights_m": [3, 6]}, "one for each of the 20"),
        ({name: {"from": 1, "to": 10, "step": 0.001} for name in ("period_s", "ductility")}, "the limit is"),
    ],
)
def test_keys_that_do_not_go_together_are_refused(tmp_path, keys, words):
    with pytest.raises(studies.InputError, match=words):
        studies.spectra(study(tmp_path, **keys), tmp_path / "out.zarr")
