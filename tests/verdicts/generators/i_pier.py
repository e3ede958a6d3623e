from pierfit.kernels.piers.i_section.synthetic import synthetic_i_section

LOAD = "superstructure_kn"
WEAKER = ("concrete_mpa", "bar_yield_mpa", "wall_bar_yield_mpa", "wall_tie_yield_mpa", "anchorage_capacity_kn_per_m")
HEAVIER = ("superstructure_kn", "pier_weight_kn")
_OVERRIDE = "it replaces a figure of the specification, which holds without it"
_ONE = "a blank says that the one required weight, or height, holds for this too"
_UNKNOWN = "a pier is not held to a foundation that is unknown, unless a retrofit loads it more"
NO_BEARING = {
    **{f"foundation_{way}_capacity_kn": _UNKNOWN for way in ("long", "trans")},
    "retrofitted_period_s": "a blank leaves each design the period of its own stiffness",
    **dict.fromkeys(("buried_depth_mm", "water_level_m"), "it sets the site works, and no check"),
    "region_factor": _OVERRIDE,
    "type1_standard_coefficient": _OVERRIDE,
    "type2_standard_coefficient": _OVERRIDE,
    "type1_safety_factor": _OVERRIDE,
    "type2_safety_factor": _OVERRIDE,
    **dict.fromkeys(("dead_load_kn", "trans_weight_kn", "trans_shear_span_mm"), _ONE),
    "base_axial_kn": "across the bridge it is the sum of the two weights, by statics",
}
STEPS = ("fall of the specification's seismic coefficient", "failure mode could change", "eq. 2", "eq. 14")
STEPS_OF_BLANKS = {"bar_yield_mpa": ("failure mode could change", "eq. 14")}
SEEDS = 30


def surveyed(rng):
    row = synthetic_i_section(rng)
    row["column_bars"] = f"{2 * int(rng.integers(25, 70))}-D32"
    row |= {
        "bar_yield_mpa": float(rng.uniform(1.0, 1.15)) * row["wall_bar_yield_mpa"],
        "wall_bar_yield_mpa": float(rng.choice([235, 295, 345])),
        "wall_tie_yield_mpa": float(rng.choice([235, 295, 345])),
        "wall_tie_legs": int(rng.choice([1, 2, 2, 4])),
        "region": str(rng.choice(["A1", "A2", "B1", "B2", "C"])),
        "ductility_cap": float(rng.choice([1, 2, 3, 5])),
        "anchorage_capacity_kn_per_m": float(rng.uniform(500, 6000)),
    }
    sometimes = {
        "concrete_modulus_mpa": float(rng.uniform(20_000, 30_000)),
        "bar_modulus_mpa": float(rng.uniform(185_000, 210_000)),
        "yield_curvature_per_m": float(rng.uniform(3e-4, 5e-4)),
        "tension_rule": "paper",
        "period_s": float(rng.uniform(0.6, 1.4)),
    }
    row |= {name: value for name, value in sometimes.items() if rng.random() < 0.3}
    # The paper's slip of units is no fact about a pier, and it misstates how far sheet moves a given period.
    return {name: value for name, value in row.items() if name != "tension_rule" or "period_s" not in row}
