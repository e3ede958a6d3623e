"""Copies a store into one NetCDF-4 file, a chunk at a time, with the same groups, dimensions and attributes.

The long JSON that serves reports and resuming is left out, since NetCDF cannot compress text.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import h5netcdf  # type: ignore[import-untyped]
import h5py  # type: ignore[import-untyped]
import numpy as np

from pierfit.studies.model.blocks import blocks
from pierfit.studies.store.results import INTERNAL, Results


def _attributes(attrs: Mapping[str, Any]) -> dict[str, Any]:
    """NetCDF has texts, numbers and lists of numbers. A flag becomes 1 or 0, and anything else JSON."""

    def plain(value: Any) -> Any:
        if isinstance(value, str | int | float):
            return int(value) if isinstance(value, bool) else value
        if isinstance(value, list) and value and all(type(one) in (int, float) for one in value):
            return np.array(value)
        return json.dumps(value, ensure_ascii=False)

    return {name: plain(value) for name, value in attrs.items() if name not in (*INTERNAL, "_FillValue")}


def _size_of(target: Any, dim: str) -> int | None:
    """A group has its parents' dimensions too."""
    while target is not None and dim not in target.dimensions:
        target = target.parent
    return None if target is None else int(target.dimensions[dim].size)


def _copy(name: str, array: Any, target: Any) -> None:
    dims = array.metadata.dimension_names or ()
    for dim, size in zip(dims, array.shape, strict=True):
        if _size_of(target, dim) != size or (dim == name and dim not in target.dimensions):
            target.dimensions[dim] = size
    chunks = tuple(max(min(pair), 1) for pair in zip(array.chunks, array.shape, strict=True))
    text = array.dtype.kind not in "biuf"
    if text:
        variable = target.create_variable(name, dims, h5py.string_dtype())
    else:
        fill = np.nan if array.dtype.kind == "f" and name not in dims else array.attrs.get("_FillValue")
        packing = {"chunks": chunks, "compression": "gzip", "compression_opts": 1} if dims and array.size else {}
        variable = target.create_variable(
            name, dims, "i1" if array.dtype.kind == "b" else array.dtype, fillvalue=fill, **packing
        )
    variable.attrs.update(_attributes(array.attrs))
    for region in blocks(array.shape, chunks):
        cells = np.asarray(array[region])
        variable[region] = cells.astype(object) if text else cells


def write_netcdf(path: Path, results: Results) -> None:
    with h5netcdf.File(path, "w") as file:
        for group in results.groups():
            target = file.create_group(group.path) if group.path else file
            target.attrs.update(_attributes(group.attrs if group.path else results.attrs))
            # Coordinates first, so that each makes its own dimension.
            arrays = dict(group.arrays())
            for name in sorted(arrays, key=lambda name: (arrays[name].metadata.dimension_names != (name,), name)):
                if name not in INTERNAL:
                    _copy(name, arrays[name], target)
