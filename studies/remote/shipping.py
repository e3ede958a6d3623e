"""Packs a request with the files of its study, and finds those files again on the cluster.

Each folder that holds any of them becomes a numbered one, so the user's paths stay on the user's machine.
"""

import contextlib
import io
import json
import os
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from pierfit.studies.inputs.text import found_by
from pierfit.studies.jobs.job import Job
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.spectra.job import SpectraJob
from pierfit.studies.jobs.sweep.job import sweep_job
from pierfit.studies.model.study import PathLike
from pierfit.studies.store.places import Store

REQUEST = "request.json"
COMMAND = "python -m pierfit.studies.remote.entry"
_FILES = "files"
#: The options that each kind takes, besides those of every run.
OPTIONS = {"optimize": ("search", "trials", "seed"), "sweep": ("max_designs", "batch_designs"), "spectra": ()}


class Shipment:
    def __init__(self) -> None:
        self._named: dict[tuple[Path, str], Path] = {}
        self._folders: dict[Path, int] = {}

    def watching(self) -> contextlib.AbstractContextManager[None]:
        """Notes which file each name in the study stands for, while it is read."""
        return found_by(lambda folder, name: self._named.setdefault((folder, name), folder / name))

    def _folder(self, folder: Path) -> str:
        return str(self._folders.setdefault(folder.resolve(), len(self._folders)))

    def _place(self, path: Path) -> str:
        return self._folder(path) if path.is_dir() else f"{self._folder(path.parent)}/{path.name}"

    def contents(self, files: Sequence[Path]) -> tuple[dict[str, Any], dict[str, bytes]]:
        """What `received` needs to know, and the files by their place. The study's own file is the first."""
        packed = {f"{_FILES}/{self._place(path)}": path.read_bytes() for path in files}
        names = {f"{self._folder(folder)}/{name}": self._place(path) for (folder, name), path in self._named.items()}
        return {"source": self._place(files[0]), "names": names}, packed


def zipped(request: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
    """The same contents give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in {REQUEST: json.dumps(request).encode(), **files}.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o600 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


@contextlib.contextmanager
def received(folder: Path, request: Mapping[str, Any]) -> Iterator[Path]:
    """Gives the study's file, to be read from within its own folder as the user would."""
    files = (folder / _FILES).resolve()

    def find(within: Path, name: str) -> Path:
        return Path(os.path.relpath(files / request["names"][f"{within.resolve().name}/{name}"]))

    source = files / request["source"]
    with contextlib.chdir(source.parent), found_by(find):
        yield Path(source.name)


def make_job(kind: str, source: PathLike, store: Store | None, options: Mapping[str, Any]) -> Job[Any]:
    if kind == "spectra":
        return SpectraJob(source)
    return sweep_job(source, store, **options) if kind == "sweep" else search_job(source, **options)
