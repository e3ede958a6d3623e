"""A store in a folder of this machine."""

import contextlib
import functools
import os
import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.studies.model.causes import reason_of
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.paths import user_path
from pierfit.studies.store import disk
from pierfit.studies.store.arrays import Files
from pierfit.studies.store.contents import in_threads
from pierfit.studies.store.disk import patiently
from pierfit.studies.store.locks import file_lock
from pierfit.studies.store.names import LOCK, PARTIAL, ROOT, STAGE, node_of
from pierfit.studies.store.places import Store


def _path(location: str) -> Path:
    """Absolute, since a tree reads long after it was opened, when the working folder may be another."""
    return user_path(location.removeprefix("file://")).absolute()


class Folder(Store):
    def __init__(self, location: str) -> None:
        super().__init__(location)
        self._root = _path(location)
        self.identity = self._root.resolve()

    @functools.cached_property
    def stage(self) -> "Folder":
        return Folder(f"{self.location}/{STAGE}")

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError) as error:
            raise FileNotFoundError(error.filename) from error
        except OSError as error:
            raise RunError(
                Text("{} cannot be read: {}.", "{} を読み込めない。{}").format(
                    error.filename or self.location, reason_of(error)
                )
            ) from error

    def get(self, name: str) -> bytes:
        with self._reading():
            return patiently((self._root / name).read_bytes)

    def _make_folders(self, names: Iterable[str]) -> None:
        for folder in set(map(node_of, names)):
            (self._root / folder).mkdir(parents=True, exist_ok=True)

    def _put(self, files: Files) -> None:
        with self._writing():
            self._make_folders(files)
            for name, content in files.items():
                partial = self._root / f"{name}{PARTIAL}"
                try:
                    patiently(partial.write_bytes, content)
                    if name == ROOT:  # it says what all the others are
                        disk.replace_durably(partial, self._root / name)
                    else:
                        patiently(partial.replace, self._root / name)
                except OSError:
                    with contextlib.suppress(OSError):
                        partial.unlink()
                    raise

    def take(self, names: Iterable[str]) -> None:
        *others, last = names
        with self._writing():
            self._make_folders(others)
            for name in others:
                patiently((self._root / STAGE / name).replace, self._root / name)
            self._flush_folders(others)
            disk.replace_durably(self._root / STAGE / last, self._root / last)

    def flush(self, names: Iterable[str]) -> None:
        names = list(names)
        with self._writing():
            in_threads(disk.flush, [self._root / name for name in names])
            self._flush_folders(names)

    def _folders_of(self, names: Iterable[str]) -> list[Path]:
        """All that hold any of these files, the deepest first."""
        folders = {folder for node in set(map(node_of, names)) for folder in PurePosixPath(node, ROOT).parents}
        return [self._root / folder for folder in sorted(folders, reverse=True)]

    def _flush_folders(self, names: Iterable[str]) -> None:
        in_threads(disk.flush, self._folders_of(names))

    def _remove(self, names: list[str]) -> None:
        with self._writing():
            for name in names:
                patiently((self._root / name).unlink, True)
            for folder in self._folders_of(names):
                if folder != self._root or folder.name.endswith(PARTIAL):
                    with contextlib.suppress(OSError):
                        patiently(folder.rmdir)  # succeeds only if it is empty

    def sizes(self) -> dict[str, int]:
        found, folders = {}, [""]
        for folder in folders:
            # Another run may be writing, and a folder that cannot be listed may be the user's.
            with contextlib.suppress(OSError), os.scandir(self._root / folder) as entries:
                for entry in entries:
                    if entry.is_dir(follow_symlinks=False):
                        folders.append(f"{folder}{entry.name}/")
                        continue
                    with contextlib.suppress(FileNotFoundError):
                        found[folder + entry.name] = entry.stat().st_size
        return found

    def top(self) -> set[str]:
        if not self._root.is_dir():
            return {self._root.name} if self._root.exists() else set()
        with self._reading():
            return {path.name for path in self._root.iterdir()}

    def free_bytes(self) -> float:
        return shutil.disk_usage(next(p for p in (self._root, *self._root.parents) if p.exists())).free

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        made = not self._root.exists() or self._root.name.endswith(PARTIAL)
        try:
            with contextlib.ExitStack() as stack:
                try:
                    self._root.mkdir(parents=True, exist_ok=True)
                    stack.enter_context(file_lock(self._root / LOCK, self.location))
                except OSError as error:
                    raise refuse(
                        self.location, Text("cannot be written: {}", "書き込めない。{}").format(reason_of(error))
                    ) from error
                yield
        finally:
            if made:
                with contextlib.suppress(OSError):
                    patiently(self._root.rmdir)  # succeeds only if nothing was stored

    @contextlib.contextmanager
    def reading_file(self, location: str) -> Iterator[IO[bytes]]:
        with self._reading(), patiently(lambda: _path(location).open("rb")) as file:
            yield file

    @contextlib.contextmanager
    def replacing_file(self, location: str) -> Iterator[IO[bytes]]:
        """A file beside this folder, in which it is written first."""
        partial = self._root / f"{ROOT}{PARTIAL}"
        try:
            with self._writing():
                with partial.open("wb") as file:
                    yield file
                disk.replace_durably(partial, _path(location))
        finally:
            with contextlib.suppress(OSError):
                partial.unlink()
