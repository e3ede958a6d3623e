"""The estimate of a study's retrofits, by bridge."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.model.bridges import numbered
from pierfit.studies.model.overheads import Line, Overheads
from pierfit.studies.model.statuses import is_settled, needs_work
from pierfit.studies.model.words import named

_MOST_NAMED = 5


class Site(NamedTuple):
    """A bridge that has retrofits, or a pier that names no bridge."""

    bridge: str
    piers: list[str]
    direct_yen: float


class Estimate(NamedTuple):
    overheads: Overheads
    sites: list[Site]
    #: The piers that are not shown to be adequate, and have no retrofit to price.
    unknown: list[str]

    @property
    def lines(self) -> list[Line]:
        return self.overheads.lines(math.fsum(site.direct_yen for site in self.sites), len(self.sites))

    def cautions(self) -> Iterator[Text]:
        if self.unknown:
            who = named(self.unknown, _MOST_NAMED)
            yield Text(
                f"The total leaves out the piers whose work is not known: {who.en}.",
                f"補強内容が定まらない次の橋脚は、合計に含まない: {who.ja}。",
            )
        if self.overheads.setup_yen_per_bridge and (count := sum(not site.bridge for site in self.sites)):
            yield Text(
                f"Retrofits that name no bridge ({count:,}) each bear a set-up. Name theirs in a column bridge "
                "(橋梁名).",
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
    return Estimate(overheads, sites, [pier for pier, own in zip(piers, status, strict=True) if not is_settled(own)])
