"""Makes a drawing of marks and sizes: it sets the dimension lines out round the marks, and keeps the numbers short."""

import collections
import functools
import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from pierfit.kernels.core.dimensions import across, upward
from pierfit.kernels.core.explain import Figure, Mark, Role, drawing
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.mechanics.sections.outlines import Outline

#: Of a run of hoops, so many are drawn at each end, as on a drawing of bars.
_SHOWN_AT_AN_END = 3
_CHORDS_IN_A_QUARTER = 8
#: By unit, the decimals of a tenth of a mm.
_DIGITS = {"mm": 1, "m": 4}


class Size(NamedTuple):
    """A chain of dimensions between ``stations``, on that side. Those given first lie nearest the drawing.

    Its extension lines start at ``foot``, on the other axis. ``prefix`` stands before each figure.
    """

    side: Literal["below", "above", "left", "right"]
    stations: Sequence[float]
    foot: float
    prefix: str = ""


Part = Mark | Size


def _short(values: Iterable[float], digits: int) -> list[float]:
    """Every pier of an inventory stores these, and 3000 is shorter than 3000.0."""
    return [whole if (whole := int(one)) == one else round(float(one), digits) for one in values]


def drafted(title: Text, parts: Sequence[Part], unit: str = "mm") -> Figure:
    marks = [one for one in parts if isinstance(one, Mark) and len(one.x)]
    left, right = min(min(one.x) for one in marks), max(max(one.x) for one in marks)
    bottom, top = min(min(one.y) for one in marks), max(max(one.y) for one in marks)
    wide, tall = right - left, top - bottom
    gap = wide / 35 if wide > 4.5 * tall else max(wide / 17, tall / 14)  # a line of text, where it fills a column
    edges = {"below": (bottom, -gap), "above": (top, gap), "left": (left, -gap), "right": (right, gap)}
    lines = collections.Counter[str]()
    for size in (one for one in parts if isinstance(one, Size) and max(one.stations) > min(one.stations)):
        lines[size.side] += 1
        (edge, step), chain = edges[size.side], across if size.side in ("below", "above") else upward
        label = as_is(size.prefix) if size.prefix else None
        marks.append(chain(size.stations, size.foot, edge + step * lines[size.side], label))
    digits = _DIGITS[unit]
    short = [Mark(m.kind, m.role, _short(m.x, digits), _short(m.y, digits), m.label, m.ratio) for m in marks]
    return drawing(title, short, unit)


@functools.lru_cache(maxsize=64)
def _corners(depth_mm: float, width_mm: float, radius_mm: float) -> list[tuple[float, float]]:
    half_x, half_y = width_mm / 2 - radius_mm, depth_mm / 2 - radius_mm
    turns = [math.pi / 2 * n / _CHORDS_IN_A_QUARTER for n in range(_CHORDS_IN_A_QUARTER + 1 if radius_mm else 1)]
    quarter = [(round(half_x + radius_mm * math.cos(a), 1), round(half_y + radius_mm * math.sin(a), 1)) for a in turns]
    half = [*quarter, *((-x, y) for x, y in reversed(quarter))]
    return list(dict.fromkeys([*half, *((-x, -y) for x, y in half)]))


def outline_mark(outline: Outline, role: Role, label: Text | None = None, filled: bool = True) -> Mark:
    """A closed outline in plan, with its depth upward."""
    points = _corners(*map(float, outline))
    x, y = zip(*points, *points[: not filled], strict=True)
    return Mark("area" if filled else "line", role, x, y, label)


def circle(role: Role, radius: float, label: Text | None = None, centre: tuple[float, float] = (0.0, 0.0)) -> Mark:
    turn = np.linspace(0, math.tau, 25)
    x, y = centre[0] + radius * np.cos(turn), centre[1] + radius * np.sin(turn)
    return Mark("line", role, x.tolist(), y.tolist(), label)


def dots(role: Role, x_mm: Iterable[float], y_mm: Iterable[float], label: Text | None = None) -> Mark:
    """Bars in section, to the nearest mm."""
    return Mark("points", role, [round(x) for x in x_mm], [round(y) for y in y_mm], label)


def uprights(role: Role, at: Sequence[float], bottom: float, top: float, label: Text | None = None) -> Mark:
    return Mark("segments", role, [x for x in at for _ in range(2)], [bottom, top] * len(at), label)


def levels(role: Role, left: float, right: float, at: Sequence[float], label: Text | None = None) -> Mark:
    return Mark("segments", role, [left, right] * len(at), [y for y in at for _ in range(2)], label)


def ends_of_run(bottom_mm: float, top_mm: float, pitch_mm: float) -> list[float]:
    """The heights of the first and last few of a run of hoops."""
    count = int((top_mm - bottom_mm) / pitch_mm + 1e-9)
    shown = sorted({*range(count)[:_SHOWN_AT_AN_END], *range(count)[-_SHOWN_AT_AN_END:]})
    return [bottom_mm + pitch_mm * (n + 0.5) for n in shown]


def run_label(what: Text, bar: str, pitch_mm: float) -> Text:
    """Of what `ends_of_run` places."""
    return Text("{} {} @{:g} (drawn at the ends)", "{} {} @{:g}（両端のみ図示）").format(what, bar, pitch_mm)


def round_outline(outline: Outline, count: int) -> tuple[list[float], list[float]]:
    """So many bars round an outline, evenly but for one in each corner of a rectangle."""
    line = outline_mark(outline, "guide", filled=False)
    along = np.concatenate([[0.0], np.hypot(np.diff(line.x), np.diff(line.y)).cumsum()])
    places = along / along[-1] * count
    places = places if outline.radius_mm or count < 8 else places.round()
    x, y = (np.interp(np.arange(count), places, axis).tolist() for axis in (line.x, line.y))
    return x, y


def half_depth_at(outline: Outline, x_mm: float) -> float:
    radius = float(outline.radius_mm)
    beyond = min(max(abs(x_mm) - float(outline.width_mm) / 2 + radius, 0.0), radius)
    return float(outline.depth_mm) / 2 - radius + math.sqrt(radius**2 - beyond**2)


def through(role: Role, outline: Outline, count: int, label: Text | None = None) -> Mark:
    """Ties that cross an outline along its depth, and part its width evenly."""
    at = [float(outline.width_mm) * ((n + 1) / (count + 1) - 0.5) for n in range(count)]
    ends = [side * round(half_depth_at(outline, x)) for x in at for side in (-1, 1)]
    return Mark("segments", role, [round(x) for x in at for _ in range(2)], ends, label)


def either_side(half: float, *layers: float) -> list[float]:
    """The stations of a width, and of the layers on each of its faces."""
    out = [half + sum(layers[:n]) for n in range(len(layers) + 1)]
    return [*out, *(-one for one in out)]
