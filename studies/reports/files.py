"""Checks the name of an output file before any work is done, and writes the file whole or not at all."""

import contextlib
import os
from collections.abc import Callable, Collection, Iterator
from pathlib import Path

from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import PathLike
from pierfit.studies.store.disk import patiently, replace_durably

PAGE_SUFFIXES = (".html", ".htm")
_LANGUAGES = ("en", "ja")


def _held_open(path: Path, error: OSError) -> InputError:
    return refuse(path, f"cannot be written: {error.strerror}. If it is open in Excel, close it.")


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A name to write to, which takes the place of ``path`` if all goes well."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.touch()
        yield partial
        replace_durably(partial, path)
    except PermissionError as error:
        raise _held_open(path, error) from error
    finally:
        with contextlib.suppress(OSError):
            patiently(partial.unlink)


def head_of(path: Path) -> bytes:
    with patiently(lambda: path.open("rb")) as file:
        return file.read(2**16)


def is_page(path: Path) -> bool:
    return " · pierfit</title>".encode() in head_of(path)


def free_path(
    output: PathLike, suffixes: Collection[str], lang: str, overwrite: bool, is_ours: Callable[[Path], bool]
) -> Path:
    """Only a file that is empty, or that ``is_ours`` knows for an earlier output of its kind, is ever replaced."""
    path = user_path(output)
    if lang not in _LANGUAGES:
        raise refuse("--lang", f'is "{lang}"; expected {" or ".join(_LANGUAGES)}')
    if path.suffix.lower() not in suffixes:
        raise refuse(path, f"expected a name that ends in {' or '.join(suffixes)}")
    if path.is_dir():
        raise refuse(path, "is a folder; choose another name")
    if path.exists() and not overwrite:
        raise refuse(path, "already exists; choose another name, or add --overwrite")
    try:
        theirs = path.exists() and path.stat().st_size > 0 and not is_ours(path)
    except PermissionError as error:
        raise _held_open(path, error) from error
    if theirs:
        problem = "is an input, or is not what this command writes, and so --overwrite does not replace it"
        raise refuse(path, f"{problem}; choose another name, or remove it yourself")
    if not path.parent.is_dir():
        raise refuse(path, f"cannot be written: there is no folder {path.parent}")
    return path
