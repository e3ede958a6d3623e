"""The nearest miss of a space of SSP jackets in which nothing passes.

It is exact where the lengths are derived, or the space is small. Over a whole catalogue at every length that would take
some 50,000 analyses, to rank designs of which none will be built. There the variables are improved one at a time.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pierfit.kernels.core.checks import miss_of
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Proposal
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME, Candidate, best_of
from pierfit.kernels.methods.ssp import as_built, works
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.grid import Grid, without_length
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.piers.pile_bent.site import Site

#: The variables that an analysis depends on, and the most combinations of them that are ranked exactly.
_ANALYSED, _MOST_EXACT = ("start_elevation_m", "plate_thickness_mm", "clearance_mm", "plate_grade", "length_m"), 2048
_FIRST_VISIT, _GROWTH, _LARGEST_VISIT, _ROUNDS = 4, 4, 4096, 3


@dataclass(frozen=True)
class NearestMiss:
    kind: type[Jackets]
    site: Site
    prices: PriceList
    most: float

    def of(self, axes: Axes) -> Proposal:
        if "length_m" not in axes or math.prod(len(axes[name]) for name in _ANALYSED) <= _MOST_EXACT:
            return self._best(axes)
        lengths_m, others = np.unique(axes["length_m"]), without_length(axes)

        def placed(designs: Designs) -> Designs:
            return {**designs, "length_m": self._length_m(designs, lengths_m)}

        def moving(design: Design, *names: str) -> Axes:
            """Lots and the like cost no analysis, so they are always free."""
            held = (name for name in (*_ANALYSED, "installation") if name in others and name not in names)
            return {**others, **{name: np.array([design[name]]) for name in held}}

        design = self._best(others, placed, visits=1).design
        for _ in range(_ROUNDS):
            before = design
            for name in (name for name in (*_ANALYSED[:-1], "installation") if len(axes[name]) > 1):
                design = self._best(moving(design, name), placed).design
            if design == before:
                break
        return self._best({**moving(design), "length_m": lengths_m})

    def _length_m(self, designs: Designs, lengths_m: Floats) -> Floats:
        """Of those lengths, the first that is deep enough, or else the longest that fits."""
        jackets = self.kind(self.site, designs)
        longest_m = np.minimum(jackets.reach_m[1], jackets.start_m + works.hard_soil_m(self.site))
        first = np.searchsorted(lengths_m, jackets.deep_enough_m(longest_m, self.most) - 1e-9)
        return np.asarray(lengths_m[np.maximum(np.minimum(first, np.searchsorted(lengths_m, longest_m + 1e-9) - 1), 0)])

    def _keys(self, found: Evaluation) -> tuple[Array, Array]:
        cost_yen = self.prices.cost_yen(found.quantities)
        return miss_of(found.checks, self.most), np.where(np.isnan(cost_yen), np.inf, cost_yen)

    def _best(self, axes: Axes, placed: Callable[[Designs], Designs] = dict, visits: float = math.inf) -> Proposal:
        """Designs are analysed in the order of what the room, the pier part and the least works leave possible."""
        grid = Grid(self.kind, self.site, axes)
        jackets, preference, count = grid.jackets, grid.preference, _FIRST_VISIT
        least_m = np.minimum(jackets.shortest_m, jackets.longest_m)
        miss, cost_yen = map(grid.flat, self._keys(jackets.add_works(jackets.above_ground(Evaluation()), least_m)))
        left, best = np.lexsort((preference, cost_yen, miss)), Candidate(math.inf, math.inf, math.inf, (len(miss),))
        while len(left) and visits:
            rows = np.sort(grid.leading(left, count))
            found = as_built.evaluate(self.kind, self.site, placed(grid.designs(rows)))
            one = best_of(*self._keys(found), found.preference, rows.shape)
            if (one := one._replace(position=(int(rows[one.position]),))).beats(best):
                best = one
            left, count, visits = left[~np.isin(left, rows)], min(_GROWTH * count, _LARGEST_VISIT), visits - 1
            plainer = preference[left] - best.preference
            first = (cost_yen[left] <= best.cost_yen * (1 + SAME)) & (
                (plainer < 0) | ((plainer == 0) & (left < best.position[0]))
            )
            cheaper = (miss[left] <= best.miss * (1 + SAME)) & (first | (cost_yen[left] < best.cost_yen * (1 - SAME)))
            left = left[cheaper | (miss[left] < best.miss * (1 - SAME))]
        return Proposal(grid.design(best.position[0]), best.miss)
