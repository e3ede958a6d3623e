"""``open_results``: a store as an xarray tree."""

import xarray as xr

from pierfit.studies.model.study import PathLike
from pierfit.studies.store.places import store_at


def open_results(store: PathLike) -> xr.DataTree:
    """Open a result store lazily, as ``xarray.open_datatree`` does, after checking that this version can read it."""
    return store_at(store).tree()
