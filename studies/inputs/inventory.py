"""Reads an inventory: one table or several, with a pier in each row."""

import codecs
import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.borings.listing import lists_layers
from pierfit.studies.inputs.doubts import hint, tells_of_site_or_cutoffs
from pierfit.studies.inputs.headings import type_named
from pierfit.studies.inputs.memory import Table
from pierfit.studies.inputs.rows import RowReader
from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.conditions import Condition, conditions_in, states_conditions
from pierfit.studies.inputs.tables.header import SEARCHED_ROWS, Header, find_header
from pierfit.studies.inputs.tables.opening import TableOptions, headed, sheets_in
from pierfit.studies.inputs.tables.reader import TableReader
from pierfit.studies.inputs.tables.sheet import Sheet, letters, text_of
from pierfit.studies.inputs.tables.vocabulary import Glossary
from pierfit.studies.inputs.text import named_file
from pierfit.studies.inputs.values import Entries, is_names
from pierfit.studies.model.bridges import is_route
from pierfit.studies.model.coordinates import is_coordinate
from pierfit.studies.model.faults import Fault, InputError, listed, refuse, remark, wrong_value
from pierfit.studies.model.mentions import COMMAS, mention
from pierfit.studies.model.words import GUIDE_SHEETS

#: The template's sheet that explains the keys, in each language.
KEY_SHEETS = {"en": "Guide to keys", "ja": "記入要領（項目）"}
_MOST_TOLD = 10
_OPTIONS = ("file", "sheet", "encoding", "decimal")


def _read_options(raw: Any, file: str, faults: list[Fault]) -> tuple[str | None, TableOptions]:
    """``inventory = "piers.csv"``, or the table ``[inventory]``."""
    table, before = Entries(raw if isinstance(raw, dict) else {"file": raw}, file, faults, "inventory"), len(faults)
    table.known(_OPTIONS)
    if not isinstance(name := table.raw.get("file"), str):
        faults.append(
            wrong_value(
                file,
                "inventory",
                name,
                Text('the name of a file, such as "piers.csv"', "「piers.csv」のようなファイル名"),
            )
        )
    sheets = table.get(
        "sheet",
        lambda v: isinstance(v, str) or is_names(v),
        Text("the name of a sheet, or a list of them", "シート名、またはそのリスト"),
        [],
    )
    decimal, encoding = (
        table.get("decimal", lambda v: v in (".", ","), Text('"." or ","', "「.」または「,」")),
        table.raw.get("encoding"),
    )
    try:
        "id".encode(codecs.lookup(encoding).name if encoding is not None else "ascii")
    except (LookupError, TypeError, ValueError):
        table.wrong(
            "encoding",
            Text(
                'an encoding, such as "cp932", "euc-jp" or "cp1252"', "`cp932`、`euc-jp`、`cp1252` などの文字コード名"
            ),
        )
    options = TableOptions([sheets] if isinstance(sheets, str) else sheets, encoding, decimal)
    return name if len(faults) == before else None, options


def _stated(sheet: Sheet, glossary: Glossary) -> list[Condition]:
    """What a sheet with no piers, such as a cover, says of keys. It may or may not be meant for every pier."""
    rows = [[text_of(cell) for cell in row] for row in itertools.islice(sheet.rows(), SEARCHED_ROWS)]
    found = conditions_in([row for row in rows if states_conditions(row, glossary)], glossary)
    stated = [one for one in found if one.label and glossary.meanings(one.label)]
    prose = itertools.chain([sheet.name], *(row for row in rows if not states_conditions(row, glossary)))
    return (
        stated + [Condition("", text) for text in dict.fromkeys(prose) if tells_of_site_or_cutoffs(text)][:_MOST_TOLD]
    )


class Inventory:
    """It has no sheets if it could not be opened, for which there is then a fault."""

    def __init__(self, study: Path, raw: Any, faults: list[Fault], warnings: list[Text]) -> None:
        name, self.options = (
            (None, TableOptions()) if isinstance(raw, Table) else _read_options(raw, str(study), faults)
        )
        self.path, self.faults, self.warnings = named_file(study.parent, name) if name else study, faults, warnings
        self.sheets: list[Sheet] = []
        #: How each table was understood, once its rows have been read.
        self.accounts: list[dict[str, Any]] = []
        #: The headings of what was only carried along, and the rows of structures that are no pier type.
        self.unused: dict[str, None] = {}
        self.others: list[str] = []
        #: Whether a sheet lists the piers' soil layers; and how many of the template's examples were passed over.
        self.has_layers, self.examples = False, 0
        self.is_file = not isinstance(raw, Table)
        if isinstance(raw, Table):
            self.path, self.sheets, self.is_open = Path(raw.name), [raw.sheet()], True
            return
        try:
            self.sheets += sheets_in(self.path, largest.INVENTORY_BYTES, self.options, warnings) if name else ()
            self.is_open = bool(name)
        except InputError as error:
            self.is_open = False
            faults += error.faults

    def tables(self, glossary: Glossary, default_type: str | None) -> Iterator[RowReader]:
        """Each must be read to its end before the next is asked for."""
        path, mapped, count = self.path, set[str | None](), 0
        sheets = [sheet for sheet in self.sheets if sheet.name not in (*GUIDE_SHEETS.values(), *KEY_SHEETS.values())]
        found = list(headed(sheets, glossary))
        piers = [(s, h) for s, h in found if not (s.name and len(h.keys if h else ()) < 5 and lists_layers(s))]
        self.has_layers = len(piers) < len(found)
        upright = any(header and "id" in header.keys and not sheet.transposed for sheet, header in piers)
        others = (sheet for sheet, header in piers if not header or "id" not in header.keys or len(header.keys) < 2)
        aside = [one for sheet in others if sheet.name for one in _stated(sheet, glossary)]
        for sheet, header in piers:
            if sheet.transposed and upright and not self.options.sheets:
                why = Text(
                    "its headings run down a column, unlike the other sheets', and it was not read. To read "
                    "it, name it under [inventory].",
                    "他のシートと異なり見出しが縦に並んでいるため、読み込んでいない。読み込むには "
                    "`[inventory]` でシート名を指定すること。",
                )
                self.warnings.append(remark(self._where(sheet), why))
                continue
            kind = type_named(sheet.name)
            for reader in self._tables(sheet, header, glossary, kind or default_type, aside):
                reader.group = (
                    ("" if kind else sheet.name) if len(piers) > 1 else reader.title or sheet.name * (not kind)
                )
                yield reader
                if (count := count + reader.count) > largest.ROWS:
                    raise refuse(
                        path,
                        Text(
                            "has more than {:,} rows, the limit",
                            "行数が上限の {:,} 行を超えている。ファイルを分割すること。",
                        ).format(largest.ROWS),
                    )
                self._account_for(reader)
                mapped |= {glossary.own_heading(column.matched) for column in reader.table.header.columns}
        if not self.accounts and not self.faults:
            raise refuse(
                path,
                Text(
                    "has no sheet with the headings of piers, such as id (橋脚番号) and type (橋脚形式)",
                    "橋脚番号（`id`）や橋脚形式（`type`）などの見出しを持つシートがない。",
                ),
            )
        if self.others:
            self.warnings.append(
                Text(
                    "{}: not covered, and not checked: {}.", "{}：次の構造物は対象外であり、照査していない：{}。"
                ).format(path.name, listed(self.others, 20))
            )
        for heading in [typed for folded, typed in glossary.own_as_typed.items() if folded not in mapped]:
            self.faults.append(
                Fault(
                    str(path),
                    Text(
                        'has no column "{}", which [columns] names', "`[columns]` に指定された列「{}」がない。"
                    ).format(heading),
                )
            )

    def _where(self, sheet: Sheet) -> str:
        return self.path.name + (f', sheet "{sheet.name}"' if sheet.name else "")

    def _tables(
        self, whole: Sheet, header: Header | None, glossary: Glossary, kind: str | None, earlier: list[Condition]
    ) -> Iterator[RowReader]:
        """A table with nothing above its header goes on from the one before, under the same conditions."""
        sheet, rows, last = whole, list[list[Any]](), list[Condition]()
        while header := self._with_ids(sheet, header, glossary):
            table = TableReader(sheet, header, glossary, self.options.decimal, self.faults)
            table.refuse_odd_headings()
            if any(one.label or not words.NOTE.match(one.text) for one in table.conditions):
                earlier, last = list(dict.fromkeys(earlier + last))[-SEARCHED_ROWS:], table.conditions
            table.conditions = last
            restated = {one.label for one in last}
            yield (reader := RowReader(table, kind, self.path.parent, [c for c in earlier if c.label not in restated]))
            if reader.next_table is None:
                return
            sheet = whole.below(rows := rows or list(whole.rows()), reader.next_table)
            header = find_header(sheet, glossary)

    def _account_for(self, reader: RowReader) -> None:
        table, where = reader.table, self._where(reader.table.sheet)
        meant = {label for label, column in zip(table.labels, table.header.columns, strict=True) if column.matched}
        given, said = {m.name for column in table.header.columns for m in column.meanings.values()}, []
        for label, (kind, text) in table.unused.items():
            if label not in meant and (advice := hint(kind, label, text, given)):
                is_column = label in table.labels or label.startswith("column ")
                what = Text("column", "列") if is_column else Text("condition", "条件")
                said.append(
                    Text(
                        'the {} "{}" is no key and was not used. {}',
                        "{}「{}」は入力項目に該当しないため、使用していない。{}",
                    ).format(what, label, advice)
                )
        typed = {(name, t) for shared in reader.shared.values() for name, (_, t) in shared.typed.items()}
        if stated := [Text("{} = {}", "{}「{}」").format(mention(name), t) for name, t in typed]:
            said.append(
                Text(
                    "the rows above the header give {}, where a pier has none of its own.",
                    "見出しより上の行にある{}を、その項目が空欄の橋脚に適用した。",
                ).format(COMMAS.join(sorted(stated)))
            )
        self.warnings += [remark(where, warning) for warning in (*said, *table.warnings())]
        shown = words.is_bridge, is_route, is_coordinate
        self.unused |= dict.fromkeys(label for label in table.unused if not any(known(label) for known in shown))
        self.others += reader.others
        self.examples += len(reader.examples)
        self.accounts.append(table.account() | {"skipped_rows": reader.skipped, "not_covered": reader.others})

    def _with_ids(self, sheet: Sheet, header: Header | None, glossary: Glossary) -> Header | None:
        """The header, if the sheet is one of piers. A first column with no heading may hold their names."""
        keys, where = header.keys if header else set(), self._where(sheet)
        needed = not sheet.name or self.options.sheets or sheet.start
        if not needed and len(keys) < (2 if "id" in keys else 3):
            self.warnings.append(
                remark(
                    where,
                    Text(
                        "it has no headings of piers, and was not read.", "橋脚の見出しがないため、読み込んでいない。"
                    ),
                )
            )
            return None
        if header and "id" in keys:
            return header
        if header and len(keys) > 1:
            below = next((row for n, row in enumerate(sheet.rows()) if n > header.last and any(row)), [])
            first = next((n for n, cell in enumerate(below) if text_of(cell)), len(header.columns))
            corner = "".join(column.heading for column in header.columns[: first + 1])
            if first < len(header.columns) and (not corner or (sheet.transposed and words.CORNER.fullmatch(corner))):
                line = (
                    Text("row {}", "{}行目").format(first + 1)
                    if sheet.transposed
                    else Text("column {}", "{}列").format(letters(first))
                )
                of_a_key = Text(" of a key", "項目名の") if corner else ""
                self.warnings.append(
                    remark(
                        where,
                        Text(
                            "{} has no heading{}, and was read as id.",
                            "{}には{}見出しがないため、橋脚番号（`id`）として読み込んだ。",
                        ).format(line, of_a_key),
                    )
                )
                header.columns[first] = header.columns[first]._replace(meanings=glossary.meanings("id"))
                return header
            problem = Text(
                "has no column id (橋脚番号); give one that heading, or name it under [columns]",
                "橋脚番号（`id`）の列がない。いずれかの列の見出しを「橋脚番号」とするか、`[columns]` で指定すること。",
            )
            self.faults.append(Fault(sheet.at(sheet.start + header.first + 1), problem, "id"))
            return None
        expected = Text(
            "keys such as id (橋脚番号) and type (橋脚形式) as headings",
            "橋脚番号（`id`）や橋脚形式（`type`）などの項目名を見出しとすること。",
        )
        parted = (
            Text(", separated by commas, tabs or semicolons", "区切りはカンマ、タブ、セミコロンのいずれかとする。")
            if sheet.delimiter
            else ""
        )
        problem = Text("has no header in its first {} rows; expected {}{}", "先頭の {} 行に見出しがない。{}{}").format(
            SEARCHED_ROWS, expected, parted
        )
        self.faults.append(Fault(sheet.place, problem))
        return None
