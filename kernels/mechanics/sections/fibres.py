"""A section cut into fibres across its depth, and the forces that a plane strain gives. Units: N, mm, MPa.

y runs from the centre of the outline towards the compressed face. Compression is positive, in strain, stress and axial
force, and strain = centre strain + curvature * y. Moments are taken about y = 0. There is no load history.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.numerics.compiled import compiled, compiled_sum, formula

#: A stress-strain law, packed for compiled loops: its kind and five constants. The functions below make them.
Law = tuple[float, float, float, float, float, float]
_RAMP, _PARABOLA, _CONFINED = 0.0, 1.0, 2.0


@formula
def ramp(modulus_mpa: float, low_strain: float, high_strain: float, zero_strain: float, hardening_mpa: float) -> Law:
    """Stress = modulus * (the strain kept between low and high, less ``zero_strain``) + hardening * strain.

    Parts on the same fibres add up, so ramps make any law of straight lines: a tendon, or a bar behind a gap.
    """
    return _RAMP, modulus_mpa, low_strain, high_strain, zero_strain, hardening_mpa


@formula
def steel(yield_mpa: float, hardening: float) -> Law:
    """Elastic, then at ``hardening`` times the elastic slope."""
    strain = yield_mpa / STEEL_MODULUS_MPA
    return ramp(STEEL_MODULUS_MPA * (1 - hardening), -strain, strain, 0.0, STEEL_MODULUS_MPA * hardening)


@formula
def parabola(peak_mpa: float, peak_strain: float) -> Law:
    """Concrete or mortar: no tension, a parabola up to its peak, then flat."""
    return _PARABOLA, peak_mpa, peak_strain, 0.0, 0.0, 0.0


@formula
def confined(modulus_mpa: float, peak_mpa: float, peak_strain: float, descent_mpa: float) -> Law:
    """Hoshikuma's law for confined concrete: no tension, a power curve up to the peak, then straight down to zero."""
    power = modulus_mpa * peak_strain / (modulus_mpa * peak_strain - peak_mpa)
    return _CONFINED, peak_mpa, peak_strain, modulus_mpa, descent_mpa, power


@formula
def set_law(laws: Floats, part: int, law: Law) -> None:
    for i, constant in enumerate(law):
        laws[part, i] = constant


class Section(NamedTuple):
    """Fibres in parts of one law each. Part i has the fibres from ``starts[i]`` to ``starts[i + 1]``."""

    y_mm: Floats
    area_mm2: Floats
    starts: Ints
    laws: Floats


def section_of(parts: Sequence[tuple[Law, ArrayLike, ArrayLike]]) -> Section:
    """Join parts, each a law with its fibres' positions and areas."""
    y_mm = [np.atleast_1d(np.asarray(y, dtype=np.float64)) for _, y, _ in parts]
    area_mm2 = [np.full(y.shape, area, dtype=np.float64) for y, (_, _, area) in zip(y_mm, parts, strict=True)]
    starts = np.cumsum([0, *map(len, y_mm)], dtype=np.int64)
    return Section(np.concatenate(y_mm), np.concatenate(area_mm2), starts, np.array([law for law, _, _ in parts]))


@compiled_sum
def _part_sums(law: Floats, y_mm: Floats, area_mm2: Floats, centre: float, curvature: float) -> tuple[float, ...]:
    kind, a, b, c, d, e = law[0], law[1], law[2], law[3], law[4], law[5]
    axial = moment = stiffness = first_moment = 0.0
    for i in range(len(y_mm)):  # the compiler lifts the choice of law out of the loop
        strain = centre + curvature * y_mm[i]
        if kind == _RAMP:
            stress = a * (min(max(strain, b), c) - d) + e * strain
            slope = a + e if (b <= strain) & (strain <= c) else e
        elif kind == _PARABOLA:
            u = min(max(strain * (1 / b), 0.0), 1.0)
            stress = a * u * (2 - u)
            slope = (2 * a / b) * (1 - u) if strain >= 0 else 0.0
        elif strain < 0:
            stress = slope = 0.0
        elif strain < b:
            bend = (strain / b) ** (e - 1)
            stress, slope = c * strain * (1 - bend / e), c * (1 - bend)
        else:
            stress = max(a - d * (strain - b), 0.0)
            slope = -d if stress > 0 else 0.0
        axial += stress * area_mm2[i]
        moment += stress * area_mm2[i] * y_mm[i]
        stiffness += slope * area_mm2[i]
        first_moment += slope * area_mm2[i] * y_mm[i]
    return axial, moment, stiffness, first_moment


@compiled
def resultants(section: Section, centre_strain: float, curvature_per_mm: float) -> tuple[float, float, float, float]:
    """Axial force, moment, and the axial force's derivatives by the centre strain and by the curvature."""
    axial = moment = by_strain = by_curvature = 0.0
    for part in range(len(section.laws)):
        first, last = section.starts[part], section.starts[part + 1]
        y_mm, area_mm2 = section.y_mm[first:last], section.area_mm2[first:last]
        sums = _part_sums(section.laws[part], y_mm, area_mm2, centre_strain, curvature_per_mm)
        axial += sums[0]
        moment += sums[1]
        by_strain += sums[2]
        by_curvature += sums[3]
    return axial, moment, by_strain, by_curvature
