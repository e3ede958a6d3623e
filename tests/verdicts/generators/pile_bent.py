"""Surveyed pile bents: every figure is given, so that a pass is firm unless a blank opens it."""

from pierfit.kernels.piers.pile_bent.synthetic import synthetic_bent

SEEDS = 14
LOAD = ("dead_load_kn", "live_load_kn", "long_weight_kn", "trans_weight_kn")
WEAKER = ("concrete_mpa", "tip_resistance_kpa", "cap_yield_moment_knm", "cap_shear_capacity_kn", "layerN_n_value",
    "layerN_cohesion_kpa", "layerN_friction_deg")  # fmt: skip
HEAVIER = LOAD
STEPS = ("By the equal-energy rule",)

_OVERRIDE = "it replaces the specification's figure, and a result that uses it says so"
_MEASURED = "a measured value, in place of that which the standard derives from other keys"
_WORKS = "a condition of the works, which has no bearing on an earthquake and is listed as not covered"
NO_BEARING = {
    **dict.fromkeys(("region_factor", "level1_standard_coefficient", "ground_standard_coefficient"), _OVERRIDE),
    **{f"type{n}_{name}": _OVERRIDE for n in (1, 2) for name in ("standard_coefficient", "safety_factor")},
    **dict.fromkeys(("bar_yield_mpa", "cap_weight_kn", "liquefaction_index", "layerN_modulus_kpa"), _MEASURED),
    **dict.fromkeys(("headroom_m", "jack_capacity_kn"), _WORKS),
    **dict.fromkeys(
        ("type1_motions", "type2_motions"), "the manual's spectra and synthetic records stand in; see test_bents.py"
    ),
    "plate_corrosion_mm": "an allowance of the design, whose default is the manual's",
}


def surveyed(rng):
    row = synthetic_bent(rng)
    dead_kn, is_steel = row["dead_load_kn"], row["pile_kind"] == "steel"
    row |= {
        "long_weight_kn": dead_kn * rng.uniform(0.8, 1.8),
        "trans_weight_kn": dead_kn * rng.uniform(0.9, 1.2),
        "live_load_kn": dead_kn * rng.uniform(0.2, 0.9),
        "long_inertia_height_m": rng.uniform(0, 0.4),
        "trans_inertia_height_m": rng.uniform(0.5, 1.9),
        "region": str(rng.choice(["A1", "A2", "B1", "C"])),
        "pile_installation": str(rng.choice(["driven", "bored"])),
        "cap_modulus_mpa": rng.uniform(22_000, 31_000),
        "cap_yield_moment_knm": rng.uniform(600, 3000),
        "cap_shear_capacity_kn": rng.uniform(500, 2000),
        "cap_allowable_moment_knm": rng.uniform(400, 1500),
        "water_level_m": -rng.uniform(0, 2),
        "groundwater_depth_m": rng.uniform(0, 2),
        "spreading_distance_m": float(rng.choice([30, 80, 500, 500])),
        "max_gravel_mm": rng.uniform(20, 60),
    }
    if is_steel:
        row["pile_corrosion_mm"] = loss_mm = rng.uniform(0.5, 4)
        row["pile_least_corrosion_mm"] = loss_mm if loss_mm > 2 else None
    else:
        row["hoop_grade"] = str(rng.choice(["SR235", "SD345"]))
    if rng.random() < 0.4:  # a log that stops short of the seismic base, on ground that is known to be soft
        row |= {"layer3_n_value": 45, "ground_type": 3}
    elif rng.random() < 0.5:
        del row["ground_type"]
    if row["layer1_soil"] == "clay" and rng.random() < 0.5:  # a silt that liquefies
        row["layer1_plasticity_index"] = 8
    elif row["layer1_soil"] == "sand":
        row |= {"layer1_d50_mm": rng.uniform(0.1, 2), "layer1_d10_mm": rng.uniform(0.01, 0.1)}
        if rng.random() < 0.6:  # the ground investigation's own factors, in place of the grains
            row |= {"layer1_fines_pct": None, "layer1_de_level1": 2 / 3, "layer1_de_level2": 2 / 3}
    return {name: value for name, value in row.items() if value is not None}
