"""Pier and both members as one cracked section. Units: N, mm, MPa."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pierfit.kernels.core.method import Designs
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.methods.side_member.detailing import Layouts
from pierfit.kernels.numerics.arrays import Array, Floats, over
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import Segment
from pierfit.kernels.standards.railway.railway_shear import CONCRETE, ConcreteShear, concrete_shear_n


class Composite(NamedTuple):
    """Pier and both members at one cut-off, at first yield of the pier's bars."""

    neutral_axis_mm: Array
    pier_stiffness_nmm2: Array
    member_stiffness_nmm2: Array
    tension_steel_mm2: Array
    #: Before the factor for a short span.
    concrete_shear_n: Array

    @property
    def stiffness_ratio(self) -> Array:
        return self.member_stiffness_nmm2 / self.pier_stiffness_nmm2


_FIELDS = len(Composite._fields)
#: The pier at a weak cut-off. It serves as a `cracked.Rectangle`, and any number of them are one type to the compiler.
_CORE = np.dtype((np.record, [(name, float) for name in (*cracked.Rectangle._fields, "d_mm", "yield_mpa", "axial_n")]))


def solve(
    pier: WallPier, weak: list[Segment], layouts: Layouts, layout: ArrayLike, shapes: Designs
) -> tuple[Floats, list[Composite]]:
    """The yield moment of both members alone for each MPa of their bars' yield, and each weak cut-off's section."""
    sections, concrete_mpa = [cutoff.section for cutoff in weak], shapes["concrete_mpa"]
    cores = np.array([(*one.rectangle, one.d_mm, pier.yield_mpa, one.axial_n) for one in sections], _CORE)
    tables = (np.array(table).reshape(-1, table.shape[-1]) for table in (layouts.area_mm2, layouts.depth_mm))
    columns = shapes["width_mm"], shapes["depth_mm"], concrete_mpa, concrete_modulus_mpa(pier.book, concrete_mpa)
    alone, *rows = over(_solve, layout, *columns, shared=(pier.book[CONCRETE], cores, *tables))
    return alone, [Composite(*rows[first : first + _FIELDS]) for first in range(0, len(rows), _FIELDS)]


@compiled
def _solve(
    shear: ConcreteShear,
    cores: NDArray[np.record],
    layer_mm2: Floats,
    layer_depth_mm: Floats,
    layout: Floats,
    width_mm: Floats,
    depth_mm: Floats,
    concrete_mpa: Floats,
    modulus_mpa: Floats,
) -> Floats:
    out = np.empty((1 + _FIELDS * len(cores), len(layout)))
    for i in range(len(layout)):
        j, hr = int(layout[i]), depth_mm[i]
        steel_mm2, steel_mm4, dr = 0.0, 0.0, 0.0
        for k in range(layer_mm2.shape[1]):  # each layer stands at two faces of two members
            steel_mm2 += 4 * layer_mm2[j, k]
            steel_mm4 += 4 * layer_mm2[j, k] * (hr / 2 - layer_depth_mm[j, k]) ** 2
            dr = max(dr, hr - layer_depth_mm[j, k])
        members = cracked.Rectangle(modulus_mpa[i], 2 * width_mm[i], hr, steel_mm2, steel_mm4)
        x = cracked.neutral_axis_mm(members, cracked.NO_FLANKS, dr, 1.0, 0.0)
        out[0, i] = cracked.yield_moment_nmm(members, x, dr, 1.0, 0.0)
        for c in range(len(cores)):
            core = cores[c]
            x = cracked.neutral_axis_mm(core, members, core.d_mm, core.yield_mpa, core.axial_n)
            xr = x + (hr - core.depth_mm) / 2
            tension_mm2 = 0.0
            for k in range(layer_mm2.shape[1]):
                for depth in (layer_depth_mm[j, k], hr - layer_depth_mm[j, k]):
                    if depth > xr:
                        tension_mm2 += 2 * layer_mm2[j, k] * depth / dr  # eq. 6.13
            stiffnesses_nmm2 = cracked.stiffness_nmm2(core, x), cracked.stiffness_nmm2(members, xr)
            concrete_n = concrete_shear_n(shear, concrete_mpa[i], members.width_mm, dr, tension_mm2)
            for k, value in enumerate(Composite(x, *stiffnesses_nmm2, tension_mm2, concrete_n)):
                out[1 + _FIELDS * c + k, i] = value
    return out
