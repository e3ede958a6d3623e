"""What a column's results warn of, in one direction."""

from typing import TYPE_CHECKING

import numpy as np

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.layout import bending_of
from pierfit.kernels.core.method import Notice
from pierfit.kernels.numerics.arrays import Mask
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE
from pierfit.kernels.standards.road import hinge

if TYPE_CHECKING:
    from pierfit.kernels.piers.column.evaluation import Direction


def overstrength(pier: ColumnPier) -> float:
    """How much stronger than computed its base may well be."""
    return max(pier.book[rules.STEPS]["overstrength"], pier.book[rules.STEPS]["common_yield_mpa"] / pier.yield_mpa)


def in_direction(pier: ColumnPier, direction: str, one: "Direction", old_hinge: bool) -> list[Notice]:
    curve, hoops, bending = one.flexure.curve, pier.book[hinge.DETAILS], bending_of(pier, direction)
    needed_kn, strength_kn = np.maximum(one.motions[1].demand_kn, one.motions[2].demand_kn), one.values["strength_kn"]
    # The strength is that of type 2 motion, or else of limit state 2.
    found = [
        Notice(rules.CRUSHES[direction], one.flexure.curvatures_per_m[2] < curve.first_yield_curvature_per_m),
        Notice(rules.NO_STATE[direction], np.isnan(needed_kn)),
        Notice(rules.BRITTLE[direction], one.motions[1].failure_mode > rules.BENDING),
        Notice(rules.UNCRACKED[direction], curve.crack_moment_knm >= curve.first_yield_moment_knm),
    ]
    for n, damage in enumerate(one.damage_checks, 1):
        text, marginal = cutoffs.marginal_notice(pier.book, n, damage.capacity)
        found.append(Notice(text, marginal & (damage.capacity >= damage.demand)))
    if not np.count_nonzero(passes := needed_kn <= strength_kn):
        return found
    yields = passes & (np.maximum(one.motions[1].elastic_ratio, one.motions[2].elastic_ratio) > 1)
    if not old_hinge and (bending.hoop_span_mm > hoops["span_mm"] or pier.tie_spacing_mm > hoops["pitch_mm"]):
        found.append(Notice(rules.sparse_hoops(hoops["span_mm"], hoops["pitch_mm"])[direction], yields))
    return [*found, Notice(rules.ORDER_OF_FAILURE[direction], passes & _stronger_base_is_worse(pier, direction, one))]


def _stronger_base_is_worse(pier: ColumnPier, direction: str, one: "Direction") -> Mask:
    """By the standard's order of failure, a pier may pass only because its base is weak."""
    more, fibres = overstrength(pier), bending_of(pier, direction).fibres
    base_kn = more * one.strongest.capacity_kn + 1e3 * pier.dead_moment_knm(direction) / pier.span_mm(direction)
    worse: Mask = False
    for motion in one.motions.values():
        worse = worse | ((motion.elastic_ratio > 1) & (base_kn > motion.shear_kn))
    for n, damage in enumerate(one.damage_checks, 1):
        # What the axial force and a jacket add to the coefficient of the pier's own bars counts for less as those grow.
        share = one.values[f"cutoff{n}_moment_demand_knm"] / one.strongest.first_yield_moment_knm
        of_bars, safe = fibres[n].area_mm2.sum() / fibres[0].area_mm2.sum() / share, pier.book[SAFE_DAMAGE_MODE]
        worse = worse | ((damage.capacity >= safe) & (of_bars + (damage.capacity - of_bars) / more < safe))
        yields = np.maximum(one.motions[1].elastic_ratio, one.motions[2].elastic_ratio) > 1
        worse = worse | (yields & (base_kn > one.values[f"cutoff{n}_shear_kn"]))
    return worse
