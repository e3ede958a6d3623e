"""``open_results``: a store as an xarray tree."""

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import xarray as xr
from pierfit.studies.store.reading import open_store, zarr_store


def open_results(store: str | os.PathLike[str]) -> "xr.DataTree":
    """Open a result store lazily, as ``xarray.open_datatree`` does, after checking that this version can read it."""
    import xarray as xr

    open_store(store)
    return xr.open_datatree(zarr_store(os.fspath(store)), engine="zarr", zarr_format=3, decode_timedelta=False)
