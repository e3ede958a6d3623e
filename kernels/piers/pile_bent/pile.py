"""One pile's cross-section, bare and jacketed: stiffness, strength and stresses, with the steel corroded."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import (
    CONCRETE_WEIGHT_KN_M3,
    PARABOLA_PEAK_SHARE,
    PARABOLA_PEAK_STRAIN,
    concrete_modulus_mpa,
    tensile_strength_mpa,
)
from pierfit.kernels.materials.steel import PLATE_STRESS_MPA, STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections import fibres
from pierfit.kernels.mechanics.sections.fibres import Law, Section, section_of
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.piers.pile_bent import curves
from pierfit.kernels.piers.pile_bent.curves import OTHER, RING, RING_FIBRES, STEEL_HARDENING, ULTIMATE, YIELD
from pierfit.kernels.piers.pile_bent.keys import TENDON_YIELD_SHARE, PileBent
from pierfit.kernels.standards.road import road_shear
from pierfit.kernels.standards.road.confinement import confined_concrete

STEEL_WEIGHT_KN_M3, MORTAR_WEIGHT_KN_M3 = 77.0, 21.0
MORTAR_MPA, MORTAR_ALLOWABLE_MPA, MORTAR_MODULUS_MPA = 45.0, 15.0, 22_000.0
#: Allowable stresses are raised by this factor at level 1.
LEVEL1_RAISE = 1.5
_MODULAR_RATIO = 15.0
_BAR_ALLOWABLE_MPA = ((235, 295, 345), (140, 180, 200))
#: A tendon reaches this share of its strength at this strain, and breaks at the last.
_TENDON_PEAK_SHARE, _TENDON_PEAK_STRAIN, _TENDON_LAST_STRAIN = 0.93, 0.015, 0.05
_STRIPS = 64

Part = tuple[Law, Array, Array]


def _annulus(outer_mm: Array, inner_mm: Array) -> tuple[Array, Array]:
    """Area in m² and second moment in m⁴."""
    outer, inner = (outer_mm / 1e3) ** 2, (inner_mm / 1e3) ** 2
    area_m2 = math.pi * (outer - inner)
    return area_m2, area_m2 * (outer + inner) / 4


def _strips(outer_mm: float, inner_mm: float) -> tuple[Floats, Floats]:
    """An annulus in strips that thin towards its faces, each with its exact centroid and area."""
    edges_mm, radii_mm = -outer_mm * np.cos(np.linspace(0, np.pi, _STRIPS + 1)), np.array([[outer_mm], [inner_mm]])
    y_mm = np.clip(edges_mm, -radii_mm, radii_mm)
    half_mm = np.sqrt(radii_mm**2 - y_mm**2)
    areas, moments = y_mm * half_mm + radii_mm**2 * np.arctan2(y_mm, half_mm), -2 / 3 * half_mm**3
    area_mm2 = np.diff(areas[0] - areas[1])
    return np.diff(moments[0] - moments[1]) / area_mm2, area_mm2


def _ring(law: Law, radius_mm: float, area_mm2: float) -> Part:
    return law, radius_mm * RING, area_mm2 / RING_FIBRES


class Jacketed(NamedTuple):
    """A jacketed section, elastic. The fields broadcast over the designs."""

    diameter_m: Array
    weight_kn_per_m: Array
    axial_kn: Array
    bending_knm2: Array
    mortar_radius_mm: Array
    plate_radius_mm: Array

    def stress_ratio(self, axial_kn: Array, moment_knm: Array, plate_allowable_mpa: Array) -> Array:
        """Of the worse of plate and mortar, at level 1."""
        centre, per_mm = np.abs(axial_kn) / self.axial_kn, moment_knm / self.bending_knm2 / 1e3
        plate = STEEL_MODULUS_MPA * (centre + per_mm * self.plate_radius_mm) / plate_allowable_mpa
        mortar = MORTAR_MODULUS_MPA * (centre + per_mm * self.mortar_radius_mm) / MORTAR_ALLOWABLE_MPA
        return np.maximum(plate, mortar) / LEVEL1_RAISE


class Pile:
    """What steel and concrete piles share."""

    #: The bare section, and for each of its points the positions and strains that define it.
    section: Section
    limits: Floats
    #: The laws of that section's parts within a jacket, and the strength of the mortar round them.
    core_laws: list[Law]
    mortar_mpa: float
    squash_kn: float
    tension_kn: float

    def __init__(self, pier: PileBent, outer_mm: float, modulus_mpa: float, weight_kn_m3: float) -> None:
        self.pier, self.radius_mm, self.outer_mm = pier, pier.pile_diameter_mm / 2, outer_mm
        self.inner_mm = self.radius_mm - (pier.pile_thickness_mm or self.radius_mm)
        self.area_m2, self.inertia_m4 = _annulus(outer_mm, self.inner_mm)
        self.axial_kn, self.bending_knm2 = modulus_mpa * 1e3 * self.area_m2, modulus_mpa * 1e3 * self.inertia_m4
        self.nominal_axial_kn = modulus_mpa * 1e3 * _annulus(self.radius_mm, self.inner_mm)[0]
        self.weight_kn_per_m = weight_kn_m3 * self.area_m2

    def shear_capacity_kn(self, cyclic_factor: float = 1.0) -> float:
        return math.inf

    def stress_ratio(self, axial_kn: Array, moment_knm: Array, raised: float) -> Array:
        """Stress over the allowable one, times ``raised``, in the worst material."""
        raise NotImplementedError

    def _elastic_mpa(self, axial_kn: Array, moment_knm: Array) -> tuple[Array, Array]:
        return axial_kn / self.area_m2 / 1e3, moment_knm * self.outer_mm / self.inertia_m4 / 1e6

    def points(self, axial_kn: Array) -> Floats:
        """Of the bare pile in a jacketed bent. The last two axes are the point, and its curvature or moment."""
        axial_kn = np.array(axial_kn, dtype=np.float64)
        return curves.bare_points(self.section, self.limits, axial_kn.ravel()).reshape(*axial_kn.shape, 3, 2)

    def curve_points(self, axial_kn: Array) -> Floats:
        """The same, with NaN for a point that is no knee of the curve."""
        return self.points(axial_kn)

    def unjacketed_points(self, axial_kn: float) -> Floats:
        return self.curve_points(axial_kn)

    def jacketed(self, plate_mm: Array, clearance_mm: Array) -> Jacketed:
        mortar_mm = self.radius_mm + clearance_mm
        outer_mm = mortar_mm + plate_mm - self.pier.plate_corrosion_mm
        (mortar_m2, mortar_m4), (plate_m2, plate_m4) = (
            _annulus(mortar_mm, self.radius_mm),
            _annulus(outer_mm, mortar_mm),
        )
        return Jacketed(
            (mortar_mm + plate_mm) / 500,
            self.weight_kn_per_m + MORTAR_WEIGHT_KN_M3 * mortar_m2 + STEEL_WEIGHT_KN_M3 * plate_m2,
            self.axial_kn + 1e3 * (MORTAR_MODULUS_MPA * mortar_m2 + STEEL_MODULUS_MPA * plate_m2),
            self.bending_knm2 + 1e3 * (MORTAR_MODULUS_MPA * mortar_m4 + STEEL_MODULUS_MPA * plate_m4),
            mortar_mm,
            outer_mm,
        )

    def _with_room_for_jacket(self) -> Section:
        """Two more parts, for the kernel to write in: the mortar in two rings, and the plate in one."""
        (y_mm, area_mm2, starts, _), room = self.section, np.zeros(3 * RING_FIBRES)
        laws = (
            *self.core_laws,
            fibres.parabola(PARABOLA_PEAK_SHARE * self.mortar_mpa, PARABOLA_PEAK_STRAIN),
            fibres.steel(0.0, 0.0),
        )
        starts = np.array([*starts, len(y_mm) + 2 * RING_FIBRES, len(y_mm) + len(room)], dtype=np.int64)
        return Section(np.concatenate((y_mm, room)), np.concatenate((area_mm2, room)), starts, np.array(laws))

    def jacket_points(self, axial_kn: Floats, plate_mm: Floats, clearance_mm: Floats, yield_mpa: Floats) -> Floats:
        """For flat arrays. On a concrete pile the other point is the mortar's cracking."""
        section = self._with_room_for_jacket()
        left_mm, on_steel = plate_mm - self.pier.plate_corrosion_mm, self.pier.is_steel
        points = curves.jacket_points(section, self.radius_mm, on_steel, axial_kn, clearance_mm, left_mm, yield_mpa)
        if not on_steel:
            whole = self.jacketed(plate_mm, clearance_mm)
            strain = (
                tensile_strength_mpa(self.pier.book, self.mortar_mpa) / MORTAR_MODULUS_MPA + axial_kn / whole.axial_kn
            )
            points[:, OTHER, 0] = strain / whole.mortar_radius_mm * 1e3
            points[:, OTHER, 1] = points[:, OTHER, 0] * whole.bending_knm2
        return points


class SteelPile(Pile):
    """Its other point is the yield in tension."""

    def __init__(self, pier: PileBent) -> None:
        outer_mm = pier.pile_diameter_mm / 2 - pier.pile_corrosion_mm
        super().__init__(pier, outer_mm, STEEL_MODULUS_MPA, STEEL_WEIGHT_KN_M3)
        self.yield_mpa, self.allowable_mpa = PLATE_STRESS_MPA[pier.pile_grade or ""]
        self.squash_kn = self.tension_kn = self.yield_mpa * self.area_m2 * 1e3
        strain, middle_mm = self.yield_mpa / STEEL_MODULUS_MPA, (outer_mm + self.inner_mm) / 2
        wall_mm = self.radius_mm - self.inner_mm
        #: R_t (径厚比パラメータ), of the nominal wall.
        self.wall_parameter = (self.radius_mm - wall_mm / 2) / wall_mm * strain * math.sqrt(2.73)
        last = max(20 - 140 * self.wall_parameter, curves.LEAST_RISE) * strain
        self.limits = np.array([[[middle_mm], [strain]], [[-middle_mm], [-strain]], [[middle_mm], [last]]])
        self.core_laws, self.mortar_mpa = [fibres.steel(self.yield_mpa, STEEL_HARDENING)], MORTAR_MPA
        self.section = section_of([_ring(self.core_laws[0], middle_mm, self.area_m2 * 1e6)])

    def stress_ratio(self, axial_kn: Array, moment_knm: Array, raised: float) -> Array:
        direct_mpa, bending_mpa = self._elastic_mpa(axial_kn, moment_knm)
        return (np.abs(direct_mpa) + bending_mpa) / (raised * self.allowable_mpa)

    def unjacketed_points(self, axial_kn: float) -> Floats:
        """Straight up to the plastic moment (reference 1, 3.5.4)."""
        share = axial_kn / self.squash_kn if axial_kn < self.squash_kn else math.nan
        yield_knm = (1 - share) * self.yield_mpa * self.inertia_m4 / self.outer_mm * 1e6
        plastic_knm = (
            4 / 3 * (self.outer_mm**3 - self.inner_mm**3) * self.yield_mpa * math.cos(math.pi * share / 2) / 1e6
        )
        return np.outer([yield_knm, math.nan, plastic_knm], [1 / self.bending_knm2, 1.0])

    def slenderness(self, height_m: Array) -> Array:
        """λ (細長比パラメータ) of a cantilever."""
        gyration_m = math.sqrt(self.inertia_m4 / self.area_m2)
        return 2 * height_m / gyration_m * math.sqrt(self.yield_mpa / STEEL_MODULUS_MPA) / math.pi


class ConcretePile(Pile):
    """RC or PC. Its other point is the ultimate under type 1 motion, which is no knee of its curve."""

    def __init__(self, pier: PileBent) -> None:
        self.concrete_mpa = strength_mpa = pier.concrete_mpa or math.nan
        self.modulus_mpa = modulus_mpa = float(concrete_modulus_mpa(pier.book, strength_mpa))
        super().__init__(pier, pier.pile_diameter_mm / 2, modulus_mpa, CONCRETE_WEIGHT_KN_M3)
        self.circle_mm = circle_mm = self.radius_mm - (pier.bar_depth_mm or math.nan)
        self.strips, self.bars_mm2 = _strips(self.outer_mm, self.inner_mm), bars.total_area_mm2(pier.bars)
        self.bar_count = sum(layer.bars for layer in bars.layers(pier.bars))
        self.hoops_mm2_per_mm = 2 * bars.area_mm2(pier.hoop or "") / (pier.hoop_spacing_mm or math.nan)
        confinement_mpa = pier.hoop_yield_mpa * min(0.018, self.hoops_mm2_per_mm / circle_mm)
        peak_mpa, peak_strain, descent_mpa = confined_concrete(pier.book, strength_mpa, True, confinement_mpa)
        peak_strain = max(peak_strain, 1.1 * peak_mpa / modulus_mpa)  # the law needs a peak below the elastic line
        last_strain = peak_strain + 0.2 * peak_mpa / descent_mpa

        # Each point has two fibres; the second is a tendon if there are any, and else repeats the first.
        self.limits = np.empty((3, 2, 2))
        self.limits[YIELD] = [[-circle_mm], [-pier.yield_mpa / STEEL_MODULUS_MPA]]
        self.limits[OTHER], self.limits[ULTIMATE] = [[circle_mm], [peak_strain]], [[circle_mm], [last_strain]]
        steel = [_ring(fibres.steel(pier.yield_mpa, 0.0), circle_mm, self.bars_mm2)] if pier.bars else []
        self.steel_mm2, self.tension_kn, self.prestress_mpa = self.bars_mm2, pier.yield_mpa * self.bars_mm2 / 1e3, 0.0
        if pier.pile_kind == "pc":
            steel += self._add_tendons()
        self.squash_kn = PARABOLA_PEAK_SHARE * strength_mpa * self.area_m2 * 1e3 + self.tension_kn
        self.section = section_of(
            [(fibres.confined(modulus_mpa, peak_mpa, peak_strain, descent_mpa), *self.strips), *steel]
        )
        self.mortar_mpa = min(strength_mpa, MORTAR_MPA)
        self.core_laws = [
            fibres.parabola(PARABOLA_PEAK_SHARE * self.mortar_mpa, PARABOLA_PEAK_STRAIN),
            *(part[0] for part in steel),
        ]

    def _add_tendons(self) -> list[Part]:
        """They are stretched so far that, with no load, the concrete has its prestress."""
        pier = self.pier
        area_mm2, ultimate_mpa = pier.tendon_area_mm2 or math.nan, pier.tendon_ultimate_mpa or math.nan
        self.prestress_mpa = pier.prestress_mpa or math.nan
        self.steel_mm2 += area_mm2
        self.tension_kn += TENDON_YIELD_SHARE * ultimate_mpa * area_mm2 / 1e3
        squeezed = self.prestress_mpa / self.modulus_mpa
        force_n = self.prestress_mpa * self.area_m2 * 1e6 + STEEL_MODULUS_MPA * squeezed * self.bars_mm2
        slack = squeezed + force_n / (STEEL_MODULUS_MPA * area_mm2)  # the section's strain at which they carry nothing
        elastic = TENDON_YIELD_SHARE * ultimate_mpa / STEEL_MODULUS_MPA
        second_mpa = (_TENDON_PEAK_SHARE - TENDON_YIELD_SHARE) * ultimate_mpa / (_TENDON_PEAK_STRAIN - elastic)
        self.limits[:, 0, 1] = -self.circle_mm
        self.limits[:, 1, 1] = min(slack - elastic, -1e-6), slack - _TENDON_LAST_STRAIN, slack - _TENDON_LAST_STRAIN
        if not pier.bars:
            self.limits[YIELD, :, 0] = self.limits[YIELD, :, 1]
        laws = (
            fibres.ramp(STEEL_MODULUS_MPA, slack - elastic, slack + elastic, slack, 0.0),
            fibres.ramp(second_mpa, slack - _TENDON_PEAK_STRAIN, slack - elastic, slack - elastic, 0.0),
        )
        return [_ring(law, self.circle_mm, area_mm2) for law in laws]

    def curve_points(self, axial_kn: Array) -> Floats:
        points = self.points(axial_kn)
        points[..., OTHER, :] = math.nan
        return points

    @cached_property
    def _shear_shares_kn(self) -> tuple[float, float]:
        """Of concrete and hoops, on the square of equal area."""
        width_mm = math.sqrt(math.pi) * (self.outer_mm - self.inner_mm)
        d_mm = math.sqrt(math.pi) * self.radius_mm / 2 + 0.9 * self.circle_mm
        concrete_n = road_shear.concrete_shear_n(self.pier.book, self.concrete_mpa, width_mm, d_mm, self.steel_mm2 / 2)
        hoops_n = road_shear.tie_shear_n(self.pier.book, self.hoops_mm2_per_mm * self.pier.hoop_yield_mpa, d_mm)
        return float(concrete_n) / 1e3, float(hoops_n) / 1e3

    def shear_capacity_kn(self, cyclic_factor: float = 1.0) -> float:
        return cyclic_factor * self._shear_shares_kn[0] + self._shear_shares_kn[1]

    @cached_property
    def _cracked(self) -> tuple[Floats, Floats]:
        """The cracked, elastic section's stress ratio under a unit load, by the share of that load that is axial.

        The load is |N| + M / radius. Stresses grow in step with it, so one turn of the plane of strain covers them all.
        """
        turn = np.linspace(np.pi, 0, 257)
        centre, slope = np.cos(turn), np.sin(turn) / self.radius_mm  # stresses in the concrete, MPa
        (y_mm, area_mm2), steel_mm2 = self.strips, _MODULAR_RATIO * self.bars_mm2
        forces_n = np.maximum(centre[:, None] + slope[:, None] * y_mm, 0.0) * area_mm2
        axial_kn = (forces_n.sum(axis=1) + steel_mm2 * centre) / 1e3
        bending_kn = (forces_n @ y_mm + steel_mm2 * slope * self.circle_mm**2 / 2) / self.radius_mm / 1e3
        in_concrete = (centre + slope * self.radius_mm) / (self.concrete_mpa / 3)
        allowable_mpa = np.interp(self.pier.yield_mpa, *_BAR_ALLOWABLE_MPA) * min(self.pier.yield_mpa / 235, 1.0)
        in_bars = _MODULAR_RATIO * (np.abs(centre) + slope * self.circle_mm) / allowable_mpa
        load_kn = np.abs(axial_kn) + bending_kn
        return axial_kn / load_kn, np.maximum(in_concrete, in_bars) / load_kn

    def stress_ratio(self, axial_kn: Array, moment_knm: Array, raised: float) -> Array:
        if not self.prestress_mpa:
            load_kn = np.abs(axial_kn) + moment_knm / self.radius_mm * 1e3
            return load_kn * np.interp(axial_kn / load_kn, *self._cracked) / raised
        direct_mpa, bending_mpa = self._elastic_mpa(axial_kn, moment_knm)
        squeeze = (self.prestress_mpa + direct_mpa + bending_mpa) / (raised * self.concrete_mpa / 3)
        return np.maximum(
            squeeze, (bending_mpa - direct_mpa - self.prestress_mpa) / (5 if self.prestress_mpa >= 7.8 else 3)
        )
