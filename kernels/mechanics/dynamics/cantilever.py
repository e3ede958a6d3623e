"""The time history of a steel pile bent's pier part (橋脚部), by SSP manual II 7.2.2 and its example, 4.1.5.

The cantilever has one trilinear skeleton over its whole height, as for the allowable displacement, with kinematic
hardening; the last slope goes on past the last point. Damping is Rayleigh's, on the initial stiffness. The manual sets
it on modes 1 and 3 of a plane frame whose mode 2 is axial, so those are the first two bending modes. They are also
the two that carry inertia here: the next has a period of about one step.
"""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.mechanics.dynamics import newmark, yielding
from pierfit.kernels.mechanics.dynamics.modes import cantilever_modes
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.numerics.arrays import Array, Floats

STEP_S = 0.002
_SECTIONS = 16
_STEM_MASSES = 4


class Cantilever(NamedTuple):
    """Heights are from the fixed base. The fields broadcast over a batch."""

    #: Where the deck's inertia acts, and the displacement is read.
    height_m: Array
    top_weight_kn: Array
    #: The cap's centre.
    cap_height_m: Array
    cap_weight_kn: Array
    #: The pile's own weight is spread from the base to this height.
    stem_height_m: Array
    stem_kn_per_m: Array
    #: The skeleton: first yield, a second corner, and a point on the last slope.
    moments_knm: tuple[Array, Array, Array]
    curvatures_per_m: tuple[Array, Array, Array]
    damping_ratio: float


class Model(NamedTuple):
    """One cantilever, as `yielding.shake` takes it."""

    modes: Floats
    corners: Floats


def peaks_m(cantilever: Cantilever, motions: Sequence[Motion], scale: float = 1.0) -> Floats:
    """The top's largest displacement, by record (times ``scale``) and then by cantilever; NaN if it has no model."""
    *sizes, moments, curvatures, damping = cantilever
    table = np.stack(np.broadcast_arrays(*moments, *curvatures, *sizes), axis=-1, dtype=np.float64)
    sound = np.isfinite(table).all(axis=-1)
    rows, which = np.unique(table[sound], axis=0, return_inverse=True)
    each = [Cantilever._make((*row[6:], tuple(row[:3]), tuple(row[3:6]), damping)) for row in rows.tolist()]
    found = np.full((len(motions), *sound.shape), np.nan)
    found[:, sound] = np.array([[_peak(one, motion, scale)[0] for one in each] for motion in motions])[:, which.ravel()]
    return found


class Peak(NamedTuple):
    """A cantilever when its top is furthest out, which is the positive way. The moments are those at its base."""

    time_s: float
    inertia_knm: float
    damping_knm: float
    moment_knm: float
    elastic_m: float
    plastic_m: float


def peaks_of(cantilever: Cantilever, motions: Sequence[Motion], scale: float = 1.0) -> list[Peak]:
    """Of one cantilever, by record, from the histories of `peaks_m`. None if it has no model."""
    *sizes, moments, curvatures, damping = cantilever
    one = Cantilever._make((*map(float, sizes), tuple(map(float, moments)), tuple(map(float, curvatures)), damping))
    if not (model := model_of(one)):
        return []
    at_base, found = model.corners[[yielding.FIRST, yielding.SECOND], 0], []  # the lowest section is as good as there
    for state in (_peak(one, motion, scale)[1] for motion in motions):
        (step, plastic_m), forces, velocities, accelerations = state.reshape(4, 2)
        elastic_m, dampers = model.modes[yielding.TOP] @ forces, model.modes[yielding.DAMPING] * velocities
        signed = np.array([-at_base @ accelerations, -at_base @ dampers, at_base @ forces, elastic_m, plastic_m])
        found.append(Peak(STEP_S * step, *(np.sign(elastic_m + plastic_m) * signed + 0.0).tolist()))
    return found


def trace_of(cantilever: Cantilever, motion: Motion, scale: float = 1.0) -> Floats:
    """One cantilever's state every `STEP_S`, in the columns that `yielding` names; NaN from where it has none."""
    ground_m_s2, model = scale * _samples(motion), model_of(cantilever)
    trace = np.full((len(ground_m_s2), yielding.TRACED + (model.corners.shape[1] if model else 0)), np.nan)
    if model:
        trace[0] = 0.0
        yielding.shake(*model, ground_m_s2, STEP_S, trace)
    return trace


@functools.lru_cache(maxsize=1024)
def model_of(cantilever: Cantilever) -> Model | None:
    """The modes and sections of one cantilever; None unless it has a height, a weight and a rising skeleton."""
    height_m, top_kn, cap_m, cap_kn, stem_m, stem_kn_per_m, moments, curvatures, damping = cantilever
    (m1, m2, m3), (phi1, phi2, phi3) = moments, curvatures
    if not (height_m > 0 and 0 < m1 < m3 and 0 < phi1 < phi3):
        return None
    # A second corner that is not between the others (no axial force, or a very large one) is no corner.
    corner = [(m2, phi2)] if m1 * (1 + 1e-6) < m2 < m3 and phi1 < phi2 < phi3 else []
    skeleton_knm, skeleton_per_m = np.array([(0.0, 0.0), (m1, phi1), *corner, (m3, phi3)]).T
    flexibilities = np.maximum.accumulate(np.diff(skeleton_per_m) / np.diff(skeleton_knm))

    along, share = _gauss(_STEM_MASSES)
    heights_m = np.array([*stem_m * along, cap_m, height_m])
    weights_kn = np.array([*stem_kn_per_m * stem_m * share, cap_kn, top_kn])
    if weights_kn.min() < 0 or len(set(heights_m[weights_kn * heights_m > 0])) < 2:
        return None
    modes = cantilever_modes(heights_m, weights_kn / GRAVITY_M_S2, 2)
    stiffness = modes.stiffness / flexibilities[0]
    on_mass, on_stiffness = newmark.rayleigh(damping, *np.sqrt(stiffness))

    along, share = _gauss(_SECTIONS)  # in the square root of the height, which crowds them where the yielding is
    levels_m, lengths_m = height_m * along**2, 2 * height_m * along * share
    by_corner = [
        [*modes.moments(levels_m), np.full(_SECTIONS, reach_knm), softening * lengths_m, height_m - levels_m]
        for reach_knm, softening in zip(skeleton_knm[1:-1], np.diff(flexibilities), strict=True)
    ]
    by_mode = [stiffness, on_mass + on_stiffness * stiffness, modes.participation, modes.top / stiffness]
    return Model(np.array(by_mode), np.concatenate(by_corner, axis=1))


@functools.cache
def _gauss(count: int) -> tuple[Floats, Floats]:
    """Gauss's points and weights from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


@functools.lru_cache(maxsize=96)
def _samples(motion: Motion) -> Floats:
    return motion.sampled(STEP_S)


@functools.lru_cache(maxsize=4096)
def _peak(one: Cantilever, motion: Motion, scale: float) -> tuple[float, Floats]:
    """Kept, since a search comes back to the same pier part with every jacket."""
    if not (model := model_of(one)):
        return np.nan, np.empty(0)
    peak_m, step, corner, state = yielding.shake(*model, scale * _samples(motion), STEP_S, np.empty((0, 0)))
    if not step:
        return peak_m, state
    time, level = f"{step * STEP_S:.3f} s", f"{one.height_m - model.corners[yielding.ARM, corner]:.2f} m"
    en = f"The time history under {motion.name} did not converge at {time}, in the pier part, {level} above its base."
    ja = f"{motion.name} による時刻歴応答解析が {time} で収束しなかった（橋脚部の基部から {level}）。"
    raise UnsolvableError(Text(en, ja))
