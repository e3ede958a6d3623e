"""The points of moment-curvature of bare and jacketed piles (SSP manual II 7.6). They come out in 1/m and kN m.

Each section has three: its yield, another, and its ultimate. Rows that repeat the one before are not solved again.
"""

import math

import numpy as np

from pierfit.kernels.materials.concrete import CRUSHING_STRAIN
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.fibres import Section, steel
from pierfit.kernels.mechanics.sections.states import first_state
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

YIELD, OTHER, ULTIMATE = range(3)
#: The ultimate moment is at least this many times that at yield, so that the curve rises.
LEAST_RISE = 1.01
STEEL_HARDENING = 0.01
_PLATE_DUCTILITY = 5.0

#: A thin ring is this many equal fibres, at these shares of its radius.
RING_FIBRES = 32
RING = np.cos(np.pi * (np.arange(RING_FIBRES) + 0.5) / RING_FIBRES)


@formula
def _solve(section: Section, axial_kn: float, limits: Floats, points: Floats) -> None:
    """``limits`` has, for each point, the positions and the strains of fibres, of which the first to arrive counts."""
    for point in range(3):
        points[point, 0] = points[point, 1] = math.nan
        if not math.isnan(limits[point, 1, 0]):
            state = first_state(section, axial_kn * 1e3, limits[point, 0], limits[point, 1])
            points[point, 0], points[point, 1] = state.curvature_per_mm * 1e3, state.moment_nmm / 1e6
    if not points[YIELD, 0] < points[ULTIMATE, 0]:  # it crushes before it yields
        points[YIELD, 0], points[YIELD, 1] = points[ULTIMATE, 0] / LEAST_RISE, points[ULTIMATE, 1] / LEAST_RISE
    points[ULTIMATE, 1] = max(points[ULTIMATE, 1], LEAST_RISE * points[YIELD, 1])
    if not (points[YIELD, 0] > 0 and points[YIELD, 1] > 0):
        for point in range(3):
            points[point, 0] = points[point, 1] = math.nan


@compiled
def bare_points(section: Section, limits: Floats, axial_kn: Floats) -> Floats:
    """By axial force, point, and curvature or moment."""
    points = np.empty((len(axial_kn), 3, 2))
    for i in range(len(axial_kn)):
        if i and axial_kn[i] == axial_kn[i - 1]:
            for j in range(6):
                points[i, j // 2, j % 2] = points[i - 1, j // 2, j % 2]
        else:
            _solve(section, axial_kn[i], limits, points[i])
    return points


@compiled
def jacket_points(
    section: Section,
    radius_mm: float,
    on_steel: bool,
    axial_kn: Floats,
    clearance_mm: Floats,
    plate_mm: Floats,
    yield_mpa: Floats,
) -> Floats:
    """Yield and ultimate. The section's last two parts are rewritten: the mortar in two rings, and the plate in one."""
    points, limits = np.empty((len(axial_kn), 3, 2)), np.full((3, 2, 2), math.nan)
    first = len(section.y_mm) - 3 * RING_FIBRES
    for i in range(len(axial_kn)):
        gap_mm, strain = clearance_mm[i], yield_mpa[i] / STEEL_MODULUS_MPA
        plate_radius_mm, gauss_mm = radius_mm + gap_mm + plate_mm[i] / 2, gap_mm / math.sqrt(12)
        radii_mm = (radius_mm + gap_mm / 2 - gauss_mm, radius_mm + gap_mm / 2 + gauss_mm, plate_radius_mm)
        for ring in range(3):
            area_mm2 = 2 * math.pi * radii_mm[ring] * (plate_mm[i] if ring == 2 else gap_mm / 2) / RING_FIBRES
            for j in range(RING_FIBRES):
                fibre = first + ring * RING_FIBRES + j
                section.y_mm[fibre], section.area_mm2[fibre] = radii_mm[ring] * RING[j], area_mm2
        for j, constant in enumerate(steel(yield_mpa[i], STEEL_HARDENING if on_steel else 0.0)):
            section.laws[-1, j] = constant
        for j in range(2):
            side = 2.0 * j - 1  # tension first, which is the likelier
            limits[YIELD, 0, j], limits[YIELD, 1, j] = side * plate_radius_mm, side * strain
            limits[ULTIMATE, 0, j] = plate_radius_mm if on_steel else radius_mm + gap_mm
            limits[ULTIMATE, 1, j] = _PLATE_DUCTILITY * strain if on_steel else CRUSHING_STRAIN
        _solve(section, axial_kn[i], limits, points[i])
    return points
