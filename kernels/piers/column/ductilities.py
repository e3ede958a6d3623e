"""The allowable ductility of a column that fails in bending, and how much of it a jacket has earned."""

import functools
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.stem import layout
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.capacity import BARE, Flexure, Jacket, flexure_of
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road import confinement, ductility, hinge, seismic


class Flexures(NamedTuple):
    own: Flexure
    #: The same with sound concrete, where its own is weak.
    sound: Flexure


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


@functools.lru_cache(maxsize=64)
@np.errstate(invalid="ignore", divide="ignore")
def unjacketed(pier: ColumnPier, direction: str, by_jacket_rules: bool) -> Flexure:
    """With nothing added. It is cached, so copy what is to be added to."""
    loaded = pier.loaded(direction)
    return flexure_of(loaded, layout.bending_of(loaded, direction), Jacket() if by_jacket_rules else BARE)


def in_bending(pier: ColumnPier, jacket: Jacket, flexure: Flexure) -> dict[int, Array]:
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
    bare = in_bending(pier, BARE, unjacketed(pier, direction, False))[2]
    empty = in_bending(pier, Jacket(), unjacketed(pier, direction, True))[2]
    return float(np.fmax(bare, 1.0)), float(np.fmax(empty, 1.0))


def own_gain(pier: ColumnPier, direction: str, jacket: Jacket, flexures: Flexures, values: dict[str, Array]) -> Array:
    """μa in a jacket, less what a jacket's rules would give a pier that had none, as far as this one is no full one."""
    earned: Array = 0.0
    if jacket.has_bars:
        full, own_mm2 = pier.book[rules.FULL_JACKET], layout.bending_of(pier, direction).steel_mm2
        by_bars = np.minimum(jacket.anchored_mm2 / (full["anchored_share"] * own_mm2), 1.0)
        earned = np.minimum(by_bars, jacket.confinement_mpa / full["confinement_mpa"])
        values["full_jacket_share"] = earned

    def lowered(pier: ColumnPier, by_jacket_rules: Array) -> Array:
        bare, empty = _without_jacket(pier, direction)
        return np.maximum(by_jacket_rules - (1 - earned) * max(empty - bare, 0.0), 1.0)

    values["bare_ductility"], values["empty_jacket_ductility"] = _without_jacket(pier, direction)
    allowed = lowered(pier, own := in_bending(pier, jacket, flexures.own)[2])
    if sound := with_sound_concrete(pier):  # it has less to begin with, and must not keep a larger share for that
        in_full = in_bending(sound, jacket, flexures.sound)[2]
        values["sound_ductility"] = np.maximum(own * lowered(sound, in_full) / in_full, 1.0)
        allowed = np.minimum(allowed, values["sound_ductility"])
    return allowed
