"""Rules as data: the standard that each comes from, how well it is founded, and its constants and tables.

A constant is declared once, by its `Source`. Formulas and calculation sheets read its value from a `RuleBook`, which
travels with the pier, and compiled code gets it as an argument. So another value needs no edit and no recompiling.
The book also says how each rule is cited, once an office has changed or confirmed it.
"""

import enum
import hashlib
import inspect
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array

V = TypeVar("V")

#: Every constant of the modules that have been imported, by id.
CONSTANTS: dict[str, "Constant[Any]"] = {}
#: Every rule that they declare, by id.
SOURCES: dict[str, "Source"] = {}
_NUMBER = re.compile(r"(\d+(?:\.\d+)?)(?:/([1-9]\d*))?")
_BEFORE_HEISEI = 1988
_PLACES = {
    "eq. ": "式", "table ": "表", "figure ": "図", "appendix ": "付録", "reference ": "参考資料", "claim ": "請求項",
    " to ": "～", " and ": "、", ", ": "、",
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
        return _listed(Source(f"{self.id}.{name}", self, self._at(place), provenance, place=self._at(place)))

    def rule(
        self, name: str, provenance: Provenance, en: str, ja: str, at: str = "", editions: tuple[int, ...] = ()
    ) -> "Source":
        """A rule in words, ``at`` its place if that was seen. With no ``editions``, it serves all that are offered."""
        head = self._at(f"({', '.join(map(str, editions))}) {at}".strip() if editions else at)
        if editions:
            years = "・".join(f"平成{year - _BEFORE_HEISEI}年" for year in editions)
            head = head._replace(ja=years + self._at(at).ja)
        clause = Text(f"{head.en}: {en}", f"{head.ja}: {ja}")
        return _listed(Source(f"{self.id}.{name}", self, clause, provenance, editions, head))

    def worded(self, name: str, provenance: Provenance, en: str, ja: str) -> "Source":
        """The same where the words are the whole citation."""
        return _listed(Source(f"{self.id}.{name}", self, Text(en, ja), provenance))


def _listed(source: "Source") -> "Source":
    """A rule is listed if a module of the kernels makes it on import, so that the list never depends on what has run.

    One that is made later must be printed, or have the id of a listed one.
    """
    frame = None if source.id in SOURCES else inspect.currentframe()
    while frame and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    if frame and frame.f_globals.get("__name__", "").startswith("pierfit.kernels."):
        SOURCES[source.id] = source
    return source


class Source(NamedTuple):
    """Where a rule comes from. ``clause`` is how results cite it."""

    id: str
    standard: Standard
    clause: Text
    provenance: Provenance
    editions: tuple[int, ...] = ()
    #: The clause without its words, if that says more than the standard's name.
    place: Text | None = None
    #: Only as a `RuleBook` cites it.
    confirmed_by: str = ""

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


def parts_of_value(value: Any) -> dict[Any, Any] | None:
    """By name, by case or by position from 1; None for a single figure."""
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "_asdict"):
        return dict(value._asdict())
    return dict(enumerate(value, 1)) if isinstance(value, tuple | list) else None


def figures_in(value: Any, path: tuple[Any, ...] = ()) -> Iterator[tuple[tuple[Any, ...], Any]]:
    """Each figure of a constant's value, with the parts that lead to it."""
    if (parts := parts_of_value(value)) is None:
        yield path, value
    for name, part in (parts or {}).items():
        yield from figures_in(part, (*path, name))


class Review(NamedTuple):
    """What an office says of one rule or constant, besides its value."""

    clause: str = ""
    confirmed_by: str = ""


class _Standing(NamedTuple):
    """What a book does to a rule."""

    #: The office's, in place of the declared one.
    clause: str
    additions: list[Text]
    #: The declared figures that no longer hold. Words that spell one of them are left out of the clause.
    outdated: set[float]
    #: Empty unless the whole rule is confirmed.
    confirmed_by: str
    #: Who confirmed its changed values; None if one of them is unconfirmed.
    changed_by: list[str] | None


class RuleBook:
    """The value of every constant: as declared, unless ``given`` has another for its id.

    By its ``reviews``, a rule is confirmed if it is so itself, or all its constants are. A changed value counts as
    assumed until that constant itself is confirmed.

    Unless it ``enforces_detailing``, the limits of `core.detailing` are only warned of.
    """

    __slots__ = ("_key", "_standings", "enforces_detailing", "given", "reviews")

    def __init__(
        self,
        given: Mapping[str, Any] | None = None,
        *,
        reviews: Mapping[str, Review] | None = None,
        enforces_detailing: bool = True,
    ) -> None:
        self.given, self.enforces_detailing = dict(sorted((given or {}).items())), enforces_detailing
        self.reviews = dict(sorted((reviews or {}).items()))
        # Each pier's digest takes in this key, so it stays short.
        said = hashlib.sha256(repr((self.given, self.reviews)).encode()).hexdigest() if given or reviews else {}
        self._key = repr((said, enforces_detailing))
        touched = {CONSTANTS[name].source.id if name in CONSTANTS else name for name in (*self.given, *self.reviews)}
        self._standings = {name: self._standing(name) for name in touched}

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

    def review(self, name: str) -> Review:
        return self.reviews.get(name, Review())

    def cite(self, source: Source) -> Source:
        """The rule as results cite it under this book: with the office's clause and values, and who confirmed it."""
        if (standing := self._standings.get(source.id)) is None:
            return source
        clause, provenance, by = source.clause, source.provenance, standing.confirmed_by
        if standing.clause:
            clause = Text(standing.clause, standing.clause)
        elif standing.outdated & {float(a) / float(b or 1) for a, b in _NUMBER.findall(" ".join(clause))}:
            clause = source.place or source.standard.name
        clause = Text(*("; ".join(parts) for parts in zip(clause, *standing.additions, strict=True)))
        if standing.changed_by is None:
            provenance, by = ASSUMED, ""
        elif by or not source.needs_review:
            by = ", ".join(dict.fromkeys(filter(None, [by, *standing.changed_by])))
            provenance = CONFIRMED if source.needs_review or standing.changed_by else provenance
        return source._replace(clause=clause, provenance=provenance, confirmed_by=by)

    def cite_constant(self, constant: Constant[Any]) -> Source:
        """The same for one constant, under its own id."""
        rule, (clause, by) = self.cite(constant.source), self.review(constant.id)
        if constant.id in self.given:
            provenance = CONFIRMED if by else ASSUMED
        else:  # whatever has become of its neighbours
            by, provenance = by or self.review(rule.id).confirmed_by, constant.source.provenance
            provenance = CONFIRMED if by and constant.source.needs_review else provenance
        cited = Text(clause, clause) if clause else rule.clause
        return rule._replace(id=constant.id, clause=cited, provenance=provenance, confirmed_by=by)

    def _standing(self, rule: str) -> _Standing:
        constants = [constant for constant in CONSTANTS.values() if constant.source.id == rule]
        reviews, (clause, by) = [self.review(constant.id) for constant in constants], self.review(rule)
        if not clause and len({one.clause for one in reviews}) == 1:
            clause = reviews[0].clause
        if not by and all(one.confirmed_by for one in reviews):
            by = ", ".join(dict.fromkeys(one.confirmed_by for one in sorted(reviews, key=lambda one: one.confirmed_by)))
        additions, outdated, changed_by = [], set[float](), list[str]()
        for constant, review in sorted(zip(constants, reviews, strict=True), key=lambda pair: pair[0].id):
            if constant.id in self.given:
                now = dict(figures_in(self.given[constant.id]))
                outdated |= {figure for path, figure in figures_in(constant.value) if now.get(path) != figure}
                changed_by.append(review.confirmed_by)
            if review.clause not in ("", clause):
                additions.append(Text(*(f"{meaning}: {review.clause}" for meaning in constant.meaning)))
            if constant.id in self.given and not (review.confirmed_by and (review.clause or clause)):
                additions.append(_changed_text(constant, self.given[constant.id], bool(review.confirmed_by)))
        return _Standing(clause, additions, outdated, by, changed_by if all(changed_by) else None)

    # A book is part of its pier, and so of the key of whatever is cached for a pier.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, RuleBook) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


def _changed_text(constant: Constant[Any], value: Any, confirmed: bool) -> Text:
    name = constant.id + (f" = {value:.6g}" if isinstance(value, int | float) else "")
    if confirmed:
        return Text(f"with the study's own {name}", f"入力値 `{name}` を使用")
    return Text(f"with the study's own {name}, which nobody has confirmed", f"入力値 `{name}` を使用（確認者なし）")


AS_DECLARED = RuleBook()
