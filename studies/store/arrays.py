"""Encodes the store's arrays in memory, as files by name. A worker can thus compress its chunks with no disk."""

import functools
import itertools
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import numcodecs  # type: ignore[import-untyped]
import numpy as np
import zarr
from zarr.codecs import BloscCodec, ZstdCodec
from zarr.storage import MemoryStore

from pierfit.kernels.core.units import unit_of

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
_BLOSC = numcodecs.Blosc(cname="lz4", clevel=5, shuffle=numcodecs.Blosc.SHUFFLE)
_UTF8, _ZSTD = numcodecs.VLenUTF8(), numcodecs.Zstd(level=3)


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

    def encode(self, data: Any = None, region: tuple[slice, ...] = ()) -> Files:
        """The array's metadata, and the chunks of ``data`` at a ``region`` made of whole chunks (or everywhere).

        These are the bytes that Zarr would write. Going through Zarr costs 2 ms an array, and a study has hundreds.
        """
        files = {f"{self.path}/zarr.json": self._metadata()}
        if data is None:
            return files
        dtype, fill = _storage(self.kind)
        parts = (*region, *[slice(None)] * (len(self.shape) - len(region)))
        spans = [range(n)[part] for n, part in zip(self.shape, parts, strict=True)]
        data = np.broadcast_to(np.asarray(data, dtype=dtype), tuple(map(len, spans)))
        for span, step, n in zip(spans, self.chunks, self.shape, strict=True):
            if span.start % step or (span.stop % step and span.stop != n):
                raise ValueError(f"{region} is not made of whole chunks of {self.path}")
        for corner in itertools.product(*(span[::step] for span, step in zip(spans, self.chunks, strict=True))):
            starts = [start - span.start for start, span in zip(corner, spans, strict=True)]
            chunk = data[(*(slice(i, i + step) for i, step in zip(starts, self.chunks, strict=True)), ...)]
            if not (np.isnan(chunk) if self.kind == "number" else chunk == fill).all():
                key = ".".join(["c", *(str(i // step) for i, step in zip(corner, self.chunks, strict=True))])
                files[f"{self.path}/{key}"] = self._compressed(chunk)
        return files

    def _metadata(self) -> bytes:
        fill = {"_FillValue": KINDS[self.kind][1]} if self.kind in ("flag", "code") else {}
        own = {
            "shape": [int(n) for n in self.shape],
            "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [int(n) for n in self.chunks]}},
            "dimension_names": self.dims,
            "attributes": {**self.attrs, **fill},
        }
        return json.dumps(_common_metadata(self.kind) | own).encode()

    def _compressed(self, chunk: Any) -> bytes:
        dtype, fill = _storage(self.kind)
        whole = np.ascontiguousarray(chunk) if chunk.shape == self.chunks else np.full(self.chunks, fill, dtype=dtype)
        if chunk.shape != self.chunks:
            whole[tuple(map(slice, chunk.shape))] = chunk
        if self.kind == "text":
            return bytes(_ZSTD.encode(_UTF8.encode(whole.flatten())))
        return bytes(_BLOSC.encode(whole))


def _storage(kind: Kind | Literal["integer"]) -> tuple[Any, Any]:
    return (np.int64, 0) if kind == "integer" else KINDS[kind]


@functools.cache
def _common_metadata(kind: Kind | Literal["integer"]) -> dict[str, Any]:
    """What Zarr writes of any array of this kind."""
    files: dict[str, Any] = {}
    dtype, fill = _storage(kind)
    zarr.create_array(
        MemoryStore(files),
        shape=(1,),
        dtype=str if kind == "text" else dtype,
        fill_value=fill,
        compressors=ZstdCodec(level=3) if kind == "text" else BloscCodec(cname="lz4", clevel=5, shuffle="shuffle"),
        chunk_key_encoding={"name": "default", "separator": "."},  # a sweep has too many axes for nested folders
    )
    return dict(json.loads(files["zarr.json"].to_bytes()))


def coordinate(path: str, values: Sequence[Any], attrs: Mapping[str, Any]) -> Files:
    kind: Any = "text" if isinstance(values[0], str) else "number" if isinstance(values[0], float) else "integer"
    spec = ArraySpec(path, kind, (path.rpartition("/")[2],), (len(values),), (min(len(values), 2**16),), attrs)
    return spec.encode(np.array(values, dtype=object if kind == "text" else None))


def group(path: str, attrs: Mapping[str, Any]) -> Files:
    content = json.dumps({"zarr_format": 3, "node_type": "group", "attributes": attrs}, indent=1)
    return {f"{path}/zarr.json".lstrip("/"): content.encode()}


def is_metadata(name: str) -> bool:
    return name.rpartition("/")[2] == "zarr.json"
