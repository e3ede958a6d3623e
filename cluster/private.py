"""A private Ray on this machine, which contacts nothing outside it."""

import contextlib
import logging
import os
import secrets
import signal
import site
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pierfit.cluster.tokens import forget_token

#: Ray reads several of these when it is imported. docs/clusters.md says what each prevents.
QUIET_SETTINGS = {
    "RAY_USAGE_STATS_ENABLED": "0",
    "RAY_USAGE_STATS_REPORT_URL": "disabled:",
    "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
    "RAY_AUTH_MODE": "token",
    "RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0",
}
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")
_OBJECT_STORE_BYTES = 256 * 2**20


class RayUnavailableError(Exception):
    """Ray cannot be started here, or not without contacting the outside."""


@contextlib.contextmanager
def environment(settings: Mapping[str, str]) -> Iterator[None]:
    """Set these variables, and afterwards leave the whole environment as it was found."""
    before = dict(os.environ)
    os.environ.update(settings)
    try:
        yield
    finally:
        for name in set(os.environ) - set(before):
            del os.environ[name]
        os.environ.update(before)


@contextlib.contextmanager
def private_home() -> Iterator[dict[str, str]]:
    """A home folder for Ray's processes. Its empty config stops them from asking cloud metadata addresses."""
    with tempfile.TemporaryDirectory(prefix="pf", ignore_cleanup_errors=True) as home:
        Path(home, "ray_bootstrap_config.yaml").write_text("{}\n")
        # With the home moved, workers would not find packages that were installed with `pip install --user`.
        yield {"HOME": home, "USERPROFILE": home, "PYTHONUSERBASE": site.getuserbase()}


def _on_terminate(handler: Any) -> None:
    with contextlib.suppress(ValueError, TypeError):  # not on the main thread, or a handler that Python did not set
        signal.signal(signal.SIGTERM, handler)


@contextlib.contextmanager
def private_ray(workers: int, worker_environment: Mapping[str, str]) -> Iterator[None]:
    """Start a Ray with so many workers, and stop it on the way out."""
    if (loaded := sys.modules.get("ray")) and loaded.is_initialized():
        raise RayUnavailableError("this program already runs a Ray of its own")
    if (constants := sys.modules.get("ray._private.ray_constants")) and constants.ENABLE_RAY_CLUSTER:
        raise RayUnavailableError("Ray was imported earlier, with settings under which it contacts outside addresses")
    settings = {"RAY_AUTH_TOKEN": secrets.token_hex(32), **QUIET_SETTINGS}
    with private_home() as home, environment(settings), contextlib.ExitStack() as afterwards:
        try:
            import ray

            forget_token()
            afterwards.callback(forget_token)
            afterwards.callback(_on_terminate, signal.getsignal(signal.SIGTERM))
            afterwards.callback(ray.shutdown)
            with environment({**home, **ONE_THREAD, **worker_environment}):
                ray.init(
                    address="local",
                    num_cpus=workers,
                    num_gpus=0,
                    include_dashboard=False,
                    object_store_memory=_OBJECT_STORE_BYTES,
                    logging_level=logging.ERROR,
                    log_to_driver=False,
                    _temp_dir=home["HOME"],
                )
        except Exception as error:
            raise RayUnavailableError(str(error)) from error
        _on_terminate(signal.getsignal(signal.SIGTERM))  # Ray's clean exit, without its native stack dump
        yield
