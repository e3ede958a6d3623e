"""Copies a job's store from the cluster."""

import collections
import contextlib
import hashlib
import re
import secrets
import tempfile
from pathlib import Path
from typing import IO

from pierfit.cluster.errors import RunError
from pierfit.cluster.jobs_api import ENDED, JobsApi
from pierfit.kernels.core.text import Text
from pierfit.studies.jobs.execute import INPUTS_ARE
from pierfit.studies.model import log
from pierfit.studies.remote.shipping import COMMAND, zipped
from pierfit.studies.remote.watching import OFFERED, api_at, failure, stop, study_details, watch
from pierfit.studies.store.claims import copy, receiving
from pierfit.studies.store.places import Store, store_at


def copy_store(job: str, store: Store, address: str | None, wait: bool, overwrite: bool) -> None:
    api, location = api_at(address), store.location
    details = study_details(api, job)
    if details["status"] not in ENDED and not wait:
        raise RunError(
            Text(
                "{} is still running. Add --wait to fetch it when it ends.",
                "ジョブ `{}` はまだ実行中である。終了を待って取得するには --wait を付けること。",
            ).format(job)
        )
    with receiving(store, overwrite):
        [(details, logged)] = collections.deque(watch(api, job), maxlen=1)
        if not (digest := re.search(rf"(?:{'|'.join(INPUTS_ARE)})(\w+)", logged)):
            raise RunError(
                Text(
                    "{} ended before it stored anything, or its log is gone. See pierfit status {}.",
                    "ジョブ `{}` は何も保存せずに終了したか、ログが失われている。`pierfit status {}` で確認すること。",
                ).format(job, job)
            )
        with tempfile.TemporaryDirectory(
            dir=store.identity.parent if isinstance(store.identity, Path) else None
        ) as near:
            with (path := Path(near, "fetched.zip")).open("w+b") as file:
                _download(api, details["metadata"]["pierfit_output"], digest[1], file)
            copy(store_at(path).contents(), store)
    if not store.attributes()["complete"]:
        log.warn(
            Text(
                "{} did not finish, so {} has only a part of the results.",
                "ジョブ `{}` は完了していないため、{} の結果は一部だけである。",
            ).format(job, location)
        )


def _download(api: JobsApi, store: str, inputs_digest: str, file: IO[bytes]) -> None:
    """A job of a moment packs the store on the head node, and clears up when it is stopped."""
    name = f"pierfit-fetch-{secrets.token_hex(4)}"
    request = {"kind": "fetch", "output": store, "inputs_digest": inputs_digest, "name": name}
    api.submit(name, COMMAND, zipped(request, {}), {})
    try:
        for details, logged in watch(api, name):
            if offer := re.search(rf"{OFFERED}(\w+) (\S+) (\w+)\s", logged):
                break
            if details["status"] in ENDED:
                raise failure(details, logged)
        assert offer
        api.download(offer[1], offer[2], file)
    finally:
        with contextlib.suppress(RunError):
            stop(api, name)
            api.delete(name)
    file.seek(0)
    if hashlib.file_digest(file, "sha256").hexdigest() != offer[3]:  # type: ignore[arg-type]
        raise RunError(
            Text(
                "The store was damaged on its way here. Fetch it again.",
                "結果データが転送中に破損した。`fetch` をやり直すこと。",
            )
        )
