"""Reads ``[prices]``."""

import math
from collections.abc import Mapping
from typing import Any

from pierfit.kernels.core.prices import Price, PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.model.faults import Fault, unknown_key, wrong_value

#: A price so many times off its placeholder is probably in thousands of yen, or for another unit.
_SLIP_FACTOR = 100
#: The order of the placeholders that depend on a grade or size.
_BY_KIND_YEN = 50_000.0


def _usual_yen(price: Price) -> float:
    return _BY_KIND_YEN if callable(price.placeholder) else price.placeholder


def read_prices(raw: Mapping[str, Any], file: str, faults: list[Fault], warnings: list[str]) -> PriceList:
    place = f"{file}, [prices]"

    def yen(name: str, value: Any, usual_yen: float) -> float:
        if isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < math.inf:
            if value and not usual_yen / _SLIP_FACTOR < value < usual_yen * _SLIP_FACTOR:
                doubt = "Is it in yen (not 千円), and for the unit in its name?"
                warnings.append(f"{place}: {name} = {value:,.12g} is far from the usual price. {doubt}")
            return float(value)
        faults.append(wrong_value(place, name, value, "a price in yen, 0 or more"))
        return math.nan

    given: dict[str, float | Mapping[Any, float]] = {}
    for name, value in raw.items():
        price = registry.prices().get(name)
        if price is None:
            faults.append(unknown_key(place, name, registry.prices(), "price"))
        elif isinstance(value, dict) and price.kind:
            table = {}
            for kind, figure in value.items():
                try:
                    table[price.kind(kind)] = yen(f"{name}.{kind}", figure, _usual_yen(price))
                except ValueError as error:
                    faults.append(wrong_value(place, name, kind, "a number" if price.kind is float else str(error)))
            given[name] = table
        else:
            given[name] = yen(name, value, _usual_yen(price))
    return PriceList(given)
