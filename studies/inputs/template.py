"""An Excel workbook to fill in: a sheet for each pier type, and a guide to the keys."""

import io
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

import xlsxwriter

from pierfit.kernels.core.keys import Key, Pier, keys_of, parts_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import split_unit, unit_of
from pierfit.kernels.materials import bars
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.headings import row_keys
from pierfit.studies.inputs.inventory import GUIDE_SHEETS
from pierfit.studies.inputs.tables.cells import choices_of
from pierfit.studies.model.study import Study

Language = Literal["en", "ja"]

_HEADER_ROW, _FIRST_ROW, _LAST_ROW = 1, 3, 20_000
_LEAST_PARTS = 3
_NOTE = Text(
    "One pier a row. Dark headings are required. Replace the examples. Add any columns of your own, such as route.",
    "1行に1橋脚を記入します。濃い色の見出しは必須です。記入例は書き換えてください。路線名や橋梁名などの列は自由に追加できます。",
)
_GUIDE = (
    Text("Sheet", "シート"),
    Text("Key", "キー"),
    Text("Japanese heading", "見出し"),
    Text("Unit", "単位"),
    Text("Allowed", "入力できる値"),
    Text("If empty", "空欄のとき"),
    Text("Meaning (in brackets: what holds if it is empty)", "意味（括弧内は空欄のときの扱い）"),
)
_REQUIRED, _OPTIONAL = Text("required", "必須"), Text("optional", "省略可")
_RANGE = Text("{} to {}", "{}～{}")
_BARS = Text("such as 71-D32, or in layers 71-D32, 37-D25", "例: 71-D32。2段配筋は 71-D32, 37-D25")


class _Column(NamedTuple):
    name: str
    ja: str
    key: Key
    required: bool


def columns_of(type_name: str, examples: Sequence[Pier] = ()) -> Iterator[_Column]:
    """Required keys first. A repeated part has three sets of columns, or as many as an example needs."""
    own = [_Column(name, key.title.ja, key, key.field.is_required()) for name, key in row_keys(type_name).items()]
    yield from sorted(
        own, key=lambda column: (not column.required, column.name in keys_of(Pier) and column.name != "id")
    )
    for prefix, group in parts_of(registry.pier_types()[type_name].model).items():
        for n in range(1, max([_LEAST_PARTS, *(len(getattr(pier, group.name)) for pier in examples)]) + 1):
            for name, key in keys_of(group.model).items():
                ja = f"{group.title.ja}{n}{' ' * key.title.ja[0].isascii()}{key.title.ja}"
                yield _Column(f"{prefix}{n}_{name}", ja, key, False)


def template(examples: Study, lang: Language) -> bytes:
    """The piers of ``examples`` fill the first rows."""
    buffer = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(buffer, options) as book:
        guide_rows = []
        for name, kind in registry.pier_types().items():
            piers = zip(examples.piers, examples.carried, strict=True)
            rows = [(pier, cells) for pier, cells in piers if pier.type_name == name]
            columns = list(columns_of(name, [pier for pier, _ in rows]))
            title = kind.title.ja if lang == "ja" else name
            _write_sheet(book, title, columns, rows, kind.ja_names[0] if lang == "ja" else name, lang)
            guide_rows += [
                [title, c.name, c.ja, _unit(c), _allowed(c.key, lang), _if_empty(c, lang), getattr(c.key.meaning, lang)]
                for c in columns
            ]
        guide = book.add_worksheet(GUIDE_SHEETS[lang])
        guide.write_row(0, 0, [getattr(text, lang) for text in _GUIDE], book.add_format({"bold": True, "bottom": 1}))
        for n, row in enumerate(guide_rows, 1):
            guide.write_row(n, 0, row)
        for n, width in enumerate((20, 32, 32, 10, 44, 14, 80)):
            guide.set_column(n, n, width)
        guide.freeze_panes(1, 0)
        guide.autofilter(0, 0, len(guide_rows), len(_GUIDE) - 1)
    return buffer.getvalue()


def _write_sheet(
    book: Any, title: str, columns: list[_Column], rows: list[tuple[Pier, Any]], type_word: str, lang: Language
) -> None:
    sheet, text = book.add_worksheet(title), book.add_format({"num_format": "@"})
    head = {"bold": True, "text_wrap": True, "align": "center", "valign": "vcenter", "border": 1}
    dark = book.add_format(head | {"bg_color": "#1F3864", "font_color": "white"})
    light = book.add_format(head | {"bg_color": "#D9E2F3"})
    unit = book.add_format({"align": "center", "bottom": 1, "font_color": "#595959"})
    sheet.write(0, 0, getattr(_NOTE, lang))
    sheet.set_row(_HEADER_ROW, 48)
    sheet.freeze_panes(_FIRST_ROW, 1)
    given = [pier.flat() | {"type": type_word} for pier, _ in rows]
    for n, column in enumerate(columns):
        key, heading = column.key, column.ja if lang == "ja" else column.name
        sheet.set_column(n, n, 14 if lang == "ja" else max(12, len(heading) + 2), None if key.within else text)
        sheet.write(_HEADER_ROW, n, heading, dark if column.required else light)
        sheet.write(_HEADER_ROW + 1, n, _unit(column), unit)
        other_name = column.name if lang == "ja" else column.ja
        note = [other_name, getattr(key.meaning, lang), _allowed(key, lang), _if_empty(column, lang)]
        rule = _rule(key, [type_word] if column.name == "type" else _choices(key, lang))
        rule["input_message"] = "\n".join(filter(None, note))[:255]
        sheet.data_validation(_FIRST_ROW, n, _LAST_ROW, n, rule)
        for row, keys in enumerate(given, _FIRST_ROW):
            value = keys.get(column.name)
            if value not in (None, (), key.field.default):
                sheet.write(row, n, _word(key, value, lang))
    for n, heading in enumerate(dict.fromkeys(heading for _, cells in rows for heading in cells), len(columns)):
        sheet.set_column(n, n, 30, text)
        sheet.write(_HEADER_ROW, n, heading, light)
        sheet.write_column(_FIRST_ROW, n, [cells.get(heading, "") for _, cells in rows])


def _unit(column: _Column) -> str:
    return unit_of(column.name) if split_unit(column.name)[1] else ""


def _word(key: Key, value: Any, lang: Language) -> Any:
    japanese = (word for word, meant in key.ja_values.items() if meant == value and isinstance(value, str))
    return next(japanese, value) if lang == "ja" else value


def _choices(key: Key, lang: Language) -> list[Any]:
    if bars.grade_name in key.validators:
        return list(bars.GRADES)
    if bars.bar_name in key.validators:
        return [*bars.DEFORMED_AREA_MM2, "R9", "R13", "R16"]
    if int in key.types and key.ja_values:
        return sorted(set(key.ja_values.values()))
    if int in key.types and key.within and key.within[1] - key.within[0] < 4:
        return list(range(int(key.within[0]), int(key.within[1]) + 1))
    return [_word(key, value, lang) for value in choices_of(key)]


def _rule(key: Key, choices: list[Any]) -> dict[str, Any]:
    """Excel only warns, since the reader takes more spellings than a list can hold."""
    if choices:
        return {"validate": "list", "source": choices, "error_type": "warning"}
    if key.within:
        ends = {"criteria": "between", "minimum": key.within[0], "maximum": key.within[1]}
        return {"validate": "integer" if int in key.types else "decimal", "error_type": "warning"} | ends
    return {"validate": "any"}


def _allowed(key: Key, lang: Language) -> str:
    if choices := _choices(key, lang):
        return ", ".join(map(str, choices))
    if key.within:
        return str(getattr(_RANGE, lang).format(*(f"{end:,.12g}" for end in key.within)))
    return getattr(_BARS, lang) if bars.bars_text in key.validators else ""


def _if_empty(column: _Column, lang: Language) -> str:
    default = column.key.field.default
    if column.key.field.is_required() or default in (None, ()):
        return str(getattr(_REQUIRED if column.required else _OPTIONAL, lang))
    shown = f"{default:g}" if isinstance(default, float) else _word(column.key, default, lang)
    return f"{getattr(_OPTIONAL, lang)}: {shown}"
