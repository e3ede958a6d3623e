"""Only records that stand for the design earthquake show an arch adequate."""

import dataclasses
import functools

import numpy as np
import pytest

from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.piers.arch import coverage
from pierfit.kernels.standards.road.records import synthetic_motion
from pierfit.studies import optimize
from pierfit.studies.model.statuses import is_firm
from tests.support import case, checked, failing, make_pier, write_study

EXAMPLE = case("arch-example")["pier"][0]
#: Small, stout and fully known, so that it passes the design earthquake and is quick to analyse.
STOUT = {name: value for name, value in EXAMPLE.items() if "pulse" not in name} | {
    "span_m": 12,
    "rise_m": 3,
    "panels": 2,
    "side_span_m": 0,
    "elements_per_member": 1,
    "rib_crown_thickness_mm": 900,
    "post_tie_spacing_mm": 100,
    "rib_tie_spacing_mm": 100,
    "bearing_long_kn_per_m": 0,
    "bearing_trans_kn_per_m": 1e9,
    **dict.fromkeys(("footing_horizontal_kn_per_m", "footing_vertical_kn_per_m"), 1e9),
    **dict.fromkeys(("footing_long_knm_per_rad", "footing_trans_knm_per_rad"), 1e10),
}


@functools.cache
def fitted(motion_type, scale=1.0):
    made = (synthetic_motion(AS_DECLARED, motion_type, 2, seed) for seed in (1, 2, 3))
    return tuple(dataclasses.replace(one, acceleration_m_s2=scale * one.acceleration_m_s2) for one in made)


def opened(type1, type2, **keys):
    arch = make_pier(STOUT, **keys).changed({"type1_records": type1, "type2_records": type2})
    return [(item.about, *item.keys) for item in coverage.open_items(arch, np.array([0.15, 0.3]))]


def test_each_type_needs_three_distinct_horizontal_records_of_full_strength():
    one, two, known = fitted(1), fitted(2), {"ground_type": 2, "region": "A2"}
    assert opened(one, two, **known) == []
    assert opened((), (), **known) == [("records", "type1_records", "type2_records")]
    upright = dataclasses.replace(two[2], vertical=True)
    for unfit in (), two[:2], fitted(2, 0.3), (*two[:2], fitted(2, 1.1)[0]), (*two[:2], upright):
        assert opened(one, unfit, **known) == [("records", "type2_records")]


def test_a_blank_ground_type_or_region_is_tried_at_its_worst():
    assert set(opened(fitted(1), fitted(2), region="A2")) == {("ground", "ground_type")}
    assert opened(fitted(1), fitted(2), ground_type=2) == [("demand", "region")]
    assert opened(fitted(1), fitted(2), ground_type=2, region="A1") == [("records", "type1_records")]
    assert opened(fitted(1, 0.8), fitted(2, 0.7), ground_type=2, region="C") == []
    assert opened(fitted(1, 1.5), fitted(2, 1.5)) == []


def test_fitted_records_show_a_stout_arch_adequate(tmp_path):
    row = STOUT | {"ground_type": 2, "region": "A2", "type1_records": "synthetic", "type2_records": "synthetic"}
    results = optimize(write_study(tmp_path / "s.toml", {"pier": [row]}), tmp_path / "o.zarr", workers=0)
    assert results["status"].item() == "adequate"


def test_unfit_records_still_show_a_failure_which_no_one_can_answer_for():
    assert failing(checked(make_pier(EXAMPLE, checked_elsewhere="records", elements_per_member=1, pulse_g=1.0)))


@pytest.mark.parametrize("blank", ["deck_load_kn_per_m", "bearing_trans_kn_per_m"])
def test_a_blank_that_flatters_an_arch_is_tried(blank):
    """By its yield coefficients alone, against a region factor that leaves it 3 % to spare."""
    slender = {"span_m": 48, "rise_m": 11, "side_span_m": 10, "rib_width_mm": 3000, "rib_bars": "20-D29"}
    slender |= {"panels": 6, "elements_per_member": 4}
    row = STOUT | slender | {"checked_elsewhere": "records", blank: None}
    easy = checked(make_pier(row, region_factor=0.3))
    assert is_firm(easy)
    narrow = checked(make_pier(row, region_factor=0.3 * 0.97 / easy["utilization"]))
    assert (narrow["ok"], [item["keys"] for item in narrow["open_items"]]) == (True, [[blank]])


def test_heavy_damping_shows_no_arch_adequate():
    known = {"ground_type": 2, "region": "A2"}
    assert opened(fitted(1), fitted(2), damping_pct=5, **known) == []
    assert opened(fitted(1), fitted(2), damping_pct=20, **known) == [("demand", "damping_pct")]
