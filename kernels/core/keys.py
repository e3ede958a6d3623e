"""How a pier's keys and a method's variables are declared. Readers, templates and docs are driven by these."""

import functools
import operator
import re
import typing
from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self, TypeAlias, cast

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, InstanceOf, SkipValidation, create_model
from pydantic.fields import FieldInfo

from pierfit.kernels.core.coverage import Blank, OpenItem, subjects_in
from pierfit.kernels.core.rules import AS_DECLARED, Constant, RuleBook, Source
from pierfit.kernels.core.text import Text

#: What a reader leaves on a pier: something open, a blank to try, or a rule by which it filled a key in.
Doubt: TypeAlias = OpenItem | Blank | Source


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    #: Those that lead in a template or a list. The others follow, those of a base class first.
    first_keys: ClassVar[tuple[str, ...]] = ()

    def is_blank(self, name: str) -> bool:
        """Whether a key was left out, though it may have a default."""
        return name not in self.model_fields_set or getattr(self, name) is None

    def __eq__(self, other: object) -> bool:
        """A blank differs from its default typed out, and so must whatever is cached for it."""
        if not isinstance(other, Model) or type(other) is not type(self):
            return NotImplemented
        typed_in_one = self.__pydantic_fields_set__ ^ other.__pydantic_fields_set__
        return self.__dict__ == other.__dict__ and typed_in_one.isdisjoint(keys_of(type(self)))


def key(
    en: str,
    ja: str,
    ja_meaning: str = "",
    *,
    default: Any = ...,
    within: tuple[float, float] | None = None,
    ja_values: dict[str, Any] | None = None,
    setting: bool = False,
    plain_unit: str = "",
) -> Any:
    """Declare a key, with its meaning in English, its Japanese heading and, if that says less, its meaning in Japanese.

    ``within`` is the range outside which a value is taken for a slip of the unit and refused. ``ja_values`` gives the
    Japanese words for the values of a choice. A variable that is a ``setting`` is given, never searched. A key of
    ground motions may prescribe the ``plain_unit`` of files that hold bare times and accelerations. A ``default`` that
    repeats a constant is that `Constant`, or a function of the rule book.
    """
    low, high = within or (None, None)
    declared = Text(en, ja), Text(en, ja_meaning or ja), within, ja_values or {}, setting, plain_unit
    extra: dict[str, Any] = {"key": declared}
    if isinstance(default, Constant) or callable(default):
        extra["in_book"] = operator.itemgetter(default) if isinstance(default, Constant) else default
        default = extra["in_book"](AS_DECLARED)
    return Field(default, ge=low, le=high, json_schema_extra=extra)


def parts(prefix: str, en: str, ja: str) -> Any:
    """Declare a tuple of repeated parts, whose keys the user numbers: ``cutoff1_bars``, ``cutoff2_bars``."""
    return Field((), json_schema_extra=cast(Any, {"parts": (prefix, Text(en, ja))}))


class Key(NamedTuple):
    """What was declared of one key."""

    name: str
    field: FieldInfo
    title: Text
    meaning: Text
    within: tuple[float, float] | None
    ja_values: dict[str, Any]
    setting: bool
    plain_unit: str

    @property
    def borrowed(self) -> bool:
        """Whether it is another pier type's, by `borrowing`."""
        return "borrowed" in cast(Any, self.field.json_schema_extra)

    def choice(self, value: Any) -> Text:
        """A value of a choice, with its Japanese word if it has one."""
        return Text(str(value), next((word for word, one in self.ja_values.items() if one == value), str(value)))

    def default_in(self, book: RuleBook) -> Any:
        """What a blank stands for; None if the key is required."""
        if self.field.is_required() or self.field.default is None:
            return None
        in_book = cast(Any, self.field.json_schema_extra).get("in_book")
        return in_book(book) if in_book else self.field.default

    @property
    def types(self) -> tuple[Any, ...]:
        """The classes, and the values of a choice, that its annotation is made of."""
        return tuple(one for one in _leaves(self.field.annotation) if not hasattr(one, "func"))

    @property
    def validators(self) -> tuple[Any, ...]:
        """The functions that check its value, such as `bars.bar_name`."""
        return tuple(
            one.func for one in (*self.field.metadata, *_leaves(self.field.annotation)) if hasattr(one, "func")
        )


def _leaves(annotation: Any) -> Iterator[Any]:
    arguments = typing.get_args(annotation)
    if not arguments:
        yield annotation
    for argument in arguments:
        yield from _leaves(argument)


class Parts(NamedTuple):
    """What was declared of a repeated part."""

    name: str
    model: type[Model]
    prefix: str
    title: Text


def _declared(model: type[Model], kind: str) -> Iterator[tuple[str, FieldInfo, Any]]:
    for name, field in model.model_fields.items():
        if isinstance(extra := field.json_schema_extra, dict) and kind in extra:
            yield name, field, extra[kind]


@functools.cache
def keys_of(model: type[Model]) -> dict[str, Key]:
    found = {name: Key(name, field, *declared) for name, field, declared in _declared(model, "key")}
    return {name: found[name] for name in (*model.first_keys, *found) if name in found}


@functools.cache
def _keys_in_book(model: type[Model]) -> list[str]:
    return [name for name, *_ in _declared(model, "in_book")]


def borrowing(base: type[Model], lender: type[Model]) -> type[Model]:
    """A base class that also has those of the lender's keys which ``base`` lacks. Each may be left blank."""
    fields: dict[str, Any] = {}
    for name in (name for name in keys_of(lender) if name not in base.model_fields):
        field = lender.model_fields[name]
        checked = cast(Any, Annotated)[field.annotation, *field.metadata, None]
        extra = cast(Any, field.json_schema_extra) | {"borrowed": True}
        fields[name] = checked | None, Field(None, json_schema_extra=extra)
    return create_model(f"{lender.__name__}Keys", __base__=base, **fields)


@functools.cache
def parts_of(model: type[Model]) -> dict[str, Parts]:
    """A model's repeated parts, by prefix."""
    found = (
        Parts(name, typing.get_args(f.annotation)[0], *declared) for name, f, declared in _declared(model, "parts")
    )
    return {group.prefix: group for group in found}


@functools.lru_cache(maxsize=4096)
def locate(model: type[Model], flat_name: str) -> tuple[Key, Parts | None, int] | None:
    """The key behind a name as the user writes it, with its part and that part's number; None if there is none."""
    if flat_name in keys_of(model):
        return keys_of(model)[flat_name], None, 0
    match = re.fullmatch(r"([a-z]+)([1-9][0-9]{0,2})_(.+)", flat_name)
    if match and (group := parts_of(model).get(match[1])) and match[3] in keys_of(group.model):
        return keys_of(group.model)[match[3]], group, int(match[2])
    return None


class Conflict(NamedTuple):
    """A value that is within its own range, but does not go with the others."""

    key: str
    value: Any
    #: A noun phrase. In Japanese, a full stop and whole sentences may follow it.
    expected: Text


class Unlikely(Conflict):
    """One that a real structure may have. It is an open item, and no fault."""


class Pier(Model):
    """The keys of every pier type."""

    type_name: ClassVar[str]

    # fmt: off
    id: str = key("name of the pier, kept as typed", "橋脚番号", "橋脚の名称。入力どおりに保持する。重複は不可")
    region: Literal["A1", "A2", "B1", "B2", "C"] = key("seismic region", "地域区分", "地震の地域区分", default="A2")
    region_factor: float | None = key("c_z, in place of the region's", "地域別補正係数",
        "地域区分による値に代えて用いる cz", default=None, within=(0.3, 2))
    exclude_methods: str | None = key("methods not to try here, separated by commas", "除外工法",
        "検討しない工法。`rc_jacket` などの英字の名前をカンマで区切る", default=None)
    checked_elsewhere: Annotated[str, AfterValidator(subjects_in)] | None = key(
        "subjects of open items that the engineer answers for, such as base, foundation", "別途確認済み",
        "技術者が別途確認した未確定事項。「基部、基礎」のように区切る", default=None)
    # fmt: on

    #: No key: the study's values of the standards' constants.
    book: InstanceOf[RuleBook] = AS_DECLARED
    #: No key: what the reader of its ledger found open, such as a column that looks structural and went unread,
    #: and the blanks that it filled in.
    doubts: SkipValidation[tuple[Any, ...]] = ()
    #: No key: the rules by which that reader filled keys in.
    read_by: SkipValidation[tuple[Any, ...]] = ()

    def under(self, book: RuleBook) -> Self:
        if book == self.book:
            return self
        pier = self.model_copy(update={"book": book})
        for name in _keys_in_book(type(self)):
            if name not in self.model_fields_set:  # and it stays blank
                pier.__dict__[name] = keys_of(type(self))[name].default_in(book)
        return pier

    def with_doubts(self, doubts: Iterable[Doubt]) -> Self:
        if not (more := tuple(doubts)):
            return self
        rules = tuple(one for one in more if isinstance(one, Source))
        others = (one for one in more if not isinstance(one, Source))
        return self.model_copy(update={"doubts": (*self.doubts, *others), "read_by": self.read_by + rules})

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """With other values of flat keys, which must be as validation would leave them: none is checked."""
        update: dict[str, Any] = {}
        for name, value in changes.items():
            if (located := locate(type(self), name)) is None:
                raise KeyError(name)
            found, group, number = located
            if group is None:
                update[name] = value
            else:
                own = list(update.get(group.name) or getattr(self, group.name))
                own[number - 1] = own[number - 1].model_copy(update={found.name: value})
                update[group.name] = tuple(own)
        return self.model_copy(update=update)

    @property
    def answered_for(self) -> list[str]:
        return self.checked_elsewhere.split(", ") if self.checked_elsewhere else []

    @property
    def excluded_methods(self) -> list[str]:
        return re.findall(r"[^\s,、;]+", self.exclude_methods or "")

    def conflicts(self) -> Iterator[Conflict]:
        """Every way in which the keys contradict each other. A pier with any but `Unlikely` ones is bad input."""
        return iter(())

    def _values(self) -> Iterator[tuple[str, Model, str]]:
        """Each flat key, with the pier or part that holds it and its name there."""
        yield from ((name, self, name) for name in keys_of(type(self)))
        for prefix, group in parts_of(type(self)).items():
            for number, part in enumerate(getattr(self, group.name), 1):
                yield from ((f"{prefix}{number}_{name}", part, name) for name in keys_of(group.model))

    def flat(self) -> dict[str, Any]:
        """The pier as a row of an inventory, with defaults filled in."""
        row = {flat: value for flat, holder, name in self._values() if (value := getattr(holder, name)) is not None}
        return {"id": self.id, "type": self.type_name} | row

    def typed(self) -> dict[str, Any]:
        """The same with blanks left blank, from which the very same pier can be made again."""
        row = {flat: getattr(holder, name) for flat, holder, name in self._values() if not holder.is_blank(name)}
        return {"id": self.id, "type": self.type_name} | row
