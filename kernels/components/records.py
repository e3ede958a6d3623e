"""Whether ground motion records may stand for the design earthquake, and what every result must say of them."""

import functools
import itertools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.dynamics.response import elastic_spectrum
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.standards.road.records import BAND, COPY_CORRELATION, DAMPING_RATIO, REACH, target_m_s2

#: Spectra are compared at these, 3 % apart, so that a record's is worked out once for every structure and design.
_PERIODS_S = np.geomspace(0.05, 20.0, 204)

SYNTHETIC = Text(
    "Synthetic motions were used. They are fitted to the design spectra, but are not the specification's standard "
    "waves: repeat the analysis with those before relying on it.",
    "模擬地震動を用いた。標準加速度応答スペクトルに適合させた波形であり、道路橋示方書の標準波形ではない。"
    "結果を採用する前に標準波形で再解析すること。",
)


def synthetic_notices(motions: Iterable[Motion]) -> list[Notice]:
    return [Notice(SYNTHETIC)] if any(motion.synthetic for motion in motions) else []


class Earthquake(NamedTuple):
    """The design earthquake that records are to stand for."""

    motion_type: int
    ground_type: int
    edition: int = 2012
    #: The c_z that the records must hold themselves. It is 1 where the analysis multiplies them by c_z.
    region_factor: float = 1.0


def unfit(
    book: RuleBook, key: str, motions: Sequence[Motion], needed: int, earthquake: Earthquake, periods_s: Array
) -> Text | None:
    """Why the records of that key cannot stand for the earthquake at each of a structure's periods. None if they can.

    Records that are unfit may show a failure, but may neither lower a demand nor show that a structure is adequate.
    """
    if len(motions) < needed:
        return Text(
            f"{key} has {len(motions)} of the {needed} different records needed.",
            f"地震波（`{key}`）には異なる地震波が{needed}波必要だが、{len(motions)}波である。",
        )
    if name := next((motion.name for motion in motions if motion.vertical), None):
        return Text(f"In {key}, {name} is a vertical component.", f"地震波（`{key}`）の {name} は上下動成分である。")
    # Even beside enough others, a copy would give its record more weight in the mean.
    for one, other in itertools.combinations(motions, 2):
        if _correlation(one, other) >= book[COPY_CORRELATION]:
            return Text(
                f"In {key}, {other.name} repeats {one.name}, but for its scale or start.",
                f"地震波（`{key}`）の {other.name} は、倍率と開始時刻を除いて {one.name} と同じ波形である。",
            )
    target = earthquake.region_factor * target_m_s2(book, *earthquake[:3], _PERIODS_S)
    shares = np.array([_spectrum_m_s2(motion, book[DAMPING_RATIO]) for motion in motions]) / target
    return next(filter(None, (_too_weak(book, key, shares, earthquake, t) for t in np.unique(periods_s))), None)


def _too_weak(book: RuleBook, key: str, shares: Floats, earthquake: Earthquake, period_s: float) -> Text | None:
    """The band reaches down for the higher modes, and up because yielding lengthens the period.

    ``shares`` are by record and period. Those of short periods cannot make up for the longer ones, where a structure
    that yields responds; and one strong record cannot make up for others that hardly shake it.
    """
    band, reach = book[BAND], book[REACH]
    low_s, high_s = max(band["from"] * period_s, band["shortest_s"]), band["to"] * max(period_s, band["shortest_s"])
    within = (low_s <= _PERIODS_S) & (high_s >= _PERIODS_S)
    longer = within & (period_s <= _PERIODS_S)
    found, beyond = (shares[:, part] if part.any() else np.zeros((1, 1)) for part in (within, longer))
    average, least, weakest = found.mean(), found.mean(axis=0).min(), found.mean(axis=1).min()
    subject = Text(f"the mean spectrum of {key}", f"地震波（`{key}`）の平均スペクトル")
    if not average >= reach["on_average"]:  # this way round, a NaN fails
        share, needed, where = average, reach["on_average"], Text("on average", "平均で")
    elif least < reach["everywhere"]:
        share, needed, where = least, reach["everywhere"], Text("at its lowest", "最小で")
    elif beyond.mean() < reach["on_average"]:
        share, needed, where, low_s = (
            beyond.mean(),
            reach["on_average"],
            Text("on average", "平均で"),
            max(low_s, period_s),
        )
    elif weakest < reach["each_record"]:
        share, needed, where = weakest, reach["each_record"], Text("on average", "平均で")
        subject = Text(f"the weakest record of {key}", f"地震波（`{key}`）の最も弱い波形のスペクトル")
    else:
        return None
    low, high = f"{low_s:.2f}", f"{high_s:.2f}"
    has, needs, ground = f"{np.floor(100 * share):.0f} %", f"{100 * needed:g} %", earthquake.ground_type
    factor = f", c_z = {earthquake.region_factor:g}" * (earthquake.region_factor != 1)
    return Text(
        f"From {low} to {high} s, {subject.en} is {where.en} {has} of the design spectrum "
        f"(ground type {ground}{factor}), where {needs} is needed.",
        f"{subject.ja}は、周期 {low}～{high} s で"
        f"設計スペクトル（{'ⅠⅡⅢ'[ground - 1]}種地盤{factor.replace(', c_z', '、cz')}）の"
        f"{where.ja} {has} であり、{needs} に達しない。",
    )


@functools.lru_cache(maxsize=256)
def _spectrum_m_s2(motion: Motion, damping_ratio: float) -> Floats:
    return elastic_spectrum(motion, _PERIODS_S, damping_ratio).acceleration_m_s2


@functools.lru_cache(maxsize=1024)
def _correlation(one: Motion, other: Motion) -> float:
    """The largest at any lag and of either sign: on a common time step, or sample by sample."""
    step_s, largest = max(one.step_s, other.step_s), 0.0
    for pair in (one.sampled(step_s), other.sampled(step_s)), (one.acceleration_m_s2, other.acceleration_m_s2):
        a, b = (samples - samples.mean() for samples in pair)
        size, scale = 1 << (len(a) + len(b)).bit_length(), np.linalg.norm(a) * np.linalg.norm(b)
        products = np.fft.irfft(np.fft.rfft(a, size) * np.fft.rfft(b, size).conj())
        largest = max(largest, float(np.abs(products).max() / scale) if scale > 0 else 1.0)
    return largest
