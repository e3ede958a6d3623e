"""From direct cost to a contract total, as a Japanese public estimate builds it up.

The bases are those of 土木請負工事工事費積算要領, 第3. The rates are the office's own: pierfit has none.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from pierfit.kernels.core.text import Text

DIRECT_COST = Text(
    "Costs (cost_yen) are direct cost (直接工事費): quantities times unit prices, without overheads or tax.",
    "工事費は直接工事費（数量×単価）であり、共通仮設費・現場管理費・一般管理費等・消費税を含まない。",
)
CONTRACT_TOTAL = Text("contract total", "請負工事費")


class Line(NamedTuple):
    """Of an estimate. A subtotal has no ``basis`` but the sum of the lines before it."""

    name: str
    title: Text
    amount_yen: float
    basis: Text | None = None
    rate: float | None = None


@dataclass(frozen=True)
class Overheads:
    """The keys of ``[overheads]``."""

    common_temporary_rate: float = 0.0
    site_management_rate: float = 0.0
    general_management_rate: float = 0.0
    tax_rate: float = 0.0
    #: It is the itemized part of the common temporary works, and so does not bear their rate.
    setup_yen_per_bridge: float = 0.0

    def lines(self, direct_yen: float, bridge_count: int) -> list[Line]:
        direct = Line("direct_yen", Text("direct cost", "直接工事費"), direct_yen, _BILLS)
        temporary = _share("common_temporary_yen", _TEMPORARY, direct, self.common_temporary_rate)
        each = f"{bridge_count:,} × {self.setup_yen_per_bridge:,.0f}"
        basis = Text(f"{each} yen a bridge", f"{each} 円/橋")
        setup = Line("setup_yen", _SETUP, bridge_count * self.setup_yen_per_bridge, basis)
        net = _sum("net_yen", Text("net construction cost", "純工事費"), direct, temporary, setup)
        site = _share("site_management_yen", Text("site management", "現場管理費"), net, self.site_management_rate)
        prime = _sum("prime_yen", Text("prime cost", "工事原価"), net, site)
        general = _share("general_management_yen", _GENERAL, prime, self.general_management_rate)
        price = _sum("price_yen", Text("price before tax", "工事価格"), prime, general)
        tax = _share("tax_yen", Text("consumption tax", "消費税等相当額"), price, self.tax_rate)
        total = _sum("contract_total_yen", CONTRACT_TOTAL, price, tax)
        return [direct, temporary, setup, net, site, prime, general, price, tax, total]

    def contract_yen(self, direct_yen: float, bridge_count: int) -> float:
        return self.lines(direct_yen, bridge_count)[-1].amount_yen


_BILLS = Text("the retrofits' bills", "補強案の数量×単価")
_TEMPORARY = Text("common temporary works", "共通仮設費（率分）")
_SETUP = Text("set-up of the bridges", "共通仮設費（橋梁ごとの積上げ分）")
_GENERAL = Text("general management", "一般管理費等")


def _share(name: str, title: Text, base: Line, rate: float) -> Line:
    pct = f"{100 * rate:.6g} %"
    return Line(
        name, title, base.amount_yen * rate, Text(f"{pct} of {base.title.en}", f"{base.title.ja}の {pct}"), rate
    )


def _sum(name: str, title: Text, *parts: Line) -> Line:
    return Line(name, title, math.fsum(part.amount_yen for part in parts))


def overheads_in(attrs: Mapping[str, Any]) -> Overheads | None:
    """Of a store, by its root's attributes. Only ``optimize`` makes an estimate."""
    given = attrs.get("settings", {}).get("overheads") if attrs.get("kind") == "optimize" else None
    return Overheads(**given) if given else None
