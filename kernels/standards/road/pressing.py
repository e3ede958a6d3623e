"""A jacket that is pressed in: its details, its room, and the force on it (SSP manual II 8, 9; III). Units: kN, m."""

import math

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.core.documents import OUR_BENT, SSP
from pierfit.kernels.core.rules import ASSUMED, PRINTED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled

# fmt: off
PRESSING, PLATE, DETAILS, WATER = SSP.cite("II 8"), SSP.cite("II 2.1"), SSP.cite("II 9.1"), SSP.cite("III 2.3.5")
SOILS = SSP.cite("table 解6.2.1")
EDGE = OUR_BENT.worded("edge", RECALLED, "Meyerhof's bearing factors, in place of the SSP manual's chart",
    "SSPマニュアルの図に代えてマイヤーホフの支持力係数を使用")
SCOPE = SSP.cite("I table 1.1")
STONES = SSP.rule("stones", PRINTED, "the stones that a jacket can pass are smaller than its clearance",
    "施工できる最大礫径はクリアランスより小さい", at="I table 1.1")
HARD_SOIL = OUR_BENT.rule("hard_soil", ASSUMED,
    "no jacket is sunk in soil harder than any that the SSP manual names (I table 1.1)",
    "SSPマニュアル（I 表1.1）の適用範囲より硬い地盤には圧入しない")
AS_BUILT = SSP.rule("as_built", PRINTED, "a jacket is accepted with its top a little high or low",
    "補強鋼板の天端高さの出来形規格値", at="III table 解4.1.1")

PILE_DIAMETERS_MM = SCOPE.constant("jacket.pile_diameters_mm", (400.0, 1200.0),
    "the least and the largest diameter of a pile that can be jacketed", "適用できる杭径の下限と上限")
PROVEN_SAND_BLOWS = SCOPE.constant("press.proven_sand_blows", 15.0,
    "the N of sand in which jackets have been sunk", "施工実績のある砂のN値")
STONE_MARGIN_MM = STONES.constant("jacket.stone_margin_mm", 20.0,
    "the clearance less the largest stone", "クリアランスと最大礫径の差")
MOST_BLOWS = HARD_SOIL.constant("hardest_blows", 50.0,
    "the largest N of soil in which a jacket is sunk", "圧入できる地盤のN値の上限")
TOP_TOLERANCE_MM = AS_BUILT.constant("jacket.top_tolerance_mm", 50.0,
    "how much higher or lower a jacket's top may be built", "補強鋼板の天端高さの許容差")
PLATE_OVER_MM = PLATE.constant("jacket.plate_over_mm", 6.0, "thickness that a plate must exceed", "鋼板の板厚の下限")
USUAL_PLATE_MM = PLATE.constant("jacket.usual_plate_mm", (9.0, 22.0), "usual thicknesses of plate", "標準の板厚の範囲")
LEAST_CLEARANCE_MM = DETAILS.constant("jacket.clearance_mm", 70.0, "least gap from pile to plate", "最小クリアランス")
OVER_WATER_M = WATER.constant("jacket.over_water_m", {"least": 2.0, "without_cofferdam": 3.0},
    "least room over the water, and that which needs no cofferdam", "水面上の梁下空間の最小値と、仮締切が不要となる値")
MOST_PRESSED_BLOWS = SOILS.constant("press.most_blows", 10.0,
    "the largest N of soil that is pressed into before jetting", "先行圧入を適用できるN値の上限")
FRICTION_KPA = PRESSING.constant("press.friction_kpa",
    {"clay": (5.0, 6.0, 7.0), "sand": (14.0, 17.0, 20.0), "gravel": (22.0, 24.0, 27.0), "depths_m": (8.0, 16.0, 20.0)},
    "friction on a sinking jacket by its edge's depth, held beyond the ends", "圧入時の周面摩擦力度（先端の深さごと）")
HOLD_SAFETY = PRESSING.constant("press.safety", 3.0, "safety factor on the pile's hold", "圧入時の引抜きの安全率")
EDGE_DEPTH_M = PRESSING.constant("press.edge_depth_m", 0.1, "D_f', the soil left above the edge", "先端の貫入深さ Df'")
BEARING_FACTORS = EDGE.constant("press.bearing_factors", {"clay": 5.14, "angle": 1.4},
    "N_c with no friction, and N_γ = (N_q − 1) tan(angle × φ)", "φ = 0 の Nc と、Nγ の式で φ に乗じる係数")
# fmt: on

#: The pressure under the edge is ``edge_kpa``, plus ``edge_kpa_per_m`` times the plate's thickness. ``hold_kn_per_m``
#: is the pile's allowable skin friction. ``friction_kpa`` is that on the jacket, with its edge at each of ``depths_m``.
_FIGURES = "top_m", "bottom_m", "blows", "edge_kpa", "edge_kpa_per_m", "hold_kn_per_m"
LAYER = np.dtype([*((name, "f8") for name in _FIGURES), ("friction_kpa", "f8", (3,))])
Layers = NDArray[np.void]


def edge_pressure(book: RuleBook, cohesion_kpa: float, friction_deg: float, weight_kn_m3: float) -> tuple[float, float]:
    """q_d (eq. 解8.1.4) under a thin edge, and its rise with the plate's thickness."""
    c, phi = book[BEARING_FACTORS], math.radians(friction_deg)
    n_q = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
    n_c, n_g = (n_q - 1) / math.tan(phi) if phi > 1e-6 else c["clay"], (n_q - 1) * math.tan(c["angle"] * phi)
    return cohesion_kpa * n_c + book[EDGE_DEPTH_M] * weight_kn_m3 * n_q, weight_kn_m3 * n_g / 2


@compiled
def press(
    layers: Layers, depths_m: tuple[float, ...], head_kn: float, tip_m: Floats, diameter_m: Floats, plate_m: Floats
) -> Floats:
    """Rows of: the largest force; the force and the hold where their ratio is worst; the last hold; the largest N.

    Within a layer the force only grows and the hold only shrinks, so each layer is tested at the deepest point that
    the edge reaches in it. A layer that the edge just touches counts, except for its N.
    """
    shallow_m, middle_m, deep_m = depths_m
    found, whole_kn = np.full((5, len(tip_m)), math.nan), head_kn
    for layer in layers:
        whole_kn += layer.hold_kn_per_m * (layer.bottom_m - layer.top_m)
    for i in range(len(tip_m)):
        if not math.isfinite(tip_m[i] + diameter_m[i]):
            continue
        most_kn = worst_kn = blows = shallow = middle = deep = 0.0
        held_kn = worst_held_kn = whole_kn
        for layer in layers:
            if tip_m[i] < layer.top_m - 1e-9:
                break
            depth_m, (at_shallow, at_middle, at_deep) = min(tip_m[i], layer.bottom_m), layer.friction_kpa
            passed = depth_m - layer.top_m
            shallow, middle, deep = shallow + passed * at_shallow, middle + passed * at_middle, deep + passed * at_deep
            if depth_m < middle_m:
                friction = shallow + (middle - shallow) * max(depth_m - shallow_m, 0.0) / (middle_m - shallow_m)
            else:
                friction = deep - (deep - middle) * max(deep_m - depth_m, 0.0) / (deep_m - middle_m)
            edge_kn_per_m = (layer.edge_kpa + layer.edge_kpa_per_m * plate_m[i]) * plate_m[i]
            force_kn = math.pi * (diameter_m[i] * friction + (diameter_m[i] - plate_m[i]) * edge_kn_per_m)
            most_kn, held_kn = max(most_kn, force_kn), held_kn - passed * layer.hold_kn_per_m
            if force_kn * worst_held_kn > worst_kn * held_kn:
                worst_kn, worst_held_kn = force_kn, held_kn
            if passed > 1e-9:
                blows = max(blows, layer.blows)
        for row, result in enumerate((most_kn, worst_kn, worst_held_kn, held_kn, blows)):
            found[row, i] = result
    return found
