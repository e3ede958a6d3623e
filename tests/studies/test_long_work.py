"""Long work says so before it begins, and a finely stepped range is searched in parts."""

import logging

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.sweep import job as sweeping
from pierfit.studies.jobs.workers import RunOptions, open_runner
from pierfit.studies.model.spaces import axes_of
from pierfit.studies.search import exact
from tests.support import case, make_pier, write_study

WALL = case("side-5p-as-built")["pier"][0]


@pytest.fixture
def said(caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("pierfit"), "propagate", True)
    return caplog


def test_a_million_samples_are_announced_and_a_plain_study_is_not(tmp_path, said):
    scatter = {"samples": 2**20, "inputs": {"concrete_mpa": {"distribution": "lognormal", "cov": 0.15}}}
    for more in ({}, {"uncertainty": scatter}):
        job = search_job(write_study(tmp_path / "a.toml", {"pier": [WALL]} | more))
        with open_runner(RunOptions(workers=0), job.seconds):
            assert ("This will take roughly" in said.text) == bool(more)


def test_a_fine_range_is_announced(tmp_path, said):
    methods = {"side_member": {"width_mm": {"from": 400, "to": 1000, "step": 0.01}}}
    job = search_job(write_study(tmp_path / "a.toml", {"pier": [WALL], "methods": methods}))
    with open_runner(RunOptions(workers=0), job.seconds):
        assert "This will take roughly" in said.text


def test_fine_steps_of_a_piers_keys_are_judged_before_the_planning(tmp_path, said, monkeypatch):
    monkeypatch.setattr(sweeping, "plan_grids", lambda study: pytest.fail("planning began"))
    steps = {"concrete_mpa": {"from": 18, "to": 30, "step": 0.01}, "width_mm": {"from": 9000, "to": 9999, "step": 1}}
    study = write_study(tmp_path / "a.toml", {"pier": [WALL], "sweep": {"pier": steps}})
    with pytest.raises(studies.InputError, match="makes 1,201,000 variants of each pier"):
        sweeping.sweep_job(study, max_designs=1_000_000)
    with pytest.raises(pytest.fail.Exception, match="planning began"):
        sweeping.sweep_job(study)
    assert "makes 1,201,000 variants of each pier" in said.text


def test_a_fine_range_is_searched_in_parts_with_the_same_answer(monkeypatch):
    pier, method = make_pier(WALL), registry.methods_for("wall_pier")["side_member"]
    axes = axes_of(method, pier, {"width_mm": np.arange(400.0, 701.0).tolist()})
    whole, widths, search = exact.best_design(method, pier, axes, PriceList()), [], method.search

    def watched(self, pier, axes, *rest):
        widths.append(len(axes["width_mm"]))
        return search(pier, axes, *rest)

    monkeypatch.setattr(exact, "_MOST_CATALOGUES", 2)
    monkeypatch.setattr(type(method), "search", watched)
    assert exact.best_design(method, pier, axes, PriceList()) == whole
    assert max(widths) <= 128
