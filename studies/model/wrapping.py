"""Lines of Japanese for a terminal, where a character may be two columns wide and words have no spaces between."""

import re
import unicodedata

#: What stays on one line: a word, a figure or one character, with the brackets and stops about it.
_PIECE = re.compile(r"[（「【]*(?:[!-~¡-ӿ]+|[^ ])[、。）」】・：ーァィゥェォッャュョっゃゅょ\u2800]*| +")


def width_of(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(one) else 1 + (unicodedata.east_asian_width(one) in "WF") for one in text)


def wrapped(text: str, width: int) -> list[str]:
    lines = []
    for paragraph in text.split("\n"):
        line, used = "", 0
        for whole in [paragraph] if width_of(paragraph) <= width else _PIECE.findall(paragraph):
            for piece in [whole] if width_of(whole) <= width else whole:
                if used + width_of(piece) > width and line:
                    lines.append(line.rstrip())
                    line, used, piece = "", 0, piece.lstrip()
                line, used = line + piece, used + width_of(piece)
        lines.append(line)
    return lines
