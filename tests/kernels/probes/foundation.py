import numpy as np

from pierfit.kernels.components import foundation
from tests.foundations import COLUMN, LIQUEFYING, LOAD, PILES, SPREAD, STEEL, added
from tests.support import make_pier


def under(load=LOAD, **keys):
    pier = make_pier(COLUMN, **keys)

    def numbers(book):
        found, own = added(pier.under(book), load), pier.under(book)
        checks = [(check.demand, check.capacity, check.applies) for check in found.checks]
        flags = [bool(item.when) for item in found.open_items]
        trials = [blank.trials for blank in foundation.blanks(own)]
        springs = foundation.springs(own, "longitudinal") or ()
        return np.array([*found.values.values(), *springs]), np.array(checks), flags, trials

    return numbers


NO_BARS = {name: None for name in PILES if name.startswith("footing") and ("bar" in name or "tie" in name)}
HEAVIER = LOAD._replace(added_kn=500.0)
PROBES = [
    *(under(), under(HEAVIER), under(HEAVIER, **PILES), under(**LIQUEFYING | STEEL)),
    under(
        **PILES | NO_BARS | {"foundation_pile_hoop": "R13", "shape": "circular", "depth_mm": None, "side_bars": None}
    ),
    under(LOAD._replace(strength_kn=9000.0, required_kn=2000.0), **PILES | STEEL | {"foundation_pile_head": "hinged"}),
    under(LOAD._replace(strength_kn=9000.0, required_kn=2000.0), **LIQUEFYING | STEEL),
    *(under(**SPREAD), under(**SPREAD | {"layer1_soil": "clay", "layer1_cohesion_kpa": 300})),
]
