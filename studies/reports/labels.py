"""What keys, variables, methods and pier types are called, in both languages.

These are words only. A name that this version no longer knows is shown as it is.
"""

import functools
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.keys import Key, keys_of, locate
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model.elsewhere import ELSEWHERE, OTHER
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.titles import check_title, choice_words, title_of, value_title, with_unit
from pierfit.studies.reports.old_stores import from_old_store

#: A name with an underscore, or a plain word where a reason puts a name.
_NAME = re.compile(r"\b([a-z\d]+(?:_[a-z\d]+)+|[a-z]+(?=:| at \d|, against))\b")


class Label(NamedTuple):
    title: Text
    #: The Japanese for its values.
    words: dict[str, str]


def _label(key: Key, title: Text) -> Label:
    return Label(title, choice_words(key))


@functools.cache
def key_label(type_name: str, name: str) -> Label:
    kind = registry.pier_types().get(type_name)
    if not (located := kind and locate(kind.model, name)):
        return Label(Text(name, name), {})
    return _label(located[0], title_of(name, pier_type=type_name))


def input_label(type_name: str, name: str, value: Any) -> Label:
    """With the Japanese for this value too, where it lists methods, subjects or synthetic records."""
    label = key_label(type_name, name)
    if not name.endswith(("exclude_methods", "checked_elsewhere", "_records", "_motions")):
        return label
    values = value if isinstance(value, list) else [value]
    return label._replace(words={one: value_title(name, one).ja for one in values})


@functools.cache
def variable_labels() -> dict[str, dict[str, Label]]:
    """By method."""
    labels: dict[str, dict[str, Label]] = {}
    for method in (*registry.all_methods(), ELSEWHERE):
        own = labels.setdefault(method.name, {})
        for name, key in keys_of(method.variables).items():
            own.setdefault(name, _label(key, key.title))
    return labels


@functools.cache
def variable_heading(method: str, name: str) -> str:
    """In Japanese, with its unit."""
    return with_unit(title_of(name, method=method), name).ja


@functools.cache
def method_titles() -> dict[str, Text]:
    titles = {method.name: method.title for method in reversed(registry.all_methods())}
    return titles | {"existing": Text("as it stands", "現況"), ELSEWHERE.name: ELSEWHERE.title}


def method_title(name: str | None) -> Text:
    return method_titles().get(name or "", Text(name or "", name or ""))


@functools.cache
def type_titles() -> dict[str, Text]:
    return {name: kind.title for name, kind in registry.pier_types().items()}


PROVENANCES = {
    "printed": Text("printed", "原典"),
    "confirmed": Text("confirmed", "二次資料"),
    "recalled": Text("recalled", "未確認"),
    "assumed": Text("assumed", "仮定"),
    "office": Text("confirmed by the office", "技術者確認"),
}


def as_cited(clause: Text, provenance: str, confirmed_by: str | None) -> tuple[Text, str]:
    """The clause with who confirmed it, and its key among the `PROVENANCES`."""
    if not confirmed_by:
        return clause, provenance
    return Text(f"{clause.en} (confirmed by {confirmed_by})", f"{clause.ja}（確認者: {confirmed_by}）"), "office"


def both(english: str, japanese: Mapping[str, str] | None) -> Text:
    """A clause, a formula or a reason, by the ``japanese`` that its store has for the pier."""
    return from_old_store(english) if japanese is None else Text(english, japanese.get(english, english))


def reason_text(english: str, japanese: Mapping[str, str] | None, outcomes: Sequence[Outcome]) -> Text:
    """A reason for a reader, with titles for the checks and methods that it names.

    Its English is that of the JSON, and so has their names. So has the Japanese for a store of pierfit 0.1.0.
    """
    titles = {one["method"]: method_title(one["method"]) for one in outcomes if one["method"] not in (EXISTING, OTHER)}
    checks = {check["name"]: check for one in outcomes for check in one["checks"] if check["name"] in english}
    titles |= {name: Text("“{}”", "「{}」").format(check_title(check)) for name, check in checks.items()}
    en, ja = both(english, japanese)
    en = _NAME.sub(lambda name: titles[name[1]].en if name[1] in titles else name[0], en)
    if japanese is None:
        ja = re.sub(r" ?([a-z\d_]+) ?", lambda name: titles[name[1]].ja if name[1] in titles else name[0], ja)
    return Text(en, ja)
