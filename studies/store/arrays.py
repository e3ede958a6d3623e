"""Encodes the store's arrays in memory, as files by name. A worker thus compresses its chunks with no disk."""

import json
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import numcodecs  # type: ignore[import-untyped]
import numpy as np
from pydantic_core import from_json, to_json

from pierfit.kernels.core.units import unit_of
from pierfit.studies.model.blocks import blocks
from pierfit.studies.store.names import is_metadata

#: Piers in a chunk of an array that the driver writes.
SLAB = 1024
#: Files of a store, by their path within it.
Files: TypeAlias = dict[str, bytes]
Kind: TypeAlias = Literal["number", "flag", "code", "text", "integer"]

#: Each kind's data type, and what stands where nothing was computed. xarray reads the first three as NaN.
KINDS: dict[Kind, tuple[Any, Any]] = {
    "number": (np.float64, np.nan),
    "flag": (np.int8, -1),
    "code": (np.int32, -1),
    "text": (object, ""),
    "integer": (np.int64, 0),
}
_BLOSC = numcodecs.Blosc(cname="lz4", clevel=5, shuffle=numcodecs.Blosc.SHUFFLE)
_UTF8, _ZSTD = numcodecs.VLenUTF8(), numcodecs.Zstd(level=3, checksum=True)


def described(name: str, long_name: str | None = None) -> dict[str, Any]:
    return {"units": unit_of(name), "long_name": long_name or name.replace("_", " ")}


def missing(kind: Kind, shape: Sequence[int] | int) -> Any:
    dtype, fill = KINDS[kind]
    return np.full(shape, fill, dtype=dtype)


def filled(kind: Kind, cells: Iterable[Any]) -> Any:
    """None stands for what is missing."""
    dtype, fill = KINDS[kind]
    return np.array([fill if cell is None else cell for cell in cells], dtype=dtype)


def kind_of(value: Any) -> Kind:
    return "text" if isinstance(value, str) else "flag" if isinstance(value, bool) else "number"


def code_of(label: str) -> int:
    """The number that stands for a name. It needs no table, so all workers agree on it."""
    return zlib.crc32(label.encode()) >> 1


@dataclass(frozen=True)
class ArraySpec:
    path: str
    kind: Kind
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
        dtype, fill = KINDS[self.kind]
        parts = (*region, *[slice(None)] * (len(self.shape) - len(region)))
        spans = [range(n)[part] for n, part in zip(self.shape, parts, strict=True)]
        data = np.broadcast_to(np.asarray(data, dtype=dtype), tuple(map(len, spans)))
        for span, step, n in zip(spans, self.chunks, self.shape, strict=True):
            if span.start % step or (span.stop % step and span.stop != n):
                raise ValueError(f"{region} is not made of whole chunks of {self.path}")
        for cuts in blocks(data.shape, self.chunks):
            chunk = data[(*cuts, ...)]
            if not (np.isnan(chunk) if self.kind == "number" else chunk == fill).all():
                place = (span[cut.start] // step for span, cut, step in zip(spans, cuts, self.chunks, strict=True))
                files[".".join([f"{self.path}/c", *map(str, place)])] = self._compressed(chunk)
        return files

    def _metadata(self) -> bytes:
        dtype, fill = KINDS[self.kind]
        size, blosc = np.dtype(dtype).itemsize, {"cname": "lz4", "clevel": 5, "shuffle": "shuffle", "blocksize": 0}
        codecs = [_named("bytes", endian="little"), _named("blosc", typesize=size, **blosc)]
        metadata = {
            "zarr_format": 3,
            "node_type": "array",
            "shape": [int(n) for n in self.shape],
            "data_type": "string" if self.kind == "text" else np.dtype(dtype).name,
            "fill_value": "NaN" if self.kind == "number" else fill,
            "chunk_grid": _named("regular", chunk_shape=[int(n) for n in self.chunks]),
            "chunk_key_encoding": _named("default", separator="."),  # a sweep has too many axes for nested folders
            "codecs": [_named("vlen-utf8"), _named("zstd", level=3, checksum=True)] if self.kind == "text" else codecs,
            "dimension_names": self.dims,
            "attributes": {**self.attrs, **({"_FillValue": fill} if self.kind in ("flag", "code") else {})},
        }
        return json.dumps(metadata).encode()

    def _compressed(self, chunk: Any) -> bytes:
        if chunk.shape != self.chunks:
            chunk, part = missing(self.kind, self.chunks), chunk
            chunk[tuple(map(slice, part.shape))] = part
        chunk = np.ascontiguousarray(chunk)
        return bytes(_ZSTD.encode(_UTF8.encode(chunk.flatten())) if self.kind == "text" else _BLOSC.encode(chunk))


#: An array with its data.
Filled: TypeAlias = tuple[ArraySpec, Any]


def encoded(arrays: Iterable[Filled], region: tuple[slice, ...] = ()) -> Files:
    return {name: content for spec, data in arrays for name, content in spec.encode(data, region).items()}


def _named(name: str, **configuration: Any) -> dict[str, Any]:
    return {"name": name, "configuration": configuration}


def texts_in(chunk: bytes) -> Any:
    return _UTF8.decode(_ZSTD.decode(chunk))


def can_decode(metadata: Mapping[str, Any], chunk: bytes) -> bool:
    """All that can be told of a chunk that has no checksum."""
    try:
        if metadata.get("data_type") == "string":
            return len(texts_in(chunk)) > 0
        # Blosc reads as far as its header says, whatever it is given.
        return int.from_bytes(chunk[12:16], "little") == len(chunk) > 0 and len(_BLOSC.decode(chunk)) > 0
    except (RuntimeError, ValueError, MemoryError):
        return False


def decode(files: Files, path: str) -> Any:
    """The whole of an array that `ArraySpec.encode` gave."""
    about = json.loads(files[f"{path}/zarr.json"])
    chunks, text = about["chunk_grid"]["configuration"]["chunk_shape"], about["data_type"] == "string"
    data = np.full(about["shape"], about["fill_value"], dtype=object if text else about["data_type"])
    for region in blocks(data.shape, chunks):
        key = ".".join(str(part.start // step) for part, step in zip(region, chunks, strict=True))
        if content := files.get(f"{path}/c.{key}"):
            cells = texts_in(content) if text else np.frombuffer(_BLOSC.decode(content), data.dtype)
            data[region] = cells.reshape(chunks)[tuple(map(slice, data[region].shape))]
    return data


def along(dim: str, count: int, path: str, kind: Kind, long_name: str, chunk: int = SLAB) -> ArraySpec:
    """An array of one dimension."""
    return ArraySpec(path, kind, (dim,), (count,), (min(count, chunk),), described(path.rpartition("/")[2], long_name))


def coordinate(path: str, values: Sequence[Any], long_name: str | None = None) -> Files:
    kind: Kind = "text" if isinstance(values[0], str) else "number" if isinstance(values[0], float) else "integer"
    return along(path.rpartition("/")[2], len(values), path, kind, long_name or "", 2**16).encode(values)


def group(path: str, attrs: Mapping[str, Any]) -> Files:
    content = json.dumps({"zarr_format": 3, "node_type": "group", "attributes": attrs})
    return {f"{path}/zarr.json".lstrip("/"): content.encode()}


def chunks_of(files: Files) -> Files:
    return {name: content for name, content in files.items() if not is_metadata(name)}


def json_text(value: Any) -> str:
    return to_json(value, inf_nan_mode="null").decode()


def texts(array: Any) -> Iterator[str]:
    """The elements of a flat array of text, a few hundred at a time."""
    (chunk,) = getattr(array, "chunks", array.shape)
    step = chunk * max(SLAB // 4 // chunk, 1)
    for start in range(0, array.shape[0], step):
        yield from array[start : start + step].tolist()


def records(array: Any) -> Iterator[Any]:
    """The same for an array of JSON. What was not computed yet is None."""
    return (from_json(text) if text else None for text in texts(array))
