"""Symmetric matrices stored by profile, and their Cholesky solution.

Row i keeps its entries from the first that is not zero up to the diagonal, which lies at ``diagonals[i]``. So entry
(i, j), for j <= i, is ``values[diagonals[i] - i + j]``. The factor fits the same profile.
"""

import math

import numpy as np

from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.numerics.compiled import compiled_sum


def profile(equations: Ints) -> Ints:
    """The ``diagonals`` of a matrix assembled from elements, a row of equation numbers each. -1 stands for none."""
    size = int(equations.max()) + 1
    first = np.arange(size)
    lowest = np.where(equations < 0, size, equations).min(axis=1, keepdims=True)
    used = equations >= 0
    np.minimum.at(first, equations[used], np.broadcast_to(lowest, equations.shape)[used])
    return np.cumsum(np.arange(size) - first + 1, dtype=np.int64) - 1


def assembled(diagonals: Ints, equations: Ints, blocks: Floats) -> Floats:
    """The sum of the elements' square ``blocks``."""
    rows, columns = np.broadcast_arrays(equations[:, :, None], equations[:, None, :])
    kept = (columns >= 0) & (columns <= rows)
    places = diagonals[rows[kept]] - rows[kept] + columns[kept]
    return np.bincount(places, blocks[kept], diagonals[-1] + 1).astype(np.float64)


def dense(diagonals: Ints, values: Floats) -> Floats:
    rows = np.repeat(np.arange(len(diagonals)), np.diff(diagonals, prepend=-1))
    columns = np.arange(len(values)) - diagonals[rows] + rows
    matrix = np.zeros((len(diagonals), len(diagonals)))
    matrix[rows, columns] = matrix[columns, rows] = values
    return matrix


@compiled_sum
def _dot(a: Floats, a_start: int, b: Floats, b_start: int, count: int) -> float:
    total = 0.0
    for k in range(count):  # unsigned indices spare the test for counting from the end, which stops vectorizing
        total += a[np.uint64(a_start + k)] * b[np.uint64(b_start + k)]
    return total


@compiled_sum
def _add(a: Floats, a_start: int, b: Floats, b_start: int, count: int, factor: float) -> None:
    for k in range(count):
        a[np.uint64(a_start + k)] += factor * b[np.uint64(b_start + k)]


@compiled_sum
def factorize(diagonals: Ints, values: Floats) -> int:
    """Overwrite with the factor, its diagonal inverted. Gives -1, or the row at which it is not positive definite."""
    for i in range(len(diagonals)):
        row = diagonals[i] - i
        first = diagonals[i - 1] + 1 - row if i else 0
        for j in range(first, i):
            other = diagonals[j] - j
            start = max(first, diagonals[j - 1] + 1 - other) if j else 0
            rest = values[row + j] - _dot(values, row + start, values, other + start, j - start)
            values[row + j] = rest * values[other + j]
        pivot = values[row + i] - _dot(values, row + first, values, row + first, i - first)
        if not pivot > 0:
            return i
        values[row + i] = 1 / math.sqrt(pivot)
    return -1


@compiled_sum
def substitute(diagonals: Ints, factor: Floats, vector: Floats) -> None:
    """Overwrite a load with its solution."""
    for i in range(len(diagonals)):
        count = diagonals[i] - diagonals[i - 1] - 1 if i else 0
        vector[i] = (vector[i] - _dot(factor, diagonals[i] - count, vector, i - count, count)) * factor[diagonals[i]]
    for i in range(len(diagonals) - 1, -1, -1):
        count = diagonals[i] - diagonals[i - 1] - 1 if i else 0
        vector[i] *= factor[diagonals[i]]
        _add(vector, i - count, factor, diagonals[i] - count, count, -vector[i])


@compiled_sum
def subtract_product(diagonals: Ints, values: Floats, vector: Floats, total: Floats) -> None:
    """``total -= matrix @ vector``."""
    for i in range(len(diagonals)):
        count = diagonals[i] - diagonals[i - 1] - 1 if i else 0
        total[i] -= _dot(values, diagonals[i] - count, vector, i - count, count + 1)
        _add(total, i - count, values, diagonals[i] - count, count, -vector[i])
