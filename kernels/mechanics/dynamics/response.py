"""Elastic response spectra (弾性応答スペクトル) of a record."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pierfit.kernels.mechanics.dynamics import newmark
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled

#: Newmark's rule lengthens a period by (π step / period)² / 3, which this keeps to 0.05 %.
_STEPS_PER_PERIOD = 80


class Spectrum(NamedTuple):
    #: Absolute acceleration, as in the design spectra; displacement from the ground.
    acceleration_m_s2: Floats
    displacement_m: Floats


@compiled
def oscillate(stiffness: Floats, damping: Floats, ground: Floats, step_s: float) -> tuple[Floats, Floats, Floats]:
    """Oscillators from rest: the signed peak of absolute acceleration, its step, and the peak displacement."""
    count = len(stiffness)
    compliance, u, v, a = np.empty(count), np.zeros(count), np.zeros(count), np.zeros(count)
    peak, when, furthest = np.zeros(count), np.zeros(count), np.zeros(count)
    for i in range(count):
        compliance[i], a[i] = newmark.mode_compliance(stiffness[i], damping[i], step_s), -ground[0]
    for step in range(1, len(ground)):
        now = ground[step]
        for i in range(count):
            moved = newmark.mode_increment(-now - stiffness[i] * u[i], v[i], a[i], damping[i], compliance[i], step_s)
            v[i], a[i] = newmark.advanced(moved, v[i], a[i], step_s)
            u[i] += moved
        for i in range(count):
            absolute, held, then = a[i] + now, peak[i], when[i]
            lower = abs(absolute) <= abs(held)  # this way round, a NaN is kept
            peak[i], when[i] = held if lower else absolute, then if lower else float(step)
        for i in range(count):
            furthest[i] = furthest[i] if abs(u[i]) <= furthest[i] else abs(u[i])
    return peak, when, furthest


def elastic_spectrum(motion: Motion, periods_s: ArrayLike, damping_ratio: float) -> Spectrum:
    """The peaks while the record lasts, for a flat list of periods."""
    periods_s = np.asarray(periods_s, dtype=np.float64)
    halvings = np.ceil(np.log2(np.maximum(_STEPS_PER_PERIOD * motion.step_s / periods_s, 1.0)))
    peaks, moved = np.empty((2, len(periods_s)))
    for halved in np.unique(halvings):
        these, step_s = halvings == halved, motion.step_s / 2**halved
        rad_s = 2 * np.pi / periods_s[these]
        peaks[these], _, moved[these] = oscillate(rad_s**2, 2 * damping_ratio * rad_s, motion.sampled(step_s), step_s)
    return Spectrum(np.abs(peaks), moved)
