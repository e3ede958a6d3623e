"""How a method explains a design, as data: the steps of its calculation sheet, and its drawings and plots."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, NotRequired, TypedDict

from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.text import Text

#: ``{symbol=name}`` in a step's formula. The name is that of a value, or ``pier.KEY``, or ``design.VARIABLE``.
PLACEHOLDER = re.compile(r"\{([^{}=]+)=([\w.]+)\}")


class Step(NamedTuple):
    """One line of a calculation sheet: how the value ``name`` came about.

    The ``formula`` is shown twice, with its symbols and with the numbers put in: ``"{Lr=reach_mm} / {d=depth_mm}"``.
    It is never evaluated, so every number on a sheet comes from a kernel. A formula that has words, as when it says
    what an iteration solved, is a `Text`.
    """

    name: str
    title: Text
    symbol: str
    formula: str | Text
    source: Source

    @property
    def wording(self) -> Text:
        return Text(self.formula, self.formula) if isinstance(self.formula, str) else self.formula


#: A step as a row of a table: name, English title, Japanese title, symbol, formula, source.
StepRow = tuple[str, str, str, str, str | Text, Source]


def steps_at(prefix: str, place: Text | None, rows: Iterable[StepRow]) -> Iterator[Step]:
    """The steps of one place, such as a cut-off or a direction. ``@`` in a formula stands for its ``prefix``."""
    for name, en, ja, symbol, formula, source in rows:
        title = Text(f"{place.en}: {en}", f"{place.ja}: {ja}") if place else Text(en, ja)
        yield Step(prefix + name, title, symbol, formula.replace("@", prefix), source)


#: What a mark stands for, which decides its colour. Each ``series`` of a figure gets a colour of its own.
Role = Literal[
    "existing", "retrofit", "bar", "anchor", "soil", "water", "demand", "capacity", "before", "guide", "series"
]


class Mark(NamedTuple):
    """A line, separate segments (two points each), a closed area, points, or the ``label`` written at one point.

    Other labels go to the legend. A ``ratio`` colours the mark by utilization in place of its role.
    """

    kind: Literal["line", "segments", "area", "points", "text"]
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


#: ``[symbol=number]``, which a sheet shows as it does a placeholder: first the symbol, then the number.
KNOWN = re.compile(r"\[([^\[\]=]+)=([\d.e+-]+)\]")


def known(symbol: str, number: float) -> str:
    return f"[{symbol}={number:.9g}]"
