"""Words for the engineer, in both languages."""

from typing import NamedTuple


class Text(NamedTuple):
    en: str
    ja: str

    def replace(self, old: str, new: str) -> "Text":
        return Text(self.en.replace(old, new), self.ja.replace(old, new))
