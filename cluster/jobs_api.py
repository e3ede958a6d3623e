"""A client of Ray's Jobs API. It speaks HTTP itself, so it starts at once and works where Ray cannot be installed."""

import contextlib
import hashlib
import http.client
import json
import logging
import shutil
import ssl
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable, Mapping
from typing import IO, Any, TypeVar

from pierfit.cluster.connecting import is_loopback
from pierfit.cluster.errors import RunError, Words, said
from pierfit.cluster.tokens import find_token, token_missing, token_refused

T = TypeVar("T")

ENDED = ("SUCCEEDED", "FAILED", "STOPPED")
#: Ray's server refuses a request of this size or more.
PACKAGE_BYTES = 100 * 2**20
#: How long to go on asking a cluster that has answered before: enough to open a tunnel again.
PATIENCE_S = 600.0
_PAUSE_S, _LONGEST_PAUSE_S = 0.25, 10.0
_ANSWER_S = 120.0
_DOWNLOAD_S = 86_400
#: What a proxy answers when it cannot reach the cluster.
_GATEWAY_CODES = (502, 503, 504)
_DROPPED = (urllib.error.URLError, ConnectionError, TimeoutError, ssl.SSLError, http.client.HTTPException)
_log = logging.getLogger("pierfit")


class NotFoundError(RunError):
    """The cluster has no such job."""


class NoAnswerError(RunError):
    """The request or its answer was lost on the way."""


class JobsApi:
    def __init__(self, address: str) -> None:
        self.address, self._token = address.rstrip("/"), find_token()
        local = is_loopback(urllib.parse.urlsplit(address).hostname or "")
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({} if local else None))
        #: Until it has, silence means a wrong address, which is reported at once.
        self._has_answered = False

    def _once(self, method: str, path: str, body: bytes | None = None, into: IO[bytes] | None = None) -> bytes:
        request = urllib.request.Request(f"{self.address}/api/{path}", body, method=method)
        request.add_header("Content-Type", "application/octet-stream" if method == "PUT" else "application/json")
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        try:
            try:
                with self._opener.open(request, timeout=_ANSWER_S) as response:
                    self._has_answered = True
                    if into:
                        into.seek(0)
                        into.truncate()
                        shutil.copyfileobj(response, into)
                        if response.length:
                            raise http.client.IncompleteRead(b"", response.length)
                    return bytes(response.read())
            except urllib.error.HTTPError as error:
                raise self._refusal(error) from None
        except _DROPPED as error:
            raise self._silence(getattr(error, "reason", error)) from None

    def _refusal(self, error: urllib.error.HTTPError) -> RunError:
        if error.code in (401, 403):
            return (token_refused if self._token else token_missing)(self.address)
        if error.code in _GATEWAY_CODES:
            return self._silence(f"{error.code} {error.reason}")
        if error.code == 413:
            return RunError(
                Words(
                    "A proxy before {} refuses so large a study. Raise its limit, or tunnel.",
                    "{} の手前のプロキシが、この大きさの検討を拒否した。プロキシの上限を引き上げるか、"
                    "トンネル経由で接続すること。",
                ).format(self.address)
            )
        body = error.read().decode(errors="replace").strip().rpartition("\n")[2][:300]
        kind = NotFoundError if error.code == 404 else RunError
        return kind(
            Words("{} answered {}", "{} がエラーを返した（{}）。").format(
                self.address, said(f"{error.code} {error.reason}: {body}")
            )
        )

    def _silence(self, cause: object) -> NoAnswerError:
        advice = (
            Words("Its jobs go on: see pierfit status.", "ジョブは続行している。`pierfit status` で確認すること。")
            if self._has_answered
            else Words("Its port is 8265 as a rule.", "ポートは通常 8265 である。")
        )
        return NoAnswerError(
            Words("No Ray Jobs API answers at {} ({}). {}", "{} で Ray の Jobs API が応答しない（{}）。{}").format(
                self.address, said(cause), advice
            )
        )

    def _patiently(self, ask: Callable[[], T]) -> T:
        """``ask`` must do no harm if it is repeated, since it may be only its answer that was lost."""
        deadline, pause_s = None, _PAUSE_S
        while True:
            try:
                return ask()
            except NoAnswerError:
                if not self._has_answered or (deadline and time.monotonic() > deadline):
                    self._has_answered = False  # so that clearing up does not wait as long again
                    raise
            if not deadline:
                deadline = time.monotonic() + PATIENCE_S
                _log.warning(
                    Words(
                        "Lost touch with {}. Trying again for {:.0f} minutes.",
                        "{} との接続が切れた。{:.0f} 分間、再接続を試みる。",
                    ).format(self.address, PATIENCE_S / 60)
                )
            time.sleep(pause_s)
            pause_s = min(2 * pause_s, _LONGEST_PAUSE_S)

    def _call(self, method: str, path: str) -> Any:
        try:
            return json.loads(self._patiently(lambda: self._once(method, path)))
        except ValueError:
            raise RunError(
                Words(
                    "What answers at {} is not Ray's Jobs API.", "{} で応答しているのは Ray の Jobs API ではない。"
                ).format(self.address)
            ) from None

    def submit(self, job: str, command: str, folder_zip: bytes, metadata: Mapping[str, str]) -> None:
        """Run a command on the head node, in a folder with the files of the zip."""
        self._call("GET", "version")  # a wrong address or token is found before any file leaves this machine
        package = f"_ray_pkg_{hashlib.sha256(folder_zip).hexdigest()[:32]}.zip"
        environment = {"working_dir": f"gcs://{package}"}
        request = {"submission_id": job, "entrypoint": command, "runtime_env": environment, "metadata": metadata}

        def send_unless_started() -> None:
            with contextlib.suppress(NotFoundError):
                self._once("GET", _path(job))
                return
            with contextlib.suppress(NotFoundError):  # asking keeps Ray from discarding it before the job starts
                self._once("GET", f"packages/gcs/{package}")
            self._once("PUT", f"packages/gcs/{package}", folder_zip)
            self._once("POST", "jobs/", json.dumps(request).encode())

        self._patiently(send_unless_started)

    def jobs(self) -> list[dict[str, Any]]:
        return list(self._call("GET", "jobs/"))

    def job(self, job: str) -> dict[str, Any]:
        return dict(self._call("GET", _path(job)))

    def log(self, job: str) -> str:
        return str(self._call("GET", f"{_path(job)}/logs")["logs"])

    def stop(self, job: str) -> None:
        self._call("POST", f"{_path(job)}/stop")

    def delete(self, job: str) -> None:
        self._call("DELETE", _path(job))

    def download(self, node: str, name: str, into: IO[bytes]) -> None:
        """A file that `offered` made available."""
        query = urllib.parse.urlencode({"node_id": node, "filename": name, "lines": -1, "timeout": _DOWNLOAD_S})
        self._patiently(lambda: self._once("GET", f"v0/logs/file?{query}", into=into))


def _path(job: str) -> str:
    return f"jobs/{urllib.parse.quote(job, safe='')}"
