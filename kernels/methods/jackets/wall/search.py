"""The exact search of concrete jackets over a wall's cut-offs: every section, with the few ends that can be best.

A longer jacket costs and weighs more. All that it can gain is in the checks of its ends, and in the stretches of equal
bars that it covers for shear. So an end is tried only if it beats every nearer one in one of those.
"""

import math
from collections.abc import Callable

import numpy as np

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.checks import judge, miss_of
from pierfit.kernels.core.method import Axes, Designs, Evaluation, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import best_of
from pierfit.kernels.methods.jackets.wall import evaluation
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of

#: About how many levels of each end are left.
USUAL_ENDS = 4
#: The most designs that the search evaluates at once.
_LARGEST_SEARCH = 2**21


def _worth_trying(levels_mm: Floats, scores: Floats, covered: Ints) -> Floats:
    """Of levels from the nearest outward. ``scores`` has a row for each, and the lower is the better."""
    kept = [
        i
        for i in range(len(levels_mm))
        if (scores[i] < scores[:i][covered[:i] == covered[i]].min(axis=0, initial=np.inf)).any()
        or covered[i] not in covered[:i]
    ]
    return levels_mm[kept]


def _ends(pier: WallPier, axes: Axes, most_utilization: float) -> Axes:
    bottoms_mm, tops_mm, segments = np.sort(axes["bottom_mm"])[::-1], np.sort(axes["top_mm"]), wall_of(pier).segments
    own = {"bottom_mm": bottoms_mm, "top_mm": tops_mm, "bar": axes["bar"]}
    checks = evaluation.concrete_ends(pier, open_grid(own)).checks
    miss = np.broadcast_to(miss_of(checks, most_utilization), tuple(map(len, own.values())))
    # Where the section does not fit, its ends count by their ratio alone, whether they fit or not.
    scores = np.concatenate([miss, np.where(miss > 0, judge(checks).utilization, 0.0)], axis=2)
    below = np.sum([bottoms_mm <= one.section.height_mm for one in segments], axis=0)
    above = np.sum([tops_mm >= one.top_mm for one in segments], axis=0)
    kept = {
        "bottom_mm": _worth_trying(bottoms_mm, scores.min(axis=1), below),
        "top_mm": _worth_trying(tops_mm, scores.min(axis=0), above),
    }
    return {name: axes[name][np.isin(axes[name], levels_mm)] for name, levels_mm in kept.items()}


def concrete(
    evaluate: Callable[[WallPier, Designs], Evaluation],
    pier: WallPier,
    axes: Axes,
    prices: PriceList,
    most_utilization: float,
) -> Proposal | None:
    if foundation.springs(pier, LONGITUDINAL) or not wall_of(pier).weak:  # on a described one, more weight can help
        return None
    axes = {**axes, **_ends(pier, axes, most_utilization)}
    if math.prod(shape := tuple(map(len, axes.values()))) > _LARGEST_SEARCH:
        return None
    found = evaluate(pier, open_grid(axes))
    best = best_of(miss_of(found.checks, most_utilization), prices.cost_yen(found.quantities), found.preference, shape)
    return Proposal(
        {name: axis[i].item() for (name, axis), i in zip(axes.items(), best.position, strict=True)}, best.miss
    )
