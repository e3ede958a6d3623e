"""What the rows above a header state for the whole table, such as 地盤種別 beside Ⅰ種."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.cells import CellReader, takes_any_text
from pierfit.studies.inputs.tables.measures import unit_named
from pierfit.studies.inputs.tables.vocabulary import Glossary, Meaning

_PAIR = re.compile(r"([^\s:=、,()]+(?:\([^()]*\))?)\s*[:=]\s*((?:(?!/[^=:/]*[=:])[^\s、,()])+)/?")
_NUMBERING = re.compile(r"^(?:※|\([0-9]\)|[0-9][.)](?![0-9]))\s*")
#: 地盤種別はⅢ種とする, or 地盤種別(Ⅲ種).
_SENTENCE = re.compile(r"([^は()]+)(?:は、?([^、。()]+?)(?:とする|である)?。?|\(([^()]+)\))")
_NO_LABEL = re.compile(r"(?i).*(単位|units?)|sep|https?|[0-9].*")
_LONGEST = 200


class Condition(NamedTuple):
    #: Empty for a text that stands alone, such as a title.
    label: str
    text: str

    def value(self, meaning: Meaning) -> Any:
        """None if the key cannot take it."""
        return None if meaning.piece else CellReader(meaning.key, next(iter(meaning.units), None)).accepted(self.text)


def conditions_in(rows: Sequence[Sequence[str]], glossary: Glossary) -> Iterator[Condition]:
    """A label has its value in its own cell, in the next one, or else in the one below."""

    def is_label(text: str) -> bool:
        return bool(text and not text[0].isdigit() and (words.is_bridge(text) or glossary.meanings(text)))

    left = {(r, c): cell[:_LONGEST] for r, row in enumerate(rows) for c, cell in enumerate(row) if cell.strip(":：=＝")}
    for r, c in list(left):
        if (typed := left.pop((r, c), None)) is None:
            continue
        label = _NUMBERING.sub("", unicodedata.normalize("NFKC", typed).strip(" :=【】[]■●・"))
        if (said := _SENTENCE.fullmatch(label)) and not is_label(label) and is_label(said[1]):
            one = Condition(said[1], said[2] or said[3])
            if any(not takes_any_text(m.key) and one.value(m) is not None for m in glossary.meanings(said[1]).values()):
                yield one
                continue
        first, _, rest = label.partition(" ")
        beside = next(((r, n) for n in range(c + 1, c + (5 if is_label(label) else 2)) if (r, n) in left), None)
        if beside is None or is_label(left[beside]):
            beside = (r + 1, c) if is_label(label) and not is_label(left.get((r + 1, c), "")) else None
        if len(pairs := _PAIR.findall(label)) == 1 and is_label((whole := re.split(r"\s*[:=]\s*", label))[0]):
            yield Condition(whole[0], whole[1])
        elif pairs:
            yield from (Condition(*pair) for pair in pairs if not _NO_LABEL.fullmatch(pair[0]))
            if rest := _PAIR.sub("", label).strip(" 、,()"):
                yield Condition("", rest)
        elif rest and is_label(first) and not is_label(label):
            yield Condition(first, rest.strip())
        elif beside in left and beside and not _NO_LABEL.fullmatch(label) and not unit_named(label):
            after = (beside[0], beside[1] + 1)
            yield Condition(label, left.pop(beside) + (left.pop(after) if unit_named(left.get(after, "")) else ""))
        else:
            yield Condition("", typed)


def states_conditions(row: Sequence[str], glossary: Glossary) -> bool:
    """Whether a row gives keys their values, and so is no header."""
    valid = sum(
        any(not takes_any_text(m.key) and one.value(m) is not None for m in meanings.values())
        for one in conditions_in([row], glossary)
        if one.label and (meanings := glossary.meanings(one.label))
    )
    return valid > 0 and 2 * valid >= sum(bool(cell and glossary.meanings(cell)) for cell in row)
