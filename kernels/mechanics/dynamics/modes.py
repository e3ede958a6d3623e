"""The bending modes of a uniform cantilever that carries lumped masses."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.numerics.arrays import Floats


class Modes(NamedTuple):
    """Modes of unit modal mass at EI = 1, the slowest first. Leading axes, if any, are those of the batch."""

    #: ω² of each mode. It is proportional to EI.
    stiffness: Floats
    #: Each mode's displacement at the last mass.
    top: Floats
    #: By mode and mass: the forces on the masses that a modal force of 1 stands for.
    forces: Floats
    heights_m: Floats

    @property
    def participation(self) -> Floats:
        """Γ (刺激係数): a mode's load is -Γ times the ground's acceleration."""
        return np.asarray(self.forces.sum(axis=-1))

    def moments(self, levels_m: Floats) -> Floats:
        """By mode and level: the moment of a modal force of 1. It is also what a kink of 1 rad there moves the mode."""
        return np.asarray(self.forces @ np.maximum(self.heights_m[..., :, None] - levels_m[..., None, :], 0.0))


def flexibility(heights_m: Floats) -> Floats:
    """The displacement at each height under a unit force at each other, at EI = 1."""
    rows, columns = heights_m[..., :, None], heights_m[..., None, :]
    low, high = np.minimum(rows, columns), np.maximum(rows, columns)
    return np.asarray(low**2 * (3 * high - low) / 6)


def cantilever_modes(heights_m: Floats, masses_t: Floats, count: int) -> Modes:
    """The first ``count`` modes. Masses may be zero or share a height, so long as that many modes are left."""
    flexible, root = flexibility(heights_m), np.sqrt(masses_t)
    values, vectors = np.linalg.eigh(root[..., :, None] * flexible * root[..., None, :])
    stiffness = 1 / values[..., ::-1][..., :count]
    forces = np.swapaxes(vectors, -1, -2)[..., ::-1, :][..., :count, :] * root[..., None, :]
    top = stiffness * (forces * flexible[..., -1:, :]).sum(axis=-1)
    return Modes(stiffness, top, forces, heights_m)
