"""What the command line needs to speak either language. It imports nothing slow."""

import codecs
import contextlib
import os
from collections.abc import Iterator

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.studies.model.causes import reason_of
from pierfit.studies.model.language import LANGUAGES, VARIABLE, language, save_language, say, speaking
from pierfit.studies.model.wrapping import width_of, wrapped

__all__ = [
    "LANGUAGES",
    "STAND_INS",
    "Text",
    "language",
    "process_speaking",
    "say",
    "set_language",
    "width_of",
    "wrapped",
]

#: The name of a handler of encoding errors, for a console that lacks a character.
STAND_INS = "pierfit"
#: The blank of Braille pads a table's cell, and stands for nothing.
_STAND_INS = dict(zip("²³⁴⁻·–—−≈′\u00a0", "234-.---~' ", strict=True)) | {"≤": "<=", "≥": ">=", "\u2800": ""}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start]
    return _STAND_INS.get(lacking, lacking.encode("ascii", "backslashreplace").decode()), error.start + 1


codecs.register_error(STAND_INS, _stand_in)


@contextlib.contextmanager
def process_speaking(lang: str) -> Iterator[None]:
    """In every thread, and in the processes that this one starts."""
    before, os.environ[VARIABLE] = os.environ.get(VARIABLE), lang
    try:
        yield
    finally:
        if before is None:
            del os.environ[VARIABLE]
        else:
            os.environ[VARIABLE] = before


def set_language(lang: str) -> str:
    """Saves the lasting setting, and says so in that language."""
    try:
        path = save_language(lang)
    except OSError as error:
        problem = Text(
            "The setting cannot be saved in {}: {}. Set {} instead.",
            "設定を {} に保存できない。{}代わりに環境変数 {} を設定すること。",
        )
        raise RunError(problem.format(error.filename, reason_of(error), VARIABLE)) from error
    with speaking(lang):
        return say(
            Text("pierfit now speaks English. Wrote {}", "表示言語を日本語にした。設定ファイル: {}").format(path)
        )
