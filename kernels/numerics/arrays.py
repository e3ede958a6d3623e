"""Array types, and the two ways from a batch of designs to a kernel's arguments."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]
#: One number, or an array of them. Formulas that broadcast over a batch take and give these.
Array: TypeAlias = float | Floats
#: The same for true or false.
Mask: TypeAlias = bool | np.bool_ | Bools


def lookup(function: Callable[[Any], Any], names: ArrayLike) -> Floats:
    """Apply ``function`` (say, a bar's name to its area) once to each distinct element, keeping the shape."""
    names = np.asarray(names)
    if not names.ndim:
        return np.array(function(names.item()), dtype=np.float64)
    flat = names.ravel().tolist()
    table = {name: function(name) for name in set(flat)}
    return np.array([table[name] for name in flat], dtype=np.float64).reshape(names.shape)


def over(kernel: Callable[..., Floats], *columns: ArrayLike, shared: tuple[Any, ...] = ()) -> Floats:
    """Run a compiled loop once for each combination that the ``columns`` broadcast to.

    The kernel gets ``shared`` and then one flat float array a column, and returns an array whose last axis runs over
    the combinations. That axis is given the broadcast shape. Pass only the columns that the result depends on: in a
    sweep, the work is then shared by all designs that differ in nothing else.
    """
    shape = np.broadcast(*columns).shape
    flat = np.empty((len(columns), *shape))
    for row, column in enumerate(columns):
        flat[row] = column
    result = kernel(*shared, *flat.reshape(len(columns), -1))
    return result.reshape(result.shape[:-1] + shape)
