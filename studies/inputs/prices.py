"""Reads ``[prices]``."""

import math
from typing import Any

from pierfit.kernels.core.prices import Price, PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.values import Entries, is_number
from pierfit.studies.model.faults import wrong_value

#: A price so many times off its placeholder is probably in thousands of yen, or for another unit.
_SLIP_FACTOR = 100
#: The order of the placeholders that depend on a grade or size.
_BY_KIND_YEN = 50_000.0


def read_prices(table: Entries, warnings: list[str]) -> PriceList:
    def yen(name: str, value: Any, price: Price) -> float:
        usual_yen = _BY_KIND_YEN if callable(price.placeholder) else price.placeholder
        if not (is_number(value) and value >= 0):
            table.faults.append(wrong_value(table.place, name, value, "a price in yen, 0 or more"))
            return math.nan
        if value and not usual_yen / _SLIP_FACTOR < value < usual_yen * _SLIP_FACTOR:
            doubt = "Is it in yen (not 千円), and for the unit in its name?"
            warnings.append(f"{table.place}: {name} = {value:,.12g} is far from the usual price. {doubt}")
        return float(value)

    given: dict[str, Any] = {}
    for name in table.known(registry.prices(), "price"):
        price, value = registry.prices()[name], table.raw[name]
        if not (isinstance(value, dict) and price.kind):
            given[name] = yen(name, value, price)
            continue
        given[name] = {}
        for kind, figure in value.items():
            try:
                given[name][price.kind(kind)] = yen(f"{name}.{kind}", figure, price)
            except ValueError as error:
                table.faults.append(
                    wrong_value(table.place, name, kind, "a number" if price.kind is float else str(error))
                )
    return PriceList(given)
