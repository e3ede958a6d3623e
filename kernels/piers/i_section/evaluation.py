"""The values and checks of an I-section pier, with or without sheet."""

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.road_pier import note_overrides, weight_notices
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.documents import I_PAPER, OUR_I_PIER
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, RECALLED
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.i_section import skeleton
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.standards.road import ductility, seismic

STRENGTH = OUR_I_PIER.rule(
    "strength",
    ASSUMED,
    "the strength check of the road specification, with capped ductility",
    "道示の保有水平耐力照査（塑性率に上限を設定）",
)
SKELETON = OUR_I_PIER.rule(
    "skeleton",
    ASSUMED,
    "bending and shear displacements added, by exact integral",
    "曲げ変位とせん断変位を厳密積分して合算",
)
FITTED = I_PAPER.rule(
    "fitted", ASSUMED, "yield curvature, Φ and GA back-calculated from its tables", "降伏曲率、Φ、GA は論文の表から逆算"
)
SPAN_RANGE = I_PAPER.worded(
    "span_range",
    RECALLED,
    "I-section paper eq. 13, with the span ratio kept from 1 to 3",
    "I型断面論文 式13, せん断スパン比は 1～3 に制限",
)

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
_NEAR_SHEAR = Text(
    "The shear strength is less than 1.2 times the load at yield.", "せん断耐力が曲げ降伏荷重の1.2倍未満である。"
)
_DENSE_TIES = Text(
    "The wall's horizontal bars exceed 1.2 %, where the formula overrated a specimen's shear strength.",
    "壁横筋比が1.2 %を超えている。この範囲では実験でせん断耐力が過大評価された。",
)
_LEANS_ON_DUCTILITY = Text(
    "The pass relies on ductility, and so on displacements that erred both ways in the tests.",
    "合格は塑性変形能に依存しており、その変位の算定値は実験との誤差が大きい。",
)
_RESIDUAL = Text("The residual displacement exceeds 1/100 of the height.", "残留変位が高さの1/100を超える。")


def assess(pier: ISectionPier, sheet: skeleton.Sheet) -> Evaluation:
    height_mm, bending, shear = pier.shear_span_mm, skeleton.bending(pier, sheet), skeleton.shear(pier, sheet)
    loads_n, displacements_mm = skeleton.breaks(height_mm, bending, shear)
    flexure_n = bending.strength / height_mm
    capacity_n, margin = np.minimum(flexure_n, shear.strength), shear.strength / flexure_n
    found = Evaluation(basis=[FITTED, SPAN_RANGE, SKELETON])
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
        "flexure_yield_kn": flexure_n / 1e3,
        "capacity_kn": capacity_n / 1e3,
        "shear_margin": margin,
        "shear_first": np.where(margin < 1, 1.0, 0.0),
        **{f"break{n}_kn": load_n / 1e3 for n, load_n in enumerate(loads_n, 1)},
        **{f"break{n}_mm": displacement for n, displacement in enumerate(displacements_mm, 1)},
        "yield_disp_mm": skeleton.displacement_mm(capacity_n, height_mm, bending, shear),
        "yield_energy_knm": skeleton.energy_nmm(loads_n, displacements_mm, capacity_n) / 1e6,
        "energy_knm": skeleton.energy_nmm(loads_n, displacements_mm, np.inf) / 1e6,
    }
    found.notices = [
        Notice(_ONE_DIRECTION),
        Notice(_SHEAR_FIRST, margin < 1),
        Notice(_NEAR_SHEAR, (margin >= 1) & (margin < 1.2)),
        Notice(_DENSE_TIES, skeleton.wall_tie_ratio(pier) > 0.012),
    ]
    if pier.superstructure_kn is None:
        found.notices.append(Notice(_NO_LOAD))
        found.inconclusive = _NO_LOAD
    else:
        _check_level_2(found, pier, pier.superstructure_kn, margin < 1)
    return found


def _check_level_2(found: Evaluation, pier: ISectionPier, deck_kn: float, shear_first: Array) -> None:
    """Only strength decides: in the paper's tests it was on the safe side, while displacements erred both ways."""
    values = found.values
    capacity_kn, yield_mm = values["capacity_kn"], values["yield_disp_mm"]
    swaying_kn = ductility.equivalent_weight_kn(pier.book, deck_kn, pier.pier_weight_kn, False)
    weight_kn = ductility.equivalent_weight_kn(pier.book, deck_kn, pier.pier_weight_kn, shear_first)
    period_s = pier.period_s or pier.book[ductility.PERIOD_FACTOR] * np.sqrt(yield_mm / 1e3 * swaying_kn / capacity_kn)
    values |= {"equivalent_weight_kn": weight_kn, "period_s": period_s}
    passes, yields, leans = True, False, False
    for n in seismic.MOTION_TYPES:
        k, c_z = level2.seismic_coefficient(pier, n, pier.ground_type, EDITION, period_s), level2.region_factor(pier, n)
        allowed = ductility.allowable_ductility(values["break4_mm"], yield_mm, level2.safety_factor(pier, n))
        allowed = np.where(shear_first, 1.0, np.minimum(allowed, pier.ductility_cap))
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
    found.notices += [Notice(_LEANS_ON_DUCTILITY, passes & yields), Notice(_RESIDUAL, leans)]
    area_mm2 = 2 * pier.column_width_mm * pier.depth_mm + pier.clear_width_mm * pier.wall_thickness_mm
    found.notices += weight_notices(pier.book, deck_kn, pier.pier_weight_kn, area_mm2 * pier.stem_height_mm)
