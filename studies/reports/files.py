"""Checks the name of an output file before any work is done, and writes the file whole or not at all."""

import contextlib
import os
from collections.abc import Collection, Iterator
from pathlib import Path

from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import PathLike

PAGE_SUFFIXES = (".html", ".htm")
_LANGUAGES = ("en", "ja")


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A name to write to, which takes the place of ``path`` if all goes well."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.touch()
        yield partial
        partial.replace(path)
    except PermissionError as error:
        raise refuse(path, f"cannot be written: {error.strerror}. If it is open in Excel, close it.") from error
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def free_path(output: PathLike, suffixes: Collection[str], lang: str, overwrite: bool) -> Path:
    path = Path(output)
    if lang not in _LANGUAGES:
        raise refuse("--lang", f'is "{lang}"; expected {" or ".join(_LANGUAGES)}')
    if path.suffix.lower() not in suffixes:
        raise refuse(path, f"expected a name that ends in {' or '.join(suffixes)}")
    if path.is_dir():
        raise refuse(path, "is a folder; choose another name")
    if path.exists() and not overwrite:
        raise refuse(path, "already exists; choose another name, or add --overwrite")
    if not path.parent.is_dir():
        raise refuse(path, f"cannot be written: there is no folder {path.parent}")
    return path
