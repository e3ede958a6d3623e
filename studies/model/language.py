"""The language in which pierfit speaks to its user: on the terminal, in its help and in its errors."""

import contextlib
import os
from collections.abc import Iterator
from contextvars import ContextVar

from pierfit.kernels.core.text import Text

LANGUAGES = ("en", "ja")
VARIABLE = "PIERFIT_LANG"
_chosen: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    """That of the command which is running, or else the user's setting."""
    return _chosen.get() or ("ja" if os.environ.get(VARIABLE, "").lower().startswith("ja") else "en")


@contextlib.contextmanager
def speaking(lang: str | None) -> Iterator[None]:
    token = _chosen.set(lang)
    try:
        yield
    finally:
        _chosen.reset(token)


def say(text: Text | str) -> str:
    return text.of(language()) if isinstance(text, Text) else text
