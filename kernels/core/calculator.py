"""The language of a calculation's formulas, and a calculator for it.

A formula is arithmetic as it is printed: + − × / ^ ² ³ √( ) π 10⁶, brackets, and the `FUNCTIONS`. A condition compares
with ≤ < ≥ > = ≠, and ``;`` parts several that all hold. There are no words in either.
"""

import functools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

#: ``{symbol=name}``. The name is that of an earlier step or total, ``pier.KEY``, ``design.VARIABLE`` or ``row.COLUMN``.
PLACEHOLDER = re.compile(r"\{([^{}=]+)=([\w.]+)\}")
#: ``[symbol=number]``, which is shown as a placeholder is: first the symbol, then the number.
KNOWN = re.compile(r"\[([^\[\]=]+)=([\d.e+-]+)\]")
#: Either. Its groups are those of the one and then those of the other.
SLOT = re.compile(f"{PLACEHOLDER.pattern}|{KNOWN.pattern}")

FUNCTIONS: dict[str, Any] = {"min": min, "max": max, "abs": abs, "ln": math.log, "log": math.log10} | {
    name: getattr(math, name)
    for name in ("floor", "ceil", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "sqrt")
}
_SIGNS = str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": repr(math.pi), ";": " and ",
                        "≤": "<=", "≥": ">=", "=": "==", "≠": "!="})  # fmt: skip
_LOWERED, _RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"), re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_ARITHMETIC = re.compile(rf"(?:[\d.+\-*/(),<>=! ]|(?<=\d)e|\b(?:x\[\d+\]|(?:and|{'|'.join(FUNCTIONS)})\b))+")


def known(symbol: str, number: float) -> str:
    """A figure of a standard or a catalogue. One that is computed needs a step of its own."""
    return f"[{symbol}={number:.9g}]"


@functools.lru_cache(maxsize=2**12)
def _function(pieces: tuple[str, ...]) -> Callable[[Sequence[float]], Any]:
    text = pieces[0] + "".join(f"x[{n}]{piece}" for n, piece in enumerate(pieces[1:]))
    text = _RAISED.sub(lambda power: f"**({power[0].translate(_LOWERED)})", text.translate(_SIGNS))
    if not _ARITHMETIC.fullmatch(text):
        raise ValueError(f"{'□'.join(pieces)} is not arithmetic")
    return eval(f"lambda x: {text}", {"__builtins__": {}, **FUNCTIONS})  # type: ignore[no-any-return]


@functools.lru_cache(maxsize=2**12)
def _parsed(formula: str) -> tuple[Callable[[Sequence[float]], Any], list[str | float]]:
    parts = SLOT.split(formula)
    operands = [name or float(number) for name, number in zip(parts[2::5], parts[4::5], strict=True)]
    return _function(tuple(parts[::5])), operands


def work(formula: str, numbers: Mapping[str, Any]) -> float:
    """1 or 0 for a condition, and NaN where a calculator shows an error. Raises `KeyError` for a number it lacks."""
    function, operands = _parsed(formula)
    return _shown(function, [float(numbers[one]) if isinstance(one, str) else one for one in operands])


def work_down(formula: str, numbers: Mapping[str, Any], columns: Mapping[str, list[float]], rows: int) -> list[float]:
    """`work` for each row of a table, whose ``columns`` are by name."""
    function, operands = _parsed(formula)
    given = [
        [one] * rows if isinstance(one, float) else columns.get(one) or [float(numbers[one])] * rows for one in operands
    ]
    return [_shown(function, row) for row in zip(*given, strict=True)] if given else [_shown(function, ())] * rows


def _shown(function: Callable[[Sequence[float]], Any], given: Sequence[float]) -> float:
    try:
        return float(function(given))
    except (ArithmeticError, ValueError, TypeError):  # the last for a complex power
        return math.nan


def sides_of(balance: str) -> list[list[str]]:
    """The left and the right side of each of its equations."""
    return [equation.split(" = ") for equation in balance.split("; ")] if balance else []
