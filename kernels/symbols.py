"""Numbers in a step's formula that are neither a value nor a key, such as the strength that a pier's grade implies."""

import re

#: ``[symbol=number]``, which a sheet shows as it does a placeholder: first the symbol, then the number.
KNOWN = re.compile(r"\[([^\[\]=]+)=([\d.e+-]+)\]")


def known(symbol: str, number: float) -> str:
    return f"[{symbol}={number:.9g}]"
