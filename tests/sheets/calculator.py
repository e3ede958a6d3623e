"""A pocket calculator for printed lines. It shares nothing with the product's own."""

import itertools
import math
import re

_SIGNS = {"×": "*", "−": "-", "^": "**", "√(": "sqrt(", "π": "pi"}
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_KEYS = "floor ceil sin cos tan asin acos atan sinh cosh tanh exp sqrt pi"
_KEYBOARD = {"min": min, "max": max, "abs": abs, "ln": math.log, "log": math.log10, "__builtins__": {}}
_KEYBOARD |= {name: getattr(math, name) for name in _KEYS.split()}
_NUMBER = re.compile(r"(\d+(?:\.\d+)?(?:e[+-]?\d+)?)")
_COMPARISON = re.compile(" ([≤<≥>=≠]) ")


def _half_unit(number):
    """A number with five significant digits or more may have been rounded. One with fewer is exact."""
    rounded = "e" not in number and len(number.replace(".", "").lstrip("0")) >= 5
    return 0.5 * 10.0 ** -len(number.partition(".")[2]) if rounded else 0.0


def keyed(line):
    """What the calculator shows for a line of numbers, and how far their rounding can have moved that.

    Raises for a line that has a word or a symbol in it.
    """
    for sign, python in _SIGNS.items():
        line = line.replace(sign, python)
    parts = _NUMBER.split(re.sub("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"**({power[0].translate(_LOWERED)})", line))
    numbers, halves = list(map(float, parts[1::2])), list(map(_half_unit, parts[1::2]))
    parts[1::2] = [f"x[{n}]" for n in range(len(numbers))]
    function = eval(f"lambda x: {''.join(parts)}", _KEYBOARD)
    shown, play = float(function(numbers)), 0.0
    for n in (n for n, half in enumerate(halves) if half):
        moves = [0.0]
        for way in (-1, 1):
            try:
                moves.append(abs(function([*numbers[:n], numbers[n] + way * halves[n], *numbers[n + 1 :]]) - shown))
            except (ValueError, ZeroDivisionError):
                continue
        play += max(moves)
    return shown, 1.001 * play + 1e-9 * abs(shown) + 1e-12


def agree(one, other, share=0.0):
    """Whether two lines give the same, but for rounding and that ``share`` of the larger."""
    (a, a_play), (b, b_play) = keyed(one), keyed(other)
    return abs(a - b) <= a_play + b_play + share * max(abs(a), abs(b))


def holds(conditions):
    """Whether every comparison of a line is true, or could be so before its numbers were rounded."""
    for condition in conditions.split("; "):
        parts = _COMPARISON.split(condition)
        if len(parts) < 3:
            return False
        for sign, (left, right) in zip(parts[1::2], itertools.pairwise(parts[::2]), strict=True):
            (a, _), (b, _) = keyed(left), keyed(right)
            if not (
                agree(left, right) or {"≤": a < b, "<": a < b, "≥": a > b, ">": a > b, "=": False, "≠": True}[sign]
            ):
                return False
    return True
