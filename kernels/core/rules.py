"""Rules as data: the standard that each comes from, how well it is founded, and its constants and tables.

A constant is declared once, by its `Source`. Formulas and calculation sheets read its value from a `RuleBook`, which
travels with the pier, and compiled code gets it as an argument. So another value needs no edit and no recompiling.
"""

import enum
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array

V = TypeVar("V")

#: Every constant of the modules that have been imported, by id.
CONSTANTS: dict[str, "Constant[Any]"] = {}
_PLACES = {
    "eq. ": "式", "table ": "表", "figure ": "図", "appendix ": "付録", "reference ": "参考資料", "claim ": "請求項",
    " to ": "～", " and ": "、",
}  # fmt: skip


class Provenance(enum.StrEnum):
    """How well a rule is founded. The last two need an engineer's review."""

    PRINTED = "printed"  # in a source that was at hand
    CONFIRMED = "confirmed"  # agrees with a second-hand source
    RECALLED = "recalled"  # from memory, unconfirmed
    ASSUMED = "assumed"  # this project's choice, where the sources are silent


PRINTED, CONFIRMED, RECALLED, ASSUMED = Provenance


class Standard(NamedTuple):
    """A standard, a manual or a paper; or a subject on which this project makes rules of its own."""

    id: str
    name: Text

    def _at(self, place: str) -> Text:
        gap = " " if place and not place.startswith(",") else ""
        japanese = re.sub("|".join(map(re.escape, _PLACES)), lambda word: _PLACES[word[0]], place)
        return Text(self.name.en + gap + place, self.name.ja + gap + japanese)

    def cite(self, place: str, provenance: Provenance = PRINTED) -> "Source":
        """A rule that is known by its place alone, such as ``II 7.2.1`` or ``eq. 9 to 16``."""
        name = re.sub(r"\W+", "_", place, flags=re.ASCII).strip("_").lower()
        return Source(f"{self.id}.{name}", self, self._at(place), provenance)

    def rule(
        self, name: str, provenance: Provenance, en: str, ja: str, at: str = "", editions: tuple[int, ...] = ()
    ) -> "Source":
        """A rule in words, ``at`` its place if that was seen. With no ``editions``, it serves all that are offered."""
        head = self._at(f"({', '.join(map(str, editions))}) {at}".strip() if editions else at)
        return Source(f"{self.id}.{name}", self, Text(f"{head.en}: {en}", f"{head.ja}: {ja}"), provenance, editions)

    def worded(self, name: str, provenance: Provenance, en: str, ja: str) -> "Source":
        """The same where the words are the whole citation."""
        return Source(f"{self.id}.{name}", self, Text(en, ja), provenance)


class Source(NamedTuple):
    """Where a rule comes from. ``clause`` is how results cite it."""

    id: str
    standard: Standard
    clause: Text
    provenance: Provenance
    editions: tuple[int, ...] = ()

    @property
    def needs_review(self) -> bool:
        return self.provenance in (RECALLED, ASSUMED)

    def constant(self, name: str, value: V, en: str, ja: str) -> "Constant[V]":
        return Constant(f"{self.standard.id}.{name}", value, Text(en, ja), self)

    def table(
        self,
        name: str,
        points: Mapping[float, float],
        en: str,
        ja: str,
        *,
        beyond: Literal["hold", "nan"],
        below: "Constant[float] | None" = None,
    ) -> "DesignTable":
        return DesignTable(f"{self.standard.id}.{name}", points, Text(en, ja), self, beyond, below)


@dataclass(frozen=True, eq=False)
class Constant(Generic[V]):
    """Its value is a number, the named numbers of one formula (a dict, or a NamedTuple), or a dict of those by case."""

    id: str
    value: V
    meaning: Text
    source: Source

    def __post_init__(self) -> None:
        if CONSTANTS.setdefault(self.id, self) is not self:
            raise ValueError(f"the constant {self.id} is declared twice")


@dataclass(frozen=True, eq=False)
class DesignTable(Constant[Mapping[float, float]]):
    """Straight lines between rising points. ``beyond`` its ends it holds the last value, or has none, which fails."""

    beyond: Literal["hold", "nan"]
    #: Where holding would overrate: below its first point the value falls with x to this power.
    below: Constant[float] | None = None


class RuleBook:
    """The value of every constant: as declared, unless ``given`` has another for its id.

    Unless it ``enforces_detailing``, the limits of `core.detailing` are only warned of.
    """

    __slots__ = ("_key", "enforces_detailing", "given")

    def __init__(self, given: Mapping[str, Any] | None = None, *, enforces_detailing: bool = True) -> None:
        self.given, self.enforces_detailing = dict(sorted((given or {}).items())), enforces_detailing
        self._key = repr((self.given, enforces_detailing))

    def __repr__(self) -> str:
        return f"RuleBook{self._key}"

    def __getitem__(self, constant: Constant[V]) -> V:
        value: V = self.given.get(constant.id, constant.value)
        return value

    def read(self, table: DesignTable, x: Array) -> Array:
        points, outside = self[table], None if table.beyond == "hold" else np.nan
        value = np.interp(x, xs := list(points), list(points.values()), outside, outside)
        if table.below and (short.any() if isinstance(short := x < xs[0], np.ndarray) else short):
            return value * np.minimum(x / xs[0], 1.0) ** self[table.below]
        return value

    # A book is part of its pier, and so of the key of whatever is cached for a pier.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, RuleBook) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


AS_DECLARED = RuleBook()
