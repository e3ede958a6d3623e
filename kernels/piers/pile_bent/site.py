"""A bent with all that no design changes, worked out once: its piles, its ground, its loads and its cap."""

import functools
import math
from functools import cached_property

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.numerics.arrays import Array, Bools, Floats
from pierfit.kernels.piers.pile_bent import linear
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.mesh import BODY, Bent, Bodies, Ground
from pierfit.kernels.piers.pile_bent.pile import ConcretePile, Jacketed, SteelPile
from pierfit.kernels.piers.pile_bent.soil import EDITION, Soil, modulus_kpa
from pierfit.kernels.standards.road import resistance, seismic

ELEMENT_M = 0.25
#: k_h0 at level 1, on ground of type 1, 2 and 3.
LEVEL1_COEFFICIENTS = (0.20, 0.25, 0.30)
_FOUNDATION_DAMPING = 2 / 3
_CAP_STATIONS = 17


class Site:
    """Loads and weights are those of one pile."""

    def __init__(self, pier: PileBent, element_m: float = ELEMENT_M) -> None:
        self.pier, self.soil = pier, Soil(pier)
        self.pile = pile = SteelPile(pier) if pier.is_steel else ConcretePile(pier)
        count, soil, diameter_m = pier.pile_count, self.soil, pier.pile_diameter_mm / 1e3
        #: N_0, at the pile's head.
        self.head_kn = (pier.dead_load_kn + pier.cap_kn) / count
        if (at_ground_kn := self.head_kn + pile.weight_kn_per_m * pier.free_length_m) >= pile.squash_kn:
            raise UnsolvableError(
                f"The dead load of {at_ground_kn:.0f} kN a pile would crush it: it carries {pile.squash_kn:.0f} kN."
            )
        if not any(modulus_kpa(one.layer) for one in soil.beside_pile):
            raise UnsolvableError("No layer beside the piles has any stiffness: N is 0 and no modulus_kpa is given.")
        self.coefficients = {
            n: float(level2.seismic_coefficient(pier, n, soil.ground_type, EDITION, None)) for n in seismic.MOTION_TYPES
        }
        spring = resistance.axial_spring_factor(
            pier.is_steel, pier.pile_installation, pier.embedded_length_m / diameter_m
        )
        cap_kn = pier.cap_modulus_mpa * 1e3 * pier.cap_width_m * pier.cap_height_m
        level1 = pier.level1_standard_coefficient or LEVEL1_COEFFICIENTS[soil.ground_type - 1]
        bent = Bent(
            piles=count,
            spacing_m=pier.pile_spacing_m,
            diameter_m=diameter_m,
            free_m=pier.free_length_m,
            embedded_m=pier.embedded_length_m,
            weight_kn_per_m=pile.weight_kn_per_m,
            axial_kn=pile.axial_kn,
            bending_knm2=pile.bending_knm2,
            axial_spring_kn_per_m=spring * pile.nominal_axial_kn / pier.embedded_length_m,
            shear_capacity_kn=pile.shear_capacity_kn(),
            cap_height_m=pier.cap_height_m,
            cap_axial_kn=cap_kn,
            cap_bending_knm2=cap_kn * pier.cap_height_m**2 / 12,
            cap_kn=pier.cap_kn / count,
            long_deck_kn=(pier.dead_load_kn if pier.long_weight_kn is None else pier.long_weight_kn) / count,
            trans_deck_kn=(pier.dead_load_kn if pier.trans_weight_kn is None else pier.trans_weight_kn) / count,
            long_arm_m=pier.cap_height_m / 2 + pier.long_inertia_height_m,
            trans_arm_m=pier.cap_height_m / 2 + pier.trans_inertia_height_m,
            level1_coefficient=soil.region_factor * level1,
            ground_coefficient=soil.ground_coefficient(2),
            foundation_demand=_FOUNDATION_DAMPING * max(self.coefficients.values()),
            element_m=element_m,
        )
        self.bent = Bent(*map(float, bent))
        self.ground = Ground(soil.edges_m, soil.table, soil.surface_m, soil.runs)
        self.bare = Jacketed(diameter_m, pile.weight_kn_per_m, pile.axial_kn, pile.bending_knm2, math.nan, math.nan)

    @cached_property
    def values(self) -> dict[str, float]:
        bent = self.bent
        return self.soil.values | {
            "pile_deck_weight_kn": bent.long_deck_kn,
            "pile_cap_weight_kn": bent.cap_kn,
            "pile_weight_kn_per_m": bent.weight_kn_per_m,
            "pile_head_axial_kn": self.head_kn,
            "level1_coefficient": bent.level1_coefficient,
            **{f"type{n}_seismic_coefficient": k for n, k in self.coefficients.items()},
            "ground_seismic_coefficient": bent.ground_coefficient,
            "axial_spring_kn_per_m": bent.axial_spring_kn_per_m,
        }

    def stub_kn(self, start_m: Array) -> Array:
        """N_p, at the start."""
        return self.head_kn + self.pile.weight_kn_per_m * (self.bent.free_m - start_m)

    def foundation_kn(self, start_m: Array, jacket: Jacketed) -> Array:
        """N_F, at the ground."""
        return self.stub_kn(start_m) + jacket.weight_kn_per_m * start_m

    def friction_kn(self, case: int, jacket: Jacketed, tip_m: Array, jetted: Bools) -> Array:
        """P_u."""
        ways = self.pier.pile_installation, "jet_first", "press_first"
        sums = [self.soil.friction_kn_per_m(way, case) for way in ways]
        on_pile, jetted_in, pressed_in = (np.interp(tip_m, self.soil.edges_m[: len(one)], one) for one in sums)
        on_jacket = jacket.diameter_m * np.where(jetted, jetted_in, pressed_in)[()]
        return math.pi * (on_jacket + self.bent.diameter_m * (sums[0][-1] - on_pile))

    def bodies(self, start_m: Floats, jacket: Jacketed) -> Bodies:
        """Jackets for the compiled analyses, as yet with no length and no curves."""
        bodies = np.zeros(len(start_m), BODY)
        bodies["start_m"] = start_m
        for name in ("diameter_m", "weight_kn_per_m", "axial_kn", "bending_knm2"):
            bodies[name] = getattr(jacket, name)
        return bodies

    @cached_property
    def as_it_stands(self) -> Bodies:
        bodies = self.bodies(np.zeros(1), self.bare)
        bodies["points"] = self.pile.unjacketed_points(self.head_kn)
        return bodies

    @cached_property
    def _cap(self) -> tuple[Floats, Floats]:
        """Moments and shears along each span: under the dead load, spread evenly; and with each pile lifted by 1 kN."""
        count, span_m = self.pier.pile_count, self.pier.pile_spacing_m
        load_kn_per_m, overhang_m = self._cap_load
        loads = np.zeros((1 + count, count, 2))
        loads[0, :, 0] = load_kn_per_m * span_m
        loads[0, [0, -1], 0] = load_kn_per_m * (span_m / 2 + overhang_m)
        loads[0, [0, -1], 1] = load_kn_per_m * (span_m**2 / 12 - overhang_m**2 / 2) * np.array([1, -1])
        loads[1:, :, 0] = -np.eye(count)
        ends, x_m = (
            linear.cap_forces(self.bent, self.ground, self.as_it_stands, loads),
            np.linspace(0, span_m, _CAP_STATIONS),
        )
        moments_knm = ends[..., :1] + ends[..., 1:] * x_m
        dead_knm = moments_knm[0] + load_kn_per_m * (x_m * (span_m - x_m) / 2 - span_m**2 / 12)
        return np.stack([dead_knm, ends[0, :, 1:] + load_kn_per_m * (span_m / 2 - x_m)]), moments_knm[1:]

    @property
    def _cap_load(self) -> tuple[float, float]:
        pier = self.pier
        overhang_m = (pier.cap_length_m - (pier.pile_count - 1) * pier.pile_spacing_m) / 2
        return self.head_kn * pier.pile_count / pier.cap_length_m, overhang_m

    @property
    def overhang_forces(self) -> tuple[float, float]:
        """The moment and the shear in the cap just outside its last pile."""
        load_kn_per_m, overhang_m = self._cap_load
        return load_kn_per_m * overhang_m**2 / 2, load_kn_per_m * overhang_m

    @property
    def cap_dead_load(self) -> Floats:
        """By moment or shear, span, and even steps along it. It is not worked out unless the cap is checked."""
        if self.pier.cap_yield_moment_knm is None and self.pier.cap_shear_capacity_kn is None:
            return np.zeros((2, self.pier.pile_count - 1, 2))
        return self._cap[0]

    def lifted_cap_knm(self, force_kn: Array) -> Array:
        """The cap's largest moment under the dead load, while up to so much force lifts any one pile."""
        dead, lifted = self._cap
        slopes, starts = np.abs(lifted).ravel(), (dead[0] * np.sign(lifted)).ravel()
        order = np.argsort(-slopes)
        order = order[~(starts[order] < np.maximum.accumulate(starts[order]))]  # the lines that no other covers
        at_rest_knm = np.maximum(np.abs(dead[0]).max(), self.overhang_forces[0])
        return np.maximum(np.max(starts[order] + np.asarray(force_kn)[..., None] * slopes[order], axis=-1), at_rest_knm)


@functools.lru_cache(maxsize=16)
def site_of(pier: PileBent) -> Site:
    return Site(pier)
