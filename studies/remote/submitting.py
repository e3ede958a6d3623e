"""Checks a study here, and starts it on a cluster."""

import hashlib
import logging
import os
import secrets
import time
from pathlib import PureWindowsPath
from typing import Any

from pierfit.cluster.jobs_api import JobsApi
from pierfit.cluster.runners import WAITING
from pierfit.studies.jobs.versions import version
from pierfit.studies.model.faults import InputError, refuse, unknown_key, wrong_value
from pierfit.studies.model.study import PathLike
from pierfit.studies.remote.shipping import COMMAND, OPTIONS, Shipment, make_job, zipped
from pierfit.studies.remote.watching import api_at, failure, study_details, watch
from pierfit.studies.reports.terminal.progress import last_reading

_PREFIX = "pierfit-"
_START_S = 300.0
_log = logging.getLogger("pierfit")


def submit_study(
    kind: str,
    study: PathLike,
    output: PathLike | None,
    address: str | None,
    overwrite: bool,
    reuse: PathLike | None,
    options: dict[str, Any],
) -> str:
    if kind not in OPTIONS:
        raise InputError([wrong_value("submit", "kind", kind, " or ".join(OPTIONS))])
    options = {name: value for name, value in options.items() if value is not None}
    if kind == "spectra" and reuse is not None:
        raise refuse("reuse", "is for studies of piers, and spectra have none")
    if unknown := [unknown_key("submit", n, (), f"option of {kind}") for n in options if n not in OPTIONS[kind]]:
        raise InputError(unknown)
    api, shipment = api_at(address), Shipment()
    with shipment.watching():
        job = make_job(kind, study, None, options)
    where, files = shipment.contents(job.study.files)
    request = {"kind": kind, "version": version(), "options": options, **where}
    by_contents = f"{job.study.path.stem}-{hashlib.sha256(zipped(request, files)).hexdigest()[:12]}.zarr"
    store = by_contents if output is None else _on_cluster(output)
    request |= {"output": store, "overwrite": overwrite, "reuse": reuse and _earlier_store(api, _on_cluster(reuse))}

    name = _PREFIX + secrets.token_hex(4)
    about = {"kind": kind, "source": job.study.path.name, "output": store, "unit": job.unit, "total": str(job.size)}
    api.submit(name, COMMAND, zipped(request, files), {f"pierfit_{key}": text for key, text in about.items()})
    _log.info("Sent %d file%s as the job %s. Waiting for it to start.", len(files), "s" * (len(files) > 1), name)
    _await_start(api, name)
    return name


def _on_cluster(store: PathLike) -> str:
    text = os.fspath(store)
    if not text or ("://" not in text and PureWindowsPath(text).drive):
        raise refuse(
            text, "is no place on the cluster; expected a URL or a path on its head node. fetch copies it here"
        )
    return text


def _earlier_store(api: JobsApi, reuse: str) -> str:
    is_job = reuse.startswith(_PREFIX) and reuse.removeprefix(_PREFIX).isalnum()
    return str(study_details(api, reuse)["metadata"]["pierfit_output"]) if is_job else reuse


def _await_start(api: JobsApi, job: str) -> None:
    """So that another version, a store in use or a missing credential is found while the user is still there."""
    deadline = time.monotonic() + _START_S
    for details, log in watch(api, job):
        if details["status"] == "FAILED":
            raise failure(details, log)
        if last_reading(log) or WAITING in log:
            return
        if time.monotonic() > deadline:
            _log.warning("Warning: the job has not started yet. Look at its status later.")
            return
