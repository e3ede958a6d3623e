"""Finds the arcs that a figure has as runs of equal chords, so that CAD gets a circle to snap to and not a polygon."""

import cmath
import math
from collections.abc import Sequence

#: The turn from one chord to the next, in the figures of any version; and the fewest chords of an arc.
_TURN_RAD, _FEWEST = (math.radians(7), math.radians(16)), 6


def _run_end(points: Sequence[complex], start: int) -> int:
    first, end, way = points[start + 1] - points[start], start + 1, 0.0
    while end + 1 < len(points):
        chord = points[end + 1] - points[end]
        turn = cmath.phase(chord / (points[end] - points[end - 1]))
        if abs(abs(chord / first) - 1) > 0.02 or not _TURN_RAD[0] < abs(turn) < _TURN_RAD[1] or turn * way < 0:
            break
        end, way = end + 1, turn
    return end


def _bulge(start: complex, on: complex, end: complex) -> float:
    """The tangent of a quarter of the angle of the arc through three points."""
    return math.tan(cmath.phase((end - on) / (on - start)) / 2)


def with_arcs(points: Sequence[complex]) -> list[tuple[float, float, float]]:
    """Each vertex, with the bulge of the stretch that starts at it. An arc has two, as a circle needs."""
    points = [point for n, point in enumerate(points) if not n or point != points[n - 1]]
    vertices, at = list[tuple[complex, float]](), 0
    while at < len(points) - 1:
        end = _run_end(points, at)
        if end - at < _FEWEST:
            vertices.append((points[at], 0.0))
            at += 1
            continue
        for low, high in ((at, (at + end) // 2), ((at + end) // 2, end)):
            vertices.append((points[low], _bulge(points[low], points[(low + high) // 2], points[high])))
        at = end
    return [(point.real, point.imag, bulge) for point, bulge in (*vertices, (points[-1], 0.0))]
