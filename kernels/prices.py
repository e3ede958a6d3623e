"""Cost is quantities times unit prices. The prices that several methods share are declared here.

Every default is a placeholder: a guess at direct cost in about 2024, without tax or overheads, which may be out by a
factor of two. Results name each placeholder that they used.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pierfit.kernels import bars
from pierfit.kernels.arrays import Array, lookup
from pierfit.kernels.text import Text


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
    by: Array = None


@dataclass(frozen=True)
class PriceList:
    """The user's prices, each one figure or a table by kind. Placeholders stand in for the rest."""

    given: Mapping[str, float | Mapping[Any, float]] = field(default_factory=dict)

    def _own(self, price: Price, kind: Any) -> float | None:
        own = self.given.get(price.name)
        return own.get(kind) if isinstance(own, Mapping) else own

    def is_placeholder(self, price: Price, kind: Any = None) -> bool:
        return self._own(price, kind) is None

    def unit_yen(self, price: Price | None, by: Array = None) -> Array:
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


def _concrete_yen(strength_mpa: float) -> float:
    return 32_000.0 if strength_mpa <= 30 else 42_000.0  # ordinary; high-flow


def _rebar_yen(grade: str) -> float:
    by_yield = {345: 185_000.0, 390: 190_000.0, 490: 205_000.0, 590: 290_000.0, 685: 330_000.0}
    return by_yield.get(int(bars.yield_mpa(grade)), 180_000.0)


def _sheet_yen(sheet_g_m2: float) -> float:
    return 18_000.0 + 10_000.0 * max(sheet_g_m2 - 300, 0) / 300


CONCRETE = Price("concrete_yen_per_m3", Text("concrete placed, by strength", "コンクリート"), _concrete_yen, float)
REBAR = Price("rebar_yen_per_t", Text("bars cut and placed, by grade", "鉄筋"), _rebar_yen, bars.grade_name)
FORMWORK = Price("formwork_yen_per_m2", Text("formwork", "型枠"), 9_000.0)
SCAFFOLD = Price("scaffold_yen_per_m2", Text("scaffolding", "足場"), 4_500.0)
BLASTING = Price("blasting_yen_per_m2", Text("blasting the old surface", "表面処理"), 6_000.0)
EXCAVATION = Price("excavation_yen_per_m3", Text("excavation with liner plate", "掘削"), 50_000.0)
ANCHOR = Price("anchor_yen_each", Text("setting an anchor, without its hole and bar", "アンカー定着"), 6_000.0)
DRILLING = Price("drilling_yen_per_m_per_mm", Text("drilling, per m of hole and mm of bar", "削孔"), 500.0)
PLATE = Price("plate_yen_per_t", Text("steel jacket made and erected, by grade", "鋼板"), 900_000.0, str.upper)
MORTAR = Price("mortar_yen_per_m3", Text("non-shrink mortar injected", "無収縮モルタル"), 400_000.0)
WELD = Price("weld_yen_per_m", Text("site welding", "現場溶接"), 15_000.0)
SHEET = Price("sheet_yen_per_m2", Text("one ply of carbon sheet, by weight", "炭素繊維シート"), _sheet_yen, float)
