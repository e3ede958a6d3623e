"""How far a steel pier part sways (SSP manual II 7.2.2): by fit records, or else by the manual's spectra."""

import functools
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.records import Earthquake, synthetic_notices, unfit
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_BENT
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.cantilever import Cantilever, peaks_m
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.piers.pile_bent.keys import MANUALS_EDITION
from pierfit.kernels.piers.pile_bent.rules import NEAR_LIMIT
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import piles, records, seismic
from pierfit.kernels.standards.road.steel_spectra import spectral_ductility

# fmt: off
_BEYOND_SPECTRA = OUR_BENT.rule("beyond_spectra", ASSUMED,
    "beyond the spectra, ductility is in inverse proportion to strength", "スペクトルの範囲外では塑性率は耐力に反比例")
_SCALED = OUR_BENT.rule("scaled_spectra", ASSUMED, "the spectra grow with a k_hc0 that is above that of 2002",
    "k_hc0 が H14 の値を超える場合、その比でスペクトルを割り増す")
# fmt: on
_UNSAFE_SPECTRA = Text(
    "The pier part's displacement is near its limit by the manual's spectra, which gave less than its own time "
    "histories in its example (0.017 and 0.045 m against 0.021 and 0.048). Give type1_motions and "
    "type2_motions.",
    "橋脚部の応答変位は非線形応答スペクトルにより、許容値に近い。マニュアルの計算例では時刻歴応答解析より"
    "小さい値（0.021、0.048 m に対し 0.017、0.045 m）となる。"
    "時刻歴応答解析には type1_motions と type2_motions を入力すること。",
)


class Response(NamedTuple):
    displacement_m: Array
    #: What the design earthquake is sure to give. Unfit records may raise a demand, but cannot show that a hinge forms.
    least_m: Array
    #: The least strength that the spectra cover, the stub's own, and where they count.
    spectra_range: tuple[Array, Array, Mask]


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


def respond(
    found: Evaluation, site: Site, n: int, stub: Cantilever, period_s: Array, coefficient: Array, yield_m: Array
) -> Response:
    """Under motion type ``n``, for a stub of that period, yield coefficient and yield displacement."""
    pier, scale = site.pier, spectra_scale(site, n)
    by_spectra: Mask = True
    ductility, least = spectral_ductility(pier.book, site.soil.ground_type, n, period_s, coefficient / scale)
    displacement_m = least_m = ductility * yield_m
    if motions := pier.motions(n):
        each_m, by_spectra = peaks_m(stub, motions, site.region_factors[n]), _where_unfit(found, site, n, period_s)
        found.values |= {f"pier_type{n}_record{i}_displacement_m": peak_m for i, peak_m in enumerate(each_m, 1)}
        least_m = np.where(by_spectra, least_m, mean_m := each_m.mean(axis=0))
        displacement_m = np.maximum(least_m, mean_m)
        found.notices += synthetic_notices(motions)
        found.basis += [records.FITNESS, *[records.SPECTRUM_2002] * ((n, pier.edition_used) == (1, MANUALS_EDITION))]
    if by_spectra is True or np.any(by_spectra):
        found.basis += [_BEYOND_SPECTRA, *[_SCALED] * (scale > site.region_factors[n])]
    if pier.edition_used != MANUALS_EDITION:
        found.open_items.append(
            OpenItem("records", (f"type{n}_motions",), _needs_records(n, pier.edition_used), by_spectra)
        )
    return Response(displacement_m, least_m, (least, coefficient / scale, by_spectra))


def _needs_records(n: int, edition: int) -> Text:
    return Text(
        f"The stub's type {n} sway is only estimated, from the manual's spectra of {MANUALS_EDITION}. Give three "
        f'records that fit the edition of {edition}, or "synthetic".',
        f"橋脚部のタイプ{'I' * n}の応答変位は、{MANUALS_EDITION}年版のスペクトルによる推定値である。"
        f"{edition}年版に適合する3波（または synthetic）を入力すること。",
    )


def spectra_notices(book: RuleBook, response: Response, allowable_m: Array) -> list[Notice]:
    *_, by_spectra = response.spectra_range
    return [Notice(_UNSAFE_SPECTRA, by_spectra & (response.displacement_m > book[NEAR_LIMIT]["spectra"] * allowable_m))]
