"""A sheet with its header understood: gives each row's keys and values."""

import functools
import itertools
import operator
import re
import sys
import unicodedata
from collections import Counter, defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.cells import CellError, CellReader, DecimalMark, decimal_mark_of
from pierfit.studies.inputs.tables.conditions import Condition, conditions_in
from pierfit.studies.inputs.tables.header import Column, Header
from pierfit.studies.inputs.tables.measures import DIMENSIONS, Unit, unit_of_key
from pierfit.studies.inputs.tables.pieces import PITCH_KEY, joined_bars
from pierfit.studies.inputs.tables.sheet import Sheet, letters, text_of
from pierfit.studies.inputs.tables.vocabulary import PITCH, TIERS, Glossary, Meaning, without_bracket
from pierfit.studies.model.causes import cause_of
from pierfit.studies.model.faults import Fault, demanded, listed, printable, wrong_value
from pierfit.studies.model.mentions import COMMAS, mention
from pierfit.studies.model.titles import unit_text

#: Each step of reading is taken for so many rows before the next, which is a fifth faster than row by row.
BATCH_ROWS = 200
_COLUMNS, _EMPTY = list(range(2**14)), itertools.repeat("")
_REMEMBERED = 20_000
#: What is remembered of a dash. Some ledgers have one in every empty cell.
_NO_KEY = ("", None)
_TOO_LONG = Text(
    "has more cells than the header; put a cell with a comma in quotes",
    "見出しよりセルが多い。カンマを含むセルは引用符で囲むこと。",
)
#: A number that every convention reads alike.
_PLAIN = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,2}|\.[0-9]{4,20})?")
_BAR_AND_PITCH = re.compile(
    r"(?i)(.{2,5}?)(?:[\s-]*(?:@|ctc|c\.t\.c\.?|c/c|ピッチ)|[-×x ](?=[0-9]{2,3}0$|[0-9]{1,2}[05]$))\s*(.+)"
)


_OF_COLUMN = Text('the column "{}" {}', "列「{}」{}")
_NO_HEADING = Text(
    "column {} has no heading, and was only carried along", "{}列には見出しがなく、計算には用いずに転記した"
)
_NOT_USED = Text('the column "{}" was not used, since {}', "列「{}」は、{}ため、使用していない")
_TAKEN = Text("another column has its key", "別の列が同じ項目を与えている")
_AS_EMPTY = Text(
    '"{}" under "{}" was read as empty, so that a default may hold',
    "列「{1}」の「{0}」は空欄として読み込んだ。既定値があればそれを用いる",
)


@functools.cache
def _no_such_key(kind: str) -> Text:
    return Text("{} has no such key", "{}にその項目がない").format(mention(kind))


@functools.lru_cache(maxsize=1024)
def _cannot_be(name: str, text: str) -> Text:
    return Text("{} cannot be {}", "「{1}」が{0}の値として使えない").format(mention(name), text)


def _other_unit(stated: str, own: Unit) -> Text:
    return Text(
        'is in "{}"; expected a unit of {}, such as {}', "の単位「{0}」は使用できない。{2} などの{1}の単位とすること。"
    ).format(stated, Text(own.dimension, DIMENSIONS.get(own.dimension, "同じ次元")), _shown(own))


def _shown(unit: Unit) -> Text:
    return Text(unit.name, unit_text(unit.name).ja)


def _column(label: str, name: str) -> Text:
    return Text(label, f"列「{label}」の{mention(name).ja}")


def bar_and_pitch(text: str) -> tuple[str, str] | None:
    """Of ``D16@150``."""
    both = _BAR_AND_PITCH.fullmatch(unicodedata.normalize("NFKC", text))
    return (both[1], both[2]) if both else None


def _filled_texts(cells: list[str]) -> dict[int, Any]:
    return dict(zip(itertools.compress(_COLUMNS, cells), map(str.strip, filter(None, cells)), strict=True))


def _filled_cells(cells: list[Any]) -> dict[int, Any]:
    filled = {}
    for n in itertools.compress(_COLUMNS, map(operator.is_not, cells, _EMPTY)):
        kind = type(cell := cells[n])
        filled[n] = cell if kind is float else cell.strip() if kind is str else text_of(cell) if kind is bool else cell
    return filled


@dataclass
class Field:
    """One column, as one kind of row reads it."""

    column: Column
    meaning: Meaning
    reader: CellReader
    #: Whether nothing states the unit of a quantity, so that the key's own is taken.
    unit_assumed: bool
    #: Whether a cell may give a pitch too, as in D16@150.
    is_bar: bool
    #: Whether its key is another type's.
    borrowed: bool
    #: Whether no other column gives its key.
    alone: bool = False
    used: bool = False


class TableReader:
    def __init__(
        self, sheet: Sheet, header: Header, glossary: Glossary, decimal: DecimalMark | None, faults: list[Fault]
    ) -> None:
        self.sheet, self.header, self.glossary, self.faults = sheet, header, glossary, faults
        self._decimal = decimal
        self._fields: dict[str, dict[int, Field]] = {}
        #: By kind of row and column, the key and value of each cell already met. Ledgers repeat themselves.
        self._known: dict[str, dict[int, dict[Any, tuple[str, Any]]]] = defaultdict(lambda: defaultdict(dict))
        #: The same for the cells that are carried along without a remark.
        self._carried: dict[tuple[int, Any], tuple[str, str]] = {}
        self._place = sheet.at(sheet.start + header.first + 1)
        #: For each kind of oddity, the rows that have it.
        self.oddities: dict[tuple[Text, tuple[Text | str, ...]], list[int]] = {}
        #: For each column that was only carried along, the kind of row and the text that it was first met with.
        self.unused: dict[str, tuple[str, str]] = {}
        self.conditions = list(conditions_in([*sheet.titles, *header.rows[: header.first]], glossary))
        counts = Counter(column.label for column in header.columns)
        self.labels = [c.label + (f" ({letters(c.number)})" if counts[c.label] > 1 else "") for c in header.columns]

    def body(self) -> Iterator[tuple[int, list[Any]]]:
        """The rows under the header, numbered as Excel shows them."""
        return itertools.islice(enumerate(self.sheet.rows(), self.sheet.start + 1), self.header.last + 1, None)

    def _sifted(self) -> Iterator[tuple[int, list[Any], dict[int, Any]]]:
        body, sift = self.body(), _filled_texts if self.sheet.delimiter else _filled_cells
        while batch := list(itertools.islice(body, BATCH_ROWS)):
            yield from [(number, cells, sift(cells)) for number, cells in batch]

    def filled_rows(self) -> Iterator[tuple[int, dict[int, Any]]]:
        """The cells of each row that are not empty, by column.

        In a text file, a row of another length than the header may have slipped by a column.
        """
        width, delimiter = len(self.header.columns), self.sheet.delimiter
        longer, even = deque[int](), False
        for number, cells, filled in self._sifted():
            if delimiter and 3 * len(filled) > min(width, 12):
                if len(cells) == width:
                    even = True
                elif not any(cell[:1].isdigit() for cell in filled.values()):
                    pass  # no pier, but perhaps another table's header
                elif len(cells) < width:
                    self.note(
                        Text(
                            "a row has fewer cells than the header; the last ones were read as empty",
                            "見出しよりセルが少ない行があり、末尾のセルを空欄として読み込んだ",
                        ),
                        number,
                    )
                elif any(map(str.strip, cells[width:])):
                    self.faults.append(Fault(self.sheet.at(number), _TOO_LONG))
                    continue
                else:
                    longer.append(number)
            while longer and even and delimiter == ",":
                self.faults.append(Fault(self.sheet.at(longer.popleft()), _TOO_LONG))
            yield number, filled

    def fill_dittos(self, filled: dict[int, Any], above: dict[int, Any], place: str) -> bool:
        """Replace each ditto mark with the cell above it. False, with a fault, if a key's has none."""
        if words.DITTO.isdisjoint(filled.values()):
            return True
        before = len(self.faults)
        for n in [n for n, cell in filled.items() if cell in words.DITTO]:
            if text_of(above.get(n, "")) not in ("", *words.DITTO):
                filled[n] = above[n]
            elif n < len(self.labels) and self.header.columns[n].meanings:
                expected, named = (
                    Text(
                        "a value: the cell above is empty", "具体的な値。「同上」の記号があるが、上のセルが空欄である。"
                    ),
                    _column(self.labels[n], self.cell_key(n)),
                )
                self.faults.append(wrong_value(place, self.cell_key(n), filled[n], expected, named))
        return len(self.faults) == before

    def fields(self, kind: str) -> dict[int, Field]:
        if kind not in self._fields:
            meant = [(column, column.meanings[kind]) for column in self.header.columns if kind in column.meanings]
            exact = {meaning.name for _, meaning in meant if not meaning.loose and meaning.piece not in (PITCH, TIERS)}
            self._fields[kind] = {
                column.number: self._field(column, meaning)
                for column, meaning in meant
                if not (meaning.loose and meaning.name in exact) or meaning.piece in (PITCH, TIERS)
            }
            counts = Counter(one.meaning.name for one in self._fields[kind].values())
            for one in self._fields[kind].values():
                one.alone = counts[one.meaning.name] == 1 and not one.meaning.piece
        return self._fields[kind]

    def _field(self, column: Column, meaning: Meaning) -> Field:
        if meaning.piece == PITCH:
            meaning = meaning._replace(key=PITCH_KEY)
        own, stated = unit_of_key(meaning.key.name), (*meaning.units, *column.units)
        unit: Unit | None = next(iter(stated or [u for u in column.shared_units if u.dimension == own.dimension]), None)
        problem: Text | None = None
        if not own.name:
            wrong = [u.name for u in stated if u.dimension != "count"] if meaning.key.within else []
            unit, problem = (
                None,
                Text(
                    "is in {}, but {} has no unit", "の単位は「{}」であるが、{}に単位はない。見出しから単位を除くこと。"
                ).format(wrong[0], mention(meaning.name))
                if wrong
                else None,
            )
        elif wrong := [u.name for u in stated if u.dimension != own.dimension] + list(column.odd_units):
            unit, problem = None, _other_unit(wrong[0], own)
        elif len({u.size for u in stated}) > 1:
            problem = Text(
                "is given two units, {}", "には単位が二つ（{}）指定されている。どちらか一方にすること。"
            ).format(Text(" and ", " と ").join(u.name for u in stated))
        if problem:
            self.faults.append(Fault(self._place, _OF_COLUMN.format(column.label, problem), meaning.name))
        reader = CellReader(meaning.key, unit, lambda: self.decimal_mark)
        is_bar = bars.bar_name in meaning.key.validators
        return Field(column, meaning, reader, unit is None and bool(own.name), is_bar, meaning.key.borrowed)

    @functools.cached_property
    def decimal_mark(self) -> DecimalMark | None:
        """The mark by which to read 1,500 and 1.500, from the table's other numbers. None if they leave it open."""
        if self._decimal or not self.sheet.may_have_commas:
            return self._decimal or "."
        # A kind's faults count only once it is met.
        trial = TableReader(self.sheet, self.header, self.glossary, ".", [])
        fields = (item for kind in self.glossary.kinds for item in trial.fields(kind).items())
        readers = {n: one.reader for n, one in fields if one.reader.numeric}
        return decimal_mark_of((cells for _, cells in self.body()), readers, self.sheet.delimiter)

    def note(self, oddity: Text, row: int, *parts: Text | str) -> None:
        """The ``parts`` are put into the ``oddity`` once, however many rows have it."""
        self.oddities.setdefault((oddity, parts), []).append(row)

    def cell_key(self, n: int) -> str:
        """The key of a column, or else its heading."""
        column = self.header.columns[n]
        return next((meaning.name for meaning in column.meanings.values()), column.heading)

    def stated(self, kind: str) -> dict[str, tuple[Condition, Any]]:
        """The keys that the conditions give. A word such as 幅 may be the bridge's, and gives way to a column."""
        found: dict[str, tuple[Condition, Any]] = {}
        for one in self.conditions:
            meaning = self.glossary.meanings(one.label).get(kind) if one.label else None
            if meaning is None or meaning.name in ("id", "type") or (value := one.value(meaning)) is None:
                continue
            vague = meaning.loose or words.PLAIN_WORDS.fullmatch(words.fold(without_bracket(one.label)[0]))
            if vague and any(field.meaning.name == meaning.name for field in self.fields(kind).values()):
                continue
            if (first := found.setdefault(meaning.name, (one, value)))[1] != value:
                problem = Text(
                    "{} is given twice above the header: as {} and as {}",
                    "{}が見出しの上に2回（「{}」と「{}」）書かれている。どちらか一方にすること。",
                ).format(mention(meaning.name), first[0].text, one.text)
                self.faults.append(Fault(self._place, problem, meaning.name))
        return found

    def values(
        self, kind: str, filled: dict[int, Any], row: int, place: str
    ) -> tuple[dict[str, Any], dict[str, str], bool]:
        """A row's keys, the cells that are carried along, and whether all its cells could be read."""
        carried: dict[str, str] = {}
        fields, known, before, special = self.fields(kind), self._known[kind], len(self.faults), []
        met = list(map(dict.get, map(known.__getitem__, filled), filled.values()))
        keys: dict[str, Any] = dict(filter(None, met))
        keys.pop(_NO_KEY[0], None)
        for n, cell in itertools.compress(filled.items(), map(operator.not_, met)):
            if found := self._carried.get((n, cell)):
                carried[found[0]] = found[1]
            elif cell in words.DASHES:
                known[n][cell] = _NO_KEY
            elif (one := fields.get(n)) is None:
                self._carry(carried, kind, n, cell, row)
            elif one.meaning.name == "id" and one.alone and type(cell) is str and cell.isalnum():
                keys["id"], one.used = cell, True
            elif one.borrowed and one.reader.accepted(cell) is None:
                # This type may have its own use of the column: a railway's wall stands on ground G3.
                self._carry(carried, kind, n, cell, row, _cannot_be(one.meaning.name, text_of(cell)[:40]))
            elif (value := self._read(one, cell, row, place)) is None:
                continue
            elif one.alone and not isinstance(value, tuple):
                keys[one.meaning.name] = value
                if len(known[n]) < _REMEMBERED and one.meaning.name != "id":
                    known[n][cell] = (one.meaning.name, value)
            else:
                special.append((one, value))
        if special:
            self._combine(special, keys, place)
        return keys, carried, len(self.faults) == before

    def _carry(self, carried: dict[str, str], kind: str, n: int, cell: Any, row: int, why: Text | None = None) -> None:
        if not (text := text_of(cell)):
            return
        column = self.header.columns[n] if n < len(self.labels) else None
        label = self.labels[n] if column else f"column {letters(n)}"
        carried[label] = sys.intern(text if text.isprintable() else "\n".join(map(printable, text.split("\n"))))
        if label not in self.unused:
            self.unused[label] = kind, text
        if not (column and column.heading):
            self.note(_NO_HEADING, row, letters(n))
        elif column.meanings:
            why = why or (_TAKEN if kind in column.meanings else _no_such_key(kind))
            self.note(_NOT_USED, row, self.labels[n], why)
        elif len(self._carried) < _REMEMBERED:
            self._carried[n, cell] = label, carried[label]

    def _combine(self, special: list[tuple[Field, Any]], keys: dict[str, Any], place: str) -> None:
        """Cells that give two keys, and keys that several cells give."""
        pieces: dict[str, dict[str, Any]] = {}
        for one, value in special:
            name = one.meaning.name
            if one.meaning.piece and value not in words.UNKNOWN:
                self._put(pieces.setdefault(name, {}), one.meaning.piece, value, one, place)
            elif isinstance(value, tuple):
                self._put(keys, name, value[0], one, place)
                self._put(keys, f"{name}_spacing_mm", value[1], one, place)
            else:
                self._put(keys, name, value, one, place)
        for name, pair in pieces.items():
            if keys.get(name) in words.UNKNOWN:
                continue
            try:
                if (text := joined_bars(keys.get(name), pair)) is not None:
                    keys[name] = text
            except ValueError as error:
                self.faults.append(
                    Fault(
                        place,
                        Text("{}: {}", "{}を読み取れない。{}").format(mention(name), demanded(cause_of(error))),
                        name,
                    )
                )

    def _put(self, keys: dict[str, Any], name: str, value: Any, one: Field, place: str) -> None:
        if keys.setdefault(name, value) != value:
            label = self.labels[one.column.number]
            where = Text('"{}" gives {}, and another column {}', "列「{}」では「{}」、別の列では「{}」である。").format(
                label, text_of(value), text_of(keys[name])
            )
            self.faults.append(
                Fault(
                    place,
                    Text("{} is given twice: {}", "{}が二重に入力されている。{}どちらか一方にすること。").format(
                        mention(one.meaning.name), where
                    ),
                    one.meaning.name,
                )
            )

    def _read(self, one: Field, cell: Any, row: int, place: str) -> Any:
        """None for a cell that counts as empty. A bar with its pitch gives both."""
        if one.reader.numeric and (type(cell) is float or (type(cell) is str and _PLAIN.fullmatch(cell))):
            one.used = True
            return one.reader.in_own_unit(float(cell), one.reader.unit)
        name, text = one.meaning.name, text_of(cell)
        word = "" if name == "id" or text[:1].isdigit() else unicodedata.normalize("NFKC", text).lower()
        if not text or text in words.DASHES:
            return None
        if (word in words.NONE or word in words.UNKNOWN) and word not in one.reader.words:
            if word in words.UNKNOWN and words.CUTOFF_PLACE.fullmatch(name):
                return word
            if word in words.UNKNOWN:
                self.note(_AS_EMPTY, row, text, one.column.label)
            return None
        one.used = True
        try:
            if text.startswith(("#ERROR", "#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?")):
                raise CellError(Text("a value", "Excel のエラーでない値"))
            value = one.reader.read(cell)
        except CellError as error:
            self.faults.append(wrong_value(place, name, text, error.text, _column(one.column.label, name)))
            return None
        if one.is_bar and (both := bar_and_pitch(text)):
            pitch = next(filter(None, (v.meaning(f"{name}_spacing_mm") for v in self.glossary.kinds.values())), None)
            return (both[0], CellReader(pitch.key).read(both[1])) if pitch else value
        return value

    def typed(self, kind: str, filled: dict[int, Any]) -> dict[str, tuple[str, str]]:
        """The heading and the text behind each key of a row."""
        found: dict[str, list[tuple[str, str]]] = {}
        for n, one in self.fields(kind).items():
            if text := text_of(filled.get(n, "")):
                unit = one.reader.unit.name
                stated = "" if unit == one.reader.own_unit.name or one.meaning.units else f" ({unit})"
                found.setdefault(one.meaning.name, []).append((self.labels[n] + stated, text))
                if one.is_bar and bar_and_pitch(text):
                    found.setdefault(f"{one.meaning.name}_spacing_mm", []).append((self.labels[n], text))
        return {name: (" + ".join(h for h, _ in all_), " + ".join(t for _, t in all_)) for name, all_ in found.items()}

    def account(self) -> dict[str, Any]:
        """How the file and each column were understood, for the kinds of row that were met."""
        columns = []
        for column in self.header.columns:
            read = [fields[column.number] for fields in self._fields.values() if column.number in fields]
            if column.heading or read:
                keys = list(dict.fromkeys(one.meaning.name for one in read))
                about = {"column": letters(column.number), "heading": column.heading, "keys": keys}
                unit, assumed = (read[0].reader.unit.name, read[0].unit_assumed) if read else ("", False)
                columns.append(about | {"unit": unit, "unit_assumed": assumed})
        rows = [self.sheet.start + self.header.first + 1, self.sheet.start + self.header.last + 1]
        return {"table": self.sheet.place, "format": self.sheet.format, "header_rows": rows, "columns": columns}

    def refuse_odd_headings(self) -> None:
        """A key's heading that stands twice, or whose unit is not known, must not be quietly passed over."""
        seen = Counter[str]()
        for column in self.header.columns:
            text, bracket = without_bracket(column.heading)
            # One heading may stand for different keys of different types, and then once for each.
            if 0 < len({m.name for m in column.meanings.values()}) <= seen[words.fold(column.heading)]:
                self.faults.append(
                    Fault(
                        self._place,
                        Text(
                            'the heading "{}" stands twice',
                            "見出し「{}」が重複している。一方の見出しを変えるか、列を削除すること。",
                        ).format(column.heading),
                        column.heading,
                    )
                )
            elif not column.meanings and not column.matched and re.fullmatch(r"[!-~]{1,8}|[尺寸間]", bracket):
                units = [unit for m in self.glossary.meanings(text).values() if (unit := unit_of_key(m.name)).name]
                if units and not bracket.isdigit():
                    problem = _other_unit(bracket, units[0])
                    self.faults.append(Fault(self._place, _OF_COLUMN.format(column.label, problem), column.heading))
            seen[words.fold(column.heading)] += 1

    def warnings(self) -> Iterator[Text]:
        """What was odd in the rows read so far."""
        used = [one for fields in self._fields.values() for one in fields.values() if one.used]
        if assumed := dict.fromkeys(
            Text('"{}" in {}', "「{}」は {}").format(f.column.label, _shown(f.reader.unit))
            for f in used
            if f.unit_assumed
        ):
            yield Text(
                "some headings state no unit, and were read in that of their key: {}.",
                "単位のない見出しは、各項目の標準の単位で読み込んだ（{}）。",
            ).format(COMMAS.join(assumed))
        cautious = ((one.column.label, one.meaning) for one in used if one.meaning.caution)
        yield from dict.fromkeys(
            Text('"{}" was read as {}: {}.', "「{}」は{}として読み込んだ。{}。").format(
                label, mention(m.name), m.caution
            )
            for label, m in cautious
        )
        for (oddity, parts), rows in self.oddities.items():
            noun = Text("column", "列") if self.sheet.transposed else Text("row", "行")
            lines = Text(noun.en + "s" * (len(rows) > 1), noun.ja)
            yield Text("{} ({} {}).", "{}（{}：{}）。").format(
                oddity.format(*parts), lines, listed([self.sheet.line(row) for row in rows])
            )
