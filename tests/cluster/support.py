"""What the tests of running share: a small study, comparing stores, and waiting on a condition."""

import contextlib
import dataclasses
import json
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import fsspec
import psutil
import pytest

from pierfit.studies.store.names import is_content
from pierfit.studies.store.places import store_at
from tests.support import synthetic_row, write_study

ROOT = Path(__file__).parents[2]
SPACE = {
    "width_mm": [400, 700],
    "depth_mm": [2000, 3000],
    "bottom_mm": 0,
    "top_mm": [6000, 9000],
    "concrete_mpa": 30,
    "bar": ["D32", "D41"],
    "bars_per_row": 4,
    "rows": 5,
    "bar_grade": "SD390",
    "stirrup": "D25",
    "stirrup_legs": 2,
    "stirrup_spacing_mm": 200,
    "anchor": "D38",
    "anchor_grade": "SD490",
    "anchor_rows": 4,
    "anchor_spacing_mm": 300,
}
#: The designs of one pier in that space.
DESIGNS = 16


def walls(count):
    return [synthetic_row("wall_pier", seed) for seed in range(count)]


def small_study(path, piers, space=SPACE, **more):
    return write_study(path, {"pier": piers, "methods": {"side_member": space}, "sweep": {"keep": []}, **more})


def contents(store):
    """Every file of a store, so that equal means equal to the byte."""
    writer = store_at(str(store))
    files = {name: writer.get(name) for name in writer.sizes() if is_content(name)}
    return {name: json.loads(content) if name.endswith(".json") else content for name, content in files.items()}


def batches_in(store):
    return len(list(Path(store).glob("batch_note/c.*[0-9]")))


def wait_until(condition, process=None, most_s=300):
    deadline = time.monotonic() + most_s
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        assert process is None or process.poll() is None or condition(), process.communicate()
        time.sleep(0.01)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextlib.contextmanager
def bucket():
    """The environment that leads to a bucket on this machine."""
    from moto.server import ThreadedMotoServer

    server = ThreadedMotoServer("127.0.0.1", port := free_port(), verbose=False)
    server.start()
    settings = {
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{port}",
        "AWS_EC2_METADATA_DISABLED": "true",
        "AWS_ACCESS_KEY_ID": "test",
        "AWS_SECRET_ACCESS_KEY": "test",
        "AWS_DEFAULT_REGION": "us-east-1",
    }
    with pytest.MonkeyPatch.context() as patch:
        for name, value in settings.items():
            patch.setenv(name, value)
        fsspec.filesystem("s3").mkdir("bucket")
        yield
    fsspec.get_filesystem_class("s3").clear_instance_cache()
    server.stop()


def environment(**more):
    """Under which another process finds these tests, and the ``python`` that runs them."""
    paths = {"PYTHONPATH": ROOT, "PATH": Path(sys.executable).parent}
    own = {name: os.pathsep.join(filter(None, [str(path), os.environ.get(name)])) for name, path in paths.items()}
    return os.environ | own | {"PYTHONUTF8": "1"} | more


@contextlib.contextmanager
def started(*arguments, env=None, **options):
    """Python in a process of its own, which is ended afterwards with all that it started."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | options
    with psutil.Popen([sys.executable, *map(str, arguments)], env=environment(**(env or {})), **pipes) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(psutil.NoSuchProcess):
                for one in [*process.children(recursive=True), process]:
                    with contextlib.suppress(psutil.NoSuchProcess):
                        one.kill()


def alive(process_ids):
    def lives(process_id):
        with contextlib.suppress(psutil.NoSuchProcess):
            return psutil.Process(process_id).status() != psutil.STATUS_ZOMBIE

    return list(filter(lives, process_ids))


@dataclasses.dataclass(frozen=True)
class Meddled:
    """A job, or a batch of it, that calls ``before(piece)`` ahead of solving each piece."""

    inner: object
    before: object

    def __getattr__(self, name):
        return getattr(object.__getattribute__(self, "inner"), name)

    def batches(self):
        return (Meddled(batch, self.before) for batch in self.inner.batches())

    def solve(self, piece):
        self.before(piece)
        return self.inner.solve(piece)
