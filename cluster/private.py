"""A private Ray on this machine, which contacts nothing outside it."""

import contextlib
import importlib.util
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

from pierfit.cluster.errors import BilingualError, Words, said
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
#: The longest that Ray makes the path of a socket below a home folder, and what macOS allows of the whole path.
_SOCKET = "/pf12345678/session_2000-01-01_00-00-00_000000_1234567/sockets/plasma_store"
_SOCKET_BYTES = 103


class RayUnavailableError(BilingualError):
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


def _temporary_folder() -> str:
    """The user's or else the system's. macOS gives users one too long for sockets, and Windows one with their name."""
    windows = sys.platform == "win32"
    own, common = tempfile.gettempdir(), os.path.expandvars(r"%SystemRoot%\Temp") if windows else "/tmp"
    for folder in (own, common):
        if folder.isascii() and (windows or len(folder + _SOCKET) <= _SOCKET_BYTES):
            with contextlib.suppress(OSError), tempfile.TemporaryDirectory(dir=folder):
                return folder
    wanted = (
        "ASCII"
        if windows
        else Words("ASCII and {} characters at most", "{} 文字以内の ASCII 文字").format(_SOCKET_BYTES - len(_SOCKET))
    )
    raise RayUnavailableError(
        Words(
            "it cannot use the temporary folder {}; set TMPDIR to one whose path is {}",
            "一時フォルダ {} を使用できない。パスが {} だけのフォルダを `TMPDIR` に指定すること",
        ).format(own, wanted)
    )


@contextlib.contextmanager
def private_home() -> Iterator[dict[str, str]]:
    """A home folder for Ray's processes. Its empty config stops them from asking cloud metadata addresses."""
    with tempfile.TemporaryDirectory(prefix="pf", dir=_temporary_folder(), ignore_cleanup_errors=True) as home:
        Path(home, "ray_bootstrap_config.yaml").write_text("{}\n")
        # With the home moved, workers would not find packages that were installed with `pip install --user`.
        yield {"HOME": home, "USERPROFILE": home, "PYTHONUSERBASE": site.getuserbase()}


def _on_terminate(handler: Any) -> None:
    with contextlib.suppress(ValueError, TypeError):  # not on the main thread, or a handler that Python did not set
        signal.signal(signal.SIGTERM, handler)


def _require_usable_ray() -> None:
    """What can be told without starting it, which takes long to fail and then does not say why."""
    if loaded := sys.modules.get("ray"):
        if loaded.is_initialized():
            raise RayUnavailableError(
                Words("this program already runs a Ray of its own", "このプログラムは既に別の Ray を実行している")
            )
        if getattr(sys.modules.get("ray._private.ray_constants"), "ENABLE_RAY_CLUSTER", True):  # if renamed, assume so
            raise RayUnavailableError(
                Words(
                    "it was imported earlier, with settings that let it contact outside addresses",
                    "外部のアドレスに接続し得る設定で、既に読み込まれている",
                )
            )
    elif not (installed := importlib.util.find_spec("ray")):
        raise RayUnavailableError(
            Words(
                "it is not installed, and has no build for Intel Macs",
                "インストールされていない。`Intel Mac` 用は提供されていない",
            )
        )
    elif sys.platform == "win32":
        for path in (sys.executable, sys.base_prefix, installed.origin or ""):
            if not path.isascii():
                remedy = Words(
                    "for workers, install Python and pierfit in a folder such as C:\\pierfit",
                    "ワーカーを使うには、Python と pierfit を `C:\\pierfit` などのフォルダにインストールすること",
                )
                raise RayUnavailableError(
                    Words(
                        "on Windows it fails under a path that is not ASCII, as is {}; {}",
                        "Windows では、{} のように ASCII 以外の文字を含むパスでは動作しない。{}",
                    ).format(path, remedy)
                )


@contextlib.contextmanager
def private_ray(workers: int, worker_environment: Mapping[str, str]) -> Iterator[None]:
    """Start a Ray with so many workers, and stop it on the way out."""
    _require_usable_ray()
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
            odd = next((path for path in (sys.executable, str(Path.cwd())) if not path.isascii()), None)
            hint = (
                Words(
                    "; a path that is not ASCII can cause this, such as {}",
                    "。{} のように ASCII 以外の文字を含むパスが原因の可能性がある",
                ).format(odd)
                if odd
                else ""
            )
            raise RayUnavailableError(Words("{}{}", "{}{}").format(said(error), hint)) from error
        _on_terminate(signal.getsignal(signal.SIGTERM))  # Ray's clean exit, without its native stack dump
        yield
