"""Copies a job's store from the cluster."""

import collections
import contextlib
import hashlib
import logging
import re
import secrets
import tempfile
from pathlib import Path
from typing import IO

from pierfit.cluster.errors import RunError
from pierfit.cluster.jobs_api import ENDED, JobsApi
from pierfit.studies.jobs.execute import INPUTS_ARE
from pierfit.studies.remote.shipping import COMMAND, zipped
from pierfit.studies.remote.watching import OFFERED, api_at, failure, stop, study_details, watch
from pierfit.studies.store.claims import copy, receiving
from pierfit.studies.store.places import Store, store_at

_log = logging.getLogger("pierfit")


def copy_store(job: str, store: Store, address: str | None, wait: bool, overwrite: bool) -> None:
    api, location = api_at(address), store.location
    details = study_details(api, job)
    if details["status"] not in ENDED and not wait:
        raise RunError(f"{job} is still running. Add --wait to fetch it when it ends.")
    with receiving(store, overwrite):
        [(details, log)] = collections.deque(watch(api, job), maxlen=1)
        if not (digest := re.search(rf"{INPUTS_ARE}(\w+)", log)):
            raise RunError(f"{job} ended before it stored anything, or its log is gone. See pierfit status {job}.")
        with tempfile.TemporaryDirectory(
            dir=store.identity.parent if isinstance(store.identity, Path) else None
        ) as near:
            with (path := Path(near, "fetched.zip")).open("w+b") as file:
                _download(api, details["metadata"]["pierfit_output"], digest[1], file)
            copy(store_at(path).contents(), store)
    if not store.attributes()["complete"]:
        _log.warning("Warning: %s did not finish, so %s has only a part of the results.", job, location)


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
