"""Japanese for the stores of pierfit 0.1.0 alone, which kept clauses, formulas and reasons only in English.

It is matched from the finished English by the phrases of old_stores.toml, which are never added to. A later store has
its own Japanese, made where the words were made.
"""

import functools
import importlib.resources
import re
import tomllib

from pierfit.kernels.core.calculator import KNOWN, PLACEHOLDER
from pierfit.kernels.core.text import Text

#: What ``{}`` stands for in a phrase: a placeholder of a formula, a number, a symbol or a name.
_SLOT = r"(\{[^{}]*\}|\[[^\[\]=]+=[^\[\]]+\]|[\w/%]+(?:[.,]\d+)*%?)"
_WORD = re.compile(r"(?<![\w])(?:[A-Z]?[a-z]{3,}|a[st]|by|i[fnst]|o[fnr]|to)(?![\w])")


@functools.cache
def _phrases() -> tuple[list[tuple[re.Pattern[str], str]], set[str]]:
    """The longest first; and the symbols that look like words."""
    text = (importlib.resources.files("pierfit.studies.reports") / "old_stores.toml").read_text(encoding="utf-8")
    raw = tomllib.loads(text)
    symbols = set(raw.pop("symbols"))
    pairs = sorted((pair for table in raw.values() for pair in table.items()), key=lambda pair: -len(pair[0]))
    patterns = (r"(?<![A-Za-z_])" * en[0].isalpha() + _SLOT.join(map(re.escape, en.split("{}"))) for en, _ in pairs)
    return [(re.compile(pattern), ja) for pattern, (_, ja) in zip(patterns, pairs, strict=True)], symbols


@functools.lru_cache(maxsize=4096)
def from_old_store(english: str) -> Text:
    """A text that the phrases do not cover in full stays in English, since half a translation could mislead."""
    (phrases, symbols), text = _phrases(), english

    def has_words(text: str) -> bool:
        return not symbols.issuperset(_WORD.findall(KNOWN.sub("", PLACEHOLDER.sub("", text))))

    for pattern, japanese in phrases if has_words(english) else ():
        for match in reversed(list(pattern.finditer(text))):
            text = text[: match.start()] + japanese.format(*match.groups()) + text[match.end() :]
    return Text(english, english if has_words(text) else text)
