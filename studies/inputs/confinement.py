"""Keeps the readers within one folder, for a study that came from someone else."""

import contextlib
import os
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from pathlib import Path

from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import refuse

_OUTSIDE = Text(
    "lies outside the workbench's folder, and is not read; put it in the folder, and name it there",
    "作業フォルダの外にあるため、読み込まない。フォルダの中に置き、その名前で指定すること。",
)
_confined: ContextVar[tuple[Path, Callable[[Path], object]] | None] = ContextVar("confined", default=None)


def is_within(path: Path, folder: Path) -> bool:
    """``folder`` has no link in it. The spelling comes first, or Windows would contact a server that it names."""
    try:
        return Path(os.path.normpath(path)).is_relative_to(folder) and path.resolve().is_relative_to(folder)
    except (OSError, ValueError, RuntimeError):
        return False


@contextlib.contextmanager
def confined_to(folder: Path, heard: Callable[[Path], object] = lambda path: None) -> Iterator[None]:
    """Each file within it that is asked for is ``heard`` of, even one that is not there."""
    token = _confined.set((folder, heard))
    try:
        yield
    finally:
        _confined.reset(token)


def admit(path: Path) -> None:
    if confined := _confined.get():
        folder, heard = confined
        if not is_within(path, folder):
            raise refuse(path, _OUTSIDE)
        heard(path)
