"""Packs a request with the files of its study, and finds those files again on the cluster.

Each folder that holds any of them becomes a numbered one, so the user's paths stay on the user's machine.
"""

import contextlib
import io
import json
import os
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pierfit.cluster.jobs_api import PACKAGE_BYTES
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.memory import Table, is_path, study_of
from pierfit.studies.inputs.text import found_by
from pierfit.studies.jobs.job import Job
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.spectra.job import SpectraJob
from pierfit.studies.jobs.sweep.job import sweep_job
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.paths import beside
from pierfit.studies.model.study import StudyLike
from pierfit.studies.store.arrays import Files
from pierfit.studies.store.places import Store

REQUEST = "request.json"
COMMAND = "python -m pierfit.studies.remote.entry"
_FILES = "files"
#: The options that each kind takes, besides those of every run.
OPTIONS = {"optimize": ("search", "trials", "seed"), "sweep": ("max_designs", "batch_designs"), "spectra": ()}


def shipment(kind: str, source: StudyLike, options: Mapping[str, Any]) -> tuple[Job[Any], dict[str, Any], Files]:
    """The job, what `received` needs to know, and the files of its study by their place."""
    named: dict[tuple[Path, str], Path] = {}
    folders: dict[Path, int] = {}

    def place(path: Path) -> str:
        if path.is_dir():
            return str(folders.setdefault(path.resolve(), len(folders)))
        return f"{place(path.parent)}/{path.name}"

    held = None if is_path(source) else study_of(source)[1]
    with found_by(lambda folder, name: named.setdefault((folder, name), beside(folder, name))):
        job = make_job(kind, source if held is None else _as_given(held), None, options)
    files = {f"{_FILES}/{place(path)}": path.read_bytes() for path in job.study.files}
    names = {f"{place(folder)}/{name}": place(path) for (folder, name), path in named.items()}
    if held is None:
        return job, {"source": place(job.study.files[0]), "names": names}, files
    return job, {"source": f"{place(Path())}/{job.study.path}", "names": names, "study": held}, files


def _as_given(held: Mapping[str, Any]) -> Any:
    """A study that was data. JSON has made a list of its table, which goes by its own name if it came alone."""
    if not isinstance(table := held.get("inventory"), list | Table):
        return held
    return {**held, "inventory": Table(*table)} if table[0] == "inventory" else Table(*table)


def zipped(request: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
    """The same contents give the same bytes. Raises `InputError` if they are more than Ray takes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in {REQUEST: json.dumps(request).encode(), **files}.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o600 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    if buffer.tell() >= PACKAGE_BYTES:
        largest = max(archive.infolist(), key=lambda entry: entry.compress_size)
        own, whole, most = (f"{n / 2**20:,.0f} MiB" for n in (largest.compress_size, buffer.tell(), PACKAGE_BYTES))
        raise refuse(
            largest.filename.rpartition("/")[2],
            Text(
                "is {} of the study's {} when compressed, and Ray takes less than {} with a job. Make it "
                "smaller (a workbook: save the ledger's sheet as CSV), split the study, or drive the cluster "
                "from here with --address ray://HEAD:10001, which sends no files",
                "圧縮後の大きさが、検討全体の {1} のうち {0} を占める。Ray のジョブで送れるのは {2} "
                "未満である。ファイルを小さくする（ブックであれば台帳のシートを CSV で保存する）か、"
                "検討を分割するか、ファイルを送らない `--address ray://HEAD:10001` "
                "で手元からクラスタを使うこと。",
            ).format(own, whole, most),
        )
    return buffer.getvalue()


@contextlib.contextmanager
def received(folder: Path, request: Mapping[str, Any]) -> Iterator[StudyLike]:
    """Gives the study, or its file, to be read from within its own folder as the user would."""
    files = (folder / _FILES).resolve()

    def find(within: Path, name: str) -> Path:
        return Path(os.path.relpath(files / request["names"][f"{within.resolve().name}/{name}"]))

    source = files / request["source"]
    source.parent.mkdir(parents=True, exist_ok=True)
    with contextlib.chdir(source.parent), found_by(find):
        yield _as_given(request["study"]) if "study" in request else Path(source.name)


def make_job(kind: str, source: StudyLike, store: Store | None, options: Mapping[str, Any]) -> Job[Any]:
    if kind == "spectra":
        return SpectraJob(source)
    return sweep_job(source, store, **options) if kind == "sweep" else search_job(source, **options)
