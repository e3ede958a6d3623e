"""Finds a table's header among title rows, and reads headings that take several rows."""

import functools
import itertools
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from pierfit.studies.inputs.tables.conditions import conditions_in, states_conditions
from pierfit.studies.inputs.tables.measures import Unit, unit_named
from pierfit.studies.inputs.tables.sheet import Sheet, letters, text_of
from pierfit.studies.inputs.tables.vocabulary import Glossary, Meaning, without_bracket
from pierfit.studies.inputs.tables.words import DASHES, OTHER_PART, PLAIN_WORDS, fold
from pierfit.studies.model.faults import printable

#: The header must begin within so many rows.
SEARCHED_ROWS = 100
_TALLEST = 3
_UNIT_LABELS = ("単位", "(単位)", "unit", "units")
_NUMBER = re.compile(r"[-+]?[0-9][0-9.,]*")
_TITLE_UNITS = re.compile(r"(?i)(?:単位|\bunits?\b)\s*[:=は]?\s*([^()\[\]]{1,60})")


class Column(NamedTuple):
    number: int
    #: As typed, its rows joined; empty if there is none.
    heading: str
    #: By kind of row. Empty for a column that is only carried along.
    meanings: Mapping[str, Meaning]
    #: The text that gave the meanings.
    matched: str = ""
    #: Units in a cell of their own under the heading.
    units: tuple[Unit, ...] = ()
    #: Units of its group or of the whole table, nearest first. They hold where the column states none.
    shared_units: tuple[Unit, ...] = ()
    #: Cells in that place that are no known unit.
    odd_units: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return self.heading or f"column {letters(self.number)}"


@dataclass(frozen=True)
class Header:
    #: The first and last rows of the header, from 0.
    first: int
    last: int
    columns: list[Column]
    #: Its rows and the titles above, which a long table repeats on each page.
    rows: list[list[str]]

    @property
    def keys(self) -> set[str]:
        return {next(iter(column.meanings.values())).name for column in self.columns if column.meanings}


def find_header(sheet: Sheet, glossary: Glossary) -> Header | None:
    """The rows that name the most keys, before a table begins."""
    rows, data = [], 0
    for row in itertools.islice(sheet.rows(), SEARCHED_ROWS):
        rows.append([text_of(cell) for cell in row])
        data = data + 1 if _numbers(rows[-1]) > 1 else 0
        if data > 10:
            break
    reader = _Reader(sheet, rows, glossary)
    best, most = None, set[str]()
    for first in range(len(rows)):
        if glossary.anchor in most and len(most) > 2 and _numbers(rows[first]) > 1:
            break  # the table has begun, and any header further down is another table's
        for last in range(first, min(first + _TALLEST, len(rows))):
            if not any(rows[last]) or _numbers(rows[last]) > max(1, sum(map(bool, rows[last])) // 5):
                break
            if reader.states_conditions(last):
                break
            keys = reader.header(first, last).keys
            if len(keys) > len(most) or (best and len(keys) == len(most) and last == best[1]):
                best, most = (first, last), keys
    if best is None:
        return None
    header = reader.header(*best)
    while header.last + 1 < len(rows) and header.last - header.first < _TALLEST and reader.continues(header):
        header = reader.header(header.first, header.last + 1)
    return header


def with_header(sheet: Sheet, glossary: Glossary) -> tuple[Sheet, Header | None]:
    """A table whose headings run down a column is turned, so that they run along a row."""
    header = find_header(sheet, glossary)
    if (count := len(header.keys) if header else 0) > _TALLEST:
        return sheet, header
    rows = [
        [text for cell in row if (text := text_of(cell))][:_TALLEST]
        for row in itertools.islice(sheet.rows(), SEARCHED_ROWS)
    ]
    down = {meaning.name for row in rows for cell in row for meaning in _first_meaning(cell, glossary)}
    if len(down) > count + 1:
        across = find_header(turned := sheet.turned(_titles(sheet, glossary)), glossary)
        if across and (sheet.delimiter or across.keys & {glossary.anchor, "type"}) and len(across.keys) > count + 1:
            return turned, across
    return sheet, header


def _titles(sheet: Sheet, glossary: Glossary) -> list[int]:
    """Of a table that runs down a column: the lone texts above its names, and the conditions that a gap sets apart."""
    found, conditions = list[int](), list[int]()
    for n, row in enumerate(itertools.islice(sheet.rows(), SEARCHED_ROWS)):
        texts = [text for cell in row if (text := text_of(cell))]
        if any(m.name == glossary.anchor for text in texts[:_TALLEST] for m in _first_meaning(text, glossary)):
            return found
        if not texts:
            found, conditions = found + conditions, []
        elif len(texts) == 1:
            found += [n] * (not _first_meaning(texts[0], glossary))
        elif states_conditions(texts, glossary) and all(one.label for one in conditions_in([texts], glossary)):
            conditions.append(n)
        else:
            return found
    return []


def _first_meaning(cell: str, glossary: Glossary) -> list[Meaning]:
    return [] if cell[0].isdigit() else [*glossary.meanings(cell).values()][:1]


def _numbers(row: list[str]) -> int:
    """How many cells are figures. A row that only counts 1, 2, 3 numbers the parts of a header, and has none."""
    numbers = [cell for cell in row if _NUMBER.fullmatch(cell)]
    counting = numbers == [str(n + 1) for n in range(len(numbers))] and len(numbers) == sum(map(bool, row))
    return 0 if counting else len(numbers)


def _is_unit_row(row: list[str]) -> bool:
    filled = [cell for cell in row if cell and cell.strip("()[]（）") not in DASHES and fold(cell) not in _UNIT_LABELS]
    return 2 * sum(unit_named(cell) is not None for cell in filled) > len(filled)


class _Reader:
    def __init__(self, sheet: Sheet, rows: list[list[str]], glossary: Glossary) -> None:
        self.rows, self.glossary = rows, glossary
        self.merges = [merge for merge in sheet.merges if merge.top < len(rows) and merge.right > merge.left]
        self.states_conditions = functools.cache(lambda number: states_conditions(rows[number], glossary))

    def cell(self, row: int, column: int) -> str:
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def continues(self, header: Header) -> bool:
        """Whether the next row holds units, or the lower part of some headings."""
        number = header.last + 1
        row = self.rows[number]
        if _numbers(row) or not any(row):
            return False
        anchors = [c.number for c in header.columns if any(m.name == self.glossary.anchor for m in c.meanings.values())]
        unnamed = all(self.cell(number, n) in ("", self.cell(number - 1, n)) for n in anchors or [0])
        known = sum(bool(cell and self.glossary.meanings(cell)) for cell in row)
        return _is_unit_row(row) or (unnamed and sum(map(bool, row)) > 1) or 2 * known > max(len(header.keys), 2)

    def spread(self, number: int, last: int, width: int) -> list[tuple[str, bool]]:
        """Each column's cell in an upper row, and whether that cell spans several columns.

        Text files lose their merges: there a cell reaches over the empty ones to its right that have a heading below.
        """
        cells = [(self.cell(number, n), False) for n in range(width)]
        merges = [merge for merge in self.merges if merge.top <= number <= merge.bottom]
        for merge in merges:
            for n in range(merge.left, min(merge.right + 1, width)):
                cells[n] = (self.cell(merge.top, merge.left), True)
        below = [row for row in range(number + 1, last + 1) if not _is_unit_row(self.rows[row])]
        headed = [any(self.cell(row, n) for row in below) for n in range(width)]
        for n in range(1, 0 if merges else width):
            if not cells[n][0] and cells[n - 1][0] and headed[n] and headed[n - 1]:
                cells[n - 1] = cells[n] = (cells[n - 1][0], True)
        return cells

    def header(self, first: int, last: int) -> Header:
        width = max(len(row) for row in self.rows[first : last + 1])
        unit_rows = [n for n in range(first + 1, last + 1) if _is_unit_row(self.rows[n])]
        levels = [self.spread(n, last, width) for n in range(first, last + 1) if n not in unit_rows]
        above = self.rows[first - 1] if first and not self.states_conditions(first - 1) else []
        if _is_unit_row(above) and not _TITLE_UNITS.search(" ".join(above)):
            unit_rows, above = [first - 1, *unit_rows], []
        grouped = sum(map(bool, above)) > 1 or (any(above) and not above[0])
        groups = self.spread(first - 1, last, width) if grouped else [("", False)] * width
        stated = _TITLE_UNITS.findall(unicodedata.normalize("NFKC", "()".join(itertools.chain(*self.rows[:first]))))
        in_title = [unit for text in stated for word in re.split(r"[\s,、。:=は]+", text) if (unit := unit_named(word))]
        in_title = [u for u in in_title if len({v.size for v in in_title if v.dimension == u.dimension}) == 1]
        columns = []
        for n in range(width):
            stack = list({text: spans for text, spans in (level[n] for level in levels) if text}.items())
            marks = [cell for row in unit_rows if (cell := self.cell(row, n)) and cell not in dict(stack)]
            column = self._column(n, stack, marks, groups[n][0])
            columns.append(column._replace(shared_units=(*column.shared_units, *in_title)))
        return Header(first, last, columns, self.rows[: last + 1])

    def _column(self, index: int, stack: list[tuple[str, bool]], marks: list[str], group: str) -> Column:
        if len(stack) > 1 and unit_named(stack[-1][0]) and not self.glossary.meanings(stack[-1][0]):
            stack, marks = stack[:-1], [stack[-1][0], *marks]
        texts = [text for text, _ in stack]
        uppers = [without_bracket(text) for text in (group, *texts[:-1])]
        names = [
            name if unit_named(bracket) else text for text, (name, bracket) in zip(texts, uppers[1:], strict=False)
        ]
        names += texts[-1:]
        # Each heading with those above it comes first; then alone; then an upper one that has this column to itself.
        joined = [" ".join(names[n:]) for n in range(len(names))]
        candidates = [one for text in joined for one in (text, re.sub("(寸法|諸元) ", " ", text))]
        candidates += [text for text, spans in reversed(stack[:-1]) if not spans]
        own = [text for text in candidates if self.glossary.own_heading(text) is not None]
        matched = next(iter(own), None) or next((text for text in candidates if self.glossary.meanings(text)), "")
        plain = not own and names and matched == names[-1] and PLAIN_WORDS.fullmatch(fold(without_bracket(matched)[0]))
        if plain and (part := next((name for name, _ in uppers if OTHER_PART.fullmatch(fold(name))), None)):
            matched, texts = "", texts if len(texts) > 1 else [part, *texts]
        marks = [mark for mark in marks if mark.strip("()[]（）") not in DASHES and fold(mark) not in _UNIT_LABELS]
        return Column(
            index,
            printable(" ".join(" ".join(texts).split())),
            self.glossary.meanings(matched) if matched else {},
            matched,
            tuple(unit for mark in marks if (unit := unit_named(mark))),
            tuple(unit for _, bracket in reversed(uppers) if (unit := unit_named(bracket))),
            tuple(mark for mark in marks if not unit_named(mark)),
        )
