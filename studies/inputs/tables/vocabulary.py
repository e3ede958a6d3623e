"""Which key a heading means. All of it comes from the keys' declarations."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pierfit.kernels.core.keys import Key, Parts, keys_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import split_unit
from pierfit.kernels.materials import bars
from pierfit.studies.inputs.tables.measures import Unit, unit_named, unit_of_key
from pierfit.studies.inputs.tables.words import CAUTIONS, DIRECTED, SHORT_TITLES, SYNONYMS, fold

#: Bars may be given in several columns.
SIZE, COUNT, PITCH, TIERS = "size", "count", "pitch", "tiers"
_PIECES = {"径": SIZE, "鉄筋径": SIZE, "呼び名": SIZE, "size": SIZE, "本数": COUNT, "count": COUNT}
_PIECES |= {"間隔": PITCH, "pitch": PITCH, "spacing": PITCH, "段数": TIERS, "layers": TIERS}
_BRACKETED = re.compile(r"(?s)(.+?)\s*[(\[【〔]([^()\[\]【】〔〕]*)[)\]】〕]")
_LONGEST = 200
#: The bars of a cut-off are those above it, as in 段落し後主鉄筋.
_ABOVE = "(?:後|以降|より上|上(?!端)[部側]?)?"


class Meaning(NamedTuple):
    #: The key as a study names it, with its part's number.
    name: str
    key: Key
    #: Every unit that the heading states.
    units: tuple[Unit, ...] = ()
    piece: str = ""
    #: Whether the heading is only a synonym.
    loose: bool = False
    caution: Text | None = None


def without_bracket(text: str) -> tuple[str, str]:
    """``幅(m)`` gives ``("幅", "m")``."""
    text = unicodedata.normalize("NFKC", text[:_LONGEST]).strip()
    found = _BRACKETED.fullmatch(text)
    return (found[1], found[2].strip()) if found else (text, "")


def _spellings(key: Key) -> Iterator[tuple[int, str, Meaning]]:
    """Each heading for a key, with its rank: where two keys share one, the lower rank has it."""
    stem, suffix = split_unit(key.name)
    plain = Meaning(key.name, key)
    yield 0, key.name, plain._replace(units=(unit_of_key(key.name),) if suffix else ())
    title = SHORT_TITLES.get(key.title.ja, key.title.ja)
    names = [(1, title, plain), (2, stem, plain), *((3, word, plain) for word in DIRECTED.get(key.name, ()))]
    for word in SYNONYMS.get(key.name, ()):
        names.append((4, word, plain._replace(loose=True, caution=CAUTIONS.get((key.name, word)))))
    yield from names
    if bars.bars_text in key.validators:
        for rank, name, meaning in names:
            yield from ((rank + 2, name + word, meaning._replace(piece=piece)) for word, piece in _PIECES.items())
        if key.name == "base_bars":
            yield from ((6, word, plain._replace(piece=TIERS, loose=True)) for word in ("段数", "配筋段数", "鉄筋段数"))


def _index(keys: Mapping[str, Key]) -> dict[str, Meaning]:
    ranked = sorted((one for key in keys.values() for one in _spellings(key)), key=lambda one: -one[0])
    return {fold(name): meaning for _, name, meaning in ranked}


class Vocabulary:
    """The headings of one kind of row."""

    def __init__(self, keys: Mapping[str, Key], parts: Mapping[str, Parts]) -> None:
        self.keys, self.parts = keys, parts
        self._index = _index(keys)
        self._numbered = []
        for prefix, group in parts.items():
            word, number = f"(?:{prefix}|{re.escape(fold(group.title.ja))})", "(?P<n>[1-9][0-9]{0,2})"
            forms = [f"{word}{number}{_ABOVE}(?P<key>.+)", f"第?{number}(?:{word}|{group.title.ja[-1]})(?P<key>.+)"]
            forms += [f"{word}(?P<key>.+?){number}", f"{word}部?{_ABOVE}(?P<key>.+)(?P<n>)"]
            self._numbered.append((prefix, [re.compile(form) for form in forms], _index(keys_of(group.model))))

    def meaning(self, heading: str) -> Meaning | None:
        if len(heading) > _LONGEST:
            return None
        if found := self._named(heading):
            return found
        text, bracket = without_bracket(heading)
        if bracket:
            unit, found = unit_named(bracket), self.meaning(text)
            if found and (unit or fold(bracket) in ("", "必須", "任意")):
                return found._replace(units=found.units + ((unit,) if unit else ()))
            return self._named(text + bracket)
        for cut in range(max(len(text) - 12, 1), len(text)):
            head, tail = text[:cut], text[cut:].lstrip(" _/,")
            at_break = text[cut] in " _/,\n" or (not head[-1].isascii() and (text[cut].isascii() or tail == "φ"))
            if at_break and (found := self._named(head.removesuffix(" in"))):
                unit = unit_named(tail)
                if unit and unit.dimension == unit_of_key(found.name).dimension:
                    return found._replace(units=(*found.units, unit))
                if not head.isascii() and re.fullmatch("[A-Za-zφ][a-z]?", tail):  # a symbol, as in 幅B
                    return found._replace(loose=True)
        return None

    def _named(self, text: str) -> Meaning | None:
        if (folded := fold(text)) in self._index:
            return self._index[folded]
        folded = fold(re.sub(r"(?<=[0-9])[\s_]+(?=[0-9])", "|", text))
        folded = re.sub(
            r"\(?第?([0-9]+)(?:段目|層目|番目|[箇ヶか]所目)?\)|(?<=[0-9])(?:段目|番目|[箇ヶか]所目)", r"\1", folded
        )
        for prefix, forms, index in self._numbered:
            for form in forms:
                if (match := form.fullmatch(folded)) and (found := index.get(match["key"].lstrip("|"))):
                    return found._replace(name=f"{prefix}{match['n'] or 1}_{found.name}")
        return None

    def headings(self) -> dict[str, str]:
        """The key behind each folded heading, with the first few of each repeated part."""
        names = {name: meaning.name for name, meaning in self._index.items() if not meaning.loose and not meaning.piece}
        for prefix, group in self.parts.items():
            for n in range(9, 0, -1):
                for name, key in keys_of(group.model).items():
                    flat = f"{prefix}{n}_{name}"
                    names |= {fold(flat): flat, fold(f"{group.title.ja}{n}{key.title.ja}"): flat}
                    names |= dict.fromkeys((fold(prefix + name), fold(group.title.ja + key.title.ja)), flat)
        return names


class Glossary:
    """The headings of a table that may hold several kinds of row. ``own`` maps a study's headings to known ones."""

    def __init__(self, kinds: Mapping[str, Vocabulary], anchor: str, own: Mapping[str, str] | None = None) -> None:
        self.kinds = kinds
        #: The key that every row has.
        self.anchor = anchor
        self.own = {fold(heading): target for heading, target in (own or {}).items()}
        self.own_as_typed = {fold(heading): heading for heading in own or {}}
        self._found: dict[str, dict[str, Meaning]] = {}

    def own_heading(self, heading: str) -> str | None:
        """The entry of ``own`` that a heading matches, with its unit or without."""
        text, bracket = without_bracket(heading)
        names = [fold(heading), *([fold(text)] if unit_named(bracket) else [])]
        return next((name for name in names if name in self.own), None)

    def meanings(self, heading: str) -> dict[str, Meaning]:
        """By kind of row."""
        if heading not in self._found:
            text = heading
            if self.own and (own := self.own_heading(heading)) is not None:
                bracket = without_bracket(heading)[1]
                text = self.own[own] and self.own[own] + (f" ({bracket})" if unit_named(bracket) else "")
            found = ((kind, vocabulary.meaning(text)) for kind, vocabulary in self.kinds.items())
            self._found[heading] = {kind: meaning for kind, meaning in found if meaning}
        return self._found[heading]
