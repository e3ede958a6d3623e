"""A ground motion, as the kernels take it."""

import hashlib
from dataclasses import dataclass

import numpy as np

from pierfit.kernels.numerics.arrays import Floats


@dataclass(frozen=True, eq=False)
class Motion:
    """One component of ground acceleration, evenly sampled from time 0."""

    name: str
    step_s: float
    acceleration_m_s2: Floats
    synthetic: bool = False
    #: The motion type and the ground type of the design spectrum that a synthetic record follows.
    fitted_to: tuple[int, int] | None = None
    #: Its file says that it is the up-down component.
    vertical: bool = False

    @property
    def duration_s(self) -> float:
        return self.step_s * (len(self.acceleration_m_s2) - 1)

    def sampled(self, step_s: float) -> Floats:
        """The acceleration at 0, ``step_s``, 2 ``step_s`` ... to the end, on straight lines between samples."""
        at = np.arange(int(self.duration_s / step_s + 1e-6) + 1) * (step_s / self.step_s)
        return np.asarray(np.interp(at, np.arange(len(self.acceleration_m_s2)), self.acceleration_m_s2))

    def __str__(self) -> str:
        """The name with a digest of the samples, which is how stored inputs tell one record from another."""
        samples = np.append(self.acceleration_m_s2, self.step_s).astype("<f8").tobytes()
        return f"{self.name} ({hashlib.sha256(samples).hexdigest()[:12]})"
