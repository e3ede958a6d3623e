"""The rules and constants that pierfit declares, and a study's rule book as plain data."""

import functools
import importlib
import math
import pkgutil
import sys
from collections.abc import Iterable, Mapping, Sequence
from types import ModuleType
from typing import Any

import pierfit.kernels
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Method
from pierfit.kernels.core.rules import CONSTANTS, SOURCES, Constant, DesignTable, RuleBook, Source, parts_of_value
from pierfit.kernels.core.text import Text

_KERNELS = "pierfit.kernels."
#: What a study may say of a rule or a constant.
FIELDS = ("value", "clause", "confirmed_by")
RULES_SHEET = Text("Rules", "規定一覧")
#: The columns of the workbook, in order.
COLUMNS = {
    "id": "ID", "meaning": "内容", "part": "部分", "value": "採用値", "clause": "出典（条項）",
    "confirmed_by": "確認者", "provenance": "出典の確度", "piers": "基数", "cost_yen": "直接工事費 (円)",
    "declared_value": "既定値", "declared_clause": "既定の出典",
}  # fmt: skip


@functools.cache
def declared() -> dict[str, Source | Constant[Any]]:
    """Every rule, each followed by its constants."""
    for module in pkgutil.walk_packages(pierfit.kernels.__path__, _KERNELS):
        importlib.import_module(module.name)
    found: list[Source | Constant[Any]] = [*SOURCES.values(), *CONSTANTS.values()]
    return {one.id: one for one in sorted(found, key=lambda one: (rule_of(one).id, isinstance(one, Constant), one.id))}


def rule_of(one: Source | Constant[Any]) -> Source:
    return one.source if isinstance(one, Constant) else one


def plain(value: Any) -> Any:
    """A value as JSON and TOML both hold it: names and cases are texts, and so is infinity."""
    if (parts := parts_of_value(value)) is None:
        return str(value) if isinstance(value, float) and math.isinf(value) else value
    if type(value) in (tuple, list):
        return list(map(plain, value))
    return {str(name): plain(part) for name, part in parts.items()}


def plain_value(constant: Constant[Any], value: Any) -> Any:
    """The same, where a table with other points than those declared is a list of them."""
    other_points = isinstance(constant, DesignTable) and list(value) != list(constant.value)
    return plain(list(value.items()) if other_points else value)


def part_name(path: Sequence[Any]) -> str:
    return " / ".join(f"{step:.4g}" if isinstance(step, float) and step < 1000 else str(step) for step in path)


def recorded(book: RuleBook) -> dict[str, dict[str, Any]]:
    """As a study would spell it, for the store."""
    entries: dict[str, dict[str, Any]] = {}
    for name in sorted({*book.given, *book.reviews}):
        value = {"value": plain_value(CONSTANTS[name], book.given[name])} if name in book.given else {}
        entries[name] = value | {field: text for field, text in book.review(name)._asdict().items() if text}
    return entries


def citation(source: Source) -> dict[str, str]:
    by = {"confirmed_by": source.confirmed_by} if source.confirmed_by else {}
    return {"clause": source.clause.en, "provenance": source.provenance.value, **by}


def cited_by_check(rule: Rule, book: RuleBook) -> Source:
    source, limit = book.cite(rule.source), rule.set_by
    if limit is None or not (limit.id in book.given or book.review(limit.id).clause):
        return source
    other = book.cite_constant(limit)
    source = source._replace(clause=Text(*map("; ".join, zip(source.clause, other.clause, strict=True))))
    if other.needs_review and limit.id in book.given:
        return source._replace(provenance=other.provenance, confirmed_by="")
    if source.needs_review or not other.confirmed_by:
        return source
    by = ", ".join(dict.fromkeys(filter(None, [source.confirmed_by, other.confirmed_by])))
    return source._replace(provenance=other.provenance, confirmed_by=by)


def cited(method: Method[Any], pier: Pier, sources: Iterable[Source]) -> list[Source]:
    """The rules of a verdict as its book cites them; then each other changed value that the method could have read."""
    found = [pier.book.cite(source) for source in dict.fromkeys(sources)]
    if pier.book.given:
        rules, reach = {source.id for source in found}, within_reach(type(method))
        changed = (CONSTANTS[name] for name in pier.book.given if name in reach)
        found += [pier.book.cite_constant(constant) for constant in changed if constant.source.id not in rules]
    return found


@functools.cache
def within_reach(method: type[Method[Any]]) -> frozenset[str]:
    """The constants in the modules of a method and of its pier type, and in all that those import.

    That is more than any one result reads, and never less.
    """
    declared()  # a package has the modules that have been imported, so all must be
    homes = ((one.__module__, one.__module__.rpartition(".")[0]) for one in (method, method.pier_model))
    waiting: list[Any] = [sys.modules[name] for pair in homes for name in pair if name.count(".") > 2]
    seen: dict[int, Any] = {}
    while waiting:
        if id(one := waiting.pop()) in seen:
            continue
        seen[id(one)] = one
        if isinstance(one, ModuleType):
            if one.__name__.startswith(_KERNELS) and one.__name__ != RuleBook.__module__:  # which only lists them
                waiting += vars(one).values()
        elif isinstance(one, Mapping | tuple | list):
            waiting += one.values() if isinstance(one, Mapping) else one
        if isinstance(one, DesignTable):
            waiting.append(one.below)
        elif (home := getattr(one, "__module__", None) or "").startswith(_KERNELS):
            waiting.append(sys.modules[home])
    return frozenset(one.id for one in seen.values() if isinstance(one, Constant))
