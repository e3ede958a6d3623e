"""Properties of concrete that several methods share."""

import numpy as np

from pierfit.kernels.numerics.arrays import Array

CONCRETE_WEIGHT_KN_M3 = 24.5
#: The design parabola for concrete peaks at this share of fc and this strain, and ends at the crushing strain.
PARABOLA_PEAK_SHARE = 0.85
PARABOLA_PEAK_STRAIN = 0.002
CRUSHING_STRAIN = 0.0035
_STRENGTH_MPA = np.array([18.0, 24, 30, 40, 50, 60, 70, 80])
_MODULUS_MPA = np.array([22.0, 25, 28, 31, 33, 35, 37, 38]) * 1000


def concrete_modulus_mpa(concrete_mpa: Array) -> Array:
    """Ec by the railway concrete standard's table (2004), held flat beyond its ends. The road table lies on it."""
    return np.interp(concrete_mpa, _STRENGTH_MPA, _MODULUS_MPA)


def tensile_strength_mpa(concrete_mpa: Array) -> Array:
    """ft of concrete or mortar, by the road specification and the concrete standard alike."""
    return 0.23 * concrete_mpa ** (2 / 3)
