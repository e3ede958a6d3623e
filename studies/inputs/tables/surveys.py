"""What calamine does not tell of a sheet: its size before it is loaded, and cells whose value is not what they show.

An error such as #REF!, or a formula that was never calculated, would read as an empty cell and so take a default.
"""

import posixpath
import re
import struct
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from defusedxml import ElementTree

from pierfit.studies.inputs.tables.sheet import Merge

ERROR = "#ERROR (a formula with an error, or with no saved result)"
PERCENT = "%"
_CHUNK = 1 << 22
_LISTED = 1_000_000


@dataclass
class Survey:
    rows: int = 0
    columns: int = 0
    filled: int = 0
    merges: list[Merge] = field(default_factory=list)
    #: By row and column: `ERROR`, `PERCENT`, or a format that pads a number, such as "000".
    shown: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))


def survey_xlsx(archive: zipfile.ZipFile) -> dict[str, Survey]:
    def parsed(name: str) -> Any:
        return ElementTree.fromstring(archive.read(name), forbid_dtd=True)

    targets = {link.get("Id"): link.get("Target") for link in parsed("xl/_rels/workbook.xml.rels")}
    styles = _styles(parsed("xl/styles.xml")) if "xl/styles.xml" in archive.namelist() else {}
    surveys = {}
    for sheet in parsed("xl/workbook.xml").iterfind(".//{*}sheet"):
        target = targets[next(value for name, value in sheet.items() if name.endswith("}id"))]
        surveys[sheet.get("name")] = survey = Survey()
        for chunk in _whole_rows(archive, posixpath.normpath(posixpath.join("xl", target)).lstrip("/")):
            _survey_rows(chunk, styles, survey)
    return surveys


def _styles(root: Any) -> dict[bytes, str]:
    """The styles that show a number as a percentage, or padded as a name."""
    codes = {"9": "0%", "10": "0.00%"} | {f.get("numFmtId"): f.get("formatCode") for f in root.iterfind(".//{*}numFmt")}
    found = {}
    for number, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        code = (codes.get(style.get("numFmtId")) or "").split(";")[0]
        if "%" in re.sub(r'"[^"]*"|\\.', "", code):
            found[b"%d" % number] = PERCENT
        elif re.fullmatch(r"00+(_.)?", code):
            found[b"%d" % number] = code.split("_")[0]
    return found


def _whole_rows(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    pending: list[bytes] = []
    with archive.open(name) as member:
        while chunk := member.read(_CHUNK):
            whole, end, rest = chunk.rpartition(b"row>")
            if end:
                yield b"".join([*pending, whole, end])
                pending = []
            pending.append(rest)
    yield b"".join(pending)


def _position(reference: bytes) -> tuple[int, int]:
    name = reference.rstrip(b"0123456789")
    return int(reference[len(name) :]) - 1, sum((code - 64) * 26**n for n, code in enumerate(reversed(name))) - 1


def _survey_rows(xml: bytes, styles: dict[bytes, str], survey: Survey) -> None:
    if prefix := re.search(rb"</(\w+:)row>", xml[-40:]):
        xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")

    def cell_at(offset: int) -> tuple[int, int] | None:
        start = xml.rfind(b"<c ", 0, offset + 3)
        reference = re.match(rb'<c[^<>]* r="([A-Z]{1,4}[0-9]{1,10})"', xml[start : start + 200])
        return _position(reference[1]) if reference else None

    survey.filled += xml.count(b"</c>")
    if (end := xml.rfind(b"</c>")) >= 0 and (last := cell_at(end - 3)):
        wide = {b"Z", *re.findall(rb' r="([A-Z]{2,4})[0-9]+"[^<>/]*>', xml)}
        survey.rows = max(survey.rows, last[0] + 1)
        survey.columns = max(survey.columns, *(_position(name + b"1")[1] + 1 for name in wide))
    marks = {rb' t="e"': ERROR, rb"</f>\s*(?:<v ?/>|<v></v>)?\s*</c>": ERROR}
    marks |= {rb' s="%s"(?=[^<>/]*>)' % style: how for style, how in styles.items()}
    for pattern, how in marks.items():
        for found in re.finditer(pattern, xml):
            tag = xml[xml.rfind(b"<c ", 0, found.start()) : found.start()]
            empty_text = found[0].startswith(b"</f>") and b't="str"' in tag
            in_cell = found[0].startswith(b"</f>") or b">" not in tag
            if in_cell and not empty_text and (at := cell_at(found.start() - 1)):
                survey.shown[at[0]].setdefault(at[1], how)


class _OdsWalk:
    """Follows the rows and cells of content.xml, each of which may stand for many."""

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.survey, self.cell, self.text = Survey(), dict[str, str](), ""
        self.row = self.column = 0
        self.repeats = 1

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.survey, self.row = self.surveys.setdefault(attributes.get("table:name", ""), Survey()), 0
        elif tag == "table:table-row":
            self.column, self.repeats = 0, int(attributes.get("table:number-rows-repeated", 1))
        elif tag.endswith("table-cell"):
            self.cell, self.text = attributes, ""

    def characters(self, text: str) -> None:
        self.text = (self.text + text)[:40]

    def end(self, tag: str) -> None:
        if tag == "table:table-row":
            self.row += self.repeats
        elif tag.endswith("table-cell"):
            across = int(self.cell.get("table:number-columns-repeated", 1))
            self._note(across)
            self.column += across

    def _note(self, across: int) -> None:
        cell, survey, row, column = self.cell, self.survey, self.row, self.column
        down, right = (int(cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or right > 1:
            survey.merges.append(Merge(row, column, row + down - 1, column + right - 1))
        kind = cell.get("office:value-type")
        if not (kind or self.text or "table:formula" in cell):
            return
        survey.rows, survey.columns = row + self.repeats, max(survey.columns, column + across)
        survey.filled += 1
        how = ""
        if cell.get("calcext:value-type") == "error" or (not kind and self.text.startswith(("#", "Err:"))):
            how = ERROR
        elif kind == "percentage":
            how = PERCENT
        elif kind == "float" and re.fullmatch("0[0-9]+", self.text):
            how = "0" * len(self.text)
        for n in range(min(self.repeats * across, _LISTED) if how else 0):
            survey.shown[row + n // across][column + n % across] = how


def survey_ods(archive: zipfile.ZipFile) -> dict[str, Survey]:
    def no_doctype(*_: Any) -> None:
        raise ValueError("it declares a document type")

    walk, parser = _OdsWalk(), expat.ParserCreate()
    parser.StartDoctypeDeclHandler = no_doctype
    parser.StartElementHandler, parser.EndElementHandler = walk.start, walk.end
    parser.CharacterDataHandler = walk.characters
    with archive.open("content.xml") as member:
        parser.ParseFile(member)
    return walk.surveys


#: BIFF8 records: the start of a sheet of any kind, its size, an error, and a formula whose result is one.
_SHEET_START = re.compile(rb"\x09\x08\x10\x00\x00\x06[\x10\x20\x40]\x00")
_DIMENSIONS = re.compile(rb"(?s)\x00\x02\x0e\x00(.{12})\x00\x00")
_CODE = rb"[\x00\x07\x0f\x17\x1d\x24\x2a]"
_ERRORS = re.compile(
    rb"(?s)\x05\x02\x08\x00(...\x00)..%s\x01|\x06\x00..(...\x00)..\x02\x00%s\x00\x00\x00\xff\xff" % (_CODE, _CODE)
)


def survey_xls(content: bytes) -> list[Survey]:
    """The errors of each sheet, in order. Calamine would stop the process on a size that no xls can have."""
    surveys = []
    for records in _SHEET_START.split(content)[1:]:
        surveys.append(Survey())
        if size := _DIMENSIONS.search(records):
            top, bottom, left, right = struct.unpack("<IIHH", size[1])
            if not (top <= bottom <= 65_536 and left <= right <= 257):
                raise ValueError("a sheet claims a size that an xls cannot have")
        for found in _ERRORS.finditer(records):
            row, column = struct.unpack("<HH", found[1] or found[2])
            surveys[-1].shown[row][column] = ERROR
    return surveys
