"""Level 2 seismic demand by the road bridge specification, part V, for every pier type that uses it.

Type 1 motion is a long ocean-trench earthquake and type 2 a short inland one. Ground types run from 1 (firm) to 3.
"""

from typing import TYPE_CHECKING

import numpy as np

from pierfit.kernels.core.checks import Provenance, Source
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.numerics.compiled import formula

if TYPE_CHECKING:  # compiled code imports this file, and its cache should not hang on the keys
    from pierfit.kernels.components.road_pier import RoadPier
    from pierfit.kernels.core.keys import Pier

MOTION_TYPES = (1, 2)
#: c_R: the share of a concrete pier's plastic displacement that stays (SSP manual eq. 7.2.7).
RESIDUAL_SHARE = 0.6

REGION = Source("road specification V: region factors", Provenance.CONFIRMED)
COEFFICIENT = Source("road specification V: standard seismic coefficients k_hc0 and their floors", Provenance.RECALLED)
SAFETY = Source("road specification V (2002): safety factors of the allowable ductility", Provenance.RECALLED)
SPECTRUM = Source("road specification V (2017): standard acceleration spectra", Provenance.CONFIRMED)

_REGION_FACTORS = {"A1": (1.2, 1.0), "A2": (1.0, 1.0), "B1": (1.2, 0.85), "B2": (1.0, 0.85), "C": (0.8, 0.7)}

# For each ground type: A, K and C of min(A T^a, K, C / T^b).
_TYPE1_2002 = ((np.inf, 0.70, 0.876), (1.51, 0.85, 1.16), (1.51, 1.00, 1.59))
_TYPE1 = ((2.58, 1.40, 0.996), (2.15, 1.30, 1.21), (1.72, 1.20, 1.50))
_TYPE2 = ((4.46, 2.00, 1.24), (3.22, 1.75, 2.23), (2.38, 1.50, 2.57))
_SPECTRA_M_S2 = {
    1: ((25.79, 14.0, 8.40), (21.53, 13.0, 11.70), (17.19, 12.0, 16.80)),
    2: ((44.63, 20.0, 11.04), (32.24, 17.5, 23.71), (23.81, 15.0, 29.48)),
}
_FLOORS = {2002: (0.3, 0.6), 2012: (0.4, 0.6), 2017: (0.0, 0.0)}
_SAFETY_FACTORS = {2: (3.0, 1.5), 3: (2.4, 1.2)}


def region_factor(pier: "Pier", motion_type: int, edition: int = 2012) -> float:
    """c_z (地域別補正係数). The edition of 2002 has one factor for both motions."""
    return pier.region_factor or _REGION_FACTORS[pier.region][1 if edition == 2002 else motion_type - 1]


def standard_coefficient(motion_type: int, ground_type: int, edition: int, period_s: Array | None) -> Array:
    """k_hc0 (設計水平震度の標準値). With no period it is the plateau."""
    old = motion_type == 1 and edition == 2002
    rise, plateau, fall = (_TYPE1_2002 if old else _TYPE1 if motion_type == 1 else _TYPE2)[ground_type - 1]
    if period_s is None:
        return plateau
    rising = np.maximum(rise * period_s ** (motion_type / 3), 0.7 if old else 0.0)
    return np.minimum(np.minimum(rising, plateau), fall / period_s ** (2 * motion_type / 3))


def given_source(name: str, value: float) -> Source:
    return Source(f"{name} = {value:g}, given in place of the specification's figure", Provenance.ASSUMED)


def _given(pier: "RoadPier", motion_type: int, name: str) -> float | None:
    value: float | None = getattr(pier, f"type{motion_type}_{name}")
    return value


def seismic_coefficient(
    pier: "RoadPier", motion_type: int, ground_type: int, edition: int, period_s: Array | None
) -> Array:
    """k = c_z k_hc0, no less than the edition's floor. The pier's own k_hc0, if it has one, holds at any period."""
    standard = _given(pier, motion_type, "standard_coefficient")
    standard = standard or standard_coefficient(motion_type, ground_type, edition, period_s)
    return np.maximum(region_factor(pier, motion_type, edition) * standard, _FLOORS[edition][motion_type - 1])


def coefficient_source(pier: "RoadPier", motion_type: int) -> Source:
    value = _given(pier, motion_type, "standard_coefficient")
    return given_source(f"type{motion_type}_standard_coefficient", value) if value else COEFFICIENT


def coefficient_formula(pier: "RoadPier", motion_type: int, edition: int, arguments: str) -> str:
    """`seismic_coefficient` on a calculation sheet. ``arguments`` are what the standard value is looked up by."""
    standard = f"k_hc0({arguments})"
    if _given(pier, motion_type, "standard_coefficient"):
        standard = f"{{k_hc0=pier.type{motion_type}_standard_coefficient}}"
    product, floor = f"{region_factor(pier, motion_type, edition):g} × {standard}", _FLOORS[edition][motion_type - 1]
    return f"max({product}, {floor:g})" if floor else product


def safety_factor(pier: "RoadPier", motion_type: int, performance: int = 2) -> float:
    """f (安全係数 α) of `allowable_ductility`. Performance 2 is that of a class B bridge, and 3 that of class A."""
    return _given(pier, motion_type, "safety_factor") or _SAFETY_FACTORS[performance][motion_type - 1]


def safety_source(pier: "RoadPier", motion_type: int) -> Source:
    value = _given(pier, motion_type, "safety_factor")
    return given_source(f"type{motion_type}_safety_factor", value) if value else SAFETY


def design_spectrum_m_s2(motion_type: int, ground_type: int, period_s: Array) -> Array:
    """The standard acceleration response spectrum of 2017, at 5 % damping."""
    rise, plateau, fall = _SPECTRA_M_S2[motion_type][ground_type - 1]
    rising, falling = rise * period_s ** (motion_type / 3), fall / period_s ** ((2 * motion_type + 1) / 3)
    return np.minimum(np.minimum(rising, plateau), falling)


@formula
def hinge_length(span: Array, depth: Array) -> Array:
    """Lp (塑性ヒンジ長) of 2002, in the unit of its arguments (SSP manual 7.2.1)."""
    return np.minimum(np.maximum(0.2 * span - 0.1 * depth, 0.1 * depth), 0.5 * depth)


@formula
def allowable_ductility(ultimate_mm: Array, yield_mm: Array, factor: Array) -> Array:
    """μa (許容塑性率) with the hinge of 2002, at least 1 (SSP manual eq. 7.2.2)."""
    return np.maximum(1 + (ultimate_mm - yield_mm) / (factor * yield_mm), 1.0)


@formula
def required_coefficient(coefficient: Array, ductility: Array, c_z: Array) -> Array:
    """The strength over weight that a pier needs, given how far it may yield (SSP manual eq. 7.2.1)."""
    return np.maximum(coefficient / np.sqrt(2 * ductility - 1), 0.4 * c_z)


@formula
def response_ductility(elastic_ratio: Array) -> Array:
    """The equal-energy rule: (r² + 1) / 2 once the elastic force is r > 1 times the strength, else r (eq. 7.2.8)."""
    return elastic_ratio + np.maximum(elastic_ratio - 1, 0.0) ** 2 / 2
