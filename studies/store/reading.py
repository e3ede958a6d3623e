"""Opens a store, finished or not."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import zarr
from pydantic_core import from_json

from pierfit.studies.model.faults import refuse
from pierfit.studies.store.inputs import FORMAT_VERSION, SLAB

if TYPE_CHECKING:
    pass


def is_url(location: str) -> bool:
    return "://" in location and not location.startswith("file://")


def file_system(url: str) -> tuple[Any, str]:
    """fsspec's file system for a URL, and the path within it."""
    import fsspec

    try:
        fs, path = fsspec.core.url_to_fs(url, use_listings_cache=False)  # others write too
    except (ImportError, ValueError) as error:
        raise refuse(url, f"cannot be reached from here ({error}); for s3://, install pierfit[s3]") from error
    return fs, path.rstrip("/")


def zarr_store(location: str) -> Any:
    """What Zarr and xarray open. Given a URL itself, Zarr makes a second client, which it never closes."""
    if not is_url(location):
        return Path(location.removeprefix("file://"))
    from fsspec.implementations.asyn_wrapper import AsyncFileSystemWrapper

    fs, path = file_system(location)
    return zarr.storage.FsspecStore(AsyncFileSystemWrapper(fs, asynchronous=True), path=path)


def open_store(store: str | os.PathLike[str]) -> zarr.Group:
    location = os.fspath(store)
    store = zarr_store(location)
    try:
        root = zarr.open_group(store, mode="r", zarr_format=3)  # format 2 may name pickle as a codec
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


def texts(root: zarr.Group, name: str) -> Iterator[str]:
    """The elements of a flat array of text, a slab at a time."""
    array: Any = root[name]
    step = array.chunks[0] * max(SLAB // 4 // array.chunks[0], 1)
    for start in range(0, array.shape[0], step):
        yield from array[start : start + step].tolist()


def records(root: zarr.Group, name: str) -> Iterator[Any]:
    """The same for an array of JSON. What was not computed yet is None."""
    return (from_json(text) if text else None for text in texts(root, name))
