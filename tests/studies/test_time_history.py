"""The example bent with synthetic records, through check, sweep and optimize."""

import dataclasses
import tomllib
from importlib import resources

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.mechanics.dynamics.cantilever import peaks_m
from pierfit.kernels.standards.road.records import synthetic_motion
from pierfit.studies.inputs.study import read_study
from tests.kernels.test_dynamics import STUB
from tests.support import checked, write_study

EXAMPLE = resources.files("pierfit.studies.inputs.examples") / "bent-time-history.toml"
JACKET = {"plate_thickness_mm": 14, "plate_grade": "SM400", "clearance_mm": 70, "installation": "jet_first"}
SYNTHETIC = "Synthetic motions were used"


@pytest.fixture(scope="module")
def bent():
    return read_study(EXAMPLE).piers[0]


@pytest.mark.parametrize("c_z", [1.0, 0.7])
def test_the_mean_peak_under_c_z_times_the_records_replaces_the_spectrum(bent, c_z):
    outcome = checked(bent.model_copy(update={"region_factor": c_z}), "ssp", start_elevation_m=2.75, **JACKET)
    demands = {check["name"]: check["demand"] for check in outcome["checks"]}
    for n in (1, 2):
        printed_stub = peaks_m(STUB, [synthetic_motion(AS_DECLARED, n, 2, seed) for seed in (1, 2, 3)], c_z)
        # The manual prints its curvatures to two digits.
        assert demands[f"pier_type{n}_displacement"] == pytest.approx(printed_stub.mean(), rel=0.05)
        assert f"pier_type{n}_spectrum_range" not in demands
    assert SYNTHETIC in str(outcome["warnings"])


def test_sweep_and_optimize_agree_with_check_and_say_that_the_records_are_synthetic(bent, tmp_path):
    study = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    study["methods"]["ssp"] |= JACKET | {"lot_length_m": 1.0}
    path = write_study(tmp_path / "study.toml", study)
    swept = studies.sweep(path, tmp_path / "sweep.zarr", workers=0)
    grid = swept["ssp"].to_dataset().squeeze()
    one = checked(bent, "ssp", start_elevation_m=2.5, **JACKET)["values"]["pier_type2_displacement_m"]
    assert grid["pier_type2_displacement_m"].sel(start_elevation_m=2.5).item() == pytest.approx(one, rel=1e-9)
    best = studies.optimize(path, tmp_path / "best.zarr", workers=0)
    assert best["cost_yen"].item() == grid["cost_yen"].where(grid["ok"] == 1).min().item()
    assert SYNTHETIC in swept["warnings"].item()
    assert SYNTHETIC in best["answer"].item()


def test_a_step_that_will_not_converge_is_an_error_with_its_time_and_member(bent):
    samples = bent.type2_motions[0].acceleration_m_s2.copy()
    samples[500] = np.nan
    motions = (dataclasses.replace(bent.type2_motions[0], acceleration_m_s2=samples), *bent.type2_motions[1:])
    with pytest.raises(UnsolvableError, match=r"at 4\.992 s, in the pier part"):
        checked(bent.model_copy(update={"type2_motions": motions}), "ssp", start_elevation_m=2.75, **JACKET)
