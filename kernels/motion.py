"""A ground motion, as the kernels take it."""

import hashlib
from dataclasses import dataclass

import numpy as np

from pierfit.kernels.arrays import Floats


@dataclass(frozen=True, eq=False)
class Motion:
    """One component of ground acceleration, evenly sampled from time 0."""

    name: str
    step_s: float
    acceleration_m_s2: Floats
    synthetic: bool = False

    def __str__(self) -> str:
        """The name with a digest of the samples, which is how stored inputs tell one record from another."""
        samples = np.append(self.acceleration_m_s2, self.step_s).astype("<f8").tobytes()
        return f"{self.name} ({hashlib.sha256(samples).hexdigest()[:12]})"
