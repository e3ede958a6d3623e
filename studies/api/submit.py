"""``submit``: check a study here, and start it on a cluster."""

import hashlib
import os
import secrets
import time
from pathlib import PureWindowsPath
from typing import Any, Literal

from pierfit.cluster.jobs_api import JobsApi
from pierfit.cluster.runners import WAITING
from pierfit.kernels.core.text import Text
from pierfit.studies.jobs.versions import version
from pierfit.studies.model import log
from pierfit.studies.model.faults import InputError, refuse, unknown_key, wrong_value
from pierfit.studies.model.language import language
from pierfit.studies.model.mentions import as_code
from pierfit.studies.model.study import PathLike, StudyLike
from pierfit.studies.remote.shipping import COMMAND, OPTIONS, shipment, zipped
from pierfit.studies.remote.watching import api_at, failure, study_details, watch
from pierfit.studies.reports.terminal.progress import last_reading

_PREFIX = "pierfit-"
_START_S = 300.0


def submit(
    study: StudyLike,
    output: PathLike | None = None,
    *,
    address: str | None = None,
    kind: Literal["optimize", "sweep", "spectra"] = "optimize",
    overwrite: bool = False,
    reuse: PathLike | None = None,
    **options: Any,
) -> str:
    """Start a study on a Ray cluster, and give the job's name once it runs. This process may then end.

    Args:
        study: as for `optimize`. It is checked here, and sent with the files that it names.
        output: a URL such as ``s3://bucket/out.zarr``, or a path on the head node. The default is a folder on the
            head node that is named by the study's contents, so that submitting the same study again resumes it.
        address: the cluster's Jobs API, such as ``http://head:8265``; by default ``RAY_API_SERVER_ADDRESS``.
        reuse: an earlier job, or its store as the cluster names it.
        options: those of `optimize` or `sweep` that shape the work, such as ``trials`` or ``batch_designs``.

    Raises:
        InputError: with every fault of the input. Nothing has been sent then, unless the cluster refused the store.
        RuntimeError: if the cluster cannot be reached, refuses the token, or has another version of pierfit.
    """
    if kind not in OPTIONS:
        raise InputError([wrong_value("submit", "kind", kind, Text(" or ", " または ").join(map(as_code, OPTIONS)))])
    options = {name: value for name, value in options.items() if value is not None}
    if kind == "spectra" and reuse is not None:
        raise refuse(
            "reuse",
            Text(
                "is for studies of piers, and spectra have none",
                "橋脚の検討にのみ使える。スペクトルの計算には使えない。",
            ),
        )
    if unknown := [
        unknown_key("submit", n, (), Text("option of {}", "`{}` のオプション").format(kind))
        for n in options
        if n not in OPTIONS[kind]
    ]:
        raise InputError(unknown)
    api = api_at(address)
    job, where, files = shipment(kind, study, options)
    request = {"kind": kind, "version": version(), "options": options, **where}
    by_contents = f"{job.study.path.stem}-{hashlib.sha256(zipped(request, files)).hexdigest()[:12]}.zarr"
    store = by_contents if output is None else _on_cluster(output)
    request |= {"output": store, "overwrite": overwrite, "reuse": reuse and _earlier_store(api, _on_cluster(reuse))}

    request["lang"] = language()

    name = _PREFIX + secrets.token_hex(4)
    about = {"kind": kind, "source": job.study.path.name, "output": store, "unit": job.unit, "total": str(job.size)}
    api.submit(name, COMMAND, zipped(request, files), {f"pierfit_{key}": text for key, text in about.items()})
    sent = Text("file" + "s" * (len(files) > 1), "個のファイル")
    log.inform(
        Text(
            "Sent {} {} as the job {}. Waiting for it to start.",
            "{} {}をジョブ `{}` として送信した。開始を待っている。",
        ).format(len(files), sent, name)
    )
    _await_start(api, name)
    return name


def _on_cluster(store: PathLike) -> str:
    text = os.fspath(store)
    if not text or ("://" not in text and PureWindowsPath(text).drive):
        raise refuse(
            text,
            Text(
                "is no place on the cluster; expected a URL or a path on its head node. fetch copies it here",
                "クラスタ上の場所ではない。URL か、ヘッドノード上のパスを指定すること。手元へは `fetch` でコピーする。",
            ),
        )
    return text


def _earlier_store(api: JobsApi, reuse: str) -> str:
    is_job = reuse.startswith(_PREFIX) and reuse.removeprefix(_PREFIX).isalnum()
    return str(study_details(api, reuse)["metadata"]["pierfit_output"]) if is_job else reuse


def _await_start(api: JobsApi, job: str) -> None:
    """So that another version, a store in use or a missing credential is found while the user is still there."""
    deadline = time.monotonic() + _START_S
    for details, logged in watch(api, job):
        if details["status"] == "FAILED":
            raise failure(details, logged)
        if last_reading(logged) or any(words in logged for words in WAITING):
            return
        if time.monotonic() > deadline:
            log.warn(
                Text(
                    "the job has not started yet. Look at its status later.",
                    "ジョブはまだ開始していない。後で `pierfit status` で確認すること。",
                )
            )
            return
