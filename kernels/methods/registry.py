"""Finds the pier types in ``piers`` and the methods in ``methods``, so that adding one touches no other file."""

import functools
import importlib
import pkgutil
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from pierfit.kernels.core.method import EXISTING, Method, PierType
from pierfit.kernels.core.prices import Price


def _modules(package: str) -> Iterator[ModuleType]:
    parent = importlib.import_module(f"pierfit.kernels.{package}")
    for module in pkgutil.iter_modules(parent.__path__, f"{parent.__name__}."):
        if module.ispkg:
            yield importlib.import_module(module.name)


@functools.cache
def pier_types() -> dict[str, PierType]:
    return {module.PIER_TYPE.model.type_name: module.PIER_TYPE for module in _modules("piers")}


@functools.cache
def all_methods() -> tuple[Method[Any], ...]:
    """Every method on every pier type, the piers as they stand first."""
    retrofits = (method for module in _modules("methods") for method in module.METHODS)
    return (*(kind.existing for kind in pier_types().values()), *retrofits)


@functools.cache
def methods_for(type_name: str) -> dict[str, Method[Any]]:
    """The methods that serve a pier type, by name, ``existing`` first."""
    return {method.name: method for method in all_methods() if method.pier_model.type_name == type_name}


@functools.cache
def retrofit_names() -> tuple[str, ...]:
    return tuple(dict.fromkeys(method.name for method in all_methods() if method.name != EXISTING))


@functools.cache
def prices() -> dict[str, Price]:
    return {price.name: price for method in all_methods() for price in method.prices}
