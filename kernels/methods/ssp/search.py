"""The exact search of a space of SSP jackets. It assumes nothing about which starts, plates or lengths pass.

It keeps, for every design, bounds that the true cost and utilization cannot fall below, and analyses in full only
designs whose bounds could still beat the best one found. The bounds tighten in three stages:

1. The room and the pier part, which depend on little more than the start.
2. Statics: soil at its limit pressure must stop the load of k_hp above the jacket's tip. That gives a least length for
   a passing design, and with it a least cost and least forces of pressing.
3. One pile along the bridge, from that length up to the longest that would still be cheap enough.

Stages 2 and 3 hold only for designs that pass. If none does, the nearest miss is sought by the first stage, and then by
all the checks but those of the frame across the bridge, which is the dearest analysis.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.components.ground.springs import CLAY, SAND, Case
from pierfit.kernels.core.checks import TOLERANCE, Verdict, judge
from pierfit.kernels.core.method import Axes, Designs, Evaluation, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME, Candidate, best_of
from pierfit.kernels.methods.ssp import bill
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.numerics.arrays import Array, Bools, Floats, Ints, Mask
from pierfit.kernels.numerics.distinct import distinct
from pierfit.kernels.piers.pile_bent.curves import YIELD
from pierfit.kernels.piers.pile_bent.pushovers import shortest_lengths
from pierfit.kernels.piers.pile_bent.site import Site

#: How many bodies are taken at a time. A call costs about as much as the full analysis of ten.
_FIRST_SCREEN, _FIRST_VISIT, _GROWTH, _LARGEST_VISIT = 24, 2, 4, 4096


def least_length_m(jackets: Jackets) -> Array:
    """No shorter jacket of the same section passes; inf if none does. It is stage 2.

    In plain soil a passing design is loaded by k_hp. Its moment at any depth is at least that of the load, less that of
    the limit pressure above. A spring gathers pressure from half an element below its node, so all move up by that.
    """
    site, stub, section, start_m = jackets.site, jackets.stub, jackets.section, jackets.start_m
    bent, ground, moment_knm = site.bent, site.ground, stub.moment_knm + stub.shear_kn * start_m
    # The stub's yield moment bounds that of the pile below: more axial force lowers a steel pile's, and cannot raise a
    # concrete pile's by more than that force on a lever of the diameter.
    yield_knm = stub.moments_knm[YIELD] + (not site.pier.is_steel) * section.weight_kn_per_m * start_m * bent.diameter_m

    steps = np.arange(1 if "length_m" in jackets.designs else math.ceil(bent.embedded_m / bent.length_step_m))
    lengths_m = np.asarray(jackets.shortest_m)[..., None] + bent.length_step_m * steps
    tips_m = lengths_m - np.asarray(start_m)[..., None]
    lever_m = tips_m[..., None] + bent.element_m / 2 - ground.edges_m[:-1]
    thickness_m = np.diff(ground.edges_m)
    h = np.clip(lever_m, 0.0, thickness_m)
    clay_kn, sand_kn = (
        (top * h * (lever_m - h / 2) + (bottom - top) / thickness_m * h**2 * (lever_m / 2 - h / 3)).sum(axis=-1)
        for top, bottom in (ground.table[Case.PLAIN, :, quantity].T for quantity in (CLAY, SAND))
    )
    diameter_m, shear_kn, spare_knm = (
        np.asarray(x)[..., None] for x in (section.diameter_m, stub.shear_kn, yield_knm / bent.tip_factor - moment_knm)
    )
    held_knm = diameter_m * clay_kn + np.minimum(bent.sand_factor * diameter_m, bent.spacing_m) * sand_kn
    possible = shear_kn * tips_m - 1.001 * held_knm <= spare_knm + 1e-6 * np.abs(spare_knm)
    possible &= lengths_m <= np.asarray(jackets.longest_m)[..., None]
    return np.asarray(np.where(possible, lengths_m, np.inf).min(axis=-1))


class Search:
    """Designs are numbered by their place in the flattened grid."""

    def __init__(self, site: Site, axes: Axes, prices: PriceList, most_utilization: float) -> None:
        self.site, self.axes, self.prices, self.most = site, axes, prices, most_utilization * (1 + TOLERANCE)
        self.shape = tuple(map(len, axes.values()))
        self.jackets = Jackets(site, open_grid(axes))
        self.jackets.above_ground(found := Evaluation())
        self.above_ground = judge(found.checks)
        self.body, self.preference = self._flat(distinct(*self.jackets.columns)[1]), self._flat(self.jackets.yield_mpa)
        self.visited = np.zeros(len(self.body), dtype=bool)
        self.best = Candidate(math.inf, math.inf, math.inf, (-1,))

    def run(self) -> Proposal:
        self._cheapest_pass()
        if self.best.miss > 0:
            self._nearest_miss()
        designs = self._designs(np.array(self.best.position))
        return Proposal({name: column.item() for name, column in designs.items()}, self.best.miss)

    def _flat(self, array: Array | Ints) -> NDArray[Any]:
        return np.broadcast_to(array, self.shape).flatten()

    def _designs(self, positions: Ints) -> Designs:
        indices = np.unravel_index(positions, self.shape)
        return {name: axis[i] for (name, axis), i in zip(self.axes.items(), indices, strict=True)}

    def _miss(self, verdict: Verdict) -> Array:
        return np.where(verdict.ok & (verdict.utilization <= self.most), 0.0, verdict.utilization)

    def _bounds(self, length_m: Array) -> tuple[Floats, Floats]:
        """The least miss and the least cost of each design, if it is at least so long."""
        found = self.jackets.add_works(Evaluation(), np.minimum(length_m, self.jackets.longest_m))
        miss, cost_yen = self._keys(found)
        return self._flat(np.maximum(miss, self._miss(self.above_ground))), self._flat(cost_yen)

    def _hopeful(self, miss: Floats, cost_yen: Floats, among: Mask = True) -> Ints:
        """The designs not yet analysed whose bounds are ahead of the best."""
        best, [position] = self.best, self.best.position
        left = np.flatnonzero(among & ~self.visited & (miss <= best.miss * (1 + SAME)))
        preference = self.preference[left]
        ahead = (preference < best.preference) | ((preference == best.preference) & (left < position))
        ahead = (cost_yen[left] <= best.cost_yen * (1 + SAME)) & (ahead | (cost_yen[left] < best.cost_yen * (1 - SAME)))
        return np.asarray(left[ahead | (miss[left] < best.miss * (1 - SAME))])

    def _most_promising(self, hopeful: Ints, miss: Floats, cost_yen: Floats, count: int) -> Ints:
        """All the hopeful designs of so many bodies."""
        order = np.lexsort((self.preference[hopeful], cost_yen[hopeful], miss[hopeful]))
        bodies, rank = self.body[hopeful], np.full(self.body.max() + 1, len(order))
        np.minimum.at(rank, bodies[order], np.arange(len(order)))
        return np.asarray(hopeful[rank[bodies] <= np.sort(rank)[min(count, len(rank)) - 1]])

    def _keys(self, found: Evaluation) -> tuple[Array, Array]:
        cost_yen = self.prices.cost_yen(found.quantities)
        return self._miss(judge(found.checks)), np.where(np.isnan(cost_yen), np.inf, cost_yen)

    def _visit(self, miss: Floats, cost_yen: Floats, among: Bools, length_m: Floats | None = None) -> None:
        """Analyse in full, from the most promising on, until none could win. Lengths already derived may be given."""
        count = _FIRST_VISIT
        while len(hopeful := self._hopeful(miss, cost_yen, among)):
            positions = self._most_promising(hopeful, miss, cost_yen, count)
            self.visited[positions], count = True, min(_GROWTH * count, _LARGEST_VISIT)
            lengths = {} if length_m is None else {"length_m": length_m[positions]}
            found = Jackets(self.site, {**self._designs(positions), **lengths}).evaluate()
            best = best_of(*self._keys(found), found.preference, positions.shape)
            if (best := best._replace(position=(int(positions[best.position]),))).beats(self.best):
                self.best = best

    def _cheapest_pass(self) -> None:
        least_m, count = least_length_m(self.jackets), _FIRST_SCREEN
        (miss, cost_yen), length_m = self._bounds(least_m), self._flat(least_m)
        miss[np.isinf(length_m)], screened = np.inf, np.zeros(len(miss), dtype=bool)
        while len(hopeful := self._hopeful(miss, cost_yen, miss == 0)):
            positions = self._most_promising(hopeful, miss, cost_yen, count)
            jackets = Jackets(self.site, self._designs(positions))
            bodies, index = jackets.bodies()
            bodies["length_m"][index], affordable_m = length_m[positions], np.zeros(len(bodies))
            np.maximum.at(affordable_m, index, self._affordable_m(jackets))
            bodies["longest_m"] = np.minimum(bodies["longest_m"], affordable_m)
            found_m = shortest_lengths(self.site.bent, self.site.ground, bodies, True)[index]
            works = jackets.add_works(Evaluation(), np.minimum(found_m, jackets.longest_m))
            works_miss, cost_yen[positions] = self._keys(works)
            miss[positions], screened[positions] = np.where(np.isinf(found_m), np.inf, works_miss), True
            self._visit(miss, cost_yen, screened & (miss == 0))
            count = min(_GROWTH * count, _LARGEST_VISIT)

    def _affordable_m(self, jackets: Jackets) -> Array:
        """A length beyond which each design costs more than the best that passes."""
        if self.best.miss > 0:
            return np.inf
        lengths_m = jackets.start_m + np.array([[0.0], [1.0]])
        lines = bill.quantities(self.site.pier, jackets.designs, lengths_m, whole_lots=False)
        bare_yen, deeper_yen = np.asarray(self.prices.cost_yen(lines))
        with np.errstate(all="ignore"):
            length_m = jackets.start_m + (self.best.cost_yen - bare_yen) / (deeper_yen - bare_yen) + 1e-6
        return np.where(np.isfinite(length_m), length_m, np.inf)

    def _nearest_miss(self) -> None:
        miss, cost_yen = self._bounds(self.jackets.shortest_m)
        length_m, known, count = np.full(len(miss), np.nan), np.zeros(len(miss), dtype=bool), _FIRST_SCREEN
        while len(hopeful := self._hopeful(miss, cost_yen)):
            positions = self._most_promising(hopeful, miss, cost_yen, count)
            jackets = Jackets(self.site, self._designs(positions))
            miss[positions], cost_yen[positions] = self._keys(jackets.evaluate(across=False))
            length_m[positions], known[positions] = jackets.length_m, True
            self._visit(miss, cost_yen, known, length_m)
            count = min(_GROWTH * count, _LARGEST_VISIT)
