"""The points of moment-curvature of bare and jacketed piles (SSP manual II 7.6). They come out in 1/m and kN m.

Each section has three: its yield, another, and its ultimate. Rows that repeat the one before are not solved again.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.fibres import Section, set_law, steel
from pierfit.kernels.mechanics.sections.states import first_state
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula

YIELD, OTHER, ULTIMATE = range(3)
CURVATURE, MOMENT = range(2)
#: Of the fibres whose strain defines a point.
PLACE, STRAIN = range(2)

#: A thin ring is this many equal fibres, at these shares of its radius.
RING_FIBRES = 32
RING = np.cos(np.pi * (np.arange(RING_FIBRES) + 0.5) / RING_FIBRES)


class Plate(NamedTuple):
    """The laws of a jacket. Its ultimate is at so many ``yield_strains`` or, if that is 0, where the mortar crushes."""

    hardening: float
    yield_strains: float
    crushing_strain: float
    least_rise: float


@formula
def _solve(section: Section, axial_kn: float, targets: Floats, least_rise: float, points: Floats) -> None:
    """``targets`` has, for each point, the places and the strains of fibres, of which the first to arrive counts."""
    phi, m = points[:, CURVATURE], points[:, MOMENT]
    for point in range(3):
        phi[point] = m[point] = math.nan
        if not math.isnan(targets[point, STRAIN, 0]):
            state = first_state(section, axial_kn * 1e3, targets[point, PLACE], targets[point, STRAIN])
            phi[point], m[point] = state.curvature_per_mm * 1e3, state.moment_nmm / 1e6
    if not phi[YIELD] < phi[ULTIMATE]:  # it crushes before it yields
        phi[YIELD], m[YIELD] = phi[ULTIMATE] / least_rise, m[ULTIMATE] / least_rise
    m[ULTIMATE] = max(m[ULTIMATE], least_rise * m[YIELD])
    if not (phi[YIELD] > 0 and m[YIELD] > 0):
        points.fill(math.nan)


@compiled
def bare_points(section: Section, targets: Floats, least_rise: float, axial_kn: Floats) -> Floats:
    """By axial force, point, and curvature or moment."""
    points = np.empty((len(axial_kn), 3, 2))
    for i in range(len(axial_kn)):
        if i and axial_kn[i] == axial_kn[i - 1]:
            for j in range(6):
                points[i, j // 2, j % 2] = points[i - 1, j // 2, j % 2]
        else:
            _solve(section, axial_kn[i], targets, least_rise, points[i])
    return points


@compiled
def jacket_points(
    section: Section,
    radius_mm: float,
    plate: Plate,
    axial_kn: Floats,
    gaps_mm: Floats,
    plate_mm: Floats,
    fy_mpa: Floats,
) -> Floats:
    """Yield and ultimate. The section's last two parts are rewritten: the mortar in two rings, and the plate in one."""
    points, targets = np.empty((len(axial_kn), 3, 2)), np.full((3, 2, 2), math.nan)
    first = len(section.y_mm) - 3 * RING_FIBRES
    for i in range(len(axial_kn)):
        gap_mm, strain = gaps_mm[i], fy_mpa[i] / STEEL_MODULUS_MPA
        plate_radius_mm, gauss_mm = radius_mm + gap_mm + plate_mm[i] / 2, gap_mm / math.sqrt(12)
        radii_mm = (radius_mm + gap_mm / 2 - gauss_mm, radius_mm + gap_mm / 2 + gauss_mm, plate_radius_mm)
        for ring in range(3):
            area_mm2 = 2 * math.pi * radii_mm[ring] * (plate_mm[i] if ring == 2 else gap_mm / 2) / RING_FIBRES
            for j in range(RING_FIBRES):
                fibre = first + ring * RING_FIBRES + j
                section.y_mm[fibre], section.area_mm2[fibre] = radii_mm[ring] * RING[j], area_mm2
        set_law(section.laws, len(section.laws) - 1, steel(fy_mpa[i], plate.hardening))
        for j in range(2):
            side = 2.0 * j - 1  # tension first, which is the likelier
            targets[YIELD, PLACE, j], targets[YIELD, STRAIN, j] = side * plate_radius_mm, side * strain
            targets[ULTIMATE, PLACE, j] = plate_radius_mm if plate.yield_strains else radius_mm + gap_mm
            targets[ULTIMATE, STRAIN, j] = (
                plate.yield_strains * strain if plate.yield_strains else plate.crushing_strain
            )
        _solve(section, axial_kn[i], targets, plate.least_rise, points[i])
    return points
