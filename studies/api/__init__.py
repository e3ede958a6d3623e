"""One module for each public function, and what the command line needs besides."""

import functools
import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, ParamSpec

if TYPE_CHECKING:
    import xarray as xr

    from pierfit.studies.store.places import Store

P = ParamSpec("P")


def tree_of(store: "Store") -> "xr.DataTree":
    """xarray's own class. This one object, unlike its copies and selections, knows its store and shows its answers."""
    from pierfit.studies.reports.notebook import as_html
    from pierfit.studies.store.places import ORIGIN

    tree = store.tree()
    vars(tree).update(
        {"_repr_html_": functools.partial(as_html, tree), ORIGIN: str(store.identity) if store.lasting else None}
    )
    return tree


def opened(function: Callable[P, "Store"]) -> Callable[P, "xr.DataTree"]:
    """Makes a function that writes a store return it as a tree."""

    @functools.wraps(function)
    def public(*args: P.args, **kwargs: P.kwargs) -> "xr.DataTree":
        return tree_of(function(*args, **kwargs))

    signature = inspect.signature(function).replace(return_annotation="xarray.DataTree")
    public.__signature__ = signature  # type: ignore[attr-defined]
    return public


def unopened(function: Callable[P, "xr.DataTree"]) -> Callable[P, "Store"]:
    """The same function without that last step, which would cost a command half a second and give it nothing."""
    return function.__wrapped__  # type: ignore[attr-defined, no-any-return]
