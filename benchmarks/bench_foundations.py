"""Seeded random pile groups against OpenSeesPy.

Both make the piles' sections and springs from the keys, and push the group through its yield to a ductility of 4. The
peer stops at yield on steel piles, takes steps of a tenth of its sway, and reads only the yield and the tilt. "Alone"
includes all our Python. "A design" is the time for each of a batch of strengths and weights, with all its checks.
"""

import numpy as np

from benchmarks.measure import once, seconds, versus
from pierfit.kernels.components import foundation
from pierfit.kernels.components.foundation.group import Group, group_of
from pierfit.kernels.components.foundation.site import Site
from pierfit.kernels.core.checks import judge
from tests.foundations import LOAD
from tests.kernels.group_peer import Peer, random_group
from tests.support import make_pier, opensees

GROUPS, DESIGNS = 30, 1000


def run(folder):
    opensees().logFile(str(folder / "opensees.log"), "-noEcho")
    cases = [(make_pier(keys), liquefied, above) for keys, liquefied, above in map(random_group, range(GROUPS))]
    ours_s, ours = seconds(lambda: [Group(Site(pier)).response("longitudinal", *rest) for pier, *rest in cases], 2)
    peer_s, theirs = once(lambda: [Peer(opensees(), *one).pushed() for one in cases])
    worst = max(abs(one.yield_coefficient / other[0] - 1) for one, other in zip(ours, theirs, strict=True))
    apart = f"yield loads within {worst:.1%}"
    yield versus(f"one pile group alone, mean of {GROUPS}", ours_s / GROUPS, "OpenSeesPy", peer_s / GROUPS, apart)
    load = LOAD._replace(strength_kn=np.linspace(2400, 7000, DESIGNS), added_kn=np.linspace(0, 2000, DESIGNS))

    def batch():
        group_of.cache_clear()
        return [judge(foundation.checks(pier, "longitudinal", load)) for pier, *_ in cases]

    each_s = seconds(batch)[0] / GROUPS / DESIGNS
    yield versus(f"a design on such a group, in a batch of {DESIGNS:,}", each_s, "OpenSeesPy", peer_s / GROUPS, apart)
