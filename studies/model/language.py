"""The language in which pierfit speaks to its user: on the terminal, in its help and in its errors."""

import contextlib
import functools
import os
import tomllib
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Literal

import platformdirs

from pierfit.kernels.core.text import Text

Language = Literal["en", "ja"]
LANGUAGES = ("en", "ja")
VARIABLE, FOLDER_VARIABLE = "PIERFIT_LANG", "PIERFIT_CONFIG_DIR"
_chosen: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> Language:
    """That of the command which is running; or else of the variable; or else the user's lasting setting."""
    if named := _chosen.get() or os.environ.get(VARIABLE):
        return "ja" if named.lower().startswith("ja") else "en"
    return _saved(os.environ.get(FOLDER_VARIABLE))


def _settings_file(folder: str | None) -> Path:
    return Path(folder or platformdirs.user_config_dir("pierfit", appauthor=False), "settings.toml")


@functools.cache
def _saved(folder: str | None) -> Language:
    """A file that cannot be read must not stop a study."""
    try:
        return "ja" if tomllib.loads(_settings_file(folder).read_text("utf-8-sig")).get("lang") == "ja" else "en"
    except (OSError, ValueError):
        return "en"


def save_language(lang: str) -> Path:
    path = _settings_file(os.environ.get(FOLDER_VARIABLE))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'lang = "{lang}"\n', encoding="utf-8")
    _saved.cache_clear()
    return path


@contextlib.contextmanager
def speaking(lang: str | None) -> Iterator[None]:
    token = _chosen.set(lang)
    try:
        yield
    finally:
        _chosen.reset(token)


def say(text: Text | str) -> str:
    return text.of(language()) if isinstance(text, Text) else text
