"""What a cell shows, where that is not the value that its workbook keeps.

An error such as #REF!, or a formula that was never calculated, would read as an empty cell and so take a default.
A number format may add a unit or a prefix, and struck text is no longer meant.
"""

import functools
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from pierfit.studies.inputs.tables.sheet import Merge

#: From the value that a cell keeps to what it shows.
Showing: TypeAlias = Callable[[Any], Any]

ERROR = "#ERROR (a formula with an error, or with no saved result)"
#: Excel's own formats that change what a number says.
BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}
_TOKEN = re.compile(r'(?i)"[^"]*"|[\\_*].|\[[^\]]*\]|general|g/標準|e[-+]0+|.')
_DIGITS = re.compile(r"(?i)[0#?]|general|g/標準")
_BETWEEN_VALUES = " \n\u3000,、，→⇒"


@dataclass
class Survey:
    """What calamine does not tell of a sheet, or tells only once it is loaded."""

    rows: int = 0
    columns: int = 0
    filled: int = 0
    merges: list[Merge] = field(default_factory=list)
    #: By row and column.
    shown: dict[int, dict[int, Showing]] = field(default_factory=lambda: defaultdict(dict))
    #: By row, the columns of the cells that are struck through, whole or in part.
    struck: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    #: The ranges that a conditional format may strike through. Its formula is not worked out.
    maybe_struck: list[str] = field(default_factory=list)

    def strike(self, row: int, column: int, runs: Iterable[tuple[str, bool]] = (("", True),)) -> None:
        """``runs`` are the pieces of a cell's text, each with whether it is struck."""
        runs = list(runs)
        if any(struck for _, struck in runs):
            left = "".join(text for text, struck in runs if not struck).strip(_BETWEEN_VALUES)
            self.shown[row][column] = lambda _: left
            self.struck[row].append(column)


def as_error(value: Any) -> Any:
    return value if value != "" and not str(value).startswith(("#", "Err:")) else ERROR


def decorated(before: str, after: str, scale: float = 1.0, digits: int = 0) -> Showing | None:
    """A number between two texts, with all its decimals. None if that says no more than the number does."""
    before, after = (text.strip() if re.search(r"[\w%°㎜-㏿]", text) else "" for text in (before, after))

    def show(value: Any) -> Any:
        if isinstance(value, bool) or not isinstance(value, int | float):
            return value
        return f"{before}{f'{value * scale:.15g}'.zfill(digits)}{after}"

    return show if before or after or scale != 1 or digits > 1 else None


@functools.lru_cache(maxsize=1024)
def by_format(code: str) -> Showing | None:
    """For a number format such as ``0"tf"``, ``"P"0``, ``000``, ``0%``, ``#,##0,`` (thousands) or ``"P"@``."""
    tokens = _TOKEN.findall(code)
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens

    def literal(part: list[str]) -> str:
        shown = (t for t in part if t[0] not in "_*[" and t not in ",." and not re.fullmatch(r"(?i)e[-+]0+", t))
        return "".join(token.strip('"').removeprefix("\\") for token in shown)

    if "@" in tokens:
        before, after = literal(tokens[: tokens.index("@")]), literal(tokens[tokens.index("@") + 1 :])
        return (lambda v: f"{before}{v}{after}" if isinstance(v, str) and v else v) if before or after else None
    places = [n for n, token in enumerate(tokens) if _DIGITS.fullmatch(token)]
    if not places:
        return None
    number, rest = "".join(tokens[places[0] : places[-1] + 1]), tokens[places[-1] + 1 :]
    thousands = next(n for n, token in enumerate([*rest, ""]) if token != ",")
    scale = 100.0 ** ("%" in tokens) / 1000**thousands
    return decorated(literal(tokens[: places[0]]), literal(rest), scale, len(number) * (set(number) == {"0"}))
