"""Made-up pile bents of short-span river bridges: mostly steel pipe piles, in clay or sand, some of it liquefiable."""

import math
from typing import Any

import numpy as np

from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.standards.road import liquefaction, resistance


def _pile(rng: np.random.Generator) -> tuple[dict[str, Any], float]:
    """The keys of a pile, and a dead load that suits it."""
    kind = str(rng.choice(["steel", "rc", "pc"], p=[0.7, 0.2, 0.1]))
    diameter_mm = int(rng.choice([500, 600, 700, 800] if kind == "steel" else [500, 600, 700]))
    keys: dict[str, Any] = {"pile_kind": kind, "pile_diameter_mm": diameter_mm}
    if kind == "steel":
        wall_mm = int(rng.choice([12, 14] if diameter_mm < 700 else [14, 16]))
        keys |= {"pile_thickness_mm": wall_mm, "pile_grade": "SKK400"}
        return keys, rng.uniform(0.04, 0.085) * 0.235 * math.pi * diameter_mm * (wall_mm - 2)
    keys |= {"bar_grade": "SD295", "hoop": "D13", "hoop_spacing_mm": int(rng.choice([100, 125, 150]))}
    if kind == "rc":
        keys |= {"concrete_mpa": 30, "bars": f"{diameter_mm // 50}-{rng.choice(['D22', 'D25'])}", "bar_depth_mm": 70}
    else:
        wall_mm = 40 + diameter_mm // 10
        tendon_mm2 = round(math.pi * wall_mm * (diameter_mm - wall_mm) * 0.009, -1)
        keys |= {"pile_thickness_mm": wall_mm, "concrete_mpa": 50, "bars": "8-D19", "bar_depth_mm": wall_mm // 2}
        keys |= {"tendon_area_mm2": tendon_mm2, "tendon_ultimate_mpa": 1420, "prestress_mpa": 7.8}
    return keys, rng.uniform(0.35, 0.6) * diameter_mm**2 / 1e3


def _layer(rng: np.random.Generator, thickness_m: float, blows: int, clay: bool) -> dict[str, Any]:
    keys = {"soil": "clay" if clay else "sand", "thickness_m": thickness_m, "n_value": blows}
    if clay:
        return keys | {"cohesion_kpa": 7 * blows + 5, "effective_weight_kn_m3": 7}
    friction_deg, fines_pct = round(resistance.friction_deg(AS_DECLARED, blows, 60.0)), int(rng.integers(5, 35))
    return keys | {"friction_deg": friction_deg, "effective_weight_kn_m3": 9, "fines_pct": fines_pct}


def _surveyed(rng: np.random.Generator, keys: dict[str, Any], layers: list[dict[str, Any]]) -> dict[str, Any]:
    """What the drawings, an inspection and the laboratory add. Now and then the cap's drawings are lost."""
    more: dict[str, Any] = {"edition": 2002 if keys["pile_kind"] == "steel" else int(rng.choice([2002, 2012, 2017]))}
    more |= {"long_weight_kn": keys["dead_load_kn"], "trans_weight_kn": keys["dead_load_kn"]}
    more |= {"long_inertia_height_m": 0.0, "pile_installation": "driven", "cap_modulus_mpa": 25_000}
    more |= {
        "groundwater_depth_m": max(-keys["water_level_m"], 0.0),
        "spreading_distance_m": int(rng.integers(12, 90)) * 10,
    }
    strata = [(layer["thickness_m"], layer["n_value"], layer["soil"] == "clay") for layer in layers]
    more["ground_type"] = liquefaction.ground_type(AS_DECLARED, liquefaction.ground_period_s(AS_DECLARED, strata)[0])
    if keys["pile_kind"] == "steel":
        more["pile_corrosion_mm"] = 2
    else:
        more |= {"hoop_grade": "SD295", "pile_thickness_mm": keys["pile_diameter_mm"] // 2}
    for n in (n for n, layer in enumerate(layers, 1) if layer["soil"] == "clay"):
        more |= {
            f"layer{n}_fines_pct": int(rng.integers(60, 99)),
            f"layer{n}_plasticity_index": int(rng.integers(18, 60)),
        }
    if rng.random() < 0.92:
        depth_m = keys["cap_height_m"] - 0.1
        area_kn = 1e3 * keys["cap_width_m"] * depth_m  # for each MPa
        moment_knm = round(rng.uniform(0.008, 0.014) * 295 * area_kn * depth_m / 1.15, -1)
        more |= {"cap_yield_moment_knm": moment_knm, "cap_allowable_moment_knm": round(0.6 * moment_knm, -1)}
        more["cap_shear_capacity_kn"] = round(rng.uniform(1.2, 1.9) * area_kn, -1)
    return more


def synthetic_bent(rng: np.random.Generator) -> dict[str, Any]:
    keys, load_kn = _pile(rng)
    low = rng.random() < 0.2  # a low bent of a light bridge, which may well pass as it stands
    count, diameter_m = int(rng.integers(3, 7)), keys["pile_diameter_mm"] / 1e3
    spacing_m, free_m = round(diameter_m * rng.uniform(3, 4.5), 1), round(rng.uniform(2.8, 5.2), 1)
    if low:
        free_m, load_kn = round(rng.uniform(2.5, 3.0), 1), 0.55 * load_kn
    top_clay, next_clay = rng.random() < 0.7, rng.random() < 0.5
    layers = [
        _layer(rng, round(rng.uniform(2, 4.5), 1), int(rng.integers(5, 16) + 3 * (not top_clay)), top_clay),
        _layer(rng, round(rng.uniform(4, 9), 1), int(rng.integers(8, 20) + 14 * (not next_clay)), next_clay),
        _layer(rng, 6.0, 50, False),
    ]
    keys |= {
        "pile_count": count,
        "pile_spacing_m": spacing_m,
        "tip_resistance_kpa": int(rng.choice([9000, 12_000])),
        "free_length_m": free_m,
        "embedded_length_m": round(2 * (layers[0]["thickness_m"] + layers[1]["thickness_m"]) + rng.uniform(5, 9)) / 2,
        "cap_height_m": round(diameter_m + 0.3, 1),
        "cap_width_m": round(diameter_m + 0.7, 1),
        "cap_length_m": round((count - 1) * spacing_m + 2.5 * diameter_m, 1),
        "dead_load_kn": round(count * load_kn, -1),
        "live_load_kn": round(0.3 * count * load_kn, -1),
        "trans_inertia_height_m": round(rng.uniform(0.5, 1.0), 1),
        "importance": str(rng.choice(["A", "B"])),
        "region": str(rng.choice(["A2", "B2", "C"])),
        "water_level_m": round(rng.uniform(0.3, free_m - 2.3), 1) if rng.random() < 0.5 and not low else -1.0,
    }
    if rng.random() < 0.03:  # sliding bearings: the deck's inertia along the bridge goes to the abutments
        keys["long_weight_kn"] = round(0.1 * keys["dead_load_kn"])
    keys |= {name: value for name, value in _surveyed(rng, keys, layers).items() if name not in keys}
    return keys | {f"layer{n}_{name}": value for n, layer in enumerate(layers, 1) for name, value in layer.items()}
