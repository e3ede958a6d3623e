"""Drawings, plots, tables and chapters, as data."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, NotRequired, TypedDict

from pierfit.kernels.core.text import Text

#: What a mark stands for, which decides its colour. Each ``series`` of a figure gets a colour of its own.
#: What is ``indicative`` has a size that no input gives: it is drawn dashed, and never dimensioned.
Role = Literal[
    "existing", "retrofit", "bar", "anchor", "soil", "water", "demand", "capacity", "before", "guide", "series",
    "footing", "cap", "indicative", "new_bar", "tie", "dimension",
]  # fmt: skip


class Mark(NamedTuple):
    """A line, separate segments (two points each), a closed area, points, or the ``label`` written at one point.

    Other labels go to the legend. A ``ratio`` colours the mark by utilization in place of its role.

    A ``dimension``, whose role is the same word, is a chain that measures from each point to the next. These have one
    y, or else one x. Its last point is not measured, but lies on the dimension line. Its ``label`` stands before each
    measurement, as in φ600 or 12@150=1800, and not in the legend.
    """

    kind: Literal["line", "segments", "area", "points", "text", "dimension"]
    role: Role
    x: Sequence[float]
    y: Sequence[float]
    label: Text | None = None
    ratio: float | None = None


class Figure(NamedTuple):
    """A plot, or if ``to_scale`` a drawing with one unit on both axes. Labels carry their units.

    ``y_names`` stand at y = 0, 1, 2 ... in place of numbers, for a chart of bars that are made with `box`.
    """

    title: Text
    x_label: Text
    y_label: Text
    marks: Sequence[Mark]
    to_scale: bool = False
    log_x: bool = False
    log_y: bool = False
    y_names: Sequence[Text] = ()


class Table(NamedTuple):
    """Rows under headings that carry their units. In a column headed ``PIER``, a report links each name to its pier."""

    title: Text
    headings: Sequence[Text]
    rows: Sequence[Sequence[Text | str | float | None]]


PIER = Text("pier", "橋脚")


class Chapter(TypedDict):
    """A part of a report that is not a method's: a front, a plan, spectra. ``text`` is its paragraphs."""

    title: Text
    text: NotRequired[Sequence[Text]]
    figures: NotRequired[Sequence[Figure]]
    tables: NotRequired[Sequence[Table]]


def box(role: Role, left: float, right: float, bottom: float, top: float, label: Text | None = None) -> Mark:
    return Mark("area", role, [left, right, right, left], [bottom, bottom, top, top], label)


def drawing(title: Text, marks: Sequence[Mark], unit: str = "mm") -> Figure:
    return Figure(title, Text(unit, unit), Text(unit, unit), marks, to_scale=True)
