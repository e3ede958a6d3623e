"""The period of an I-section pier, with or without sheet, and how it sways under each motion at a period."""

import functools
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import foundation, level2, period
from pierfit.kernels.components.period import Period
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.documents import OUR_I_PIER
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import Skeleton, as_it_stands
from pierfit.kernels.standards.road import ductility
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

EDITION = 2012
# fmt: off
STRENGTH = OUR_I_PIER.rule("strength", ASSUMED, "the strength check of the road specification, with capped ductility",
    "道示の保有水平耐力照査（塑性率に上限を設定）")
# fmt: on


class Shaking(NamedTuple):
    period: Period
    #: What the pier's stiffness gives, on its foundation's springs if those are known: with the design, and without.
    computed_s: Array
    bare_computed_s: Array
    values: dict[str, Array]


def _weight_kn(pier: ISectionPier, shears: Mask = False) -> Array:
    return ductility.equivalent_weight_kn(pier.book, pier.inertia_kn(TRANSVERSE), pier.pier_weight_kn, shears)


def _own_s(pier: ISectionPier, skeleton: Skeleton) -> Array:
    return period.of_sway_s(pier.book, skeleton.yield_mm * _weight_kn(pier) / skeleton.capacity_n)


@functools.lru_cache(maxsize=16)
def springs_period_s(pier: ISectionPier) -> float | None:
    """That of its weights on a described foundation, were the stem rigid."""
    if (springs := foundation.springs(pier, TRANSVERSE)) is None:
        return None
    share, deck_kn, height_m = pier.book[period.PIER_SHARE], pier.inertia_kn(TRANSVERSE), pier.height_mm / 1e3
    pier_kn = share * pier.pier_weight_kn
    moment_knm = deck_kn * height_m + pier_kn * pier.stem_height_mm / 2e3
    return float(period.of_sway_s(pier.book, springs.sway_m(deck_kn + pier_kn, moment_knm, height_m, share)))


def has_range(pier: ISectionPier, with_sheet: bool) -> bool:
    """Whether any period counts but the design's own on rigid ground."""
    return with_sheet or bool(pier.period_s) or springs_period_s(pier) is not None


def shaking_of(pier: ISectionPier, sheeted: Skeleton | None) -> Shaking:
    bare_s, springs_s = _own_s(pier, as_it_stands(pier)), springs_period_s(pier)
    own_s = _own_s(pier, sheeted) if sheeted else bare_s
    found = period.period_of(pier.period_s, bare_s, own_s, None, springs_s or 0.0)
    assert found is not None
    if sheeted and (
        after := pier.retrofitted_period_s and period.period_of(pier.period_s, 0, 0, pier.retrofitted_period_s)
    ):
        # A design with no ply is the pier as it stands.
        found = Period(*(np.where(sheeted.has_sheet, *pair) for pair in zip(after, found, strict=True)))
    values: dict[str, Array] = {"period_s": found.period_s}
    if has_range(pier, bool(sheeted)):
        values |= {"own_period_s": own_s, "shortest_s": found.shortest_s, "longest_s": found.longest_s}
        values |= {"bare_period_s": bare_s} if sheeted else {}
        values |= {} if springs_s is None else {"springs_period_s": springs_s}
    return Shaking(found, np.hypot(own_s, springs_s or 0.0), np.hypot(bare_s, springs_s or 0.0), values)


def coefficient(pier: ISectionPier, motion_type: int, at: Period | None) -> Array:
    """With no period, that of the plateau."""
    return level2.seismic_coefficient(pier, motion_type, pier.ground_type, EDITION, *(at[1:] if at else (None,)))


def sways(pier: ISectionPier, skeleton: Skeleton, at: Period) -> dict[int, level2.Sway]:
    """By motion type."""
    shears, yield_mm, found = skeleton.shear_margin < 1, skeleton.yield_mm, {}
    pier_side = _weight_kn(pier, shears), skeleton.capacity_n / 1e3, pier.height_mm, yield_mm
    for n in MOTION_TYPES:
        k = coefficient(pier, n, at)
        allowed = ductility.allowable_ductility(skeleton.breaks_mm[-1], yield_mm, level2.safety_factor(pier, n))
        allowed = np.where(shears, 1.0, np.minimum(allowed, pier.ductility_cap))
        found[n] = level2.Sway(pier.book, k, level2.region_factor(pier, n), *pier_side, allowed)
    return found
