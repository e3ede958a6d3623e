"""Spares a compiled loop the rows that repeat, as when two bar spacings give a section the same steel."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pierfit.kernels.arrays import Floats

_WORTH_SORTING = 64
_MIX = np.uint64(0x9E3779B97F4A7C15)


def once_each(kernel: Callable[..., Floats], *shared: Any) -> Callable[..., Floats]:
    """``kernel`` with its ``shared`` arguments, for `arrays.over`. It runs once for each distinct row."""

    def run(*columns: Floats) -> Floats:
        if len(columns[0]) >= _WORTH_SORTING:
            bits = np.array(columns).view(np.uint64)
            digest = np.zeros(len(columns[0]), dtype=np.uint64)
            for row in bits:
                digest = (digest ^ row ^ (row >> np.uint64(32))) * _MIX
            _, first, inverse = np.unique(digest, return_index=True, return_inverse=True)
            if np.array_equal(bits.take(first[inverse], axis=1), bits):  # else two rows share a digest
                return kernel(*shared, *(column[first] for column in columns)).take(inverse, axis=-1)
        return kernel(*shared, *columns)

    return run
