"""What each element can carry in shear and torsion."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.standards.road import road_shear, torsion


class Torsion(NamedTuple):
    crack_knm: Floats
    yield_knm: Floats
    ultimate_knm: Floats
    stiffness_ratio: Floats


def torsion_limits(layout: Layout, dead_axial_kn: Floats) -> Torsion:
    sections, arch = layout.sections, layout.arch
    shape, fc = sections.torsion_shape, sections.concrete_mpa
    core_mm = sections.width_mm - 2 * arch.bar_depth_mm, sections.thickness_mm - 2 * arch.bar_depth_mm
    hoop_mm2_per_mm, bars_mm2 = sections.tie_mm2 / sections.tie_spacing_mm, 2 * sections.face_bars * sections.bar_mm2
    crack_knm = torsion.cracking_nmm(layout.arch.book, shape, fc, 1e3 * dead_axial_kn / sections.area_mm2) / 1e6
    ultimate_nmm = torsion.ultimate_nmm(shape, fc, core_mm, hoop_mm2_per_mm * arch.yield_mpa, bars_mm2 * arch.yield_mpa)
    hoop_pct = 100 * 2 * (core_mm[0] + core_mm[1]) * hoop_mm2_per_mm / sections.area_mm2
    yield_knm = torsion.yield_over_cracking(shape) * crack_knm
    return Torsion(crack_knm, yield_knm, ultimate_nmm / 1e6, torsion.cracked_stiffness_ratio(hoop_pct))


def shear_capacity_kn(layout: Layout, motion_type: int, *, wide: bool) -> Floats:
    """Ps, across the width or else through the thickness."""
    sections, arch = layout.sections, layout.arch
    if wide:
        web_mm, depth_mm, legs = 2 * sections.wall_mm, sections.width_mm, np.full_like(sections.tie_legs, 2)
    else:
        web_mm = sections.width_mm - sections.voids * sections.void_diameter_mm
        depth_mm, legs = sections.thickness_mm, sections.tie_legs
    d_mm = depth_mm - arch.bar_depth_mm
    concrete_n = road_shear.concrete_shear_n(
        arch.book, sections.concrete_mpa, web_mm, d_mm, sections.face_bars * sections.bar_mm2
    )
    ties_n = road_shear.tie_shear_n(arch.book, legs * sections.tie_mm2 * arch.yield_mpa / sections.tie_spacing_mm, d_mm)
    return np.asarray((arch.book[road_shear.CYCLIC_FACTOR][motion_type] * concrete_n + ties_n) / 1e3)
