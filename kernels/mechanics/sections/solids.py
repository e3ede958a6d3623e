"""Concrete that fills an outline, integrated by quadrature over its compressed part alone and not cut into fibres.

Eight points to each smooth stretch do the work of hundreds of strips, and the forces vary smoothly with every
dimension. Signs are those of `sections.fibres`, and the curvature must not be negative.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.mechanics.sections.fibres import Law, confined
from pierfit.kernels.mechanics.sections.outlines import NO_VOID, Outline
from pierfit.kernels.numerics.compiled import compiled, compiled_sum, formula

# Gauss's points, drawn towards both ends of (0, 1) by 3 v² − 2 v³. That smooths the two singularities, which lie at
# ends: the law's power at zero strain, and the square root in the width at the tip of a round end.
_POINTS = 8
_V, _W = np.polynomial.legendre.leggauss(_POINTS)
_AT = (2 + 3 * _V - _V**3) / 4
_WEIGHTS = 0.75 * (1 - _V**2) * _W
_LOG_AT = np.log(_AT)


class Solid(NamedTuple):
    outline: Outline
    #: The concrete beyond this y has fallen off.
    top_mm: float
    #: Made by `fibres.confined`.
    law: Law
    #: The law's power term at the points of a stretch from zero strain to the peak, which spares most powers later.
    bends: tuple[float, ...]
    #: A hollow about the same centre.
    void: Outline


@formula
def design_parabola(peak_mpa: float, peak_strain: float) -> Law:
    """`fibres.parabola` for a solid: the confined law with a power of 2 and no descent."""
    return confined(2 * peak_mpa / peak_strain, peak_mpa, peak_strain, 0.0)


@compiled
def solid_of(outline: Outline, law: Law) -> Solid:
    _, _, _, _, _, power = law
    p, x, exp = power - 1, _LOG_AT, math.exp
    low = exp(p * x[0]), exp(p * x[1]), exp(p * x[2]), exp(p * x[3])
    high = exp(p * x[4]), exp(p * x[5]), exp(p * x[6]), exp(p * x[7])
    return Solid(outline, float(outline.depth_mm) / 2, law, low + high, NO_VOID)


@formula
def without_cover(solid: Solid, top_mm: float) -> Solid:
    return Solid(solid.outline, top_mm, solid.law, solid.bends, solid.void)


@formula
def hollowed(solid: Solid, void: Outline) -> Solid:
    return Solid(solid.outline, solid.top_mm, solid.law, solid.bends, void)


@formula
def solid_resultants(solid: Solid, centre_strain: float, curvature_per_mm: float) -> tuple[float, float, float, float]:
    """Axial force, moment, and the axial force's derivatives by the centre strain and by the curvature."""
    whole = _filling(solid, solid.outline, centre_strain, curvature_per_mm)
    if solid.void.depth_mm == 0:
        return whole
    less = _filling(solid, solid.void, centre_strain, curvature_per_mm)
    return whole[0] - less[0], whole[1] - less[1], whole[2] - less[2], whole[3] - less[3]


@compiled_sum
def _filling(
    solid: Solid, outline: Outline, centre_strain: float, curvature_per_mm: float
) -> tuple[float, float, float, float]:
    _, peak_mpa, peak_strain, modulus_mpa, descent_mpa, power = solid.law
    half_mm, radius_mm = float(outline.depth_mm) / 2, float(outline.radius_mm)
    straight_mm, flat_mm = half_mm - radius_mm, float(outline.width_mm) - 2 * radius_mm
    mm_per_strain = 1 / max(curvature_per_mm, 1e-30)
    zero_mm, peak_mm = -centre_strain * mm_per_strain, (peak_strain - centre_strain) * mm_per_strain
    top_mm = min(solid.top_mm, half_mm, peak_mm + peak_mpa / descent_mpa * mm_per_strain)
    axial = moment = stiffness = first_moment = 0.0
    if not math.isfinite(centre_strain + curvature_per_mm + power + half_mm):
        return math.nan, math.nan, math.nan, math.nan
    low_mm = max(zero_mm, -half_mm)
    while low_mm < top_mm:  # one stretch at a time, from kink to kink of the law and of the outline
        high_mm = top_mm
        for kink_mm in (peak_mm, -straight_mm, straight_mm):
            high_mm = kink_mm if low_mm < kink_mm < high_mm else high_mm
        length_mm, rising, from_zero = high_mm - low_mm, low_mm < peak_mm, low_mm == zero_mm
        end_bend = (
            ((high_mm - zero_mm) / (peak_mm - zero_mm)) ** (power - 1) if from_zero and high_mm < peak_mm else 1.0
        )
        for i in range(_POINTS):
            y_mm = low_mm + length_mm * _AT[i]
            strain, width_mm = centre_strain + curvature_per_mm * y_mm, flat_mm
            if radius_mm > 0:
                width_mm += 2 * math.sqrt(max(radius_mm**2 - max(abs(y_mm) - straight_mm, 0.0) ** 2, 0.0))
            if rising:
                bend = end_bend * solid.bends[i] if from_zero else (max(strain, 0.0) / peak_strain) ** (power - 1)
                stress, slope = modulus_mpa * strain * (1 - bend * (1 / power)), modulus_mpa * (1 - bend)
            else:
                stress, slope = peak_mpa - descent_mpa * (strain - peak_strain), -descent_mpa
            area_mm2 = width_mm * length_mm * _WEIGHTS[i]
            axial += stress * area_mm2
            moment += stress * area_mm2 * y_mm
            stiffness += slope * area_mm2
            first_moment += slope * area_mm2 * y_mm
        low_mm = high_mm
    return axial, moment, stiffness, first_moment
