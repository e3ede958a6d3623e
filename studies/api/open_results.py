"""``open_results``: a store as an xarray tree."""

import xarray as xr

from pierfit.studies.api import tree_of
from pierfit.studies.model.study import StoreLike
from pierfit.studies.store.places import store_at


def open_results(store: StoreLike) -> xr.DataTree:
    """Open a result store lazily, as ``xarray.open_datatree`` does, after checking that this version can read it."""
    return tree_of(store_at(store))
