"""The cheapest SSP jacket that passes. The search assumes nothing about which starts, plates or lengths do.

For each design but for its length, it keeps the shortest length that is not yet ruled out. No cost falls with length,
so that gives a least cost, and only designs that could still beat the best are taken further:

1. The room and the pier part, which depend on little more than the start.
2. Statics, and the forces of pressing, which only grow with depth.
3. One pile along the bridge, from that length up to the longest that would still be cheap enough.
4. The whole analysis, state by state. A design that fails goes on to its next length.
5. The time histories of the start.
"""

import functools
import operator

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.method import Axes, Design, Evaluation, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.search import SAME
from pierfit.kernels.methods.ssp import variables
from pierfit.kernels.methods.ssp.as_built import State, derived_length_m, states_of
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.grid import Grid, without_length
from pierfit.kernels.methods.ssp.statics import least_length_m
from pierfit.kernels.numerics.arrays import Array, Bools, Floats, Ints, Mask
from pierfit.kernels.piers.pile_bent.site import Site

#: How many bodies are taken at a time. A call costs about as much as the full analysis of five.
_FIRST_SCREEN, _FIRST_VISIT, _GROWTH, _LARGEST_VISIT = 24, 2, 4, 4096
_HAIR_M = 1e-7


class Search:
    """Of the whole space, or of each value of the variable ``by``."""

    def __init__(
        self, kind: type[Jackets], site: Site, axes: Axes, prices: PriceList, most: float, by: str | None = None
    ) -> None:
        self.kind, self.site, self.prices, self.most, self.states = kind, site, prices, most, states_of(site)
        self.grid = grid = Grid(kind, site, without_length(axes))
        #: With no axis of lengths, a design has only the one that is derived for it.
        self.derived = "length_m" not in axes
        lengths_m = np.unique(variables.spans(site.pier, axes)["length_m"] if self.derived else axes["length_m"])
        self.lengths_m = np.append(lengths_m, np.inf)
        # One mesh serves a run of lengths that are a step apart.
        ends = np.flatnonzero(np.abs(np.diff(self.lengths_m) - site.bent.length_step_m) > 1e-10)
        self.run_ends_m = lengths_m[ends[np.searchsorted(ends, np.arange(len(lengths_m)))]]
        last = np.searchsorted(lengths_m, grid.jackets.reach_m[1] + 1e-9) - 1
        self.longest_m = grid.flat(lengths_m[np.maximum(last, 0)])

        least_m = least_length_m(grid.jackets, lengths_m)
        possible, cost_yen = self._works(grid.jackets, np.minimum(least_m, grid.jackets.reach_m[1]))
        for state in self.states:
            jackets = grid.jackets if state is self.states[0] else kind(state.site, open_grid(grid.axes), state.shift_m)
            possible = possible & self._passes(jackets.above_ground(Evaluation()), state)
        #: By row: the shortest length that may pass, or inf; and what it costs.
        self.length_m, self.cost_yen = grid.flat(np.where(possible, least_m, np.inf)), grid.flat(cost_yen)
        self.screened = np.zeros(len(grid.body), dtype=bool)
        self.group = grid.places(by) if by else np.zeros(len(grid.body), dtype=np.int64)
        #: By group: the best row that passes, or -1; and its cost.
        self.best, self.best_yen = np.full(len(axes[by]) if by else 1, -1), np.full(len(axes[by]) if by else 1, np.inf)
        self.start = grid.places("start_elevation_m")
        #: By start: whether its histories have been run, or none are needed.
        self.shaken = np.full(len(axes["start_elevation_m"]), not site.pier.is_steel)

    def run(self) -> list[Design | None]:
        count = max(_FIRST_SCREEN // len(self.best), 2 * _FIRST_VISIT)
        while len(rows := self._hopeful(~self.screened)):
            self._screen(self._most_promising(rows, count))
            count, visits = min(_GROWTH * count, _LARGEST_VISIT), _FIRST_VISIT
            while len(rows := self._hopeful(self.screened)):
                self._visit(self._most_promising(rows, visits))
                visits = min(_GROWTH * visits, _LARGEST_VISIT)
        return [self._design(row) if row >= 0 else None for row in self.best.tolist()]

    def _design(self, row: int) -> Design:
        return {**self.grid.design(row), **({} if self.derived else {"length_m": self.length_m[row].item()})}

    def _most(self, state: State) -> float:
        """A top that is built off is a limit, and needs no margin."""
        return 1.0 if state.shift_m else self.most

    def _passes(self, found: Evaluation, state: State) -> Mask:
        """Where `miss_of` is 0, found sooner. Only limits are strict here."""
        most = self._most(state) * (1 + TOLERANCE)
        held: list[Mask] = []
        for check in found.checks:
            holds = check.holds(check.ratio) if check.rule.limit else check.ratio <= most
            held.append(holds if check.applies is True else holds | np.logical_not(check.applies))
        return functools.reduce(operator.and_, sorted(held, key=np.size), True)

    def _jackets(self, state: State, rows: Ints, length_m: Floats) -> Jackets:
        return self.kind(state.site, {**self.grid.designs(rows), "length_m": length_m}, state.shift_m)

    def _works(self, jackets: Jackets, length_m: Array) -> tuple[Mask, Array]:
        found = jackets.add_works(Evaluation(), length_m)
        cost_yen = self.prices.cost_yen(found.quantities)
        return self._passes(found, self.states[0]) & ~np.isnan(cost_yen), cost_yen

    def _ahead(self, rows: Ints) -> Bools:
        """Whether each row would beat the best of its group, if it passed at its present length."""
        best, best_yen, cost_yen = self.best[self.group[rows]], self.best_yen[self.group[rows]], self.cost_yen[rows]
        own, other = self.grid.preference[rows], self.grid.preference[best]
        first = (cost_yen <= best_yen * (1 + SAME)) & ((own < other) | ((own == other) & (rows < best)))
        return np.asarray(np.isfinite(self.length_m[rows]) & (first | (cost_yen < best_yen * (1 - SAME))))

    def _hopeful(self, among: Bools) -> Ints:
        rows = np.flatnonzero(among & np.isfinite(self.length_m))
        return np.asarray(rows[self._ahead(rows)])

    def _ranked(self, rows: Ints) -> Ints:
        return np.asarray(rows[np.lexsort((rows, self.grid.preference[rows], self.cost_yen[rows], self.group[rows]))])

    def _most_promising(self, rows: Ints, count: int) -> Ints:
        return self.grid.leading(self._ranked(rows), count, self.group)

    def _move(self, rows: Ints, least_m: Array) -> None:
        """To the first length that is so long, unless that is off the pile or cannot be pressed."""
        length_m = self.lengths_m[np.searchsorted(self.lengths_m, least_m - _HAIR_M / 10)]
        on_pile_m = np.minimum(length_m, self.longest_m[rows])
        possible, self.cost_yen[rows] = self._works(self._jackets(self.states[0], rows, on_pile_m), on_pile_m)
        self.length_m[rows] = np.where(possible & (length_m == on_pile_m), length_m, np.inf)

    def _affordable_m(self, rows: Ints) -> Array:
        """A length beyond which each design costs more than the best of its group."""
        if self.best.max() < 0:
            return np.inf
        jackets = self.kind(self.site, self.grid.designs(rows))
        lines = jackets.quantities(jackets.start_m + np.array([[0.0], [1.0]]), whole_lots=False)
        bare_yen, deeper_yen = np.asarray(self.prices.cost_yen(lines))
        with np.errstate(all="ignore"):
            length_m = jackets.start_m + (self.best_yen[self.group[rows]] - bare_yen) / (deeper_yen - bare_yen) + 1e-6
        return np.where(np.isfinite(length_m), length_m, np.inf)

    def _screen(self, rows: Ints) -> None:
        length_m, left = self.length_m[rows], np.arange(len(rows))
        last_m = np.minimum(self.run_ends_m[np.searchsorted(self.lengths_m, length_m)], self.longest_m[rows])
        last_m = np.maximum(np.minimum(last_m, self._affordable_m(rows)), length_m)
        for state in (state for state in self.states if state.shift_m >= 0):
            if len(left):
                jackets = self._jackets(state, rows[left], length_m[left])
                found_m = jackets.deep_enough_m(last_m[left], self._most(state), must_pass=True)
                found = found_m <= last_m[left] + _HAIR_M / 10
                length_m[left], left = np.where(found, found_m, last_m[left] + _HAIR_M), left[found]
        self._move(rows, length_m)
        self.screened[rows[left]] = True

    def _visit(self, rows: Ints) -> None:
        if self.derived:
            designs = self.grid.designs(rows)
            self._move(rows, derived_length_m(self.kind(self.site, designs), designs)[0])
            rows = rows[np.isfinite(self.length_m[rows])]
        for state in self.states:
            if not len(rows):
                return
            found = self._jackets(state, rows, self.length_m[rows]).evaluate(shaken=False)
            passes = np.broadcast_to(self._passes(found, state), rows.shape)
            if self.derived:
                self.length_m[rows[~passes]] = np.inf
            elif not passes.all():
                self._move(rows[~passes], self.length_m[rows[~passes]] + _HAIR_M)
            rows = rows[passes]
        while len(rows := rows[self._ahead(rows)]):
            ranked = self._ranked(rows)
            firsts = self._shake(ranked[np.unique(self.group[ranked], return_index=True)[1]])
            self.best[self.group[firsts]], self.best_yen[self.group[firsts]] = firsts, self.cost_yen[firsts]

    def _shake(self, rows: Ints) -> Ints:
        """Those whose stubs pass under the synthetic records. Where one does not, its whole start is given up."""
        new = rows[~self.shaken[self.start[rows]]]
        self.shaken[self.start[new]] = True
        for state in self.states:
            if len(new):
                stub = self.kind(state.site, self.grid.designs(new), state.shift_m).stub
                stub.check(Evaluation())
                stub.shake(found := Evaluation())
                passes = np.broadcast_to(self._passes(found, state), new.shape)
                self.length_m[np.isin(self.start, self.start[new[~passes]])], new = np.inf, new[passes]
        return np.asarray(rows[np.isfinite(self.length_m[rows])])
