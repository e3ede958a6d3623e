"""A store as one zip file. A job runs in a folder beside it, which is packed at the end."""

import contextlib
import struct
import zipfile
import zlib
from typing import IO, NamedTuple

from pierfit.studies.store.arrays import Files
from pierfit.studies.store.contents import Contents
from pierfit.studies.store.folders import Folder
from pierfit.studies.store.names import NOTES, PARTIAL, ROOT
from pierfit.studies.store.places import Store
from pierfit.studies.store.urls import Remote

#: What stands before each file: signature, method, checksum, packed size, size, and the lengths of name and extras.
_HEADER = struct.Struct("<4s4xH4xIIIHH")
_SIGNATURE = b"PK\3\4"
#: No zip file with anything in it is this short.
_STUB_BYTES = 64


class _Entry(NamedTuple):
    offset: int
    deflated: bool
    crc: int
    packed_size: int
    size: int


_UNREADABLE = _Entry(0, False, -1, 0, 0)


class Archive(Store):
    """It is open only while a file is read, since Windows would not replace it under a tree in a notebook."""

    def __init__(self, location: str, kind: type[Folder | Remote]) -> None:
        super().__init__(location)
        self.identity, self._beside = kind(location).identity, kind(location + PARTIAL)
        self._entries: dict[str, _Entry] = {}
        #: What was put, until `write` packs it.
        self._pending = Files()

    @property
    def stage(self) -> Store:
        return self._beside

    def locked(self) -> contextlib.AbstractContextManager[None]:
        return self.stage.locked()

    def free_bytes(self) -> float:
        return self.stage.free_bytes() / 2  # for a moment, both the folder and the file are there

    def sizes(self) -> dict[str, int]:
        with contextlib.suppress(FileNotFoundError), self._beside.reading_file(self.location) as file:
            self._entries = _entries_of(file)
            return {name: entry.size for name, entry in self._entries.items()}
        return {}

    def get(self, name: str) -> bytes:
        """A file that cannot be unpacked is empty."""
        if name in self._pending:
            return self._pending[name]
        with self._beside.reading_file(self.location) as file:
            if name in self._entries and (content := _unpacked(file, self._entries[name])) is not None:
                return content
            self._entries = entries = _entries_of(file)  # it may have been written again
            if name not in entries:
                raise FileNotFoundError(name)
            return _unpacked(file, entries[name]) or b""

    def _put(self, files: Files) -> None:
        self._pending |= files

    def _remove(self, names: list[str]) -> None:
        """The record forgets them, and so `write` leaves them out."""

    def write(self, contents: Contents) -> None:
        """Replace the whole file. The same contents give the same bytes."""
        with self._beside.replacing_file(self.location) as file, zipfile.ZipFile(file, "w") as archive:
            for name, content in contents.files():
                (entry := zipfile.ZipInfo(name)).external_attr = 0o644 << 16
                plain = name.endswith((".json", ".log"))  # chunks are compressed already
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED if plain else zipfile.ZIP_STORED)
        self._pending, self._entries = {}, {}


def _entries_of(file: IO[bytes]) -> dict[str, _Entry]:
    try:
        with zipfile.ZipFile(file) as archive:
            listed = {
                one.filename: _Entry(
                    one.header_offset, bool(one.compress_type), one.CRC, one.compress_size, one.file_size
                )
                for one in archive.infolist()
                if not one.is_dir()
            }
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return _salvaged(file)
    # A file manager packs the store's folder too.
    folder = min((name.partition(f"{NOTES}/")[0] for name in listed if f"{NOTES}/" in name), key=len, default="")
    return {name[len(folder) :] if name.startswith(folder) else f"../{name}": one for name, one in listed.items()}


def _salvaged(file: IO[bytes]) -> dict[str, _Entry]:
    """Of a file that has lost the list at its end. Its root counts as lost too, so that it is known to be damaged."""
    entries, offset = {}, file.seek(0)
    while len(header := file.read(_HEADER.size)) == _HEADER.size and header.startswith(_SIGNATURE):
        _, method, crc, packed_size, size, name_length, extra_length = _HEADER.unpack(header)
        if len(name := file.read(name_length)) == name_length and b"\0" not in name:
            entries[name.decode(errors="replace")] = _Entry(offset, bool(method), crc, packed_size, size)
        offset = file.seek(offset + _HEADER.size + name_length + extra_length + packed_size)
    file.seek(0)
    stub = len(head := file.read(_STUB_BYTES)) < _STUB_BYTES and _SIGNATURE.startswith(head[:4])
    file.seek(0)
    if not (entries or stub) and any(block.strip(b"\0") for block in iter(lambda: file.read(2**20), b"")):
        return {"../": _UNREADABLE}  # it is something else than a zip file
    return entries | {ROOT: _UNREADABLE}


def _unpacked(file: IO[bytes], entry: _Entry) -> bytes | None:
    with contextlib.suppress(struct.error, zlib.error):
        file.seek(max(entry.offset, 0))
        *_, name_length, extra_length = _HEADER.unpack(file.read(_HEADER.size))
        file.seek(name_length + extra_length, 1)
        content = file.read(entry.packed_size)
        content = zlib.decompress(content, -zlib.MAX_WBITS) if entry.deflated else content
        if zlib.crc32(content) == entry.crc:
            return content
    return None
