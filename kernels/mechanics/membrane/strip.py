"""A flat strip, built in at one end, pushed in its plane to its peak load. x runs along it, from the fixed end."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.membrane.law import Panel, secant_stiffness
from pierfit.kernels.numerics import skyline
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.numerics.compiled import compiled_sum

#: The push goes in steps of this share of the length, and ends once the load has fallen to a share of its peak.
_STEP, _MOST_STEPS, _FALLEN = 1e-4, 400, 0.7
#: A step has converged once an iteration changes no displacement by more than this share of the largest.
_TOLERANCE, _ITERATIONS, _MOST_MISSES = 1e-4, 150, 4


class Strip(NamedTuple):
    """Rows of equal 4-node elements. Arrays have a value a row. The last row is elastic, to spread the tip's load."""

    length_mm: float
    width_mm: float
    across: int
    thickness_mm: Floats
    x_steel: Floats
    y_steel: Floats
    panel: Panel


class Forces(NamedTuple):
    """What each row carries at its middle. The axial force is a compression, and the moment falls by the shear."""

    axial_n: Floats
    shear_n: Floats
    moment_nmm: Floats


@compiled_sum
def _assemble(
    strip: Strip, slopes: Floats, equations: Ints, diagonals: Ints, displacements: Floats, matrix: Floats
) -> None:
    """The secant stiffness. ``slopes`` is [Gauss point, (by x, by y), node], of the shape functions."""
    matrix.fill(0.0)
    rows, moved, block = len(strip.thickness_mm), np.empty(8), np.empty((8, 8))
    quarter_mm2 = strip.length_mm / rows * strip.width_mm / strip.across / 4
    for e in range(len(equations)):
        row = e // strip.across
        for a in range(8):
            moved[a] = displacements[equations[e, a]] if equations[e, a] >= 0 else 0.0
        block.fill(0.0)
        for point in range(4):
            x_strain = y_strain = shear = 0.0
            for a in range(4):
                by_x, by_y, u, v = slopes[point, 0, a], slopes[point, 1, a], moved[2 * a], moved[2 * a + 1]
                x_strain, y_strain, shear = x_strain + by_x * u, y_strain + by_y * v, shear + by_y * u + by_x * v
            xx, xy, xs, yy, ys, ss = (
                secant_stiffness(strip.panel, strip.x_steel[row], strip.y_steel[row], x_strain, y_strain, shear)
                if row < rows - 1
                else (STEEL_MODULUS_MPA, 0.0, 0.0, STEEL_MODULUS_MPA, 0.0, STEEL_MODULUS_MPA / 2)
            )
            for a in range(4):
                by_x, by_y = slopes[point, 0, a], slopes[point, 1, a]
                ux, uy, us = xx * by_x + xs * by_y, xy * by_x + ys * by_y, xs * by_x + ss * by_y
                vx, vy, vs = xy * by_y + xs * by_x, yy * by_y + ys * by_x, ys * by_y + ss * by_x
                for b in range(a + 1):
                    by_x, by_y = slopes[point, 0, b], slopes[point, 1, b]
                    block[2 * a, 2 * b] += ux * by_x + us * by_y
                    block[2 * a, 2 * b + 1] += uy * by_y + us * by_x
                    block[2 * a + 1, 2 * b] += vx * by_x + vs * by_y
                    block[2 * a + 1, 2 * b + 1] += vy * by_y + vs * by_x
        for a in range(8):
            for b in range(a + 1):
                if equations[e, b] >= 0:
                    place = diagonals[equations[e, a]] - equations[e, a] + equations[e, b]
                    matrix[np.uint64(place)] += quarter_mm2 * strip.thickness_mm[row] * block[a, b]


class _Mesh:
    def __init__(self, strip: Strip) -> None:
        rows, nodes = len(strip.thickness_mm), strip.across + 1
        self.strip, self.row_mm = strip, strip.length_mm / rows
        first = (np.arange(-1, rows - 1)[:, None] * nodes + np.arange(strip.across)).reshape(-1, 1, 1)
        corners = first + np.array([0, 1, nodes, nodes + 1])[:, None]
        self.equations = np.maximum(2 * corners + np.arange(2), -1).reshape(-1, 8)
        self.diagonals = skyline.profile(self.equations)
        x, y = np.array([-1, -1, 1, 1]), np.array([-1, 1, -1, 1])
        by_x, by_y = x * (1 + np.outer(y, y) / 3**0.5), y * (1 + np.outer(x, x) / 3**0.5)
        self.slopes = np.stack([by_x / (2 * self.row_mm), by_y * strip.across / (2 * strip.width_mm)], axis=1)
        self.shares = np.array([0.5, *[1.0] * (nodes - 2), 0.5]) / strip.across
        self.y_mm = strip.width_mm * np.linspace(-0.5, 0.5, nodes)
        self.matrix = np.empty(self.diagonals[-1] + 1)

    def loads(self, forces: Forces) -> Floats:
        """The loads on the rows of nodes that leave each row of elements with these forces."""
        axial, shear, moment = (np.append(force, 0.0) for force in forces)
        couple = -np.diff(moment) - (shear[:-1] + shear[1:]) * self.row_mm / 2
        levers = self.shares * self.y_mm / (self.shares @ self.y_mm**2)
        along = np.outer(np.diff(axial), self.shares) - np.outer(couple, levers)
        return np.stack([along, np.outer(-np.diff(shear), self.shares)], axis=-1).ravel()

    def sways(self, displacements: Floats) -> Floats:
        """How far each row of nodes moves along y."""
        return displacements[1::2].reshape(-1, len(self.shares)) @ self.shares

    def solve(self, displacements: Floats, *loads: Floats) -> list[Floats]:
        """What each load would cause, were the secant stiffness that of these displacements."""
        _assemble(self.strip, self.slopes, self.equations, self.diagonals, displacements, self.matrix)
        regular = skyline.factorize(self.diagonals, self.matrix) < 0
        found = [load.copy() if regular else np.full_like(load, np.nan) for load in loads]
        for vector in found:
            skyline.substitute(self.diagonals, self.matrix, vector)
        return found

    def most_sheared(self, displacements: Floats, secant_at: Floats) -> tuple[int, Floats]:
        """As in `Peak`, for displacements that were solved with the stiffness of ``secant_at``."""

        def strains(of: Floats) -> Floats:
            moved = np.append(of, 0.0)[self.equations].reshape(-1, self.strip.across, 4, 2)
            slopes = np.einsum("pda,reac->repcd", self.slopes, moved)
            return np.stack([slopes[..., 0, 0], slopes[..., 1, 1], slopes[..., 0, 1] + slopes[..., 1, 0]], axis=-1)

        now, strip = strains(displacements), self.strip
        row = int(np.abs(now[:-1, ..., 2].mean(axis=(1, 2))).argmax())
        steel, points = (strip.x_steel[row], strip.y_steel[row]), strains(secant_at)[row].reshape(-1, 3).tolist()
        secants = np.array([secant_stiffness(strip.panel, *steel, *point) for point in points])[:, [2, 4, 5]]
        return row, (secants.reshape(-1, 4, 3) * now[row]).sum(axis=2).mean(axis=1)


class Peak(NamedTuple):
    factor: float
    #: The row that is then sheared most, and the mean shear stress in each of its elements.
    row: int
    shear_mpa: Floats


def peak_of(strip: Strip, held: Forces, added: Forces) -> Peak:
    """The largest multiple of the ``added`` forces that the strip carries on top of those ``held``.

    Only a step that converged counts, so the strip is known to carry that much. It is NaN if none did.
    """
    mesh = _Mesh(strip)
    loads = mesh.loads(held), mesh.loads(added)
    now, elastic = mesh.solve(np.zeros_like(loads[0]), *loads)
    # Push the tip, unless the forces so bend the strip back that the tip hardly moves: then the row that moves most.
    sways = mesh.sways(elastic)
    row = -1 if abs(sways[-1]) >= np.abs(sways).max() / 2 else int(np.abs(sways).argmax())
    step_mm, before, peak, misses = np.copysign(_STEP * strip.length_mm, sways[row]), now, np.nan, 0
    at_peak = now, now
    for target_mm in mesh.sways(now)[row] + step_mm * np.arange(1, _MOST_STEPS + 1):
        now, before, converged = 2 * now - before, now, False
        for _ in range(_ITERATIONS):
            standing, unit = mesh.solve(now, *loads)
            factor = (target_mm - mesh.sways(standing)[row]) / mesh.sways(unit)[row]
            now, last = standing + factor * unit, now
            if converged := np.abs(now - last).max() <= _TOLERANCE * np.abs(now).max():
                break
        at_peak = (now, last) if converged and not factor <= peak else at_peak
        peak, misses = (np.fmax(peak, factor), 0) if converged else (peak, misses + 1)
        if factor < _FALLEN * peak or misses == _MOST_MISSES or np.isnan(factor):
            break
    return Peak(float(peak), *mesh.most_sheared(*at_peak))
