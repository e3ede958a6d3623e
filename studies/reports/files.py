"""Writes an output file whole or not at all."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from pierfit.studies.model.faults import refuse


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
