"""A described foundation's springs, for the natural period. They come from the soil's dynamic modulus."""

import functools
import math

from pierfit.kernels.components.foundation.group import group_of
from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.foundation.loads import Springs
from pierfit.kernels.components.foundation.site import Site, site_of
from pierfit.kernels.standards.road import foundations, resistance


def vertical_kn_m3(site: Site) -> float:
    """k_V (鉛直方向地盤反力係数) under a spread footing, from the mean E_D down to its own width."""
    width_m, plate_m, top_m = math.sqrt(site.area_m2), site.book[resistance.REACTION]["plate_m"], site.pier.underside_m
    shares = [max(min(one.bottom_m, top_m + width_m) - max(one.top_m, top_m), 0.0) for one in site.soil.slices]
    modulus_kpa = float(site.dynamic_kpa @ shares) / sum(shares)
    return modulus_kpa / plate_m * math.pow(width_m / plate_m, -0.75)


@functools.lru_cache(maxsize=64)
def springs_of(pier: OnFoundation, direction: str) -> Springs:
    site = site_of(pier)
    if pier.foundation_type == "piles":
        sway, coupled, tilt = (group := group_of(pier)).flexibility(direction, group.dynamic_springs)
    else:
        whole_kn_per_m = vertical_kn_m3(site) * site.area_m2
        sway, coupled = 1 / (pier.book[foundations.DYNAMIC_MODULUS]["shear"] * whole_kn_per_m), 0.0
        tilt = 12 / (whole_kn_per_m * site.size_m[direction] ** 2)
    t = site.height_m
    return Springs(sway + t * (2 * coupled + t * tilt), coupled + t * tilt, tilt, site.footing_kn, t / 2)
