"""Which pierfit this is. Results of two different ones are never mixed, in a store or on a cluster."""

import functools
import hashlib
import importlib.metadata
from pathlib import Path

from pierfit.cluster.errors import RunError


@functools.cache
def code_digest() -> str:
    """Of all the sources, since two builds may bear one number. The line ends of a Windows checkout do not count."""
    digest = hashlib.sha256()
    for name in ("kernels", "studies", "cluster"):
        package = importlib.import_module(f"pierfit.{name}")
        for path in sorted(Path(package.__path__[0]).rglob("*.py"), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


@functools.cache
def version() -> str:
    return f"{importlib.metadata.version('pierfit')} (build {code_digest()})"


def require_version(wanted: str) -> None:
    """Runs on the cluster."""
    if version() != wanted:
        raise RunError(f"The cluster has pierfit {version()}, and you have {wanted}. Install the same version on both.")
