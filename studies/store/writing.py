"""Puts files into a store on disk."""

import json
import shutil
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import zarr
from zarr.errors import ZarrUserWarning

from pierfit.studies.faults import refuse
from pierfit.studies.store.arrays import Files


class StoreWriter:
    def __init__(self, location: str) -> None:
        self.location, self._root = location, Path(location)

    def prepare(self, overwrite: bool) -> None:
        """Make sure that the place is free. Only a store of ours is ever removed."""
        if self._root.exists() and not (self._root.is_dir() and not any(self._root.iterdir())):
            if "pierfit_format" not in self._attributes():
                raise refuse(self.location, "exists and is not a pierfit store; choose another name for the output")
            if not overwrite:
                raise refuse(self.location, "already holds results; choose another name, or add --overwrite")
            shutil.rmtree(self._root)
        try:
            self._root.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise refuse(self.location, f"cannot be made: {error.strerror}") from error

    def _attributes(self) -> Mapping[str, Any]:
        try:
            return dict(json.loads((self._root / "zarr.json").read_bytes())["attributes"])
        except (OSError, ValueError, KeyError, TypeError):
            return {}

    def free_bytes(self) -> int:
        return shutil.disk_usage(next(p for p in (self._root, *self._root.absolute().parents) if p.exists())).free

    def put(self, files: Files) -> None:
        """In the order given. A file appears whole or not at all."""
        for name, content in files.items():
            path = self._root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            partial = path.with_name(f"{path.name}.partial")
            partial.write_bytes(content)
            partial.replace(path)

    def consolidate(self) -> None:
        """Gather all metadata at the root, without which xarray warns and opens slowly."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ZarrUserWarning)  # that this is not yet in the format's specification
            zarr.consolidate_metadata(self.location)

    def open(self) -> zarr.Group:
        return zarr.open_group(self.location, mode="r", use_consolidated=False)
