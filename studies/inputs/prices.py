"""Reads ``[prices]``."""

import math
from collections.abc import Mapping
from typing import Any

from pierfit.kernels import registry
from pierfit.kernels.prices import PriceList
from pierfit.studies.faults import Fault, unknown_key, wrong_value


def read_prices(raw: Mapping[str, Any], file: str, faults: list[Fault]) -> PriceList:
    place = f"{file}, [prices]"

    def yen(name: str, value: Any) -> float:
        if isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < math.inf:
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
                    table[price.kind(kind)] = yen(f"{name}.{kind}", figure)
                except ValueError as error:
                    faults.append(wrong_value(place, name, kind, "a number" if price.kind is float else str(error)))
            given[name] = table
        else:
            given[name] = yen(name, value)
    return PriceList(given)
