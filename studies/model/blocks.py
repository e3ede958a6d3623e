"""Cuts a grid into equal blocks. A block is one chunk of the store, so no two batches write the same chunk."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence


def block_shape(shape: Sequence[int], fits: Callable[[int], bool]) -> tuple[int, ...]:
    """The largest block that ``fits``, by its count of cells, taking whole axes from the last one forward."""
    block, count = [1] * len(shape), 1
    for axis in reversed(range(len(shape))):
        pieces = 1
        while -(-shape[axis] // pieces) > 1 and not fits(count * -(-shape[axis] // pieces)):
            pieces += 1 + pieces // 8
        block[axis] = -(-shape[axis] // pieces)
        count *= block[axis]
        if pieces > 1:
            break
    return tuple(block)


def blocks(shape: Sequence[int], block: Sequence[int]) -> Iterator[tuple[slice, ...]]:
    cuts = [[slice(i, min(i + step, n)) for i in range(0, n, step)] for n, step in zip(shape, block, strict=True)]
    return itertools.product(*cuts)


def block_count(shape: Sequence[int], block: Sequence[int]) -> int:
    return math.prod(-(-n // step) for n, step in zip(shape, block, strict=True))
