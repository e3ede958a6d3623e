"""The design-space view, and the reduction of a sweep that is too large for it."""

import itertools
import tomllib

import numpy as np
import pytest

from pierfit import studies
from pierfit.studies.reports.page import parts
from pierfit.studies.reports.page.spaces import SweptGroup, sample_of
from pierfit.studies.store.places import store_at
from tests.reports.reading import column, fact, open_pier
from tests.reports.stores import MARKUP
from tests.support import case, write_study


@pytest.fixture(scope="module")
def report(swept, folder):
    return studies.report(swept, folder / "sweep.html")


def grid_of(store):
    return studies.open_results(store)["side_member"].to_dataset().isel(pier=0).load()


def least_yen(grid):
    return round(float(grid["cost_yen"].where(grid["ok"] == 1).min()))


def shown_design(page):
    return tomllib.loads(page.text_content(".toml"))["design"]["5P"]


def test_it_opens_on_the_optimum_whose_toml_check_confirms(visit, report, swept, tmp_path):
    page, grid = visit(report), grid_of(swept)
    assert (fact(page, "designs"), fact(page, "passing")) == (grid["ok"].size, (grid["ok"] == 1).sum())
    assert fact(page, "cost") == fact(page, "least") == least_yen(grid)
    assert page.locator('[data-note="reduced"]').count() == 0
    study = write_study(tmp_path / "pasted.toml", {"pier": case("side-5p-optimum")["pier"]})
    study.write_text(study.read_text() + page.text_content(".toml"))
    checked = studies.check(study, workers=0)["side_member"]
    assert (checked["ok"].item(), round(checked["cost_yen"].item())) == (1, least_yen(grid))


def test_changing_axes_and_clicking_a_cell_gives_its_cheapest_design(visit, report, swept):
    page, grid = visit(report), grid_of(swept)
    page.select_option("[name=x]", label="Width (mm)")
    page.select_option("[name=y]", label="Depth (mm)")
    for measure in ("utilization", "governing", "cost"):
        page.select_option("[name=measure]", measure)
    feasible = (grid["ok"] == 1).any([dim for dim in grid["ok"].dims if dim not in ("width_mm", "depth_mm")]).values
    edges = sum(np.count_nonzero(np.diff(feasible, axis=axis)) for axis in (0, 1))
    assert page.get_attribute(".boundary", "d").count("M") == edges > 0
    frame = page.locator(".map rect.axis").bounding_box()
    page.mouse.click(frame["x"] + frame["width"] - 10, frame["y"] + 10)
    assert (shown_design(page)["width_mm"], shown_design(page)["depth_mm"]) == (700, 2500)
    assert fact(page, "cost") == least_yen(grid.sel(width_mm=700, depth_mm=2500))


def test_sliders_and_brushes_narrow_the_designs(visit, report, swept):
    page, grid = visit(report), grid_of(swept)
    page.fill("input[name=rows]", "2")
    grid = grid.sel(rows=4)
    assert (fact(page, "chosen"), fact(page, "cost")) == (grid["ok"].size, least_yen(grid))
    grip = page.locator('[data-axis="width_mm"]')
    grip.scroll_into_view_if_needed()
    box = grip.bounding_box()
    page.mouse.move(box["x"] + 10, box["y"] + 3)
    page.mouse.down()
    page.mouse.move(box["x"] + 10, box["y"] + 0.65 * box["height"], steps=3)
    page.mouse.up()
    brushed = grid.sel(width_mm=[600, 700])
    assert (fact(page, "chosen"), fact(page, "cost")) == (brushed["ok"].size, least_yen(brushed))
    grip.click()
    assert fact(page, "chosen") == grid["ok"].size


def test_a_reduced_sweep_keeps_the_optimum_and_says_how(visit, swept, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "PAGE_DESIGNS", 600)
    page, grid = visit(studies.report(swept, tmp_path / "reduced.html")), grid_of(swept)
    assert fact(page, "cost") == least_yen(grid)
    assert fact(page, "chosen") <= 600
    assert f"{fact(page, 'chosen'):.0f} of its 3,744 designs were kept" in page.text_content('[data-note="reduced"]')


@pytest.mark.parametrize("most", [1, 40, 600, 3743])
def test_reduction_by_chunks_equals_brute_force(swept, most):
    grid, group = grid_of(swept), SweptGroup(store_at(swept).open()["side_member"])
    assert len(group.regions) > 10
    sample = sample_of(group, 0, most)
    merit = np.where(grid["ok"] == 1, grid["cost_yen"], 1e12 * np.minimum(grid["utilization"], 1e6))
    assert len(sample.flat) <= most
    assert sample.best in sample.flat
    assert merit.ravel()[sample.best] == merit.min()
    assert (
        group.gather(["cost_yen"], 0, sample.flat)["cost_yen"].tolist()
        == grid["cost_yen"].values.ravel()[sample.flat].tolist()
    )
    assert sample.exact_maps == (most >= 600)
    kept = np.full(merit.size, np.inf)
    kept[sample.flat] = merit.ravel()[sample.flat]
    for others in itertools.combinations(range(merit.ndim), merit.ndim - 2) if sample.exact_maps else ():
        np.testing.assert_allclose(kept.reshape(merit.shape).min(others), merit.min(others), rtol=1e-9)


def test_a_half_finished_sweep_shows_what_is_in(visit, half_swept, tmp_path):
    page, grid = visit(studies.report(half_swept, tmp_path / "half.html", lang="ja")), grid_of(half_swept)
    assert "未完了" in page.text_content('[data-note="unfinished"]')
    assert 0 < fact(page, "designs") == grid["ok"].count() < grid["ok"].size
    assert fact(page, "cost") == least_yen(grid)


@pytest.mark.parametrize("varied", [{"concrete_mpa": [18, 21, 24]}, {"concrete_mpa": [21]}])
def test_a_parametric_study_of_several_piers_as_they_stand(visit, tmp_path, varied):
    wall = case("side-5p-existing")["pier"][0]
    study = {"pier": [wall, wall | {"id": MARKUP, "base_axial_kn": 4000}], "sweep": {"pier": varied}}
    results = studies.sweep(write_study(tmp_path / "keys.toml", study), tmp_path / "keys.zarr", workers=0)
    page = visit(studies.report(tmp_path / "keys.zarr", tmp_path / "keys.html"))
    assert column(page, "piers", "designs") == [str(len(varied["concrete_mpa"]))] * 2
    open_pier(page, MARKUP)
    nearest = results["existing"]["utilization"].sel(pier=MARKUP).min()
    assert fact(page, "utilization") == pytest.approx(float(nearest), abs=5e-4)
