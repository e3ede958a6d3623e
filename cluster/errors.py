"""Trouble that is neither the input's fault nor the program's, and the words for it in both languages."""

import errno
from typing import Any, NamedTuple, Protocol

_SYSTEM = {
    errno.ENOENT: "ファイルが見つからない",
    errno.EACCES: "アクセスが拒否された",
    errno.EISDIR: "ファイルではなくフォルダである",
    errno.ECONNREFUSED: "接続を拒否された",
    errno.ECONNRESET: "接続が切断された",
    errno.ETIMEDOUT: "時間切れとなった",
}


class Bilingual(Protocol):
    @property
    def en(self) -> str: ...
    @property
    def ja(self) -> str: ...


class Words(NamedTuple):
    """As the message of a log's record it reads in English, unless a filter of the log chooses the other."""

    en: str
    ja: str

    def format(self, *parts: Any) -> "Words":
        en, ja = (w.format(*(p[n] if isinstance(p, Words) else p for p in parts)) for n, w in enumerate(self))
        return Words(en, ja)

    def __str__(self) -> str:
        return self.en


def said(cause: object, words: object = None) -> Words:
    """What the system or a library said, or those ``words`` of it. Japanese quotes what it cannot translate."""
    en = str(words or cause)
    return Words(en, _SYSTEM.get(getattr(cause, "errno", None) or 0) or f"詳細：「{en}」")


class BilingualError(Exception):
    """Its message is English. It is pickled as plain strings, since a cluster may have another version of pierfit."""

    def __init__(self, text: Bilingual) -> None:
        super().__init__(getattr(text, "en", text))
        self._ja: str = getattr(text, "ja", str(text))

    @property
    def text(self) -> Words:
        return Words(str(self), self._ja)


class RunError(BilingualError, RuntimeError):
    """A cluster, a disk or a network stopped the run. The message says what happened and what to do."""
