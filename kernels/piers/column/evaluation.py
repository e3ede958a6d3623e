"""The level 2 checks of a column, bare or in a jacket: failure mode, strength, residual displacement and cut-offs."""

import functools
import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import level2, period, scope
from pierfit.kernels.components.road_pier import light_deck, note_overrides, too_light
from pierfit.kernels.components.stem import cutoffs, layout
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.checks import TOLERANCE, Check
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Evaluation, UnsolvableError
from pierfit.kernels.mechanics.sections.outlines import area_mm2
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column import coverage, notices, rules
from pierfit.kernels.piers.column.capacity import BARE, Curve, Flexure, Jacket, flexure_of, has_old_hinge, shear_of
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import BENDING, SHEAR, SHEAR_AFTER_BENDING
from pierfit.kernels.standards.railway.damage_mode import moment_demand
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
    #: The curve that sets the demands on shear and on the cut-offs: that of its own concrete, or of sound concrete.
    strongest: Curve
    motions: dict[int, Motion]
    #: Of each cut-off. The capacity of such a check is the damage-mode coefficient.
    damage_checks: list[Check]


class Assessment(NamedTuple):
    found: Evaluation
    directions: dict[str, Direction]


@functools.cache
def _prefixed(prefix: str, *names: str) -> list[str]:
    return [prefix + name for name in names]


def limit_factor(pier: ColumnPier) -> float:
    """f in μa = δls / (f δy)."""
    return pier.displacement_safety_factor or pier.book[hinge.SAFETY_FACTOR][pier.edition]


def ductility_motion(pier: ColumnPier, motion_type: int) -> int:
    """With the 2002 hinge, the motion whose allowable ductility serves this one."""
    return motion_type if pier.edition == 2002 else 2


def with_sound_concrete(pier: ColumnPier) -> ColumnPier | None:
    """Where its concrete is weaker than the standard's range, the pier at the start of that range.

    A weaker base asks less of shear and of the cut-offs, and such a pier gets no credit for that.
    """
    least_mpa = pier.book[confinement.LEAST_CONCRETE_MPA]
    return pier.changed({"concrete_mpa": least_mpa}) if pier.concrete_mpa < least_mpa else None


def is_thin(jacket: Jacket) -> bool:
    """Whether it is a plate or a wrap."""
    return jacket.fitted and not jacket.of_concrete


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
        one = directions[direction] = in_direction(pier, direction, jackets[direction])
        found.values.update(zip(_prefixed(f"{direction}_", *one.values), one.values.values(), strict=True))
        found.checks += one.checks
        found.open_items.append(_too_few_bars(pier, direction, one, jackets[direction]))
        found.notices += notices.in_direction(pier, direction, one, has_old_hinge(pier, jacketed))
    whole = _of_the_whole(pier, jacketed, any(map(is_thin, jackets.values())))
    found.open_items += [*whole.open_items, *_dynamics(pier, directions)]
    found.notices += whole.notices
    found.basis += whole.basis
    return Assessment(found, directions)


@functools.lru_cache(maxsize=32)
@np.errstate(invalid="ignore", divide="ignore")
def bare_curve(pier: ColumnPier, direction: str) -> Curve:
    return flexure_of(pier.loaded(direction), layout.bending_of(pier, direction), BARE).curve


def _too_few_bars(pier: ColumnPier, direction: str, one: Direction, jacket: Jacket) -> OpenItem:
    """It breaks as it cracks. New concrete does not raise the cracking moment at the joint with the footing."""
    curve = one.flexure.curve
    crack_knm = (bare_curve(pier, direction) if jacket.of_concrete else curve).crack_moment_knm
    yields = np.maximum(one.motions[1].elastic_ratio, one.motions[2].elastic_ratio) > 1
    return OpenItem(
        "base", scope.BY_ANSWER, rules.TOO_FEW_BARS[direction], yields & (crack_knm > curve.ultimate_moment_knm)
    )


def _dynamics(pier: ColumnPier, directions: Mapping[str, Direction]) -> Iterator[OpenItem]:
    """Without ``period_s``, the period is that of the yield stiffness on a rigid foundation."""
    period_s: Array = pier.period_s or 0.0
    if not pier.period_s:
        own_kn = pier.book[period.PIER_SHARE] * pier.pier_weight_kn
        curves = ((pier.inertia_kn(name) + own_kn, one.flexure.curve) for name, one in directions.items())
        sways_m = [weight_kn / 1e3 * (curve.yield_disp_mm / curve.capacity_kn) for weight_kn, curve in curves]
        period_s = pier.book[ductility.PERIOD_FACTOR] * np.sqrt(np.fmax(sways_m[0], sways_m[-1]))
    elastic, height_mm = pier.bearing_type == "elastic", max(map(pier.span_mm, directions))
    return scope.dynamic_items(pier.book, period_s, height_mm, elastic_bearings=elastic, estimated=not pier.period_s)


@functools.lru_cache(maxsize=16)
def _shaking(pier: ColumnPier) -> dict[int, tuple[Array, float]]:
    """k and c_z, by motion type."""
    site = pier.ground_type, pier.edition, pier.period_s
    return {
        n: (level2.seismic_coefficient(pier, n, *site), level2.region_factor(pier, n, pier.edition))
        for n in seismic.MOTION_TYPES
    }


@np.errstate(invalid="ignore", divide="ignore")  # a section with no balance fails by NaN
def in_direction(pier: ColumnPier, direction: str, jacket: Jacket) -> Direction:
    pier = pier.loaded(direction)
    book, bending, sound = pier.book, layout.bending_of(pier, direction), with_sound_concrete(pier)
    flexure = flexure_of(pier, bending, jacket)
    shear = shear_of(pier, bending, jacket, bending.steel_mm2 + jacket.anchored_mm2)
    static_kn, yield_mm, dead_knm = shear.static_shear_kn, flexure.curve.yield_disp_mm, pier.dead_moment_knm(direction)
    as_sound = flexure_of(sound, layout.bending_of(sound, direction), jacket) if sound else flexure
    strongest = as_sound.curve
    weak_way_kn, bending_kn = flexure.curve.capacity_kn, strongest.capacity_kn
    if dead_knm:  # it takes up strength one way, and adds to the shear that the pier must bear the other way
        dead_kn = 1e3 * dead_knm / pier.shear_span_mm
        weak_way_kn, bending_kn = np.maximum(weak_way_kn - dead_kn, 0.0), bending_kn + dead_kn
    shears, strength_kn = bending_kn > static_kn * (1 + TOLERANCE), np.minimum(weak_way_kn, static_kn)
    brittle_mode = np.where(shears, SHEAR, np.where(np.isnan(strength_kn), np.nan, SHEAR_AFTER_BENDING))
    pier_kn = pier.pier_weight_kn + flexure.added_weight_kn
    weight_kn = ductility.equivalent_weight_kn(book, pier.inertia_kn(direction), pier_kn, shears)
    values = flexure.values | shear._asdict() | {"strength_kn": strength_kn, "equivalent_weight_kn": weight_kn}
    found, in_bending = Direction(values, [], flexure, strongest, {}, []), _ductilities(pier, jacket, flexure)
    if sound:
        values |= {"sound_capacity_kn": strongest.capacity_kn, "sound_moment_knm": strongest.first_yield_moment_knm}
    if dead_knm:
        values["dead_moment_knm"] = dead_knm
    if is_thin(jacket) and pier.edition != 2002:  # under 2002 a jacket's rules differ by a shorter hinge alone
        values["bare_ductility"], values["empty_jacket_ductility"] = _without_jacket(pier, direction)
        allowed = _own_gain(pier, direction, in_bending[2])
        if sound:  # it has less ductility to begin with, and must not keep a larger share of the jacket's for that
            in_full = _ductilities(sound, jacket, as_sound)[2]
            values["sound_ductility"] = np.maximum(in_bending[2] * _own_gain(sound, direction, in_full) / in_full, 1.0)
            allowed = np.minimum(allowed, values["sound_ductility"])
        in_bending = dict.fromkeys(in_bending, allowed)
    for n, (k, c_z) in _shaking(pier).items():
        shear_kn = book[road_shear.CYCLIC_FACTOR][n] * shear.concrete_shear_kn + shear.tie_shear_kn
        shear_kn = np.minimum(shear_kn, shear.crushing_shear_kn)
        bends = bending_kn <= shear_kn * (1 + TOLERANCE)
        # μa is 1 unless the pier fails in bending. A limit state that was not found leaves it NaN in any mode.
        allowed, mode = np.minimum(in_bending[n], np.where(bends, np.inf, 1.0)), np.where(bends, BENDING, brittle_mode)
        sway = level2.Sway(book, k, c_z, weight_kn, strength_kn, pier.shear_span_mm, yield_mm, allowed)
        strength = sway.strength_check(f"{direction}_type{n}_strength", rules.STRENGTH[direction, n])
        residual = sway.residual_check(f"{direction}_type{n}_residual", rules.RESIDUAL[direction, n])
        found.checks.extend([strength, residual] if pier.performance == 2 else [strength])
        motion = Motion(shear_kn, mode, k, allowed, strength.demand, sway.elastic_ratio, sway.response, residual.demand)
        found.motions[n] = motion
        values.update(zip(_prefixed(f"type{n}_", *Motion._fields), motion, strict=True))
    if pier.cutoffs:
        elastic_kn = max(k for k, _ in _shaking(pier).values()) * weight_kn
        _check_cutoffs(found, pier, direction, jacket, np.minimum(elastic_kn, np.minimum(bending_kn, static_kn)))
    return found


def _ductilities(pier: ColumnPier, jacket: Jacket, flexure: Flexure) -> dict[int, Array]:
    """μa of a pier that fails in bending, by motion type."""
    yield_mm, limits_mm = flexure.curve.yield_disp_mm, flexure.displacements_mm

    def of_2002(n: int) -> Array:
        return ductility.allowable_ductility(limits_mm[n], yield_mm, level2.safety_factor(pier, n, pier.performance))

    if pier.edition == 2002:
        return {n: of_2002(n) for n in seismic.MOTION_TYPES}
    both = (
        of_2002(2) if jacket.fitted else np.maximum(limits_mm[pier.performance] / (limit_factor(pier) * yield_mm), 1.0)
    )
    return dict.fromkeys(seismic.MOTION_TYPES, both)


@functools.lru_cache(maxsize=32)
def _without_jacket(pier: ColumnPier, direction: str) -> tuple[float, float]:
    """μa in bending with nothing added: by the bare pier's rules, and by a jacketed one's. With no state it is 1."""
    bending = layout.bending_of(pier, direction)
    bare, empty = (_ductilities(pier, one, flexure_of(pier, bending, one))[2] for one in (BARE, Jacket()))
    return float(np.fmax(bare, 1.0)), float(np.fmax(empty, 1.0))


def _own_gain(pier: ColumnPier, direction: str, by_jacket_rules: Array) -> Array:
    """μa with a plate or a wrap: at most the bare pier's, plus what it adds under a jacket's rules."""
    bare, empty = _without_jacket(pier, direction)
    return np.maximum(by_jacket_rules - max(empty - bare, 0.0), 1.0)


def cutoff_demand_knm(pier: ColumnPier, direction: str, base_knm: Array, number: int) -> Array:
    """The moment at a cut-off when the base has that one. The dead load's share does not fall with the height."""
    bar_mm, dead_knm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars), pier.dead_moment_knm(direction)
    height_mm, span_mm = pier.cutoffs[number - 1].height_mm, pier.span_mm(direction)
    return dead_knm + moment_demand(pier.book, base_knm - dead_knm, height_mm, bar_mm[number - 1], span_mm)


def _check_cutoffs(found: Direction, pier: ColumnPier, direction: str, jacket: Jacket, shear_kn: Array) -> None:
    bending, base_knm = layout.bending_of(pier, direction), found.strongest.first_yield_moment_knm
    for n, yield_knm in enumerate(found.flexure.cutoff_yields_knm, 1):
        demand_knm, least = cutoff_demand_knm(pier, direction, base_knm, n), pier.book[ductility.LEAST_DAMAGE_MODE]
        steel_mm2 = bending.fibres[n].area_mm2.sum() + (jacket.cutoff_mm2[n - 1] if jacket.of_concrete else 0.0)
        capacity_kn = shear_of(pier, bending, jacket, steel_mm2).static_shear_kn
        rule = rules.at_cutoff(rules.DAMAGE_MODE, direction, n)
        damage = Check(f"{direction}_cutoff{n}_damage_mode", rule, least, yield_knm / demand_knm)
        rule = rules.at_cutoff(rules.CUTOFF_SHEAR, direction, n)
        found.checks.extend([damage, Check(f"{direction}_cutoff{n}_shear", rule, shear_kn, capacity_kn)])
        found.damage_checks.append(damage)
        own = {"moment_demand_knm": demand_knm, "damage_mode": damage.capacity, "shear_kn": capacity_kn}
        found.values.update({f"cutoff{n}_{name}": value for name, value in own.items()})
    found.values["shear_demand_kn"] = shear_kn


@functools.lru_cache(maxsize=16)
def _of_the_whole(pier: ColumnPier, jacketed: bool, thin: bool) -> Evaluation:
    """The basis of the verdict, and the warnings and open items that belong to no direction or design."""
    stem_mm3 = float(area_mm2(pier.outline) - area_mm2(pier.void())) * pier.stem_height_mm
    basis = [layout.LAYOUT, confinement.CONFINEMENT, rules.COVER, rules.DISPLACEMENT]
    if has_old_hinge(pier, jacketed):
        safety = [level2.safety_source(pier, ductility_motion(pier, n)) for n in seismic.MOTION_TYPES]
        basis += [confinement.ULTIMATE, rules.ULTIMATE_CAP, *safety]
        basis += [rules.THIN_JACKET] * (held_to_bare := thin and pier.edition != 2002)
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
    deck_kn = min(map(pier.inertia_kn, pier.checked_directions))
    items = [
        *coverage.beyond_the_model(pier),
        *light_deck(pier, deck_kn, stem_mm3),
        *too_light(pier, "pier_weight_kn", pier.pier_weight_kn, stem_mm3),
    ]
    found = Evaluation(notices=[*scope.grade_notices(pier)], basis=basis, open_items=items)
    note_overrides(found, pier, tuple(unused))
    return found
