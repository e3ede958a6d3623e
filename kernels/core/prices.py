"""Cost is quantities times unit prices. The prices that several methods share are declared here.

Every default is a placeholder: a guess at direct cost (直接工事費) in about 2024, without tax or overheads. The one
real job at hand cost about four times the figure that they give (docs/costs.md). Results name each one that they used.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, lookup


@dataclass(frozen=True)
class Price:
    """A key of ``[prices]``. If it depends on a grade or size, ``kind`` reads one from the user's table."""

    name: str
    title: Text
    placeholder: float | Callable[[Any], float]
    kind: Callable[[str], Any] | None = None


class Quantity(NamedTuple):
    """One line of the bill: ``amount`` of something at ``price``, chosen ``by`` a grade or size.

    With no price, the amount is a sum in yen that the pier itself gives. Lines of one name add up to the value of that
    name.
    """

    name: str
    title: Text
    amount: Array
    price: Price | None
    by: ArrayLike | None = None


@dataclass(frozen=True)
class PriceList:
    """The user's prices, each one figure or a table by kind. Placeholders stand in for the rest."""

    given: Mapping[str, float | Mapping[Any, float]] = field(default_factory=dict)

    def _own(self, price: Price, kind: Any) -> float | None:
        own = self.given.get(price.name)
        return own.get(kind) if isinstance(own, Mapping) else own

    def is_placeholder(self, price: Price, kind: Any = None) -> bool:
        return self._own(price, kind) is None

    def unit_yen(self, price: Price | None, by: ArrayLike | None = None) -> Array:
        if price is None:
            return 1.0

        def one(kind: Any) -> float:
            if (own := self._own(price, kind)) is not None:
                return own
            return price.placeholder(kind) if callable(price.placeholder) else price.placeholder

        return one(None) if by is None else lookup(one, by)

    def cost_yen(self, quantities: Sequence[Quantity]) -> Array:
        """The bill's sum, added in the order given so that it does not depend on the batch."""
        return sum((line.amount * self.unit_yen(line.price, line.by) for line in quantities), 0.0)
