"""Tells the piers of a table from its notes, totals, other structures and further headers."""

import functools
import itertools
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.doubts import looks_structural
from pierfit.studies.inputs.edits import Edits, Line
from pierfit.studies.inputs.headings import type_named
from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.conditions import Condition, states_conditions
from pierfit.studies.inputs.tables.reader import TableReader
from pierfit.studies.inputs.tables.sheet import text_of
from pierfit.studies.model.faults import Fault, printable, wrong_value
from pierfit.studies.model.mentions import COMMAS, one_of

#: The heading of the template's column that marks its own rows, in each language.
EXAMPLE_HEADINGS = {"en": "example", "ja": "記入例"}
_LONGEST_NAME = 30
_MOST_NOTES = 50
_PROSE = re.compile("[:：。【]| .* |[ぁ-ん].*[ぁ-ん].*[ぁ-ん]")
_NAME_LIKE = re.compile(r"[A-Za-z-]*[0-9][A-Za-z0-9-]*")
_INERTIA = re.compile("(?i)分担|慣性|inertia")
_ALONG = re.compile("(?i)橋軸|long")
_SEAL = re.compile(r"\[[0-9a-f]{8}\]$")
_BELOW = Text(
    'has the condition "{}" among the piers or below them; put it above the header, or in a column',
    "条件「{}」が橋脚の行の間または下にある。見出しより上に移すか、列として入力すること。",
)
_AS_ABOVE = Text(
    'an empty cell under "{}" was read as the one above', "列「{}」の空欄は、上のセルと同じ値として読み込んだ"
)
_TWO_ROWS = Text(
    'continues the pier of the row above, under "{}"; expected one row for each pier. Write layers of '
    'bars in one cell, as "56-D32, 28-D32", and give each cut-off columns of its own',
    "列「{}」が上の行の橋脚の続きになっている。1橋脚を1行とすること。多段の鉄筋は「56-D32, "
    "28-D32」のように一つのセルに書き、段落しはそれぞれ別の列に入力する。",
)


class Row(NamedTuple):
    place: str
    keys: dict[str, Any]
    #: The cells of columns that are no key, by heading.
    carried: dict[str, str]
    #: Where the files that it names lie from.
    folder: Path
    #: Gives the heading and the text behind each key.
    typed: Callable[[], dict[str, tuple[str, str]]] = dict
    bridge: str = ""
    #: The headings of those carried cells that are known not to be keys.
    harmless: frozenset[str] = frozenset()
    #: Whether the heading of its ``superstructure_kn`` speaks of inertia, and so of no reaction.
    gives_inertia: bool = False
    #: Whether the heading of its ``shear_span_mm`` says that it holds along the bridge.
    span_is_along: bool = False
    #: The name of its sheet, or a title above it, which may be its bridge's.
    group: str = ""


def seal(cells: Iterable[Any]) -> str:
    """What the template writes beside an example, by which it is known for as long as nobody changes it."""
    return f"[{zlib.crc32('|'.join(filter(None, map(text_of, cells))).encode('utf-8', 'replace')):08x}]"


class _Shared(NamedTuple):
    """What every row of one kind takes from its table."""

    keys: dict[str, Any]
    typed: dict[str, tuple[str, str]]
    carried: dict[str, str]
    harmless: frozenset[str]
    gives_inertia: bool
    span_is_along: bool


class RowReader:
    """``earlier`` are the conditions of the tables above, which may or may not be meant for this one too."""

    def __init__(self, table: TableReader, default_type: str | None, folder: Path, earlier: list[Condition]) -> None:
        self.table, self.folder, self.earlier = table, folder, earlier
        self.skipped: list[int] = []
        self.examples: list[int] = []
        self.count, self.group = 0, ""
        self.edits: Edits | None = None
        #: The notes beside, among and below the piers that look structural.
        self.notes: list[str] = []
        #: Each row of a structure that is no pier type, in words.
        self.others: list[str] = []
        #: How many rows of the sheet lie above the next table, once one was met.
        self.next_table: int | None = None
        self.shared: dict[str, _Shared] = {}
        columns, stated = table.header.columns, [one for one in table.conditions if one.label]
        self.key_columns = {column.number for column in columns if column.meanings}
        self.id_columns, self.type_columns = self._columns_of("id"), self._columns_of("type")
        self.header_rows = {tuple(filter(None, row)) for row in table.header.rows}
        types = (type_named(one.text) for one in stated if self._key_of(one.label) == "type")
        self.default_type = next(filter(None, types), default_type)
        self.example_column = next((c.number for c in columns if c.heading in EXAMPLE_HEADINGS.values()), -1)
        bridges = sorted((c for c in columns if words.is_bridge(c.heading)), key=lambda c: "名" not in c.heading)
        self.bridge_column = bridges[0].number if bridges else -1
        self.bridge = next((one.text for one in stated if words.is_bridge(one.label)), "")
        self.title = next(
            filter(None, (words.bridge_in(one.text) for one in table.conditions[::-1] if not one.label)), ""
        )
        #: The columns of names whose empty cells may be merged ones, saved as text.
        joined = self.id_columns[:-1] if table.glossary.own else []
        self.merged = {n for n in (self.bridge_column, *joined) if n >= 0}
        merges = (m for m in table.sheet.merges if self.id_columns and m.left <= self.id_columns[-1] <= m.right)
        self.continued = {table.sheet.start + row + 1 for m in merges for row in range(m.top + 1, m.bottom + 1)}
        self._above: dict[int, Any] = {}

    def _key_of(self, heading: str) -> str | None:
        return next((meaning.name for meaning in self.table.glossary.meanings(heading).values()), None)

    def _columns_of(self, name: str) -> list[int]:
        meant = [(c.number, m) for c in self.table.header.columns for m in [*c.meanings.values()][:1] if m.name == name]
        return [n for n, meaning in meant if not meaning.loose] or [n for n, _ in meant]

    def rows(self) -> Iterator[Row]:
        """Up to the next table. Rows that may be its titles wait until it is known whether one follows."""
        waiting, after_gap = list[tuple[int, dict[int, Any], str | None, bool]](), False
        type_column = self.type_columns[0] if len(self.type_columns) == 1 else -1
        for number, filled in self.table.filled_rows():
            if not filled:
                after_gap = True
                continue
            kind = type_named(cell) if isinstance(cell := filled.get(type_column), str) and len(filled) > 1 else None
            if kind and not waiting:
                after_gap = False
                if row := self._pier(filled, number, kind):
                    yield row
                continue
            waiting.append((number, filled, kind, after_gap))
            after_gap = False
            if kind is None and self._may_be_a_title(texts := self._cells(filled)) and not self._structure(filled):
                if self._is_header(texts) and any(self._cells(one[1]) not in self.header_rows for one in waiting):
                    self.next_table = waiting[0][0] - 1
                    return
                continue
            yield from self._read(waiting)
            waiting = []
        yield from self._read(waiting)
        columns = self.table.header.columns
        for label, value in itertools.pairwise(column for column in columns if column.heading):
            if self._states_conditions((label.heading, value.heading)):
                self._keep_note(f"{label.heading} {value.heading}", self.table.sheet.start + self.table.header.last + 1)

    def _read(self, rows: list[tuple[int, dict[int, Any], str | None, bool]]) -> Iterator[Row]:
        in_gap = False
        for number, filled, kind, after_gap in rows:
            if kind is None and self._is_no_pier(filled, number, in_gap := in_gap or after_gap):
                self.skipped.append(number)
                continue
            in_gap = False
            if row := self._pier(filled, number, kind):
                yield row

    def _pier(self, filled: dict[int, Any], number: int, kind: str | None) -> Row | None:
        place = self.table.sheet.at(number)
        is_example = self.example_column in filled and self._is_example(filled, number)
        if is_example or self._continues(filled, number, place):
            self.skipped.append(number)
            return None
        before = len(self.table.faults)
        self.table.fill_dittos(filled, self._above, place)
        if self.merged:
            self._fill_merged(filled, number)
        self._above, line = filled, None
        if self.edits and (kind or not self._structure(filled)):
            self.edits.meet(line := self._line(filled, number, place, kind))
            kind = line.kind
        if kind is None and (structure := self._structure(filled)):
            name = " ".join(self._texts(filled, sorted({self.bridge_column, *self.id_columns})).values())
            self.others.append(f"{name} ({structure})".strip())
            self.skipped.append(number)
        elif self._is_sound(before, place, line) and (kind := kind or self._kind(filled, place)):
            row = self._row(kind, filled, number, place)
            if self._is_sound(before, place, line):
                self.count += 1
                if line:
                    line.read = row.keys
                return self.edits.applied(row, line) if self.edits and line and line.edits else row
        return None

    def _line(self, filled: dict[int, Any], number: int, place: str, kind: str | None) -> Line:
        table, names = self.table, list(self._texts(filled, self.id_columns).values())
        name = " ".join(names if table.glossary.own else names[:1])
        types = list(self._texts(filled, self.type_columns).values())

        def texts(kind: str | None) -> dict[str, str]:
            typed = self._typed(kind, filled) if kind else {}
            return {key: text for key, (_, text) in typed.items()} | {"type": " ".join(types)}

        handle, bridge = f"{table.sheet.name}!{table.sheet.line(number)}", self._bridge_of(filled) or self.group
        return Line(place, handle, name, bridge, filled, texts, table, kind or self._one_kind(types))

    def _is_sound(self, before: int, place: str, line: Line | None) -> bool:
        """Whether the row at that ``place`` has brought no fault. A cell that an edit replaces may hold anything."""
        if len(faults := self.table.faults) == before:
            return True
        if line and line.edits and line.kind:
            fields = self.table.fields(line.kind).values()
            mended = {*line.edits, *(one.column.label for one in fields if one.meaning.name in line.edits)}
            faults[before:] = [fault for fault in faults[before:] if fault.place != place or fault.key not in mended]
        return not any(fault.place == place for fault in faults[before:])

    def _keep_note(self, text: str, number: int) -> bool:
        if structural := any(looks_structural(kind, text) for kind in self.table.glossary.kinds):
            self.table.note(Text('the note "{}" was not read', "注記「{}」は読み込んでいない"), number, text[:40])
            self.notes += [printable(text[:200])] * (len(self.notes) < _MOST_NOTES)
        return structural

    def _cells(self, filled: Mapping[int, Any]) -> tuple[str, ...]:
        return tuple(filter(None, map(text_of, filled.values())))

    def _texts(self, filled: Mapping[int, Any], columns: Iterable[int]) -> dict[int, str]:
        return {n: text for n in columns if (text := text_of(filled.get(n, ""))) not in words.BLANK}

    def _may_be_a_title(self, texts: tuple[str, ...]) -> bool:
        figures = sum(text[0].isdigit() for text in texts)
        return len(texts) < 3 or 5 * figures < len(texts) or (figures < 5 and self._states_conditions(texts))

    def _states_conditions(self, texts: tuple[str, ...]) -> bool:
        return states_conditions(texts, self.table.glossary)

    def _is_header(self, texts: tuple[str, ...]) -> bool:
        keys = {self._key_of(text) for text in texts} - {None} if len(texts) > 2 else set()
        return len(keys) > (2 if "id" in keys else 3) and not self._states_conditions(texts)

    def _structure(self, filled: Mapping[int, Any]) -> str | None:
        """The row's word for a structure that is no type of pier."""
        types, name = (
            self._texts(filled, self.type_columns).values(),
            "".join(self._texts(filled, self.id_columns).values()),
        )
        if types or not name:
            others = (text for text in types if words.OTHER_STRUCTURE.search(words.fold(text)))
            return None if any(map(type_named, types)) else next(others, None)
        if self.default_type and len(self._texts(filled, self.key_columns)) > 3:
            return None
        if words.OTHER_STRUCTURE.search(words.fold(self.table.sheet.name)):
            return self.table.sheet.name
        return "橋台" if re.fullmatch(r"a[12]|.{0,4}橋台.{0,3}", words.fold(name)) else None

    def _is_example(self, filled: dict[int, Any], number: int) -> bool:
        if not (mark := _SEAL.search(text_of(filled[self.example_column]))):
            return False
        del filled[self.example_column]
        if mark[0] == seal(filled.values()):
            self.examples.append(number)
            return True
        self.table.note(
            Text(
                "an example was changed, and is a pier: see that none of its old figures is left",
                "記入例が書き換えられていたため、橋脚として読み込んだ。記入例の数値が残っていないか確認すること",
            ),
            number,
        )
        return False

    def _continues(self, filled: Mapping[int, Any], number: int, place: str) -> bool:
        """Whether it is a second row of the pier above: under a merged name, or with a few figures and no name."""
        if number not in self.continued and (not self._above or self.id_columns[-1] in filled):
            return False
        given = self._texts(filled, sorted(self.key_columns))
        if number not in self.continued and 2 * len(given) > len(self._texts(self._above, self.key_columns)):
            return False
        if changed := [n for n, text in given.items() if text != text_of(self._above.get(n, ""))]:
            problem = _TWO_ROWS.format(self.table.labels[changed[0]])
            self.table.faults.append(Fault(place, problem, self.table.cell_key(changed[0])))
        return True

    def _fill_merged(self, filled: dict[int, Any], number: int) -> None:
        """A column in which a name is typed again in the next row has no merged cells."""
        for n in [n for n in self.merged if n in self._above]:
            if filled.get(n) == self._above[n]:
                self.merged.discard(n)
            elif not filled.get(n):
                filled[n] = self._above[n]
                self.table.note(_AS_ABOVE, number, self.table.labels[n])

    def _is_no_pier(self, filled: Mapping[int, Any], number: int, after_gap: bool) -> bool:
        if len(filled) > 1 and any(map(type_named, self._texts(filled, self.type_columns).values())):
            return False
        texts = {n: text for n, cell in filled.items() if (text := text_of(cell)) not in words.BLANK}
        first = next(iter(texts.values()), "")
        if not texts or self._cells(filled) in self.header_rows:
            return True
        if 1 < len(texts) < 5 and not words.NOTE.match(first) and self._states_conditions(tuple(texts.values())):
            self.table.faults.append(Fault(self.table.sheet.at(number), _BELOW.format(" ".join(texts.values()))))
            return True
        given = sum(n in self.key_columns and n not in self.id_columns for n in texts)
        named = any(n in texts for n in self.id_columns)
        if words.NOTE.match(first) and given < 3:
            if not self._keep_note(" ".join(texts.values()), number) and given and named:
                self.table.note(
                    Text("a row that begins like a note was taken for one", "注記のように始まる行は、注記とみなした"),
                    number,
                )
            return True
        if len(texts) == 1 and (bridge := words.bridge_in(first)):
            self.table.note(
                Text(
                    "a row with only a bridge's name was taken for the title of the piers below it",
                    "橋梁名だけの行は、その下の橋脚の表題とみなした",
                ),
                number,
            )
            self.group = bridge
            return True
        if words.TOTAL.fullmatch(words.fold(next((texts[n] for n in self.id_columns if n in texts), first))):
            self.table.note(Text("a row of totals was passed over", "合計の行は読み飛ばした"), number)
            return True
        prose = len(first) > _LONGEST_NAME or bool(_PROSE.search(first))
        after_gap = after_gap and not _NAME_LIKE.fullmatch(first)
        like_a_note = (len(texts) == 1 and (prose or after_gap)) or (prose and after_gap and given < 2)
        if (like_a_note or not (named or given)) and not self._structure(filled):
            if not self._keep_note(" ".join(texts.values()), number):
                self.table.note(
                    Text("a row with no pier's data was taken for a note", "橋脚の諸元がない行は、注記とみなした"),
                    number,
                )
            return True
        return False

    def _one_kind(self, texts: list[str]) -> str | None:
        kinds = set(map(type_named, texts)) or {self.default_type}
        return kinds.pop() if len(kinds) == 1 else None

    def _kind(self, filled: Mapping[int, Any], place: str) -> str | None:
        texts = list(self._texts(filled, self.type_columns).values())
        if kind := self._one_kind(texts):
            return kind
        named = ((name, kind.ja_names[0]) for name, kind in registry.pier_types().items())
        known = one_of(COMMAS.join(Text("{0} ({1})", "{1}（`{0}`）").format(*one) for one in named))
        if name := " ".join(self._texts(filled, self.id_columns).values()):
            place += f', pier "{name}"'
        if not self.type_columns and self.table.sheet.name:
            known = Text(
                "{}. If this sheet adds to the piers of another, move its columns there",
                "{}。このシートが別のシートの橋脚に項目を追加するものであれば、列をそのシートへ移すこと。",
            ).format(known)
        self.table.faults.append(wrong_value(place, "type", " and ".join(texts) or None, known))
        return None

    def _share(self, kind: str) -> _Shared:
        table, stated = self.table, self.table.stated(kind)
        used = [condition for condition, _ in stated.values()]
        left = [one for one in (*self.earlier, *table.conditions) if one not in used and not type_named(one.text)]
        titles = [printable(one.text) for one in left if not one.label and looks_structural(kind, one.text)]
        carried = {one.label: printable(one.text) for one in left if one.label}
        carried |= {"title": " / ".join(dict.fromkeys(titles))} if titles else {}
        carried = {label: text for label, text in carried.items() if not words.is_bridge(label) or text == self.bridge}
        table.unused |= {label: (kind, text) for label, text in carried.items()}
        # A column may be carried because the study says so, or because another has its key.
        known = (c for c in table.header.columns if kind in c.meanings or (c.matched and not c.meanings))
        harmless = {table.labels[c.number] for c in known} | set(filter(words.is_bridge, [*table.labels, *carried]))
        keys = {name: value for name, (_, value) in stated.items()}
        typed = {name: (f"{one.label} (above the header)", one.text) for name, (one, _) in stated.items()}
        headings = [(one.meaning.name, one.column.matched) for one in table.fields(kind).values()]
        inertia = any(name == "superstructure_kn" and _INERTIA.search(text) for name, text in headings)
        along = any(name == "shear_span_mm" and _ALONG.search(text) for name, text in headings)
        return _Shared(keys, typed, carried, frozenset(harmless), inertia, along)

    def _typed(self, kind: str, filled: dict[int, Any]) -> dict[str, tuple[str, str]]:
        return (self.shared[kind].typed if kind in self.shared else {}) | self.table.typed(kind, filled)

    def _bridge_of(self, filled: Mapping[int, Any]) -> str:
        return printable(text_of(filled[self.bridge_column])) if self.bridge_column in filled else self.bridge

    def _row(self, kind: str, filled: dict[int, Any], number: int, place: str) -> Row:
        table, cells, parts = self.table, filled.copy(), {}
        shared = self.shared.get(kind) or self.shared.setdefault(kind, self._share(kind))
        for n in self.type_columns:
            cells.pop(n, None)
        if len(self.id_columns) > 1 and table.glossary.own:  # the study builds each name from several columns
            parts = {table.labels[n]: name for n, name in self._texts(filled, self.id_columns).items()}
            cells = {n: cell for n, cell in cells.items() if n not in self.id_columns}
        keys, carried, _ = table.values(kind, cells, number, place)
        keys["type"] = kind
        if parts:
            keys["id"], carried = " ".join(parts.values()), parts | carried
        if shared.keys or shared.carried:
            keys, carried = shared.keys | keys, shared.carried | carried
        bridge = self.bridge
        if self.bridge_column in filled:
            bridge = carried.get(table.labels[self.bridge_column]) or text_of(filled[self.bridge_column])
        typed = functools.partial(self._typed, kind, filled)
        harmless = shared.harmless.union(parts) if parts else shared.harmless
        return Row(
            place,
            keys,
            carried,
            self.folder,
            typed,
            bridge,
            harmless,
            shared.gives_inertia,
            shared.span_is_along,
            self.group,
        )
