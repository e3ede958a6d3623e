"""The two trilinear curves of an I-section pier, and the load-displacement skeleton that they add up to.

Equation numbers are those of the I-section paper (docs/methods/i-pier-cfrp.md). Units: N, mm, MPa.
"""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import PARABOLA_PEAK_SHARE, concrete_modulus_mpa
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.i_section.keys import ISectionPier

_YIELD_SHEAR_ANGLE = 0.004
_LAST_SLOPE = 0.001


class Sheet(NamedTuple):
    """The force that the sheet holds at its design strength: on both faces of the wall, and round one column."""

    wall_n: Array = 0.0
    column_n: Array = 0.0


class Trilinear(NamedTuple):
    """Force against deformation, through cracking and yield and then on at a thousandth of the first slope."""

    stiffness: Array
    crack: Array
    strength: Array
    yield_deformation: Array

    @classmethod
    def guarded(cls, stiffness: Array, crack: Array, strength: Array, yield_deformation: Array) -> "Trilinear":
        """Kept concave, which the formulas alone do not ensure (our choice)."""
        least = strength / stiffness
        return cls(stiffness, np.minimum(crack, 0.9 * strength), strength, np.maximum(yield_deformation, least))

    @property
    def alpha_y(self) -> Array:
        """The secant slope at yield over the first (eq. 3, 16)."""
        return self.strength / (self.stiffness * self.yield_deformation)

    @property
    def alpha_1(self) -> Array:
        """The second slope over the first (eq. 4, 17)."""
        return (self.strength - self.crack) / (self.strength / self.alpha_y - self.crack)

    def kinks(self) -> list[tuple[Array, Array]]:
        """Each force at which the slope changes, with the flexibility that is added beyond it."""
        first, second = 1 / self.stiffness, 1 / (self.alpha_1 * self.stiffness)
        return [(0.0, first), (self.crack, second - first), (self.strength, first / _LAST_SLOPE - second)]


def area_mm2(pier: ISectionPier) -> float:
    return 2 * pier.column_width_mm * pier.depth_mm + pier.clear_width_mm * pier.wall_thickness_mm


def modulus_mpa(pier: ISectionPier) -> float:
    return pier.concrete_modulus_mpa or float(concrete_modulus_mpa(pier.book, pier.concrete_mpa))


def wall_tie_ratio(pier: ISectionPier) -> float:
    """p_wh (eq. 15)."""
    legs_mm2 = pier.wall_tie_legs * bars.area_mm2(pier.wall_tie)
    return legs_mm2 / (area_mm2(pier) / pier.width_mm * pier.wall_tie_spacing_mm)


def shape_factor(pier: ISectionPier) -> float:
    """κw (eq. 8, 11, 12)."""
    u, v = pier.clear_width_mm / pier.width_mm, pier.wall_thickness_mm / pier.depth_mm
    return 3 * (1 + u) * (1 - u**2 * (1 - v)) / (4 * (1 - u**3 * (1 - v)))


def tensile_strength_mpa(pier: ISectionPier) -> float:
    """ft (eq. 10)."""
    return float((0.396 if pier.tension_rule == "paper" else 0.2115) * pier.concrete_mpa**0.73)


def bending(pier: ISectionPier, sheet: Sheet) -> Trilinear:
    """Moment against curvature."""
    width_mm, axial_n = pier.width_mm, pier.axial_kn * 1e3
    column_n = bars.total_area_mm2(pier.column_bars) * pier.yield_mpa
    wall_n = bars.total_area_mm2(pier.wall_bars) * (pier.wall_bar_yield_mpa or pier.yield_mpa)
    # Equation 2 puts the whole compression into one column.
    crushing_n = PARABOLA_PEAK_SHARE * pier.concrete_mpa * pier.column_width_mm * pier.depth_mm + column_n
    if axial_n > crushing_n:
        raise UnsolvableError(
            f"One column is crushed at {crushing_n / 1e3:,.0f} kN, below the axial force of {axial_n / 1e3:,.0f} kN, "
            "so the formula for the yield moment does not hold. Check the weights and the dimensions."
        )
    recess_mm = pier.depth_mm - pier.wall_thickness_mm
    inertia_mm4 = (pier.depth_mm * width_mm**3 - recess_mm * pier.clear_width_mm**3) / 12
    crack_nmm = 0.5637 * pier.concrete_mpa**0.5 * 2 * inertia_mm4 / width_mm + axial_n * width_mm / 6  # eq. 1
    pull_n = column_n + sheet.column_n + 0.5 * (wall_n + sheet.wall_n) + 0.5 * axial_n
    yield_nmm = pull_n * (width_mm - pier.column_width_mm)  # eq. 2
    fitted_per_mm = 2.425 * pier.yield_mpa / (pier.bar_modulus_mpa * width_mm)
    curvature_per_mm = pier.yield_curvature_per_m / 1e3 if pier.yield_curvature_per_m else fitted_per_mm
    return Trilinear.guarded(modulus_mpa(pier) * inertia_mm4, crack_nmm, yield_nmm, curvature_per_mm)


def shear(pier: ISectionPier, sheet: Sheet) -> Trilinear:
    """Force against shear angle."""
    fc, t = pier.concrete_mpa, pier.wall_thickness_mm
    stress_mpa = pier.axial_kn * 1e3 / area_mm2(pier)
    mean_mm, d_mm = area_mm2(pier) / pier.width_mm, pier.width_mm - pier.column_width_mm / 2
    steel_pct = 100 * (bars.total_area_mm2(pier.column_bars) + sheet.column_n / pier.yield_mpa) / (mean_mm * d_mm)
    span = min(max(pier.shear_span_mm / pier.width_mm, 1.0), 3.0)
    ties_mpa = 0.8455 * ((pier.wall_tie_yield_mpa or pier.yield_mpa) * wall_tie_ratio(pier)) ** 0.5
    concrete_mpa = 0.053 * steel_pct**0.23 * (fc + 17.65) / (span + 0.12)
    strength_n = (concrete_mpa + ties_mpa + 0.1 * stress_mpa) * mean_mm * 7 * d_mm / 8  # eq. 13

    shape, tension_mpa = shape_factor(pier), tensile_strength_mpa(pier)
    crack_mpa = 0.77 * (tension_mpa * (tension_mpa + stress_mpa)) ** 0.5
    crack_n = crack_mpa * t * (pier.width_mm - pier.column_width_mm) / shape  # eq. 6, 7
    stiffness_n = 3 * modulus_mpa(pier) / 7 * pier.clear_width_mm * t
    return Trilinear.guarded(stiffness_n, crack_n, strength_n, _YIELD_SHEAR_ANGLE)


def displacement_mm(load_n: Array, height_mm: float, in_bending: Trilinear, in_shear: Trilinear) -> Array:
    """At the load: the shear angle times the height, plus the exact integral of curvature times arm (our choice)."""
    total_mm = sum(np.maximum(load_n - force, 0) * added for force, added in in_shear.kinks()) * height_mm
    for moment, added in in_bending.kinks():
        x = np.minimum(moment / load_n, height_mm)  # how far below the load that moment is reached
        total_mm = total_mm + added * (load_n * (height_mm**3 - x**3) / 3 - moment * (height_mm**2 - x**2) / 2)
    return total_mm


def breaks(height_mm: float, in_bending: Trilinear, in_shear: Trilinear) -> tuple[Array, Array]:
    """The loads and displacements of the skeleton's four breaks, in rising order along the first axis."""
    loads = in_bending.crack / height_mm, in_shear.crack, in_bending.strength / height_mm, in_shear.strength
    loads_n = np.sort(np.broadcast_arrays(*loads), axis=0)
    return loads_n, displacement_mm(loads_n, height_mm, in_bending, in_shear)


def energy_nmm(loads_n: Array, displacements_mm: Array, up_to_n: Array) -> Array:
    """The area under the skeleton, up to the break at a load."""
    mean_n = loads_n - np.diff(loads_n, axis=0, prepend=0.0) / 2
    return np.where(loads_n > up_to_n, 0.0, mean_n * np.diff(displacements_mm, axis=0, prepend=0.0)).sum(axis=0)
