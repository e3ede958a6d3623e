"""``fetch``: copy a job's store from the cluster."""

import collections
import contextlib
import hashlib
import logging
import os
import re
import secrets
import tempfile
import zipfile
from pathlib import PurePosixPath
from typing import IO, TYPE_CHECKING

from pierfit.cluster.errors import RunError
from pierfit.cluster.jobs_api import ENDED, JobsApi
from pierfit.studies.api.open_results import open_results
from pierfit.studies.jobs.execute import INPUTS_ARE
from pierfit.studies.jobs.resume import claimed, clear
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import PathLike
from pierfit.studies.remote.shipping import COMMAND, zipped
from pierfit.studies.remote.watching import OFFERED, api_at, failure, stop, study_details, watch
from pierfit.studies.store.reading import is_url, zarr_store
from pierfit.studies.store.writing import ROOT, writer_for

if TYPE_CHECKING:
    import xarray as xr

_log = logging.getLogger("pierfit")


def fetch(
    job: str, output: PathLike, *, address: str | None = None, wait: bool = False, overwrite: bool = False
) -> "xr.DataTree":
    """Copy the store of a submitted study to ``output``, and return that, opened lazily.

    A study that is still running is refused, unless told to ``wait`` for it. One that was cancelled or that failed
    gives an unfinished store, with a warning; `optimize` or `sweep` can finish it.
    """
    copy_store(job, os.fspath(output), address, wait, overwrite)
    return open_results(output)


def copy_store(job: str, location: str, address: str | None, wait: bool, overwrite: bool) -> None:
    api, store = api_at(address), writer_for(location)
    details = study_details(api, job)
    if details["status"] not in ENDED and not wait:
        raise RunError(f"{job} is still running. Add --wait to fetch it when it ends.")
    with claimed(store) as found:
        if found and not overwrite:
            raise refuse(location, "already holds results; choose another name, or add --overwrite")
        [(details, log)] = collections.deque(watch(api, job), maxlen=1)
        if not (digest := re.search(rf"{INPUTS_ARE}(\w+)", log)):
            raise RunError(f"{job} ended before it stored anything, or its log is gone. See pierfit status {job}.")
        with tempfile.TemporaryFile(dir=None if is_url(location) else zarr_store(location).absolute().parent) as file:
            _download(api, details["metadata"]["pierfit_output"], digest[1], file)
            with zipfile.ZipFile(file) as archive:
                names = [name for name in archive.namelist() if name != ROOT]
                if odd := [name for name in names if not _is_inside(name)]:
                    raise RunError(f"The cluster sent a file that is no part of a store: {odd[0]}")
                clear(store)
                for name in (*names, ROOT):
                    store.put({name: archive.read(name)})
    if not store.attributes()["complete"]:
        _log.warning("Warning: %s did not finish, so %s has only a part of the results.", job, location)


def _is_inside(name: str) -> bool:
    path = PurePosixPath(name)
    return not (path.is_absolute() or ".." in path.parts or "\\" in name or ":" in name)


def _download(api: JobsApi, store: str, inputs_digest: str, file: IO[bytes]) -> None:
    """A job of a moment packs the store on the head node, and clears up when it is stopped."""
    name = f"pierfit-fetch-{secrets.token_hex(4)}"
    request = {"kind": "fetch", "output": store, "inputs_digest": inputs_digest, "name": name}
    api.submit(name, COMMAND, zipped(request, {}), {})
    try:
        for details, log in watch(api, name):
            if offer := re.search(rf"{OFFERED}(\w+) (\S+) (\w+)\s", log):
                break
            if details["status"] in ENDED:
                raise failure(details, log)
        assert offer
        api.download(offer[1], offer[2], file)
    finally:
        with contextlib.suppress(RunError):
            stop(api, name)
            api.delete(name)
    file.seek(0)
    if hashlib.file_digest(file, "sha256").hexdigest() != offer[3]:  # type: ignore[arg-type]
        raise RunError("The store was damaged on its way here. Fetch it again.")
