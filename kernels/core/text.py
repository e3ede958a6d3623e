"""Words for the engineer, in both languages."""

from collections.abc import Iterable
from typing import Any, NamedTuple


class Text(NamedTuple):
    en: str
    ja: str

    def of(self, lang: str) -> str:
        return self.ja if lang == "ja" else self.en

    def replace(self, old: str, new: str) -> "Text":
        return Text(self.en.replace(old, new), self.ja.replace(old, new))

    def format(self, *parts: Any, **named: Any) -> "Text":
        """As `str.format`, in each language. A part that is a `Text` gives that language's words."""
        en, ja = (
            words.format(*(_in(n, one) for one in parts), **{name: _in(n, one) for name, one in named.items()})
            for n, words in enumerate(self)
        )
        return Text(en, ja)

    def join(self, parts: "Iterable[Text | str]") -> "Text":
        parts = list(parts)
        return Text(self.en.join(_in(0, one) for one in parts), self.ja.join(_in(1, one) for one in parts))


def _in(language: int, part: Any) -> Any:
    return part[language] if isinstance(part, Text) else part


def as_is(words: Text | str) -> Text:
    """For what no language changes: a name, a symbol."""
    return words if isinstance(words, Text) else Text(words, words)


class TextError(ValueError):
    """Its message is English, and its ``text`` has both languages."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        return self.text.en
