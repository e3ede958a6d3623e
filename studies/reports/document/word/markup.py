"""Runs and paragraphs of WordprocessingML. Text only ever goes in through `escaped`, so none is read as markup."""

import re
from xml.sax.saxutils import escape

from pierfit.studies.reports.document.blocks import BOLD, CODE, LOWERED, PLAIN, RAISED

NAMESPACES = " ".join(
    f'xmlns:{prefix}="http://schemas.{address}"'
    for prefix, address in {
        "w": "openxmlformats.org/wordprocessingml/2006/main",
        "mc": "openxmlformats.org/markup-compatibility/2006",
        "a": "openxmlformats.org/drawingml/2006/main",
        "wp": "openxmlformats.org/drawingml/2006/wordprocessingDrawing",
        "wpg": "microsoft.com/office/word/2010/wordprocessingGroup",
        "wps": "microsoft.com/office/word/2010/wordprocessingShape",
        "w15": "microsoft.com/office/word/2012/wordml",
    }.items()
)
#: The width of the text on A4, in twentieths of a point: 170 mm.
WIDTH = 9638
TAB = "<w:r><w:tab/></w:r>"

#: What XML refuses, and what would turn the text round.
_REFUSED = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
_STYLED = re.compile(f"([{PLAIN}{LOWERED}{RAISED}{BOLD}{CODE}])")
_STYLES = {
    PLAIN: "",
    LOWERED: '<w:vertAlign w:val="subscript"/>',
    RAISED: '<w:vertAlign w:val="superscript"/>',
    BOLD: '<w:rStyle w:val="Strong"/>',
    CODE: '<w:rStyle w:val="Code"/>',
}


def escaped(text: str) -> str:
    return escape(_REFUSED.sub(" ", text), {'"': "&quot;"})


def allowed(text: str) -> str:
    return _REFUSED.sub(" ", text)


def run(text: str, properties: str = "") -> str:
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escaped(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{lines}</w:r>" if text else ""


def runs(text: str, properties: str = "") -> str:
    """Of a text that may have the marks of style."""
    parts = [PLAIN, *_STYLED.split(text)]
    return "".join(run(words, properties + _STYLES[mark]) for mark, words in zip(parts[::2], parts[1::2], strict=True))


def paragraph(content: str, style: str = "", properties: str = "") -> str:
    named = f'<w:pStyle w:val="{style}"/>' if style else ""
    return f"<w:p><w:pPr>{named}{properties}</w:pPr>{content}</w:p>"


def field_parts(code: str) -> tuple[list[str], str]:
    """The content of the runs that open a field, and of the one that closes it."""
    begin, separate, end = (f'<w:fldChar w:fldCharType="{kind}"/>' for kind in ("begin", "separate", "end"))
    return [begin, f'<w:instrText xml:space="preserve"> {code} </w:instrText>', separate], end


def field(code: str, shown: str) -> str:
    opening, end = field_parts(code)
    return "".join(f"<w:r>{part}</w:r>" for part in opening) + run(shown) + f"<w:r>{end}</w:r>"
