"""An Excel workbook to fill in: a guide, a sheet for each pier type, and the settings and prices of a study."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

import xlsxwriter

from pierfit.kernels.core.keys import Key, Pier, keys_of, parts_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import split_unit, unit_of
from pierfit.kernels.materials import bars
from pierfit.kernels.methods import registry
from pierfit.studies.inputs import sketches
from pierfit.studies.inputs.headings import row_keys
from pierfit.studies.inputs.inventory import KEY_SHEETS
from pierfit.studies.inputs.piers import read_pier
from pierfit.studies.inputs.rows import EXAMPLE_HEADINGS, seal
from pierfit.studies.inputs.setting_sheets import PRICES_SHEETS, SETTINGS_SHEETS
from pierfit.studies.inputs.tables.cells import choices_of
from pierfit.studies.model.faults import Fault
from pierfit.studies.model.study import Study
from pierfit.studies.model.words import GUIDE_SHEETS

Language = Literal["en", "ja"]

_HEADER_ROW, _FIRST_ROW, _LAST_ROW = 1, 3, 20_000
_LEAST_PARTS = 3
_ROW_PX = 20
_NOTE = Text(
    "One pier a row. Dark headings are required, and orange ones in some cases. An example counts once you change it.",
    "1行に1橋脚を記入します。濃い色の見出しは必須、橙色は条件により必須です。記入例は、書き換えるまで橋脚として扱いません。",
)
_STEPS = (
    Text("How to fill in this workbook", "記入要領"),
    Text("1. Put each pier in a row of its type's sheet. Add any columns of your own, such as the route.",
         "1. 橋脚形式ごとのシートに、1行に1橋脚を記入します。路線名などの列は自由に追加できます。"),
    Text("2. Give any settings and unit prices on their sheets. An empty one takes its default.",
         "2. 「設定」と「単価」のシートに記入します。空欄は既定値となります。"),
    Text("3. Run: pierfit check template.xlsx --inputs, and then pierfit optimize template.xlsx -o results.zarr",
         "3. pierfit check template.xlsx --inputs で読み取りを確かめ、"
         "pierfit optimize template.xlsx -o results.zarr を実行します。"),
)  # fmt: skip
_BRIDGE = Text("bridge", "橋梁名")
_ENTRY = (Text("Key", "キー"), Text("Value", "値"), Text("Meaning", "意味"), Text("If empty", "空欄のとき"))
_SETTINGS = {
    "max_utilization": (Text("below 1, a margin that every retrofit keeps", "補強後の照査比の上限"), 1),
    "objectives": (Text("for a front: cost_yen, margin", "トレードオフの目的。例: cost_yen, margin"), "cost_yen"),
    "defaults.region": (Text("for each pier that leaves it empty; any key can be given so",
                             "地域区分。空欄の橋脚に用いる。他のキーも同様に書ける"), "A2"),
    "defaults.ground_type": (Text("1 (firm) to 3 (soft)", "地盤種別。1: I種、2: II種、3: III種"), ""),
    "defaults.exclude_methods": (Text("methods not to try, separated by commas", "除外工法。カンマで区切る"), ""),
    "methods.rc_jacket.thickness_mm": (Text("such as 250, 300. Only the methods named here are then tried",
                                            "例: 250, 300。工法を書くと、書いた工法のみを検討する"), ""),
    "overheads.common_temporary_rate": (Text("of direct cost: 15% or 0.15", "共通仮設費率。例: 15%"), ""),
    "overheads.site_management_rate": (Text("of net construction cost", "現場管理費率（対 純工事費）"), ""),
    "overheads.general_management_rate": (Text("of prime cost", "一般管理費等率（対 工事原価）"), ""),
    "overheads.tax_rate": (Text("of the price before tax", "消費税率（対 工事価格）"), ""),
    "overheads.setup_yen_per_bridge": (Text("for each bridge with a retrofit", "橋梁ごとの準備費（円）"), ""),
}  # fmt: skip
_BY_KIND = Text("by grade or size; for one, add a row such as {}.KIND", "種別・規格による。個別には {}.種別 の行を追加")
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
_IN_SOME_CASES = Text("required in some cases", "条件により必須")
_RANGE = Text("{} to {}", "{}～{}")
_BARS = Text("such as 71-D32, or in layers 71-D32, 37-D25", "例: 71-D32。2段配筋は 71-D32, 37-D25")


class _Column(NamedTuple):
    name: str
    ja: str
    key: Key
    #: `_REQUIRED`, `_IN_SOME_CASES` or `_OPTIONAL`.
    need: Text


def _needed(example: Pier) -> set[str]:
    """The keys that the reader asks for, when it is given only those of the example that it has asked for so far."""
    row, asked, given = example.flat(), {"id"}, {"id", "type"}
    while True:
        read_pier({name: row[name] for name in given}, "", faults := list[Fault]())
        missed = (re.match(r"(\w+) is missing(.*)", fault.problem) for fault in faults)
        if not (first := next((found for found in missed if found and found[1] not in asked), None)):
            return asked
        asked.add(first[1])
        # An example may give what the reader offers as an alternative.
        given |= row.keys() & ({first[1]} if first[1] in row else set(first[2].split()))


def columns_of(type_name: str, examples: Sequence[Pier] = ()) -> Iterator[_Column]:
    """Required keys first. A repeated part has three sets of columns, or as many as an example needs."""
    needs = [_needed(example) for example in examples]

    def need(name: str) -> Text:
        asked = [name in needed for needed in needs]
        return _OPTIONAL if not any(asked) else _REQUIRED if all(asked) else _IN_SOME_CASES

    own = [_Column(name, key.title.ja, key, need(name)) for name, key in row_keys(type_name).items()]
    order = (_REQUIRED, _IN_SOME_CASES, _OPTIONAL)
    yield from sorted(own, key=lambda c: (order.index(c.need), c.name in keys_of(Pier) and c.name != "id"))
    for prefix, group in parts_of(registry.pier_types()[type_name].model).items():
        for n in range(1, max([_LEAST_PARTS, *(len(getattr(pier, group.name)) for pier in examples)]) + 1):
            for name, key in keys_of(group.model).items():
                ja = f"{group.title.ja}{n}{' ' * key.title.ja[0].isascii()}{key.title.ja}"
                yield _Column(f"{prefix}{n}_{name}", ja, key, need(f"{prefix}{n}_{name}"))


def template(examples: Study, lang: Language) -> bytes:
    """The piers of ``examples`` fill the first rows."""
    buffer = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(buffer, options) as book:
        guide, sheets = book.add_worksheet(GUIDE_SHEETS[lang]), {}
        for name, kind in registry.pier_types().items():
            piers = zip(examples.piers, examples.carried, strict=True)
            rows = [(pier, cells) for pier, cells in piers if pier.type_name == name]
            columns = list(columns_of(name, [pier for pier, _ in rows]))
            sheets[name] = (title := kind.title.ja if lang == "ja" else name), columns
            _write_sheet(book, title, columns, rows, kind.ja_names[0] if lang == "ja" else name, lang)
        _write_guide(book, guide, sheets, lang)
        _write_entries(book, SETTINGS_SHEETS[lang], _SETTINGS, lang)
        prices = {
            name: (
                price.title,
                getattr(_BY_KIND, lang).format(name) if callable(price.placeholder) else price.placeholder,
            )
            for name, price in registry.prices().items()
        }
        _write_entries(book, PRICES_SHEETS[lang], prices, lang)
        _write_keys(book, sheets, lang)
    return buffer.getvalue()


def _write_guide(book: Any, guide: Any, sheets: Mapping[str, tuple[str, list[_Column]]], lang: Language) -> None:
    """Each sketch lies within one cell: across several it would be stretched, since their size follows the font."""
    bold, row = book.add_format({"bold": True, "bottom": 1}), len(_STEPS) + 2
    guide.set_column_pixels(0, 0, sketches.WIDTH_PX)
    guide.hide_gridlines(2)
    for n, step in enumerate(_STEPS):
        guide.write(n, 0, getattr(step, lang), None if n else bold)
    guide.write_url(len(_STEPS), 0, f"internal:'{KEY_SHEETS[lang]}'!A1", string=KEY_SHEETS[lang])
    for name, (title, columns) in sheets.items():
        guide.write_url(row, 0, f"internal:'{title}'!A{_FIRST_ROW + 1}", string=title)
        headings = {column.name: column.ja if lang == "ja" else column.name for column in columns}
        guide.set_row_pixels(
            row + 1, sketches.HEIGHT_PX if sketches.draw(guide, row + 1, name, headings.get) else _ROW_PX
        )
        row += 2


def _write_keys(book: Any, sheets: Mapping[str, tuple[str, list[_Column]]], lang: Language) -> None:
    guide, bold, row = book.add_worksheet(KEY_SHEETS[lang]), book.add_format({"bold": True, "bottom": 1}), 0
    for n, width in enumerate((20, 32, 32, 10, 44, 22, 80)):
        guide.set_column(n, n, width)
    guide.freeze_panes(1, 0)
    guide.write_row(0, 0, [getattr(text, lang) for text in _GUIDE], bold)
    for title, columns in sheets.values():
        for c in columns:
            about = [_unit(c), _allowed(c.key, lang), _if_empty(c, lang), getattr(c.key.meaning, lang)]
            guide.write_row(row := row + 1, 0, [title, c.name, c.ja, *about])
    guide.autofilter(0, 0, row, len(_GUIDE) - 1)


def _write_entries(book: Any, title: str, entries: Mapping[str, tuple[Text, Any]], lang: Language) -> None:
    sheet, field = book.add_worksheet(title), book.add_format({"border": 1, "bg_color": "#FFFBE6"})
    sheet.write_row(0, 0, [getattr(text, lang) for text in _ENTRY], book.add_format({"bold": True, "bottom": 1}))
    for n, width in enumerate((36, 20, 64, 40)):
        sheet.set_column(n, n, width)
    sheet.freeze_panes(1, 0)
    for row, (name, (meaning, default)) in enumerate(entries.items(), 1):
        sheet.write_row(row, 0, [name, "", getattr(meaning, lang), default])
        sheet.write_blank(row, 1, None, field)


def _write_sheet(
    book: Any, title: str, columns: list[_Column], rows: list[tuple[Pier, Any]], type_word: str, lang: Language
) -> None:
    sheet, text = book.add_worksheet(title), book.add_format({"num_format": "@"})
    head = {"bold": True, "text_wrap": True, "align": "center", "valign": "vcenter", "border": 1}
    dark = book.add_format(head | {"bg_color": "#1F3864", "font_color": "white"})
    light = book.add_format(head | {"bg_color": "#D9E2F3"})
    looks = {_REQUIRED: dark, _IN_SOME_CASES: book.add_format(head | {"bg_color": "#F8CBAD"}), _OPTIONAL: light}
    unit = book.add_format({"align": "center", "bottom": 1, "font_color": "#595959"})
    sheet.write(0, 0, getattr(_NOTE, lang))
    sheet.set_row(_HEADER_ROW, 48)
    sheet.freeze_panes(_FIRST_ROW, 2)
    for n, column in enumerate(columns, 1):
        key, heading = column.key, column.ja if lang == "ja" else column.name
        sheet.set_column(n, n, 14 if lang == "ja" else max(12, len(heading) + 2), None if key.within else text)
        sheet.write(_HEADER_ROW, n, heading, looks[column.need])
        sheet.write(_HEADER_ROW + 1, n, _unit(column), unit)
        other_name = column.name if lang == "ja" else column.ja
        note = [other_name, getattr(key.meaning, lang), _allowed(key, lang), _if_empty(column, lang)]
        rule = _rule(key, [type_word] if column.name == "type" else _choices(key, lang))
        rule["input_message"] = "\n".join(filter(None, note))[:255]
        sheet.data_validation(_FIRST_ROW, n, _LAST_ROW, n, rule)
    for n, heading in ((0, getattr(_BRIDGE, lang)), (len(columns) + 1, EXAMPLE_HEADINGS[lang])):
        sheet.set_column(n, n, 30, text)
        sheet.write(_HEADER_ROW, n, heading, light)
    for row, (pier, carried) in enumerate(rows, _FIRST_ROW):
        keys = pier.typed() | {"type": type_word}
        cells = [carried.get(_BRIDGE.en, ""), *(_word(c.key, keys.get(c.name, ""), lang) for c in columns)]
        sheet.write_row(row, 0, [*cells, f"{carried.get('origin', '')} {seal(cells)}"])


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
    if column.need != _OPTIONAL or column.key.field.is_required() or default in (None, ()):
        return str(getattr(column.need, lang))
    shown = f"{default:g}" if isinstance(default, float) else _word(column.key, default, lang)
    return f"{getattr(_OPTIONAL, lang)}: {shown}"
