"""What a file of ground motion says, before any choice of the user's is applied."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.model.faults import refuse

UNIT_M_S2 = {"gal": 0.01, "m/s2": 1.0, "g": GRAVITY_M_S2, "mm/s2": 0.001}
STEPS_S = (0.0001, 0.1)

_PER_S2 = r"\s?/\s?s(?:ec)?(?:\s?(?:\^|\*\*)?2|\s?/\s?s(?:ec)?)"
_UNIT_WORDS = {"gal": f"gals?|ガル|cm{_PER_S2}", "m/s2": f"m{_PER_S2}|m_s2", "g": "g", "mm/s2": f"mm{_PER_S2}"}
NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][-+]?[0-9]{1,3})?")
#: Fixed-width columns run together where a minus sign takes the last blank. A date does not.
_RUN_TOGETHER = re.compile(r"(?<=[0-9.])(?=-[0-9]*\.)|(?<=[0-9]{2})(?=-[1-9][0-9]{2})")
#: So do numbers with exponents that fill their columns.
_AFTER_EXPONENT = re.compile(r"(?<=[eEdD][-+][0-9]{2})(?=[0-9]?\.[0-9])")
_TWO_POINTS = re.compile(r"[-+]?[0-9]*\.[0-9]+\.[0-9.]*")
#: A time of day, perhaps after a date, that has something after it.
STAMP = re.compile(
    r'^[\s"]*(?:[0-9]{2,4}[-/][0-9]{1,2}[-/][0-9]{1,4}[ T,]+)?([0-9]{1,2}):([0-9]{2})(?::([0-9]{1,2}(?:\.[0-9]*)?))?"?'
    r"(?=[\s,;]+[-+.0-9\"])"
)
#: The numbers of each line, with the line's own number.
Rows: TypeAlias = list[tuple[int, list[float]]]
_HORIZONTAL = re.compile(r"(?i)(?<![a-z])(?:N-?S|E-?W|horizontal)(?![a-z])|水平|南北|東西")
#: PEER's files end their second line with the component, which may be a lone V or Z.
_VERTICAL = re.compile(
    r"(?m)(?<![A-Za-z])(?:(?i:U-?D|DWN|vert(?:ical)?)|UP|DOWN)(?![A-Za-z])|上下|鉛直|(?:^|,)\s*[VZ]\s*(?:$|[(\[])"
)


@dataclass(frozen=True)
class Recording:
    """A unit or a step that the file does not give is None."""

    #: The samples of each component, and the unit of each.
    components: dict[str, Floats]
    units: dict[str, str | None]
    step_s: float | None
    #: Whether the unit was found in free text, which the user may overrule.
    informal: bool = False
    has_times: bool = False
    warnings: list[Text] = field(default_factory=list)
    #: Why a component cannot be used, if it is chosen.
    problems: dict[str, Text] = field(default_factory=dict)
    #: The free text above the samples, which may say which component a lone one is.
    header: str = ""

    def is_vertical(self, component: str, file_name: str) -> bool:
        """Whether that component is the up-down one, by its name or else by the header's words or the file's name."""
        others = (self.header, file_name) if len(self.components) == 1 else ()
        for text in (component, *others):
            if _HORIZONTAL.search(text):
                return False
            if _VERTICAL.search(text):
                return True
        return False


def units_in(text: str) -> list[str]:
    """The units of acceleration that a text mentions."""
    return [
        unit
        for unit, words in _UNIT_WORDS.items()
        if re.search(rf"(?<![a-z0-9./%-])(?:{words})(?![a-z0-9/-]|\.[a-z ]?\w)", text.lower().replace(". ", " "))
    ]


def only_unit(text: str) -> str | None:
    found = units_in(text)
    return found[0] if len(found) == 1 else None


def number(text: str) -> float:
    return float(text.lower().replace("d", "e"))


def cells(line: str) -> list[str]:
    found = _RUN_TOGETHER.sub(" ", line).replace(",", " ").replace(";", " ").replace('"', " ").split()
    if line.count(".") <= len(found):
        return found
    return [piece for cell in found for number in _AFTER_EXPONENT.split(cell) for piece in _parted(number)]


def _parted(cell: str) -> list[str]:
    """Numbers that fill their columns have no sign to part them, but all have as many decimals."""
    decimals = len(cell.rpartition(".")[2])
    pieces = re.findall(rf"[-+]?[0-9]+\.[0-9]{{{decimals}}}", cell) if decimals and _TWO_POINTS.fullmatch(cell) else []
    return pieces if "".join(pieces) == cell and all(len(piece) > 5 for piece in pieces[1:]) else [cell]


def is_numeric(line: str) -> bool:
    found = cells(line)
    return bool(found) and all(NUMBER.fullmatch(cell) for cell in found)


def numbered_rows(lines: list[str], start: int, path: Path) -> Rows:
    """The numbers of each line from ``lines[start]`` on, with the line's number. Empty lines are passed over."""
    rows = []
    for n, line in enumerate(lines[start:], start + 1):
        found = cells(line)
        if bad := next((cell for cell in found if not NUMBER.fullmatch(cell)), None):
            raise refuse(
                f"{path}, line {n}",
                Text(
                    'has "{}" among the samples; expected numbers only',
                    "データの途中に「{}」がある。数値だけとすること。",
                ).format(bad[:40]),
            )
        if found and re.search(r'^[ "]*[,;]|[,;][ "]*[,;]', line.rstrip(',;" \t')):
            raise refuse(
                f"{path}, line {n}", Text("has an empty cell among the samples", "データの途中に空のセルがある。")
            )
        if found:
            rows.append((n, list(map(number, found))))
    if not rows:
        raise refuse(path, Text("has no samples", "データがない。"))
    return rows


def in_sequence(rows: Rows) -> Floats:
    return np.array([value for _, row in rows for value in row])


def in_columns(rows: Rows, path: Path) -> Floats:
    """One array for each column."""
    first, width = rows[0][0], len(rows[0][1])
    for n, row in rows:
        if len(row) != width:
            raise refuse(
                f"{path}, line {n}",
                Text(
                    "has {} numbers, where line {} has {}",
                    "数値が {} 個あるが、{}行目は {} 個である。各行の個数をそろえること。",
                ).format(len(row), first, width),
            )
    return np.array([row for _, row in rows]).T


def step_of(times: Floats, rows: Rows, path: Path) -> float:
    """The step of a column of times, which may have been rounded but must be even."""
    if len(times) < 2 or not np.all(np.abs(times) < 1e12):
        raise refuse(path, Text("has no usable column of times", "時刻として使える列がない。"))
    steps = np.diff(times)
    usual, mean = np.median(steps), (times[-1] - times[0]) / len(steps)
    uneven = np.abs(steps - usual) > 0.2 * usual
    if not uneven.any():
        uneven = np.abs(times - times[0] - mean * np.arange(len(times)))[1:] > 0.2 * usual
    if uneven.any():
        at = int(uneven.argmax()) + 1
        problem = Text(
            "the time goes from {:g} to {:g}; expected even steps of {:g}",
            "時刻が {:g} から {:g} に飛んでいる。{:g} の等間隔とすること。",
        ).format(times[at - 1], times[at], usual)
        raise refuse(f"{path}, line {rows[at][0]}", problem)
    return float(f"{mean:.6g}")
