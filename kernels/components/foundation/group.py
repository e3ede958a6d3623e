"""A group of piles under its footing: its limits, its springs, and its pushovers. Units: kN, m.

A pushover depends on a design only by the retrofit's weight. It is made once for each step of that weight, and each
design then reads its state from the curves of the two steps that it lies between.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.foundation import footing
from pierfit.kernels.components.foundation.keys import ACROSS, OnFoundation
from pierfit.kernels.components.foundation.site import Site, liquefies, site_of
from pierfit.kernels.components.ground import springs as soil
from pierfit.kernels.components.ground.springs import CLAY, MODULUS, SAND, Case, Ground
from pierfit.kernels.components.piles.curves import ULTIMATE, YIELD
from pierfit.kernels.components.piles.keys import BarePile
from pierfit.kernels.components.piles.pile import ConcretePile, SteelPile
from pierfit.kernels.components.piles.rules import USUAL_CORROSION_MM
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import tensile_strength_mpa
from pierfit.kernels.mechanics.piles import beam, group
from pierfit.kernels.mechanics.piles.beam import NODE, Nodes
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.standards.road import confinement, foundations, liquefaction, piles, resistance

#: An element is this share of a diameter, within those lengths; and the ground holds at least so many.
_ELEMENT, _ELEMENT_M, _LEAST_ELEMENTS = 0.5, (0.2, 0.5), 24
#: The states of a curve: shares of the way from its knee to yield, and of the way from yield to the allowed ductility.
BEFORE, _BEYOND = np.array([0.0, 0.25, 0.5, 0.7, 0.87]), np.array([0.04, 0.12, 0.28, 0.55, 1.0])
_NO_STIFFNESS = Text(
    "No layer beside the foundation's piles has any stiffness: N is 0 and no modulus_kpa is given.",
    "基礎杭の周面のどの地層にも剛性がない。N値が 0 で、変形係数（`modulus_kpa`）の入力もない。",
)


class Above(NamedTuple):
    """What stands on the footing, with heights from its top."""

    axial_kn: float
    #: The weights that sway, their moment, and the height of the deck's.
    swaying_kn: float
    swaying_knm: float
    height_m: float
    #: The pier's seismic coefficient at which the footing's has grown to that of the ground.
    knee: float


class Response(NamedTuple):
    """Along a pushover, at `Group.places`."""

    yield_coefficient: float
    yield_m: float
    #: The rotation, the piles' shear and the footing's `Forces`, each as the largest so far.
    demands: Floats


@compiled
def _halves(edges_m: Floats, table: Floats, depths_m: Floats) -> Floats:
    halves = np.zeros((2 * (len(depths_m) - 1), soil.QUANTITIES))
    soil.integrate(edges_m, table, depths_m, halves)
    return halves


def pile_of(pier: OnFoundation) -> BarePile:
    def own(name: str) -> object:
        return getattr(pier, f"foundation_pile_{name}")

    unknown, kind, grade = pier.book[foundations.UNKNOWN], pier.foundation_pile_kind, pier.foundation_pile_bar_grade
    hoop_mpa = unknown["round_hoop_mpa" if str(own("hoop")).startswith("R") else "deformed_hoop_mpa"]
    hoop_mpa = bars.yield_mpa(hoop_grade) if (hoop_grade := pier.foundation_pile_hoop_grade) else hoop_mpa
    corrosion_mm = pier.foundation_pile_corrosion_mm
    return BarePile(
        pier.book,
        "rc" if kind == "cast" else str(kind),
        pier.foundation_pile_diameter_mm or math.nan,
        None if kind == "cast" else pier.foundation_pile_thickness_mm,
        pier.foundation_pile_grade,
        pier.book[USUAL_CORROSION_MM] if corrosion_mm is None else corrosion_mm,
        pier.foundation_pile_concrete_mpa,
        pier.foundation_pile_bars,
        bars.yield_mpa(grade) if grade else 0.0,
        pier.foundation_pile_bar_depth_mm,
        pier.foundation_pile_hoop,
        pier.foundation_pile_hoop_spacing_mm,
        min(hoop_mpa, pier.book[confinement.LARGEST_YIELD_MPA]),
        pier.foundation_pile_tendon_area_mm2,
        pier.foundation_pile_tendon_ultimate_mpa,
        pier.foundation_pile_prestress_mpa,
    )


class Group:
    """Forces and stiffnesses are those of one pile, unless they are the footing's."""

    def __init__(self, site: Site) -> None:
        pier, book, keys = site.pier, site.book, pile_of(site.pier)
        self.site, self.pile = site, (pile := SteelPile(keys) if keys.is_steel else ConcretePile(keys))
        self.count = math.prod(pier.pile_line(direction)[0] for direction in ACROSS)
        self.installation = (
            "cast" if pier.foundation_pile_kind == "cast" else pier.foundation_pile_installation or "driven"
        )
        self.diameter_m, self.hinged = keys.pile_diameter_mm / 1e3, pier.foundation_pile_head == "hinged"
        self.free_m = free_m = max(-pier.underside_m, 0.0)
        self.embedded_m = embedded_m = pier.deepest_m - max(pier.underside_m, 0.0)
        self.axial_factor = resistance.axial_spring_factor(
            book, keys.is_steel, self.installation, embedded_m / self.diameter_m
        )
        self.axial_kn_per_m = 1 / (embedded_m / (self.axial_factor * pile.nominal_axial_kn) + free_m / pile.axial_kn)
        step_m = min(max(_ELEMENT * self.diameter_m, _ELEMENT_M[0]), _ELEMENT_M[1], embedded_m / _LEAST_ELEMENTS)
        in_air = np.linspace(-free_m, 0.0, math.ceil(free_m / _ELEMENT_M[1]), endpoint=False)
        self.depths_m = np.concatenate((in_air, np.linspace(0.0, embedded_m, math.ceil(embedded_m / step_m) + 1)))
        beside = [one for one in site.soil.beside_pile if one.bottom_m > pier.underside_m + 1e-9]
        if not any(site.soil.moduli_kpa[one.number - 1] for one in beside):
            raise UnsolvableError(_NO_STIFFNESS)
        #: β, and the seismic kH over E0.
        self.beta_per_m, self.per_modulus = self.characteristic(site.below())
        #: The soil cases: whether each is liquefied.
        is_weakened = any(one.reduction[Case.LEVEL2] < 1 and liquefies(one) for one in beside)
        self.cases = (False, True) if is_weakened else (False,)
        self._soil = {case: self.on_nodes(site.below(site.reductions(case))) for case in self.cases}
        self.tip_kn = (pier.foundation_tip_resistance_kpa or 0.0) * math.pi * self.diameter_m**2 / 4
        self.friction_kn = {case: self._friction_kn(case) for case in self.cases}
        wet_m = min(max(pier.deepest_m - site.soil.given.water_table_m, 0.0), embedded_m)
        self.own_kn = pile.weight_kn_per_m * (embedded_m + free_m) - liquefaction.WATER_KN_M3 * pile.area_m2 * wet_m
        #: Of a pushover's states: from 0 at its knee to 1 at yield, and from there on the ductility.
        beyond = 1 + max(book[piles.MOST_RESPONSE]["ductility"] - 1, 1e-3) * _BEYOND
        self.places = np.concatenate((BEFORE, [1.0], beyond))
        self.curve = functools.cache(self._curve)
        self.response = functools.cache(self._response)

    def characteristic(self, ground: Ground) -> tuple[float, float]:
        size = self.diameter_m, self.pile.bending_knm2
        return soil.characteristic(ground, *size, *size, 0.0)

    def on_nodes(self, ground: Ground) -> Floats:
        """The soil's quantities over each node's share of the pile, times its diameter."""
        halves = self.diameter_m * _halves(ground.edges_m, ground.table[0], self.depths_m)
        nodes = np.zeros((len(self.depths_m), soil.QUANTITIES))
        nodes[:-1] = halves[::2]
        nodes[1:] += halves[1::2]
        return nodes

    def _friction_kn(self, liquefied: bool) -> float:
        site, skins_kpa = self.site, self.site.soil.skins_kpa(self.installation)
        per_m = sum(
            skins_kpa[one.number - 1] * factor * max(one.bottom_m - max(one.top_m, site.pier.underside_m), 0.0)
            for one, factor in zip(site.soil.beside_pile, site.reductions(liquefied).tolist(), strict=False)
        )
        return float(math.pi * self.diameter_m * per_m)

    def push_limit_kn(self, liquefied: bool) -> float:
        """P_NU (押込み支持力の上限値)."""
        return min(self.tip_kn + self.friction_kn[liquefied], self.pile.squash_kn)

    def pull_limit_kn(self, liquefied: bool) -> float:
        """P_TU (引抜き支持力の上限値)."""
        return 0.0 if self.hinged else min(self.friction_kn[liquefied] + self.own_kn, self.pile.tension_kn)

    def dead_kn(self, axial_kn: float) -> tuple[float, float]:
        """N_0 without and with the footing's buoyancy. Each use takes the worse."""
        whole_kn = axial_kn + self.site.footing_kn + self.site.cover_kn
        return whole_kn / self.count, max(whole_kn - self.site.buoyancy_kn, 0.0) / self.count

    def _curve(self, axial_kn: float) -> beam.Curve:
        """Steel is straight up to its plastic moment. Concrete cracks, yields, and hardens as far as its ultimate."""
        pile, stiffness = self.pile, self.pile.bending_knm2
        points = [(phi, m) for phi, m in pile.unjacketed_points(axial_kn).tolist()]
        if isinstance(pile, SteelPile):
            (phi, m), hardening = points[ULTIMATE], self.site.book[foundations.ANALYSIS]["hardening"]
            return beam.polyline_curve((phi, m), (phi, m), (2 * phi, (1 + hardening) * m), points[YIELD][1])
        stress_mpa = (
            tensile_strength_mpa(pile.book, pile.concrete_mpa) + pile.prestress_mpa + axial_kn / pile.area_m2 / 1e3
        )
        crack_knm = float(stress_mpa * pile.inertia_m4 / pile.outer_mm * 1e6)
        cracks_first = crack_knm < points[YIELD][1] and crack_knm / stiffness < points[YIELD][0]
        first = (crack_knm / stiffness, crack_knm) if cracks_first else points[YIELD]
        return beam.polyline_curve(first, points[YIELD], points[ULTIMATE], points[YIELD][1])

    def rows_m(self, direction: str) -> Floats:
        count, spacing_m = self.site.pier.pile_line(direction)
        return np.linspace(-0.5, 0.5, count) * (count - 1) * spacing_m

    def beams(self, count: int, springs_kn_per_m: Floats) -> Nodes:
        nodes = np.zeros((count, len(self.depths_m)), NODE)
        nodes["depth_m"], nodes["spring_kn_per_m"], nodes["curve"] = (
            self.depths_m,
            springs_kn_per_m,
            np.arange(count)[:, None],
        )
        return nodes

    def elastic_beam(self, springs_kn_per_m: Floats) -> tuple[Nodes, Floats]:
        """Its nodes, linearized, and its one curve."""
        nodes = self.beams(1, springs_kn_per_m)[0]
        nodes["yield_kn"] = 1.0
        beam.linearize(nodes, curves := np.array([beam.straight_curve(self.pile.bending_knm2, math.inf, math.inf)]))
        return nodes, curves

    def head_stiffness(self, springs_kn_per_m: Floats) -> tuple[float, float, float]:
        """K1, K2 and K4 (杭の軸直角方向ばね定数) of an elastic pile with a fixed head."""
        return beam.condense(self.elastic_beam(springs_kn_per_m)[0])[:3]

    def flexibility(self, direction: str, springs_kn_per_m: Floats) -> tuple[float, float, float]:
        """Of the footing's underside: sway by shear, sway by moment, and tilt by moment."""
        (k1, k2, k4), x_m = self.head_stiffness(springs_kn_per_m), self.rows_m(direction)
        k1, k2, k4 = (k1 - k2 * k2 / k4, 0.0, 0.0) if self.hinged else (k1, k2, k4)
        k4 += self.axial_kn_per_m * float(np.mean(x_m**2))
        determinant = self.count * (k1 * k4 - k2 * k2)
        return k4 / determinant, k2 / determinant, k1 / determinant

    @functools.cached_property
    def dynamic_springs(self) -> Floats:
        """For the period, which takes no account of liquefaction."""
        ground = self.site.below(moduli_kpa=self.site.dynamic_kpa)._replace(seismic_factor=1.0)
        springs: Floats = self.characteristic(ground)[1] * self.on_nodes(ground)[:, MODULUS]
        return springs

    def model(
        self, direction: str, liquefied: bool, above: Above
    ) -> tuple[Nodes, group.Rows, Floats, group.Footing, group.Loading]:
        """One line of piles. Sand holds the front row harder; concrete piles behind the centre have no axial force."""
        site, factors, x_m = self.site, self.site.book[resistance.SPRING_FACTORS], self.rows_m(direction)
        (lines, across_m), (heavy_kn, light_kn) = site.pier.pile_line(ACROSS[direction]), self.dead_kn(above.axial_kn)
        front = min(factors["sand"], across_m / self.diameter_m) if lines > 1 else factors["sand"]
        sands = [factors["trailing"] * front] * (len(x_m) - 1) + [front]
        forces_kn = [heavy_kn if self.pile.pier.is_steel else light_kn * (x > -1e-9) for x in x_m.tolist()]
        kinds = list(dict.fromkeys(of_rows := list(zip(sands, forces_kn, strict=True))))
        rows, on_nodes = np.zeros(len(x_m), group.ROW), self._soil[liquefied]
        rows["x_m"], rows["kind"] = x_m, [kinds.index(one) for one in of_rows]
        nodes = self.beams(
            len(kinds), factors["group"] * factors["stiffness"] * self.per_modulus * on_nodes[:, MODULUS]
        )
        nodes["yield_kn"] = [on_nodes[:, CLAY] + sand * on_nodes[:, SAND] for sand, _ in kinds]
        arm_m, early_kn = above.height_m + site.height_m, site.ground_coefficient / above.knee * site.footing_kn / lines
        limits_kn = self.push_limit_kn(liquefied) - heavy_kn, self.pull_limit_kn(liquefied) + light_kn
        most_m = site.book[foundations.ANALYSIS]["most_drift"] * (arm_m + self.free_m)
        moment_knm = above.swaying_knm + above.swaying_kn * site.height_m
        return (
            nodes,
            rows,
            np.array([self.curve(axial_kn) for _, axial_kn in kinds]),
            group.Footing(*map(float, (self.axial_kn_per_m, *limits_kn, self.hinged, arm_m, most_m))),
            group.Loading(
                above.swaying_kn / lines, moment_knm / lines, early_kn, early_kn * site.height_m / 2, above.knee
            ),
        )

    def demands(self, direction: str, above: Above, states: Floats) -> Floats:
        """Those of a `Response`, as they are at each state."""
        count = len(x_m := self.rows_m(direction))
        lines = self.count // count
        axial_kn = lines * (states[:, group.AXIAL : group.AXIAL + count] + self.dead_kn(above.axial_kn)[0])
        forces = footing.on_piles(self.site, direction, x_m, axial_kn, lines * states[:, -count:])
        return np.array([states[:, group.TILT], lines * states[:, group.SHEAR], *forces])

    def _response(self, direction: str, liquefied: bool, above: Above) -> Response:
        model, beyond = self.model(direction, liquefied, above), self.places[-len(_BEYOND) :]
        if not (model[3].push_kn > 0 and np.isfinite(model[2][:, beam.YIELD]).all()):  # the dead load is too much
            return Response(0.0, math.nan, np.full((2 + len(footing.Forces._fields), len(self.places)), math.nan))
        states = group.trace(*model, BEFORE, beyond)
        demands = np.maximum.accumulate(self.demands(direction, above, states), 1)
        return Response(float(states[len(BEFORE), group.FACTOR]), float(states[len(BEFORE), group.SWAY]), demands)


@functools.lru_cache(maxsize=32)
def group_of(pier: OnFoundation) -> Group:
    return Group(site_of(pier))
