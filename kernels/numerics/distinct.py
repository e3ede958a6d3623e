"""Spares an analysis the rows that repeat, as when two bar spacings give a section the same steel."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pierfit.kernels.numerics.arrays import Array, Floats, Ints, over


def _firsts(table: Floats) -> tuple[Ints, Ints]:
    """Where each distinct combination first stands along the last axis, and which of them every one is."""
    order = np.lexsort(table[::-1])
    ranked, new = table.take(order, axis=1), np.ones(len(order), dtype=bool)
    new[1:] = (ranked[:, 1:] != ranked[:, :-1]).any(axis=0)
    index = np.empty(len(order), dtype=np.int64)
    index[order] = new.cumsum() - 1
    return order[new], index


def distinct(*columns: ArrayLike) -> tuple[Callable[[ArrayLike], NDArray[Any]], Ints]:
    """The distinct rows that the columns broadcast to, sorted by the first column and then the next.

    Returns a function that picks their values out of any array that broadcasts likewise, and each element's row.
    """
    shape = np.broadcast(*columns).shape
    if not shape:
        return np.atleast_1d, np.array(0)
    first, index = _firsts(np.array([np.broadcast_to(column, shape).ravel() for column in columns]))
    at = np.unravel_index(first, shape)
    return lambda array: np.broadcast_to(array, shape)[at], index.reshape(shape)


def over_distinct(kernel: Callable[..., Floats], *columns: Array, shared: tuple[Any, ...] = ()) -> Floats:
    """As `arrays.over`, but once for each distinct row."""
    varying = {n: column for n, column in enumerate(columns) if getattr(column, "ndim", 0)}
    if not varying:
        return over(kernel, *columns, shared=shared)
    table = np.array(np.broadcast_arrays(*varying.values()))
    flat = table.reshape(len(varying), -1)
    first, index = _firsts(flat)
    picked = dict(enumerate(columns)) | dict(zip(varying, flat.take(first, axis=1), strict=True))
    return over(kernel, *picked.values(), shared=shared).take(index.reshape(table.shape[1:]), axis=-1)
