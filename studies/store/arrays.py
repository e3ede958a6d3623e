"""Encodes the store's arrays in memory, as files by name. A worker can thus compress its chunks with no disk."""

import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import numpy as np
import zarr
from zarr.codecs import BloscCodec, ZstdCodec
from zarr.storage import MemoryStore

from pierfit.kernels.units import unit_of

#: Files of a store, by their path within it.
Files: TypeAlias = dict[str, bytes]
Kind: TypeAlias = Literal["number", "flag", "code", "text"]

#: Each kind's data type, and what stands where nothing was computed. xarray reads the first three as NaN.
KINDS: dict[Kind, tuple[Any, Any]] = {
    "number": (np.float64, np.nan),
    "flag": (np.int8, -1),
    "code": (np.int32, -1),
    "text": (object, ""),
}


def described(name: str, long_name: str | None = None) -> dict[str, Any]:
    return {"units": unit_of(name), "long_name": long_name or name.replace("_", " ")}


def missing(kind: Kind, shape: Sequence[int] | int) -> Any:
    dtype, fill = KINDS[kind]
    return np.full(shape, fill, dtype=dtype)


def code_of(label: str) -> int:
    """The number that stands for a name. It needs no table, so all workers agree on it."""
    return zlib.crc32(label.encode()) >> 1


@dataclass(frozen=True)
class ArraySpec:
    path: str
    kind: Kind | Literal["integer"]
    dims: tuple[str, ...]
    shape: tuple[int, ...]
    chunks: tuple[int, ...]
    attrs: Mapping[str, Any] = field(default_factory=dict)

    def _create(self, files: dict[str, Any]) -> Any:
        dtype, fill = (np.int64, 0) if self.kind == "integer" else KINDS[self.kind]
        text = self.kind == "text"
        return zarr.create_array(
            MemoryStore(files),
            shape=self.shape,
            chunks=self.chunks,
            dtype=str if text else dtype,
            fill_value=fill,
            dimension_names=self.dims,
            attributes={**self.attrs, **({"_FillValue": fill} if self.kind in ("flag", "code") else {})},
            compressors=ZstdCodec(level=3) if text else BloscCodec(cname="lz4", clevel=5, shuffle="shuffle"),
            chunk_key_encoding={"name": "default", "separator": "."},  # a sweep has too many axes for nested folders
        )

    def encode(self, data: Any = None, region: tuple[slice, ...] = ()) -> Files:
        """The array's metadata, and the chunks of ``data`` at a ``region`` made of whole chunks (or everywhere)."""
        files: dict[str, Any] = {}
        array = self._create(files)
        if data is not None:
            array[region or ...] = np.asarray(data, dtype=object) if self.kind == "text" else data
        return {f"{self.path}/{name}": content.to_bytes() for name, content in files.items()}


def coordinate(path: str, values: Sequence[Any], attrs: Mapping[str, Any]) -> Files:
    kind: Any = "text" if isinstance(values[0], str) else "number" if isinstance(values[0], float) else "integer"
    spec = ArraySpec(path, kind, (path.rpartition("/")[2],), (len(values),), (min(len(values), 2**16),), attrs)
    return spec.encode(np.array(values, dtype=object if kind == "text" else None))


def group(path: str, attrs: Mapping[str, Any]) -> Files:
    content = json.dumps({"zarr_format": 3, "node_type": "group", "attributes": attrs}, indent=1)
    return {f"{path}/zarr.json".lstrip("/"): content.encode()}


def is_metadata(name: str) -> bool:
    return name.rpartition("/")[2] == "zarr.json"
