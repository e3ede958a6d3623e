"""The values and checks of an I-section pier, with or without sheet."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import foundation, level2, period, scope
from pierfit.kernels.components.level2_steps import MOTIONS
from pierfit.kernels.components.road_pier import LEAST_WEIGHTS, light_deck, note_overrides, too_light
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.checks import Check, Rule, judge
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_I_PIER
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.numerics.arrays import Array, Bools, Mask
from pierfit.kernels.piers.i_section import shaking
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import SKELETON, Skeleton, as_it_stands
from pierfit.kernels.standards.road import ductility, i_section

# fmt: off
TESTED = OUR_I_PIER.rule("tested_range", ASSUMED, "warnings beyond what the paper's tests bear out", "実験範囲外の警告")
LEAST_SHEAR_MARGIN = TESTED.constant("least_shear_margin", 1.2, "shear strength over yield load", "せん断余裕度")
MOST_TIE_RATIO = TESTED.constant("most_tie_ratio", 0.012, "ratio of the wall's horizontal bars", "壁横筋比")
STRONGEST_BARS_MPA = TESTED.constant("strongest_bars_mpa", 440.0,
    "the yield strength that bars may really have", "鉄筋の実際の降伏強度の上限")
# fmt: on

#: Shorter than any period at which the plateau ends.
_STIFFEST_S = 0.01
_RULES = {
    n: Rule(
        Text(f"strength under type {n} motion", f"地震時保有水平耐力（{ja}）"), shaking.STRENGTH, "kN", at_least=True
    )
    for n, (_, ja) in MOTIONS.items()
}
_RESIDUAL_RULES = {
    n: Rule(Text(f"residual displacement, type {n}", f"残留変位（{ja}）"), ductility.RESIDUAL, "mm")
    for n, (_, ja) in MOTIONS.items()
}

_ONE_DIRECTION = Text(
    "The direction along the bridge is not checked. Check it by other means, then add longitudinal to "
    "checked_elsewhere.",
    "橋軸方向は照査していない。別途照査のうえ、別途照査済みの項目（`checked_elsewhere`）に「橋軸方向」と記入すること。",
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


def assess(pier: ISectionPier, sheeted: Skeleton | None = None) -> Evaluation:
    skeleton = sheeted or as_it_stands(pier)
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
    load = _load(pier, skeleton) if pier.superstructure_kn is None else _check_level_2(found, pier, sheeted)
    found.open_items.append(OpenItem("longitudinal", scope.BY_ANSWER, _ONE_DIRECTION))
    found.open_items += scope.round_bar_items([pier.column_bars, pier.wall_bars])
    foundation.add(found, pier, {TRANSVERSE: load})
    return found


def _check_level_2(found: Evaluation, pier: ISectionPier, sheeted: Skeleton | None) -> foundation.Load:
    skeleton, values, shaken = sheeted or as_it_stands(pier), found.values, shaking.shaking_of(pier, sheeted)
    sways = shaking.sways(pier, skeleton, shaken.period)
    values |= {"equivalent_weight_kn": sways[1].weight_kn} | shaken.values
    is_given = pier.period_s or (sheeted and pier.retrofitted_period_s)
    found.open_items += scope.dynamic_items(pier.book, shaken.period.period_s, pier.height_mm, estimated=not is_given)
    for n, sway in sways.items():
        found.checks += (checks := _checks(n, sway))
        values[f"type{n}_seismic_coefficient"] = sway.coefficient
        values[f"type{n}_allowable_ductility"] = sway.allowable_ductility
        values[f"type{n}_demand_kn"] = checks[0].demand
        values[f"type{n}_elastic_ratio"] = sway.elastic_ratio
        values[f"type{n}_response_disp_mm"] = sway.response
        values[f"type{n}_residual_disp_mm"] = checks[1].demand
        found.basis += [level2.coefficient_source(pier, n), level2.safety_source(pier, n)]
    found.basis += [period.SHIFT] * bool(sheeted)
    note_overrides(found, pier)
    load = _shaken(_load(pier, skeleton), sways)
    passes = _Passes(pier, sways, load, judge([*found.checks, *foundation.checks(pier, TRANSVERSE, load)]).ok)
    if is_given:
        _doubt_given_period(found, pier, sheeted, shaken, passes)
    if passes.ok.any():
        _note_what_a_pass_needs(found, pier, skeleton, sways[1], passes.ok)
        if not pier.period_s:
            afterwards = sheeted.has_sheet if sheeted and pier.retrofitted_period_s else False
            _doubt_computed_period(found, shaken.period, passes._replace(ok=passes.ok & np.logical_not(afterwards)))
    _note_weights(found, pier, pier.inertia_kn(TRANSVERSE))
    return load


def _load(pier: ISectionPier, skeleton: Skeleton) -> foundation.Load:
    """What the pier passes down. The sheet's weight is negligible."""
    deck_kn, pier_kn = pier.inertia_kn(TRANSVERSE), pier.pier_weight_kn
    strengths_kn = skeleton.capacity_n / 1e3, float(as_it_stands(pier).capacity_n) / 1e3
    return foundation.Load(*strengths_kn, pier.height_mm, deck_kn, pier_kn, pier.axial_kn, deck_kn + pier_kn)


def _shaken(load: foundation.Load, sways: dict[int, level2.Sway]) -> foundation.Load:
    return load._replace(
        weight_kn=sways[1].weight_kn,
        coefficient=np.maximum(sways[1].coefficient, sways[2].coefficient),
        required_kn=np.maximum(sways[1].demand_kn, sways[2].demand_kn),
    )


class _Passes(NamedTuple):
    """The designs that pass, and how they sway."""

    pier: ISectionPier
    sways: dict[int, level2.Sway]
    load: foundation.Load
    ok: Bools

    def lost_at(self, at: period.Period | None) -> Bools:
        """Those that fail at another period, or on the plateau."""
        others = {n: shaking.coefficient(self.pier, n, at) for n in self.sways}
        if not any((self.ok & (others[n] > sway.coefficient)).any() for n, sway in self.sways.items()):
            return np.array(False)
        sways = {n: replace(sway, coefficient=others[n]) for n, sway in self.sways.items()}
        checks = [check for n, sway in sways.items() for check in _checks(n, sway)]
        return self.ok & ~judge([*checks, *foundation.checks(self.pier, TRANSVERSE, _shaken(self.load, sways))]).ok


def _doubt_given_period(
    found: Evaluation, pier: ISectionPier, sheeted: Skeleton | None, shaken: shaking.Shaking, passes: _Passes
) -> None:
    """One far from the pier's own is named, and open where it buys the pass. Any that buys a pass is warned of."""
    lost = passes.lost_at(shaken.period.reaching(shaken.computed_s))
    name, own_s = "period_s", shaken.bare_computed_s
    keys: list[tuple[str, Array, Mask]] = [(name, own_s, True)] if pier.period_s else []
    if sheeted and pier.retrofitted_period_s:
        keys = [(name, own_s, np.logical_not(sheeted.has_sheet))] * len(keys)
        keys.append(("retrofitted_period_s", shaken.computed_s, sheeted.has_sheet))
    for name, own_s, used in keys:
        far = used & period.is_far(pier.book, given_s := getattr(pier, name), own_s)
        found.notices.append(period.far_notice(name, given_s, own_s, far))
        found.open_items.append(period.far_item(name, given_s, own_s, far & lost))
        en, ja = ("", "") if np.ndim(own_s) else (f" of {float(own_s):.2f} s", f" {float(own_s):.2f} 秒")
        text = Text(
            f"The pass needs {name} = {given_s:g} s, and is lost at the pier's own period{en}.",
            f"判定は固有周期の入力値 {given_s:g} 秒に依存し、橋脚の剛性から求めた固有周期{ja}では満足しない。",
        )
        found.notices.append(Notice(text, used & lost & np.logical_not(far)))


def _doubt_computed_period(found: Evaluation, at: period.Period, passes: _Passes) -> None:
    """Where the pass is lost on the plateau. Bearings and soil can only lengthen the period."""
    if not passes.lost_at(None).any():
        return
    if shaking.springs_period_s(passes.pier) is None:
        found.open_items.append(OpenItem("demand", ("period_s",), _SHORT_PERIOD, passes.lost_at(at.reaching(np.inf))))
    found.notices.append(Notice(_LONG_PERIOD, passes.lost_at(at.reaching(_STIFFEST_S))))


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
    found: Evaluation, pier: ISectionPier, skeleton: Skeleton, sway: level2.Sway, passes: Bools
) -> None:
    """The steps of the rules by which a weaker or heavier pier can pass where a better one fails."""
    margin, least, most = skeleton.shear_margin, pier.book[LEAST_SHEAR_MARGIN], pier.book[STRONGEST_BARS_MPA]
    brittle = Text(
        f"If the bars really yield at {most:g} MPa, the failure mode could change to shear, with no ductility.",
        f"鉄筋の実際の降伏強度が {most:g} N/mm² であれば、せん断破壊先行型となり塑性率を見込めないおそれがある。",
    )
    found.notices.append(Notice(brittle, passes & (margin >= least) & (margin < most / pier.yield_mpa)))
    # A unit of the pier's weight adds half of lw / H to the load at yield, and its swaying share to W.
    gain = 0.5 * (pier.width_mm - pier.column_width_mm) / pier.height_mm / pier.book[ductility.SWAYING_SHARE]
    helps = (margin >= 1) & (sway.strength_kn < gain * sway.weight_kn)
    found.notices.append(Notice(_WEIGHT_HELPS, passes & helps & (pier.base_axial_kn is None)))
