"""The values and checks of an I-section pier, with or without sheet."""

from dataclasses import replace

import numpy as np

from pierfit.kernels.components import level2, scope
from pierfit.kernels.components.road_pier import LEAST_WEIGHTS, light_deck, note_overrides, too_light
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.checks import Check, Rule, judge
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_I_PIER
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import SKELETON, Skeleton
from pierfit.kernels.standards.road import ductility, i_section, seismic

# fmt: off
STRENGTH = OUR_I_PIER.rule("strength", ASSUMED, "the strength check of the road specification, with capped ductility",
    "道示の保有水平耐力照査（塑性率に上限を設定）")
TESTED = OUR_I_PIER.rule("tested_range", ASSUMED, "warnings beyond what the paper's tests bear out", "実験範囲外の警告")
LEAST_SHEAR_MARGIN = TESTED.constant("least_shear_margin", 1.2, "shear strength over yield load", "せん断余裕度")
MOST_TIE_RATIO = TESTED.constant("most_tie_ratio", 0.012, "ratio of the wall's horizontal bars", "壁横筋比")
STRONGEST_BARS_MPA = TESTED.constant("strongest_bars_mpa", 440.0,
    "the yield strength that bars may really have", "鉄筋の実際の降伏強度の上限")
# fmt: on

EDITION = 2012
_RULES = {
    n: Rule(Text(f"strength under type {n} motion", f"地震時保有水平耐力（タイプ{'I' * n}）"), STRENGTH, "kN")
    for n in seismic.MOTION_TYPES
}
_RESIDUAL_RULES = {
    n: Rule(Text(f"residual displacement, type {n}", f"残留変位（タイプ{'I' * n}）"), ductility.RESIDUAL, "mm")
    for n in seismic.MOTION_TYPES
}

_ONE_DIRECTION = Text(
    "The direction along the bridge is not checked. Check it by other means, then add longitudinal to "
    "checked_elsewhere.",
    "橋軸方向は照査していない。別途照査のうえ、checked_elsewhere に「橋軸方向」と記入すること。",
)
_NO_LOAD = Text(
    "No superstructure_kn was given, so there are curves but no checks.",
    "上部工重量の入力がないため、復元力特性のみを算定し、照査は行っていない。",
)
_SHEAR_FIRST = Text(
    "The pier fails in shear before it yields, which is brittle.", "せん断破壊先行型であり、ぜい性的である。"
)
_SHORT_PERIOD = Text(
    "The pass needs the short period of a pier on a rigid footing, and is lost on the plateau of the seismic "
    "coefficient. Give period_s, with the foundation's sway.",
    "合格は基礎を固定とした短い固有周期に依存し、設計水平震度の最大値では満足しない。"
    "基礎の変形を含む固有周期を入力すること。",
)
_LONG_PERIOD = Text(
    "The pass needs the fall of the specification's seismic coefficient with the period. A stiffer or lighter pier "
    "could fail.",
    "合格は固有周期による設計水平震度の低減に依存する。剛性が高い場合や重量が小さい場合は満足しないことがある。",
)
_WEIGHT_HELPS = Text(
    "By the paper's eq. 2, which no test backs under axial force, weight adds more strength here than demand. A "
    "lighter pier could fail.",
    "論文の式2（軸力の項は実験の裏付けがない）では、重量による耐力の増加が慣性力の増加を上回る。"
    "重量が小さい場合は満足しないことがある。",
)
_AXIAL_WITHOUT_MASS = Text(
    "base_axial_kn is well above the weights of deck and pier, so it adds strength with no inertia. Give the dead load "
    "alone, or answer for the demand.",
    "基部軸力が上部工と橋脚の重量の和より大きく、慣性力を伴わずに耐力を増している。"
    "死荷重のみを入力するか、地震作用を別途確認すること。",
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
        f"The shear strength is less than {least:g} times the load at yield, so the failure mode could change.",
        f"せん断耐力が曲げ降伏荷重の{least:g}倍未満であり、破壊形態が変わりうる。",
    )
    dense_ties = Text(
        f"The wall's horizontal bars exceed {100 * most:g} %, where the formula overrated a specimen's shear strength.",
        f"壁横筋比が{100 * most:g} %を超えている。この範囲では実験でせん断耐力が過大評価された。",
    )
    found.notices = [Notice(_SHEAR_FIRST, margin < 1), Notice(near_shear, (margin >= 1) & (margin < least))]
    found.notices.append(Notice(dense_ties, pier.wall_tie_ratio > most))
    if pier.superstructure_kn is None:
        found.open_items.append(OpenItem("demand", ("superstructure_kn",), _NO_LOAD))
    else:
        _check_level_2(found, pier, pier.inertia_kn(TRANSVERSE), skeleton)
    found.open_items.append(OpenItem("longitudinal", scope.BY_ANSWER, _ONE_DIRECTION))
    found.open_items += scope.round_bar_items([pier.column_bars, pier.wall_bars])
    return found


def _check_level_2(found: Evaluation, pier: ISectionPier, deck_kn: float, skeleton: Skeleton) -> None:
    values, shears = found.values, skeleton.shear_margin < 1
    capacity_kn, yield_mm, last_mm = skeleton.capacity_n / 1e3, skeleton.yield_mm, skeleton.breaks_mm[-1]
    swaying_kn = ductility.equivalent_weight_kn(pier.book, deck_kn, pier.pier_weight_kn, False)
    weight_kn = ductility.equivalent_weight_kn(pier.book, deck_kn, pier.pier_weight_kn, shears)
    period_s = pier.period_s or pier.book[ductility.PERIOD_FACTOR] * np.sqrt(yield_mm / 1e3 * swaying_kn / capacity_kn)
    values |= {"equivalent_weight_kn": weight_kn, "period_s": period_s}
    found.open_items += scope.dynamic_items(pier.book, period_s, pier.height_mm, estimated=not pier.period_s)
    sways = {}
    for n in seismic.MOTION_TYPES:
        k, c_z = level2.seismic_coefficient(pier, n, pier.ground_type, EDITION, period_s), level2.region_factor(pier, n)
        allowed = ductility.allowable_ductility(last_mm, yield_mm, level2.safety_factor(pier, n))
        allowed = np.where(shears, 1.0, np.minimum(allowed, pier.ductility_cap))
        sways[n] = sway = level2.Sway(pier.book, k, c_z, weight_kn, capacity_kn, pier.height_mm, yield_mm, allowed)
        found.checks += (checks := _checks(n, sway))
        values[f"type{n}_seismic_coefficient"] = k
        values[f"type{n}_allowable_ductility"] = allowed
        values[f"type{n}_demand_kn"] = checks[0].demand
        values[f"type{n}_elastic_ratio"] = sway.elastic_ratio
        values[f"type{n}_response_disp_mm"] = sway.response
        values[f"type{n}_residual_disp_mm"] = checks[1].demand
        found.basis += [level2.coefficient_source(pier, n), level2.safety_source(pier, n)]
    note_overrides(found, pier)
    _note_what_a_pass_needs(found, pier, skeleton, sways)
    _note_weights(found, pier, deck_kn)


def _note_weights(found: Evaluation, pier: ISectionPier, deck_kn: float) -> None:
    """Weights that contradict the pier's own dimensions, or each other, are open. A blank is no slip: it is tried."""
    stem_mm3, share = pier.area_mm2 * pier.stem_height_mm, pier.book[LEAST_WEIGHTS]["pier_over_stem"]
    stem_kn = pier.book[UNIT_WEIGHT_KN_M3] * stem_mm3 / 1e9
    found.open_items += light_deck(pier, deck_kn, stem_mm3)
    if not pier.is_blank("pier_weight_kn"):
        found.open_items += too_light(pier, "pier_weight_kn", pier.pier_weight_kn, stem_mm3)
    if pier.reaction_kn + max(pier.pier_weight_kn, stem_kn) < share * pier.axial_kn:
        found.open_items.append(OpenItem("demand", ("base_axial_kn",), _AXIAL_WITHOUT_MASS))


def _checks(n: int, sway: level2.Sway) -> tuple[Check, Check]:
    strength = sway.strength_check(f"type{n}_strength", _RULES[n])
    return strength, sway.residual_check(f"type{n}_residual", _RESIDUAL_RULES[n])


def _note_what_a_pass_needs(
    found: Evaluation, pier: ISectionPier, skeleton: Skeleton, sways: dict[int, level2.Sway]
) -> None:
    """The steps of the rules by which a weaker or heavier pier can pass where a better one fails."""
    if not (passes := judge(found.checks).ok).any():
        return
    margin, least, most = skeleton.shear_margin, pier.book[LEAST_SHEAR_MARGIN], pier.book[STRONGEST_BARS_MPA]
    brittle = Text(
        f"If the bars really yield at {most:g} MPa, the failure mode could change to shear, with no ductility.",
        f"鉄筋の実際の降伏強度が {most:g} MPa であれば、せん断破壊先行型となり塑性率を見込めないおそれがある。",
    )
    found.notices.append(Notice(brittle, passes & (margin >= least) & (margin < most / pier.yield_mpa)))
    # A unit of the pier's weight adds half of lw / H to the load at yield, and its swaying share to W.
    gain = 0.5 * (pier.width_mm - pier.column_width_mm) / pier.height_mm / pier.book[ductility.SWAYING_SHARE]
    helps = (margin >= 1) & (sways[1].strength_kn < gain * sways[1].weight_kn)
    found.notices.append(Notice(_WEIGHT_HELPS, passes & helps & (pier.base_axial_kn is None)))
    for n, sway in sways.items() if pier.period_s is None else ():
        plateau = level2.seismic_coefficient(pier, n, pier.ground_type, EDITION, None)
        if (lost := passes & ~judge(_checks(n, replace(sway, coefficient=plateau))).ok).any():
            longer = level2.seismic_coefficient(pier, n, pier.ground_type, EDITION, 1.01 * found.values["period_s"])
            found.open_items.append(
                OpenItem("demand", ("period_s",), _SHORT_PERIOD, lost & (longer > sway.coefficient))
            )
            found.notices.append(Notice(_LONG_PERIOD, lost & (longer <= sway.coefficient)))
