"""What soil offers a pile, by the SSP manual (2002) II 6.2 to 6.4 and 7.5."""

import math

from pierfit.kernels.core.documents import OUR_STUDY, ROAD, SSP
from pierfit.kernels.core.rules import ASSUMED, CONFIRMED, RECALLED, RuleBook

# fmt: off
BEARING, SUBGRADE, LATERAL = SSP.cite("II 6.2"), SSP.cite("II 6.3"), SSP.cite("II 7.5.2")
PASSIVE = ROAD.rule("passive", RECALLED, "passive pressure K_EP, and its factors", "受働土圧係数 K_EP と補正係数",
    editions=(2002,))
AXIAL_SPRING = ROAD.rule("axial_spring", RECALLED, "factor a of the axial spring", "軸方向ばね定数の係数 a",
    editions=(2002,))

MODULUS_PER_BLOW_KPA = SUBGRADE.constant("soil.modulus_per_blow_kpa", 2800.0, "E0 over N", "変形係数 E0 とN値の比")
REACTION = SUBGRADE.constant("soil.reaction", {"plate_m": 0.3, "seismic": 2.0},
    "kH: the diameter of the test plate, and α in an earthquake", "水平方向地盤反力係数の載荷板の径と、地震時の α")
SPRING_FACTORS = LATERAL.constant("soil.spring_factors",
    {"stiffness": 1.5, "group": 2 / 3, "clay": 1.5, "sand": 3.0, "trailing": 0.5},
    "α_k, η_k, α_p of clay and of sand, and sand's share on trailing piles", "補正係数 αk、ηk、αp と、後列の杭の比率")
SOFT_CLAY = PASSIVE.constant("soil.soft_clay", {"blows": 2.0, "factor": 1.0},
    "N up to which clay is soft, and has its friction from c; and its α_p", "軟弱な粘性土のN値の上限と、その αp")
WALL_FRICTION = PASSIVE.constant("soil.wall_friction", 1 / 6, "δ_E over φ, in K_EP", "壁面摩擦角 δE と φ の比")
VERY_SOFT = SSP.cite("II 5.4").constant("soil.very_soft", {"depth_m": 3.0, "strength_kpa": 20.0},
    "the largest depth and q_u of clay that resists no earthquake", "ごく軟弱な土層の深さと一軸圧縮強度の上限")
SKIN_FRICTION = BEARING.constant("soil.skin_friction", {
    "driven": {"sand": 2.0, "most_sand_kpa": 100.0, "clay": 10.0, "cohesion": 1.0, "most_clay_kpa": 150.0},
    "press_first": {"sand": 2.0, "most_sand_kpa": 100.0, "clay": 10.0, "cohesion": 1.0, "most_clay_kpa": 150.0},
    "bored": {"sand": 1.0, "most_sand_kpa": 50.0, "clay": 5.0, "cohesion": 1.0, "most_clay_kpa": 100.0},
    "jet_first": {"sand": 2.0, "most_sand_kpa": 100.0, "clay": 8.0, "cohesion": 0.8, "most_clay_kpa": 100.0}},
    "skin friction over N or c, and its caps, by installation", "最大周面摩擦力度の係数と上限（施工法ごと）")
AXIAL_FACTOR = AXIAL_SPRING.constant("soil.axial_factor", {
    "steel": {"driven": {"slope": 0.014, "start": 0.72}, "bored": {"slope": 0.010, "start": 0.36}},
    "concrete": {"driven": {"slope": 0.013, "start": 0.61}, "bored": {"slope": 0.011, "start": 0.36}}},
    "a = slope × L / D + start, in K_V = a A E / L", "軸方向ばね定数の係数 a（杭種・施工法ごと）")
CAST = ROAD.rule("cast_in_place", CONFIRMED, "skin friction and axial spring of piles cast in place",
    "場所打ち杭の周面摩擦力度と軸方向ばね定数", editions=(2012,))
CAST_FRICTION = CAST.constant("soil.cast_friction",
    {"sand": 5.0, "most_sand_kpa": 200.0, "clay": 10.0, "cohesion": 0.0, "most_clay_kpa": 150.0},
    "skin friction of a pile cast in place over N or c, and its caps", "場所打ち杭の最大周面摩擦力度の係数と上限")
CAST_FACTOR = CAST.constant("soil.cast_axial_factor", {"slope": 0.031, "less": 0.15, "shortest": 10.0},
    "a = slope × L / D − less, with L / D no less than the shortest", "場所打ち杭の係数 a と、L / D の下限")
USUAL = ROAD.rule("usual_soil", RECALLED, "soil constants from N", "N値から推定する土質定数")
FROM_BLOWS = USUAL.constant("soil.from_blows", {"most_blows": 50.0, "cohesion_kpa": 6.0},
    "the largest N that counts, and c over N", "N値の上限と、粘着力 c とN値の比")
FRICTION = ROAD.rule("friction_angle", CONFIRMED, "angle of friction from N", "N値によるせん断抵抗角").constant(
    "soil.friction", {"slope_deg": 4.8, "start_deg": 21.0, "scale_kpa": 170.0, "added_kpa": 70.0, "least_kpa": 50.0,
    "loose_blows": 5.0}, "φ = slope ln N1 + start over that N; N1 = scale N / (σv' + added)", "φ と N1 の算定式の係数")
LOOSE_FRICTION = USUAL.constant("soil.loose_friction", {"start_deg": 15.0, "square_deg": 15.0},
    "φ = start + √(square × N), the older rule, a cap for looser sand", "ごく緩い砂の φ の上限とする旧式の係数")
USUAL_WEIGHT_KN_M3 = USUAL.constant("soil.weight", {"clay": (14, 18, 8), "sand": (17, 19, 30), "gravel": (18, 20, 30)},
    "unit weights of loose and of dense ground, and the N that parts them", "土の単位重量（緩い・密）と、区分のN値")
BUOYANCY_KN_M3 = USUAL.constant("soil.buoyancy", 9.0, "what a unit weight loses under water", "水中で差し引く単位重量")
MOST_SUBMERGED_KN_M3 = OUR_STUDY.rule("submerged", ASSUMED, "a heavier soil under water is a slip",
    "これより重い水中の土は入力の誤りとみなす").constant("most_submerged_kn_m3", 13.0,
    "the largest unit weight of soil under water", "土の水中単位体積重量の上限")
# fmt: on


def friction_deg(book: RuleBook, n_value: float, overburden_kpa: float) -> float:
    """φ (せん断抵抗角) of sand or gravel, from N and the effective overburden at its test.

    The formula is not given for the loosest sand, which takes the older rule wherever that gives less.
    """
    c, old = book[FRICTION], book[LOOSE_FRICTION]
    n1 = c["scale_kpa"] * max(n_value, c["loose_blows"]) / (max(overburden_kpa, c["least_kpa"]) + c["added_kpa"])
    most_deg = math.inf if n_value > c["loose_blows"] else old["start_deg"] + math.sqrt(old["square_deg"] * n_value)
    return min(c["slope_deg"] * math.log(n1) + c["start_deg"], most_deg)


def usual_weight_kn_m3(book: RuleBook, soil: str, n_value: float, submerged_share: float) -> float:
    loose, dense, dense_from = book[USUAL_WEIGHT_KN_M3][soil]
    return (dense if n_value >= dense_from else loose) - book[BUOYANCY_KN_M3] * submerged_share


def is_very_soft(book: RuleBook, cohesion_kpa: float, depth_m: float) -> bool:
    """Whether clay down to that depth resists no earthquake (ごく軟弱な土層). Its q_u is 2 c."""
    return depth_m <= book[VERY_SOFT]["depth_m"] and 2 * cohesion_kpa <= book[VERY_SOFT]["strength_kpa"]


def passive_coefficient(book: RuleBook, friction_deg: float) -> float:
    """K_EP (受働土圧係数) on level ground."""
    phi = math.radians(friction_deg)
    wall = math.cos(delta := book[WALL_FRICTION] * phi)
    return math.cos(phi) ** 2 / (wall * (1 - math.sqrt(math.sin(phi + delta) * math.sin(phi) / wall)) ** 2)


def passive_pressure_kpa(coefficient: float, overburden_kpa: float, cohesion_kpa: float) -> float:
    """p_U (受働土圧強度), from K_EP and the effective overburden."""
    return coefficient * overburden_kpa + 2 * cohesion_kpa * math.sqrt(coefficient)


def clay_pressure_factor(book: RuleBook, n_value: float) -> float:
    """p_HU over p_U in clay."""
    soft = book[SOFT_CLAY]
    return soft["factor"] if n_value <= soft["blows"] else book[SPRING_FACTORS]["clay"]


def skin_friction_kpa(book: RuleBook, installation: str, is_clay: bool, n_value: float, cohesion_kpa: float) -> float:
    """f (最大周面摩擦力度). Gravel counts as sand."""
    c = book[CAST_FRICTION] if installation == "cast" else book[SKIN_FRICTION][installation]
    if not is_clay:
        return min(c["sand"] * n_value, c["most_sand_kpa"])
    is_soft = n_value <= book[SOFT_CLAY]["blows"]
    return min(c["cohesion"] * cohesion_kpa if is_soft else c["clay"] * n_value, c["most_clay_kpa"])


def axial_spring_factor(book: RuleBook, is_steel: bool, installation: str, length_over_diameter: float) -> float:
    """a in K_V = a A E / L (軸方向バネ定数)."""
    if installation == "cast":
        c = book[CAST_FACTOR]
        return c["slope"] * max(length_over_diameter, c["shortest"]) - c["less"]
    c = book[AXIAL_FACTOR]["steel" if is_steel else "concrete"][installation]
    return c["slope"] * length_over_diameter + c["start"]
