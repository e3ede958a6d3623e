"""The values and checks of an I-section pier, with or without sheet."""

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.road_pier import note_overrides, weight_notices
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.documents import OUR_I_PIER
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Mask
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import SKELETON, Skeleton
from pierfit.kernels.standards.road import ductility, i_section, seismic

# fmt: off
STRENGTH = OUR_I_PIER.rule("strength", ASSUMED, "the strength check of the road specification, with capped ductility",
    "道示の保有水平耐力照査（塑性率に上限を設定）")
TESTED = OUR_I_PIER.rule("tested_range", ASSUMED, "warnings beyond what the paper's tests bear out", "実験範囲外の警告")
LEAST_SHEAR_MARGIN = TESTED.constant("least_shear_margin", 1.2, "shear strength over yield load", "せん断余裕度")
MOST_TIE_RATIO = TESTED.constant("most_tie_ratio", 0.012, "ratio of the wall's horizontal bars", "壁横筋比")
# fmt: on

EDITION = 2012
_RULES = {
    n: Rule(Text(f"strength under type {n} motion", f"地震時保有水平耐力（タイプ{'I' * n}）"), STRENGTH, "kN")
    for n in seismic.MOTION_TYPES
}

_ONE_DIRECTION = Text("The direction along the bridge was not checked.", "橋軸方向は照査していない。")
_NO_LOAD = Text(
    "No superstructure_kn was given, so there are curves but no checks.",
    "上部工重量の入力がないため、復元力特性のみを算定し、照査は行っていない。",
)
_SHEAR_FIRST = Text(
    "The pier fails in shear before it yields, which is brittle.", "せん断破壊先行型であり、ぜい性的である。"
)
_LEANS_ON_DUCTILITY = Text(
    "The pass relies on ductility, and so on displacements that erred both ways in the tests.",
    "合格は塑性変形能に依存しており、その変位の算定値は実験との誤差が大きい。",
)


def assess(pier: ISectionPier, skeleton: Skeleton) -> Evaluation:
    bending, shear, margin = skeleton.bending, skeleton.shear, skeleton.shear_margin
    yield_nmm, whole_nmm = skeleton.energies_nmm()
    found = Evaluation(basis=[i_section.FITTED, i_section.SHEAR, SKELETON])
    found.values = {
        "axial_kn": pier.axial_kn,
        "crack_moment_knm": bending.crack / 1e6,
        "yield_moment_knm": bending.strength / 1e6,
        "flexure_stiffness_knm2": bending.stiffness / 1e9,
        "flexure_curvature_per_m": bending.yield_deformation * 1e3,
        "flexure_alpha_y": bending.alpha_y,
        "flexure_alpha_1": bending.alpha_1,
        "shear_crack_kn": shear.crack / 1e3,
        "shear_strength_kn": shear.strength / 1e3,
        "shear_stiffness_kn": shear.stiffness / 1e3,
        "shear_alpha_y": shear.alpha_y,
        "shear_alpha_1": shear.alpha_1,
        "flexure_yield_kn": skeleton.flexure_n / 1e3,
        "capacity_kn": skeleton.capacity_n / 1e3,
        "shear_margin": margin,
        "shear_first": np.where(margin < 1, 1.0, 0.0),
        **{f"break{n}_kn": load_n / 1e3 for n, load_n in enumerate(skeleton.loads_n, 1)},
        **{f"break{n}_mm": displacement for n, displacement in enumerate(skeleton.breaks_mm, 1)},
        "yield_disp_mm": skeleton.yield_mm,
        "yield_energy_knm": yield_nmm / 1e6,
        "energy_knm": whole_nmm / 1e6,
    }
    least, most = pier.book[LEAST_SHEAR_MARGIN], pier.book[MOST_TIE_RATIO]
    near_shear = Text(
        f"The shear strength is less than {least:g} times the load at yield.",
        f"せん断耐力が曲げ降伏荷重の{least:g}倍未満である。",
    )
    dense_ties = Text(
        f"The wall's horizontal bars exceed {100 * most:g} %, where the formula overrated a specimen's shear strength.",
        f"壁横筋比が{100 * most:g} %を超えている。この範囲では実験でせん断耐力が過大評価された。",
    )
    found.notices = [Notice(_ONE_DIRECTION), Notice(_SHEAR_FIRST, margin < 1)]
    found.notices.append(Notice(near_shear, (margin >= 1) & (margin < least)))
    found.notices.append(Notice(dense_ties, pier.wall_tie_ratio > most))
    if pier.superstructure_kn is None:
        found.notices.append(Notice(_NO_LOAD))
        found.inconclusive = _NO_LOAD
    else:
        _check_level_2(found, pier, pier.superstructure_kn, skeleton)
    return found


def _check_level_2(found: Evaluation, pier: ISectionPier, deck_kn: float, skeleton: Skeleton) -> None:
    """Only strength decides: in the paper's tests it was on the safe side, while displacements erred both ways."""
    values, shears = found.values, skeleton.shear_margin < 1
    capacity_kn, yield_mm, last_mm = skeleton.capacity_n / 1e3, skeleton.yield_mm, skeleton.breaks_mm[-1]
    swaying_kn = ductility.equivalent_weight_kn(pier.book, deck_kn, pier.pier_weight_kn, False)
    weight_kn = ductility.equivalent_weight_kn(pier.book, deck_kn, pier.pier_weight_kn, shears)
    period_s = pier.period_s or pier.book[ductility.PERIOD_FACTOR] * np.sqrt(yield_mm / 1e3 * swaying_kn / capacity_kn)
    values |= {"equivalent_weight_kn": weight_kn, "period_s": period_s}
    passes: Mask = True
    yields: Mask = False
    leans: Mask = False
    for n in seismic.MOTION_TYPES:
        k, c_z = level2.seismic_coefficient(pier, n, pier.ground_type, EDITION, period_s), level2.region_factor(pier, n)
        allowed = ductility.allowable_ductility(last_mm, yield_mm, level2.safety_factor(pier, n))
        allowed = np.where(shears, 1.0, np.minimum(allowed, pier.ductility_cap))
        sway = level2.Sway(pier.book, k, c_z, weight_kn, capacity_kn, pier.shear_span_mm, yield_mm, allowed)
        found.checks.append(check := sway.strength_check(f"type{n}_strength", _RULES[n]))
        values[f"type{n}_seismic_coefficient"] = k
        values[f"type{n}_allowable_ductility"] = allowed
        values[f"type{n}_demand_kn"] = check.demand
        values[f"type{n}_elastic_ratio"] = sway.elastic_ratio
        values[f"type{n}_response_disp_mm"] = sway.response
        passes, yields = passes & check.holds(check.ratio), yields | (sway.elastic_ratio > 1)
        leans = leans | (sway.residual > sway.allowable_residual)
        found.basis += [level2.coefficient_source(pier, n), level2.safety_source(pier, n)]
    note_overrides(found, pier)
    lean = f"1/{pier.book[ductility.HEIGHT_OVER_RESIDUAL]:g}"
    residual = Text(f"The residual displacement exceeds {lean} of the height.", f"残留変位が高さの{lean}を超える。")
    found.notices += [Notice(_LEANS_ON_DUCTILITY, passes & yields), Notice(residual, leans)]
    found.notices += weight_notices(pier.book, deck_kn, pier.pier_weight_kn, pier.area_mm2 * pier.stem_height_mm)
