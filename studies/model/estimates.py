"""The estimate of a study's retrofits, by bridge."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.model.bridges import numbered
from pierfit.studies.model.overheads import Line, Overheads
from pierfit.studies.model.statuses import needs_work


class Site(NamedTuple):
    """A bridge that has retrofits, or a pier that names no bridge."""

    bridge: str
    piers: list[str]
    direct_yen: float


class Estimate(NamedTuple):
    overheads: Overheads
    sites: list[Site]

    @property
    def lines(self) -> list[Line]:
        return self.overheads.lines(math.fsum(site.direct_yen for site in self.sites), len(self.sites))

    @property
    def caution(self) -> Text | None:
        if not (self.overheads.setup_yen_per_bridge and (count := sum(not site.bridge for site in self.sites))):
            return None
        return Text(
            f"Retrofits that name no bridge ({count:,}) each bear a set-up. Name theirs in a column bridge (橋梁名).",
            f"橋梁名のない要補強の橋脚（{count:,} 基）は、それぞれ1橋として積上げ分を計上した。",
        )


def estimate_of(
    overheads: Overheads, piers: Sequence[str], status: Sequence[str], cost_yen: Sequence[Any], bridges: Sequence[str]
) -> Estimate:
    """The other arguments are by pier."""
    rows: dict[int, list[int]] = {}
    for row, number in enumerate(numbered(bridges)):
        if needs_work(status[row]):
            rows.setdefault(number, []).append(row)
    sites = [
        Site(bridges[own[0]], [piers[row] for row in own], math.fsum(cost_yen[row] or 0.0 for row in own))
        for own in rows.values()
    ]
    return Estimate(overheads, sites)
