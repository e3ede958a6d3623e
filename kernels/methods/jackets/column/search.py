"""The exact search of concrete jackets: by rising cost, through the evaluation's own checks a stage at a time.

Across the bridge comes before along it, since cross ties change nothing there and sections repeat.
"""

import functools
import math

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Verdict, judge
from pierfit.kernels.core.method import Axes, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import cheapest
from pierfit.kernels.methods.jackets.column import bill, evaluation
from pierfit.kernels.numerics.arrays import Array, Floats, Ints
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.evaluation import in_direction
from pierfit.kernels.piers.column.keys import ColumnPier

#: The most designs whose costs the search holds at once.
_LARGEST_SEARCH = 2**22


def search(pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal | None:
    designs, shape = open_grid(axes), tuple(map(len, axes.values()))
    if math.prod(shape) > _LARGEST_SEARCH:
        return None

    def flat(array: Array) -> Floats:
        return np.broadcast_to(array, shape).ravel()

    def stage(direction: str, jacket: Jacket, index: Ints) -> Verdict:
        verdict = judge(in_direction(pier, direction, jacket.with_arrays(lambda array: array[index])).checks)
        ok[index], worst[index] = ok[index] & verdict.ok, np.maximum(worst[index], verdict.utilization)
        return verdict

    fit = judge(evaluation.concrete_fit(pier, designs))
    ok, worst = np.broadcast_to(fit.ok, shape).flatten(), flat(fit.utilization).copy()
    stages = [lambda index: Verdict(ok[index], worst[index], fit.governing)]
    for direction in reversed(pier.checked_directions):
        jacket = evaluation.concrete_jacket(pier, designs, direction).with_arrays(flat)
        stages.append(functools.partial(stage, direction, jacket))
    best = cheapest(flat(prices.cost_yen(bill.concrete(pier, designs))), stages, most_utilization)
    design = {name: axis[i].item() for (name, axis), i in zip(axes.items(), np.unravel_index(best, shape), strict=True)}
    passes = ok[best] and worst[best] <= most_utilization * (1 + TOLERANCE)
    return Proposal(design, 0.0 if passes else float(worst[best]))
