"""What a bent's results warn of, and the rules that they rest on, whatever the design."""

import functools
import math
from collections.abc import Iterator

from pierfit.kernels.components.road_pier import note_overrides
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.pile_bent import rules
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.piers.pile_bent.soil import Slice
from pierfit.kernels.standards.road import liquefaction, seismic

UNSOLVED = Text(
    "An analysis has no solution, so its checks fail: the jacket does not fit the pile, a section cannot carry its "
    "axial force, the soil cannot hold the piles, or the solver did not converge.",
    "解が得られない解析があり、その照査は不合格とした（補強範囲が杭に収まらない、断面が軸力に耐えない、地盤が杭を支えられない、または収束しない）。",
)
SINKS = Text(
    "The dead load alone reaches a pile's push limit, so the frame has no strength across the bridge.",
    "死荷重のみで押込み支持力の上限値に達しており、橋軸直角方向の耐力がない。",
)
_HOLLOW = Text(
    "Hoops confine a hollow pile less than the solid one that the formula assumes, so its ductility may be overrated.",
    "中空断面では帯鉄筋の拘束効果が算定式（中実断面）より小さく、変形性能を過大評価するおそれがある。",
)
_NO_BASE = Text(
    "The layers do not reach the seismic base, so the ground may be softer than the type derived. Give ground_type.",
    "地層が耐震設計上の基盤面に達しておらず、地盤種別は算定値より軟弱な可能性がある。ground_type を入力すること。",
)
_NO_FLOW = Text(
    "spreading_distance_m is given, but no layer liquefies or the waterfront is over 100 m away: no ground flows.",
    "水際線からの距離の入力があるが、液状化する層がないか100 mを超えるため、流動化は考慮していない。",
)
_LIQUID_TIP = Text(
    "The piles end in soil that liquefies, but D_E does not reduce tip_resistance_kpa. Enter what can be relied on.",
    "杭先端が液状化する層にあるが、tip_resistance_kpa は低減していない。液状化時にも期待できる値を入力すること。",
)
_LOOSE = Text(
    "loose, saturated sand is taken not to liquefy, since it has neither de_level2 nor fines_pct.",
    "緩い飽和砂質土であるが、de_level2 も fines_pct も入力がないため、液状化しないものとした。",
)
_VERY_SOFT = Text(
    "clay within 3 m of the surface with an unconfined strength of 20 kPa or less should be given a D_E of 0.",
    "地表から3 m以内で一軸圧縮強度が20 kPa以下の粘性土は、低減係数を0とすること。",
)
_NO_STRENGTH = Text(
    "with neither cohesion_kpa nor friction_deg, it resists by its overburden alone.",
    "粘着力も内部摩擦角も入力がないため、上載圧のみで抵抗するものとした。",
)
_LIGHT = Text(
    "its effective weight is under 2.5 kN/m³, which only peat has. Is it in t/m³?",
    "有効単位重量が 2.5 kN/m³ 未満である。単位が t/m³ ではないか確認すること。",
)
#: Saturated sand denser than this is not warned of.
_LOOSE_BLOWS = 20
_VERY_SOFT_DEPTH_M, _VERY_SOFT_COHESION_KPA = 3.0, 10.0


def not_given(key: str, check: str) -> Notice:
    return Notice(
        Text(f"No {key} was given, so {check} was not checked.", f"{key} の入力がないため、{check} は照査していない。")
    )


def _doubts(one: Slice, water_table_m: float) -> Iterator[Text]:
    layer = one.layer
    if layer.soil == "clay":
        weak, text = one.top_m < _VERY_SOFT_DEPTH_M and layer.cohesion_kpa <= _VERY_SOFT_COHESION_KPA, _VERY_SOFT
    else:
        saturated = liquefaction.is_within_reach(one.top_m + 1e-6, water_table_m)
        weak, text = saturated and layer.fines_pct is None and layer.n_value < _LOOSE_BLOWS, _LOOSE
    if weak and layer.de_level2 is None:
        yield text
    if not (layer.cohesion_kpa or layer.friction_deg):
        yield _NO_STRENGTH
    if layer.effective_weight_kn_m3 < 2.5:
        yield _LIGHT


def _soil_notices(site: Site) -> list[Notice]:
    pier, soil, found = site.pier, site.soil, []
    doubted: dict[Text, dict[str, None]] = {_LOOSE: {}, _VERY_SOFT: {}, _NO_STRENGTH: {}, _LIGHT: {}}
    for one in soil.beside_pile:
        for text in _doubts(one, pier.water_table_m):
            doubted[text][str(one.number)] = None
    for text, layers in doubted.items():
        if numbers := ", ".join(layers):
            found.append(Notice(Text(f"Layer {numbers}: {text.en}", f"地層 {numbers}: {text.ja}")))
    if min(soil.beside_pile[-1].reduction) < 1:
        found.append(Notice(_LIQUID_TIP))
    if pier.ground_type is None and not soil.reaches_base and soil.ground_type < 3:
        found.append(Notice(_NO_BASE))
    if pier.spreading_distance_m is not None and not soil.flow_m:
        found.append(Notice(_NO_FLOW))
    return found


@functools.lru_cache(maxsize=16)
def of_site(site: Site, jacketed: bool) -> Evaluation:
    """Notices and a basis alone."""
    pier, soil, found = site.pier, site.soil, Evaluation(notices=_soil_notices(site))
    for key, check in (("cap_yield_moment_knm", "cap_moment"), ("cap_shear_capacity_kn", "cap_shear")):
        if getattr(pier, key) is None:
            found.notices.append(not_given(key, check))
        else:
            found.basis.append(rules.CAP)
    found.basis += [seismic.COEFFICIENT, seismic.REGION, rules.COEFFICIENTS, rules.PASSIVE, rules.END]
    if not pier.is_steel or pier.pile_installation == "bored":
        found.basis.append(rules.AXIAL_SPRING)
    if jacketed or not pier.is_steel:
        found.basis.append(rules.MATERIALS)
    if not pier.is_steel:
        found.basis.append(rules.SHEAR)
        found.notices.append(Notice(_HOLLOW, site.pile.inner_mm > 0))
    if not all(math.isnan(one.resistance) for one in soil.slices):
        found.basis.append(rules.LIQUEFACTION)
    used = jacketed and not pier.is_steel
    note_overrides(found, pier, () if used else ("type1_safety_factor", "type2_safety_factor"))
    return found
