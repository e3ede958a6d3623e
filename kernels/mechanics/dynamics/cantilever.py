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

from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.rules import PRINTED
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.mechanics.dynamics import newmark, yielding
from pierfit.kernels.mechanics.dynamics.modes import cantilever_modes
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.numerics.arrays import Array, Floats

SOURCE = SSP.rule(
    "time_history",
    PRINTED,
    "time history, with the settings of its example (table 4.1.3)",
    "計算例の条件による動的解析 (表4.1.3)",
    at="II 7.2.2",
)

STEP_S = 0.002
DAMPING_RATIO = 0.01
_SECTIONS = 16
_STEM_MASSES = 4
_NO_TRACE = np.empty((0, 0))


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


class Model(NamedTuple):
    """One cantilever, as `yielding.shake` takes it."""

    modes: Floats
    corners: Floats


class Peaks(NamedTuple):
    #: The top's largest displacement, by record and then by cantilever. It is NaN where there is none.
    peak_m: Floats
    period_s: Floats
    #: A sentence for each history that did not converge.
    failures: list[str]

    @property
    def mean_peak_m(self) -> Floats:
        return np.asarray(self.peak_m.mean(axis=0))


def time_history(cantilever: Cantilever, motions: Sequence[Motion], scale: float = 1.0) -> Peaks:
    """The peaks of a batch under each record times ``scale``. One with no rising skeleton, or a NaN, gets NaN."""
    columns = np.broadcast_arrays(*cantilever[:6], *cantilever.moments_knm, *cantilever.curvatures_per_m)
    shape = columns[0].shape
    table = np.stack(columns, axis=-1).reshape(-1, len(columns)).astype(np.float64)
    sound = np.isfinite(table).all(axis=1)
    distinct, which = np.unique(table[sound], axis=0, return_inverse=True)
    found, failures = np.full((len(distinct), len(motions) + 1), np.nan), []
    for row, numbers in zip(found, map(tuple, distinct.tolist()), strict=True):
        if model := _model(numbers):
            row[-1] = 2 * np.pi / np.sqrt(model.modes[yielding.STIFFNESS, 0])
            for n, motion in enumerate(motions):
                row[n], failure = _peak(numbers, motion, scale)
                failures += [failure] if failure else []
    results = np.full((len(motions) + 1, len(table)), np.nan)
    results[:, sound] = found[which.ravel()].T
    return Peaks(results[:-1].reshape(len(motions), *shape), results[-1].reshape(shape), failures)


def displacement_history_m(cantilever: Cantilever, motion: Motion, scale: float = 1.0) -> tuple[Floats, Floats]:
    """The times and the top's displacements of one cantilever. They are NaN from a step that did not converge."""
    ground = scale * _samples(motion)
    displacement_m = np.full(len(ground), np.nan)
    if model := model_of(cantilever):
        displacement_m = trace_of(model, ground)[:, 0]
    return STEP_S * np.arange(len(ground), dtype=np.float64), displacement_m


def trace_of(model: Model, ground_m_s2: Floats) -> Floats:
    """The state at every step, in the columns that `yielding` names."""
    trace = np.full((len(ground_m_s2), yielding.TRACED + model.corners.shape[1]), np.nan)
    trace[0] = 0.0
    yielding.shake(*model, ground_m_s2, STEP_S, trace)
    return trace


def seconds(motions: Sequence[Motion]) -> float:
    """A rough time for one cantilever under all of these."""
    return 3e-4 + 3e-8 * sum(motion.duration_s for motion in motions) / STEP_S


def model_of(cantilever: Cantilever) -> Model | None:
    """The modes and sections of one cantilever; None unless it has a height, a weight and a rising skeleton."""
    height_m, top_kn, cap_m, cap_kn, stem_m, stem_kn_per_m, moments, curvatures = cantilever
    if not (height_m > 0 and 0 < moments[0] < moments[2] and 0 < curvatures[0] < curvatures[2]):
        return None
    # A second corner that is not between the others (no axial force, or a very large one) is no corner.
    between = moments[0] * (1 + 1e-6) < moments[1] < moments[2] and curvatures[0] < curvatures[1] < curvatures[2]
    points = [0, 1, 2] if between else [0, 2]
    skeleton_knm, skeleton_per_m = (np.array([0.0, *(values[i] for i in points)]) for values in (moments, curvatures))
    flexibilities = np.maximum.accumulate(np.diff(skeleton_per_m) / np.diff(skeleton_knm))

    along, share = _gauss(_STEM_MASSES)
    heights_m = np.array([*stem_m * along, cap_m, height_m])
    weights_kn = np.array([*stem_kn_per_m * stem_m * share, cap_kn, top_kn])
    if weights_kn.min() < 0 or len(set(heights_m[weights_kn * heights_m > 0])) < 2:
        return None
    modes = cantilever_modes(heights_m, weights_kn / GRAVITY_M_S2, 2)
    stiffness = modes.stiffness / flexibilities[0]
    on_mass, on_stiffness = newmark.rayleigh(DAMPING_RATIO, *np.sqrt(stiffness))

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


@functools.lru_cache(maxsize=32)
def _samples(motion: Motion) -> Floats:
    return motion.sampled(STEP_S)


@functools.lru_cache(maxsize=1024)
def _model(numbers: tuple[float, ...]) -> Model | None:
    fields: Array = (*numbers[:6], numbers[6:9], numbers[9:])
    return model_of(Cantilever(*fields))


@functools.lru_cache(maxsize=4096)
def _peak(numbers: tuple[float, ...], motion: Motion, scale: float) -> tuple[float, str]:
    """Kept, since a search comes back to the same pier part with every jacket."""
    model = _model(numbers)
    assert model
    peak_m, step, corner = yielding.shake(*model, scale * _samples(motion), STEP_S, _NO_TRACE)
    if not step:
        return peak_m, ""
    level_m = numbers[0] - model.corners[yielding.ARM, corner]
    where = f"in the pier part, {level_m:.2f} m above its base"
    return peak_m, f"The time history under {motion.name} did not converge at {step * STEP_S:.3f} s, {where}."
