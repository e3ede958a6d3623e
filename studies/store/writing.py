"""Puts files into a store: a folder on this machine, or whatever fsspec reaches by a URL."""

import abc
import contextlib
import errno
import json
import math
import os
import shutil
import time
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import zarr
from zarr.errors import ZarrUserWarning

from pierfit.cluster.errors import RunError
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.store.arrays import Files
from pierfit.studies.store.locks import LOCK, Lease, file_lock
from pierfit.studies.store.reading import file_system, is_url, zarr_store

ROOT = "zarr.json"
_PARTIAL = ".partial"


def writer_for(location: str) -> "StoreWriter":
    return _Remote(location) if is_url(location) else _Folder(location)


def is_content(name: str) -> bool:
    """Whether a file is part of the results, and neither the lock nor what an interrupted write left."""
    return name != LOCK and not name.endswith(_PARTIAL)


class StoreWriter(abc.ABC):
    #: Whether workers on other machines can write to it.
    shared = False

    def __init__(self, location: str) -> None:
        self.location = location

    @abc.abstractmethod
    def get(self, name: str) -> bytes: ...

    @abc.abstractmethod
    def put(self, files: Files) -> None:
        """A file appears whole or not at all, and the last one only after all the others."""

    @abc.abstractmethod
    def remove(self, names: Iterable[str]) -> None: ...

    @abc.abstractmethod
    def sizes(self) -> dict[str, int]:
        """The bytes of every file, by name."""

    @abc.abstractmethod
    def is_empty(self) -> bool: ...

    @abc.abstractmethod
    def locked(self) -> contextlib.AbstractContextManager[None]:
        """Keeps other runs out, or refuses this one."""

    def free_bytes(self) -> float:
        return math.inf

    def attributes(self) -> dict[str, Any]:
        """The root's, or none if this is not a Zarr store."""
        try:
            return dict(json.loads(self.get(ROOT))["attributes"])
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError, ValueError, KeyError, TypeError):
            return {}

    def set_attributes(self, attrs: Mapping[str, Any]) -> None:
        """In one write, which keeps the consolidated metadata."""
        self.put({ROOT: json.dumps(json.loads(self.get(ROOT)) | {"attributes": attrs}, indent=1).encode()})

    def consolidate(self) -> None:
        """Gather all metadata at the root, without which xarray warns and opens slowly."""
        with warnings.catch_warnings(), self._writing():
            warnings.simplefilter("ignore", ZarrUserWarning)  # that this is not yet in the format's specification
            zarr.consolidate_metadata(zarr_store(self.location))

    def open(self) -> zarr.Group:
        return zarr.open_group(zarr_store(self.location), mode="r", zarr_format=3, use_consolidated=False)

    @contextlib.contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            full = error.errno in (errno.ENOSPC, errno.EDQUOT)
            cause = "the disk is full. Make room" if full else f"{error.strerror or error}. Put that right"
            raise RunError(
                f"{self.location} cannot be written: {cause}, and run the same command again to carry on."
            ) from error


class _Folder(StoreWriter):
    def __init__(self, location: str) -> None:
        super().__init__(location)
        self._root: Path = zarr_store(location)

    def get(self, name: str) -> bytes:
        return (self._root / name).read_bytes()

    def put(self, files: Files) -> None:
        with self._writing():
            for folder in {name.rpartition("/")[0] for name in files}:
                (self._root / folder).mkdir(parents=True, exist_ok=True)
            for name, content in files.items():
                partial = self._root / f"{name}{_PARTIAL}"
                try:
                    partial.write_bytes(content)
                    _replace(partial, self._root / name)
                except OSError:
                    partial.unlink(missing_ok=True)
                    raise

    def remove(self, names: Iterable[str]) -> None:
        with self._writing():
            for name in names:
                (self._root / name).unlink(missing_ok=True)
            for folder, _, _ in os.walk(self._root, topdown=False):
                if Path(folder) != self._root and not any(Path(folder).iterdir()):
                    Path(folder).rmdir()

    def sizes(self) -> dict[str, int]:
        found = {}
        for folder, _, names in os.walk(self._root):
            for path in (Path(folder, name) for name in names):
                with contextlib.suppress(FileNotFoundError):  # another run may be writing
                    found[path.relative_to(self._root).as_posix()] = path.stat().st_size
        return found

    def is_empty(self) -> bool:
        if not self._root.is_dir():
            return not self._root.exists()
        return all(path.name == LOCK or _is_partial_root(path.name) for path in self._root.iterdir())

    def free_bytes(self) -> float:
        return shutil.disk_usage(next(p for p in (self._root, *self._root.absolute().parents) if p.exists())).free

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        made = not self._root.exists()
        try:
            with contextlib.ExitStack() as stack:
                try:
                    self._root.mkdir(parents=True, exist_ok=True)
                    stack.enter_context(file_lock(self._root / LOCK, self.location))
                except OSError as error:
                    raise refuse(self.location, f"cannot be written: {error.strerror}") from error
                yield
        finally:
            if made:
                with contextlib.suppress(OSError):
                    self._root.rmdir()  # succeeds only if nothing was stored


def _is_partial_root(name: str) -> bool:
    return name.startswith("zarr.") and name.endswith(_PARTIAL)


def _replace(partial: Path, path: Path) -> None:
    # Windows refuses for a moment while a virus scanner or a reader has either file open.
    for pause_s in (0.05, 0.2, 1.0, 3.0) if os.name == "nt" else ():
        try:
            partial.replace(path)
            return
        except PermissionError:
            time.sleep(pause_s)
    partial.replace(path)


class _Remote(StoreWriter):
    def __init__(self, location: str) -> None:
        super().__init__(location)
        self._fs, self._root = file_system(location)
        self.shared = not location.startswith("memory://")
        self._lease: Lease | None = None

    @contextlib.contextmanager
    def _reaching(self) -> Iterator[None]:
        """Each file system has errors of its own, for a missing credential or an endpoint that does not answer."""
        try:
            yield
        except (FileNotFoundError, InputError, RunError):
            raise
        except Exception as error:
            raise RunError(f"{self.location} cannot be reached: {error}") from error

    def get(self, name: str) -> bytes:
        with self._reaching():
            return bytes(self._fs.cat_file(f"{self._root}/{name}"))

    def put(self, files: Files) -> None:
        if self._lease:
            self._lease.confirm()
        paths = [(f"{self._root}/{name}", content) for name, content in files.items()]
        with self._reaching(), self._writing():
            if not self._fs.async_impl:  # object stores are all asynchronous, and have no folders
                for folder in {path.rpartition("/")[0] for path, _ in paths}:
                    self._fs.makedirs(folder, exist_ok=True)
            for together in (paths[:-1], paths[-1:]):
                if together:
                    self._fs.pipe(dict(together))

    def remove(self, names: Iterable[str]) -> None:
        if paths := [f"{self._root}/{name}" for name in names]:
            with self._reaching(), self._writing():
                self._fs.rm(paths)

    def sizes(self) -> dict[str, int]:
        with contextlib.suppress(FileNotFoundError), self._reaching():
            found = self._fs.find(self._root, detail=True)
            files = {path: about["size"] for path, about in found.items() if not path.endswith("/")}
            return {path.removeprefix(f"{self._root}/"): size for path, size in files.items()}
        return {}

    def is_empty(self) -> bool:
        return set(self.sizes()) <= {LOCK}

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        with self._reaching(), self._writing():
            if not self._fs.async_impl:
                self._fs.makedirs(self._root, exist_ok=True)
            self._lease = Lease(self._fs, f"{self._root}/{LOCK}", self.location)
        try:
            yield
        finally:
            self._lease.release()
            self._lease = None
