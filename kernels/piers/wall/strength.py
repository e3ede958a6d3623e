"""The sections of a wall pier, at its base and at each cut-off, and their strengths. Units: N, mm, MPa."""

import functools
import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import PARABOLA, concrete_modulus_mpa
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.mechanics.sections.limit_states import ultimate_moments_nmm
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.mechanics.sections.rings import with_room_for_ring
from pierfit.kernels.mechanics.sections.solids import design_parabola
from pierfit.kernels.numerics.arrays import Array, Floats, lookup, over
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.railway import railway_shear
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE, moment_demand


class WallSection(NamedTuple):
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

    @property
    def outline(self) -> Outline:
        return Outline(self.rectangle.depth_mm, self.rectangle.width_mm, 0.0)


def bars_at(pier: WallPier, height_mm: float) -> tuple[str, str | None, float]:
    """The face bars, the side bars and the width of the cut-off at or below that height."""
    face_bars, side_bars, width_mm = pier.base_bars, pier.side_bars, pier.width_mm
    for cutoff in (cutoff for cutoff in pier.cutoffs if cutoff.height_mm <= height_mm):
        face_bars, width_mm = cutoff.bars, cutoff.width_mm or pier.width_mm
    if column := pier.column:  # only a column's side bars may stop
        side_bars = column.bar_groups()[sum(cutoff.height_mm <= height_mm for cutoff in pier.cutoffs)][1]
    return face_bars, side_bars, width_mm


def section_at(pier: WallPier, height_mm: float) -> WallSection:
    """The section at that height, and its first yield."""
    face_bars, side_bars, width_mm = bars_at(pier, height_mm)
    weight_n = pier.unit_weight_kn_m3 * 1e-6 * pier.width_mm * pier.depth_mm * height_mm
    axial_n = pier.axial_kn * 1e3 - weight_n
    near_mm = pier.layer_depths_mm(face_bars)
    depths_mm = near_mm + [pier.depth_mm - depth_mm for depth_mm in near_mm]
    areas_mm2 = [layer.area_mm2 for layer in bars.layers(face_bars)] * 2
    for side_depth_mm, bar in pier.side_bars_at(side_bars):
        depths_mm.append(side_depth_mm)
        areas_mm2.append(2 * bars.area_mm2(bar))
    depth_mm, area_mm2 = np.array(depths_mm), np.array(areas_mm2)
    steel_mm2, steel_mm4 = sum(areas_mm2), float(area_mm2 @ (depth_mm - pier.depth_mm / 2) ** 2)

    pull_n = steel_mm2 * pier.yield_mpa
    squash_n = pier.book[PARABOLA].peak_share * pier.concrete_mpa * width_mm * pier.depth_mm + pull_n
    if not -pull_n / 2 < axial_n < squash_n:
        at, axial, squash = f"{height_mm:g} mm", f"{axial_n / 1e3:,.0f} kN", f"{squash_n / 1e3:,.0f} kN"
        en = f"The section {at} above the footing cannot carry its axial force of {axial} (it is crushed at {squash})."
        ja = f"フーチング上面から {at} の断面は軸力 {axial}（圧縮耐力 {squash}）に耐えない。軸力と寸法を確認のこと。"
        raise UnsolvableError(Text(f"{en} Check base_axial_kn and the dimensions.", ja))
    modulus_mpa = float(concrete_modulus_mpa(pier.book, pier.concrete_mpa))
    rectangle = cracked.Rectangle(modulus_mpa, width_mm, pier.depth_mm, steel_mm2, steel_mm4)
    d_mm = pier.depth_mm - min(near_mm)
    x_mm = cracked.neutral_axis_mm(rectangle, cracked.NO_FLANKS, d_mm, pier.yield_mpa, axial_n)
    moment_nmm = cracked.yield_moment_nmm(rectangle, x_mm, d_mm, pier.yield_mpa, axial_n)
    edge_mpa = modulus_mpa * pier.yield_mpa / STEEL_MODULUS_MPA * x_mm / (d_mm - x_mm)
    return WallSection(height_mm, axial_n, rectangle, depth_mm, area_mm2, d_mm, x_mm, moment_nmm, edge_mpa)


class Segment(NamedTuple):
    """The stem from cut-off ``number`` (0 is the base), where its ``section`` is, up to the next change of bars."""

    number: int
    prefix: str
    place: Text
    section: WallSection
    top_mm: float
    #: The largest bar just below it, its moment at the base's first yield, and its damage-mode coefficient.
    bar_mm: float
    demand_nmm: float
    damage_mode: float


class Wall(NamedTuple):
    base: WallSection
    segments: list[Segment]
    cutoffs: list[Segment]
    #: The cut-offs that a retrofit must strengthen: their own coefficient is not safe.
    weak: list[Segment]


@functools.lru_cache(maxsize=16)
def wall_of(pier: WallPier) -> Wall:
    base = section_at(pier, 0.0)
    tops_mm, above = [*(cutoff.height_mm for cutoff in pier.cutoffs), pier.stem_height_mm], []
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    for n, (cutoff, bar_mm) in enumerate(zip(pier.cutoffs, sizes_mm, strict=True), 1):
        section = section_at(pier, z := cutoff.height_mm)
        demand_nmm = float(moment_demand(pier.book, base.yield_moment_nmm, z, bar_mm, pier.shear_span_mm))
        mode = section.yield_moment_nmm / demand_nmm
        above.append(Segment(n, f"cutoff{n}_", cutoffs.place(n), section, tops_mm[n], bar_mm, demand_nmm, mode))
    lowest = Segment(0, "base_", Text("base", "基部"), base, tops_mm[0], 0.0, base.yield_moment_nmm, 1.0)
    return Wall(base, [lowest, *above], above, [one for one in above if one.damage_mode < pier.book[SAFE_DAMAGE_MODE]])


@functools.lru_cache(maxsize=1024)
def _yield_at(pier: WallPier, height_mm: float) -> float:
    try:
        return section_at(pier, min(height_mm, pier.stem_height_mm)).yield_moment_nmm
    except UnsolvableError:
        return math.nan


def bare_yield_nmm(pier: WallPier, height_mm: Array) -> Array:
    """First yield of the pier alone at any height, such as where a retrofit ends. NaN where there is none."""
    return lookup(functools.partial(_yield_at, pier), height_mm)


def share_of_base(pier: WallPier, height_mm: Array) -> Array:
    """The moment at a height over that at the base."""
    return 1 - np.minimum(np.maximum(height_mm, 0.0), pier.stem_height_mm) / pier.shear_span_mm


def stem_weight_kn(pier: WallPier) -> float:
    return pier.unit_weight_kn_m3 * pier.width_mm * pier.depth_mm * pier.stem_height_mm / 1e9


def overturning_knm(pier: WallPier) -> float:
    """Σ W h, the base's moment at a seismic coefficient of 1: the stem at mid-height, and all above it at La."""
    stem_kn = stem_weight_kn(pier)
    above_kn = max(pier.axial_kn - stem_kn, pier.weights_kn[0])
    return (above_kn * pier.shear_span_mm + stem_kn * pier.stem_height_mm / 2) / 1e3


def jacketed_moment_nmm(
    pier: WallPier, section: WallSection, thickness_mm: Array, ring_mm2: Array, yield_mpa: Array, inset_mm: Array
) -> Array:
    """M_u inside so much new concrete, with a ring of steel ``inset_mm`` within its face. NaN where there is none."""
    steel = with_room_for_ring(pier.depth_mm / 2 - section.bar_depth_mm, section.bar_area_mm2, pier.yield_mpa)
    parabola = pier.book[PARABOLA]
    concrete = design_parabola(parabola.peak_share * pier.concrete_mpa, parabola.peak_strain)
    shared = section.outline, concrete, parabola.crushing_strain, steel, section.axial_n
    return over(ultimate_moments_nmm, thickness_mm, ring_mm2, yield_mpa, inset_mm, shared=shared)


@compiled
def _jacketed_yield_nmm(
    own: cracked.Rectangle,
    d_mm: float,
    own_mpa: float,
    axial_n: float,
    thickness_mm: Floats,
    steel_mm: Floats,
    yield_mpa: Floats,
    inset_mm: Floats,
) -> Floats:
    out = np.empty(len(thickness_mm))
    for i, t in enumerate(thickness_mm):
        width_mm, depth_mm = own.width_mm + 2 * t, own.depth_mm + 2 * t
        wide_mm, deep_mm = width_mm - 2 * inset_mm[i], depth_mm - 2 * inset_mm[i]
        steel_mm2 = own.steel_mm2 + 2 * steel_mm[i] * (wide_mm + deep_mm)
        steel_mm4 = own.steel_mm4 + steel_mm[i] * deep_mm**2 * (wide_mm / 2 + deep_mm / 6)
        whole, out[i] = cracked.Rectangle(own.modulus_mpa, width_mm, depth_mm, steel_mm2, steel_mm4), math.inf
        for at_mm, mpa in ((d_mm + t, own_mpa), (depth_mm - inset_mm[i], yield_mpa[i])):
            x_mm = cracked.neutral_axis_mm(whole, cracked.NO_FLANKS, at_mm, mpa, axial_n)
            out[i] = np.minimum(out[i], cracked.yield_moment_nmm(whole, x_mm, at_mm, mpa, axial_n))
    return out


def jacketed_yield_nmm(
    pier: WallPier, section: WallSection, thickness_mm: Array, steel_mm: Array, yield_mpa: Array, inset_mm: Array
) -> Array:
    """M_y there, when the pier's bars or the ring, as a plate ``steel_mm`` thick, first yield."""
    shared = cracked.Rectangle(*map(float, section.rectangle)), section.d_mm, pier.yield_mpa, section.axial_n
    return over(_jacketed_yield_nmm, thickness_mm, steel_mm, yield_mpa, inset_mm, shared=shared)


def ultimate_moment_nmm(pier: WallPier, section: WallSection) -> float:
    """M_u of the bare section: the concrete's edge at its crushing strain, on the design parabola."""
    moment_nmm = float(jacketed_moment_nmm(pier, section, 0.0, 0.0, 0.0, 0.0))
    if math.isnan(moment_nmm):
        en = f"The section {section.height_mm:g} mm above the footing has no bending strength left."
        raise UnsolvableError(Text(en, f"フーチング上面から {section.height_mm:g} mm の断面には曲げ耐力がない。"))
    return moment_nmm


@functools.lru_cache(maxsize=16)
def base_ultimate_nmm(pier: WallPier) -> float:
    return ultimate_moment_nmm(pier, wall_of(pier).base)


def shear(
    pier: WallPier, section: WallSection, ultimate_nmm: Array, d_mm: Array, tension_mm2: Array, jacket_mm: Array = 0.0
) -> tuple[Array, Array, Array]:
    """β_n, and what the concrete (a jacket's too) and the pier's ties carry: eq. 6.10 to 6.14, with no short span."""
    book, width_mm, ties_n_per_mm = pier.book, section.rectangle.width_mm, 0.0
    beta_n = railway_shear.axial_factor(book, section.axial_n, pier.depth_mm + 2 * jacket_mm, ultimate_nmm)
    whole_mm, factors = width_mm + 2 * jacket_mm, book[railway_shear.CONCRETE]
    concrete_n = beta_n * railway_shear.concrete_shear_n(factors, pier.concrete_mpa, whole_mm, d_mm, tension_mm2)
    if pier.tie and pier.tie_spacing_mm:
        yield_mpa = float(railway_shear.tie_yield_mpa(book, pier.tie_mpa))
        ties_n_per_mm = pier.tie_legs * bars.area_mm2(pier.tie) * yield_mpa / pier.tie_spacing_mm
    return beta_n, concrete_n, hoop_shear_n(pier, section, ties_n_per_mm, section.d_mm)


def hoop_shear_n(pier: WallPier, section: WallSection, force_n_per_mm: Array, d_mm: Array) -> Array:
    """The share of ties or of a jacket, which is less in proportion beside an opening."""
    return railway_shear.tie_shear_n(pier.book, force_n_per_mm * (section.rectangle.width_mm / pier.width_mm), d_mm)
