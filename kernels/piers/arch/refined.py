"""The refined shear check: half the rib, unrolled into a flat strip that carries the frame's forces."""

import numpy as np

from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.mechanics.fibre_frame.frame import X
from pierfit.kernels.mechanics.fibre_frame.state import AXIAL, WIDE_END, WIDE_START
from pierfit.kernels.mechanics.membrane.law import Panel
from pierfit.kernels.mechanics.membrane.strip import Forces, Strip
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.capacity import section_of
from pierfit.kernels.piers.arch.layout import Layout, rib_thickness_mm
from pierfit.kernels.standards.road.arch_diagnosis import CRACKS_MM

ACROSS = 12


def unrolled(
    layout: Layout, dead_forces: Floats, worst_forces: Floats, across: int = ACROSS
) -> tuple[Strip, Forces, Forces]:
    """The strip, its forces under dead load, and what the worst instant adds to them."""
    arch, rib, half = layout.arch, section_of(layout.arch, "rib"), layout.left & (layout.group == "rib")
    length_m = layout.length_m[half]
    ends_m = np.append(0.0, np.cumsum(length_m))
    rows = max(round(1000 * ends_m[-1] / rib.width_mm * across), 4)
    middles_m = (np.arange(rows) + 0.5) * ends_m[-1] / rows
    element = np.searchsorted(ends_m, middles_m) - 1
    at = (middles_m - ends_m[element]) / length_m[element]
    start_m, end_m = layout.ends_m[half][element, :, X].T
    thickness_mm = rib_thickness_mm(arch, start_m + at * (end_m - start_m))

    def forces(of_elements: Floats) -> Forces:
        axial_kn, start_knm, end_knm = of_elements[element][:, [AXIAL, WIDE_START, WIDE_END]].T
        shear_kn = -(start_knm + end_knm) / length_m[element]
        return Forces(1e3 * axial_kn, 1e3 * shear_kn, 1e6 * ((at - 1) * start_knm + at * end_knm))

    x_steel = 2 * rib.face_bars * rib.bar_mm2 / (rib.width_mm * thickness_mm)
    y_steel = 2 * rib.tie_mm2 / (rib.tie_spacing_mm * thickness_mm)
    fy, cracks_mm = arch.yield_mpa, arch.book[CRACKS_MM]
    panel = Panel(rib.concrete_mpa, fy, fy, arch.book[PARABOLA].peak_strain, cracks_mm["pitch"], cracks_mm["gravel"])
    strip = Strip(1000 * ends_m[-1], rib.width_mm, across, thickness_mm, x_steel, y_steel, panel)
    return strip, forces(dead_forces[half]), forces(worst_forces - dead_forces[half])
