"""A workbench in a process of its own, and a client for it."""

import contextlib
import csv
import http.client
import json
import re
import signal
import sys
import urllib.parse

from tests.cluster.support import started, wait_until
from tests.support import case

WALL = {name: value for name, value in case("side-5p-optimum")["pier"][0].items() if name != "id"}


def write_ledger(path, rows, encoding="utf-8"):
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


class Client:
    def __init__(self, address, folder, process):
        self.address, self.folder, self.process = address, folder, process
        parts = urllib.parse.urlsplit(address)
        self.port, self.token = parts.port, parts.query.removeprefix("token=")
        self.origin = f"http://127.0.0.1:{self.port}"

    def raw(self, method, path, body=None, **headers):
        """With just the headers given."""
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=600)) as connection:
            connection.request(method, path, body, {name.replace("_", "-"): text for name, text in headers.items()})
            response = connection.getresponse()
            response.content = response.read()
            return response

    def send(self, path, body=None, **headers):
        headers = {"Authorization": f"Bearer {self.token}", "Content_Type": "application/json"} | headers
        content = json.dumps(body).encode() if isinstance(body, dict) else body
        return self.raw("GET" if body is None else "POST", f"/api/{path}", content, **headers)

    def ask(self, path, body=None):
        response = self.send(path, body)
        assert response.status == 200, response.content.decode()
        return json.loads(response.content)

    def refusal(self, path, body=None, status=422):
        """In English."""
        response = self.send(path, body)
        assert response.status == status, response.content.decode()
        return "\n".join(en for en, _ in json.loads(response.content)["troubles"])

    @property
    def state(self):
        return self.ask("state")

    def at_revision(self, **body):
        return {"revision": self.state["revision"], **body}

    def save(self, *changes):
        return self.ask("changes", self.at_revision(changes=changes))

    def upload(self, name, content):
        return self.send(f"files?name={urllib.parse.quote(name, safe='')}", content)

    def open(self, name):
        return self.ask("use", self.at_revision(name=name))

    def run(self, **options):
        self.ask("runs", self.at_revision(**{"workers": 0} | options))
        run = wait_until(lambda: (run := self.state["run"])["state"] != "running" and run)
        assert run["state"] == "finished", run
        return self.folder / run["store"]


@contextlib.contextmanager
def workbench(folder, *options, env=None):
    """It is ended as Ctrl+C would, and must have printed no error."""
    with started("-m", "pierfit.studies", "ui", folder, "--no-browser", "--port", 0, *options, env=env) as process:
        while not (found := re.search(r"http://\S+", line := process.stdout.readline())):
            assert line, process.communicate()
        yield Client(found[0], folder, process)
        if process.poll() is None and sys.platform != "win32":
            process.send_signal(signal.SIGINT)
            said = process.communicate(timeout=60)[1]
            assert (said, process.returncode) == ("", 0), said
