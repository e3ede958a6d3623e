"""The layers cut into slices of one D_E each, and what each soil case offers the piles.

There are few slices, so they are taken one by one: NumPy's overhead on them would cost more than the pushovers.
"""

import bisect
import math
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.ground.keys import Given, SoilLayer
from pierfit.kernels.components.ground.springs import FLOW, QUANTITIES, SHAKEN, Case, Ground
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.standards.road import liquefaction, resistance, seismic

#: F_L is found at the middle of each metre of depth, whatever the layers, so splitting a layer changes nothing.
_CELL_M = 1.0
#: The pile's diameter is read this far inside a layer, which settles the side of a change in it.
INSIDE_M = 1e-9


class Slice(NamedTuple):
    #: Its layer, and that layer's number from 1.
    layer: SoilLayer
    number: int
    top_m: float
    bottom_m: float
    #: F_L, or NaN where it is not derived.
    resistance: float
    #: D_E, by `Case` up to level 2.
    reduction: tuple[float, float, float]
    is_very_soft: bool

    @property
    def liquefies(self) -> bool:
        return self.resistance <= 1 if self.layer.de_level2 is None else self.layer.de_level2 < 1


class Soil:
    """Everything about the ground that no design changes."""

    def __init__(self, book: RuleBook, given: Given) -> None:
        self.book, self.given, layers, tip_m = book, given, given.layers, given.embedded_length_m
        if any(value != value for one in layers for value in vars(one).values()):  # min and max would pass over a NaN
            raise UnsolvableError(
                Text("A figure of a soil layer is not a number.", "地層の入力値に数値でないものがある。")
            )
        #: The depths that bound the layers, from 0; and the effective overburden at each layer's top.
        self.bounds_m = [round(x, 9) for x in accumulate((one.thickness_m for one in layers), initial=0.0)]
        self.bounds_m[-1] = max(self.bounds_m[-1], tip_m)
        self._tops_kpa = [0.0, *accumulate(one.thickness_m * one.effective_weight_kn_m3 for one in layers)]
        #: E0 and K_EP of each layer.
        self.moduli_kpa = [one.modulus_kpa or book[resistance.MODULUS_PER_BLOW_KPA] * one.n_value for one in layers]
        self.passive = [resistance.passive_coefficient(book, one.friction_deg) for one in layers]
        self.period_s, self.reaches_base = liquefaction.ground_period_s(
            book, [(one.thickness_m, one.n_value, one.soil == "clay") for one in layers]
        )
        self.ground_type = given.ground_type or liquefaction.ground_type(book, self.period_s)
        by_edition = partial(liquefaction.ground_coefficient, book, ground_type=self.ground_type, edition=given.edition)
        standard = {1: by_edition(1), 2: given.ground_standard_coefficient or by_edition(2)}
        #: k_hg, by motion type.
        self.coefficients = {n: given.region_factors[n] * k for n, k in standard.items()}

        cuts_m = {*self.bounds_m, round(given.water_table_m, 9), round(tip_m, 9)}
        if any(one.soil == "clay" and resistance.is_very_soft(book, one.cohesion_kpa, 0.0) for one in layers):
            cuts_m.add(book[resistance.VERY_SOFT]["depth_m"])
        if any(one.fines_pct is not None for one in layers):
            deepest_m = book[liquefaction.SCOPE]["depth_m"]
            cuts_m |= {deepest_m, *(_CELL_M * i for i in range(math.ceil(deepest_m / _CELL_M)))}
        edges_m = sorted(x for x in cuts_m if x <= self.bounds_m[-1])
        self.slices = [self._slice(*ends_m) for ends_m in pairwise(edges_m)]
        self.beside_pile = [one for one in self.slices if one.top_m < tip_m - 1e-9]

        #: The depth down to which the ground flows; 0 if it does not.
        self.flow_m, distance_m = 0.0, given.spreading_distance_m
        self._flow_share = 0.0 if distance_m is None else liquefaction.distance_factor(book, distance_m)
        if self._flow_share:
            self.flow_m = max((one.bottom_m for one in self.slices if one.liquefies), default=0.0)
        self.ground, self._skins_kpa = self._ground(np.array(edges_m)), dict[str, list[float]]()

    def _index(self, depth_m: float) -> int:
        return bisect.bisect(self.bounds_m, depth_m, hi=len(self.given.layers)) - 1

    def effective_kpa(self, depth_m: float) -> float:
        i = self._index(depth_m)
        return self._tops_kpa[i] + self.given.layers[i].effective_weight_kn_m3 * (depth_m - self.bounds_m[i])

    def total_kpa(self, depth_m: float) -> float:
        return self.effective_kpa(depth_m) + liquefaction.WATER_KN_M3 * max(depth_m - self.given.water_table_m, 0.0)

    def _passive_kpa(self, number: int, depth_m: float) -> float:
        layer, i = self.given.layers[number - 1], number - 1
        overburden_kpa = self._tops_kpa[i] + layer.effective_weight_kn_m3 * (depth_m - self.bounds_m[i])
        return resistance.passive_pressure_kpa(self.passive[i], overburden_kpa, layer.cohesion_kpa)

    def _slice(self, top_m: float, bottom_m: float) -> Slice:
        index = self._index(top_m)
        layer = self.given.layers[index]
        least, level1, level2 = self._liquefaction(layer, (top_m + bottom_m) / 2)
        if soft := layer.soil == "clay" and resistance.is_very_soft(self.book, layer.cohesion_kpa, bottom_m):
            level1 = level2 = 0.0
        # What is given holds, and what is derived goes with it: no soil is weaker at level 1 than at level 2.
        if layer.de_level2 is not None:
            level1, level2 = max(level1, layer.de_level2), layer.de_level2
        if layer.de_level1 is not None:
            level1, level2 = layer.de_level1, min(level2, layer.de_level1) if layer.de_level2 is None else level2
        return Slice(layer, index + 1, top_m, bottom_m, least, (1.0, level1, level2), soft)

    def loss_m(self, number: int) -> float:
        """A measure of how much a layer is weakened: Σ (1 − D_E) h over both levels, and the depth that liquefies."""
        own = (one for one in self.slices if one.number == number)
        return sum((3 - sum(one.reduction) + one.liquefies) * (one.bottom_m - one.top_m) for one in own)

    def checked_at_m(self, depth_m: float) -> float:
        """Where the F_L of that depth is found."""
        return min((depth_m // _CELL_M + 0.5) * _CELL_M, self.bounds_m[-1])

    def triaxial(self, layer: SoilLayer, depth_m: float) -> float:
        """R_L."""
        grains = layer.fines_pct or 0.0, layer.soil == "gravel", layer.d50_mm
        return liquefaction.triaxial_strength_ratio(self.book, layer.n_value, self.effective_kpa(depth_m), *grains)

    def _liquefaction(self, layer: SoilLayer, middle_m: float) -> tuple[float, ...]:
        """F_L and both levels' D_E, each under the worse of the two motions."""
        book, fines_pct, grains = self.book, layer.fines_pct, (layer.plasticity_index, layer.d50_mm, layer.d10_mm)
        if not (
            fines_pct is not None
            and liquefaction.is_within_reach(book, middle_m, self.given.water_table_m)
            and liquefaction.can_liquefy(book, fines_pct, *grains)
        ):
            return math.nan, 1.0, 1.0
        depth_m = self.checked_at_m(middle_m)
        effective_kpa, total_kpa, by_motion = self.effective_kpa(depth_m), self.total_kpa(depth_m), []
        triaxial = self.triaxial(layer, depth_m)
        for n in seismic.MOTION_TYPES:
            strength = liquefaction.strength_ratio(book, triaxial, n)
            f_l = strength / liquefaction.stress_ratio(book, depth_m, self.coefficients[n], total_kpa, effective_kpa)
            by_motion.append((f_l, *liquefaction.reductions(book, f_l, strength, depth_m)))
        return tuple(map(min, *by_motion))

    @cached_property
    def liquefaction_index(self) -> float:
        """P_L. Where it is neither given nor derived, the crust pushes with its whole passive pressure."""
        if self.given.liquefaction_index is not None:
            return self.given.liquefaction_index
        known = [(one.top_m, one.bottom_m, one.resistance) for one in self.slices if not math.isnan(one.resistance)]
        if not known or any(math.isnan(one.resistance) and one.liquefies for one in self.slices):
            return self.book[liquefaction.FLOW]["full_index"]
        return liquefaction.liquefaction_index(self.book, known)

    def _ground(self, edges_m: Floats) -> Ground:
        levels, reaction, rows = (Case.LEVEL1, Case.LEVEL2), self.book[resistance.REACTION], []
        reduced = (any(one.reduction[level] < 1 for one in self.beside_pile) for level in levels)
        held_m = (next((one.top_m for one in self.slices if one.reduction[level]), edges_m[-1]) for level in levels)
        surface_m, runs = np.array([0.0, *held_m, self.flow_m]), np.array([True, *reduced, self.flow_m > 0])
        for layer, n, top_m, bottom_m, *_ in self.slices:
            sand = layer.soil != "clay"
            clay = 0.0 if sand else resistance.clay_pressure_factor(self.book, layer.n_value)
            e0, top, bottom = self.moduli_kpa[n - 1], self._passive_kpa(n, top_m), self._passive_kpa(n, bottom_m)
            rows.append((e0, e0, clay * top, clay * bottom, sand * top, sand * bottom, 0.0, 0.0, 0.0, 0.0))
        factors = np.array([(*one.reduction, float(one.top_m >= self.flow_m)) for one in self.slices])
        table = np.multiply(factors.T[:, :, None, None], np.array(rows).reshape(-1, QUANTITIES, 2), order="C")
        table[:, :, SHAKEN] = edges_m[:-1, None] < surface_m[:, None, None]
        for i, ends_kpa in enumerate(self._flow_kpa()):
            table[Case.FLOW, i, FLOW] = ends_kpa
        return Ground(edges_m, table, surface_m, runs, float(reaction["plate_m"]), float(reaction["seismic"]))

    def _flow_kpa(self) -> Iterator[tuple[float, float]]:
        """The pressure on each slice that flows. A firm layer between two that liquefy takes the larger of the two."""
        least = 0.0
        for one in self.slices:
            if one.top_m >= self.flow_m:
                return
            if one.liquefies:
                factor = least = self.book[liquefaction.FLOW]["liquefied"]
            else:
                passive = math.tan(math.radians(45 + one.layer.friction_deg / 2)) ** 2
                factor = max(liquefaction.crust_factor(self.book, self.liquefaction_index) * passive, least)
            factor *= self._flow_share
            yield factor * self.total_kpa(one.top_m), factor * self.total_kpa(one.bottom_m)

    @cached_property
    def values(self) -> dict[str, float]:
        """What was derived of the ground. A layer's F_L and D_E are the least of its slices."""
        values = {"ground_period_s": self.period_s} if self.given.ground_type is None else {}
        values["seismic_ground_type"] = self.ground_type
        for _, n, _, _, f_l, (_, level1, level2), is_very_soft in self.slices:
            for name, value in (("fl", f_l), ("de_level1", level1), ("de_level2", level2)):
                if not math.isnan(f_l) or (is_very_soft and name != "fl"):
                    key = f"layer{n}_least_{name}"
                    values[key] = min(value, values.get(key, math.inf))
        if self.flow_m:
            values["spreading_liquefaction_index"] = self.liquefaction_index
        return values

    def layer_values(self, per_modulus: Array, room: float, upper_room: Array, change_m: Array) -> dict[str, Array]:
        """Each layer's kH, and its p_HU at either end, without D_E.

        ``room`` is the piles' spacing over their diameter, which is ``upper_room`` down to the depth ``change_m``.
        """
        most, values = self.book[resistance.SPRING_FACTORS]["sand"], {}
        below, above = min(most, room), np.minimum(most, upper_room)
        for n, layer in enumerate(self.given.layers, 1):
            values[f"layer{n}_kh_kn_m3"] = self.moduli_kpa[n - 1] * per_modulus
            for end, depth_m, inward in (("top", self.bounds_m[n - 1], 1), ("bottom", self.bounds_m[n], -1)):
                if layer.soil == "clay":
                    factor: Array = resistance.clay_pressure_factor(self.book, layer.n_value)
                else:
                    factor = np.where(depth_m + inward * INSIDE_M < change_m, above, below)
                values[f"layer{n}_phu_{end}_kpa"] = factor * self._passive_kpa(n, depth_m)
        return values

    def skins_kpa(self, installation: str) -> list[float]:
        """f of each layer."""
        if installation not in self._skins_kpa:
            skin = partial(resistance.skin_friction_kpa, self.book, installation)
            self._skins_kpa[installation] = [
                skin(x.soil == "clay", x.n_value, x.cohesion_kpa) for x in self.given.layers
            ]
        return self._skins_kpa[installation]

    def friction_kn_per_m(self, installation: str, case: Case) -> list[float]:
        """Σ f l from the ground down to each edge, for each metre of perimeter. It ends at the pile's tip."""
        skins_kpa = self.skins_kpa(installation)
        each = (
            skins_kpa[n - 1] * de[case] * (bottom_m - top_m) for _, n, top_m, bottom_m, _, de, _ in self.beside_pile
        )
        return [0.0, *accumulate(each)]
