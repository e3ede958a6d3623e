"""Arrays that are slow to make and the same in every run, kept beside the compiled kernels."""

import contextlib
import hashlib
import os
from collections.abc import Callable

import numpy as np

from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import cache_folder

_DIGEST_BYTES = 32


def kept(kind: str, recipe: str, make: Callable[[], Floats]) -> Floats:
    """A flat array, read-only. The ``recipe`` must name all that it depends on.

    A file that is spoilt is made anew, and a folder that cannot be written stops no run.
    """
    path = cache_folder() / f"{kind}s" / hashlib.sha256(recipe.encode()).hexdigest()[:32]
    with contextlib.suppress(OSError):
        stored = path.read_bytes()
        if hashlib.sha256(stored[_DIGEST_BYTES:]).digest() == stored[:_DIGEST_BYTES]:
            return np.frombuffer(stored[_DIGEST_BYTES:], "<f8")
    data, part = make().astype("<f8").tobytes(), path.with_suffix(f".{os.getpid()}")
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        part.write_bytes(hashlib.sha256(data).digest() + data)
        part.replace(path)
    return np.frombuffer(data, "<f8")
