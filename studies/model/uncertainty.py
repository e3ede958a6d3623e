"""What is uncertain in a study: the distributions of the piers' keys and of prices."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Key, Pier, locate
from pierfit.kernels.numerics.arrays import Floats


@dataclass(frozen=True)
class Distribution:
    kind: str
    given: dict[str, Any]

    @property
    def is_relative(self) -> bool:
        """Whether it needs a value to scatter about."""
        if self.kind in ("normal", "lognormal"):
            return "mean" not in self.given
        if self.kind == "triangular":
            return "mode" not in self.given
        return self.kind == "uniform" and "min" not in self.given

    def draw(self, shares: Floats, own: Any) -> Any:
        """The quantiles at ``shares``, which lie strictly between 0 and 1. ``own`` broadcasts with them."""
        given = self.given
        if self.kind == "choice":
            weights = np.cumsum(given.get("weights", [1] * len(given["values"])))
            return np.array(given["values"], dtype=object)[np.searchsorted(weights / weights[-1], shares)]
        centre = np.asarray(given.get("mean", given.get("mode", own)), dtype=np.float64)
        if self.kind in ("normal", "lognormal"):
            return self._bell(shares, centre)
        if "min" in given:
            low, high = given["min"], given["max"]
        else:
            half = given["plus_minus"] if "plus_minus" in given else abs(centre) * given["plus_minus_pct"] / 100
            low, high = centre - half, centre + half
        if self.kind == "uniform":
            return low + shares * (high - low)
        mode, span = np.clip(centre, low, high), high - low
        rising = low + np.sqrt(shares * span * (mode - low))
        falling = high - np.sqrt((1 - shares) * span * (high - mode))
        return np.where(shares * span < mode - low, rising, falling)

    @np.errstate(divide="ignore", invalid="ignore")
    def _bell(self, shares: Floats, mean: Floats) -> Any:
        from scipy.stats import truncnorm

        sd = self.given["sd"] if "sd" in self.given else self.given["cov"] * abs(mean)
        low, high = self.given.get("min", -np.inf), self.given.get("max", np.inf)
        if self.kind == "normal":
            drawn = mean + sd * truncnorm.ppf(shares, (low - mean) / sd, (high - mean) / sd)
            return np.where(sd > 0, drawn, mean)
        sigma = np.sqrt(np.log1p((sd / mean) ** 2))
        mu = np.log(mean) - sigma**2 / 2
        ends = ((np.log(max(end, 0.0)) - mu) / sigma for end in (low, high))
        return np.where(mean > 0, np.exp(mu + sigma * truncnorm.ppf(shares, *ends)), mean)


#: How many designs of a method may be put to fresh samples. They share the chance of a false confirmation.
CONFIRMATIONS = 5


@dataclass(frozen=True)
class Uncertainty:
    inputs: dict[str, Distribution]
    prices: dict[str, Distribution]
    #: By pier, distributions that replace or add to ``inputs``.
    pier: dict[str, dict[str, Distribution]]
    samples: int = 1024
    #: Sobol indices take so many evaluations for each uncertain input, and twice as many besides. 0 leaves them out.
    sensitivity_samples: int = 256
    confidence: float = 0.95

    def of(self, pier: Pier) -> dict[str, Distribution]:
        """The distributions of the keys that this pier can have."""
        named = self.inputs | self.pier.get(pier.id, {})
        return {name: distribution for name, distribution in named.items() if key_of(pier, name)}


def key_of(pier: Pier, name: str) -> Key | None:
    """None if the pier's type has no such key, or the pier has no such part."""
    if located := locate(type(pier), name):
        key, group, number = located
        if group is None or number <= len(getattr(pier, group.name)):
            return key
    return None
