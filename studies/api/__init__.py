"""One module for each public function, and what the command line needs besides."""

import functools
import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, ParamSpec

if TYPE_CHECKING:
    import xarray as xr

    from pierfit.studies.store.places import Store

P = ParamSpec("P")


def opened(function: Callable[P, "Store"]) -> Callable[P, "xr.DataTree"]:
    """Makes a function that writes a store return it as a tree."""

    @functools.wraps(function)
    def public(*args: P.args, **kwargs: P.kwargs) -> "xr.DataTree":
        return function(*args, **kwargs).tree()

    signature = inspect.signature(function).replace(return_annotation="xarray.DataTree")
    public.__signature__ = signature  # type: ignore[attr-defined]
    return public


def unopened(function: Callable[P, "xr.DataTree"]) -> Callable[P, "Store"]:
    """The same function without that last step, which would cost a command half a second and give it nothing."""
    return function.__wrapped__  # type: ignore[attr-defined, no-any-return]
