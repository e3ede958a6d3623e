"""Opens a store, finished or not."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import zarr
from pydantic_core import from_json

from pierfit.studies.faults import refuse
from pierfit.studies.store.inputs import FORMAT_VERSION, SLAB

if TYPE_CHECKING:
    import xarray as xr


def open_store(store: str | os.PathLike[str]) -> zarr.Group:
    location = os.fspath(store)
    try:
        root = zarr.open_group(location, mode="r")
    except ImportError as error:
        raise refuse(location, no_driver(error)) from error
    except (OSError, ValueError) as error:
        raise refuse(location, "is not a result store; expected the folder that sweep or optimize wrote") from error
    version = root.attrs.get("pierfit_format")
    if not isinstance(version, int):
        raise refuse(location, "is a Zarr store, but not one of pierfit's")
    if version > FORMAT_VERSION:
        raise refuse(location, f"was written by pierfit {root.attrs['pierfit_version']}; upgrade to read it")
    if root.attrs.get("blank"):
        raise refuse(location, "holds nothing yet; run the command that writes it again")
    return root


def no_driver(error: Exception) -> str:
    return f"is a kind of store that cannot be reached from here ({error}); for s3://, install pierfit[s3]"


def open_results(store: str | os.PathLike[str]) -> "xr.DataTree":
    """Open a result store lazily, as ``xarray.open_datatree`` does, after checking that this version can read it."""
    import xarray as xr

    open_store(store)
    return xr.open_datatree(os.fspath(store), engine="zarr", decode_timedelta=False)


def texts(root: zarr.Group, name: str) -> Iterator[str]:
    """The elements of a flat array of text, a slab at a time."""
    array: Any = root[name]
    step = array.chunks[0] * max(SLAB // 4 // array.chunks[0], 1)
    for start in range(0, array.shape[0], step):
        yield from array[start : start + step].tolist()


def records(root: zarr.Group, name: str) -> Iterator[Any]:
    """The same for an array of JSON. What was not computed yet is None."""
    return (from_json(text) if text else None for text in texts(root, name))
