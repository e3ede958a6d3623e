"""The exact search of carbon sheet on an arch, which evaluates every design.

Where the arch fails by something that sheet cannot cure, many designs miss by as much, and the cheapest has no sheet.
That tells an engineer nothing. Of those nearest misses, this takes the cheapest that leaves the least shear uncured.
"""

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, miss_of
from pierfit.kernels.core.method import Axes, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME, best_of
from pierfit.kernels.methods.arch_cfrp.evaluation import evaluate
from pierfit.kernels.methods.arch_cfrp.variables import WRAPPED
from pierfit.kernels.piers.arch.keys import Arch


def search(pier: Arch, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal:
    found, most = evaluate(pier, open_grid(axes)), most_utilization * (1 + TOLERANCE)
    misses = miss_of(found.checks, most_utilization)
    least = float(misses.min())
    uncured = sum(np.maximum(found.values.get(f"{group}_shear_ratio", 0.0) - most, 0.0) for group in WRAPPED)
    rank = np.where(misses <= least * (1 + SAME), uncured if least else 0.0, np.inf)
    best = best_of(rank, prices.cost_yen(found.quantities), 0.0, tuple(map(len, axes.values())))
    return Proposal({name: axis[i].item() for (name, axis), i in zip(axes.items(), best.position, strict=True)}, least)
