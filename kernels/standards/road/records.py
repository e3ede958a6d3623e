"""What records must be to stand for the design earthquake, and seeded synthetic ones (模擬地震動) that are.

Noise of random phase under an envelope is first scaled, frequency by frequency, towards the target. That leaves a
ragged spectrum. An oscillator's response at the instant of its peak is linear in the record, so each further pass adds
the smallest change that brings all those peaks to the target and leaves the ground at rest where it started.
"""

import functools
from pathlib import Path

import numpy as np

from pierfit.kernels.core.documents import OUR_STUDY, ROAD_V
from pierfit.kernels.core.rules import ASSUMED, RECALLED, RuleBook
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.dynamics.response import elastic_spectrum, oscillate
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import source_digest
from pierfit.kernels.numerics.kept import kept
from pierfit.kernels.standards.road.seismic import SPECTRA_M_S2, SPECTRUM, Spectrum, design_spectrum_m_s2

DAMPING_RATIO = SPECTRUM.constant("spectrum_damping", 0.05, "damping of the design spectra", "標準スペクトルの減衰定数")
# fmt: off
SPECTRUM_2002 = ROAD_V.rule("spectrum_2002", RECALLED, "standard acceleration spectra of type 1 motion",
    "タイプⅠ地震動の標準加速度応答スペクトル", editions=(2002,))
SPECTRA_2002_M_S2 = SPECTRUM_2002.constant("type1_spectrum_2002_m_s2",
    {1: Spectrum(np.inf, 7.0, 9.8, 7.0), 2: Spectrum(15.05, 8.5, 13.6, 7.0), 3: Spectrum(15.11, 10.0, 20.0, 7.0)},
    "type 1 acceleration response of 2002, by ground type", "タイプⅠ地震動の標準加速度応答スペクトル（平成14年道示）")
FITNESS = OUR_STUDY.rule("records", ASSUMED,
    "only distinct, horizontal records whose mean spectrum reaches the design spectrum stand for it",
    "平均スペクトルが設計スペクトルに達する、互いに異なる水平成分の波形のみを設計地震動とみなす")
BAND = FITNESS.constant("record_band", {"from": 0.5, "to": 2.0, "shortest_s": 0.1},
    "the periods compared, over the structure's own, and the shortest", "比較する周期の範囲（固有周期との比）と下限")
REACH = FITNESS.constant("record_reach", {"on_average": 0.95, "everywhere": 0.8, "each_record": 0.5},
    "the records' least spectra, over the design spectrum in that band", "その範囲でのスペクトルと設計値の比の下限")
COPY_CORRELATION = FITNESS.constant("copy_correlation", 0.8,
    "the correlation, at any lag, from which two records are one", "同一の波形とみなす相互相関係数")
# fmt: on

STEP_S = 0.01
#: A record is within `TOLERANCE` of its target over these periods. It is fitted, less closely, from 0.1 to 5 s.
FITTED_S = (0.2, 3.0)
TOLERANCE = 0.10

#: By motion type, in seconds: the rise, the end of the strong part, and the whole. This project's choice.
_ENVELOPES = {1: (5.0, 30.0, 60.0), 2: (2.0, 10.0, 30.0)}
_PERIODS_S = np.concatenate(
    [np.geomspace(0.1, 0.19, 12, endpoint=False), np.geomspace(0.19, 3.1, 100), np.geomspace(3.3, 5.0, 6)]
)
_WATCHED = slice(12, -6)
#: So close that a dip between two of them is less than the tenth of the tolerance that is kept spare.
_CHECKED_S = np.geomspace(*FITTED_S, 800)
_SCALINGS, _PASSES, _DRAWS = 4, 25, 20
_CLOSE = 0.04
_TREND_S = 3.5


def target_m_s2(book: RuleBook, motion_type: int, ground_type: int, edition: int, periods_s: Floats) -> Floats:
    """The design spectrum before c_z. That of type 2 motion is the same in every edition."""
    if (motion_type, edition) == (1, 2002):
        return np.asarray(book[SPECTRA_2002_M_S2][ground_type].at(periods_s, 1 / 3, 1))
    return np.asarray(design_spectrum_m_s2(book, motion_type, ground_type, periods_s))


def synthetic_motion(book: RuleBook, motion_type: int, ground_type: int, seed: int) -> Motion:
    """A record for c_z = 1, like a standard wave. The same arguments always give the same one."""
    return _synthetic_motion(_spectra_of(book), motion_type, ground_type, seed)


@functools.lru_cache(maxsize=64)
def _spectra_of(book: RuleBook) -> RuleBook:
    """The part of a book that a record depends on, so that books which differ in nothing else share their records."""
    return RuleBook({name: book.given[name] for name in (DAMPING_RATIO.id, SPECTRA_M_S2.id) if name in book.given})


@functools.lru_cache(maxsize=128)
def _synthetic_motion(book: RuleBook, motion_type: int, ground_type: int, seed: int) -> Motion:
    name = f"synthetic type {motion_type}, ground {ground_type}, seed {seed}"
    target = design_spectrum_m_s2(book, motion_type, ground_type, _CHECKED_S)

    def made() -> Floats:
        rng = np.random.default_rng([motion_type, ground_type, seed])
        for _ in range(_DRAWS):
            # Rounded to 0.1 gal, so that the last bits of one machine's arithmetic do not change the record's digest.
            # Adding 0 turns each -0 into 0, for the same reason.
            samples = np.round(_fitted(book, motion_type, ground_type, rng), 3) + 0.0
            found = elastic_spectrum(Motion(name, STEP_S, samples), _CHECKED_S, book[DAMPING_RATIO]).acceleration_m_s2
            if np.abs(found / target - 1).max() < 0.9 * TOLERANCE:
                return samples
        raise RuntimeError(f"{name} could not be fitted to its spectrum; take another seed")

    samples = kept("record", f"{name} {book} {source_digest(Path(__file__))}", made)
    return Motion(name, STEP_S, samples, synthetic=True, fitted_to=(motion_type, ground_type))


def _envelope(motion_type: int) -> Floats:
    """Jennings's shape, which decays to 3 %, with its last two seconds tapered to nothing."""
    rise_s, strong_s, whole_s = _ENVELOPES[motion_type]
    t = STEP_S * np.arange(round(whole_s / STEP_S) + 1)
    decay = 0.03 ** (np.maximum(t - strong_s, 0.0) / (whole_s - strong_s))
    return np.asarray(np.minimum(t / rise_s, 1.0) ** 2 * decay * np.clip((whole_s - t) / 2, 0.0, 1.0))


def _oscillators(damping: float) -> tuple[Floats, Floats]:
    """ω² and 2ζω, with ω raised by as much as Newmark's rule lowers it at the record's step."""
    rad_s = 2 / STEP_S * np.tan(np.pi * STEP_S / _PERIODS_S)
    return rad_s**2, 2 * damping * rad_s * (1 + (rad_s * STEP_S / 2) ** 2)


@functools.cache
def _influences(count: int, damping: float) -> Floats:
    """By oscillator: its absolute acceleration after a smoothed sample, backwards in time, and then ``count`` zeros."""
    rad_s, t = 2 * np.pi / _PERIODS_S[:, None], STEP_S * np.arange(count)[::-1]
    pole = rad_s * (-damping + 1j * np.sqrt(1 - damping**2))
    sharp = np.pad(-STEP_S * (pole**2 * np.exp(pole * t)).imag / pole.imag, ((0, 0), (0, count)))
    return np.array([_smoothed(row) for row in sharp])


def _smoothed(samples: Floats) -> Floats:
    """Without what is above 10 Hz or so. A change that stopped dead at a peak would ring the stiffest oscillators."""
    window = np.hanning(11)
    return np.convolve(samples, window / window.sum(), "same")


def _fitted(book: RuleBook, motion_type: int, ground_type: int, rng: np.random.Generator) -> Floats:
    envelope, target = _envelope(motion_type), design_spectrum_m_s2(book, motion_type, ground_type, _PERIODS_S)
    count, oscillators = len(envelope), _oscillators(damping := book[DAMPING_RATIO])
    size = 1 << count.bit_length()
    hertz = np.maximum(np.fft.rfftfreq(size, STEP_S), 1e-3)
    band = 1 / (1 + (0.15 / hertz) ** 6) / (1 + (hertz / 12) ** 6)
    noise = band * design_spectrum_m_s2(book, motion_type, ground_type, 1 / hertz) / np.sqrt(hertz)
    noise = noise * np.exp(2j * np.pi * rng.random(len(hertz)))
    for _ in range(_SCALINGS):
        peaks, _, _ = oscillate(*oscillators, envelope * np.fft.irfft(noise)[:count], STEP_S)
        noise *= np.interp(1 / hertz, _PERIODS_S, target / np.abs(peaks))
    record = envelope * np.fft.irfft(noise)[:count]

    # Each row is something linear in the record: the peaks, and then its slow trends. With the first two of those at
    # zero the ground ends at rest where it began, and with the others it does not wander on the way.
    trends = np.polynomial.legendre.legvander(np.linspace(-1, 1, count), round(count * STEP_S / _TREND_S)).T
    weight = np.sqrt(envelope)
    rows = np.concatenate([np.empty((len(_PERIODS_S), count)), trends * weight])
    softness = np.append(np.where(_PERIODS_S < 0.17, 0.5, 0.02), np.zeros(len(trends)))
    for done in range(_PASSES):
        peaks, steps, _ = oscillate(*oscillators, record, STEP_S)
        if done and np.abs(np.abs(peaks) / target - 1)[_WATCHED].max() < _CLOSE:
            break
        for row, influence, step in zip(rows, _influences(count, damping), steps.astype(int), strict=False):
            np.multiply(influence[count - 1 - step : 2 * count - 1 - step], weight, out=row)
        coupling = rows @ rows.T
        wanted = np.append(np.sign(peaks) * target - peaks, -trends @ record)
        # Neighbours that peak together are nearly one equation, so their diagonal is raised a little.
        shares = np.linalg.solve(coupling + np.diag(softness * coupling.diagonal()), wanted)
        record = record + _smoothed(weight * (shares @ rows))
    return np.asarray(record)
