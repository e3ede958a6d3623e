"""The stores of ``optimize`` that lie in the workbench's folder."""

import contextlib
import functools
import hashlib
from pathlib import Path
from typing import NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.api.live.opened import Opened, stamp_of
from pierfit.studies.inputs.confinement import is_within
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.model.particulars import ATTRIBUTE
from pierfit.studies.store.names import NOTES, ROOT
from pierfit.studies.store.places import store_at

_NO_STORE = Text("is no run in this folder", "このフォルダの計算結果にない")
_LINKED = Text("has a link that leads out of the folder", "フォルダの外へのリンクを含んでいる")


class Listed(NamedTuple):
    name: str
    #: It changes when the store does.
    stamp: str
    #: In seconds since 1970.
    written: float
    complete: bool
    source: str
    inputs_digest: str
    code_digest: str
    #: The keys of ``[job]`` that it has.
    particulars: tuple[str, ...]


@functools.lru_cache(maxsize=1024)
def _listed(path: Path, root: tuple[int, ...]) -> Listed | None:
    with contextlib.suppress(InputError, OSError, KeyError, TypeError):
        if (attrs := store_at(path).attributes())["kind"] == "optimize":
            digests = attrs["inputs_digest"], attrs.get("code_digest", "")
            return Listed(
                path.name,
                "",
                root[0] / 1e9,
                bool(attrs.get("complete")),
                attrs["source"],
                *digests,
                tuple(attrs.get(ATTRIBUTE, ())),
            )
    return None


def stores_in(folder: Path) -> list[Listed]:
    """The newest first."""
    found = []
    for path in folder.iterdir():
        if path.name.lower().endswith((".zarr", ".zarr.zip")) and is_within(path, folder):
            root = path / ROOT if path.is_dir() else path
            if is_within(root, folder) and (stamp := stamp_of(root)) and (one := _listed(path, stamp)):
                both = repr((stamp, () if one.complete else stamp_of(path / NOTES)))
                found.append(one._replace(stamp=hashlib.sha256(both.encode()).hexdigest()[:16]))
    return sorted(found, key=lambda one: -one.written)


@functools.lru_cache(maxsize=64)
def stays_within(path: Path, stamp: str) -> bool:
    return all(is_within(one, path.parent) for one in path.rglob("*") if one.is_symlink())


def store_named(folder: Path, name: str) -> tuple[Path, str]:
    """Its place and its stamp. A name that the folder does not list leads nowhere."""
    if not (found := next((one for one in stores_in(folder) if one.name == name), None)):
        raise refuse(name, _NO_STORE)
    if not stays_within(folder / name, found.stamp):
        raise refuse(name, _LINKED)
    return folder / name, found.stamp


def particulars_for(opened: Opened | None, store: str) -> dict[str, str] | None:
    """The study's as they now are, if that run was of this study file. One that was cleared since is blank."""
    if opened and opened.study:
        for one in stores_in(opened.folder):
            if (one.name, one.source) == (store, opened.path.name):
                return dict.fromkeys(one.particulars, "") | dict(opened.study.settings.particulars)
    return None
