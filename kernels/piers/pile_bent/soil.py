"""A bent's ground: its layers cut into slices of one D_E each, and what each soil case offers the piles.

There are few slices, so they are taken one by one: NumPy's overhead on them would cost more than the pushovers.
"""

import bisect
import math
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.piers.pile_bent.keys import PileBent, SoilLayer
from pierfit.kernels.piers.pile_bent.mesh import FLOW, SHAKEN, Case
from pierfit.kernels.standards.road import liquefaction, resistance, seismic

EDITION = 2002
#: F_L is found at the middle of each metre of depth, whatever the layers, so splitting a layer changes nothing.
_CELL_M = 1.0
#: P_L where it is neither given nor derived: the crust then pushes with its whole passive pressure.
_FULL_INDEX = 20.0
_FLOW_SHARE = 0.3
#: A layer's pressures are read this far inside it, which settles the side of the jacket's tip.
_INSIDE_M = 1e-9


class Slice(NamedTuple):
    #: Its layer, and that layer's number from 1.
    layer: SoilLayer
    number: int
    top_m: float
    bottom_m: float
    #: F_L, or NaN where it is not derived.
    resistance: float
    #: D_E in the plain soil case, and at levels 1 and 2.
    reduction: tuple[float, float, float]

    @property
    def liquefies(self) -> bool:
        return self.resistance <= 1 if self.layer.de_level2 is None else self.layer.de_level2 < 1


def modulus_kpa(layer: SoilLayer) -> float:
    """E0."""
    return layer.modulus_kpa or resistance.MODULUS_PER_BLOW_KPA * layer.n_value


class Soil:
    """Everything about the ground that no design changes."""

    def __init__(self, pier: PileBent) -> None:
        self.pier, layers = pier, pier.layers
        #: The depths that bound the layers, from 0; and the effective overburden at each layer's top.
        self.bounds_m = [round(x, 9) for x in accumulate((one.thickness_m for one in layers), initial=0.0)]
        self.bounds_m[-1] = max(self.bounds_m[-1], pier.embedded_length_m)
        self._tops_kpa = [0.0, *accumulate(one.thickness_m * one.effective_weight_kn_m3 for one in layers)]
        self.period_s, self.reaches_base = liquefaction.ground_period_s(
            [(one.thickness_m, one.n_value, one.soil == "clay") for one in layers]
        )
        self.ground_type = pier.ground_type or liquefaction.ground_type(self.period_s)
        self.region_factor = level2.region_factor(pier, 2, EDITION)

        cuts_m = {*self.bounds_m, round(pier.water_table_m, 9), round(pier.embedded_length_m, 9)}
        if any(one.fines_pct is not None for one in layers):
            cuts_m |= {_CELL_M * i for i in range(round(liquefaction.DEEPEST_M / _CELL_M) + 1)}
        edges_m = sorted(x for x in cuts_m if x <= self.bounds_m[-1])
        self.slices, self.edges_m = [self._slice(*ends_m) for ends_m in pairwise(edges_m)], np.array(edges_m)
        self.beside_pile = [one for one in self.slices if one.top_m < pier.embedded_length_m - 1e-9]

        #: The depth down to which the ground flows; 0 if it does not.
        self.flow_m, distance_m = 0.0, pier.spreading_distance_m
        self._flow_share = liquefaction.distance_factor(math.inf if distance_m is None else distance_m)
        if self._flow_share:
            self.flow_m = max((one.bottom_m for one in self.slices if one.liquefies), default=0.0)
        #: Whether each soil case is run.
        reduced = (any(one.reduction[level] < 1 for one in self.beside_pile) for level in (1, 2))
        self.runs = np.array([True, *reduced, self.flow_m > 0])
        #: By soil case, the depth of the ground that holds the piles: below the top slices whose D_E is 0.
        held_m = (next((one.top_m for one in self.slices if one.reduction[level]), edges_m[-1]) for level in (1, 2))
        self.surface_m = np.array([0.0, *held_m, self.flow_m])
        self.table = self._table()

    def ground_coefficient(self, motion_type: int) -> float:
        """k_hg."""
        given = self.pier.ground_standard_coefficient if motion_type == 2 else None
        return self.region_factor * (given or liquefaction.GROUND_COEFFICIENTS[motion_type][self.ground_type - 1])

    def _index(self, depth_m: float) -> int:
        return bisect.bisect(self.bounds_m, depth_m, hi=len(self.pier.layers)) - 1

    def _effective_kpa(self, depth_m: float) -> float:
        i = self._index(depth_m)
        return self._tops_kpa[i] + self.pier.layers[i].effective_weight_kn_m3 * (depth_m - self.bounds_m[i])

    def _total_kpa(self, depth_m: float) -> float:
        return self._effective_kpa(depth_m) + liquefaction.WATER_KN_M3 * max(depth_m - self.pier.water_table_m, 0.0)

    def _passive_kpa(self, layer: SoilLayer, depth_m: float) -> float:
        return resistance.passive_pressure_kpa(self._effective_kpa(depth_m), layer.cohesion_kpa, layer.friction_deg)

    def _slice(self, top_m: float, bottom_m: float) -> Slice:
        index = self._index(top_m)
        layer = self.pier.layers[index]
        least, level1, level2 = self._liquefaction(layer, (top_m + bottom_m) / 2)
        level1 = level1 if layer.de_level1 is None else layer.de_level1
        level2 = level2 if layer.de_level2 is None else layer.de_level2
        return Slice(layer, index + 1, top_m, bottom_m, least, (1.0, level1, level2))

    def _liquefaction(self, layer: SoilLayer, middle_m: float) -> tuple[float, ...]:
        """F_L and both levels' D_E, each under the worse of the two motions."""
        if not (
            layer.fines_pct is not None
            and liquefaction.is_within_reach(middle_m, self.pier.water_table_m)
            and liquefaction.can_liquefy(
                layer.soil == "clay", layer.fines_pct, layer.plasticity_index, layer.d50_mm, layer.d10_mm
            )
        ):
            return math.nan, 1.0, 1.0
        depth_m = min((middle_m // _CELL_M + 0.5) * _CELL_M, self.bounds_m[-1])
        effective_kpa, total_kpa, by_motion = self._effective_kpa(depth_m), self._total_kpa(depth_m), []
        triaxial = liquefaction.triaxial_strength_ratio(
            layer.n_value, effective_kpa, layer.fines_pct, layer.soil == "gravel", layer.d50_mm
        )
        for motion_type in seismic.MOTION_TYPES:
            strength = liquefaction.strength_ratio(triaxial, motion_type)
            stress = liquefaction.stress_ratio(depth_m, self.ground_coefficient(motion_type), total_kpa, effective_kpa)
            by_motion.append((strength / stress, *liquefaction.reductions(strength / stress, strength, depth_m)))
        return tuple(map(min, *by_motion))

    @cached_property
    def liquefaction_index(self) -> float:
        if self.pier.liquefaction_index is not None:
            return self.pier.liquefaction_index
        known = [(one.top_m, one.bottom_m, one.resistance) for one in self.slices if not math.isnan(one.resistance)]
        if not known or any(math.isnan(one.resistance) and one.liquefies for one in self.slices):
            return _FULL_INDEX
        return liquefaction.liquefaction_index(known)

    def _table(self) -> Floats:
        """By soil case, slice, quantity (see `mesh`), and the slice's top and bottom."""
        rows = []
        for layer, _, top_m, bottom_m, *_ in self.slices:
            clay, sand = (resistance.clay_pressure_factor(layer.n_value), 0) if layer.soil == "clay" else (0, 1)
            e0, top, bottom = modulus_kpa(layer), self._passive_kpa(layer, top_m), self._passive_kpa(layer, bottom_m)
            rows.append((e0, e0, clay * top, clay * bottom, sand * top, sand * bottom, 0.0, 0.0, 0.0, 0.0))
        factors = np.array([(*one.reduction, float(one.top_m >= self.flow_m)) for one in self.slices])
        table: Floats = np.multiply(factors.T[:, :, None, None], np.array(rows).reshape(-1, 5, 2), order="C")
        table[:, :, SHAKEN] = self.edges_m[:-1, None] < self.surface_m[:, None, None]
        for i, ends_kpa in enumerate(self._flow_kpa()):
            table[Case.FLOW, i, FLOW] = ends_kpa
        return table

    def _flow_kpa(self) -> Iterator[tuple[float, float]]:
        """The pressure on each slice that flows. A firm layer between two that liquefy takes the larger of the two."""
        least = 0.0
        for one in self.slices:
            if one.top_m >= self.flow_m:
                return
            if one.liquefies:
                factor = least = _FLOW_SHARE
            else:
                passive = math.tan(math.radians(45 + one.layer.friction_deg / 2)) ** 2
                factor = max(liquefaction.crust_factor(self.liquefaction_index) * passive, least)
            factor *= self._flow_share
            yield factor * self._total_kpa(one.top_m), factor * self._total_kpa(one.bottom_m)

    @cached_property
    def values(self) -> dict[str, float]:
        """What was derived of the ground. A layer's F_L and D_E are the least of its slices."""
        values = {"ground_period_s": self.period_s} if self.pier.ground_type is None else {}
        values["seismic_ground_type"] = self.ground_type
        for one in self.slices:
            if not math.isnan(one.resistance):
                least = {"fl": one.resistance, "de_level1": one.reduction[1], "de_level2": one.reduction[2]}
                for name, value in least.items():
                    key = f"layer{one.number}_least_{name}"
                    values[key] = min(value, values.get(key, math.inf))
        if self.flow_m:
            values["spreading_liquefaction_index"] = self.liquefaction_index
        return values

    def layer_values(self, per_modulus: Array, tip_m: Array, jacket_m: Array) -> dict[str, Array]:
        """Each layer's kH, and its p_HU along the bridge at either end, without D_E."""
        pier, values = self.pier, {}
        on_pile = min(3.0, pier.pile_spacing_m / pier.pile_diameter_mm * 1e3)
        on_jacket = np.minimum(3.0, pier.pile_spacing_m / jacket_m)
        for n, layer in enumerate(pier.layers, 1):
            values[f"layer{n}_kh_kn_m3"] = modulus_kpa(layer) * per_modulus
            for end, depth_m in (("top", self.bounds_m[n - 1] + _INSIDE_M), ("bottom", self.bounds_m[n] - _INSIDE_M)):
                if layer.soil == "clay":
                    factor: Array = resistance.clay_pressure_factor(layer.n_value)
                else:
                    factor = np.where(depth_m < tip_m, on_jacket, on_pile)
                values[f"layer{n}_phu_{end}_kpa"] = factor * self._passive_kpa(layer, depth_m)
        return values

    def friction_kn_per_m(self, installation: str, case: int) -> list[float]:
        """Σ f l from the ground down to each edge, for each metre of perimeter. It ends at the pile's tip."""
        summed = [0.0]
        for layer, _, top_m, bottom_m, _, reduction in self.beside_pile:
            kpa = resistance.skin_friction_kpa(installation, layer.soil == "clay", layer.n_value, layer.cohesion_kpa)
            summed.append(summed[-1] + kpa * reduction[case] * (bottom_m - top_m))
        return summed
