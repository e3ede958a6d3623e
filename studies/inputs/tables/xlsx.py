"""Surveys an xlsx workbook: the size of each sheet, and the cells that show another value than they keep."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from defusedxml import ElementTree

from pierfit.studies.inputs.tables.shown import BUILT_IN_FORMATS, Showing, Survey, as_error, by_format

_CHUNK = 1 << 22
_CELL = re.compile(rb"(?s)<c( [^<>]*[^<>/])>(.*?)</c>")
_STRINGS, _STYLES = "xl/sharedStrings.xml", "xl/styles.xml"


def _parsed(xml: bytes) -> Any:
    return ElementTree.fromstring(xml, forbid_dtd=True)


def _is_struck(font: Any) -> bool:
    return (strike := font.find("{*}strike")) is not None and strike.get("val") not in ("0", "false")


def _runs(text: Any) -> list[tuple[str, bool | None]]:
    """The pieces of a rich text, and whether each is struck. One with no font of its own follows its cell."""
    fonts = ((run.findtext("{*}t") or "", run.find("{*}rPr")) for run in text.iterfind("{*}r"))
    return [(piece, None if font is None else _is_struck(font)) for piece, font in fonts]


class _Styles:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        root = _parsed(archive.read(_STYLES) if _STYLES in archive.namelist() else b"<none/>")
        codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()}
        codes |= {one.get("numFmtId"): one.get("formatCode") or "" for one in root.iterfind("{*}numFmts/{*}numFmt")}
        fonts = {str(n) for n, font in enumerate(root.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        styles = {b"%d" % n: style for n, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))}
        self.formats = {n: how for n, xf in styles.items() if (how := by_format(codes.get(xf.get("numFmtId"), "")))}
        self.struck = {n for n, style in styles.items() if style.get("fontId") in fonts}
        self.striking = {
            b"%d" % n for n, dxf in enumerate(root.iterfind("{*}dxfs/{*}dxf")) if any(map(_is_struck, dxf))
        }
        strings = archive.read(_STRINGS) if _STRINGS in archive.namelist() else b""
        texts = _parsed(strings) if b"strike" in strings or (strings and self.struck) else ()
        self.rich = {b"%d" % n: runs for n, text in enumerate(texts) if (runs := _runs(text))}


def survey_xlsx(archive: zipfile.ZipFile) -> dict[str, Survey]:
    targets = {link.get("Id"): link.get("Target") for link in _parsed(archive.read("xl/_rels/workbook.xml.rels"))}
    styles, surveys = _Styles(archive), {}
    for sheet in _parsed(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets[next(value for name, value in sheet.items() if name.endswith("}id"))]
        surveys[sheet.get("name")] = survey = Survey()
        for xml in _whole_rows(archive, posixpath.normpath(posixpath.join("xl", target)).lstrip("/")):
            if prefix := re.search(rb"</(\w+:)row>", xml[-40:]):
                xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
            _survey_rows(xml, styles.formats, survey)
            if styles.struck or styles.rich or b"<strike" in xml:
                _survey_strikes(xml, styles, survey)
            if b"conditionalFormatting" in xml:
                survey.maybe_struck += _struck_by_rule(xml, styles)
    return surveys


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


def _survey_rows(xml: bytes, formats: dict[bytes, Showing], survey: Survey) -> None:
    def cell_at(offset: int) -> tuple[int, int] | None:
        start = xml.rfind(b"<c ", 0, offset + 3)
        reference = re.match(rb'<c[^<>]* r="([A-Z]{1,4}[0-9]{1,10})"', xml[start : start + 200])
        return _position(reference[1]) if reference else None

    survey.filled += xml.count(b"</c>")
    if (end := xml.rfind(b"</c>")) >= 0 and (last := cell_at(end - 3)):
        wide = {b"Z", *re.findall(rb' r="([A-Z]{2,4})[0-9]+"[^<>/]*>', xml)}
        survey.rows = max(survey.rows, last[0] + 1)
        survey.columns = max(survey.columns, *(_position(name + b"1")[1] + 1 for name in wide))
    marks: dict[bytes, Showing] = {rb' t="e"': as_error, rb"</f>\s*(?:<v ?/>|<v></v>)?\s*</c>": as_error}
    marks |= {rb' s="%s"(?=[^<>/]*>)' % style: how for style, how in formats.items()}
    for pattern, how in marks.items():
        for found in re.finditer(pattern, xml):
            tag = xml[xml.rfind(b"<c ", 0, found.start()) : found.start()]
            empty_text = found[0].startswith(b"</f>") and b't="str"' in tag
            in_cell = found[0].startswith(b"</f>") or b">" not in tag
            if in_cell and not empty_text and (at := cell_at(found.start() - 1)):
                survey.shown[at[0]].setdefault(at[1], how)


def _struck_by_rule(xml: bytes, styles: _Styles) -> Iterator[str]:
    """Excel keeps a rule that looks at another sheet apart, with a font of its own."""
    for rules in re.split(rb"<(?:\w+:)?conditionalFormatting\b(?!s)", xml)[1:]:
        own_font = re.search(rb'<strike(?! val="(?:0|false)")', rules)
        strikes = own_font or not styles.striking.isdisjoint(re.findall(rb'dxfId="([0-9]+)"', rules))
        if strikes and (cells := re.search(rb'sqref(?:="|>)([A-Z0-9:$ ]+)', rules)):
            yield cells[1].decode()


def _survey_strikes(xml: bytes, styles: _Styles, survey: Survey) -> None:
    for tag, content in _CELL.findall(xml):
        struck = bool(styles.struck) and (style := re.search(rb' s="(\d+)"', tag)) and style[1] in styles.struck
        runs = styles.rich.get(content.strip()[3:-4]) if b't="s"' in tag else None
        if b"<r>" in content:
            runs = _runs(_parsed(b"<c>" + content + b"</c>").find("is"))
        if (runs or (struck and content)) and (reference := re.search(rb' r="([A-Z]{1,4}[0-9]{1,10})"', tag)):
            pieces = ((text, bool(struck if own is None else own)) for text, own in runs or [("", None)])
            survey.strike(*_position(reference[1]), pieces)
