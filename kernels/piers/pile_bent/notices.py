"""What a bent's results warn of, and the rules that they rest on, whatever the design."""

import functools

import numpy as np

from pierfit.kernels import seismic
from pierfit.kernels.ground import liquefaction
from pierfit.kernels.method import Evaluation, Notice
from pierfit.kernels.piers.pile_bent import rules
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.road_pier import note_overrides
from pierfit.kernels.text import Text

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
#: Saturated sand denser than this is not warned of.
_LOOSE_BLOWS = 20
_VERY_SOFT_DEPTH_M, _VERY_SOFT_COHESION_KPA = 3.0, 10.0


def not_given(key: str, check: str) -> Notice:
    return Notice(
        Text(f"No {key} was given, so {check} was not checked.", f"{key} の入力がないため、{check} は照査していない。")
    )


def _of_layers(site: Site, where: np.ndarray, en: str, ja: str) -> list[Notice]:
    numbers = ", ".join(dict.fromkeys(str(n + 1) for n in site.soil.slices.layer[where & site.soil.beside_pile]))
    return [Notice(Text(f"Layer {numbers}: {en}", f"地層 {numbers}: {ja}"))] if numbers else []


def _soil_notices(site: Site) -> list[Notice]:
    pier, soil, slices = site.pier, site.soil, site.soil.slices
    tops_m, unset = soil.edges_m[:-1], np.isnan(slices.de_level2)
    loose = ~slices.is_clay & (slices.n_value < _LOOSE_BLOWS) & (tops_m >= pier.water_table_m)
    loose &= (tops_m < liquefaction.DEEPEST_M) & (pier.water_table_m <= liquefaction.DEEPEST_WATER_M)
    found = _of_layers(
        site,
        loose & unset & np.isnan(slices.fines_pct),
        "loose, saturated sand is taken not to liquefy, since it has neither de_level2 nor fines_pct.",
        "緩い飽和砂質土であるが、de_level2 も fines_pct も入力がないため、液状化しないものとした。",
    )
    found += _of_layers(
        site,
        slices.is_clay & unset & (tops_m < _VERY_SOFT_DEPTH_M) & (slices.cohesion_kpa <= _VERY_SOFT_COHESION_KPA),
        "clay within 3 m of the surface with an unconfined strength of 20 kPa or less should be given a D_E of 0.",
        "地表から3 m以内で一軸圧縮強度が20 kPa以下の粘性土は、低減係数を0とすること。",
    )
    found += _of_layers(
        site,
        (slices.cohesion_kpa == 0) & (slices.friction_deg == 0),
        "with neither cohesion_kpa nor friction_deg, it resists by its overburden alone.",
        "粘着力も内部摩擦角も入力がないため、上載圧のみで抵抗するものとした。",
    )
    if pier.ground_type is None and not soil.reaches_base and soil.ground_type < 3:
        found.append(Notice(_NO_BASE))
    if pier.spreading_distance_m is not None and not soil.runs[-1]:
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
    if not np.isnan(soil.resistance).all():
        found.basis.append(rules.LIQUEFACTION)
    used = jacketed and not pier.is_steel
    note_overrides(found, pier, () if used else ("type1_safety_factor", "type2_safety_factor"))
    return found
