"""Words for the engineer, in both languages."""

from typing import NamedTuple


class Text(NamedTuple):
    en: str
    ja: str
