"""A frame: its description, and what can be asked of it."""

import copy
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.mechanics.fibre_frame.elements import AXIAL, linearize
from pierfit.kernels.mechanics.fibre_frame.fibres import STEEL_MODULUS_KPA
from pierfit.kernels.mechanics.fibre_frame.marching import march
from pierfit.kernels.mechanics.fibre_frame.state import AT_PEAKS, ELEMENT, OF_BEAM, Elements, Fibres
from pierfit.kernels.numerics import skyline
from pierfit.kernels.numerics.arrays import Floats, Ints

#: A node's displacements, and its rotations about the same axes. z is up.
X, Y, Z, ABOUT_X, ABOUT_Y, ABOUT_Z = range(6)
#: Pairs of a node and one of those.
Places = Sequence[tuple[int, int]]

#: Of strain. Inertia steadies a time step: a tenth of its tolerance moves a history's peaks by under 0.1 %.
_STATIC_TOLERANCE, _DYNAMIC_TOLERANCE = 1e-7, 1e-5


class Beams(NamedTuple):
    """Rectangular beams, one element of each array a beam. Their width runs along y, and their axes across it.

    Each wide face has ``face_bars`` bars, spread evenly. Voids take ``void_m2`` evenly from a central band.
    """

    width_m: Floats
    thickness_m: Floats
    void_m2: Floats
    void_band_m: Floats
    face_bars: Ints
    bar_m2: Floats
    bar_depth_m: Floats
    peak_kpa: Floats
    peak_strain: Floats
    yield_strain: Floats
    bar_hardening: Floats
    shear_kn: Floats  # G As
    torsion_knm2: Floats  # G J
    weight_kn_per_m: Floats


class Structure(NamedTuple):
    """Number the nodes so that neighbours lie close together.

    ``ends_m`` is [beam, end, axis]. Where an end is not at its node, a rigid link joins them. ``supports`` is
    [node, displacement]: a spring's stiffness, which is infinite for a fixed one.
    """

    nodes_m: Floats
    supports: Floats
    end_nodes: Ints
    ends_m: Floats
    beams: Beams


class Trace(NamedTuple):
    """By step: the load factor, the largest bar strain, and a row for each displacement that was tracked."""

    factor: Floats
    bar_strain: Floats
    displacement_m: Floats
    #: Of a time history, as [tracked, (least, most), force]: the whole frame's inertia and damping along the shaking,
    #: and what it then puts on its supports.
    balances_kn: Floats


class NoConvergenceError(Exception):
    def __init__(self, step: int, element: int) -> None:
        super().__init__(step, element)
        self.step, self.element = step, element


class Frame:
    """A structure in its present state. ``grid`` is its concrete fibres across the width and through the thickness.

    In a frame held to the plane of x and z, a fibre's place across the width is of no account. ``planar`` then
    gathers each layer into two fibres, which changes nothing but the speed.
    """

    def __init__(self, structure: Structure, grid: tuple[int, int], *, planar: bool = False) -> None:
        beams, free = structure.beams, np.isfinite(structure.supports)
        self.equations = np.where(free, np.cumsum(free).reshape(free.shape) - 1, -1)
        self._ends = self.equations[structure.end_nodes].reshape(-1, 12)
        length_m, self._kinematics, moves = _kinematics(structure)
        used, ends_kn = self._ends >= 0, moves.sum(axis=1) * (beams.weight_kn_per_m * length_m / 2)[:, None, None]
        #: By axis: the loads of every node's weight, acting along it.
        self._weights_kn = np.array([np.bincount(self._ends[used], ends_kn[:, i][used], free.sum()) for i in (X, Y, Z)])
        self.structure, self._moves = structure, moves
        self.fibres = _fibres(beams, grid, planar)
        self.elements = _elements(beams, self.fibres, length_m, self._ends, self._kinematics)
        self.displacements, self.held_kn = np.zeros(free.sum()), np.zeros(free.sum())

        self._diagonals = diagonals = skyline.profile(self._ends)
        end_mass_t = beams.weight_kn_per_m * length_m / (2 * GRAVITY_M_S2)
        self._mass = skyline.assembled(diagonals, self._ends, np.einsum("e,enia,enib->eab", end_mass_t, moves, moves))
        self._springs, self._initial = np.zeros_like(self._mass), np.zeros_like(self._mass)
        self._springs[diagonals] = structure.supports[free]
        linearize(self.elements, self.fibres, diagonals, self._initial, np.empty(len(diagonals)))
        self._initial += self._springs
        self._uncracked = self.elements["stiffness"].copy()

    def copy(self) -> "Frame":
        """A frame in the same state, with no peaks noted yet, which can be loaded apart from this one."""
        other = copy.copy(self)
        other.elements, other.displacements = self.elements.copy(), self.displacements.copy()
        memory, plastic = self.fibres.memory.copy(), self.fibres.plastic_strain.copy()
        other.fibres = self.fibres._replace(memory=memory, plastic_strain=plastic)
        for name in AT_PEAKS:
            other.elements[name] = 0
        return other

    def periods_s(self) -> Floats:
        """The natural periods, unloaded and uncracked, from the longest."""
        mass = skyline.dense(self._diagonals, self._mass)
        heavy = np.flatnonzero(mass.diagonal())
        values, vectors = np.linalg.eigh(mass[np.ix_(heavy, heavy)])
        root = np.zeros((len(mass), len(heavy)))  # root @ root.T is the mass
        root[heavy] = vectors * np.sqrt(np.maximum(values, 0.0))
        squares = np.linalg.eigvalsh(root.T @ np.linalg.solve(skyline.dense(self._diagonals, self._initial), root))
        return 2 * np.pi * np.sqrt(np.maximum(squares[::-1], 0.0))

    def mode(self, period_s: float) -> Floats:
        """The displacements of the mode with that natural period, by inverse iteration."""
        mass, stiffness = (skyline.dense(self._diagonals, matrix) for matrix in (self._mass, self._initial))
        shifted = stiffness - (2 * np.pi / period_s) ** 2 * (1 - 1e-9) * mass
        return np.asarray(np.linalg.solve(shifted, mass @ np.cos(np.arange(len(mass)))), dtype=np.float64)

    def end_moves_m(self, displacements: Floats) -> Floats:
        """As [beam, end, axis]."""
        return np.asarray(np.einsum("enia,ea->eni", self._moves, np.append(displacements, 0.0)[self._ends]))

    def elastic_work_knm(self, displacements: Floats) -> Floats:
        """Of each uncracked beam: its forces times its deformations."""
        deformed = np.einsum("eia,ea->ei", self._kinematics[:, :6], np.append(displacements, 0.0)[self._ends])
        return np.asarray(np.einsum("ei,eij,ej->e", deformed, self._uncracked, deformed))

    def work_knm(self) -> Floats:
        """Of each beam as it stands: its end forces times their displacements."""
        return np.asarray((self.end_forces().reshape(-1, 12) * np.append(self.displacements, 0.0)[self._ends]).sum(1))

    def springs_work_knm(self, displacements: Floats) -> float:
        return float(self._springs[self._diagonals] @ displacements**2)

    def carry_weight(self) -> None:
        """Put on the dead load, which then stays."""
        self._march(-self._weights_kn[Z], np.linspace(0.0, 1.0, 5))
        self.held_kn = -self._weights_kn[Z]

    def end_forces(self, state: tuple[Floats, Floats] | None = None) -> Floats:
        """What the nodes exert on the beams, as [beam, end, displacement]. A ``state`` is displacements and forces."""
        displacements, force = state or (self.displacements, self.elements["force"])
        moved = np.append(displacements, 0.0)[self._ends]
        sway_m = np.einsum("eia,ea->ei", self._kinematics[:, 6:], moved)
        forces = np.hstack([force, -sway_m * (force[:, AXIAL] / self.elements["length_m"])[:, None]])
        return np.asarray(np.einsum("eia,ei->ea", self._kinematics, forces)).reshape(-1, 2, 6)

    def on_supports_kn(self, axis: int, state: tuple[Floats, Floats] | None = None) -> Floats:
        """By node: what the frame puts on its support or spring along an axis. A fixed node's own load is left out."""
        springs, moved = self.structure.supports[:, axis], np.append(state[0] if state else self.displacements, 0.0)
        ends_kn = np.bincount(self.structure.end_nodes.ravel(), self.end_forces(state)[..., axis].ravel())
        return np.where(np.isinf(springs), -ends_kn, np.nan_to_num(springs, posinf=0) * moved[self.equations[:, axis]])

    def node_weights_kn(self) -> Floats:
        halves_kn = self.structure.beams.weight_kn_per_m * self.elements["length_m"] / 2
        return np.bincount(self.structure.end_nodes.ravel(), np.repeat(halves_kn, 2)).astype(float)

    def push(self, axis: int, coefficients: Floats, stop_strain: float, tracked: Places) -> Trace:
        """Push each node with these multiples of its weight, from 0, until a bar reaches ``stop_strain``."""
        return self._march(self._weights_kn[axis], coefficients, tracked, stop_strain=stop_strain)

    def shake(
        self, axis: int, ground_m_s2: Floats, step_s: float, rayleigh: tuple[float, float], tracked: Places
    ) -> Trace:
        """A time history from rest. ``rayleigh`` multiplies the mass and the initial stiffness, springs included."""
        damping = rayleigh[0] * self._mass + rayleigh[1] * self._initial
        return self._march(self._weights_kn[axis], -ground_m_s2 / GRAVITY_M_S2, tracked, (step_s, damping, axis))

    def _march(
        self,
        pattern_kn: Floats,
        factors: Floats,
        tracked: Places = (),
        dynamic: tuple[float, Floats, int] | None = None,
        stop_strain: float = math.inf,
    ) -> Trace:
        step_s, damping, axis = dynamic or (1.0, np.zeros_like(self._mass), X)
        matrices = self._diagonals, self._springs, self._mass if dynamic else damping, damping
        equations = np.array([self.equations[place] for place in tracked], dtype=np.int64)
        trace = np.zeros((len(factors), 2 + len(tracked)))
        trace[0] = factors[0], self._bar_strain(), *np.append(self.displacements, 0.0)[equations]
        state = self.elements, self.fibres, matrices, self.displacements
        stops = _DYNAMIC_TOLERANCE if dynamic else _STATIC_TOLERANCE, stop_strain
        at_rest = np.concatenate([self.displacements, np.zeros(2 * len(self.held_kn)), self.elements["force"].ravel()])
        instants = np.tile(at_rest, (len(tracked) if dynamic else 0, 2, 1))
        last, failed = march(*state, self.held_kn, pattern_kn, factors, step_s, *stops, equations, trace, instants)
        if failed >= 0:
            raise NoConvergenceError(last, failed)
        moved_m = trace[: last + 1, 2:].T
        balances_kn = [
            self._balance_kn(instant, axis, factors[step] if step else 0.0, damping)
            for pair, history in zip(instants, moved_m, strict=False)
            for instant, step in zip(pair, (history.argmin(), history.argmax()), strict=True)
        ]
        return Trace(trace[: last + 1, 0], trace[: last + 1, 1], moved_m, np.reshape(balances_kn, (-1, 2, 3)))

    def _balance_kn(self, instant: Floats, axis: int, factor: float, damping: Floats) -> tuple[float, float, float]:
        size, along = len(self.held_kn), self.equations[self.equations[:, axis] >= 0, axis]
        (displacements, velocity, acceleration), damped = instant[: 3 * size].reshape(3, -1), np.zeros(size)
        skyline.subtract_product(self._diagonals, damping, velocity, damped)
        inertia_kn = factor * self._weights_kn[axis, along].sum() - self._weights_kn[axis] @ acceleration / GRAVITY_M_S2
        supports_kn = self.on_supports_kn(axis, (displacements, instant[3 * size :].reshape(-1, 6)))
        return inertia_kn, damped[along].sum(), supports_kn.sum()

    def _bar_strain(self) -> float:
        strain, (w, t, _) = self.elements["strain"][..., None], self.fibres.bars.transpose(1, 0, 2)[:, :, None]
        return float(np.max(-(strain[:, :, 0] + strain[:, :, 1] * t + strain[:, :, 2] * w), initial=0.0))


def _kinematics(structure: Structure) -> tuple[Floats, Floats, Floats]:
    """Lengths; and by the twelve displacements of its nodes, each beam's deformations and the movement of its ends."""
    chord_m = structure.ends_m[:, 1] - structure.ends_m[:, 0]
    length_m = np.linalg.norm(chord_m, axis=1)
    along, wide = chord_m / length_m[:, None], np.broadcast_to([0.0, 1.0, 0.0], chord_m.shape)
    thin = np.cross(along, wide)
    moves, turns = np.zeros((2, len(chord_m), 2, 3, 12))
    links_m = structure.ends_m - structure.nodes_m[structure.end_nodes]
    for end, first in enumerate((0, 6)):
        moves[:, end, :, first : first + 3] = turns[:, end, :, first + 3 : first + 6] = np.eye(3)
        moves[:, end, :, first + 3 : first + 6] = np.cross(np.eye(3), links_m[:, end, None]).transpose(0, 2, 1)

    def on(axis: Floats, vectors: Floats) -> Floats:
        return np.asarray(np.einsum("ei,eia->ea", axis, vectors))

    apart = moves[:, 1] - moves[:, 0]
    thin_sway, wide_sway = on(thin, apart), on(wide, apart)
    rows = [
        -on(along, apart),
        *(on(wide, turns[:, end]) + thin_sway / length_m[:, None] for end in (0, 1)),
        *(on(thin, turns[:, end]) - wide_sway / length_m[:, None] for end in (0, 1)),
        on(along, turns[:, 1] - turns[:, 0]),
        thin_sway,
        wide_sway,
    ]
    return length_m, np.stack(rows, axis=1), moves


def _fibres(beams: Beams, grid: tuple[int, int], planar: bool) -> Fibres:
    b, h, depth_m = beams.width_m[:, None], beams.thickness_m[:, None], beams.bar_depth_m[:, None]
    across, through = 2 if planar else grid[0], grid[1]
    edges_m, band_m = h * np.linspace(-0.5, 0.5, through + 1), np.maximum(beams.void_band_m[:, None], 1e-9)
    layer_m2 = b * h / through - beams.void_m2[:, None] * np.diff(np.clip(edges_m / band_m, -0.5, 0.5))
    w_m = np.tile(b * ((np.arange(across) + 0.5) / across - 0.5), through)
    t_m = np.repeat((edges_m[:, 1:] + edges_m[:, :-1]) / 2, across, axis=1)
    concrete = np.stack([w_m, t_m, np.repeat(layer_m2 / across, across, axis=1)], axis=1)

    # Beams with fewer bars than others are filled up with bars of no area, at the last corner.
    count = np.full_like(beams.face_bars, 2)[:, None] if planar else beams.face_bars[:, None]
    number = np.arange(count.max())
    w_m = (b - 2 * depth_m) * (np.minimum(number / (count - 1), 1.0) - 0.5)
    area_m2 = (number < count) * (beams.face_bars * beams.bar_m2)[:, None] / count
    t_m = np.repeat((h / 2 - depth_m) * [-1, 1], len(number), axis=1)
    bars = np.stack([np.tile(w_m, 2), t_m, np.tile(area_m2, 2)], axis=1)
    return Fibres(concrete, bars, np.zeros((len(b), 3, 3, concrete.shape[2])), np.zeros((len(b), 3, bars.shape[2])))


def _elements(beams: Beams, fibres: Fibres, length_m: Floats, equations: Ints, kinematics: Floats) -> Elements:
    elements = np.zeros(len(length_m), ELEMENT)
    elements["length_m"], elements["crack_knm"], elements["per_peak_strain"] = length_m, np.inf, 1 / beams.peak_strain
    elements["half_width_m"], elements["half_thickness_m"] = beams.width_m / 2, beams.thickness_m / 2
    for name in OF_BEAM:
        elements[name] = getattr(beams, name)
    w_m, t_m, area_m2 = fibres.bars.transpose(1, 0, 2)
    elements["bars_elastic"] = STEEL_MODULUS_KPA * np.sum([area_m2, area_m2 * t_m**2, area_m2 * w_m**2], axis=2).T
    order = np.argsort(np.where(equations < 0, equations.max() + 1, equations), axis=1)
    elements["count"], elements["equations"] = (equations >= 0).sum(axis=1), np.take_along_axis(equations, order, 1)
    elements["kinematics"] = np.take_along_axis(kinematics.transpose(0, 2, 1), order[:, :, None], 1)
    return elements
