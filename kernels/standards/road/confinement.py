"""Concrete that hoops confine (横拘束コンクリート), by the road bridge specification, part V. Units: MPa.

Equation numbers are those of the tiered-bars patent, which prints the rules of 2012.
"""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.documents import OUR_COLUMN, PATENT, ROAD_V
from pierfit.kernels.core.rules import ASSUMED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Array

# fmt: off
CONFINEMENT = ROAD_V.rule("confinement", RECALLED, "ρs, σcc, and the factors α and β of confined concrete",
    "拘束コンクリートの ρs、σcc、補正係数 α・β")
ULTIMATE = ROAD_V.rule("ultimate_strain", RECALLED, "ultimate strain of concrete", "コンクリートの終局ひずみ",
    editions=(2002,))
WEAK = OUR_COLUMN.rule("weak_concrete", ASSUMED,
    "below 21 MPa, the strains of concrete and the demands of a yielding base are those of 21 MPa",
    "21 N/mm² 未満では、コンクリートのひずみと基部降伏時の作用力に 21 N/mm² の値を用いる")

LEAST_CONCRETE_MPA = WEAK.constant("least_concrete_mpa", 21.0,
    "the least fc in the formulas of εcc and E_des", "εcc と Edes の算定に用いる fc の下限")
LARGEST_RATIO = CONFINEMENT.constant("confinement.largest_ratio", 0.018,
    "the largest volume ratio ρs of hoops that counts", "横拘束鉄筋の体積比 ρs の上限")
LARGEST_YIELD_MPA = CONFINEMENT.constant("confinement.largest_yield_mpa", 345.0,
    "the largest yield strength of hoops that counts", "横拘束鉄筋の降伏強度の上限")
FLAT_FACTORS = CONFINEMENT.constant("confinement.flat_factors", {"alpha": 0.2, "beta": 0.4},
    "α and β of a section with flat sides; a round one has 1", "矩形断面の断面補正係数 α・β（円形断面は 1）")
STRENGTH_GAIN = CONFINEMENT.constant("confinement.strength_gain", 3.8,
    "σcc = fc + this × α q", "σcc = fc + 係数 × α q の係数")
PEAK_STRAIN = PATENT.cite("eq. 17").constant("peak_strain", {"plain": 0.002, "gain": 0.033},
    "εcc = plain + gain × β q / fc", "最大圧縮応力時のひずみ εcc の係数")
DESCENT = PATENT.cite("eq. 18").constant("descent", 11.2, "E_des = this × fc² / q", "下降勾配 Edes の係数")
LIMIT_LOSS = PATENT.cite("eq. 15").constant("limit_loss", 0.5,
    "the share of σcc that is lost at the limit strain of 2012", "限界圧縮ひずみ εccl での強度低下率")
ULTIMATE_LOSS = ULTIMATE.constant("confinement.ultimate_loss", 0.2,
    "the share of σcc that is lost at the ultimate strain of type 2 motion", "タイプⅡの終局ひずみでの強度低下率")
# fmt: on


class Confined(NamedTuple):
    """σcc, εcc and E_des."""

    peak_mpa: Array
    peak_strain: Array
    descent_mpa: Array

    def strain_after(self, loss: float) -> Array:
        """Where that share of the strength has been lost."""
        return self.peak_strain + loss * self.peak_mpa / self.descent_mpa


def confinement_mpa(book: RuleBook, ratio: Array, yield_mpa: Array) -> Array:
    """q = ρs fh."""
    return np.minimum(ratio, book[LARGEST_RATIO]) * yield_mpa


def largest_mpa(book: RuleBook) -> float:
    """The most q that counts, of hoops and a jacket together."""
    return book[LARGEST_RATIO] * book[LARGEST_YIELD_MPA]


def shape_factors(book: RuleBook, is_round: bool) -> tuple[float, float]:
    """α and β."""
    return (1.0, 1.0) if is_round else (book[FLAT_FACTORS]["alpha"], book[FLAT_FACTORS]["beta"])


def confined_concrete(book: RuleBook, concrete_mpa: float, is_round: bool, q_mpa: Array) -> Confined:
    """The formulas give weaker concrete larger strains, without end. Below their range those stop growing."""
    (alpha, beta), strain = shape_factors(book, is_round), book[PEAK_STRAIN]
    in_range_mpa = max(concrete_mpa, book[LEAST_CONCRETE_MPA])
    return Confined(
        concrete_mpa + book[STRENGTH_GAIN] * alpha * q_mpa,
        strain["plain"] + strain["gain"] * beta * q_mpa / in_range_mpa,
        book[DESCENT] * in_range_mpa**2 / q_mpa,
    )
