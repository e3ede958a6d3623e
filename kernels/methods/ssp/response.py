"""How far a steel pier part sways (SSP manual II 7.2.2): by fit records, or else by the manual's spectra and by
synthetic records.
"""

import functools
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.records import Earthquake, synthetic_notices, unfit
from pierfit.kernels.core.documents import OUR_BENT
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.cantilever import Cantilever, peaks_m
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.numerics.arrays import Array, Floats, Mask
from pierfit.kernels.piers.pile_bent.keys import MANUALS_EDITION
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import piles, records, seismic
from pierfit.kernels.standards.road.steel_spectra import spectral_ductility

# fmt: off
_BEYOND_SPECTRA = OUR_BENT.rule("beyond_spectra", ASSUMED,
    "beyond the spectra, ductility is in inverse proportion to strength", "スペクトルの範囲外では塑性率は耐力に反比例")
_SCALED = OUR_BENT.rule("scaled_spectra", ASSUMED, "the spectra grow with a k_hc0 that is above that of 2002",
    "khc0 が平成14年道示の値を超える場合、その比でスペクトルを割り増す")
SYNTHETIC = OUR_BENT.rule("synthetic_histories", ASSUMED,
    "without fit records, a stub must also pass time histories under synthetic ones, which are not the standard waves",
    "適合する地震波形がない場合、模擬地震動（標準波形ではない）による時刻歴応答解析でも橋脚部を照査する")
SYNTHETIC_RECORDS = SYNTHETIC.constant("synthetic_records", 9,
    "how many synthetic records of each type are used", "タイプごとの模擬地震動の数")
RERUN_RATIO = SYNTHETIC.constant("rerun_ratio", 0.75,
    "the ratio from which those histories are run again for a top that is built high or low",
    "天端高さの誤差に対して時刻歴応答解析をやり直す照査比")
# fmt: on
#: The edition whose spectra the synthetic records follow.
RECORDS_EDITION = 2012


class Response(NamedTuple):
    displacement_m: Array
    #: What the design earthquake is sure to give. Unfit records may raise a demand, but cannot show that a hinge forms.
    least_m: Array
    #: The least strength that the spectra cover, and the stub's own.
    spectra_range: tuple[Array, Array]
    #: Where there are no fit records.
    by_spectra: Mask


def _over(site: Site, n: int, edition: int) -> float:
    """The pier's k_hc0 over that of an edition, or 1 if it is less."""
    pier, ground_type = site.pier, site.soil.ground_type
    given: float | None = getattr(pier, f"type{n}_standard_coefficient")
    if given is None and edition == pier.edition_used:
        return 1.0
    own, other = (
        seismic.standard_coefficient(pier.book, n, ground_type, one, None) for one in (pier.edition_used, edition)
    )
    return max(float((given or own) / other), 1.0)


def spectra_scale(site: Site, n: int) -> float:
    """The earthquake over that for which the manual's spectra were drawn."""
    return site.region_factors[n] * _over(site, n, MANUALS_EDITION)


@functools.lru_cache(maxsize=4096)
def _unfit(site: Site, n: int, period_s: float) -> Text | None:
    pier, edition = site.pier, site.pier.edition_used
    earthquake = Earthquake(n, site.soil.ground_type, edition, _over(site, n, edition))
    return unfit(pier.book, f"type{n}_motions", pier.motions(n), pier.book[piles.LEAST_RECORDS], earthquake, period_s)


def _where_unfit(found: Evaluation, site: Site, n: int, period_s: Array) -> Mask:
    """Each start has a period of its own, and is judged by itself. Says why, where the records are unfit."""
    where: Mask = np.isnan(period_s)
    for one_s in np.unique(np.asarray(period_s)[~where]).tolist():
        if why := _unfit(site, n, one_s):
            en, ja = " They may raise the demand of the spectra, but do not lower it.", "応答変位の低減には用いない。"
            found.notices.append(Notice(Text(why.en + en, why.ja + ja), period_s == one_s))
            where = where | (period_s == one_s)
    return where


def recorded_m(found: Evaluation, site: Site, n: int, stub: Cantilever, period_s: Array) -> tuple[Array, Mask]:
    """The mean peak under the pier's own records of type ``n``, or 0; and where it has no fit ones."""
    pier = site.pier
    if not (motions := pier.motions(n)):
        return 0.0, True
    each_m, is_unfit = peaks_m(stub, motions, site.region_factors[n]), _where_unfit(found, site, n, period_s)
    found.values |= {f"pier_type{n}_record{i}_displacement_m": peak_m for i, peak_m in enumerate(each_m, 1)}
    found.notices += synthetic_notices(motions)
    found.basis += [records.FITNESS, *[records.SPECTRUM_2002] * ((n, pier.edition_used) == (1, MANUALS_EDITION))]
    return each_m.mean(axis=0), is_unfit


def respond(
    found: Evaluation, site: Site, n: int, stub: Cantilever, period_s: Array, coefficient: Array, yield_m: Array
) -> Response:
    """Under motion type ``n``, for a stub of that period, yield coefficient and yield displacement."""
    pier, scale = site.pier, spectra_scale(site, n)
    ductility, least = spectral_ductility(pier.book, site.soil.ground_type, n, period_s, coefficient / scale)
    displacement_m = least_m = ductility * yield_m
    mean_m, by_spectra = recorded_m(found, site, n, stub, period_s)
    if pier.motions(n):
        least_m = np.where(by_spectra, least_m, mean_m)
        displacement_m = np.maximum(least_m, mean_m)
    if by_spectra is True or np.any(by_spectra):
        found.basis += [_BEYOND_SPECTRA, *[_SCALED] * (scale > site.region_factors[n])]
    return Response(displacement_m, least_m, (least, coefficient / scale), by_spectra)


def synthetic_scale(site: Site, n: int) -> float:
    """The earthquake over that which the synthetic records follow."""
    return site.region_factors[n] * _over(site, n, RECORDS_EDITION)


@functools.lru_cache(maxsize=64)
def synthetic_records(site: Site, n: int) -> tuple[list[Motion], float]:
    """Those that stand in where a pier has no fit records, and the factor on them."""
    book, ground_type = site.pier.book, site.soil.ground_type
    seeds = range(1, int(book[SYNTHETIC_RECORDS]) + 1)
    return [records.synthetic_motion(book, n, ground_type, seed) for seed in seeds], synthetic_scale(site, n)


def synthetic_peaks_m(site: Site, n: int, stub: Cantilever, wanted: Mask) -> Floats:
    """By record, and then by stub. NaN where they are not wanted."""
    if not np.any(wanted):
        return np.full((int(site.pier.book[SYNTHETIC_RECORDS]), *np.shape(stub.height_m)), np.nan)
    return peaks_m(stub._replace(height_m=np.where(wanted, stub.height_m, np.nan)), *synthetic_records(site, n))
