"""The two trilinear curves of an I-section pier, and the load-displacement skeleton that they add up to.

Equation numbers are those of the I-section paper (docs/methods/i-pier-cfrp.md). Units: N, mm, MPa.
"""

import functools
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.documents import OUR_I_PIER
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.standards.road import i_section

# fmt: off
SKELETON = OUR_I_PIER.rule("skeleton", ASSUMED, "bending and shear displacements added, by exact integral",
    "曲げ変位とせん断変位を厳密積分して合算")
MOST_CRACK_SHARE = SKELETON.constant("most_crack_share", 0.9, "the cap on cracking over yield", "ひび割れ耐力比の上限")
# fmt: on


class Trilinear(NamedTuple):
    """Force against deformation, through cracking and yield, and then on at ``alpha_2`` times the first slope."""

    stiffness: float
    crack: Array
    strength: Array
    yield_deformation: Array
    alpha_2: float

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
        return [(0.0, first), (self.crack, second - first), (self.strength, first / self.alpha_2 - second)]


def _concave(book: RuleBook, stiffness: float, crack: Array, strength: Array, at_yield: Array) -> Trilinear:
    """The formulas alone do not ensure that each slope is less than the one before."""
    crack, at_yield = np.minimum(crack, book[MOST_CRACK_SHARE] * strength), np.maximum(at_yield, strength / stiffness)
    return Trilinear(stiffness, crack, strength, at_yield, book[i_section.LAST_SLOPE])


def yield_curvature_per_mm(pier: ISectionPier) -> float:
    if pier.yield_curvature_per_m:
        return pier.yield_curvature_per_m / 1e3
    return pier.book[i_section.CURVATURE_FACTOR] * pier.yield_mpa / (pier.bar_modulus_mpa * pier.width_mm)


def in_bending(pier: ISectionPier, wall_sheet_n: Array = 0.0, column_sheet_n: Array = 0.0) -> Trilinear:
    """Moment against curvature."""
    book, width_mm, axial_n = pier.book, pier.width_mm, pier.axial_kn * 1e3
    column_n = bars.total_area_mm2(pier.column_bars) * pier.yield_mpa
    wall_n = bars.total_area_mm2(pier.wall_bars) * (pier.wall_bar_yield_mpa or pier.yield_mpa)
    # Equation 2 puts the whole compression into one column.
    crushing_n = book[PARABOLA].peak_share * pier.concrete_mpa * pier.column_width_mm * pier.depth_mm + column_n
    if axial_n > crushing_n:
        crushing, axial = f"{crushing_n / 1e3:,.0f} kN", f"{axial_n / 1e3:,.0f} kN"
        reason = Text(
            f"One column is crushed at {crushing}, below the axial force of {axial}, "
            "so the formula for the yield moment does not hold. Check the weights and the dimensions.",
            f"柱1本の圧壊耐力 {crushing} が軸力 {axial} を下回り、降伏モーメントの式を適用できない。"
            "重量と寸法を確認すること。",
        )
        raise UnsolvableError(reason)
    recess_mm = pier.depth_mm - pier.wall_thickness_mm
    inertia_mm4 = (pier.depth_mm * width_mm**3 - recess_mm * pier.clear_width_mm**3) / 12
    rupture_mpa = book[i_section.RUPTURE_FACTOR] * pier.concrete_mpa**0.5
    crack_nmm = rupture_mpa * 2 * inertia_mm4 / width_mm + axial_n * width_mm / 6  # eq. 1
    pull_n = column_n + column_sheet_n + 0.5 * (wall_n + wall_sheet_n) + 0.5 * axial_n
    yield_nmm = pull_n * (width_mm - pier.column_width_mm)  # eq. 2
    return _concave(book, pier.modulus_mpa * inertia_mm4, crack_nmm, yield_nmm, yield_curvature_per_mm(pier))


def in_shear(pier: ISectionPier, column_sheet_n: Array) -> Trilinear:
    """Force against shear angle."""
    book, fc, t, axial_mpa = pier.book, pier.concrete_mpa, pier.wall_thickness_mm, pier.axial_kn * 1e3 / pier.area_mm2
    web_mm2 = pier.area_mm2 / pier.width_mm * (pier.width_mm - pier.column_width_mm / 2)
    steel_pct = 100 * (bars.total_area_mm2(pier.column_bars) + column_sheet_n / pier.yield_mpa) / web_mm2  # eq. 14, 15
    ties_mpa = (pier.wall_tie_yield_mpa or pier.yield_mpa) * pier.wall_tie_ratio
    span = pier.height_mm / pier.width_mm
    strength_n = web_mm2 * i_section.shear_mpa(book, steel_pct, fc, span, ties_mpa, axial_mpa)

    ft = i_section.tensile_strength_mpa(book, pier.tension_rule, fc)
    crack_mpa = book[i_section.CRACK_FACTOR] * (ft * (ft + axial_mpa)) ** 0.5
    crack_n = crack_mpa * t * (pier.width_mm - pier.column_width_mm) / pier.shape_factor  # eq. 6, 7
    stiffness_n = book[i_section.SHEAR_MODULUS] * pier.modulus_mpa * pier.clear_width_mm * t
    return _concave(book, stiffness_n, crack_n, strength_n, book[i_section.YIELD_SHEAR_RAD])


class Skeleton:
    """With the force that sheet holds at its design strength: on both faces of the wall, and round one column."""

    def __init__(self, pier: ISectionPier, wall_sheet_n: Array = 0.0, column_sheet_n: Array = 0.0) -> None:
        self.height_mm, self.has_sheet = pier.height_mm, (wall_sheet_n > 0) | (column_sheet_n > 0)
        self.bending, self.shear = in_bending(pier, wall_sheet_n, column_sheet_n), in_shear(pier, column_sheet_n)
        self.flexure_n = self.bending.strength / self.height_mm
        self.capacity_n = np.minimum(self.flexure_n, self.shear.strength)
        self.shear_margin = self.shear.strength / self.flexure_n
        loads = self.bending.crack / self.height_mm, self.shear.crack, self.flexure_n, self.shear.strength
        #: The four breaks, in rising order along the first axis.
        self.loads_n: Floats = np.sort(np.broadcast_arrays(*loads), axis=0)
        self.breaks_mm = self.displacement_mm(self.loads_n)
        self.yield_mm: Floats = np.where(self.loads_n < self.capacity_n, np.inf, self.breaks_mm).min(axis=0)

    def displacement_mm(self, load_n: Array) -> Floats:
        """At the load: the shear angle times the height, plus the exact integral of curvature times arm."""
        h = self.height_mm
        total_mm = sum(np.maximum(load_n - force, 0) * added for force, added in self.shear.kinks()) * h
        for moment, added in self.bending.kinks():
            x = np.minimum(moment / load_n, h)  # how far below the load that moment is reached
            total_mm = total_mm + added * (load_n * (h**3 - x**3) / 3 - moment * (h**2 - x**2) / 2)
        return np.asarray(total_mm)

    def energies_nmm(self) -> tuple[Floats, Floats]:
        """The area under the skeleton up to the capacity, and up to the last break."""
        mean_n = self.loads_n - np.diff(self.loads_n, axis=0, prepend=0.0) / 2
        areas = mean_n * np.diff(self.breaks_mm, axis=0, prepend=0.0)
        return np.where(self.loads_n > self.capacity_n, 0.0, areas).sum(axis=0), areas.sum(axis=0)


@functools.lru_cache(maxsize=16)
def as_it_stands(pier: ISectionPier) -> Skeleton:
    return Skeleton(pier)
