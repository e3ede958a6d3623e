"""Formulas as they are printed: once with their symbols, and once with their numbers."""

import math
import re
from collections.abc import Mapping
from typing import Any

from pierfit.kernels.core.calculator import SLOT

DIGITS = 5
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value: float) -> str:
    """Five significant digits, or all of its whole part. Zeros at the end show that it was rounded: 1.2000, but 1.2.

    It has no separator of thousands, which could not be told from the comma of ``min(a, b)``. A half goes up, as on
    paper, whichever side of it the last bit fell: a take-off and its line of the bill must print alike.
    """
    value *= 1 + 1e-12
    if 1e-4 <= value < 9999:  # most are, and a report prints thousands for each pier
        text = f"{value:#.{DIGITS}g}"
        return (
            text.rstrip("0").removesuffix(".")
            if text[-1] == "0" and abs(float(text) - value) <= 1e-10 * value
            else text
        )
    if not math.isfinite(value):
        return "–"
    size, power = abs(value), ""
    if size and not 1e-4 <= size < 1e10:
        text, exponent = f"{size:.{DIGITS - 1}e}".split("e")
        size, power = size / 10.0 ** int(exponent), "×10" + str(int(exponent)).translate(_RAISED)
    else:
        text = f"{size:.0f}" if size >= 10 ** (DIGITS - 1) else f"{size:#.{DIGITS}g}".removesuffix(".")
    if "." in text and math.isclose(float(text), size, rel_tol=1e-10):
        text = text.rstrip("0").removesuffix(".")
    return "−" * (value < 0) + text + power


def in_full(value: Any) -> str:
    """An input or a design variable, as it was given."""
    if isinstance(value, str | list):
        return value if isinstance(value, str) else ", ".join(map(in_full, value))
    text = f"{value:.10g}"
    return figure(value) if "e" in text or len(text.strip("-0.")) > 8 else text.replace("-", "−")


def operand(text: str) -> str:
    """A printed number as it stands in a formula."""
    return f"({text})" if text.startswith("−") or "×" in text else text


def with_symbols(formula: str) -> str:
    return SLOT.sub(r"\1\3", formula)


def with_numbers(formula: str, numbers: Mapping[str, Any]) -> str:
    """``numbers`` are by the names that formulas use. A symbol whose number is lacking stays."""

    def number(slot: re.Match[str]) -> str:
        symbol, name, _, known = slot.groups()
        if (value := float(known) if known else numbers.get(name)) is None:
            return symbol
        return operand(in_full(value) if known or name.startswith(("pier.", "design.")) else figure(value))

    return SLOT.sub(number, formula)


def numbers_of(inputs: Mapping[str, Any], outcome: Mapping[str, Any], detail: Mapping[str, Any]) -> dict[str, Any]:
    """All that the formulas of an outcome's calculation may name."""
    given = {f"pier.{name}": value for name, value in inputs.items()}
    given |= {f"design.{name}": value for name, value in outcome["design"].items()}
    return given | dict(outcome["values"]) | dict(detail.get("values", {}))
