"""The members' bars, and pier and members as one section. Units: N, mm, MPa."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.method import Designs
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.methods.side_member.formulas import FIRST_ROW_MM, ROW_PITCH_MM
from pierfit.kernels.numerics.arrays import Array, Floats, lookup, over
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.sections import WallSection, wall_sections
from pierfit.kernels.standards.railway import damage_mode as _mode
from pierfit.kernels.standards.railway.railway_shear import concrete_shear_n

SAFE_DAMAGE_MODE = _mode.SAFE_DAMAGE_MODE.value


class WeakCutoff(NamedTuple):
    number: int
    height_mm: float
    damage_mode: float
    section: WallSection


def weak_cutoffs(pier: WallPier) -> list[WeakCutoff]:
    """The cut-offs that the members must strengthen: those whose own coefficient is below 1.3."""
    wall = wall_sections(pier)
    every = enumerate(zip(wall.cutoffs, wall.damage_mode, strict=True), 1)
    return [WeakCutoff(n, section.height_mm, s, section) for n, (section, s) in every if s < SAFE_DAMAGE_MODE]


class Layouts:
    """The bars at one end face of one member, for each layout of a batch. The last axis of a table is the layer."""

    def __init__(self, designs: Designs) -> None:
        if "bars" in designs:
            count, size_mm, bar_mm2, self.depth_mm = _spelt_out(designs["bars"])
        else:
            rows = designs["rows"][..., None]
            row = np.arange(rows.max())
            count, size_mm, bar_mm2, self.depth_mm = np.broadcast_arrays(
                designs["bars_per_row"][..., None] * (row < rows),
                lookup(bars.size_mm, designs["bar"])[..., None],
                lookup(bars.area_mm2, designs["bar"])[..., None],
                FIRST_ROW_MM + ROW_PITCH_MM * np.minimum(row, rows - 1),
            )
        self.area_mm2 = count * bar_mm2
        self.face_mm2 = self.area_mm2.cumsum(axis=-1)[..., -1]  # in order, so that empty layers change no digit
        self.index = np.arange(self.face_mm2.size).reshape(self.face_mm2.shape)
        self.first_mm, self.deepest_mm = self.depth_mm.min(axis=-1), self.depth_mm.max(axis=-1)
        self.largest_mm = size_mm.max(axis=-1)
        #: Centre to centre of the outer bars of the widest row, at the least clear spacing.
        self.row_width_mm = ((count - 1) * (size_mm + np.maximum(40, 1.5 * size_mm))).max(axis=-1)


def _spelt_out(texts: Array) -> Floats:
    groups = texts.ravel().tolist()
    table = np.zeros((4, len(groups), max(len(bars.layers(text)) for text in groups)))
    for i, text in enumerate(groups):
        depths_mm = bars.layer_depths_mm(text, FIRST_ROW_MM, ROW_PITCH_MM)
        table[3, i] = depths_mm[0]
        for k, (layer, depth_mm) in enumerate(zip(bars.layers(text), depths_mm, strict=True)):
            table[:, i, k] = layer.bars, bars.size_mm(layer.bar), bars.area_mm2(layer.bar), depth_mm
    return table.reshape(4, *texts.shape, -1)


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


def solve(
    pier: WallPier, layouts: Layouts, layout: Array, width_mm: Array, depth_mm: Array, concrete_mpa: Array
) -> tuple[Array, list[Composite]]:
    """The yield moment of both members alone for each MPa of their bars' yield, and each weak cut-off's section."""
    weak = [cutoff.section for cutoff in weak_cutoffs(pier)]
    cores = np.array([(*section.rectangle, section.d_mm, section.axial_n) for section in weak]).reshape(-1, 7)
    tables = (np.array(table).reshape(-1, table.shape[-1]) for table in (layouts.area_mm2, layouts.depth_mm))
    columns = layout, width_mm, depth_mm, concrete_mpa, concrete_modulus_mpa(pier.book, concrete_mpa)
    rows = over(_solve, *columns, shared=(cores, pier.yield_mpa, *tables))
    return rows[0], [Composite(*rows[1 + _FIELDS * c : 1 + _FIELDS * (c + 1)]) for c in range(len(weak))]


@compiled
def _solve(
    cores: Floats,
    pier_yield_mpa: float,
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
            core = cracked.Rectangle(cores[c, 0], cores[c, 1], cores[c, 2], cores[c, 3], cores[c, 4])
            x = cracked.neutral_axis_mm(core, members, cores[c, 5], pier_yield_mpa, cores[c, 6])
            xr = x + (hr - core.depth_mm) / 2
            tension_mm2 = 0.0
            for k in range(layer_mm2.shape[1]):
                for depth in (layer_depth_mm[j, k], hr - layer_depth_mm[j, k]):
                    if depth > xr:
                        tension_mm2 += 2 * layer_mm2[j, k] * depth / dr  # eq. 6.13
            row = 1 + _FIELDS * c
            out[row, i] = x
            out[row + 1, i] = cracked.stiffness_nmm2(core, x)
            out[row + 2, i] = cracked.stiffness_nmm2(members, xr)
            out[row + 3, i] = tension_mm2
            out[row + 4, i] = concrete_shear_n(concrete_mpa[i], 2 * width_mm[i], dr, tension_mm2)
    return out
