"""Where a store is: a folder on this machine, whatever fsspec reaches by a URL, a zip file at either, or memory.

Zarr and xarray are imported only when they are needed, since a ``check`` is over in the time that they take to load.
"""

import abc
import contextlib
import errno
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.studies.model.causes import reason_of
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import StoreLike, StudyLike
from pierfit.studies.store.arrays import Files, decode
from pierfit.studies.store.contents import Contents, root_of
from pierfit.studies.store.opening import read_contents

if TYPE_CHECKING:
    import xarray as xr

#: The attribute in which a tree keeps the place of its store.
ORIGIN = "_pierfit_store"


def store_at(place: StoreLike | StudyLike) -> "Store":
    from pierfit.studies.store.archives import Archive
    from pierfit.studies.store.folders import Folder
    from pierfit.studies.store.urls import Remote

    if not isinstance(place, str | os.PathLike):
        return _behind(place)
    location = os.fspath(place)
    kind: type[Folder | Remote] = Remote if "://" in location and not location.startswith("file://") else Folder
    if location.lower().endswith(".zip") and not (kind is Folder and user_path(location).is_dir()):
        return Archive(location, kind)
    return kind(location)


def _behind(tree: Any) -> "Store":
    """A selection of a tree is no store, and must not be taken for the whole of one."""
    if (location := getattr(tree, "__dict__", {}).get(ORIGIN)) is None:
        whole = Text(
            "what optimize, sweep, spectra, fetch or open_results returned, whole",
            "`optimize`、`sweep`、`spectra`、`fetch`、`open_results` の戻り値の全体",
        )
        raise refuse(
            "store",
            Text(
                "is a {} that no store holds; expected a store's path, or {}",
                "結果データに対応しない `{}` である。結果データのパス、または{}を渡すこと。",
            ).format(type(tree).__name__, whole),
        )
    if (store := store_at(location)).contents().attrs.get("inputs_digest") != tree.attrs.get("inputs_digest"):
        raise refuse(
            location,
            Text(
                "was written again since these results were opened; open it anew with open_results",
                "この結果を開いた後に書き換えられた。`open_results` で開き直すこと。",
            ),
        )
    return store


class Store(abc.ABC):
    #: Whether workers on other machines can write to it.
    shared = False
    #: Whether it outlives this process, and so can be resumed.
    lasting = True
    #: What it holds, kept up to date while this object writes it.
    record: Contents | None = None

    def __init__(self, location: str) -> None:
        self.location = location
        #: The same for two spellings of one place.
        self.identity: str | Path = location.rstrip("/")

    @abc.abstractmethod
    def get(self, name: str) -> bytes:
        """A file as it is, unchecked. `contents` reads results."""

    @abc.abstractmethod
    def _put(self, files: Files) -> None: ...

    @abc.abstractmethod
    def _remove(self, names: list[str]) -> None: ...

    @abc.abstractmethod
    def sizes(self) -> dict[str, int]:
        """The bytes of every file, by name."""

    @abc.abstractmethod
    def locked(self) -> contextlib.AbstractContextManager[None]:
        """Keeps other runs out, or refuses this one."""

    @property
    def stage(self) -> "Store":
        """Where the results that are to replace these are made."""
        raise NotImplementedError

    def take(self, names: Iterable[str]) -> None:
        """Bring these files in from the stage, the last one only after all the others."""
        for name in names:
            self._put({name: self.stage.get(name)})

    def flush(self, names: Iterable[str]) -> None:  # noqa: B027
        """Make these files outlast a power cut."""

    def put(self, files: Files) -> None:
        """A file appears whole or not at all, and the last one only after all the others."""
        self._put(files)
        if self.record:
            self.record.add(files)

    def remove(self, names: Iterable[str]) -> None:
        self._remove(names := list(names))
        if self.record:
            self.record.forget(names)

    def top(self) -> set[str]:
        """The names of the files and folders that lie directly in it."""
        return {name.partition("/")[0] for name in self.sizes()}

    def free_bytes(self) -> float:
        return math.inf

    def attributes(self) -> dict[str, Any]:
        """The root's, unchecked, or none if this is not a Zarr store."""
        return dict(root_of(self)[1].get("attributes", {}))

    def consolidate(self, attrs: Mapping[str, Any] | None = None) -> None:
        """Show readers all that was put since the last time, with these attributes, in one write of the root."""
        assert self.record
        self.record.attrs = dict(attrs or self.record.attrs)
        self.record.seal()

    def contents(self, *, survey: bool = True) -> Contents:
        """With ``survey``, files that are missing or cut short are named now, and not only when they are read."""
        return self.record or read_contents(self, survey=survey)

    def open(self, *, consolidated: bool = True) -> Any:
        """The root group, finished or not. Unless ``consolidated``, an array's metadata is parsed when it is needed."""
        from pierfit.studies.store.views import View

        return View(self.contents(), consolidated=consolidated).node("")

    def array(self, path: str) -> Any:
        """It is read by slices."""
        from pierfit.studies.store.views import View

        return View(self.contents(survey=False), consolidated=False).node(path)

    def tree(self) -> "xr.DataTree":
        """What the public functions return."""
        import xarray as xr

        from pierfit.studies.store.views import View

        view: Any = View(self.contents(), consolidated=True)
        return xr.open_datatree(view, engine="zarr", zarr_format=3, decode_timedelta=False)

    @contextlib.contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            full = error.errno in (errno.ENOSPC, errno.EDQUOT)
            cause = (
                Text("the disk is full. Make room", "ディスクの空き容量が足りない。空きを作り")
                if full
                else Text("{}. Put that right", "{}原因を取り除き").format(reason_of(error))
            )
            advice = Text("and run the same command again to carry on", "同じコマンドを再実行すれば再開できる")
            raise RunError(
                Text("{} cannot be written: {}, {}.", "{} に書き込めない。{}、{}。").format(
                    self.location, cause, advice
                )
            ) from error


class InMemory(Store):
    lasting = False

    def __init__(self, files: Files | None = None) -> None:
        super().__init__("memory")
        self.files = files or {}

    def get(self, name: str) -> bytes:
        if name not in self.files:
            raise FileNotFoundError(name)
        return self.files[name]

    def _put(self, files: Files) -> None:
        self.files |= files

    def _remove(self, names: list[str]) -> None:
        for name in names:
            self.files.pop(name, None)

    def sizes(self) -> dict[str, int]:
        return {name: len(content) for name, content in self.files.items()}

    def locked(self) -> contextlib.AbstractContextManager[None]:
        return contextlib.nullcontext()

    def array(self, path: str) -> Any:
        return decode(self.files, path)
