"""A bent's ground: its layers cut into slices of one D_E each, and what each soil case offers the piles."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierfit.kernels import seismic
from pierfit.kernels.arrays import Array, Floats
from pierfit.kernels.ground import liquefaction, resistance
from pierfit.kernels.piers.pile_bent.mesh import CLAY, FLOW, MODULUS, SAND, SHAKEN, Case
from pierfit.kernels.piers.pile_bent.model import PileBent

EDITION = 2002
#: F_L is found at the middle of each metre of depth, whatever the layers, so splitting a layer changes nothing.
_CELL_M = 1.0
#: P_L where it is neither given nor derived: the crust then pushes with its whole passive pressure.
_FULL_INDEX = 20.0
_FLOW_SHARE = 0.3


@dataclass(frozen=True)
class Slices:
    """The layers' keys by slice. A key that was left out is NaN."""

    edges_m: Floats
    layer: Array
    is_clay: Array
    is_gravel: Array
    n_value: Floats
    cohesion_kpa: Floats
    friction_deg: Floats
    weight_kn_m3: Floats
    modulus_kpa: Floats
    fines_pct: Floats
    plasticity_index: Floats
    d50_mm: Floats
    d10_mm: Floats
    de_level1: Floats
    de_level2: Floats


def _slices(pier: PileBent, bottoms_m: Floats) -> Slices:
    cuts_m = [0.0, *bottoms_m, pier.water_table_m]
    if any(layer.fines_pct is not None for layer in pier.layers):
        cuts_m += list(np.arange(0, liquefaction.DEEPEST_M + _CELL_M / 2, _CELL_M))
    edges_m = np.unique(np.minimum(np.round(cuts_m, 9), bottoms_m[-1]))
    index = np.searchsorted(bottoms_m, (edges_m[:-1] + edges_m[1:]) / 2)
    rows = [
        (
            *(one.n_value, one.cohesion_kpa, one.friction_deg, one.effective_weight_kn_m3),
            one.modulus_kpa or resistance.MODULUS_PER_BLOW_KPA * one.n_value,
            *(one.fines_pct, one.plasticity_index, one.d50_mm, one.d10_mm, one.de_level1, one.de_level2),
        )
        for one in pier.layers
    ]
    kinds = np.array([one.soil for one in pier.layers])[index]
    return Slices(edges_m, index, kinds == "clay", kinds == "gravel", *np.array(rows, dtype=np.float64)[index].T)


class Soil:
    """Everything about the ground that no design changes."""

    def __init__(self, pier: PileBent) -> None:
        self.pier = pier
        thickness_m = np.array([layer.thickness_m for layer in pier.layers])
        self.bottoms_m = np.round(np.cumsum(thickness_m), 9)
        self.bottoms_m[-1] = max(self.bottoms_m[-1], pier.embedded_length_m)
        self.slices = slices = _slices(pier, self.bottoms_m)
        self.edges_m, self.thickness_m = slices.edges_m, np.diff(slices.edges_m)
        self.overburden_kpa = self.summed(slices.weight_kn_m3)
        self.period_s, self.reaches_base = liquefaction.ground_period_s(
            self.thickness_m, slices.n_value, slices.is_clay
        )
        self.ground_type = pier.ground_type or liquefaction.ground_type(self.period_s)
        self.region_factor = seismic.region_factor(pier, 2, EDITION)

        #: F_L by slice, NaN where it is not derived; and D_E by soil case and slice.
        self.resistance, derived = self._liquefaction()
        self.reduction = np.ones((len(Case), len(self.thickness_m)))
        for case, given in ((Case.LEVEL1, slices.de_level1), (Case.LEVEL2, slices.de_level2)):
            self.reduction[case] = np.where(np.isnan(given), derived[case - 1], given)
        self.beside_pile = self.edges_m[:-1] < pier.embedded_length_m
        #: Whether each soil case is run.
        self.runs = np.array((self.reduction[:, self.beside_pile] < 1).any(axis=1))
        self.runs[Case.PLAIN] = True
        self.liquefaction_index = self._liquefaction_index()
        self.table = self._table()
        #: By soil case, the depth of the ground that holds the piles: below the top slices whose D_E is 0.
        self.surface_m = self.table[:, :, SHAKEN, 0] @ self.thickness_m
        self._friction_kn_per_m: dict[tuple[str, int], Floats] = {}

    def summed(self, per_m: Floats) -> Floats:
        """The integral from the ground to each edge."""
        return np.concatenate(([0.0], np.cumsum(per_m * self.thickness_m)))

    def ground_coefficient(self, motion_type: int) -> float:
        """k_hg."""
        given = self.pier.ground_standard_coefficient if motion_type == 2 else None
        return self.region_factor * (given or liquefaction.GROUND_COEFFICIENTS[motion_type][self.ground_type - 1])

    def _water_kpa(self, depth_m: Floats) -> Floats:
        return liquefaction.WATER_KN_M3 * np.maximum(depth_m - self.pier.water_table_m, 0.0)

    def _liquefaction(self) -> tuple[Floats, Floats]:
        """F_L and both levels' D_E, each under the worse of the two motions."""
        slices, water_m = self.slices, self.pier.water_table_m
        least, factors = np.full(len(self.thickness_m), np.nan), np.ones((2, len(self.thickness_m)))
        if np.isnan(slices.fines_pct).all() or water_m > liquefaction.DEEPEST_WATER_M:
            return least, factors
        middle_m = self.edges_m[:-1] + self.thickness_m / 2
        checked = liquefaction.can_liquefy(slices.fines_pct, slices.plasticity_index, slices.d50_mm, slices.d10_mm)
        checked &= ~np.isnan(slices.fines_pct) & (water_m < middle_m) & (middle_m < liquefaction.DEEPEST_M)
        checked &= ~slices.is_clay | (slices.plasticity_index <= 15)
        depth_m = np.minimum((middle_m // _CELL_M + 0.5) * _CELL_M, self.edges_m[-1])
        effective_kpa = np.interp(depth_m, self.edges_m, self.overburden_kpa)
        total_kpa = effective_kpa + self._water_kpa(depth_m)
        triaxial = liquefaction.triaxial_strength_ratio(
            slices.n_value, effective_kpa, slices.fines_pct, slices.is_gravel, slices.d50_mm
        )
        for motion_type in seismic.MOTION_TYPES:
            strength = liquefaction.strength_ratio(triaxial, motion_type)
            stress = liquefaction.stress_ratio(depth_m, self.ground_coefficient(motion_type), total_kpa, effective_kpa)
            ratio = np.divide(strength, stress, out=np.full(len(stress), np.nan), where=checked)
            least = np.fmin(least, ratio)
            for level in (1, 2):
                factors[level - 1] = np.minimum(
                    factors[level - 1], liquefaction.reduction(level, ratio, strength, depth_m)
                )
        return least, factors

    def _liquefaction_index(self) -> float:
        if self.pier.liquefaction_index is not None:
            return self.pier.liquefaction_index
        known = ~np.isnan(self.resistance)
        if not known.any() or (self.reduction[Case.LEVEL2, ~known] < 1).any():
            return _FULL_INDEX
        tops_m, bottoms_m = self.edges_m[:-1][known], self.edges_m[1:][known]
        return liquefaction.liquefaction_index(tops_m, bottoms_m, self.resistance[known])

    def _table(self) -> Floats:
        """By soil case, slice, quantity (see `mesh`), and the slice's top and bottom."""
        slices = self.slices
        ends = np.stack([np.arange(len(self.thickness_m)), np.arange(1, len(self.edges_m))], axis=1)
        passive_kpa = resistance.passive_pressure_kpa(
            self.overburden_kpa[ends], slices.cohesion_kpa[:, None], slices.friction_deg[:, None]
        )
        plain = np.zeros((len(ends), 5, 2))
        plain[:, MODULUS] = slices.modulus_kpa[:, None]
        plain[:, CLAY] = passive_kpa * (slices.is_clay * resistance.clay_pressure_factor(slices.n_value))[:, None]
        plain[:, SAND] = passive_kpa * ~slices.is_clay[:, None]
        flow_kpa = self._flow_kpa(ends)
        table = plain * self.reduction[:, :, None, None]
        table[:, :, SHAKEN] = np.logical_and.accumulate(self.reduction == 0, axis=1)[:, :, None]
        table[Case.FLOW, :, FLOW] = flow_kpa
        return table

    def _flow_kpa(self, ends: Array) -> Array:
        """The pressure of flowing ground, which runs as a soil case of its own with no springs where it flows.

        A firm layer between two that liquefy takes the larger of the two pressures.
        """
        distance_m = self.pier.spreading_distance_m
        liquid = np.where(np.isnan(self.slices.de_level2), self.resistance <= 1, self.slices.de_level2 < 1)
        share = liquefaction.distance_factor(math.inf if distance_m is None else distance_m)
        if not (share and liquid.any()):
            return 0.0
        self.runs[Case.FLOW] = True
        flowing = np.logical_or.accumulate(liquid[::-1])[::-1]
        self.reduction[Case.FLOW] = ~flowing
        passive = np.tan(np.radians(45 + self.slices.friction_deg / 2)) ** 2
        crust = liquefaction.crust_factor(self.liquefaction_index) * passive * ~liquid
        factor = share * flowing * np.maximum(crust, _FLOW_SHARE * np.logical_or.accumulate(liquid))
        return factor[:, None] * (self.overburden_kpa + self._water_kpa(self.edges_m))[ends]

    @cached_property
    def values(self) -> dict[str, float]:
        """What was derived of the ground. A layer's F_L and D_E are the least of its slices."""
        values = {"ground_period_s": self.period_s} if self.pier.ground_type is None else {}
        values["seismic_ground_type"] = self.ground_type
        for n in np.unique(self.slices.layer[~np.isnan(self.resistance)]):
            within = self.slices.layer == n
            values[f"layer{n + 1}_least_fl"] = np.nanmin(self.resistance[within])
            for level in (1, 2):
                values[f"layer{n + 1}_least_de_level{level}"] = self.reduction[level, within].min()
        if self.runs[Case.FLOW]:
            values["spreading_liquefaction_index"] = self.liquefaction_index
        return values

    def friction_kn_per_m(self, installation: str, case: int, depth_m: Array) -> Array:
        """Σ f l from the ground down to a depth, for each metre of perimeter."""
        if (installation, case) not in self._friction_kn_per_m:
            slices = self.slices
            friction = resistance.skin_friction_kpa(installation, slices.is_clay, slices.n_value, slices.cohesion_kpa)
            self._friction_kn_per_m[installation, case] = self.summed(friction * self.reduction[case])
        return np.interp(depth_m, self.edges_m, self._friction_kn_per_m[installation, case])

    def limit_pressure_kpa(self, depth_m: Floats, diameter_m: Array) -> Array:
        """p_HU along the bridge at some depths, which run along the last axis, without D_E."""
        index = np.searchsorted(self.edges_m, depth_m) - 1
        share = ((depth_m - self.edges_m[index]) / self.thickness_m[index])[:, None]
        at = self.table[Case.PLAIN, index, :, 0] * (1 - share) + self.table[Case.PLAIN, index, :, 1] * share
        return at[:, CLAY] + at[:, SAND] * np.minimum(3.0, self.pier.pile_spacing_m / diameter_m)
