"""``pierfit-ui``: the workbench for someone who starts it by a double click, or by dropping a folder on it."""

import contextlib
import locale
import sys

import platformdirs

from pierfit.studies.api.speech import Text, language
from pierfit.studies.cli import app

_CLOSE = Text("Press Enter to close this window.", "Enter キーを押すと、このウィンドウを閉じる。")


def main() -> None:
    """With no folder it works in Documents/pierfit. On a Japanese system it speaks Japanese."""
    lang = "ja" if (locale.getlocale()[0] or "").lower().startswith("ja") else language()
    given = sys.argv[1:] or [str(platformdirs.user_documents_path() / "pierfit")]
    sys.argv[1:] = ["ui", "--lang", lang, *given]
    try:
        app.main()
    except SystemExit as ending:
        if ending.code and sys.stdin.isatty():  # or the window would close on its message
            with contextlib.suppress(EOFError, KeyboardInterrupt):
                input(_CLOSE.of(lang))
        raise
