"""Branch and bound over side members.

A *body* is a section with its ends. Once it is fixed, the grade of its bars, its stirrups and its anchors are three
small choices that do not affect each other. A body is dropped when its own cost plus a floor for those three reaches
the best cost so far. A *score* is what a group of checks adds to the utilization. A limit that fails scores its ratio
times ``unfit``, which is infinite to search only the designs that fit, and 1 to search all.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.methods.side_member import detailing
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.standards.railway import side_members as thesis

#: A design must be cheaper by this share to replace an earlier one, so that rounding never decides a tie.
_CHEAPER = 1 - 1e-12


class Cutoffs(NamedTuple):
    damage_mode: Floats
    d_mm: Floats
    yield_moment_nmm: Floats
    factors: thesis.Factors
    unfit: float


class Sections(NamedTuple):
    """By rising score."""

    shape: Ints
    layout: Ints
    pattern: Ints  # of its bars across its depth
    score: Floats
    face_mm2: Floats
    anchorage_mm: Floats
    d_mm: Floats
    moment_per_mpa: Floats
    stiffness_ratio: Floats  # (section, cut-off)
    concrete_shear_n: Floats  # (section, cut-off)


class Ends(NamedTuple):
    order: Ints  # the shortest first, which finds a low cost early
    score: Floats
    length_mm: Floats
    reach_mm: Floats  # (ends, cut-off)
    pier_score: Floats  # (ends, shape), of the pier's own checks under the members' weight
    body_yen: Floats  # (ends, shape)


class Steel(NamedTuple):
    yield_mpa: Floats
    yen_per_face_mm3: Floats
    stirrup_spacing_mm: Floats
    stirrup_n_per_mm: Floats  # shear for each mm of effective depth
    stirrup_level_yen: Floats  # (shape, stirrup)


class ByShape(NamedTuple):
    """A table with a column for each layout of anchors. Shapes that make no difference to it share a row."""

    row: Ints
    values: Floats


class Anchors(NamedTuple):
    rows: Floats
    spacing_mm: Floats
    area_mm2: Floats
    yield_mpa: Floats
    least_score: Floats  # over the shapes
    least_yen: Floats
    score: ByShape
    hold_score: ByShape  # of their hold in the member
    each_yen: ByShape
    contact_mm: Floats  # (shape,)
    pattern: Ints  # of its rows
    clear_score: Floats  # (pattern of bars, pattern of rows)
    edge_mm: float
    friction: float
    least_pct: float


class _Demands(NamedTuple):
    """On one body, by cut-off: M_r and V_13, and the part of that shear which its concrete can carry."""

    moment_nmm: Floats
    shear_n: Floats
    concrete_n: Floats


@compiled
def _limit_score(demand: float, capacity: float, unfit: float) -> float:
    return unfit * demand / capacity if demand > capacity * (1 + TOLERANCE) else 0.0


@compiled
def _rate_body(sections: Sections, s: int, cutoffs: Cutoffs, reach_mm: Floats, out: _Demands) -> tuple[float, float]:
    """The score of the checks on the body alone, and its largest M_13. The rest goes to ``out``."""
    score, design_nmm, k = 0.0, 0.0, cutoffs.factors
    for c in range(len(reach_mm)):
        mode, yield_nmm, d_mm = cutoffs.damage_mode[c], cutoffs.yield_moment_nmm[c], cutoffs.d_mm[c]
        one = thesis.sharing(k, mode, yield_nmm, d_mm, reach_mm[c], sections.stiffness_ratio[s, c], sections.d_mm[s])
        anchorage = _limit_score(sections.anchorage_mm[s], reach_mm[c], cutoffs.unfit)
        score = max(score, k.safe_damage_mode / float(one.damage_mode), anchorage)
        out.moment_nmm[c], design_nmm = one.moment_nmm, max(design_nmm, float(one.design_moment_nmm))
        out.shear_n[c], out.concrete_n[c] = one.shear_n, one.span_factor * sections.concrete_shear_n[s, c]
        if math.isnan(out.shear_n[c] + out.concrete_n[c]):
            return math.inf, math.inf
    return score, design_nmm


@compiled
def _shear_score(demands: _Demands, stirrups_n: float) -> float:
    score = 0.0
    for c in range(len(demands.shear_n)):
        score = max(score, demands.shear_n[c] / (demands.concrete_n[c] + stirrups_n))
    return score


@compiled
def _rate_anchors(anchors: Anchors, reach_mm: Floats, per_nmm: Floats, least_pct_mm: Floats) -> None:
    """For these ends: each layout's score for one N mm of M_r, and its least anchor ratio on a contact of 1 mm."""
    least_pct_mm[:] = math.inf
    for c, reach in enumerate(reach_mm):
        for a in range(len(anchors.rows)):
            count = detailing.anchor_count(anchors.edge_mm, anchors.rows[a], anchors.spacing_mm[a], reach)
            area_mm2 = count * anchors.area_mm2[a]
            per_nmm[c, a] = thesis.anchor_area_needed_mm2(anchors.friction, 1.0, anchors.yield_mpa[a], reach) / area_mm2
            least_pct_mm[a] = min(least_pct_mm[a], thesis.anchor_pct(area_mm2, reach, 1.0))


@compiled
def _anchor_score(moments_nmm: Floats, per_nmm: Floats, a: int, least_pct: float, pct: float, unfit: float) -> float:
    score = _limit_score(least_pct, pct, unfit)
    for c in range(len(moments_nmm)):
        score = max(score, moments_nmm[c] * per_nmm[c, a])
    return score


@compiled
def _fit_score(anchors: Anchors, shape: int, pattern: int, a: int) -> float:
    own, hold = anchors.score, anchors.hold_score
    clear = anchors.clear_score[pattern, anchors.pattern[a]]
    return float(max(own.values[own.row[shape], a], hold.values[hold.row[shape], a], clear))


@compiled
def cheapest(
    sections: Sections, cutoffs: Cutoffs, ends: Ends, steel: Steel, anchors: Anchors, most: float, each_yen: Floats
) -> Ints:
    """The cheapest design with no score above ``most``: its section, ends, grade, stirrup and anchor. -1 if none.

    Or, if ``each_yen`` has a cost for each section, that is lowered to the cost of the section's cheapest design.
    """
    choice, best_yen, unfit = np.full(5, -1), each_yen.max() if len(each_yen) else math.inf, cutoffs.unfit
    if len(sections.score) == 0:
        return choice
    count, shapes, layouts = len(cutoffs.d_mm), len(anchors.contact_mm), len(anchors.rows)
    demands = _Demands(np.empty(count), np.empty(count), np.empty(count))
    per_nmm, pct_mm, least_pct = np.empty((count, layouts)), np.empty(layouts), anchors.least_pct
    short_list, totals = np.empty(layouts, np.int64), np.empty(layouts)
    stirrup_levels = np.empty(len(steel.stirrup_spacing_mm))
    least_bar_yen, least_contact_mm = steel.yen_per_face_mm3.min(), anchors.contact_mm.min()
    # Floors that hold for any ends: the moment that makes S' safe, and the lightest bars of each shape.
    least_share = cutoffs.factors.safe_damage_mode / (most * cutoffs.damage_mode) - 1
    least_nmm = least_share * cutoffs.yield_moment_nmm * _CHEAPER
    least_face_mm2, floor_yen = np.full(shapes, math.inf), np.empty(shapes)
    for s in range(len(sections.score)):
        least_face_mm2[sections.shape[s]] = min(least_face_mm2[sections.shape[s]], sections.face_mm2[s])

    for e in ends.order:
        if ends.score[e] > most:
            continue
        length_mm, reach_mm, body_yen = ends.length_mm[e], ends.reach_mm[e], ends.body_yen[e]
        for t in range(len(stirrup_levels)):
            stirrup_levels[t] = detailing.levels(length_mm, steel.stirrup_spacing_mm[t])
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
            totals[a] = detailing.anchor_total(anchors.edge_mm, anchors.rows[a], anchors.spacing_mm[a], length_mm)
            yen = totals[a] * anchors.least_yen[a]
            score = _anchor_score(least_nmm, per_nmm, a, least_pct, pct_mm[a] / least_contact_mm, unfit)
            if least_body_yen + yen < best_yen and max(score, anchors.least_score[a]) <= most:
                short_list[listed], least_anchor_yen = a, min(least_anchor_yen, yen)
                listed += 1
        if listed == 0:
            continue

        for s in range(len(sections.score)):
            if sections.score[s] > most:
                break
            h, bars_mm3 = sections.shape[s], sections.face_mm2[s] * length_mm
            best_yen = each_yen[s] if len(each_yen) else best_yen
            if floor_yen[h] + bars_mm3 * least_bar_yen + least_anchor_yen >= best_yen or ends.pier_score[e, h] > most:
                continue
            score, design_nmm = _rate_body(sections, s, cutoffs, reach_mm, demands)
            if score > most:
                continue
            grade, bar_yen = -1, math.inf
            for g in range(len(steel.yield_mpa)):
                yen = bars_mm3 * steel.yen_per_face_mm3[g]
                if yen < bar_yen * _CHEAPER and design_nmm / (sections.moment_per_mpa[s] * steel.yield_mpa[g]) <= most:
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
                yen = so_far_yen + totals[a] * anchors.each_yen.values[anchors.each_yen.row[h], a]
                if yen < best_yen * _CHEAPER:
                    pct = pct_mm[a] / anchors.contact_mm[h]
                    score = _anchor_score(demands.moment_nmm, per_nmm, a, least_pct, pct, unfit)
                    if score <= most and _fit_score(anchors, h, sections.pattern[s], a) <= most:
                        choice, best_yen = np.array([s, e, grade, stirrup, a]), yen
            if len(each_yen):
                each_yen[s] = best_yen
        best_yen = each_yen.max() if len(each_yen) else best_yen
    return choice


@compiled
def options(
    sections: Sections,
    cutoffs: Cutoffs,
    ends: Ends,
    steel: Steel,
    anchors: Anchors,
    most: float,
    s: int,
    below_yen: float,
) -> tuple[Ints, Floats, Floats, Floats]:
    """For one section, the ends with which it may cost less than that; and what each choice then costs, if it passes.

    Those are tables of the ends by grade (with the body's cost), by stirrup and by anchor.
    """
    count, layouts, h, unfit = len(cutoffs.d_mm), len(anchors.rows), sections.shape[s], cutoffs.unfit
    demands = _Demands(np.empty(count), np.empty(count), np.empty(count))
    per_nmm, pct_mm, each_yen = np.empty((count, layouts)), np.empty(layouts), anchors.each_yen
    fitting = np.array([a for a in range(layouts) if _fit_score(anchors, h, sections.pattern[s], a) <= most])
    kept, n = np.empty(len(ends.order), np.int64), 0
    grade_yen, stirrup_yen = (
        np.empty((len(kept), len(steel.yield_mpa))),
        np.empty((len(kept), len(steel.stirrup_n_per_mm))),
    )
    anchor_yen = np.empty((len(kept), layouts))
    for e in ends.order:
        length_mm, reach_mm = ends.length_mm[e], ends.reach_mm[e]
        if max(ends.score[e], ends.pier_score[e, h]) > most or ends.body_yen[e, h] >= below_yen:
            continue
        score, design_nmm = _rate_body(sections, s, cutoffs, reach_mm, demands)
        if score > most:
            continue
        for g in range(len(steel.yield_mpa)):
            yen = ends.body_yen[e, h] + sections.face_mm2[s] * length_mm * steel.yen_per_face_mm3[g]
            grade_yen[n, g] = (
                yen if design_nmm / (sections.moment_per_mpa[s] * steel.yield_mpa[g]) <= most else math.inf
            )
        for t in range(len(steel.stirrup_n_per_mm)):
            yen = detailing.levels(length_mm, steel.stirrup_spacing_mm[t]) * steel.stirrup_level_yen[h, t]
            holds = _shear_score(demands, steel.stirrup_n_per_mm[t] * sections.d_mm[s]) <= most
            stirrup_yen[n, t] = yen if holds else math.inf
        left_yen = below_yen - grade_yen[n].min() - stirrup_yen[n].min()
        if not left_yen > 0:
            continue
        _rate_anchors(anchors, reach_mm, per_nmm, pct_mm)
        anchor_yen[n] = math.inf
        for a in fitting:
            pct = pct_mm[a] / anchors.contact_mm[h]
            if _anchor_score(demands.moment_nmm, per_nmm, a, anchors.least_pct, pct, unfit) <= most:
                total = detailing.anchor_total(anchors.edge_mm, anchors.rows[a], anchors.spacing_mm[a], length_mm)
                anchor_yen[n, a] = total * each_yen.values[each_yen.row[h], a]
        if anchor_yen[n].min() < left_yen:
            kept[n], n = e, n + 1
    return kept[:n], grade_yen[:n], stirrup_yen[:n], anchor_yen[:n]


@compiled
def least_utilization(sections: Sections, cutoffs: Cutoffs, ends: Ends, steel: Steel, anchors: Anchors) -> float:
    """The least utilization of any design. Cost plays no part, so the strongest grade and stirrups are the best."""
    if len(sections.score) == 0:
        return math.inf
    count, layouts, unfit = len(cutoffs.d_mm), len(anchors.rows), cutoffs.unfit
    demands = _Demands(np.empty(count), np.empty(count), np.empty(count))
    per_nmm, pct_mm, least_pct = np.empty((count, layouts)), np.empty(layouts), anchors.least_pct
    least_per_nmm, short_list = np.empty((count, 1)), np.empty(layouts, np.int64)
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
            body_score, design_nmm = _rate_body(sections, s, cutoffs, reach_mm, demands)
            score = max(score, body_score, design_nmm / (sections.moment_per_mpa[s] * yield_mpa))
            score = max(score, ends.pier_score[e, sections.shape[s]])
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
            contact_mm = anchors.contact_mm[h]
            least = _anchor_score(demands.moment_nmm, least_per_nmm, 0, least_pct, most_pct_mm / contact_mm, unfit)
            score = max(score, least, _shear_score(demands, stirrup_n_per_mm * sections.d_mm[s]))
            for i in range(listed):
                if score >= best:
                    break
                a = short_list[i]
                anchored = _anchor_score(demands.moment_nmm, per_nmm, a, least_pct, pct_mm[a] / contact_mm, unfit)
                if anchored < best:
                    best = min(best, max(score, anchored, _fit_score(anchors, h, sections.pattern[s], a)))
    return best
