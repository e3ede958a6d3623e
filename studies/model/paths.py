"""Paths as users give them."""

import os
from pathlib import Path

from pierfit.studies.model.study import PathLike


def user_path(given: PathLike) -> Path:
    """With ``~`` as the home folder, which cmd, a quoted argument and Python leave as it is.

    Only ``~`` alone: ``~$ledger.xlsx`` is a file's name.
    """
    path = Path(given)
    return path.expanduser() if path.parts[:1] == ("~",) and os.fspath(given).startswith("~") else path


def beside(folder: Path, name: str) -> Path:
    """The file that an input in ``folder`` names."""
    return folder / user_path(name)
