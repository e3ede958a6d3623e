"""Pile bents that once passed on a blank, a slip or a rule left out."""

import dataclasses
import math
import tomllib
from pathlib import Path

import numpy as np
import pytest

from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.methods import registry
from pierfit.kernels.standards.road.records import synthetic_motion
from pierfit.kernels.standards.road.resistance import friction_deg
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.model.statuses import is_firm
from pierfit.studies.search.exact import best_design
from tests.support import case, checked, failing, make_pier, synthetic_row

INPUTS = Path(__file__).parent / "inputs"
SSP = registry.methods_for("pile_bent")["ssp"]
JACKET, RC_JACKET = (case(name)["methods"]["ssp"] for name in ("ssp-example-retrofit", "ssp-rc-pile"))
CAP = {"cap_yield_moment_knm": 3000, "cap_shear_capacity_kn": 3000, "cap_allowable_moment_knm": 2000}
#: The manual's example, with every figure that it leaves out.
SURVEYED = case("ssp-example-retrofit")["pier"][0] | CAP | {"edition": 2002, "cap_modulus_mpa": 25_000}
SURVEYED |= {"long_weight_kn": 760, "trans_weight_kn": 760}


def rows(name):
    return {row["id"]: row for row in tomllib.loads((INPUTS / f"{name}.toml").read_text(encoding="utf-8"))["pier"]}


def optimum(pier):
    return outcome_of(SSP, pier, best_design(SSP, pier, spaces.axes_of(SSP, pier, {}), PriceList()), PriceList())


def open_keys(outcome, about):
    return {key for item in outcome["open_items"] if item["about"] == about for key in item["keys"]}


def shaken(row, **motions):
    return make_pier(row).model_copy(update=motions)


def fitted(motion_type, scale=1.0, seeds=(1, 2, 3)):
    motions = (synthetic_motion(AS_DECLARED, motion_type, 2, seed) for seed in seeds)
    return tuple(dataclasses.replace(one, acceleration_m_s2=scale * one.acceleration_m_s2) for one in motions)


def test_a_surveyed_bent_is_firm_and_so_are_most_synthetic_ones():
    assert is_firm(checked(make_pier(SURVEYED), "ssp", **JACKET))
    passing = [one for seed in range(20) if (one := optimum(make_pier(synthetic_row("pile_bent", seed))))["ok"]]
    assert sum(map(is_firm, passing)) > 0.7 * len(passing) > 7


def test_an_unknown_plasticity_or_fines_content_exempts_nothing():
    given = rows("silty-sand-no-ip")
    found = {name: checked(make_pier(row)) for name, row in given.items()}
    assert found["blank-ip"]["utilization"] == found["ip-5"]["utilization"] == pytest.approx(3.94, abs=0.005)
    assert "layer1_fines_pct" in open_keys(found["blank-fines"], "ground")
    plastic = checked(make_pier(given["blank-ip"], layer1_plasticity_index=16))
    assert plastic["ok"]
    assert not open_keys(plastic, "ground")


def test_a_soft_silt_is_open_until_its_plasticity_is_known():
    silt = rows("silty-sand-no-ip")["blank-fines"] | {"layer1_soil": "clay", "layer1_cohesion_kpa": 30}
    assert "layer1_plasticity_index" in open_keys(checked(make_pier(silt)), "ground")
    assert not open_keys(checked(make_pier(silt, layer1_plasticity_index=30)), "ground")
    assert not checked(make_pier(silt, layer1_fines_pct=60))["ok"]


def test_very_soft_clay_resists_nothing_in_its_first_three_metres():
    typed, manual = rows("very-soft-clay").values()
    utilization = checked(make_pier(manual))["utilization"]
    assert checked(make_pier(typed))["utilization"] == utilization == pytest.approx(1.12, abs=0.005)
    assert checked(make_pier(typed, layer1_cohesion_kpa=10.1))["ok"]
    # Of a thicker layer, only what lies within 3 m is lost.
    rest = {key.replace("layer1", "layer2"): value for key, value in typed.items() if "layer1" in key}
    sand = {key.replace("layer2", "layer3"): value for key, value in typed.items() if "layer2" in key}
    split = {key: value for key, value in manual.items() if "layer2" not in key} | rest | sand
    whole = checked(make_pier(typed, layer1_thickness_m=6))
    assert whole["utilization"] == pytest.approx(checked(make_pier(split))["utilization"])
    overruled = checked(make_pier(typed, layer1_de_level1=1, layer1_de_level2=1))
    assert open_keys(overruled, "ground") == {"layer1_de_level1", "layer1_de_level2"}


def test_a_total_weight_under_water_is_named():
    with pytest.raises(InputError, match=r"layer1_effective_weight_kn_m3 = 17.*submerged weight of at most 13"):
        read_study(INPUTS / "total-weight.toml")
    total, design = rows("total-weight")["total"], case("ssp-sand-liquefaction")["methods"]["ssp"]
    unsaid = checked(make_pier(total, water_level_m=None), "ssp", **design)
    assert "groundwater_depth_m" in open_keys(unsaid, "ground")
    assert "layer1_effective_weight_kn_m3 = 17 is too heavy" in str(unsaid["warnings"])
    dry = checked(make_pier(total, water_level_m=None, groundwater_depth_m=18), "ssp", **design)
    assert "groundwater_depth_m" not in open_keys(dry, "ground")


def test_the_caps_forces_are_always_shown_and_open_without_a_capacity():
    blank, weak = rows("cap-blank").values()
    found = optimum(make_pier(blank))
    assert found["ok"]
    assert found["values"]["cap_moment_knm"] == pytest.approx(746, abs=0.5)
    assert min(found["values"]["cap_shear_kn"], found["values"]["press_cap_moment_knm"]) > 0
    assert open_keys(found, "cap") == set(CAP)
    assert "746 kN m" in str(found["open_items"])
    assert not open_keys(optimum(make_pier(blank | CAP)), "cap")
    assert not optimum(make_pier(weak))["ok"]


def test_weak_or_repeated_records_lower_nothing():
    spectra, *others = (optimum(pier) for pier in read_study(INPUTS / "weak-records.toml").piers)
    for found, why in zip(others, ("of the design spectrum", "repeats"), strict=True):
        assert found["values"]["cost_yen"] >= spectra["values"]["cost_yen"]
        assert why in str(found["warnings"])


def test_unfit_records_may_raise_the_demand_but_show_no_hinge():
    strong = fitted(2, 3.0, seeds=(1, 1, 1))
    assert "pier_type2_displacement" in failing(checked(shaken(SURVEYED, type2_motions=strong), "ssp", **JACKET))
    light = SURVEYED | {"long_weight_kn": 150, "cap_weight_kn": 100}
    assert "pier_hinge_forms" in failing(checked(shaken(light, type2_motions=strong), "ssp", **JACKET))
    assert "pier_hinge_forms" not in failing(checked(shaken(light, type2_motions=fitted(2, 3.0)), "ssp", **JACKET))


def test_each_start_of_a_batch_is_judged_by_its_own_period():
    pier, starts_m = shaken(SURVEYED, type2_motions=fitted(2, 0.96)), np.array([0.0, 1.0, 2.0, 2.75, 3.5, 5.0])
    batch = SSP.evaluate(pier, spaces.one_design(JACKET) | {"start_elevation_m": starts_m})
    alone = [SSP.evaluate(pier, spaces.one_design(JACKET | {"start_elevation_m": one})) for one in starts_m]
    name = "pier_type2_displacement_m"
    assert batch.values[name] == pytest.approx([one.values[name] for one in alone], nan_ok=True)


def test_the_edition_sets_the_coefficients():
    [pier] = read_study(INPUTS / "edition-ignored.toml").piers
    values = checked(pier)["values"]
    assert (values["type1_seismic_coefficient"], values["type2_seismic_coefficient"]) == pytest.approx((1.56, 1.75))
    assert values["level1_coefficient"] == 0.25


def test_the_edition_sets_the_grounds_coefficient_in_liquefaction():
    """The sand is so weak that c_w is 1. With a small k_hg0 of type 2, type 1 governs: 1.2 × 0.50 against 0.30."""
    row = rows("silty-sand-no-ip")["fines-35"] | {"region": "A1", "ground_type": 1, "ground_standard_coefficient": 0.1}
    old, new = (checked(make_pier(row, edition=year))["values"]["layer1_least_fl"] for year in (2002, 2012))
    assert old / new == pytest.approx(2.0)


def synthetic_types(outcome):
    return [n for n in (1, 2) if any(one["name"] == f"pier_type{n}_history_displacement" for one in outcome["checks"])]


def test_a_steel_stub_under_a_later_edition_is_shaken_by_synthetic_records_until_it_has_some_that_fit():
    later = SURVEYED | {"edition": 2012}
    estimated, old = (checked(make_pier(row), "ssp", **JACKET) for row in (later, SURVEYED))
    assert synthetic_types(estimated) == [1, 2]
    assert estimated["values"]["pier_type1_displacement_m"] > 1.4 * old["values"]["pier_type1_displacement_m"]
    own = checked(shaken(later, type1_motions=fitted(1), type2_motions=fitted(2)), "ssp", **JACKET)
    assert (synthetic_types(own), own["open_items"]) == ([], [])
    of_2002 = {"type1_motions": fitted(1, 0.75), "type2_motions": fitted(2)}
    assert synthetic_types(checked(shaken(later, **of_2002), "ssp", **JACKET)) == [1]
    assert "type1_motions" not in str(checked(shaken(SURVEYED, **of_2002), "ssp", **JACKET)["warnings"])


def test_a_blank_edition_is_2002_and_is_tried_as_a_later_one():
    row = synthetic_row("pile_bent", 4) | {"checked_elsewhere": "cap"}
    blank, old = (optimum(make_pier(row, edition=year)) for year in (None, 2002))
    assert blank["values"] == old["values"]
    assert [item["keys"] for item in blank["open_items"]] == [["edition"]]
    with pytest.raises(InputError, match="2002, 2012 or 2017"):
        make_pier(SURVEYED, edition=2010)


@pytest.mark.parametrize(
    ("about", "key", "closing", "changes"),
    [
        ("demand", "long_weight_kn", 760, {}),
        ("demand", "long_inertia_height_m", 0.0, {}),
        ("materials", "pile_corrosion_mm", 2, {}),
        ("ground", "max_gravel_mm", 30, {"layer2_soil": "gravel", "layer2_friction_deg": 0, "layer2_de_level2": 1}),
    ],
)
def test_an_open_items_key_closes_it(about, key, closing, changes):
    row, design = SURVEYED | changes, JACKET | {"length_m": 7.5}
    assert key in open_keys(checked(make_pier(row, **{key: None}), "ssp", **design), about)
    assert is_firm(checked(make_pier(row, **{key: closing}), "ssp", **design))


def test_ground_that_liquefies_may_flow_until_the_waterfront_is_known_to_be_far():
    row, design = case("ssp-sand-liquefaction")["pier"][0], case("ssp-sand-liquefaction")["methods"]["ssp"]
    design |= {"length_m": 15}
    near, far = (
        checked(make_pier(row, dead_load_kn=800, spreading_distance_m=x), "ssp", **design) for x in (None, 200)
    )
    assert far["ok"]
    assert "spreading_distance_m" in open_keys(near, "ground") - open_keys(far, "ground")


def test_a_derived_ground_type_is_open_where_firmer_ground_would_fail_the_bent():
    row = rows("very-soft-clay")["as-typed"] | {"layer1_cohesion_kpa": 11, "layer2_thickness_m": 60}
    derived, given = (checked(make_pier(row, ground_type=one)) for one in (None, 3))
    assert derived["utilization"] == given["utilization"] < 1
    assert "ground_type" in open_keys(derived, "ground") - open_keys(given, "ground")


def test_a_tip_in_soil_that_liquefies_is_open():
    row = case("ssp-rc-pile")["pier"][0] | {"layer3_de_level2": 2 / 3}
    assert "tip_resistance_kpa" in open_keys(checked(make_pier(row)), "ground")
    assert "tip_resistance_kpa" not in open_keys(checked(make_pier(row, tip_resistance_kpa=0)), "ground")


def test_hoops_count_at_345_mpa_at_most():
    row = case("ssp-rc-pile")["pier"][0]
    plain, usual, strong = (
        checked(make_pier(row, hoop_grade=grade), "ssp", **RC_JACKET)["values"] for grade in ("SD295", "SD345", "SD490")
    )
    assert strong == usual != plain


def test_the_friction_angle_follows_the_current_rule():
    assert friction_deg(AS_DECLARED, 50, 100) == pytest.approx(4.8 * math.log(50) + 21)
    assert friction_deg(AS_DECLARED, 12, 0) == pytest.approx(4.8 * math.log(17) + 21)  # σv' counts as 50 kPa
    for overburden_kpa in (0, 200, 900):
        angles_deg = [friction_deg(AS_DECLARED, n, overburden_kpa) for n in np.arange(0, 50, 0.1)]
        assert angles_deg == sorted(angles_deg)
        assert angles_deg[0] == 15


@pytest.mark.parametrize(
    ("key", "changes"),
    [
        ("layer1_de_level2", {"layer1_de_level2": 1}),
        ("layer1_d50_mm", {"layer1_d50_mm": 150}),
        ("layer1_d10_mm", {"layer1_d10_mm": 2}),
        ("layer1_d10_mm", {"layer1_d10_mm": 2, "layer1_soil": "gravel"}),
        ("groundwater_depth_m", {"groundwater_depth_m": 11, "water_level_m": 1}),
    ],
)
def test_a_figure_that_contradicts_the_others_clears_no_loose_sand(key, changes):
    found = checked(make_pier(rows("silty-sand-no-ip")["ip-5"] | changes))
    assert found["ok"]
    assert open_keys(found, "ground") == {key}


@pytest.mark.parametrize(
    "changes",
    [
        {"layer1_soil": "gravel", "layer1_fines_pct": 3, "layer1_d50_mm": 15, "layer1_d10_mm": 2},
        {"groundwater_depth_m": 11},
        {"layer1_fines_pct": None, "layer1_de_level1": 1, "layer1_de_level2": 1},
    ],
)
def test_one_that_goes_with_them_does(changes):
    found = checked(make_pier(rows("silty-sand-no-ip")["ip-5"] | changes))
    assert (found["ok"], open_keys(found, "ground")) == (True, set())


def test_round_bars_in_a_pile_are_open():
    row = case("ssp-rc-pile")["pier"][0]
    deformed, plain = (checked(make_pier(row, bars=bars), "ssp", **RC_JACKET) for bars in ("12-D22", "12-R22"))
    assert (open_keys(deformed, "materials"), open_keys(plain, "materials")) == (set(), {"checked_elsewhere"})


@pytest.mark.parametrize(
    "changes",
    [
        {"pile_thickness_mm": 9, "pile_diameter_mm": 800, "pile_spacing_m": 3, "cap_length_m": 8},
        {"dead_load_kn": 2200, "tip_resistance_kpa": 30_000},
    ],
)
def test_a_stub_that_buckles_sooner_than_the_manuals_is_open(changes):
    found = optimum(make_pier(SURVEYED | changes))
    assert (found["ok"], [item["about"] for item in found["open_items"]]) == (True, ["shape"])
    assert is_firm(optimum(make_pier(SURVEYED | changes, checked_elsewhere="shape")))
