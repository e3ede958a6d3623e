"""Checks the values of a study, and says in plain words what was expected."""

import functools
import sys
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Annotated, Any, NamedTuple, TypeGuard

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from pierfit.kernels.core.keys import Key, Model, keys_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import unit_of
from pierfit.studies.model.causes import cause_of
from pierfit.studies.model.faults import KEY, Fault, unknown_key, wrong_value
from pierfit.studies.model.mentions import mention, one_of
from pierfit.studies.model.titles import choice_words, unit_text


def expectation(key: Key, error: ErrorDetails | None = None) -> Text:
    context, kind = (error.get("ctx") or {}, error["type"]) if error else ({}, "")
    if "error" in context:
        return cause_of(context["error"])
    if "expected" in context:
        return one_of(Text(context["expected"].replace("'", ""), "、".join(_choices(key))))
    if key.within is None:
        ja = (
            "`true`（あり）または `false`（なし）"
            if bool in key.types
            else "文字列"
            if str in key.types
            else key.title.ja
        )
        return Text("text: " * (kind == "string_type") + key.title.en, ja)
    number = "a whole number" if kind.startswith("int_") else "a number"
    unit = "" if unit_of(key.name) == "1" else f" {unit_of(key.name)}"
    slip = Text("; is it in another unit?", "。単位を取り違えていないか確認すること。")
    slip = slip if unit and kind.endswith("_equal") else Text("", "")
    low, high = (f"{end:,.12g}" for end in key.within)
    en = f"{number} from {low} to {high}{unit} ({key.title.en}){slip.en}"
    return Text(
        en,
        f"{low}～{high} {unit_text(unit_of(key.name)).ja}".rstrip()
        + f" の{'整数' if int in key.types else '数値'}{slip.ja}",
    )


def _choices(key: Key) -> Iterator[str]:
    words = choice_words(key)
    for typed in (str(one) for one in key.types if isinstance(one, str | int)):
        code = f"`{typed}`" if typed.islower() else typed
        yield f"{words[typed]}（{code}）" if typed in words else code


def is_stray_boolean(key: Key, value: Any) -> bool:
    """Pydantic would read ``true`` as the number 1."""
    return isinstance(value, bool) and key.within is not None


@functools.cache
def adapter(model: type[Model], name: str) -> TypeAdapter[Any]:
    field = model.model_fields[name]
    annotation: Any = Annotated[(field.annotation, *field.metadata)] if field.metadata else field.annotation
    return TypeAdapter(annotation, config={"allow_inf_nan": False})


def read_value(model: type[Model], name: str, raw: Any, place: str, faults: list[Fault]) -> Any:
    """The value as the kernels take it, or None with a fault added."""
    key, error = keys_of(model)[name], None
    try:
        if not is_stray_boolean(key, raw):
            return adapter(model, name).validate_python(raw)
    except ValidationError as invalid:
        error = invalid.errors()[0]
    faults.append(wrong_value(place, name, raw, expectation(key, error), mention(name, model)))
    return None


def is_number(value: Any) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= sys.float_info.max


def is_names(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(name, str) for name in value)


class Entries(NamedTuple):
    """A table of a study file. Whatever is wrong in it is added to ``faults``."""

    raw: Mapping[str, Any]
    file: str
    faults: list[Fault]
    heading: str = ""

    @property
    def place(self) -> str:
        return f"{self.file}, [{self.heading}]" if self.heading else self.file

    def fault(self, problem: Text) -> None:
        self.faults.append(Fault(self.place, problem))

    def wrong(self, name: str, expected: Text) -> None:
        self.faults.append(wrong_value(self.place, name, self.raw.get(name), expected))

    def known(self, names: Collection[str], what: Text = KEY) -> list[str]:
        """Those of its keys that are among the ``names``. Any other is a fault."""
        self.faults.extend(unknown_key(self.place, name, names, what) for name in self.raw if name not in names)
        return [name for name in self.raw if name in names]

    def get(self, name: str, is_valid: Callable[[Any], Any], expected: Text, default: Any = None) -> Any:
        """The ``default`` stands for a value that is absent or faulty."""
        if self.raw.get(name) is not None:
            if is_valid(self.raw[name]):
                return self.raw[name]
            self.wrong(name, expected)
        return default

    def table(self, name: str, *, quoted: bool = False) -> "Entries":
        heading = ".".join(filter(None, [self.heading, f'"{name}"' if quoted else name]))
        if not isinstance(table := self.raw.get(name, {}), dict):
            self.faults.append(
                wrong_value(
                    self.file, heading, table, Text("a table, headed [{}]", "`[{}]` を見出しとする表").format(heading)
                )
            )
        return Entries(table if isinstance(table, dict) else {}, self.file, self.faults, heading)
