"""A batch of jackets as the analyses take it: each distinct one once, however many designs share it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pierfit.kernels.arrays import Array, Ints
from pierfit.kernels.piers.pile_bent.mesh import Bodies
from pierfit.kernels.piers.pile_bent.pile import Jacketed


class Batch(NamedTuple):
    """Distinct ``bodies``, and for each design the ``index`` of its own. The rest broadcasts over the batch."""

    bodies: Bodies
    index: Ints
    start_m: Array
    section: Jacketed
    plate_allowable_mpa: Array
    jetted: Array


def distinct(*columns: Array) -> tuple[Callable[[Array], Array], Ints]:
    """The distinct rows that the columns broadcast to, sorted by the first column and then the next.

    Returns a function that picks their values out of any array that broadcasts likewise, and each element's row.
    """
    shape = np.broadcast_shapes(*map(np.shape, columns))
    if not shape:
        return np.atleast_1d, np.array(0)
    table = np.array([np.broadcast_to(column, shape).ravel() for column in columns])
    order = np.lexsort(table[::-1])
    new = np.concatenate(([True], (table[:, order[1:]] != table[:, order[:-1]]).any(axis=0)))
    index, first = np.empty(len(order), dtype=np.int64), np.unravel_index(order[new], shape)
    index[order] = np.cumsum(new) - 1
    return lambda array: np.broadcast_to(array, shape)[first], index.reshape(shape)
