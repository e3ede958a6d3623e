"""Coarse arches under a short pulse, with the records answered for: six real ones would take hours here."""

from pierfit.kernels.piers.arch.synthetic import synthetic_arch

LOAD = "pulse_g"
WEAKER = ("concrete_mpa", "post_concrete_mpa", "bar_yield_mpa")
HEAVIER = ("pulse_g", "deck_load_kn_per_m")
NO_BEARING = {
    "region_factor": "it replaces a figure of the specification, which holds without it",
    "type1_records": "without them the item records is open, as test_arch_verdicts.py shows",
    "type2_records": "likewise",
    "ground_type": "it bears on the records alone, as test_arch_verdicts.py shows",
}
#: A weaker member draws less force, and a spring may tune the arch to the motion: no narrow pass is safe from that.
STEPS = ("passes narrowly",)
SEEDS = 2


def surveyed(rng):
    row = synthetic_arch(rng) | {"checked_elsewhere": "records", "panels": 2, "span_m": int(rng.integers(24, 32))}
    return row | {
        "rise_m": 6.0,
        "side_span_m": 8.0,
        "elements_per_member": 1,
        "pulse_g": 0.3,
        "pulse_cycles": 1.0,
        "damping_pct": float(rng.uniform(2, 5)),
        "deck_voids": 8,
        "deck_void_diameter_mm": float(rng.uniform(250, 400)),
        "post_concrete_mpa": float(rng.uniform(18, 24)),
        "bar_yield_mpa": {"SD295": 295, "SD345": 345}[row["bar_grade"]] * float(rng.uniform(1.0, 1.1)),
        "footing_horizontal_kn_per_m": float(rng.uniform(4e6, 2e7)),
        "footing_vertical_kn_per_m": float(rng.uniform(4e6, 2e7)),
        "footing_long_knm_per_rad": float(rng.uniform(3e7, 1e8)),
        "footing_trans_knm_per_rad": float(rng.uniform(3e7, 1e8)),
        "bearing_long_kn_per_m": float(rng.uniform(1e3, 1e5)),
        "bearing_trans_kn_per_m": float(rng.uniform(1e4, 1e6)),
    }
