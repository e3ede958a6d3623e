"""How a pier names a boring, and what its log says, with depths from the top of the hole."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pierfit.kernels.core.keys import Model, Pier, key, keys_of, parts_of
from pierfit.kernels.core.text import Text

STANDARD_DRIVE_M = 0.3


class BoringRequest(Model):
    """The keys by which a pier names a boring. They give way to layers before the pier itself is made."""

    # fmt: off
    boring: str | None = key("a boring log that gives the layers: exchange XML, or CSV", "ボーリング柱状図",
        "地層を与える柱状図のファイル。ボーリング交換用データのXML、またはCSV", default=None)
    boring_offset_m: float | None = key("top of that boring down to design ground (0)", "孔口から設計地盤面までの深さ",
        "孔口から設計地盤面までの深さ（0）", default=None, within=(0, 100))
    design_ground_elevation_m: float | None = key("elevation of design ground, in place of that offset",
        "設計地盤面標高", "設計地盤面の標高。孔口からの深さの代わりに与える", default=None, within=(-200, 4000))
    # fmt: on


@functools.cache
def takes_boring(model: type[Pier]) -> bool:
    return "layer" in parts_of(model) and "n_value" in keys_of(parts_of(model)["layer"].model)


class Stratum(NamedTuple):
    top_m: float
    bottom_m: float
    name: str
    #: The keys of a layer that the log itself gives.
    given: dict[str, Any]
    #: Version 2.10 may name another soil: what a fill is made of, or the other half of an alternation.
    second_name: str = ""
    #: The cells of its row that were not read, by heading.
    unread: Mapping[str, str] = {}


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
    warnings: list[Text] = field(default_factory=list)
