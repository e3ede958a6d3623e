"""Shear capacity of a concrete member by the railway concrete standard, as the side-member thesis prints it."""

import numpy as np

from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.numerics.compiled import formula

CONCRETE_FACTOR = 1.3  # material factor, γc
CONCRETE_MEMBER_FACTOR = 1.3  # γb of the concrete's share
TIE_MEMBER_FACTOR = 1.1  # γb of the ties' share
LARGEST_TIE_YIELD_MPA = 400.0


@formula
def concrete_shear_n(concrete_mpa: Array, width_mm: Array, d_mm: Array, tension_steel_mm2: Array) -> Array:
    """The concrete's share, before the factors for a short span and for axial force (eq. 6.11, 6.12)."""
    strength_mpa = np.minimum(0.2 * np.cbrt(concrete_mpa / CONCRETE_FACTOR), 0.72)
    beta_d = np.minimum(np.sqrt(np.sqrt(1000 / d_mm)), 1.5)
    beta_p = np.minimum(np.cbrt(100 * tension_steel_mm2 / (width_mm * d_mm)), 1.5)
    return beta_d * beta_p * strength_mpa * width_mm * d_mm / CONCRETE_MEMBER_FACTOR


@formula
def tie_shear_n(legs_mm2: Array, yield_mpa: Array, d_mm: Array, spacing_mm: Array) -> Array:
    """The share of ties whose legs at one level have the area ``legs_mm2`` (eq. 6.14)."""
    return legs_mm2 * np.minimum(yield_mpa, LARGEST_TIE_YIELD_MPA) * (d_mm / 1.15) / spacing_mm / TIE_MEMBER_FACTOR
