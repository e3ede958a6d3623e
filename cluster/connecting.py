"""Makes this process the driver of a cluster that is already running."""

import contextlib
import ipaddress
import logging
import os
import socket
import sys
import urllib.parse
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

from pierfit.cluster.errors import RunError, Words, said
from pierfit.cluster.private import QUIET_SETTINGS, environment
from pierfit.cluster.tokens import find_token, forget_token, token_missing, token_refused

#: The address of the cluster that this machine is a node of.
OWN_CLUSTER = "auto"
_CONNECT_S = 15.0
#: The head starts a server for each ray:// client, and now and then that start fails.
_SERVER_FAILED, _RETRIES = "Starting Ray client server failed", 3


def host_and_port(address: str, schemes: tuple[str, ...] = ("", "ray")) -> tuple[str, int | None]:
    """Both are empty unless the address is a host, with one of these schemes ("" for none) and with no password."""
    try:
        parts = urllib.parse.urlsplit(address if "://" in address else f"//{address}")
        sound = parts.scheme in schemes and "@" not in parts.netloc and not parts.query and " " not in address
        return (parts.hostname, parts.port) if sound and parts.hostname else ("", None)
    except ValueError:
        return "", None


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


@contextlib.contextmanager
def connected(address: str) -> Iterator[None]:
    """``address`` is HOST:PORT or "auto" on a node of the cluster, and ray://HOST:PORT from anywhere."""
    if (loaded := sys.modules.get("ray")) and loaded.is_initialized():
        if address != OWN_CLUSTER:
            raise RunError(
                Words(
                    'This program is already connected to a Ray. To use that one, give "{}".',
                    "このプログラムは既に Ray に接続している。それを使うには、アドレスを `{}` とすること。",
                ).format(OWN_CLUSTER)
            )
        yield
        return
    settings, (host, port) = dict(QUIET_SETTINGS), host_and_port(address)
    if not is_loopback(host):
        del settings["RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER"]  # other nodes must be able to answer this one
    if port:
        try:
            socket.create_connection((host, port), _CONNECT_S).close()  # Ray itself would go on trying for minutes
        except OSError as error:
            raise RunError(
                Words("No cluster answers at {}: {}.", "{} のクラスタが応答しない（{}）。").format(
                    address, said(error, error.strerror)
                )
            ) from error
    if os.environ.get("RAY_AUTH_MODE", "").lower() == "disabled":
        del settings["RAY_AUTH_MODE"]
    elif not find_token():
        raise token_missing(address)
    with environment(settings):
        try:
            import ray
        except ImportError as error:
            raise RunError(
                Words(
                    "Ray cannot be loaded here ({}). pierfit submit needs none.",
                    "この計算機では Ray を読み込めない（{}）。`pierfit submit` は Ray なしで使える。",
                ).format(said(error))
            ) from error
        forget_token()
        try:
            _join(ray, address)
            yield
        finally:
            ray.shutdown()
            forget_token()


def _join(ray: ModuleType, address: str, retries: int = _RETRIES) -> None:
    try:
        ray.init(address=address, logging_level=logging.ERROR, log_to_driver=False)
    except Exception as error:
        if "authenticat" in f"{type(error).__name__} {error}".lower():
            raise token_refused(address) from None
        if not (retries and _SERVER_FAILED in str(error)):
            raise RunError(
                Words("The cluster at {} cannot be joined: {}", "クラスタ {} に接続できない（{}）。").format(
                    address, said(error)
                )
            ) from error
        logging.getLogger("pierfit").warning(
            Words(
                "The cluster's server for this client did not start. Trying again.",
                "クラスタ側の接続用サーバーが起動しなかった。再試行する。",
            )
        )
        ray.shutdown()
        _join(ray, address, retries - 1)


@contextlib.contextmanager
def offered(file: Path) -> Iterator[str]:
    """Within a job: let whoever has the token download a file, by its name and the node's id, which this gives.

    The Jobs API has no downloads, but Ray serves each node's folder of logs, and follows links in it.
    """
    with connected(OWN_CLUSTER):
        import ray

        node = ray.get_runtime_context()
        link = Path(node.get_temp_dir(), node.get_session_name(), "logs", file.name)
        link.symlink_to(file.absolute())
        try:
            yield node.get_node_id()
        finally:
            link.unlink()
