"""Made-up wall piers, in the proportions of the railway viaducts of the 1970s."""

from typing import Any

import numpy as np

from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3


def synthetic_wall(rng: np.random.Generator) -> dict[str, Any]:
    depth_mm = int(rng.integers(12, 23)) * 100
    width_mm = int(depth_mm * rng.uniform(3.0, 6.1) / 100) * 100
    stem_mm = int(depth_mm * rng.uniform(4.8, 7.2) / 100) * 100
    bar = str(rng.choice(["D25", "D29", "D32"]))
    wanted = rng.uniform(0.003, 0.007) * width_mm * (depth_mm - 100) / bars.area_mm2(bar)
    first = min(round(wanted), (width_mm - 200) // 125 + 1)
    weight_kn = UNIT_WEIGHT_KN_M3.value * width_mm * depth_mm * stem_mm / 1e9

    def face(count: float) -> str:
        second = round(count) - first
        return f"{first}-{bar}, {second}-{bar}" if second >= 4 else f"{min(round(count), first)}-{bar}"

    pier: dict[str, Any] = {
        "width_mm": width_mm,
        "depth_mm": depth_mm,
        "shear_span_mm": stem_mm + int(rng.integers(12, 26)) * 100,
        "stem_height_mm": stem_mm,
        "concrete_mpa": int(rng.choice([21, 24, 27])),
        "bar_grade": str(rng.choice(["SD295", "SD345"])),
        "bar_depth_mm": 100,
        "base_bars": face(wanted),
        "side_bars": f"{depth_mm // 300 - 1}-{bar}",
        "base_axial_kn": round(weight_kn + rng.uniform(0.35, 0.75) * width_mm),
        "buried_depth_mm": int(rng.integers(0, 7)) * 500,
    }
    levels = [rng.uniform(0.3, 0.55)] if rng.random() < 0.5 else [rng.uniform(0.24, 0.36), rng.uniform(0.46, 0.6)]
    for n, level in enumerate(levels, 1):
        wanted *= rng.uniform(0.45, 0.9) if len(levels) == 1 else rng.uniform(0.6, 0.95)
        pier |= {f"cutoff{n}_height_mm": round(level * stem_mm / 50) * 50, f"cutoff{n}_bars": face(wanted)}
    if rng.random() < 0.4:
        pier["max_member_width_mm"] = int(rng.integers(5, 11)) * 100
    if rng.random() < 0.3:
        pier |= {"tie": "D16", "tie_spacing_mm": int(rng.choice([150, 300])), "tie_legs": width_mm // 1000 + 2}
    if rng.random() < 0.5:  # something stands under the viaduct
        pier["side_relocation_yen"] = int(rng.integers(0, 4)) * 1_000_000
        pier["wrap_relocation_yen"] = int(rng.integers(10, 71)) * 1_000_000
    return pier if rng.random() < 0.1 else _surveyed(rng, pier, weight_kn)  # of a few, only the drawing is known


def _surveyed(rng: np.random.Generator, pier: dict[str, Any], stem_kn: float) -> dict[str, Any]:
    """With the rest of its keys, and the demand of a railway or else of a road."""
    ties = {"tie": "D16", "tie_spacing_mm": 150, "tie_legs": pier["width_mm"] // 1000 + 2}
    known = {"tie_grade": pier["bar_grade"], "layer_spacing_mm": 100, "unit_weight_kn_m3": UNIT_WEIGHT_KN_M3.value}
    pier = ties | pier | known
    if rng.random() < 0.9:  # a yield coefficient says nothing of the wall's long direction, which its owner checks
        required = float(rng.choice([0.15, 0.2, 0.25]))
        return pier | {"required_yield_coefficient": required, "checked_elsewhere": "transverse"}
    weights = {"pier_weight_kn": round(stem_kn), "superstructure_kn": pier["base_axial_kn"] - round(stem_kn)}
    site = {"region": str(rng.choice(["A2", "B2", "C"])), "ground_type": int(rng.integers(1, 4))}
    sides = {f"cutoff{n}_side_bars": pier["side_bars"] for n in (1, 2) if f"cutoff{n}_bars" in pier}
    return pier | weights | site | sides | {"shape": "rectangular", "edition": 2017, "transverse_tie_legs": 4}
