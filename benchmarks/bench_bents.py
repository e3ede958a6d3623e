"""Pile bents against OpenSeesPy, and the exact search of their default catalogue.

A full design is its sections, its derived length, every pushover and level 1. The peer does the same analyses on the
same mesh, with only eight steps to yield and three for each length that it tries, and leaves out the closed-form
checks. "Alone" includes all our Python and the bent's own set-up. "In a sweep" is the time for each of a batch of
jackets that share nothing but the bent. The pier part's time history is in `bench_dynamics`.
"""

import numpy as np

from benchmarks.measure import Row, duration, once, seconds, versus
from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.studies.model import spaces
from tests.kernels.bent_peer import Peer
from tests.support import case, make_pier, opensees, synthetic_row

SSP = registry.methods_for("pile_bent")["ssp"]
CASES = {
    "ssp-example-retrofit": "the manual's bent",
    "ssp-rc-pile": "RC piles",
    "ssp-sand-liquefaction": "liquefied sand",
}
BENTS, ENUMERATED = 200, 2


def _as_drawn(pier, designs):
    """What the peer does too: one state of the design, with no time history."""
    jackets = Jackets(site_of(pier), designs)
    found = jackets.evaluate(np.minimum(jackets.deep_enough_m(jackets.longest_m), jackets.longest_m), shaken=False)
    judge(found.checks)
    return found


def _every_length(pier):
    axes = spaces.axes_of(SSP, pier, {})
    return {**axes, "length_m": np.array(SSP.spans(pier, axes)["length_m"])}


def _designs(name, title):
    pier, design = make_pier(case(name)["pier"][0]), case(name)["methods"]["ssp"]
    design.pop("length_m", None)

    def alone():
        site_of.cache_clear()
        return _as_drawn(pier, spaces.one_design(design)).values

    alone_s, ours = seconds(alone)
    peer_s, theirs = seconds(lambda: Peer(opensees(), pier, design).values(ours), least_s=2)
    worst = max(theirs, key=lambda value: abs(ours[value] / theirs[value] - 1))
    apart = f"{len(theirs)} values within {abs(ours[worst] / theirs[worst] - 1):.1%} (`{worst}`)"
    yield versus(f"one SSP design alone, {title}", alone_s, "OpenSeesPy", peer_s, apart)
    near = {variable: design[variable] + np.arange(12) / 12 for variable in ("plate_thickness_mm", "clearance_mm")}
    batch_s, _ = seconds(lambda: _as_drawn(pier, {**spaces.one_design(design), **open_grid(near)}))
    yield versus(f"one SSP design in a sweep, {title}", batch_s / 144, "OpenSeesPy", peer_s, apart)


def _enumerated_yen(pier, axes):
    found = SSP.evaluate(pier, open_grid(axes))
    return np.where(judge(found.checks).ok, PriceList().cost_yen(found.quantities), np.inf).min()


def run(folder):
    opensees().logFile(str(folder / "opensees.log"), "-noEcho")  # it warns of each length that is far too short
    for name, title in CASES.items():
        yield from _designs(name, title)
    piers = [make_pier(synthetic_row("pile_bent", seed)) for seed in range(BENTS)]
    spaces_of = [(pier, _every_length(pier)) for pier in piers]
    times_s, best = zip(*(once(lambda one=one: SSP.search(*one, PriceList(), 1.0)) for one in spaces_of), strict=True)
    designs = np.mean([spaces.size_of(axes) for _, axes in spaces_of])
    spread = f"mean {duration(np.mean(times_s))}, median {duration(np.median(times_s))}, most {duration(max(times_s))}"
    yield Row(f"exact search of {designs:,.0f} SSP designs, {BENTS} synthetic bents", spread)
    every_s, every_yen = once(lambda: [_enumerated_yen(*one) for one in spaces_of[:ENUMERATED]])
    found_yen = [
        _enumerated_yen(pier, {name: np.array([value]) for name, value in proposal.design.items()})
        for pier, proposal in zip(piers[:ENUMERATED], best, strict=False)
    ]
    same = f"{np.isclose(found_yen, every_yen, rtol=1e-11).sum()} of {ENUMERATED} costs equal"
    yield versus(f"that search, first {ENUMERATED} bents", sum(times_s[:ENUMERATED]), "our enumeration", every_s, same)
