"""Text for a DXF file in Shift JIS, which Jw_cad needs and AutoCAD reads. It is one-line TEXT, which has few codes."""

import re
import unicodedata

ENCODING = "cp932"
#: Signs that Shift JIS lacks, and their usual stand-ins on a drawing.
_STAND_INS = str.maketrans({"²": "2", "³": "3", "·": "・", "–": "-", "—": "-"})
#: What printers set for a letter that they lack. A DXF file of this age has no code for one beyond U+FFFF.
_MISSING = "〓"


def _letter(letter: str) -> str:
    if not letter.isprintable():
        return " "
    try:
        letter.encode(ENCODING)
    except UnicodeEncodeError:
        return f"\\U+{ord(letter):04X}" if ord(letter) <= 0xFFFF else _MISSING
    return letter


def literal(text: str) -> str:
    """So that CAD shows it as typed: ^J is no new line, and %%c no diameter sign. \\P and braces mean nothing here.

    Programs differ on how %% is escaped, and so it is set in full width.
    """
    text = re.sub(r"%{2,}", lambda run: "％" * len(run[0]), text).replace("^", "^ ")
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)
    return "".join(map(_letter, text))


def plain_signs(text: str) -> str:
    """Of our own words."""
    return text.translate(_STAND_INS)


def width_of(text: str) -> float:
    """In heights of its capitals, a little over that of MS Gothic."""
    return sum(1.45 if unicodedata.east_asian_width(letter) in "WFA" else 0.8 for letter in text)


def wrapped(text: str, width: float) -> list[str]:
    """Lines of at most that width. English breaks between words."""
    lines = [""]
    for piece in re.findall(r"[!-~]{1,24} *|.", text, re.DOTALL):
        if lines[-1] and width_of(lines[-1] + piece.rstrip()) > width and piece not in "、。）":
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]
