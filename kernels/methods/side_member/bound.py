"""Branch and bound over side members.

A *body* is a section with its ends. Once it is fixed, the grade of its bars, its stirrups and its anchors are three
small choices that do not affect each other. A body is dropped when its own cost plus a floor for those three reaches
the best cost so far. A *score* is what a group of checks adds to the utilization.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.methods.side_member import formulas as f
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.standards.railway import damage_mode as _mode

SAFE_DAMAGE_MODE = _mode.SAFE_DAMAGE_MODE.value

#: A design must be cheaper by this share to replace an earlier one, so that rounding never decides a tie.
_CHEAPER = 1 - 1e-12


class Cutoffs(NamedTuple):
    damage_mode: Floats
    d_mm: Floats
    yield_moment_nmm: Floats
    enforce: bool


class Sections(NamedTuple):
    """By rising score."""

    shape: Ints
    layout: Ints
    score: Floats
    face_mm2: Floats
    largest_bar_mm: Floats
    d_mm: Floats
    moment_per_mpa: Floats
    stiffness_ratio: Floats  # (section, cut-off)
    concrete_shear_n: Floats  # (section, cut-off)


class Ends(NamedTuple):
    order: Ints  # the shortest first, which finds a low cost early
    score: Floats
    length_mm: Floats
    reach_mm: Floats  # (ends, cut-off)
    body_yen: Floats  # (ends, shape)


class Steel(NamedTuple):
    yield_mpa: Floats
    yen_per_face_mm3: Floats
    stirrup_spacing_mm: Floats
    stirrup_n_per_mm: Floats  # shear for each mm of effective depth
    stirrup_level_yen: Floats  # (shape, stirrup)


class Anchors(NamedTuple):
    rows: Floats
    spacing_mm: Floats
    area_mm2: Floats
    yield_mpa: Floats
    least_score: Floats  # over the shapes
    least_yen: Floats
    score: Floats  # (shape, anchor)
    each_yen: Floats  # (shape, anchor)
    contact_mm: Floats  # (shape,)


@compiled
def _limit_score(demand: float, capacity: float) -> float:
    return demand / capacity if demand > capacity * (1 + TOLERANCE) else 0.0


@compiled
def _body_score(sections: Sections, s: int, cutoffs: Cutoffs, reach_mm: Floats, demands: Floats) -> float:
    """The score of the checks on the body alone. Fills ``demands`` with M_r, M_13, V_13 and V_c by cut-off."""
    score = 0.0
    for c in range(len(reach_mm)):
        reach_ratio, stiffness_ratio = reach_mm[c] / cutoffs.d_mm[c], sections.stiffness_ratio[s, c]
        after = f.damage_mode_after(cutoffs.damage_mode[c], reach_ratio, stiffness_ratio, cutoffs.enforce)
        anchorage = _limit_score(f.ANCHORAGE_DIAMETERS * sections.largest_bar_mm[s], reach_mm[c])
        score = max(score, SAFE_DAMAGE_MODE / after, anchorage)
        share = f.share(reach_ratio, stiffness_ratio)
        demands[0, c] = share * cutoffs.yield_moment_nmm[c]
        demands[1, c] = f.design_moment_nmm(cutoffs.yield_moment_nmm[c], cutoffs.damage_mode[c], share)
        demands[2, c] = demands[1, c] / reach_mm[c]
        demands[3, c] = f.short_span_factor(sections.d_mm[s], reach_mm[c]) * sections.concrete_shear_n[s, c]
        if math.isnan(demands[2, c] + demands[3, c]):
            return math.inf
    return score


@compiled
def _moment_score(demands: Floats, yield_moment_nmm: float) -> float:
    score = 0.0
    for c in range(demands.shape[1]):
        score = max(score, demands[1, c] / yield_moment_nmm)
    return score


@compiled
def _shear_score(demands: Floats, stirrups_n: float) -> float:
    score = 0.0
    for c in range(demands.shape[1]):
        score = max(score, demands[2, c] / (demands[3, c] + stirrups_n))
    return score


@compiled
def _rate_anchors(anchors: Anchors, reach_mm: Floats, per_nmm: Floats, least_pct_mm: Floats) -> None:
    """For these ends: each layout's score for one N mm of M_r, and its least anchor ratio on a contact of 1 mm."""
    least_pct_mm[:] = math.inf
    for c in range(len(reach_mm)):
        for a in range(len(anchors.rows)):
            area_mm2 = f.anchor_count(anchors.rows[a], anchors.spacing_mm[a], reach_mm[c]) * anchors.area_mm2[a]
            per_nmm[c, a] = f.anchor_area_needed_mm2(1.0, anchors.yield_mpa[a], reach_mm[c]) / area_mm2
            least_pct_mm[a] = min(least_pct_mm[a], f.anchor_pct(area_mm2, reach_mm[c], 1.0))


@compiled
def _anchor_score(moments_nmm: Floats, per_nmm: Floats, a: int, least_pct: float, enforce: bool) -> float:
    score = _limit_score(f.TESTED_ANCHOR_PCT[0], least_pct) if enforce else 0.0
    for c in range(len(moments_nmm)):
        score = max(score, moments_nmm[c] * per_nmm[c, a])
    return score


@compiled
def cheapest(
    sections: Sections, cutoffs: Cutoffs, ends: Ends, steel: Steel, anchors: Anchors, most: float
) -> tuple[int, int, int, int, int]:
    """The section, ends, grade, stirrups and anchors of the cheapest design with no score above ``most``, or -1."""
    choice, best_yen = (-1, -1, -1, -1, -1), math.inf
    if len(sections.score) == 0:
        return choice
    count, shapes, layouts = len(cutoffs.d_mm), len(anchors.contact_mm), len(anchors.rows)
    demands, per_nmm, pct_mm = np.empty((4, count)), np.empty((count, layouts)), np.empty(layouts)
    moments_nmm = demands[0]
    short_list, totals = np.empty(layouts, np.int64), np.empty(layouts)
    stirrup_levels = np.empty(len(steel.stirrup_spacing_mm))
    least_bar_yen, least_contact_mm = steel.yen_per_face_mm3.min(), anchors.contact_mm.min()
    # Floors that hold for any ends: the moment that brings S' up to 1.3, and the lightest bars of each shape.
    least_nmm = (SAFE_DAMAGE_MODE / (most * cutoffs.damage_mode) - 1) * cutoffs.yield_moment_nmm * _CHEAPER
    least_face_mm2, floor_yen = np.full(shapes, math.inf), np.empty(shapes)
    for s in range(len(sections.score)):
        least_face_mm2[sections.shape[s]] = min(least_face_mm2[sections.shape[s]], sections.face_mm2[s])

    for e in ends.order:
        if ends.score[e] > most:
            continue
        length_mm, reach_mm, body_yen = ends.length_mm[e], ends.reach_mm[e], ends.body_yen[e]
        for t in range(len(stirrup_levels)):
            stirrup_levels[t] = f.levels(length_mm, steel.stirrup_spacing_mm[t])
        least_body_yen = math.inf
        for h in range(shapes):
            if least_face_mm2[h] < math.inf:
                stirrup_yen = math.inf
                for t in range(len(stirrup_levels)):
                    stirrup_yen = min(stirrup_yen, stirrup_levels[t] * steel.stirrup_level_yen[h, t])
                floor_yen[h] = body_yen[h] + stirrup_yen
                least_body_yen = min(least_body_yen, floor_yen[h] + least_face_mm2[h] * length_mm * least_bar_yen)
        if least_body_yen >= best_yen:
            continue

        _rate_anchors(anchors, reach_mm, per_nmm, pct_mm)
        listed, least_anchor_yen = 0, math.inf
        for a in range(layouts):
            totals[a] = f.anchor_total(anchors.rows[a], anchors.spacing_mm[a], length_mm)
            yen = totals[a] * anchors.least_yen[a]
            score = _anchor_score(least_nmm, per_nmm, a, pct_mm[a] / least_contact_mm, cutoffs.enforce)
            if least_body_yen + yen < best_yen and max(score, anchors.least_score[a]) <= most:
                short_list[listed], least_anchor_yen = a, min(least_anchor_yen, yen)
                listed += 1
        if listed == 0:
            continue

        for s in range(len(sections.score)):
            if sections.score[s] > most:
                break
            h, bars_mm3 = sections.shape[s], sections.face_mm2[s] * length_mm
            if floor_yen[h] + bars_mm3 * least_bar_yen + least_anchor_yen >= best_yen:
                continue
            if _body_score(sections, s, cutoffs, reach_mm, demands) > most:
                continue
            grade, bar_yen = -1, math.inf
            for g in range(len(steel.yield_mpa)):
                yen = bars_mm3 * steel.yen_per_face_mm3[g]
                yield_nmm = sections.moment_per_mpa[s] * steel.yield_mpa[g]
                if yen < bar_yen * _CHEAPER and _moment_score(demands, yield_nmm) <= most:
                    grade, bar_yen = g, yen
            stirrup, stirrup_yen = -1, math.inf
            for t in range(len(stirrup_levels)):
                yen = stirrup_levels[t] * steel.stirrup_level_yen[h, t]
                stirrups_n = steel.stirrup_n_per_mm[t] * sections.d_mm[s]
                if yen < stirrup_yen * _CHEAPER and _shear_score(demands, stirrups_n) <= most:
                    stirrup, stirrup_yen = t, yen
            so_far_yen = body_yen[h] + bar_yen + stirrup_yen
            if so_far_yen + least_anchor_yen >= best_yen:
                continue
            for i in range(listed):
                a = short_list[i]
                yen = so_far_yen + totals[a] * anchors.each_yen[h, a]
                if yen < best_yen * _CHEAPER and anchors.score[h, a] <= most:
                    pct = pct_mm[a] / anchors.contact_mm[h]
                    if _anchor_score(moments_nmm, per_nmm, a, pct, cutoffs.enforce) <= most:
                        choice, best_yen = (s, e, grade, stirrup, a), yen
    return choice


@compiled
def least_utilization(sections: Sections, cutoffs: Cutoffs, ends: Ends, steel: Steel, anchors: Anchors) -> float:
    """The least utilization of any design. Cost plays no part, so the strongest grade and stirrups are the best."""
    count, layouts = len(cutoffs.d_mm), len(anchors.rows)
    demands, per_nmm, pct_mm = np.empty((4, count)), np.empty((count, layouts)), np.empty(layouts)
    moments_nmm, least_per_nmm = demands[0], np.empty((count, 1))
    short_list = np.empty(layouts, np.int64)
    yield_mpa, stirrup_n_per_mm = steel.yield_mpa.max(), steel.stirrup_n_per_mm.max()
    floor, best = max(sections.score[0], anchors.least_score.min()), math.inf
    for e in ends.order[::-1]:
        if max(floor, ends.score[e]) >= best:
            continue
        reach_mm = ends.reach_mm[e]
        _rate_anchors(anchors, reach_mm, per_nmm, pct_mm)
        listed, listed_for, most_pct_mm = 0, -1.0, 0.0
        for s in range(len(sections.score)):
            score = max(floor, ends.score[e], sections.score[s])
            if score >= best:
                break
            score = max(score, _body_score(sections, s, cutoffs, reach_mm, demands))
            if score >= best:
                continue
            if listed_for != best:  # the layouts that could still do better, and the best that they offer
                listed, listed_for, most_pct_mm = 0, best, 0.0
                least_per_nmm[:] = math.inf
                for a in range(layouts):
                    if anchors.least_score[a] < best:
                        short_list[listed], most_pct_mm = a, max(most_pct_mm, pct_mm[a])
                        listed += 1
                        for c in range(count):
                            least_per_nmm[c, 0] = min(least_per_nmm[c, 0], per_nmm[c, a])
            h = sections.shape[s]
            score = max(
                score,
                _moment_score(demands, sections.moment_per_mpa[s] * yield_mpa),
                _shear_score(demands, stirrup_n_per_mm * sections.d_mm[s]),
                _anchor_score(moments_nmm, least_per_nmm, 0, most_pct_mm / anchors.contact_mm[h], cutoffs.enforce),
            )
            for i in range(listed):
                if score >= best:
                    break
                a = short_list[i]
                anchored = _anchor_score(moments_nmm, per_nmm, a, pct_mm[a] / anchors.contact_mm[h], cutoffs.enforce)
                best = min(best, max(score, anchored, anchors.score[h, a]))
    return best
