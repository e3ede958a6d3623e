"""What a boring log says, with depths from the top of the hole."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

STANDARD_DRIVE_M = 0.3


class Stratum(NamedTuple):
    top_m: float
    bottom_m: float
    name: str
    #: The keys of a layer that the log itself gives.
    given: dict[str, Any]
    #: Version 2.10 may name another soil: what a fill is made of, or the other half of an alternation.
    second_name: str = ""


class Spt(NamedTuple):
    """A standard penetration test (標準貫入試験)."""

    start_m: float
    blows: float
    penetration_m: float


@dataclass(frozen=True)
class Log:
    strata: list[Stratum]
    tests: list[Spt] = field(default_factory=list)
    #: Each reading of the water's depth; None where the hole was dry.
    water_m: list[float | None] = field(default_factory=list)
    elevation_m: float | None = None
    warnings: list[str] = field(default_factory=list)
