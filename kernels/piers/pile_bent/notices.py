"""What a bent's results warn of, and the rules that they rest on, whatever the design."""

import functools
import math

from pierfit.kernels.components.ground.notices import ground_notices
from pierfit.kernels.components.road_pier import note_overrides
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.pile_bent import rules
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import liquefaction, piles, resistance, seismic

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


def not_given(key: str, check: str) -> Notice:
    return Notice(
        Text(f"No {key} was given, so {check} was not checked.", f"{key} の入力がないため、{check} は照査していない。")
    )


@functools.lru_cache(maxsize=16)
def of_site(site: Site, jacketed: bool) -> Evaluation:
    """Notices and a basis alone."""
    pier, soil, found = site.pier, site.soil, Evaluation(notices=list(ground_notices(site.soil)))
    for key, check in (("cap_yield_moment_knm", "cap_moment"), ("cap_shear_capacity_kn", "cap_shear")):
        if getattr(pier, key) is None:
            found.notices.append(not_given(key, check))
        else:
            found.basis.append(rules.CAP)
    found.basis += [seismic.COEFFICIENT, seismic.REGION, liquefaction.COEFFICIENTS, resistance.PASSIVE, rules.END]
    if not pier.is_steel or pier.pile_installation == "bored":
        found.basis.append(resistance.AXIAL_SPRING)
    if jacketed or not pier.is_steel:
        found.basis.append(piles.MATERIALS)
    if not pier.is_steel:
        found.basis.append(rules.SHEAR)
        found.notices.append(Notice(_HOLLOW, site.pile.inner_mm > 0))
    if not all(math.isnan(one.resistance) for one in soil.slices):
        found.basis.append(liquefaction.LIQUEFACTION)
    used = jacketed and not pier.is_steel
    note_overrides(found, pier, () if used else ("type1_safety_factor", "type2_safety_factor"))
    return found
