"""Replaces the names of files among a pier's keys with what the files hold."""

import functools
import re
import typing
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pierfit.kernels.core.keys import Key, keys_of
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.borings.library import BoringLibrary
from pierfit.studies.inputs.borings.request import BoringRequest, takes_boring
from pierfit.studies.inputs.inventory import Row
from pierfit.studies.inputs.motions.library import MotionLibrary, Use
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import Fault, InputError


@functools.cache
def _motion_keys(type_name: str) -> list[Key]:
    return [key for key in keys_of(registry.pier_types()[type_name].model).values() if Motion in key.types]


@functools.cache
def _file_keys() -> frozenset[str]:
    motions = (key.name for type_name in registry.pier_types() for key in _motion_keys(type_name))
    return frozenset((*motions, *keys_of(BoringRequest)))


class Attachments:
    def __init__(self, study: Path, motions: Mapping[str, Any], soils: Entries, faults: list[Fault]) -> None:
        self._study, self._faults = study, faults
        self._motions = MotionLibrary(study.parent, motions)
        self._borings = BoringLibrary(soils)

    @property
    def files(self) -> list[Path]:
        return self._motions.files + self._borings.files

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(self._motions.warnings + self._borings.warnings))

    def filled(self, row: Row, defaults: Mapping[str, Any]) -> dict[str, Any] | None:
        """The row's keys and its defaults. None, with faults added, if its boring gives no layers."""
        keys = {**defaults, **row.keys}
        if keys.keys().isdisjoint(_file_keys()):
            return keys
        kind = registry.pier_types().get(str(keys.get("type")))
        if kind is None:
            return keys
        for key in _motion_keys(kind.model.type_name):
            if key.name in keys:
                ground = keys_of(kind.model).get("ground_type")
                keys[key.name] = self._read_motions(key, keys, row, ground.field.default if ground else None)
        if takes_boring(kind.model) and any(name in keys for name in keys_of(BoringRequest)):
            folder = row.folder if "boring" in row.keys else self._study.parent
            try:
                return self._borings.filled(keys, folder, f'{row.place}, pier "{keys.get("id", "")}"', row.carried)
            except InputError as error:
                self._faults += error.faults
                return None
        return keys

    def _read_motions(self, key: Key, keys: Mapping[str, Any], row: Row, usual_ground: Any) -> Any:
        """A key whose file has a fault takes its default, so that the fault is told once."""
        own = key.name in row.keys
        folder, place = (row.folder, row.place) if own else (self._study.parent, f"{self._study}, [defaults]")
        motion_type, ground_type = re.match("type([12])_", key.name), keys.get("ground_type", usual_ground)
        ground_type = int(ground_type) if ground_type in (1, 2, 3) else None
        use = Use(key.plain_unit, int(motion_type[1]) if motion_type else None, ground_type)
        read = self._motions.read_all if typing.get_origin(key.field.annotation) is tuple else self._motions.read
        try:
            return read(keys[key.name], folder, f"{place}, {key.name}", use)
        except InputError as error:
            self._faults += error.faults
            return key.field.default
