"""The level 2 checks of a column, bare or in a jacket: failure mode, strength, residual displacement and cut-offs."""

import functools
import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.road_pier import note_overrides, weight_notices
from pierfit.kernels.components.stem import cutoffs, layout
from pierfit.kernels.core.checks import TOLERANCE, Check
from pierfit.kernels.core.method import Evaluation, Notice, UnsolvableError
from pierfit.kernels.mechanics.sections.outlines import area_mm2
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.capacity import BARE, Flexure, Jacket, flexure_of, has_old_hinge, shear_of
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.railway.damage_mode import moment_demand
from pierfit.kernels.standards.road import confinement, ductility, hinge, road_shear, seismic

BENDING, SHEAR_AFTER_BENDING, SHEAR = 1.0, 2.0, 3.0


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
    found, directions, jacketed = Evaluation(), {}, any(jacket.fitted for jacket in jackets.values())
    for direction in rules.DIRECTIONS:
        if direction not in pier.checked_directions:
            found.notices.append(Notice(rules.UNCHECKED[direction]))
            continue
        one = directions[direction] = in_direction(pier, direction, jackets[direction])
        found.values.update(zip(_prefixed(f"{direction}_", *one.values), one.values.values(), strict=True))
        found.checks += one.checks
        found.notices += _notices(pier, direction, one, has_old_hinge(pier, jacketed))
    whole = _of_the_whole(pier, jacketed)
    found.notices += whole.notices
    found.basis += whole.basis
    return Assessment(found, directions)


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
    book, bending = pier.book, layout.bending_of(pier, direction)
    flexure = flexure_of(pier, bending, jacket)
    shear = shear_of(pier, bending, jacket, bending.steel_mm2 + jacket.anchored_mm2)
    bending_kn, static_kn, yield_mm = flexure.curve.capacity_kn, shear.static_shear_kn, flexure.curve.yield_disp_mm
    shears = bending_kn > static_kn * (1 + TOLERANCE)
    strength_kn = np.where(shears | np.isnan(static_kn), static_kn, bending_kn)[()]
    brittle_mode = np.where(shears, SHEAR, np.where(np.isnan(strength_kn), np.nan, SHEAR_AFTER_BENDING))
    pier_kn = pier.pier_weight_kn + flexure.added_weight_kn
    weight_kn = ductility.equivalent_weight_kn(book, pier.superstructure_kn, pier_kn, shears)
    values = flexure.values | shear._asdict() | {"strength_kn": strength_kn, "equivalent_weight_kn": weight_kn}
    found, in_bending = Direction(values, [], flexure, {}, []), _ductilities(pier, jacket, flexure)
    for n, (k, c_z) in _shaking(pier).items():
        shear_kn = book[road_shear.CYCLIC_FACTOR][n] * shear.concrete_shear_kn + shear.tie_shear_kn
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
        elastic_ratio = np.maximum(found.motions[1].elastic_ratio, found.motions[2].elastic_ratio)
        _check_cutoffs(found, pier, direction, jacket, np.minimum(elastic_ratio, 1.0) * strength_kn)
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


def _check_cutoffs(found: Direction, pier: ColumnPier, direction: str, jacket: Jacket, shear_kn: Array) -> None:
    bending, base_knm = layout.bending_of(pier, direction), found.flexure.curve.first_yield_moment_knm
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    every = zip(pier.cutoffs, sizes_mm, found.flexure.cutoff_yields_knm, strict=True)
    for n, (cutoff, bar_mm, yield_knm) in enumerate(every, 1):
        demand_knm = moment_demand(pier.book, base_knm, cutoff.height_mm, bar_mm, pier.shear_span_mm)
        steel_mm2 = bending.fibres[n].area_mm2.sum() + (jacket.cutoff_mm2[n - 1] if jacket.of_concrete else 0.0)
        capacity_kn = shear_of(pier, bending, jacket, steel_mm2).static_shear_kn
        damage = cutoffs.damage_mode_check(pier.book, f"{direction}_cutoff{n}_", yield_knm / demand_knm)
        damage = damage._replace(rule=rules.at_cutoff(damage.rule, direction, n))
        rule = rules.at_cutoff(rules.CUTOFF_SHEAR, direction, n)
        found.checks.extend([damage, Check(f"{direction}_cutoff{n}_shear", rule, shear_kn, capacity_kn)])
        found.damage_checks.append(damage)
        own = {"moment_demand_knm": demand_knm, "damage_mode": damage.capacity, "shear_kn": capacity_kn}
        found.values.update({f"cutoff{n}_{name}": value for name, value in own.items()})
    found.values["shear_demand_kn"] = shear_kn


def _notices(pier: ColumnPier, direction: str, one: Direction, old_hinge: bool) -> list[Notice]:
    curve, hoops, span_mm = one.flexure.curve, pier.book[hinge.DETAILS], layout.bending_of(pier, direction).hoop_span_mm
    sparse = span_mm > hoops["span_mm"] or pier.tie_spacing_mm > hoops["pitch_mm"]
    # The strength is that of type 2 motion, or else of limit state 2.
    return [
        Notice(rules.CRUSHES[direction], one.flexure.curvatures_per_m[2] < curve.first_yield_curvature_per_m),
        Notice(rules.NO_STATE[direction], np.isnan(one.motions[1].demand_kn + one.motions[2].demand_kn)),
        Notice(rules.BRITTLE[direction], one.motions[1].failure_mode > BENDING),
        Notice(rules.UNCRACKED[direction], curve.crack_moment_knm >= curve.first_yield_moment_knm),
        Notice(rules.sparse_hoops(hoops["span_mm"], hoops["pitch_mm"])[direction], sparse and not old_hinge),
        *(cutoffs.marginal_notice(pier.book, n, check.capacity) for n, check in enumerate(one.damage_checks, 1)),
    ]


@functools.lru_cache(maxsize=16)
def _of_the_whole(pier: ColumnPier, jacketed: bool) -> Evaluation:
    """The basis of the verdict, and the warnings that belong to no direction or design."""
    stem_mm3 = float(area_mm2(pier.outline)) * pier.stem_height_mm
    basis = [layout.LAYOUT, confinement.CONFINEMENT, rules.COVER, rules.DISPLACEMENT]
    if has_old_hinge(pier, jacketed):
        safety = [level2.safety_source(pier, ductility_motion(pier, n)) for n in seismic.MOTION_TYPES]
        basis += [confinement.ULTIMATE, rules.ULTIMATE_CAP, *safety]
        unused = ["displacement_safety_factor"] + ["type1_safety_factor"] * (pier.edition != 2002)
    else:
        basis += [layout.BARS_ON_SPAN] + [hinge.ALLOWABLE] * (pier.displacement_safety_factor is None)
        basis += [hinge.HOOP_SPAN] * any(layout.bending_of(pier, one).round for one in pier.checked_directions)
        unused = ["type1_safety_factor", "type2_safety_factor"]
    basis += [road_shear.CYCLIC, road_shear.RANGE, rules.SHEAR_SECTION, ductility.FAILURE_MODE]
    basis += [level2.coefficient_source(pier, n) for n in seismic.MOTION_TYPES]
    basis += [hinge.JACKETED, rules.JACKET] * jacketed + [rules.CUTOFF] * bool(pier.cutoffs)
    notices = weight_notices(pier.book, pier.superstructure_kn, pier.pier_weight_kn, stem_mm3)
    note_overrides(found := Evaluation(notices=notices, basis=basis), pier, tuple(unused))
    return found
