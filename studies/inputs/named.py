"""Finds the files that an input names. Every reader asks here, so that a study can be moved to a cluster."""

import contextlib
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import TypeAlias

Finder: TypeAlias = Callable[[Path, str], Path]

_finder: ContextVar[Finder] = ContextVar("finder", default=Path.joinpath)


def named_file(folder: Path, name: str) -> Path:
    """The file that an input in ``folder`` means by ``name``, which is as the user wrote it."""
    return _finder.get()(folder, name)


@contextlib.contextmanager
def found_by(finder: Finder) -> Iterator[None]:
    token = _finder.set(finder)
    try:
        yield
    finally:
        _finder.reset(token)
