"""A client of Ray's Jobs API. It speaks HTTP itself, so it starts at once and works where Ray cannot be installed."""

import contextlib
import hashlib
import http.client
import json
import shutil
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Iterator, Mapping
from typing import IO, Any

from pierfit.cluster.connecting import is_loopback
from pierfit.cluster.errors import RunError
from pierfit.cluster.tokens import find_token, token_missing, token_refused

ENDED = ("SUCCEEDED", "FAILED", "STOPPED")
_ANSWER_S = 120.0
_DOWNLOAD_S = 86_400


class NotFoundError(RunError):
    """The cluster has no such job."""


class JobsApi:
    def __init__(self, address: str) -> None:
        self.address, self._token = address.rstrip("/"), find_token()
        local = is_loopback(urllib.parse.urlsplit(address).hostname or "")
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({} if local else None))

    @contextlib.contextmanager
    def _open(self, method: str, path: str, body: bytes | None = None) -> Iterator[IO[bytes]]:
        request = urllib.request.Request(f"{self.address}/api/{path}", body, method=method)
        request.add_header("Content-Type", "application/octet-stream" if method == "PUT" else "application/json")
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        try:
            with self._opener.open(request, timeout=_ANSWER_S) as response:
                yield response
        except urllib.error.HTTPError as error:
            if error.code in (401, 403):
                raise (token_refused if self._token else token_missing)(self.address) from None
            said = error.read().decode(errors="replace").strip().rpartition("\n")[2][:300]
            kind = NotFoundError if error.code == 404 else RunError
            raise kind(f"{self.address} answered {error.code} {error.reason}: {said}") from None
        except (urllib.error.URLError, ConnectionError, TimeoutError, http.client.HTTPException) as error:
            cause = getattr(error, "reason", error)
            raise RunError(
                f"No Ray Jobs API answers at {self.address} ({cause}). Its port is 8265 as a rule."
            ) from None

    def _call(self, method: str, path: str, body: Any = None) -> Any:
        with self._open(method, path, None if body is None else json.dumps(body).encode()) as response:
            try:
                return json.load(response)
            except ValueError:
                raise RunError(f"What answers at {self.address} is not Ray's Jobs API.") from None

    def submit(self, job: str, command: str, folder_zip: bytes, metadata: Mapping[str, str]) -> None:
        """Run a command on the head node, in a folder with the files of the zip."""
        self._call("GET", "version")  # a wrong address or token is found before any file leaves this machine
        package = f"_ray_pkg_{hashlib.sha256(folder_zip).hexdigest()[:32]}.zip"
        with contextlib.suppress(NotFoundError), self._open("GET", f"packages/gcs/{package}"):
            pass  # asking for a package is what keeps Ray from discarding it before the job starts
        with self._open("PUT", f"packages/gcs/{package}", folder_zip):
            pass
        environment = {"working_dir": f"gcs://{package}"}
        request = {"submission_id": job, "entrypoint": command, "runtime_env": environment, "metadata": metadata}
        self._call("POST", "jobs/", request)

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
        with self._open("GET", f"v0/logs/file?{query}") as response:
            shutil.copyfileobj(response, into)


def _path(job: str) -> str:
    return f"jobs/{urllib.parse.quote(job, safe='')}"
