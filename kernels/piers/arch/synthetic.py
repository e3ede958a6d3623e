"""Made-up arches. They have a short pulse and no records, so they are quick to analyse and are open on `records`."""

from typing import Any

import numpy as np


def synthetic_arch(rng: np.random.Generator) -> dict[str, Any]:
    span_m, width_mm = int(rng.integers(30, 56)), int(rng.integers(14, 21)) * 500
    panels, rib_mm = 4 if span_m < 46 else 6, round(span_m * rng.uniform(20, 25), -1)
    keys: dict[str, Any] = {
        "span_m": span_m,
        "rise_m": round(span_m * rng.uniform(0.17, 0.25), 1),
        "panels": panels,
        "deck_offset_m": 0.7,
        "side_span_m": round(span_m / panels, 1),
        "rib_crown_thickness_mm": round(0.7 * rib_mm, -1),
        "deck_load_kn_per_m": round(width_mm / 180),
        "bar_depth_mm": 80,
        "concrete_mpa": int(rng.choice([24, 30, 35])),
        "post_concrete_mpa": 24,
        "bar_grade": str(rng.choice(["SD295", "SD345"])),
        "joint_gap_mm": int(rng.choice([50, 80, 100])),
        "pulse_g": round(rng.uniform(0.15, 0.65), 2),
        "pulse_period_s": 0.3,
        "region": str(rng.choice(["A2", "B2", "C"])),
    }
    sizes = {"rib": (width_mm, rib_mm, "D29"), "deck": (width_mm, 700, "D32"), "post": (width_mm - 1000, 550, "D22")}
    for name, (b_mm, h_mm, bar) in sizes.items():
        keys |= {f"{name}_width_mm": b_mm, f"{name}_thickness_mm": h_mm, f"{name}_bars": f"{b_mm // 150}-{bar}"}
        keys |= {f"{name}_tie": "D13", f"{name}_tie_spacing_mm": int(rng.choice([125, 200, 250]))}
        keys[f"{name}_tie_legs"] = b_mm // 900
    return keys
