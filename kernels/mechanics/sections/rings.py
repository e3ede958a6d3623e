"""A section's own bars, with a continuous ring of added steel: the bars of a jacket, or its plate."""

import math

import numpy as np

from pierfit.kernels.mechanics.sections.fibres import Section, set_law, steel
from pierfit.kernels.mechanics.sections.outlines import Outline, perimeter_mm
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled

#: The part of a section that holds the added steel, after the section's own bars.
RING = 1
#: Fibres to the ring's straight sides, and as many to its arcs.
_FIBRES = 32
_ALONG = (2 * np.arange(_FIBRES) + 1) / _FIBRES - 1
_ROUND = np.sin(_ALONG * math.pi / 2)


def with_room_for_ring(y_mm: Floats, area_mm2: Floats, yield_mpa: float) -> Section:
    """The bars, and a part that is empty until `set_ring` fills it."""
    room, starts = np.zeros(2 * _FIBRES + 2), np.array([0, len(y_mm), len(y_mm)], dtype=np.int64)
    laws = np.array([steel(yield_mpa, 0.0)] * 2)
    return Section(np.concatenate([y_mm, room]), np.concatenate([area_mm2, room]), starts, laws)


@compiled
def set_ring(section: Section, ring: Outline, ring_mm2: float, yield_mpa: float) -> None:
    """Spread so much steel evenly round the outline ``ring``, in place of the ring before."""
    y_mm, area_mm2, last = section.y_mm, section.area_mm2, section.starts[RING]
    if ring_mm2 != 0:
        thickness_mm, radius_mm = ring_mm2 / perimeter_mm(ring), float(ring.radius_mm)
        straight_mm = float(ring.depth_mm) / 2 - radius_mm
        y_mm[last], y_mm[last + 1] = -ring.depth_mm / 2, ring.depth_mm / 2
        area_mm2[last] = area_mm2[last + 1] = thickness_mm * (ring.width_mm - 2 * radius_mm)
        last += 2
        for i in range(_FIBRES if straight_mm > 0 else 0):
            y_mm[last], area_mm2[last] = straight_mm * _ALONG[i], thickness_mm * 4 * straight_mm / _FIBRES
            last += 1
        for i in range(_FIBRES if radius_mm > 0 else 0):
            y_mm[last] = math.copysign(straight_mm, _ROUND[i]) + radius_mm * _ROUND[i]
            area_mm2[last] = thickness_mm * 2 * math.pi * radius_mm / _FIBRES
            last += 1
        set_law(section.laws, RING, steel(yield_mpa, 0.0))
    section.starts[RING + 1] = last
