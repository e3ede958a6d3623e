"""Made-up column piers: mostly with the sparse hoops and cut-offs of the 1970s, and some with the details of today."""

import math
from typing import Any

import numpy as np

from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3

_BAR_PITCH_MM = 125


def synthetic_column(rng: np.random.Generator) -> dict[str, Any]:
    shape, modern = str(rng.choice(["rectangular", "circular", "oval"], p=[0.45, 0.25, 0.3])), rng.random() < 0.25
    depth_mm = int(rng.integers(22, 34) if shape == "circular" else rng.integers(17, 27)) * 100
    aspect = {"circular": 1.0, "rectangular": rng.uniform(1.0, 1.8), "oval": rng.uniform(1.5, 2.4)}[shape]
    width_mm, stem_mm = round(depth_mm * aspect / 100) * 100, round(depth_mm * rng.uniform(2.6, 4.6) / 100) * 100
    area_mm2 = width_mm * depth_mm - (shape != "rectangular") * (1 - math.pi / 4) * depth_mm**2
    cover_mm, bar = 150 if modern else 100, str(rng.choice(["D29", "D32", "D35"] if modern else ["D25", "D29", "D32"]))
    round_mm = math.pi * (depth_mm - 2 * cover_mm)
    face_mm, side_mm = {
        "rectangular": (width_mm - 2 * cover_mm + _BAR_PITCH_MM, depth_mm - 2 * cover_mm - _BAR_PITCH_MM),
        "circular": (round_mm, 0),
        "oval": (width_mm - depth_mm + _BAR_PITCH_MM, round_mm / 2 - _BAR_PITCH_MM),
    }[shape]
    face, side = int(face_mm // _BAR_PITCH_MM), int(side_mm // _BAR_PITCH_MM)
    first_mm2 = (face if shape == "circular" else 2 * (face + side)) * bars.area_mm2(bar)
    second = int(face * rng.choice([0.5, 0.9])) if first_mm2 < rng.uniform(0.008, 0.016) * area_mm2 else 0
    pier: dict[str, Any] = {
        "shape": shape,
        "width_mm": width_mm,
        **({} if shape == "circular" else {"depth_mm": depth_mm}),
        "stem_height_mm": stem_mm,
        "shear_span_mm": stem_mm + int(rng.integers(15, 26)) * 100,
        "superstructure_kn": round(rng.uniform(0.45, 0.95) * area_mm2 / 1e5) * 100,
        "pier_weight_kn": round(UNIT_WEIGHT_KN_M3.value * area_mm2 * (stem_mm + 3000) / 1e10) * 10,
        "concrete_mpa": int(rng.choice([24, 30] if modern else [21, 24])),
        "bar_grade": "SD345" if modern else "SD295",
        "base_bars": f"{face}-{bar}" + (f", {second}-{bar}" if second else ""),
        **({"side_bars": f"{side}-{bar}"} if side else {}),
        "bar_depth_mm": cover_mm,
        **({"layer_spacing_mm": 100} if second else {}),
        "tie": str(rng.choice(["D19", "D22"] if modern else ["D13", "D16"])),
        "tie_grade": "SD345" if modern else "SD295",
        "tie_spacing_mm": 150 if modern else int(rng.choice([150, 300])),
        "edition": 2017 if modern else int(rng.choice([2002, 2012])),
        "performance": int(rng.choice([2, 3], p=[0.7, 0.3])),
        "ground_type": int(rng.choice([1, 2, 3], p=[0.25, 0.55, 0.2])),
        "region": str(rng.choice(["A1", "A2", "B2", "C"], p=[0.1, 0.4, 0.35, 0.15])),
        "buried_depth_mm": int(rng.integers(0, 5)) * 500,
    }
    if modern:  # with a long period, and cross ties
        pier |= {"tie_legs": width_mm // 900 + 2, "period_s": round(rng.uniform(0.9, 1.6), 2)}
        pier |= {} if shape == "circular" else {"transverse_tie_legs": depth_mm // 900 + 2}
    elif second and rng.random() < 0.5:
        pier["cutoff1_height_mm"] = round(rng.uniform(0.35, 0.65) * stem_mm / 50) * 50
        pier["cutoff1_bars"] = f"{face}-{bar}"
        pier |= {"cutoff1_side_bars": f"{side}-{bar}"} if side else {}
    if rng.random() < 0.15:  # beside a road, or in a narrow river
        pier["max_jacket_thickness_mm"] = int(rng.choice([100, 250, 300]))
    if rng.random() < 0.2:
        pier["wrap_relocation_yen"] = int(rng.integers(1, 21)) * 1_000_000
    return pier
