"""A store's contents as Zarr and xarray read them: each chunk is checked as it passes."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from typing import Any

import zarr
from zarr.abc.store import ByteRequest, Store
from zarr.core.buffer import Buffer, BufferPrototype

from pierfit.studies.store.contents import Contents
from pierfit.studies.store.names import ROOT, node_of


class View(Store):
    supports_writes = supports_deletes = False
    supports_listing = True

    def __init__(self, contents: Contents, *, consolidated: bool) -> None:
        super().__init__(read_only=True)
        self._contents, self._consolidated = contents, consolidated

    def __eq__(self, other: object) -> bool:
        return other is self

    def __hash__(self) -> int:
        return id(self)

    def __repr__(self) -> str:
        return self._contents.store.location

    def node(self, path: str) -> Any:
        opener: Any = zarr.open_array if path else zarr.open_group
        return opener(self, path=path, mode="r", zarr_format=3)

    async def get(self, key: str, prototype: BufferPrototype, byte_range: ByteRequest | None = None) -> Buffer | None:
        if byte_range is not None:
            raise NotImplementedError("a checksum is of a whole file")
        if key in self._contents.sums:
            content = await asyncio.to_thread(self._contents.read, key)
        else:
            content = self._contents.root(consolidated=self._consolidated) if key == ROOT else self._contents.read(key)
        return None if content is None else prototype.buffer.from_bytes(content)

    async def get_partial_values(
        self, prototype: BufferPrototype, key_ranges: Iterable[tuple[str, ByteRequest | None]]
    ) -> list[Buffer | None]:
        return [await self.get(key, prototype, byte_range) for key, byte_range in key_ranges]

    async def exists(self, key: str) -> bool:
        return key == ROOT or key in self._contents.sums or self._contents.read(key) is not None

    async def set(self, key: str, value: Buffer) -> None:
        self._check_writable()

    async def delete(self, key: str) -> None:
        self._check_writable()

    async def list_prefix(self, prefix: str) -> AsyncIterator[str]:
        for name in (ROOT, *self._contents.names()):
            if name.startswith(prefix):
                yield name

    async def list_dir(self, prefix: str) -> AsyncIterator[str]:
        """Only the arrays and groups, which is what Zarr asks it for."""
        for path in list(self._contents.nodes):
            if node_of(path) == prefix.strip("/"):
                yield path.rpartition("/")[2]

    def list(self) -> AsyncIterator[str]:
        return self.list_prefix("")
