"""A wall pier as it stands, and what every retrofit of it still faces.

The thesis (1.5.3) asks for shear strength over the height, a ductile base, and cut-offs that outlast the base.
"""

import dataclasses
import functools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import foundation, scope
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.checks import Check, Rule, judge, ratio
from pierfit.kernels.core.documents import OUR_WALL, RAILWAY, THESIS
from pierfit.kernels.core.method import Evaluation, Notice, UnsolvableError
from pierfit.kernels.core.rules import ASSUMED, RECALLED
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers import column
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.wall import burden, coverage, strength
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE
from pierfit.kernels.standards.railway.railway_shear import SHEAR
from pierfit.kernels.standards.road.foundations import MOST_GAIN

# fmt: off
FIRST_YIELD = OUR_WALL.worded("first_yield", ASSUMED,
    "cracked elastic section, which gives the thesis's moments within 0.5 %",
    "ひび割れ断面の弾性計算（論文の値と 0.5% 以内で一致）")
ULTIMATE = RAILWAY.worded("ultimate", RECALLED, "M_u at the last strain of the design parabola of concrete",
    "曲げ耐力 Mu はコンクリートの設計用放物線の終局ひずみによる")
WEIGHTS = OUR_WALL.rule("weights", ASSUMED, "the stem's weight acts at mid-height, and the rest at the inertia force",
    "く体重量はその高さの中央に、残りは慣性力作用位置に作用する")
SPARE = OUR_WALL.rule("spare_weight", ASSUMED, "a retrofit of the cut-offs adds to the pier's weight and axial force",
    "段落し部の補強は橋脚重量と軸力を増やす")
STRONGER_BARS = OUR_WALL.rule("real_strength", ASSUMED, "how strong the main bars may really be",
    "軸方向鉄筋の実際の降伏強度").constant("stronger_bars", {"factor": 1.2, "least_mpa": 345.0},
    "over their nominal yield, and at least; shear that they might break is warned of", "公称値に対する比と、その下限")
# fmt: on
YIELD_COEFFICIENT = THESIS.cite("eq. 3.1")
_SHEAR_RULE = Rule(Text("shear capacity of the stem", "橋脚く体のせん断耐力"), SHEAR, "kN")
#: No ties are the worst reading of blank ones, and a study's margin is asked of no such reading.
_UNTIED_RULE = dataclasses.replace(_SHEAR_RULE, limit=True)
_YIELD_RULE = Rule(Text("yield coefficient of the base", "基部の降伏震度"), YIELD_COEFFICIENT, at_least=True)
_SPARE_RULE = Rule(Text("added weight that level 2 allows", "レベル2照査が許す重量の増加"), SPARE, "kN", limit=True)
BISECTIONS = 12

_EDGE_STRESS = Text(
    "The concrete's edge stress at first yield exceeds its strength, so the elastic yield moment is too high.",
    "初降伏時のコンクリート縁応力度が強度を超えており、降伏曲げ耐力を過大に評価している。",
)
_BARS_YIELD_FIRST = Text(
    "Shear is checked against the base's own strength (eq. 6.10), so weaker main bars ease it. It holds with these, "
    "but might not if they are stronger than their grade.",
    "せん断力は基部の曲げ耐力から求めるため、軸方向鉄筋が弱いほど小さくなる。実際の強度が高ければ満足しないおそれがある。",
)
_TENSION = Text(
    "The axial force is less than the stem's own weight. Check base_axial_kn and unit_weight_kn_m3.",
    "軸力がく体の自重より小さい。基部軸力（`base_axial_kn`）と単位体積重量（`unit_weight_kn_m3`）を確認すること。",
)


class Added(NamedTuple):
    """What a retrofit brings to the pier's own checks."""

    #: Of its concrete, if it has any.
    weight_kn: Array | None = None
    #: The height of that weight's centre.
    centre_mm: Array = 0.0
    #: To the base's first yield.
    yield_knm: Array = 0.0
    #: To the shear capacity of a segment, and to the shear that it must carry.
    capacity_kn: Callable[[strength.Segment], Array] = lambda _: 0.0
    demand_kn: Array = 0.0
    #: The heights between which it stiffens the stem, if it does.
    stiff_mm: tuple[Array, Array] | None = None


def _base_knm(values: dict[str, Array]) -> Array:
    """M_y, or M_u where the concrete is crushed before the elastic section would yield."""
    return np.minimum(values["base_yield_moment_knm"], values["base_ultimate_moment_knm"])


@functools.lru_cache(maxsize=16)
def _bare(pier: WallPier) -> Evaluation:
    """The values, warnings and open items that no retrofit changes."""
    wall, found = strength.wall_of(pier), Evaluation(basis=[FIRST_YIELD, ULTIMATE])
    values = found.values
    for at, section in ((one.prefix, one.section) for one in wall.segments):
        ultimate_nmm = strength.ultimate_moment_nmm(pier, section)
        in_tension = section.bar_depth_mm > section.neutral_axis_mm
        tension_mm2 = (section.bar_area_mm2 * section.bar_depth_mm)[in_tension].sum() / section.d_mm  # eq. 6.13
        beta_n, concrete_n, ties_n = strength.shear(pier, section, ultimate_nmm, section.d_mm, tension_mm2)
        values |= {
            f"{at}axial_kn": section.axial_n / 1e3,
            f"{at}effective_depth_mm": section.d_mm,
            f"{at}yield_axis_mm": section.neutral_axis_mm,
            f"{at}yield_stiffness_knm2": cracked.stiffness_nmm2(section.rectangle, section.neutral_axis_mm) / 1e9,
            f"{at}yield_moment_knm": section.yield_moment_nmm / 1e6,
            f"{at}ultimate_moment_knm": ultimate_nmm / 1e6,
            f"{at}tension_steel_mm2": tension_mm2,
            f"{at}axial_factor": beta_n,
            f"{at}concrete_shear_kn": concrete_n / 1e3,
            f"{at}tie_shear_kn": ties_n / 1e3,
            f"{at}shear_capacity_kn": (concrete_n + ties_n) / 1e3,
        }
    for cutoff in wall.cutoffs:
        values[f"{cutoff.prefix}moment_demand_knm"] = cutoff.demand_nmm / 1e6
        values[f"{cutoff.prefix}damage_mode"] = cutoff.damage_mode
        crushed_mode = 1e6 * values[f"{cutoff.prefix}ultimate_moment_knm"] / cutoff.demand_nmm
        if crushed_mode < min(cutoff.damage_mode, pier.book[SAFE_DAMAGE_MODE]):
            found.open_items.append(coverage.crushed_cutoff(cutoff.number))
    values["shear_demand_kn"] = 1e3 * values["base_ultimate_moment_knm"] / pier.shear_span_mm
    coefficient = values["yield_coefficient"] = ratio(_base_knm(values), strength.overturning_knm(pier))
    found.open_items += coverage.open_items(pier, float(coefficient))
    least_kn = min(float(values[f"{one.prefix}shear_capacity_kn"]) for one in wall.segments)
    shear = float(ratio(values["shear_demand_kn"], least_kn))
    stronger = max(pier.book[STRONGER_BARS]["factor"], pier.book[STRONGER_BARS]["least_mpa"] / pier.yield_mpa)
    found.notices += [
        *scope.grade_notices(pier),
        Notice(_BARS_YIELD_FIRST, shear <= 1 < stronger * shear),
        Notice(_EDGE_STRESS, any(one.section.edge_stress_mpa > pier.concrete_mpa for one in wall.segments)),
        Notice(_TENSION, any(one.section.axial_n < 0 for one in wall.segments)),
    ]
    return found


def stem(pier: WallPier, added: Added | None = None) -> Evaluation:
    """The pier's own values, with its checks of shear and of the base's yield coefficient."""
    found, segments = _bare(pier).copy(), strength.wall_of(pier).segments
    values, more = found.values, added or Added()
    shear_kn, own_kn = values["shear_demand_kn"], [values[f"{one.prefix}shear_capacity_kn"] for one in segments]
    rule = _UNTIED_RULE if added and not pier.tie else _SHEAR_RULE
    for one, capacity_kn in zip(segments, own_kn, strict=True):
        check = Check(f"{one.prefix}shear", rule, shear_kn + more.demand_kn, capacity_kn + more.capacity_kn(one))
        found.checks.append(check if pier.tie else check._replace(applies=check.holds(check.ratio)))
    if not pier.tie:  # ties that nobody has looked up may well make up a shortfall, so it is open and no failure
        holds = functools.reduce(np.logical_and, (check.applies for check in found.checks))
        found.open_items.append(coverage.short_of_shear(float(shear_kn), float(min(own_kn)), np.logical_not(holds)))
        found.checks = [check for check in found.checks if added or check.applies]
    if (required := pier.required_yield_coefficient) is not None:
        coefficient = values["yield_coefficient"]
        if more.weight_kn is not None:
            overturning_knm = strength.overturning_knm(pier) + more.weight_kn * more.centre_mm / 1e3
            coefficient = ratio(_base_knm(values) + more.yield_knm, overturning_knm)
            values |= {"added_weight_kn": more.weight_kn, "yield_coefficient_after": coefficient}
        found.checks.append(Check("base_yield_coefficient", _YIELD_RULE, required, coefficient))
        found.basis.append(WEIGHTS)
    return found


def joined(own: Evaluation, other: Evaluation) -> Evaluation:
    """The wall's own evaluation, with that of the same pier as a column added."""
    own.values |= other.values
    own.checks += other.checks
    own.quantities += other.quantities
    own.notices += other.notices
    own.basis += other.basis
    own.open_items += other.open_items
    own.preference = other.preference
    return own


def _as_column(pier: ColumnPier) -> Evaluation:
    return column.PIER_TYPE.existing.evaluate(pier, {})


def evaluate(pier: WallPier) -> Evaluation:
    found = stem(pier)
    for cutoff in strength.wall_of(pier).cutoffs:
        found.checks.append(cutoffs.damage_mode_check(pier.book, cutoff.prefix, cutoff.damage_mode))
        found.notices.append(cutoffs.marginal_notice(pier.book, cutoff.number, cutoff.damage_mode))
    if pier.column:
        return joined(found, _as_column(pier.column))
    _add_foundation(found, pier, Added())
    return found


def _burden(added: Added) -> burden.Burden:
    return burden.Burden(0.0 if added.weight_kn is None else added.weight_kn, added.centre_mm, added.stiff_mm)


def _add_foundation(found: Evaluation, pier: WallPier, added: Added) -> None:
    """Blank ties may be many, and so limit nothing; or few, so that curing shear adds strength."""
    bare_kn = math.inf
    after_kn: Array = math.inf
    for one in strength.wall_of(pier).segments:
        own_kn = float(found.values[f"{one.prefix}shear_capacity_kn"])
        bare_kn, after_kn = min(bare_kn, own_kn), np.minimum(after_kn, own_kn + added.capacity_kn(one))
    load = burden.own_load(pier, _burden(added), bare_kn, after_kn)
    if pier.tie:
        foundation.add(found, pier, {LONGITUDINAL: load})
        return
    foundation.add(found, pier, {LONGITUDINAL: burden.own_load(pier, _burden(added), math.inf, math.inf)})
    if not (foundation.binds(pier) or "shear" in pier.answered_for):
        stronger = load.strength_kn > pier.book[MOST_GAIN]["strength"] * load.bare_kn
        found.open_items.append(coverage.stronger_in_shear(stronger))


def with_cutoffs_cured(pier: WallPier, added: Added) -> Evaluation:
    """What a retrofit of the weak cut-offs still faces: all but their own damage mode along the bridge."""
    found = stem(pier, added)
    if same := pier.column:
        found.open_items += coverage.other_shape(pier)
        joined(found, _uncured(pier, same))
        if added.weight_kn is not None and (spare_kn := _spare_weight_kn(pier, same)) is not None:
            found.values |= {"added_weight_kn": added.weight_kn, "spare_weight_kn": spare_kn}
            found.checks.append(Check("added_weight", _SPARE_RULE, added.weight_kn, spare_kn))
        burden.add_as_column(found, same, _burden(added))
    else:
        _add_foundation(found, pier, added)
    return found


def _uncured(pier: WallPier, same: ColumnPier) -> Evaluation:
    """Without the foundation's checks, which depend on the retrofit."""
    found = _as_column(same.alone() if foundation.binds(same) else same)
    cured = {f"{LONGITUDINAL}_{one.prefix}damage_mode" for one in strength.wall_of(pier).weak}
    found.checks = [check for check in found.checks if check.name not in cured]
    return found


def may_be_cured_in_part(pier: WallPier, same: ColumnPier) -> bool:
    """Whether it has weak cut-offs or fails the wall's own checks, and passes every other check of the column."""
    is_lacking = strength.wall_of(pier).weak or not judge(stem(pier).checks).ok
    return bool(is_lacking and judge(_uncured(pier, same).checks).ok)


def heavier_checks(pier: WallPier, same: ColumnPier, more_kn: float) -> list[Check] | None:
    """The column's checks that no retrofit of the cut-offs cures, with more weight. None if it cannot be carried."""
    heavier = {"pier_weight_kn": same.pier_weight_kn + more_kn, "base_axial_kn": same.axial_kn + more_kn}
    try:
        return _uncured(pier, same.changed(heavier)).checks
    except UnsolvableError:
        return None


@functools.lru_cache(maxsize=16)
def _spare_weight_kn(pier: WallPier, same: ColumnPier) -> float | None:
    """How much heavier the pier may be, up to its axial force, while those checks hold. None if they fail already."""

    def holds(more_kn: float) -> bool:
        checks = heavier_checks(pier, same, more_kn)
        return checks is not None and bool(judge(checks).ok)

    if not holds(0.0):
        return None
    low_kn, high_kn = 0.0, same.axial_kn
    for _ in range(BISECTIONS):
        middle_kn = (low_kn + high_kn) / 2
        low_kn, high_kn = (middle_kn, high_kn) if holds(middle_kn) else (low_kn, middle_kn)
    return low_kn
