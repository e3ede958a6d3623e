"""Operations on this machine's files that outlast a file held open, and a power cut."""

import contextlib
import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

#: Windows refuses for a moment while a virus scanner, an indexer or a cloud sync has a file open.
PAUSES_S: tuple[float, ...] = (0.05, 0.2, 1.0, 3.0) if os.name == "nt" else ()


def patiently(operation: Callable[..., T], *arguments: object) -> T:
    for pause_s in PAUSES_S:
        try:
            return operation(*arguments)
        except PermissionError:
            time.sleep(pause_s)
    return operation(*arguments)


def flush(path: Path) -> None:
    """A file's content, or the names in a folder. Windows and some network drives cannot do the second."""
    folder = path.is_dir()
    with contextlib.suppress(OSError) if folder else contextlib.nullcontext():
        descriptor = os.open(path, os.O_RDONLY) if folder else patiently(os.open, path, os.O_RDWR)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def replace_durably(partial: Path, path: Path) -> None:
    """After a power cut, ``path`` is all of the old file or all of the new one."""
    flush(partial)
    patiently(partial.replace, path)
    flush(path.parent)
