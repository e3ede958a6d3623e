"""What a result warns of its ground."""

from collections.abc import Iterator

from pierfit.kernels.components.ground.soil import Soil
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import liquefaction, resistance

# fmt: off
_DOUBTS = OUR_STUDY.rule("soil_doubts", ASSUMED, "layers that are warned of", "警告する地層")
DOUBTFUL = _DOUBTS.constant("doubtful_soil", {"loose_blows": 20.0, "light_kn_m3": 2.5},
    "N below which sand is loose, and the least likely unit weight", "緩い砂とみなすN値と、有効単位重量の下限の目安")
# fmt: on
_NO_BASE = Text(
    "The layers do not reach the seismic base, so the ground may be softer than the type derived. Give ground_type.",
    "地層が耐震設計上の基盤面に達しておらず、地盤種別は算定値より軟弱な可能性がある。ground_type を入力すること。",
)
_LIQUID_TIP = Text(
    "The piles end in soil that liquefies, but D_E does not reduce tip_resistance_kpa. Enter what can be relied on.",
    "杭先端が液状化する層にあるが、tip_resistance_kpa は低減していない。液状化時にも期待できる値を入力すること。",
)


def _of_layers(numbers: list[int], en: str, ja: str) -> Iterator[Notice]:
    if listed := ", ".join(map(str, dict.fromkeys(numbers))):
        yield Notice(Text(f"Layer {listed}: {en}", f"地層 {listed}: {ja}"))


def ground_notices(soil: Soil) -> Iterator[Notice]:
    book, soft, doubtful = soil.book, soil.book[resistance.VERY_SOFT], soil.book[DOUBTFUL]
    loose, very_soft, layers = [], [], {one.number: one.layer for one in soil.beside_pile}.items()
    for layer, n, top_m, *_ in (one for one in soil.beside_pile if one.layer.de_level2 is None):
        if layer.soil == "clay":
            very_soft += [n] * (top_m < soft["depth_m"] and 2 * layer.cohesion_kpa <= soft["strength_kpa"])
        elif layer.fines_pct is None and layer.n_value < doubtful["loose_blows"]:
            loose += [n] * liquefaction.is_within_reach(book, top_m + 1e-6, soil.given.water_table_m)
    yield from _of_layers(
        loose,
        "loose, saturated sand is taken not to liquefy, since it has neither de_level2 nor fines_pct.",
        "緩い飽和砂質土であるが、de_level2 も fines_pct も入力がないため、液状化しないものとした。",
    )
    depth, most, least = f"{soft['depth_m']:g} m", f"{soft['strength_kpa']:g} kPa", doubtful["light_kn_m3"]
    yield from _of_layers(
        very_soft,
        f"clay within {depth} of the surface with an unconfined strength of {most} or less should be given a D_E of 0.",
        f"地表から{depth}以内で一軸圧縮強度が{most}以下の粘性土は、低減係数を0とすること。",
    )
    yield from _of_layers(
        [n for n, layer in layers if not (layer.cohesion_kpa or layer.friction_deg)],
        "with neither cohesion_kpa nor friction_deg, it resists by its overburden alone.",
        "粘着力も内部摩擦角も入力がないため、上載圧のみで抵抗するものとした。",
    )
    yield from _of_layers(
        [n for n, layer in layers if layer.effective_weight_kn_m3 < least],
        f"its effective weight is under {least:g} kN/m³, which only peat has. Is it in t/m³?",
        f"有効単位重量が {least:g} kN/m³ 未満である。単位が t/m³ ではないか確認すること。",
    )
    if min(soil.beside_pile[-1].reduction) < 1:
        yield Notice(_LIQUID_TIP)
    if soil.given.ground_type is None and not soil.reaches_base and soil.ground_type < 3:
        yield Notice(_NO_BASE)
    if soil.given.spreading_distance_m is not None and not soil.flow_m:
        far = f"{soil.book[liquefaction.DISTANCE]['far_m']:g} m"
        why = f"no layer liquefies or the waterfront is over {far} away"
        ja = f"水際線からの距離の入力があるが、液状化する層がないか{far}を超えるため、流動化は考慮していない。"
        yield Notice(Text(f"spreading_distance_m is given, but {why}: no ground flows.", ja))
