"""What a column can bear in one direction, bare or in a jacket: its force-displacement curve, and its shear capacity.

Values are keyed by their reported names, without the direction. Units: N, mm, MPa, until they are reported.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import CONCRETE_WEIGHT_KN_M3, concrete_modulus_mpa, tensile_strength_mpa
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections import outlines
from pierfit.kernels.mechanics.sections.limit_states import Column, Limit, limit_states
from pierfit.kernels.mechanics.sections.rings import with_room_for_ring
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.numerics.distinct import over_distinct
from pierfit.kernels.piers.column.keys import LARGEST_TIE_YIELD_MPA, ColumnPier
from pierfit.kernels.piers.column.layout import LARGEST_CONFINING_RATIO, Bending
from pierfit.kernels.standards.road import ductility, road_shear
from pierfit.kernels.standards.road.confinement import confined_concrete

#: New face to the centre of a concrete jacket's bars.
JACKET_BAR_DEPTH_MM = 100.0
JACKET_HINGE_FACTOR = 0.8
LARGEST_CONFINEMENT_MPA = LARGEST_CONFINING_RATIO * LARGEST_TIE_YIELD_MPA
_LARGEST_BAR_STRAIN = 0.05
_WEIGHT_N_MM3 = CONCRETE_WEIGHT_KN_M3 * 1e-6


class Jacket(NamedTuple):
    """What a jacket adds, under a load in one direction. The arrays broadcast over the designs."""

    confinement_mpa: Array = 0.0
    #: V: its strength in shear for each mm of height.
    shear_n_per_mm: Array = 0.0
    #: Of new concrete. A jacket without any has None, and its vertical steel is a plate.
    thickness_mm: Array | None = None
    #: Vertical steel that is anchored into the footing.
    anchored_mm2: Array = 0.0
    yield_mpa: Array = 0.0
    #: The outline's face to that steel; negative where it stands outside.
    inset_mm: Array = JACKET_BAR_DEPTH_MM
    #: The vertical steel that works at each cut-off.
    cutoff_mm2: Sequence[Array] = ()

    @property
    def growth_mm(self) -> Array:
        return 0.0 if self.thickness_mm is None else self.thickness_mm


BARE = Jacket()


def has_old_hinge(pier: ColumnPier, jacketed: bool) -> bool:
    return jacketed or pier.edition == 2002


def new_hinge(pier: ColumnPier, bending: Bending) -> dict[str, float]:
    """Lp of 2012, and the bar strains of its limit states (patent eq. 9 to 14)."""
    bar_mm, tie_mm = bars.diameter_mm(bars.layers(pier.base_bars)[0].bar), bars.diameter_mm(pier.tie)
    span_mm = bending.hoop_span_mm * (0.8 if bending.round else 1.0)
    tie_nmm2 = STEEL_MODULUS_MPA * math.pi * tie_mm**4 / 64
    hoop_mpa = 384 * tie_nmm2 / (bending.bars_on_span * span_mm**3 * pier.tie_spacing_mm)
    cover_mpa = 0.01 * (pier.bar_depth_mm - bar_mm / 2)
    free_mm = 9.5 * pier.yield_mpa ** (1 / 6) * (hoop_mpa + cover_mpa) ** (-1 / 3) * min(bar_mm, 40.0)
    hinge_mm = min(free_mm, 0.15 * pier.shear_span_mm)
    strain = (hinge_mm / bar_mm) ** 0.15 * hoop_mpa**0.2 * cover_mpa**0.22
    return {
        "hoop_spring_mpa": hoop_mpa,
        "cover_spring_mpa": cover_mpa,
        "hinge_length_mm": hinge_mm,
        "ls2_bar_strain": 0.025 * strain,
        "ls3_bar_strain": 0.035 * strain,
    }


def plastic_arm_mm2(pier: ColumnPier, hinge_mm: Array) -> Array:
    """Displacement for each unit of curvature in the hinge."""
    return hinge_mm * (pier.shear_span_mm - hinge_mm / 2)


def column_of(pier: ColumnPier, bending: Bending, jacket: Jacket) -> Column:
    """With the limit states of 2002, which are those of type 1 and type 2 motion."""
    concrete = jacket.thickness_mm is not None
    return Column(
        bending.outline,
        float(concrete_modulus_mpa(pier.book, pier.concrete_mpa)),
        pier.yield_mpa,
        concrete,
        pier.bar_depth_mm,
        (Limit(_LARGEST_BAR_STRAIN, 0.0), Limit(_LARGEST_BAR_STRAIN, 0.2)),
    )


def _states(
    pier: ColumnPier, column: Column, bending: Bending, level: int, jacket: Jacket, axial_n: Array, q_mpa: Array
) -> Floats:
    """Every state at the base (level 0); first yield alone at a cut-off."""
    ring_mm2 = (jacket.cutoff_mm2[level - 1] if jacket.cutoff_mm2 else 0.0) if level else jacket.anchored_mm2
    shared = column, with_room_for_ring(*bending.fibres[level], column.yield_mpa), not level
    concrete = confined_concrete(pier.book, pier.concrete_mpa, bending.round, q_mpa)
    columns = jacket.growth_mm, axial_n, ring_mm2, jacket.yield_mpa, jacket.inset_mm, *concrete
    return over_distinct(limit_states, *columns, shared=shared)


def bending_values(pier: ColumnPier, bending: Bending, jacket: Jacket) -> dict[str, Array]:
    """The corner of the bilinear curve, the limit states, and first yield at each cut-off."""
    h, column, outline = (
        pier.shear_span_mm,
        column_of(pier, bending, jacket),
        outlines.grown(bending.outline, jacket.growth_mm),
    )
    gross_mm2 = outlines.area_mm2(outline)
    added_n = _WEIGHT_N_MM3 * (gross_mm2 - outlines.area_mm2(bending.outline)) * pier.stem_height_mm
    axial_n = pier.axial_kn * 1e3 + added_n
    q_mpa = np.minimum(bending.confinement_mpa + jacket.confinement_mpa, LARGEST_CONFINEMENT_MPA)
    peak_mpa, peak_strain, descent_mpa = confined_concrete(pier.book, pier.concrete_mpa, bending.round, q_mpa)
    values = {
        "overall_depth_mm": outline.depth_mm,
        "overall_width_mm": outline.width_mm,
        "gross_area_mm2": gross_mm2,
        "added_weight_kn": added_n / 1e3,
        "axial_kn": axial_n / 1e3,
        "hoop_span_mm": bending.hoop_span_mm,
        "confinement_mpa": q_mpa,
        "confined_strength_mpa": peak_mpa,
        "peak_concrete_strain": peak_strain,
        "concrete_descent_mpa": descent_mpa,
    }
    if has_old_hinge(pier, jacket is not BARE):
        values["hinge_length_mm"] = ductility.hinge_length(pier.book, h, outline.depth_mm) * (
            1 if jacket is BARE else JACKET_HINGE_FACTOR
        )
        limits, capacity_state = ("type1_ultimate_", "type2_ultimate_"), 1
    else:
        values |= {"limit_concrete_strain": peak_strain + 0.5 * peak_mpa / descent_mpa, **new_hinge(pier, bending)}
        strains = values["ls2_bar_strain"], values["ls3_bar_strain"]
        column = column._replace(limits=tuple(Limit(strain, 0.5) for strain in strains))
        limits, capacity_state = ("ls2_", "ls3_"), 0
    steel_mm4, first_curvature, first_nmm, *later = _states(pier, column, bending, 0, jacket, axial_n, q_mpa)
    ultimate_nmm = later[2 * capacity_state + 1]

    # The curvature has two slopes over the height, which meet x below the load, where the section cracks.
    modular = STEEL_MODULUS_MPA / column.modulus_mpa
    area_mm2 = gross_mm2 + modular * (bending.steel_mm2 + jacket.anchored_mm2)
    inertia_mm4 = outlines.inertia_mm4(outline) + modular * steel_mm4
    crack_strain = (tensile_strength_mpa(pier.book, pier.concrete_mpa) + axial_n / area_mm2) / column.modulus_mpa
    crack_curvature = 2 * crack_strain / outline.depth_mm
    crack_nmm = column.modulus_mpa * inertia_mm4 * crack_curvature
    x = h * crack_nmm / first_nmm
    first_mm = (
        crack_curvature * x**2 / 3 + (h - x) * (crack_curvature * (2 * x + h) + first_curvature * (x + 2 * h)) / 6
    )
    first_mm = np.where(x < h, first_mm, first_curvature * h**2 / 3)

    gain = ultimate_nmm / first_nmm
    yield_curvature, yield_mm = first_curvature * gain, first_mm * gain  # patent eq. 4; SSP manual 7.2.1
    values |= {
        "crack_moment_knm": crack_nmm / 1e6,
        "first_yield_moment_knm": first_nmm / 1e6,
        "first_yield_curvature_per_m": first_curvature * 1e3,
        "first_yield_kn": first_nmm / (1e3 * h),
        "first_yield_disp_mm": first_mm,
        "ultimate_moment_knm": ultimate_nmm / 1e6,
        "capacity_kn": ultimate_nmm / (1e3 * h),
        "yield_curvature_per_m": yield_curvature * 1e3,
        "yield_disp_mm": yield_mm,
    }
    arm_mm2 = plastic_arm_mm2(pier, values["hinge_length_mm"])
    for limit, curvature in zip(limits, later[::2], strict=True):
        values[f"{limit}curvature_per_m"] = curvature * 1e3
        values[f"{limit}disp_mm"] = yield_mm + np.maximum(curvature - yield_curvature, 0.0) * arm_mm2
    for n, cutoff in enumerate(pier.cutoffs, 1):
        above_n = np.maximum(axial_n - _WEIGHT_N_MM3 * gross_mm2 * cutoff.height_mm, 0.0)
        values[f"cutoff{n}_axial_kn"] = above_n / 1e3
        values[f"cutoff{n}_yield_moment_knm"] = _states(pier, column, bending, n, jacket, above_n, q_mpa)[2] / 1e6
    return values


def shear_values(pier: ColumnPier, bending: Bending, jacket: Jacket, steel_mm2: Array) -> dict[str, Array]:
    """The two shares of the shear capacity, on a rectangle of the section's area with so much steel in all."""
    outline = outlines.grown(bending.outline, jacket.growth_mm)
    gross_mm2 = outlines.area_mm2(outline)
    a_mm = (pier.bar_depth_mm if jacket.thickness_mm is None else JACKET_BAR_DEPTH_MM) + bending.layers_inset_mm
    if bending.round:
        width_mm = np.sqrt(gross_mm2) if pier.shape == "circular" else outline.width_mm
        arm_mm = outline.depth_mm / 2 - outline.radius_mm + 0.9 * (outline.radius_mm - a_mm)
    else:
        width_mm, arm_mm = gross_mm2 / outline.depth_mm, outline.depth_mm / 2 - a_mm
    d_mm = gross_mm2 / (2 * width_mm) + arm_mm
    concrete_n = road_shear.concrete_shear_n(pier.book, pier.concrete_mpa, width_mm, d_mm, steel_mm2 / 2)
    ties_n = road_shear.tie_shear_n(pier.book, bending.tie_n_per_mm + jacket.shear_n_per_mm, d_mm, pier.shear_span_mm)
    n_per_kn = 1e3 * (pier.shear_safety_factor or 1.0)
    return {
        "shear_width_mm": width_mm,
        "shear_depth_mm": d_mm,
        "tension_steel_pct": 50 * steel_mm2 / (width_mm * d_mm),
        "concrete_shear_kn": concrete_n / n_per_kn,
        "tie_shear_kn": ties_n / n_per_kn,
    }
