"""What keys, variables, methods and pier types are called, in both languages.

These are words only. A name that this version no longer knows is shown as it is.
"""

import functools
from typing import Any

from pierfit.kernels.core.keys import Key, keys_of, locate
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry


def _label(key: Key, title: Text) -> list[Any]:
    return [title, {str(value): word for word, value in reversed(key.ja_values.items())}]


@functools.cache
def key_label(type_name: str, name: str) -> list[Any]:
    """The title of a pier's key, and the Japanese for its values."""
    kind = registry.pier_types().get(type_name)
    if not (located := kind and locate(kind.model, name)):
        return [Text(name, name), {}]
    key, part, number = located
    if part is None:
        return _label(key, key.title)
    return _label(key, Text(f"{part.prefix} {number}: {key.title.en}", f"{part.title.ja}{number}: {key.title.ja}"))


@functools.cache
def variable_labels() -> dict[str, dict[str, list[Any]]]:
    """The same for the variables of every method."""
    labels: dict[str, dict[str, list[Any]]] = {}
    for method in registry.all_methods():
        own = labels.setdefault(method.name, {})
        for name, key in keys_of(method.variables).items():
            own.setdefault(name, _label(key, key.title))
    return labels


@functools.cache
def method_titles() -> dict[str, Text]:
    return {method.name: method.title for method in reversed(registry.all_methods())} | {
        "existing": Text("as it stands", "現況")
    }


@functools.cache
def type_titles() -> dict[str, Text]:
    return {name: kind.title for name, kind in registry.pier_types().items()}


STATUSES = {
    "adequate": Text("adequate", "補強不要"),
    "retrofit": Text("retrofit", "要補強"),
    "no_feasible_design": Text("no feasible design", "成立案なし"),
    "feasible": Text("has passing designs", "成立案あり"),
    "not_served": Text("no method serves it", "対象工法なし"),
    "pass": Text("pass", "照査を満足"),
    "fail": Text("fail", "照査を満足しない"),
    "inconclusive": Text("inconclusive", "判定不能"),
    "error": Text("error", "計算不能"),
    "pending": Text("not computed yet", "未計算"),
}

PROVENANCES = {
    "printed": Text("printed", "原典"),
    "confirmed": Text("confirmed", "二次資料"),
    "recalled": Text("recalled", "未確認"),
    "assumed": Text("assumed", "仮定"),
}
