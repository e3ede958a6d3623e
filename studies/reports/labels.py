"""What keys, variables, methods and pier types are called, in both languages.

These are words only. A name that this version no longer knows is shown as it is.
"""

import functools
from collections.abc import Mapping
from typing import NamedTuple

from pierfit.kernels.core.keys import Key, keys_of, locate
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import unit_of
from pierfit.kernels.methods import registry
from pierfit.studies.model.elsewhere import ELSEWHERE
from pierfit.studies.reports.old_stores import from_old_store


class Label(NamedTuple):
    title: Text
    #: The Japanese for its values.
    words: dict[str, str]


def _label(key: Key, title: Text) -> Label:
    return Label(title, {str(value): word for word, value in reversed(key.ja_values.items())})


@functools.cache
def key_label(type_name: str, name: str) -> Label:
    kind = registry.pier_types().get(type_name)
    if not (located := kind and locate(kind.model, name)):
        return Label(Text(name, name), {})
    key, part, number = located
    if part is None:
        return _label(key, key.title)
    return _label(key, Text(f"{part.prefix} {number}: {key.title.en}", f"{part.title.ja}{number}: {key.title.ja}"))


def figure_title(figure: str) -> Text:
    """Of a key that the survey list names, by the first pier type that has it. ``N`` stands for any part's number."""
    for kind in registry.pier_types().values():
        if located := locate(kind.model, figure.replace("N_", "1_")):
            key, part, _ = located
            return Text(f"{part.prefix}: {key.title.en}", f"{part.title.ja}: {key.title.ja}") if part else key.title
    return Text(figure, figure)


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
    if not (label := variable_labels().get(method, {}).get(name)):
        return name
    return label.title.ja + ("" if (unit := unit_of(name)) == "1" else f" ({unit})")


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
