"""Reinforcing bars: sizes, grades, and the notation of a drawing."""

import functools
import math
import re
import unicodedata
from typing import Annotated, NamedTuple

from pydantic import AfterValidator

from pierfit.kernels.core.text import Text

#: Nominal areas of deformed bars (異形棒鋼), JIS G 3112.
DEFORMED_AREA_MM2 = {
    "D6": 31.67, "D10": 71.33, "D13": 126.7, "D16": 198.6, "D19": 286.5, "D22": 387.1, "D25": 506.7,
    "D29": 642.4, "D32": 794.2, "D35": 956.6, "D38": 1140.0, "D41": 1340.0, "D51": 2027.0,
}  # fmt: skip
GRADES = ("SR235", "SR295", "SD235", "SD295", "SD345", "SD390", "SD490", "USD590", "USD685")
#: Older names, most of which give the yield strength in kgf/mm2.
_OLD_GRADES = {
    "SR24": "SR235", "SR30": "SR295", "SD24": "SD235", "SD35": "SD345", "SD40": "SD390", "SD50": "SD490",
    "SD30": "SD295", "SD30A": "SD295", "SD30B": "SD295", "SD295A": "SD295", "SD295B": "SD295", "SD590": "USD590",
}  # fmt: skip

_DEPTH = r"(?:@(?P<depth>[0-9]{1,5}(?:\.[0-9]{1,3})?))?"
_COUNT = r"(?P<count>[0-9]{1,4})本?"
_BAR = r"(?P<bar>[DR][0-9]{1,2})"
_LAYER_FORMS = (re.compile(f"{_COUNT}[-X]?{_BAR}{_DEPTH}"), re.compile(f"{_BAR}[-X]{_COUNT}{_DEPTH}"))
_SIGNS = str.maketrans({"×": "X", "*": "X", "Φ": "R", "Ø": "R", "、": ",", "+": ","} | dict.fromkeys("‐‑–—―−ー", "-"))


class Layer(NamedTuple):
    """One row of equal bars. ``depth_mm``, from the face to their centres, is None where the drawing leaves it out."""

    bars: int
    bar: str
    depth_mm: float | None

    @property
    def area_mm2(self) -> float:
        return self.bars * area_mm2(self.bar)


def _tidy(text: str) -> str:
    return re.sub(r"\s*([-X@,])\s*", r"\1", unicodedata.normalize("NFKC", text).upper().translate(_SIGNS)).strip()


@functools.lru_cache(maxsize=256)
def bar_name(text: str) -> str:
    """``D29`` is a deformed bar, ``R9`` (or ``φ9``) a round one."""
    name = _tidy(text).replace(" ", "")
    if name in DEFORMED_AREA_MM2 or re.fullmatch(r"R([3-9]|[1-4][0-9]|50)", name):
        return name
    raise ValueError(f"a bar size: one of {', '.join(DEFORMED_AREA_MM2)}, or a round bar such as R9")


@functools.lru_cache(maxsize=256)
def grade_name(text: str) -> str:
    name = _tidy(text).replace(" ", "").replace("-", "")
    name = _OLD_GRADES.get(name, name)
    if name not in GRADES:
        raise ValueError(f"a bar grade: one of {', '.join(GRADES)}, or an old name such as SD30")
    return name


def size_mm(bar: str) -> float:
    """The number in a bar's name: 29 for D29."""
    return float(bar[1:])


def area_mm2(bar: str) -> float:
    return DEFORMED_AREA_MM2.get(bar) or math.pi * size_mm(bar) ** 2 / 4


def diameter_mm(bar: str) -> float:
    """The diameter of a circle of the bar's area: 28.6 for D29."""
    return math.sqrt(4 * area_mm2(bar) / math.pi)


def yield_mpa(grade: str) -> float:
    """A grade's last three digits are its yield strength."""
    return float(grade[-3:])


@functools.lru_cache(maxsize=8192)
def layers(text: str | None) -> tuple[Layer, ...]:
    """Read ``"71-D32, 37-D25@250"``: layers from the face inward. ``D32×71`` and ``D32-71本`` say the same."""
    if text is None:
        return ()
    found = []
    for part in _tidy(text).split(","):
        match = _LAYER_FORMS[0].fullmatch(part) or _LAYER_FORMS[1].fullmatch(part)
        if not match or int(match["count"]) == 0:
            raise ValueError('bars as a count and a size, such as "71-D29" or, in two layers, "71-D32, 37-D25@250"')
        depth_mm = float(match["depth"]) if match["depth"] else None
        found.append(Layer(int(match["count"]), bar_name(match["bar"]), depth_mm))
    return tuple(found)


@functools.lru_cache(maxsize=8192)
def bars_text(text: str) -> str:
    """The one spelling of a group of bars that results show."""
    return ", ".join(f"{n}-{bar}" + ("" if depth is None else f"@{depth:.8g}") for n, bar, depth in layers(text))


@functools.lru_cache(maxsize=8192)
def total_area_mm2(text: str | None) -> float:
    return sum(layer.area_mm2 for layer in layers(text))


def largest_mm(text: str) -> float:
    return max(size_mm(layer.bar) for layer in layers(text))


def layer_depths_mm(text: str | None, first_mm: float, spacing_mm: float) -> list[float]:
    """Face to centre of each layer: its own depth if it gives one, else ``spacing_mm`` inside the layer before."""
    depths: list[float] = []
    for layer in layers(text):
        regular = depths[-1] + spacing_mm if depths else first_mm
        depths.append(regular if layer.depth_mm is None else layer.depth_mm)
    return depths


def tabulated(formula: str) -> Text:
    """A step's formula that looks up a bar's area A, its size φ or a grade's strength fy."""
    return Text(f"{formula}, with tabulated values", f"{formula}（規格値による）")


Bar = Annotated[str, AfterValidator(bar_name)]
Bars = Annotated[str, AfterValidator(bars_text)]
Grade = Annotated[str, AfterValidator(grade_name)]
