"""Liquefaction, flowing ground and the ground type, by the road bridge specification, part V.

F_L and D_E are by the formulas of 2002 under every edition. A later one changes the ground's seismic coefficient.
"""

import math
from collections.abc import Iterable, Sequence

from pierfit.kernels.core.documents import ROAD, ROAD_V
from pierfit.kernels.core.rules import CONFIRMED, RECALLED, RuleBook

WATER_KN_M3 = 9.8

# fmt: off
COEFFICIENTS = ROAD.rule("coefficients", RECALLED, "seismic coefficients at level 1 and at the ground",
    "レベル1地震動および地盤面の設計水平震度", editions=(2002,))
LATER_GROUND = ROAD_V.rule("later_ground", CONFIRMED, "seismic coefficient of type 1 motion at the ground",
    "タイプⅠ地震動の地盤面の設計水平震度", editions=(2012,))
LIQUEFACTION = ROAD.rule("liquefaction", RECALLED, "F_L and D_E", "F_L と D_E", editions=(2002,))
GROUND_TYPE = ROAD_V.rule("ground_type", CONFIRMED, "ground type from T_G", "T_G による地盤種別")
SPREADING = ROAD.rule("spreading", RECALLED, "pressure of flowing ground, and twice the yield displacement",
    "流動力と、降伏変位の2倍の制限", editions=(2002,))

LEVEL1_COEFFICIENT = COEFFICIENTS.constant("level1_coefficient", {1: 0.20, 2: 0.25, 3: 0.30},
    "k_h0 at level 1, by ground type", "レベル1地震動の設計水平震度の標準値（地盤種別ごと）")
GROUND_COEFFICIENT = COEFFICIENTS.constant("ground_coefficient",
    {1: {1: 0.30, 2: 0.35, 3: 0.40}, 2: {1: 0.80, 2: 0.70, 3: 0.60}},
    "k_hg0 at the ground, by motion and ground type", "地盤面の設計水平震度の標準値（タイプ・地盤種別ごと）")
LATER_GROUND_COEFFICIENT = LATER_GROUND.constant("later_ground_coefficient", {1: 0.50, 2: 0.45, 3: 0.40},
    "k_hg0 of type 1 motion from 2012, by ground type", "タイプⅠの地盤面の設計水平震度の標準値（平成24年道示以降）")
LEAST_CLAY_FINES_PCT = LIQUEFACTION.constant("liquefaction.clay_fines_pct", 50.0,
    "the least fines content of a soil that is called clay or silt", "粘性土に分類される細粒分含有率の下限")
SCOPE = LIQUEFACTION.constant("liquefaction.scope",
    {"depth_m": 20.0, "water_table_m": 10.0, "fines_pct": 35.0, "plasticity": 15.0, "d50_mm": 10.0, "d10_mm": 1.0},
    "the largest figures of a soil that is checked for liquefaction", "液状化の判定を行う土層の条件（上限値）")
BLOWS = LIQUEFACTION.constant("liquefaction.blows", {"scale_kpa": 170.0, "added_kpa": 70.0, "gravel": 0.36,
    "gravel_mm": 2.0, "clean_pct": 10.0, "silty_pct": 60.0, "c1_pct": 50.0, "silty_c1_pct": 20.0, "c2_pct": 18.0},
    "N_a, the blow count corrected for overburden, and for grain size or fines", "補正N値 Na の係数（上載圧・粒度）")
TRIAXIAL = LIQUEFACTION.constant("liquefaction.triaxial", {"root": 0.0882, "blows": 1.7, "gain": 1.6e-6, "dense": 14.0},
    "R_L = root √(N_a / blows) + gain (N_a − dense)^4.5", "繰返し三軸強度比 RL の係数")
MOTION_FACTOR = LIQUEFACTION.constant("liquefaction.motion", {"slope": 3.3, "start": 0.67, "strong": 0.4, "most": 2.0},
    "c_w of type 2 = slope R_L + start, at least 1; most once R_L is over strong", "地震動特性による補正係数 cw の係数")
STRESS_LOSS_PER_M = LIQUEFACTION.constant("liquefaction.stress_loss_per_m", 0.015,
    "r_d = 1 − this × depth", "地震時せん断応力比の深さ方向の低減係数 rd の係数")
REDUCTION_CASES = LIQUEFACTION.constant("liquefaction.reduction_cases", {"weak_strength": 0.3, "shallow_m": 10.0},
    "R up to which soil is weak, and depth below which it is deep, for D_E", "低減係数 DE を区分する R と深さ")
REDUCTION = LIQUEFACTION.constant("liquefaction.reduction",
    {"weak": {1 / 3: (1 / 6, 0.0), 2 / 3: (2 / 3, 1 / 3), 1: (1.0, 2 / 3)},
     "strong": {1 / 3: (1 / 3, 1 / 6), 2 / 3: (1.0, 2 / 3)}, "deep": {1 / 3: (2 / 3, 1 / 3), 2 / 3: (1.0, 2 / 3)}},
    "D_E at levels 1 and 2, by the F_L up to which it holds; else 1", "低減係数 DE（FL の上限ごと、レベル1・2）")
INDEX_WEIGHT = SPREADING.constant("spreading.index_weight", {"surface": 10.0, "loss_per_m": 0.5},
    "P_L = ∫ (1 − F_L)(surface − loss × depth)", "液状化指数 PL の重み関数の係数")
DISTANCE = SPREADING.constant("spreading.distance", {"near_m": 50.0, "far_m": 100.0, "far_share": 0.5},
    "c_s: 1 near the waterfront, a share when far, and 0 beyond", "水際線からの距離による補正係数 cs")
FLOW = SPREADING.constant("spreading.pressure", {"liquefied": 0.3, "least_index": 5.0, "full_index": 20.0},
    "c_L, and the P_L between which the crust's c_NL rises from 0 to 1", "流動力の係数 cL と、cNL が 0、1 となる PL")
FLOW_DUCTILITY = SPREADING.constant("spreading.ductility", 2.0,
    "displacement allowed in flowing ground, over that at yield", "流動化時の許容変位と降伏変位の比")
WAVE_SPEED = GROUND_TYPE.constant("ground.wave_speed",
    {"clay_m_s": 100.0, "sand_m_s": 80.0, "least_m_s": 50.0, "hard_clay": 25.0, "hard_sand": 50.0},
    "V_s over ∛N, its floor, and the N of the seismic base", "せん断弾性波速度の係数と下限、耐震設計上の基盤面のN値")
GROUND_PERIOD_S = GROUND_TYPE.constant("ground.period_s", {"firm": 0.2, "soft": 0.6},
    "T_G below which ground is of type 1, and from which of type 3", "Ⅰ種・Ⅱ種、Ⅱ種・Ⅲ種の境界となる特性値 TG")
# fmt: on


def is_within_reach(book: RuleBook, depth_m: float, water_table_m: float) -> bool:
    """Whether soil at that depth is saturated, and shallow enough to be checked."""
    most = book[SCOPE]
    return water_table_m < depth_m < most["depth_m"] and water_table_m <= most["water_table_m"]


def ground_coefficient(book: RuleBook, motion_type: int, ground_type: int, edition: int) -> float:
    """k_hg0 (地盤面の設計水平震度の標準値)."""
    is_later = motion_type == 1 and edition != 2002
    return (book[LATER_GROUND_COEFFICIENT] if is_later else book[GROUND_COEFFICIENT][motion_type])[ground_type]


def can_liquefy(
    book: RuleBook, fines_pct: float, plasticity: float | None, d50: float | None, d10: float | None
) -> bool:
    """Whether a saturated soil's grains, in mm, call for the check. A figure that is not known exempts nothing."""
    most = book[SCOPE]
    lean = fines_pct <= most["fines_pct"] or (plasticity or 0) <= most["plasticity"]
    return lean and (d50 or 0) <= most["d50_mm"] and (d10 or 0) <= most["d10_mm"]


def triaxial_strength_ratio(
    book: RuleBook, n_value: float, effective_kpa: float, fines_pct: float, is_gravel: bool, d50_mm: float | None
) -> float:
    """R_L (繰返し三軸強度比). Gravel of unknown size is taken at the largest D50 that is checked, the weakest."""
    c, r = book[BLOWS], book[TRIAXIAL]
    n1 = c["scale_kpa"] * n_value / (effective_kpa + c["added_kpa"])
    if is_gravel:
        blows = max(1 - c["gravel"] * math.log10((d50_mm or book[SCOPE]["d50_mm"]) / c["gravel_mm"]), 0.0) * n1
    else:
        dirty, silty = max(fines_pct - c["clean_pct"], 0.0), max(fines_pct - c["silty_pct"], 0.0)
        blows = (1 + (dirty - silty) / c["c1_pct"] + silty / c["silty_c1_pct"]) * n1 + dirty / c["c2_pct"]
    return r["root"] * math.sqrt(blows / r["blows"]) + r["gain"] * math.pow(max(blows - r["dense"], 0.0), 4.5)


def strength_ratio(book: RuleBook, triaxial: float, motion_type: int) -> float:
    """R = c_w R_L (動的せん断強度比)."""
    if motion_type == 1:
        return triaxial
    c = book[MOTION_FACTOR]
    return triaxial * (c["most"] if triaxial > c["strong"] else max(c["slope"] * triaxial + c["start"], 1.0))


def stress_ratio(book: RuleBook, depth_m: float, coefficient: float, total_kpa: float, effective_kpa: float) -> float:
    """L (地震時せん断応力比), under the ground's seismic coefficient. The resistance is F_L = R / L."""
    return (1 - book[STRESS_LOSS_PER_M] * depth_m) * coefficient * total_kpa / effective_kpa


def reductions(book: RuleBook, resistance: float, strength: float, depth_m: float) -> tuple[float, float]:
    """D_E (土質定数の低減係数) at levels 1 and 2, from F_L and R."""
    c = book[REDUCTION_CASES]
    case = "deep" if depth_m > c["shallow_m"] else "strong" if strength > c["weak_strength"] else "weak"
    for most, by_level in book[REDUCTION][case].items():
        if resistance <= most:
            return by_level
    return 1.0, 1.0


def liquefaction_index(book: RuleBook, slices: Iterable[tuple[float, float, float]]) -> float:
    """P_L (液状化指数) of the slices that are checked, each given by its top, its bottom and its F_L."""
    surface, loss = book[INDEX_WEIGHT]["surface"], book[INDEX_WEIGHT]["loss_per_m"]
    return sum(max(1 - f_l, 0.0) * (surface - loss * (top + end) / 2) * (end - top) for top, end, f_l in slices)


def distance_factor(book: RuleBook, distance_m: float) -> float:
    """c_s, by the distance from the waterfront."""
    c = book[DISTANCE]
    return 1.0 if distance_m <= c["near_m"] else c["far_share"] if distance_m <= c["far_m"] else 0.0


def crust_factor(book: RuleBook, index: float) -> float:
    """c_NL, by the liquefaction index."""
    c = book[FLOW]
    return min(max((index - c["least_index"]) / (c["full_index"] - c["least_index"]), 0.0), 1.0)


def wave_speed_m_s(book: RuleBook, n_value: float, is_clay: bool) -> float:
    """V_s (せん断弾性波速度)."""
    c = book[WAVE_SPEED]
    factor_m_s, hard_blows = (c["clay_m_s"], c["hard_clay"]) if is_clay else (c["sand_m_s"], c["hard_sand"])
    return max(factor_m_s * math.cbrt(min(n_value, hard_blows)), c["least_m_s"])


def ground_period_s(book: RuleBook, layers: Sequence[tuple[float, float, bool]]) -> tuple[float, bool]:
    """T_G (地盤の特性値), and whether the layers reach the seismic base. A hard layer over a soft one is no base.

    Each layer is given by its thickness, its N, and whether it is clay.
    """
    c, passed_s, above_base_s, is_hard = book[WAVE_SPEED], 0.0, 0.0, False
    for thickness_m, n_value, is_clay in layers:
        passed_s += thickness_m / wave_speed_m_s(book, n_value, is_clay)
        if not (is_hard := n_value >= c["hard_clay" if is_clay else "hard_sand"]):
            above_base_s = passed_s
    return 4 * above_base_s, is_hard


def ground_type(book: RuleBook, period_s: float) -> int:
    return 1 if period_s < book[GROUND_PERIOD_S]["firm"] else 2 if period_s < book[GROUND_PERIOD_S]["soft"] else 3
