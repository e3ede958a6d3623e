"""One pile's cross-section, bare and jacketed: stiffness, strength and stresses, with the steel corroded."""

import math
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from pierfit.kernels.components.piles import curves, rules
from pierfit.kernels.components.piles.curves import (
    CURVATURE,
    MOMENT,
    OTHER,
    PLACE,
    RING_FIBRES,
    STRAIN,
    ULTIMATE,
    YIELD,
)
from pierfit.kernels.components.piles.keys import PileKeys
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import PARABOLA, UNIT_WEIGHT_KN_M3, concrete_modulus_mpa, tensile_strength_mpa
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA, stresses_of
from pierfit.kernels.mechanics.sections import fibres
from pierfit.kernels.mechanics.sections.fibres import Law, Section, section_of
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.standards.road import confinement, piles, road_shear

STEEL_WEIGHT_KN_M3, MORTAR_WEIGHT_KN_M3 = 77.0, 21.0
#: Edges of the strips of a concrete section, over its radius; and half a turn of its plane of strain.
_EDGES, TURN = -np.cos(np.linspace(0, np.pi, 65)), np.linspace(np.pi, 0, 257)
_IS_OTHER = np.arange(3)[:, None] == OTHER

Part = tuple[Law, Array, Array]
Number = TypeVar("Number", float, Floats)


def _annulus(outer_mm: Number, inner_mm: Number | float) -> tuple[Number, Number]:
    """Area in m² and second moment in m⁴."""
    outer, inner = (outer_mm / 1e3) ** 2, (inner_mm / 1e3) ** 2
    area_m2 = math.pi * (outer - inner)
    return area_m2, area_m2 * (outer + inner) / 4


def _strips(outer_mm: float, inner_mm: float) -> tuple[Floats, Floats]:
    """An annulus in strips that thin towards its faces, each with its exact centroid and area."""
    edges_mm, radii_mm = outer_mm * _EDGES, np.array([[outer_mm], [inner_mm]])
    y_mm = np.clip(edges_mm, -radii_mm, radii_mm)
    half_mm = np.sqrt(radii_mm**2 - y_mm**2)
    areas, moments = y_mm * half_mm + radii_mm**2 * np.arctan2(y_mm, half_mm), -2 / 3 * half_mm**3
    area_mm2 = np.diff(areas[0] - areas[1])
    return np.diff(moments[0] - moments[1]) / area_mm2, area_mm2


def _ring(law: Law, radius_mm: float, area_mm2: float) -> Part:
    return law, radius_mm * curves.RING, area_mm2 / RING_FIBRES


class Jacketed(NamedTuple):
    """A jacketed section, elastic. The fields broadcast over the designs."""

    diameter_m: Array
    weight_kn_per_m: Array
    axial_kn: Array
    bending_knm2: Array
    mortar_radius_mm: Array
    plate_radius_mm: Array


class Pile:
    """What steel and concrete piles share."""

    #: The bare section, and for each of its points the places and strains that define it.
    section: Section
    targets: Floats
    #: The laws of that section's parts within a jacket, and of the plate.
    core_laws: list[Law]
    plate: curves.Plate
    squash_kn: float
    tension_kn: float

    def __init__(self, pier: PileKeys, outer_mm: float, modulus_mpa: float, weight_kn_m3: float) -> None:
        self.pier, self.book, self.radius_mm, self.outer_mm = pier, pier.book, pier.pile_diameter_mm / 2, outer_mm
        self.weight_kn_m3, self.least_rise = weight_kn_m3, float(pier.book[rules.LEAST_RISE])
        mortar, law = pier.book[piles.MORTAR_MPA], pier.book[PARABOLA]
        self.mortar_mpa = min(math.inf if pier.is_steel else pier.concrete_mpa or math.nan, mortar["strength"])
        self.mortar_modulus_mpa = mortar["modulus"]
        self._mortar_law = fibres.parabola(law.peak_share * self.mortar_mpa, law.peak_strain)
        self.inner_mm = self.radius_mm - (pier.pile_thickness_mm or self.radius_mm)
        self.area_m2, self.inertia_m4 = _annulus(outer_mm, self.inner_mm)
        self.axial_kn, self.bending_knm2 = modulus_mpa * 1e3 * self.area_m2, modulus_mpa * 1e3 * self.inertia_m4
        self.nominal_axial_kn = modulus_mpa * 1e3 * _annulus(self.radius_mm, self.inner_mm)[0]
        self.weight_kn_per_m = weight_kn_m3 * self.area_m2

    def shear_capacity_kn(self, cyclic_factor: float = 1.0) -> float:
        return math.inf

    def _elastic_mpa(self, axial_kn: Array, moment_knm: Array) -> tuple[Array, Array]:
        return axial_kn / self.area_m2 / 1e3, moment_knm * self.outer_mm / self.inertia_m4 / 1e6

    def points(self, axial_kn: Array) -> Floats:
        """Of the bare pile in a jacketed bent. The last two axes are the point, and its curvature or moment."""
        forces_kn = np.array(axial_kn, dtype=np.float64)
        points = curves.bare_points(self.section, self.targets, self.least_rise, forces_kn.ravel())
        return points.reshape(*forces_kn.shape, 3, 2)

    def knees(self, points: Floats) -> Floats:
        """Those points, with NaN for any that is no knee of the curve."""
        return points if self.pier.is_steel else np.where(_IS_OTHER, math.nan, points)

    def unjacketed_points(self, axial_kn: float) -> Floats:
        return self.knees(self.points(axial_kn))

    def jacketed(self, plate_mm: Floats, clearance_mm: Floats) -> Jacketed:
        mortar_mm = self.radius_mm + clearance_mm
        outer_mm = mortar_mm + plate_mm - self.pier.plate_corrosion_mm
        mortar_m2, mortar_m4 = _annulus(mortar_mm, self.radius_mm)
        plate_m2, plate_m4 = _annulus(outer_mm, mortar_mm)
        return Jacketed(
            (mortar_mm + plate_mm) / 500,
            self.weight_kn_per_m + MORTAR_WEIGHT_KN_M3 * mortar_m2 + STEEL_WEIGHT_KN_M3 * plate_m2,
            self.axial_kn + 1e3 * (self.mortar_modulus_mpa * mortar_m2 + STEEL_MODULUS_MPA * plate_m2),
            self.bending_knm2 + 1e3 * (self.mortar_modulus_mpa * mortar_m4 + STEEL_MODULUS_MPA * plate_m4),
            mortar_mm,
            outer_mm,
        )

    def jacket_stress_ratio(self, jacket: Jacketed, allowable_mpa: Array, axial_kn: Array, moment_knm: Array) -> Array:
        """Of the worse of mortar and a plate of that allowable stress, at level 1."""
        centre, per_mm = np.abs(axial_kn) / jacket.axial_kn, moment_knm / jacket.bending_knm2 / 1e3
        plate = STEEL_MODULUS_MPA * (centre + per_mm * jacket.plate_radius_mm) / allowable_mpa
        mortar_mpa = self.mortar_modulus_mpa * (centre + per_mm * jacket.mortar_radius_mm)
        return np.maximum(plate, mortar_mpa / self.book[piles.MORTAR_ALLOWABLE_MPA]) / self.book[piles.LEVEL1_RAISE]

    def _with_room(self) -> Section:
        """Two more parts, for the kernel to write in: the mortar in two rings, and the plate in one."""
        (y_mm, area_mm2, starts, _), room = self.section, np.zeros(3 * RING_FIBRES)
        laws = *self.core_laws, self._mortar_law, fibres.steel(0.0, 0.0)
        starts = np.array([*starts.tolist(), len(y_mm) + 2 * RING_FIBRES, len(y_mm) + len(room)], dtype=np.int64)
        return Section(np.concatenate((y_mm, room)), np.concatenate((area_mm2, room)), starts, np.array(laws))

    def jacket_section(self, plate_mm: float, gap_mm: float, yield_mpa: float) -> tuple[Section, Floats]:
        """One jacketed section, and its `targets`."""
        section, left_mm = self._with_room(), plate_mm - self.pier.plate_corrosion_mm
        sizes = np.array([[0.0], [gap_mm], [left_mm], [yield_mpa]])
        curves.jacket_points(section, self.radius_mm, self.plate, *sizes)
        mortar_mm, strain, times = self.radius_mm + gap_mm, yield_mpa / STEEL_MODULUS_MPA, self.plate.yield_strains
        middle_mm, targets = mortar_mm + left_mm / 2, np.full((3, 2, 2), math.nan)
        targets[YIELD] = np.outer([middle_mm, strain], [-1.0, 1.0])
        targets[ULTIMATE] = [[middle_mm], [times * strain]] if times else [[mortar_mm], [self.plate.crushing_strain]]
        return section, targets

    def jacket_points(self, axial_kn: Floats, plate_mm: Floats, gap_mm: Floats, yield_mpa: Floats) -> Floats:
        """For flat arrays. On a concrete pile the other point is the mortar's cracking."""
        section, left_mm = self._with_room(), plate_mm - self.pier.plate_corrosion_mm
        points = curves.jacket_points(section, self.radius_mm, self.plate, axial_kn, gap_mm, left_mm, yield_mpa)
        if not self.pier.is_steel:
            whole, cracking_mpa = self.jacketed(plate_mm, gap_mm), tensile_strength_mpa(self.book, self.mortar_mpa)
            strain = cracking_mpa / self.mortar_modulus_mpa + axial_kn / whole.axial_kn
            points[:, OTHER, CURVATURE] = strain / whole.mortar_radius_mm * 1e3
            points[:, OTHER, MOMENT] = points[:, OTHER, CURVATURE] * whole.bending_knm2
        return points


class SteelPile(Pile):
    """Its other point is the yield in tension."""

    def __init__(self, pier: PileKeys) -> None:
        outer_mm = pier.pile_diameter_mm / 2 - pier.pile_corrosion_mm
        super().__init__(pier, outer_mm, STEEL_MODULUS_MPA, STEEL_WEIGHT_KN_M3)
        self.yield_mpa, self.allowable_mpa = stresses_of(pier.book, pier.pile_grade or "")
        self.squash_kn = self.tension_kn = self.yield_mpa * self.area_m2 * 1e3
        strain, middle_mm = self.yield_mpa / STEEL_MODULUS_MPA, (outer_mm + self.inner_mm) / 2
        wall_mm = min(self.radius_mm, outer_mm + pier.book[rules.USUAL_CORROSION_MM]) - self.inner_mm
        #: R_t (径厚比パラメータ), of the wall less any loss beyond the manual's allowance; 2.73 is 3 (1 − ν²).
        self.wall_parameter = (self.inner_mm + wall_mm / 2) / wall_mm * strain * math.sqrt(2.73)
        c, hardening = pier.book[piles.LAST_STRAIN], float(pier.book[piles.HARDENING])
        last = max(c["stocky"] - c["slope"] * self.wall_parameter, self.least_rise) * strain
        self.targets = np.array([[[middle_mm], [strain]], [[-middle_mm], [-strain]], [[middle_mm], [last]]])
        self.core_laws = [fibres.steel(self.yield_mpa, hardening)]
        self.plate = curves.Plate(hardening, float(c["jacket"]), math.nan, self.least_rise)
        self.section = section_of([_ring(self.core_laws[0], middle_mm, self.area_m2 * 1e6)])

    def stress_ratio(self, axial_kn: Array, moment_knm: Array, raised: float) -> Array:
        """Stress over the allowable one, which is ``raised`` by that factor."""
        direct_mpa, bending_mpa = self._elastic_mpa(axial_kn, moment_knm)
        return (np.abs(direct_mpa) + bending_mpa) / (raised * self.allowable_mpa)

    def unjacketed_points(self, axial_kn: float) -> Floats:
        """Straight up to the plastic moment (reference 1, 3.5.4)."""
        share = axial_kn / self.squash_kn if axial_kn < self.squash_kn else math.nan
        yield_knm = (1 - share) * self.yield_mpa * self.inertia_m4 / self.outer_mm * 1e6
        modulus_mm3 = 4 / 3 * (self.outer_mm**3 - self.inner_mm**3)
        plastic_knm = modulus_mm3 * self.yield_mpa * math.cos(math.pi * share / 2) / 1e6
        return np.outer([yield_knm, math.nan, plastic_knm], [1 / self.bending_knm2, 1.0])

    def slenderness(self, height_m: Array) -> Array:
        """λ (細長比パラメータ) of a cantilever."""
        gyration_m = math.sqrt(self.inertia_m4 / self.area_m2)
        return 2 * height_m / gyration_m * math.sqrt(self.yield_mpa / STEEL_MODULUS_MPA) / math.pi


class ConcretePile(Pile):
    """RC or PC. Its other point is the ultimate under type 1 motion, which is no knee of its curve."""

    def __init__(self, pier: PileKeys) -> None:
        self.concrete_mpa = strength_mpa = pier.concrete_mpa or math.nan
        self.modulus_mpa = modulus_mpa = float(concrete_modulus_mpa(pier.book, strength_mpa))
        super().__init__(pier, pier.pile_diameter_mm / 2, modulus_mpa, pier.book[UNIT_WEIGHT_KN_M3])
        self.circle_mm = circle_mm = self.radius_mm - (pier.bar_depth_mm or math.nan)
        self.strips, self.bars_mm2 = _strips(self.outer_mm, self.inner_mm), bars.total_area_mm2(pier.bars)
        self.bar_count = sum(layer.bars for layer in bars.layers(pier.bars))
        self.hoops_mm2_per_mm = 2 * bars.area_mm2(pier.hoop or "") / (pier.hoop_spacing_mm or math.nan)
        q_mpa = confinement.confinement_mpa(pier.book, self.hoops_mm2_per_mm / circle_mm, pier.hoop_yield_mpa)
        confined = confinement.confined_concrete(pier.book, strength_mpa, True, q_mpa)
        peak_mpa, peak_strain, descent_mpa = map(float, confined)
        peak_strain = max(peak_strain, 1.1 * peak_mpa / modulus_mpa)  # the law needs a peak below the elastic line
        last_strain = peak_strain + pier.book[confinement.ULTIMATE_LOSS] * peak_mpa / descent_mpa

        # Each point has two fibres; the second is a tendon if there are any, and else repeats the first.
        self.targets = np.empty((3, 2, 2))
        self.targets[YIELD] = [[-circle_mm], [-pier.yield_mpa / STEEL_MODULUS_MPA]]
        self.targets[OTHER], self.targets[ULTIMATE] = [[circle_mm], [peak_strain]], [[circle_mm], [last_strain]]
        steel = [_ring(fibres.steel(pier.yield_mpa, 0.0), circle_mm, self.bars_mm2)] if pier.bars else []
        self.steel_mm2, self.tension_kn, self.prestress_mpa = self.bars_mm2, pier.yield_mpa * self.bars_mm2 / 1e3, 0.0
        if pier.pile_kind == "pc":
            steel += self._add_tendons()
        self.squash_kn = pier.book[PARABOLA].peak_share * strength_mpa * self.area_m2 * 1e3 + self.tension_kn
        concrete = fibres.confined(modulus_mpa, peak_mpa, peak_strain, descent_mpa), *self.strips
        self.section = section_of([concrete, *steel])
        self.core_laws = [self._mortar_law, *(law for law, _, _ in steel)]
        self.plate = curves.Plate(0.0, 0.0, float(pier.book[PARABOLA].crushing_strain), self.least_rise)

    def _add_tendons(self) -> list[Part]:
        """They are stretched so far that, with no load, the concrete has its prestress."""
        pier, c = self.pier, self.book[piles.TENDON]
        area_mm2, ultimate_mpa = pier.tendon_area_mm2 or math.nan, pier.tendon_ultimate_mpa or math.nan
        self.prestress_mpa = pier.prestress_mpa or math.nan
        self.steel_mm2 += area_mm2
        self.tension_kn += c["yield"] * ultimate_mpa * area_mm2 / 1e3
        squeezed = self.prestress_mpa / self.modulus_mpa
        force_n = self.prestress_mpa * self.area_m2 * 1e6 + STEEL_MODULUS_MPA * squeezed * self.bars_mm2
        slack = squeezed + force_n / (STEEL_MODULUS_MPA * area_mm2)  # the section's strain at which they carry nothing
        elastic = c["yield"] * ultimate_mpa / STEEL_MODULUS_MPA
        second_mpa = (c["peak"] - c["yield"]) * ultimate_mpa / (c["peak_strain"] - elastic)
        bar, tendon, broken = self.targets[..., 0], self.targets[..., 1], slack - c["last_strain"]
        tendon[:, PLACE], tendon[:, STRAIN] = -self.circle_mm, (min(slack - elastic, -1e-6), broken, broken)
        if not pier.bars:
            bar[YIELD] = tendon[YIELD]
        laws = (
            fibres.ramp(STEEL_MODULUS_MPA, slack - elastic, slack + elastic, slack, 0.0),
            fibres.ramp(second_mpa, slack - c["peak_strain"], slack - elastic, slack - elastic, 0.0),
        )
        return [_ring(law, self.circle_mm, area_mm2) for law in laws]

    @cached_property
    def _shear(self) -> tuple[float, float, float, float]:
        """The effective depth of the square of equal area; the shares of concrete and hoops, and their cap, in kN."""
        book, width_mm = self.book, math.sqrt(math.pi) * (self.outer_mm - self.inner_mm)
        d_mm = math.sqrt(math.pi) * self.radius_mm / 2 + book[rules.SHEAR_REACH] * self.circle_mm
        concrete_n = road_shear.concrete_shear_n(book, self.concrete_mpa, width_mm, d_mm, self.steel_mm2 / 2)
        hoops_n = road_shear.tie_shear_n(book, self.hoops_mm2_per_mm * self.pier.hoop_yield_mpa, d_mm)
        most_n = road_shear.crushing_n(book, self.concrete_mpa, width_mm, d_mm)
        return d_mm, float(concrete_n) / 1e3, float(hoops_n) / 1e3, float(most_n) / 1e3

    def shear_capacity_kn(self, cyclic_factor: float = 1.0) -> float:
        _, concrete_kn, hoops_kn, most_kn = self._shear
        return min(cyclic_factor * concrete_kn + hoops_kn, most_kn)

    def wrapped_shear_kn(self, wrap_kn: Array, cyclic_factor: float = 1.0) -> Array:
        """The same within a wrap that carries so much. The web crushes no later for it."""
        return np.minimum(self.shear_capacity_kn(cyclic_factor) + wrap_kn, self._shear[3])

    @property
    def shear_depth_mm(self) -> float:
        return self._shear[0]

    @cached_property
    def cracked(self) -> tuple[Floats, Floats]:
        """The cracked, elastic section's stress ratio under a unit load, by the share of that load that is axial.

        The load is |N| + M / radius. Stresses grow in step with it, so one turn of the plane of strain covers them all.
        """
        c = self.book[piles.CONCRETE_ALLOWABLE]
        centre, slope = np.cos(TURN), np.sin(TURN) / self.radius_mm  # stresses in the concrete, MPa
        (y_mm, area_mm2), steel_mm2 = self.strips, c["modular_ratio"] * self.bars_mm2
        forces_n = np.maximum(centre[:, None] + slope[:, None] * y_mm, 0.0) * area_mm2
        axial_kn = (forces_n.sum(axis=1) + steel_mm2 * centre) / 1e3
        bending_kn = (forces_n @ y_mm + steel_mm2 * slope * self.circle_mm**2 / 2) / self.radius_mm / 1e3
        in_concrete = (centre + slope * self.radius_mm) / (c["share"] * self.concrete_mpa)
        allowable_mpa = self.book.read(piles.BAR_ALLOWABLE_MPA, self.pier.yield_mpa)
        in_bars = c["modular_ratio"] * (np.abs(centre) + slope * self.circle_mm) / allowable_mpa
        load_kn = np.abs(axial_kn) + bending_kn
        return axial_kn / load_kn, np.maximum(in_concrete, in_bars) / load_kn

    def stress_ratio(self, axial_kn: Array, moment_knm: Array, raised: float) -> Array:
        if not self.prestress_mpa:
            load_kn = np.abs(axial_kn) + moment_knm / self.radius_mm * 1e3
            return load_kn * np.interp(axial_kn / load_kn, *self.cracked) / raised
        (direct_mpa, bending_mpa), c = self._elastic_mpa(axial_kn, moment_knm), self.book[piles.PC_TENSION_MPA]
        allowable_mpa = raised * self.book[piles.CONCRETE_ALLOWABLE]["share"] * self.concrete_mpa
        tension_mpa = c["high"] if self.prestress_mpa >= c["high_prestress"] else c["low"]
        squeeze_mpa = self.prestress_mpa + direct_mpa
        return np.maximum((bending_mpa + squeeze_mpa) / allowable_mpa, (bending_mpa - squeeze_mpa) / tension_mpa)
