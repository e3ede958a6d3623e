"""Made-up I-section piers: tall, with a thin wall, and checked along the bridge by other means."""

from typing import Any

import numpy as np

from pierfit.kernels.materials.bars import yield_mpa
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3


def synthetic_i_section(rng: np.random.Generator) -> dict[str, Any]:
    width_mm, depth_mm = int(rng.integers(16, 25)) * 500, int(rng.integers(18, 27)) * 100
    column_mm, wall_mm = round(width_mm * rng.uniform(0.2, 0.27), -2), int(rng.integers(5, 9)) * 100
    stem_mm = round(width_mm * rng.uniform(1.4, 2.2), -2)
    area_mm2 = 2 * column_mm * depth_mm + (width_mm - 2 * column_mm) * wall_mm
    keys = {
        "width_mm": width_mm,
        "depth_mm": depth_mm,
        "column_width_mm": column_mm,
        "wall_thickness_mm": wall_mm,
        "stem_height_mm": stem_mm,
        "shear_span_mm": stem_mm + 3000,
        "superstructure_kn": int(rng.integers(50, 120)) * 100,
        "pier_weight_kn": round(UNIT_WEIGHT_KN_M3.value * area_mm2 * (stem_mm + 3000) / 1e9, -1),
        "concrete_mpa": int(rng.choice([21, 24, 27])),
        "bar_grade": str(rng.choice(["SD295", "SD345"])),
        "column_bars": f"{2 * int(rng.integers(18, 45))}-{rng.choice(['D29', 'D32'])}",
        "wall_bars": f"{2 * int(rng.integers(15, 25))}-D19",
        "wall_tie": str(rng.choice(["D19", "D22", "D25"])),
        "wall_tie_spacing_mm": int(rng.choice([125, 150, 200])),
        "ground_type": int(rng.integers(1, 4)),
        "region": str(rng.choice(["A2", "B2", "C"])),
        "ductility_cap": 3.0,
        "wall_tie_legs": 2,
        "anchorage_capacity_kn_per_m": int(rng.integers(30, 61)) * 100,
        "checked_elsewhere": "longitudinal",
    }
    return keys | dict.fromkeys(("wall_bar_yield_mpa", "wall_tie_yield_mpa"), yield_mpa(str(keys["bar_grade"])))
