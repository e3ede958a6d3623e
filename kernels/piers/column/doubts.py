"""Where a column's period is in doubt: too long for a static check, or given and far from the pier's own."""

from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np

from pierfit.kernels.components import period, scope
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Evaluation
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.piers.column import shaking
from pierfit.kernels.piers.column.keys import ColumnPier

if TYPE_CHECKING:
    from pierfit.kernels.piers.column.evaluation import Direction


def dynamic_items(pier: ColumnPier, directions: Mapping[str, "Direction"], jacketed: bool) -> Iterator[OpenItem]:
    found = [one.shaking for one in directions.values()]
    periods_s = [one.period.longest_s if one.period else one.computed_s for one in found]
    return scope.dynamic_items(
        pier.book,
        np.fmax(periods_s[0], periods_s[-1]),
        max(map(pier.span_mm, directions)),
        elastic_bearings=pier.bearing_type == "elastic",
        estimated=not shaking.given_key(pier, jacketed),
    )


def doubt_given(
    found: Evaluation,
    pier: ColumnPier,
    name: str,
    directions: Mapping[str, "Direction"],
    bare: Callable[[str], "Direction"],
    lost_at: Callable[[str, period.Period], Mask],
) -> None:
    """A given period serves both directions. It is named if it suits neither, and is open wherever it buys a pass.

    ``lost_at`` tells of the designs with a check that holds, but fails at another period.
    """
    given_s, before = getattr(pier, name), name == "period_s"
    if pier.bearing_type == "elastic":  # they explain any period, and a dynamic analysis is asked for anyway
        return
    own_s, far, likely_s = dict[str, Array](), dict[str, Mask](), dict[str, Array]()
    for way, one in directions.items():
        own_s[way] = (bare(way) if before else one).shaking.computed_s
        far[way], likely_s[way] = period.is_far(pier.book, given_s, own_s[way]), one.shaking.computed_s
        if pier.period_s and not before:  # it serves every design, so it is held against what each makes of period_s
            after_s = period.shortened_s(pier.period_s, one.values["bare_period_s"], one.values["own_period_s"])
            likely_s[way] = own_s[way] = np.where(far[way], own_s[way], after_s)
            far[way] = far[way] | (pier.book[period.PLAUSIBLE]["least"] * given_s > after_s)
    first, last = pier.checked_directions[0], pier.checked_directions[-1]
    found.notices.append(period.far_notice(name, given_s, np.fmax(own_s[first], own_s[last]), far[first] & far[last]))
    for direction, one in directions.items():
        if not (np.any(far[direction]) and one.shaking.period):
            continue
        doubted = one.shaking.period.reaching(likely_s[direction], far[direction])
        if not any(
            np.any(k > one.motions[n].seismic_coefficient) for n, k in shaking.coefficients(pier, doubted).items()
        ):
            continue
        found.open_items.append(period.far_item(name, given_s, own_s[direction], lost_at(direction, doubted)))
