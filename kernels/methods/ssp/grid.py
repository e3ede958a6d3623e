"""A space of jackets as a flat list, for the searches. A design's row is its place in the flattened grid."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.core.method import Axes, Design, Designs, open_grid
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.numerics.arrays import Array, Ints, Mask
from pierfit.kernels.numerics.distinct import distinct
from pierfit.kernels.piers.pile_bent.site import Site


def without_length(axes: Axes) -> Axes:
    return {name: axis for name, axis in axes.items() if name != "length_m"}


class Grid:
    def __init__(self, kind: type[Jackets], site: Site, axes: Axes) -> None:
        self.axes, self.shape, self.jackets = axes, tuple(map(len, axes.values())), kind(site, open_grid(axes))
        #: Rows of one body share their analyses.
        self.body = self.flat(distinct(*self.jackets.columns)[1])
        self.preference = self.flat(self.jackets.yield_mpa)

    def flat(self, array: Array | Ints | Mask) -> NDArray[Any]:
        return np.broadcast_to(array, self.shape).flatten()

    def places(self, name: str) -> Ints:
        """Where each row is on the axis of that variable."""
        return self.flat(open_grid({one: np.arange(len(axis)) for one, axis in self.axes.items()})[name])

    def designs(self, rows: Ints) -> Designs:
        indices = np.unravel_index(rows, self.shape)
        return {name: axis[i] for (name, axis), i in zip(self.axes.items(), indices, strict=True)}

    def design(self, row: int) -> Design:
        return {name: column.item() for name, column in self.designs(np.array(row)).items()}

    def leading(self, ranked: Ints, count: int, groups: Ints | None = None) -> Ints:
        """Of rows in order, those of the first so many bodies; or, if they are sorted by group, of each group's."""
        leaders = ranked[np.sort(np.unique(self.body[ranked], return_index=True)[1])]
        firsts = 0 if groups is None else np.searchsorted(groups[leaders], groups[leaders])
        chosen = np.zeros(self.body.max() + 1, dtype=bool)
        chosen[self.body[leaders[np.arange(len(leaders)) - firsts < count]]] = True
        return np.asarray(ranked[chosen[self.body[ranked]]])
