"""Columns as a survey would give them."""

from pierfit.kernels.materials import bars
from pierfit.kernels.piers.column.synthetic import synthetic_column

SEEDS = 24
LOAD = "superstructure_kn"
WEAKER = ("concrete_mpa", "bar_yield_mpa", "tie_yield_mpa")
HEAVIER = ("superstructure_kn", "pier_weight_kn")
STEPS = ("rests on the failure mode", "equal-energy rule", "passes narrowly")
_NONE = "a blank says that the pier has none, and the table of what was covered says so"
_OWN = "the owner's figure in place of the standard's, which a blank leaves in force"
_UNCOVERED = "a blank leaves the foundation out of the verdict, and the table of what was covered says so"
_ONE = "a blank says that the one required weight, or height, holds for this too"
NO_BEARING = {
    "water_level_m": "it sets the site works, and no check",
    **dict.fromkeys(("hollow_width_mm", "hollow_depth_mm", "eccentricity_mm", "eccentric_moment_knm"), _NONE),
    **dict.fromkeys(("column_count", "skew_deg", "bearing_type"), "it opens an item, and changes no check"),
    **dict.fromkeys(("region_factor", "displacement_safety_factor", "shear_safety_factor"), _OWN),
    **{f"type{n}_{name}": _OWN for n in (1, 2) for name in ("standard_coefficient", "safety_factor")},
    **dict.fromkeys(("dead_load_kn", "long_weight_kn", "trans_weight_kn", "trans_shear_span_mm"), _ONE),
    "retrofitted_period_s": "the owner's figure in place of the one that each design is given",
    **{f"foundation_{way}_capacity_kn": _UNCOVERED for way in ("long", "trans")},
    "base_axial_kn": "it follows from the two weights, which are required",
    "max_jacket_thickness_mm": "it limits what may be built, and not what the pier can bear",
}


def surveyed(rng):
    row = synthetic_column(rng)
    row.pop("max_jacket_thickness_mm", None)
    row |= {
        "edition": int(rng.choice([2002, 2012, 2017])),
        "region": str(rng.choice(["A1", "A2", "B1", "B2", "C"])),
        "ground_type": int(rng.integers(1, 4)),
        "directions": str(rng.choice(["both", "longitudinal", "transverse"], p=[0.8, 0.1, 0.1])),
        "concrete_mpa": float(rng.choice([18, 21, 24, 30])),
        "layer_spacing_mm": float(rng.choice([100, 125, 150])),
        "tie_grade": "SD295",
        "checked_elsewhere": "foundation",  # or no concrete jacket would be firm, whatever else it hid
        "bar_yield_mpa": bars.yield_mpa(row["bar_grade"]),
    }
    if rng.random() < 0.5:
        row |= {"tie_yield_mpa": 295.0, "tie": "D19", "tie_spacing_mm": 150}
    if "cutoff1_side_bars" in row:
        count, bar, _ = bars.layers(row["side_bars"])[0]
        row["cutoff1_side_bars"] = f"{round(count * rng.uniform(0.55, 1))}-{bar}"
    return row
