"""Lays a figure out as strokes and words, in the dots and the colours of the page's figure.js."""

import itertools
import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from pierfit.kernels.core.explain import Figure, Mark
from pierfit.kernels.core.text import Text
from pierfit.studies.reports.document.wording import heading

WIDTH, WIDE, TEXT = 440, 904, 12
_INK, _SOFT = "1D232B", "8B95A1"
#: By role: the ink of a line, and the tint of an area with its opacity.
_ROLES = {
    "existing": ("4A535E", "E6E8EB", 1.0), "retrofit": ("1F5F99", "6AA6DC", 0.4), "bar": ("30363D", "6B7480", 1.0),
    "anchor": ("C8691C", "F0C9A4", 1.0), "soil": ("B09A6E", "E9DFC6", 0.6), "water": ("58A4D0", "D8EDF8", 0.6),
    "demand": ("B3261E", "B3261E", 0.13), "capacity": ("1F5F99", "1F5F99", 0.13), "before": ("7D8793", "7D8793", 0.13),
    "guide": ("5C6673", "5C6673", 0.08), "footing": ("4A535E", "EEF0F2", 1.0), "cap": ("4A535E", "EEF0F2", 1.0),
    "indicative": ("8B95A1", "F7F8F9", 1.0), "new_bar": ("123F6B", "123F6B", 1.0), "tie": ("2B8A78", "2B8A78", 0.13),
}  # fmt: skip
_SERIES = ("1F5F99", "C8691C", "2B8A78", "8A4F9E", "A08A12", "B5446E", "58A4D0", "6B7480", "7A9A3A", "7B4A2D")
_BANDS = (
    (0.5, "A9C6E0", "≤ 0.5"), (0.8, "5B93C4", "≤ 0.8"), (1 + 1e-9, "1F4F80", "≤ 1.0"), (1.5, "E8833A", "> 1.0"),
    (math.inf, "B3261E", "> 1.5"),
)  # fmt: skip
_RATED = Text("demand / limit:", "作用値／制限値:")

Point = tuple[float, float]
Scale = Callable[[float], float]


class Stroke(NamedTuple):
    """With a ``tint`` its paths are closed and filled."""

    paths: Sequence[Sequence[Point]]
    ink: str
    width: float = 0.8
    dashed: bool = False
    tint: str = ""
    opacity: float = 1.0


class Words(NamedTuple):
    """``y`` is the middle of its line. ``upright`` words read upwards, and are centred."""

    x: float
    y: float
    text: str
    anchor: Literal["center", "right"] = "center"
    upright: bool = False


class Picture(NamedTuple):
    width: float
    height: float
    items: list[Stroke | Words]
    #: Each a colour, a sign and its words. With no sign it is a swatch.
    legend: list[tuple[str, str, str]]


class _Frame(NamedTuple):
    x: Scale
    y: Scale
    width: float
    height: float
    items: list[Stroke | Words]


def text_width(text: str) -> float:
    return TEXT * sum(1 if letter > "\u2e7f" else 0.56 for letter in text)


def _is_finite(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def _extent(values: Sequence[float]) -> Point:
    finite = list(filter(_is_finite, values))
    return (min(finite), max(finite)) if finite else (0.0, 1.0)


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return power * next((factor for factor in (1, 2, 5) if factor * power >= least * (1 - 1e-9)), 10)


def _ticks(low: float, high: float, step: float) -> list[float]:
    return [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _shown(value: float) -> str:
    return f"{value + 0.0:,.10g}".replace("-", "−")


def _axis(values: Sequence[float], start: float, end: float, count: float, log: bool) -> tuple[list[float], Scale]:
    if log:
        least, most = _extent([math.log10(one) for one in values if one and one > 0])
        low, high = least - 0.03, most + 0.03
        factors = (1,) if high - low > 3 else (1, 2, 5) if high - low > 1 else (1, 1.5, 2, 3, 5, 7)
        ticks = [factor * 10.0**power for power in range(math.floor(low), math.ceil(high) + 1) for factor in factors]
        ticks = [tick for tick in ticks if low <= math.log10(tick) <= high]
        return ticks, lambda at: start + (math.log10(at) - low) / (high - low) * (end - start) if at > 0 else math.nan
    low, high = _extent(values)
    low = 0 if 0 < low < 0.4 * high else low
    if high - low <= 1e-9 * abs(high):
        low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    step, margin = _round_step((high - low) / count), 0.04 * (high - low)
    low, high = low and low - margin, high + margin
    return _ticks(low, high, step), lambda at: start + (at - low) / (high - low) * (end - start)


def _title(text: Sequence[str], lang: str) -> str:
    words = heading(Text(*text)).of(lang).replace("kN m", "kN·m")
    return re.sub(r"(mm|\bm|/s)([23])\b", lambda unit: unit[1] + "²³"[int(unit[2]) - 2], words)


def _plot_frame(figure: Figure, lang: str) -> _Frame:
    xs, ys = ([one for mark in figure.marks for one in getattr(mark, axis)] for axis in "xy")
    names = [Text(*name).of(lang) for name in figure.y_names]
    height = max(60 + 22 * len(names), 130) if names else 320
    top, bottom, right = 10, height - 42, WIDTH - 22
    y_ticks, y = _axis(ys, bottom, top, 7, figure.log_y)
    if names:
        y_ticks, y = list(range(len(names))), lambda at: bottom - (at + 0.6) / (len(names) + 0.2) * (bottom - top)
    texts = names or list(map(_shown, y_ticks))
    left = 30 + min(max([12, *map(text_width, texts)]), 230)
    widest = text_width(f"{max(map(abs, _extent(xs))):,.0f}".ljust(4))
    x_ticks, x = _axis(xs, left, right, min(8, (right - left) / (widest + 14)), figure.log_x)
    grid = [[(x(at), top), (x(at), bottom)] for at in x_ticks] + [[(left, y(at)), (right, y(at))] for at in y_ticks]
    items: list[Stroke | Words] = [
        Stroke(grid, "E1E4E8"),
        Stroke([[(left, top), (left, bottom), (right, bottom)]], _SOFT),
    ]
    items += (Words(x(at), bottom + 11, _shown(at)) for at in x_ticks)
    items += (Words(left - 5, y(at), text, "right") for at, text in zip(y_ticks, texts, strict=True))
    items.append(Words((left + right) / 2, height - 11, _title(figure.x_label, lang)))
    items.append(Words(10, (top + bottom) / 2, _title(figure.y_label, lang), upright=True))
    return _Frame(x, y, WIDTH, height, items)


def _drawing_frame(figure: Figure, lang: str, sketch: bool) -> _Frame:
    (x0, x1), (y0, y1) = (_extent([one for mark in figure.marks for one in getattr(mark, axis)]) for axis in "xy")
    wide, tall = x1 - x0 or 1, y1 - y0 or 1
    width = WIDE if wide > 3 * tall and not sketch else WIDTH
    ruled = not sketch and all(mark.kind != "dimension" for mark in figure.marks)  # dimensions take a rule's place
    scale = min((width - (110 if ruled else 20 if sketch else 70)) / wide, (274 if ruled or sketch else 310) / tall)
    left, top = (width + 26 * ruled - wide * scale) / 2, 10 if sketch else 34
    right, bottom = left + wide * scale, top + tall * scale
    frame = _Frame(lambda at: left + (at - x0) * scale, lambda at: bottom - (at - y0) * scale, width, bottom + 10, [])
    if not ruled:
        unit = [] if sketch else [Words(width - 4, 10, f"({Text(*figure.x_label).of(lang)})", "right")]
        return frame._replace(height=bottom + (10 if sketch else 26), items=[*unit])
    x, y, rule_x, rule_y = frame.x, frame.y, left - 12, bottom + 12
    xs, ys = _ticks(x0, x1, _round_step(50 / scale)), _ticks(y0, y1, _round_step(26 / scale))
    rules = [[(left, rule_y), (right, rule_y)], [(rule_x, top), (rule_x, bottom)]]
    rules += [[(x(at), rule_y), (x(at), rule_y + 4)] for at in xs] + [
        [(rule_x - 4, y(at)), (rule_x, y(at))] for at in ys
    ]
    frame.items.extend([Stroke(rules, _SOFT), Words(rule_x - 7, top - 18, Text(*figure.y_label).of(lang), "right")])
    frame.items.extend(Words(x(at), rule_y + 13, _shown(at)) for at in xs)
    frame.items.extend(Words(rule_x - 7, y(at), _shown(at), "right") for at in ys)
    if figure.x_label != figure.y_label:
        frame.items.append(Words((left + right) / 2, rule_y + 26, Text(*figure.x_label).of(lang)))
    return frame._replace(height=bottom + 48)


def _chain(mark: Mark, frame: _Frame, lang: str) -> Iterator[Stroke | Words]:
    """`Mark` says what the points of a dimension mean."""
    vertical = len(set(mark.y[:-1])) > 1
    along, other, to_along, to_other = (
        (mark.y, mark.x, frame.y, frame.x) if vertical else (mark.x, mark.y, frame.x, frame.y)
    )
    dots, foot, line = list(map(to_along, along[:-1])), to_other(other[0]), to_other(other[-1])

    def point(a: float, b: float) -> Point:
        return (b, a) if vertical else (a, b)

    out, paths = math.copysign(1, line - foot), [[point(dots[0], line), point(dots[-1], line)]]
    paths += [[point(dot, foot + 2 * out), point(dot, line + 3 * out)] for dot in dots]
    yield Stroke(paths + [[point(dot - 2, line + 2), point(dot + 2, line - 2)] for dot in dots], _INK, 0.6)
    for n, (start, end) in enumerate(itertools.pairwise(dots)):
        text = (Text(*mark.label).of(lang) if mark.label else "") + _shown(round(abs(along[n + 1] - along[n]), 4))
        half, at, level = text_width(text) / 2 + 1, (start + end) / 2, line - 7
        if abs(end - start) < 2 * half - 4:  # with no room it goes beyond its chain, or to the line's other side
            if n == len(dots) - 2 and n > 0:
                at = end + math.copysign(half, end - start)
            elif n == 0 and len(dots) > 2:
                at = start - math.copysign(half, end - start)
            elif n % 2:
                level = line + 8
        yield Words(*point(at, level), text, upright=vertical)


def _paths(mark: Mark, frame: _Frame, radius: float) -> list[list[Point]]:
    points = [
        (frame.x(x), frame.y(y)) if _is_finite(x) and _is_finite(y) else (math.nan, 0)
        for x, y in zip(mark.x, mark.y, strict=True)
    ]
    if mark.kind == "points":
        ring = [(radius * math.cos(n * math.pi / 4), radius * math.sin(n * math.pi / 4)) for n in range(8)]
        return [[(x + dx, y + dy) for dx, dy in ring] for x, y in points if math.isfinite(x + y)]
    pieces = [points[n : n + 2] for n in range(0, len(points), 2)] if mark.kind == "segments" else [points]
    stretches = (itertools.groupby(piece, lambda point: math.isfinite(sum(point))) for piece in pieces)
    return [path for own in stretches for drawn, stretch in own if drawn and len(path := list(stretch)) > 1]


def _stroke(mark: Mark, frame: _Frame, series: str, to_scale: bool) -> Stroke:
    ink, tint, opacity = _ROLES.get(mark.role, (series, series, 1.0))
    width = 0.8 if mark.role == "guide" else 1.7
    if to_scale and mark.role != "guide":
        width = {"retrofit": 2.4, "bar": 0.6, "new_bar": 0.6, "tie": 0.6}.get(mark.role, 1.1)
    if mark.ratio is not None:
        ink = tint = next((colour for top, colour, _ in _BANDS if mark.ratio <= top), _BANDS[-1][1])
        width, opacity = 2.6, 1.0
    paths = _paths(mark, frame, 1.6 if to_scale and mark.ratio is None else 1.8 if len(mark.x) > 60 else 3.2)
    if mark.kind == "points":
        return Stroke(paths, ink, 0, tint=ink)
    dashed = mark.role in ("guide", "indicative") or (mark.role == "before" and mark.kind != "area")
    return Stroke(paths, ink, 0.9, dashed, tint, opacity) if mark.kind == "area" else Stroke(paths, ink, width, dashed)


def _remarks(figure: Figure, frame: _Frame, lang: str) -> Iterator[Words]:
    """They move down to clear one another."""
    taken: list[tuple[float, float, float]] = []
    for mark in figure.marks:
        if mark.kind == "text" and mark.label and _is_finite(mark.x[0]) and _is_finite(mark.y[0]):
            half = text_width(text := Text(*mark.label).of(lang)) / 2
            x, y = min(max(frame.x(mark.x[0]), half + 2), frame.width - half - 2), max(frame.y(mark.y[0]) - 9, 8)
            while any(abs(x - x0) < half + other and abs(y - y0) < TEXT for x0, y0, other in taken):
                y += 4
            taken.append((x, y, half))
            yield from [Words(x, y, text)] if math.isfinite(x + y) else ()


def _on_white(colour: str, opacity: float) -> str:
    return bytes(round(255 - (255 - level) * opacity) for level in bytes.fromhex(colour)).hex().upper()


def picture_of(figure: Figure, lang: str, *, sketch: bool = False) -> Picture:
    """A ``sketch`` is a drawing with no words, rules or dimensions."""
    shapes = [mark for mark in figure.marks if mark.kind not in ("text", "dimension")]
    figure = figure._replace(marks=shapes) if sketch else figure
    frame = _drawing_frame(figure, lang, sketch) if figure.to_scale else _plot_frame(figure, lang)
    first = any(mark.role == "capacity" for mark in shapes)  # whose blue is the first of the series
    series, colours, legend = _SERIES[first], dict[str, str](), dict[tuple[str, str], tuple[str, str, str]]()
    for mark in shapes:
        label = Text(*mark.label).of(lang) if mark.label else ""
        if mark.role == "series" and label:
            series = colours.setdefault(label, _SERIES[(first + len(colours)) % len(_SERIES)])
        frame.items.append(stroke := _stroke(mark, frame, series, figure.to_scale))
        if label and mark.ratio is None:
            sign = {"area": "", "points": "●"}.get(mark.kind, "- -" if stroke.dashed else "━")
            legend.setdefault(
                (mark.role, label), (_on_white(stroke.tint, stroke.opacity) if stroke.tint else stroke.ink, sign, label)
            )
    frame.items.extend(item for mark in figure.marks if mark.kind == "dimension" for item in _chain(mark, frame, lang))
    frame.items.extend(_remarks(figure, frame, lang))
    bands = [(_INK, " ", _RATED.of(lang)), *((colour, "", name) for _, colour, name in _BANDS)]
    rated = any(mark.ratio is not None for mark in shapes)
    return Picture(frame.width, frame.height, frame.items, [*legend.values(), *bands * rated])
