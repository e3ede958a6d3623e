"""Sentences and tables on standard output, in the user's language. Users' text is never read as markup."""

import os
import sys
from collections.abc import Iterator, Sequence
from typing import Any

import rich.text
from rich import box
from rich.console import Console, ConsoleOptions
from rich.measure import Measurement
from rich.table import Column, Table

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.language import language, say
from pierfit.studies.model.wrapping import width_of, wrapped

Words = Text | str
#: Its cells and its style.
Row = tuple[Sequence[Words], str | None]

_PIPED_COLUMNS, _NARROWEST = 160, 6
#: The columns that give way in a narrow terminal, by their English headings. A figure is never broken.
_FOLDING = ("pier", "check", "governing", "open items")
#: Those that have a name in English, and a longer title in Japanese.
_TITLED = ("method", "key", "read as", "heading", "from", "value", "as typed", "decision", "basis", "record", "study")
_PAD = "\u2800"


def console() -> Console:
    width = None if sys.stdout.isatty() or "COLUMNS" in os.environ else _PIPED_COLUMNS
    return Console(markup=False, highlight=False, emoji=False, width=width)


class _Japanese:
    """Rich breaks lines only at spaces, which Japanese lacks."""

    def __init__(self, text: str) -> None:
        self.text = text

    def _padded(self, out: Console) -> str:
        """In code page 932 such as σ and Ⅱ are wide. The pad takes a column here, and is written as nothing."""
        if out.encoding not in ("cp932", "shift_jis"):
            return self.text
        return "".join(one + _PAD * (len(one.encode("cp932", "ignore")) > width_of(one)) for one in self.text)

    def __rich_measure__(self, out: Console, options: ConsoleOptions) -> Measurement:
        widest = max(map(width_of, self._padded(out).split("\n")))
        return Measurement(min(widest, _NARROWEST), widest)

    def __rich_console__(self, out: Console, options: ConsoleOptions) -> Iterator[rich.text.Text]:
        yield rich.text.Text("\n".join(wrapped(self._padded(out), options.max_width)))


def _shown(words: Words) -> Any:
    return _Japanese(say(words)) if language() == "ja" else say(words)


def tell(out: Console, words: Words, style: str | None = None) -> None:
    out.print(_shown(words), style=style)


class Rows(Table):
    """A table whose cells may be `Text`s."""

    def add(self, *cells: Words, style: str | None = None) -> None:
        self.add_row(*map(_shown, cells), style=style)


def table(*headings: Words, right: Sequence[Words] = (), folding: Sequence[Words] = ()) -> Rows:
    made = Rows(box=box.SIMPLE_HEAD, padding=(0, 1, 0, 0), pad_edge=False, show_edge=False)
    usual = _FOLDING + _TITLED * (language() == "ja")
    for heading in headings:
        justify: Any = "right" if heading in right else "left"
        folds = heading in folding or as_is(heading).en in usual
        made.add_column(_shown(heading), justify=justify, overflow="fold", no_wrap=not folds)
    return made


def grid(*columns: Column) -> Rows:
    """With no headings."""
    return Rows(*columns, box=None, padding=(0, 2), collapse_padding=True, show_header=False, pad_edge=False)


def print_table(
    out: Console, headings: Sequence[Words], rows: Sequence[Row], right: Sequence[Words], spare: Sequence[Words] = ()
) -> None:
    """The ``spare`` columns are left out, one by one, until each row fits a line."""
    columns = zip(headings, *(cells for cells, _ in rows), strict=True)
    widths = {column[0]: max(width_of(say(cell)) for cell in column) for column in columns}
    for name in spare:
        if sum(widths.values()) + 2 * (len(widths) - 1) > out.width:
            del widths[name]
    made = table(*widths, right=right)
    for cells, style in rows:
        made.add(*(cell for name, cell in zip(headings, cells, strict=True) if name in widths), style=style)
    out.print(made)
