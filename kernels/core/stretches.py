"""A design table as one formula, for the column of a `Tally` whose rows may lie in different stretches of it."""

import itertools
from collections.abc import Sequence

from pierfit.kernels.core.rules import DesignTable, RuleBook


def read_over(book: RuleBook, table: DesignTable, x: str, at: Sequence[float]) -> str:
    """What `RuleBook.read` gives for any ``x`` from the least to the largest of ``at``."""
    points, low, high = book[table], min(at), max(at)
    first = min(points)
    terms = [f"{points[max((one for one in points if one <= low), default=first)]:.9g}"]
    for (x0, y0), (x1, y1) in itertools.pairwise(points.items()):
        if x0 < high and low < x1:
            within = f"max({x}, {x0:.9g})" if low < x0 else x
            within = f"min({within}, {x1:.9g})" if high > x1 else within
            terms.append(f"({y1:.9g} − {y0:.9g}) × ({within} − {x0:.9g}) / ({x1:.9g} − {x0:.9g})")
    if not (table.below and low < first):
        return " + ".join(terms)
    power = "1/3" if book[table.below] == 1 / 3 else f"{book[table.below]:.9g}"
    return f"({' + '.join(terms)}) × min({x} / {first:.9g}, 1)^({power})"
