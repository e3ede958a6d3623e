"""A store that fsspec reaches by a URL.

Only those of its methods are used that take a path as it is: ``rm``, ``cat`` and ``copy`` read ``run[1]`` as a pattern.
"""

import contextlib
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.store.arrays import Files
from pierfit.studies.store.contents import in_threads
from pierfit.studies.store.locks import Lease
from pierfit.studies.store.names import LOCK, STAGE, node_of
from pierfit.studies.store.places import Store


class Remote(Store):
    def __init__(self, location: str) -> None:
        import fsspec

        super().__init__(location)
        try:
            self._fs, path = fsspec.core.url_to_fs(location, use_listings_cache=False)  # others write too
        except (ImportError, ValueError) as error:
            raise refuse(
                location,
                Text(
                    "cannot be reached from here ({}); for s3://, install pierfit[s3]",
                    "この計算機から到達できない（詳細：「{}」）。`s3://` を使うには `pierfit[s3]` "
                    "をインストールすること。",
                ).format(error),
            ) from error
        self._root = path.rstrip("/")
        self.shared = not location.startswith("memory://")
        self._lease: Lease | None = None
        self._stage: Remote | None = None

    @property
    def stage(self) -> "Remote":
        self._stage = self._stage or Remote(f"{self.identity}/{STAGE}")
        self._stage._lease = self._lease
        return self._stage

    @contextlib.contextmanager
    def _reaching(self) -> Iterator[None]:
        """Each file system has errors of its own, for a missing credential or an endpoint that does not answer."""
        try:
            yield
        except (FileNotFoundError, InputError, RunError):
            raise
        except PermissionError as error:
            advice = Text(
                "Check the credentials, and that they may list, read and write there",
                "認証情報と、その場所の一覧・読取り・書込みの権限を確認すること",
            )
            raise RunError(
                Text("Access to {} is denied ({}). {}.", "{} へのアクセスが拒否された（詳細：「{}」）。{}。").format(
                    self.location, error, advice
                )
            ) from error
        except Exception as error:
            raise RunError(
                Text("{} cannot be reached: {}", "{} に到達できない（詳細：「{}」）。").format(self.location, error)
            ) from error

    @contextlib.contextmanager
    def _changing(self, new: Iterable[str] = ()) -> Iterator[None]:
        if self._lease:
            self._lease.confirm()
        with self._reaching(), self._writing():
            if not self._fs.async_impl:  # object stores are all asynchronous, and have no folders
                for folder in set(map(node_of, new)):
                    self._fs.makedirs(f"{self._root}/{folder}", exist_ok=True)
            yield

    def get(self, name: str) -> bytes:
        with self._reaching():
            return bytes(self._fs.cat_file(f"{self._root}/{name}"))

    def _put(self, files: Files) -> None:
        paths = [(f"{self._root}/{name}", content) for name, content in files.items()]
        with self._changing(files):
            for together in filter(None, (paths[:-1], paths[-1:])):
                self._fs.pipe(dict(together))

    def take(self, names: Iterable[str]) -> None:
        with self._changing(names := list(names)):
            for together in (names[:-1], names[-1:]):
                in_threads(
                    lambda name: self._fs.cp_file(f"{self._root}/{STAGE}/{name}", f"{self._root}/{name}"), together
                )

    def _remove(self, names: list[str]) -> None:
        def remove(name: str) -> None:
            with contextlib.suppress(FileNotFoundError):
                self._fs.rm_file(f"{self._root}/{name}")

        with self._changing():
            in_threads(remove, names)

    def sizes(self) -> dict[str, int]:
        with contextlib.suppress(FileNotFoundError), self._reaching():
            found = self._fs.find(self._root, detail=True)
            files = {path: about["size"] for path, about in found.items() if not path.endswith("/")}
            return {path.removeprefix(f"{self._root}/"): size for path, size in files.items()}
        return {}

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        with self._changing([LOCK]):
            self._lease = Lease(self._fs, f"{self._root}/{LOCK}", self.location)
        try:
            yield
        finally:
            self._lease.release()
            self._lease = None

    @contextlib.contextmanager
    def reading_file(self, location: str) -> Iterator[IO[bytes]]:
        with self._reaching(), self._fs.open(location, "rb", block_size=2**16) as file:
            yield file

    @contextlib.contextmanager
    def replacing_file(self, location: str) -> Iterator[IO[bytes]]:
        """A file beside this store. It is written on this machine first."""
        with tempfile.TemporaryDirectory() as folder:
            with self._writing(), (path := Path(folder, "file")).open("wb") as file:
                yield file
            with self._changing():
                self._fs.put_file(str(path), location)
