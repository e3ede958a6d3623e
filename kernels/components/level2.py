"""The level 2 check of a pier as one mass: its seismic coefficient, its strength and its residual displacement."""

from dataclasses import dataclass

import numpy as np

from pierfit.kernels.components.road_pier import RoadPier, given_source
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.rules import RuleBook, Source
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.standards.road import ductility, seismic


def region_factor(pier: Pier, motion_type: int, edition: int = 2012) -> float:
    """c_z (地域別補正係数). The edition of 2002 has one factor for both motions."""
    return pier.region_factor or pier.book[seismic.REGION_FACTORS[2 if edition == 2002 else motion_type]][pier.region]


def _given(pier: RoadPier, motion_type: int, name: str) -> float | None:
    value: float | None = getattr(pier, f"type{motion_type}_{name}")
    return value


def seismic_coefficient(
    pier: RoadPier,
    motion_type: int,
    ground_type: int,
    edition: int,
    period_s: Array | None,
    longest_s: Array | None = None,
) -> Array:
    """k = c_z k_hc0, no less than the edition's floor. The pier's own k_hc0, if it has one, holds at any period.

    With ``longest_s``, it is the largest from the one period to the other.
    """
    given = _given(pier, motion_type, "standard_coefficient")
    standard = given or seismic.standard_coefficient(pier.book, motion_type, ground_type, edition, period_s, longest_s)
    floor = pier.book[seismic.LEAST_COEFFICIENT][edition][motion_type]
    return np.maximum(region_factor(pier, motion_type, edition) * standard, floor)


def coefficient_source(pier: RoadPier, motion_type: int) -> Source:
    value = _given(pier, motion_type, "standard_coefficient")
    return given_source(f"type{motion_type}_standard_coefficient", value) if value else seismic.COEFFICIENT


def safety_factor(pier: RoadPier, motion_type: int, performance: int = 2) -> float:
    """f (安全係数 α) of the allowable ductility. Performance 2 is that of a class B bridge, and 3 that of class A."""
    return _given(pier, motion_type, "safety_factor") or pier.book[ductility.SAFETY_FACTOR][performance][motion_type]


def safety_source(pier: RoadPier, motion_type: int) -> Source:
    value = _given(pier, motion_type, "safety_factor")
    return given_source(f"type{motion_type}_safety_factor", value) if value else ductility.SAFETY


@dataclass
class Sway:
    """A pier under one motion type. Its height and displacements share a unit, and all broadcast over the designs."""

    book: RuleBook
    coefficient: Array
    region_factor: float
    weight_kn: Array
    strength_kn: Array
    height: Array
    yield_displacement: Array
    allowable_ductility: Array = 1.0
    #: c_R, where it is not that of concrete.
    residual_share: float | None = None

    def __post_init__(self) -> None:
        #: The force on a pier that stayed elastic, over this one's strength.
        self.elastic_ratio = self.coefficient * self.weight_kn / self.strength_kn
        self.response = self.yield_displacement * ductility.response_ductility(self.elastic_ratio)

    @property
    def demand_kn(self) -> Array:
        book, allowed = self.book, self.allowable_ductility
        return ductility.required_coefficient(book, self.coefficient, allowed, self.region_factor) * self.weight_kn

    @property
    def residual(self) -> Array:
        """SSP manual eq. 7.2.7."""
        share = self.book[ductility.RESIDUAL_SHARE] if self.residual_share is None else self.residual_share
        return share * np.maximum(self.response - self.yield_displacement, 0.0)

    @property
    def allowable_residual(self) -> Array:
        return self.height / self.book[ductility.HEIGHT_OVER_RESIDUAL]

    def strength_check(self, name: str, rule: Rule) -> Check:
        return Check(name, rule, self.demand_kn, self.strength_kn)

    def residual_check(self, name: str, rule: Rule) -> Check:
        return Check(name, rule, self.residual, self.allowable_residual)
