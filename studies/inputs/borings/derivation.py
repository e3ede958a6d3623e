"""From a log to a pier's layers. Where the log is silent, each rule takes the weaker ground, and says so."""

import math
import statistics
from collections.abc import Sequence
from typing import Any

from pierfit.studies.inputs.borings.log import STANDARD_DRIVE_M, Log, Spt, Stratum
from pierfit.studies.inputs.borings.soils import least_fines_pct

LARGEST_N = 50.0
_COHESION_PER_BLOW_KPA = 6.0
_LARGEST_FRICTION_DEG = 45.0
#: Loose and dense natural ground, and the N from which it counts as dense (road specification part I, recalled).
_WEIGHTS_KN_M3 = {"clay": (14.0, 18.0, 8), "sand": (17.0, 19.0, 30), "gravel": (18.0, 20.0, 30)}
_BUOYANCY_KN_M3 = 9.0

#: The rule behind each key that is derived.
RULES = {
    "n_value": "N is the mean of a layer's tests, each counted as 50 at most and scaled down if driven beyond 30 cm",
    "cohesion_kpa": "clay has c = 6 N kPa and no friction",
    "friction_deg": "sand and gravel have φ = 15 + √(15 N), at most 45°, and no cohesion",
    "effective_weight_kn_m3": "unit weights are 14 or 18 (clay), 17 or 19 (sand) and 18 or 20 kN/m3 (gravel), "
    "loose or dense, less 9 under water",
    "de_level2": "clay within 3 m of design ground with c of 10 kPa or less has a D_E of 0",
    "fines_pct": "for liquefaction, sand and gravel have the least fines that their names allow: 0, 5 or 15 %",
}


def n_of(test: Spt) -> float:
    """Blows that were stopped short of 30 cm are not scaled up."""
    return min(test.blows * STANDARD_DRIVE_M / max(test.penetration_m, STANDARD_DRIVE_M), LARGEST_N)


def _middle_m(test: Spt) -> float:
    return test.start_m + min(test.penetration_m, STANDARD_DRIVE_M) / 2


def tests_in(log: Log, top_m: float, bottom_m: float) -> list[Spt]:
    """A test belongs where the middle of its drive lies. One at the hole's very end belongs to the last layer."""
    last = bottom_m >= log.strata[-1].bottom_m
    return [test for test in log.tests if top_m <= _middle_m(test) and (_middle_m(test) < bottom_m or last)]


def borrowed_n(log: Log, stratum: Stratum, alike: Sequence[Stratum]) -> float:
    """For a layer with no test: the least of the tests just above it, just below it, and nearest in a like soil."""
    middle_m = (stratum.top_m + stratum.bottom_m) / 2
    above = [test for test in log.tests if _middle_m(test) < middle_m]
    similar = [test for other in alike for test in tests_in(log, other.top_m, other.bottom_m)]
    nearest = sorted(similar, key=lambda test: abs(_middle_m(test) - middle_m))[:1]
    return min(map(n_of, [*above[-1:], *log.tests[len(above) : len(above) + 1], *nearest]))


def mean_n(tests: Sequence[Spt]) -> float:
    return round(statistics.fmean(map(n_of, tests)), 1)


def water_table(log: Log, offset_m: float) -> tuple[float, str]:
    """Its depth below design ground, and what was assumed."""
    found_m = [depth_m for depth_m in log.water_m if depth_m is not None]
    if found_m:
        depth_m, said = min(found_m), f"water is at {min(found_m):g} m in the hole"
        said += f", the highest of {len(found_m)} readings (to {max(found_m):g} m)" if len(found_m) > 1 else ""
    elif log.water_m:
        depth_m = log.strata[-1].bottom_m
        said = f"the hole was dry, so water is taken at its bottom, {depth_m:g} m"
    else:
        depth_m, said = 0.0, "it gives no water level, so water is taken at design ground"
    return round(max(depth_m - offset_m, 0.0), 6), said


def usual_keys(name: str, soil: str, n_value: float, submerged_share: float) -> dict[str, Any]:
    """The keys of a layer that a log does not measure."""
    loose, dense, dense_from = _WEIGHTS_KN_M3[soil]
    weight_kn_m3 = (dense if n_value >= dense_from else loose) - _BUOYANCY_KN_M3 * submerged_share
    keys = {"effective_weight_kn_m3": round(weight_kn_m3, 2)}
    if soil == "clay":
        return keys | {"cohesion_kpa": round(_COHESION_PER_BLOW_KPA * n_value, 1)}
    friction_deg = min(15 + math.sqrt(15 * n_value), _LARGEST_FRICTION_DEG)
    return keys | {"friction_deg": round(friction_deg, 1), "fines_pct": least_fines_pct(name)}


def is_extremely_soft(soil: str, cohesion_kpa: float, bottom_m: float) -> bool:
    """Such clay (ごく軟弱な土層) resists no earthquake: within 3 m, and qu of 20 kPa or less (SSP manual II 5.4)."""
    return soil == "clay" and bottom_m <= 3 and 2 * cohesion_kpa <= 20
