"""The workbook in which an office reviews the rules. `inputs.rule_sheets` reads it back."""

import json
import math
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import xlsxwriter
from rich.cells import cell_len

from pierfit.kernels.core.rules import Constant, RuleBook, figures_in
from pierfit.kernels.core.text import Text
from pierfit.studies.model.rules import COLUMNS, FIELDS, RULES_SHEET, declared, part_name, plain, rule_of
from pierfit.studies.model.words import GUIDE_SHEETS
from pierfit.studies.reports.labels import PROVENANCES
from pierfit.studies.reports.rules.listing import Listed
from pierfit.studies.reports.tables.recognising import is_workbook
from pierfit.studies.reports.tables.workbook import HEADING_COLOUR, write_text

_TITLE = "pierfit rule book"
_WIDTHS = {"id": 36, "meaning": 58, "part": 22, "clause": 30, "confirmed_by": 18, "declared_clause": 58}
_USUAL_WIDTH, _LINE_POINTS = 17, 14
_FIGURES = ("value", "declared_value", "piers", "cost_yen")
_TO_FILL, _RULE_COLOUR, _TO_REVIEW = "#FFFBE6", "#F0F0F0", "#A85F00"
_UNSETTLED = {word for name in ("recalled", "assumed") for word in PROVENANCES[name]}
# fmt: off
_GUIDE = (
    Text('Fill in the yellow cells. Then put rules = "rules.xlsx" at the top of the study file, or copy the first '
         "sheet into the workbook that is the study.",
         '黄色のセルに記入する。検討ファイルの先頭に `rules = "rules.xlsx"` と書くか、'
         "規定一覧のシートを入力ブックにコピーする。"),
    Text("A grey row is a rule. The rows under it are its constants, and a constant with several figures has a row for "
         "each part.",
         "灰色の行は規定、その下の行は規定に含まれる定数である。複数の数値からなる定数には、部分ごとの行がある。"),
    Text("value: type the office's figure over pierfit's. To give a table other points, list them all in the "
         "constant's own row: [[21, 0.33], [24, 0.35]].",
         "採用値: 変更する場合は上書きする。表の点そのものを変える場合は、"
         "定数の行に [[21, 0.33], [24, 0.35]] のように全点を記入する。"),
    Text("clause: where the office found it. Results cite this in place of pierfit's clause.",
         "出典（条項）: 確認した基準の条項。計算結果には、既定の出典に代えてこれを示す。"),
    Text("confirmed_by: who checked it. On a rule, it confirms the rule with those of its constants that are "
         "unchanged. On a constant, it confirms that constant; and the whole rule, once all its constants are.",
         "確認者: 規定の行に記入すると、その規定と、変更していない定数を確認済みとする。"
         "定数の行に記入すると、その定数を確認済みとし、すべての定数が確認されれば規定全体も確認済みとなる。"),
    Text("A changed value needs a name in the constant's own row. Until then it counts as assumed.",
         "値を変更した定数は、その定数の行に確認者が必要である。記入がなければ「仮定」として扱う。"),
    Text("provenance: recalled is from memory, and assumed is pierfit's own choice. Results list both kinds as rules "
         "to review until they are confirmed.",
         "出典の確度: 「未確認」は記憶による規定、「仮定」は pierfit 独自の仮定である。"
         "確認されるまで、計算結果に要確認として示す。"),
    Text("piers and cost_yen, if a store was given: the piers whose answer rests on it, and their direct cost.",
         "基数、直接工事費（結果データを指定した場合）: 判定がその規定に依存する橋脚の数と、その直接工事費。"),
    Text("Rows may be sorted or deleted, and columns added. Keep the ids and the headings.",
         "行の並べ替えや削除、列の追加はしてよい。ID と見出しは変更しないこと。"),
)
# fmt: on


def is_unfilled(path: Path) -> bool:
    """Once another program has saved it, it may hold an office's review."""
    if not is_workbook(path):
        return False
    with zipfile.ZipFile(path) as book:
        return _TITLE.encode() in book.read("docProps/core.xml")


def _rows(rules: Sequence[Listed], book: RuleBook, lang: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each with its kind. A cell that is absent is not to be filled."""
    for listed in rules:
        one, review = declared()[listed["id"]], book.review(listed["id"])
        provenance = "office" if listed["confirmed_by"] else listed["provenance"]
        row: dict[str, Any] = {name: listed.get(name) for name in ("id", "piers", "cost_yen")} | review._asdict()
        row["provenance"] = listed["provenance"] if lang == "en" else PROVENANCES[provenance].ja
        if not isinstance(one, Constant):
            yield "rule", row | {"meaning": getattr(one.clause, lang)}
            continue
        row |= {"meaning": getattr(one.meaning, lang), "declared_clause": getattr(rule_of(one).clause, lang)}
        figures, own = dict(figures_in(book[one])), dict(figures_in(one.value))
        if () in figures:
            yield "constant", row | {"value": plain(figures[()]), "declared_value": plain(own[()])}
        elif figures.keys() != own.keys():
            yield (
                "constant",
                row | {"value": json.dumps(listed["value"]), "declared_value": json.dumps(plain(one.value))},
            )
        else:
            yield "constant", row
            for path, figure in figures.items():
                values = {"value": plain(figure), "declared_value": plain(own[path])}
                yield "part", {"id": one.id, "part": part_name(path), **values}


class _Sheet:
    def __init__(self, file: Any, names: Sequence[str], lang: str) -> None:
        self._file, self._names, self._styles = file, names, dict[str, Any]()
        self.sheet = sheet = file.add_worksheet(getattr(RULES_SHEET, lang))
        heading = file.add_format({"bold": True, "bg_color": HEADING_COLOUR, "bottom": 1, "align": "center"})
        for column, name in enumerate(names):
            sheet.set_column(column, column, _WIDTHS.get(name, _USUAL_WIDTH))
            write_text(sheet, 0, column, name if lang == "en" else COLUMNS[name], heading)
        sheet.freeze_panes(1, 1)
        sheet.outline_settings(symbols_below=False)
        sheet.set_paper(8)  # A3
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)

    def _style(self, kind: str, name: str, row: dict[str, Any]) -> Any:
        style: dict[str, Any] = {"valign": "top", "text_wrap": True, "bottom": 1, "bottom_color": "#DDDDDD"}
        style["num_format"] = "General" if name.endswith("value") else "#,##0" if name in ("piers", "cost_yen") else "@"
        if name in FIELDS and name in row:
            style |= {"bg_color": _TO_FILL, "border": 1, "border_color": "#DDDDDD"}
        elif kind == "rule":
            style |= {"bg_color": _RULE_COLOUR, "bold": name in ("id", "meaning")}
        if name == "id" and kind != "rule":
            style |= {"align": "left", "indent": 1} | ({"font_color": "#888888"} if kind == "part" else {})
        if name in ("provenance", "declared_clause", "clause"):
            style |= {"align": "left", "indent": 1}
        elif name in _FIGURES:
            style["align"] = "right"
        if name == "provenance" and row.get(name) in _UNSETTLED:
            style["font_color"] = _TO_REVIEW
        if (key := repr(style)) not in self._styles:
            self._styles[key] = self._file.add_format(style)
        return self._styles[key]

    def add(self, number: int, kind: str, row: dict[str, Any]) -> None:
        texts = ((cell, _WIDTHS.get(name, _USUAL_WIDTH)) for name, cell in row.items() if isinstance(cell, str))
        lines = max(math.ceil(cell_len(text) / (0.95 * width)) for text, width in texts)
        self.sheet.set_row(number, _LINE_POINTS * lines + 2, None, {"level": int(kind == "part")})
        for column, name in enumerate(self._names):
            cell, style = row.get(name), self._style(kind, name, row)
            if isinstance(cell, str) and cell:
                write_text(self.sheet, number, column, cell, style)
            else:
                self.sheet.write(number, column, cell, style)


def write_rules(path: Path, rules: Sequence[Listed], book: RuleBook, lang: str) -> None:
    """With what the ``book`` says already filled in."""
    names = [name for name in COLUMNS if name not in ("piers", "cost_yen") or "piers" in rules[0]]
    font = {"font_name": "Yu Gothic", "font_size": 10} if lang == "ja" else {}
    with xlsxwriter.Workbook(path, {"constant_memory": True, "default_format_properties": font}) as file:
        file.set_properties({"title": _TITLE})
        sheet, rows = _Sheet(file, names, lang), list(_rows(rules, book, lang))
        for number, (kind, row) in enumerate(rows, 1):
            sheet.add(number, kind, row)
        sheet.sheet.autofilter(0, 0, len(rows), len(names) - 1)
        guide, wrapped = file.add_worksheet(GUIDE_SHEETS[lang]), file.add_format({"text_wrap": True, "valign": "top"})
        guide.set_column(0, 0, 120)
        for number, text in enumerate(_GUIDE):
            guide.set_row(number, 3 * _LINE_POINTS)
            write_text(guide, number, 0, getattr(text, lang), wrapped)
