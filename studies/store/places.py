"""Where a store is: a folder on this machine, whatever fsspec reaches by a URL, or memory.

Zarr and xarray are imported only when they are needed, since a ``check`` is over in the time that they take to load.
"""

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
from typing import TYPE_CHECKING, Any

from pierfit.cluster.errors import RunError
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.model.study import PathLike
from pierfit.studies.store.arrays import Files, decode
from pierfit.studies.store.inputs import FORMAT_VERSION
from pierfit.studies.store.locks import LOCK, Lease, file_lock

if TYPE_CHECKING:
    import xarray as xr

ROOT = "zarr.json"
_PARTIAL = ".partial"


def store_at(place: PathLike) -> "Store":
    location = os.fspath(place)
    return _Remote(location) if "://" in location and not location.startswith("file://") else _Folder(location)


def is_content(name: str) -> bool:
    """Whether a file is part of the results, and neither the lock nor what an interrupted write left."""
    return name != LOCK and not name.endswith(_PARTIAL)


class Store(abc.ABC):
    #: Whether workers on other machines can write to it.
    shared = False
    #: Whether it outlives this process, and so can be resumed.
    lasting = True

    def __init__(self, location: str) -> None:
        self.location = location
        #: The same for two spellings of one place.
        self.identity: str | Path = location.rstrip("/")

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
    def locked(self) -> contextlib.AbstractContextManager[None]:
        """Keeps other runs out, or refuses this one."""

    @abc.abstractmethod
    def for_zarr(self) -> Any:
        """What Zarr and xarray open."""

    def is_empty(self) -> bool:
        return set(self.sizes()) <= {LOCK}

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
        import zarr

        with warnings.catch_warnings(), self._writing():
            warnings.simplefilter("ignore", zarr.errors.ZarrUserWarning)  # that the format does not specify this yet
            zarr.consolidate_metadata(self.for_zarr())

    def open(self, *, consolidated: bool = True) -> Any:
        """The root group, finished or not. An unfinished store may have arrays that its consolidated metadata lacks."""
        import zarr

        use = None if consolidated else False
        try:  # format 2 may name pickle as a codec
            root = zarr.open_group(self.for_zarr(), mode="r", zarr_format=3, use_consolidated=use)
        except (OSError, ValueError) as error:
            problem = "is not a result store; expected the folder that sweep or optimize wrote"
            raise refuse(self.location, problem) from error
        version = root.attrs.get("pierfit_format")
        if not isinstance(version, int):
            raise refuse(self.location, "is a Zarr store, but not one of pierfit's")
        if version > FORMAT_VERSION:
            raise refuse(self.location, f"was written by pierfit {root.attrs['pierfit_version']}; upgrade to read it")
        if root.attrs.get("blank"):
            raise refuse(self.location, "holds nothing yet; run the command that writes it again")
        return root

    def array(self, path: str) -> Any:
        """It is read by slices."""
        return self.open(consolidated=False)[path]

    def tree(self) -> "xr.DataTree":
        """What the public functions return."""
        import xarray as xr

        self.open()
        return xr.open_datatree(self.for_zarr(), engine="zarr", zarr_format=3, decode_timedelta=False)

    @contextlib.contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            full = error.errno in (errno.ENOSPC, errno.EDQUOT)
            cause = "the disk is full. Make room" if full else f"{error.strerror or error}. Put that right"
            advice = "and run the same command again to carry on"
            raise RunError(f"{self.location} cannot be written: {cause}, {advice}.") from error


class _Folder(Store):
    def __init__(self, location: str) -> None:
        super().__init__(location)
        self._root = Path(location.removeprefix("file://"))
        self.identity = self._root.resolve()

    def for_zarr(self) -> Any:
        return self._root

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
        return all(path.name == LOCK or path.match(f"zarr.*{_PARTIAL}") for path in self._root.iterdir())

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


def _replace(partial: Path, path: Path) -> None:
    # Windows refuses for a moment while a virus scanner or a reader has either file open.
    for pause_s in (0.05, 0.2, 1.0, 3.0) if os.name == "nt" else ():
        try:
            partial.replace(path)
            return
        except PermissionError:
            time.sleep(pause_s)
    partial.replace(path)


class _Remote(Store):
    def __init__(self, location: str) -> None:
        import fsspec

        super().__init__(location)
        try:
            self._fs, path = fsspec.core.url_to_fs(location, use_listings_cache=False)  # others write too
        except (ImportError, ValueError) as error:
            raise refuse(location, f"cannot be reached from here ({error}); for s3://, install pierfit[s3]") from error
        self._root = path.rstrip("/")
        self.shared = not location.startswith("memory://")
        self._lease: Lease | None = None

    def for_zarr(self) -> Any:
        """Given a URL itself, Zarr makes a second client, which it never closes."""
        from fsspec.implementations.asyn_wrapper import AsyncFileSystemWrapper
        from zarr.storage import FsspecStore

        return FsspecStore(AsyncFileSystemWrapper(self._fs, asynchronous=True), path=self._root)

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


class InMemory(Store):
    lasting = False

    def __init__(self, files: Files | None = None) -> None:
        super().__init__("memory")
        self.files = files or {}

    def for_zarr(self) -> Any:
        from zarr.buffer.cpu import Buffer
        from zarr.storage import MemoryStore

        return MemoryStore({name: Buffer.from_bytes(content) for name, content in self.files.items()})

    def get(self, name: str) -> bytes:
        if name not in self.files:
            raise FileNotFoundError(name)
        return self.files[name]

    def put(self, files: Files) -> None:
        self.files |= files

    def remove(self, names: Iterable[str]) -> None:
        for name in list(names):
            del self.files[name]

    def sizes(self) -> dict[str, int]:
        return {name: len(content) for name, content in self.files.items()}

    def locked(self) -> contextlib.AbstractContextManager[None]:
        return contextlib.nullcontext()

    def consolidate(self) -> None:
        """Nothing is slow to find here."""

    def array(self, path: str) -> Any:
        return decode(self.files, path)
