"""Shear capacity of a concrete member by the road bridge specification, part V. Units: N, mm, MPa."""

import numpy as np

from pierfit.kernels.core.checks import Provenance, Source
from pierfit.kernels.numerics.arrays import Array

SHEAR = Source("road specification V: shear capacity Ps", Provenance.CONFIRMED)
CYCLIC = Source("road specification V: factors c_c for load reversal", Provenance.RECALLED)
LIMITS = Source("road specification V: τc above 30 MPa, and ties counted over the span at most", Provenance.RECALLED)

#: c_c by motion type; it is 1 under static load.
CYCLIC_FACTOR = {1: 0.6, 2: 0.8}


def mean_shear_stress_mpa(concrete_mpa: Array) -> Array:
    """τ_c (コンクリートが負担できる平均せん断応力度)."""
    return np.interp(concrete_mpa, (21, 24, 27, 30, 40), (0.33, 0.35, 0.36, 0.37, 0.41))


def depth_factor(d_mm: Array) -> Array:
    """c_e."""
    return np.interp(d_mm, (1000, 3000, 5000, 10_000), (1.0, 0.7, 0.6, 0.5))


def steel_factor(tension_steel_pct: Array) -> Array:
    """c_pt."""
    return np.interp(tension_steel_pct, (0.1, 0.2, 0.3, 0.5, 1.0), (0.7, 0.9, 1.0, 1.2, 1.5))


def concrete_shear_n(concrete_mpa: Array, width_mm: Array, d_mm: Array, tension_steel_mm2: Array) -> Array:
    """The concrete's share under static load."""
    factors = depth_factor(d_mm) * steel_factor(100 * tension_steel_mm2 / (width_mm * d_mm))
    return factors * mean_shear_stress_mpa(concrete_mpa) * width_mm * d_mm


def tie_shear_n(force_n_per_mm: Array, d_mm: Array, span_mm: Array = np.inf) -> Array:
    """The share of ties, plates or sheet that hold so much force for each mm of the member's length."""
    return force_n_per_mm * np.minimum(d_mm / 1.15, span_mm)
