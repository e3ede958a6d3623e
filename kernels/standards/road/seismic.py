"""Level 2 seismic demand by the road bridge specification, part V.

Type 1 motion is a long ocean-trench earthquake and type 2 a short inland one. Ground types run from 1 (firm) to 3.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.documents import ROAD_V
from pierfit.kernels.core.rules import CONFIRMED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Array

MOTION_TYPES = (1, 2)


class Spectrum(NamedTuple):
    """min(rise T^a, plateau, fall / T^b), whose rising part is no less than ``least``."""

    rise: float
    plateau: float
    fall: float
    least: float = 0.0

    def at(self, period_s: Array, a: float, b: float, longest_s: Array | None = None) -> Array:
        """With ``longest_s``, the largest value from the one period to the other."""
        rising = np.maximum(self.rise * (period_s if longest_s is None else longest_s) ** a, self.least)
        return np.minimum(np.minimum(rising, self.plateau), self.fall / period_s**b)


# fmt: off
REGION = ROAD_V.rule("region", CONFIRMED, "region factors", "地域別補正係数")
COEFFICIENT = ROAD_V.rule("coefficient", RECALLED, "standard seismic coefficients k_hc0 and their floors",
    "設計水平震度の標準値 khc0 と下限値")
SPECTRUM = ROAD_V.rule("spectrum", CONFIRMED, "standard acceleration spectra", "標準加速度応答スペクトル",
    editions=(2017,))

REGION_FACTORS = {
    1: REGION.constant("type1_region_factor", {"A1": 1.2, "A2": 1.0, "B1": 1.2, "B2": 1.0, "C": 0.8},
        "c_z of type 1 motion from 2012, by region", "タイプⅠ地震動の地域別補正係数（平成24年道示以降）"),
    2: REGION.constant("type2_region_factor", {"A1": 1.0, "A2": 1.0, "B1": 0.85, "B2": 0.85, "C": 0.7},
        "c_z of type 2 motion, and in 2002 of both, by region",
        "タイプⅡ地震動の地域別補正係数（平成14年道示は両タイプ）"),
}
COEFFICIENTS_2002 = COEFFICIENT.constant("type1_coefficient_2002",
    {1: Spectrum(math.inf, 0.70, 0.876, 0.7), 2: Spectrum(1.51, 0.85, 1.16, 0.7), 3: Spectrum(1.51, 1.00, 1.59, 0.7)},
    "k_hc0 of type 1 motion in 2002, by ground type",
    "タイプⅠ地震動の設計水平震度の標準値（平成14年道示、地盤種別ごと）")
COEFFICIENTS = {
    1: COEFFICIENT.constant("type1_coefficient",
        {1: Spectrum(2.58, 1.40, 0.996), 2: Spectrum(2.15, 1.30, 1.21), 3: Spectrum(1.72, 1.20, 1.50)},
        "k_hc0 of type 1 motion from 2012, by ground type", "タイプⅠ地震動の設計水平震度の標準値（平成24年道示以降）"),
    2: COEFFICIENT.constant("type2_coefficient",
        {1: Spectrum(4.46, 2.00, 1.24), 2: Spectrum(3.22, 1.75, 2.23), 3: Spectrum(2.38, 1.50, 2.57)},
        "k_hc0 of type 2 motion, by ground type", "タイプⅡ地震動の設計水平震度の標準値（地盤種別ごと）"),
}
LEAST_COEFFICIENT = COEFFICIENT.constant("least_coefficient",
    {2002: {1: 0.3, 2: 0.6}, 2012: {1: 0.4, 2: 0.6}, 2017: {1: 0.0, 2: 0.0}},
    "the floor of c_z k_hc0, by edition and motion type", "cz・khc0 の下限値（示方書・地震動タイプ別）")
SPECTRA_M_S2 = SPECTRUM.constant("spectrum_m_s2",
    {1: {1: Spectrum(25.79, 14.0, 8.40), 2: Spectrum(21.53, 13.0, 11.70), 3: Spectrum(17.19, 12.0, 16.80)},
     2: {1: Spectrum(44.63, 20.0, 11.04), 2: Spectrum(32.24, 17.5, 23.71), 3: Spectrum(23.81, 15.0, 29.48)}},
    "acceleration response at 5 % damping, by motion and ground type", "標準加速度応答スペクトル（減衰定数 5 %）")
# fmt: on


def spectrum_of(book: RuleBook, motion_type: int, ground_type: int, edition: int) -> Spectrum:
    return book[COEFFICIENTS_2002 if (motion_type, edition) == (1, 2002) else COEFFICIENTS[motion_type]][ground_type]


def standard_coefficient(
    book: RuleBook, n: int, ground_type: int, edition: int, period_s: Array | None, longest_s: Array | None = None
) -> Array:
    """k_hc0 (設計水平震度の標準値) of motion type ``n``. With no period it is the plateau."""
    shape = spectrum_of(book, n, ground_type, edition)
    return shape.plateau if period_s is None else shape.at(period_s, n / 3, 2 * n / 3, longest_s)


def design_spectrum_m_s2(book: RuleBook, motion_type: int, ground_type: int, period_s: Array) -> Array:
    return book[SPECTRA_M_S2][motion_type][ground_type].at(period_s, motion_type / 3, (2 * motion_type + 1) / 3)
