"""The SSP jacket: its pier part, its works and its search. The printed figures are in tests/cases."""

import json
import math

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.core.checks import judge, miss_of
from pierfit.kernels.core.method import UnsolvableError, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.mechanics.dynamics import yielding
from pierfit.kernels.mechanics.dynamics.cantilever import Cantilever
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods import registry
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.statics import least_length_m
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.kernels.standards.road.records import synthetic_motion
from pierfit.kernels.standards.road.steel_spectra import spectral_ductility
from pierfit.studies.model import spaces
from pierfit.studies.model.details import detail_of
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.outcomes import outcome_of
from tests.kernels.dynamics_peers import pier_part_peak_m
from tests.support import case, checked, failing, make_pier, opensees, synthetic_row, write_study

SSP = registry.methods_for("pile_bent")["ssp"]
STEEL, JACKET = case("ssp-example-retrofit")["pier"][0], case("ssp-example-retrofit")["methods"]["ssp"]
RC, RC_JACKET = case("ssp-rc-pile")["pier"][0], case("ssp-rc-pile")["methods"]["ssp"]
SAND = case("ssp-sand-liquefaction")["pier"][0]


def outcome(row=STEEL, design=JACKET, **changes):
    return checked(make_pier(row), "ssp", **design | changes)


def test_the_spectra_are_interpolated_and_extended():
    k = {mu: a * 0.2**b for mu, a, b in ((2, 1.390, 0.346), (3, 1.186, 0.448), (6, 0.740, 0.322))}
    for coefficient, expected in ((k[3], 3), ((k[2] + k[3]) / 2, 2.5), (2 * k[2], 1), (k[6] / 2, 12)):
        assert spectral_ductility(AS_DECLARED, 2, 2, 0.2, coefficient)[0] == pytest.approx(expected)


@pytest.mark.parametrize("ground_type", [1, 2, 3])
@pytest.mark.parametrize("motion_type", [1, 2])
def test_the_spectra_keep_their_order_and_their_branches_meet(ground_type, motion_type):
    periods_s, coefficients = np.geomspace(0.05, 3, 2000)[:, None], np.geomspace(0.005, 2, 300)
    ductility, _ = spectral_ductility(AS_DECLARED, ground_type, motion_type, periods_s, coefficients)
    assert (np.diff(ductility, axis=1) < 0).all()
    k = np.array([np.interp(-np.arange(2, 6), -row, coefficients) for row in ductility])
    assert np.abs(np.diff(np.log(k), axis=0)).max() < 0.07  # the misprint that was corrected left a gap of 24 %


def with_records(row, **motions):
    return PileBent.model_validate(dict(make_pier(row)) | motions)


def test_records_replace_the_spectrum_of_their_type_and_agree_with_opensees(tmp_path):
    motions = tuple(synthetic_motion(AS_DECLARED, 2, 2, seed) for seed in range(3))
    pier = with_records(STEEL | {"region_factor": 0.85}, type2_motions=motions)
    found = checked(pier, "ssp", **JACKET)
    values, names = found["values"], {check["name"] for check in found["checks"]}
    assert {"pier_type1_spectrum_range", "pier_type2_spectrum_range"} & names == {"pier_type1_spectrum_range"}
    assert {name for name in names if "history_d" in name} == {"pier_type1_history_displacement"}
    assert any("Synthetic motions" in warning for warning in found["warnings"])
    points = [
        tuple(values[f"pile_{state}_{unit}"] for state in ("yield", "tension_yield", "ultimate"))
        for unit in ("moment_knm", "curvature_per_m")
    ]
    stub = Cantilever(2.5, 760 / 3, 2.125, 71.0, 1.75, 1.176, *points, 0.01)
    peaks_m = [pier_part_peak_m(opensees(), stub, motion, 0.85, tmp_path, stem_elements=2) for motion in motions]
    assert [values[f"pier_type2_record{i}_displacement_m"] for i in (1, 2, 3)] == pytest.approx(peaks_m, rel=0.03)
    assert values["pier_type2_displacement_m"] == pytest.approx(np.mean(peaks_m), rel=0.03)
    [drawn] = [figure for figure in detail_of(SSP, pier, found)["figures"] if "part, type 2" in figure.title.en]
    assert np.abs(drawn.marks[0].y).max() == pytest.approx(max(peaks_m), rel=0.03)


def test_a_history_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(yielding, "shake", lambda *_: (math.nan, 500, 0, np.zeros(8)))
    motions = tuple(Motion(f"record {n}", 0.01, np.ones(200)) for n in range(3))
    with pytest.raises(UnsolvableError, match=r"record 0 did not converge at 1\.000 s, in the pier part"):
        checked(with_records(STEEL, type1_motions=motions), "ssp", **JACKET)


def test_the_length_is_the_first_that_is_deep_enough():
    for row, design, length_m in ((STEEL, JACKET, 7.0), (RC, RC_JACKET, 8.5)):
        derived, given = outcome(row, design), outcome(row, design, length_m=length_m)
        assert given["values"] == pytest.approx(derived["values"])
        assert "long_tip_moment" in failing(outcome(row, design, length_m=length_m - 0.5))


def test_a_strong_pier_part_gets_the_length_that_its_own_strength_needs():
    """Its foundation would yield above the demand of the ductility rule, whose response state is then no guide."""
    found = outcome(STEEL | {"long_weight_kn": 120}, start_elevation_m=1.5)
    assert found["values"]["foundation_coefficient"] > 2 / 3 * 1.75 * 1.1
    assert not {"long_yield", "long_tip_moment"} & failing(found)


def test_where_no_length_will_do_the_longest_fails():
    found = outcome(STEEL | {"layer1_de_level2": 0, "layer2_de_level2": 0})
    assert (found["ok"], found["values"]["jacket_length_m"]) == (False, 9.5)
    assert any("No length of jacket" in warning for warning in found["warnings"])


def test_where_no_start_forms_a_hinge_it_says_so():
    found = outcome(STEEL | {"long_weight_kn": 0, "cap_weight_kn": 30})
    assert "pier_hinge_forms" in failing(found)
    assert any("No start makes the pier part yield" in warning for warning in found["warnings"])


def test_the_force_of_pressing_by_hand():
    """The edge ends in soft clay, so the force is largest at the bottom of the sand above, 8 m down."""
    design = case("ssp-sand-liquefaction")["methods"]["ssp"] | {"length_m": 10.5}
    n_q = math.exp(math.pi * math.tan(math.radians(30))) * 3
    edge_kpa = 9 * (0.016 * (n_q - 1) * math.tan(math.radians(42)) / 2 + 0.1 * n_q)
    found = outcome(SAND | {"layer3_cohesion_kpa": 0.1, "layer2_soil": "gravel"}, design, length_m=10.0)["values"]
    assert found["press_force_kn"] == pytest.approx(math.pi * (0.792 * (14 * 3 + 22 * 5) + edge_kpa * 0.776 * 0.016))
    # Clay that the edge just touches counts.
    found = outcome(SAND | {"layer3_cohesion_kpa": 400}, design, length_m=10.0)["values"]
    assert found["press_force_kn"] == pytest.approx(math.pi * (0.792 * 14 * 8 + (400 * 5.14 + 0.7) * 0.776 * 0.016))


@pytest.mark.parametrize(("tip_m", "clay_kpa", "sand_kpa"), [(14, 5.75, 16.25), (17, 6.25, 17.75), (21, 7, 20)])
def test_the_friction_of_pressing_is_read_at_the_edge(tip_m, clay_kpa, sand_kpa):
    row = SAND | {"layer4_thickness_m": 12, "layer4_friction_deg": 0, "embedded_length_m": 23}
    found = outcome(row, case("ssp-sand-liquefaction")["methods"]["ssp"], length_m=2.0 + tip_m)["values"]
    friction_kn_per_m = 4 * clay_kpa + (tip_m - 4) * sand_kpa
    assert found["press_force_kn"] == pytest.approx(math.pi * (0.792 * friction_kn_per_m + 0.1 * 10 * 0.776 * 0.016))
    held_kn = found["pile_head_axial_kn"] + math.pi * 0.6 * 70 * (23 - tip_m) / 3
    assert found["press_allowable_pullout_kn"] == pytest.approx(held_kn)


@pytest.mark.parametrize(
    ("pier", "design", "check"),
    [
        ({}, {"clearance_mm": 60}, "clearance"),
        ({"max_gravel_mm": 51}, {}, "gravel_margin"),
        ({"pile_spacing_m": 0.65}, {}, "jacket_spacing"),
        ({}, {"lot_length_m": 1.8}, "reaction_plate"),
        ({"headroom_m": 3.0}, {"lot_length_m": 1.5}, "headroom"),
        ({"water_level_m": 2.6}, {}, "headroom_over_water"),
        ({}, {"installation": "press_first"}, "press_first_soil"),
        ({"jack_capacity_kn": 80}, {}, "press_jack"),
        ({}, {"length_m": 10.0}, "jacket_above_tip"),
    ],
)
def test_each_limit_of_the_works_fails_alone(pier, design, check):
    checks = outcome(STEEL | pier, **design)["checks"]
    assert [one["name"] for one in checks if not one["ok"] and (one["limit"] or "press" in one["name"])] == [check]


def test_limits_that_hold_do_not_govern():
    found = outcome()
    assert max(check["ratio"] for check in found["checks"] if check["limit"]) == 1
    assert found["governing"] == "long_yield"


@pytest.mark.parametrize(("water_m", "start_m", "count"), [(0, 0, 0), (1, 2.75, 0), (1, 0.75, 3), (1.6, 2.75, 3)])
def test_cofferdams(water_m, start_m, count):
    values = outcome(STEEL | {"water_level_m": water_m}, start_elevation_m=start_m)["values"]
    assert values["cofferdam_count"] == count
    assert values["cofferdam_area_m2"] == pytest.approx(count * math.pi * 2.5 * (2 * water_m + 0.5))


def test_the_quantities_that_no_case_has():
    values = outcome()["values"]
    assert values["reaction_plate_mass_t"] == pytest.approx(3 * math.pi * 0.514 * 0.014 * 7.85)
    assert values["spoil_m3"] == pytest.approx(3 * math.pi / 4 * (0.668**2 - 0.5**2) * 4.25)
    assert values["paint_m2"] == pytest.approx(3 * math.pi * 0.668 * 2.75)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"start_elevation_m": 4.5}, "a start below the cap, whose soffit is at 4.5 m"),
        ({"plate_thickness_mm": 6}, "plate_thickness_mm.*more than 6"),
        ({"length_m": 3}, "length_m.*3.25 to 9.75"),
    ],
)
def test_a_jacket_that_cannot_fit_is_bad_input(change, message, tmp_path):
    with pytest.raises(InputError, match=message):
        studies.check(write_study(tmp_path / "s.toml", {"pier": [STEEL], "methods": {"ssp": JACKET | change}}))


def test_starts_above_the_cap_fail_without_harm_to_the_others():
    designs = spaces.one_design(JACKET) | {"start_elevation_m": np.array([2.75, 4.5, 6.0])}
    checks = SSP.evaluate(make_pier(STEEL), designs).checks
    verdict = judge(checks)
    assert verdict.ok.tolist() == [True, False, False]
    assert [checks[i].name for i in verdict.governing[1:]] == ["reaction_plate"] * 2


GRADED = PriceList({"plate_yen_per_t": {"SM400": 7e5, "SM490": 8e5, "SM490Y": 9e5, "SM520": 8.5e5, "SM570": 12e5}})


@pytest.mark.parametrize(
    "row",
    [STEEL, RC, SAND, *(synthetic_row("pile_bent", seed) for seed in (4, 14, 132))],
    ids=lambda row: row["id"],
)
@pytest.mark.parametrize(
    "given", [{}, {"length_m": [5.0, 7.3, 7.8, 9.0], "clearance_mm": [80]}], ids=["derived", "given"]
)
def test_the_search_equals_its_enumeration(row, given):
    pier, grades = make_pier(row), ["SM400", "SM490Y", "SM520", "SM570"]  # of which two differ only in price
    space = {"plate_thickness_mm": [9, 14, 22], "plate_grade": grades, "clearance_mm": [70, 100]}
    axes = spaces.axes_of(SSP, pier, space | given)
    every, shape = SSP.evaluate(pier, open_grid(axes)), tuple(map(len, axes.values()))
    ok = judge(every.checks).ok
    least_m = least_length_m(Jackets(site_of(pier), open_grid(axes)), np.unique(every.values["jacket_length_m"]))
    assert not np.any(ok & (least_m > every.values["jacket_length_m"]))
    for prices, most in ((PriceList(), 1.0), (GRADED, 1.0), (GRADED, 0.9))[: 3 if ok.any() else 2]:
        design, miss = SSP.search(pier, axes, prices, most)
        best, misses = outcome_of(SSP, pier, design, prices), np.broadcast_to(miss_of(every.checks, most), shape)
        assert miss == pytest.approx(misses.min(), rel=1e-11)
        rivals = misses <= misses.min() * (1 + 1e-12)
        cost_yen = np.broadcast_to(prices.cost_yen(every.quantities), shape)
        assert best["values"]["cost_yen"] == pytest.approx(cost_yen[rivals].min(), rel=1e-11)


@pytest.mark.parametrize("row", [STEEL, RC], ids=lambda row: row["id"])
def test_the_catalogue_the_length_and_the_search_follow_the_rule_book(row):
    given = {"ssp.pile.jacket_tip": {"moment_factor": 1.3, "step_m": 0.4}, "ssp.jacket.clearance_mm": 85.0}
    pier, prices = make_pier(row).under(RuleBook(given)), PriceList()
    axes = spaces.axes_of(SSP, pier, {"plate_grade": ["SM490"], "lot_length_m": [0.5]})
    every = SSP.evaluate(pier, open_grid(axes))
    ok, cost_yen, length_m = np.broadcast_arrays(
        judge(every.checks).ok, prices.cost_yen(every.quantities), every.values["jacket_length_m"]
    )
    assert axes["clearance_mm"].min() == 85
    assert length_m[ok] / 0.4 == pytest.approx(np.round(length_m[ok] / 0.4))
    design, miss = SSP.search(pier, axes, prices, 1.0)
    assert miss == 0
    assert outcome_of(SSP, pier, design, prices)["values"]["cost_yen"] == pytest.approx(cost_yen[ok].min(), rel=1e-11)


def test_optimize_is_the_cheapest_pass_of_the_sweep_and_reports_the_window_of_starts(tmp_path):
    space = {"plate_thickness_mm": [12, 14], "plate_grade": "SM400", "clearance_mm": [70, 90]}
    space["start_elevation_m"] = {"from": 0, "to": 3.5, "step": 0.25}
    path = write_study(tmp_path / "s.toml", {"pier": [STEEL], "methods": {"ssp": space}})
    swept = studies.sweep(path, tmp_path / "s.zarr", workers=0)["ssp"].to_dataset().isel(pier=0)
    best = studies.optimize(path, tmp_path / "o.zarr", workers=0).isel(pier=0)
    assert best["cost_yen"].item() == pytest.approx(swept.cost_yen.where(swept.ok == 1).min().item(), rel=1e-12)
    assert best["proven_optimal"] == 1
    found = json.loads(best["answer"].item())["outcomes"][1]
    others = {name: value for name, value in found["design"].items() if name in swept.dims and "start" not in name}
    passing = swept.start_elevation_m[swept.ok.sel(others) == 1].values
    [[window]] = [window["ranges"] for window in found["windows"]]
    assert 0 < passing[0] == window["from"] <= window["to"] == passing[-1] < 3.5
    for start_m, check in ((passing[0] - 0.25, "closed_below_by"), (passing[-1] + 0.25, "closed_above_by")):
        assert window[check] in failing(outcome(design=found["design"], start_elevation_m=start_m))
