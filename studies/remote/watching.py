"""``status``, ``logs`` and ``cancel``. They read a job's log, so the cluster needs no service of ours."""

import contextlib
import datetime
import json
import os
import re
import time
from collections.abc import Iterator, Mapping
from typing import Any, Literal, TypedDict, get_args

from pierfit.cluster.connecting import host_and_port
from pierfit.cluster.errors import RunError
from pierfit.cluster.jobs_api import ENDED, JobsApi, NoAnswerError, NotFoundError
from pierfit.kernels.core.text import Text
from pierfit.studies.model.causes import detail
from pierfit.studies.model.faults import Fault, InputError, refuse
from pierfit.studies.model.places import placed
from pierfit.studies.reports.terminal.progress import last_reading

#: Ray's own name for the address of the Jobs API.
ADDRESS_VARIABLE = "RAY_API_SERVER_ADDRESS"
#: How lines of a log begin that the user's side looks for.
FAILED, OFFERED, RECORDED = Text("Failed: ", "失敗："), "On offer: ", "Failure as JSON: "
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
    reason_ja: str | None


def api_at(address: str | None) -> JobsApi:
    address = address or os.environ.get(ADDRESS_VARIABLE)
    if not address or not host_and_port(address, ("http", "https"))[0]:
        wanted = Text(
            "the cluster's Jobs API, such as http://head:8265, in --address or {}",
            "`http://head:8265` のようなクラスタの Jobs API のアドレスを、--address か環境変数 {} に指定すること。",
        ).format(ADDRESS_VARIABLE)
        raise refuse(
            "address",
            Text("{}; expected {}", "{}。{}").format(
                Text("cannot be used", "使用できない") if address else Text("is missing", "指定がない"), wanted
            ),
        )
    return JobsApi(address)


def is_study(details: Mapping[str, Any]) -> bool:
    return "pierfit_kind" in (details.get("metadata") or {})


def study_details(api: JobsApi, job: str) -> dict[str, Any]:
    with contextlib.suppress(NotFoundError):
        if job and is_study(details := api.job(job)):
            return details
    raise refuse(
        job,
        Text(
            "is not a study on {}; pierfit status lists those that are",
            "{} にこの名前のジョブはない。ジョブの一覧は `pierfit status` で表示できる。",
        ).format(api.address),
    )


def last_words(error: InputError | RunError, lang: str) -> str:
    """How a failed job's log ends: with the error in both languages for `failure`, and then in the submitter's."""
    record = [[*one.texts, one.key] for one in error.faults] if isinstance(error, InputError) else error.text
    return f"{RECORDED}{json.dumps(record)}\n{FAILED.of(lang)}{Text(*error.text).of(lang)}"


def failure(details: Mapping[str, Any], log: str) -> InputError | RunError:
    """Why a job failed, as the error that the same run would have raised here."""
    there, is_input = Text("on the cluster, {}", "クラスタ上の {}"), details.get("driver_exit_code") == 2
    if found := re.search(f"(?m)^{RECORDED}(.*)", log):
        with contextlib.suppress(ValueError, TypeError):  # the log was cut short
            record = json.loads(found[1])
            if not is_input:
                return RunError(Text(*record))
            return InputError(Fault(there.format(Text(*at)), Text(*problem), key) for at, problem, key in record)
    if f"\n{FAILED.en}" in log:  # another version of pierfit records nothing
        said = log.rpartition(f"\n{FAILED.en}")[2].strip()
        if is_input:
            lines = (line.partition(": ") for line in said.splitlines())
            return InputError(Fault(there.format(placed(place)), detail(problem)) for place, _, problem in lines)
        return _failed(said)
    if "No module named 'pierfit" in log or "No module named pierfit" in log:
        return RunError(
            Text(
                "The cluster has no pierfit, or another version of it. Install yours on every node.",
                "クラスタに pierfit がないか、版が異なる。すべてのノードに手元と同じ版をインストールすること。",
            )
        )
    message = (details.get("message") or "").partition(", last available logs")[0].strip()
    return _failed("\n".join([message or "The job failed.", *log.strip().splitlines()[-3:]]))


def _failed(said: str) -> RunError:
    return RunError(Text("{}", "ジョブが失敗した{}。").format(detail(said)))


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
    reason = failure(details, log).text if state == "failed" else None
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
        reason=reason.en if reason else None,
        reason_ja=reason.ja if reason else None,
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
            raise RunError(
                Text(
                    "The cluster was told to stop {}, but has not yet done so.",
                    "クラスタにジョブ `{}` の停止を指示したが、まだ停止していない。",
                ).format(job)
            )
        time.sleep(POLL_S / 2)
