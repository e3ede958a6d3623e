"""One module for each public function, and what the command line needs besides."""

import contextlib
import functools
import inspect
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

if TYPE_CHECKING:
    import xarray as xr

    from pierfit.studies.store.places import Store

P = ParamSpec("P")
R = TypeVar("R")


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


def taking_studies(*names: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Those arguments are stores. One that is a study in memory is optimized first, into a store that is not kept."""

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        @functools.wraps(function)
        def public(*args: P.args, **kwargs: P.kwargs) -> R:
            call = inspect.signature(function).bind(*args, **kwargs)
            with contextlib.ExitStack() as stack:
                for name in (name for name in names if _is_study(call.arguments.get(name))):
                    from pierfit.studies.api.optimize import optimize

                    path = Path(stack.enter_context(tempfile.TemporaryDirectory())) / f"{name}.zarr"
                    unopened(optimize)(call.arguments[name], path)
                    call.arguments[name] = path
                return function(*call.args, **call.kwargs)

        return public

    return decorate


def _is_study(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return isinstance(value, dict | list | tuple) or (pandas is not None and isinstance(value, pandas.DataFrame))


def unopened(function: Callable[P, "xr.DataTree"]) -> Callable[P, "Store"]:
    """The same function without that last step, which would cost a command half a second and give it nothing."""
    return function.__wrapped__  # type: ignore[attr-defined, no-any-return]
