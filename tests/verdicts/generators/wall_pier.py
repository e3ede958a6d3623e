"""Railway walls with a required yield coefficient, and road walls with the column's keys."""

from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.synthetic import synthetic_wall

SEEDS = 24
LOAD = "shear_span_mm"
WEAKER = ("concrete_mpa", "bar_yield_mpa")
HEAVIER = ("base_axial_kn", "required_yield_coefficient", "superstructure_kn", "pier_weight_kn")
STEPS = ("rises with the axial force", "weaker main bars ease it", "equal-energy rule")
_GIVEN = {"superstructure_kn", "pier_weight_kn", "ground_type", "transverse_tie_legs", "shape", "edition"}
_UNCOVERED = "a blank leaves the foundation out of the verdict, and the table of what was covered says so"
NO_BEARING = {
    "water_level_m": "it sets the site works, and no check",
    **{name: "the column's own" for name, key in keys_of(WallPier).items() if key.borrowed and name not in _GIVEN},
    "region_factor": "the column's own",
    **{f"foundation_{way}_capacity_kn": _UNCOVERED for way in ("long", "trans")},
    "cutoffN_width_mm": "a blank says that there is no opening, as a blank cut-off says that no bars stop",
    "max_member_width_mm": "a limit of the site on a retrofit, and nothing of the pier",
    "max_jacket_thickness_mm": "likewise",
}


def surveyed(rng):
    row = synthetic_wall(rng)
    for name in ("max_member_width_mm", "required_yield_coefficient", "checked_elsewhere", *_GIVEN, "region"):
        row.pop(name, None)
    row = {name: value for name, value in row.items() if not name.endswith("_side_bars")}
    row |= {
        "tie": (tie := str(rng.choice(["R9", "D13", "D16"]))),
        "tie_spacing_mm": float(rng.choice([150, 300])),
        "tie_legs": int(rng.integers(2, 12)),
        "tie_grade": "SR235" if tie == "R9" else "SD295",
        "layer_spacing_mm": float(rng.choice([65, 100, 150])),
        "unit_weight_kn_m3": float(rng.choice([24, 25])),
    }
    if rng.random() < 0.3:
        row["bar_yield_mpa"] = bars.yield_mpa(row.pop("bar_grade"))
    if rng.random() < 0.7:
        return row | {"required_yield_coefficient": rng.uniform(0.15, 0.3), "checked_elsewhere": "transverse"}
    stem_kn = 24.5 * row["width_mm"] * row["depth_mm"] * row["stem_height_mm"] / 1e9
    row |= {"pier_weight_kn": stem_kn, "superstructure_kn": rng.uniform(0.2, 0.6) * stem_kn}
    row |= {"tie": "D19", "tie_grade": "SD295", "shape": "rectangular", "edition": int(rng.choice([2002, 2012, 2017]))}
    row["cutoff1_side_bars"] = row["side_bars"]
    del row["base_axial_kn"]  # the weights give it
    site = {"region": str(rng.choice(["A1", "B2"])), "ground_type": int(rng.integers(1, 4))}
    return row | site | {"transverse_tie_legs": int(rng.integers(2, 7))}
