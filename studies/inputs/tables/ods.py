"""Surveys an OpenDocument workbook, which keeps the text that each cell shows beside its value."""

import re
import zipfile
from typing import Any
from xml.parsers import expat

from pierfit.studies.inputs.tables.sheet import Merge
from pierfit.studies.inputs.tables.shown import Showing, Survey, as_error, decorated

_LISTED = 1_000_000
_DEFAULT_STYLE = "table:default-cell-style-name"
_NUMBER = re.compile(r"(?s)(.*?)(-?[0-9](?:[0-9., ]*[0-9])?(?:E[-+][0-9]+)?)(.*)")


class _Walk:
    """Follows the rows and cells of content.xml, each of which may stand for many."""

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.survey, self.cell = Survey(), dict[str, str]()
        self.row = self.column = 0
        self.repeats = 1
        #: Whether each style strikes its text, if it says; and the style of each run of columns, with where it ends.
        self.strikes: dict[str | None, bool] = {}
        self.column_styles: list[tuple[int, str | None]] = []
        self.style = self.row_style = None
        #: The pieces of the cell's text; and whether the cell, and each span that is open within it, is struck.
        self.runs: list[tuple[str, bool]] = []
        self.struck = [False]
        self.in_comment = False
        #: The style behind each name that is shown, and the range of the conditional format that is being read.
        self.shown_as: dict[str | None, str | None] = {}
        self.ruled = ""

    def start(self, tag: str, attributes: dict[str, Any]) -> None:
        if tag.endswith("table-cell"):
            self.cell, self.runs = attributes, []
            self.struck = [bool(self.strikes) and self.strikes.get(self._cell_style(), False)]
        elif tag == "table:table-row":
            self.column, self.repeats = 0, int(attributes.get("table:number-rows-repeated", 1))
            self.row_style = attributes.get(_DEFAULT_STYLE)
        elif tag == "text:span":
            self.struck.append(self.strikes.get(attributes.get("text:style-name"), self.struck[-1]))
        elif tag == "text:p" and self.runs:
            self.runs.append(("\n", False))
        elif tag == "office:annotation":
            self.in_comment = True
        elif tag == "table:table":
            self.survey, self.row = self.surveys.setdefault(attributes.get("table:name", ""), Survey()), 0
            self.column_styles = [(0, None)]
        elif tag == "table:table-column" and self.column_styles:
            end = self.column_styles[-1][0] + int(attributes.get("table:number-columns-repeated", 1))
            self.column_styles.append((end, attributes.get(_DEFAULT_STYLE)))
        elif tag == "style:style":
            self.style = attributes.get("style:name")
            self.shown_as[attributes.get("style:display-name")] = self.style
        elif tag == "calcext:conditional-format":
            self.ruled = re.sub(r"(?:'[^']*'|[^ :.]*)\.", "", attributes.get("calcext:target-range-address", ""))
        elif name := attributes.get("calcext:apply-style-name"):
            self.survey.maybe_struck += [self.ruled] * self.strikes.get(self.shown_as.get(name, name), False)
        elif tag == "style:text-properties" and (line := attributes.get("style:text-line-through-style")):
            self.strikes[self.style] = line != "none"

    def _cell_style(self) -> str | None:
        of_column = next((style for end, style in self.column_styles if self.column < end), None)
        return self.cell.get("table:style-name") or self.row_style or of_column

    def characters(self, text: str) -> None:
        if not self.in_comment:
            self.runs.append((text, self.struck[-1]))

    def end(self, tag: str) -> None:
        if tag.endswith("table-cell"):
            across = int(self.cell.get("table:number-columns-repeated", 1))
            self._note(across)
            self.column += across
        elif tag == "table:table-row":
            self.row += self.repeats
        elif tag == "text:span" and len(self.struck) > 1:
            self.struck.pop()
        elif tag == "office:annotation":
            self.in_comment = False

    def _note(self, across: int) -> None:
        cell, survey, row, column = self.cell, self.survey, self.row, self.column
        down, right = (int(cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or right > 1:
            survey.merges.append(Merge(row, column, row + down - 1, column + right - 1))
        if not (self.runs or "office:value-type" in cell or "table:formula" in cell):
            return
        survey.rows, survey.columns = row + self.repeats, max(survey.columns, column + across)
        survey.filled += 1
        struck, how = bool(self.strikes) and any(struck for _, struck in self.runs), self._showing()
        for n in range(min(self.repeats * across, _LISTED) if how or struck else 0):
            if how and not struck:
                survey.shown[row + n // across][column + n % across] = how
            else:
                survey.strike(row + n // across, column + n % across, self.runs)

    def _showing(self) -> Showing | None:
        kind, text = self.cell.get("office:value-type"), self.runs[0][0][:60] if self.runs else ""
        if self.cell.get("calcext:value-type") == "error" or (not kind and text.startswith(("#", "Err:"))):
            return as_error
        if kind == "percentage":
            return decorated("", "%", 100)
        if kind != "float" or text == self.cell.get("office:value") or not (found := _NUMBER.fullmatch(text)):
            return None
        before, digits, after = found.groups()
        in_thousands = 0.5 < 1000 * _size(digits) / (_size(self.cell.get("office:value", "")) or 1e-9) < 2
        padded = re.fullmatch("0[0-9]+", digits)
        return decorated(before, after, 0.001 if in_thousands and after else 1, len(digits) if padded else 0)


def _size(digits: str) -> float:
    try:
        return abs(float(digits.replace(",", "")))
    except ValueError:
        return 0.0


def survey_ods(archive: zipfile.ZipFile) -> dict[str, Survey]:
    def no_doctype(*_: Any) -> None:
        raise ValueError("it declares a document type")

    walk = _Walk()
    for name in filter(archive.namelist().__contains__, ("styles.xml", "content.xml")):
        parser = expat.ParserCreate()
        parser.StartDoctypeDeclHandler = no_doctype
        parser.StartElementHandler, parser.EndElementHandler = walk.start, walk.end
        parser.CharacterDataHandler = walk.characters
        with archive.open(name) as member:
            parser.ParseFile(member)
    return walk.surveys
