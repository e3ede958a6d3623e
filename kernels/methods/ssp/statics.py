"""A bound on a jacket's length that needs no analysis: soil at its limit pressure must stop the load above the tip."""

import numpy as np

from pierfit.kernels.components.ground.springs import CLAY, SAND, Case
from pierfit.kernels.components.piles.curves import YIELD
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.numerics.arrays import Array, Floats


def least_length_m(jackets: Jackets, lengths_m: Floats) -> Array:
    """Of those lengths, no shorter one passes with the same section; inf if none does.

    In plain soil a passing design is loaded by k_hp. Its moment at any depth is at least that of the load, less that of
    the limit pressure above. A spring gathers pressure from half an element below its node, so all move up by that.
    """
    site, stub, section, start_m = jackets.site, jackets.stub, jackets.section, jackets.start_m
    bent, ground, moment_knm = site.bent, site.ground, stub.moment_knm + stub.shear_kn * start_m
    # The stub's yield moment bounds that of the pile below: more axial force lowers a steel pile's, and cannot raise a
    # concrete pile's by more than that force on a lever of the diameter.
    yield_knm = stub.moments_knm[YIELD] + (not site.pier.is_steel) * section.weight_kn_per_m * start_m * bent.diameter_m

    tips_m = lengths_m - np.asarray(start_m)[..., None]
    lever_m = tips_m[..., None] + bent.element_m / 2 - ground.edges_m[:-1]
    thickness_m = np.diff(ground.edges_m)
    h = np.clip(lever_m, 0.0, thickness_m)
    clay_kn, sand_kn = (
        (top * h * (lever_m - h / 2) + (bottom - top) / thickness_m * h**2 * (lever_m / 2 - h / 3)).sum(axis=-1)
        for top, bottom in (ground.table[Case.PLAIN, :, quantity].T for quantity in (CLAY, SAND))
    )
    diameter_m, shear_kn, spare_knm = (
        np.asarray(x)[..., None] for x in (section.diameter_m, stub.shear_kn, yield_knm / bent.tip_factor - moment_knm)
    )
    held_knm = diameter_m * clay_kn + np.minimum(bent.sand_factor * diameter_m, bent.spacing_m) * sand_kn
    possible = shear_kn * tips_m - 1.001 * held_knm <= spare_knm + 1e-6 * np.abs(spare_knm)
    least_m, most_m = (np.asarray(end_m)[..., None] for end_m in jackets.reach_m)
    possible &= (least_m - 1e-9 <= lengths_m) & (lengths_m <= most_m + 1e-9)
    return np.asarray(np.where(possible, lengths_m, np.inf).min(axis=-1))
