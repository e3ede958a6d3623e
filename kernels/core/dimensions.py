"""Chains of dimensions: how a drawing states one, and how whatever draws it reads it."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pierfit.kernels.core.explain import Mark
from pierfit.kernels.core.text import Text


def _stations(along: Iterable[float]) -> list[float]:
    return sorted({round(float(at), 4) for at in along})


def across(x: Iterable[float], y: float, line_y: float, label: Text | None = None) -> Mark:
    """Horizontal dimensions between the points at ``x``, ``y``, written on a line at ``line_y``."""
    at = _stations(x)
    return Mark("dimension", "dimension", [*at, at[0]], [float(y)] * len(at) + [float(line_y)], label)


def upward(y: Iterable[float], x: float, line_x: float, label: Text | None = None) -> Mark:
    """Vertical dimensions between the points at ``x``, ``y``, written on a line at ``line_x``."""
    at = _stations(y)
    return Mark("dimension", "dimension", [float(x)] * len(at) + [float(line_x)], [*at, at[0]], label)


class Span(NamedTuple):
    """One dimension, from ``low`` to ``high``. Its extension lines run from ``foot`` to ``line``, on the other axis."""

    vertical: bool
    low: float
    high: float
    foot: float
    line: float


def spans(mark: Mark) -> Iterator[Span]:
    vertical = len(set(mark.y[:-1])) > 1
    along, other = (mark.y, mark.x) if vertical else (mark.x, mark.y)
    for low, high in itertools.pairwise(along[:-1]):
        yield Span(vertical, low, high, other[0], other[-1])
