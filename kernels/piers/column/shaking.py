"""A column's period in one direction, with each design, and the seismic coefficients that follow from it."""

import functools
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import foundation, level2, period
from pierfit.kernels.components.period import Period
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column.capacity import Curve, Jacket
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road.seismic import MOTION_TYPES


class Shaking(NamedTuple):
    #: None where the plateau holds.
    period: Period | None
    #: What the pier's own stiffness gives, on its foundation's springs if those are known.
    computed_s: Array
    values: dict[str, Array]


def given_key(pier: ColumnPier, jacketed: bool) -> str | None:
    """The key that the period rests on."""
    if jacketed and pier.retrofitted_period_s:
        return "retrofitted_period_s"
    return "period_s" if pier.period_s else None


def own_period_s(pier: ColumnPier, direction: str, curve: Curve, added_kn: Array = 0.0) -> Array:
    weights_kn = pier.inertia_kn(direction), pier.pier_weight_kn + added_kn
    return period.own_period_s(pier.book, *weights_kn, curve.yield_disp_mm, curve.capacity_kn)


def _covered_share(pier: ColumnPier, direction: str, from_mm: float) -> float:
    """The share of a cantilever's sway that comes from its stem above that height."""
    span_mm, top_mm = pier.span_mm(direction), pier.stem_height_mm
    return max(max(1 - from_mm / span_mm, 0.0) ** 3 - max(1 - top_mm / span_mm, 0.0) ** 3, 0.0)


def skin_factor(pier: ColumnPier, direction: str, curve: Curve, jacket: Jacket) -> Array:
    """By which a plate or vertical plies shorten the stem's own period. Their E I adds to the stem's at yield."""
    if not np.any(jacket.skin_knm2):
        return 1.0
    stem_knm2 = curve.capacity_kn * pier.span_mm(direction) ** 3 / (3e6 * curve.yield_disp_mm)
    share = _covered_share(pier, direction, jacket.skin_from_mm)
    return np.sqrt(1 - share * jacket.skin_knm2 / (jacket.skin_knm2 + stem_knm2))


@functools.lru_cache(maxsize=32)
def springs_period_s(pier: ColumnPier, direction: str) -> float | None:
    """That of the bare pier's weights on a described foundation, were the stem rigid."""
    if (springs := foundation.springs(pier, direction)) is None:
        return None
    share, deck_kn, height_m = pier.book[period.PIER_SHARE], pier.inertia_kn(direction), pier.span_mm(direction) / 1e3
    pier_kn = share * pier.pier_weight_kn
    moment_knm = deck_kn * height_m + pier_kn * pier.stem_height_mm / 2e3
    return float(period.of_sway_s(pier.book, springs.sway_m(deck_kn + pier_kn, moment_knm, height_m, share)))


def shaking_of(pier: ColumnPier, direction: str, own_s: Array, bare_s: Array | None) -> Shaking:
    """``bare_s`` is the own period of the pier as it stands, and None for that pier itself."""
    springs_s, values = springs_period_s(pier, direction), {"own_period_s": own_s}
    if bare_s is None:
        found = period.period_of(pier.period_s, own_s, own_s, None, springs_s)
    else:
        found = period.period_of(pier.period_s, bare_s, own_s, pier.retrofitted_period_s, springs_s)
        values["bare_period_s"] = bare_s
    if springs_s is not None:
        values["springs_period_s"] = springs_s
    if found:
        values |= found._asdict()
    return Shaking(found, own_s if springs_s is None else np.hypot(own_s, springs_s), values)


def coefficients(pier: ColumnPier, found: Period | None) -> dict[int, Array]:
    """k, by motion type."""
    shortest_s, longest_s = found[1:] if found else (None, None)
    site = pier.ground_type, pier.edition, shortest_s, longest_s
    return {n: level2.seismic_coefficient(pier, n, *site) for n in MOTION_TYPES}


def has_period(pier: ColumnPier, direction: str, jacketed: bool) -> bool:
    return bool(given_key(pier, jacketed)) or springs_period_s(pier, direction) is not None
