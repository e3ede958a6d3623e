from pierfit.kernels.components.records import Earthquake, unfit
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.standards.road.records import synthetic_motion


def fitness(book):
    """Records of rising strength against each spectrum, and pairs that are more and more alike."""
    made = [synthetic_motion(AS_DECLARED, 2, 1, seed).acceleration_m_s2 for seed in (1, 2)]
    alike = [[Motion("a", 0.01, made[0]), Motion("b", 0.01, made[0] + n / 20 * made[1])] for n in range(8, 24)]
    found = [unfit(book, "", pair, 2, Earthquake(2, 1), 0.5) for pair in alike]
    for scale in (0.1, 1.0, 1.3):
        motions = [Motion("a", 0.01, scale * made[0])]
        for earthquake in [Earthquake(2, 1), *(Earthquake(1, ground, 2002) for ground in (1, 2, 3))]:
            found += [unfit(book, "", motions, 1, earthquake, period_s) for period_s in (0.1, 0.5, 0.7, 2.0)]
    return repr(found)


PROBES = [fitness]
