"""The level 2 checks of a column, bare or in a jacket: failure mode, strength, residual displacement and cut-offs."""

import functools
import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import foundation, level2, period, scope
from pierfit.kernels.components.road_pier import light_deck, note_overrides, too_light
from pierfit.kernels.components.stem import cutoffs, layout
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.checks import TOLERANCE, Check
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Evaluation, UnsolvableError
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.mechanics.sections.outlines import area_mm2
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.piers.column import coverage, doubts, notices, rules, shaking
from pierfit.kernels.piers.column.capacity import BARE, Curve, Flexure, Jacket, flexure_of, has_old_hinge, shear_of
from pierfit.kernels.piers.column.ductilities import (
    Flexures,
    ductility_motion,
    in_bending,
    own_gain,
    unjacketed,
    with_sound_concrete,
)
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import BENDING, SHEAR, SHEAR_AFTER_BENDING
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE, moment_demand
from pierfit.kernels.standards.road import confinement, ductility, hinge, road_shear, seismic


class Motion(NamedTuple):
    """What one motion type asks of the column. The fields are reported under their names."""

    shear_kn: Array
    failure_mode: Array
    seismic_coefficient: Array
    allowable_ductility: Array
    demand_kn: Array
    elastic_ratio: Array
    response_disp_mm: Array
    residual_disp_mm: Array


class Direction(NamedTuple):
    """The column under the load in one direction. The names of its ``values`` lack the direction."""

    values: dict[str, Array]
    checks: list[Check]
    flexure: Flexure
    #: The same with sound concrete, where its own is weak.
    as_sound: Flexure
    motions: dict[int, Motion]
    #: Of each cut-off. The capacity of such a check is the damage-mode coefficient.
    damage_checks: list[Check]
    shaking: shaking.Shaking
    #: What it passes down.
    load: foundation.Load

    @property
    def strongest(self) -> Curve:
        """The curve that sets the period, and the demands on shear and on the cut-offs."""
        return self.as_sound.curve


class Assessment(NamedTuple):
    found: Evaluation
    directions: dict[str, Direction]


@functools.cache
def _prefixed(prefix: str, *names: str) -> list[str]:
    return [prefix + name for name in names]


@functools.lru_cache(maxsize=16)
def as_it_stands(pier: ColumnPier) -> Assessment:
    """It is cached, so copy what is to be added to."""
    bare = assess(pier, dict.fromkeys(pier.checked_directions, BARE))
    for direction, one in bare.directions.items():
        if not 0 < one.flexure.curve.capacity_kn < math.inf:
            raise UnsolvableError(rules.overloaded(pier.axial_kn, direction))
    return bare


def assess(pier: ColumnPier, jackets: Mapping[str, Jacket]) -> Assessment:
    """Every direction that the pier asks for, each with the jacket as that load meets it."""
    found, directions, jacketed = (
        Evaluation(),
        dict[str, Direction](),
        any(jacket.fitted for jacket in jackets.values()),
    )
    for direction in (LONGITUDINAL, TRANSVERSE):
        if direction not in pier.checked_directions:
            found.open_items.append(OpenItem(direction, ("directions",), rules.UNCHECKED[direction]))
            continue
        one = in_direction(pier, direction, jackets[direction]) if jacketed else bare_direction(pier, direction)
        directions[direction] = one
        found.values.update(zip(_prefixed(f"{direction}_", *one.values), one.values.values(), strict=True))
        found.checks += one.checks
        found.open_items.append(_too_few_bars(pier, direction, one, jackets[direction]))
        found.open_items += [_weak_top(pier, direction, one)] if jackets[direction].has_bars else []
        found.notices += notices.in_direction(pier, direction, one, has_old_hinge(pier, jacketed))
    foundation.add(found, pier, {direction: one.load for direction, one in directions.items()})
    whole = _of_the_whole(pier, jacketed)
    found.open_items += [*whole.open_items, *doubts.dynamic_items(pier, directions, jacketed)]
    if name := shaking.given_key(pier, jacketed):
        lost_at = functools.partial(_lost_at, pier, jackets, directions)
        doubts.doubt_given(found, pier, name, directions, functools.partial(bare_direction, pier), lost_at)
    found.notices += whole.notices
    found.basis += whole.basis
    return Assessment(found, directions)


@functools.lru_cache(maxsize=32)
def bare_direction(pier: ColumnPier, direction: str) -> Direction:
    """The pier as it stands, even if it has no strength. It is cached, so copy what is to be added to."""
    own, sound = unjacketed(pier, direction, False), with_sound_concrete(pier)
    return _checked(pier, direction, BARE, Flexures(own, unjacketed(sound, direction, False) if sound else own))


def _too_few_bars(pier: ColumnPier, direction: str, one: Direction, jacket: Jacket) -> OpenItem:
    """It breaks as it cracks. New concrete does not raise the cracking moment at the joint with the footing."""
    curve = one.flexure.curve
    crack_knm = (bare_direction(pier, direction).flexure.curve if jacket.has_bars else curve).crack_moment_knm
    yields = np.maximum(one.motions[1].elastic_ratio, one.motions[2].elastic_ratio) > 1
    return OpenItem(
        "base", scope.BY_ANSWER, rules.TOO_FEW_BARS[direction], yields & (crack_knm > curve.ultimate_moment_knm)
    )


def _weak_top(pier: ColumnPier, direction: str, one: Direction) -> OpenItem:
    """Only the old bars go on into the cap beam. They need the margin of a cut-off, unless the pier stays elastic.

    They bear what they do at the last cut-off or the base, less the stem's weight in between times half the depth.
    """
    bare, dead_knm = bare_direction(pier, direction).flexure, pier.dead_moment_knm(direction)
    above_mm = pier.stem_height_mm - max((cutoff.height_mm for cutoff in pier.cutoffs), default=0.0)
    stem_kn = pier.book[UNIT_WEIGHT_KN_M3] * (area_mm2(pier.outline) - area_mm2(pier.void())) * above_mm / 1e9
    top_knm = [bare.curve.first_yield_moment_knm, *bare.cutoff_yields_knm][-1]
    top_knm = top_knm - stem_kn * pier.facing(direction).depth_mm / 2e3
    span_mm, least = pier.span_mm(direction), pier.book[ductility.LEAST_DAMAGE_MODE]
    elastic_knm = one.load.coefficient * one.load.weight_kn * span_mm / 1e3
    base_knm = np.minimum(least * (one.strongest.first_yield_moment_knm - dead_knm), elastic_knm)
    demand_knm = dead_knm + base_knm * (1 - pier.stem_height_mm / span_mm)
    return OpenItem("cutoffs", scope.BY_ANSWER, rules.WEAK_TOP[direction], demand_knm > top_knm)


def _lost_at(
    pier: ColumnPier, jackets: Mapping[str, Jacket], directions: Mapping[str, Direction], way: str, at: period.Period
) -> Mask:
    one = directions[way]
    tried = _checked(pier, way, jackets[way], Flexures(one.flexure, one.as_sound), at)
    lost: Mask = False
    for own, other in zip(all_checks(pier, way, one), all_checks(pier, way, tried), strict=True):
        passed, passes = (check.holds(check.ratio) | np.logical_not(check.applies) for check in (own, other))
        lost = lost | (passed & ~passes)
    return lost


def burdened(pier: ColumnPier, direction: str, added_kn: Array, changed: period.Period | None) -> Direction:
    """With its own strength, but with the inertia of more weight and with another period."""
    bare = bare_direction(pier, direction)
    flexures = Flexures(bare.flexure._replace(added_weight_kn=added_kn), bare.as_sound)
    return _checked(pier, direction, BARE, flexures, changed)


def all_checks(pier: ColumnPier, direction: str, one: Direction) -> list[Check]:
    """With the foundation's."""
    return one.checks + foundation.checks(pier, direction, one.load)


@np.errstate(invalid="ignore", divide="ignore")  # a section with no balance fails by NaN
def in_direction(pier: ColumnPier, direction: str, jacket: Jacket) -> Direction:
    loaded = pier.loaded(direction)
    flexure, sound = flexure_of(loaded, layout.bending_of(loaded, direction), jacket), with_sound_concrete(loaded)
    as_sound = flexure_of(sound, layout.bending_of(sound, direction), jacket) if sound else flexure
    return _checked(pier, direction, jacket, Flexures(flexure, as_sound))


@np.errstate(invalid="ignore", divide="ignore")
def _checked(
    whole: ColumnPier, direction: str, jacket: Jacket, flexures: Flexures, doubted: period.Period | None = None
) -> Direction:
    """A ``doubted`` period takes the place of its own."""
    pier = whole.loaded(direction)
    book, bending, flexure, strongest = (
        pier.book,
        layout.bending_of(pier, direction),
        flexures.own,
        flexures.sound.curve,
    )
    shear = shear_of(pier, bending, jacket, bending.steel_mm2 + (jacket.anchored_mm2 if jacket.of_concrete else 0.0))
    static_kn, yield_mm, dead_knm = shear.static_shear_kn, flexure.curve.yield_disp_mm, pier.dead_moment_knm(direction)
    weak_way_kn, bending_kn = flexure.curve.capacity_kn, strongest.capacity_kn
    if dead_knm:  # it takes up strength one way, and adds to the shear that the pier must bear the other way
        dead_kn = 1e3 * dead_knm / pier.shear_span_mm
        weak_way_kn, bending_kn = np.maximum(weak_way_kn - dead_kn, 0.0), bending_kn + dead_kn
    shears, strength_kn = bending_kn > static_kn * (1 + TOLERANCE), np.minimum(weak_way_kn, static_kn)
    brittle_mode = np.where(shears, SHEAR, np.where(np.isnan(strength_kn), np.nan, SHEAR_AFTER_BENDING))
    added_kn, bare = flexure.added_weight_kn, bare_direction(whole, direction) if jacket.fitted else None
    weight_kn = ductility.equivalent_weight_kn(book, pier.inertia_kn(direction), pier.pier_weight_kn + added_kn, shears)
    own_s = shaking.own_period_s(pier, direction, strongest, added_kn) * shaking.skin_factor(
        pier, direction, strongest, jacket
    )
    shaken = shaking.shaking_of(whole, direction, own_s, bare.values["own_period_s"] if bare else None)
    values = flexure.values | shear._asdict() | {"strength_kn": strength_kn, "equivalent_weight_kn": weight_kn}
    values |= shaken.values
    if flexures.sound is not flexure:
        values |= {"sound_capacity_kn": strongest.capacity_kn, "sound_moment_knm": strongest.first_yield_moment_knm}
        values["sound_yield_disp_mm"] = strongest.yield_disp_mm
    if dead_knm:
        values["dead_moment_knm"] = dead_knm
    if jacket.fitted and pier.edition != 2002:  # under 2002 a jacket's rules differ by a shorter hinge alone
        allowable = dict.fromkeys(seismic.MOTION_TYPES, own_gain(whole, direction, jacket, flexures, values))
    else:
        allowable = in_bending(pier, jacket, flexure)
    checks, motions = list[Check](), dict[int, Motion]()
    for n, k in shaking.coefficients(pier, doubted or shaken.period).items():
        shear_kn = book[road_shear.CYCLIC_FACTOR][n] * shear.concrete_shear_kn + shear.tie_shear_kn
        shear_kn, c_z = np.minimum(shear_kn, shear.crushing_shear_kn), level2.region_factor(pier, n, pier.edition)
        bends = bending_kn <= shear_kn * (1 + TOLERANCE)
        # μa is 1 unless the pier fails in bending. A limit state that was not found leaves it NaN in any mode.
        allowed, mode = np.minimum(allowable[n], np.where(bends, np.inf, 1.0)), np.where(bends, BENDING, brittle_mode)
        sway = level2.Sway(book, k, c_z, weight_kn, strength_kn, pier.shear_span_mm, yield_mm, allowed)
        strength = sway.strength_check(f"{direction}_type{n}_strength", rules.STRENGTH[direction, n])
        residual = sway.residual_check(f"{direction}_type{n}_residual", rules.RESIDUAL[direction, n])
        checks += [strength, residual] if pier.performance == 2 else [strength]
        motion = Motion(shear_kn, mode, k, allowed, strength.demand, sway.elastic_ratio, sway.response, residual.demand)
        motions[n] = motion
        values.update(zip(_prefixed(f"type{n}_", *Motion._fields), motion, strict=True))
    most_kn = np.minimum(bending_kn, static_kn)
    load = foundation.Load(
        strength_kn=most_kn,
        bare_kn=bare.load.bare_kn if bare else float(most_kn),
        height_mm=pier.shear_span_mm,
        deck_kn=pier.inertia_kn(direction),
        pier_kn=pier.pier_weight_kn,
        axial_kn=pier.axial_kn,
        weight_kn=weight_kn,
        coefficient=np.maximum(motions[1].seismic_coefficient, motions[2].seismic_coefficient),
        required_kn=np.maximum(motions[1].demand_kn, motions[2].demand_kn),
        added_kn=added_kn,
        dead_moment_knm=dead_knm,
    )
    found = Direction(values, checks, flexure, flexures.sound, motions, [], shaken, load)
    if pier.cutoffs:
        _check_cutoffs(found, whole, direction, jacket, np.minimum(load.coefficient * weight_kn, most_kn))
    return found


def cutoff_demand_knm(pier: ColumnPier, direction: str, base_knm: Array, number: int) -> Array:
    """The moment at a cut-off when the base has that one. The dead load's share does not fall with the height."""
    bar_mm, dead_knm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars), pier.dead_moment_knm(direction)
    height_mm, span_mm = pier.cutoffs[number - 1].height_mm, pier.span_mm(direction)
    return dead_knm + moment_demand(pier.book, base_knm - dead_knm, height_mm, bar_mm[number - 1], span_mm)


def is_repaired(pier: ColumnPier, jacket: Jacket, number: int) -> bool:
    """Whether the jacket's steel counts at the cut-off, or the cut-off needs a repair since it fails as it stands."""
    if not jacket.fitted or jacket.cutoff_mm2:
        return jacket.fitted
    bare = (bare_direction(pier, way).damage_checks[number - 1] for way in pier.checked_directions)
    return not all(check.holds(check.ratio) for check in bare)


def _check_cutoffs(found: Direction, pier: ColumnPier, direction: str, jacket: Jacket, shear_kn: Array) -> None:
    bending, base_knm = layout.bending_of(pier, direction), found.strongest.first_yield_moment_knm
    for n, yield_knm in enumerate(found.flexure.cutoff_yields_knm, 1):
        demand_knm, repaired = cutoff_demand_knm(pier, direction, base_knm, n), is_repaired(pier, jacket, n)
        least = pier.book[SAFE_DAMAGE_MODE if repaired else ductility.LEAST_DAMAGE_MODE]
        steel_mm2 = bending.fibres[n].area_mm2.sum() + (jacket.cutoff_mm2[n - 1] if jacket.of_concrete else 0.0)
        capacity_kn = shear_of(pier.loaded(direction), bending, jacket, steel_mm2).static_shear_kn
        rule = rules.at_cutoff(rules.REPAIRED_MODE if repaired else rules.DAMAGE_MODE, direction, n)
        damage = Check(f"{direction}_cutoff{n}_damage_mode", rule, least, yield_knm / demand_knm)
        rule = rules.at_cutoff(rules.CUTOFF_SHEAR, direction, n)
        found.checks.extend([damage, Check(f"{direction}_cutoff{n}_shear", rule, shear_kn, capacity_kn)])
        found.damage_checks.append(damage)
        own = {"moment_demand_knm": demand_knm, "damage_mode": damage.capacity, "shear_kn": capacity_kn}
        found.values.update({f"cutoff{n}_{name}": value for name, value in own.items()})
    found.values["shear_demand_kn"] = shear_kn


@functools.lru_cache(maxsize=16)
def _of_the_whole(pier: ColumnPier, jacketed: bool) -> Evaluation:
    """The basis of the verdict, and the warnings and open items that belong to no direction or design."""
    stem_mm3 = float(area_mm2(pier.outline) - area_mm2(pier.void())) * pier.stem_height_mm
    basis = [layout.LAYOUT, confinement.CONFINEMENT, rules.COVER, rules.DISPLACEMENT]
    if has_old_hinge(pier, jacketed):
        safety = [level2.safety_source(pier, ductility_motion(pier, n)) for n in seismic.MOTION_TYPES]
        basis += [confinement.ULTIMATE, rules.ULTIMATE_CAP, *safety]
        basis += [rules.THIN_JACKET] * (held_to_bare := jacketed and pier.edition != 2002)
        unused = ["displacement_safety_factor"] * (not held_to_bare) + ["type1_safety_factor"] * (pier.edition != 2002)
    else:
        basis += [layout.BARS_ON_SPAN] + [hinge.ALLOWABLE] * (pier.displacement_safety_factor is None)
        basis += [hinge.HOOP_SPAN] * any(layout.bending_of(pier, one).round for one in pier.checked_directions)
        unused = ["type1_safety_factor", "type2_safety_factor"]
    basis += [road_shear.CYCLIC, road_shear.RANGE, road_shear.BELOW_TABLES, rules.SHEAR_SECTION, ductility.FAILURE_MODE]
    basis += [confinement.WEAK] * bool(with_sound_concrete(pier))
    basis += [layout.HOLLOW] * bool(pier.hollow_width_mm) + [ductility.ECCENTRIC] * bool(
        pier.dead_moment_knm(TRANSVERSE)
    )
    basis += [level2.coefficient_source(pier, n) for n in seismic.MOTION_TYPES]
    basis += [hinge.JACKETED, rules.JACKET] * jacketed + [rules.CUTOFF] * bool(pier.cutoffs)
    basis += [period.SHIFT] * (jacketed and shaking.has_period(pier, pier.checked_directions[0], jacketed))
    deck_kn = min(map(pier.inertia_kn, pier.checked_directions))
    items = [
        *coverage.beyond_the_model(pier),
        *light_deck(pier, deck_kn, stem_mm3),
        *too_light(pier, "pier_weight_kn", pier.pier_weight_kn, stem_mm3),
    ]
    found = Evaluation(notices=[*scope.grade_notices(pier)], basis=basis, open_items=items)
    note_overrides(found, pier, tuple(unused))
    return found
