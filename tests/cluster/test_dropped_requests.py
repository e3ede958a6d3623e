"""The commands of a cluster through a tunnel that drops, against a stand-in for the Jobs API on this machine."""

import collections
import hashlib
import http.server
import io
import json
import random
import threading
import zipfile

import pytest

from pierfit import studies
from pierfit.cluster import jobs_api
from pierfit.cluster.errors import RunError
from pierfit.studies.jobs.execute import INPUTS_ARE
from pierfit.studies.remote import shipping, watching
from pierfit.studies.reports.terminal.progress import Reading
from tests.cluster.support import contents, small_study, walls
from tests.support import write_study

LOG = [f"{INPUTS_ARE.en}abc", str(Reading(0, 2, "piers")), str(Reading(2, 2, "piers")), "The results are in."]


class Head(http.server.HTTPServer):
    """A study logs a line each time that it is looked at. ``trouble(method, path)`` says what befalls a request."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address, self.trouble, self.store_zip = f"http://127.0.0.1:{self.server_port}", lambda *_: None, b""
        self.jobs, self.lines, self.requests = {}, collections.Counter(), []

    def answer(self, method, path, body):
        match method, *path.removeprefix("/api/").split("/"):
            case "POST", "jobs", "":
                sent = json.loads(body)
                if sent["submission_id"] in self.jobs:
                    return 500, b"Job already exists"
                self.jobs[sent["submission_id"]] = sent | {"status": "RUNNING"}
            case _, "jobs", job, *_ if job not in self.jobs:
                return 404, b"No such job"
            case "GET", "jobs", job:
                self.lines[job] += 1
                if self.jobs[job]["metadata"] and self.lines[job] >= len(LOG):
                    self.jobs[job]["status"] = "SUCCEEDED"
                return 200, json.dumps(self.jobs[job]).encode()
            case "GET", "jobs", job, "logs":
                offer = [f"{watching.OFFERED}node store.zip {hashlib.sha256(self.store_zip).hexdigest()}"]
                lines = LOG[: self.lines[job]] if self.jobs[job]["metadata"] else offer
                return 200, json.dumps({"logs": "".join(f"{line}\n" for line in lines)}).encode()
            case "POST", "jobs", job, "stop":
                self.jobs[job]["status"] = "STOPPED"
            case "GET", "v0", *_:
                return 200, self.store_zip
        return 200, b"{}"


class Handler(http.server.BaseHTTPRequestHandler):
    def handle_any(self):
        head, body = self.server, self.rfile.read(int(self.headers.get("Content-Length", 0)))
        head.requests.append((self.command, self.path))
        if (trouble := head.trouble(self.command, self.path)) == "request lost":
            return
        code, answer = (trouble, b"") if isinstance(trouble, int) else head.answer(self.command, self.path, body)
        if trouble != "answer lost":
            self.send_response(code)
            self.send_header("Content-Length", str(len(answer)))
            self.end_headers()
            self.wfile.write(answer[: len(answer) // 2] if trouble == "answer cut short" else answer)

    do_GET = do_PUT = do_POST = do_DELETE = handle_any  # noqa: N815

    def log_message(self, *_):
        pass


@pytest.fixture
def head(monkeypatch):
    monkeypatch.setenv("RAY_AUTH_TOKEN", "a-secret")
    monkeypatch.setattr(jobs_api, "_PAUSE_S", 0)
    monkeypatch.setattr(watching, "POLL_S", 0)
    with Head() as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = small_study(tmp_path_factory.mktemp("study") / "study.toml", walls(2))
    studies.sweep(study, study.with_suffix(".zarr"), workers=0)
    return study


def once_each(head, trouble):
    """Every kind of request meets this trouble once, after a first that shows the address to be right."""
    head.requests, met = [], set()

    def befalls(*request):
        if len(head.requests) == 1 or request in met:
            return None
        met.add(request)
        return trouble

    head.trouble = befalls


@pytest.mark.parametrize("trouble", ["request lost", "answer lost", "answer cut short", 502])
def test_submit_logs_and_fetch_outlast_dropped_requests(head, study, tmp_path, caplog, trouble):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for file in filter(lambda path: path.is_file(), (store := study.with_suffix(".zarr")).rglob("*")):
            archive.write(file, file.relative_to(store))
    head.store_zip = packed.getvalue()

    once_each(head, trouble)
    job = studies.submit(study, address=head.address)
    assert list(head.jobs) == [job]
    assert "Lost touch" in caplog.text

    head.jobs[job]["status"], head.lines[job] = "RUNNING", 0
    once_each(head, trouble)
    assert list(studies.logs(job, address=head.address, follow=True)) == LOG

    head.jobs[job]["status"], head.lines[job] = "RUNNING", 0
    once_each(head, trouble)
    studies.fetch(job, tmp_path / "here.zarr", address=head.address, wait=True)
    assert contents(tmp_path / "here.zarr") == contents(store)


def test_a_cluster_that_stays_silent_is_given_up_and_not_taken_for_an_empty_log(head, study, tmp_path, monkeypatch):
    job = studies.submit(study, address=head.address)
    head.lines[job], head.trouble = len(LOG), lambda _, path: "request lost" if path.endswith("logs") else None
    monkeypatch.setattr(jobs_api, "PATIENCE_S", 0)
    with pytest.raises(RunError, match=r"No Ray Jobs API answers.*Its jobs go on"):
        studies.fetch(job, tmp_path / "here.zarr", address=head.address, wait=True)


def test_an_address_that_never_answered_is_asked_once(head):
    head.trouble = lambda *_: "request lost"
    with pytest.raises(RunError, match="Its port is 8265"):
        studies.status(address=head.address)
    assert len(head.requests) == 1


def test_a_study_too_large_for_ray_is_not_sent(head, tmp_path, monkeypatch):
    monkeypatch.setattr(shipping, "PACKAGE_BYTES", 20_000)
    wave = random.Random(0)
    for name, samples in (("短い.txt", 400), ("長い.txt", 10_000)):
        (tmp_path / name).write_text("".join(f"{wave.uniform(-300, 300):.4f}\n" for _ in range(samples)))
    records = [f"{name}.txt unit=gal step_s=0.01" for name in ("短い", "長い")]
    study = write_study(tmp_path / "a.toml", {"spectra": {"records": records, "ground": "G3", "ductility": [4]}})
    with pytest.raises(studies.InputError, match=r"^長い\.txt: is .* when compressed.*ray://"):
        studies.submit(study, address=head.address, kind="spectra")
    assert head.requests == []


def test_the_lower_limit_of_a_proxy_is_explained(head, study):
    head.trouble = lambda method, _: 413 if method == "PUT" else None
    with pytest.raises(RunError, match="Raise its limit"):
        studies.submit(study, address=head.address)
