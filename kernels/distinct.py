"""Spares an analysis the rows that repeat, as when two bar spacings give a section the same steel."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pierfit.kernels.arrays import Array, Floats, Ints, over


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


def over_distinct(kernel: Callable[..., Floats], *columns: Array, shared: tuple[Any, ...] = ()) -> Floats:
    """As `arrays.over`, but once for each distinct row."""
    varying = [column for column in columns if np.ndim(column)]
    if not varying:
        return over(kernel, *columns, shared=shared)
    pick, index = distinct(*varying)
    return over(kernel, *map(pick, columns), shared=shared).take(index, axis=-1)
