"""The calculation of a column pier, bare or in a jacket, in the order in which it is checked."""

import functools
from collections.abc import Iterator

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.cutoffs import place as cutoff_place
from pierfit.kernels.core.steps import Aside, Step, StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.calculation import bending, cutoffs, demands, periods, section, shear
from pierfit.kernels.piers.column.calculation.cases import WJ, Added, Case, Steel, strongest
from pierfit.kernels.piers.column.ductilities import with_sound_concrete
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.passed import deck_of, passed
from pierfit.kernels.standards.road.ductility import FAILURE_MODE
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

__all__ = ["Added", "Case", "Steel", "steps"]


def _flexure(case: Case) -> Iterator[StepRow]:
    """As far as the case differs from those before it, and with no more limit states than are used."""
    pier, is_design = case.whole, not (case.kind or case.sound)
    is_compared = not is_design and pier.edition != 2002 and bool(case.added or case.kind)
    if case.kind != "empty_jacket_":
        if not case.sound:
            yield from section.outline_rows(case)
            yield from section.hoop_rows(case) if is_design else ()
            yield from case.added.rows(case.direction) if case.added else ()
            yield section.confinement_row(case)
        yield from section.law_rows(case)
        yield from () if case.sound else bending.inertia_rows(case)
        yield from bending.first_yield_rows(case)
    displaced = [2 if case.old_hinge else pier.performance] * is_compared
    yield from bending.curve_rows(case, rules.limit_states(case.old_hinge) if is_design else displaced)
    yield from [demands.compared_row(case)] if is_compared else []


@functools.lru_cache(maxsize=8)
def _without_jacket(own: Case, sound: ColumnPier | None) -> list[Step]:
    """The bare pier gives the period and the foundation's load before. From 2012 it bounds the ductility too."""
    found: list[Step] = []
    for concrete in dict.fromkeys([None, sound]):
        bare = own._replace(sound=concrete)
        found += bare.steps([*_flexure(bare), *(() if concrete else shear.capacity_rows(bare))])
        if own.whole.edition != 2002:
            empty = bare.without_jacket("empty_jacket_")
            found += empty.steps(_flexure(empty))
    return found


def _in_direction(design: Case, sound: ColumnPier | None) -> Iterator[Step]:
    pier, direction, added = design.whole, design.direction, design.added
    weight = f"({{Wp=pier.pier_weight_kn}} + {WJ})" if added and added.bar_depth else "{Wp=pier.pier_weight_kn}"
    yield from design.steps(_flexure(design))
    if sound:
        yield from (compared := design._replace(sound=sound)).steps(_flexure(compared))
    yield from design.steps([*shear.capacity_rows(design), *shear.dead_rows(design)])
    force = strongest(design, sound, "Pu", "capacity_kn")
    if pier.dead_moment_knm(direction):
        title = (
            "shear at the bending strength, against the eccentric moment",
            "偏心と逆向きに曲げ耐力に達するときの水平力",
        )
        yield from design.steps([("bending_kn", *title, "Pu'", Aside(f"{force} + {shear.DEAD}"), FAILURE_MODE)])
        force = "{Pu'=@bending_kn}"
    for n in MOTION_TYPES:
        yield from design.steps(shear.mode_rows(design, n, force), rules.place(direction, n))
    yield from design.steps(shear.strength_rows(design, force, weight))
    if added:
        yield from _without_jacket(design.without_jacket(), sound)
        yield from design.steps(demands.gain_rows(design)) if pier.edition != 2002 else ()
    yield from design.steps([*periods.rows(design, sound, weight), *demands.residual_rows(design)])
    for n in MOTION_TYPES:
        yield from design.steps(demands.motion_rows(design, n, force), rules.place(direction, n))
    yield from design.steps([cutoffs.shear_demand_row(force)])
    for n in range(1, len(pier.cutoffs) + 1):
        place = Text("{}, {}", "{} {}").format(rules.DIRECTIONS[direction], cutoff_place(n))
        yield from design.steps(cutoffs.rows(design, n), place)


def steps(pier: ColumnPier, added: Added | None = None) -> Iterator[Step]:
    sound = with_sound_concrete(pier)
    yield from section.materials(pier, sound)
    yield from foundation.site_steps(pier, {one: deck_of(pier, one) for one in pier.checked_directions})
    for direction in pier.checked_directions:
        yield from _in_direction(Case(pier, direction, added), sound)
    yield from foundation.steps(pier, functools.partial(passed, pier))
