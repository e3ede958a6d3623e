"""The sections of a wall pier, at its base and at each cut-off, and their strengths. Units: N, mm, MPa."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import PARABOLA_PEAK_SHARE, concrete_modulus_mpa
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.mechanics.sections.rings import with_room_for_ring
from pierfit.kernels.mechanics.sections.ultimate import ultimate_moments_nmm
from pierfit.kernels.numerics.arrays import Array, Floats, lookup, over
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.railway.damage_mode import moment_demand
from pierfit.kernels.standards.railway.railway_shear import concrete_shear_n, tie_shear_n


@dataclass(frozen=True)
class WallSection:
    """The wall at one height. Bar depths are from the compressed face."""

    height_mm: float
    axial_n: float
    rectangle: cracked.Rectangle
    bar_depth_mm: Floats
    bar_area_mm2: Floats
    d_mm: float
    neutral_axis_mm: float
    yield_moment_nmm: float
    edge_stress_mpa: float


def section_at(pier: WallPier, height_mm: float, face_bars: str, width_mm: float) -> WallSection:
    """The section with those bars on each wide face, and its first yield."""
    weight_n = pier.unit_weight_kn_m3 * 1e-6 * pier.width_mm * pier.depth_mm * height_mm
    axial_n = pier.base_axial_kn * 1e3 - weight_n
    near_mm = pier.layer_depths_mm(face_bars)
    depths_mm = near_mm + [pier.depth_mm - depth_mm for depth_mm in near_mm]
    areas_mm2 = [layer.area_mm2 for layer in bars.layers(face_bars)] * 2
    for layer in bars.layers(pier.side_bars):
        pitch_mm = (pier.depth_mm - 2 * pier.bar_depth_mm) / (layer.bars + 1)
        depths_mm += [pier.bar_depth_mm + pitch_mm * (i + 1) for i in range(layer.bars)]
        areas_mm2 += [2 * bars.area_mm2(layer.bar)] * layer.bars
    depth_mm, area_mm2 = np.array(depths_mm), np.array(areas_mm2)
    steel_mm2, steel_mm4 = sum(areas_mm2), float(area_mm2 @ (depth_mm - pier.depth_mm / 2) ** 2)

    pull_n = steel_mm2 * pier.yield_mpa
    squash_n = PARABOLA_PEAK_SHARE * pier.concrete_mpa * width_mm * pier.depth_mm + pull_n
    if not -pull_n / 2 < axial_n < squash_n:
        raise UnsolvableError(
            f"The section {height_mm:g} mm above the footing cannot carry its axial force of {axial_n / 1e3:,.0f} kN "
            f"(it is crushed at {squash_n / 1e3:,.0f} kN). Check base_axial_kn and the dimensions."
        )
    modulus_mpa = float(concrete_modulus_mpa(pier.book, pier.concrete_mpa))
    rectangle = cracked.Rectangle(modulus_mpa, width_mm, pier.depth_mm, steel_mm2, steel_mm4)
    d_mm = pier.depth_mm - min(near_mm)
    x_mm = cracked.neutral_axis_mm(rectangle, cracked.NO_FLANKS, d_mm, pier.yield_mpa, axial_n)
    moment_nmm = cracked.yield_moment_nmm(rectangle, x_mm, d_mm, pier.yield_mpa, axial_n)
    edge_mpa = modulus_mpa * pier.yield_mpa / STEEL_MODULUS_MPA * x_mm / (d_mm - x_mm)
    return WallSection(height_mm, axial_n, rectangle, depth_mm, area_mm2, d_mm, x_mm, moment_nmm, edge_mpa)


@dataclass(frozen=True)
class WallSections:
    """The base, and for each cut-off its section, the moment there at the base's first yield, and their ratio S."""

    base: WallSection
    cutoffs: list[WallSection]
    bars_below_mm: list[float]
    demand_nmm: list[float]
    damage_mode: list[float]


@functools.lru_cache(maxsize=16)
def wall_sections(pier: WallPier) -> WallSections:
    base = section_at(pier, 0.0, pier.base_bars, pier.width_mm)
    above = [section_at(pier, c.height_mm, c.bars, c.width_mm or pier.width_mm) for c in pier.cutoffs]
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    demands_nmm = [
        moment_demand(pier.book, base.yield_moment_nmm, section.height_mm, size_mm, pier.shear_span_mm)
        for section, size_mm in zip(above, sizes_mm, strict=True)
    ]
    modes = [section.yield_moment_nmm / demand for section, demand in zip(above, demands_nmm, strict=True)]
    return WallSections(base, above, sizes_mm, demands_nmm, modes)


@functools.lru_cache(maxsize=16)
def _bare_yield_by_height(pier: WallPier) -> Callable[[float], float]:
    @functools.lru_cache(maxsize=256)
    def at(height_mm: float) -> float:
        below = [(c.bars, c.width_mm or pier.width_mm) for c in pier.cutoffs if c.height_mm <= height_mm]
        face_bars, width_mm = below[-1] if below else (pier.base_bars, pier.width_mm)
        try:
            return section_at(pier, min(height_mm, pier.stem_height_mm), face_bars, width_mm).yield_moment_nmm
        except UnsolvableError:
            return math.nan

    return at


def bare_yield_nmm(pier: WallPier, height_mm: Array) -> Array:
    """First yield of the pier alone at any height, such as where a retrofit ends. NaN where there is none."""
    return lookup(_bare_yield_by_height(pier), height_mm)


def share_of_base(pier: WallPier, height_mm: Array) -> Array:
    """The moment at a height over that at the base."""
    return 1 - np.minimum(np.maximum(height_mm, 0.0), pier.stem_height_mm) / pier.shear_span_mm


def jacketed_moment_nmm(
    pier: WallPier, section: WallSection, thickness_mm: Array, ring_mm2: Array, yield_mpa: Array, inset_mm: Array
) -> Array:
    """M_u inside so much new concrete, with a ring of steel ``inset_mm`` within its face. NaN where there is none."""
    steel = with_room_for_ring(pier.depth_mm / 2 - section.bar_depth_mm, section.bar_area_mm2, pier.yield_mpa)
    shared = Outline(pier.depth_mm, section.rectangle.width_mm, 0.0), pier.concrete_mpa, steel, section.axial_n
    return over(ultimate_moments_nmm, thickness_mm, ring_mm2, yield_mpa, inset_mm, shared=shared)


def ultimate_moment_nmm(pier: WallPier, section: WallSection) -> float:
    """M_u: the concrete's edge at a strain of 0.0035, on the parabola with 0.85 fc (recalled)."""
    moment_nmm = float(jacketed_moment_nmm(pier, section, 0.0, 0.0, 0.0, 0.0))
    if math.isnan(moment_nmm):
        raise UnsolvableError(f"The section {section.height_mm:g} mm above the footing has no bending strength left.")
    return moment_nmm


def axial_factor(decompression: Array) -> Array:
    """β_n, from M_0 / M_u: twice that ratio is added under compression, and four times taken off under tension."""
    return np.minimum(np.maximum(1 + 2 * decompression + 2 * np.minimum(decompression, 0.0), 0.0), 2.0)


def shear_terms(pier: WallPier, section: WallSection, ultimate_nmm: float) -> tuple[float, float]:
    """The tension steel in mm2 (thesis eq. 6.13), and β_n."""
    in_tension = section.bar_depth_mm > section.neutral_axis_mm
    tension_mm2 = (section.bar_area_mm2 * section.bar_depth_mm)[in_tension].sum() / section.d_mm
    return tension_mm2, axial_factor(section.axial_n * pier.depth_mm / 6 / ultimate_nmm)


def shear_shares_n(pier: WallPier, section: WallSection, ultimate_nmm: float) -> tuple[float, float]:
    """The shear that the concrete and the ties carry (thesis eq. 6.11 to 6.14, with no credit for a short span)."""
    tension_mm2, beta_n = shear_terms(pier, section, ultimate_nmm)
    concrete_n = beta_n * concrete_shear_n(pier.concrete_mpa, section.rectangle.width_mm, section.d_mm, tension_mm2)
    if pier.tie is None:
        return concrete_n, 0.0
    legs_mm2 = pier.tie_legs * bars.area_mm2(pier.tie) * section.rectangle.width_mm / pier.width_mm
    return concrete_n, tie_shear_n(legs_mm2, pier.tie_yield_mpa, section.d_mm, pier.tie_spacing_mm)
