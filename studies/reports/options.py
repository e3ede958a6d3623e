"""Checks what a report or an export is asked for, before any work is done."""

from collections.abc import Collection, Sequence
from pathlib import Path

from pierfit.studies.model.faults import Fault, InputError, nearest, refuse
from pierfit.studies.model.study import PathLike

PAGE_SUFFIXES = (".html", ".htm")
LANGUAGES = ("en", "ja")


def free_path(output: PathLike, suffixes: Collection[str], lang: str, overwrite: bool) -> Path:
    path = Path(output)
    if lang not in LANGUAGES:
        raise refuse("--lang", f'is "{lang}"; expected {" or ".join(LANGUAGES)}')
    if path.suffix.lower() not in suffixes:
        raise refuse(path, f"expected a name that ends in {' or '.join(suffixes)}")
    if path.is_dir():
        raise refuse(path, "is a folder; choose another name")
    if path.exists() and not overwrite:
        raise refuse(path, "already exists; choose another name, or add --overwrite")
    if not path.parent.is_dir():
        raise refuse(path, f"cannot be written: there is no folder {path.parent}")
    return path


def find_piers(ids: Sequence[str], wanted: Sequence[str], place: object) -> list[int]:
    """Where the piers ``wanted`` are among ``ids``; all of them if none is named."""
    wanted = [wanted] if isinstance(wanted, str) else wanted
    places, faults = {name: index for index, name in enumerate(ids)}, []
    for name in wanted:
        if name not in places:
            guess = nearest(name, ids)
            faults.append(Fault(str(place), f'has no pier "{name}"' + (f'; the nearest is "{guess}"' if guess else "")))
    if faults:
        raise InputError(faults)
    return sorted({places[name] for name in wanted}) if wanted else list(places.values())
