"""``status``, ``logs`` and ``cancel``. They read a job's log, so the cluster needs no service of ours."""

import contextlib
import datetime
import os
import time
from collections.abc import Iterator, Mapping
from typing import Any, Literal, TypedDict, get_args

from pierfit.cluster.connecting import host_and_port
from pierfit.cluster.errors import RunError
from pierfit.cluster.jobs_api import ENDED, JobsApi, NoAnswerError, NotFoundError
from pierfit.studies.model.faults import Fault, InputError, refuse
from pierfit.studies.reports.terminal.progress import last_reading

#: Ray's own name for the address of the Jobs API.
ADDRESS_VARIABLE = "RAY_API_SERVER_ADDRESS"
#: How lines of a log begin that the user's side looks for.
FAILED, OFFERED = "Failed: ", "On offer: "
POLL_S = 0.5
_STOP_S = 120.0

State = Literal["pending", "running", "succeeded", "failed", "cancelled"]
_STATES: dict[str, State] = {state.upper(): state for state in get_args(State)} | {"STOPPED": "cancelled"}


class JobStatus(TypedDict):
    job: str
    state: State
    kind: str
    source: str
    #: The store, as the cluster names it.
    output: str
    #: ISO 8601, in UTC.
    submitted: str
    #: Piers, or the designs of a sweep.
    unit: str
    done: int
    total: int
    rate_per_s: float | None
    left_s: float | None
    #: Why it failed.
    reason: str | None


def api_at(address: str | None) -> JobsApi:
    address = address or os.environ.get(ADDRESS_VARIABLE)
    if not address or not host_and_port(address, ("http", "https"))[0]:
        wanted = f"the cluster's Jobs API, such as http://head:8265, in --address or {ADDRESS_VARIABLE}"
        raise refuse("address", f"{'cannot be used' if address else 'is missing'}; expected {wanted}")
    return JobsApi(address)


def is_study(details: Mapping[str, Any]) -> bool:
    return "pierfit_kind" in (details.get("metadata") or {})


def study_details(api: JobsApi, job: str) -> dict[str, Any]:
    with contextlib.suppress(NotFoundError):
        if job and is_study(details := api.job(job)):
            return details
    raise refuse(job, f"is not a study on {api.address}; pierfit status lists those that are")


def failure(details: Mapping[str, Any], log: str) -> InputError | RunError:
    """Why a job failed, as the error that the same run would have raised here."""
    if f"\n{FAILED}" in log:
        said = log.rpartition(f"\n{FAILED}")[2].strip()
        if details.get("driver_exit_code") == 2:
            lines = (line.partition(": ") for line in said.splitlines())
            return InputError(Fault(f"on the cluster, {place}", problem) for place, _, problem in lines)
        return RunError(said)
    if "No module named 'pierfit" in log or "No module named pierfit" in log:
        return RunError("The cluster has no pierfit, or another version of it. Install yours on every node.")
    message = (details.get("message") or "").partition(", last available logs")[0].strip()
    return RunError("\n".join([message or "The job failed.", *log.strip().splitlines()[-3:]]))


def _log_of(api: JobsApi, details: Mapping[str, Any]) -> str:
    try:
        return api.log(details["submission_id"])
    except RunError as error:
        if details["status"] == "RUNNING" or isinstance(error, NoAnswerError):
            raise
        return ""  # it has not begun, or its node is gone


def status_of(api: JobsApi, details: Mapping[str, Any]) -> JobStatus:
    about, state, log = details["metadata"], _STATES[details["status"]], _log_of(api, details)
    reading, total = last_reading(log), int(about["pierfit_total"])
    submitted = datetime.datetime.fromtimestamp(details["start_time"] // 1000, datetime.UTC)
    return JobStatus(
        job=details["submission_id"],
        state=state,
        kind=about["pierfit_kind"],
        source=about["pierfit_source"],
        output=about["pierfit_output"],
        submitted=submitted.isoformat(),
        unit=about["pierfit_unit"],
        done=total if state == "succeeded" else reading.done if reading else 0,
        total=total,
        rate_per_s=reading.per_s if reading else None,
        left_s=reading.left_s if reading and state == "running" else None,
        reason=str(failure(details, log)) if state == "failed" else None,
    )


def watch(api: JobsApi, job: str) -> Iterator[tuple[dict[str, Any], str]]:
    """A job's details and its whole log, again and again until it has ended."""
    start = time.monotonic()
    while True:
        details = api.job(job)
        yield details, _log_of(api, details)
        if details["status"] in ENDED:
            return
        time.sleep(min(POLL_S + (time.monotonic() - start) / 60, 5))


def stop(api: JobsApi, job: str) -> None:
    api.stop(job)
    deadline = time.monotonic() + _STOP_S
    while api.job(job)["status"] not in ENDED:
        if time.monotonic() > deadline:
            raise RunError(f"The cluster was told to stop {job}, but has not yet done so.")
        time.sleep(POLL_S / 2)
