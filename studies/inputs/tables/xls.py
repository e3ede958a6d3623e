"""Surveys an xls workbook (BIFF8): its errors, number formats and struck text."""

import struct
from collections.abc import Iterator

import numpy as np

from pierfit.studies.inputs.tables.sheet import letters
from pierfit.studies.inputs.tables.shown import BUILT_IN_FORMATS, Survey, as_error, by_format

_START, _END, _CONTINUED, _SIZE, _FONT, _FORMAT, _STYLE, _STRINGS = 0x809, 0xA, 0x3C, 0x200, 0x31, 0x41E, 0xE0, 0xFC
_NUMBERS, _TEXT, _ERROR, _FORMULA = 0xBD, 0xFD, 0x205, 0x6
_CELLS = frozenset((_NUMBERS, _TEXT, _ERROR, _FORMULA, 0x203, 0x204, 0x27E))
_RULED_CELLS, _RULE = 0x1B0, 0x1B1
_BIFF8 = b"\x00\x06"
_SMALL_STREAM = 4096


def _stream(content: bytes) -> bytes:
    """The workbook's records, from the sectors of the compound file that holds them. Empty if they are not found."""
    size = 1 << content[30]

    def sector(number: int) -> bytes:
        return content[(number + 1) * size : (number + 2) * size]

    def numbers(data: bytes) -> list[int]:
        return list(np.frombuffer(data[: len(data) // 4 * 4], "<u4").tolist())

    def chain(table: list[int], number: int) -> Iterator[int]:
        for _ in table:
            if number < len(table):
                yield number
                number = table[number]

    directory, _, _, small_table, _, more = struct.unpack_from("<6I", content, 48)
    listed, count = numbers(content[76:512]), len(content) // size
    while more < count and len(listed) < count:
        *found, more = numbers(sector(more))
        listed += found
    table = numbers(b"".join(sector(n) for n in listed[: count + 1] if n < count))

    def read(first: int) -> bytes:
        return b"".join(map(sector, chain(table, first)))

    entries = read(directory)
    for at in range(0, len(entries) - 127, 128):
        if entries[at : at + 18].decode("utf-16-le", "replace").lower() == "workbook\0":
            first, length = struct.unpack_from("<2I", entries, at + 116)
            if length >= _SMALL_STREAM:
                return read(first)[:length]
            small = read(*struct.unpack_from("<I", entries, 116))
            return b"".join(small[64 * n : 64 * n + 64] for n in chain(numbers(read(small_table)), first))[:length]
    return b""


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        yield kind, stream[at + 4 : (at := at + 4 + length)]


def _rich_texts(blocks: list[bytes]) -> Iterator[tuple[str, list[tuple[int, int]]]]:
    """Each shared text, with where each of its fonts starts. A text that runs on restates its width."""
    data, ends, at = b"".join(blocks), iter(np.cumsum([len(block) for block in blocks]).tolist()), 8
    end = next(ends)
    while at + 3 <= len(data):
        count, flags = struct.unpack_from("<HB", data, at)
        runs = int.from_bytes(data[at + 3 : at + 5], "little") if flags & 8 else 0
        at += 5 if flags & 8 else 3
        extra = int.from_bytes(data[at : at + 4], "little") if flags & 4 else 0
        at, text = at + (4 if flags & 4 else 0), ""
        while count:
            while end < at:
                end = next(ends)
            if end == at:
                flags, at, end = data[at], at + 1, next(ends)
            width = 1 + (flags & 1)
            taken = max(min(count, (end - at) // width), 1)
            text += data[at : (at := at + taken * width)].decode("utf-16-le" if flags & 1 else "latin-1", "replace")
            count -= taken
        yield text, list(struct.iter_unpack("<HH", data[at : at + 4 * runs]))
        at += 4 * runs + extra


class _Styles:
    def __init__(self, records: Iterator[tuple[int, bytes]]) -> None:
        codes, styles, strings, last = dict(BUILT_IN_FORMATS), [], [], 0
        self.struck_fonts, fonts = set[int](), 0
        for kind, data in records:
            last = last if kind == _CONTINUED else kind
            if kind == _END:
                break
            if kind == _FONT:
                self.struck_fonts |= {fonts + (fonts > 3)} if data[2] & 8 else set()  # there is no font 4
                fonts += 1
            elif kind == _FORMAT:
                codes[int.from_bytes(data[:2], "little")] = data[5:].decode("utf-16-le" if data[4] & 1 else "latin-1")
            elif kind == _STYLE:
                styles.append(struct.unpack_from("<HH", data))
            elif last == _STRINGS:
                strings.append(data)
        self.formats = {n: how for n, (_, code) in enumerate(styles) if (how := by_format(codes.get(code, "")))}
        self.struck = {n for n, (font, _) in enumerate(styles) if font in self.struck_fonts}
        texts = _rich_texts(strings) if strings and self.struck_fonts else ()
        self.rich = {n: found for n, found in enumerate(texts) if found[1]}

    def note(self, kind: int, data: bytes, survey: Survey) -> None:
        row, first = struct.unpack_from("<HH", data)
        for column, at in enumerate(range(4, len(data) - 2, 6) if kind == _NUMBERS else [4], first):
            style = data[at] | data[at + 1] << 8
            if kind == _TEXT and (rich := self.rich.get(int.from_bytes(data[6:10], "little"))):
                text, fonts = rich
                starts = [(0, style in self.struck), *((start, font in self.struck_fonts) for start, font in fonts)]
                ends = [*(start for start, _ in fonts), len(text)]
                runs = ((text[start:end], struck) for (start, struck), end in zip(starts, ends, strict=True))
                survey.strike(row, column, (run for run in runs if run[0]))
            elif style in self.struck:
                survey.strike(row, column)
            elif (kind == _ERROR and data[7]) or (kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff"):
                survey.shown[row][column] = as_error
            elif style in self.formats:
                survey.shown[row][column] = self.formats[style]


def _strikes(rule: bytes) -> bool:
    """Whether a conditional format has a font, after its number format if any, that is struck through."""
    flags, at = int.from_bytes(rule[6:10], "little"), 12
    if flags >> 25 & 1:
        at += int.from_bytes(rule[12:14], "little") if rule[10] & 1 else 2
    return bool(flags >> 26 & 1 and len(rule) > at + 88 and rule[at + 68] & 0x80 and not rule[at + 88] & 0x80)


def survey_xls(content: bytes) -> list[Survey]:
    """Of each sheet, in order. Calamine would stop the process on a size that no xls can have."""
    records, surveys, depth = _records(_stream(content)), list[Survey](), 0
    if not next(records, (0, b""))[1].startswith(_BIFF8):
        return []
    styles, ruled = _Styles(records), ""
    for kind, data in records:
        depth += (kind == _START) - (kind == _END)  # a chart lies within its sheet
        if kind == _START and depth == 1:
            surveys.append(Survey())
        elif kind == _SIZE:
            top, bottom, left, right = struct.unpack_from("<IIHH", data)
            if not (top <= bottom <= 65_536 and left <= right <= 257):
                raise ValueError("a sheet claims a size that an xls cannot have")
        elif kind == _RULED_CELLS and len(data) >= 12:
            top, bottom, left, right = struct.unpack_from("<4H", data, 4)
            ruled = f"{letters(left)}{top + 1}:{letters(right)}{bottom + 1}"
        elif kind == _RULE and _strikes(data):
            surveys[-1].maybe_struck.append(ruled)
        elif kind in _CELLS and depth == 1 and (kind in (_ERROR, _FORMULA) or styles.formats or styles.struck_fonts):
            styles.note(kind, data, surveys[-1])
    return surveys
