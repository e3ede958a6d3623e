"""The outline of a solid section: a rectangle whose corners may be rounded, up to an oval or a circle."""

import math
from typing import NamedTuple

from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.numerics.compiled import formula


class Outline(NamedTuple):
    #: Overall size along the load, D.
    depth_mm: Array
    #: Overall size across it, B.
    width_mm: Array
    #: Of the corners: 0 for a rectangle, half the lesser size for an oval or a circle.
    radius_mm: Array


#: The hollow of a section that has none.
NO_VOID = Outline(0.0, 0.0, 0.0)


@formula
def grown(outline: Outline, by_mm: Array) -> Outline:
    """The outline moved outward on every side. Square corners stay square."""
    radius_mm = outline.radius_mm + by_mm * (outline.radius_mm > 0)
    return Outline(outline.depth_mm + 2 * by_mm, outline.width_mm + 2 * by_mm, radius_mm)  # type: ignore[arg-type]


@formula
def area_mm2(outline: Outline) -> Array:
    return outline.depth_mm * outline.width_mm - (4 - math.pi) * outline.radius_mm**2


@formula
def perimeter_mm(outline: Outline) -> Array:
    return 2 * (outline.depth_mm + outline.width_mm) - (8 - 2 * math.pi) * outline.radius_mm


def inertia_mm4(outline: Outline) -> Array:
    """About the axis across the load: the rectangle, less four corner squares, plus four quarter circles."""
    r, centre_mm = outline.radius_mm, outline.depth_mm / 2 - outline.radius_mm
    square = r * ((centre_mm + r) ** 3 - centre_mm**3) / 3
    quarter = r**2 * (math.pi * r**2 / 16 + 2 * centre_mm * r / 3 + math.pi * centre_mm**2 / 4)
    return outline.width_mm * outline.depth_mm**3 / 12 - 4 * (square - quarter)
