"""The blocks that a document is made of. The page's calculation.js and word/ typeset them, and add no words.

A `Text` is what piers have in common, and a ``str`` is one pier's own figure or name. The page packs them apart.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.text import Text

#: Unicode's noncharacters, which a `Text` may hold. Each of the first four sets the style of what follows it. In a
#: `Form`, the name of a number stands between the last two.
PLAIN, LOWERED, RAISED, BOLD, OPEN, CLOSE = "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5"
#: One more style: that of what is to be typed.
CODE = "\ufdd6"
NOTHING = Text("", "")
#: More piers, at some forty pages each, are made one document only where they are asked for by name.
MOST_PIERS = 50
#: The lines of a step whose numbers stand alone, and so take no brackets.
BARE = ("result", "sides", "check")


class Cite(NamedTuple):
    """A clause behind the ``mark`` of its provenance."""

    provenance: str
    mark: Text
    clause: Text


Part: TypeAlias = Text | str | Cite
#: The parts of a list run on. A figure is drawn as a sketch, with no words.
Cell: TypeAlias = Part | list[Part] | Figure


class Paragraph(NamedTuple):
    text: Cell
    look: Literal["body", "note", "item", "notice", "alert", "title", "subtitle"] = "body"
    name: str = ""


class Column(NamedTuple):
    title: Text
    #: Of the table's width, against the other columns'.
    share: int
    align: Literal["left", "right", "centre", "label"] = "left"
    name: str = ""


class Row(NamedTuple):
    cells: Sequence[Cell]
    look: Literal["", "total", "bad", "tall", "dense"] = ""


class Table(NamedTuple):
    """It has no row of headings if no column has a title."""

    name: str
    columns: tuple[Column, ...]
    rows: Sequence[Row]
    title: Text = NOTHING


class Figures(NamedTuple):
    figures: Sequence[Figure]


class Line(NamedTuple):
    """Of a step. Its ``lead`` is a symbol or a word, to the left of where the lines align."""

    look: Literal["words", "condition", "formula", "numbers", "result", "balance", "sides", "check", "column"]
    lead: Text
    text: Text


@dataclass(frozen=True, eq=False, slots=True)
class Form:
    """A row of a calculation without its numbers, which piers share. A ``bad`` one is a check that fails."""

    kind: Literal["place", "step", "check", "bad", "tally"]
    name: str
    title: Text
    lines: tuple[Line, ...] = ()
    cite: Cite | None = None
    #: Of the numbers that it prints.
    names: tuple[str, ...] = ()
    #: Of a tally. Its cells are the number ``name``, row by row and parted by spaces. ``totals`` are its last row.
    headings: tuple[Text, ...] = ()
    labels: tuple[Text, ...] = ()
    totals: tuple[Text, ...] = ()


class Steps(NamedTuple):
    """``numbers`` are as they are printed. One that is negative, or has a power of ten, is bracketed in a formula."""

    headings: tuple[Text, Text, Text]
    forms: Sequence[Form]
    numbers: Mapping[str, str]


class Section(NamedTuple):
    """It is numbered by its place. One with a ``method`` is printed only in the document of that method's design."""

    title: Cell
    blocks: Sequence["Block"]
    new_page: bool = False
    method: str = ""
    #: Only in the pier's own document, since one of several piers has it once for all.
    alone: bool = False


class Insert(NamedTuple):
    """Stands for the chapters of that pier's own document."""

    pier: str


Block: TypeAlias = Paragraph | Table | Figures | Steps | Section | Insert


class Document(NamedTuple):
    #: The running heads, left and right.
    heads: tuple[Cell, Cell]
    cover: Sequence[Block]
    #: The title of the table of contents, which lists two levels of sections.
    contents: Text
    body: Sequence[Section]
    #: That of the pier's answer.
    method: str = ""


def chapters_of(document: Document, *, alone: bool = True) -> Iterator[Section]:
    return (one for one in document.body if one.method in ("", document.method) and (alone or not one.alone))
