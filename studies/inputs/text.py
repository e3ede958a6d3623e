"""From a file's name to its text, in the encodings that Windows, Excel and Japanese instruments write."""

import codecs
import contextlib
import re
import stat
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from pathlib import Path

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.confinement import admit
from pierfit.studies.inputs.largest import MEGABYTE
from pierfit.studies.model.causes import reason_of
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.model.paths import beside

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: Where JIS level 2 begins in cp932.
_RARE_KANJI = b"\x98\x9f"
_SAMPLE = 1 << 16
WINDOWS_PATH = Text(
    "write a Windows path with / or in single quotes", "Windows のパスは「/」で区切るか、一重引用符で囲むこと。"
)
_RESAVE = Text("save it as UTF-8 (in Excel: CSV UTF-8)", "UTF-8 で保存し直すこと（Excel では「CSV UTF-8」）。")
_finder: ContextVar[Callable[[Path, str], Path]] = ContextVar("finder", default=beside)


def named_file(folder: Path, name: str) -> Path:
    """The file that an input in ``folder`` means. Every reader asks here, so that a study can be moved to a cluster."""
    return _finder.get()(folder, name)


@contextlib.contextmanager
def found_by(finder: Callable[[Path, str], Path]) -> Iterator[None]:
    token = _finder.set(finder)
    try:
        yield
    finally:
        _finder.reset(token)


def read_bytes(path: Path, most: int) -> bytes:
    """Every input is read here."""
    admit(path)
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise refuse(path, Text("is a folder; expected a file", "フォルダである。ファイルを指定すること。"))
        if status.st_size <= most:
            with path.open("rb") as file:
                content = file.read() if stat.S_ISREG(status.st_mode) else file.read(most + 1)
            if len(content) <= most:
                return content
    except OSError as error:
        if re.search("[\b\t\n\f\r]", str(path)):  # TOML has read a backslash and a letter as one of these
            raise refuse(
                repr(str(path)), Text("cannot be read; {}", "読み込めない。{}").format(WINDOWS_PATH)
            ) from error
        raise refuse(path, Text("cannot be read: {}", "読み込めない。{}").format(reason_of(error))) from error
    except InputError:
        raise
    except ValueError as error:
        raise refuse(
            ascii(str(path)),
            Text("is not a name that a file can have on this system", "この計算機ではファイル名に使えない名前である。"),
        ) from error
    raise refuse(
        path,
        Text(
            "is larger than {:,} MB, the limit for such a file", "この種のファイルの上限 {:,} MB を超えている。"
        ).format(most // MEGABYTE),
    )


def read_text(path: Path, most: int) -> str:
    return decode(read_bytes(path, most), path)[0]


def decode(content: bytes, path: Path, encoding: str | None = None) -> tuple[str, str]:
    """The text, with ``\\n`` for every line end, and the name of its encoding. A byte-order mark outranks all else."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), encoding or _wide(content))
    try:
        text, encoding = (content.decode(encoding), encoding) if encoding else _unmarked(content, path)
    except UnicodeDecodeError as error:
        raise refuse(
            _line(path, error),
            Text("is not {} text; {}", "文字コード `{}` として読めない。{}").format(error.encoding, _RESAVE),
        ) from error
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise refuse(
            f"{path}, line {line}",
            Text("has a NUL character; expected a text file", "ヌル文字がある。テキストファイルを指定すること。"),
        )
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff"), encoding


def _wide(content: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero bytes of its ASCII characters."""
    even, odd = content[:_SAMPLE:2].count(0), content[1:_SAMPLE:2].count(0)
    if 8 * max(even, odd) > len(content[:_SAMPLE]) and max(even, odd) > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _unmarked(content: bytes, path: Path) -> tuple[str, str]:
    try:
        return content.decode("utf-8"), "utf-8"
    except UnicodeDecodeError as error:
        as_utf8 = error
    if re.search("[\u3040-\u9fff]{3}", content[: as_utf8.start].decode("utf-8")):
        raise refuse(
            _line(path, as_utf8),
            Text(
                "is not UTF-8, as the lines above it are; {}",
                "これより上の行は UTF-8 であるが、この行は UTF-8 でない。{}",
            ).format(_RESAVE),
        )
    try:
        text = content.decode("cp932")
    except UnicodeDecodeError as error:
        raise refuse(
            _line(path, error),
            Text(
                "is neither UTF-8 nor Shift_JIS (cp932) text; {}", "文字コードが UTF-8 でもシフトJIS でもない。{}"
            ).format(_RESAVE),
        ) from error
    if not (_has_common_characters(text[:_SAMPLE]) or _is_japanese(text)):
        raise refuse(
            _line(path, as_utf8),
            Text(
                "is not UTF-8, and does not read as Shift_JIS (cp932); {}",
                "文字コードが UTF-8 でなく、シフトJIS としても読めない。{}",
            ).format(_RESAVE),
        )
    return text, "cp932"


def _has_common_characters(text: str) -> bool:
    codes = [character.encode("cp932", "replace") for character in set(text) if not character.isascii()]
    # A Western quotation mark or dash (0x91 to 0x97) and the letter after it make a kanji, so those do not count.
    return any(len(c) == 2 and c < _RARE_KANJI and (c[1] > 0x7F or not 0x91 <= c[0] <= 0x97) for c in codes)


def _is_japanese(text: str) -> bool:
    """EUC-JP and other code pages often decode as cp932 too, but give none of its common characters."""
    if _has_common_characters(text):
        return True
    if not re.search("[^\0-\x7f]{2}", text):
        return False
    return not (re.search("[｡-ﾟ]", text) and re.search("[^\0-\x7fｦ-ﾟ]", text))


def _line(path: Path, error: UnicodeDecodeError) -> str:
    number = error.object.count(b"\n", 0, error.start) + 1
    return f"{path}, line {number}"
