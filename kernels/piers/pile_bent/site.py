"""A bent with all that no design changes, worked out once: its piles, its ground, its loads and its cap."""

import itertools
import math
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.ground.keys import Given
from pierfit.kernels.components.ground.soil import Soil
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.components.piles.pile import ConcretePile, Jacketed, SteelPile
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Bools, Floats
from pierfit.kernels.piers.pile_bent import linear, rules
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.mesh import BODY, Bent, Records
from pierfit.kernels.standards.road import liquefaction, piles, resistance, seismic

ELEMENT_M = 0.25
_CAP_STATIONS = np.linspace(0, 1, 17)
_WAYS = "jet_first", "press_first"
_NO_STIFFNESS = Text(
    "No layer beside the piles has any stiffness: N is 0 and no modulus_kpa is given.",
    "杭周面のどの地層にも剛性がない。N値が 0 で、変形係数（`modulus_kpa`）の入力もない。",
)


def soil_of(pier: PileBent) -> Soil:
    factors = {n: level2.region_factor(pier, n, pier.edition_used) for n in seismic.MOTION_TYPES}
    place = pier.layers, pier.embedded_length_m, pier.water_table_m, factors, pier.edition_used, pier.ground_type
    return Soil(
        pier.book, Given(*place, pier.ground_standard_coefficient, pier.spreading_distance_m, pier.liquefaction_index)
    )


class Site:
    """Loads and weights are those of one pile."""

    def __init__(self, pier: PileBent, element_m: float = ELEMENT_M) -> None:
        self.pier, self.soil = pier, (soil := soil_of(pier))
        #: c_z, by motion type. Level 1 has that of type 2.
        self.region_factors = soil.given.region_factors
        self.pile = pile = SteelPile(pier) if pier.is_steel else ConcretePile(pier)
        #: N_0, at the pile's head.
        self.head_kn = (pier.dead_load_kn + pier.cap_kn) / pier.pile_count
        if (at_ground_kn := self.head_kn + pile.weight_kn_per_m * pier.free_length_m) >= pile.squash_kn:
            load, most = f"{at_ground_kn:.0f} kN", f"{pile.squash_kn:.0f} kN"
            ja = f"杭1本当りの死荷重 {load} が杭体の圧縮耐力 {most} に達している。"
            raise UnsolvableError(Text(f"The dead load of {load} a pile would crush it: it carries {most}.", ja))
        if not any(soil.moduli_kpa[one.number - 1] for one in soil.beside_pile):
            raise UnsolvableError(_NO_STIFFNESS)
        self.coefficients = {
            n: float(level2.seismic_coefficient(pier, n, soil.ground_type, pier.edition_used, None))
            for n in seismic.MOTION_TYPES
        }
        self.bent, self.ground = Bent._make(map(float, self._bent(element_m))), soil.ground
        elastic = pile.weight_kn_per_m, pile.axial_kn, pile.bending_knm2
        self.bare = Jacketed(self.bent.diameter_m, *elastic, math.nan, math.nan)
        overhang_m = (pier.cap_length_m - (pier.pile_count - 1) * pier.pile_spacing_m) / 2
        #: The dead load along the cap, and the length of each overhang.
        self.cap_load = (load_kn_per_m := self.head_kn * pier.pile_count / pier.cap_length_m), overhang_m
        #: The moment and the shear in the cap just outside its last pile.
        self.overhang_forces = load_kn_per_m * overhang_m**2 / 2, load_kn_per_m * overhang_m

    def _bent(self, element_m: float) -> Bent:
        pier, book, pile, soil, count = self.pier, self.pier.book, self.pile, self.soil, self.pier.pile_count
        diameter_m, tip, factors = pier.pile_diameter_mm / 1e3, book[piles.JACKET_TIP], book[resistance.SPRING_FACTORS]
        slenderness = pier.embedded_length_m / diameter_m
        spring = resistance.axial_spring_factor(book, pier.is_steel, pier.pile_installation, slenderness)
        cap_kn = pier.cap_modulus_mpa * 1e3 * pier.cap_width_m * pier.cap_height_m
        level1 = pier.level1_standard_coefficient or book[liquefaction.LEVEL1_COEFFICIENT][soil.ground_type]
        return Bent(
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
            level1_coefficient=self.region_factors[2] * level1,
            ground_coefficient=soil.coefficients[2],
            foundation_demand=book[piles.DAMPING_FACTOR] * max(self.coefficients.values()),
            most_ductility=book[piles.MOST_RESPONSE]["ductility"],
            most_drift=book[rules.MOST_DRIFT],
            flow_ductility=book[liquefaction.FLOW_DUCTILITY],
            tip_factor=tip["moment_factor"],
            length_step_m=tip["step_m"],
            long_stiffness=factors["group"] * factors["stiffness"],
            trans_stiffness=factors["stiffness"],
            sand_factor=factors["sand"],
            trailing_sand_factor=factors["trailing"] * factors["sand"],
            element_m=tip["step_m"] / math.ceil(tip["step_m"] / element_m - 1e-9),
        )

    def cases(self, reduced: Case) -> list[tuple[Case, str]]:
        """The soil cases that are run at one level, each with the prefix of its results."""
        return [(Case.PLAIN, ""), (reduced, rules.LIQUEFIED)] if self.ground.runs[reduced] else [(Case.PLAIN, "")]

    def stub_kn(self, start_m: Array) -> Array:
        """N_p, at the start."""
        return self.head_kn + self.pile.weight_kn_per_m * (self.bent.free_m - start_m)

    def foundation_kn(self, start_m: Array, jacket: Jacketed) -> Array:
        """N_F, at the ground."""
        return self.stub_kn(start_m) + jacket.weight_kn_per_m * start_m

    def frictions_kn(self, jacket: Jacketed, tip_m: Array, jetted: np.bool_ | Bools) -> Iterator[tuple[Case, Array]]:
        """P_u in each soil case that is run."""
        edges_m, to_edge = self.ground.edges_m[: len(self.soil.beside_pile) + 1], self.soil.friction_kn_per_m
        for case in itertools.compress((Case.PLAIN, Case.LEVEL1, Case.LEVEL2), self.ground.runs):
            on_pile, ways = to_edge(self.pier.pile_installation, case), _WAYS if jetted.ndim else [_WAYS[not jetted]]
            by_way = [np.interp(tip_m, edges_m, to_edge(way, case)) for way in ways]
            on_jacket = np.where(jetted, *by_way) if jetted.ndim else by_way[0]
            below = on_pile[-1] - np.interp(tip_m, edges_m, on_pile)
            yield case, math.pi * (jacket.diameter_m * on_jacket + self.bent.diameter_m * below)

    def bodies(self, start_m: Floats, jacket: Jacketed, pick: Callable[[Array], Array] = np.asarray) -> Records:
        """Jackets for the compiled analyses, as yet with no length and no curves."""
        bodies = np.zeros(len(start_m), BODY)
        bodies["start_m"] = start_m
        for name in ("diameter_m", "weight_kn_per_m", "axial_kn", "bending_knm2"):
            bodies[name] = pick(getattr(jacket, name))
        return bodies

    @cached_property
    def as_it_stands(self) -> Records:
        bodies = self.bodies(np.zeros(1), self.bare)
        bodies["points"] = self.pile.unjacketed_points(self.head_kn)
        return bodies

    @cached_property
    def _cap(self) -> tuple[Floats, Floats, Floats]:
        """Along each span: the moments and shears of the dead load, and the moments with each pile lifted by 1 kN."""
        count, span_m, (load_kn_per_m, overhang_m) = self.pier.pile_count, self.pier.pile_spacing_m, self.cap_load
        down_kn, tilts_knm = -np.eye(count + 1, count, -1), np.zeros((count + 1, count))
        down_kn[0] = load_kn_per_m * span_m
        down_kn[0, 0] = down_kn[0, -1] = load_kn_per_m * (span_m / 2 + overhang_m)
        end_knm, x_m = load_kn_per_m * (span_m**2 / 12 - overhang_m**2 / 2), span_m * _CAP_STATIONS
        tilts_knm[0, 0], tilts_knm[0, -1] = end_knm, -end_knm
        start_knm, rise_kn = linear.cap_forces(self.bent, self.ground, self.as_it_stands, down_kn, tilts_knm)[..., None]
        moments_knm = start_knm + rise_kn * x_m
        dead_knm = moments_knm[0] + load_kn_per_m * (x_m * (span_m - x_m) / 2 - span_m**2 / 12)
        return dead_knm, rise_kn[0] + load_kn_per_m * (span_m / 2 - x_m), moments_knm[1:]

    @property
    def cap_dead_load(self) -> tuple[Floats, Floats]:
        """Moments and shears, by span and even steps along it."""
        return self._cap[:2]

    @property
    def cap_lifts(self) -> Floats:
        """The same moments, by the pile that is lifted by 1 kN."""
        return self._cap[2]

    def lifted_cap_knm(self, force_kn: Array) -> Array:
        """The cap's largest moment under the dead load, while up to so much force lifts any one pile."""
        (dead_knm, _, lifted), (overhang_knm, _) = self._cap, self.overhang_forces
        at_rest_knm = max(float(np.abs(dead_knm).max()), overhang_knm)
        slopes, starts = np.abs(lifted).ravel(), (dead_knm * np.sign(lifted)).ravel()
        if np.ndim(force_kn):  # for many forces, keep only the lines that no other covers
            order = np.argsort(-slopes)
            order = order[~(starts[order] < np.maximum.accumulate(starts[order]))]
            slopes, starts = slopes[order], starts[order]
        moments_knm: Floats = (starts + np.asarray(force_kn)[..., None] * slopes).max(axis=-1)
        return np.maximum(moments_knm, at_rest_knm)


@lru_cache(maxsize=16)
def site_of(pier: PileBent) -> Site:
    return Site(pier)
