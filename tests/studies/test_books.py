"""A pier that is rebuilt from its keys stays under its rule book."""

import dataclasses

from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.methods import registry
from pierfit.kernels.standards.railway.damage_mode import FAILING_DAMAGE_MODE
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.sweep.job import SweepJob
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.search.uncertainty.assessing import chance_of
from pierfit.studies.search.uncertainty.samples import Scatter
from pierfit.studies.store.places import store_at
from tests.support import case, write_study

#: Pier 5P fails as declared, and no cut-off is this weak.
LENIENT = RuleBook({FAILING_DAMAGE_MODE.id: 0.1})


def studies_of_5p(tmp_path, **more):
    study = read_study(write_study(tmp_path / "study.toml", {"pier": case("side-5p-existing")["pier"], **more}))
    return study, dataclasses.replace(study, piers=[pier.under(LENIENT) for pier in study.piers])


def test_an_overridden_constant_reaches_a_sweep_over_pier_keys(tmp_path):
    passing = []
    for n, study in enumerate(studies_of_5p(tmp_path, sweep={"pier": {"concrete_mpa": [18, 24]}})):
        store = execute(SweepJob(study, 100), store_at(tmp_path / f"{n}.zarr"), RunOptions(workers=0))
        passing.append(store.tree()["existing/ok"].values.tolist())
    assert passing == [[[0, 0]], [[1, 1]]]


def test_an_overridden_constant_reaches_the_samples_of_an_uncertain_pier(tmp_path):
    uncertainty = {"samples": 16, "inputs": {"concrete_mpa": {"distribution": "lognormal", "cov": 0.05}}}
    existing, failures = registry.methods_for("wall_pier")["existing"], []
    for study in studies_of_5p(tmp_path, uncertainty=uncertainty):
        scatter = Scatter(existing, study.piers[0], study.settings)
        failures.append(chance_of(scatter, {})["failures"])
    assert failures == [16, 0]
