"""A described foundation with all that no design changes: its ground, and its footing's size and weight."""

import functools
import math
from typing import Any

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.foundation.keys import SHORT, OnFoundation
from pierfit.kernels.components.ground.keys import Given
from pierfit.kernels.components.ground.soil import Slice, Soil
from pierfit.kernels.components.ground.springs import BOTTOM, MODULUS, TOP, Case, Ground
from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.standards.road import foundations, liquefaction, resistance, seismic

#: The editions from this one on have the same coefficients, as far as a foundation needs them.
_LATER_EDITION = 2012
_NOT_A_NUMBER = Text("A figure of the foundation is not a number.", "基礎の入力値に数値でないものがある。")


def soil_of(pier: OnFoundation) -> Soil:
    edition = pier.__dict__.get("edition") or _LATER_EDITION
    factors = {n: level2.region_factor(pier, n, edition) for n in seismic.MOTION_TYPES}
    ground_type = None if pier.is_blank("ground_type") else pier.__dict__["ground_type"]
    reach_m = pier.deepest_m if pier.foundation_type == "piles" else sum(one.thickness_m for one in pier.layers)
    place = pier.layers, reach_m, pier.groundwater_depth_m or 0.0, factors, edition, ground_type
    return Soil(pier.book, Given(*place, spreading_distance_m=pier.spreading_distance_m))


def liquefies(one: Slice) -> bool:
    return one.liquefies and not one.is_very_soft


class Site:
    """Lengths are in m, and weights are those of the whole footing."""

    def __init__(self, pier: OnFoundation) -> None:
        own: list[Any] = [pier.__dict__[name] for name in keys_of(OnFoundation) if name.startswith("fo")]
        if any(value != value for value in own):
            raise UnsolvableError(_NOT_A_NUMBER)
        self.pier, self.book, self.soil = pier, pier.book, (soil := soil_of(pier))
        self.size_m = {direction: pier.footing_mm(direction) / 1e3 for direction in SHORT}
        self.stem_m = {direction: pier.stem_mm(direction) / 1e3 for direction in SHORT}
        self.height_m, self.area_m2 = (pier.footing_height_mm or math.nan) / 1e3, math.prod(self.size_m.values())
        self.footing_kn = self.book[UNIT_WEIGHT_KN_M3] * self.area_m2 * self.height_m
        cover_kpa = soil.effective_kpa(max(pier.underside_m - self.height_m, 0.0))
        self.cover_kn = cover_kpa * (self.area_m2 - math.prod(self.stem_m.values()))
        #: What weighs on a part of the footing that juts out from the stem.
        self.overhang_kpa = self.footing_kn / self.area_m2 + cover_kpa
        under_water_m = min(max(pier.underside_m - soil.given.water_table_m, 0.0), self.height_m)
        self.buoyancy_kn = liquefaction.WATER_KN_M3 * under_water_m * self.area_m2
        #: k_hg, of the motion that has more.
        self.ground_coefficient = max(soil.coefficients.values())
        standard = functools.partial(seismic.standard_coefficient, self.book, ground_type=soil.ground_type)
        #: c_z k_hc0 for a pier that has none of its own.
        self.plateau = max(
            float(c_z * standard(n, edition=soil.given.edition, period_s=None))
            for n, c_z in soil.given.region_factors.items()
        )

    def reductions(self, liquefied: bool) -> Floats:
        """D_E of each slice. What is weak for another reason, as very soft clay is, is so in either case."""
        return np.array(
            [one.reduction[Case.LEVEL2] if liquefied or not liquefies(one) else 1 for one in self.soil.slices]
        )

    def under_footing(self, depth_m: float) -> list[Slice]:
        """The slices down to that depth below its underside."""
        top_m = self.pier.underside_m
        return [one for one in self.soil.slices if one.bottom_m > top_m + 1e-9 and one.top_m < top_m + depth_m]

    @functools.cached_property
    def dynamic_kpa(self) -> Floats:
        """E_D (動的変形係数) of each slice."""
        book, c, found = self.book, self.book[foundations.DYNAMIC_MODULUS], []
        for one in self.soil.slices:
            speed_m_s = c["speed_share"] * liquefaction.wave_speed_m_s(
                book, one.layer.n_value, one.layer.soil == "clay"
            )
            is_wet = one.top_m >= self.soil.given.water_table_m - 1e-9
            weight_kn_m3 = one.layer.effective_weight_kn_m3 + book[resistance.BUOYANCY_KN_M3] * is_wet
            found.append(2 * (1 + c["poisson"]) * weight_kn_m3 / GRAVITY_M_S2 * speed_m_s**2)
        return np.array(found)

    def below(self, factors: Floats | None = None, moduli_kpa: Floats | None = None) -> Ground:
        """The ground from the footing's underside down, as one case. Each slice may be scaled, or have another E0."""
        whole, depth_m = self.soil.ground, max(self.pier.underside_m, 0.0)
        table, edges_m = whole.table[Case.PLAIN].copy(), whole.edges_m - depth_m
        if moduli_kpa is not None:
            table[:, MODULUS] = moduli_kpa[:, None]
        if factors is not None:
            table *= factors[:, None, None]
        first = min(int(np.searchsorted(edges_m, 1e-9, "right")), len(edges_m) - 1) - 1
        share = -edges_m[first] / (edges_m[first + 1] - edges_m[first])
        table[first, :, TOP] += share * (table[first, :, BOTTOM] - table[first, :, TOP])
        edges_m[first] = 0.0
        return whole._replace(edges_m=edges_m[first:], table=table[None, first:])


@functools.lru_cache(maxsize=32)
def site_of(pier: OnFoundation) -> Site:
    return Site(pier)
